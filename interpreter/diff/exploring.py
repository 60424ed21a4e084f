"""Widens the search round by round, from each draft that reached a rule or a branch that none had before."""

from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from random import Random

from ..language.grains import BILL, HALF_HOUR
from ..language.reads import reads_of
from ..search.candidates import Draft, SeedDrafts, attributes_read, covered_months, optional_names
from ..search.edges import EdgeValues, statements_in
from ..search.inputs import Inputs, other_values, stand_in
from ..search.outcomes import shared_rows
from ..search.variations import DraftVariations
from .candidate_runs import DraftRuns, wanted_inputs
from .edition_pair import EditionPair

ROUNDS = 5
_PER_ROUND, _PER_ROUND_OF_HALF_HOURS, _PARENTS, _OTHER_INPUTS = 4000, 1500, 40, 30


class DraftExplorer:
    """The search's source of drafts, which varies those that reached something new."""

    def __init__(self, edition_pair: EditionPair, given: Inputs) -> None:
        self._edition_pair = edition_pair
        editions, vocabulary = edition_pair.reading.editions, edition_pair.reading.vocabulary
        changed = [side for cause in edition_pair.causes for each in cause.statements for side in each.sides]
        self._edges = edges = EdgeValues(editions, changed)
        self._read = reads_of(*changed).mentioned
        defined = {each.name for cause in edition_pair.causes for each in cause.statements}
        self._near = (
            self._read
            | reads_of(
                *(each for each in statements_in(editions) if reads_of(each).mentioned & defined)
            ).mentioned
        )
        self._seeds = SeedDrafts(editions, vocabulary, edges)
        self.inputs = self._completed(given)
        inputs = self.inputs.sources
        self._variations = DraftVariations(
            vocabulary, attributes_read(editions, vocabulary), edges, covered_months(inputs), self._read
        )
        halves = any(vocabulary.inputs[name].grain == HALF_HOUR for name in inputs)
        self._budget = _PER_ROUND_OF_HALF_HOURS if halves else _PER_ROUND
        self._tried: set[Hashable] = set()
        self._reached: set[Hashable] = set()
        self._parents: list[Draft] = []
        self._random = Random(0)
        self.tried = 0

    def rounds(self) -> Iterator[list[Draft]]:
        """After each round, its drafts on which the editions differ."""
        drafts = self._chosen(self._seeds.drafts(self.inputs.sources))
        for number in range(ROUNDS):
            if not drafts:
                return
            draft_runs = DraftRuns(self._edition_pair, drafts, self.inputs.sources, traced=True)
            self.tried += len(drafts)
            yield draft_runs.differing
            fresh = self._novel(draft_runs)
            if number == 0:
                fresh += [self._seeds.lengthened(draft) for draft in fresh if len(draft.events) > 1]
            self._parents[:0] = fresh
            drafts = self._chosen(
                varied for parent in self._parents[:_PARENTS] for varied in self._variations.of(parent)
            )

    def with_other_inputs(self) -> Iterator[tuple[list[Draft], Inputs]]:
        """The drafts that reached something new, again with one input at another value."""
        vocabulary, drafts = self._edition_pair.reading.vocabulary, self._parents[::-1]
        names = sorted(
            self.inputs.sources.keys() | (self._read & vocabulary.inputs.keys()),
            key=lambda name: (name not in self._read, vocabulary.inputs[name].grain != HALF_HOUR, name),
        )
        varied = (
            self.inputs.having(declared, value)
            for declared in map(vocabulary.inputs.__getitem__, names if drafts else ())
            for value in other_values(declared, vocabulary, self._edges)
        )
        for inputs in islice(varied, _OTHER_INPUTS):
            self.tried += len(drafts)
            yield DraftRuns(self._edition_pair, drafts, inputs.sources).differing, inputs

    def _completed(self, inputs: Inputs) -> Inputs:
        """With a stand-in for each that is needed. An optional one is if no plain month runs without it."""
        editions, vocabulary = self._edition_pair.reading.editions, self._edition_pair.reading.vocabulary
        wanted = reads_of(*statements_in(editions)).mentioned - optional_names(editions)
        while True:
            for name, declared in vocabulary.inputs.items():
                if name in wanted and name not in inputs.sources:
                    inputs = inputs.having(declared, stand_in(declared, vocabulary))
            if not (wanted := self._wanted_by_plain_months(inputs) - inputs.sources.keys()):
                return inputs

    def _wanted_by_plain_months(self, inputs: Inputs) -> set[str]:
        if not (drafts := list(self._seeds.drafts(inputs.sources))):
            return set()
        draft_runs = DraftRuns(self._edition_pair, drafts, inputs.sources)
        sides = (draft_runs.old, draft_runs.new)
        if len(shared_rows(BILL, sides)[0]):
            return set()
        return {name for side in sides for name in wanted_inputs(side, side.refused).values()}

    def _novel(self, draft_runs: DraftRuns) -> list[Draft]:
        novel, refused = [], draft_runs.old.refused & draft_runs.new.refused
        for draft, features, is_refused in zip(
            draft_runs.drafts, draft_runs.features(), refused, strict=True
        ):
            if not is_refused and not features <= self._reached:
                self._reached |= features
                novel.append(draft)
        return novel

    def _touches(self, draft: Draft) -> bool:
        """It stands on an edge, or has an event that a changed rule reads, or a rule that reads one."""
        events = self._edition_pair.reading.vocabulary.events
        return bool(draft.edges) or any(
            each.name in self._near and not events[each.name].role for each in draft.events
        )

    def _chosen(self, drafts: Iterable[Draft]) -> list[Draft]:
        """The untried, in order. Of too many, those that touch a changed rule have half the room."""
        keyed: dict[Hashable, Draft] = {}
        for draft in drafts:
            keyed.setdefault(draft.key, draft)
        untried = [key for key in keyed if key not in self._tried]
        sharp = [key for key in untried if self._touches(keyed[key])]
        kept = set(self._random.sample(sharp, min(len(sharp), self._budget // 2)))
        rest = [key for key in untried if key not in kept]
        kept.update(self._random.sample(rest, min(len(rest), self._budget - len(kept))))
        self._tried |= kept
        return [keyed[key] for key in untried if key in kept]
