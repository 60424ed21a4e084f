"""The ways in which half hours are laid out: a row for each, a row for each day, or a column for each day."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place
from ..days import try_day
from ..grids import Grid, Row
from ..stamps import slot_columns
from .column_units import unit_of
from .date_columns import dates_in, days_of, no_dates
from .request import NotSuchATableError, Request
from .tables import TITLES_WITHIN, Table, titled, titled_at, turned
from .time_columns import timed_rows
from .value_columns import rows_by_option, strands


class Run(NamedTuple):
    """Cells of one file, each with the number of its half hour."""

    option: str
    numbers: Array
    texts: Sequence[str]
    unit: str
    locate: Callable[[int], Place]


def runs_in(grid: Grid, request: Request) -> list[Run]:
    if runs := _day_in_each_row(grid, request):
        return runs
    try:
        return _half_hour_in_each_row(titled(grid), request)
    except NotSuchATableError:
        if (sideways := turned(grid)) and (runs := _day_in_each_row(sideways, request)):
            return runs
        raise


def _half_hour_in_each_row(table: Table, request: Request) -> list[Run]:
    rows, numbers, taken = timed_rows(table, request)
    runs = []
    for option, column, unit, positions in strands(table, rows, taken, request):
        own = [rows[position] for position in positions]
        texts = [row.cell(column) for row in own]
        runs.append(Run(option, numbers.take(positions), texts, unit, partial(_place, table, own, [column])))
    return runs


def _day_in_each_row(grid: Grid, request: Request) -> list[Run]:
    for position, row in enumerate(grid.rows[:TITLES_WITHIN]):
        if len(row.cells) < HALF_HOURS // 2:
            continue
        table = titled_at(grid, position)
        if slots := slot_columns(row.cells, partial(table.place, row), request.stamps):
            return _days(table, slots, request)
    return []


def _days(table: Table, slots: dict[int, int], request: Request) -> list[Run]:
    candidates = [column for column in table.columns_of(try_day) if column not in slots]
    dated = dates_in(table, candidates, request, ("year", "month", "day"))
    pairs = [
        (row, day) for row, day in zip(table.rows, days_of(table, dated), strict=True) if day is not None
    ]
    if not pairs:
        raise no_dates(table, request)
    rows, columns = [row for row, _ in pairs], list(slots)
    table.check_widths(rows)
    unit, runs = unit_of(table, columns[0], request), []
    numbers = np.array([day for _, day in pairs])[:, None] * HALF_HOURS + np.array(list(slots.values()))
    for option, positions in rows_by_option(table, rows, [*dated.columns, *slots], request).items():
        own = [rows[position] for position in positions]
        texts = [row.cell(column) for row in own for column in columns]
        locate = partial(_place, table, own, columns)
        runs.append(Run(option, numbers.take(positions, axis=0).ravel(), texts, unit, locate))
    return runs


def _place(table: Table, rows: Sequence[Row], columns: Sequence[int], position: int) -> Place:
    row, column = divmod(position, len(columns))
    return table.place(rows[row], columns[column])
