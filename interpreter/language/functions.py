"""The built-in functions. Each is one `Function` in the table at the end, which every pass reads.

A computation takes a whole column for each argument: an `Exact` for a number, integers for a date, a month or
a `Whole`, and the `Calendar` itself for a calendar. It never refuses a row. Its record says which rows are
bad, and the engine turns those into faults.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Literal, TypeAlias

import numpy as np
from attrs import field, frozen

from ..values import dates
from ..values.calendars import HOLIDAY_YEARS, WEEKDAYS, Calendar
from ..values.cells import Cells, choose, settled, some, varies
from ..values.dates import first_day_of, month_of, on_distinct
from ..values.exact import ZERO, Exact, Rounding
from ..values.text import Text
from ..values.types import CALENDAR, DATE, DAY_COUNT, FLAG, MONTH, MONTH_COUNT, NUMBER, Type
from .syntax.expressions import Call, Node

WEEKDAY = Type("choice", choice="weekday")
WEEKDAY_OPTIONS = {
    name: Text(f"{ja}曜日", name.title()) for name, ja in zip(WEEKDAYS, "月火水木金土日", strict=True)
}
_LARGEST_COUNT = 1200
"""The most months, open days or factors that a function counts."""

UnitRule: TypeAlias = Literal["fixed", "kept", "raised", "halved"]
"""How a function treats units. `fixed`: it takes and gives exactly the types in its record.

The others take a first argument of any unit. `kept`: every argument and the result have that unit.
`raised`: the result has it to the power of the second argument. `halved`: the result has its square root.
"""


@frozen
class Whole:
    """An argument that must be a whole number from `least` to `most`."""

    type: Type
    least: int
    most: int


@frozen
class Restricted:
    """An argument for some of whose values the function has no result, such as a divisor of 0."""

    type: Type
    is_bad: Callable[[Exact], Cells]
    cause: Text
    """The message for a bad row, in which `{argument}` is the formula and `{row}` is the row."""


@frozen
class ResultBounds:
    """What `check` may take for granted about a function's result."""

    step: Literal["whole", "of the arguments", "whole if the first is", "unknown"]
    """What the result is always a multiple of. With `of the arguments`, whole yen in gives whole yen out."""
    least: Fraction | None = None
    most: Fraction | None = None


@frozen(kw_only=True)
class Function:
    """All that the checker, the lint, the engine, the explanations and the prose know of one function."""

    name: str = field(kw_only=False)
    takes: tuple[Type | Whole | Restricted, ...]
    gives: Type
    units: UnitRule = "fixed"
    bounds: ResultBounds
    words: Text
    """How a call is read back. `{0}` and `{1}` are its arguments, and `{n}` is a noun such as "amount"."""
    compute: Callable[..., Exact | Cells]
    symbol: str = ""
    """The sign that a working shows in place of the name, before one argument or between two."""
    may_leave_calendar: bool = False
    """The date that it gives may fall outside the years that we handle, which is a fault."""
    may_grow: bool = False
    """The result may need too many digits. `compute` then also takes a function that cuts such rows off."""
    needs_rounding: bool = False
    """The result is exact only inside a `rounded`. `compute` then also takes the mode and the step."""

    @property
    def argument_types(self) -> tuple[Type, ...]:
        """The type of each argument, without the limits on its values."""
        return tuple(each if isinstance(each, Type) else each.type for each in self.takes)

    @property
    def arguments_described(self) -> Text:
        """The arguments' types for a message, as in "(a date, months)"."""
        types = Text.joined((each.described() for each in self.argument_types), ja=", ")
        return Text(f"({types.ja})", f"({types.en})")

    @property
    def takes_a_count(self) -> bool:
        """Whether a plain number passed to it counts or names something, as the 4 in `month_in(year, 4)`."""
        return any(isinstance(each, Whole) and each.type == NUMBER for each in self.takes)

    def is_called_by(self, node: Node) -> bool:
        """Whether the node is a call of this function."""
        return isinstance(node, Call) and node.function == self.name


def function_called(node: Node) -> Function | None:
    """The function that the node calls. None if it is no call, or if there is no function of that name."""
    return FUNCTIONS.get(node.function) if isinstance(node, Call) else None


def known_years(calendar: Calendar) -> range:
    """The years in which the calendar's open days are known."""
    return HOLIDAY_YEARS if calendar.closed_on_holidays else range(dates.FIRST_YEAR, dates.LAST_YEAR + 1)


def known_days(calendar: Calendar) -> range:
    """The days of `known_years`, as day numbers."""
    years = known_years(calendar)
    return range(*(first_day_of(dates.month_number(year, 1)) for year in (years.start, years.stop)))


def _renewed_end(first_end: Cells, months: Cells, day: Cells) -> Cells:
    """The end of the term that includes the day. Each renewal starts the day after the term before it."""
    earliest = int(np.min(day))

    def renewed_to_the_earliest_day(end: int, length: int) -> int:
        while end < earliest:
            end = dates.period_end(end + 1, length)
        return end

    # The renewals that every row has behind it are counted once for each distinct end.
    end = on_distinct(renewed_to_the_earliest_day, first_end, months)
    while some(lapsed := end < day):
        end = choose(lapsed, on_distinct(dates.period_end, end + 1, months), end)
    return end


def _is_open(calendar: Calendar, days: Cells) -> Cells:
    return on_distinct(lambda day, _: calendar.is_open(day), days, 0) != 0


def _nth_open_day(calendar: Calendar, days: Cells, count: Cells = 1) -> Cells:
    """The count-th open day from each day on, or the first unknown day if the search gets that far."""
    return on_distinct(partial(calendar.open_day, limit=known_days(calendar).stop), days, count)


def _remainder(dividend: Exact, divisor: Exact) -> Exact:
    """The remainder with the sign of the divisor, as in Python and in a spreadsheet's MOD."""
    quotient = dividend / divisor
    away_from_zero = quotient.rounded("up", Fraction(1))
    floor = away_from_zero.where(settled(quotient.num < 0), quotient.rounded("down", Fraction(1)))
    return dividend - floor * divisor


def _power(base: Exact, exponent: Cells, within_digits: Callable[[Exact], Exact]) -> Exact:
    """The power, by repeated squaring: each round takes the lowest bit that is left of the exponent."""
    result, square = Exact(1), base
    while np.any(exponent):
        result = within_digits(result * square.where(settled(exponent % 2 == 1), Exact(1)))
        exponent = exponent // 2
        square = square.where(settled(exponent > 0), Exact(1))  # A finished row must not outgrow the limit.
        square = within_digits(square * square)
    return result


def _rounded_root(square: Exact, mode: Rounding, step: Fraction) -> Exact:
    """The rounded root, from integer roots alone: ⌊√x⌋ is ⌊√⌊x⌋⌋, and half up it is ⌊(⌊√4x⌋ + 1) ÷ 2⌋."""

    def steps_in_root(number: int) -> int:
        if mode == "up":
            return math.isqrt(number - 1) + 1 if number else 0
        return (math.isqrt(number) + 1) // 2 if mode == "half up" else math.isqrt(number)

    scale = (4 if mode == "half up" else 1) / step**2
    scaled = ZERO.where(settled(square.num < 0), square) * Exact.constant(scale)
    whole, _ = scaled.rounded("up" if mode == "up" else "down", Fraction(1)).whole()
    if varies(whole):
        steps: Cells = np.array([steps_in_root(each) for each in whole.tolist()], object)
    else:
        steps = steps_in_root(whole)
    return Exact(steps) * Exact.constant(step)


_WHOLE = ResultBounds("whole")
_MONTHS_OF_A_TERM = Whole(MONTH_COUNT, 1, _LARGEST_COUNT)
_DIVISOR = Restricted(
    NUMBER,
    lambda divisor: divisor.num == 0,
    Text(
        "{row}で {argument} が 0 になり、割れません。",
        "{argument} is 0 for {row}, and nothing can be divided by 0.",
    ),
)
_SQUARE = Restricted(
    NUMBER,
    lambda square: square.num < 0,
    Text(
        "{row}で {argument} が負になり、平方根がありません。",
        "{argument} is below 0 for {row}, so it has no root.",
    ),
)

# The lint and the prose know idioms that are made of these three, such as a season of months.
YEAR_OF = Function(
    "year_of",
    takes=(MONTH,),
    gives=NUMBER,
    bounds=_WHOLE,
    words=Text("{0}の属する年", "the calendar year of {0}"),
    compute=lambda month: month // 12 + 1970,
)
MONTH_OF_YEAR = Function(
    "month_of_year",
    takes=(MONTH,),
    gives=NUMBER,
    bounds=ResultBounds("whole", Fraction(1), Fraction(12)),
    words=Text("{0}がその年の何月かを示す数", "the month number, in its year, of {0}"),
    compute=lambda month: month % 12 + 1,
)
MONTH_IN = Function(
    "month_in",
    takes=(Whole(NUMBER, dates.FIRST_YEAR, dates.LAST_YEAR), Whole(NUMBER, 1, 12)),
    gives=MONTH,
    bounds=_WHOLE,
    words=Text("{0}を年とし、{1}を月とする年月", "calendar month {1} of the year given by {0}"),
    compute=dates.month_number,
)

_TABLE = (
    Function(
        "month_of",
        takes=(DATE,),
        gives=MONTH,
        bounds=_WHOLE,
        words=Text("{0}の属する月", "the calendar month of {0}"),
        compute=month_of,
    ),
    Function(
        "day_of_month",
        takes=(DATE,),
        gives=NUMBER,
        bounds=ResultBounds("whole", Fraction(1), Fraction(31)),
        words=Text("{0}がその月の何日目かを示す数", "the day number, in its month, of {0}"),
        compute=lambda day: day - first_day_of(month_of(day)) + 1,
    ),
    Function(
        "weekday_of",
        takes=(DATE,),
        gives=WEEKDAY,
        bounds=_WHOLE,
        words=Text("{0}の曜日", "the calendar weekday of {0}"),
        compute=dates.weekday_of,
    ),
    YEAR_OF,
    MONTH_OF_YEAR,
    MONTH_IN,
    Function(
        "first_day_of",
        takes=(MONTH,),
        gives=DATE,
        bounds=_WHOLE,
        words=Text("{0}の月初日", "the first calendar day of {0}"),
        compute=first_day_of,
    ),
    Function(
        "last_day_of",
        takes=(MONTH,),
        gives=DATE,
        bounds=_WHOLE,
        words=Text("{0}の月末日", "the last calendar day of {0}"),
        compute=lambda month: first_day_of(month + 1) - 1,
    ),
    Function(
        "days_in",
        takes=(MONTH,),
        gives=DAY_COUNT,
        bounds=ResultBounds("whole", Fraction(28), Fraction(31)),
        words=Text("{0}の暦日数", "the number of calendar days in {0}"),
        compute=lambda month: first_day_of(month + 1) - first_day_of(month),
    ),
    Function(
        "period_end",
        takes=(DATE, _MONTHS_OF_A_TERM),
        gives=DATE,
        bounds=_WHOLE,
        words=Text("{0}から起算して{1}が満了する日", "the last day of a period of {1} that starts on {0}"),
        compute=partial(on_distinct, dates.period_end),
        may_leave_calendar=True,
    ),
    Function(
        "renewed_end",
        takes=(DATE, _MONTHS_OF_A_TERM, DATE),
        gives=DATE,
        bounds=_WHOLE,
        words=Text(
            "{0}に満了する期間を{1}ずつ更新した場合に、{2}を含む期間が満了する日",
            "the last day of the term in force on {2}, where one ends on {0} and each renewal lasts {1}",
        ),
        compute=_renewed_end,
        may_leave_calendar=True,
    ),
    Function(
        "is_open",
        takes=(CALENDAR, DATE),
        gives=FLAG,
        bounds=_WHOLE,
        words=Text("{1}が{0}の暦で休業日でない", "{1} is an open day under {0}"),
        compute=_is_open,
    ),
    Function(
        "next_open_day",
        takes=(CALENDAR, DATE),
        gives=DATE,
        bounds=_WHOLE,
        words=Text("{0}の暦で{1}以後の最初の営業日", "the first open day, under {0}, on or after {1}"),
        compute=_nth_open_day,
    ),
    Function(
        "nth_open_day",
        takes=(CALENDAR, DATE, Whole(NUMBER, 1, _LARGEST_COUNT)),
        gives=DATE,
        bounds=_WHOLE,
        words=Text(
            "{0}の暦で、{1}以後の営業日を順に数えて{2}に達する日",
            "open day number {2} under {0}, counting the first on or after {1} as 1",
        ),
        compute=_nth_open_day,
    ),
    Function(
        "remainder",
        takes=(NUMBER, _DIVISOR),
        gives=NUMBER,
        units="kept",
        bounds=ResultBounds("of the arguments"),
        words=Text("{0}を{1}で割った余り", "the remainder when {0} is divided by {1}"),
        compute=_remainder,
    ),
    Function(
        "power",
        takes=(NUMBER, Whole(NUMBER, 0, _LARGEST_COUNT)),
        gives=NUMBER,
        units="raised",
        bounds=ResultBounds("whole if the first is"),
        words=Text("{0}を{1}乗した{n}", "{0} to the power of {1}"),
        compute=_power,
        symbol="^",
        may_grow=True,
    ),
    Function(
        "square_root",
        takes=(_SQUARE,),
        gives=NUMBER,
        units="halved",
        bounds=ResultBounds("unknown"),
        words=Text("{0}の平方根", "the square root of {0}"),
        compute=_rounded_root,
        symbol="√",
        needs_rounding=True,
    ),
)
FUNCTIONS = {function.name: function for function in _TABLE}
