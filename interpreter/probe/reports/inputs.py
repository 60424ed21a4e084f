"""Cuts made-up inputs down to what one contract needs, and spells the half-hourly ones as tables."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise

import numpy as np
from attrs import evolve

from ...language.grains import BILL, HALF_HOUR
from ...language.model import Terms
from ...language.vocabulary import Field, Vocabulary
from ...search.candidates import Candidate
from ...search.moves import Moves
from ...search.settings import Setting
from ...search.trials import Trial
from ...timeline.sources import Fixed, Keyed, Series, Source
from ...values.dates import HALF_HOURS, day_text, first_day_of, month_of
from ...values.problems import NOWHERE
from ...values.types import exact_text

_MONTHS_ABOUT = ((0, 0), (0, 1), (1, 2), (6, 2), (18, 3), (30, 24))
"""Ever wider margins, before a timeline and after it, within which its inputs might be enough."""
_CLOCKS = [f"{slot // 2}:{slot % 2 * 30:02}" for slot in range(HALF_HOURS + 1)]
SERIES_TITLES = ("date", *(f"{start}-{end}" for start, end in pairwise(_CLOCKS)))
"""The titles of a table that has a row of 48 values for each day."""


class InputNeeds:
    """The judge of which other settings give one candidate the result that its own does."""

    def __init__(self, candidate: Candidate, setting: Setting, terms: Terms) -> None:
        self._candidate, self._setting, self._terms = candidate, setting, terms
        self._true = Trial(terms, [candidate], setting).outcome

    def months(self, setting_for: Callable[[range], Setting]) -> range | None:
        """The fewest months about the timeline whose setting serves, or None if none within reach does."""
        days = [event.date for event in self._candidate.events]
        first, last = month_of(min(days)), month_of(max(days))
        spans = (range(first - before, last + after + 1) for before, after in _MONTHS_ABOUT)
        return next((span for span in spans if self._serves(setting_for(span))), None)

    def least_setting(self) -> Setting:
        """The setting without the inputs, and the months of them, that make no difference."""
        setting, vocabulary = self._setting, self._terms.vocabulary
        if setting.pace and (months := self.months(lambda span: self._setting.for_months(span, vocabulary))):
            setting = setting.for_months(months, vocabulary)
        # One that was varied stays, as a slip may be what reads it. So does any that a bill could need.
        if not len(self._true.owners[BILL]):
            for name in sorted(setting.inputs.sources.keys() - setting.varied):
                if self._serves(fewer := evolve(setting, inputs=setting.inputs.without([name]))):
                    setting = fewer
        return setting

    def _serves(self, setting: Setting) -> bool:
        outcome = Trial(self._terms, [self._candidate], setting).outcome
        if outcome.problem(0) != self._true.problem(0):
            return False
        return not Moves(self._true, np.zeros(1, np.int64), outcome).any_figure[0]


def in_half_hours(setting: Setting, vocabulary: Vocabulary, months: range) -> Setting:
    """The setting for these months, with each half-hourly input as a series even if it holds still."""
    inputs = setting.for_months(months, vocabulary).inputs
    series = {
        name: _as_series(source, months)
        for name, source in inputs.sources.items()
        if vocabulary.inputs[name].grain == HALF_HOUR and not vocabulary.inputs[name].sheet
    }
    tabulated = {name: source for name, source in series.items() if isinstance(source, Series)}
    inputs = evolve(inputs, sources={**inputs.sources, **tabulated}, entries={**inputs.entries, **tabulated})
    return evolve(setting, inputs=inputs)


def _as_series(source: Source, months: range) -> Source:
    """A constant, or a value by date, spread over the half hours of these months. Others stay as they are."""
    days = np.arange(first_day_of(months[0]), first_day_of(months[-1] + 1))
    if isinstance(source, Fixed):
        source = Keyed.of(NOWHERE, "date", {days.item(0): source.value.at(0)})
    if not isinstance(source, Keyed) or source.by != "date":
        return source
    days = days[days >= source.keys[0]]
    rows = np.searchsorted(source.keys, days, "right") - 1
    return Series(NOWHERE, days, source.values.take(np.repeat(rows, HALF_HOURS)), False)


def series_text(series: Series, field: Field) -> str:
    """A half-hourly input as CSV, with a row for each day."""
    return "".join(",".join(row) + "\n" for row in (SERIES_TITLES, *series_rows(series, field)))


def series_rows(series: Series, field: Field) -> Iterator[list[str]]:
    """Each day of a series, with its 48 values in the declared unit."""
    spelled = cache(lambda value: exact_text(value / field.scale))
    for row, day in enumerate(series.keys.tolist()):
        cells = range(row * HALF_HOURS, (row + 1) * HALF_HOURS)
        yield [day_text(day), *(spelled(series.values.at(cell)) for cell in cells)]
