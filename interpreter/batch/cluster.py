"""The same work on a Dask cluster. Every task is pure, so what a lost worker held is simply made again."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from operator import getitem
from typing import Any

from ..tables.cells.contract_rows import ContractRows
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .planning import Job, Outcome, Plan, RowsOutline, Sizes, outline_of

WAIT_SECONDS, _CHUNKS_A_THREAD = 20, 2
_CHECK = Text(
    "アドレスと、同じ版の yakkan を入れたワーカーが動いていることを確かめてください。",
    "Check the address, and that it has workers with this version of yakkan.",
)


class Cluster:
    """Workers on a Dask cluster."""

    def __init__(self, client: Any) -> None:
        self._client = client
        self._parts: list[Any] = []

    def read(self, jobs: Sequence[Job], sizes: Sizes) -> Iterator[RowsOutline]:
        readers = {id(job.read): job.read for job in jobs}
        shared = {key: self._shared(read) for key, read in readers.items()}
        self._parts = [
            self._submit(read_part, OpaqueToDask(job.part), shared[id(job.read)], sizes) for job in jobs
        ]
        outlines = deque(self._submit(outline_part, part, sizes) for part in self._parts)
        while outlines:
            yield from outlines.popleft().result()

    def each_chunk(self, plan: Plan, work: Callable[[list[ContractRows]], Outcome]) -> Iterator[Outcome]:
        shared_plan, shared_work = self._shared(plan), self._shared(work)
        cuts = [self._submit(cut_part, part, shared_plan) for part in self._parts]
        self._parts = []
        chunks: list[list[Any]] = [[] for _ in range(len(plan.bounds) + 1)]
        for cut, numbers in zip(
            cuts, self._client.gather([self._submit(list, cut) for cut in cuts]), strict=True
        ):
            for chunk in numbers:
                chunks[chunk].append(cut)
        ahead = _CHUNKS_A_THREAD * max(sum(self._client.nthreads().values()), 1)
        running = deque[Any]()
        for chunk, holders in enumerate(chunks):
            pieces = [self._submit(getitem, cut, chunk) for cut in holders]
            running.append(self._submit(work_on_chunk, shared_work, *pieces))
            if len(running) > ahead:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()

    def _submit(self, task: Callable[..., object], *arguments: object) -> Any:
        return self._client.submit(task, *arguments, pure=False)

    def _shared(self, value: object) -> Any:
        """A task and not `scatter`, whose value would be lost with the worker that holds it."""
        return self._submit(OpaqueToDask.opened, OpaqueToDask(value))


class OpaqueToDask:
    """A wrapper that keeps Dask from looking into a value for tasks of its own."""

    def __init__(self, value: Any) -> None:
        self._value = value

    def opened(self) -> Any:
        return self._value


def read_part(
    part: OpaqueToDask, read: Callable[[Any], ContractRows], sizes: Sizes
) -> list[tuple[ContractRows, int]]:
    return [(read(pending.load()), pending.size) for pending in part.opened().blocks(sizes.block)]


def outline_part(typed_blocks: list[tuple[ContractRows, int]], sizes: Sizes) -> list[RowsOutline]:
    return [outline_of(block_rows, size, sizes) for block_rows, size in typed_blocks]


def cut_part(typed_blocks: list[tuple[ContractRows, int]], plan: Plan) -> dict[int, list[ContractRows]]:
    pieces: dict[int, list[ContractRows]] = {}
    for chunk, piece in plan.pieces(block_rows for block_rows, _ in typed_blocks):
        pieces.setdefault(chunk, []).append(piece)
    return pieces


def work_on_chunk(work: Callable[[list[ContractRows]], Outcome], *of_parts: list[ContractRows]) -> Outcome:
    return work([piece for pieces in of_parts for piece in pieces])


@contextmanager
def connected(address: str) -> Iterator[Cluster]:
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
        raise _failed(
            address, Text("スケジューラーに接続できません", "The scheduler cannot be reached"), error
        ) from None
    with client:
        try:
            client.wait_for_workers(1, timeout=WAIT_SECONDS)
            yield Cluster(client)
        except (KilledWorker, FutureCancelledError, CommClosedError, TimeoutError, ImportError) as error:
            raise _failed(
                address, Text("クラスターで計算できません", "The cluster cannot do the work"), error
            ) from None


def _failed(address: str, what: Text, error: Exception) -> YakkanError:
    reason = str(error).partition("\n")[0].rstrip(".")
    return refusal(Place(address), Text(f"{what.ja}（{reason}）。", f"{what.en} ({reason})."), _CHECK)
