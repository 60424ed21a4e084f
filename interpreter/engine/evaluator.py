"""Evaluates a checked expression for every row of a frame at once."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, assert_never

from ..language.model import Clause, Edition
from ..language.syntax import expressions as e
from ..values.cells import Cells, choose, negate, settled, varies
from ..values.columns import blank, choose_values, constant
from ..values.problems import Place, Problem
from .column import NOT_APPLICABLE, Column, faults_only
from .forms import (
    aggregates,
    arithmetic,
    calendar_windows,
    functions,
    lookups,
    price_tables,
    standings,
)
from .frames import Frame
from .interfaces import CauseAndCure
from .recurrences import once_for_all_bills

if TYPE_CHECKING:
    from .figure_store import FigureStore


class Evaluator:
    """The evaluator of one clause's formulas, which reads figures from one store.

    It hands most nodes to a module of `forms/`, which knows it only as a `FormEvaluator`.
    """

    def __init__(self, store: "FigureStore", clause: Clause, edition: Edition | None = None) -> None:
        self.store = store
        self.clause = clause
        self.context = store.context
        self.basis_bits = store.context.basis_bits
        self.edition = edition or store.edition
        """The edition that the clause is written in. Inside `under the next edition`, the store's differs."""

    def evaluate(self, expression: e.Expression, frame: Frame) -> Column:
        """The value of a formula in each row of the frame."""
        node = e.closed(expression)
        if not frame.size:
            return Column(blank(node.type))
        match node:
            case e.Constant():
                return Column(constant(self.context.terms.vocabulary.coded(node.value), node.type))
            case e.Ref() | e.On():
                return lookups.read(self, node, frame)
            case e.Unary():
                return self._unary(node, frame)
            case e.Binary(operator="and" | "or"):
                return self._logical(node, frame)
            case e.Binary(operator="or else"):
                return self._or_else(node, frame)
            case e.Binary():
                return arithmetic.binary(self, node, frame)
            case e.Compare():
                return arithmetic.compare(
                    node.operators, [self.evaluate(each, frame) for each in node.operands]
                )
            case e.OneOf():
                subject = self.evaluate(node.subject, frame)
                found = arithmetic.one_of(subject, [self.evaluate(option, frame) for option in node.options])
                return Column.derived(negate(found.values), found) if node.negated else found
            case e.InSeason():
                return functions.in_season(node, self.evaluate(node.subject, frame))
            case e.InBand():
                found = price_tables.in_band(self, node.band, self.evaluate(node.subject, frame), frame)
                return Column.derived(negate(found.values), found) if node.negated else found
            case e.Conditional():
                return self._conditional(node, frame)
            case e.Rounded():
                return functions.rounded(self, node, frame)
            case e.Call():
                return functions.call(self, node, frame)
            case e.Among():
                return aggregates.among(self, node, frame)
            case e.Aggregate() | e.Standing():
                return once_for_all_bills(self.store.recurrences, node, frame, partial(self._over_rows, node))
            case e.Previous():
                return lookups.previous(self, node, frame)
            case e.Entry():
                return self.evaluate(node.amount, frame)
            case e.Table():
                return price_tables.table(self, node, frame)
            case e.Tiers():
                return arithmetic.within_digits(self, node, frame, price_tables.tiers(self, node, frame))
            case e.AsIf() | e.NextEdition():
                evaluator = self.elsewhere(node)
                return (
                    evaluator.evaluate(node.operand, frame) if evaluator else Column.not_applicable(node.type)
                )
            case e.Name():
                raise TypeError(node)  # The checker leaves none in terms that run.
            case _:
                assert_never(node)

    def _over_rows(self, node: e.Aggregate | e.Standing, frame: Frame) -> Column:
        if isinstance(node, e.Standing):
            column = standings.standing(self, node, frame)
        elif node.window:
            column = calendar_windows.over_window(self, node, frame)
        else:
            column = aggregates.aggregate(self, node, frame)
        return arithmetic.within_digits(self, node, frame, column)

    def elsewhere(self, node: e.AsIf | e.NextEdition) -> "Evaluator | None":
        """The evaluator for the operand of `as if` or `under the next edition`; None if there is no next."""
        store = self.store.supposing(node, self) if isinstance(node, e.AsIf) else self.store.next_edition()
        return Evaluator(store, self.clause, self.edition) if store else None

    def optional(self, node: e.Expression, frame: Frame) -> Column:
        """The value of a formula in which a fact that was left out does not apply, and is no fault."""
        if frame.size and isinstance(node, e.Ref | e.On):
            return lookups.read(self, node, frame, optional=True)
        return self.evaluate(node, frame)

    def branch(self, node: e.Expression, frame: Frame) -> Column:
        """The value of one of several alternatives, with a record in its basis that it was taken."""
        return self.evaluate(node, frame).with_basis(self.basis_bits.of(node.place))

    def fault(
        self,
        mask: Cells,
        frame: Frame,
        node: e.Node,
        explain: Callable[[int], CauseAndCure],
        locate: Callable[[int], Place] | None = None,
        is_gap: bool = False,
    ) -> Cells:
        """A status that marks the rows under the mask. `explain` gives a position's cause and cure."""

        def describe(position: int) -> Problem:
            place = (locate or frame.place)(position)
            return Problem(place, *explain(position), self.clause.title, (node.place,))

        return self.context.faults.where(mask, frame.size, describe, is_gap)

    def _unary(self, node: e.Unary, frame: Frame) -> Column:
        if node.operator.startswith("is"):
            operand = self.optional(node.operand, frame)
            known = operand.known
            values = known if node.operator == "is given" else negate(known)
            return Column(values, faults_only(operand.status), self.basis_bits.uncited(operand.basis, known))
        operand = self.evaluate(node.operand, frame)
        return Column.derived(negate(operand.values) if node.operator == "not" else -operand.values, operand)

    def _or_else(self, node: e.Binary, frame: Frame) -> Column:
        left = self.optional(node.left, frame)
        absent = settled(left.status == NOT_APPLICABLE)
        if varies(absent) and isinstance(node.right, e.Constant) and not self.basis_bits.traced:
            # A constant needs no frame of its own rows, which spares picking them out.
            values = choose_values(~absent, left.values, self.evaluate(node.right, frame).values)
            return Column(values, faults_only(left.status))
        chosen = frame.overlay(left, absent, partial(self.branch, node.right))
        return chosen.with_basis(self.basis_bits.uncited(left.basis))

    def _logical(self, node: e.Binary, frame: Frame) -> Column:
        """The value of `and` or `or`. The right side is read only where the left leaves the answer open."""
        left = self.evaluate(node.left, frame)
        right = partial(self.evaluate, node.right)
        if node.operator == "and":
            return frame.overlay(left, left.holds, right).with_basis(left.basis)
        result = frame.overlay(left, negate(left.holds), right)
        status = choose(result.holds, faults_only(left.status), left.status)
        return result.with_status(status).with_basis(self.basis_bits.uncited(left.basis))

    def _conditional(self, node: e.Conditional, frame: Frame) -> Column:
        test = self.evaluate(node.condition, frame)
        holds = test.holds
        branches = (
            (holds, partial(self.branch, node.then)),
            (negate(holds), partial(self.branch, node.otherwise)),
        )
        result = frame.branching(Column(blank(node.type)), branches)
        return result.with_status(faults_only(test.status)).with_basis(test.basis)
