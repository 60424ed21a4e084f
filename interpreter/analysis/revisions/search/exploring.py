"""Widens the search round by round, from each draft that reached a rule or a branch that none had before."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from random import Random

import numpy as np

from ....language.grains import BILL, HALF_HOUR
from ....timeline.sources import Fixed, Source
from ....values.exact import Exact
from ....values.problems import NOWHERE
from ..bench import Bench
from ..outcomes import shared_rows
from .batches import Batch, wanted_inputs
from .drafts import Draft, Seeds, attributes_read, covered_months
from .edges import Edges
from .variations import Variations

ROUNDS = 5
_PER_ROUND, _PER_ROUND_OF_HALF_HOURS, _PARENTS = 4000, 1500, 40


class Explorer:
    def __init__(self, bench: Bench, inputs: Mapping[str, Source]) -> None:
        self._bench, self._inputs = bench, inputs
        editions, vocabulary = bench.reading.editions, bench.reading.vocabulary
        edges = Edges(
            editions, (side for cause in bench.causes for each in cause.statements for side in each.sides)
        )
        self._seeds = Seeds(editions, vocabulary, edges)
        self._variations = Variations(
            vocabulary, attributes_read(editions, vocabulary), edges, covered_months(inputs)
        )
        halves = any(vocabulary.inputs[name].grain == HALF_HOUR for name in inputs)
        self._budget = _PER_ROUND_OF_HALF_HOURS if halves else _PER_ROUND
        self._tried: set[Hashable] = set()
        self._reached: set[Hashable] = set()
        self._random = Random(0)

    @property
    def tried(self) -> int:
        return len(self._tried)

    def rounds(self) -> Iterator[list[Draft]]:
        """After each round, its drafts on which the editions differ."""
        drafts, parents = self._chosen(self._seeds.drafts(self._inputs)), list[Draft]()
        for number in range(ROUNDS):
            if not drafts:
                return
            batch = Batch(self._bench, drafts, self._inputs, traced=True)
            yield [drafts[at] for at in np.flatnonzero(batch.differs)]
            fresh = self._novel(batch)
            if number == 0:
                fresh += [self._seeds.lengthened(draft) for draft in fresh if len(draft.events) > 1]
            parents = [*fresh, *parents][:_PARENTS]
            drafts = self._chosen(varied for parent in parents for varied in self._variations.of(parent))

    def lacking_inputs(self) -> list[str]:
        """Those that a plain month needs and was not given. A stand-in for each lets the next one show."""
        inputs, lacking = dict(self._inputs), list[str]()
        while drafts := list(self._seeds.drafts(inputs)):
            batch = Batch(self._bench, drafts, inputs)
            sides = (batch.old, batch.new)
            wanted = {name for side in sides for name in wanted_inputs(side, side.refused).values()}
            if len(shared_rows(BILL, sides)[0]):
                wanted -= inputs.keys()  # One that serves some areas or months is not lacking.
            if not (wanted := wanted.difference(lacking)):
                break
            lacking += wanted
            inputs |= dict.fromkeys(wanted, Fixed(NOWHERE, Exact(1, 10)))
        return [name for name in self._bench.reading.vocabulary.inputs if name in lacking]

    def _novel(self, batch: Batch) -> list[Draft]:
        novel, refused = [], batch.old.refused & batch.new.refused
        for draft, features, is_refused in zip(batch.drafts, batch.features(), refused, strict=True):
            if not is_refused and not features <= self._reached:
                self._reached |= features
                novel.append(draft)
        return novel

    def _chosen(self, drafts: Iterable[Draft]) -> list[Draft]:
        """The untried, in order. Of too many, those on an edge of a changed rule have half the room."""
        keyed: dict[Hashable, Draft] = {}
        for draft in drafts:
            keyed.setdefault(draft.key, draft)
        untried = [key for key in keyed if key not in self._tried]
        sharp = [key for key in untried if keyed[key].edges]
        kept = set(self._random.sample(sharp, min(len(sharp), self._budget // 2)))
        rest = [key for key in untried if key not in kept]
        kept.update(self._random.sample(rest, min(len(rest), self._budget - len(kept))))
        self._tried |= kept
        return [keyed[key] for key in untried if key in kept]
