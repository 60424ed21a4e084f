from fractions import Fraction

import pytest

import yakkan
from support import run_trial, write_terms

TOTAL = "report x\n\narticle 1\n  total for each bill = 0 円\n  x for each bill = "


def value(folder, formula, more=""):
    return run_trial(folder, TOTAL + formula + "\n" + more).bills[0]["x"].raw


def faults(folder, formula):
    return [each.message() for each in yakkan.check(write_terms(folder, TOTAL + formula))]


@pytest.mark.parametrize(
    ("band", "in_a_day"),
    [
        ("is from 22:00 below 06:00", 16),
        ("is over 22:00 up to 06:00", 16),
        ("is from 22:00 up to 06:00", 17),
        ("is not from 22:00 below 06:00", 32),
        ("is from 06:00 below 22:00", 32),
        ("is from 23:30 below 0:00", 1),
        ("is from 22:00 below 24:00", 4),
        ("is from dusk below 06:00", 16),
        ("is from (dusk + 1 h) below dusk", 46),
    ],
)
def test_a_band_of_times_may_run_over_midnight(tmp_path, band, in_a_day):
    counted = value(tmp_path, f"number of half_hours where half_hour.start {band}", "  dusk = 22:00")
    assert counted == 31 * in_a_day
    assert band in yakkan.format_text((tmp_path / "trial.yakkan").read_text("utf-8"))


def test_a_band_of_anything_else_does_not_wrap(tmp_path):
    assert value(tmp_path, "meter_read.usage is from 100 kWh below 50 kWh") is False
    assert value(tmp_path, "meter_read.usage is over 100 kWh up to 200 kWh") is True


def test_an_option_may_still_be_named_over(tmp_path):
    assert value(tmp_path, "state is over", "  choice states: over, from\n  state = over") is True


def test_the_check_follows_a_table_over_midnight(tmp_path):
    table = "sum over half_hours of (table by half_hour.start\n"
    table += "    | from 22:00 below 06:00 | 1 |\n    | {} | 2 |)"
    assert faults(tmp_path, table.format("from 06:00 below 22:00")) == []
    assert "overlaps" in faults(tmp_path, table.format("from 05:00 below 22:00"))[0]
    assert "no row" in faults(tmp_path, table.format("from 07:00 below 22:00"))[0]


@pytest.mark.parametrize(
    ("used", "charged"), [(0, 500), (10, 500), (11, 520), (20, 700), (21, 1000), (99, 1000)]
)
def test_a_fixed_price_is_due_for_the_first_tier_and_for_each_that_is_entered(tmp_path, used, charged):
    rows = (
        "| up to 10 kWh | 500 円 in all |\n    | up to 20 kWh | 20 円/kWh |\n    | the rest | 300 円 in all |"
    )
    assert value(tmp_path, f"tiers of {used} kWh\n    {rows}") == charged


def test_a_rate_that_has_lost_its_unit_is_no_fixed_price(tmp_path):
    (fault,) = faults(tmp_path, "tiers of 5 kWh\n    | up to 10 kWh | 500 円 |\n    | the rest | 20 円/kWh |")
    assert "`500 円 in all`" in fault
    assert faults(
        tmp_path, "tiers of 5 kWh\n    | up to 10 kWh | 5 kW in all |\n    | the rest | 20 円/kWh |"
    )


@pytest.mark.parametrize(
    ("written", "yen"),
    [
        ("16銭5厘", "0.165"),
        ("1円50銭", "1.5"),
        ("1円5銭", "1.05"),
        ("1,180 円 96 銭", "1180.96"),
        ("１円５０銭５厘", "1.505"),
        ("1円5厘", "1.005"),
        ("5 厘", "0.005"),
        ("3円49銭/kWh × 2 kWh", "6.98"),
    ],
)
def test_an_amount_may_be_written_in_yen_sen_and_rin(tmp_path, written, yen):
    assert value(tmp_path, written) == Fraction(yen)
    assert yakkan.format_text((tmp_path / "trial.yakkan").read_text("utf-8"))


@pytest.mark.parametrize("written", ["1円150銭", "1銭10厘", "1.5円50銭", "5銭1円"])
def test_an_amount_whose_parts_do_not_fit_is_an_error(tmp_path, written):
    assert len(faults(tmp_path, written)) == 1
