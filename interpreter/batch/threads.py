"""All the cores of one machine. Arrow and NumPy let go of the interpreter's lock, so threads are enough."""

import os
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import TypeVar

from ..files.limits import MEGABYTE
from ..tables.cells.contract_rows import ContractRows
from ..tables.opening.blocks import Block, PendingBlock
from .planning import Job, Outcome, Plan, RowsOutline, Sizes, outline_of
from .spool import Spool, Spooled, in_memory

_Item = TypeVar("_Item")
_CUT_TOGETHER, _CUTTERS = 32 * MEGABYTE, 2


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(work: Callable[[_Item], Outcome], items: Iterable[_Item], threads: int) -> Generator[Outcome]:
    """Takes an item only when a thread will soon be free for it, which bounds the memory."""
    pool, running = ThreadPoolExecutor(threads), deque[Future[Outcome]]()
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
    """Workers that are threads of this process."""

    def __init__(self, spool: Spool, count: int | None = None, only: str | None = None) -> None:
        """`only` is the one contract to keep."""
        self._spool, self._count, self._only = spool, count or cores(), only
        self._typed_blocks = deque[Spooled[ContractRows]]()

    def read(self, jobs: Sequence[Job], sizes: Sizes) -> Iterator[RowsOutline]:
        blocks = ((job.read, pending) for job in jobs for pending in job.part.blocks(sizes.block))
        for block_rows, outline in in_order(partial(self._read, sizes), blocks, self._count):
            self._typed_blocks.append(block_rows)
            yield outline

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        chunks: list[list[Spooled[ContractRows]]] = [[] for _ in range(len(plan.bounds) + 1)]
        for pieces in in_order(partial(self._cut, plan), self._neighbours(), min(self._count, _CUTTERS)):
            for chunk, piece in pieces:
                chunks[chunk].append(piece)
        yield from in_order(lambda own: work([piece.get() for piece in own]), chunks, self._count)

    def _read(
        self, sizes: Sizes, block: tuple[Callable[[Block], ContractRows], PendingBlock]
    ) -> tuple[Spooled[ContractRows], RowsOutline]:
        read, pending = block
        block_rows = read(pending.load())
        if self._only is not None:
            block_rows = block_rows.of_one(self._only)
        return self._spool.keep(block_rows, block_rows.nbytes), outline_of(block_rows, pending.size, sizes)

    def _neighbours(self) -> Iterator[list[Spooled[ContractRows]]]:
        """Gives the blocks up, so that each is freed once it is cut."""
        while self._typed_blocks:
            typed_blocks, size = [], 0
            while self._typed_blocks and size < _CUT_TOGETHER:
                typed_blocks.append(self._typed_blocks.popleft())
                size += typed_blocks[-1].size
            yield typed_blocks

    def _cut(
        self, plan: Plan, typed_blocks: list[Spooled[ContractRows]]
    ) -> list[tuple[int, Spooled[ContractRows]]]:
        keep = self._spool.spill if any(block_rows.spilled for block_rows in typed_blocks) else in_memory
        return [
            (chunk, keep(piece, piece.nbytes))
            for chunk, piece in plan.pieces(block_rows.get() for block_rows in typed_blocks)
        ]
