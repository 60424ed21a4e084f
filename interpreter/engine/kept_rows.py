"""Keeps a figure's values for only some rows of its table, so that a rare rule costs only its few rows."""

from collections.abc import Callable

import numpy as np

from ..values.cells import Array, Index, distinct
from .column import Column
from .frames import Compute, Frame

_NEARLY_ALL = 0.9
"""The share of the rows past which picking them costs more than computing the rest."""
_SMALLEST_TABLE = 256
"""The number of rows below which a table is as quickly computed whole."""
_MOST_ADDED, _TIMES_ADDED = 0.25, 16
"""The share of the table, and the number of additions, past which it is cheaper to compute it whole."""
_FEW_ROWS = 16
"""A search is quicker than an index of the whole table for fewer than one row in so many."""


class FiguresInPart:
    """The figures of one store that have so far been needed in only some rows."""

    def __init__(self) -> None:
        self._asked: set[str] = set()
        self._kept: dict[str, KeptRows] = {}

    def read(self, name: str, grain: str, frame: Frame, binding: str, compute: Compute) -> Column | None:
        """A figure, computed for only the frame's rows; or None where it is better to compute them all."""

        def compute_rows(rows: Index) -> Column:
            return compute(Frame.of(frame.tables, grain, rows))

        size = frame.tables.size(grain)
        is_first_read = name not in self._asked
        self._asked.add(name)
        if size < _SMALLEST_TABLE:
            wants_few = is_first_read and frame.size < size * _NEARLY_ALL
            return compute_rows(frame.rows(binding, grain)) if wants_few else None
        # It is out of `_kept` while it is computed, so a figure that meets itself is then computed whole.
        kept = self._kept.pop(name, None)
        rows = frame.rows(binding, grain)
        if rows is None or not len(rows):
            return None
        if is_first_read and len(wanted := distinct(rows)) < size * _NEARLY_ALL:
            kept = KeptRows(size, wanted, compute_rows(wanted))
        column = kept.read(rows, compute_rows) if kept else None
        if kept and column:
            self._kept[name] = kept
        return column


class KeptRows:
    """The rows of one figure that have been asked for so far, with their values."""

    def __init__(self, size: int, rows: Array, column: Column) -> None:
        """Starts with a column's values at some rows, which must ascend, of a table of `size` rows."""
        self._size, self._rows, self._column = size, rows, column
        self._added = self._times = 0

    def read(self, rows: Array, compute: Callable[[Array], Column]) -> Column | None:
        """The figure at these rows, computing those that are lacking; or None if that no longer pays."""
        if rows is self._rows or np.array_equal(rows, self._rows):
            return self._column
        positions = self._positions(rows)
        lacking = self._rows.take(positions, mode="clip") != rows
        if not lacking.any():
            return self._column.take(positions)
        new = distinct(rows[lacking])
        self._added += len(new)
        self._times += 1
        if self._added > self._size * _MOST_ADDED or self._times > _TIMES_ADDED:
            return None
        column = compute(new)
        old = self._rows
        self._rows = np.sort(np.concatenate([old, new]), kind="stable")
        parts = (self._positions(old), self._column), (self._positions(new), column)
        self._column = Column.assembled(parts, len(self._rows))
        return self._column.take(self._positions(rows))

    def _positions(self, rows: Array) -> Array:
        """The position of each row among those kept. One that is not kept gets another's, or the end."""
        if len(rows) * _FEW_ROWS < self._size:
            return np.searchsorted(self._rows, rows)
        positions = np.zeros(self._size, np.int64)
        positions[self._rows] = np.arange(len(self._rows))
        return positions.take(rows)
