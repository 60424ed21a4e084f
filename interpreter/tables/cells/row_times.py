"""The half hour that a row's cells stand for.

Whether a stamp marks a start or an end shows only in the table as a whole. So a block keeps its distinct
stamps as text, and they are judged together once every block is read.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Literal, TypeAlias

import numpy as np
from attrs import frozen

from ...files.names import narrowed_text
from ...files.written_dates import try_day
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import NOWHERE, Place, YakkanError
from ...values.text import NO_TEXT, Text
from ..moments import Moment, Side, minutes_between, try_code, try_moment
from ..scalars import parse_day
from .stamp_sides import Locate
from .stamps import coded_slots, slots_ahead, stamped_half_hours

Stamp: TypeAlias = tuple[str, ...]
"""The cells of a row that say when, in the order of `RowTimes.columns`."""
Form: TypeAlias = Literal["clock", "digits", "code"]
"""How a time of day is written: as 13:30, as 1330, or as the time code 28."""
_day = lru_cache(maxsize=1 << 12)(try_day)


@frozen(cache_hash=True)
class RowTimes:
    """The columns that say when a row is for: a day, a time of day, or both."""

    date: int | None
    """The column of the day. None where the stamp has its own, or where the days are across the top."""
    clock: tuple[int, ...] = ()
    """The column of the time; or those of the hour and the minute; or none, for whole days."""
    end: int | None = None
    """The column that gives the end of each half hour, if `clock` gives the start."""
    form: Form = "clock"
    remark: str = ""
    """What the table says of the zone and the side."""
    side: Side | None = None
    """What the person said that the stamps mark."""
    ask: Text = NO_TEXT
    """The sentence that tells the person how to say which side that is."""
    inferred: bool = False
    """Whether nothing but the run of the stamps shows their side."""
    dayless: bool = False
    """Whether the days are across the top. The rows' half hours are then those of day 0."""

    @property
    def columns(self) -> list[int]:
        """The columns that make up a `Stamp`."""
        return [column for column in (self.date, *self.clock, self.end) if column is not None]

    def is_sound(self, stamp: Stamp) -> bool:
        """Whether a stamp can be read as a half hour, found quickly for a usual one. `check` says why not."""
        if self.date is not None and _day(stamp[0]) is None:
            return False
        if not self.clock:
            return True
        start, end = self._times(stamp)
        if self.form == "code":
            return (code := try_code(start)) is not None and code <= HALF_HOURS
        moment = try_moment(start)
        if not moment or (moment.day is None and self.date is None and not self.dayless):
            return False
        if _is_usual(moment, end):
            return True
        try:
            self.check(stamp, NOWHERE)
        except YakkanError:
            return False
        return True

    def check(self, stamp: Stamp, place: Place, date_place: Place | None = None) -> None:
        """Raises what is wrong with one stamp, whatever the others are."""
        days = self._days([stamp], date_place or place)
        if not self.clock:
            return
        start, end = self._times(stamp)
        if self.form == "code":
            coded_slots([start], lambda _: place)
        else:
            ends = None if end is None else [end]
            stamped_half_hours(
                [start], lambda _: place, days=days, ends=ends, stated=_any_fitting_side(start)
            )

    def half_hours(self, stamps: Sequence[Stamp], locate: Locate) -> tuple[Array, Side | None]:
        """The half hour of each stamp, and the side that they are taken to mark.

        The stamps must be sound, and in the order in which the table has them.
        """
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
        """The day of each stamp, or None where that is part of its time."""
        if self.date is None:
            return [0] * len(stamps) if self.dayless else None
        return [_day(stamp[0]) or parse_day(stamp[0], "date", place) for stamp in stamps]

    def _times(self, stamp: Stamp) -> tuple[str, str | None]:
        """The texts of a stamp's time and of its end, with a colon put in where the table has none."""
        start = stamp[0] if self.date is None else stamp[1]
        if len(self.clock) > 1:
            return _clock(start, stamp[-1]), None
        end = None if self.end is None else stamp[-1]
        if self.form == "digits":
            return _from_digits(start), None if end is None else _from_digits(end)
        return start, end


def _is_usual(start: Moment, end: str | None) -> bool:
    """Whether a time is on the half hour, and is no stretch or has an `end` half an hour later."""
    if start.clock.minute % 30 or start.clock.second:
        return False
    if end is None:
        return start.length is None
    last = try_moment(end)
    return last is not None and minutes_between(start.clock, last.clock) == 30


def _any_fitting_side(text: str) -> Side | None:
    """A side that one stamp does not contradict, so that it is not refused only for showing none."""
    if (moment := try_moment(text)) is None:
        return None
    return moment.side or ("end" if moment.clock.closes_day else "start")


def _from_digits(text: str) -> str:
    return _clock(text[:-2] or "0", text[-2:]) if text.isdecimal() else text


def _clock(hour: str, minute: str) -> str:
    hour, minute = narrowed_text(hour).removesuffix("時"), narrowed_text(minute).removesuffix("分")
    return f"{hour}:{minute.zfill(2)}" if hour.isdecimal() and minute.isdecimal() else hour
