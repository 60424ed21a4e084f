"""The half hour that a row's cells stand for.

Whether a stamp marks a start or an end shows only in the table as a whole. So a block keeps its distinct
stamps as text, and they are judged together once every block is read.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np
from attrs import frozen

from ...files.names import narrowed
from ...files.written_dates import try_day
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import NOWHERE, Place, YakkanError
from ...values.text import NO_TEXT, Text
from ..moments import Side, minutes_between, try_code, try_moment
from ..scalars import parse_day
from .stamp_sides import Locate
from .stamps import coded_slots, slots_ahead, stamped_half_hours

Stamp: TypeAlias = tuple[str, ...]
"""The cells of a row that say when, in the order of `RowTimes.columns`."""
Form: TypeAlias = Literal["clock", "digits", "code"]
"""13:30; 1330; or the time code 28."""
_day = lru_cache(maxsize=1 << 12)(try_day)


@frozen(cache_hash=True)
class RowTimes:
    """The columns that say when a row is for: a day, a time of day, or both."""

    date: int | None
    """None where the stamp has its own day, or where the days are across the top."""
    clock: tuple[int, ...] = ()
    """One column; or the hour and the minute; or none, where a row is a whole day."""
    end: int | None = None
    form: Form = "clock"
    remark: str = ""
    """What the table says of the zone and the side."""
    side: Side | None = None
    """What the person said that the stamps mark."""
    ask: Text = NO_TEXT
    inferred: bool = False
    """Whether nothing but the run of the stamps shows their side."""
    dayless: bool = False
    """Then the half hours are those of day 0."""

    @property
    def columns(self) -> list[int]:
        return [column for column in (self.date, *self.clock, self.end) if column is not None]

    def is_sound(self, stamp: Stamp) -> bool:
        """Whether `check` passes, found quickly for a usual stamp."""
        if self.date is not None and _day(stamp[0]) is None:
            return False
        if not self.clock:
            return True
        start, end = self._times(stamp)
        if self.form == "code":
            return (code := try_code(start)) is not None and code <= HALF_HOURS
        moment, last = try_moment(start), None if end is None else try_moment(end)
        if not moment or (moment.day is None and self.date is None and not self.dayless):
            return False
        length = moment.length if end is None else last and minutes_between(moment.clock, last.clock)
        if length == (None if end is None else 30) and not (moment.clock.minute % 30 or moment.clock.second):
            return True
        try:
            self.check(stamp, NOWHERE)
        except YakkanError:
            return False
        return True

    def check(self, stamp: Stamp, place: Place, date_place: Place | None = None) -> None:
        """Raises what is wrong with one stamp, whatever the others are."""
        days = self._days([stamp], date_place or place)
        start, end = self._times(stamp) if self.clock else ("", None)
        if self.form == "code":
            coded_slots([start], lambda _: place)
        elif self.clock:
            moment = try_moment(start)
            side = moment.side or ("end" if moment.clock.closes_day else "start") if moment else None
            stamped_half_hours([start], lambda _: place, "", days, None if end is None else [end], side)

    def half_hours(self, stamps: Sequence[Stamp], locate: Locate) -> tuple[Array, Side | None]:
        """Of sound stamps, in the order first met; and the side that they were taken to mark."""
        days = self._days(stamps, NOWHERE)
        if not self.clock:
            return np.array(days, np.int64) * HALF_HOURS, None
        times = list(map(self._times, stamps))
        starts = [start for start, _ in times]
        if self.form == "code":
            slots = coded_slots(starts, locate) + slots_ahead(self.remark)
            return np.array(days, np.int64) * HALF_HOURS + slots, None
        ends = None if self.end is None else [end or "" for _, end in times]
        return stamped_half_hours(starts, locate, self.remark, days, ends, self.side, self.ask)

    def _days(self, stamps: Sequence[Stamp], place: Place) -> list[int] | None:
        if self.date is None:
            return [0] * len(stamps) if self.dayless else None
        return [_day(stamp[0]) or parse_day(stamp[0], "date", place) for stamp in stamps]

    def _times(self, stamp: Stamp) -> tuple[str, str | None]:
        start, end = stamp[self.date is not None], None if self.end is None else stamp[-1]
        if len(self.clock) > 1:
            return _clock(start, stamp[-1]), None
        return (_from_digits(start), end and _from_digits(end)) if self.form == "digits" else (start, end)


def _from_digits(text: str) -> str:
    return _clock(text[:-2] or "0", text[-2:]) if text.isdecimal() else text


def _clock(hour: str, minute: str) -> str:
    hour, minute = narrowed(hour).removesuffix("時"), narrowed(minute).removesuffix("分")
    return f"{hour}:{minute.zfill(2)}" if hour.isdecimal() and minute.isdecimal() else hour
