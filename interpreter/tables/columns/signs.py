"""A rate whose sign stands in a cell of its own, as in a table pasted from a price list."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property

from attrs import frozen

from ...files.names import excerpt, folded_name, mentions, narrowed_text
from ...files.written_numbers import try_number
from ...values.problems import Problem, refusal, warning
from ...values.text import Text
from ..opening.grids import GridRow, column_of
from ..titles import words
from ..titles.titled_grids import TitledTable, stem

_WITH_THE_NUMBER = Text(
    "▲6.19 のように、数と同じセルに書いてください。", "Write it with the number, as in -6.19."
)


@frozen(eq=False)
class SignColumns:
    """The columns of a table that hold signs, such as ▲ or 減算, for the rates beside them."""

    table: TitledTable
    columns: Mapping[int, Mapping[str, int]]
    """For each such column, the sign that each of its texts gives: 1 or -1."""

    @classmethod
    def of(cls, table: TitledTable, taken: Collection[int]) -> "SignColumns":
        """Finds the columns of words that have a minus among them, and are not `taken`."""
        found = {}
        for column, title in enumerate(table.titles):
            texts = set(column_of(table.rows, column)) - {title}
            signs = {text: sign for text in texts if (sign := _sign(text))}
            # Elsewhere, a lone dash is a blank.
            if 1 in signs.values() or mentions(title, *words.SIGN_TITLES):
                signs |= {text: -1 for text in texts if narrowed_text(text) in ("-", "ー")}
            if column not in taken and -1 in signs.values() and not table.holds_numbers(column):
                found[column] = signs
        return cls(table, found)

    def signed_text(self, row: GridRow, column: int) -> str:
        """The text of a rate, with a minus put before it if another cell gives it one."""
        text = row.cell(column)
        if self._sign_of(row, column) < 0 and _number_in(text) > 0:
            return "-" + text.lstrip("+＋")
        return text

    def doubts(self, rows: Sequence[GridRow], column: int, taken: Collection[int]) -> list[Problem]:
        """A warning about the first rate that is used as it stands, though a cell near it may be a minus."""
        for near in self._columns_near(column, taken):
            title = self.table.titles[near]
            for row in rows:
                is_doubtful = _may_be_minus(row.cell(near), title) and _number_in(row.cell(column)) > 0
                if is_doubtful and not self._sign_of(row, column):
                    text = excerpt(row.cell(near))
                    cause = Text(
                        f"「{text}」は符号かもしれませんが、値は書かれたとおりに使いました。",
                        f"'{text}' may be a minus, but the rate is used as it stands.",
                    )
                    return [warning("flagged_rows", self.table.place(row, near), cause, _WITH_THE_NUMBER)]
        return []

    def _columns_near(self, column: int, taken: Collection[int]) -> Iterator[int]:
        """The column before the rates, and any that is titled as a sign and has no other figures after it."""
        others = set(self._number_columns) - {column}
        for near, title in enumerate(self.table.titles):
            is_loose_sign = mentions(title, *words.SIGN_TITLES) and near + 1 not in others
            if near != column and near not in taken and (near == column - 1 or is_loose_sign):
                yield near

    @cached_property
    def _number_columns(self) -> list[int]:
        return list(filter(self.table.holds_numbers, self.table.columns))

    def _sign_of(self, row: GridRow, column: int) -> int:
        """The sign that another cell gives a rate, or 0 if none does. One that is unclear is refused."""
        for sign_column, signs in self.columns.items():
            title, sign = self.table.titles[sign_column], signs.get(row.cell(sign_column), 0)
            is_for_rate = self._column_signed_by(sign_column, column) == column
            is_just_after = sign_column == column + 1
            if not sign or not (is_for_rate or is_just_after) or mentions(title, *words.OTHER_TIMES):
                continue
            number = _number_in(row.cell(column))
            if is_for_rate and not mentions(title, *words.NOTES) and (sign < 0 or number >= 0):
                return sign
            if sign * number < 0 and (sign < 0 or is_for_rate):
                cause = Text(
                    f"「{row.cell(sign_column)}」が、この値の符号かどうか決まりません。",
                    f"'{row.cell(sign_column)}' may or may not be the sign of this value.",
                )
                raise refusal(self.table.place(row, sign_column), cause, _WITH_THE_NUMBER)
        return 0

    def _column_signed_by(self, sign_column: int, rate_column: int) -> int:
        """The figures that a sign goes with: the next to its right, or else the last."""
        figures = sorted({*self._number_columns, rate_column})
        return next((column for column in figures if column > sign_column), figures[-1])


def _sign(text: str) -> int:
    """1 or -1 for a cell that is the word for a sign, and else 0. 値引 is a minus, but 値引後 is not."""
    text = narrowed_text(text).lower()
    word = (stem(text) or text.strip("()")).removesuffix("adjustment").removesuffix("調整")
    if text == "(-)" or word in words.MINUS:
        return -1
    return 1 if word in words.PLUS else 0


def _may_be_minus(text: str, title: str) -> bool:
    """Whether a cell could be meant as a minus. Under a title such as 符号, all but a plus could."""
    is_dash = folded_name(text) in ("", "ー") and (not title or mentions(title, *words.KIND_TITLES))
    if is_dash or mentions(title, *words.SIGN_TITLES):
        return bool(text) and _sign(text) <= 0 and narrowed_text(text) not in ("0", "1", "+1", "±")
    return _sign(text) < 0 or stem(text) in words.REBATES or mentions(text, "マイナス", "minus")


def _number_in(text: str) -> Fraction:
    written = try_number(text)
    return written.number if written else Fraction(0)
