"""Where to cut the rows, so that chunks are of about one size and no contract is split."""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeVar

import numpy as np
from attrs import frozen

from ..tables.cells.contract_rows import ContractRows
from ..tables.cells.id_order import order_of
from ..tables.cells.row_times import Stamp
from ..tables.kinds.contract_tables import Job as Job
from ..tables.kinds.usage import HALF_HOUR_ROWS, WHOLE_DAYS, StampedRows
from ..values.dates import HALF_HOURS
from ..values.problems import Place

Outcome = TypeVar("Outcome")
_WEIGHTS, _EVENT_WEIGHT = {HALF_HOUR_ROWS: 5, WHOLE_DAYS: HALF_HOURS}, 32
"""About the memory that a row takes while its chunk is billed."""
_SAMPLES_A_CHUNK, _MOST_PIECES = 256, 16
_THREADS_AT_FULL_SIZE, _MOST_PARTS = 2, 16


@frozen
class Sizes:
    """How large a block that is read, and a chunk that is billed, should be."""

    block: int = 1 << 21
    """The cells that are read at a time."""
    chunk: int = 1 << 23
    """The weight of the rows that are billed at a time."""

    def shared_by(self, threads: int) -> "Sizes":
        """Large ones spread the fixed cost of a chunk, but each thread holds its own."""
        parts = min(math.ceil(threads / _THREADS_AT_FULL_SIZE), _MOST_PARTS)
        return Sizes(self.block // parts, self.chunk // parts)


class RowsOutline(NamedTuple):
    """What is needed of one block's rows to plan the chunks."""

    size: int
    samples: list[str]
    """The id at each step of its weight."""
    stamps: Mapping[Stamp, Place]
    source: str
    days: tuple[int, ...]


@frozen
class Plan:
    """The ids at which contracts are cut into chunks, and the half hour that each stamp means."""

    bounds: Sequence[str]
    """The first id of each chunk but the first."""
    half_hours: Mapping[str, Mapping[Stamp, int]]
    """For each table or sheet that has stamps."""

    def pieces(self, typed_blocks: Iterable[ContractRows]) -> Iterator[tuple[int, ContractRows]]:
        """Rows in no order put a piece of every block in every chunk. If those are many, they are joined."""
        timed = [
            block_rows.timed(self.half_hours.get(block_rows.source, {}))
            if isinstance(block_rows, StampedRows)
            else block_rows
            for block_rows in typed_blocks
        ]
        if len(timed) > 1 and any(len(each.chunks(self.bounds)) > _MOST_PIECES for each in timed):
            timed = [ContractRows.merged(timed).sorted()]
        return (piece for each in timed for piece in each.cut(self.bounds))


class Workers(Protocol):
    """Whatever reads the blocks and works on the chunks: threads, or a cluster."""

    def read(self, jobs: Sequence[Job], sizes: Sizes) -> Iterator[RowsOutline]:
        """Reads the jobs into typed rows, and keeps those. The outlines are in the order of the rows."""

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        """Does the work once on the pieces of each chunk, and gives the outcomes in order."""


def outline_of(block_rows: ContractRows, size: int, sizes: Sizes) -> RowsOutline:
    weights = np.zeros(len(block_rows.ids), np.int64)
    for name, rows in block_rows.groups.items():
        weights += np.bincount(rows.owner, minlength=len(weights)) * _WEIGHTS.get(name, _EVENT_WEIGHT)
    weights[[fault.owner for fault in block_rows.faults]] += _EVENT_WEIGHT
    total, step = int(weights.sum()), _step(sizes)
    # Runs of shuffled rows are alike, so with one phase for all, their samples would fall together.
    phase = random.Random(f"{total} {weights[:50].tolist()}").randrange(step)
    picked = np.searchsorted(np.cumsum(weights), np.arange(phase, total, step), "right")
    return RowsOutline(
        size,
        block_rows.ids.take(picked).to_pylist(),
        block_rows.stamps if isinstance(block_rows, StampedRows) else {},
        block_rows.source,
        block_rows.days,
    )


def bounds_of(samples: Sequence[str], sizes: Sizes) -> list[str]:
    """Into chunks of one size, and an even number of them, so that no core is left to finish alone."""
    count = math.ceil(len(samples) / (sizes.chunk // _step(sizes)))
    count, ordered = count + count % 2 * (count > 1), sorted(samples, key=order_of)
    return list(dict.fromkeys(ordered[len(ordered) * chunk // count] for chunk in range(1, count)))


def _step(sizes: Sizes) -> int:
    return max(sizes.chunk // _SAMPLES_A_CHUNK, 1)
