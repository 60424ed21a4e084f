"""In a month's run, the bills of other months: a fault or a doubt in one counts only if a rule reads it."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import cached_property, partial

import numpy as np
from attrs import evolve

from ...language.grains import BILL, CONTRACT, DAY, SEGMENT, TOTAL
from ...language.model import Edition, Provision
from ...language.reads import Reads, reads_of
from ...language.syntax.nodes import Node
from ...language.syntax.statements import Refusal
from ...language.vocabulary import READING_ROLES, Vocabulary
from ...timeline.events import stacked
from ...timeline.facts import NO_EVENTS, EventTable, Facts
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, both, distinct, mask_of, settled, spread, take
from ...values.dates import LAST_DAY
from ..column import KNOWN, Column
from ..faults import FIRST_FAULT
from ..figure_store import Assumptions, FigureStore, Marked
from ..frames import Frame
from ..rules import condition
from .reach import reads_behind

_MARKED = BILL, SEGMENT, DAY
_USUAL_PERIOD = 30
Results = Callable[[Assumptions, Frame], Iterable[Column]]
"""The figures that are given for some bills, or for some contracts."""


class OtherMonths:
    """The judge of which other bills the month's bills, and the contract's figures, rest on.

    It works those out again with the bills in question marked as faulty, and sees where a mark arrives.
    So the answer for one contract does not depend on what was computed for its neighbours.
    """

    def __init__(self, assumptions: Assumptions, wanted: Array, results: Results) -> None:
        self._assumptions, self._wanted, self._results = assumptions, wanted, results
        self._tables = assumptions.context.tables

    def may_count(self, frame: Frame) -> Cells:
        """The rows of the month's bills, and of every bill of a contract in which any other is read."""
        return take(self._may_count, frame.rows(BILL))

    @cached_property
    def _may_count(self) -> Array:
        return self._wanted | self._of_contracts_with(self._first_read(~self._wanted, self._every_figure))

    @cached_property
    def _every_figure(self) -> frozenset[str]:
        every = (each for own in self._assumptions.stores for each in own.edition.figures.values())
        return frozenset(each.name for each in every if each.grain in _MARKED)

    def to_judge(self, store: FigureStore, refusal: Provision[Refusal], frame: Frame, mine: Cells) -> Cells:
        """Of the rows under `mine`: the month's own, and those of other bills that are refused and read."""
        wanted = take(self._wanted, frame.rows(BILL))
        elsewhere = settled(both(mine, self.may_count(frame) & ~wanted))
        holds = frame.overlay(Column(False), elsewhere, partial(condition, store, refusal)).holds
        if not np.any(holds):
            return both(mine, wanted)
        read = self.counting(frame, spread(holds, frame.size), store.edition, refusal.statement)
        return both(mine, wanted | read)

    def counting(self, frame: Frame, holds: Array, edition: Edition, statement: Node) -> Array:
        """Of the rows in which a `refuse` or a `warn` holds, those that bear on the month."""
        rows = np.flatnonzero(holds)
        bills = frame.picking(rows).row_numbers(BILL)
        counts = self._wanted.take(bills)
        if not counts.all():
            counts |= self.read(bills[~counts], frozenset(_resting_on(edition, statement))).take(bills)
        mask = np.zeros(frame.size, bool)
        mask[rows[counts]] = True
        return mask

    def read(self, bills: Array, figures: frozenset[str] | None = None) -> Array:
        """For each bill, whether it is one of these and a figure of it is read: one of those, or any."""
        waiting, read = mask_of(bills, len(self._wanted)), np.zeros(len(self._wanted), bool)
        while waiting.any():
            found = self._first_read(waiting, figures or self._every_figure)
            read[found], waiting[found] = True, False
            waiting &= self._of_contracts_with(found)
        return read

    def _of_contracts_with(self, bills: Array) -> Array:
        """For each bill, whether its contract has one of these."""
        owners = self._tables.bills.contract
        return mask_of(owners.take(bills), self._tables.size(CONTRACT)).take(owners)

    def _first_read(self, among: Array, figures: frozenset[str]) -> Array:
        """One mark hides another, so this may find only the first of a contract's bills that are read."""
        size, bills = len(among), np.flatnonzero(among)
        marks = np.where(among, FIRST_FAULT + size - np.arange(size), KNOWN)
        return FIRST_FAULT + size - self._arriving(Marked(figures, marks), bills)

    def _arriving(self, marked: Marked, marked_bills: Array) -> Array:
        tables, own = self._tables, self._assumptions
        bills = np.flatnonzero(self._wanted & self._of_contracts_with(marked_bills))
        contracts = distinct(tables.bills.contract.take(marked_bills))
        frames = [Frame.of(tables, BILL, bills), Frame.of(tables, CONTRACT, contracts)]
        with closing(Assumptions(evolve(own.context, marked=marked), own.bill_edition)) as again:
            statuses = [
                np.atleast_1d(column.status)
                for frame in frames
                if frame.size
                for column in self._results(again, frame)
            ]
        every = np.concatenate([np.zeros(0, np.int64), *statuses])
        return distinct(every[every > FIRST_FAULT])


def with_first_periods_opened(tables: GrainTables, vocabulary: Vocabulary, contracts: Array) -> Facts:
    """With a made-up reading day before the first of each contract. They serve only to see what is read."""
    facts, readings = tables.facts, tables.reading_days.events
    first = np.full(facts.contracts, LAST_DAY)
    np.minimum.at(first, readings.contract, readings.date)
    opening = EventTable(contracts, first.take(contracts) - _USUAL_PERIOD, np.zeros_like(contracts), {})
    name = vocabulary.with_role(*READING_ROLES)[0]
    both_kinds = stacked([facts.events.get(name, NO_EVENTS), opening], vocabulary.events[name].fields)
    return evolve(facts, events={**facts.events, name: both_kinds})


def _resting_on(edition: Edition, statement: Node) -> Iterator[str]:
    """The figures of a bill that it puts in doubt: the total, and those that rest on a fact it reads."""
    facts = _facts_behind(edition, reads_of(statement))
    yield TOTAL
    for name, figure in edition.figures.items():
        if figure.grain in _MARKED and facts & _facts_behind(edition, figure.reads):
            yield name


def _facts_behind(edition: Edition, reads: Reads) -> set[tuple[str, str]]:
    refs = (ref for each in reads_behind(edition, reads) for ref in each.refs)
    return {(ref.kind, ref.name) for ref in refs if ref.kind in ("field", "attribute", "input")}
