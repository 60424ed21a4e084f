"""For each cause, the plainest timeline on which it makes the editions differ."""

from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from attrs import frozen

from ..language.grains import TOTAL
from ..search.candidates import Draft
from ..search.edges import Edge, edges_in
from ..search.inputs import Inputs, given_inputs
from ..search.variations import simplifications
from ..values.cells import Array
from ..values.problems import Problem
from .candidate_runs import DraftRuns
from .causes import Cause
from .edition_pair import EditionPair
from .exploring import DraftExplorer
from .found_examples import Example, example_of

_LEAST_ROUNDS = 2
_WEEK = 7
"""A month's usage in a bill shorter than this makes a poor example."""


@frozen(eq=False)
class Search:
    """The result of a search for timelines on which the editions differ.

    To find no difference is not to show that there is none.
    """

    tried: int = 0
    examples: tuple[Example, ...] = ()
    none_found: tuple[Cause, ...] = ()
    obstacle: Problem | None = None
    """Why the editions cannot run on the same facts, if they cannot."""


class _Rank(NamedTuple):
    """What counts against a witness, the gravest first."""

    refusal: bool = False
    invented: bool = False
    one_way: bool = False
    same_total: bool = False
    steps: int = 0
    brief: bool = False
    causes_at_work: int = 0
    events: int = 0
    off_the_edge: bool = False
    fields: int = 0


class _Witness(NamedTuple):
    """A draft on which a cause makes the editions differ, with its inputs and its rank."""

    rank: _Rank
    draft: Draft
    inputs: Inputs


def search_boundaries(edition_pair: EditionPair, inputs_file: Path | None) -> Search:
    given = given_inputs(inputs_file, edition_pair.reading.vocabulary)
    if not edition_pair.causes:
        return Search()
    explorer, witnesses = DraftExplorer(edition_pair, given), _BestWitnesses(edition_pair)
    for number, differing in enumerate(explorer.rounds(), 1):
        witnesses.consider(differing, explorer.inputs)
        if witnesses.complete and (number >= _LEAST_ROUNDS or witnesses.plain):
            break
    for differing, inputs in () if witnesses.complete else explorer.with_other_inputs():
        witnesses.consider(differing, inputs)
        if witnesses.complete:
            break
    witnesses.simplify()
    examples = tuple(filter(None, witnesses.examples()))
    none_found = tuple(
        cause for cause in edition_pair.causes if not any(cause in each.causes for each in examples)
    )
    return Search(explorer.tried, examples, none_found)


def _moved_edges(cause: Cause, edition_pair: EditionPair) -> set[Edge]:
    """The constants that the cause brings in or takes away."""
    old = edges_in(filter(None, (each.old for each in cause.statements)), edition_pair.reading.editions)
    new = edges_in(filter(None, (each.new for each in cause.statements)), edition_pair.reading.editions)
    return set(old) ^ set(new)


class _BestWitnesses:
    """The plainest witness found so far for each cause."""

    def __init__(self, edition_pair: EditionPair) -> None:
        self._edition_pair = edition_pair
        self._edges = {cause: _moved_edges(cause, edition_pair) for cause in edition_pair.causes}
        self._best: dict[Cause, _Witness] = {}

    @property
    def complete(self) -> bool:
        return len(self._best) == len(self._edition_pair.causes)

    @property
    def plain(self) -> bool:
        """Whether each is a plain month, which no variation could better."""
        return all(each.rank < _Rank(steps=1) for each in self._best.values())

    def examples(self) -> Iterator[Example | None]:
        """Causes that have the same witness share an example."""
        shown_by: dict[Hashable, list[Cause]] = {}
        for cause in filter(self._best.__contains__, self._edition_pair.causes):
            shown_by.setdefault((self._best[cause].draft.key, self._best[cause].inputs), []).append(cause)
        for causes in shown_by.values():
            _, draft, inputs = self._best[causes[0]]
            yield example_of(self._edition_pair, causes, draft, inputs)

    def simplify(self) -> None:
        for inputs in dict.fromkeys(each.inputs for each in self._best.values()):
            while self.consider(self._simpler(inputs), inputs):
                continue

    def _simpler(self, inputs: Inputs) -> list[Draft]:
        drafts = (each.draft for each in self._best.values() if each.inputs is inputs)
        return [simpler for draft in drafts for simpler in simplifications(draft)]

    def consider(self, drafts: Sequence[Draft], inputs: Inputs) -> bool:
        """Whether any of them is a better witness than there was."""
        causes = [
            cause for cause in self._edition_pair.causes if drafts and self._is_open(cause, drafts, inputs)
        ]
        if not causes:
            return False
        draft_runs, before = DraftRuns(self._edition_pair, drafts, inputs.sources), dict(self._best)
        ways = {cause: self._ways(cause, draft_runs) for cause in causes}
        at_work = np.count_nonzero(list(ways.values()), axis=0)
        invented = self._invented(draft_runs, inputs) if at_work.any() else at_work
        bills = draft_runs.new.computation.tables.bills
        brief = set(bills.contract[bills.until - bills.first < _WEEK].tolist())
        for cause, own in ways.items():
            for at in np.flatnonzero(own).tolist():
                draft = drafts[at]
                rank = _Rank(
                    refusal=draft_runs.disputed[at],
                    invented=invented[at],
                    one_way=own[at] < 2,
                    same_total=not draft_runs.figures[TOTAL][at],
                    steps=draft.steps,
                    brief=at in brief,
                    causes_at_work=at_work[at],
                    events=len(draft.events),
                    off_the_edge=self._edges[cause].isdisjoint(draft.edges),
                    fields=draft.fields,
                )
                if cause not in self._best or rank < self._best[cause].rank:
                    self._best[cause] = _Witness(rank, draft, inputs)
        return self._best != before

    def _is_open(self, cause: Cause, drafts: Sequence[Draft], inputs: Inputs) -> bool:
        """Whether the drafts could better its witness. Those on other inputs are only for want of one."""
        best = self._best.get(cause)
        return best is None or (
            best.inputs is inputs and _Rank(steps=min(draft.steps for draft in drafts)) <= best.rank
        )

    def _ways(self, cause: Cause, draft_runs: DraftRuns) -> Array:
        """A cause shows best where it matters in two ways: made alone, and as the only change left out."""
        ways = np.zeros(len(draft_runs.drafts), int)
        for base, partial_revisions in (
            (draft_runs.old, self._edition_pair.alone),
            (draft_runs.new, self._edition_pair.all_but),
        ):
            if cause in partial_revisions:
                ways += draft_runs.moves(base, partial_revisions[cause]) & draft_runs.differs
        return ways

    def _invented(self, draft_runs: DraftRuns, inputs: Inputs) -> Array:
        """Which drafts need a made-up input, where the user gave some real ones."""
        real = inputs.without(inputs.made_up).sources
        other = (
            DraftRuns(self._edition_pair, draft_runs.drafts, real) if real and inputs.made_up else draft_runs
        )
        invented: Array = (other.old.refused != draft_runs.old.refused) | (
            other.new.refused != draft_runs.new.refused
        )
        return invented
