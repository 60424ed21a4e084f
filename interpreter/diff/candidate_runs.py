"""Runs many drafts at once, as the contracts of one computation, and compares what editions make of them."""

from collections.abc import Hashable, Mapping, Sequence
from functools import cache

import numpy as np

from ..language.grains import BILL, CONTRACT
from ..language.model import Terms
from ..search.candidates import Draft
from ..search.outcomes import Outcome, compared_names, shared_rows
from ..timeline.facts import Facts, tabulate
from ..timeline.sources import Source
from ..values.cells import Array, spread
from ..values.exact import Exact
from .edition_pair import EditionPair


class DraftRuns:
    """Both editions' outcomes for many drafts, each draft being one contract."""

    def __init__(
        self,
        edition_pair: EditionPair,
        drafts: Sequence[Draft],
        inputs: Mapping[str, Source],
        traced: bool = False,
    ) -> None:
        self.drafts = drafts
        events = tabulate([draft.events for draft in drafts], edition_pair.reading.vocabulary)
        self._facts = Facts(len(drafts), events, inputs)
        self.old, self.new = (
            Outcome(terms, self._facts, traced=traced) for terms in (edition_pair.old, edition_pair.new)
        )
        self.figures = changed_figures(self.old, self.new)
        self.disputed = self.old.refused != self.new.refused
        """Where one edition refuses what the other accepts, and not merely for want of an input."""
        for side in (self.old, self.new):
            self.disputed[list(wanted_inputs(side, self.disputed))] = False
        self.differs = np.logical_or.reduce([self.disputed, *self.figures.values()])

    @property
    def differing(self) -> list[Draft]:
        return [self.drafts[at] for at in np.flatnonzero(self.differs).tolist()]

    def moves(self, base: Outcome, partial_revision: Terms) -> Array:
        """Which drafts come out otherwise under the partial revision than under the edition behind it."""
        other = Outcome(partial_revision, self._facts)
        moved = np.logical_or.reduce(list(changed_figures(base, other).values()))
        moves: Array = np.where(self.disputed, base.refused != other.refused, moved)
        return moves

    def features(self) -> list[set[Hashable]]:
        """For each draft, the rules and branches that it reaches and the figures that it brings about."""
        found: list[set[Hashable]] = [{event.name for event in draft.events} for draft in self.drafts]
        for side in (self.old, self.new):
            within = cache(side.computation.context.basis_bits.within)
            for grain, columns in side.columns.items():
                owners = side.owners[grain]
                bases = np.zeros(len(self.drafts), object)
                for name, column in columns.items():
                    np.bitwise_or.at(bases, owners, spread(column.basis, len(owners), object))
                    if isinstance(column.values, Exact):
                        for draft in owners[
                            spread(column.known & (column.values.num != 0), len(owners))
                        ].tolist():
                            found[draft].add(("not zero", name))
                for draft in np.flatnonzero(~side.refused).tolist():
                    found[draft].update(within(bases[draft]))
        for name, changed in self.figures.items():
            for draft in np.flatnonzero(changed).tolist():
                found[draft].add(("differs", name))
        return found


def changed_figures(one: Outcome, other: Outcome) -> dict[str, Array]:
    """For each figure, the contracts that both accept and give it different values."""
    changed = {}
    for grain in (BILL, CONTRACT):
        keys, owners = shared_rows(grain, (one, other))
        for name in compared_names(grain, one, other):
            rows = one.lined(grain, name, keys).differs(other.lined(grain, name, keys))
            changed[name] = np.bincount(owners[rows], minlength=len(one.refused)) > 0
    return changed


def wanted_inputs(outcome: Outcome, among: Array) -> dict[int, str]:
    """The contracts that are refused because an input has no value, and that input."""
    reads, contracts = outcome.edition.input_reads, np.flatnonzero(among & outcome.refused).tolist()
    problems = ((contract, outcome.computation.verdicts.problem(contract)) for contract in contracts)
    return {contract: reads[at] for contract, problem in problems for at in problem.related if at in reads}
