"""Folds the timeline into bills and segments, on the days that the clauses give."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..language.grains import BILL, CONTRACT, END_DAY, START_DAY
from ..language.model import Terms
from ..timeline.bills import NEVER
from ..timeline.facts import ContractFaults
from ..timeline.grain_tables import GrainTables
from ..timeline.segments import Cuts, cuts_by_contract, cuts_for_all, revision_days
from ..timeline.sources import ByOption
from ..values.cells import Array, Cells, choose, spread, take
from ..values.dates import FIRST_DAY, day_text
from ..values.problems import Problem
from ..values.text import Text, option_hint
from ..values.types import DATE
from .column import Column
from .evaluator import Evaluator
from .figure_store import Assumptions, FigureStore
from .forms.input_keys import by_source
from .frames import Frame
from .verdicts import Verdicts
from .warnings.periods import Supply


def edition_on(assumptions: Assumptions, days: Array) -> Cells:
    """The position of the edition in force on each day; the first edition also takes earlier days."""
    later = [edition.effective for edition in assumptions.context.terms.editions[1:]]
    positions = (
        np.searchsorted(np.array(later, np.int64), days, "right") if later and len(days) else np.zeros(1, int)
    )
    return int(positions[0]) if positions.min() == positions.max() else positions


class Folding:
    """The making of bills and then segments from the events. Its faults go to the verdicts."""

    def __init__(
        self, assumptions: Assumptions, contract_edition: Cells, verdicts: Verdicts, month: int | None = None
    ) -> None:
        self._month = month
        self.unopened: ContractFaults
        """Once folded: the periods of other months that make no bill for lack of an opening day."""
        self._assumptions, self._contract_edition, self._verdicts = assumptions, contract_edition, verdicts
        self._context = assumptions.context

    @property
    def _tables(self) -> GrainTables:
        """Those of the stage that has been reached."""
        return self._context.tables

    def fold(self) -> tuple[GrainTables, Supply]:
        """The context moves on to each stage's tables, so figures that are worked out on the way are kept."""
        context = self._context
        context.tables, supply = self._billed()
        context.tables = self._tables.cut_at(
            [cut for store in self._assumptions.stores for cut in self._cuts_under(store)]
        )
        return context.tables, supply

    def _billed(self) -> tuple[GrainTables, Supply]:
        tables, context = self._tables, self._context
        for faults in tables.states.faults():
            self._verdicts.add_faults(faults)
        start, end = self._day(START_DAY), self._day(END_DAY)
        started = np.full(tables.facts.contracts, NEVER)
        started[tables.states.starts.contract] = tables.states.starts.date
        starts = spread(choose(start.known, start.values, started), len(started))
        ends = spread(choose(end.known, end.values, NEVER), len(started))
        self._verdicts.add_faults(self._ends_before_start(starts, ends))
        turns = self._turns()
        bills, reading_faults, self.unopened = tables.reading_days.fold(
            turns.values, starts, ends, tables.as_of, self._month
        )
        billed = tables.with_bills(bills)
        early = bills_before_the_terms(context.terms, billed)
        early = early if self._month is None else early[bills.month.take(early) == self._month]
        for faults in (*reading_faults, before_first_edition(context.terms, billed, early)):
            self._verdicts.add_faults(faults)
        self._assumptions.bill_edition = edition_on(self._assumptions, bills.first)
        if context.basis_bits.traced:
            # A start that is simply the day of its event owes nothing to a clause.
            by_start = (bills.first == starts[bills.contract]) & (starts != started)[bills.contract]
            by_end = bills.until == ends[bills.contract]
            opened, closed = take(turns.basis, bills.opening), take(turns.basis, bills.closing)
            context.first_day_basis = choose(by_start, take(start.basis, bills.contract), opened, object)
            context.last_day_basis = choose(by_end, take(end.basis, bills.contract), closed, object)
        return billed, Supply(starts, ends)

    def _day(self, name: str) -> Column:
        frame = Frame.of(self._tables, CONTRACT)
        column = self._assumptions.by_edition(
            self._contract_edition, frame, DATE, lambda store, rows: store.own(name, CONTRACT, DATE, rows)
        )
        self._verdicts.add(frame, column.status)
        return column

    def _cut_days(self, keyword: str, event: str, store: FigureStore, frame: Frame) -> list[Column]:
        cuts = (
            cut
            for cut in store.edition.cuts
            if (cut.statement.keyword, cut.statement.grain) == (keyword, event)
        )
        columns = [
            Evaluator(store, cut.clause)
            .optional(cut.statement.day, frame)
            .with_basis(self._context.basis_bits.of(cut.clause, cut.statement.place))
            for cut in cuts
        ]
        for column in columns:
            self._verdicts.add(frame, column.status, column.basis if column.known is not False else 0)
        return columns

    def _turns(self) -> Column:
        """The day on which each reading turns the period: its own, unless a clause gives another."""
        readings = self._tables.reading_days
        if not len(readings.events) or not any(edition.cuts for edition in self._context.terms.editions):
            return Column(readings.events.date)

        def turned(event: str, store: FigureStore, frame: Frame) -> Column:
            column = frame.read(Column(self._tables.events[event].date), event)
            for day in self._cut_days("turn periods", event, store, frame):
                column = Column(
                    choose(day.known, day.values, column.values),
                    basis=choose(day.known, day.basis, 0, object),
                )
            return column

        parts: list[tuple[Array | slice, Column]] = []
        for event, span in readings.spans.items():
            frame = Frame.of(self._tables, event)
            editions = take(self._contract_edition, frame.rows(CONTRACT))
            parts.append((span, self._assumptions.by_edition(editions, frame, DATE, partial(turned, event))))
        return Column.assembled(parts, len(readings.events))

    def _cuts_under(self, store: FigureStore) -> Iterator[Cuts]:
        for rows, days in self._cuts_of(store):
            mine = spread(take(self._assumptions.bill_edition, rows) == store.position, len(rows))
            yield rows[mine], days[mine]

    def _cuts_of(self, store: FigureStore) -> Iterator[Cuts]:
        tables, bills, edition = self._tables, self._tables.bills, store.edition
        yield cuts_for_all(bills, np.array(sorted(edition.split_days), np.int64))
        for name in edition.split_by:
            source = tables.facts.inputs.get(name)
            if name in edition.vocabulary.attributes:
                yield cuts_by_contract(bills, *tables.states.changes(name))
            elif isinstance(source, ByOption):
                yield from self._cuts_by_option(source, edition.vocabulary.inputs[name].by)
            else:
                yield cuts_for_all(bills, revision_days(source))
        for event in {cut.statement.grain for cut in edition.cuts}:
            frame = Frame.of(tables, event)
            for day in self._cut_days("split segments", event, store, frame):
                known = spread(day.known, frame.size)
                yield cuts_by_contract(
                    bills, tables.events[event].contract[known], spread(day.values, frame.size)[known]
                )

    def _cuts_by_option(self, source: ByOption, by: str) -> Iterator[Cuts]:
        states, bills, vocabulary = self._tables.states, self._tables.bills, self._context.terms.vocabulary
        for own in source.sources.values():
            below = (
                self._cuts_by_option(own, by)
                if isinstance(own, ByOption)
                else [cuts_for_all(bills, revision_days(own))]
            )
            for rows, days in (each for each in below if len(each[0])):
                option = states.read(source.attribute or by, states.at(bills.contract[rows], days))
                for taken, mine in by_source(source, option, len(rows), vocabulary):
                    if taken is own:
                        yield rows[mine], days[mine]

    def _ends_before_start(self, starts: Array, ends: Array) -> ContractFaults:
        contracts = np.flatnonzero((ends < starts) & (starts != NEVER))

        def describe(position: int) -> Problem:
            contract = int(contracts[position])
            start, end = day_text(starts[contract]), day_text(ends[contract])
            cause = Text(
                f"契約が、開始日 {start} より前の {end} に終了します。",
                f"The contract ends on {end}, before it starts on {start}.",
            )
            return Problem(
                self._tables.place(CONTRACT, contract),
                cause,
                Text("日付を確かめてください。", "Check the dates."),
            )

        return ContractFaults(contracts, describe)


def _since(terms: Terms) -> int:
    effective = terms.editions[0].effective
    return FIRST_DAY if terms.pinned or effective is None else effective


def bills_before_the_terms(terms: Terms, tables: GrainTables) -> Array:
    return np.flatnonzero(tables.bills.first < _since(terms))


def before_first_edition(terms: Terms, tables: GrainTables, rows: Array) -> ContractFaults:
    bills = tables.bills

    def describe(position: int) -> Problem:
        row, day = int(rows[position]), day_text(_since(terms))
        bill, first = tables.subject(BILL, row), day_text(bills.first[row])
        return Problem(
            tables.place(BILL, row),
            Text.of(
                "{bill}は {first} に始まりますが、{terms} の最初の版は {day} からです。",
                "The first edition of {terms} is from {day}, but {bill} starts on {first}.",
                bill=bill,
                first=first,
                terms=terms.name,
                day=day,
            ),
            Text.of(
                "その請求を外すか、{hint}ください。",
                "Leave that bill out, or apply the edition anyway {hint}.",
                hint=option_hint(
                    "edition", f"--edition {day} でこの版を当てはめて", f"with --edition {day}", argument=day
                ),
            ),
        )

    return ContractFaults(bills.contract[rows], describe)
