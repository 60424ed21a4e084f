"""Finds the row of titles in a grid, below whatever headings it has."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise, zip_longest

from attrs import evolve

from ...files.names import narrowed_text
from ...files.written_dates import try_day, try_month, try_year
from ...files.written_numbers import UNCALCULATED, is_gap, try_number
from ...values.units import parse_unit
from ..moments import try_moment
from ..opening.grids import NO_ROW, GridRow, TextGrid
from .key_titles import columns_titled
from .titled_grids import TitledTable, is_bare_number, sample_of

TITLES_WITHIN = 200
"""The titles are looked for in this many rows from the top."""


def find_table(grid: TextGrid) -> TitledTable:
    """The grid as a table whose titles are the nearest row of words above its first full row of figures.

    Where there is no such row, the titles are all empty.
    """
    rows, sample = grid.rows, sample_of(grid.rows)
    usual = _usual_figure_columns(sample)
    searched = range(min(len(rows), TITLES_WITHIN))
    first_data = max(searched, key=lambda position: len(usual & _figure_columns(rows[position])))
    above = (position for position in reversed(range(first_data)) if _may_be_titles(rows[position], usual))
    position = next(above, None)
    width = max(len(row.cells) for row in sample)
    if position is None and (usual or len(rows) > 1):
        return TitledTable(grid, rows[:first_data], GridRow(rows[first_data].line, [""] * width), rows)
    position = position or 0
    if _follows_summary(rows, first_data + 1, rows[position], usual):
        position = first_data + 1
    if position and _completes_titles(rows[position - 1], rows[position], usual):
        table = _table_under_two_rows(grid, position - 1)
    else:
        table = table_under_row(grid, position)
    # With commas, a row that is wider than the titles is refused later, as a number that has been split.
    if grid.delimiter == "," or width <= len(table.titles):
        return table
    return evolve(table, header=GridRow(table.header.line, list(map(table.header.cell, range(width)))))


def table_titled_by(grid: TextGrid, *keys: Sequence[str]) -> TitledTable:
    """The grid as a table whose titles are the row with most of the keys, each in any of its spellings."""
    scores = []
    for row in grid.rows[:TITLES_WITHIN]:
        score = sum(bool(columns_titled(row.cells, spellings)) for spellings in keys)
        if row.filled_count > 2:  # A caption such as `contract, 0312` is shorter.
            score += 1
        scores.append(score)
        if score > len(keys):  # No row can do better.
            break
    return table_titled_at(grid, scores.index(max(scores)))


def table_titled_at(grid: TextGrid, position: int) -> TitledTable:
    """The grid as a table whose titles are in this row, and perhaps also in the row below or above."""
    if _titles_go_on_below(grid, position):
        return _table_under_two_rows(grid, position)
    if _titles_start_above(grid, position):
        # The upper row may be a heading as well.
        return evolve(_table_under_two_rows(grid, position - 1), above=grid.rows[:position])
    return table_under_row(grid, position)


def table_under_row(grid: TextGrid, position: int) -> TitledTable:
    """The grid as a table whose titles are this row alone."""
    return TitledTable(grid, grid.rows[:position], grid.rows[position], grid.rows[position + 1 :])


def holds_table(grid: TextGrid) -> bool:
    """Whether figures stand in rows or in columns below some titles, as they do not on a cover."""
    rows = [row for row in grid.rows[:TITLES_WITHIN] if row.filled_count > 1]
    figures = list(map(_figure_columns, rows[1:]))
    return any(len(each) > 1 for each in figures) or any(upper & lower for upper, lower in pairwise(figures))


def group_titles(upper: GridRow, lower: GridRow) -> list[str]:
    """The upper title of each column. A group's title is written once, over the first of its columns."""
    titles: list[str] = []
    for column in range(max(len(upper.cells), len(lower.cells))):
        is_within_group = column and lower.cell(column) and lower.cell(column - 1)
        titles.append(upper.cell(column) or (titles[-1] if is_within_group else ""))
    return titles


def joined_titles(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """One title for each column from two rows of them, such as `電力量 順潮流`. A repeat is said once."""
    return [" ".join(filter(None, dict.fromkeys(pair))) for pair in zip_longest(upper, lower, fillvalue="")]


def _row_at(grid: TextGrid, position: int) -> GridRow:
    return grid.rows[position] if 0 <= position < len(grid.rows) else NO_ROW


def _titles_go_on_below(grid: TextGrid, position: int) -> bool:
    """Whether the next row holds the units, or the names within groups."""
    header, lower = grid.rows[position], _row_at(grid, position + 1)
    if not any(lower.cells) or any(map(_is_value, lower.cells)):
        return False
    fills_blanks = any(text and not header.cell(column) for column, text in enumerate(lower.cells))
    return (
        _are_units(lower.cells)
        or (fills_blanks and not all(lower.cells[:2]))
        or _are_merged(grid, header, lower)
    )


def _titles_start_above(grid: TextGrid, position: int) -> bool:
    """Whether the row before has the title of a column that this row leaves blank."""
    header, upper = grid.rows[position], _row_at(grid, position - 1)
    if upper.filled_count < 2 or any(map(_is_value, upper.cells)):
        return False
    untitled = [column for column, text in enumerate(upper.cells) if text and not header.cell(column)]
    has_data = any(row.cell(column) for row in grid.rows[position + 1 : position + 3] for column in untitled)
    return has_data or (bool(untitled) and _are_merged(grid, upper, header))


def _table_under_two_rows(grid: TextGrid, position: int) -> TitledTable:
    """The table whose titles are this row and the next, which has the units or the names within groups."""
    upper, lower = grid.rows[position : position + 2]
    groups = group_titles(upper, lower)
    names = [_lower_title(lower.cell(column)) for column in range(len(groups))]
    header = GridRow(upper.line, joined_titles(groups, names))
    return TitledTable(grid, grid.rows[:position], header, grid.rows[position + 2 :], names)


def _lower_title(text: str) -> str:
    """A cell of the second row of titles, with a unit put in brackets and a dash left out."""
    if not text.strip("-－"):
        return ""
    is_unit = parse_unit(_without_brackets(text)) and text not in "年月日時分時間"
    return f"({_without_brackets(text)})" if is_unit else text


def _are_merged(grid: TextGrid, upper: GridRow, lower: GridRow) -> bool:
    return any(lines.start == upper.line and lower.line in lines for lines, _ in grid.merged)


def _are_units(cells: Sequence[str]) -> bool:
    return all(parse_unit(_without_brackets(text)) or text == "単位" for text in cells if text.strip("-－"))


def _without_brackets(text: str) -> str:
    return narrowed_text(text).strip("()[]")


def _is_value(text: str) -> bool:
    return try_day(text) is not None or is_bare_number(text)


def _usual_figure_columns(sample: Sequence[GridRow]) -> set[int]:
    """The columns that hold a figure in most of the rows that have any."""
    figures = [columns for row in sample if (columns := _figure_columns(row))]
    counts = Counter(column for columns in figures for column in columns)
    return {column for column, count in counts.items() if 2 * count > len(figures)}


def _follows_summary(rows: Sequence[GridRow], position: int, first_titles: GridRow, usual: set[int]) -> bool:
    """Whether the real titles are at this position, below a table of one row about the customer."""
    return (
        position + 2 < len(rows)
        and len(usual) > 1
        and all(map(rows[position].cell, usual))
        and not _figure_columns(rows[position])
        and rows[position].cell(0) != first_titles.cell(0)
        and not any(is_gap(rows[position + 1].cell(column)) for column in usual)
    )


def _may_be_titles(row: GridRow, usual: set[int]) -> bool:
    """Whether the row has words, and no figures, in the columns where figures are usual."""
    return not usual & _figure_columns(row) and any(map(row.cell, usual))


def _completes_titles(upper: GridRow, lower: GridRow, usual: set[int]) -> bool:
    """Whether the lower row needs the upper: it has only units, or lacks a title, or repeats one."""
    if upper.filled_count < 2 or not _may_be_titles(upper, usual):
        return False
    titles = [lower.cell(column) for column in usual]
    return _are_units(lower.cells[1:]) or not all(titles) or len(set(titles)) < len(titles)


def _figure_columns(row: GridRow) -> set[int]:
    return {column for column, text in enumerate(row.cells) if _is_figure(text)}


@lru_cache(maxsize=1 << 12)
def _is_figure(text: str) -> bool:
    """Whether a cell holds a number, a date, a time, or a formula that would give one."""
    if text == UNCALCULATED:
        return True
    if is_gap(text):
        return False
    if (written := try_number(text)) and (not written.unit or parse_unit(written.unit)):
        return True
    return any(read(text) is not None for read in (try_moment, try_month, try_year))
