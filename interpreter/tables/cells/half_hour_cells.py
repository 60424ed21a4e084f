"""The reader of half-hour cells, for one contract and for a batch alike: texts to values, and values to days.

It only reports what is wrong. One contract's file is then refused, where a batch refuses one contract.
Arrow is not imported here, since billing one contract does not load it.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ...files.written_numbers import is_gap
from ...values.cells import Array
from ...values.dates import HALF_HOURS, dated_key
from .packed_numbers import PackedNumbers

DistinctColumn: TypeAlias = Any
"""Distinct texts, as an array of NumPy's or of Arrow's."""


class CellValues(NamedTuple):
    """The values of some cells, and which of the cells are at fault."""

    values: PackedNumbers
    """A gap, such as a blank or 欠測, is not given. It is never zero."""
    unreadable: Array | None
    """For each cell, whether it has a figure that is no value of the input. None if no cell has."""


def read_cells(
    texts: DistinctColumn, codes: Array, read: Callable[[DistinctColumn], PackedNumbers]
) -> CellValues:
    """The values of the cells whose texts are at these `codes`. `read` gives the value of each text."""
    values = read(texts)
    not_given = np.flatnonzero(~values.mask)
    is_unreadable = np.zeros(len(texts), bool)
    if len(not_given):
        is_unreadable[not_given] = [not is_gap(text) for text in texts.take(not_given).tolist()]
    return CellValues(values[codes], is_unreadable.take(codes) if is_unreadable.any() else None)


class WholeDays(NamedTuple):
    """Half-hourly values with a row of 48 for each day, in order of owner and day."""

    owner: Array
    day: Array
    values: PackedNumbers


class Disputes(NamedTuple):
    """All the values of the half hours that were given two different ones, in the order given."""

    cells: list[int]
    """For each, the position of its half hour among those of the whole days."""
    positions: list[int]
    """For each, its position among the values that were given, counted row after row."""


def whole_days(owners: Array, numbers: Array, values: PackedNumbers) -> tuple[WholeDays, Disputes]:
    """Rows of values, laid out as whole days. A half hour may be given twice, but only with one value.

    Each row has an owner, the number of its first half hour, and either one value or a day's 48.
    """
    row_days = numbers // HALF_HOURS
    first_rows, day_of_row = _distinct(dated_key(owners.astype(np.int64), row_days))
    owner, day = owners.take(first_rows), row_days.take(first_rows)
    width = values.numbers[:1].size
    if width == HALF_HOURS and len(first_rows) == len(numbers):  # Each row is a whole day already.
        in_order = values if (np.diff(first_rows) > 0).all() else values[first_rows]
        return WholeDays(owner, day, in_order), Disputes([], [])
    first_cells = day_of_row * HALF_HOURS + numbers - row_days * HALF_HOURS
    cells = (first_cells[:, None] + np.arange(width)).ravel()
    filled, disputes = _fill_days(len(day), cells, values.flat())
    return WholeDays(owner, day, filled), disputes


def _fill_days(days: int, cells: Array, values: PackedNumbers) -> tuple[PackedNumbers, Disputes]:
    """The cells of this many days, with each given value in its own, and the disputes among the values."""
    positions = np.flatnonzero(values.mask)
    cells, numbers = cells.take(positions), values.numbers.take(positions)
    filled, given = np.zeros(days * HALF_HOURS, numbers.dtype), np.zeros(days * HALF_HOURS, bool)
    filled[cells], given[cells] = numbers, True
    overwritten = cells[filled.take(cells) != numbers]
    disputed = np.flatnonzero(np.isin(cells, overwritten)) if len(overwritten) else overwritten
    by_day = PackedNumbers(filled.reshape(-1, HALF_HOURS), values.den, given.reshape(-1, HALF_HOURS))
    return by_day, Disputes(cells[disputed].tolist(), positions[disputed].tolist())


def _distinct(keys: Array) -> tuple[Array, Array]:
    """The first row of each distinct key, in the order of the keys; and for each row, its key's position."""
    # The rows of one day mostly stand together, so only the first of each run is sorted.
    starts_run = np.ones(len(keys), bool)
    starts_run[1:] = keys[1:] != keys[:-1]
    starts = np.flatnonzero(starts_run)
    _, first_runs, key_of_run = np.unique(keys.take(starts), return_index=True, return_inverse=True)
    return starts.take(first_runs), key_of_run.take(np.cumsum(starts_run) - 1)
