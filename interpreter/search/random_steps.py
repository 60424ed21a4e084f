"""Varies a candidate by steps that are drawn at random, from a seed.

`variations.py` lists every single step, which suits a few changed rules. This draws some, so that it can pile
up several events in one timeline at a bounded cost.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from functools import cache
from random import Random
from typing import NamedTuple, TypeAlias

from attrs import evolve

from ..language.vocabulary import CONTRACT_ROLES, READING_ROLES, Event, Field, Vocabulary
from ..timeline.facts import EventRecord
from ..values.dates import add_months, month_number, month_of
from ..values.types import Scalar
from .candidates import Candidate
from .edges import EdgeValues, is_allowed

MOST_BILLS, MOST_OTHER_EVENTS = 15, 5
"""The most readings, and events with no role, that a timeline gets."""
_YEARS = range(month_number(1960, 1), month_number(2090, 1))
"""The months in which timelines stay, well inside those whose holidays are known."""
_Events: TypeAlias = list[EventRecord]


class Parent(NamedTuple):
    """A candidate to vary, with the days that the terms work out for it, such as a due day."""

    candidate: Candidate
    landmarks: Sequence[int] = ()


class RandomSteps:
    """The maker of random variations. It favours the events and the constants that are in focus."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        edges: EdgeValues,
        profiles: Sequence[Mapping[str, Scalar]],
        names_in_focus: Collection[str],
        seed: str,
    ) -> None:
        """`profiles` are sets of attributes on which the terms give a bill."""
        self._events, self._attributes = vocabulary.events, vocabulary.attributes
        self._edges, self._profiles, self._in_focus = edges, profiles, names_in_focus
        self._random = Random(seed)
        self._addable = [each for each in self._events.values() if each.role in ("", "changes the contract")]
        self._fixed_days = [day for day, _ in edges.fixed_days()]
        self._days_near = cache(lambda day: [near for near, _ in edges.days_near(day)])
        self._numbers: dict[tuple[str, str], list[Fraction]] = {}
        self._landmarks: Sequence[int] = ()
        self._steps: dict[Callable[[_Events], None], int] = {
            self._change_a_value: 6,
            self._move_an_event: 6,
            self._add_an_event: 6,
            self._add_readings: 1,
            self._change_the_profile: 1,
            self._move_everything: 1,
            self._drop_something: 1,
        }

    def variations(self, parents: Sequence[Parent], count: int) -> list[Candidate]:
        """At most so many distinct variations, each of a few steps from one of the parents in turn."""
        found = {}
        for turn in range(count if parents else 0):
            if varied := self._varied(parents[turn % len(parents)]):
                found[varied.key] = varied
        return list(found.values())

    def _varied(self, parent: Parent) -> Candidate | None:
        events, self._landmarks = list(parent.candidate.events), parent.landmarks
        count = self._random.choice((1, 1, 1, 2, 2, 3))
        for step in self._random.choices(list(self._steps), list(self._steps.values()), k=count):
            step(events)
        if self._random.random() < 0.7:
            self._read_to_the_last_event(events)
        if not all(month_of(day) in _YEARS for day in self._days_of(events)):
            return None
        return Candidate(
            tuple(sorted(events, key=lambda event: event.date)), steps=parent.candidate.steps + 1
        )

    def _change_a_value(self, events: _Events) -> None:
        position = self._position_in(events)
        event = events[position]
        if fields := self._fields_of(self._events[event.name]):
            field = self._favouring_focus(fields)
            value = self._value(event.name, field, events, event.date)
            events[position] = evolve(event, fields={**event.fields, field.name: value})

    def _move_an_event(self, events: _Events) -> None:
        position = self._position_in(events)
        event = events[position]
        if self._events[event.name].role in READING_ROLES:
            day = event.date + self._random.randint(-9, 9)
        else:
            day = self._day(events)
        events[position] = evolve(event, date=day)

    def _add_an_event(self, events: _Events) -> None:
        if not self._addable or sum(each.name in self._addable_names for each in events) >= MOST_OTHER_EVENTS:
            return
        in_focus = [each for each in self._addable if each.name in self._in_focus]
        declared = self._random.choice(
            in_focus if in_focus and self._random.random() < 0.7 else self._addable
        )
        day = self._day(events)
        if declared.role:
            fields = self._change(events, day)
        else:
            share = self._random.choice((1, 1, 0.7, 0.4))
            given = [each for each in declared.fields.values() if self._random.random() < share]
            fields = {each.name: self._value(declared.name, each, events, day) for each in given}
        if fields or not declared.role:
            events.append(EventRecord(declared.name, day, fields))

    @property
    def _addable_names(self) -> list[str]:
        return [declared.name for declared in self._addable]

    def _change(self, events: _Events, day: int) -> dict[str, Scalar]:
        """The fields of a change of contract: a whole other profile, or one attribute."""
        if self._profiles and self._random.random() < 0.6:
            return dict(self._random.choice(self._profiles))
        if not self._attributes:
            return {}
        field = self._favouring_focus(list(self._attributes.values()))
        return {field.name: self._value("", field, events, day)}

    def _add_readings(self, events: _Events) -> None:
        for _ in range(self._random.choice((1, 1, 2, 3, 12, 13))):
            self._add_a_reading(events)

    def _read_to_the_last_event(self, events: _Events) -> None:
        """Adds monthly readings until one is on or after every day that the timeline names."""
        last_day = max(self._days_of(events))
        while (readings := self._readings(events)) and readings[-1].date < last_day:
            if not self._add_a_reading(events):
                return

    def _add_a_reading(self, events: _Events) -> bool:
        readings = self._readings(events)
        if not 0 < len(readings) < MOST_BILLS:
            return False
        last = readings[-1]
        fields = dict(last.fields)
        if fields and self._random.random() < 0.5:
            field = self._events[last.name].fields[self._random.choice(list(fields))]
            fields[field.name] = self._value(last.name, field, events, last.date)
        events.append(EventRecord(last.name, add_months(last.date, 1), fields))
        return True

    def _change_the_profile(self, events: _Events) -> None:
        for position, event in enumerate(events):
            if self._events[event.name].role == "starts the contract" and self._profiles:
                events[position] = with_profile(event, self._random.choice(self._profiles), self._attributes)

    def _move_everything(self, events: _Events) -> None:
        """Moves the timeline by some months or days, or so that an event is on a day that a rule names."""
        months, days = self._random.randint(-12, 12), self._random.choice((0, 0, -9, 20, 21))
        if self._fixed_days and self._random.random() < 0.5:
            months, days = 0, self._random.choice(self._fixed_days) - self._random.choice(events).date
        elif self._edges.years and self._random.random() < 0.3:
            months += month_number(self._random.choice(self._edges.years), 6) - month_of(events[0].date)
        events[:] = [later_event(event, self._events[event.name], months, days) for event in events]

    def _drop_something(self, events: _Events) -> None:
        position = self._random.randrange(len(events))
        event = events[position]
        if event.fields and self._random.random() < 0.6:
            dropped = self._random.choice(list(event.fields))
            kept = {name: value for name, value in event.fields.items() if name != dropped}
            if kept or self._events[event.name].role != "changes the contract":
                events[position] = evolve(event, fields=kept)
        elif self._events[event.name].role != "starts the contract":
            del events[position]
            events[:] = events or [event]

    def _position_in(self, events: _Events) -> int:
        """The position of an event to vary. Each kind has the same chance, however many there are of it."""
        kinds = list(dict.fromkeys(event.name for event in events))
        in_focus = [kind for kind in kinds if kind in self._in_focus]
        kind = self._random.choice(in_focus if in_focus and self._random.random() < 0.6 else kinds)
        return self._random.choice([position for position, event in enumerate(events) if event.name == kind])

    def _fields_of(self, event: Event) -> list[Field]:
        """The fields worth varying: not the month by which a reading names its bill."""
        fields = event.fields.values()
        return [each for each in fields if event.role not in READING_ROLES or each.type.kind != "month"]

    def _favouring_focus(self, fields: Sequence[Field]) -> Field:
        in_focus = [field for field in fields if field.name in self._in_focus]
        return self._random.choice(in_focus if in_focus and self._random.random() < 0.8 else fields)

    def _value(self, event: str, field: Field, events: _Events, day: int) -> Scalar:
        match field.type.kind:
            case "number":
                return self._random.choice(self._numbers_for(event, field))
            case "date":
                return self._day(events, day)
            case "month":
                return int(month_of(self._random.choice(self._readings(events) or events).date))
            case "choice":
                return self._random.choice(list(field.options or [""]))
        return self._random.random() < 0.5

    def _numbers_for(self, event: str, field: Field) -> list[Fraction]:
        """The values at the edges, and some uneven ones, on which a rounding shows."""
        if (event, field.name) not in self._numbers:
            values = [value for value, _ in self._edges.quantities(field)]
            ample = self._edges.ample(field)
            uneven = [Fraction(int(ample * share / 100) + 1) for share in (3, 13, 37, 61)]
            if field.type.percent:
                uneven = [Fraction(percent, 100) for percent in (3, 13, 37, 91)]
            elif not (event and self._events[event].role in CONTRACT_ROLES) and event:
                uneven += [uneven[1] + Fraction(2, 5), uneven[2] + Fraction(1, 2)]
            self._numbers[event, field.name] = [
                each for each in (*values, *uneven) if is_allowed(each, field)
            ]
        return self._numbers[event, field.name] or [self._edges.ample(field)]

    def _day(self, events: _Events, own_day: int | None = None) -> int:
        """A day on or beside one of the timeline's, or as far from one as a rule counts, or any nearby."""
        days = self._days_of(events)
        luck = self._random.random()
        if own_day is not None and luck < 0.25:
            return own_day + self._random.randint(-20, 45)
        if luck < 0.45:
            return self._random.randint(min(days), max(days) + 30)
        anchor = self._random.choice(
            self._landmarks if self._landmarks and self._random.random() < 0.5 else days
        )
        if luck < 0.75:
            return anchor + self._random.choice((0, 0, 1, -1))
        near: int = self._random.choice(self._days_near(anchor))
        return near

    def _readings(self, events: _Events) -> _Events:
        closing = (event for event in events if self._events[event.name].role == "closes a bill")
        return sorted(closing, key=lambda event: event.date)

    def _days_of(self, events: _Events) -> list[int]:
        """The days of the events, and those that they name."""
        named = (days_named(event, self._events[event.name]).values() for event in events if event.fields)
        return [*(event.date for event in events), *(day for days in named for day in days)]


def with_profile(
    start: EventRecord, profile: Mapping[str, Scalar], attributes: Collection[str]
) -> EventRecord:
    """A start with other attributes. It keeps the fields that are its own."""
    kept = {name: value for name, value in start.fields.items() if name not in attributes}
    return evolve(start, fields={**kept, **profile})


def days_named(event: EventRecord, declared: Event) -> dict[str, int]:
    """The fields of an event that hold a day."""
    return {name: int(day) for name, day in event.fields.items() if declared.fields[name].type.kind == "date"}


def later_event(event: EventRecord, declared: Event, months: int = 0, days: int = 0) -> EventRecord:
    """The event so much later, and with it the days and months that it names."""
    date = add_months(event.date, months) + days
    moved = {name: add_months(day, months) + days for name, day in days_named(event, declared).items()}
    for name, value in event.fields.items():
        if declared.fields[name].type.kind == "month":
            moved[name] = int(value) + month_of(date) - month_of(event.date)
    return evolve(event, date=date, fields={**event.fields, **moved})
