"""Types the rows of tables and tiers, and checks their shape."""

from collections import Counter
from itertools import chain
from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import AMOUNT, DATE, FLAG, UNKNOWN, Type
from ....values.units import YEN
from ...grains import SEGMENT
from ...printer.one_line import brief, formula_text
from ...syntax import expressions as e
from .dated import DATED_KEY, each_until_the_next, is_dated
from .mismatches import wrong_type
from .operators import COMPARABLE, ORDERED
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference


class TableInference:
    """The part of type inference that deals with tables and tiers."""

    def __init__(self, inference: "TypeInference", scope: Scope) -> None:
        self._inference = inference
        self._scope = scope

    def table(self, node: e.Table) -> e.Table:
        """Types a `table by`, and reports the cells that such a table cannot have."""
        keys = tuple(map(self._key, node.keys))
        rows = self._rows(node, keys, AMOUNT)
        for row in rows:
            if row.fixed:
                cause = Text("in all は tiers of の段階に使います。", "`in all` is for a tier of `tiers of`.")
                self._inference.error(row.place, cause, Text("除いてください。", "Remove it."))
            for cell, key in zip(row.cells, keys, strict=False):
                self._check_table_cell(cell, key)
        return evolve(node, keys=keys, rows=each_until_the_next(rows), type=rows[0].value.type)

    def tiers(self, node: e.Tiers) -> e.Tiers:
        """Types a `tiers of`, and reports a tier whose upper end is missing or needless."""
        quantity = self._inference.of_kind(node.quantity, ("number",), self._scope)
        rows = self._rows(node, (quantity,), Type("number", YEN / quantity.type.unit))
        for row in rows:
            if row.cells:
                self._check_tier(row.cells[0], is_last=row is rows[-1])
        return evolve(node, quantity=quantity, rows=rows, type=self._type_of_tiers(quantity.type, rows))

    def in_band(self, node: e.InBand) -> e.InBand:
        """Types a test such as `is from 22:00 below 06:00`."""
        subject = self._inference.of_kind(node.subject, ORDERED, self._scope)
        return evolve(node, subject=subject, band=self._cell(node.band, subject), type=FLAG)

    def _check_table_cell(self, cell: e.Cell, key: e.Expression) -> None:
        if cell.width or ((cell.low or cell.high) and key.type.kind in ("choice", "flag")):
            cause = Text("この列に範囲は書けません。", "This column cannot hold such a band.")
            cure = Text(
                "値を並べるか、数量なら over … up to … と書きます。",
                "List values, or for a quantity write `over … up to …`.",
            )
            self._inference.error(cell.place, cause, cure)
        elif is_dated(key) and not all(isinstance(part, e.Constant) for part in e.children(cell)):
            cause = Text(
                "table by date の行に、式や名前は書けません。",
                "A row of `table by date` cannot hold a formula or a name.",
            )
            cure = Text(
                "from 2025-04-01 のように、日付をそのまま書きます。",
                "Write the day itself, as in `from 2025-04-01`.",
            )
            self._inference.error(cell.place, cause, cure)

    def _check_tier(self, cell: e.Cell, is_last: bool) -> None:
        if any(value.type == UNKNOWN for value in cell.values):
            return  # That has been reported.
        has_upper_end = bool(cell.high or cell.width)
        if cell.values or has_upper_end == is_last:
            cause = Text(
                "最後の段階には上限がなく、それ以外の段階には上限が必要です。",
                "Each tier needs an upper end, except the last, which has none.",
            )
            cure = Text(
                "「up to …」か「the next …」と書き、最後は「the rest」にします。",
                "Write `up to …` or `the next …`, and end with `the rest`.",
            )
            self._inference.error(cell.place, cause, cure)

    def _type_of_tiers(self, quantity: Type, rows: tuple[e.Row, ...]) -> Type:
        """The type of what the tiers come to, which a fixed price must have too."""
        first = next((row for row in rows if not row.fixed), rows[0])
        rate = first.value.type
        if rate.kind not in ("number", "unknown"):
            self._inference.error(
                first.value.place,
                Text("段階の単価は数量です。", "The rate of a tier is a quantity."),
                Text("値を選ぶだけなら table by を使います。", "To pick a value, use `table by`."),
            )
        if not rate.kind == quantity.kind == "number":
            return UNKNOWN
        whole = rate if first.fixed else Type("number", quantity.unit * rate.unit)
        for row in rows:
            if row.fixed:
                self._inference.agree(row.value, whole)
        return whole

    def _key(self, key: e.Expression) -> e.Expression:
        if isinstance(key, e.Name) and (key.qualifier, key.name) == ("", DATED_KEY):
            first_day = self._inference.expecting(e.Name(key.place, "first_day", SEGMENT), DATE, self._scope)
            return evolve(first_day, text=DATED_KEY) if isinstance(first_day, e.Ref) else first_day
        return self._inference.of_kind(key, COMPARABLE, self._scope)

    def _rows(
        self, node: e.Table | e.Tiers, keys: tuple[e.Expression, ...], likely: Type
    ) -> tuple[e.Row, ...]:
        """The typed rows. `likely` is the type that their values most likely should have."""
        rows = node.rows[1:] if self._has_heading(node) else node.rows
        rates = [row.value for row in rows if not row.fixed]
        typed = iter(self._values(rates, likely, are_rates=isinstance(node, e.Tiers)) if rates else ())
        values = [self._inference.typed(row.value, self._scope) if row.fixed else next(typed) for row in rows]
        for row in rows:
            if len(row.cells) != len(keys):
                self._report_columns(row, len(keys) + 1)
        return tuple(
            evolve(row, cells=tuple(map(self._cell, row.cells, keys)), value=value)
            for row, value in zip(rows, values, strict=True)
        )

    def _has_heading(self, node: e.Table | e.Tiers) -> bool:
        """Whether the first row only names the columns, which is reported as an error."""
        is_unknown = self._inference.is_unknown
        first, *others = node.rows
        words = [*chain.from_iterable(cell.values for cell in first.cells), first.value]
        keys = {formula_text(key) for key in (node.keys if isinstance(node, e.Table) else (node.quantity,))}
        has_only_titles = len(words) > 1 and all(
            is_unknown(word) or formula_text(word) in keys for word in words
        )
        if not has_only_titles or not others or is_unknown(others[0].value):
            return False
        cause = Text("この行は列の見出しのようです。", "This row looks like the columns' headings.")
        cure = Text(
            "表に見出しの行はありません。削るか、# で注記にします。",
            "A table has none. Delete it, or put # before it.",
        )
        self._inference.error(first.place, cause, cure)
        return True

    def _report_columns(self, row: e.Row, wanted: int) -> None:
        # A line that lacks its first | is read as more of the row above.
        stray = next((cell.place for cell in row.cells if cell.place.line > row.place.line), row.place)
        self._inference.error(
            stray,
            Text(f"この表の行は {wanted} 列です。", f"A row of this table has {wanted} columns."),
            Text(
                "行の両端と各列の間に | を置き、最後の列に値を書きます。",
                "Put | at each end of the row and between the columns, and the value in the last.",
            ),
        )

    def _values(self, values: list[e.Expression], likely: Type, are_rates: bool) -> tuple[e.Expression, ...]:
        """The typed values of the rows, which must all be of one type. `likely` settles a tie."""
        inference, scope = self._inference, self._scope
        first = inference.typed(values[0], scope)
        if first.type.kind != "number":
            return inference.alike(first, tuple(values[1:]), scope)
        # The odd one out is the fault, even in the first row.
        typed = (first, *(inference.typed(value, scope) for value in values[1:]))
        counts = Counter(value.type for value in typed if value.type != UNKNOWN)
        usual = max(counts, key=lambda candidate: (counts[candidate], candidate == likely))
        for value in typed:
            if are_rates and value.type == AMOUNT and usual == likely != AMOUNT:
                self._report_amount(value, usual)
            else:
                inference.agree(value, usual)
        return tuple(value if value.type == usual else evolve(value, type=UNKNOWN) for value in typed)

    def _report_amount(self, value: e.Expression, rate: Type) -> None:
        """Reports plain yen among rates. It may be a fixed price, or a rate that lost its unit."""
        cause, ask = wrong_type(value, rate)
        text = brief(value)
        cure = Text(
            f"{ask.ja}段階の定額なら「{text} in all」と書きます。",
            f"{ask.en} For a fixed price of the whole tier, write `{text} in all`.",
        )
        self._inference.error(value.place, cause, cure)

    def _cell(self, cell: e.Cell, key: e.Expression) -> e.Cell:
        def typed(node: e.Expression) -> e.Expression:
            return self._inference.compared(node, key.type, self._scope)

        low, high, width = (typed(edge) if edge else None for edge in (cell.low, cell.high, cell.width))
        is_time = isinstance(key, e.Ref) and key.name == "half_hour.start"
        of_clock = bool(low and high and (is_time or cell.written_times))
        values = tuple(map(typed, cell.values))
        return evolve(cell, values=values, low=low, high=high, width=width, of_clock=of_clock)
