"""Terms applied to facts. One contract is a batch of one, so there is no other way to compute a bill."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from functools import partial

import numpy as np

from ..language.checking.figure_order import MAX_DEPTH
from ..language.grains import BILL, BUILTINS, CONTRACT, IN_BILLS, PERIOD_FACTS, TOTAL
from ..language.model import Figure, Terms
from ..timeline.facts import Facts
from ..timeline.grain_tables import GrainTables
from ..values.cells import Array, Cells, both, choose, distinct, firsts_of, mask_of, settled, spread, take
from ..values.problems import Problem
from ..values.text import Text
from ..values.types import Type
from .basis import BasisBits
from .builtins import builtin_column
from .column import NOT_APPLICABLE, Column
from .drafts import check_has_total
from .figure_store import Assumptions, EvaluationContext, FigureStore
from .folding import Folding, before_first_edition, bills_before_the_terms, edition_on
from .frames import Frame
from .month.other_months import OtherMonths, with_first_periods_opened
from .month.reach import may_read_other_bills
from .month.unbilled_contracts import unbilled_contracts, unread_in
from .refusals import judge
from .verdicts import Verdicts
from .warnings.clauses import doubted
from .warnings.doubts import Doubts
from .warnings.events import EventWarnings
from .warnings.periods import PeriodWarnings
from .warnings.same_results import same_results
from .warnings.terms import terms_warnings
from .warnings.unread import UnreadWarnings

_STACK_PER_LEVEL = 16


class Computation:
    """One set of terms applied to the facts of some contracts.

    Making one folds the timeline. `bills` and `contracts` then evaluate rules.
    A fault refuses its own contract and no other: afterwards, see `verdicts`.

    With a `month`, the figures of other bills do not apply, and those count only where a rule reads them.
    """

    def __init__(
        self,
        terms: Terms,
        facts: Facts,
        readings: Mapping[str, str] | None = None,
        traced: bool = False,
        month: int | None = None,
    ) -> None:
        for name, choice in (readings or {}).items():
            terms.check_reading(name, choice)
        check_has_total(terms)
        sys.setrecursionlimit(max(sys.getrecursionlimit(), MAX_DEPTH * _STACK_PER_LEVEL))
        self.terms, unbilled = terms, GrainTables.unbilled(facts, terms.vocabulary)
        self.context = EvaluationContext(terms, unbilled, readings or {}, BasisBits(traced))
        self.assumptions = Assumptions(self.context)
        self.verdicts = Verdicts(facts.contracts, self.context.faults)
        self.contract_edition = edition_on(self.assumptions, unbilled.as_of)
        folding = Folding(self.assumptions, self.contract_edition, self.verdicts, month)
        self.tables, self._supply = folding.fold()
        self._unopened = folding.unopened
        self._month, self._judged = month, False
        self._others: OtherMonths | None = None
        self.wanted: Cells = True if month is None else settled(self.tables.bills.month == month)
        """Which of the bills are asked for."""

    @property
    def unread(self) -> Array:
        """The contracts that were in supply on the month's first day, and have no bill for it."""
        return (
            np.zeros(0, np.int64)
            if self._month is None
            else unread_in(self._month, self.tables, self._supply)
        )

    def bills(self, names: Iterable[str] | None = None) -> dict[str, Column]:
        """Columns over `tables.bills`: the period and what the terms report, or the names given."""
        names = (*PERIOD_FACTS, *self.terms.reported(BILL)) if names is None else names
        return self._judged_columns(BILL, names)

    def contracts(self, names: Iterable[str] | None = None) -> dict[str, Column]:
        return self._judged_columns(CONTRACT, self.terms.reported(CONTRACT) if names is None else names)

    def doubts(self) -> list[Doubts]:
        """The warnings, of refused contracts too. Ask once the figures are worked out."""
        tables, supply, vocabulary = self.tables, self._supply, self.terms.vocabulary
        found = [
            *PeriodWarnings(tables, supply, vocabulary, self._month),
            *EventWarnings(tables, supply, vocabulary, self._same_under),
            *UnreadWarnings(self.assumptions, supply, self._month),
            *terms_warnings(self.terms, tables.facts.contracts),
        ]
        if self._month is not None:
            found.append(unbilled_contracts(self._month, tables, self.unread))
        for store in self.assumptions.stores:
            for rule in store.edition.warnings:
                frame = Frame.of(self.tables, rule.statement.grain)
                if frame.size:
                    mine = settled(self.editions_at(frame) == store.position)
                    found += doubted(store, rule, frame, mine, self._other_months())
        return [each for each in found if len(each.contracts)]

    def close(self) -> None:
        """Ends its use. Its parts refer to each other, so their arrays would else wait for the collector."""
        self.assumptions.close()
        self._others = None
        self.context.faults.forget()

    def figure(self, name: str) -> Figure | None:
        """As the latest edition that has it defines it."""
        return next(
            (each.figures[name] for each in reversed(self.terms.editions) if name in each.figures), None
        )

    def type_of(self, name: str) -> Type:
        return (self.figure(name) or BUILTINS[name]).type

    def editions_at(self, frame: Frame) -> Cells:
        """A bill follows the edition in force on its first day; all else follows that in force at `as_of`."""
        if frame.innermost[1] in IN_BILLS:
            return self.assumptions.editions_at(frame)
        return take(self.contract_edition, frame.rows(CONTRACT))

    def column(self, name: str, frame: Frame) -> Column:
        """Any figure, or a built-in fact of bills, for the rows of a frame of its own grain."""
        if (figure := self.figure(name)) is None:
            column = frame.read(builtin_column(self.context, name), BUILTINS[name].grain)
            for store in self.assumptions.stores if self.context.basis_bits.traced else ():
                if clause := store.edition.period_clause:
                    mine = self.editions_at(frame) == store.position
                    column = column.with_basis(choose(mine, self.context.basis_bits.of(clause), 0, object))
            return column
        return self._figure_column(figure, self.assumptions, frame)

    def _figure_column(self, figure: Figure, assumptions: Assumptions, frame: Frame) -> Column:
        def own(store: FigureStore, rows: Frame) -> Column:
            return store.own(figure.name, figure.grain, figure.type, rows)

        return assumptions.by_edition(self.editions_at(frame), frame, figure.type, own)

    def _other_months(self) -> OtherMonths | None:
        def results(assumptions: Assumptions, frame: Frame) -> Iterator[Column]:
            for figure in self.terms.reported(frame.innermost[1]).values():
                if may_read_other_bills(self.terms, figure.name):
                    yield self._figure_column(figure, assumptions, frame)

        if self._others is None and self.wanted is not True:
            wanted = spread(self.wanted, len(self.tables.bills), bool)
            self._others = OtherMonths(self.assumptions, wanted, results)
        return self._others

    def _under(self, facts: Facts) -> closing["Computation"]:
        return closing(Computation(self.terms, facts, self.context.readings, month=self._month))

    def _same_under(self, facts: Facts, contracts: Array) -> Array:
        """For each of these contracts, whether those facts give it the same bills and figures."""
        given, supposed = self.tables.facts.of_only(contracts), facts.of_only(contracts)
        with self._under(given) as one, self._under(supposed) as other:
            return same_results(one, other)

    def _judged_columns(self, grain: str, names: Iterable[str]) -> dict[str, Column]:
        self._judge_refusals()
        frame = Frame.of(self.tables, grain)
        wanted = self.wanted if grain == BILL else True
        columns = {
            name: self.column(name, frame)
            if wanted is True or name in PERIOD_FACTS
            else frame.overlay(Column.not_applicable(self.type_of(name)), wanted, partial(self.column, name))
            for name in names
        }
        for column in columns.values():
            self.verdicts.add(frame, column.status, column.basis)
        if TOTAL in columns:
            lacking = settled(both(wanted, columns[TOTAL].status == NOT_APPLICABLE))
            self.verdicts.add(
                frame, self.context.faults.where(lacking, frame.size, partial(_no_total, frame))
            )
        return columns

    def _would_read_first_bill(self, contracts: Array) -> Array:
        """For each of them, whether a rule would read the bill of its first reading, if that had one."""
        asked = distinct(contracts)
        facts = with_first_periods_opened(self.tables, self.terms.vocabulary, asked).of_only(asked)
        with self._under(facts) as other:
            bills, others = other.tables.bills, other._other_months()
            firsts = np.flatnonzero(firsts_of(bills.contract) & (bills.month != self._month))
            readers = asked.take(bills.contract[others.read(firsts)]) if others else asked[:0]
            return mask_of(readers, self.tables.facts.contracts).take(contracts)

    def _judge_refusals(self) -> None:
        if self._judged:
            return
        self._judged, others = True, self._other_months()
        if others and len(early := bills_before_the_terms(self.terms, self.tables)):
            read = np.flatnonzero(others.read(early))
            self.verdicts.add_faults(before_first_edition(self.terms, self.tables, read))
        if len(self._unopened.contracts):
            self.verdicts.add_faults(
                self._unopened.only(self._would_read_first_bill(self._unopened.contracts))
            )
        listed = [(store, refusal) for store in self.assumptions.stores for refusal in store.edition.refusals]
        for store, refusal in sorted(listed, key=lambda pair: pair[1].statement.grain in IN_BILLS):
            frame = Frame.of(self.tables, refusal.statement.grain)
            if frame.size:
                mine = settled(self.editions_at(frame) == store.position)
                if others and refusal.statement.grain in IN_BILLS:
                    mine = settled(others.to_judge(store, refusal, frame, mine))
                verdict = frame.overlay(Column(False), mine, partial(judge, store, refusal))
                self.verdicts.add(frame, verdict.status, verdict.basis)


def _no_total(frame: Frame, position: int) -> Problem:
    bill = frame.subject(position)
    return Problem(
        frame.place(position),
        Text(
            f"{bill.ja}の total が、該当しない値を使っていて決まりません。",
            f"The total of {bill.en} uses a figure that does not apply to it.",
        ),
        Text(
            "その値を「sum of (…)」か「or else」で扱ってください。",
            "Provide for that with `sum of (…)` or `or else`.",
        ),
    )
