"""What a bill's total is made of, found by following its sums. The parts always add up to it exactly."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import assert_never

import numpy as np
from attrs import evolve, frozen

from ..engine.evaluator import Evaluator
from ..engine.frames import Frame
from ..engine.result import Result
from ..engine.rules import Stage, stages
from ..language.grains import BILL, TOTAL
from ..language.model import Clause
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment
from ..values.cells import some
from ..values.text import Text
from ..values.types import AMOUNT
from ..values.units import ONE

REST = "(rest)"
"""The name of the part that no figure accounts for. No figure can have this name."""
_REST_LABEL = Text("端数・その他", "Rounding and other")


@frozen
class TotalPart:
    """An amount that goes into a bill's total."""

    name: str
    label: Text
    amount: Fraction
    """The amount in yen, which is negative if it lowers the total."""
    clauses: tuple[Clause, ...] = ()
    """The clauses whose rules give the amount itself, and not those of the figures behind it."""


def total_billed(result: Result) -> Fraction:
    """The sum of the totals of all a result's bills, in yen."""
    return sum((Fraction(bill[TOTAL].raw) for bill in result.bills), Fraction(0))


def parts_of_total(result: Result, bill: int) -> list[TotalPart]:
    """The parts of the total of the bill at this position, ending with whatever rounding leaves over."""
    found = summed_by_name(_Breakdown(result, bill).inside(TOTAL))
    rest = Fraction(result.bills[bill][TOTAL].raw) - sum(part.amount for part in found)
    return [*found, TotalPart(REST, _REST_LABEL, rest)] if rest else found


def summed_by_name(parts: Iterable[TotalPart]) -> list[TotalPart]:
    """The parts summed by name, in the order first met, with the rest last."""
    merged: dict[str, TotalPart] = {}
    for part in parts:
        known = merged.get(part.name, evolve(part, amount=Fraction(0)))
        clauses = tuple(dict.fromkeys((*known.clauses, *part.clauses)))
        merged[part.name] = evolve(known, amount=known.amount + part.amount, clauses=clauses)
    return sorted(merged.values(), key=lambda part: part.name == REST)


class _Breakdown:
    """One bill's total, taken apart down to the reported lines by the rules and branches that it took."""

    def __init__(self, result: Result, bill: int) -> None:
        self._reported = result.bills[bill]
        self._edition = self._reported.edition
        self._store = result.computation.assumptions.stores[result.terms.editions.index(self._edition)]
        self._frame = Frame.of(result.computation.tables, BILL, np.array([bill]))

    def inside(self, name: str) -> list[TotalPart]:
        """The parts that a figure is made of.

        There are none if it is no sum of others, and is not adjusted.
        """
        rule, *adjustments = self._taken(name)
        parts = list(self._terms(rule, self._frame))
        if not parts and adjustments:
            parts = [self._whole(name, [rule])]
        for before, stage in zip([rule, *adjustments], adjustments, strict=False):
            parts += self._change(name, before, stage)
        return parts

    def _taken(self, name: str) -> list[Stage]:
        """The rule and the adjustments of a figure that applied to this bill."""
        every = stages(self._store, self._edition.figures[name], self._frame)
        return [stage for stage in every if some(stage.applied)]

    def _whole(self, name: str, taken: Sequence[Stage]) -> TotalPart:
        """A figure as one part, with its value after the last of these stages."""
        clauses = tuple(dict.fromkeys(stage.provision.clause for stage in taken))
        label = Text("調整前の金額", "Before adjustments") if name == TOTAL else self._edition.label_of(name)
        return TotalPart(name, label, taken[-1].column.values.at(0), clauses)

    def _change(self, name: str, before: Stage, stage: Stage) -> list[TotalPart]:
        """The parts by which an adjustment changes a figure: the lines that it adds, or else itself."""
        adjustment = stage.provision.statement
        assert isinstance(adjustment, Adjustment)
        change = (stage.column.values - before.column.values).at(0)
        lines = list(self._terms(stage, self._frame.adjusting(before.column)))
        if sum(part.amount for part in lines) == change:
            return lines
        if abs(change) < 1:  # It only rounds, which goes into the rest.
            return []
        label = adjustment.label or Text.same(adjustment.name)
        return [TotalPart(f"{name}.{adjustment.name}", label, change, (stage.provision.clause,))]

    def _terms(self, stage: Stage, frame: Frame) -> Iterator[TotalPart]:
        """The parts that one stage's formula adds up. A reported figure is not taken apart further."""
        evaluator = Evaluator(self._store, stage.provision.clause)
        for sign, name in _summands(evaluator, frame, stage.provision.statement.value, 1):
            inner = [] if name in self._reported else self.inside(name)
            for part in inner or [self._whole(name, self._taken(name))]:
                yield evolve(part, amount=sign * part.amount)


def _summands(evaluator: Evaluator, frame: Frame, node: e.Expression, sign: int) -> Iterator[tuple[int, str]]:
    """The names of the bill's figures that a formula adds, with the sign 1, or takes away, with −1."""
    if node.type != AMOUNT or _value(evaluator, frame, node) is None:
        return
    if isinstance(node, e.Ref) and node.kind == "figure" and node.grain == BILL:
        yield sign, node.name
    for operand_sign, operand in _signed_operands(evaluator, frame, node):
        yield from _summands(evaluator, frame, operand, sign * operand_sign)


def _signed_operands(
    evaluator: Evaluator, frame: Frame, expression: e.Expression
) -> list[tuple[int, e.Expression]]:
    """The operands whose amounts pass into a formula's on this bill, each with its sign."""
    value = partial(_value, evaluator, frame)
    match node := e.closed(expression):
        case e.Binary(operator="+" | "−"):
            return [(1, node.left), (1 if node.operator == "+" else -1, node.right)]
        case e.Binary(operator="×") if ONE in (node.left.type.unit, node.right.type.unit):
            # Tax on top of a sum leaves its lines as they are. A small share of them is no sum of them.
            factor = value(node.left if node.left.type.unit == ONE else node.right)
            return [(1, node.left), (1, node.right)] if factor and 1 <= factor < 2 else []
        case e.Binary(operator="or else"):
            return [(1, node.right if value(node.left) is None else node.left)]
        case e.Unary():
            return [(-1, node.operand)]
        case e.Rounded():
            return [(1, node.operand)]
        case e.Conditional():
            holds = some(evaluator.evaluate(node.condition, frame).holds)
            return [(1, node.then if holds else node.otherwise)]
        case e.Among(operator="sum"):
            return [(1, each) for each in node.operands]
        case e.Among():
            return [(1, next(each for each in node.operands if value(each) == value(node)))]
        case (
            e.Constant() | e.Name() | e.Ref() | e.On() | e.Binary() | e.Call() | e.Aggregate() | e.Table()
            | e.Tiers() | e.AsIf() | e.NextEdition() | e.Previous() | e.Standing() | e.Entry()
        ):  # fmt: skip
            return []  # An amount of its own, and no sum of the bill's figures.
        case e.Compare() | e.OneOf() | e.InSeason() | e.InBand():
            return []  # Never an amount.
        case _:
            assert_never(node)


def _value(evaluator: Evaluator, frame: Frame, node: e.Expression) -> Fraction | None:
    column = evaluator.optional(node, frame)
    return column.values.at(0) if some(column.known) else None
