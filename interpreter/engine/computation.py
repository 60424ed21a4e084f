"""Applies terms to facts. One contract is a batch of one, so there is no other way to compute a bill."""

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
from ..values.types import Type
from .basis import BasisBits
from .column import NOT_APPLICABLE, Column
from .context import EvaluationContext
from .faults import Verdicts
from .figure_store import Assumptions, FigureStore
from .folding import Folding, before_first_edition, bills_before_the_terms, edition_on
from .frames import Frame
from .month.other_months import OtherMonths, with_first_periods_opened
from .month.unbilled_contracts import contracts_without_a_bill, unbilled_contracts
from .reach import may_read_other_bills
from .refusals import check_has_total, refused_rows, total_does_not_apply
from .warnings.clauses import clause_warnings
from .warnings.doubts import ContractDoubts
from .warnings.events import EventWarnings
from .warnings.periods import PeriodWarnings
from .warnings.same_results import RunOutcome, same_results
from .warnings.terms import terms_warnings
from .warnings.unread import UnreadWarnings

_STACK_PER_LEVEL = 16
"""The number of Python calls to allow for each level to which formulas and figures may nest."""


class Computation:
    """One set of terms applied to the facts of some contracts.

    Making one folds the timeline. `bills` and `contracts` then evaluate rules.
    A fault refuses its own contract and no other: afterwards, see `verdicts`.

    With a `month`, only that month's bills get figures. A fault in another counts only if a rule reads it.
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
        self.terms = terms
        unbilled = GrainTables.before_billing(facts, terms.vocabulary)
        self.context = EvaluationContext(terms, unbilled, readings or {}, BasisBits(traced))
        self.assumptions = Assumptions(self.context)
        self.verdicts = Verdicts(facts.contracts, self.context.faults)
        self.contract_edition = edition_on(terms, unbilled.as_of)
        """The position of the edition that is in force at each contract's `as_of`."""
        self._folded = Folding(self.assumptions, self.contract_edition, self.verdicts, month).fold()
        self.tables = self._folded.tables
        self.wanted: Cells = True if month is None else settled(self.tables.bills.month == month)
        """A mask of the bills that are asked for."""
        self._month = month
        self._has_judged_refusals = False
        self._kept_other_months: OtherMonths | None = None

    @property
    def unread(self) -> Array:
        """The contracts that were in supply on the month's first day, and have no bill for it."""
        if self._month is None:
            return np.zeros(0, np.int64)
        return contracts_without_a_bill(self._month, self.tables, self._folded.supply)

    def bills(self, names: Iterable[str] | None = None) -> dict[str, Column]:
        """Columns over `tables.bills`: the period and what the terms report, or the names given."""
        names = (*PERIOD_FACTS, *self.terms.reported(BILL)) if names is None else names
        return self._judged_columns(BILL, names)

    def contracts(self, names: Iterable[str] | None = None) -> dict[str, Column]:
        """Columns over the contracts: what the terms report, or the names given."""
        return self._judged_columns(CONTRACT, self.terms.reported(CONTRACT) if names is None else names)

    def doubts(self) -> list[ContractDoubts]:
        """The warnings, of refused contracts too. Ask once the figures are worked out."""
        tables, supply, vocabulary = self.tables, self._folded.supply, self.terms.vocabulary
        found = [
            *PeriodWarnings(tables, supply, vocabulary, self._month),
            *EventWarnings(tables, supply, vocabulary, self._same_under),
            *UnreadWarnings(self.assumptions, supply, self._month),
            *terms_warnings(self.terms, tables.facts.contracts),
        ]
        if self._month is not None:
            found.append(unbilled_contracts(self._month, tables, self.unread))
        found += self._clause_warnings()
        return [each for each in found if len(each.contracts)]

    def close(self) -> None:
        """Frees its arrays. Its parts refer to each other, so they would else wait for the collector."""
        self.assumptions.close()
        self._kept_other_months = None
        self.context.faults.forget()

    def figure(self, name: str) -> Figure | None:
        """The figure of this name, as the latest edition that has it defines it."""
        for edition in reversed(self.terms.editions):
            if name in edition.figures:
                return edition.figures[name]
        return None

    def type_of(self, name: str) -> Type:
        """The type of a figure, or of a built-in fact."""
        return (self.figure(name) or BUILTINS[name]).type

    def editions_at(self, frame: Frame) -> Cells:
        """The position of each row's edition: that of its bill's first day, or else that of `as_of`."""
        _, grain = frame.innermost
        if grain in IN_BILLS:
            return self.assumptions.editions_at(frame)
        return take(self.contract_edition, frame.rows(CONTRACT))

    def column(self, name: str, frame: Frame) -> Column:
        """Any figure, or a built-in fact of bills, for the rows of a frame of its own grain."""
        figure = self.figure(name)
        if figure is None:
            return self._builtin_column(name, frame)
        return self._figure_column(figure, self.assumptions, frame)

    def _governed(self, store: FigureStore, frame: Frame) -> Cells:
        """A mask of the rows that are under the store's edition."""
        return settled(self.editions_at(frame) == store.position)

    def _builtin_column(self, name: str, frame: Frame) -> Column:
        """A built-in fact. In a traced run it cites the clause that sets the billing period."""
        column = frame.read(self.context.builtin(name), BUILTINS[name].grain)
        basis_bits = self.context.basis_bits
        if not basis_bits.traced:
            return column
        for store in self.assumptions.stores:
            if clause := store.edition.period_clause:
                column = column.with_basis(
                    choose(self._governed(store, frame), basis_bits.of(clause), 0, object)
                )
        return column

    def _figure_column(self, figure: Figure, assumptions: Assumptions, frame: Frame) -> Column:
        def read_from(store: FigureStore, rows: Frame) -> Column:
            return store.read_here(figure.name, figure.grain, figure.type, rows)

        return assumptions.by_edition(self.editions_at(frame), frame, figure.type, read_from)

    def _judged_columns(self, grain: str, names: Iterable[str]) -> dict[str, Column]:
        """The columns of these names over a whole table. A fault in any refuses its contract."""
        if not self._has_judged_refusals:
            self._has_judged_refusals = True
            self._judge_periods_of_other_months()
            self._judge_refuse_statements()
        frame = Frame.of(self.tables, grain)
        wanted = self.wanted if grain == BILL else True
        columns = {name: self._wanted_column(name, frame, wanted) for name in names}
        for column in columns.values():
            self.verdicts.add(frame, column.status, column.basis)
        if TOTAL in columns:
            lacking = settled(both(wanted, columns[TOTAL].status == NOT_APPLICABLE))
            faults = self.context.faults.where(
                lacking, frame.size, partial(total_does_not_apply, frame), is_gap=True
            )
            self.verdicts.add(frame, faults)
        return columns

    def _wanted_column(self, name: str, frame: Frame, wanted: Cells) -> Column:
        """A figure for the wanted rows alone. The days of a period are given for every bill."""
        if wanted is True or name in PERIOD_FACTS:
            return self.column(name, frame)
        return frame.overlay(Column.not_applicable(self.type_of(name)), wanted, partial(self.column, name))

    def _judge_refuse_statements(self) -> None:
        """Tests each `refuse`: first those about a contract or an event, and then those about bills."""
        other_months = self._other_months()
        listed = [(store, refusal) for store in self.assumptions.stores for refusal in store.edition.refusals]
        for store, refusal in sorted(listed, key=lambda pair: pair[1].statement.grain in IN_BILLS):
            frame = Frame.of(self.tables, refusal.statement.grain)
            if not frame.size:
                continue
            judged = self._governed(store, frame)
            if other_months and refusal.statement.grain in IN_BILLS:
                judged = settled(other_months.rows_to_judge(store, refusal, frame, judged))
            verdict = frame.overlay(Column(False), judged, partial(refused_rows, store, refusal))
            self.verdicts.add(frame, verdict.status, verdict.basis)

    def _clause_warnings(self) -> Iterator[ContractDoubts]:
        for store in self.assumptions.stores:
            for rule in store.edition.warnings:
                frame = Frame.of(self.tables, rule.statement.grain)
                if frame.size:
                    governed = self._governed(store, frame)
                    yield from clause_warnings(store, rule, frame, governed, self._other_months())

    def _other_months(self) -> OtherMonths | None:
        """The judge of which unwanted bills count, or None if every bill is wanted."""
        if self._kept_other_months is None and self.wanted is not True:
            wanted = spread(self.wanted, len(self.tables.bills), bool)
            self._kept_other_months = OtherMonths(self.assumptions, wanted, self._far_reaching_results)
        return self._kept_other_months

    def _far_reaching_results(self, assumptions: Assumptions, frame: Frame) -> Iterator[Column]:
        """The reported figures of the frame's grain that may read a bill other than the row's own."""
        _, grain = frame.innermost
        for figure in self.terms.reported(grain).values():
            if may_read_other_bills(self.terms, figure.name):
                yield self._figure_column(figure, assumptions, frame)

    def _judge_periods_of_other_months(self) -> None:
        """Refuses a contract whose rules read an unwanted bill that predates the terms, or is unopened."""
        other_months = self._other_months()
        if other_months and len(early := bills_before_the_terms(self.terms, self.tables)):
            read = np.flatnonzero(other_months.are_read(early))
            self.verdicts.add_faults(before_first_edition(self.terms, self.tables, read))
        unopened = self._folded.unopened_in_other_months
        if len(unopened.contracts):
            self.verdicts.add_faults(unopened.only(self._would_read_first_bill(unopened.contracts)))

    def _would_read_first_bill(self, contracts: Array) -> Array:
        """A mask of those contracts in which a rule would read the first reading's bill, if it had one."""
        asked = distinct(contracts)
        facts = with_first_periods_opened(self.tables, self.terms.vocabulary, asked).of_only(asked)
        with self._under(facts) as trial:
            bills, other_months = trial.tables.bills, trial._other_months()
            first_bills = np.flatnonzero(firsts_of(bills.contract) & (bills.month != self._month))
            readers = asked[:0]
            if other_months:
                readers = asked.take(bills.contract[other_months.are_read(first_bills)])
            return mask_of(readers, self.tables.facts.contracts).take(contracts)

    def _under(self, facts: Facts) -> closing["Computation"]:
        """A computation like this one on other facts, for use in a `with`."""
        return closing(Computation(self.terms, facts, self.context.readings, month=self._month))

    def _same_under(self, facts: Facts, contracts: Array) -> Array:
        """A mask of those contracts which the other facts give the same bills and figures."""
        given_facts, other_facts = self.tables.facts.of_only(contracts), facts.of_only(contracts)
        with self._under(given_facts) as given, self._under(other_facts) as trial:
            return same_results(given._outcome(), trial._outcome())

    def _outcome(self) -> RunOutcome:
        bills, contracts = self.bills(), self.contracts()
        return RunOutcome(self.tables.bills, bills, contracts, self.verdicts.refused)
