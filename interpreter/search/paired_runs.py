"""Runs many candidates at once, as the contracts of one computation, under two terms, and compares them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cache
from typing import Protocol

import numpy as np

from ..language.grains import BILL, CONTRACT
from ..language.model import Terms
from ..timeline.facts import Facts, tabulate
from ..timeline.sources import Source
from ..values.cells import Array, spread
from ..values.exact import Exact
from .candidates import Candidate
from .outcomes import Outcome, compared_names, shared_rows


class TermsPair(Protocol):
    """Two terms that can run on the same facts."""

    old: Terms
    new: Terms
    reading: Terms
    """The terms by which facts are read: they know every event, field, option and input of either."""


class PairedRuns:
    """The outcomes of both terms for many candidates, each candidate being one contract."""

    def __init__(
        self,
        pair: TermsPair,
        candidates: Sequence[Candidate],
        inputs: Mapping[str, Source],
        traced: bool = False,
    ) -> None:
        self.candidates = candidates
        events = tabulate([candidate.events for candidate in candidates], pair.reading.vocabulary)
        self._facts = Facts(len(candidates), events, inputs)
        self.old = Outcome(pair.old, self._facts, traced=traced)
        self.new = Outcome(pair.new, self._facts, traced=traced)
        self.figures = changed_figures(self.old, self.new)
        self.disputed = self.old.refused != self.new.refused
        """The candidates that one side refuses and the other accepts, and not merely for want of an input."""
        for side in (self.old, self.new):
            self.disputed[list(wanted_inputs(side, self.disputed))] = False
        self.differs = np.logical_or.reduce([self.disputed, *self.figures.values()])

    @property
    def differing(self) -> list[Candidate]:
        """The candidates on which the two terms differ."""
        return [self.candidates[position] for position in np.flatnonzero(self.differs).tolist()]

    def moved_by(self, other_terms: Terms, side: Outcome) -> Array:
        """For each candidate, whether it comes out otherwise under those terms than on that side."""
        other = Outcome(other_terms, self._facts)
        figure_moved = np.logical_or.reduce(list(changed_figures(side, other).values()))
        moved: Array = np.where(self.disputed, side.refused != other.refused, figure_moved)
        return moved

    def features(self) -> list[set[Hashable]]:
        """For each candidate: its kinds of event, the rules and branches that it reaches, and its figures.

        A candidate that has a feature which none before it had is worth varying further.
        """
        found: list[set[Hashable]] = [{event.name for event in each.events} for each in self.candidates]
        for side in (self.old, self.new):
            for position, feature in _features_of(side):
                found[position].add(feature)
        for name, changed in self.figures.items():
            for position in np.flatnonzero(changed).tolist():
                found[position].add(("differs", name))
        return found


def _features_of(outcome: Outcome) -> Iterator[tuple[int, Hashable]]:
    """Each contract with each figure of it that is not zero, and with each thing that its figures rest on."""
    bases = np.zeros(len(outcome.refused), object)
    for grain, columns in outcome.columns.items():
        owners = outcome.owners[grain]
        for name, column in columns.items():
            np.bitwise_or.at(bases, owners, spread(column.basis, len(owners), object))
            if isinstance(column.values, Exact):
                not_zero = spread(column.known & (column.values.num != 0), len(owners))
                yield from ((contract, ("not zero", name)) for contract in owners[not_zero].tolist())
    within = cache(outcome.computation.context.basis_bits.within)
    for contract in np.flatnonzero(~outcome.refused).tolist():
        yield from ((contract, reached) for reached in within(bases[contract]))


def changed_figures(first: Outcome, second: Outcome) -> dict[str, Array]:
    """For each figure, the contracts that both outcomes accept and give it different values."""
    changed = {}
    for grain in (BILL, CONTRACT):
        keys, owners = shared_rows(grain, (first, second))
        for name in compared_names(grain, first, second):
            rows = first.lined(grain, name, keys).differs(second.lined(grain, name, keys))
            changed[name] = np.bincount(owners[rows], minlength=len(first.refused)) > 0
    return changed


def wanted_inputs(outcome: Outcome, among: Array) -> dict[int, str]:
    """The contracts under this mask that were refused because an input has no value, each with that input."""
    input_at, wanted = outcome.edition.input_reads, {}
    for contract in np.flatnonzero(among & outcome.refused).tolist():
        for place in outcome.computation.verdicts.problem(contract).related:
            if place in input_at:
                wanted[contract] = input_at[place]
    return wanted
