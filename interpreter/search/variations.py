"""The timelines that are one step from a given one: a value, a day or an event apart."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, combinations, islice

from attrs import evolve

from ..language.vocabulary import CONTRACT_ROLES, READING_ROLES, Event, Field, Vocabulary
from ..timeline.facts import EventRecord
from ..values.dates import FIRST_DAY, LAST_DAY, add_months, month_of
from ..values.types import Scalar
from .candidates import Candidate
from .edges import Edge, EdgeValues

_ADDED_EVENT_DAYS = ((2, 22), (15, 5), (34, 64))
"""Days from the first event to an added one, and to any day that it names: ahead, behind, after the bill."""
_SWEPT_DAYS = range(1, 29)
_FURTHEST_A_READING_MOVES = 14
_MOST_FIELD_SETS, _MONTHS_TRIED = 40, 24
_DAYS_FROM_THE_CALENDARS_ENDS = 4000


class Variations:
    """The maker of the candidates that are one step from a given one."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        attributes: Mapping[str, Field],
        edges: EdgeValues,
        months: Sequence[int],
        names_in_focus: set[str],
    ) -> None:
        """`attributes` are those that rules read, and `months` those that the inputs cover."""
        self._events, self._all_attributes = vocabulary.events, vocabulary.attributes
        self._attributes, self._edges, self._months = attributes, edges, months
        self._swept = {name for name in names_in_focus & self._events.keys() if not self._events[name].role}

    def of(self, candidate: Candidate) -> Iterator[Candidate]:
        """Each variation of the candidate that leaves its rules room to count days in the calendar."""
        steps = (self._with_other_value, self._with_event_moved, self._at_other_time, self._with_event_added)
        earliest, latest = FIRST_DAY + _DAYS_FROM_THE_CALENDARS_ENDS, LAST_DAY - _DAYS_FROM_THE_CALENDARS_ENDS
        for varied in chain.from_iterable(step(candidate) for step in steps):
            if all(earliest < event.date < latest for event in varied.events):
                yield varied

    def _with_other_value(self, candidate: Candidate) -> Iterator[Candidate]:
        for position, event in enumerate(candidate.events):
            declared = self._events[event.name]
            for field in declared.fields.values():
                if self._is_worth_varying(field, declared):
                    for value, edge in self._values(field, event):
                        changed = evolve(event, fields={**event.fields, field.name: value})
                        yield candidate.with_event(position, changed, edge)

    def _is_worth_varying(self, field: Field, event: Event) -> bool:
        """False for an attribute that no rule reads, and for the month by which a reading names its bill."""
        if event.role in CONTRACT_ROLES:
            return field.name in self._attributes or field.name not in self._all_attributes
        return not (event.role in READING_ROLES and field.type.kind == "month")

    def _values(self, field: Field, event: EventRecord) -> Sequence[tuple[Scalar, Edge | None]]:
        if field.type.kind == "number":
            return self._edges.quantities(field)
        if field.type.kind == "date":
            return list(self._edges.days_near(event.date))
        if field.type.kind == "month":
            return [(month_of(day), edge) for day, edge in self._edges.days_near(event.date)]
        return [(value, None) for value in field.options or (True, False)]

    def _with_event_moved(self, candidate: Candidate) -> Iterator[Candidate]:
        """A reading moves a little. Any other event goes near each day that the timeline has."""
        days = {day for event in candidate.events for day in (event.date, *self._days_named(event).values())}
        for position, event in enumerate(candidate.events):
            is_reading = self._events[event.name].role in READING_ROLES
            for anchor in [event.date] if is_reading else sorted(days):
                for day, edge in self._edges.days_near(anchor):
                    if not is_reading or abs(day - anchor) <= _FURTHEST_A_READING_MOVES:
                        yield candidate.with_event(position, evolve(event, date=day), edge)
            if event.name in self._swept:  # No constant shows where a count of business days lands.
                for later in _SWEPT_DAYS:
                    yield candidate.with_event(position, evolve(event, date=event.date + later))

    def _at_other_time(self, candidate: Candidate) -> Iterator[Candidate]:
        """The whole timeline in other months, and with each of its events on each day that a rule names."""
        first_month = month_of(candidate.events[0].date)
        to_covered = sorted((month - first_month for month in self._months), key=abs)[:_MONTHS_TRIED]
        for months in to_covered or [*range(1, 12), *range(-12, 0)]:
            yield candidate.with_events(self._later(event, months=months) for event in candidate.events)
        for day, edge in self._edges.fixed_days():
            for days in dict.fromkeys(day - event.date for event in candidate.events):
                yield candidate.with_events((self._later(each, days=days) for each in candidate.events), edge)

    def _later(self, event: EventRecord, months: int = 0, days: int = 0) -> EventRecord:
        """The event so much later, and with it the days and months that it names."""
        date, declared = add_months(event.date, months) + days, self._events[event.name].fields
        moved = {name: add_months(day, months) + days for name, day in self._days_named(event).items()}
        for name, value in event.fields.items():
            if declared[name].type.kind == "month":
                moved[name] = int(value) + month_of(date) - month_of(event.date)
        return evolve(event, date=date, fields={**event.fields, **moved})

    def _days_named(self, event: EventRecord) -> dict[str, int]:
        declared = self._events[event.name].fields
        return {name: int(day) for name, day in event.fields.items() if declared[name].type.kind == "date"}

    def _with_event_added(self, candidate: Candidate) -> Iterator[Candidate]:
        """One more month's reading, a change of the contract, or any event that has no role."""
        events, first_day = candidate.events, candidate.events[0].date
        if readings := [event for event in events if self._events[event.name].role == "closes a bill"]:
            next_reading = evolve(readings[-1], date=add_months(readings[-1].date, 1))
            yield candidate.with_events((*events, next_reading))
        bill_month = month_of(first_day) + 1
        for declared in self._events.values():
            if declared.role in ("", "changes the contract"):
                for to_event, to_named_day in _ADDED_EVENT_DAYS:
                    for fields in self._field_sets(declared, first_day + to_named_day, bill_month):
                        added = EventRecord(declared.name, first_day + to_event, fields)
                        yield candidate.with_events((*events, added))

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
