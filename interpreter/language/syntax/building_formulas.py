"""Lark's parse tree of a formula to our syntax tree: one method for each rule of the grammar."""

import datetime
import unicodedata
from fractions import Fraction
from typing import Any

from attrs import evolve
from lark import Token, Tree

from ...values import dates
from ...values.problems import Place, refusal
from ...values.text import Text
from ...values.types import DATE, FLAG, MONTH
from . import expressions as e
from .quantities import written_quantity

_SIGNS = {"-": "−", "▲": "−", "△": "−", "*": "×", "/": "÷", "<=": "≤", "≦": "≤", ">=": "≥", "≧": "≥"}


def plain(token: str | None) -> Any:
    """Normalised one token at a time: over a whole file, NFKC would turn 第1条① into 第1条1."""
    word = " ".join(unicodedata.normalize("NFKC", token or "").split())
    return _SIGNS.get(word, word)


class _FixedPrice(e.Cell):
    """A row's last cell, where it ends in `in all`."""


class FormulaBuilder:
    """The maker of a formula's nodes. Each method is named for the grammar's rule that it builds."""

    def __init__(self, file: str, first_line: int) -> None:
        self._file, self._lines_before = file, first_line - 1

    def build(self, tree: Tree[Token]) -> e.Node:
        node: e.Node = self._built(tree)
        return node

    def _built(self, tree: Any) -> Any:
        if not isinstance(tree, Tree):
            return tree
        return getattr(self, tree.data)(self._place(tree.meta), *map(self._built, tree.children))

    def _place(self, at: Any) -> Place:
        before = self._lines_before
        return Place(self._file, at.line + before, at.column, at.end_line + before, at.end_column)

    def _parts(self, _: Place, *parts: Any) -> tuple[Any, ...]:
        return parts

    keys = arguments = order = _parts

    def rounded(self, at: Place, operand: e.Expression, mode: Token, step: e.Constant) -> e.Rounded:
        return e.Rounded(at, operand, plain(mode), step)

    def as_if(self, at: Place, operand: e.Expression, *suppositions: e.Supposition) -> e.AsIf:
        return e.AsIf(at, operand, suppositions)

    supposition, next_edition, conditional, on = e.Supposition, e.NextEdition, e.Conditional, e.On

    def aggregate(self, at: Place, word: Token, rows: Any, body: e.Expression) -> e.Aggregate:
        return e.Aggregate(at, word.split()[0], body=body, **rows)

    def counting(self, at: Place, word: Token, rows: Any) -> e.Aggregate:
        operator = plain(word).replace("there is an", "there is a")
        return e.Aggregate(at, operator, body=None, **rows)

    def rows(
        self, _: Place, name: Token, within: Token, alias: Token, span: Any, test: Any
    ) -> dict[str, Any]:
        said = {"rows": plain(name), "within": plain(within).rpartition(" ")[2], "alias": plain(alias)}
        return {**said, "condition": test, **(span or {})}

    def parts_paid(self, _: Place, debt: e.Name, alias: Token, test: Any) -> dict[str, Any]:
        return {"rows": "", "debt": debt, "alias": plain(alias), "condition": test}

    def window(self, _: Place, *ends: e.Expression) -> dict[str, Any]:
        return {"window": ends}

    def last_months(self, _: Place, months: e.Expression) -> dict[str, Any]:
        return {"months": months}

    def peers(self, at: Place, name: Token, within: Token, same: Any, order: Any, test: Any) -> e.Standing:
        return e.Standing(at, "rank", plain(name), plain(within).rpartition(" ")[2], same, order or (), test)

    def same(self, _: Place, key: e.Expression) -> e.Expression:
        return key

    def ordering(self, at: Place, key: e.Expression, descending: Token | None) -> e.Ordering:
        return e.Ordering(at, key, bool(descending))

    def rank(self, at: Place, peers: e.Standing) -> e.Standing:
        return evolve(peers, place=at)

    def running_total(self, at: Place, peers: e.Standing, body: e.Expression) -> e.Standing:
        return evolve(peers, place=at, operator="running total", body=body)

    def share(self, at: Place, amount: e.Expression, peers: e.Standing, *rest: Any) -> e.Standing:
        weight, mode, step = rest
        return evolve(
            peers, place=at, operator="share", amount=amount, body=weight, mode=plain(mode), step=step
        )

    def debt(self, at: Place, amount: e.Expression, order: tuple[e.Ordering, ...]) -> e.Entry:
        return e.Entry(at, "debt", amount, order)

    def payment(self, at: Place, amount: e.Expression, day: e.Expression) -> e.Entry:
        return e.Entry(at, "payment", amount, (e.Ordering(day.place, day, False),))

    previous = e.Previous

    def table(self, at: Place, keys: tuple[e.Expression, ...], *rows: e.Row) -> e.Table:
        return e.Table(at, keys, rows)

    def tiers(self, at: Place, quantity: e.Expression, *rows: e.Row) -> e.Tiers:
        return e.Tiers(at, quantity, rows)

    def fixed_price(self, at: Place, price: e.Expression) -> e.Cell:
        return _FixedPrice(at, (price,))

    def row(self, at: Place, *cells: e.Cell) -> e.Row:
        for cell in (cell for cell in cells[:-1] if isinstance(cell, _FixedPrice)):
            cause = Text(
                "in all は、最後の列の金額に付けます。", "`in all` follows the price, in the last column."
            )
            raise refusal(cell.place, cause, Text.same("| the first 120 kWh | 3,670.40 円 in all |"))
        first, last = cells[0].place, cells[-1]
        if len(last.values) != 1:
            cause = Text("表の最後の列には値を1つ書きます。", "The last column of a table holds one value.")
            cure = Text(
                "値を1つにしてください。桁区切りのカンマは3桁ごとに、空白なしで書きます。",
                "Keep one. In a number, a comma comes before three digits and has no space.",
            )
            raise refusal(last.place, cause, cure)
        place = Place(at.file, first.line, first.column, at.end_line, at.end_column)
        return e.Row(place, cells[:-1], last.values[0], isinstance(last, _FixedPrice))

    def otherwise(self, at: Place) -> e.Cell:
        return e.Cell(at)

    def width(self, at: Place, width: e.Expression) -> e.Cell:
        return e.Cell(at, width=width)

    def band(self, at: Place, over: Token, low: e.Expression, up_to: Token, high: Any) -> e.Cell:
        return e.Cell(at, low=low, low_word=plain(over), high=high, high_word=plain(up_to))

    def band_up_to(self, at: Place, up_to: Token, high: e.Expression) -> e.Cell:
        return e.Cell(at, high=high, high_word=plain(up_to))

    def values(self, at: Place, *values: e.Expression) -> e.Cell:
        return e.Cell(at, values)

    def or_else(self, at: Place, left: e.Expression, right: e.Expression) -> e.Binary:
        return e.Binary(at, "or else", left, right)

    def logical_or(self, at: Place, left: e.Expression, right: e.Expression) -> e.Binary:
        return e.Binary(at, "or", left, right)

    def logical_and(self, at: Place, left: e.Expression, right: e.Expression) -> e.Binary:
        return e.Binary(at, "and", left, right)

    def logical_not(self, at: Place, operand: e.Expression) -> e.Unary:
        return e.Unary(at, "not", operand)

    def compare(self, at: Place, *parts: Any) -> e.Compare:
        return e.Compare(at, tuple(map(plain, parts[1::2])), parts[::2])

    equality = compare

    def given(self, at: Place, operand: e.Expression, word: Token) -> e.Unary:
        return e.Unary(at, plain(word), operand)

    def one_of(self, at: Place, subject: e.Expression, word: Token, options: Any) -> e.OneOf:
        return e.OneOf(at, subject, options, plain(word) == "is not")

    def in_season(self, at: Place, subject: e.Expression, word: Token, *ends: Token) -> e.InSeason:
        first, last = map(self._day_of_year, ends)
        return e.InSeason(at, subject, first, last, plain(word) == "is not")

    def in_band(self, at: Place, subject: e.Expression, word: Token, *band: Any) -> e.InBand:
        return e.InBand(at, subject, self.band(at, *band), plain(word) == "is not")

    def arithmetic(self, at: Place, left: e.Expression, sign: Token, right: e.Expression) -> e.Binary:
        return e.Binary(at, plain(sign), left, right)

    def negative(self, at: Place, _: Token, operand: e.Expression) -> e.Unary:
        return e.Unary(at, "−", operand)

    def bracketed(self, _: Place, inner: e.Expression) -> e.Expression:
        return evolve(inner, bracketed=True)

    def call(self, at: Place, function: Token, arguments: tuple[e.Expression, ...]) -> e.Call:
        return e.Call(at, plain(function), arguments)

    def among(self, at: Place, word: Token, operands: tuple[e.Expression, ...]) -> e.Among:
        return e.Among(at, word.split()[0], operands)

    def name(self, at: Place, first: str, second: str | None) -> e.Name:
        return e.Name(at, plain(second), plain(first)) if second else e.Name(at, plain(first))

    def literal(self, at: Place, token: Token) -> e.Constant:
        text = str(token)
        match token.type:
            case "FLAG":
                return e.Constant(at, text, text == "yes", type=FLAG)
            case "DATE":
                return e.Constant(at, text, self._day(text, token), type=DATE)
            case "MONTH":
                return e.Constant(at, text, dates.month_of(self._day(text + "-01", token)), type=MONTH)
            case "TIME":
                hours, minutes = map(int, text.split(":"))
                if minutes > 59 or hours * 60 + minutes > 24 * 60:
                    cause = Text(f"{text} という時刻はありません。", f"There is no time {text}.")
                    raise refusal(
                        at, cause, Text("0:00 から 24:00 までです。", "Times run from 0:00 to 24:00.")
                    )
                return e.Constant(at, text, hours + Fraction(minutes, 60), "h")
        return written_quantity(at, text)

    def _day_of_year(self, token: Token) -> e.DayOfYear:
        try:
            date = datetime.date.fromisoformat(f"{e.LEAP_YEAR}-{token}")
        except ValueError:
            cause = Text(f"{token} という日はありません。", f"No year has {token}.")
            cure = Text("12-31 のように、月-日の順に書きます。", "Write month-day, as in 12-31.")
            raise refusal(self._place(token), cause, cure) from None
        return date.month, date.day

    def _day(self, text: str, token: Token) -> int:
        try:
            day = dates.day_number(datetime.date.fromisoformat(text))
        except ValueError:
            day = dates.LAST_DAY + 1
        if not dates.FIRST_DAY <= day <= dates.LAST_DAY:
            years = f"{dates.FIRST_YEAR}–{dates.LAST_YEAR}"
            cause = Text(
                f"{token} は {years} 年の暦にありません。", f"{token} is not in the calendar of {years}."
            )
            raise refusal(
                self._place(token), cause, Text("年-月-日の順に書きます。", "Write year-month-day.")
            )
        return day
