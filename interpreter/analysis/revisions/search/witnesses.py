"""For each cause, the plainest timeline on which it makes the editions differ."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
from attrs import evolve, frozen

from ....language.grains import TOTAL
from ....readers.documents import read_document
from ....timeline.inputs import read_inputs
from ....timeline.sources import ByOption, Source
from ....values.problems import Problem, YakkanError
from ..bench import Bench
from ..causes import Cause
from .batches import Batch
from .drafts import Draft
from .edges import Edge, edges_in
from .examples import Example, example_of
from .exploring import Explorer
from .variations import simplifications

_LEAST_ROUNDS = 2
_WEEK = 7
"""A month's usage in a bill shorter than this makes a poor example."""


@frozen(eq=False)
class Search:
    """To find no difference is not to show that there is none."""

    tried: int = 0
    examples: tuple[Example, ...] = ()
    none_found: tuple[Cause, ...] = ()
    lacking_inputs: tuple[str, ...] = ()
    obstacle: Problem | None = None
    """Why the editions cannot run on the same facts, if they cannot."""


def search_boundaries(bench: Bench, inputs_file: Path | None) -> Search:
    tree = read_document(inputs_file) if inputs_file else None
    folder = inputs_file.parent if inputs_file else Path()
    given = read_inputs(tree, bench.reading.vocabulary, folder) if tree else {}
    if not bench.causes:
        return Search()
    inputs = {name: _readable(source) for name, source in given.items()}
    explorer, witnesses = Explorer(bench, inputs), _Witnesses(bench, inputs)
    for number, differing in enumerate(explorer.rounds(), 1):
        witnesses.consider(differing)
        if number >= _LEAST_ROUNDS and len(witnesses.best) == len(bench.causes):
            break
    witnesses.simplify()
    shown_by: dict[object, list[Cause]] = {}
    for cause in filter(witnesses.best.__contains__, bench.causes):
        shown_by.setdefault(witnesses.best[cause][1].key, []).append(cause)
    made = (
        example_of(bench, causes, witnesses.best[causes[0]][1], inputs, tree, folder)
        for causes in shown_by.values()
    )
    examples = tuple(filter(None, made))
    none_found = tuple(cause for cause in bench.causes if not any(cause in each.causes for each in examples))
    return Search(explorer.tried, examples, none_found, tuple(explorer.lacking_inputs()))


def _readable(source: Source) -> Source:
    """Drafts try every option, and a file need not have a column for each. It must have one for some."""
    if not isinstance(source, ByOption):
        return source
    found = {}
    for option in source.sources:
        with suppress(YakkanError):
            found[option] = source.sources[option]
    return evolve(source, sources=found or dict(source.sources))


def _moved_edges(cause: Cause, bench: Bench) -> set[Edge]:
    """The constants that the cause brings in or takes away."""
    old = edges_in(filter(None, (each.old for each in cause.statements)), bench.reading.editions)
    new = edges_in(filter(None, (each.new for each in cause.statements)), bench.reading.editions)
    return set(old) ^ set(new)


class _Witnesses:
    def __init__(self, bench: Bench, inputs: Mapping[str, Source]) -> None:
        self._bench, self._inputs = bench, inputs
        self._edges = {cause: _moved_edges(cause, bench) for cause in bench.causes}
        self.best: dict[Cause, tuple[tuple[int, ...], Draft]] = {}

    def simplify(self) -> None:
        while self.consider([each for _, draft in self.best.values() for each in simplifications(draft)]):
            continue

    def consider(self, drafts: Sequence[Draft]) -> bool:
        """Whether any of them is a better witness than there was."""
        if not drafts:
            return False
        bench, before = self._bench, dict(self.best)
        batch = Batch(bench, drafts, self._inputs)
        # A cause shows best where it matters both ways: made alone, and as the only change left out.
        ways = {cause: np.zeros(len(drafts), int) for cause in bench.causes}
        for base, hybrids in ((batch.old, bench.alone), (batch.new, bench.all_but)):
            for cause, hybrid in hybrids.items():
                ways[cause] += batch.moves(base, hybrid) & batch.differs
        at_work = np.count_nonzero(list(ways.values()), axis=0)
        bills = batch.new.computation.tables.bills
        brief = set(bills.contract[bills.until - bills.first < _WEEK].tolist())
        for cause, own in ways.items():
            for at in np.flatnonzero(own).tolist():
                draft = drafts[at]
                rank = (
                    batch.disputed[at],  # A different figure says more than a refusal.
                    -own[at],
                    not batch.figures[TOTAL][at],
                    draft.steps,
                    at in brief,
                    at_work[at],
                    len(draft.events),
                    self._edges[cause].isdisjoint(draft.edges),
                    draft.fields,
                )
                if cause not in self.best or rank < self.best[cause][0]:
                    self.best[cause] = rank, draft
        return self.best != before
