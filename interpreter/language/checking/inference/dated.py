"""Tables by date, and bands that run until the next."""

from bisect import bisect_right
from fractions import Fraction

from attrs import evolve

from ....values.types import DATE
from ...syntax import expressions as e

DATED_KEY = "date"
"""`table by date` reads the segment's first day, and bills split into segments on the table's days."""


def is_dated(key: e.Expression) -> bool:
    return isinstance(key, e.Ref) and key.kind == "builtin" and key.text == DATED_KEY


def split_days(table: e.Table) -> set[int]:
    """The days on which a dated table gives a new value."""
    days = set()
    for cell in (
        c for row in table.rows for c, key in zip(row.cells, table.keys, strict=False) if is_dated(key)
    ):
        edges = [(cell.low, cell.low_word == "over"), (cell.high, cell.high_word == "up to")]
        edges += [(value, after) for value in cell.values for after in (False, True)]
        days |= {
            int(edge.value) + after
            for edge, after in edges
            if isinstance(edge, e.Constant) and edge.type == DATE
        }
    return days


def each_until_the_next(rows: tuple[e.Row, ...]) -> tuple[e.Row, ...]:
    """In a table of one key, a bare `from` runs until the next higher `from`, wherever that is written."""
    if any(len(row.cells) != 1 for row in rows):
        return rows
    starts = [
        c.low
        for (c,) in (row.cells for row in rows)
        if c.low_word == "from" and isinstance(c.low, e.Constant)
    ]
    if any(isinstance(start.value, str) for start in starts):
        return rows
    starts.sort(key=lambda start: start.value)
    values = [Fraction(start.value) for start in starts]

    def bounded(row: e.Row) -> e.Row:
        cell = row.cells[0]
        if cell.high or not isinstance(cell.low, e.Constant) or cell.low_word != "from":
            return row
        if (later := bisect_right(values, Fraction(cell.low.value))) == len(starts):
            return row
        return evolve(row, cells=(evolve(cell, high=starts[later], high_word="below"),))

    return tuple(map(bounded, rows))
