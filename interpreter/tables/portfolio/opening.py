"""Opens a table of any kind, and finds its titles."""

import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyarrow as pa
from attrs import evolve

from ...files.disk import opened
from ...files.names import narrowed
from ...values.text import Text
from ...values.units import parse_unit
from ..dialects import sniff
from ..grids import OLD_OFFICE, PARQUET, ZIP, Grid, Row, empty_table, read_grids, several_sheets
from ..input_files.title_rows import TITLES_WITHIN
from ..input_files.titled_grids import Table
from .blocks import Block, LoadedPart, Origin, Part, Source
from .parquet_files import parquet_parts
from .text_files import TextFile

Tabular: TypeAlias = Any
"""The path of a file or of a folder, or anything that `pyarrow.table` takes."""
Likeness: TypeAlias = Callable[[Row], int]
"""How much a row looks like the wanted titles."""

_SAMPLE_ROWS = 200


def open_table(given: Tabular, name: str, likeness: Likeness) -> Source:
    """`name` is what a table in memory is called."""
    if not isinstance(given, str | os.PathLike):
        table = given if isinstance(given, pa.Table) else pa.table(given)
        part = LoadedPart(table, np.arange(1, table.num_rows + 1))
        return _with_titles(Origin(name), table.column_names, [part], table.num_rows)
    path = Path(given)
    magic = PARQUET if os.path.isdir(path) else _magic(path)
    if magic == PARQUET or path.suffix.lower() == ".parquet":
        origin, titles, parts = parquet_parts(path)
        return _with_titles(origin, titles, parts, sum(part.rows for part in parts))
    return _workbook(path, likeness) if magic in (ZIP, OLD_OFFICE) else _text_file(path, likeness)


def _magic(path: Path) -> bytes:
    with opened(path) as file:
        return file.read(len(PARQUET))


def _with_titles(origin: Origin, titles: Sequence[str], parts: Sequence[Part], size: int) -> Source:
    first = (pending for part in parts for pending in part.blocks(_SAMPLE_ROWS * len(titles)))
    block = pending.load() if (pending := next(first, None)) else None
    rows = block.rows(np.arange(len(block))) if block else []
    header = Row(0, [title.strip() for title in titles])
    return Source(origin, Table(Grid(origin.name, rows), (), header, rows), parts, size)


def _text_file(path: Path, likeness: Likeness) -> Source:
    file = TextFile(path.absolute(), str(path), sniff(path))
    if not (grid := file.head()).rows:
        raise empty_table(str(path))
    table = _titled(grid, likeness)
    first_line = table.rows[0].line if table.rows else grid.rows[-1].line + 1
    file = evolve(file, width=len(table.titles), first_line=first_line)
    return Source(Origin(str(path)), _head(table), [file], path.stat().st_size)


def _workbook(path: Path, likeness: Likeness) -> Source:
    tables = [_titled(grid, likeness) for grid in read_grids(path)]
    best = max(likeness(table.header) for table in tables)
    table, *rivals = (table for table in tables if likeness(table.header) == best)
    if rivals and best > 1:
        cure = Text("使うシートだけを残してください。", "Keep only the sheet that is meant.")
        raise several_sheets([each.grid for each in (table, *rivals)], cure)
    block = Block.of(table.rows, len(table.titles), delimited=False)
    part = LoadedPart(pa.table(block.columns, list(table.titles)), block.lines)
    return Source(Origin(str(path)), _head(table), [part], len(block))


def _titled(grid: Grid, likeness: Likeness) -> Table:
    rows = grid.rows
    position = max(range(min(len(rows), TITLES_WITHIN)), key=lambda at: likeness(rows[at]))
    header, below = rows[position], rows[position + 1 :]
    if below and all(parse_unit(narrowed(text).strip("()[]")) for text in below[0].cells if text):
        units = (narrowed(below[0].cell(column)).strip("()[]") for column in range(len(header.cells)))
        titles = [
            f"{title} ({unit})" if unit else title for title, unit in zip(header.cells, units, strict=True)
        ]
        header, below = Row(header.line, titles), below[1:]
    return Table(grid, rows[:position], header, below)


def _head(table: Table) -> Table:
    rows = table.rows[:_SAMPLE_ROWS]
    return Table(Grid(table.grid.file, rows), table.above, table.header, rows)
