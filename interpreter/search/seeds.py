"""The plain timelines from which the search sets out."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from random import Random

from attrs import evolve

from ..language.grains import HALF_HOUR
from ..language.model import Edition
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..language.vocabulary import Field, Vocabulary
from ..timeline.facts import EventRecord
from ..timeline.sources import Source
from ..values.dates import add_months, first_day_of, month_number, month_of
from ..values.types import Scalar
from .candidates import Candidate
from .edges import EdgeValues, statements_in, within_limits
from .inputs import covered_months

_READING_DAY = 10
"""The day of the month on which the meter is read. Any would do that leaves room on both sides."""
UNDATED_MONTH = month_number(2025, 6)
"""The month to use where the terms and the inputs name no day at all. There is no clock to ask."""
_MOST_PROFILES = 400


def optional_names(editions: Sequence[Edition]) -> set[str]:
    """The facts that rules provide for being left out. To give one would hide that branch."""
    tested: list[e.Node] = []
    for node in (node for statement in statements_in(editions) for node in e.walk(statement)):
        if isinstance(node, e.Binary) and node.operator == "or else":
            tested.append(node.left)
        elif isinstance(node, e.Unary) and node.operator in ("is given", "is not given"):
            tested.append(node.operand)
    # What stands in for a previous bill that is not there says nothing of a fact left out.
    return reads_of(*(node for node in tested if not isinstance(node, e.Previous))).mentioned


def attributes_read(editions: Sequence[Edition], vocabulary: Vocabulary) -> dict[str, Field]:
    """The attributes that a rule reads, or by which an input is keyed."""
    read = reads_of(*statements_in(editions)).mentioned
    read |= {name for declared in vocabulary.inputs.values() for name in declared.attributes}
    return {name: field for name, field in vocabulary.attributes.items() if name in read}


def lengthened(candidate: Candidate) -> Candidate:
    """A plain month read two days late, so that its period is not as long as its calendar month."""
    *opening, closing = candidate.events
    return Candidate((*opening, evolve(closing, date=closing.date + 2)))


class Seeds:
    """The maker of plain timelines: a whole month of supply, and a start with no readings at all.

    Each is made for many profiles. A profile is the attributes with which a contract starts.
    """

    def __init__(self, editions: Sequence[Edition], vocabulary: Vocabulary, edges: EdgeValues) -> None:
        self._editions, self._vocabulary, self._edges = editions, vocabulary, edges
        self._optional = optional_names(editions)

    def candidates(self, inputs: Mapping[str, Source], months: Sequence[int] = ()) -> Iterator[Candidate]:
        """The plain timelines, in these months, or else in some for which the inputs have values."""
        starts = self._vocabulary.with_role("starts the contract")
        closings = self._vocabulary.with_role("closes a bill")
        openings = self._vocabulary.with_role("marks a reading day")[:1] or closings[:1]
        profiles = self._profiles()
        for month, start in product(months or self._months(inputs), starts):
            day = first_day_of(month) + _READING_DAY - 1
            for profile in self._with_fields_of(start, day, profiles):
                started = EventRecord(start, day, profile)
                for opening, closing in product(openings, closings):
                    reading = EventRecord(closing, add_months(day, 1), self._quantities(closing, inputs))
                    yield Candidate((EventRecord(opening, day), started, reading))
                yield Candidate((started,))

    def _with_fields_of(
        self, start: str, day: int, profiles: Sequence[dict[str, Scalar]]
    ) -> list[dict[str, Scalar]]:
        """The profiles; and each again with the start's own fields, such as a meter's first index."""
        fields = self._vocabulary.events[start].fields.values()
        least: dict[str, Scalar] = {"date": day, "month": month_of(day), "flag": False}
        given: dict[str, Scalar] = {
            field.name: within_limits(Fraction(0), field)
            if field.type.kind == "number"
            else least.get(field.type.kind, next(iter(field.options or [""])))
            for field in fields
            if field.name not in self._vocabulary.attributes
            and field.name not in self._optional
            and field.left_out is None
        }
        return [*profiles, *({**profile, **given} for profile in profiles if given)]

    def _quantities(self, reading: str, inputs: Mapping[str, Source]) -> dict[str, Scalar]:
        """An ample value for each number of a meter reading.

        What half-hourly inputs already measure is left out if it may be, or the two would disagree.
        """
        declared = self._vocabulary.inputs
        measured = [declared[name].field.type for name in inputs if declared[name].grain == HALF_HOUR]
        return {
            field.name: self._edges.ample(field)
            for field in self._vocabulary.events[reading].fields.values()
            if field.type.kind == "number" and not (field.type in measured and field.name in self._optional)
        }

    def _months(self, inputs: Mapping[str, Source]) -> list[int]:
        """The months to start in: soon after the last edition begins, or as near as the inputs reach."""
        effective = [month_of(each.effective) + 1 for each in self._editions if each.effective is not None]
        in_last_year_named = [month_number(year, 6) for year in self._edges.years[-1:]]
        wanted = [*sorted(effective)[-1:], *in_last_year_named] or [UNDATED_MONTH]
        if covered := covered_months(inputs):
            wanted = [*(_nearest(covered, month) for month in wanted), covered[0]]
        return list(dict.fromkeys(wanted))

    def _profiles(self) -> list[dict[str, Scalar]]:
        """Every mix of a few values of each attribute, or a sample of those. The barest come first."""
        attributes = attributes_read(self._editions, self._vocabulary)
        choices = [self._edges.attribute_values(field) for field in attributes.values()]
        picks = sorted(_picks([len(values) for values in choices]), key=lambda pick: (-pick.count(0), pick))
        return [
            {name: values[n - 1] for name, values, n in zip(attributes, choices, pick, strict=True) if n}
            for pick in picks
        ]


def _picks(counts: Sequence[int]) -> Iterable[tuple[int, ...]]:
    """Ways to pick from lists of these lengths. Each number counts from 1, and 0 picks nothing."""
    if math.prod(count + 1 for count in counts) <= _MOST_PROFILES:
        return product(*(range(count + 1) for count in counts))
    random = Random(0)
    shares_given = (0.5, 1, 1, 1) * (_MOST_PROFILES // 4)
    return {
        tuple(random.randint(0, count) if random.random() < share else 0 for count in counts)
        for share in shares_given
    }


def _nearest(months: Sequence[int], wanted: int) -> int:
    return min(months, key=lambda month: abs(month - wanted))
