"""A rate whose sign stands in a cell of its own, as in a table pasted from a price list."""

from collections.abc import Collection, Iterator, Sequence

from ...files.names import excerpt, folded, mentions, narrowed
from ...files.written_numbers import try_number
from ...values.problems import Problem, refusal, warning
from ...values.text import Text
from ..opening.grids import Row, column_of
from ..titles import words
from ..titles.titled_grids import Table, mostly, stem

_WITH_THE_NUMBER = Text(
    "▲6.19 のように、数と同じセルに書いてください。", "Write it with the number, as in -6.19."
)


def sign_columns(table: Table, taken: Collection[int]) -> dict[int, dict[str, int]]:
    """For each, the sign that each of its texts gives. Elsewhere, a lone dash is a blank."""
    found = {}
    for column, title in enumerate(table.titles):
        texts = set(column_of(table.rows, column)) - {title}
        signs = {text: sign for text in texts if (sign := _sign(text))}
        if 1 in signs.values() or mentions(title, *words.SIGN_TITLES):
            signs |= {text: -1 for text in texts if narrowed(text) in ("-", "ー")}
        if column not in taken and -1 in signs.values() and not mostly(try_number, table.cells(column)):
            found[column] = signs
    return found


def _sign(text: str) -> int:
    """Only a cell that is the word itself. 値引後 is no sign."""
    if (text := narrowed(text).lower()) == "(-)":
        return -1
    word = stem(text) or text.strip("()")
    word = word.removesuffix("adjustment").removesuffix("調整")
    return (word in words.PLUS) - (word in words.MINUS)


def sign_of(table: Table, row: Row, column: int, signs: dict[int, dict[str, int]]) -> int:
    """-1 or 1 where another cell says so, else 0. A sign goes with the next figures, or else the last."""
    figures = [at for at in range(len(table.titles)) if at == column or mostly(try_number, table.cells(at))]
    for at, known in signs.items():
        owner = next((each for each in figures if each > at), figures[-1])
        if not (sign := known.get(row.cell(at), 0)) or column not in (owner, at - 1):
            continue
        if mentions(table.titles[at], *words.OTHER_TIMES):
            continue
        number = (try_number(row.cell(column)) or [0])[0]
        if owner == column and not mentions(table.titles[at], *words.NOTES) and (sign < 0 or number >= 0):
            return sign
        if sign * number < 0 and (sign < 0 or owner == column):
            cause = Text(
                f"「{row.cell(at)}」が、この値の符号かどうか決まりません。",
                f"'{row.cell(at)}' may or may not be the sign of this value.",
            )
            raise refusal(table.place(row, at), cause, _WITH_THE_NUMBER)
    return 0


def unapplied_signs(
    table: Table, rows: Sequence[Row], column: int, signs: dict[int, dict[str, int]], taken: Collection[int]
) -> Iterator[Problem]:
    """About the first rate that is used without a sign, though a cell near it may be a minus."""
    figures = [at for at in range(len(table.titles)) if at != column and mostly(try_number, table.cells(at))]
    for at, title in enumerate(table.titles):
        is_titled, is_before = mentions(title, *words.SIGN_TITLES), at == column - 1
        if at == column or at in taken or not (is_before or (is_titled and at + 1 not in figures)):
            continue
        takes_dashes = not title or mentions(title, *words.KIND_TITLES)
        for row in rows:
            text = row.cell(at)
            if is_titled or (takes_dashes and folded(text) in ("", "ー")):
                may_be_minus = bool(text) and _sign(text) <= 0 and narrowed(text) not in ("0", "1", "+1", "±")
            else:
                may_be_minus = (
                    _sign(text) < 0 or stem(text) in words.REBATES or mentions(text, "マイナス", "minus")
                )
            is_positive = may_be_minus and (try_number(row.cell(column)) or [0])[0] > 0
            if is_positive and not sign_of(table, row, column, signs):
                cause = Text(
                    f"「{excerpt(text)}」は符号かもしれませんが、値は書かれたとおりに使いました。",
                    f"'{excerpt(text)}' may be a minus, but the rate is used as it stands.",
                )
                yield warning("flagged_rows", table.place(row, at), cause, _WITH_THE_NUMBER)
                return
