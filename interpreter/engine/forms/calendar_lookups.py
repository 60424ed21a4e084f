"""Reads what belongs to a day or a half hour of the calendar, which need lie in no bill."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...language.checking.calendar_windows import needs_of_a_bill, outside_bills
from ...language.grains import BILL, CONTRACT
from ...language.syntax import expressions as e
from ...timeline.sources import Keyed, Series, Source
from ...values import dates
from ...values.cells import Array, Cells, either, settled, spread, take
from ...values.dates import HALF_HOURS
from ...values.exact import ZERO, Exact
from ...values.text import Text
from ..column import Column
from ..frames import Frame
from .input_keys import first_segments
from .input_lookups import InputLookup

if TYPE_CHECKING:
    from ..evaluator import Evaluator

DATES, SLOTS = "day.date", "half_hour.start"
"""The facts that the rows of a window carry."""


def read(evaluator: "Evaluator", ref: e.Ref, frame: Frame, optional: bool) -> Column:
    store = evaluator.store
    if ref.name in store.assumptions.supposed:
        replacement, base = store.assumptions.supposed[ref.name]
        if need := next(needs_of_a_bill(base.store.edition, [replacement], set()), None):
            return Column(
                Column.not_applicable(ref.type).values,
                evaluator.fault(True, frame, ref, lambda _: outside_bills(need)),
            )
        return base.evaluate(replacement, frame)
    if ref.kind == "input":
        return _WindowInput(evaluator, ref, ref, optional).read(frame)
    if ref.kind == "builtin":
        fact = frame.fact(ref.name)
        return fact if ref.name == DATES else Column(Exact(fact.values, 2, HALF_HOURS))
    if ref.name not in store.edition.figures:
        return Column.not_applicable(ref.type)
    if (store, ref.name) not in frame.computed:
        frame.computed[store, ref.name] = store.compute(ref.name, frame)
    return frame.computed[store, ref.name]


def asking_day(frame: Frame) -> Array:
    """The day whose area, say, picks the series. The contract may not exist yet on the window's own days."""
    tables, (binding, grain) = frame.tables, frame.innermost
    if frame.binds(BILL):
        return tables.bills.first[frame.row_numbers(BILL)]
    if grain in tables.events:
        return tables.events[grain].date[frame.row_numbers(binding, grain)]
    return spread(take(tables.as_of, frame.rows(CONTRACT)), frame.size)


class _WindowInput(InputLookup):
    """A half-hourly input, read on the days of a window."""

    def _from(self, source: Source | None, frame: Frame) -> Column:
        if isinstance(source, Keyed) and source.by != "date":
            return Column(ZERO, self._absent(True, frame, source.place, partial(_stamp, frame)))
        return super()._from(source, frame)

    def _key(self, by: str, frame: Frame) -> Column:
        return frame.fact(DATES)

    def _day(self, frame: Frame) -> Column:
        return Column(asking_day(frame))

    def _segments(self, frame: Frame) -> Array | None:
        return first_segments(frame, BILL) if frame.binds(BILL) else None

    def _owners(self, frame: Frame) -> Cells:
        return frame.row_numbers(CONTRACT)

    def _series(self, source: Series, frame: Frame) -> Column:
        keys, slots = frame.fact(DATES).values, frame.fact(SLOTS).values
        if source.contracts is not None:
            keys = dates.dated_key(frame.row_numbers(CONTRACT).astype(np.int64), keys)
        values, absent = ZERO, True
        if len(source.keys):
            rows = np.minimum(np.searchsorted(source.keys, keys), len(source.keys) - 1)
            cells = rows * HALF_HOURS + slots
            values = source.values.take(cells)
            absent = settled(either(source.keys.take(rows) != keys, take(source.missing, cells)))
        status = self._absent(
            absent,
            frame,
            source.place,
            partial(_stamp, frame),
            lambda at: source.gaps.get(keys[at] * HALF_HOURS + slots[at]),
        )
        return Column(values, status)


def _stamp(frame: Frame, position: int) -> Text:
    one = frame.picking(np.array([position]))
    return Text.same(dates.half_hour_text(one.fact(DATES).values[0], one.fact(SLOTS).values[0]))
