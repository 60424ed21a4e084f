"""The timelines that are one step from a given one: a value, a day or some events apart."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache, partial
from itertools import chain, combinations, islice, product
from math import ceil
from typing import NamedTuple, TypeAlias

from attrs import evolve

from ..language.vocabulary import CONTRACT_ROLES, READING_ROLES, Event, Field, Vocabulary
from ..timeline.facts import EventRecord
from ..values.dates import FIRST_DAY, LAST_DAY, add_months, month_of
from ..values.types import Scalar
from .candidates import Candidate
from .edges import Edge, EdgeValues, within_limits
from .random_steps import days_named, later_event

_ADDED_EVENT_DAYS = ((2, 22), (15, 5), (34, 64))
"""Days from the first event to an added one, and to any day that it names: ahead, behind, after the bill."""
_SWEPT_DAYS = range(1, 29)
_FURTHEST_A_READING_MOVES = 14
_MOST_FIELD_SETS, _MONTHS_TRIED = 40, 24
_DAYS_FROM_THE_CALENDARS_ENDS = 4000
_TIMES_REPEATED, _MONTHS_OF_HISTORY = (1, 5), (13, 25, 37)
"""The histories go just past a look back of one, two or three years."""
_Events: TypeAlias = Sequence[EventRecord]


class Variation(NamedTuple):
    """A step from a candidate, not yet taken. There are many times more than a round has room for."""

    parent: Candidate
    make_events: Callable[[], _Events]
    edge: Edge | None = None
    adds: str = ""
    """The kind of event that it adds, if any."""

    def candidate(self) -> Candidate | None:
        """The candidate that it leads to, or None if that leaves rules no room to count days."""
        events = self.make_events()
        earliest, latest = FIRST_DAY + _DAYS_FROM_THE_CALENDARS_ENDS, LAST_DAY - _DAYS_FROM_THE_CALENDARS_ENDS
        has_room = all(earliest < event.date < latest for event in events)
        return self.parent.with_events(events, self.edge) if has_room else None


class Variations:
    """The lister of the steps that can be taken from a candidate."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        attributes: Mapping[str, Field],
        edges: EdgeValues,
        months: Sequence[int],
        names_in_focus: set[str],
        repeated: set[str],
    ) -> None:
        """`attributes` are those that rules read, and `months` those that the inputs cover.

        `repeated` has the kinds of event of which a timeline may need several, as it does for a rank.
        """
        self._events, self._all_attributes = vocabulary.events, vocabulary.attributes
        self._attributes, self._edges, self._months = attributes, edges, months
        self._swept = {name for name in names_in_focus & self._events.keys() if not self._events[name].role}
        self._repeated = repeated
        self._days_near = cache(lambda day: list(edges.days_near(day)))
        self._quantities = cache(lambda event, name: edges.quantities(self._events[event].fields[name]))
        self._additions = cache(lambda first_day: list(self._events_to_add(first_day)))
        self._fixed_days = list(edges.fixed_days())

    def of(self, candidate: Candidate) -> Iterator[Variation]:
        """Each step from the candidate."""
        kinds = (
            self._with_other_value,
            self._with_event_moved,
            self._at_other_time,
            self._with_event_added,
            self._with_event_repeated,
        )
        return chain.from_iterable(steps(candidate) for steps in kinds)

    def _with_other_value(self, candidate: Candidate) -> Iterator[Variation]:
        for position, event in self._events_to_vary(candidate):
            declared = self._events[event.name]
            for field in declared.fields.values():
                if self._is_worth_varying(field, declared):
                    for value, edge in self._values(field, event):
                        changed = partial(_with_field, candidate.events, position, field.name, value)
                        yield Variation(candidate, changed, edge)

    def _events_to_vary(self, candidate: Candidate) -> list[tuple[int, EventRecord]]:
        """The events with their positions. Of many of one kind, only the first and the last are varied."""
        numbered = list(enumerate(candidate.events))
        firsts = {event.name: position for position, event in reversed(numbered)}
        lasts = {event.name: position for position, event in numbered}
        return [numbered[position] for position in sorted({*firsts.values(), *lasts.values()})]

    def _is_worth_varying(self, field: Field, event: Event) -> bool:
        """False for an attribute that no rule reads, and for the month by which a reading names its bill."""
        if event.role in CONTRACT_ROLES:
            return field.name in self._attributes or field.name not in self._all_attributes
        return not (event.role in READING_ROLES and field.type.kind == "month")

    def _values(self, field: Field, event: EventRecord) -> Sequence[tuple[Scalar, Edge | None]]:
        if field.type.kind == "number":
            return self._quantities(event.name, field.name)
        if field.type.kind == "date":
            return self._days_near(event.date)
        if field.type.kind == "month":
            return [(month_of(day), edge) for day, edge in self._days_near(event.date)]
        return [(value, None) for value in field.options or (True, False)]

    def _with_event_moved(self, candidate: Candidate) -> Iterator[Variation]:
        """A reading moves a little. Any other event goes near each day that the timeline has."""
        varied = self._events_to_vary(candidate)
        days = {event.date for _, event in varied}
        days.update(
            day for _, event in varied for day in days_named(event, self._events[event.name]).values()
        )
        for position, event in varied:
            is_reading = self._events[event.name].role in READING_ROLES
            anchors = [event.date] if is_reading else sorted(days)
            targets = [near for anchor in anchors for near in self._days_near(anchor)]
            if event.name in self._swept:  # No constant shows where a count of business days lands.
                targets += [(event.date + later, None) for later in _SWEPT_DAYS]
            for day, edge in dict.fromkeys(targets):
                if not is_reading or abs(day - event.date) <= _FURTHEST_A_READING_MOVES:
                    yield Variation(candidate, partial(_with_date, candidate.events, position, day), edge)

    def _at_other_time(self, candidate: Candidate) -> Iterator[Variation]:
        """The whole timeline in other months, and with each of its events on each day that a rule names."""
        first_month = month_of(candidate.events[0].date)
        to_covered = sorted((month - first_month for month in self._months), key=abs)[:_MONTHS_TRIED]
        for months in to_covered or [*range(1, 12), *range(-12, 0)]:
            yield Variation(candidate, partial(self._later, candidate.events, months=months))
        dates = dict.fromkeys(event.date for _, event in self._events_to_vary(candidate))
        for day, edge in self._fixed_days:
            for date in dates:
                yield Variation(candidate, partial(self._later, candidate.events, days=day - date), edge)

    def _later(self, events: _Events, months: int = 0, days: int = 0) -> _Events:
        return [later_event(event, self._events[event.name], months, days) for event in events]

    def _with_event_added(self, candidate: Candidate) -> Iterator[Variation]:
        """One more month's reading, a change of the contract, or any event that has no role."""
        events = candidate.events
        readings = [event for event in events if self._events[event.name].role == "closes a bill"]
        next_readings = [evolve(last, date=add_months(last.date, 1)) for last in readings[-1:]]
        for added in (*next_readings, *self._additions(events[0].date)):
            yield Variation(candidate, partial(_with_added, events, added), adds=added.name)

    def _events_to_add(self, first_day: int) -> Iterator[EventRecord]:
        bill_month = month_of(first_day) + 1
        for declared in self._events.values():
            if declared.role in ("", "changes the contract"):
                for to_event, to_named_day in _ADDED_EVENT_DAYS:
                    for fields in self._field_sets(declared, first_day + to_named_day, bill_month):
                        yield EventRecord(declared.name, first_day + to_event, fields)

    def histories(self, candidate: Candidate) -> Iterator[Variation]:
        """A lone bill followed by years of others. These are too costly to be among the usual steps."""
        readings = {name for name in self._repeated if self._events[name].role}
        return self._repetitions(candidate, readings, _MONTHS_OF_HISTORY)

    def _with_event_repeated(self, candidate: Candidate) -> Iterator[Variation]:
        return self._repetitions(candidate, self._repeated, _TIMES_REPEATED)

    def _repetitions(
        self, candidate: Candidate, kinds: set[str], counts: Sequence[int]
    ) -> Iterator[Variation]:
        """A lone event again and again, with its numbers falling or rising, so that order and reach show."""
        names = [event.name for event in candidate.events]
        lone = (event for event in candidate.events if event.name in kinds and names.count(event.name) == 1)
        for event, times in product(lone, counts):
            for slope in (Fraction(-1, times + 1), Fraction(1, 2)):
                series = partial(self._with_series, candidate.events, event, times, slope)
                yield Variation(candidate, series, adds=event.name)

    def _with_series(self, events: _Events, first: EventRecord, times: int, slope: Fraction) -> _Events:
        """The events, and copies of one: monthly for a reading, and else daily.

        Each copy's numbers differ from those of the one before by `slope` times the first's.
        """
        declared = self._events[first.name]
        months, days = (1, 0) if declared.role else (0, 1)
        copies = []
        for count in range(1, times + 1):
            later = later_event(first, declared, months * count, days * count)
            numbers = {
                name: _scaled(Fraction(value), 1 + slope * count, declared.fields[name])
                for name, value in first.fields.items()
                if declared.fields[name].type.kind == "number"
            }
            copies.append(evolve(later, fields={**later.fields, **numbers}))
        return (*events, *copies)

    def _field_sets(self, event: Event, day: int, month: int) -> Iterator[dict[str, Scalar]]:
        """The fields for an added event: one attribute for a change, or else few and then all of its own."""
        if event.role:
            for field in self._attributes.values():
                yield from ({field.name: value} for value in self._edges.attribute_values(field))
            return
        usual = {
            name: self._usual_value(field, day, month)
            for name, field in event.fields.items()
            if field.left_out is None
        }
        subsets = (names for size in range(len(usual)) for names in combinations(usual, size))
        yield from ({name: usual[name] for name in names} for names in islice(subsets, _MOST_FIELD_SETS))
        yield usual

    def _usual_value(self, field: Field, day: int, month: int) -> Scalar:
        match field.type.kind:
            case "number":
                return self._edges.ample(field)
            case "date":
                return day
            case "month":
                return month
            case "choice":
                return next(iter(field.options or [""]))
        return False


def _scaled(value: Fraction, factor: Fraction, field: Field) -> Fraction:
    """The value times the factor, as a whole number or a whole percentage that the field allows."""
    scale = 100 if field.type.percent else 1
    return within_limits(Fraction(ceil(value * factor * scale), scale), field)


def _with_field(events: _Events, position: int, name: str, value: Scalar) -> _Events:
    event = events[position]
    return (*events[:position], evolve(event, fields={**event.fields, name: value}), *events[position + 1 :])


def _with_date(events: _Events, position: int, day: int) -> _Events:
    return (*events[:position], evolve(events[position], date=day), *events[position + 1 :])


def _with_added(events: _Events, added: EventRecord) -> _Events:
    return (*events, added)
