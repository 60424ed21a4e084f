"""The mistakes that a billing system makes and a writer of terms would not. They change a formula's shape."""

from collections.abc import Iterator
from fractions import Fraction
from typing import get_args

from attrs import evolve

from ...language.functions import function_called
from ...language.printer.one_line import brief
from ...language.syntax import expressions as e
from ...language.syntax.statements import Adjustment, Rule
from ...values.exact import Rounding
from ...values.text import Text
from ...values.types import shown
from ..mistakes import Mistake, left_out, said_for
from ..slips import Statement, formulas_of

_STEPS = (Fraction(1), Fraction(1, 100))
"""The steps to which a system holds an amount: whole units, or two places."""
_COUNTS_OF_DAYS = ("days", "segment.days", "reading_period.days")
_FIXED_MONTHS = (30, 31)


def system_mistakes_in(statement: Statement) -> Iterator[Mistake]:
    """A rounding that is dropped or added, a term that is forgotten, and days that are miscounted."""
    if isinstance(statement, Rule | Adjustment):
        yield from _added_roundings(statement.value)
    for formula in formulas_of(statement):
        for node in dict.fromkeys(e.walk(formula)):
            if isinstance(node, e.Rounded):
                yield from _lost_rounding(node)
            elif isinstance(node, e.Binary) and node.type.kind == "number":
                yield from _forgotten_terms(node)
                yield from _early_roundings(node)
            elif isinstance(node, e.Ref) and node.kind == "builtin" and node.name in _COUNTS_OF_DAYS:
                yield from _miscounted_days(node)


def _number_like(node: e.Expression, value: Fraction) -> e.Constant:
    return e.Constant(node.place, shown(value, node.type), value, type=node.type)


def _roundings_of(node: e.Expression) -> Iterator[e.Rounded]:
    """The node, rounded in each way to each step. Only a quantity that is worked out has any."""
    if node.type.kind == "number" and not isinstance(node, e.Rounded | e.Entry | e.Constant):
        for step in _STEPS:
            for mode in get_args(Rounding):
                yield e.Rounded(node.place, node, mode, _number_like(node, step), type=node.type)


def _rounding_words(rounded: e.Rounded) -> Text:
    part, step = brief(rounded.operand), rounded.step.text
    way = {"down": "切り捨てた", "up": "切り上げた", "half up": "四捨五入した"}[rounded.mode]
    return Text(
        f"端数処理のない「{part}」を {step} 単位に{way}",
        f"rounded `{part}` {rounded.mode} to {step}, where the terms do not round",
    )


def _added_roundings(node: e.Expression) -> Iterator[Mistake]:
    return (Mistake("rounding", node, rounded, _rounding_words(rounded)) for rounded in _roundings_of(node))


def _early_roundings(node: e.Binary) -> Iterator[Mistake]:
    """A product or a quotient that is rounded before the rest of the formula is worked out."""
    for side in (node.left, node.right):
        if isinstance(side, e.Binary) and side.operator in ("×", "÷"):
            yield from _added_roundings(side)


def _lost_rounding(node: e.Rounded) -> Iterator[Mistake]:
    """A rounding that is dropped, or is made two places away, as to the sen for the yen."""
    rounding = f"rounded {node.mode} to {node.step.text}"
    if any(name in ("days", "months") and power > 0 for name, power in node.type.unit.powers):
        return  # A part of a day would be no length that a date can move by.
    function = function_called(node.operand)
    if not (function and function.needs_rounding):  # A root has no exact value.
        yield Mistake("rounding", node, node.operand, left_out(rounding))
    for factor in (Fraction(1, 100), Fraction(100)):
        step = _number_like(node.step, Fraction(node.step.value) * factor)
        words = said_for(f"rounded {node.mode} to {step.text}", rounding)
        yield Mistake("rounding", node, evolve(node, step=step), words)


def _forgotten_terms(node: e.Binary) -> Iterator[Mistake]:
    """A term of a sum that is left out, or is counted twice."""
    if node.operator not in ("+", "−") or not node.left.type == node.right.type == node.type:
        return
    term = f"{node.operator} {brief(node.right)}"
    yield Mistake("term", node, node.left, left_out(term))
    twice = Text(f"「{term}」を二重に計算した", f"counted `{term}` twice")
    yield Mistake("term", node, evolve(node, left=node), twice)
    if node.operator == "+" and not (isinstance(node.left, e.Binary) and node.left.operator in ("+", "−")):
        yield Mistake("term", node, node.right, left_out(brief(node.left)))


def _miscounted_days(node: e.Ref) -> Iterator[Mistake]:
    """Days that are counted with both ends or with neither, and a month of a fixed length."""
    day = _number_like(node, Fraction(1))
    wrong: list[e.Expression] = [
        e.Binary(node.place, "+", node, day, type=node.type),
        e.Binary(node.place, "−", node, day, type=node.type),
        *(_number_like(node, Fraction(days)) for days in _FIXED_MONTHS),
    ]
    return (Mistake("days", node, each, said_for(brief(each), brief(node))) for each in wrong)
