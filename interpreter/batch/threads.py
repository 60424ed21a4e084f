"""All the cores of one machine. Arrow and NumPy let go of the interpreter's lock, so threads are enough."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from ..files.limits import MEGABYTE
from ..tables.cells.contract_rows import ContractRows
from ..tables.kinds.contract_tables import ReadingJob
from ..tables.opening.blocks import PendingBlock, RowBlock
from .planning import Outcome, Plan, RowsOutline, Sizes, outline_of
from .spool import Spool, Spooled, in_memory

_Item = TypeVar("_Item")
_BYTES_CUT_TOGETHER = 32 * MEGABYTE
_MOST_CUTTING_THREADS = 2


def cores() -> int:
    """The number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def map_in_threads(
    work: Callable[[_Item], Outcome], items: Iterable[_Item], threads: int
) -> Generator[Outcome]:
    """The outcome of the work on each item, in order.

    An item is taken only when a thread will soon be free for it, which bounds the memory.
    """
    pool = ThreadPoolExecutor(threads)
    running = deque[Future[Outcome]]()
    try:
        for item in items:
            running.append(pool.submit(work, item))
            while running and (len(running) > threads or running[0].done()):
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


class Threads:
    """`Workers` that are threads of this process. With `only`, they keep the rows of just that contract."""

    def __init__(self, spool: Spool, count: int | None = None, only: str | None = None) -> None:
        self._spool = spool
        self._count = count or cores()
        self._only = only
        self._typed_blocks = deque[Spooled[ContractRows]]()

    def read(self, jobs: Sequence[ReadingJob], sizes: Sizes) -> Iterator[RowsOutline]:
        """Reads the jobs block by block into the spool, and gives the outline of each block."""
        blocks = ((job.read, pending) for job in jobs for pending in job.part.blocks(sizes.block))
        for block_rows, outline in map_in_threads(partial(self._read_block, sizes), blocks, self._count):
            self._typed_blocks.append(block_rows)
            yield outline

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        """Cuts all the blocks into pieces, and then does the work on the pieces of each chunk."""
        chunks: list[list[Spooled[ContractRows]]] = [[] for _ in range(plan.chunk_count)]
        cutters = min(self._count, _MOST_CUTTING_THREADS)
        for pieces in map_in_threads(partial(self._cut, plan), self._take_neighbours(), cutters):
            for chunk, piece in pieces:
                chunks[chunk].append(piece)
        yield from map_in_threads(lambda chunk: work([piece.get() for piece in chunk]), chunks, self._count)

    def _read_block(
        self, sizes: Sizes, block: tuple[Callable[[RowBlock], ContractRows], PendingBlock]
    ) -> tuple[Spooled[ContractRows], RowsOutline]:
        read, pending = block
        block_rows = read(pending.load())
        if self._only is not None:
            block_rows = block_rows.of_one(self._only)
        return self._spool.keep(block_rows, block_rows.nbytes), outline_of(block_rows, pending.size, sizes)

    def _take_neighbours(self) -> Iterator[list[Spooled[ContractRows]]]:
        """Runs of blocks to cut together. They leave the queue, so that each is freed once it is cut."""
        while self._typed_blocks:
            neighbours, size = [], 0
            while self._typed_blocks and size < _BYTES_CUT_TOGETHER:
                neighbours.append(self._typed_blocks.popleft())
                size += neighbours[-1].size
            yield neighbours

    def _cut(
        self, plan: Plan, typed_blocks: list[Spooled[ContractRows]]
    ) -> list[tuple[int, Spooled[ContractRows]]]:
        """The pieces of the blocks, with their chunks' numbers. They go to disk if any block was there."""
        keep = self._spool.spill if any(block.spilled for block in typed_blocks) else in_memory
        pieces = plan.pieces(block.get() for block in typed_blocks)
        return [(chunk, keep(piece, piece.nbytes)) for chunk, piece in pieces]
