"""Finds the row of titles in a grid, below whatever headings it has."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, zip_longest

from attrs import evolve

from ...files.names import narrowed
from ...files.written_dates import try_day, try_month, try_year
from ...files.written_numbers import UNCALCULATED, is_gap, try_number
from ...values.units import parse_unit
from ..moments import try_moment
from ..opening.grids import Grid, Row
from .key_titles import columns_titled
from .titled_grids import Table, sample_of

TITLES_WITHIN = 200
"""The titles are looked for in this many rows from the top."""


def titled_at(grid: Grid, position: int) -> Table:
    """The titles are known to be in this row. The one below or above may have the rest of them."""
    rows, header = grid.rows, grid.rows[position]
    upper, lower, first = (
        rows[at] if 0 <= at < len(rows) else Row(0, ()) for at in (position - 1, position + 1, position + 2)
    )
    if any(lower.cells) and not any(map(_is_value, lower.cells)):
        under = [header.cell(at) for at, text in enumerate(lower.cells) if text]
        if (
            _only_units(lower.cells)
            or (not all(under) and not all(lower.cells[:2]))
            or _is_merged(grid, header, lower)
        ):
            return _in_two_rows(grid, position)
    untitled = [at for at, text in enumerate(upper.cells) if text and not header.cell(at)]
    if (
        sum(map(bool, upper.cells)) > 1
        and not any(map(_is_value, upper.cells))
        and any(lower.cell(at) or first.cell(at) or _is_merged(grid, upper, header) for at in untitled)
    ):
        table = _in_two_rows(grid, position - 1)
        return evolve(table, above=rows[:position])
    return Table(grid, rows[:position], header, rows[position + 1 :])


def titled_by(grid: Grid, *keys: Sequence[str]) -> Table:
    """The titles are the row that has most of these. A caption such as `contract, 0312` is shorter."""

    def likeness(position: int) -> int:
        cells = grid.rows[position].cells
        return sum(bool(columns_titled(cells, each)) for each in keys) + (sum(map(bool, cells)) > 2)

    scores = []
    for position in range(min(len(grid.rows), TITLES_WITHIN)):
        scores.append(likeness(position))
        if scores[-1] > len(keys):  # No row can do better.
            break
    return titled_at(grid, scores.index(max(scores)))


def holds_table(grid: Grid) -> bool:
    """Whether figures stand in rows or in columns below some titles, as they do not on a cover."""
    rows = [row for row in grid.rows[:TITLES_WITHIN] if sum(map(bool, row.cells)) > 1]
    figures = list(map(_figures, rows[1:]))
    return any(len(each) > 1 for each in figures) or any(upper & lower for upper, lower in pairwise(figures))


def _is_merged(grid: Grid, upper: Row, lower: Row) -> bool:
    return any(lines.start == upper.line and lower.line in lines for lines, _ in grid.merged)


def _only_units(cells: Sequence[str]) -> bool:
    return all(parse_unit(_unbracketed(text)) or text == "単位" for text in cells if text.strip("-－"))


def _unbracketed(text: str) -> str:
    return narrowed(text).strip("()[]")


def _in_two_rows(grid: Grid, position: int) -> Table:
    """The lower has the units, or the names within a group."""
    upper, lower = grid.rows[position : position + 2]
    names = [
        f"({_unbracketed(text)})" if parse_unit(_unbracketed(text)) and text not in "年月日時分時間" else text
        for text in (each if each.strip("-－") else "" for each in lower.cells)
    ]
    pairs = list(zip_longest(spread(upper, lower), names, fillvalue=""))
    header = Row(upper.line, [" ".join(filter(None, dict.fromkeys(pair))) for pair in pairs])
    return Table(grid, grid.rows[:position], header, grid.rows[position + 2 :], [name for _, name in pairs])


def _is_value(text: str) -> bool:
    return try_day(text) is not None or bool((written := try_number(text)) and not written.unit)


def titled(grid: Grid) -> Table:
    """The titles are the nearest row without figures above the first full row of figures."""
    rows = grid.rows
    sample = [figures for row in sample_of(rows) if (figures := _figures(row))]
    usual = {
        column for column in set().union(*sample) if 2 * sum(column in each for each in sample) > len(sample)
    }
    first = max(range(min(len(rows), TITLES_WITHIN)), key=lambda at: len(usual & _figures(rows[at])))
    position = next((at for at in reversed(range(first)) if _may_be_titles(rows[at], usual)), None)
    width = max(len(row.cells) for row in sample_of(rows))
    if position is None and (usual or len(rows) > 1):
        return Table(grid, rows[:first], Row(rows[first].line, [""] * width), rows)
    position = position or 0
    if _ends_summary(rows, position, first + 1, usual):
        position = first + 1
    if (
        position
        and _may_be_titles(upper := rows[position - 1], usual)
        and _completes(upper, rows[position], usual)
    ):
        table = _in_two_rows(grid, position - 1)
    else:
        table = Table(grid, rows[:position], rows[position], rows[position + 1 :])
    if grid.delimiter == "," or width <= len(table.titles):
        return table
    return evolve(table, header=Row(table.header.line, list(map(table.header.cell, range(width)))))


def _ends_summary(rows: Sequence[Row], titles: int, later: int, usual: set[int]) -> bool:
    """A download may open with a table of one row, about the customer, before its own titles."""
    return (
        later + 2 < len(rows)
        and _may_be_titles(rows[later], usual)
        and all(map(rows[later].cell, usual))
        and len(usual) > 1
        and rows[later].cell(0) != rows[titles].cell(0)
        and not _figures(rows[later])
        and not any(map(is_gap, (rows[later + 1].cell(column) for column in usual)))
    )


def _may_be_titles(row: Row, usual: set[int]) -> bool:
    return not usual & _figures(row) and any(map(row.cell, usual))


def _completes(upper: Row, lower: Row, usual: set[int]) -> bool:
    only_units = _only_units(lower.cells[1:])
    titles = [lower.cell(column) for column in usual]
    return sum(map(bool, upper.cells)) > 1 and (
        only_units or not all(titles) or len(set(titles)) < len(titles)
    )


def spread(upper: Row, lower: Row) -> list[str]:
    """A group's title stands in a merged cell over the names within it."""
    titles: list[str] = []
    for column in range(max(len(upper.cells), len(lower.cells))):
        within = column and lower.cell(column) and lower.cell(column - 1)
        titles.append(upper.cell(column) or (titles[-1] if within else ""))
    return titles


def _figures(row: Row) -> set[int]:
    return {column for column, text in enumerate(row.cells) if _is_figure(text)}


@lru_cache(maxsize=1 << 12)
def _is_figure(text: str) -> bool:
    if is_gap(text) or text == UNCALCULATED:
        return text == UNCALCULATED
    if (written := try_number(text)) and (not written.unit or parse_unit(written.unit)):
        return True
    return any(read(text) is not None for read in (try_moment, try_month, try_year))
