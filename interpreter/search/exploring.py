"""Widens the search round by round, from each candidate that reached something that none had before."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import islice
from random import Random

from ..language.grains import BILL, HALF_HOUR
from ..language.reads import reads_of
from ..language.syntax.expressions import Node
from .candidates import Candidate
from .edges import EdgeValues, statements_in
from .inputs import SearchInputs, covered_months, other_values, stand_in
from .outcomes import shared_rows
from .paired_runs import PairedRuns, TermsPair, wanted_inputs
from .seeds import Seeds, attributes_read, lengthened, optional_names
from .variations import Variations

_ROUNDS = 5
_CANDIDATES_A_ROUND, _CANDIDATES_A_ROUND_WITH_HALF_HOURS = 4000, 1500
_PARENTS_A_ROUND, _OTHER_INPUTS_TRIED = 40, 30


class Explorer:
    """The source of candidates on which two terms differ.

    It runs plain months, and then variations of its parents: those that reached a new rule or branch.
    """

    def __init__(
        self, pair: TermsPair, given: SearchInputs, in_focus: Sequence[Node], defined_in_focus: set[str]
    ) -> None:
        """`in_focus` has the statements in which the terms differ, and `defined_in_focus` their names."""
        editions, vocabulary = pair.reading.editions, pair.reading.vocabulary
        self._pair, self._editions, self._vocabulary = pair, editions, vocabulary
        self._edges = EdgeValues(editions, in_focus)
        self._read_in_focus = reads_of(*in_focus).mentioned
        readers = (each for each in statements_in(editions) if reads_of(each).mentioned & defined_in_focus)
        self._read_nearby = self._read_in_focus | reads_of(*readers).mentioned
        self._seeds = Seeds(editions, vocabulary, self._edges)
        self.inputs = self._with_stand_ins(given)
        attributes, months = attributes_read(editions, vocabulary), covered_months(self.inputs.sources)
        self._variations = Variations(vocabulary, attributes, self._edges, months, self._read_in_focus)
        has_half_hours = any(vocabulary.inputs[name].grain == HALF_HOUR for name in self.inputs.sources)
        self._budget = _CANDIDATES_A_ROUND_WITH_HALF_HOURS if has_half_hours else _CANDIDATES_A_ROUND
        self._keys_tried: set[Hashable] = set()
        self._features_reached: set[Hashable] = set()
        self._parents: list[Candidate] = []
        """The latest first."""
        self._random = Random(0)
        self.tried = 0

    def rounds(self) -> Iterator[list[Candidate]]:
        """After each round, its candidates on which the terms differ."""
        candidates = self._sample(self._seeds.candidates(self.inputs.sources))
        for number in range(_ROUNDS):
            if not candidates:
                return
            runs = PairedRuns(self._pair, candidates, self.inputs.sources, traced=True)
            self.tried += len(candidates)
            yield runs.differing
            novel = self._novel(runs)
            if number == 0:
                novel += [lengthened(seed) for seed in novel if len(seed.events) > 1]
            self._parents[:0] = novel
            parents = self._parents[:_PARENTS_A_ROUND]
            candidates = self._sample(varied for parent in parents for varied in self._variations.of(parent))

    def with_other_inputs(self) -> Iterator[tuple[list[Candidate], SearchInputs]]:
        """Runs the parents again with one input at another value. Gives those that differ, and the inputs."""
        if not (parents := self._parents[::-1]):
            return
        for inputs in islice(self._other_inputs(), _OTHER_INPUTS_TRIED):
            self.tried += len(parents)
            yield PairedRuns(self._pair, parents, inputs.sources).differing, inputs

    def _other_inputs(self) -> Iterator[SearchInputs]:
        """The inputs with one at another value: first those read in focus, and of them the half-hourly."""
        declared, in_focus = self._vocabulary.inputs, self._read_in_focus
        names = self.inputs.sources.keys() | (in_focus & declared.keys())

        def priority(name: str) -> tuple[bool, bool, str]:
            return name not in in_focus, declared[name].grain != HALF_HOUR, name

        for name in sorted(names, key=priority):
            for value in other_values(declared[name], self._vocabulary, self._edges):
                yield self.inputs.with_value(declared[name], value)

    def _with_stand_ins(self, inputs: SearchInputs) -> SearchInputs:
        """The inputs and a stand-in for each that is needed. An optional one is, if no plain month runs."""
        wanted = reads_of(*statements_in(self._editions)).mentioned - optional_names(self._editions)
        while True:
            for name, declared in self._vocabulary.inputs.items():
                if name in wanted and name not in inputs.sources:
                    inputs = inputs.with_value(declared, stand_in(declared, self._vocabulary))
            if not (wanted := self._wanted_by_plain_months(inputs) - inputs.sources.keys()):
                return inputs

    def _wanted_by_plain_months(self, inputs: SearchInputs) -> set[str]:
        """The inputs for want of which plain months are refused. Empty once any of them gets a bill."""
        if not (seeds := list(self._seeds.candidates(inputs.sources))):
            return set()
        runs = PairedRuns(self._pair, seeds, inputs.sources)
        sides = (runs.old, runs.new)
        bills, _ = shared_rows(BILL, sides)
        if len(bills):
            return set()
        return {name for side in sides for name in wanted_inputs(side, side.refused).values()}

    def _novel(self, runs: PairedRuns) -> list[Candidate]:
        """The candidates that have a feature which none before had, unless both terms refuse them."""
        novel, refused = [], runs.old.refused & runs.new.refused
        for candidate, features, is_refused in zip(runs.candidates, runs.features(), refused, strict=True):
            if not is_refused and not features <= self._features_reached:
                self._features_reached |= features
                novel.append(candidate)
        return novel

    def _touches_focus(self, candidate: Candidate) -> bool:
        """Whether it stands on an edge, or has an event that is read in focus or by a rule next to it."""
        return bool(candidate.edges) or any(
            event.name in self._read_nearby and not self._vocabulary.events[event.name].role
            for event in candidate.events
        )

    def _sample(self, candidates: Iterable[Candidate]) -> list[Candidate]:
        """A round's worth of untried candidates, in order. Those that touch the focus have half the room."""
        by_key: dict[Hashable, Candidate] = {}
        for candidate in candidates:
            by_key.setdefault(candidate.key, candidate)
        untried = [key for key in by_key if key not in self._keys_tried]
        touching = [key for key in untried if self._touches_focus(by_key[key])]
        kept = set(self._random.sample(touching, min(len(touching), self._budget // 2)))
        rest = [key for key in untried if key not in kept]
        kept.update(self._random.sample(rest, min(len(rest), self._budget - len(kept))))
        self._keys_tried |= kept
        return [by_key[key] for key in untried if key in kept]
