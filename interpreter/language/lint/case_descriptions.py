"""Cases, written as the conditions that an analyst would write."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import islice

from ...values.text import Language, Text
from ...values.types import shown
from ..printer.one_line import brief
from .bounds_finder import TIME_OF_DAY
from .conditions import DAYS_OF_YEAR
from .logic import GIVEN, Case, Edge, Span, Variable, edge_after, edge_before

_MAX_SHOWN = 12
_SIGNS = {(None, False): "<", (None, True): "≤", (False, True): "is", (False, None): "≥", (True, None): ">"}
"""The sign of a comparison, by the `after` of its lower and upper edges. None stands for no such edge."""


def describe_cases(cases: Iterable[Case]) -> Text:
    """The first few cases as conditions, such as `plan is C; 120 kWh < usage`. Empty if there are none."""
    first = list(islice(cases, _MAX_SHOWN + 1))
    more = "; …" if len(first) > _MAX_SHOWN else ""
    return Text(*("; ".join(_conditions(first[:_MAX_SHOWN], language)) + more for language in ("ja", "en")))


def _conditions(cases: list[Case], language: Language) -> Iterable[str]:
    """A condition for each case, except that cases which are just options of one variable share one."""
    options: dict[Variable, list[str]] = {}
    conditions = []
    for case in cases:
        variable = next(iter(case)) if len(case) == 1 else None
        if variable and variable.options and case[variable][1] != GIVEN:
            options.setdefault(variable, []).extend(_options(variable, case[variable]))
        else:
            text = " and ".join(_condition(variable, span, language) for variable, span in case.items())
            conditions.append(text or Text("どの場合でも", "every case")(language))
    return dict.fromkeys([*(_one_of(variable, names) for variable, names in options.items()), *conditions])


def _condition(variable: Variable, span: Span, language: Language) -> str:
    """The condition that a variable lies in a span."""
    name = brief(variable.subject)
    if span[1] == GIVEN:
        return f"{name} is not given"
    if span == (GIVEN, None):
        return f"{name} is given"
    low, high = (None if edge == GIVEN else edge for edge in span)
    if variable.against:
        sign = _SIGNS[low.after if low else None, high.after if high else None]
        return f"{name} {sign} {brief(variable.against)}"
    if variable.options:
        return _one_of(variable, _options(variable, span))
    return _band(variable, low, high, language)


def _band(variable: Variable, low: Edge | None, high: Edge | None, language: Language) -> str:
    """The condition that a number or a date lies between two edges."""
    name, known = brief(variable.subject), variable.known
    if known.least is not None and known.most is not None:
        low = low or edge_before(known.least)
        high = high or edge_after(known.most)
    if high and known.step and not high.after:  # For whole kWh, "< 121" reads better as "≤ 120".
        high = edge_after(high.value - known.step)
    least, most = (_value(edge.value, variable, language) if edge else None for edge in (low, high))
    if variable.of_year:
        return f"{name} is between {least} and {most}"
    if high and high.value == (low.value if low else known.least):
        return f"{name} is {most}"
    if low and not high:
        return f"{name} {'>' if low.after else '≥'} {least}"
    lower = f"{least} {'<' if low.after else '≤'} " if low else ""
    return f"{lower}{name} {'≤' if high and high.after else '<'} {most}"


def _options(variable: Variable, span: Span) -> Sequence[str]:
    """The options of a choice that lie in a span."""
    low, high = span
    return variable.options[int(low.value) if low else 0 : int(high.value) if high else None]


def _one_of(variable: Variable, options: Sequence[str]) -> str:
    name, distinct = brief(variable.subject), list(dict.fromkeys(options))
    return f"{name} is {distinct[0]}" if len(distinct) == 1 else f"{name} is one of ({', '.join(distinct)})"


def _value(value: Fraction, variable: Variable, language: Language) -> str:
    if variable.of_year:
        return "{:02}-{:02}".format(*DAYS_OF_YEAR[int(value)])
    if variable.known == TIME_OF_DAY:
        return "{:02}:{:02}".format(*divmod(int(value * 60), 60))
    return shown(value, variable.subject.type, language)
