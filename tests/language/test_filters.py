import pytest

import yakkan
from support import run_trial, write_terms

HEAD = """\
report x

article 1
  total for each bill = 1 円
  use helpers
  x for each bill = """
HELPERS = """\
module helpers
event coupon with amount: 円
dusk = 22:00
switched_on = no
lag = 2 months
rate = 0
night for each half_hour = 22:00 ≤ half_hour.start < 06:00
opening for each bill = first_day_of(month − 2 months) + 20 days
in_window for each day = opening ≤ day.date
fee for each day = 1 円
cap for each bill = 120 kWh
adjust cap as cut when days < 20 days to cap ÷ 2
"""


def found(folder, formula):
    (folder / "helpers.yakkan").write_text(HELPERS, "utf-8")
    return yakkan.check(write_terms(folder, HEAD + formula))


@pytest.mark.parametrize(
    "formula",
    [
        "number of half_hours where 22:00 ≤ half_hour.start < 06:00",
        "number of half_hours where half_hour.start ≥ 22:00 and half_hour.start < 06:00",
        "number of half_hours where 06:00 > 開始時刻 ≥ dusk",
        "number of half_hours where night",
        "number of half_hours where day.date > first_day and night",
        "number of half_hours where half_hour.start is 08:15",
        "number of half_hours where not (half_hour.start < 22:00 or half_hour.start ≥ 06:00)",
        "number of half_hours from month to month where night",
        "number of days where 12 ≤ month_of_year(month_of(day.date)) ≤ 3",
        "number of days where weekday_of(day.date) is saturday and weekday_of(day.date) is sunday",
        "number of days where day.date < first_day",
        "number of days where 2025-05-01 ≤ day.date ≤ 2025-04-01",
        "number of days where day.date is between 07-01 and 07-31 and day.date is between 08-01 and 08-31",
        "number of segments where area is tokyo and area is kansai",
        "number of bills as other where month ≤ other.month < month − 12 months",
        "there is a coupon where last_day < coupon.date < last_day − 3 days",
        "rank among bills where days > 30 days and days < 20 days",
    ],
)
def test_a_where_that_can_never_hold_is_an_error(tmp_path, formula):
    assert [each.cause.en for each in found(tmp_path, formula)] == ["This `where` can never hold."]


def test_it_still_runs_with_a_warning(tmp_path):
    found(tmp_path, "1")
    result = run_trial(tmp_path, HEAD + "number of half_hours where night")
    assert result.bills[0]["x"].raw == 0
    assert "never_holds" in [each.code for each in result.warnings]


def test_an_if_that_holds_at_no_time_is_a_warning(tmp_path):
    (problem,) = found(tmp_path, "sum over half_hours of (if night then 1 else 2)")
    assert (problem.severity, "is from 22:00 below 06:00" in problem.cure.en) == ("warning", True)


@pytest.mark.parametrize(
    "formula",
    [
        "sum over bills as earlier of total",
        "sum over bills as earlier where earlier.month < month of total",
        "sum over bills as earlier where earlier.month < month of meter_read.usage",
        "sum over bills as earlier where earlier.month < month of (sum over days of fee)",
        "largest over bills as earlier in the last 12 months of meter_read.usage",
        "there is a bills as earlier where total > 0 円",
        "sum over days of (sum over days as earlier where earlier.date < day.date of fee)",
        "sum over coupon as earlier of 1 円",
    ],
)
def test_named_rows_that_are_never_read_are_a_warning(tmp_path, formula):
    (problem,) = found(tmp_path, formula)
    assert (problem.severity, "never reads earlier" in problem.cause.en) == ("warning", True)


@pytest.mark.parametrize(
    "where",
    [
        "first_day_of(month − 3 months) ≤ day.date ≤ last_day_of(month − 1 month)",
        "month_of(day.date) is month − 2 months",
        "month_of(day.date) is one of (month − 1 month, month − 2 months)",
        "day.date ≥ opening",
        "in_window and half_hour.start < 12:00",
        "day.date ≥ first_day − 30 days",
        "day.date ≥ first_day − 1 month",
        "day.date ≥ last_day − 3 months",
        "day.date ≥ first_day_of(month) − lag",
        "day.date is from opening below last_day",
        "day.date ≤ last_day_of(month + 1 month)",
        "day.date ≥ first_day of the previous bill",
        "month_of(day.date) + 2 months is month",
        "month − month_of(day.date) is 2 months",
        "month_of_year(month_of(day.date)) is month_of_year(month) − 1",
        "month_of(day.date) is month_in(year_of(month) − 1, 8)",
        "日付 ≥ first_day_of(請求月 − 2 か月)",
    ],
)
def test_a_window_written_with_where_warns_the_checker_and_the_runner(tmp_path, where):
    formula = f"number of half_hours where {where}"
    (problem,) = found(tmp_path, formula)
    assert (problem.severity, "`half_hours from " in problem.cure.en) == ("warning", True)
    assert problem in run_trial(tmp_path, HEAD + formula).warnings


def test_the_window_is_offered_with_the_analysts_own_ends(tmp_path):
    (problem,) = found(tmp_path, "number of days where opening ≤ day.date < first_day_of(month)")
    assert "`days from opening to first_day_of(month) − 1 day`" in problem.cure.en


@pytest.mark.parametrize(
    "formula",
    [
        "number of half_hours where half_hour.start ≥ 22:00 or half_hour.start < 06:00",
        "number of half_hours where half_hour.start is from dusk below 06:00",
        "number of days where switched_on",
        "number of days where rate > 0 and day.date > first_day",
        "number of segments where cap < meter_read.usage < 100 kWh",
        "number of days from month − 2 months to month where day.date < first_day",
        "number of days from month − 2 months to month where day.date ≥ opening",
        "number of days where day.date < first_day_of(month)",
        "number of days where day.date ≤ first_day_of(month) − 1 day",
        "number of days where month_of(day.date) is month",
        "number of days where day.date < first_day + 10 days",
        "number of days where day.date > last_day − 7 days",
        "number of days where last_day − day.date < 7 days",
        "number of days where day.date − first_day < 7 days",
        "number of days where day.date < first_day_of(month_of(first_day) + 1 month)",
        "number of days where day.date ≥ first_day_of(month_in(year_of(month), 7))",
        "number of days where day.date ≥ 2025-04-20",
        "number of days where day.date < (earliest over supply_started of supply_started.date) + 3 months",
        "number of days of the contract as d where d.date ≥ opening",
        "number of bills as other where month − 12 months < other.month < month",
        "number of bills as other",
        "sum over bills as other where other.month < month of 100 円",
        "sum over bills as other of other.total − total",
        "sum over coupon as c where c.date ≤ last_day of total",
    ],
)
def test_honest_uses_are_left_alone(tmp_path, formula):
    assert found(tmp_path, formula) == ()


@pytest.mark.parametrize(
    ("formula", "severity", "cause"),
    [
        ("sum over days from month − 3 months to month − 5 months of fee", "error", "ends before it starts"),
        ("number of days from last_day to last_day − 30 days", "error", "ends before it starts"),
        ("if days is from 30 days up to 20 days then 1 else 2", "error", "starts above its end"),
        (
            "table by month_of_year(month)\n    | from 12 up to 3 | 1 |\n    | otherwise | 2 |",
            "error",
            "starts above its end",
        ),
        ("if month_of_year(month) is from 12 up to 3 then 1 else 2", "warning", "holds in no month"),
        ("if 12 ≤ month_of_year(month) ≤ 3 then 1 else 2", "warning", "holds in no month"),
        ("x of the previous bill or else 0 円 + total − 1 円", "warning", "nothing is added"),
        ("x of the previous bill + total", "warning", "The first bill has no x"),
        ("largest of (0 円, x of the previous bill + total)", "warning", "The first bill has no x"),
    ],
)
def test_what_would_run_and_mean_something_else_is_reported(tmp_path, formula, severity, cause):
    (problem,) = found(tmp_path, formula)
    assert (problem.severity, cause in problem.cause.en) == (severity, True)


@pytest.mark.parametrize(
    "formula",
    [
        "number of days from month to month",
        "number of days from first_day to month − 1 month",
        "(x of the previous bill or else 0 円) + total",
        "x of the previous bill or else 100 円 + total",
        "x of the previous bill + total or else total",
        "sum of (x of the previous bill, total)",
        "largest of (total, x of the previous bill × 80%)",
        "total − total of the previous bill",
    ],
)
def test_sound_windows_and_carried_figures_are_not(tmp_path, formula):
    assert found(tmp_path, formula) == ()


@pytest.mark.parametrize(
    ("carried", "whole"), [("+ 100 円", True), ("+ 0.5 円", False), ("÷ 2 + 1 円", False)]
)
def test_a_carried_total_needs_rounding_only_if_it_can_have_a_fraction(tmp_path, carried, whole):
    terms = f"article 1\n  total for each bill = (total of the previous bill or else 0 円) {carried}\n"
    assert (yakkan.check(write_terms(tmp_path, terms)) == ()) == whole
