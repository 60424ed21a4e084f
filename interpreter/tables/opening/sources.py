"""A table of any size, opened: its first rows as text, and the rest in parts that are read later."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...files import limits
from ...files.disk import open_input
from ...files.jobs import keep_in_bounds
from ...values.problems import Place
from ...values.text import Text
from .blocks import LINES_A_FILE, LoadedPart, Origin, RowBlock, TablePart
from .dialects import sniff
from .grids import PARQUET, ZIP, GridRow, TextGrid, check_format, empty_table, read_grids
from .repeating_columns import runs_in
from .text_files import TextFile

Tabular: TypeAlias = Any
"""The path of a file or of a folder, or anything that `pyarrow.table` takes."""
_FIRST_ROWS = 500


@frozen(eq=False)
class Source:
    """An opened table. Its layout is judged from `grids`: a workbook's sheets, or else its first rows."""

    origin: Origin
    grids: Sequence[TextGrid]
    size: int
    """The bytes of a text file, or the rows of any other table."""
    typed_parts: Sequence[TablePart] = ()
    """The parts of a Parquet table, or of one in memory."""
    text: TextFile | None = None

    def parts(self, titles: Sequence[str], rows: Sequence[GridRow], sheet: int) -> Sequence[TablePart]:
        """The data of one grid, in parts.

        `rows` are the grid's rows below the titles, and `sheet` is its position among the sheets read.
        """
        if self.text:
            first_line = rows[0].line if rows else self.grids[0].rows[-1].line + 1
            runs = runs_in(rows, len(titles))
            return [evolve(self.text, width=len(titles), first_line=first_line, runs=runs)]
        if not self.grids[0].sheet:
            return self.typed_parts
        block = RowBlock.of(rows, len(titles), delimited=False)
        return [LoadedPart(pa.table(block.columns, list(titles)), block.lines + sheet * LINES_A_FILE)]


def open_table(given: Tabular, name: str, zone: int | None = None) -> Source:
    """Opens a table of any format. `name` is what messages call it if it is in memory."""
    if not isinstance(given, str | os.PathLike):
        return _memory_source(given if isinstance(given, pa.Table) else pa.table(given), name)
    path = Path(given)
    keep_in_bounds(path)
    start = PARQUET if os.path.isdir(path) else _first_bytes(path)
    check_format(start, str(path))
    if start == PARQUET or path.suffix.lower() == ".parquet":
        return _parquet_source(path, zone, _FIRST_ROWS)
    if start == ZIP:
        grids = read_grids(path)
        return Source(Origin(str(path)), grids, sum(len(grid.rows) for grid in grids))
    return _text_source(path)


def whole_parquet(path: Path, zone: int | None) -> TextGrid:
    """All the rows of a Parquet file, as text."""
    return _parquet_source(path, zone, first_rows=None).grids[0]


def _first_bytes(path: Path) -> bytes:
    with open_input(path) as file:
        return file.read(len(PARQUET))


def _memory_source(table: pa.Table, name: str) -> Source:
    parts = [LoadedPart(table, np.arange(1, table.num_rows + 1))]
    return Source(Origin(name), [_as_grid(name, table.column_names, parts, _FIRST_ROWS)], len(table), parts)


def _text_source(path: Path) -> Source:
    file = TextFile(path.absolute(), str(path), sniff(path))
    grid = file.head()
    if not grid.rows:
        raise empty_table(str(path))
    return Source(Origin(str(path)), [grid], path.stat().st_size, text=file)


def _parquet_source(path: Path, zone: int | None, first_rows: int | None) -> Source:
    """A Parquet table whose grid has about so many rows, or all of them for None."""
    from .parquet_files import parquet_table

    origin, titles, parts, unzoned = parquet_table(path, zone)
    size = sum(part.rows for part in parts)
    if first_rows is None and size * len(titles) > limits.MAX_CELLS:
        raise limits.past_limit(Place(str(path)), Text("セルの数", "The number of cells"), limits.MAX_CELLS)
    grid = _as_grid(origin.name, titles, parts, first_rows or size)
    unzoned_columns = frozenset(column for column, title in enumerate(titles) if title in unzoned)
    return Source(origin, [evolve(grid, unzoned=unzoned_columns)], size, parts)


def _as_grid(name: str, titles: Sequence[str], parts: Sequence[TablePart], enough: int) -> TextGrid:
    """The first rows of a typed table as text, in whole blocks, with its titles as line 0."""
    rows = [GridRow(0, [title.strip() for title in titles])]
    for pending in (pending for part in parts for pending in part.blocks(enough * len(titles))):
        block = pending.load()
        rows += (row for row in block.rows(np.arange(len(block))) if any(row.cells))
        if len(rows) > enough:
            break
    return TextGrid(name, rows)
