"""Reads names inside `days from … to …`, whose days are those of the calendar and need lie in no bill."""

from functools import partial

import numpy as np

from ...language.checking.calendar_windows import needs_of_a_bill, outside_bills
from ...language.grains import BILL, CONTRACT
from ...language.syntax import expressions as e
from ...timeline.sources import Keyed, Series, Source
from ...values import dates
from ...values.cells import Array, Cells, settled, spread, take
from ...values.columns import blank
from ...values.dates import HALF_HOURS
from ...values.exact import ZERO, Exact
from ...values.text import Text
from ..column import Column
from ..frames import Frame
from ..interfaces import FormEvaluator
from .input_lookups import InputLookup, half_hours_of

DATES, SLOTS = "day.date", "half_hour.start"
"""The names of the facts that the rows of a window carry: their days, and their half hours from 0 to 47."""


def read_in_window(evaluator: FormEvaluator, ref: e.Ref, frame: Frame, optional: bool) -> Column:
    """The value of a daily or half-hourly name, on the days of a window."""
    store = evaluator.store
    if ref.name in store.supposed:
        return _read_supposed(evaluator, ref, frame)
    if ref.kind == "input":
        return _WindowInput(evaluator, ref, ref, optional).read(frame)
    if ref.kind == "builtin":
        fact = frame.fact(ref.name)
        return fact if ref.name == DATES else hours_of_slots(fact.values)
    if ref.name not in store.edition.figures:
        return Column.not_applicable(ref.type)
    if (store, ref.name) not in frame.computed:
        frame.computed[store, ref.name] = store.compute(ref.name, frame)
    return frame.computed[store, ref.name]


def _read_supposed(evaluator: FormEvaluator, ref: e.Ref, frame: Frame) -> Column:
    """The replacement that an `as if` gives. One that needs a bill is a fault: a window may have none."""
    replacement, supposer = evaluator.store.supposed[ref.name]
    need = next(needs_of_a_bill(supposer.store.edition, [replacement], set()), None)
    if need:
        return Column(blank(ref.type), evaluator.fault(True, frame, ref, lambda _: outside_bills(need)))
    return supposer.evaluate(replacement, frame)


def asking_day(frame: Frame) -> Array:
    """The day on which to read the attribute, such as the area, that picks each row's series.

    It is the day of whoever asks, since the contract may not exist yet on the days of the window.
    """
    tables = frame.tables
    binding, grain = frame.innermost
    if frame.binds(BILL):
        return tables.bills.first[frame.row_numbers(BILL)]
    if grain in tables.events:
        return tables.events[grain].date[frame.row_numbers(binding, grain)]
    return spread(take(tables.as_of, frame.rows(CONTRACT)), frame.size)


def hours_of_slots(slots: Cells) -> Column:
    """The hour at which each half hour of the day starts: slot 3 starts at 1.5."""
    return Column(Exact(slots, 2, HALF_HOURS))


class _WindowInput(InputLookup):
    """A half-hourly input, read on the days of a window."""

    def _read_source(self, source: Source | None, frame: Frame) -> Column:
        if isinstance(source, Keyed) and source.by != "date":
            return Column(ZERO, self._absence(True, frame, source.place, partial(_stamp, frame)))
        return super()._read_source(source, frame)

    def _key(self, by: str, frame: Frame) -> Column:
        return frame.fact(DATES)

    def _day(self, frame: Frame) -> Column:
        return Column(asking_day(frame))

    def _segments(self, frame: Frame) -> Array | None:
        return frame.first_segments(BILL) if frame.binds(BILL) else None

    def _owners(self, frame: Frame) -> Cells:
        return frame.row_numbers(CONTRACT)

    def _read_series(self, source: Series, frame: Frame) -> Column:
        keys, slots = frame.fact(DATES).values, frame.fact(SLOTS).values
        if source.contracts is not None:
            keys = dates.dated_key(frame.row_numbers(CONTRACT).astype(np.int64), keys)
        values, absent = half_hours_of(source, keys, slots)
        status = self._absence(
            settled(absent),
            frame,
            source.place,
            partial(_stamp, frame),
            lambda position: source.gaps.get(keys[position] * HALF_HOURS + slots[position]),
        )
        return Column(values, status)


def _stamp(frame: Frame, position: int) -> Text:
    """The day and time of a half hour of a window, for a message."""
    row = frame.one_row(position)
    return Text.same(dates.half_hour_text(row.fact(DATES).values[0], row.fact(SLOTS).values[0]))
