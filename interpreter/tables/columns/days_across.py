"""A half-hourly table that has a column for each day, and a row for each time of day."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from attrs import evolve

from ...files.names import match_name
from ...files.written_dates import try_day
from ...files.written_numbers import is_gap, try_number
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ...values.text import Text
from ..cells.row_times import Form
from ..moments import Moment, try_code, try_moment
from ..opening.grids import GridRow, TextGrid, column_of
from ..scalars import parse_day
from ..titles.reshaping import on_its_side
from ..titles.title_rows import TITLES_WITHIN
from ..titles.titled_grids import TitledTable, mostly, stem
from .date_columns import PART_TITLES, looks_mistyped, split_dates
from .date_parts import DateColumns
from .restating import Restating
from .time_columns import counts_half_hours

_OUTER_COLUMNS = 10
"""The times are looked for in this many columns from either edge."""


class DaysAcross(NamedTuple):
    """A table that has its days across the top."""

    table: TitledTable
    clock: int
    """The column of times."""
    form: Form
    offsets: dict[int, int]
    """For the column of each day, the number of its first half hour."""


def days_across(grid: TextGrid) -> DaysAcross | None:
    """The grid as a table with a column for each day, or None if it is not one."""
    rows = grid.rows[: TITLES_WITHIN + HALF_HOURS]
    width = max(len(row.cells) for row in rows)
    for clock in range(width):
        if min(clock, width - clock) >= _OUTER_COLUMNS:
            continue
        form: Form = "code" if counts_half_hours(column_of(rows, clock)) else "clock"
        first = _first_timed_row(rows, clock, form)
        if first and (found := _under_days(grid, first, clock, form)):
            _check_lined_up(found)
            return found
    return None


def _first_timed_row(rows: Sequence[GridRow], clock: int, form: Form) -> int | None:
    """The position of the row at which this column starts to hold times, if it does and no day is beside."""
    cells = column_of(rows, clock)
    read = try_code if form == "code" else _time_of_day
    first = next((position for position, text in enumerate(cells) if read(text) is not None), None)
    if not first or any(try_day(text) for text in rows[first].cells if not text.isdecimal()):
        return None
    return first if form == "code" or mostly(_time_of_day, cells[first:]) else None


def _time_of_day(text: str) -> Moment | None:
    moment = None if text.isdecimal() else try_moment(text)
    return moment if moment and moment.day is None else None


def _under_days(grid: TextGrid, first: int, clock: int, form: Form) -> DaysAcross | None:
    """The table whose times start at the row `first`, if the rows above that give days."""
    top = grid.rows[:first]
    dating = _dating_rows(top, clock)
    if not (days := _days_of_columns(grid, top, dating, clock)):
        return None
    start = top.index(dating[0])
    headings, title_rows = top[:start], top[start:]
    width = max(len(row.cells) for row in title_rows)
    titles = [next(filter(None, column_of(title_rows, column)), "") for column in range(width)]
    for column, (text, _) in days.items():
        titles[column] = text
    # A row of units or of weekdays may lie between the days and the times.
    between = [row for row in title_rows if row not in dating and not any(map(try_number, row.cells))]
    table = TitledTable(grid, [*headings, *between], GridRow(dating[0].line, titles), grid.rows[first:])
    return DaysAcross(table, clock, form, {column: day * HALF_HOURS for column, (_, day) in days.items()})


def _dating_rows(top: Sequence[GridRow], clock: int) -> list[GridRow]:
    """The rows that give the days: those labelled 年, 月 and 日, or else the one with the most whole days."""
    labelled = [
        row for row in top if any(match_name(stem(text), PART_TITLES) for text in row.cells[: clock + 1])
    ]
    if len(labelled) > 1:
        return labelled
    fullest = max(reversed(top), key=_count_days)
    return [fullest] if _count_days(fullest) else []


def _count_days(row: GridRow) -> int:
    return sum(try_day(text) is not None for text in row.cells)


def _days_of_columns(
    grid: TextGrid, top: Sequence[GridRow], dating: Sequence[GridRow], clock: int
) -> dict[int, tuple[str, int]]:
    """For each column that a day heads, that day's text and number.

    The dating rows are turned on their side, and then read as any table's columns of dates are.
    """
    if not dating or not (sideways := on_its_side(evolve(grid, rows=dating))):
        return {}
    is_split = len(dating) > 1
    labels = GridRow(clock + 1, [next(filter(None, row.cells[clock::-1]), "") for row in dating])
    table = TitledTable(
        sideways, top, labels, [row for row in sideways.rows if row.line > labels.line or not is_split]
    )
    dates = split_dates(table, (), days=True) if is_split else DateColumns((0,))
    if dates is None:
        return {}
    days = {}
    for row in Restating(dates).restate_table(table).rows:
        text = row.cell(dates.whole)
        if try_day(text) is not None or looks_mistyped(text, GridRow(0, [text, *row.cells])):
            days[row.line - 1] = text, parse_day(text, "date", table.place(row, dates.whole))
    return days


def _check_lined_up(across: DaysAcross) -> None:
    """Refuses a line with a cell too many or too few, which would move its later values to other days."""
    table, width = across.table, max(across.offsets) + 1
    rows = [row for row in table.rows if not is_gap(row.cell(across.clock)) and len(row.cells) > 1]
    faulty = [row for row in rows if row.runs_past(width)]
    if 2 * len(faulty) >= len(rows):  # Then a total follows the days.
        faulty = []
    if table.grid.delimiter:  # The last lines may stop short, on an unfinished day.
        faulty += (row for row, below in pairwise(rows) if len(row.cells) < min(width, len(below.cells)))
    if faulty:
        cause = Text(
            "この行の値の数が、日付の数と合いません。", "This line does not have one value for each day."
        )
        cure = Text(
            "セルの抜けや、数の中のカンマを確かめてください。",
            "Look for a lost cell, or a comma in a number.",
        )
        raise refusal(Place(table.grid.name, faulty[0].line), cause, cure)
