"""Types arithmetic, logic and rounding."""

from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import DATE, DAY_COUNT, FLAG, MONTH, MONTH_COUNT, UNKNOWN, Type
from ...findings import for_example
from ...grains import CONTRACT, HALF_HOUR
from ...printer.one_line import formula_text
from ...syntax import expressions as e
from .calls import MAX_POWER, operand_of_rounding
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

ORDERED = ("number", "date", "month")
"""The kinds of value that can be put in order."""
COMPARABLE = (*ORDERED, "choice", "flag")
"""The kinds of value that can be tested with `is`."""
_CALENDAR_ARITHMETIC = {
    **{(DATE, sign, length): DATE for sign in "+−" for length in (DAY_COUNT, MONTH_COUNT)},
    **{(MONTH, sign, MONTH_COUNT): MONTH for sign in "+−"},
    (DATE, "−", DATE): DAY_COUNT,
    (MONTH, "−", MONTH): MONTH_COUNT,
}
"""The type of each sum or difference that starts with a date or a month."""


def unary(inference: "TypeInference", node: e.Unary, scope: Scope) -> e.Unary:
    """Types `not`, a minus sign, and `is given`."""
    if node.operator == "not":
        return evolve(node, operand=inference.expecting(node.operand, FLAG, scope), type=FLAG)
    if node.operator == "−":
        operand = inference.of_kind(node.operand, ("number",), scope)
        return evolve(node, operand=operand, type=operand.type)
    declared = inference.vocabulary.inputs.get(formula_text(node.operand))
    if declared and declared.grain == HALF_HOUR:  # Asks whether the contract has the series at all.
        series = inference.name(node.operand, scope, any_grain=True)
        whole = evolve(series, grain=CONTRACT, binding=CONTRACT) if isinstance(series, e.Ref) else series
        return evolve(node, operand=whole, type=FLAG)
    return evolve(node, operand=inference.typed(node.operand, scope), type=FLAG)


def binary(inference: "TypeInference", node: e.Binary, scope: Scope) -> e.Binary:
    """Types an operator between two operands."""
    match node.operator:
        case "and" | "or":
            left, right = (inference.expecting(side, FLAG, scope) for side in (node.left, node.right))
            return evolve(node, left=left, right=right, type=FLAG)
        case "or else":
            left, right = inference.alike(inference.typed(node.left, scope), (node.right,), scope)
            return evolve(node, left=left, right=right, type=left.type)
        case "×" | "÷":
            return _product(inference, node, scope)
        case "+" | "−":
            return _sum(inference, node, scope)


def _product(inference: "TypeInference", node: e.Binary, scope: Scope) -> e.Binary:
    left, right = (inference.of_kind(side, ("number",), scope) for side in (node.left, node.right))
    unit = left.type.unit * right.type.unit if node.operator == "×" else left.type.unit / right.type.unit
    result = UNKNOWN if UNKNOWN in (left.type, right.type) else Type("number", unit)
    if any(abs(power) > MAX_POWER for _, power in unit.powers):
        cause = Text("同じ単位を掛けすぎています。", "This multiplies a unit by itself too often.")
        inference.error(node.place, cause, Text("単位を確かめてください。", "Check the units."))
        result = UNKNOWN
    return evolve(node, left=left, right=right, type=result)


def _sum(inference: "TypeInference", node: e.Binary, scope: Scope) -> e.Binary:
    left = inference.of_kind(node.left, ORDERED, scope)
    right = inference.typed(node.right, scope)
    if left.type.kind == "number":
        inference.reconcile(left, right)
        return evolve(node, left=left, right=right, type=left.type if right.type == left.type else UNKNOWN)
    result = _CALENDAR_ARITHMETIC.get((left.type, node.operator, right.type), UNKNOWN)
    if result == UNKNOWN and UNKNOWN not in (left.type, right.type):
        first, second = left.type.described(), right.type.described()
        inference.error(
            node.place,
            Text(
                f"{first.ja} {node.operator} {second.ja} は計算できません。",
                f"{first.en} {node.operator} {second.en} has no meaning.",
            ),
            Text(
                "日付には days か months を、年月には months を足し引きします。",
                "A date moves by days or months; a month by months.",
            ),
        )
    return evolve(node, left=left, right=right, type=result)


def rounded(inference: "TypeInference", node: e.Rounded, scope: Scope) -> e.Rounded:
    """Types `…, rounded down to 1 円`."""
    operand = operand_of_rounding(inference, node.operand, scope)
    step = checked_step(inference, operand, node.mode, node.step)
    return evolve(node, operand=operand, step=step, type=operand.type)


def checked_step(
    inference: "TypeInference", operand: e.Expression, mode: str, step: e.Constant
) -> e.Constant:
    """The typed step of a rounding, which must be in the operand's unit and must not be 0."""
    step = inference.constant(step)
    inference.reconcile(operand, step)
    if not step.value:
        cause = Text("0 の単位には丸められません。", "Nothing can be rounded to a step of 0.")
        inference.error(step.place, cause, for_example(f"rounded {mode} to 1 {step.unit}".strip()))
    return step
