"""Plans where to cut the rows, so that chunks are of about one size and no contract is split.

Each row has a weight: about the memory that it takes while it is billed. As a block is read, the id at every
so much weight is noted as a sample. Sorted, the samples of all blocks show where the cuts should fall.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeVar

import numpy as np
from attrs import frozen

from ..tables.cells.contract_rows import ContractRows
from ..tables.cells.id_order import id_sort_key
from ..tables.cells.row_times import Stamp
from ..tables.kinds.contract_tables import ReadingJob
from ..tables.kinds.usage import HALF_HOUR_ROWS, WHOLE_DAYS, StampedRows
from ..values.dates import HALF_HOURS
from ..values.problems import Place

Outcome = TypeVar("Outcome")
_USAGE_WEIGHTS = {HALF_HOUR_ROWS: 5, WHOLE_DAYS: HALF_HOURS}
_EVENT_WEIGHT = 32
_SAMPLES_A_CHUNK = 256
_MOST_PIECES = 16
"""A block that spans more chunks than this is joined with its neighbours before it is cut."""
_THREADS_AT_FULL_SIZE = 2
_MOST_SHRINKAGE = 16


@frozen
class Sizes:
    """How large a block that is read, and a chunk that is billed, should be."""

    block: int = 1 << 21
    """The number of cells that are read at a time."""
    chunk: int = 1 << 23
    """The weight of the rows that are billed at a time."""

    @property
    def sample_step(self) -> int:
        """The weight between one sampled id and the next."""
        return max(self.chunk // _SAMPLES_A_CHUNK, 1)

    def shared_by(self, threads: int) -> "Sizes":
        """The sizes for so many threads. Large chunks spread a fixed cost, but each thread holds one."""
        shrinkage = min(math.ceil(threads / _THREADS_AT_FULL_SIZE), _MOST_SHRINKAGE)
        return Sizes(self.block // shrinkage, self.chunk // shrinkage)


class RowsOutline(NamedTuple):
    """What is needed of one block's rows to plan the chunks."""

    size: int
    """The block's share of its table's size, for showing progress."""
    samples: list[str]
    """The id at each step of the block's weight."""
    stamps: Mapping[Stamp, Place]
    """The times of day that its usage is stamped with, and where each first stands."""
    source: str
    """The key of the reader that it came from."""
    days: tuple[int, ...]
    """Its first and last day."""


@frozen
class Plan:
    """The ids at which contracts are cut into chunks, and the half hour that each stamp means."""

    bounds: Sequence[str]
    """The first id of each chunk but the first."""
    half_hours: Mapping[str, Mapping[Stamp, int]]
    """The half hour of each stamp, for each table or sheet that has stamps."""

    @property
    def chunk_count(self) -> int:
        return len(self.bounds) + 1

    def pieces(self, typed_blocks: Iterable[ContractRows]) -> Iterator[tuple[int, ContractRows]]:
        """The blocks, cut at the bounds: each piece with the number of its chunk."""
        blocks = [self._with_half_hours(block) for block in typed_blocks]
        # Rows in no order would put a tiny piece of every block into every chunk.
        if len(blocks) > 1 and any(len(block.chunks(self.bounds)) > _MOST_PIECES for block in blocks):
            blocks = [ContractRows.merged(blocks).sorted()]
        return (piece for block in blocks for piece in block.cut(self.bounds))

    def _with_half_hours(self, block: ContractRows) -> ContractRows:
        if isinstance(block, StampedRows):
            return block.with_half_hours(self.half_hours.get(block.source, {}))
        return block


class Workers(Protocol):
    """Whatever reads the blocks and works on the chunks: threads, or a cluster."""

    def read(self, jobs: Sequence[ReadingJob], sizes: Sizes) -> Iterator[RowsOutline]:
        """Reads the jobs into typed rows, and keeps those. The outlines are in the order of the rows."""

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        """Does the work once on the pieces of each chunk, and gives the outcomes in order."""


def outline_of(block_rows: ContractRows, size: int, sizes: Sizes) -> RowsOutline:
    """The outline of a block that has just been read. `size` is its share of the table."""
    stamps = block_rows.stamps if isinstance(block_rows, StampedRows) else {}
    samples = _sampled_ids(block_rows, sizes.sample_step)
    return RowsOutline(size, samples, stamps, block_rows.source, block_rows.days)


def _sampled_ids(block_rows: ContractRows, step: int) -> list[str]:
    weights = np.zeros(len(block_rows.ids), np.int64)
    for name, rows in block_rows.groups.items():
        weights += np.bincount(rows.owner, minlength=len(weights)) * _USAGE_WEIGHTS.get(name, _EVENT_WEIGHT)
    weights[[fault.owner for fault in block_rows.faults]] += _EVENT_WEIGHT
    total = int(weights.sum())
    # Blocks of shuffled rows are alike, so with one phase for all, their samples would fall together.
    phase = random.Random(f"{total} {weights[:50].tolist()}").randrange(step)
    picked = np.searchsorted(np.cumsum(weights), np.arange(phase, total, step), "right")
    ids: list[str] = block_rows.ids.take(picked).to_pylist()
    return ids


def bounds_of(samples: Sequence[str], sizes: Sizes) -> list[str]:
    """The ids at which to cut, so that every chunk has about as many of the samples."""
    count = math.ceil(len(samples) / (sizes.chunk // sizes.sample_step))
    if count > 1:
        count += count % 2  # An even number leaves no core to finish alone.
    ordered = sorted(samples, key=id_sort_key)
    return list(dict.fromkeys(ordered[len(ordered) * chunk // count] for chunk in range(1, count)))
