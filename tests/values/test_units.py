from fractions import Fraction

import pytest

from yakkan.values.types import Type, exact_text, shown
from yakkan.values.units import HOURS, KW, KWH, YEN, parse_unit


def test_kilowatts_are_not_kilovolt_amperes():
    assert parse_unit("kW") != parse_unit("kVA")


def test_energy_over_time_is_power():
    assert KWH / HOURS == KW


@pytest.mark.parametrize(
    ("text", "scale"),
    [("円/kWh", 1), ("yen/kwh", 1), ("銭/kWh", Fraction(1, 100)), ("円/MWh", Fraction(1, 1000))],
)
def test_a_unit_scales_to_its_base(text, scale):
    assert parse_unit(text) == (YEN / KWH, scale)


def test_a_unit_is_unknown_until_it_is_declared():
    assert parse_unit("円/kl") is None
    assert str(parse_unit("円/kl", {"kl"})[0]) == "円/kl"


@pytest.mark.parametrize(
    ("value", "for_programs", "for_people"),
    [
        (Fraction(420717, 775), "420717/775", "542.8606… 円"),
        (Fraction(-2, 3), "-2/3", "-0.6666… 円"),
        (Fraction("-1423.7"), "-1423.7", "-1,423.70 円"),
        (Fraction("-0.05"), "-0.05", "-0.05 円"),
        (Fraction(7964), "7964", "7,964 円"),
    ],
)
def test_a_number_is_never_rounded_for_display(value, for_programs, for_people):
    assert (exact_text(value), shown(value, Type("number", YEN))) == (for_programs, for_people)
