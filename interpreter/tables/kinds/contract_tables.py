"""What the tables of a batch share: each has a column of contracts, and is read in blocks."""

from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import islice
from typing import Generic, NamedTuple, TypeVar

import numpy as np
from attrs import evolve, frozen

from ...values.cells import Array
from ...values.problems import Problem
from ..cells.contract_rows import ContractRows
from ..cells.screening import Screening
from ..cells.values import ValueReader
from ..columns.request import Request
from ..columns.restating import Restating
from ..columns.sheets import each_sheet
from ..columns.watched_columns import WatchedColumn
from ..opening.blocks import Block, Origin, Part, PendingBlock
from ..opening.grids import Grid, Row
from ..opening.sources import Source
from ..table_read import TableRead
from ..titles.titled_grids import Table


class Job(NamedTuple):
    """A part of a table, and what types its blocks."""

    part: Part
    read: Callable[[Block], ContractRows]


class SheetReader:
    """The columns of one sheet, or of a table that has no sheets, and the reader of its blocks."""

    def __init__(self, table: Table, contract: int, restating: Restating, account: TableRead) -> None:
        self.table, self.contract, self.restating = table, contract, restating
        self.account = evolve(account, sheet=table.grid.sheet, title_row=table.header.line)
        self.watched: Sequence[WatchedColumn] = ()

    def read(self, block: Block) -> ContractRows:
        raise NotImplementedError

    @property
    def key(self) -> str:
        """Tells its rows from those of the batch's other sheets and tables."""
        return f"{self.account.subject} {self.account.file} {self.account.sheet}"

    def warn_of_watched(self, screening: Screening) -> None:
        for watched in self.watched:
            if screening.has_texts(watched.column):
                screening.warn(watched.column, watched.matters, watched.doubt)


def described(table: Table, readers: Mapping[int, ValueReader]) -> str:
    """Each column that is read, with the unit of its bare numbers if its title has none."""
    units = {at: reader.unit or reader.field.unit_text for at, reader in readers.items()}
    return ", ".join(
        table.named(at) + (f" ({unit})" if unit not in table.titles[at] else "")
        for at, unit in sorted(units.items())
    )


_Reader = TypeVar("_Reader", bound=SheetReader, covariant=True)


@frozen(eq=False)
class ContractTable(Generic[_Reader]):
    """A table of a batch, ready to read: a reader for each sheet that holds it, and the jobs."""

    origin: Origin
    readers: Sequence[_Reader]
    jobs: Sequence[Job]
    size: int
    warnings: Sequence[Problem]


def contract_table(
    source: Source, reader_of: Callable[[Grid], _Reader], request: Request
) -> ContractTable[_Reader]:
    readers, warnings = each_sheet(source.grids, reader_of, request)
    origin, size, jobs = source.origin, source.size, list[Job]()
    if readers[0].table.grid.sheet:
        size = sum(len(reader.table.rows) for reader in readers)
        origin = evolve(origin, files=tuple(reader.table.grid.name for reader in readers))
    for sheet, reader in enumerate(readers):
        table, reader.table = reader.table, reader.table.shortened()
        parts = source.parts(table.titles, table.rows, sheet)
        if reader.restating.is_needed(table):
            parts = [_RestatedParts(parts, reader.restating, reader.table)]
        jobs += (Job(part, reader.read) for part in parts)
        warnings += reader.account.warnings
    return ContractTable(origin, readers, jobs, size, warnings)


@frozen(eq=False)
class _RestatedParts:
    """The parts of a table whose rows lean on those above them, and so must be loaded in order."""

    parts: Sequence[Part]
    restating: Restating
    table: Table

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        waiting, width = deque[Row](), len(self.table.titles)
        restated = self.restating.rows(
            evolve(self.table, grid=evolve(self.table.grid, further=False)), iter(waiting.popleft, None)
        )
        # Rows of text take far more room than columns.
        for pending in (pending for part in self.parts for pending in part.blocks(cells // 8 + 1)):
            block = pending.load()
            waiting += block.rows(np.arange(len(block)))
            rows = list(islice(restated, len(block)))
            yield PendingBlock(pending.size, partial(_block_of, rows, width, block.overlong))


def _block_of(rows: Sequence[Row], width: int, overlong: Array) -> Block:
    return evolve(Block.of(rows, width, delimited=False), overlong=overlong)
