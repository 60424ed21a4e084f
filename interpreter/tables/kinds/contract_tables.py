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
from ..columns.sheets import UnreadSheet, each_sheet
from ..columns.watched_columns import WatchedColumn
from ..opening.blocks import Origin, PendingBlock, RowBlock, TablePart
from ..opening.grids import GridRow, TextGrid
from ..opening.sources import Source
from ..table_read import TableRead
from ..titles.titled_grids import TitledTable

_TEXT_ROW_WEIGHT = 8
"""How many times smaller a block is made where it is held as rows of text, which take far more room."""


class ReadingJob(NamedTuple):
    """A part of a table, and the function that reads its blocks into typed rows."""

    part: TablePart
    read: Callable[[RowBlock], ContractRows]


class SheetReader:
    """The columns of one sheet, or of a table that has no sheets, and the reader of its blocks."""

    def __init__(self, table: TitledTable, contract: int, restating: Restating, account: TableRead) -> None:
        self.table, self.contract, self.restating = table, contract, restating
        self.account = evolve(account, sheet=table.grid.sheet, title_row=table.header.line)
        self.watched: Sequence[WatchedColumn] = ()

    def read(self, block: RowBlock) -> ContractRows:
        """The typed rows of one block, with the faults found in it."""
        raise NotImplementedError

    @property
    def key(self) -> str:
        """A text that tells this sheet's rows from those of the batch's other sheets and tables."""
        return f"{self.account.subject} {self.account.file} {self.account.sheet}"

    def warn_of_watched(self, screening: Screening) -> None:
        """Warns each contract that has a row which a flag, a multiplier or a remark marks."""
        for watched in self.watched:
            if screening.has_texts(watched.column):
                screening.warn(watched.column, watched.matters, watched.doubt)


def columns_text(table: TitledTable, readers: Mapping[int, ValueReader]) -> str:
    """The titles of the columns that are read, each with the unit of its bare numbers if it has none."""
    titles = []
    for column, reader in sorted(readers.items()):
        title, unit = table.title_of(column), reader.unit or reader.field.unit_text
        titles.append(title if unit in table.titles[column] else f"{title} ({unit})")
    return ", ".join(titles)


_Reader = TypeVar("_Reader", bound=SheetReader, covariant=True)


@frozen(eq=False)
class ContractTable(Generic[_Reader]):
    """A table of a batch, ready to read: a reader for each sheet that holds it, and the jobs."""

    origin: Origin
    readers: Sequence[_Reader]
    jobs: Sequence[ReadingJob]
    size: int
    """The sum of the sizes of its blocks, for showing progress."""
    unread_sheets: Sequence[UnreadSheet]

    @property
    def warnings(self) -> list[Problem]:
        """The warnings about the table as a whole."""
        of_readers = (doubt for reader in self.readers for doubt in reader.account.warnings)
        return [*(sheet.warning for sheet in self.unread_sheets), *of_readers]


def contract_table(
    source: Source, reader_of: Callable[[TextGrid], _Reader], request: Request
) -> ContractTable[_Reader]:
    """An opened table, made ready to read with the reader that `reader_of` makes for each sheet."""
    readers, unread_sheets = each_sheet(source.grids, reader_of, request)
    origin, size = source.origin, source.size
    if readers[0].table.grid.sheet:
        size = sum(len(reader.table.rows) for reader in readers)
        origin = evolve(origin, files=tuple(reader.table.grid.name for reader in readers))
    jobs: list[ReadingJob] = []
    for sheet, reader in enumerate(readers):
        table = reader.table
        reader.table = table.without_data()  # The reader may be sent to other machines.
        parts = source.parts(table.titles, table.rows, sheet)
        if reader.restating.is_needed(table):
            parts = [_RestatedParts(parts, reader.restating, reader.table)]
        jobs += (ReadingJob(part, reader.read) for part in parts)
    return ContractTable(origin, readers, jobs, size, unread_sheets)


@frozen(eq=False)
class _RestatedParts:
    """The parts of a table whose rows lean on those above them, and so must be loaded in order."""

    parts: Sequence[TablePart]
    restating: Restating
    table: TitledTable

    def blocks(self, cells: int) -> Iterator[PendingBlock]:
        # A line here says which sheet it is on, so a place must name only the file.
        table = evolve(self.table, grid=evolve(self.table.grid, further=False))
        # One stream of rows is fed block by block, so that a row can lean on the block before it.
        waiting: deque[GridRow] = deque()
        restated = self.restating.restate_rows(table, iter(waiting.popleft, None))
        for part in self.parts:
            for pending in part.blocks(cells // _TEXT_ROW_WEIGHT + 1):
                block = pending.load()
                waiting += block.rows(np.arange(len(block)))
                rows = list(islice(restated, len(block)))
                yield PendingBlock(pending.size, partial(_block_of, rows, len(table.titles), block.overlong))


def _block_of(rows: Sequence[GridRow], width: int, overlong: Array) -> RowBlock:
    return evolve(RowBlock.of(rows, width, delimited=False), overlong=overlong)
