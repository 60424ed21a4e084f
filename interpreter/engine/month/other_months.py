"""Finds which bills of other months a month's run reads. A fault or a doubt in any other does not count.

Under terms with points, a wrong reading in May changes June's total, so June's run reports it.
"""

from collections.abc import Callable, Iterable
from contextlib import closing
from functools import cached_property, partial

import numpy as np
from attrs import evolve

from ...language.grains import BILL, CONTRACT
from ...language.model import Edition, Provision
from ...language.syntax.nodes import Node
from ...language.syntax.statements import Refusal
from ...language.vocabulary import READING_ROLES, Vocabulary
from ...timeline.events import stack_events
from ...timeline.facts import NO_EVENTS, EventTable, Facts
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, both, distinct, mask_of, settled, spread, take
from ...values.dates import LAST_DAY
from ..column import KNOWN, Column
from ..context import MarkedBills
from ..faults import FIRST_FAULT
from ..figure_store import Assumptions, FigureStore
from ..frames import Frame
from ..reach import MARKED_GRAINS, figures_in_doubt
from ..rules import condition

_USUAL_PERIOD = 30
"""The number of days in a made-up reading period."""
Results = Callable[[Assumptions, Frame], Iterable[Column]]
"""A function that computes the reported figures of some bills or contracts, under some assumptions."""


class OtherMonths:
    """The judge of which other bills the month's bills, and the contract's figures, rest on.

    It works those out again with the bills in question marked as faulty, and sees where a mark arrives.
    So the answer for one contract does not depend on what was computed for its neighbours.
    """

    def __init__(self, assumptions: Assumptions, wanted: Array, results: Results) -> None:
        self._assumptions, self._wanted, self._results = assumptions, wanted, results
        self._tables = assumptions.context.tables

    def may_count(self, frame: Frame) -> Cells:
        """A mask of the rows in the month's bills, and in all the bills of a contract that reads another."""
        return take(self._may_count, frame.rows(BILL))

    @cached_property
    def _may_count(self) -> Array:
        return self._wanted | self._of_contracts_with(self._first_read(~self._wanted, self._every_figure))

    @cached_property
    def _every_figure(self) -> frozenset[str]:
        figures = (figure for store in self._assumptions.stores for figure in store.edition.figures.values())
        return frozenset(figure.name for figure in figures if figure.grain in MARKED_GRAINS)

    def rows_to_judge(
        self, store: FigureStore, refusal: Provision[Refusal], frame: Frame, governed: Cells
    ) -> Cells:
        """A mask of the governed rows for a `refuse` to judge: the month's, and those refused and read."""
        wanted = take(self._wanted, frame.rows(BILL))
        elsewhere = settled(both(governed, self.may_count(frame) & ~wanted))
        holds = frame.overlay(Column(False), elsewhere, partial(condition, store, refusal)).holds
        if not np.any(holds):
            return both(governed, wanted)
        read = self.rows_that_count(frame, spread(holds, frame.size), store.edition, refusal.statement)
        return both(governed, wanted | read)

    def rows_that_count(self, frame: Frame, holds: Array, edition: Edition, statement: Node) -> Array:
        """A mask of the rows in which a `refuse` or a `warn` holds and bears on the month."""
        rows = np.flatnonzero(holds)
        bills = frame.picking(rows).row_numbers(BILL)
        counts = self._wanted.take(bills)
        if not counts.all():
            counts |= self.are_read(bills[~counts], frozenset(figures_in_doubt(edition, statement))).take(
                bills
            )
        mask = np.zeros(frame.size, bool)
        mask[rows[counts]] = True
        return mask

    def are_read(self, bills: Array, figures: frozenset[str] | None = None) -> Array:
        """A mask, over all bills, of those given whose figures are read: one of `figures`, or else any."""
        waiting = mask_of(bills, len(self._wanted))
        read = np.zeros(len(self._wanted), bool)
        while waiting.any():
            found = self._first_read(waiting, figures or self._every_figure)
            read[found] = True
            waiting[found] = False
            waiting &= self._of_contracts_with(found)
        return read

    def _of_contracts_with(self, bills: Array) -> Array:
        """A mask, over all bills, of those whose contract has one of these."""
        owners = self._tables.bills.contract
        return mask_of(owners.take(bills), self._tables.size(CONTRACT)).take(owners)

    def _first_read(self, among: Array, figures: frozenset[str]) -> Array:
        """Some of the masked bills that are read. One mark hides another, so it may not be all of them."""
        # A mark is a status above every real fault's, from which the bill's row can be told.
        highest_mark = FIRST_FAULT + len(among)
        marks = np.where(among, highest_mark - np.arange(len(among)), KNOWN)
        return highest_mark - self._marks_arriving(MarkedBills(figures, marks), np.flatnonzero(among))

    def _marks_arriving(self, marked: MarkedBills, marked_bills: Array) -> Array:
        """The marks that reach a reported figure of the month's bills, or of their contracts."""
        tables = self._tables
        bills = np.flatnonzero(self._wanted & self._of_contracts_with(marked_bills))
        contracts = distinct(tables.bills.contract.take(marked_bills))
        frames = [Frame.of(tables, BILL, bills), Frame.of(tables, CONTRACT, contracts)]
        context = evolve(self._assumptions.context, marked=marked)
        with closing(Assumptions(context, self._assumptions.bill_edition)) as again:
            statuses = [
                np.atleast_1d(column.status)
                for frame in frames
                if frame.size
                for column in self._results(again, frame)
            ]
        arrived = np.concatenate([np.zeros(0, np.int64), *statuses])
        return distinct(arrived[arrived > FIRST_FAULT])


def with_first_periods_opened(tables: GrainTables, vocabulary: Vocabulary, contracts: Array) -> Facts:
    """The facts with a made-up reading day before each contract's first, to see what would be read."""
    facts, readings = tables.facts, tables.reading_days.events
    first = np.full(facts.contracts, LAST_DAY)
    np.minimum.at(first, readings.contract, readings.date)
    opening = EventTable(contracts, first.take(contracts) - _USUAL_PERIOD, np.zeros_like(contracts), {})
    name = vocabulary.with_role(*READING_ROLES)[0]
    with_openings = stack_events([facts.events.get(name, NO_EVENTS), opening], vocabulary.events[name].fields)
    return evolve(facts, events={**facts.events, name: with_openings})
