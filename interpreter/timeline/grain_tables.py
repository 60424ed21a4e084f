"""A table of rows for each grain, and how the rows of one lie within those of another."""

from functools import cached_property

import numpy as np

from ..language.grains import BILL, CONTRACT, DAY, HALF_HOUR, SEGMENT, lineage
from ..language.vocabulary import Vocabulary
from ..values.cells import Array, Cells, Index, compose, offsets_of, runs, settled
from ..values.dates import HALF_HOURS, day_text, half_hour_text, month_text
from ..values.problems import Place
from ..values.text import Text
from .bills import Bills, ReadingDays
from .events import as_of_each, events_as_of
from .facts import Facts
from .segments import Segments
from .states import States


class GrainTables:
    """Every table is in order of contract and date, so the rows under any one row are neighbours.

    Clauses decide when a contract starts and ends, so `bills` and `segments` are set once those are known.
    Days are made when first asked for. A half hour has no table: it is row `day × 48 + slot`.
    """

    bills: Bills
    segments: Segments

    def __init__(self, facts: Facts, vocabulary: Vocabulary) -> None:
        self.facts = facts
        self.as_of = as_of_each(facts, vocabulary)
        self.events = events_as_of(facts, vocabulary, self.as_of)
        self.states = States(self.events, vocabulary, facts.contracts, facts.file)
        self.reading_days = ReadingDays(self.events, vocabulary, facts.file)
        self._parents: dict[str, Index] = {}
        self._closing: dict[str, tuple[Index, Cells]] = {}
        self._offsets: dict[str, Index] = {}

    @cached_property
    def day_dates(self) -> Array:
        return runs(self.segments.first, self.segments.until - self.segments.first)

    @cached_property
    def segment_states(self) -> tuple[Index, Cells]:
        return self.states.at(self.ancestors(SEGMENT, CONTRACT, None), self.segments.first)

    def size(self, grain: str) -> int:
        if grain in (DAY, HALF_HOUR):
            return len(self.day_dates) * (HALF_HOURS if grain == HALF_HOUR else 1)
        if grain == SEGMENT:
            return len(self.segments.first)
        return (
            self.facts.contracts
            if grain == CONTRACT
            else len(self.bills if grain == BILL else self.events[grain])
        )

    def ancestors(self, grain: str, above: str, rows: Index) -> Index:
        """For rows of one grain, the rows of a coarser grain that they lie in."""
        while grain != above:
            if grain == HALF_HOUR:
                rows = (np.arange(self.size(grain)) if rows is None else rows) // HALF_HOURS
            else:
                rows = compose(self._parent(grain), rows)
            grain = lineage(grain)[-2]
        return rows

    def bounds(self, above: str, grain: str, rows: Index) -> tuple[Array, Array] | None:
        """Where the rows of a finer grain start and end under each row. None if there is one under each."""
        steps = lineage(grain)[len(lineage(above)) :]
        offsets = [self._offsets_of(step) for step in steps if step != HALF_HOUR]
        if grain != HALF_HOUR and all(each is None for each in offsets):
            return None
        starts = np.arange(self.size(above)) if rows is None else rows
        ends = starts + 1
        for each in offsets:
            if each is not None:
                starts, ends = each.take(starts), each.take(ends)
        return (starts * HALF_HOURS, ends * HALF_HOURS) if grain == HALF_HOUR else (starts, ends)

    def closing_events(self, event: str) -> tuple[Index, Cells]:
        """For each bill, the row of the event that closes it, and whether an event of this kind does."""
        if event not in self._closing:
            span, closing = self.reading_days.spans[event], self.bills.closing
            closed = settled((closing >= span.start) & (closing < span.stop))
            if (
                closed is True
                and len(closing) == span.stop - span.start
                and (closing[1:] > closing[:-1]).all()
            ):
                self._closing[event] = None, True
            else:
                self._closing[event] = np.where(closed, closing - span.start, 0), closed
        return self._closing[event]

    def place(self, grain: str, row: int) -> Place:
        """The line of an event; for a bill or a part of one, that of the reading that closes it."""
        if grain == CONTRACT:
            starts = self.states.starts
            lines = starts.line[starts.contract == row]
            return Place(self.facts.file, int(lines[0]) if len(lines) else 0)
        if grain in self.events:
            return Place(self.facts.file, int(self.events[grain].line[row]))
        closing = self.bills.closing[self.ancestor(grain, BILL, row)]
        return Place(self.facts.file, int(self.reading_days.events.line[closing]))

    def ancestor(self, grain: str, above: str, row: int) -> int:
        rows = self.ancestors(grain, above, np.array([row]))
        return row if rows is None else int(rows[0])

    def subject(self, grain: str, row: int) -> Text:
        """A row, as a message or an explanation names it."""
        if grain == CONTRACT:
            return Text("この契約", "the contract")
        if grain == BILL:
            month = month_text(int(self.bills.month[row]))
            return Text(f"{month} の請求", f"the {month} bill")
        if grain == SEGMENT:
            return Text.same(
                f"{day_text(self.segments.first[row])} – {day_text(self.segments.until[row] - 1)}"
            )
        if grain == DAY:
            return Text.same(day_text(self.day_dates[row]))
        if grain == HALF_HOUR:
            return Text.same(half_hour_text(self.day_dates[row // HALF_HOURS], row % HALF_HOURS))
        day = day_text(self.events[grain].date[row])
        return Text(f"{day} の {grain}", f"the {grain} of {day}")

    def _parent(self, grain: str) -> Index:
        if grain not in self._parents:
            if grain == DAY:
                parent: Index = np.repeat(
                    np.arange(self.size(SEGMENT)), self.segments.until - self.segments.first
                )
            elif grain == SEGMENT:
                parent = self.segments.bill
            else:
                owners = (self.bills if grain == BILL else self.events[grain]).contract
                parent = None if np.array_equal(owners, np.arange(self.facts.contracts)) else owners
            self._parents[grain] = parent
        return self._parents[grain]

    def _offsets_of(self, grain: str) -> Index:
        if grain not in self._offsets:
            if grain == DAY:
                self._offsets[grain] = offsets_of(self.segments.until - self.segments.first)
            else:
                parent, above = self._parent(grain), self.size(lineage(grain)[-2])
                self._offsets[grain] = (
                    None if parent is None else offsets_of(np.bincount(parent, minlength=above))
                )
        return self._offsets[grain]
