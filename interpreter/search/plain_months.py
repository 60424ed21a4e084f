"""Picks plain months from the seeds, each with only the attributes that matter to it.

Seeds mix attributes at random, which finds a discount that needs three of them. But nobody would want to
check a contract that has both a current and a capacity.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product

import numpy as np
from attrs import evolve

from ..language.grains import BILL
from ..language.vocabulary import Vocabulary
from ..values.dates import add_months
from ..values.types import Scalar
from .candidates import Candidate, thinned
from .edges import EdgeValues, within_limits
from .moves import Moves, contracts_with
from .seeds import attributes_read
from .trials import Trial

_MOST_KEPT, _MOST_VARIED, _MOST_CARRIED_ON = 150, 10, 4
_LONG_RUN = 14
"""The bills in a long run: enough to tell twelve months from thirteen."""


def plain_months(seeds: Trial, edges: EdgeValues) -> list[Candidate]:
    """Tidied seeds, the barest of those with each one attribute changed, and a few seeds that are refused."""
    billed = np.flatnonzero(contracts_with(seeds.outcome, BILL, True) & seeds.accepted)
    firsts = sorted({int(contracts.argmax()) for contracts in seeds.reached.values()})
    chosen = dict.fromkeys([*firsts, *thinned(billed, _MOST_KEPT).tolist()])
    tidied = _tidied(seeds, seeds.at(np.array(list(chosen), np.int64)))
    refused = [seeds.candidates[group[0]] for group in seeds.outcome.computation.verdicts.by_reason()]
    found = [*tidied, *_neighbours(seeds, tidied, edges), *refused]
    return list({candidate.key: candidate for candidate in found}.values())


def long_runs(plain: Sequence[Candidate], vocabulary: Vocabulary, edges: EdgeValues) -> Iterator[Candidate]:
    """Some plain months carried on for over a year, with each number that is read falling, and then rising.

    A look-back that is a month too long or too short shows on these, which few random steps would make.
    """
    barest: dict[Hashable, Candidate] = {}
    for candidate in sorted(plain, key=lambda each: each.size):
        options = (value for value in _attributes(candidate).values() if isinstance(value, str))
        if len(candidate.events) > 1 and not candidate.steps:
            barest.setdefault((candidate.events[0].date, *options), candidate)
    for candidate in list(barest.values())[:_MOST_CARRIED_ON]:
        *opening, reading = candidate.events
        numbers = [
            each for each in vocabulary.events[reading.name].fields.values() if each.type.kind == "number"
        ]
        for field, shares in product(numbers, (range(_LONG_RUN, 0, -1), range(1, _LONG_RUN + 1))):
            step = max(1, int(edges.ample(field) / _LONG_RUN))
            readings = (
                evolve(
                    reading,
                    date=add_months(reading.date, months),
                    fields={**reading.fields, field.name: within_limits(Fraction(step * share), field)},
                )
                for months, share in enumerate(shares)
            )
            yield candidate.with_events((*opening, *readings))


def _tidied(seeds: Trial, candidates: Sequence[Candidate]) -> list[Candidate]:
    """The candidates, each without the attributes that make no difference to its result."""
    terms, kept = seeds.terms, list(candidates)
    if not kept:
        return kept
    true = Trial(terms, kept, seeds.setting, in_order=True)
    for name in attributes_read(terms.editions, terms.vocabulary):
        fewer = [_with_attribute(candidate, name, None) for candidate in kept]
        moves = Moves(
            true.outcome, np.arange(len(kept)), Trial(terms, fewer, seeds.setting, in_order=True).outcome
        )
        for position in np.flatnonzero(moves.both_run & ~moves.any_figure).tolist():
            kept[position] = fewer[position]
    return kept


def _neighbours(seeds: Trial, tidied: Sequence[Candidate], edges: EdgeValues) -> Iterator[Candidate]:
    """One plain month for each month and each set of attributes, with each attribute at each usual value."""
    barest: dict[Hashable, Candidate] = {}
    for candidate in sorted(tidied, key=lambda each: each.size):
        if len(candidate.events) > 1:
            barest.setdefault((candidate.events[0].date, *_attributes(candidate)), candidate)
    attributes = attributes_read(seeds.terms.editions, seeds.terms.vocabulary)
    for candidate in list(barest.values())[:_MOST_VARIED]:
        for name, field in attributes.items():
            yield from (
                _with_attribute(candidate, name, value) for value in edges.attribute_values(field, every=True)
            )


def _start_position(candidate: Candidate) -> int:
    """A seed is a start alone, or a reading day, a start and a reading."""
    return min(1, len(candidate.events) - 1)


def _attributes(candidate: Candidate) -> Mapping[str, Scalar]:
    return candidate.events[_start_position(candidate)].fields


def _with_attribute(candidate: Candidate, name: str, value: Scalar | None) -> Candidate:
    """The seed with an attribute at this value or, for None, without it."""
    position, changed = _start_position(candidate), {**_attributes(candidate), name: value}
    fields = {key: each for key, each in changed.items() if each is not None}
    return evolve(candidate.with_event(position, evolve(candidate.events[position], fields=fields)), steps=0)
