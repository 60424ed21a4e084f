"""A table of rows for each grain, and how the rows of one lie within those of another."""

from collections.abc import Iterable, Mapping
from functools import cached_property

import numpy as np
from attrs import evolve, field, frozen

from ..language.grains import BILL, CONTRACT, DAY, HALF_HOUR, SEGMENT, lineage
from ..language.vocabulary import Vocabulary
from ..values.cells import Array, Cells, Index, compose, firsts_of, mask_of, offsets_of, settled
from ..values.dates import HALF_HOURS, day_text, half_hour_text, month_text
from ..values.problems import Place
from ..values.text import Text, declared_name
from .bills import NO_BILLS, Bills, ReadingDays
from .events import as_of_each, events_as_of
from .facts import EventTable, Facts
from .segments import Cuts, Days, Segments, fold_segments
from .states import StateRows, States


@frozen(eq=False, slots=False)
class GrainTables:
    """The rows of every grain: contracts, events, bills, segments, days and half hours.

    Every table is in order of contract and date, so the rows under any one row are neighbours.
    A half hour has no table: it is row `day × 48 + slot`.
    Clauses decide the bills and then the segments, so each stage of the folding makes new tables.
    """

    facts: Facts
    as_of: Array
    events: Mapping[str, EventTable]
    states: States
    reading_days: ReadingDays
    bills: Bills
    segments: Segments
    _parents: dict[str, Index] = field(init=False, factory=dict)
    _closing: dict[str, tuple[Index, Cells]] = field(init=False, factory=dict)
    _offsets: dict[str, Index] = field(init=False, factory=dict)

    @classmethod
    def before_billing(cls, facts: Facts, vocabulary: Vocabulary) -> "GrainTables":
        """The contracts and their events, with no bills. The rules that decide the bills read only these."""
        as_of = as_of_each(facts, vocabulary)
        events = events_as_of(facts, vocabulary, as_of)
        states = States(events, vocabulary, facts.contracts, facts.file)
        reading_days = ReadingDays(events, vocabulary, facts.file)
        return cls(facts, as_of, events, states, reading_days, NO_BILLS, fold_segments(NO_BILLS, ()))

    def with_bills(self, bills: Bills) -> "GrainTables":
        """The same tables with these bills, each of them one segment."""
        return evolve(self, bills=bills, segments=fold_segments(bills, ()))

    def cut_at(self, cuts: Iterable[Cuts]) -> "GrainTables":
        """The same tables with a new segment starting at each cut."""
        return evolve(self, segments=fold_segments(self.bills, cuts))

    @cached_property
    def days(self) -> Days:
        """The table of days, which is made only if a rule needs it."""
        return Days(self.segments)

    @property
    def day_dates(self) -> Array:
        """The date of every row of the table of days."""
        return self.days.dates(None)

    @cached_property
    def segment_states(self) -> StateRows:
        """The state of the contract in each segment."""
        return self.states.at(self.ancestors(SEGMENT, CONTRACT, None), self.segments.first)

    @cached_property
    def _start_lines(self) -> Array:
        """The line on which each contract first starts, or 0."""
        lines, starts = np.zeros(self.facts.contracts, np.int64), self.states.starts
        owners, first = np.unique(starts.contract, return_index=True)
        lines[owners] = starts.line.take(first)
        return lines

    def size(self, grain: str) -> int:
        """The number of rows that a grain has."""
        if grain == CONTRACT:
            return self.facts.contracts
        if grain == BILL:
            return len(self.bills)
        if grain == SEGMENT:
            return len(self.segments.first)
        if grain == DAY:
            return len(self.days)
        if grain == HALF_HOUR:
            return len(self.days) * HALF_HOURS
        return len(self.events[grain])

    def ancestors(self, grain: str, above: str, rows: Index) -> Index:
        """The rows of the coarser grain `above` that these rows of `grain` lie in."""
        while grain != above:
            if grain == HALF_HOUR:
                rows = (np.arange(self.size(grain)) if rows is None else rows) // HALF_HOURS
            elif grain == DAY:
                rows = self.days.segments(rows)
            else:
                rows = compose(self._parent(grain), rows)
            grain = lineage(grain)[-2]
        return rows

    def bounds(self, above: str, grain: str, rows: Index) -> tuple[Array, Array] | None:
        """Where the rows of `grain` start and end under each of these rows of the coarser grain `above`.

        The answer is None if every row of `above` has exactly one.
        """
        steps = lineage(grain)[len(lineage(above)) :]
        of_each_step = (self._offsets_of(step) for step in steps if step != HALF_HOUR)
        fanning_out = [offsets for offsets in of_each_step if offsets is not None]
        if grain != HALF_HOUR and not fanning_out:
            return None
        starts = np.arange(self.size(above)) if rows is None else rows
        ends = starts + 1
        for offsets in fanning_out:
            starts, ends = offsets.take(starts), offsets.take(ends)
        return (starts * HALF_HOURS, ends * HALF_HOURS) if grain == HALF_HOUR else (starts, ends)

    def having(self, event: str) -> Array:
        """A mask of the contracts that have an event of this kind."""
        return mask_of(self.events[event].contract, self.facts.contracts)

    def closing_events(self, event: str) -> tuple[Index, Cells]:
        """The row of the event that closes each bill, and a mask of the bills that this kind closes."""
        if event not in self._closing:
            span, closing = self.reading_days.spans[event], self.bills.closing
            closed = settled((closing >= span.start) & (closing < span.stop))
            as_many = closed is True and len(closing) == span.stop - span.start
            in_step = as_many and (closing[1:] > closing[:-1]).all()
            rows = None if in_step else np.where(closed, closing - span.start, 0)
            self._closing[event] = rows, closed
        return self._closing[event]

    def place(self, grain: str, row: int) -> Place:
        """Where a row is given: an event's line, or for a bill or a part of one, its closing reading's."""
        if grain == CONTRACT:
            return Place(self.facts.file, int(self._start_lines[row]))
        if grain in self.events:
            return Place(self.facts.file, int(self.events[grain].line[row]))
        closing = self.bills.closing[self.ancestor(grain, BILL, row)]
        return Place(self.facts.file, int(self.reading_days.events.line[closing]))

    def ancestor(self, grain: str, above: str, row: int) -> int:
        """The row of the coarser grain `above` that one row of `grain` lies in."""
        rows = self.ancestors(grain, above, np.array([row]))
        return row if rows is None else int(rows[0])

    def subject(self, grain: str, row: int) -> Text:
        """What a message or an explanation calls a row, such as "the 2025-05 bill"."""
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
            return Text.same(day_text(self.days.dates(np.array([row])).item()))
        if grain == HALF_HOUR:
            date = self.days.dates(np.array([row // HALF_HOURS])).item()
            return Text.same(half_hour_text(date, row % HALF_HOURS))
        day = day_text(self.events[grain].date[row])
        return Text.of("{day} の {event}", "the {event} of {day}", day=day, event=declared_name(grain))

    def _parent(self, grain: str) -> Index:
        """Each row's row in the grain just above. None means that the two correspond one to one."""
        if grain not in self._parents:
            if grain == SEGMENT:
                parent = self.segments.bill
            else:
                owners = (self.bills if grain == BILL else self.events[grain]).contract
                one_each = len(owners) == self.facts.contracts and firsts_of(owners).all()
                parent = None if one_each else owners
            self._parents[grain] = parent
        return self._parents[grain]

    def _offsets_of(self, grain: str) -> Index:
        """Where the grain's rows start under each row of the grain just above. None means one under each."""
        if grain not in self._offsets:
            if grain == DAY:
                self._offsets[grain] = self.days.offsets
            else:
                parent = self._parent(grain)
                parents = self.size(lineage(grain)[-2])
                self._offsets[grain] = (
                    None if parent is None else offsets_of(np.bincount(parent, minlength=parents))
                )
        return self._offsets[grain]
