"""Runs many candidates at once, as the contracts of one computation, under two terms, and compares them."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import compress
from operator import or_
from typing import Protocol

import numpy as np

from ..language.grains import BILL, CONTRACT
from ..language.model import Terms
from ..timeline.facts import Facts, tabulate
from ..timeline.sources import Source
from ..values.cells import Array, spread
from ..values.exact import Exact
from .candidates import Candidate
from .moves import contracts_with
from .outcomes import Outcome, compared_names, shared_rows

_FEW_CANDIDATES = 200
"""A run of so many takes hardly longer than a run of one."""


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
        self._pair, self.candidates = pair, candidates
        events = tabulate([candidate.events for candidate in candidates], pair.reading.vocabulary)
        self.facts = Facts(len(candidates), events, inputs)
        self.old = Outcome(pair.old, self.facts, traced=traced)
        self.new = Outcome(pair.new, self.facts, traced=traced)
        self.figures = changed_figures(self.old, self.new)
        self.disputed = self.old.refused != self.new.refused
        """The candidates that one side refuses and the other accepts, and not merely for want of an input."""
        for side in (self.old, self.new):
            self.disputed[list(wanted_inputs(side, self.disputed))] = False
        self.differs = np.logical_or.reduce([self.disputed, *self.figures.values()])

    def of_differing(self) -> "PairedRuns | None":
        """Runs that hold every candidate on which the terms differ, and not many more; or else None."""
        count = int(np.count_nonzero(self.differs))
        if not count:
            return None
        if len(self.candidates) <= max(2 * count, _FEW_CANDIDATES):
            return self
        return PairedRuns(self._pair, list(compress(self.candidates, self.differs)), self.facts.inputs)

    def moved_in(self, other: Outcome, side: Outcome) -> Array:
        """For each candidate, whether it comes out otherwise in another outcome than on that side."""
        figure_moved = np.logical_or.reduce(list(changed_figures(side, other).values()))
        moved: Array = np.where(self.disputed, side.refused != other.refused, figure_moved)
        return moved

    def features(self) -> Iterator[tuple[Candidate, set[Hashable]]]:
        """Candidates, each with its kinds of event, the rules and branches that it reaches, and its figures.

        One that has a feature which none before it had is worth varying further. So those that repeat the
        features of an earlier one are left out, and so are those that both terms refuse.
        """
        marks = [*_figures_not_zero(self.old), *_figures_not_zero(self.new)]
        marks += [(("differs", name), changed) for name, changed in self.figures.items()]
        has_mark = np.array([mask for _, mask in marks]).T
        sides = (self.old, self.new)
        bases = zip(*map(_bases, sides), strict=True)
        seen: set[Hashable] = set()
        for position, (candidate, basis_pair) in enumerate(zip(self.candidates, bases, strict=True)):
            kinds = frozenset(_kinds_of_event(candidate))
            summary = (kinds, basis_pair, has_mark[position].tobytes())
            if summary in seen or all(side.refused[position] for side in sides):
                continue
            seen.add(summary)
            features = {*kinds, *(marks[mark][0] for mark in np.flatnonzero(has_mark[position]).tolist())}
            for side, basis in zip(sides, basis_pair, strict=True):
                features.update(side.computation.context.basis_bits.within(basis))
            yield candidate, features


def _kinds_of_event(candidate: Candidate) -> Iterator[Hashable]:
    """The name of each event, with whether one like it came before."""
    seen = set()
    for event in candidate.events:
        yield event.name, event.name in seen
        seen.add(event.name)


def _figures_not_zero(outcome: Outcome) -> Iterator[tuple[Hashable, Array]]:
    """A feature for each reported number, with a mask of the contracts in which it is not always zero."""
    for grain, columns in outcome.columns.items():
        for name, column in columns.items():
            if isinstance(column.values, Exact):
                yield (
                    ("not zero", name),
                    contracts_with(outcome, grain, column.known & (column.values.num != 0)),
                )


def _bases(outcome: Outcome) -> list[int]:
    """For each contract, all that its figures rest on. A refused one rests on nothing."""
    bases = np.zeros(len(outcome.refused), object)
    for grain, columns in outcome.columns.items():
        owners = outcome.owners[grain]
        joint = reduce(or_, (column.basis for column in columns.values()), 0)
        np.bitwise_or.at(bases, owners, spread(joint, len(owners), object))
    bases[outcome.refused] = 0
    return list(bases)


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
