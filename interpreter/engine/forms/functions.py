"""Calls the functions of `language/functions.py`, and turns the rows that they cannot take into faults."""

from fractions import Fraction

import numpy as np

from ...language.functions import (
    FUNCTIONS,
    WEEKDAY,
    Function,
    Restricted,
    Whole,
    function_called,
    known_days,
    known_years,
)
from ...language.syntax import expressions as e
from ...values import dates
from ...values.calendars import WEEKDAYS
from ...values.cells import Cells, both, choose, either, settled, varies
from ...values.exact import Exact
from ...values.text import Text
from ...values.types import CALENDAR, DATE
from ..column import Column
from ..frames import Frame
from ..interfaces import CauseAndCure, FormEvaluator
from ..wording import CHECK_THAT_VALUE, quoted_formula
from .arithmetic import whole_numbers, within_calendar, within_digits


def call(evaluator: FormEvaluator, node: e.Call, frame: Frame, rounding: e.Rounded | None = None) -> Column:
    """The result of a call. `rounding` is the `rounded` around a function that needs one."""
    function = FUNCTIONS[node.function]
    arguments = _arguments(evaluator, function, node, frame)
    if function.takes[0] == CALENDAR:
        return _by_calendar(evaluator, function, node, frame, arguments)
    if function.may_grow:
        result = _within_digits(evaluator, function, node, frame, arguments)
    else:
        how_to_round = (rounding.mode, Fraction(rounding.step.value)) if rounding else ()
        computed = function.compute(*(argument.values for argument in arguments), *how_to_round)
        result = Column.derived(_as_held(evaluator, function, computed), *arguments)
    for formula, parameter, argument in zip(node.arguments, function.takes, arguments, strict=True):
        if isinstance(parameter, Restricted):
            bad = both(settled(parameter.is_bad(argument.values)), result.known)
            result = result.with_status(_bad_argument(evaluator, node, frame, formula, parameter.cause, bad))
    return within_calendar(evaluator, node, frame, result) if function.may_leave_calendar else result


def rounded(evaluator: FormEvaluator, node: e.Rounded, frame: Frame) -> Column:
    """A rounded value. A function that has no exact result, such as a root, does its own rounding."""
    function = function_called(node.operand)
    if function and function.needs_rounding:
        assert isinstance(node.operand, e.Call)
        return call(evaluator, node.operand, frame, rounding=node)
    operand = evaluator.evaluate(node.operand, frame)
    return Column.derived(operand.values.rounded(node.mode, Fraction(node.step.value)), operand)


def in_season(node: e.InSeason, days: Column) -> Column:
    """Whether each day passes a test such as `is between 07-01 and 09-30`."""

    def holds(day: int, _: int) -> bool:
        date = dates.date_of(day)
        return node.holds_on((date.month, date.day))

    return Column.derived(dates.on_distinct(holds, days.values, 0) != 0, days)


def _arguments(evaluator: FormEvaluator, function: Function, node: e.Call, frame: Frame) -> list[Column]:
    """The column of each argument but a calendar, which is the same for every row."""
    columns = []
    for formula, parameter in zip(node.arguments, function.takes, strict=True):
        if parameter == CALENDAR:
            continue
        column = evaluator.evaluate(formula, frame)
        if isinstance(parameter, Whole):
            column = whole_numbers(evaluator, formula, frame, column, parameter.least, parameter.most)
        columns.append(column)
    return columns


def _as_held(evaluator: FormEvaluator, function: Function, computed: Exact | Cells) -> Exact | Cells:
    """A computation's result as a column holds it: a number as an `Exact`, and a weekday as its code."""
    if function.gives == WEEKDAY:
        codes = np.array([evaluator.context.terms.vocabulary.codes[name] for name in WEEKDAYS])
        found = codes.take(np.asarray(computed))
        return found if varies(found) else int(found)
    if function.gives.kind == "number" and not isinstance(computed, Exact):
        return Exact(computed)
    return computed


def _bad_argument(
    evaluator: FormEvaluator, node: e.Call, frame: Frame, argument: e.Expression, cause: Text, bad: Cells
) -> Cells:
    """A status with a fault in each row where a `Restricted` argument is bad."""

    def explain(position: int) -> CauseAndCure:
        formula = quoted_formula(argument, evaluator.context.terms)
        filled = Text.of(cause.ja, cause.en, argument=formula, row=frame.subject(position))
        return filled, CHECK_THAT_VALUE

    return evaluator.fault(bad, frame, node, explain, is_gap=True)


def _within_digits(
    evaluator: FormEvaluator, function: Function, node: e.Call, frame: Frame, arguments: list[Column]
) -> Column:
    """The result of a function that may grow, with a fault in each row that grew too long on the way."""
    latest = Column.derived(Exact(1), *arguments)

    def checked(numbers: Exact) -> Exact:
        nonlocal latest
        latest = within_digits(evaluator, node, frame, Column.derived(numbers, latest))
        kept: Exact = latest.values
        return kept

    computed = function.compute(*(argument.values for argument in arguments), checked)
    return Column.derived(computed, latest)


def _by_calendar(
    evaluator: FormEvaluator, function: Function, node: e.Call, frame: Frame, arguments: list[Column]
) -> Column:
    """The result of a function of a calendar and a day, with a fault where its open days are not known."""
    name = node.arguments[0]
    assert isinstance(name, e.Constant)
    calendar = evaluator.edition.calendars[name.text]
    known = known_days(calendar)
    computed: Cells = function.compute(calendar, *(argument.values for argument in arguments))
    first_read = last_read = arguments[0].values
    if function.gives == DATE:
        last_read = computed
        computed = choose(computed < known.stop, computed, 0)
    result = Column.derived(_as_held(evaluator, function, computed), *arguments)

    def explain(_: int) -> CauseAndCure:
        years = known_years(calendar)
        span = f"{years[0]}–{years[-1]}"
        cause = Text(
            f"{name.text} の休業日が分かるのは {span} 年だけです。",
            f"The open days of {name.text} are known only for {span}.",
        )
        return cause, Text("日付と暦を確かめてください。", "Check the date and the calendar.")

    unknown = both(either(first_read < known.start, last_read >= known.stop), result.known)
    return result.with_status(evaluator.fault(unknown, frame, node, explain))
