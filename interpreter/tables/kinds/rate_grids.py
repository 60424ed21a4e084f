"""Rate tables as people print them, brought to a row for each month."""

import re
from collections.abc import Iterator, Mapping

from attrs import evolve, frozen

from ...files.names import narrowed_text
from ...files.written_dates import try_day, try_month, try_year
from ...files.written_numbers import try_number
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..columns.date_parts import calendar_year, is_fiscal, try_part
from ..opening.grids import NO_ROW, GridRow, TextGrid
from ..titles.reshaping import fill_merged_cells
from ..titles.title_rows import TITLES_WITHIN

_MARK = re.compile(r"^※ ?| ?(?:[※*†]+ ?\d?|\((?:[※*]|注) ?\d?\))$")
"""A mark that points to a footnote: ※ before a text, or ※1, * or (注2) after it."""
_FISCAL_MONTH = re.compile(r"(.+年度|FY ?\d{4}) ?(\d\d?) ?月分?")
"""A month of a fiscal year, such as 2025年度1月. The groups are the year and the month."""
_ABOUT_THE_AXES = re.compile(r"[年度月分/／＼\\ ]|請求|会計|fiscal|year|fy")
"""What the corner of a table by year and month says of its rows and columns, and not of its values."""


def plain_grid(grid: TextGrid) -> TextGrid:
    """The grid without the marks that point to footnotes, and with a merged rate in each of its cells."""
    by_line = {row.line: row for row in grid.rows}

    def holds_rate(lines: range, columns: range) -> bool:
        text = by_line.get(lines.start, NO_ROW).cell(columns.start)
        return bool(try_number(text)) and try_year(text) is None

    rows = fill_merged_cells(grid.rows, [cells for cells in grid.merged if holds_rate(*cells)])
    return evolve(grid, rows=[GridRow(line, list(map(_plain_cell, cells))) for line, cells in rows])


def _plain_cell(text: str) -> str:
    """A date or a number without its footnote mark, and a fiscal month as the calendar's."""
    if text.isascii() and not text.endswith("*"):
        return text
    bare = _MARK.sub("", narrowed_text(text[:100]))
    if (found := _FISCAL_MONTH.fullmatch(bare)) and (year := try_year(found[1])):
        return _month_text(year, int(found[2]), fiscal=True)
    is_figure = any(read(bare) is not None for read in (try_month, try_day, try_year, try_part, try_number))
    return bare if is_figure and bare != narrowed_text(text) else text


def _month_text(year: int, month: int, fiscal: bool) -> str:
    return f"{calendar_year(year, month) if fiscal else year}-{month:02}"


def with_row_for_each_month(grid: TextGrid) -> TextGrid | None:
    """A table with a row for each year and a column for each month, as one with a row for each month.

    Any other table gives None.
    """
    for position, header in enumerate(grid.rows[:TITLES_WITHIN]):
        months = {column: month for column, text in enumerate(header.cells) if (month := _month_titled(text))}
        if len(months) < 2:
            continue
        for column in range(min(months)):
            if any(try_year(row.cell(column)) for row in grid.rows[position + 1 :]):
                return _YearsByMonths(grid, position, column, months).unfolded()
    return None


def _month_titled(text: str) -> int | None:
    """The month that a title such as 4月 or Apr names. A bare 4 names none."""
    return try_part(text) if "月" in text or text[:3].isalpha() else None


@frozen(eq=False)
class _YearsByMonths:
    """A table with a row for each year and a column for each month."""

    grid: TextGrid
    position: int
    """The position of the row of titles."""
    year_column: int
    months: Mapping[int, int]
    """The month that each column is for."""

    def unfolded(self) -> TextGrid:
        """The table with a row for each month: the month, its value, and the other labels of its year."""
        header = self.grid.rows[self.position]
        title = self._corner if len(_ABOUT_THE_AXES.sub("", self._corner.lower())) > 1 else "value"
        rows = [
            *self.grid.rows[: self.position],
            GridRow(header.line, ["month", title, *self._labels(header)]),
        ]
        origins = {row.line: (row.line, 0) for row in rows}
        for cells, origin in self._month_rows():
            line = rows[-1].line + 1
            rows.append(GridRow(line, cells))
            origins[line] = origin
        return evolve(
            self.grid, rows=rows, delimiter="", locate=lambda line, _: self.grid.place(*origins[line])
        )

    @property
    def _corner(self) -> str:
        return self.grid.rows[self.position].cell(self.year_column)

    def _labels(self, row: GridRow) -> list[str]:
        return [row.cell(column) for column in range(min(self.months)) if column != self.year_column]

    def _month_rows(self) -> Iterator[tuple[list[str], tuple[int, int]]]:
        """The cells of each new row, and the line and the column that it comes from."""
        runs_past_december = list(self.months.values()) != sorted(self.months.values())
        year_text = ""
        for row in self.grid.rows[self.position + 1 :]:
            year_text = row.cell(self.year_column) or year_text
            if not (year := try_year(year_text)):
                yield list(row.cells), (row.line, 0)
                continue
            fiscal = is_fiscal(year_text) or is_fiscal(self._corner)
            if runs_past_december and not fiscal:
                raise _unclear_year(year_text, self.grid.place(row.line, max(self.months)))
            for column, month in self.months.items():
                yield (
                    [_month_text(year, month, fiscal), row.cell(column), *self._labels(row)],
                    (row.line, column),
                )


def _unclear_year(year: str, place: Place) -> YakkanError:
    cause = Text(
        f"{year} の行は12月をまたぎますが、年度かどうか決まりません。",
        f"The row of {year} runs past December, but does not say that it is a fiscal year.",
    )
    return refusal(place, cause, Text("2025年度 のように書いてください。", "Write it as 2025年度 or FY2025."))
