"""Remainders, powers and rounded roots, all of them exact."""

import math
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np

from ...language.printer.one_line import printed
from ...language.syntax import expressions as e
from ...values.cells import both, choose, settled, varies
from ...values.exact import ZERO, Exact
from ...values.text import Text
from ..column import KNOWN, Column
from ..frames import Frame
from .arithmetic import by_zero, whole_numbers, within_digits

if TYPE_CHECKING:
    from ..evaluator import Evaluator

MAX_EXPONENT = 1200


def call(evaluator: "Evaluator", node: e.Call, frame: Frame) -> Column:
    first, second = (evaluator.evaluate(each, frame) for each in node.arguments)
    if node.function == "remainder":
        quotient = first.values / second.values
        floor = quotient.rounded("up", Fraction(1)).where(
            settled(quotient.num < 0), quotient.rounded("down", Fraction(1))
        )
        result = Column.derived(first.values - floor * second.values, first, second)
        return result.with_status(by_zero(evaluator, node, node.arguments[1], frame, result, second))
    exponent = whole_numbers(evaluator, node.arguments[1], frame, second, 0, MAX_EXPONENT)
    result, square, left = Column.derived(Exact(1), first, exponent), first, exponent.values
    while np.any(left):
        odd = settled(left % 2 == 1)
        factor = Column(square.values.where(odd, Exact(1)), choose(odd, square.status, KNOWN))
        result = within_digits(
            evaluator, node, frame, Column.derived(result.values * factor.values, result, factor)
        )
        left = left // 2
        square = within_digits(evaluator, node, frame, Column.derived(square.values * square.values, square))
    return result


def rounded_root(evaluator: "Evaluator", node: e.Rounded, root: e.Call, frame: Frame) -> Column:
    """From integer roots alone: ⌊√x⌋ is ⌊√⌊x⌋⌋, and √x rounds half up to (⌊√4x⌋ + 1) ÷ 2, cut."""
    square, step = evaluator.evaluate(root.arguments[0], frame), Fraction(node.step.value)
    negative = settled(square.values.num < 0)
    scaled = ZERO.where(negative, square.values) * Exact.constant(
        (4 if node.mode == "half up" else 1) / step**2
    )
    whole = scaled.rounded("up" if node.mode == "up" else "down", Fraction(1)).whole()[0]

    def steps(number: int) -> int:
        if node.mode == "up":
            return math.isqrt(number - 1) + 1 if number else 0
        return (math.isqrt(number) + 1) // 2 if node.mode == "half up" else math.isqrt(number)

    def explain(position: int) -> tuple[Text, Text]:
        text, subject = printed(root.arguments[0]), frame.subject(position)
        cause = Text(
            f"{subject.ja}で {text} が負になり、平方根がありません。",
            f"{text} is below 0 for {subject.en}, so it has no root.",
        )
        return cause, Text("その値を確かめてください。", "Check that value.")

    roots = np.array([steps(each) for each in whole.tolist()], object) if varies(whole) else steps(whole)
    result = Column.derived(Exact(roots) * Exact.constant(step), square)
    return result.with_status(evaluator.fault(both(negative, square.known), frame, root, explain))
