"""Where to cut the runs, so that chunks are of about one size and no contract is split."""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeVar

import numpy as np
from attrs import frozen

from ..tables.portfolio.blocks import Block, Part
from ..tables.portfolio.contract_rows import ContractRows
from ..tables.portfolio.identifiers import order_of
from ..tables.portfolio.time_columns import Stamp
from ..tables.portfolio.usage import HALF_HOUR_ROWS, WHOLE_DAYS, StampedRows
from ..values.dates import HALF_HOURS
from ..values.problems import Place

Outcome = TypeVar("Outcome")
_WEIGHTS, _EVENT_WEIGHT = {HALF_HOUR_ROWS: 5, WHOLE_DAYS: HALF_HOURS}, 20
"""About the memory that a row takes while its chunk is billed."""
_SAMPLES_A_CHUNK = 256
_THREADS_AT_FULL_SIZE, _MOST_PARTS = 2, 16


@frozen
class Sizes:
    block: int = 1 << 20
    """The cells that are read at a time."""
    chunk: int = 1 << 23
    """The weight of the rows that are billed at a time."""

    def shared_by(self, threads: int) -> "Sizes":
        """Large ones spread the fixed cost of a chunk, but each thread holds its own."""
        parts = min(math.ceil(threads / _THREADS_AT_FULL_SIZE), _MOST_PARTS)
        return Sizes(self.block // parts, self.chunk // parts)


class RowsOutline(NamedTuple):
    """What is needed of a run to plan the chunks."""

    size: int
    samples: list[str]
    """The id at each step of its weight."""
    stamps: Mapping[Stamp, Place]


class Job(NamedTuple):
    """A part of a table, and what types its blocks."""

    part: Part
    read: Callable[[Block], ContractRows]


@frozen
class Plan:
    bounds: Sequence[str]
    """The first id of each chunk but the first."""
    half_hours: Mapping[Stamp, int]

    def pieces(self, runs: Iterable[ContractRows]) -> Iterator[tuple[int, ContractRows]]:
        """Rows in no order put a piece of every run in every chunk, so many runs are cut as one."""
        timed = [run.timed(self.half_hours) if isinstance(run, StampedRows) else run for run in runs]
        return (timed[0] if len(timed) == 1 else ContractRows.merged(timed).sorted()).cut(self.bounds)


class Workers(Protocol):
    def read(self, jobs: Sequence[Job], sizes: Sizes) -> Iterator[RowsOutline]:
        """Reads the jobs into runs, and keeps those. The outlines are in the order of the rows."""

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        """Does the work once on the pieces of each chunk, and gives the outcomes in order."""


def outline_of(run: ContractRows, size: int, sizes: Sizes) -> RowsOutline:
    weights = np.zeros(len(run.ids), np.int64)
    for name, rows in run.groups.items():
        weights += np.bincount(rows.owner, minlength=len(weights)) * _WEIGHTS.get(name, _EVENT_WEIGHT)
    weights[[fault.owner for fault in run.faults]] += _EVENT_WEIGHT
    total, step = int(weights.sum()), _step(sizes)
    # Runs of shuffled rows are alike, so with one phase for all, their samples would fall together.
    phase = random.Random(f"{total} {weights[:50].tolist()}").randrange(step)
    picked = np.searchsorted(np.cumsum(weights), np.arange(phase, total, step), "right")
    return RowsOutline(
        size, run.ids.take(picked).to_pylist(), run.stamps if isinstance(run, StampedRows) else {}
    )


def bounds_of(samples: Sequence[str], sizes: Sizes) -> list[str]:
    each = sizes.chunk // _step(sizes)
    return list(dict.fromkeys(sorted(samples, key=order_of)[each::each]))


def _step(sizes: Sizes) -> int:
    return max(sizes.chunk // _SAMPLES_A_CHUNK, 1)
