"""A grid divided into what stands above its titles, the titles, and the rows below them."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import zip_longest

from attrs import frozen

from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ...values.units import parse_unit
from ..days import try_month, try_year
from ..grids import Grid, Row
from ..moments import try_moment
from ..names import excerpt, folded, mentions, narrowed, nearest
from ..numbers import is_gap, try_number

TITLES_WITHIN = 200
"""The titles are looked for in this many rows from the top."""
_RUN, _RUNS = 50, 4
_MOST_TURNED_ROWS = 300
_TOTALS = ("合計", "小計", "総計", "累計", "日計", "月計", "平均", "最大", "最小", "件数")
_TOTALS_IN_ENGLISH = ("total", "totals", "subtotal", "sum", "average", "mean", "max", "min", "count")


@frozen(eq=False)
class Table:
    grid: Grid
    above: Sequence[Row]
    header: Row
    rows: Sequence[Row]

    @property
    def titles(self) -> Sequence[str]:
        return self.header.cells

    @cached_property
    def sample(self) -> Sequence[Row]:
        return _sample(self.rows)

    def place(self, row: Row, column: int) -> Place:
        if isinstance(self.grid, Turned):
            return Place(self.grid.file, self.grid.lines[column], row.line)
        return Place(self.grid.file, row.line, column + 1)

    @property
    def title_place(self) -> Place:
        return Place(self.grid.file, self.place(self.header, 0).line)

    def cells(self, column: int) -> list[str]:
        """Those of the sample that hold something."""
        return [text for row in self.sample if not is_gap(text := row.cell(column))]

    def columns_of(self, read: Callable[[str], object]) -> list[int]:
        """Those in which most cells can be read so."""
        return [column for column in range(len(self.titles)) if mostly(read, self.cells(column))]

    def named(self, column: int) -> str:
        return excerpt(self.titles[column]) or column_letters(column)

    def column_called(self, name: str) -> int:
        """By its title, with or without what that has in brackets, or by its letters in Excel."""
        for spell in (folded, stem):
            if (
                len(found := [at for at, title in enumerate(self.titles) if spell(title) == folded(name)])
                == 1
            ):
                return found[0]
        for column in range(len(self.titles)):
            if column_letters(column) == narrowed(name).upper():
                return column
        cause = Text(
            f"{excerpt(name)} という列が、1つに決まりません。", f"No single column is called {excerpt(name)}."
        )
        raise refusal(self.title_place, cause, nearest(name, dict.fromkeys(filter(None, self.titles), ())))

    def check_widths(self, rows: Sequence[Row]) -> None:
        """A row that runs past the titles has most likely been shifted by a comma in a number."""
        width = len(self.titles)
        for row in rows if self.grid.delimiter else ():
            if len(row.cells) > width and not all(map(is_gap, row.cells[width:])):
                raise split_number(self.place(row, width))


@frozen(eq=False)
class Turned(Grid):
    """A grid with its columns as rows."""

    lines: Sequence[int] = ()


def turned(grid: Grid) -> Grid | None:
    """None for one that is too long to have its dates across the top."""
    if len(grid.rows) > _MOST_TURNED_ROWS:
        return None
    columns = zip_longest(*(row.cells for row in grid.rows), fillvalue="")
    rows = [Row(number, cells) for number, cells in enumerate(columns, 1) if any(cells)]
    return Turned(grid.file, rows, grid.sheet, lines=[row.line for row in grid.rows])


def titled_at(grid: Grid, position: int) -> Table:
    return Table(grid, grid.rows[:position], grid.rows[position], grid.rows[position + 1 :])


def titled(grid: Grid) -> Table:
    """The titles are the nearest row without figures above the first full row of figures."""
    rows = grid.rows
    sample = [figures for row in _sample(rows) if (figures := _figures(row))]
    usual = {
        column for column in set().union(*sample) if 2 * sum(column in each for each in sample) > len(sample)
    }
    first = max(
        range(min(len(rows), TITLES_WITHIN)), key=lambda position: len(usual & _figures(rows[position]))
    )
    position = next((at for at in reversed(range(first)) if _may_be_titles(rows[at], usual)), None)
    width = max(len(row.cells) for row in _sample(rows))
    if position is None:
        return Table(grid, (), Row(rows[0].line, [""] * width), rows)
    top, header = position, rows[position]
    # Titles in two rows: the lower has the units, or the names within a group.
    if position and _may_be_titles(upper := rows[position - 1], usual) and _completes(upper, header, usual):
        pairs = zip_longest(upper.cells, header.cells, fillvalue="")
        top, header = position - 1, Row(upper.line, [" ".join(filter(None, pair)) for pair in pairs])
    if not grid.delimiter:
        header = Row(header.line, [header.cell(column) for column in range(max(width, len(header.cells)))])
    return Table(grid, rows[:top], header, rows[position + 1 :])


def _may_be_titles(row: Row, usual: set[int]) -> bool:
    return not usual & _figures(row) and any(map(row.cell, usual))


def _completes(upper: Row, lower: Row, usual: set[int]) -> bool:
    only_units = all(parse_unit(text.strip("()（）[]")) for text in lower.cells[1:] if text)
    return sum(map(bool, upper.cells)) > 1 and (only_units or not all(map(lower.cell, usual)))


def _sample(rows: Sequence[Row]) -> Sequence[Row]:
    """Runs of rows, since every 48th row would show one time of day."""
    if len(rows) <= _RUN * _RUNS:
        return rows
    starts = (part * (len(rows) - _RUN) // (_RUNS - 1) for part in range(_RUNS))
    return [row for start in starts for row in rows[start : start + _RUN]]


def _figures(row: Row) -> set[int]:
    return {column for column, text in enumerate(row.cells) if _is_figure(text)}


@lru_cache(maxsize=1 << 12)
def _is_figure(text: str) -> bool:
    if is_gap(text):
        return False
    if (written := try_number(text)) and (not written.unit or parse_unit(written.unit)):
        return True
    return any(read(text) is not None for read in (try_moment, try_month, try_year))


def mostly(read: Callable[[str], object], cells: Sequence[str]) -> bool:
    return 2 * sum(read(text) is not None for text in cells) > len(cells)


def is_total(row: Row) -> bool:
    return any(
        folded(text) == "計" or mentions(text, *_TOTALS, *_TOTALS_IN_ENGLISH) for text in row.cells if text
    )


def stem(title: str) -> str:
    """A title without what it has in brackets, folded."""
    return folded(re.sub(r"[(\[【][^()\[\]【】]*[)\]】]", "", narrowed(title)))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def split_number(place: Place) -> YakkanError:
    return refusal(
        place,
        Text(
            "この行は、見出しと列が合いません。数の中のカンマで、セルが分かれたようです。",
            "This row does not line up with the titles. A comma in a number seems to have split a cell.",
        ),
        Text(
            'カンマを除くか、"1,180.96" のように引用符で囲んでください。別の列なら、見出しを付けてください。',
            'Leave the comma out, or quote the number, as in "1,180.96". If it is a column, give it a title.',
        ),
    )
