"""A figure's values for only some rows of its table, so that a few contracts' rules cost only those few."""

from collections.abc import Callable

import numpy as np

from ..values.cells import Array, Index, distinct
from .column import Column
from .frames import Compute, Frame

_NEARLY_ALL = 0.9
"""Past this share of the rows, picking them costs more than computing the rest."""
_SMALLEST_TABLE = 256
"""One with fewer rows is as quickly computed whole."""
_MOST_ADDED, _TIMES_ADDED = 0.25, 16
"""Past this share of the table, or this many times, computing it whole is the cheaper way to go on."""


class FiguresInPart:
    """The figures of one store that have so far been needed in only some rows."""

    def __init__(self) -> None:
        self._asked: set[str] = set()
        self._kept: dict[str, KeptRows] = {}

    def read(self, name: str, grain: str, frame: Frame, binding: str, compute: Compute) -> Column | None:
        """Computed for only the rows that are asked for. None where it is better to compute them all."""

        def of_rows(rows: Index) -> Column:
            return compute(Frame.of(frame.tables, grain, rows))

        size, is_first = frame.tables.size(grain), name not in self._asked
        self._asked.add(name)
        if size < _SMALLEST_TABLE:
            wants_few = is_first and frame.size < size * _NEARLY_ALL
            return of_rows(frame.rows(binding, grain)) if wants_few else None
        # It is out of `_kept` while it is computed, so a figure that meets itself is then computed whole.
        kept, rows = self._kept.pop(name, None), frame.rows(binding, grain)
        if rows is None or not len(rows):
            return None
        if is_first and len(own := distinct(rows)) < size * _NEARLY_ALL:
            kept = KeptRows(size, own, of_rows(own))
        column = kept.read(rows, of_rows) if kept else None
        if kept and column:
            self._kept[name] = kept
        return column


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
