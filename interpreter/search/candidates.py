"""Candidate timelines, and the plain ones from which the search sets out."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from random import Random

from attrs import evolve, frozen

from ..language.grains import HALF_HOUR
from ..language.model import Edition
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..language.vocabulary import Field, Vocabulary
from ..timeline.facts import EventRecord
from ..timeline.sources import ByOption, Keyed, Series, Source
from ..values.dates import add_months, first_day_of, month_number, month_of
from ..values.types import Scalar
from .edges import Edge, EdgeValues, statements_in

_READING_DAY = 10
"""Of the month. Any would do that leaves room on both sides."""
_UNDATED_MONTH = month_number(2025, 6)
"""For terms and inputs that name no day at all. There is no clock to ask."""
_PROFILES, _SIZES_TRIED = 400, 5


@frozen(eq=False)
class Draft:
    """A candidate timeline, with how far it is from a plain one."""

    events: tuple[EventRecord, ...]
    edges: frozenset[Edge] = frozenset()
    """The constants of changed rules that it was made to touch."""
    steps: int = 0
    """How many variations it is from a plain month."""

    @property
    def key(self) -> Hashable:
        return tuple((each.name, each.date, *sorted(each.fields.items())) for each in self.events)

    @property
    def fields(self) -> int:
        return sum(len(each.fields) for each in self.events)

    def having(self, events: Iterable[EventRecord], edge: Edge | None = None) -> "Draft":
        return Draft(tuple(events), self.edges | {edge} if edge else self.edges, self.steps + 1)

    def changing(self, at: int, event: EventRecord | None, edge: Edge | None = None) -> "Draft":
        return self.having((*self.events[:at], *([event] if event else []), *self.events[at + 1 :]), edge)


def options_of(field: Field, edges: EdgeValues) -> list[Scalar]:
    """A few values that an attribute could have."""
    if field.type.kind == "number":
        sizes = edges.stated(field)[:_SIZES_TRIED]
        return [*sizes, *(2 * size for size in sizes if len(sizes) == 1)]
    return [True] if field.type.kind == "flag" else list(field.options or ())


def optional_names(editions: Sequence[Edition]) -> set[str]:
    """Rules provide for these being left out, so to give one would hide that branch."""
    tested: list[e.Node] = []
    for node in (node for statement in statements_in(editions) for node in e.walk(statement)):
        if isinstance(node, e.Binary) and node.operator == "or else":
            tested.append(node.left)
        elif isinstance(node, e.Unary) and node.operator in ("is given", "is not given"):
            tested.append(node.operand)
    # What stands in for a previous bill that is not there says nothing of a fact left out.
    return reads_of(*(node for node in tested if not isinstance(node, e.Previous))).mentioned


def attributes_read(editions: Sequence[Edition], vocabulary: Vocabulary) -> dict[str, Field]:
    read = reads_of(*statements_in(editions)).mentioned
    read |= {name for declared in vocabulary.inputs.values() for name in declared.attributes}
    return {name: field for name, field in vocabulary.attributes.items() if name in read}


def covered_months(inputs: Mapping[str, Source]) -> list[int]:
    """The months in which a period could open with every input known. Empty if they set no bounds."""
    spans = [months for source in inputs.values() if (months := _months_of(source))]
    return sorted(set.intersection(*spans) or set.union(*spans)) if spans else []


def _months_of(source: Source) -> set[int]:
    if isinstance(source, ByOption):
        return set().union(*map(_months_of, source.sources.values()))
    if isinstance(source, Series):
        months = set(month_of(source.keys).tolist())
        return {month for month in months if month + 1 in months} or months
    if isinstance(source, Keyed) and source.by == "date":
        first, last = month_of(source.keys[[0, -1]]).tolist()
        return set(range(first + 1, last + 37))
    if isinstance(source, Keyed) and source.by == "month":
        return {month - 1 for month in source.keys.tolist()}
    return set()


class SeedDrafts:
    """The plain timelines from which the search sets out.

    A whole month of supply, and a start with no readings at all, for many kinds of contract.
    """

    def __init__(self, editions: Sequence[Edition], vocabulary: Vocabulary, edges: EdgeValues) -> None:
        self._editions, self._vocabulary, self._edges = editions, vocabulary, edges
        self._optional = optional_names(editions)

    def drafts(self, inputs: Mapping[str, Source]) -> Iterator[Draft]:
        vocabulary = self._vocabulary
        starts, basis_bits, closes = map(
            vocabulary.with_role, ("starts the contract", "marks a reading day", "closes a bill")
        )
        profiles = self._profiles()
        for month, start in product(self._months(inputs), starts):
            day = first_day_of(month) + _READING_DAY - 1
            for profile in profiles:
                started = EventRecord(start, day, profile)
                for mark, close in product(basis_bits[:1] or closes[:1], closes):
                    read = EventRecord(close, add_months(day, 1), self._readings(close, inputs))
                    yield Draft((EventRecord(mark, day), started, read))
                yield Draft((started,))

    def lengthened(self, draft: Draft) -> Draft:
        """With a reading period that is not as long as its calendar month."""
        *opening, closing = draft.events
        return Draft((*opening, evolve(closing, date=closing.date + 2)))

    def _readings(self, event: str, inputs: Mapping[str, Source]) -> dict[str, Scalar]:
        """What half-hourly inputs already measure is left out if it may be, or the two would disagree."""
        declared = self._vocabulary.inputs
        measured = [declared[name].field.type for name in inputs if declared[name].grain == HALF_HOUR]
        fields = self._vocabulary.events[event].fields.values()
        return {
            f.name: self._edges.ample(f)
            for f in fields
            if f.type.kind == "number" and not (f.type in measured and f.name in self._optional)
        }

    def _months(self, inputs: Mapping[str, Source]) -> list[int]:
        """Soon after the revision if the rates reach so far, and otherwise where they do."""
        effective = [month_of(each.effective) + 1 for each in self._editions if each.effective is not None]
        years = [month_number(year, 6) for year in self._edges.years[-1:]]
        wanted = [*sorted(effective)[-1:], *years] or [_UNDATED_MONTH]
        if covered := covered_months(inputs):
            wanted = [*(min(covered, key=lambda month: abs(month - each)) for each in wanted), covered[0]]
        return list(dict.fromkeys(wanted))

    def _profiles(self) -> list[dict[str, Scalar]]:
        attributes = attributes_read(self._editions, self._vocabulary)
        choices = [options_of(field, self._edges) for field in attributes.values()]
        # A pick is the position of each attribute's value, counted from 1, or 0 to leave it out.
        picks: Iterable[tuple[int, ...]] = product(*(range(len(each) + 1) for each in choices))
        if math.prod(len(each) + 1 for each in choices) > _PROFILES:
            random = Random(0)
            picks = {
                tuple(random.randint(0, len(each)) if random.random() < share else 0 for each in choices)
                for share in (0.5, 1, 1, 1) * (_PROFILES // 4)
            }
        return [
            {name: each[at - 1] for name, each, at in zip(attributes, choices, pick, strict=True) if at}
            for pick in sorted(picks, key=lambda pick: (-pick.count(0), pick))
        ]
