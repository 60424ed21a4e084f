"""The ways in which half hours are laid out: a row for each, a row for each day, or a column for each day."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...files.written_dates import try_day
from ...files.written_numbers import is_gap, try_number
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ...values.text import Text
from ..grids import Grid, Row, column_of
from ..stamps import may_head_slots, slot_columns
from . import words
from .clock_columns import remarks_on_times, with_clocks
from .column_units import unit_of
from .date_columns import dates_in, days_of, no_dates
from .request import NotSuchATableError, Request
from .row_groups import rows_by_option
from .supply_points import check_supply_points
from .time_columns import timed_rows
from .title_rows import TITLES_WITHIN, titled, titled_at
from .titled_grids import Table, turned
from .value_columns import option_columns
from .value_titles import speaks_of

_WIDEST_DAY = 500
"""No row for one day has more cells."""


class HalfHourCells(NamedTuple):
    """Cells of one file, each with the number of its half hour."""

    option: str
    numbers: Array
    texts: Sequence[str]
    unit: str
    locate: Callable[[int], Place]


def cell_groups_in(grid: Grid, request: Request) -> list[HalfHourCells]:
    if cell_groups := _day_in_each_row(grid, request):
        return cell_groups
    try:
        return _half_hour_in_each_row(with_clocks(titled(grid)), request)
    except NotSuchATableError:
        if (sideways := turned(grid)) and (cell_groups := _day_in_each_row(sideways, request)):
            _check_lined_up(grid, cell_groups)
            return cell_groups
        raise


def _half_hour_in_each_row(table: Table, request: Request) -> list[HalfHourCells]:
    check_supply_points(table)
    rows, numbers, taken = timed_rows(table, request)
    cell_groups = []
    for option, column, unit, positions in option_columns(table, rows, taken, request):
        whole = len(positions) == len(rows)
        own, when = (rows, numbers) if whole else ([rows[at] for at in positions], numbers.take(positions))
        cell_groups.append(
            HalfHourCells(option, when, column_of(own, column), unit, partial(_place, table, own, [column]))
        )
    return cell_groups


def _day_in_each_row(grid: Grid, request: Request) -> list[HalfHourCells]:
    for position, row in enumerate(grid.rows[:TITLES_WITHIN]):
        if any(row.cells[_WIDEST_DAY:]) or not may_head_slots(row.cells):
            continue
        table = titled_at(grid, position)
        titles = ["" if speaks_of(title, words.OTHER_FLOWS, request.field) else title for title in row.cells]
        remark = " ".join(remarks_on_times(table))
        if slots := slot_columns(titles, partial(table.place, row), request.stamps, remark=remark):
            return _days(table, slots, request)
    return _untitled_days(grid, request)


def _untitled_days(grid: Grid, request: Request) -> list[HalfHourCells]:
    """A day and exactly 48 figures can only be its half hours."""
    first = grid.rows[0]
    day, *figures = first.cells
    if len(figures) != HALF_HOURS or try_day(day) is None or not all(map(try_number, figures)):
        return []
    table = Table(grid, (), Row(first.line, [""] * len(first.cells)), grid.rows)
    return _days(table, {slot + 1: slot for slot in range(HALF_HOURS)}, request)


def _check_lined_up(grid: Grid, cell_groups: Sequence[HalfHourCells]) -> None:
    """Where days are columns, a cell too many or too few in one line moves its later values to other days."""
    places = [
        cell_group.locate(at)
        for cell_group in cell_groups
        for at in (*range(min(HALF_HOURS, len(cell_group.texts))), len(cell_group.texts) - 1)
        if cell_group.texts
    ]
    lines, width = {place.line for place in places}, max((place.column for place in places), default=0)
    rows = [row for row in grid.rows if row.line in lines]
    # A total may follow the days in most lines. The last lines may stop short, on an unfinished day.
    longer = [row for row in rows if not all(map(is_gap, row.cells[width:]))]
    shorter = [row for row, below in pairwise(rows) if len(row.cells) < min(width, len(below.cells))]
    for row in (longer if 2 * len(longer) < len(rows) else []) + shorter:
        raise refusal(
            Place(grid.file, row.line),
            Text(
                "この行の値の数が、日付の数と合いません。", "This line does not have one value for each day."
            ),
            Text(
                "セルの抜けや、数の中のカンマを確かめてください。",
                "Look for a lost cell, or a comma in a number.",
            ),
        )


def _days(table: Table, slots: dict[int, int], request: Request) -> list[HalfHourCells]:
    check_supply_points(table)
    candidates = [column for column in table.dated_by(try_day) if column not in slots]
    dated = dates_in(table, candidates, request, ("year", "month", "day"))
    pairs = [
        (row, day) for row, day in zip(table.rows, days_of(table, dated), strict=True) if day is not None
    ]
    if not pairs:
        raise no_dates(table, request)
    rows, columns = [row for row, _ in pairs], list(slots)
    table.check_widths(rows)
    table.check_repeated_titles(columns, dated.columns[0])
    unit, cell_groups = unit_of(table, columns[0], request), []
    numbers = np.array([day for _, day in pairs])[:, None] * HALF_HOURS + np.array(list(slots.values()))
    for option, positions in rows_by_option(table, rows, [*dated.columns, *slots], request).items():
        own = [rows[position] for position in positions]
        texts = [row.cell(column) for row in own for column in columns]
        locate = partial(_place, table, own, columns)
        cell_groups.append(
            HalfHourCells(option, numbers.take(positions, axis=0).ravel(), texts, unit, locate)
        )
    return cell_groups


def _place(table: Table, rows: Sequence[Row], columns: Sequence[int], position: int) -> Place:
    row, column = divmod(position, len(columns))
    return table.place(rows[row], columns[column])
