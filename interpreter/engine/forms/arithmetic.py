"""Sums, products and comparisons, of numbers and of days."""

import operator
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from ...language.syntax.expressions import ARITHMETIC, Binary, Expression
from ...values import dates
from ...values.cells import Cells, both, choose, either, negate, settled, varies
from ...values.columns import comparable
from ...values.exact import Exact
from ...values.text import Text
from ...values.units import MONTHS
from ..column import Column
from ..frames import Frame
from ..wording import formula_text

if TYPE_CHECKING:
    from ..evaluator import Evaluator

COMPARISONS = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "is": operator.eq,
    "is not": operator.ne,
}
_RANGES = {"date": (dates.FIRST_DAY, dates.LAST_DAY), "month": (dates.FIRST_MONTH, dates.LAST_MONTH)}
_ALL_MONTHS = dates.LAST_MONTH - dates.FIRST_MONTH
_ALL_DAYS = dates.LAST_DAY - dates.FIRST_DAY
MAX_RESULT_DIGITS = 1000
_TOO_LONG = 10**MAX_RESULT_DIGITS


def binary(evaluator: "Evaluator", node: Binary, frame: Frame) -> Column:
    left, right = evaluator.evaluate(node.left, frame), evaluator.evaluate(node.right, frame)
    if node.left.type.kind == "number":
        result = Column.derived(ARITHMETIC[node.operator](left.values, right.values), left, right)
        result = within_digits(evaluator, node, frame, result)
        return (
            result.with_status(by_zero(evaluator, node, node.right, frame, result, right))
            if node.operator == "÷"
            else result
        )
    if node.type.kind == "number":
        return Column.derived(Exact(left.values - right.values), left, right)
    by_months = node.right.type.unit == MONTHS
    limit = _ALL_MONTHS if by_months else _ALL_DAYS
    steps = whole_numbers(evaluator, node.right, frame, right, -limit, limit)
    amount = steps.values if node.operator == "+" else -steps.values
    if by_months and node.type.kind == "date":
        moved = dates.on_distinct(dates.add_months, left.values, amount)
    else:
        moved = left.values + amount
    return within_calendar(evaluator, node, frame, Column.derived(moved, left, steps))


def compare(signs: Sequence[str], operands: Sequence[Column]) -> Column:
    pairs = zip(signs, pairwise(operands), strict=True)
    results = (COMPARISONS[sign](*comparable(left.values, right.values)) for sign, (left, right) in pairs)
    return Column.derived(reduce(both, results), *operands)


def one_of(subject: Column, options: Sequence[Column]) -> Column:
    matches = (operator.eq(*comparable(subject.values, option.values)) for option in options)
    return Column.derived(reduce(either, matches), subject, *options)


def whole_numbers(
    evaluator: "Evaluator", node: Expression, frame: Frame, column: Column, least: int, most: int
) -> Column:
    """A column of numbers as plain integers, for counting days, months or years."""
    integers, whole = column.values.whole()
    fits = settled(both(whole, both(integers >= least, integers <= most)))

    def explain(_: int) -> tuple[Text, Text]:
        text = formula_text(node, evaluator.context.terms)
        cause = Text.of(
            "{formula} は {least} から {most} までの整数でなければなりません。",
            "{formula} must be a whole number from {least} to {most}.",
            formula=text,
            least=least,
            most=most,
        )
        return cause, Text("値を確かめるか、端数処理を加えてください。", "Check the value, or round it.")

    status = evaluator.fault(both(negate(fits), column.known), frame, node, explain)
    safe = choose(fits, integers, max(least, 0))
    return Column.derived(safe.astype(np.int64, copy=False) if varies(safe) else safe, column).with_status(
        status
    )


def within_calendar(evaluator: "Evaluator", node: Expression, frame: Frame, column: Column) -> Column:
    first, last = _RANGES[node.type.kind]
    outside: Cells = settled(either(column.values < first, column.values > last))

    def explain(_: int) -> tuple[Text, Text]:
        text, years = (
            formula_text(node, evaluator.context.terms),
            f"{dates.FIRST_YEAR}–{dates.LAST_YEAR}",
        )
        cause = Text.of(
            "{formula} が、扱える範囲（{years} 年）の外になります。",
            "{formula} falls outside the years {years}.",
            formula=text,
            years=years,
        )
        return cause, Text("日付を確かめてください。", "Check the dates.")

    status = evaluator.fault(both(outside, column.known), frame, node, explain)
    return Column.derived(choose(outside, 0, column.values), column).with_status(status)


def within_digits(evaluator: "Evaluator", node: Expression, frame: Frame, column: Column) -> Column:
    """Without a bound, a few lines that square a number again and again would run for days."""
    values = column.values
    if not isinstance(values, Exact) or max(values.top, values.bottom) < _TOO_LONG:
        return column
    numbers = [values.at(row) for row in range(frame.size)]
    too_long = [max(abs(number.numerator), number.denominator) >= _TOO_LONG for number in numbers]

    def explain(_: int) -> tuple[Text, Text]:
        text = formula_text(node, evaluator.context.terms)
        cause = Text.of(
            "{formula} を正確に表すには、{MAX_RESULT_DIGITS:,} 桁より多く必要です。",
            "{formula} needs more than {MAX_RESULT_DIGITS:,} digits to be exact.",
            formula=text,
            MAX_RESULT_DIGITS=MAX_RESULT_DIGITS,
        )
        return cause, Text(
            "式を確かめるか、途中に端数処理を加えてください。", "Check the formula, or round on the way."
        )

    kept = Exact.of(0 if long else number for number, long in zip(numbers, too_long, strict=True))
    status = evaluator.fault(both(np.array(too_long), column.known), frame, node, explain)
    return Column.derived(kept, column).with_status(status)


def by_zero(
    evaluator: "Evaluator", node: Expression, by: Expression, frame: Frame, result: Column, divisor: Column
) -> Cells:
    def explain(position: int) -> tuple[Text, Text]:
        text, subject = formula_text(by, evaluator.context.terms), frame.subject(position)
        cause = Text.of(
            "{subject}で {formula} が 0 になり、割れません。",
            "{formula} is 0 for {subject}, and nothing can be divided by 0.",
            subject=subject,
            formula=text,
        )
        return cause, Text("その値を確かめてください。", "Check that value.")

    return evaluator.fault(both(settled(divisor.values.num == 0), result.known), frame, node, explain)
