"""Computes sums, products and comparisons, of numbers and of days, and keeps their results in range."""

import operator
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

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
from ..interfaces import CauseAndCure, FormEvaluator
from ..wording import CHECK_THAT_VALUE, CHECK_THE_DATES, quoted_formula

COMPARISONS = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "is": operator.eq,
    "is not": operator.ne,
}
_RANGES = {"date": (dates.FIRST_DAY, dates.LAST_DAY), "month": (dates.FIRST_MONTH, dates.LAST_MONTH)}
ALL_MONTHS = dates.LAST_MONTH - dates.FIRST_MONTH
"""The longest duration in months that the calendar has room for."""
_ALL_DAYS = dates.LAST_DAY - dates.FIRST_DAY
MAX_RESULT_DIGITS = 1000
_TOO_LONG = 10**MAX_RESULT_DIGITS


def binary(evaluator: FormEvaluator, node: Binary, frame: Frame) -> Column:
    """The value of `+`, `−`, `×` or `÷`: of two numbers, of two days or months, or of one and a duration."""
    left, right = evaluator.evaluate(node.left, frame), evaluator.evaluate(node.right, frame)
    if node.left.type.kind == "number":
        result = Column.derived(ARITHMETIC[node.operator](left.values, right.values), left, right)
        result = within_digits(evaluator, node, frame, result)
        if node.operator == "÷":
            return result.with_status(_division_by_zero(evaluator, node, frame, result, right))
        return result
    if node.type.kind == "number":  # The distance between two days, or two months.
        return Column.derived(Exact(left.values - right.values), left, right)
    return _moved_in_time(evaluator, node, frame, left, right)


def _moved_in_time(
    evaluator: FormEvaluator, node: Binary, frame: Frame, start: Column, duration: Column
) -> Column:
    """A day or a month, plus or minus a whole number of days or months."""
    by_months = node.right.type.unit == MONTHS
    limit = ALL_MONTHS if by_months else _ALL_DAYS
    steps = whole_numbers(evaluator, node.right, frame, duration, -limit, limit)
    amount = steps.values if node.operator == "+" else -steps.values
    if by_months and node.type.kind == "date":
        moved = dates.on_distinct(dates.add_months, start.values, amount)
    else:
        moved = start.values + amount
    return within_calendar(evaluator, node, frame, Column.derived(moved, start, steps))


def compare(signs: Sequence[str], operands: Sequence[Column]) -> Column:
    """Whether a chain of comparisons, such as `a < b ≤ c`, holds in each row."""
    pairs = zip(signs, pairwise(operands), strict=True)
    results = (COMPARISONS[sign](*comparable(left.values, right.values)) for sign, (left, right) in pairs)
    return Column.derived(reduce(both, results), *operands)


def one_of(subject: Column, options: Sequence[Column]) -> Column:
    """Whether the subject equals any of the options, in each row."""
    matches = (operator.eq(*comparable(subject.values, option.values)) for option in options)
    return Column.derived(reduce(either, matches), subject, *options)


def whole_numbers(
    evaluator: FormEvaluator, node: Expression, frame: Frame, column: Column, least: int, most: int
) -> Column:
    """The numbers as plain integers, with a fault where one is not whole or not from `least` to `most`."""
    integers, whole = column.values.whole()
    fits = settled(both(whole, both(integers >= least, integers <= most)))

    def explain(_: int) -> CauseAndCure:
        formula = quoted_formula(node, evaluator.context.terms)
        cause = Text.of(
            "{formula} は {least} から {most} までの整数でなければなりません。",
            "{formula} must be a whole number from {least} to {most}.",
            formula=formula,
            least=least,
            most=most,
        )
        return cause, Text("値を確かめるか、端数処理を加えてください。", "Check the value, or round it.")

    status = evaluator.fault(both(negate(fits), column.known), frame, node, explain)
    safe = choose(fits, integers, max(least, 0))
    if varies(safe):
        safe = safe.astype(np.int64, copy=False)
    return Column.derived(safe, column).with_status(status)


def within_calendar(evaluator: FormEvaluator, node: Expression, frame: Frame, column: Column) -> Column:
    """The days or months, with a fault where one falls outside the years that the calendar has."""
    first, last = _RANGES[node.type.kind]
    outside: Cells = settled(either(column.values < first, column.values > last))

    def explain(_: int) -> CauseAndCure:
        formula, years = (
            quoted_formula(node, evaluator.context.terms),
            f"{dates.FIRST_YEAR}–{dates.LAST_YEAR}",
        )
        cause = Text.of(
            "{formula} が、扱える範囲（{years} 年）の外になります。",
            "{formula} falls outside the years {years}.",
            formula=formula,
            years=years,
        )
        return cause, CHECK_THE_DATES

    status = evaluator.fault(both(outside, column.known), frame, node, explain)
    return Column.derived(choose(outside, 0, column.values), column).with_status(status)


def within_digits(evaluator: FormEvaluator, node: Expression, frame: Frame, column: Column) -> Column:
    """The numbers, with a fault where one needs more than `MAX_RESULT_DIGITS` digits.

    Without such a bound, a few lines that square a number again and again would run for days.
    """
    values = column.values
    if not isinstance(values, Exact) or max(values.top, values.bottom) < _TOO_LONG:
        return column
    numbers = [values.at(row) for row in range(frame.size)]
    too_long = [max(abs(number.numerator), number.denominator) >= _TOO_LONG for number in numbers]

    def explain(_: int) -> CauseAndCure:
        formula = quoted_formula(node, evaluator.context.terms)
        cause = Text.of(
            "{formula} を正確に表すには、{MAX_RESULT_DIGITS:,} 桁より多く必要です。",
            "{formula} needs more than {MAX_RESULT_DIGITS:,} digits to be exact.",
            formula=formula,
            MAX_RESULT_DIGITS=MAX_RESULT_DIGITS,
        )
        return cause, Text(
            "式を確かめるか、途中に端数処理を加えてください。", "Check the formula, or round on the way."
        )

    kept = Exact.of(0 if long else number for number, long in zip(numbers, too_long, strict=True))
    status = evaluator.fault(both(np.array(too_long), column.known), frame, node, explain)
    return Column.derived(kept, column).with_status(status)


def _division_by_zero(
    evaluator: FormEvaluator, node: Binary, frame: Frame, result: Column, divisor: Column
) -> Cells:
    """A status with a fault in each row whose divisor is 0."""

    def explain(position: int) -> CauseAndCure:
        formula, subject = quoted_formula(node.right, evaluator.context.terms), frame.subject(position)
        cause = Text.of(
            "{subject}で {formula} が 0 になり、割れません。",
            "{formula} is 0 for {subject}, and nothing can be divided by 0.",
            subject=subject,
            formula=formula,
        )
        return cause, CHECK_THAT_VALUE

    return evaluator.fault(
        both(settled(divisor.values.num == 0), result.known), frame, node, explain, is_gap=True
    )
