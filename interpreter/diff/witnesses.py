"""For each cause, the plainest timeline on which it makes the editions differ: its witness."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from attrs import evolve, frozen

from ..language.grains import TOTAL
from ..language.syntax.expressions import Node
from ..search.candidates import Candidate, simplifications
from ..search.edges import Edge, edges_in
from ..search.exploring import Explorer
from ..search.inputs import SearchInputs, given_inputs
from ..search.paired_runs import PairedRuns
from ..values.cells import Array, mask_of
from ..values.problems import Problem
from .causes import Cause
from .edition_pair import EditionPair
from .found_examples import Example, Shown, examples_of

_LEAST_ROUNDS = 2
_SHORTEST_BILL, _LONGEST_BILL = 7, 45
"""A month's usage in a bill of fewer or more days than these makes a poor example."""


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
    has_odd_bill: bool = False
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
    explorer = Explorer(pair, given, *_statements_and_names(pair.causes))
    witnesses = _BestWitnesses(pair)
    witnesses.gather(explorer)
    witnesses.simplify()
    examples = witnesses.examples()
    shown = {cause for example in examples for cause in example.causes}
    return Search(explorer.tried, examples, tuple(cause for cause in pair.causes if cause not in shown))


def _statements_and_names(causes: Iterable[Cause]) -> tuple[list[Node], set[str]]:
    """The old and the new statements of these causes, and the names that they define."""
    changes = [change for cause in causes for change in cause.statements]
    return [side for change in changes for side in change.sides], {change.name for change in changes}


def _moved_edges(cause: Cause, pair: EditionPair) -> set[Edge]:
    """The constants that the cause brings in or takes away."""
    old = edges_in(filter(None, (each.old for each in cause.statements)), pair.reading.editions)
    new = edges_in(filter(None, (each.new for each in cause.statements)), pair.reading.editions)
    return set(old) ^ set(new)


def _simpler(candidate: Candidate) -> Iterator[Candidate]:
    """The candidate's simplifications, and the candidate cut short after each of its days."""
    yield from simplifications(candidate)
    for last_day in sorted({event.date for event in candidate.events})[:-2]:
        yield evolve(candidate, events=tuple(event for event in candidate.events if event.date <= last_day))


class _BestWitnesses:
    """The plainest witness found so far for each cause."""

    def __init__(self, pair: EditionPair) -> None:
        self._pair = pair
        self._edges = {cause: _moved_edges(cause, pair) for cause in pair.causes}
        self._best: dict[Cause, _Witness] = {}

    def gather(self, explorer: Explorer) -> None:
        """Takes the explorer's candidates until each cause has a good witness, or there are no more."""
        for number, runs in enumerate(explorer.rounds(), 1):
            self._consider(runs, explorer.inputs, self._pair.causes)
            if not self._lacking() and (number >= _LEAST_ROUNDS or self._are_plain_months()):
                return
            if number >= _LEAST_ROUNDS:
                explorer.narrow_to(*_statements_and_names(self._lacking()))
        for runs, inputs in explorer.last_resorts() if self._lacking() else ():
            self._consider(runs, inputs, self._lacking())
            if not self._lacking():
                return

    def simplify(self) -> None:
        """Takes events and fields out of the witnesses for as long as that makes one better."""
        for inputs in dict.fromkeys(witness.inputs for witness in self._best.values()):
            causes = [cause for cause, witness in self._best.items() if witness.inputs is inputs]
            while causes:
                causes = self._simplify_once(causes, inputs)

    def examples(self) -> tuple[Example, ...]:
        """An example for each witness, in the order of the causes. Those with the same witness share one."""
        shown_by: dict[SearchInputs, dict[Hashable, Shown]] = {}
        for cause in self._pair.causes:
            if witness := self._best.get(cause):
                by_key = shown_by.setdefault(witness.inputs, {})
                by_key.setdefault(witness.candidate.key, Shown(witness.candidate, [])).causes.append(cause)
        by_first_cause = {
            example.causes[0]: example
            for inputs, by_key in shown_by.items()
            for example in examples_of(self._pair, list(by_key.values()), inputs)
        }
        return tuple(by_first_cause[cause] for cause in self._pair.causes if cause in by_first_cause)

    def _lacking(self) -> list[Cause]:
        """The causes that have no witness yet."""
        return [cause for cause in self._pair.causes if cause not in self._best]

    def _are_plain_months(self) -> bool:
        """Whether each witness is a plain month, which no variation could better."""
        return all(witness.drawbacks < _Drawbacks(steps=1) for witness in self._best.values())

    def _consider(self, all_runs: PairedRuns, inputs: SearchInputs, causes: Sequence[Cause]) -> None:
        """Keeps each candidate that is a better witness than one of these causes had."""
        at_best = _Drawbacks(steps=min(candidate.steps for candidate in all_runs.candidates))
        causes = [
            cause for cause in causes if cause not in self._best or at_best <= self._best[cause].drawbacks
        ]
        if not causes or not (runs := all_runs.of_differing()):
            return
        ways = {cause: self._ways_shown(cause, runs) for cause in causes}
        causes_at_work = np.count_nonzero(list(ways.values()), axis=0)
        if causes_at_work.any():
            columns = self._shared_drawbacks(runs, inputs) | {"causes_at_work": causes_at_work}
            for cause in causes:
                self._keep_best(cause, runs, inputs, ways[cause], columns)

    def _simplify_once(self, causes: Sequence[Cause], inputs: SearchInputs) -> list[Cause]:
        """Tries the simplifications of each cause's witness. Gives the causes for which one was better."""
        witnesses = dict.fromkeys(self._best[cause].candidate for cause in causes)
        made = [
            (number, simpler) for number, witness in enumerate(witnesses) for simpler in _simpler(witness)
        ]
        if not made:
            return []
        runs = PairedRuns(self._pair, [simpler for _, simpler in made], inputs.sources)
        numbers = {witness: number for number, witness in enumerate(witnesses)}
        made_from = np.array([number for number, _ in made])
        shared = self._shared_drawbacks(runs, inputs)
        bettered = []
        for cause in causes:
            witness = self._best[cause]
            may_show = runs.differs & (made_from == numbers[witness.candidate])
            # The other causes are not run again, since less of a timeline seldom sets more of them to work.
            columns = shared | {"causes_at_work": np.full(len(made), witness.drawbacks.causes_at_work)}
            if may_show.any():
                self._keep_best(
                    cause, runs, inputs, np.where(may_show, self._ways_shown(cause, runs), 0), columns
                )
            if self._best[cause] is not witness:
                bettered.append(cause)
        return bettered

    def _keep_best(
        self, cause: Cause, runs: PairedRuns, inputs: SearchInputs, ways: Array, columns: Mapping[str, Array]
    ) -> None:
        """Keeps the best candidate that shows the cause in some way, if it is better than its witness."""
        if not ways.any():
            return
        columns = {**columns, "shows_one_way": ways < 2}
        drawbacks, position = min(self._finalists(cause, runs.candidates, np.flatnonzero(ways), columns))
        if cause not in self._best or drawbacks < self._best[cause].drawbacks:
            self._best[cause] = _Witness(drawbacks, runs.candidates[position], inputs)

    def _shared_drawbacks(self, runs: PairedRuns, inputs: SearchInputs) -> dict[str, Array]:
        """The drawbacks that are the same for every cause, by name, each as a column over the candidates."""
        bills = runs.new.computation.tables.bills
        days = bills.until - bills.first
        odd_bills = bills.contract[(days < _SHORTEST_BILL) | (days > _LONGEST_BILL)]
        return {
            "is_refusal": runs.disputed,
            "needs_made_up_input": self._need_made_up_input(runs, inputs),
            "has_same_total": ~runs.figures[TOTAL],
            "steps": np.array([candidate.steps for candidate in runs.candidates]),
            "has_odd_bill": mask_of(odd_bills, len(runs.candidates)),
            "events": np.array([len(candidate.events) for candidate in runs.candidates]),
        }

    def _finalists(
        self, cause: Cause, candidates: Sequence[Candidate], positions: Array, columns: Mapping[str, Array]
    ) -> Iterator[tuple[_Drawbacks, int]]:
        """Those of the positions that do best in the columns, each with all its drawbacks."""
        least = {}
        for name in filter(columns.__contains__, _Drawbacks._fields):
            values = columns[name].take(positions)
            least[name] = values.min().item()
            positions = positions[values == least[name]]
        for position in positions.tolist():
            candidate = candidates[position]
            is_off_the_edge = self._edges[cause].isdisjoint(candidate.edges)
            yield _Drawbacks(**least, is_off_the_edge=is_off_the_edge, fields=candidate.field_count), position

    def _ways_shown(self, cause: Cause, runs: PairedRuns) -> Array:
        """For each candidate, in how many of two ways the cause matters: made alone, and alone left out."""
        if len(self._pair.causes) == 1:
            return np.where(runs.differs, 2, 0)
        ways = np.zeros(len(runs.candidates), int)
        for side in (runs.old, runs.new):
            if other := self._pair.across(cause, side):
                ways += runs.moved_in(other, side) & runs.differs
        return ways

    def _need_made_up_input(self, runs: PairedRuns, inputs: SearchInputs) -> Array:
        """For each candidate, whether it needs a made-up input, where the user gave some real ones."""
        real = inputs.without(inputs.made_up).sources
        on_real = PairedRuns(self._pair, runs.candidates, real) if real and inputs.made_up else runs
        needs: Array = (on_real.old.refused != runs.old.refused) | (on_real.new.refused != runs.new.refused)
        return needs
