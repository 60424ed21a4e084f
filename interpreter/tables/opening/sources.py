"""A table of any size, opened: its first rows as text, and the rest in parts that are read later."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...files import limits
from ...files.disk import opened
from ...files.jobs import keep_in_bounds
from ...values.problems import Place
from ...values.text import Text
from .blocks import LINES_A_FILE, Block, LoadedPart, Origin, Part
from .dialects import sniff
from .grids import PARQUET, ZIP, Grid, Row, check_format, empty_table, read_grids
from .repeating_columns import runs_in
from .text_files import TextFile

Tabular: TypeAlias = Any
"""The path of a file or of a folder, or anything that `pyarrow.table` takes."""
_FIRST_ROWS = 500


@frozen(eq=False)
class Source:
    """An opened table. Its layout is judged from `grids`: a workbook's sheets, or else its first rows."""

    origin: Origin
    grids: Sequence[Grid]
    size: int
    typed_parts: Sequence[Part] = ()
    text: TextFile | None = None

    def parts(self, titles: Sequence[str], rows: Sequence[Row], sheet: int) -> Sequence[Part]:
        """`rows` lie below the titles, and `sheet` counts the sheets that are read."""
        if self.text:
            first_line = rows[0].line if rows else self.grids[0].rows[-1].line + 1
            runs = runs_in(rows, len(titles))
            return [evolve(self.text, width=len(titles), first_line=first_line, runs=runs)]
        if not self.grids[0].sheet:
            return self.typed_parts
        block = Block.of(rows, len(titles), delimited=False)
        return [LoadedPart(pa.table(block.columns, list(titles)), block.lines + sheet * LINES_A_FILE)]


def open_table(given: Tabular, name: str, zone: int | None = None) -> Source:
    """`name` is what a table in memory is called."""
    if not isinstance(given, str | os.PathLike):
        table = given if isinstance(given, pa.Table) else pa.table(given)
        parts = [LoadedPart(table, np.arange(1, table.num_rows + 1))]
        return Source(
            Origin(name), [_as_grid(name, table.column_names, parts, _FIRST_ROWS)], len(table), parts
        )
    keep_in_bounds(path := Path(given))
    start = PARQUET if os.path.isdir(path) else _start(path)
    check_format(start, str(path))
    if start == PARQUET or path.suffix.lower() == ".parquet":
        return _parquet(path, zone, _FIRST_ROWS)
    if start == ZIP:
        grids = read_grids(path)
        return Source(Origin(str(path)), grids, sum(len(grid.rows) for grid in grids))
    file = TextFile(path.absolute(), str(path), sniff(path))
    if not (grid := file.head()).rows:
        raise empty_table(str(path))
    return Source(Origin(str(path)), [grid], path.stat().st_size, text=file)


def whole_parquet(path: Path, zone: int | None) -> Grid:
    return _parquet(path, zone, None).grids[0]


def _start(path: Path) -> bytes:
    with opened(path) as file:
        return file.read(len(PARQUET))


def _parquet(path: Path, zone: int | None, rows: int | None) -> Source:
    from .parquet_files import parquet_parts

    origin, titles, parts, unzoned = parquet_parts(path, zone)
    size = sum(part.rows for part in parts)
    if rows is None and size * len(titles) > limits.MAX_CELLS:
        raise limits.past_limit(Place(str(path)), Text("セルの数", "The number of cells"), limits.MAX_CELLS)
    grid = _as_grid(origin.name, titles, parts, rows or size)
    grid = evolve(grid, unzoned=frozenset(at for at, title in enumerate(titles) if title in unzoned))
    return Source(origin, [grid], size, parts)


def _as_grid(name: str, titles: Sequence[str], parts: Sequence[Part], most: int) -> Grid:
    """The titles are its row 0."""
    rows = [Row(0, [title.strip() for title in titles])]
    for pending in (pending for part in parts for pending in part.blocks(most * len(titles))):
        block = pending.load()
        rows += (row for row in block.rows(np.arange(len(block))) if any(row.cells))
        if len(rows) > most:
            break
    return Grid(name, rows)
