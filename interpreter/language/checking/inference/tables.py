"""Types the rows of tables and tiers, and checks their shape."""

from bisect import bisect_right
from collections import Counter
from fractions import Fraction
from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import DATE, UNKNOWN, Type
from ... import expressions as e
from ...grains import SEGMENT
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import Inference

DATED_KEY = "date"
"""`table by date` reads the segment's first day, and bills split into segments on the table's days."""


class TableInference:
    def __init__(self, inference: "Inference", scope: Scope) -> None:
        self._inference, self._scope = inference, scope

    def table(self, node: e.Table) -> e.Table:
        keys = tuple(map(self._key, node.keys))
        rows = self._rows(node, [key.type for key in keys])
        for row in rows:
            for cell, key in zip(row.cells, keys, strict=False):
                banded = cell.low or cell.high
                if cell.width or (banded and key.type.kind in ("choice", "flag")):
                    self._inference.error(
                        cell.place,
                        Text("この列に範囲は書けません。", "This column cannot hold such a band."),
                        Text(
                            "値を並べるか、数量なら over … up to … と書きます。",
                            "List values, or for a quantity write `over … up to …`.",
                        ),
                    )
                elif is_dated(key) and not all(isinstance(part, e.Constant) for part in e.children(cell)):
                    self._inference.error(
                        cell.place,
                        Text(
                            "table by date の行に、式や名前は書けません。",
                            "A row of `table by date` cannot hold a formula or a name.",
                        ),
                        Text(
                            "from 2025-04-01 のように、日付をそのまま書きます。",
                            "Write the day itself, as in `from 2025-04-01`.",
                        ),
                    )
        return evolve(node, keys=keys, rows=_each_until_the_next(rows), type=rows[0].value.type)

    def tiers(self, node: e.Tiers) -> e.Tiers:
        quantity = self._inference.of_kind(node.quantity, ("number",), self._scope)
        rows = self._rows(node, [quantity.type])
        for row in rows:
            for cell in row.cells:
                if cell.values or (row is not rows[-1]) != bool(cell.high or cell.width):
                    self._inference.error(
                        cell.place,
                        Text(
                            "最後の段階には上限がなく、それ以外の段階には上限が必要です。",
                            "Each tier needs an upper end, except the last, which has none.",
                        ),
                        Text(
                            "「up to …」か「the next …」と書き、最後は「the rest」にします。",
                            "Write `up to …` or `the next …`, and end with `the rest`.",
                        ),
                    )
        rate = rows[0].value.type
        if rate.kind not in ("number", "unknown"):
            self._inference.error(
                rows[0].value.place,
                Text("段階の単価は数量です。", "The rate of a tier is a quantity."),
                Text("値を選ぶだけなら table by を使います。", "To pick a value, use `table by`."),
            )
        known = rate.kind == quantity.type.kind == "number"
        return evolve(
            node,
            quantity=quantity,
            rows=rows,
            type=Type("number", quantity.type.unit * rate.unit) if known else UNKNOWN,
        )

    def _key(self, key: e.Expression) -> e.Expression:
        if isinstance(key, e.Name) and (key.qualifier, key.name) == ("", DATED_KEY):
            first_day = self._inference.expecting(e.Name(key.place, "first_day", SEGMENT), DATE, self._scope)
            return evolve(first_day, text=DATED_KEY) if isinstance(first_day, e.Ref) else first_day
        return self._inference.of_kind(key, ("number", "date", "month", "choice", "flag"), self._scope)

    def _rows(self, node: e.Table | e.Tiers, keys: list[Type]) -> tuple[e.Row, ...]:
        values = self._values([row.value for row in node.rows])
        for row in node.rows:
            if len(row.cells) != len(keys):
                wanted = len(keys) + 1
                self._inference.error(
                    row.place,
                    Text(f"この表の行は {wanted} 列です。", f"A row of this table has {wanted} columns."),
                    Text(
                        "各列を | で区切り、最後の列に値を書きます。",
                        "Put | between the columns, and the value in the last.",
                    ),
                )
        return tuple(
            evolve(row, cells=tuple(map(self._cell, row.cells, keys)), value=value)
            for row, value in zip(node.rows, values, strict=True)
        )

    def _values(self, values: list[e.Expression]) -> tuple[e.Expression, ...]:
        inference, scope = self._inference, self._scope
        first = inference.typed(values[0], scope)
        if first.type.kind != "number":
            return inference.alike(first, tuple(values[1:]), scope)
        # The odd one out is the fault, even in the first row.
        typed = (first, *(inference.typed(value, scope) for value in values[1:]))
        ((usual, _),) = Counter(value.type for value in typed if value.type != UNKNOWN).most_common(1)
        for value in typed:
            inference.agree(value, usual)
        return tuple(value if value.type == usual else evolve(value, type=UNKNOWN) for value in typed)

    def _cell(self, cell: e.Cell, key: Type) -> e.Cell:
        def typed(node: e.Expression) -> e.Expression:
            return self._inference.compared(node, key, self._scope)

        low, high, width = (bound and typed(bound) for bound in (cell.low, cell.high, cell.width))
        return evolve(cell, values=tuple(map(typed, cell.values)), low=low, high=high, width=width)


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


def _each_until_the_next(rows: tuple[e.Row, ...]) -> tuple[e.Row, ...]:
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
