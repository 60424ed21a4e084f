"""The timelines that are one step from a given one: a value, a day or an event apart."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice

from attrs import evolve

from ..language.vocabulary import CONTRACT_ROLES, READING_ROLES, Event, Field, Vocabulary
from ..timeline.facts import EventRecord
from ..values.dates import FIRST_DAY, LAST_DAY, add_months, month_of
from ..values.types import Scalar
from .candidates import Draft, options_of
from .edges import Edge, EdgeValues

_PLACES = ((2, 22), (15, 5), (34, 64))
"""An added event's day, and any day that it names, from the first event: ahead, behind, after the bill."""
_SWEEP = range(1, 29)
_FIELD_SETS, _MONTHS_TRIED, _ROOM = 40, 24, 4000


class DraftVariations:
    """The maker of the drafts that are one step from a given one."""

    def __init__(
        self,
        vocabulary: Vocabulary,
        attributes: Mapping[str, Field],
        edges: EdgeValues,
        months: Sequence[int],
        read: set[str],
    ) -> None:
        """`read` has the names in the changed rules."""
        self._swept = {name for name, event in vocabulary.events.items() if name in read and not event.role}
        self._events, self._all_attributes = vocabulary.events, vocabulary.attributes
        self._attributes, self._edges, self._months = attributes, edges, months

    def of(self, draft: Draft) -> Iterator[Draft]:
        for varied in (
            *self._revalued(draft),
            *self._moved(draft),
            *self._shifted(draft),
            *self._extended(draft),
        ):
            if all(FIRST_DAY + _ROOM < each.date < LAST_DAY - _ROOM for each in varied.events):
                yield varied

    def _fields(self, event: Event) -> list[Field]:
        """Without the attributes that no rule reads, or the month by which a reading may name its bill."""
        return [
            field
            for name, field in event.fields.items()
            if not (
                event.role in CONTRACT_ROLES and name in self._all_attributes and name not in self._attributes
            )
            and not (event.role in READING_ROLES and field.type.kind == "month")
        ]

    def _revalued(self, draft: Draft) -> Iterator[Draft]:
        for at, event in enumerate(draft.events):
            for field in self._fields(self._events[event.name]):
                for value, edge in self._values(field, event):
                    yield draft.changing(at, evolve(event, fields={**event.fields, field.name: value}), edge)

    def _values(self, field: Field, event: EventRecord) -> Sequence[tuple[Scalar, Edge | None]]:
        if field.type.kind == "number":
            return self._edges.quantities(field)
        if field.type.kind == "date":
            return list(self._edges.days_near(event.date))
        if field.type.kind == "month":
            return [(month_of(day), edge) for day, edge in self._edges.days_near(event.date)]
        return [(value, None) for value in field.options or (True, False)]

    def _moved(self, draft: Draft) -> Iterator[Draft]:
        named = {day for event in draft.events for day in (event.date, *self._days_named(event).values())}
        for at, event in enumerate(draft.events):
            is_reading = self._events[event.name].role in READING_ROLES
            for anchor in [event.date] if is_reading else sorted(named):
                for day, edge in self._edges.days_near(anchor):
                    if not is_reading or abs(day - anchor) < 15:
                        yield draft.changing(at, evolve(event, date=day), edge)
            if event.name in self._swept:  # No constant shows where a count of business days lands.
                yield from (draft.changing(at, evolve(event, date=event.date + days)) for days in _SWEEP)

    def _shifted(self, draft: Draft) -> Iterator[Draft]:
        """The whole timeline in other months, and with each of its events on each day that a rule names."""
        first = draft.events[0].date
        covered = [month - month_of(first) for month in self._months]
        for months in sorted(covered, key=abs)[:_MONTHS_TRIED] or [*range(1, 12), *range(-12, 0)]:
            yield draft.having(self._later(event, months, 0) for event in draft.events)
        for day, edge in self._edges.fixed_days():
            for days in dict.fromkeys(day - event.date for event in draft.events):
                yield draft.having((self._later(event, 0, days) for event in draft.events), edge)

    def _later(self, event: EventRecord, months: int, days: int) -> EventRecord:
        date, declared = add_months(event.date, months) + days, self._events[event.name].fields
        moved = {name: add_months(day, months) + days for name, day in self._days_named(event).items()}
        for name, month in event.fields.items():
            if declared[name].type.kind == "month":
                moved[name] = int(month) + month_of(date) - month_of(event.date)
        return evolve(event, date=date, fields={**event.fields, **moved})

    def _days_named(self, event: EventRecord) -> dict[str, int]:
        declared = self._events[event.name].fields
        return {name: int(day) for name, day in event.fields.items() if declared[name].type.kind == "date"}

    def _extended(self, draft: Draft) -> Iterator[Draft]:
        first = draft.events[0].date
        closed = [each for each in draft.events if self._events[each.name].role == "closes a bill"]
        if closed:
            yield draft.having((*draft.events, evolve(closed[-1], date=add_months(closed[-1].date, 1))))
        for event in self._events.values():
            for own, named in _PLACES if event.role in ("", "changes the contract") else ():
                for fields in self._field_sets(event, first + named, month_of(first) + 1):
                    yield draft.having((*draft.events, EventRecord(event.name, first + own, fields)))

    def _field_sets(self, event: Event, day: int, month: int) -> Iterator[dict[str, Scalar]]:
        if event.role:
            attributes = self._attributes.values()
            yield from ({f.name: value} for f in attributes for value in options_of(f, self._edges))
            return
        usual: dict[str, Scalar] = {}
        for name, field in event.fields.items():
            if field.left_out is None:
                kind = field.type.kind
                plain: dict[str, Scalar] = {
                    "date": day,
                    "month": month,
                    "choice": next(iter(field.options or [""])),
                }
                usual[name] = self._edges.ample(field) if kind == "number" else plain.get(kind, False)
        subsets = (names for size in range(len(usual)) for names in combinations(usual, size))
        yield from ({name: usual[name] for name in names} for names in islice(subsets, _FIELD_SETS))
        yield usual


def simplifications(draft: Draft) -> Iterator[Draft]:
    """With one event or one field fewer. These are no step further from a plain month."""
    for at, event in enumerate(draft.events):
        fewer = [
            evolve(event, fields={k: v for k, v in event.fields.items() if k != name})
            for name in event.fields
        ]
        for other in [None, *fewer] if len(draft.events) > 1 else fewer:
            yield evolve(draft.changing(at, other), steps=draft.steps)
