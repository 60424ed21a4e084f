"""A batch's work on a Dask cluster. Every task is pure, so what a lost worker held is simply made again."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from operator import getitem
from typing import Any, TypeAlias

from ..tables.cells.contract_rows import ContractRows
from ..tables.kinds.contract_tables import ReadingJob
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .planning import Outcome, Plan, RowsOutline, Sizes, outline_of

WAIT_SECONDS = 20
"""How long to wait for the scheduler, and then for its first worker."""
_CHUNKS_A_THREAD = 2
"""How many chunks are under way for each thread of the cluster."""
_CHECK_THE_CLUSTER = Text(
    "アドレスと、同じ版の yakkan を入れたワーカーが動いていることを確かめてください。",
    "Check the address, and that it has workers with this version of yakkan.",
)
_Future: TypeAlias = Any
"""Dask's handle on the result of a task, which stays on a worker until it is asked for."""
_SizedBlocks: TypeAlias = list[tuple[ContractRows, int]]
"""The typed blocks of one part of a table, each with its share of the table's size."""


class Cluster:
    """`Workers` on a Dask cluster. The rows stay there, and only outlines and outcomes come back."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._parts: list[_Future] = []

    def read(self, jobs: Sequence[ReadingJob], sizes: Sizes) -> Iterator[RowsOutline]:
        """Reads each job in a task of its own, and gives the outline of each block."""
        readers = {id(job.read): job.read for job in jobs}
        shared_readers = {key: self._share(read) for key, read in readers.items()}
        self._parts = [
            self._submit(_read_part, _OpaqueToDask(job.part), shared_readers[id(job.read)], sizes)
            for job in jobs
        ]
        outlines = deque(self._submit(_outline_part, part, sizes) for part in self._parts)
        while outlines:
            yield from outlines.popleft().result()

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        """Cuts each part where it lies, and then does the work on each chunk, a few chunks at a time."""
        shared_work = self._share(work)
        cuts_by_chunk = self._cut_parts(plan)
        most_running = _CHUNKS_A_THREAD * max(sum(self._client.nthreads().values()), 1)
        running = deque[_Future]()
        for chunk, cuts in enumerate(cuts_by_chunk):
            pieces = [self._submit(getitem, cut, chunk) for cut in cuts]
            running.append(self._submit(_work_on_chunk, shared_work, *pieces))
            if len(running) > most_running:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()

    def _cut_parts(self, plan: Plan) -> list[list[_Future]]:
        """Cuts the parts and lets go of them. Gives, for each chunk, the cut parts that have pieces of it."""
        shared_plan = self._share(plan)
        cuts = [self._submit(_cut_part, part, shared_plan) for part in self._parts]
        self._parts = []
        chunks_of_cuts = self._client.gather([self._submit(list, cut) for cut in cuts])
        cuts_by_chunk: list[list[_Future]] = [[] for _ in range(plan.chunk_count)]
        for cut, chunks in zip(cuts, chunks_of_cuts, strict=True):
            for chunk in chunks:
                cuts_by_chunk[chunk].append(cut)
        return cuts_by_chunk

    def _submit(self, task: Callable[..., object], *arguments: object) -> _Future:
        return self._client.submit(task, *arguments, pure=False)

    def _share(self, value: object) -> _Future:
        """Sends a value once for many tasks. With `scatter`, it would be lost with its worker."""
        return self._submit(_OpaqueToDask.unwrap, _OpaqueToDask(value))


class _OpaqueToDask:
    """A wrapper that keeps Dask from looking into a value for tasks of its own."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def unwrap(self) -> Any:
        return self._value


def _read_part(part: _OpaqueToDask, read: Callable[[Any], ContractRows], sizes: Sizes) -> _SizedBlocks:
    return [(read(pending.load()), pending.size) for pending in part.unwrap().blocks(sizes.block)]


def _outline_part(blocks: _SizedBlocks, sizes: Sizes) -> list[RowsOutline]:
    return [outline_of(block_rows, size, sizes) for block_rows, size in blocks]


def _cut_part(blocks: _SizedBlocks, plan: Plan) -> dict[int, list[ContractRows]]:
    """The pieces of one part, by the number of their chunk."""
    pieces: dict[int, list[ContractRows]] = {}
    for chunk, piece in plan.pieces(block_rows for block_rows, _ in blocks):
        pieces.setdefault(chunk, []).append(piece)
    return pieces


def _work_on_chunk(work: Callable[[list[ContractRows]], Outcome], *of_parts: list[ContractRows]) -> Outcome:
    return work([piece for pieces in of_parts for piece in pieces])


@contextmanager
def open_cluster(address: str) -> Iterator[Cluster]:
    """The cluster at that scheduler's address. Its failures, then and later, become refusals."""
    try:
        from distributed import Client, KilledWorker
        from distributed.client import FutureCancelledError
        from distributed.comm.core import CommClosedError
    except ImportError:
        raise refusal(
            Place(address),
            Text("Dask が入っていません。", "Dask is not installed."),
            Text(
                'pip install "dask[distributed]" で入れてください。',
                'Install it with pip install "dask[distributed]".',
            ),
        ) from None
    connect: Any = Client
    try:
        client = connect(address, timeout=WAIT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        what = Text("スケジューラーに接続できません", "The scheduler cannot be reached")
        raise _failure(address, what, error) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=WAIT_SECONDS)
            yield Cluster(client)
        except (KilledWorker, FutureCancelledError, CommClosedError, TimeoutError, ImportError) as error:
            what = Text("クラスターで計算できません", "The cluster cannot do the work")
            raise _failure(address, what, error) from None


def _failure(address: str, what: Text, error: Exception) -> YakkanError:
    reason = str(error).partition("\n")[0].rstrip(".")
    cause = Text.of("{what}（{reason}）。", "{what} ({reason}).", what=what, reason=reason)
    return refusal(Place(address), cause, _CHECK_THE_CLUSTER)
