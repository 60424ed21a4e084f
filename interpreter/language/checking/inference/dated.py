"""Tables by date, and bands that run until the next."""

from bisect import bisect_right
from collections.abc import Iterator
from fractions import Fraction

from attrs import evolve

from ....values.types import DATE
from ...syntax import expressions as e

DATED_KEY = "date"
"""The key of `table by date`. It reads the segment's first day, and bills split on the table's days."""


def is_dated(key: e.Expression) -> bool:
    """Whether a checked key of a table is the `date` of `table by date`."""
    return isinstance(key, e.Ref) and key.kind == "builtin" and key.text == DATED_KEY


def split_days(table: e.Table) -> set[int]:
    """The days on which a dated table gives a new value."""
    days: set[int] = set()
    for row in table.rows:
        for cell, key in zip(row.cells, table.keys, strict=False):
            if is_dated(key):
                days.update(_days_of_change(cell))
    return days


def _days_of_change(cell: e.Cell) -> Iterator[int]:
    """The first day on which the cell matches, and the first on which it no longer does."""
    edges = [
        (cell.low, 1 if cell.low_word == "over" else 0),
        (cell.high, 1 if cell.high_word == "up to" else 0),
    ]
    for value in cell.values:
        edges += [(value, 0), (value, 1)]
    for edge, days_after in edges:
        if isinstance(edge, e.Constant) and edge.type == DATE:
            yield int(edge.value) + days_after


def each_until_the_next(rows: tuple[e.Row, ...]) -> tuple[e.Row, ...]:
    """The rows of a table of one key, with each bare `from` ended at the next higher `from`."""
    if any(len(row.cells) != 1 for row in rows):
        return rows
    cells = [row.cells[0] for row in rows]
    starts = [cell.low for cell in cells if cell.low_word == "from" and isinstance(cell.low, e.Constant)]
    if any(isinstance(start.value, str) for start in starts):
        return rows
    starts.sort(key=lambda start: start.value)
    values = [Fraction(start.value) for start in starts]

    def with_end(row: e.Row) -> e.Row:
        cell = row.cells[0]
        if cell.high or not isinstance(cell.low, e.Constant) or cell.low_word != "from":
            return row
        later = bisect_right(values, Fraction(cell.low.value))
        if later == len(starts):
            return row
        return evolve(row, cells=(evolve(cell, high=starts[later], high_word="below"),))

    return tuple(map(with_end, rows))
