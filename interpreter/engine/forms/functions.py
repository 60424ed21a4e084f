"""The built-in functions, all of them about civil dates. language/functions.py has their signatures."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...language.syntax.expressions import Call, Constant, InSeason
from ...values import dates
from ...values.calendars import HOLIDAY_YEARS, WEEKDAYS
from ...values.cells import Cells, both, choose, either, some, varies
from ...values.dates import first_day_of, month_of, on_distinct
from ...values.exact import Exact
from ...values.text import Text
from ..column import Column
from ..frames import Frame
from .arithmetic import whole_numbers, within_calendar

if TYPE_CHECKING:
    from ..evaluator import Evaluator

_LONGEST = 1200
_LIMITS = {
    ("month_in", 0): (dates.FIRST_YEAR, dates.LAST_YEAR),
    ("month_in", 1): (1, 12),
    ("period_end", 1): (1, _LONGEST),
    ("renewed_end", 1): (1, _LONGEST),
    ("nth_open_day", 2): (1, _LONGEST),
}
"""Each argument that is a number is a whole one, within these."""


def _renewed_end(first_end: Cells, months: Cells, day: Cells) -> Cells:
    """Each renewal starts the day after the term before it ends."""
    earliest = int(np.min(day))

    def by_the_earliest_day(end: int, length: int) -> int:
        while end < earliest:
            end = dates.period_end(end + 1, length)
        return end

    # The renewals that every row has behind it are counted once for each distinct end.
    end = on_distinct(by_the_earliest_day, first_end, months)
    while some(lapsed := end < day):
        end = choose(lapsed, on_distinct(dates.period_end, end + 1, months), end)
    return end


_PLAIN: dict[str, Callable[..., Cells]] = {
    "month_of": month_of,
    "day_of_month": lambda day: day - first_day_of(month_of(day)) + 1,
    "year_of": lambda month: month // 12 + 1970,
    "month_of_year": lambda month: month % 12 + 1,
    "month_in": dates.month_number,
    "first_day_of": first_day_of,
    "last_day_of": lambda month: first_day_of(month + 1) - 1,
    "days_in": lambda month: first_day_of(month + 1) - first_day_of(month),
    "period_end": partial(on_distinct, dates.period_end),
    "renewed_end": _renewed_end,
}


def call(evaluator: "Evaluator", node: Call, frame: Frame) -> Column:
    arguments = []
    for position, argument in enumerate(node.arguments):
        if argument.type.kind != "calendar":
            column = evaluator.evaluate(argument, frame)
            limits = _LIMITS.get((node.function, position))
            arguments.append(whole_numbers(evaluator, argument, frame, column, *limits) if limits else column)
    if node.function == "weekday_of":
        codes = np.array([evaluator.context.terms.vocabulary.codes[name] for name in WEEKDAYS])
        found = codes[dates.weekday_of(arguments[0].values)]
        return Column.derived(found if varies(found) else int(found), *arguments)
    if node.function in _PLAIN:
        values = _PLAIN[node.function](*(argument.values for argument in arguments))
        result = Column.derived(Exact(values) if node.type.kind == "number" else values, *arguments)
    else:
        result = _by_calendar(evaluator, node, frame, arguments)
    return within_calendar(evaluator, node, frame, result) if node.function.endswith("_end") else result


def in_season(node: InSeason, days: Column) -> Column:
    def holds(day: int, _: int) -> bool:
        date = dates.date_of(day)
        return node.holds_on((date.month, date.day))

    return Column.derived(on_distinct(holds, days.values, 0) != 0, days)


def _by_calendar(evaluator: "Evaluator", node: Call, frame: Frame, arguments: list[Column]) -> Column:
    named = node.arguments[0]
    assert isinstance(named, Constant)
    calendar, days = evaluator.edition.calendars[named.text], arguments[0].values
    years = HOLIDAY_YEARS if calendar.closed_on_holidays else range(dates.FIRST_YEAR, dates.LAST_YEAR + 1)
    first, limit = (first_day_of(dates.month_number(year, 1)) for year in (years.start, years.stop))
    if node.function == "is_open":
        reached, values = days, on_distinct(lambda day, _: calendar.is_open(day), days, 0) != 0
    else:
        count = arguments[1].values if len(arguments) > 1 else 1
        reached = on_distinct(partial(calendar.open_day, limit=limit), days, count)
        values = choose(reached < limit, reached, 0)
    result = Column.derived(values, *arguments)

    def explain(_: int) -> tuple[Text, Text]:
        span = f"{years.start}–{years.stop - 1}"
        cause = Text(
            f"{named.text} の休業日が分かるのは {span} 年だけです。",
            f"The open days of {named.text} are known only for {span}.",
        )
        return cause, Text("日付と暦を確かめてください。", "Check the date and the calendar.")

    unknown = both(either(days < first, reached >= limit), result.known)
    return result.with_status(evaluator.fault(unknown, frame, node, explain))
