"""What candidates run under, beside their events: made-up inputs, and a choice of readings."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Literal

import numpy as np
from attrs import evolve, field, frozen

from ..examples.writing import value_text
from ..language.grains import HALF_HOUR
from ..language.vocabulary import Input, Vocabulary
from ..timeline.sources import Fixed, Keyed, Series, Source
from ..values.dates import HALF_HOURS, day_text, first_day_of, month_text
from ..values.exact import Exact
from ..values.problems import NOWHERE
from ..values.types import decimal_places
from .edges import within_limits
from .inputs import SearchInputs

Pace = Literal["month", "date", "half hour"]
"""How often made-up inputs change: with the bill month, on a day of each month, or every half hour too."""
_REVISION_DAY = 20
_SHARES = (100, 112, 95, 124, 105, 90, 118, 102, 130, 97, 109)
"""Percentages of an input's usual value. There are eleven, so that no month, day or hour repeats in step."""


@frozen(eq=False)
class Setting:
    """The inputs and the readings that some candidates run under."""

    inputs: SearchInputs
    readings: Mapping[str, str] = field(factory=dict)
    varied: frozenset[str] = frozenset()
    """The inputs and readings in which it differs from the usual setting."""
    pace: Pace | None = None
    """How its inputs vary, if they do. They can then be made again for fewer months."""
    steady: SearchInputs | None = None
    """The constants about which they vary."""

    def for_months(self, months: range, vocabulary: Vocabulary) -> "Setting":
        """The same setting, with the inputs that vary given for just these months."""
        if self.pace is None or self.steady is None:
            return self
        return evolve(self, inputs=varying_inputs(self.steady, vocabulary, months, self.pace))


def varying_inputs(steady: SearchInputs, vocabulary: Vocabulary, months: range, pace: Pace) -> SearchInputs:
    """The inputs, with each made-up constant varying about its value through these months.

    A value depends only on its own day, so fewer months give a part of the same values. The entry of a
    half-hourly series is the `Series` itself, which needs a file of its own.
    """
    sources, entries = dict(steady.sources), dict(steady.entries)
    for name in _made_up_constants(steady, vocabulary):
        constant = steady.sources[name]
        assert isinstance(constant, Fixed)
        declared, usual = vocabulary.inputs[name], constant.value.at(0)
        if declared.grain == HALF_HOUR and pace == "half hour":
            sources[name] = entries[name] = _series(declared, usual, months)
        else:
            sources[name], entries[name] = _keyed(declared, usual, months, pace)
    return SearchInputs(sources, entries, steady.made_up)


def _made_up_constants(inputs: SearchInputs, vocabulary: Vocabulary) -> Iterator[str]:
    """A price sheet's values are left alone, since a timeline can replace each only as a whole."""
    for name, source in inputs.sources.items():
        if name in inputs.made_up and isinstance(source, Fixed) and not vocabulary.inputs[name].sheet:
            yield name


def _levels(declared: Input, usual: Fraction) -> list[Fraction]:
    """Each of `_SHARES` of the usual value, with no more decimals than it has, or than two."""
    scale = 1 if declared.field.whole else 10 ** max(decimal_places(usual) or 0, 2)
    return [
        within_limits(Fraction(int(usual * share * scale / 100), scale), declared.field) for share in _SHARES
    ]


def _keyed(declared: Input, usual: Fraction, months: range, pace: Pace) -> tuple[Source, dict[str, str]]:
    """An input that has a value for each month or year, and its entry in a timeline."""
    levels, value_type = _levels(declared, usual), declared.field.type
    if declared.by == "year":
        years = range(1970 + months[0] // 12 - 1, 1970 + months[-1] // 12 + 1)
        source = Keyed.of(NOWHERE, "year", {year: levels[year % len(levels)] for year in years})
        titles = list(map(str, years))
    elif pace == "date" or declared.grain == HALF_HOUR:
        by_day = {first_day_of(month) + _REVISION_DAY - 1: levels[month % len(levels)] for month in months}
        source, titles = Keyed.of(NOWHERE, "date", by_day), list(map(day_text, by_day))
    else:
        source = Keyed.of(NOWHERE, "month", {month: levels[month % len(levels)] for month in months})
        titles = list(map(month_text, months))
    return source, {title: value_text(source.values.at(row), value_type) for row, title in enumerate(titles)}


def _series(declared: Input, usual: Fraction, months: range) -> Series:
    days = np.arange(first_day_of(months[0]), first_day_of(months[-1] + 1))
    slots = np.arange(HALF_HOURS)
    # Days differ in level as well as in shape, so that a window which is moved has another mean.
    picks = days[:, None] // 7 + (slots * slots // 5 + days[:, None] * slots) % 4
    values = Exact.of(_levels(declared, usual)).take(picks.ravel() % len(_SHARES))
    return Series(NOWHERE, days, values, False)
