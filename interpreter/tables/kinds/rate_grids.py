"""Rate tables as people print them, brought to a row for each month."""

import re

from attrs import evolve

from ...files.names import narrowed
from ...files.written_dates import try_day, try_month, try_year
from ...files.written_numbers import try_number
from ...values.problems import Place, refusal
from ...values.text import Text
from ..columns.date_parts import APRIL, is_fiscal, try_part
from ..opening.grids import Grid, Row
from ..titles.reshaping import filled_in
from ..titles.title_rows import TITLES_WITHIN

_MARK = re.compile(r"^※ ?| ?(?:[※*†]+ ?\d?|\((?:[※*]|注) ?\d?\))$")
_FISCAL_MONTH = re.compile(r"(.+年度|FY ?\d{4}) ?(\d\d?) ?月分?")


def plain_grid(grid: Grid) -> Grid:
    """Without the marks that point to footnotes, and with a merged rate in each of its cells."""
    by_line = {row.line: row for row in grid.rows}
    merged = [
        (lines, columns)
        for lines, columns in grid.merged
        if lines.start in by_line
        and try_number(text := by_line[lines.start].cell(columns.start))
        and try_year(text) is None
    ]
    return evolve(
        grid, rows=[Row(line, list(map(_plain, cells))) for line, cells in filled_in(grid.rows, merged)]
    )


def _plain(text: str) -> str:
    if text.isascii() and not text.endswith("*"):
        return text
    bare = _MARK.sub("", narrowed(text[:100]))
    if (found := _FISCAL_MONTH.fullmatch(bare)) and (year := try_year(found[1])):
        return f"{year + (int(found[2]) < APRIL)}-{int(found[2]):02}"
    is_key = any(read(bare) is not None for read in (try_month, try_day, try_year, try_part, try_number))
    return bare if is_key and bare != narrowed(text) else text


def unfolded(grid: Grid) -> Grid | None:
    """A table with a row for each year and a column for each month. None if it is not one."""
    for position, header in enumerate(grid.rows[:TITLES_WITHIN]):
        months = {
            at: month
            for at, text in enumerate(header.cells)
            if ("月" in text or text[:3].isalpha()) and (month := try_part(text))
        }
        if len(months) < 2:
            continue
        labels, rows = range(min(months)), grid.rows[position + 1 :]
        for years in labels:
            if any(try_year(row.cell(years)) for row in rows):
                return _by_month(grid, position, months, years)
    return None


def _by_month(grid: Grid, position: int, months: dict[int, int], years: int) -> Grid:
    header, labels = grid.rows[position], [at for at in range(min(months)) if at != years]
    corner = header.cell(years)
    title = (
        "value"
        if len(re.sub("[年度月分/／＼\\\\ ]|請求|会計|fiscal|year|fy", "", corner.lower())) < 2
        else corner
    )
    rows = [*grid.rows[:position], Row(header.line, ["month", title, *map(header.cell, labels)])]
    cells = {row.line: (row.line, 0) for row in rows}
    wraps, year = list(months.values()) != sorted(months.values()), ""

    def locate(line: int, column: int) -> Place:
        line, column = cells[line]
        return grid.locate(line, column) if grid.locate else Place(grid.name, line, column + 1)

    for row in grid.rows[position + 1 :]:
        year = row.cell(years) or year
        number, fiscal = try_year(year), is_fiscal(year) or is_fiscal(corner)
        own = (
            {
                at: [
                    f"{number + (fiscal and month < APRIL)}-{month:02}",
                    row.cell(at),
                    *map(row.cell, labels),
                ]
                for at, month in months.items()
            }
            if number
            else {0: list(row.cells)}
        )
        for at, texts in own.items():
            rows.append(Row(line := rows[-1].line + 1, texts))
            cells[line] = row.line, at
        if number and wraps and not fiscal:
            cause = Text(
                f"{year} の行は12月をまたぎますが、年度かどうか決まりません。",
                f"The row of {year} runs past December, but does not say that it is a fiscal year.",
            )
            raise refusal(
                locate(line, 0),
                cause,
                Text("2025年度 のように書いてください。", "Write it as 2025年度 or FY2025."),
            )
    return evolve(grid, rows=rows, delimiter="", locate=locate)
