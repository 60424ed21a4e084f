"""For each cause, the plainest timeline on which it makes the editions differ: its witness."""

from collections.abc import Hashable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from attrs import frozen

from ..language.grains import TOTAL
from ..search.candidates import Candidate, simplifications
from ..search.edges import Edge, edges_in
from ..search.exploring import Explorer
from ..search.inputs import SearchInputs, given_inputs
from ..search.paired_runs import PairedRuns
from ..values.cells import Array
from ..values.problems import Problem
from .causes import Cause
from .edition_pair import EditionPair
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


class _Drawbacks(NamedTuple):
    """What counts against a witness, the gravest first. The least of these tuples is the best witness."""

    is_refusal: bool = False
    needs_made_up_input: bool = False
    shows_one_way: bool = False
    has_same_total: bool = False
    steps: int = 0
    has_brief_bill: bool = False
    causes_at_work: int = 0
    events: int = 0
    is_off_the_edge: bool = False
    fields: int = 0


class _Witness(NamedTuple):
    """A candidate on which a cause makes the editions differ, with its inputs."""

    drawbacks: _Drawbacks
    candidate: Candidate
    inputs: SearchInputs


def search_boundaries(pair: EditionPair, inputs_file: Path | None) -> Search:
    """Looks along the edges of the changed rules for an example of each cause."""
    given = given_inputs(inputs_file, pair.reading.vocabulary)
    if not pair.causes:
        return Search()
    changes = [change for cause in pair.causes for change in cause.statements]
    statements = [side for change in changes for side in change.sides]
    explorer = Explorer(pair, given, statements, {change.name for change in changes})
    witnesses = _BestWitnesses(pair)
    witnesses.gather(explorer)
    witnesses.simplify()
    examples = tuple(filter(None, witnesses.examples()))
    shown = {cause for example in examples for cause in example.causes}
    return Search(explorer.tried, examples, tuple(cause for cause in pair.causes if cause not in shown))


def _moved_edges(cause: Cause, pair: EditionPair) -> set[Edge]:
    """The constants that the cause brings in or takes away."""
    old = edges_in(filter(None, (each.old for each in cause.statements)), pair.reading.editions)
    new = edges_in(filter(None, (each.new for each in cause.statements)), pair.reading.editions)
    return set(old) ^ set(new)


class _BestWitnesses:
    """The plainest witness found so far for each cause."""

    def __init__(self, pair: EditionPair) -> None:
        self._pair = pair
        self._edges = {cause: _moved_edges(cause, pair) for cause in pair.causes}
        self._best: dict[Cause, _Witness] = {}

    def gather(self, explorer: Explorer) -> None:
        """Takes the explorer's candidates until each cause has a good witness, or there are no more."""
        for number, differing in enumerate(explorer.rounds(), 1):
            self._consider(differing, explorer.inputs)
            if self._is_complete() and (number >= _LEAST_ROUNDS or self._are_plain_months()):
                return
        if self._is_complete():
            return
        for differing, inputs in explorer.with_other_inputs():
            self._consider(differing, inputs)
            if self._is_complete():
                return

    def simplify(self) -> None:
        """Takes events and fields out of the witnesses for as long as that makes one better."""
        for inputs in dict.fromkeys(witness.inputs for witness in self._best.values()):
            while self._consider(self._simpler(inputs), inputs):
                continue

    def examples(self) -> Iterator[Example | None]:
        """An example for each witness. Causes that have the same witness share one."""
        shown_by: dict[Hashable, list[Cause]] = {}
        for cause in self._pair.causes:
            if witness := self._best.get(cause):
                shown_by.setdefault((witness.candidate.key, witness.inputs), []).append(cause)
        for causes in shown_by.values():
            witness = self._best[causes[0]]
            yield example_of(self._pair, causes, witness.candidate, witness.inputs)

    def _is_complete(self) -> bool:
        return len(self._best) == len(self._pair.causes)

    def _are_plain_months(self) -> bool:
        """Whether each witness is a plain month, which no variation could better."""
        return all(witness.drawbacks < _Drawbacks(steps=1) for witness in self._best.values())

    def _simpler(self, inputs: SearchInputs) -> list[Candidate]:
        candidates = (witness.candidate for witness in self._best.values() if witness.inputs is inputs)
        return [simpler for candidate in candidates for simpler in simplifications(candidate)]

    def _consider(self, candidates: Sequence[Candidate], inputs: SearchInputs) -> bool:
        """Keeps each of the candidates that is a better witness than there was. True if any is."""
        causes = [cause for cause in self._pair.causes if self._could_better(cause, candidates, inputs)]
        if not causes:
            return False
        runs, before = PairedRuns(self._pair, candidates, inputs.sources), dict(self._best)
        ways = {cause: self._ways_shown(cause, runs) for cause in causes}
        causes_at_work = np.count_nonzero(list(ways.values()), axis=0)
        if not causes_at_work.any():
            return False
        needs_made_up_input = self._need_made_up_input(runs, inputs)
        bills = runs.new.computation.tables.bills
        with_brief_bill = set(bills.contract[bills.until - bills.first < _WEEK].tolist())
        for cause, ways_shown in ways.items():
            for position in np.flatnonzero(ways_shown).tolist():
                candidate = candidates[position]
                drawbacks = _Drawbacks(
                    is_refusal=runs.disputed[position],
                    needs_made_up_input=needs_made_up_input[position],
                    shows_one_way=ways_shown[position] < 2,
                    has_same_total=not runs.figures[TOTAL][position],
                    steps=candidate.steps,
                    has_brief_bill=position in with_brief_bill,
                    causes_at_work=causes_at_work[position],
                    events=len(candidate.events),
                    is_off_the_edge=self._edges[cause].isdisjoint(candidate.edges),
                    fields=candidate.field_count,
                )
                if cause not in self._best or drawbacks < self._best[cause].drawbacks:
                    self._best[cause] = _Witness(drawbacks, candidate, inputs)
        return self._best != before

    def _could_better(self, cause: Cause, candidates: Sequence[Candidate], inputs: SearchInputs) -> bool:
        """Whether the candidates could better the cause's witness. Other inputs are only for want of one."""
        if not candidates:
            return False
        if (best := self._best.get(cause)) is None:
            return True
        at_best = _Drawbacks(steps=min(candidate.steps for candidate in candidates))
        return best.inputs is inputs and at_best <= best.drawbacks

    def _ways_shown(self, cause: Cause, runs: PairedRuns) -> Array:
        """For each candidate, in how many of two ways the cause matters: made alone, and alone left out."""
        ways = np.zeros(len(runs.candidates), int)
        for side, partial_revisions in ((runs.old, self._pair.alone), (runs.new, self._pair.all_but)):
            if cause in partial_revisions:
                ways += runs.moved_by(partial_revisions[cause], side) & runs.differs
        return ways

    def _need_made_up_input(self, runs: PairedRuns, inputs: SearchInputs) -> Array:
        """For each candidate, whether it needs a made-up input, where the user gave some real ones."""
        real = inputs.without(inputs.made_up).sources
        on_real = PairedRuns(self._pair, runs.candidates, real) if real and inputs.made_up else runs
        needs: Array = (on_real.old.refused != runs.old.refused) | (on_real.new.refused != runs.new.refused)
        return needs
