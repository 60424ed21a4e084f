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
from ..moments import try_code, try_moment
from ..opening.grids import Grid, Row, column_of
from ..scalars import parse_day
from ..titles.reshaping import turned
from ..titles.title_rows import TITLES_WITHIN
from ..titles.titled_grids import Table, mostly, stem
from .date_columns import PART_TITLES, looks_mistyped, split_dates
from .date_parts import DateColumns
from .restating import Restating
from .time_columns import counts_half_hours

_OUTER_COLUMNS = 10


class DaysAcross(NamedTuple):
    """Such a table, its column of times, and the first half hour of each day's column."""

    table: Table
    clock: int
    form: Form
    offsets: dict[int, int]


def days_across(grid: Grid) -> DaysAcross | None:
    rows = grid.rows[: TITLES_WITHIN + HALF_HOURS]
    width = max(len(row.cells) for row in rows)
    for clock in (at for at in range(width) if min(at, width - at) < _OUTER_COLUMNS):
        cells = column_of(rows, clock)
        coded = counts_half_hours(cells)
        first = next(
            (at for at, text in enumerate(cells) if (try_code if coded else _time)(text) is not None), 0
        )
        if (
            first
            and not any(try_day(text) for text in rows[first].cells if not text.isdecimal())
            and (coded or mostly(_time, cells[first:]))
            and (found := _days(grid, first, clock))
        ):
            table, offsets = found
            _check_lined_up(table, clock, max(offsets) + 1)
            return DaysAcross(table, clock, "code" if coded else "clock", offsets)
    return None


def _time(text: str) -> object:
    moment = None if text.isdecimal() else try_moment(text)
    return moment if moment and moment.day is None else None


def _days(grid: Grid, first: int, clock: int) -> tuple[Table, dict[int, int]] | None:
    """The rows above the times are read sideways, as any table's columns of dates are."""
    top = grid.rows[:first]
    dating = [
        row for row in top if any(match_name(stem(text), PART_TITLES) for text in row.cells[: clock + 1])
    ]
    fullest = max(reversed(top), key=lambda row: sum(try_day(text) is not None for text in row.cells))
    has_days = any(try_day(text) is not None for text in fullest.cells)
    dating = dating if len(dating) > 1 else [fullest] * has_days
    if not dating or not (sideways := turned(evolve(grid, rows=dating))):
        return None
    titles = [next(filter(None, row.cells[clock::-1]), "") for row in dating]
    days = Table(
        sideways,
        top,
        Row(clock + 1, titles),
        [row for row in sideways.rows if row.line > clock + 1 or len(dating) == 1],
    )
    dates = DateColumns((0,)) if len(dating) == 1 else split_dates(days, (), days=True)
    if dates is None:
        return None
    offsets, above = {}, top.index(dating[0])
    width = max(len(row.cells) for row in top[above:])
    header = [next(filter(None, column_of(top[above:], at)), "") for at in range(width)]
    for row in Restating(dates).table(days).rows:
        text = row.cell(dates.whole)
        if try_day(text) is not None or looks_mistyped(text, Row(0, [text, *row.cells])):
            offsets[row.line - 1] = parse_day(text, "date", days.place(row, dates.whole)) * HALF_HOURS
            header[row.line - 1] = text
    # A row of units or of weekdays may lie between the days and the times.
    between = [row for row in top[above:] if row not in dating and not any(map(try_number, row.cells))]
    table = Table(grid, [*top[:above], *between], Row(dating[0].line, header), grid.rows[first:])
    return (table, offsets) if offsets else None


def _check_lined_up(table: Table, clock: int, width: int) -> None:
    """A cell too many or too few in one line moves its later values to other days."""
    rows: Sequence[Row] = [row for row in table.rows if not is_gap(row.cell(clock)) and len(row.cells) > 1]
    # A total may follow the days in most lines. The last lines may stop short, on an unfinished day.
    longer = [row for row in rows if not all(map(is_gap, row.cells[width:]))]
    shorter = [row for row, below in pairwise(rows) if len(row.cells) < min(width, len(below.cells))]
    for row in (longer if 2 * len(longer) < len(rows) else []) + (shorter if table.grid.delimiter else []):
        raise refusal(
            Place(table.grid.name, row.line),
            Text(
                "この行の値の数が、日付の数と合いません。", "This line does not have one value for each day."
            ),
            Text(
                "セルの抜けや、数の中のカンマを確かめてください。",
                "Look for a lost cell, or a comma in a number.",
            ),
        )
