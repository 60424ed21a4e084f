"""A figure's values for only some rows of its table, so that a few contracts' rules cost only those few."""

from collections.abc import Callable

import numpy as np

from ..values.cells import Array, distinct
from .column import Column

SMALLEST_TABLE = 256
"""One with fewer rows is as quickly computed whole."""
_MOST_ADDED, _TIMES_ADDED = 0.25, 16
"""Past this share of the table, or this many times, computing it whole is the cheaper way to go on."""


class KeptRows:
    """The rows of one figure that have been asked for so far, with their values."""

    def __init__(self, size: int, rows: Array, column: Column) -> None:
        """The rows must ascend. `size` is that of the table."""
        self._size, self._rows, self._column = size, rows, column
        self._added = self._times = 0

    def read(self, rows: Array, compute: Callable[[Array], Column]) -> Column | None:
        """Computes those that are lacking. None if that no longer pays."""
        if rows is self._rows or np.array_equal(rows, self._rows):
            return self._column
        positions = self._positions(rows)
        lacking = self._rows.take(positions, mode="clip") != rows
        if not lacking.any():
            return self._column.take(positions)
        new = distinct(rows[lacking])
        self._added, self._times = self._added + len(new), self._times + 1
        if self._added > self._size * _MOST_ADDED or self._times > _TIMES_ADDED:
            return None
        column, old = compute(new), self._rows
        self._rows = np.sort(np.concatenate([old, new]), kind="stable")
        parts = (self._positions(old), self._column), (self._positions(new), column)
        self._column = Column.assembled(parts, len(self._rows))
        return self._column.take(self._positions(rows))

    def _positions(self, rows: Array) -> Array:
        """Among the kept rows. One that is not kept gets the position of another, or the end."""
        if len(rows) * 16 < self._size:
            return np.searchsorted(self._rows, rows)
        positions = np.zeros(self._size, np.int64)
        positions[self._rows] = np.arange(len(self._rows))
        return positions.take(rows)
