import datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from yakkan.values import dates
from yakkan.values.calendars import Calendar
from yakkan.values.dates import minute_in_japan


def day(text):
    return dates.day_number(datetime.date.fromisoformat(text))


@pytest.mark.parametrize(
    ("first", "months", "last"),
    [
        ("2025-06-09", 12, "2026-06-08"),
        ("2024-02-29", 12, "2025-02-28"),
        ("2023-03-01", 12, "2024-02-29"),
        ("2025-01-31", 1, "2025-02-28"),
        ("2025-01-28", 1, "2025-02-27"),
    ],
)
def test_a_period_ends_as_the_civil_code_says(first, months, last):
    assert dates.day_text(dates.period_end(day(first), months)) == last


def test_months_before_is_the_same_day_or_the_last():
    earlier = dates.on_distinct(
        dates.add_months, np.array([day("2025-03-31"), day("1969-12-15")]), np.array([-1, 2])
    )
    assert list(map(dates.day_text, earlier)) == ["2025-02-28", "1970-02-15"]


@pytest.mark.slow
@given(st.dates(datetime.date(1900, 1, 1), datetime.date(2199, 12, 31)))
def test_day_numbers_agree_with_the_calendar(date):
    number = dates.day_number(date)
    assert dates.month_text(dates.month_of(number)) == date.isoformat()[:7]
    assert dates.date_of(dates.first_day_of(dates.month_of(number))) == date.replace(day=1)
    assert dates.weekday_of(number) == date.weekday()


@pytest.mark.parametrize(
    ("start", "count", "found"),
    [("2025-12-26", 1, "2025-12-26"), ("2025-12-27", 1, "2026-01-05"), ("2025-04-24", 8, "2025-05-08")],
)
def test_open_days_skip_weekends_holidays_and_the_new_year(start, count, found):
    office = Calendar(frozenset({5, 6}), True, (((12, 29), (1, 3)),))
    assert dates.day_text(office.open_day(day(start), count, dates.LAST_DAY)) == found


def test_a_time_in_another_zone_can_fall_on_another_day_in_japan():
    assert minute_in_japan(15 * 60, 0) == 24 * 60
    assert minute_in_japan(24 * 60, -14 * 60) == 47 * 60
    assert minute_in_japan(0, 14 * 60) == -5 * 60
    assert minute_in_japan(0, 5 * 60 + 45) == 3 * 60 + 15
    assert minute_in_japan(30, 9 * 60) == 30
