"""Turns a grid on its side, and spreads merged cells over the cells that they cover."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import takewhile, zip_longest

from ...values.problems import Place
from ..opening.grids import GridRow, TextGrid

_MOST_TURNED_ROWS = 300


def on_its_side(grid: TextGrid) -> TextGrid | None:
    """The grid with its columns as rows; or None if it is too long to have its dates across the top.

    The notes above and below it are not turned: they become its headings.
    """
    if len(grid.rows) > _MOST_TURNED_ROWS:
        return None
    start = _count_notes(grid.rows)
    stop = len(grid.rows) - _count_notes(reversed(grid.rows))
    if not (body := grid.rows[start:stop]):
        return None
    headings = [GridRow(0, row.cells[:1]) for row in (*grid.rows[:start], *grid.rows[stop:])]
    columns = zip_longest(*(row.cells for row in body), fillvalue="")
    rows = [GridRow(number, cells) for number, cells in enumerate(columns, 1) if any(cells)]

    def locate(line: int, column: int) -> Place:
        return Place(grid.name, body[min(column, len(body) - 1)].line, line)

    return TextGrid(grid.file, [*headings, *rows], grid.sheet, further=grid.further, locate=locate)


def _count_notes(rows: Iterable[GridRow]) -> int:
    """The number of leading rows in which only the first cell is filled."""
    return len(list(takewhile(lambda row: row.filled_count == 1 and row.cell(0), rows)))


def fill_merged_cells(rows: Sequence[GridRow], merged: Iterable[tuple[range, range]]) -> list[GridRow]:
    """The rows with the text of each merged cell copied into all the cells that it covers."""
    filled, lines = list(rows), [row.line for row in rows]
    for merged_lines, columns in merged:
        first, stop = bisect_left(lines, merged_lines.start), bisect_left(lines, merged_lines.stop)
        if first >= stop or lines[first] != merged_lines.start:
            continue
        text = rows[first].cell(columns.start)
        for position in range(first, stop):
            cells = list(filled[position].cells)
            cells += [""] * (columns.stop - len(cells))
            cells[columns.start : columns.stop] = [text] * len(columns)
            filled[position] = GridRow(lines[position], cells)
    return filled
