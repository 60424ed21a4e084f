"""Plain months, varied one thing at a time: the season, the length, the usage and the size."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise

from attrs import evolve

from ...language.grains import HALF_HOUR
from ...language.vocabulary import Field
from ...search.candidates import Candidate
from ...search.edges import EdgeValues, is_allowed
from ...search.pool import Pool
from ...search.random_steps import later_event, with_profile
from ...timeline.facts import EventRecord
from ...values.dates import month_number, month_of
from ...values.types import Scalar
from ...values.units import KWH, ONE

LONGEST_BILL = 40
SWEPT_LINE = 1
"""The line by which the reading whose usage is swept is told from the others."""
_HALF = Fraction(1, 2)


class Months:
    """A pool's timelines that have readings. A plain one is a reading day, a start, and one reading."""

    def __init__(self, pool: Pool, edges: EdgeValues) -> None:
        self._vocabulary, self._edges = pool.terms.vocabulary, edges
        read = (parent.candidate for parent in pool.parents if self.last_reading(parent.candidate))
        self.with_readings = sorted(read, key=lambda candidate: candidate.size)
        self.plain = [candidate for candidate in self.with_readings if not candidate.steps]
        self.usage = self._usage_field() if self.plain else None
        """The quantity that plain months read from the meter, if they read one."""
        inputs = (self._vocabulary.inputs[name] for name in pool.setting.inputs.sources)
        half_hourly = (each.field for each in inputs if each.grain == HALF_HOUR)
        self.half_hourly_usage = next((field for field in half_hourly if field.type.unit == KWH), None)

    def last_reading(self, candidate: Candidate) -> EventRecord | None:
        """The last event that closes a bill."""
        events = self._vocabulary.events
        return next(
            (each for each in reversed(candidate.events) if events[each.name].role == "closes a bill"), None
        )

    def with_usage(self, candidate: Candidate, usage: Fraction) -> Candidate:
        """The timeline with this usage in its last reading."""
        last = self.last_reading(candidate)
        assert last
        assert self.usage
        swept = evolve(last, fields={**last.fields, self.usage.name: usage}, line=SWEPT_LINE)
        return Candidate(tuple(swept if event is last else event for event in candidate.events))

    def starting_with(self, plain: Candidate, profile: Mapping[str, Scalar]) -> Candidate:
        """The plain month with other attributes."""
        opening, start, reading = plain.events
        return Candidate((opening, with_profile(start, profile, self._vocabulary.attributes), reading))

    def in_every_season(self, plain: Candidate) -> Iterator[Candidate]:
        """The plain month in each of a year's months, and about the 29 February on either side."""
        first = month_of(plain.events[0].date)
        last_leap_year = (1970 + first // 12) // 4 * 4
        februaries = (month_number(year, 2) for year in (last_leap_year, last_leap_year + 4))
        for month in (
            *range(first, first + 12),
            *(each - before for each in februaries for before in (0, 1)),
        ):
            events = self._vocabulary.events
            yield Candidate(
                tuple(later_event(each, events[each.name], month - first) for each in plain.events)
            )

    def of_every_length(self, plain: Candidate) -> Iterator[Candidate]:
        """The plain month with supply starting on each later day, and with its reading on each other day."""
        opening, start, reading = plain.events
        for days in range(1, reading.date - start.date):
            yield Candidate((opening, evolve(start, date=reading.date - days), reading))
        for days in range(LONGEST_BILL // 2, LONGEST_BILL + 1):
            yield Candidate((opening, start, evolve(reading, date=start.date + days)))

    def between_edges(self, plain: Candidate) -> Iterator[Candidate]:
        """The plain month with its usage, or one of its sizes, between two values that rules name."""
        _, start, _ = plain.events
        if self.usage:
            yield from (self.with_usage(plain, usage) for usage in self._values_between(self.usage))
        profile = {name: value for name, value in start.fields.items() if name in self._vocabulary.attributes}
        for name in profile:
            for size in self._values_between(self._vocabulary.attributes[name]):
                yield self.starting_with(plain, {**profile, name: size})

    def _values_between(self, field: Field) -> list[Fraction]:
        """A value in each gap between the quantities that rules name, and one beyond each end."""
        if field.type.kind != "number" or not (stated := sorted(self._edges.stated_in(field.type.unit))):
            return []
        middles = [(low + high) / 2 for low, high in pairwise(stated)]
        values = (
            stated[0] - _HALF,
            stated[0] - 1,
            *middles,
            *map(Fraction, map(int, middles)),
            stated[-1] + 1,
        )
        return [value for value in dict.fromkeys(values) if is_allowed(value, field)]

    def _usage_field(self) -> Field | None:
        reading = self.plain[0].events[-1]
        fields = [self._vocabulary.events[reading.name].fields[name] for name in reading.fields]
        fields = [field for field in fields if field.type.unit != ONE]  # A meter's index starts again at 0.
        return min(fields, key=lambda field: field.type.unit != KWH, default=None)
