"""A timeline that the search may try, and the simpler ones that it shrinks to."""

from collections.abc import Hashable, Iterable, Iterator
from typing import TypeVar

from attrs import evolve, frozen

from ..timeline.facts import EventRecord
from ..values.cells import Array
from .edges import Edge


@frozen(eq=False)
class Candidate:
    """One contract's events, with how far they are from a plain month."""

    events: tuple[EventRecord, ...]
    edges: frozenset[Edge] = frozenset()
    """The constants of the rules in focus that it was made to touch."""
    steps: int = 0
    """How many variations it is from a plain month."""

    @property
    def key(self) -> Hashable:
        """A value that is equal for two candidates with the same events."""
        return tuple((event.name, event.date, *sorted(event.fields.items())) for event in self.events)

    @property
    def field_count(self) -> int:
        return sum(len(event.fields) for event in self.events)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of its events and of the fields that they give, each once."""
        return tuple(dict.fromkeys(name for event in self.events for name in (event.name, *event.fields)))

    @property
    def size(self) -> tuple[int, int, int]:
        """How much there is to read in it: its events, then its fields, then how unusual it is."""
        return len(self.events), self.field_count, self.steps

    def with_events(self, events: Iterable[EventRecord], edge: Edge | None = None) -> "Candidate":
        """A variation that has these events instead, and touches that edge too."""
        return Candidate(tuple(events), self.edges | {edge} if edge else self.edges, self.steps + 1)

    def with_event(self, position: int, event: EventRecord | None, edge: Edge | None = None) -> "Candidate":
        """A variation in which the event at that position is replaced, or with None removed."""
        replacement = [event] if event else []
        return self.with_events((*self.events[:position], *replacement, *self.events[position + 1 :]), edge)


_Many = TypeVar("_Many", list[Candidate], Array)


def thinned(candidates: _Many, most: int) -> _Many:
    """At most so many of some candidates, or of their positions, at even intervals from the first."""
    return candidates[:: len(candidates) // most + 1]


def simplifications(candidate: Candidate) -> Iterator[Candidate]:
    """The candidates with one event or one field fewer. They are no step further from a plain month."""
    for position, event in enumerate(candidate.events):
        replacements: list[EventRecord | None] = [None] if len(candidate.events) > 1 else []
        replacements += (_without_field(event, name) for name in event.fields)
        for replacement in replacements:
            yield evolve(candidate.with_event(position, replacement), steps=candidate.steps)


def _without_field(event: EventRecord, dropped: str) -> EventRecord:
    return evolve(event, fields={name: value for name, value in event.fields.items() if name != dropped})
