"""Which days are open."""

from functools import cache

from attrs import frozen

from .dates import date_of, day_number, weekday_of

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
HOLIDAY_YEARS = range(1949, 2100)
"""The years for which national holidays are known."""


@cache
def _national_holidays(year: int) -> frozenset[int]:
    from holidays.countries.japan import Japan

    return frozenset(map(day_number, Japan(years=year)))


def in_season(day: tuple[int, int], first: tuple[int, int], last: tuple[int, int]) -> bool:
    """Whether a (month, day) is in a season. Both ends are included, and the season may cross New Year."""
    return first <= day <= last if first <= last else day >= first or day <= last


@frozen
class Calendar:
    """The days on which something, such as a bank, is closed."""

    closed_weekdays: frozenset[int]
    closed_on_holidays: bool
    closed_spans: tuple[tuple[tuple[int, int], tuple[int, int]], ...]
    """The spans that are closed each year, from one (month, day) to another. A span may cross New Year."""

    def is_open(self, day: int) -> bool:
        """Whether the day is neither a closed weekday, nor a holiday that closes it, nor in a closed span."""
        date = date_of(day)
        today = (date.month, date.day)
        for first, last in self.closed_spans:
            if in_season(today, first, last):
                return False
        if weekday_of(day) in self.closed_weekdays:
            return False
        return not (self.closed_on_holidays and day in _national_holidays(date.year))

    def open_day(self, day: int, count: int, limit: int) -> int:
        """The count-th open day, where this day is the first if it is open; or else the limit."""
        while day < limit:
            count -= self.is_open(day)
            if count <= 0:
                break
            day += 1
        return day
