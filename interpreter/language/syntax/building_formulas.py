"""Turns Lark's parse tree of a formula into our syntax tree, with one method for each rule of the grammar."""

import datetime
import re
import unicodedata
from fractions import Fraction
from typing import Any

from attrs import evolve
from lark import Token, Tree

from ...files.limits import MAX_DIGITS
from ...values import dates
from ...values.problems import Place, refusal
from ...values.text import Text
from ...values.types import DATE, FLAG, MONTH
from ...values.units import parse_unit
from . import expressions as e

_SIGNS = {"-": "−", "▲": "−", "△": "−", "*": "×", "/": "÷", "<=": "≤", "≦": "≤", ">=": "≥", "≧": "≥"}
_QUANTITY = re.compile(r"([0-9,.]+)(\s*)(.*)")
# 1,180円96銭5厘/kWh, of which any part may be missing
_COINS = re.compile(r"(?:([0-9,.]+)円)?(?:([0-9,.]+)銭)?(?:([0-9]+)厘)?(/.+)?")
_IN_A_YEN = (1, 100, 1000)
"""How many 円, 銭 and 厘 make one yen."""


def plain(token: str | None) -> Any:
    """A token in its one plain spelling: `＜＝` becomes `≤`, and a missing token becomes "".

    Each token is normalised alone, since over a whole file NFKC would turn 第1条① into 第1条1.
    """
    word = " ".join(unicodedata.normalize("NFKC", token or "").split())
    return _SIGNS.get(word, word)


class _FixedPrice(e.Cell):
    """A row's last cell, where it ends in `in all`."""


class FormulaBuilder:
    """The maker of a formula's nodes.

    Each method is named for the rule of the grammar that it builds. It is given the rule's place, and then
    the rule's parts, already built. An optional part that is missing is None.
    """

    def __init__(self, file: str, first_line: int) -> None:
        self._file = file
        self._lines_before = first_line - 1

    def build(self, tree: Tree[Token]) -> e.Node:
        """The syntax tree of one statement."""
        node: e.Node = self._node_of(tree)
        return node

    def _node_of(self, tree: Any) -> Any:
        if not isinstance(tree, Tree):
            return tree
        return getattr(self, tree.data)(self._place(tree.meta), *map(self._node_of, tree.children))

    def _place(self, span: Any) -> Place:
        """The place in the file of a token or a rule, whose lines Lark counts from the statement's first."""
        before = self._lines_before
        return Place(self._file, span.line + before, span.column, span.end_line + before, span.end_column)

    def _parts(self, _: Place, *parts: Any) -> tuple[Any, ...]:
        return parts

    keys = arguments = order = _parts

    def rounded(self, place: Place, operand: e.Expression, mode: Token, step: e.Constant) -> e.Rounded:
        return e.Rounded(place, operand, plain(mode), step)

    def as_if(self, place: Place, operand: e.Expression, *suppositions: e.Supposition) -> e.AsIf:
        return e.AsIf(place, operand, suppositions)

    # These nodes take the rule's parts just as they come.
    supposition = e.Supposition
    next_edition = e.NextEdition
    conditional = e.Conditional
    on = e.On
    previous = e.Previous

    def aggregate(self, place: Place, word: Token, rows: Any, body: e.Expression) -> e.Aggregate:
        return e.Aggregate(place, word.split()[0], body=body, **rows)

    def counting(self, place: Place, word: Token, rows: Any) -> e.Aggregate:
        operator = plain(word).replace("there is an", "there is a")
        return e.Aggregate(place, operator, body=None, **rows)

    def rows(
        self, _: Place, name: Token, within: Token, alias: Token, span: Any, test: Any
    ) -> dict[str, Any]:
        """The fields of an `Aggregate` that say which rows it ranges over."""
        fields = {"rows": plain(name), "within": plain(within).rpartition(" ")[2], "alias": plain(alias)}
        return {**fields, "condition": test, **(span or {})}

    def parts_paid(self, _: Place, debt: e.Name, alias: Token, test: Any) -> dict[str, Any]:
        return {"rows": "", "debt": debt, "alias": plain(alias), "condition": test}

    def window(self, _: Place, *ends: e.Expression) -> dict[str, Any]:
        return {"window": ends}

    def last_months(self, _: Place, months: e.Expression) -> dict[str, Any]:
        return {"months": months}

    def peers(self, place: Place, name: Token, within: Token, same: Any, order: Any, test: Any) -> e.Standing:
        """The rows of a rank, a running total or a share, as a rank. The other two amend it."""
        return e.Standing(
            place, "rank", plain(name), plain(within).rpartition(" ")[2], same, order or (), test
        )

    def same(self, _: Place, key: e.Expression) -> e.Expression:
        return key

    def ordering(self, place: Place, key: e.Expression, descending: Token | None) -> e.Ordering:
        return e.Ordering(place, key, bool(descending))

    def rank(self, place: Place, peers: e.Standing) -> e.Standing:
        return evolve(peers, place=place)

    def running_total(self, place: Place, peers: e.Standing, body: e.Expression) -> e.Standing:
        return evolve(peers, place=place, operator="running total", body=body)

    def share(self, place: Place, amount: e.Expression, peers: e.Standing, *rest: Any) -> e.Standing:
        weight, mode, step = rest
        return evolve(
            peers, place=place, operator="share", amount=amount, body=weight, mode=plain(mode), step=step
        )

    def debt(self, place: Place, amount: e.Expression, order: tuple[e.Ordering, ...]) -> e.Entry:
        return e.Entry(place, "debt", amount, order)

    def payment(self, place: Place, amount: e.Expression, day: e.Expression) -> e.Entry:
        return e.Entry(place, "payment", amount, (e.Ordering(day.place, day, False),))

    def table(self, place: Place, keys: tuple[e.Expression, ...], *rows: e.Row) -> e.Table:
        return e.Table(place, keys, rows)

    def tiers(self, place: Place, quantity: e.Expression, *rows: e.Row) -> e.Tiers:
        return e.Tiers(place, quantity, rows)

    def fixed_price(self, place: Place, price: e.Expression) -> e.Cell:
        return _FixedPrice(place, (price,))

    def row(self, place: Place, *cells: e.Cell) -> e.Row:
        if misplaced := [cell for cell in cells[:-1] if isinstance(cell, _FixedPrice)]:
            cause = Text(
                "in all は、最後の列の金額に付けます。", "`in all` follows the price, in the last column."
            )
            raise refusal(misplaced[0].place, cause, Text.same("| the first 120 kWh | 3,670.40 円 in all |"))
        last = cells[-1]
        if len(last.values) != 1:
            cause = Text("表の最後の列には値を1つ書きます。", "The last column of a table holds one value.")
            cure = Text(
                "値を1つにしてください。桁区切りのカンマは3桁ごとに、空白なしで書きます。",
                "Keep one. In a number, a comma comes before three digits and has no space.",
            )
            raise refusal(last.place, cause, cure)
        # The row's own token starts at the end of the line before.
        from_first_cell = evolve(place, line=cells[0].place.line, column=cells[0].place.column)
        return e.Row(from_first_cell, cells[:-1], last.values[0], isinstance(last, _FixedPrice))

    def otherwise(self, place: Place) -> e.Cell:
        return e.Cell(place)

    def width(self, place: Place, width: e.Expression) -> e.Cell:
        return e.Cell(place, width=width)

    def band(self, place: Place, over: Token, low: e.Expression, up_to: Token, high: Any) -> e.Cell:
        return e.Cell(place, low=low, low_word=plain(over), high=high, high_word=plain(up_to))

    def band_up_to(self, place: Place, up_to: Token, high: e.Expression) -> e.Cell:
        return e.Cell(place, high=high, high_word=plain(up_to))

    def values(self, place: Place, *values: e.Expression) -> e.Cell:
        return e.Cell(place, values)

    def or_else(self, place: Place, left: e.Expression, right: e.Expression) -> e.Binary:
        return e.Binary(place, "or else", left, right)

    def logical_or(self, place: Place, left: e.Expression, right: e.Expression) -> e.Binary:
        return e.Binary(place, "or", left, right)

    def logical_and(self, place: Place, left: e.Expression, right: e.Expression) -> e.Binary:
        return e.Binary(place, "and", left, right)

    def logical_not(self, place: Place, operand: e.Expression) -> e.Unary:
        return e.Unary(place, "not", operand)

    def compare(self, place: Place, *parts: Any) -> e.Compare:
        return e.Compare(place, tuple(map(plain, parts[1::2])), parts[::2])

    equality = compare

    def given(self, place: Place, operand: e.Expression, word: Token) -> e.Unary:
        return e.Unary(place, plain(word), operand)

    def one_of(self, place: Place, subject: e.Expression, word: Token, options: Any) -> e.OneOf:
        return e.OneOf(place, subject, options, plain(word) == "is not")

    def in_season(self, place: Place, subject: e.Expression, word: Token, *ends: Token) -> e.InSeason:
        first, last = map(self._day_of_year, ends)
        return e.InSeason(place, subject, first, last, plain(word) == "is not")

    def in_band(self, place: Place, subject: e.Expression, word: Token, *band: Any) -> e.InBand:
        return e.InBand(place, subject, self.band(place, *band), plain(word) == "is not")

    def arithmetic(self, place: Place, left: e.Expression, sign: Token, right: e.Expression) -> e.Binary:
        return e.Binary(place, plain(sign), left, right)

    def negative(self, place: Place, _: Token, operand: e.Expression) -> e.Unary:
        return e.Unary(place, "−", operand)

    def bracketed(self, _: Place, inner: e.Expression) -> e.Expression:
        return evolve(inner, bracketed=True)

    def call(self, place: Place, function: Token, arguments: tuple[e.Expression, ...]) -> e.Call:
        return e.Call(place, plain(function), arguments)

    def among(self, place: Place, word: Token, operands: tuple[e.Expression, ...]) -> e.Among:
        return e.Among(place, word.split()[0], operands)

    def name(self, place: Place, first: str, second: str | None) -> e.Name:
        return e.Name(place, plain(second), plain(first)) if second else e.Name(place, plain(first))

    def literal(self, place: Place, token: Token) -> e.Constant:
        text = str(token)
        match token.type:
            case "FLAG":
                return e.Constant(place, text, text == "yes", type=FLAG)
            case "DATE":
                return e.Constant(place, text, self._day(text, token), type=DATE)
            case "MONTH":
                return e.Constant(place, text, dates.month_of(self._day(text + "-01", token)), type=MONTH)
            case "TIME":
                return _time_of_day(place, text)
        return _quantity(place, text)

    def _day_of_year(self, token: Token) -> e.DayOfYear:
        try:
            date = datetime.date.fromisoformat(f"{e.LEAP_YEAR}-{token}")
        except ValueError:
            cause = Text(f"{token} という日はありません。", f"No year has {token}.")
            cure = Text("12-31 のように、月-日の順に書きます。", "Write month-day, as in 12-31.")
            raise refusal(self._place(token), cause, cure) from None
        return date.month, date.day

    def _day(self, text: str, token: Token) -> int:
        """The day number of an ISO date. A fault is reported at the token that it was made from."""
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


def _quantity(place: Place, text: str) -> e.Constant:
    """A number with its unit as a clause writes it, such as `1,180.96 円` or `16銭5厘`."""
    digits, space, unit = _QUANTITY.findall(text)[0]
    if len(digits) > MAX_DIGITS:
        cause = Text(f"数は {MAX_DIGITS} 桁までです。", f"A number has at most {MAX_DIGITS} digits.")
        raise refusal(place, cause, Text("桁数を確かめてください。", "Check the number."))
    unit = re.sub(r"\byen\b", "円", " ".join(unicodedata.normalize("NFKC", unit).split()))
    coins = _COINS.fullmatch(digits + "".join(unit.split()))
    if coins and sum(1 for count in coins.group(1, 2, 3) if count) > 1:
        return _in_coins(place, coins)
    # 30分使用量 is a label, and a space would hide that.
    may_be_label = not (space or unit.isascii() or "/" in unit or parse_unit(unit))
    spelled = digits + unit if unit in ("", "%") or may_be_label else f"{digits} {unit}"
    return e.Constant(place, spelled, Fraction(digits.replace(",", "")), unit)


def _in_coins(place: Place, coins: re.Match[str]) -> e.Constant:
    """An amount that is written in two or three of 円, 銭 and 厘."""
    parts = [(count, each) for count, each in zip(coins.groups(), _IN_A_YEN, strict=False) if count]
    value = Fraction(0)
    larger = 0  # How many of the coin before make one yen. 100銭 after 円 is a slip.
    for count, in_a_yen in parts:
        if "." in count or (larger and Fraction(int(count), in_a_yen) >= Fraction(1, larger)):
            raise refusal(
                place,
                Text(f"{coins[0]} という金額は読めません。", f"{coins[0]} is not an amount."),
                Text(
                    "1円50銭5厘 のように、整数で書きます。銭は 99 まで、厘は 9 までです。",
                    "Write whole numbers, as in 1円50銭5厘: at most 99 銭 and 9 厘.",
                ),
            )
        value += Fraction(int(count.replace(",", "")), in_a_yen)
        larger = in_a_yen
    return e.Constant(place, coins[0], value, "円" + (coins[4] or ""))


def _time_of_day(place: Place, text: str) -> e.Constant:
    """A time such as `8:30`, as hours since midnight."""
    hours, minutes = map(int, text.split(":"))
    if minutes > 59 or hours * 60 + minutes > 24 * 60:
        cause = Text(f"{text} という時刻はありません。", f"There is no time {text}.")
        raise refusal(place, cause, Text("0:00 から 24:00 までです。", "Times run from 0:00 to 24:00."))
    return e.Constant(place, text, hours + Fraction(minutes, 60), "h")
