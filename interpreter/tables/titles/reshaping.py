"""Turns a grid on its side, and spreads merged cells over the cells that they cover."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from itertools import takewhile, zip_longest

from ...values.problems import Place
from ..opening.grids import Grid, Row

_MOST_TURNED_ROWS = 300


def turned(grid: Grid) -> Grid | None:
    """With its columns as rows. None for one that is too long to have its dates across the top."""
    if len(grid.rows) > _MOST_TURNED_ROWS:
        return None
    is_note = [len(row.cells) - row.cells.count("") == 1 and bool(row.cell(0)) for row in grid.rows]
    first, after = (len(list(takewhile(bool, each))) for each in (is_note, is_note[::-1]))
    if not (body := grid.rows[first : len(grid.rows) - after]):
        return None
    columns = zip_longest(*(row.cells for row in body), fillvalue="")
    rows = [Row(number, cells) for number, cells in enumerate(columns, 1) if any(cells)]
    # Notes are not turned: they become headings.
    rows[:0] = (Row(0, row.cells[:1]) for row in (*grid.rows[:first], *grid.rows[first + len(body) :]))

    def locate(line: int, column: int) -> Place:
        return Place(grid.name, body[min(column, len(body) - 1)].line, line)

    return Grid(grid.file, rows, grid.sheet, further=grid.further, locate=locate)


def filled_in(rows: Sequence[Row], merged: Iterable[tuple[range, range]]) -> list[Row]:
    """With the first cell of each of these ranges in all the cells of it that the rows have."""
    filled, lines = list(rows), [row.line for row in rows]
    for own, columns in merged:
        first, stop = bisect_left(lines, own.start), bisect_left(lines, own.stop)
        for at in range(first, stop) if first < stop and lines[first] == own.start else ():
            cells, text = list(filled[at].cells), rows[first].cell(columns.start)
            cells += [""] * (columns.stop - len(cells))
            cells[columns.start : columns.stop] = [text] * len(columns)
            filled[at] = Row(lines[at], cells)
    return filled
