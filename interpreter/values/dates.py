"""Civil dates as day numbers, and months as month numbers, both counted from January 1970.

pendulum applies the civil rules, to distinct values. It is slow to import, so it is imported only by a rule
that is used, and the months of days, which every bill needs, are looked up in a table.
"""

import datetime
from collections.abc import Callable
from functools import cache, lru_cache
from typing import TYPE_CHECKING

import numpy as np

from .cells import Array, Cells, varies

if TYPE_CHECKING:
    import pendulum

FIRST_YEAR, LAST_YEAR = 1900, 2199
HALF_HOURS = 48
JAPAN_OFFSET = 9 * 60
"""Japan's minutes ahead of UTC. Asia/Tokyo would not do: its summer time of 1948 to 1951 has uneven days."""
_MANY_DAYS = 4096
_EPOCH = datetime.date(1970, 1, 1).toordinal()


def day_number(date: datetime.date) -> int:
    """The days from 1 January 1970 to this date."""
    return date.toordinal() - _EPOCH


def date_of(day: int) -> datetime.date:
    """The date of a day number."""
    return datetime.date.fromordinal(day + _EPOCH)


def month_number(year: Cells, month: Cells) -> Cells:
    """The months from January 1970 to this month of this year."""
    return (year - 1970) * 12 + month - 1


FIRST_DAY, LAST_DAY = (
    day_number(datetime.date(FIRST_YEAR, 1, 1)),
    day_number(datetime.date(LAST_YEAR, 12, 31)),
)
FIRST_MONTH, LAST_MONTH = month_number(FIRST_YEAR, 1), month_number(LAST_YEAR, 12)


def day_text(day: int) -> str:
    """A day number as `2025-04-20`."""
    return date_of(int(day)).isoformat()


def month_text(month: int) -> str:
    """A month number as `2025-04`."""
    return f"{1970 + month // 12:04}-{month % 12 + 1:02}"


def half_hour_text(day: int, slot: int) -> str:
    """The start of one of a day's 48 half hours, as `2025-04-20 08:30`."""
    return f"{day_text(day)} {slot // 2:02}:{slot % 2 * 30:02}"


@cache
def _month_starts() -> Array:
    return np.arange(FIRST_MONTH, LAST_MONTH + 2).astype("M8[M]").astype("M8[D]").astype(np.int64)


@cache
def _month_of_each_day() -> Array:
    return np.repeat(np.arange(FIRST_MONTH, LAST_MONTH + 1), np.diff(_month_starts()))


def _looked_up(table: Array, position: Cells) -> Cells:
    found = table.take(position, mode="clip")
    return found if varies(position) else int(found)


def month_of(days: Cells) -> Cells:
    """The month number of each day."""
    return _looked_up(_month_of_each_day(), days - FIRST_DAY)


def first_day_of(months: Cells) -> Cells:
    """The day on which each month starts."""
    return _looked_up(_month_starts(), months - FIRST_MONTH)


def weekday_of(days: Cells) -> Cells:
    """The day of the week of each day, from 0 for Monday."""
    return (days + 3) % 7


def _civil_date(day: int) -> "pendulum.Date":
    import pendulum

    return pendulum.Date.fromordinal(day + _EPOCH)


@lru_cache(maxsize=1 << 16)
def add_months(day: int, months: int) -> int:
    """The same day of the month that many months later, or the last day of a month that lacks it."""
    return day_number(_civil_date(day).add(months=months))


@lru_cache(maxsize=1 << 16)
def period_end(first_day: int, months: int) -> int:
    """The last day of a period, by Civil Code 143: the eve of the same day, or else the month's last day."""
    first = _civil_date(first_day)
    later = first.add(months=months)
    return day_number(later.subtract(days=1) if later.day == first.day else later)


def minute_in_japan(minute: int, offset: int) -> int:
    """A time in the zone `offset` minutes ahead of UTC, as minutes since that date's midnight in Japan."""
    if offset == JAPAN_OFFSET:
        return minute
    import pendulum

    there, japan = (
        pendulum.datetime(1970, 1, 1, tz=pendulum.FixedTimezone(each * 60)) for each in (offset, JAPAN_OFFSET)
    )
    return japan.diff(there.add(minutes=minute), abs=False).in_minutes()


def on_distinct(rule: Callable[[int, int], int], days: Cells, amounts: Cells) -> Cells:
    """A rule about one day and one small amount, worked out once for each distinct pair."""
    if not varies(days) and not varies(amounts):
        return rule(days, amounts)
    if not varies(amounts) and len(days) > _MANY_DAYS:
        # The calendar is short enough to index, which spares a sort.
        positions = days - (first := days.min())
        distinct = np.flatnonzero(counts := np.bincount(positions))
        counts[distinct] = [rule(day, amounts) for day in (distinct + first).tolist()]
        return counts.take(positions)
    pairs, back = np.unique((np.int64(amounts) << 32) + (days - FIRST_DAY), return_inverse=True)
    results = [rule((pair & 0xFFFFFFFF) + FIRST_DAY, pair >> 32) for pair in pairs.tolist()]
    return np.array(results, np.int64).take(back)


def dated_key(owner: Cells, days: Cells) -> Cells:
    """One integer that sorts by owner, then by day."""
    return (owner << 20) + (days + (1 << 19))
