"""Finds the row of titles in a grid, below whatever headings it has."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import zip_longest

from ...files.written_dates import try_day, try_month, try_year
from ...files.written_numbers import is_gap, try_number
from ...values.units import parse_unit
from ..grids import Grid, Row
from ..moments import try_moment
from .titled_grids import Table, sample_of

TITLES_WITHIN = 200
"""The titles are looked for in this many rows from the top."""


def titled_at(grid: Grid, position: int) -> Table:
    """A second row of titles may follow, with units, or with the names that this one leaves blank."""
    rows, header, first = grid.rows, grid.rows[position], position + 1
    if first < len(rows) and not all(header.cells) and not any(map(_is_value, rows[first].cells)):
        pairs = zip_longest(header.cells, rows[first].cells, fillvalue="")
        header, first = Row(header.line, [" ".join(filter(None, pair)) for pair in pairs]), first + 1
    return Table(grid, rows[:position], header, rows[first:])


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
    if position is None:
        return Table(grid, rows[:first], Row(rows[first].line, [""] * width), rows)
    if _ends_summary(rows, position, first + 1, usual):
        position = first + 1
    top, header = position, rows[position]
    # Titles in two rows: the lower has the units, or the names within a group.
    if position and _may_be_titles(upper := rows[position - 1], usual) and _completes(upper, header, usual):
        pairs = zip_longest(_spread(upper, header), header.cells, fillvalue="")
        top, header = position - 1, Row(upper.line, [" ".join(filter(None, pair)) for pair in pairs])
    if grid.delimiter != ",":
        header = Row(header.line, [header.cell(column) for column in range(max(width, len(header.cells)))])
    return Table(grid, rows[:top], header, rows[position + 1 :])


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
    only_units = all(parse_unit(text.strip("()（）[]")) for text in lower.cells[1:] if text)
    titles = [lower.cell(column) for column in usual]
    return sum(map(bool, upper.cells)) > 1 and (
        only_units or not all(titles) or len(set(titles)) < len(titles)
    )


def _spread(upper: Row, lower: Row) -> list[str]:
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
    if is_gap(text):
        return False
    if (written := try_number(text)) and (not written.unit or parse_unit(written.unit)):
        return True
    return any(read(text) is not None for read in (try_moment, try_month, try_year))
