"""A pool of small timelines that reach as much of some terms as a bounded search can.

Plain months come first. Each round then varies the parents: those that reached something new.
"""

from collections.abc import Collection, Hashable, Iterator, Sequence

import numpy as np

from ..language.grains import BILL, HALF_HOUR
from ..language.model import Terms
from ..language.syntax.expressions import Node
from ..values.types import Scalar
from .candidates import Candidate
from .edges import EdgeValues
from .moves import contracts_with
from .plain_months import long_runs, plain_months
from .random_steps import Parent, RandomSteps
from .settings import Setting
from .trials import Trial

ROUNDS, CANDIDATES_A_ROUND = 8, 700
_REFUSED_KEPT_A_KIND = 3


class Pool:
    """The timelines that a search of some terms has found, under their usual setting."""

    def __init__(self, terms: Terms, setting: Setting, seeds: Sequence[Candidate], edges: EdgeValues) -> None:
        self.terms, self.setting, self._edges = terms, setting, edges
        self.parents: list[Parent] = []
        """The accepted candidates that first reached something, the earliest first."""
        self.refused: list[Candidate] = []
        """A few candidates for each place at which the terms refuse some."""
        self.accepted: list[Candidate] = []
        self.long_runs: list[Candidate] = []
        """Plain months that are carried on for over a year. They are too long to be worth varying."""
        self.profiles: list[dict[str, Scalar]] = []
        """The sets of attributes with which the first parents start, and get a bill."""
        self.tried = 0
        self._seen: set[Hashable] = set()
        self._keys_tried: set[Hashable] = set()
        self._seeds = seeds

    def rounds(self) -> Iterator[Trial]:
        """Fills the pool, and gives each round's trial as it is made."""
        yield (seeds := Trial(self.terms, self._seeds, self.setting))
        self.tried += len(self._seeds)
        yield self._tried(plain_months(seeds, self._edges), are_plain=True)
        billed = (parent.candidate for parent in self.parents if len(parent.candidate.events) > 1)
        profiles = (_profile(candidate, self.terms) for candidate in billed)
        self.profiles = list({tuple(profile.items()): profile for profile in profiles}.values())
        steps = self.steps_about((), (), "pool")
        newest = list(self.parents)
        self.long_runs = list(
            long_runs([parent.candidate for parent in newest], self.terms.vocabulary, self._edges)
        )
        for _ in range(ROUNDS):
            known = len(self.parents)
            varied = steps.variations(newest, CANDIDATES_A_ROUND // 2)
            varied += steps.variations(
                [*self.parents, *map(Parent, self.refused[::2])], CANDIDATES_A_ROUND - len(varied)
            )
            if fresh := [candidate for candidate in varied if candidate.key not in self._keys_tried]:
                yield self._tried(fresh)
            newest = self.parents[known:]

    @property
    def has_half_hours(self) -> bool:
        """Whether its timelines are billed by the half hour, which costs many times more."""
        return any(
            self.terms.vocabulary.inputs[name].grain == HALF_HOUR for name in self.setting.inputs.sources
        )

    def steps_about(self, statements: Sequence[Node], names: Collection[str], seed: str) -> RandomSteps:
        """A maker of variations that favours the constants of these statements, and these names."""
        edges = self._edges.focused_on(statements) if statements else self._edges
        return RandomSteps(self.terms.vocabulary, edges, self.profiles, names, seed)

    def _tried(self, candidates: Sequence[Candidate], are_plain: bool = False) -> Trial:
        trial = Trial(self.terms, candidates, self.setting)
        self.tried += len(candidates)
        self._keys_tried.update(candidate.key for candidate in candidates)
        novel = {
            int(contracts.argmax()) for feature, contracts in trial.reached.items() if self._is_new(feature)
        }
        has_bills = contracts_with(trial.outcome, BILL, True)
        for position in np.flatnonzero(trial.accepted).tolist():
            facts = _facts_given(trial.candidates[position], with_values=are_plain)
            if [fact for fact in facts if self._is_new((fact, has_bills[position]))]:
                novel.add(position)
        self.parents += trial.parents(np.array(sorted(novel), np.int64))
        self.accepted += trial.at(np.flatnonzero(trial.accepted))
        verdicts = trial.outcome.computation.verdicts
        for contracts in verdicts.by_reason():
            if (places := verdicts.problem(contracts[0]).related) and self._is_new(places):
                self.refused += trial.at(contracts[:_REFUSED_KEPT_A_KIND])
        return trial

    def _is_new(self, feature: Hashable) -> bool:
        """Whether nothing has reached this before. From now on something has."""
        is_new = feature not in self._seen
        self._seen.add(feature)
        return is_new


def _facts_given(candidate: Candidate, with_values: bool) -> Iterator[Hashable]:
    """The kinds of event and the fields that a candidate gives; and options, and if asked sizes too."""
    names = [event.name for event in candidate.events]
    for event in candidate.events:
        yield event.name, min(names.count(event.name), 2)
        for name, value in event.fields.items():
            yield event.name, name, value if with_values or isinstance(value, str | bool) else None


def _profile(candidate: Candidate, terms: Terms) -> dict[str, Scalar]:
    """The attributes that a plain month starts with."""
    given = (pair for event in candidate.events[:-1] for pair in event.fields.items())
    return {name: value for name, value in given if name in terms.vocabulary.attributes}
