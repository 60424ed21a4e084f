from fractions import Fraction

import pytest

from yakkan import YakkanError
from yakkan.files.written_dates import try_day, try_month
from yakkan.files.written_numbers import try_number
from yakkan.tables.scalars import parse_identifier
from yakkan.values.dates import day_text, month_text
from yakkan.values.problems import Place


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("0.1", "1/10", ""),
        ("　１，１８０．９６　", "1180.96", ""),
        *((sign + "6.19", "-6.19", "") for sign in ("▲", "△", "−", "－", "ー", "▲ ")),
        ("34円15銭", "34.15", "円"),
        ("▲19銭5厘", "-0.195", "円"),
        ("\\1,180", "1180", "円"),
        ("３０Ａ", "30", "A"),
        ("230㎾h", "230", "kWh"),
        ("1.5E-03", "0.0015", ""),
    ],
)
def test_a_number_is_read_exactly(text, number, unit):
    assert try_number(text)[:2] == (Fraction(number), unit)


@pytest.mark.parametrize(
    "text", ["", "1,18", "0,123", "1.2.3", "2 30", "--1", "(6.19)", "3.00E+20", "9" * 41]
)
def test_this_is_no_number(text):
    assert try_number(text) is None


@pytest.mark.parametrize(
    "text",
    [
        *("2025-04-01", "2025/4/1", "2025.4.1", "20250401", "2025年4月1日", "２０２５年４月１日（火）"),
        *("令和7年4月1日", "R7.4.1", "Ｒ０７／０４／０１", "平成37年4月1日", "1 Apr 2025"),
        *("2025-04-01 00:00:00", "2025-03-31T15:00:00Z"),
    ],
)
def test_this_is_the_first_of_april(text):
    assert day_text(try_day(text)) == "2025-04-01"


def test_an_era_begins_with_its_first_day():
    assert day_text(try_day("令和元年5月1日")) == "2019-05-01"
    assert try_day("令和元年4月30日") is None


@pytest.mark.parametrize(
    "text", ["4/1", "25/4/1", "01/04/2025", "2025-02-29", "45748", "2025411", "2200-01-01"]
)
def test_this_is_no_day(text):
    assert try_day(text) is None


@pytest.mark.parametrize(
    "text", ["2025-05", "2025/5", "202505", "2025年5月分", "令和7年5月", "R7.5", "May-25"]
)
def test_this_is_may(text):
    assert month_text(try_month(text)) == "2025-05"


def test_a_supply_point_keeps_its_zeros_and_is_refused_once_excel_has_shortened_it(snapshot):
    place = Place("events.csv", 2, 1)
    assert parse_identifier("0300000000000000000001", "contract", place) == "0300000000000000000001"
    with pytest.raises(YakkanError) as refused:
        parse_identifier("3.00E+20", "contract", place)
    assert refused.value.message() == snapshot
