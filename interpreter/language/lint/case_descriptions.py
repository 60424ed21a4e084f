"""Cases, written as the conditions that an analyst would write."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import islice

from ...values.text import Language, Text
from ...values.types import shown
from ..printer.one_line import brief
from .bounds_finder import TIME_OF_DAY
from .conditions import DAYS_OF_YEAR
from .logic import GIVEN, Case, Edge, Span, Variable

_MAX_SHOWN = 12
_SIGNS = {(None, False): "<", (None, True): "≤", (False, True): "is", (False, None): "≥", (True, None): ">"}


def described(cases: Iterable[Case]) -> Text:
    """Empty if there are none."""
    first = list(islice(cases, _MAX_SHOWN + 1))
    more = "; …" * (len(first) > _MAX_SHOWN)
    return Text(*("; ".join(_conditions(first[:_MAX_SHOWN], language)) + more for language in ("ja", "en")))


def _conditions(cases: list[Case], language: Language) -> Iterable[str]:
    """Cases that are just options of one variable are put together."""
    options: dict[Variable, list[str]] = {}
    others = []
    for case in cases:
        if len(case) == 1 and (variable := next(iter(case))).options and case[variable][1] != GIVEN:
            options.setdefault(variable, []).extend(_options(variable, case[variable]))
        else:
            text = " and ".join(_span(*pair, language) for pair in case.items())
            others.append(text or Text("どの場合でも", "every case")(language))
    return dict.fromkeys([*(_one_of(*pair) for pair in options.items()), *others])


def _options(variable: Variable, span: Span) -> Sequence[str]:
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


def _span(variable: Variable, span: Span, language: Language) -> str:
    name, known = brief(variable.subject), variable.known
    low, high = (None if edge == GIVEN else edge for edge in span)
    if span[1] == GIVEN:
        return f"{name} is not given"
    if span == (GIVEN, None):
        return f"{name} is given"
    if variable.against:
        sign = _SIGNS[low.after if low else None, high.after if high else None]
        return f"{name} {sign} {brief(variable.against)}"
    if variable.options:
        return _one_of(variable, _options(variable, span))
    if known.least is not None and known.most is not None:
        low, high = low or Edge(True, known.least), high or Edge(True, known.most, after=True)
    if high and known.step and not high.after:
        high = Edge(True, high.value - known.step, after=True)
    least, most = (edge and _value(edge.value, variable, language) for edge in (low, high))
    if variable.of_year:
        return f"{name} is between {least} and {most}"
    if high and high.value == (low.value if low else known.least):
        return f"{name} is {most}"
    if low and not high:
        return f"{name} {'>' if low.after else '≥'} {least}"
    lower = f"{least} {'<' if low.after else '≤'} " if low else ""
    return f"{lower}{name} {'≤' if high and high.after else '<'} {most}"
