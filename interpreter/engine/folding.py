"""Folds the timeline into bills and segments, on the days that the clauses give."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from attrs import frozen

from ..language.grains import BILL, CONTRACT, END_DAY, START_DAY
from ..language.model import Terms
from ..language.vocabulary import Input
from ..timeline.bills import NEVER, Supply
from ..timeline.facts import ContractFaults
from ..timeline.grain_tables import GrainTables
from ..timeline.segments import Cuts, cuts_by_contract, cuts_for_all, revision_days
from ..timeline.sources import ByOption, Source
from ..values.cells import Array, Cells, choose, spread, take, uniform
from ..values.dates import FIRST_DAY, day_text
from ..values.problems import Problem
from ..values.text import Text, option_hint
from ..values.types import DATE
from .column import Column
from .faults import Verdicts
from .figure_store import Assumptions, FigureStore
from .frames import Frame
from .wording import CHECK_THE_DATES


def edition_on(terms: Terms, days: Array) -> Cells:
    """The position of the edition in force on each day. The first edition also takes earlier days."""
    later_editions = [edition.effective for edition in terms.editions[1:]]
    if not later_editions or not len(days):
        return 0
    return uniform(np.searchsorted(np.array(later_editions, np.int64), days, "right"))


@frozen(eq=False)
class Folded:
    """The finished tables, and what else the folding found."""

    tables: GrainTables
    supply: Supply
    unopened_in_other_months: ContractFaults
    """The periods of other months that make no bill, for lack of an opening day."""


class Folding:
    """The making of bills, and then of segments, from the events. Its faults go to the verdicts."""

    def __init__(
        self, assumptions: Assumptions, contract_edition: Cells, verdicts: Verdicts, month: int | None = None
    ) -> None:
        self._assumptions = assumptions
        self._context = assumptions.context
        self._contract_edition = contract_edition
        self._verdicts = verdicts
        self._month = month

    @property
    def _tables(self) -> GrainTables:
        """The tables of the stage that has been reached."""
        return self._context.tables

    def fold(self) -> Folded:
        """Makes the tables. The context moves on to each stage's, so figures found on the way are kept."""
        context = self._context
        for faults in self._tables.states.faults():
            self._verdicts.add_faults(faults)
        start_day, end_day = self._contract_day(START_DAY), self._contract_day(END_DAY)
        supply = self._supply(start_day, end_day)
        turns = self._turns()
        folded = self._tables.reading_days.fold(turns.values, supply, self._tables.as_of, self._month)
        context.tables = self._tables.with_bills(folded.bills)
        for faults in (*folded.faults, self._bills_too_early()):
            self._verdicts.add_faults(faults)
        self._assumptions.bill_edition = edition_on(context.terms, folded.bills.first)
        if context.basis_bits.traced:
            self._cite_first_and_last_days(supply, start_day, end_day, turns)
        cuts = [cut for store in self._assumptions.stores for cut in self._cuts_of_edition(store)]
        context.tables = self._tables.cut_at(cuts)
        return Folded(context.tables, supply, folded.unopened_in_other_months)

    def _contract_day(self, name: str) -> Column:
        """The figure `start_day` or `end_day` of each contract. A fault in it refuses the contract."""
        frame = Frame.of(self._tables, CONTRACT)
        column = self._assumptions.by_edition(
            self._contract_edition,
            frame,
            DATE,
            lambda store, rows: store.read_here(name, CONTRACT, DATE, rows),
        )
        self._verdicts.add(frame, column.status)
        return column

    def _start_event_days(self) -> Array:
        days = np.full(self._tables.facts.contracts, NEVER)
        days[self._tables.states.starts.contract] = self._tables.states.starts.date
        return days

    def _supply(self, start_day: Column, end_day: Column) -> Supply:
        """The days of supply. Where no clause gives a start, it is the day of the starting event."""
        contracts = self._tables.facts.contracts
        supply = Supply(
            starts=spread(choose(start_day.known, start_day.values, self._start_event_days()), contracts),
            ends=spread(choose(end_day.known, end_day.values, NEVER), contracts),
        )
        self._verdicts.add_faults(self._ends_before_start(supply))
        return supply

    def _bills_too_early(self) -> ContractFaults:
        """A fault for each wanted bill that starts before the first edition."""
        terms, tables = self._context.terms, self._tables
        early = bills_before_the_terms(terms, tables)
        if self._month is not None:
            early = early[tables.bills.month.take(early) == self._month]
        return before_first_edition(terms, tables, early)

    def _cite_first_and_last_days(
        self, supply: Supply, start_day: Column, end_day: Column, turns: Column
    ) -> None:
        """Records which clauses set each bill's two ends: those of the supply, or those of its readings."""
        bills, context = self._tables.bills, self._context
        owners = bills.contract
        # A start that is simply the day of its event owes nothing to a clause.
        start_is_moved = supply.starts != self._start_event_days()
        by_start = (bills.first == supply.starts[owners]) & start_is_moved[owners]
        by_end = bills.until == supply.ends[owners]
        opened, closed = take(turns.basis, bills.opening), take(turns.basis, bills.closing)
        context.first_day_basis = choose(by_start, take(start_day.basis, owners), opened, object)
        context.last_day_basis = choose(by_end, take(end_day.basis, owners), closed, object)

    def _stated_days(self, keyword: str, event: str, store: FigureStore, frame: Frame) -> list[Column]:
        """The day that each `turn periods` or `split segments` statement gives for these events."""
        columns = []
        for cut in store.edition.cuts:
            if (cut.statement.keyword, cut.statement.grain) == (keyword, event):
                day = store.evaluator_for(cut.clause).optional(cut.statement.day, frame)
                day = day.with_basis(self._context.basis_bits.of(cut.clause, cut.statement.place))
                self._verdicts.add(frame, day.status, 0 if day.known is False else day.basis)
                columns.append(day)
        return columns

    def _turns(self) -> Column:
        """The day on which each reading turns the period: its date, unless a clause gives another."""
        readings = self._tables.reading_days
        if not len(readings.events) or not any(edition.cuts for edition in self._context.terms.editions):
            return Column(readings.events.date)
        parts: list[tuple[Array | slice, Column]] = []
        for event, span in readings.spans.items():
            frame = Frame.of(self._tables, event)
            editions = take(self._contract_edition, frame.rows(CONTRACT))
            turns = self._assumptions.by_edition(editions, frame, DATE, partial(self._turns_of, event))
            parts.append((span, turns))
        return Column.assembled(parts, len(readings.events))

    def _turns_of(self, event: str, store: FigureStore, frame: Frame) -> Column:
        turns = frame.read(Column(self._tables.events[event].date), event)
        for day in self._stated_days("turn periods", event, store, frame):
            basis = choose(day.known, day.basis, 0, object)
            turns = Column(choose(day.known, day.values, turns.values), basis=basis)
        return turns

    def _cuts_of_edition(self, store: FigureStore) -> Iterator[Cuts]:
        """The cuts that an edition makes in the bills that are under it."""
        for cuts in self._cuts_wanted_by(store):
            governed = take(self._assumptions.bill_edition, cuts.bills) == store.position
            yield cuts.only(spread(governed, len(cuts.bills)))

    def _cuts_wanted_by(self, store: FigureStore) -> Iterator[Cuts]:
        """The cuts that an edition would make in any bill: at fixed days, at changes, and where it says."""
        tables, bills, edition = self._tables, self._tables.bills, store.edition
        yield cuts_for_all(bills, np.array(sorted(edition.split_days), np.int64))
        for name in edition.split_by:
            if name in edition.vocabulary.attributes:
                yield cuts_by_contract(bills, *tables.states.changes(name))
            else:
                yield from self._cuts_at_revisions(
                    tables.facts.inputs.get(name), edition.vocabulary.inputs[name]
                )
        for event in {cut.statement.grain for cut in edition.cuts}:
            frame = Frame.of(tables, event)
            for day in self._stated_days("split segments", event, store, frame):
                known = spread(day.known, frame.size)
                contracts, days = tables.events[event].contract, spread(day.values, frame.size)
                yield cuts_by_contract(bills, contracts[known], days[known])

    def _cuts_at_revisions(self, source: Source | None, declared: Input) -> Iterator[Cuts]:
        """The cuts where an input takes a new value. One area's new price cuts only that area's bills."""
        if not isinstance(source, ByOption):
            yield cuts_for_all(self._tables.bills, revision_days(source))
            return
        for branch in source.sources.values():
            for cuts in self._cuts_at_revisions(branch, declared):
                if len(cuts.bills):
                    yield from self._cuts_of_takers(cuts, source, branch, source.attribute or declared.by)

    def _cuts_of_takers(self, cuts: Cuts, source: ByOption, branch: Source, attribute: str) -> Iterator[Cuts]:
        """The cuts, among these, of the contracts whose attribute picks this branch on the day of the cut."""
        states, vocabulary = self._tables.states, self._context.terms.vocabulary
        option = states.read(attribute, states.at(self._tables.bills.contract[cuts.bills], cuts.days))
        for taken, rows in source.rows_by_source(option.values, option.given, len(cuts.bills), vocabulary):
            if taken is branch:
                yield cuts.only(rows)

    def _ends_before_start(self, supply: Supply) -> ContractFaults:
        contracts = np.flatnonzero((supply.ends < supply.starts) & (supply.starts != NEVER))

        def describe(position: int) -> Problem:
            contract = int(contracts[position])
            start, end = day_text(supply.starts[contract]), day_text(supply.ends[contract])
            cause = Text(
                f"契約が、開始日 {start} より前の {end} に終了します。",
                f"The contract ends on {end}, before it starts on {start}.",
            )
            return Problem(self._tables.place(CONTRACT, contract), cause, CHECK_THE_DATES)

        return ContractFaults(contracts, describe)


def _first_day_in_force(terms: Terms) -> int:
    """The day from which the terms apply. An edition that the user has pinned applies to any day."""
    effective = terms.editions[0].effective
    return FIRST_DAY if terms.pinned or effective is None else effective


def bills_before_the_terms(terms: Terms, tables: GrainTables) -> Array:
    """The rows of the bills that start before the first edition."""
    return np.flatnonzero(tables.bills.first < _first_day_in_force(terms))


def before_first_edition(terms: Terms, tables: GrainTables, bills: Array) -> ContractFaults:
    """A fault for each of these bills, which start before the first edition."""

    def describe(position: int) -> Problem:
        row = int(bills[position])
        day = day_text(_first_day_in_force(terms))
        cause = Text.of(
            "{bill}は {first} に始まりますが、{terms} の最初の版は {day} からです。",
            "The first edition of {terms} is from {day}, but {bill} starts on {first}.",
            bill=tables.subject(BILL, row),
            first=day_text(tables.bills.first[row]),
            terms=terms.name,
            day=day,
        )
        hint = option_hint("edition", f"--edition {day} でこの版を当てはめて", f"with --edition {day}", day)
        cure = Text.of(
            "その請求を外すか、{hint}ください。",
            "Leave that bill out, or apply the edition anyway {hint}.",
            hint=hint,
        )
        return Problem(tables.place(BILL, row), cause, cure)

    return ContractFaults(tables.bills.contract[bills], describe)
