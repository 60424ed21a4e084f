"""The warnings of a chunk's contracts: counted in full, and worded only as far as they will be read."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from ..engine.warnings.doubts import Doubts
from ..values.cells import Array
from ..values.problems import Problem
from .chunks import Chunk


class ChunkWarnings:
    """Those of the contracts that are not refused. A contract goes by the position of its id."""

    def __init__(self, chunk: Chunk, doubts: Sequence[Doubts], refused: Array) -> None:
        self._positions = chunk.positions
        gone = {*chunk.faults, *chunk.positions[refused].tolist()} if chunk.warnings else set()
        self._of_rows = [(at, each) for at, own in chunk.warnings.items() if at not in gone for each in own]
        kept = [(each, np.flatnonzero(~refused.take(each.contracts))) for each in doubts]
        self._own = [(each, rows) for each, rows in kept if len(rows) and not each.shared]
        self.shared = [found for each, rows in kept if each.shared for found in each.describe(rows)]
        """About the inputs, each once. Other chunks may find the same."""

    def counts(self) -> dict[str, int]:
        counts = Counter(each.code for _, each in self._of_rows)
        for doubts, rows in self._own:
            counts[doubts.code] += len(rows)
        return dict(counts)

    def worded(self, most: int | None) -> list[tuple[int, Problem]]:
        """By contract and line: all of them, or at least the first `most` of each code."""
        found = list(self._of_rows)
        for doubts, rows in self._own:
            found += self._described(doubts, rows[:most])
        return sorted(found, key=lambda pair: (pair[0], pair[1].place.line, pair[1].code))

    def first_of_each_contract(self) -> dict[int, Problem]:
        first, waiting = dict(reversed(self._of_rows)), np.ones(len(self._positions), bool)
        for doubts, rows in self._own:
            owners, at = np.unique(doubts.contracts.take(rows), return_index=True)
            for position, problem in self._described(doubts, rows.take(at[waiting.take(owners)])):
                first.setdefault(position, problem)
            waiting[owners] = False
        return first

    def _described(self, doubts: Doubts, rows: Array) -> Iterator[tuple[int, Problem]]:
        owners = self._positions.take(doubts.contracts.take(rows)).tolist()
        return zip(owners, doubts.describe(rows), strict=True)
