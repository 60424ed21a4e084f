"""Lark's parse tree to our syntax tree: one method for each rule of the grammar."""

import datetime
import re
import unicodedata
from fractions import Fraction
from typing import Any

from attrs import evolve
from lark import Token, Tree

from ..values import dates
from ..values.problems import Place, refusal
from ..values.text import NO_TEXT, Text
from ..values.types import DATE, FLAG, MONTH
from . import expressions as e
from . import statements as s

MAX_DIGITS = 40
MENTION = re.compile(r"\{(\w+)(?:\.(\w+))?\}")
_SIGNS = {"-": "−", "▲": "−", "△": "−", "*": "×", "/": "÷", "<=": "≤", "≦": "≤", ">=": "≥", "≧": "≥"}
_QUANTITY = re.compile(r"([0-9,.]+)\s*(.*)")


def _word(token: str | None) -> Any:
    """Normalised one token at a time: over a whole file, NFKC would turn 第1条① into 第1条1."""
    word = " ".join(unicodedata.normalize("NFKC", token or "").split())
    return _SIGNS.get(word, word)


def _string(token: str | None) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token else ""


class Builder:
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

    # Parts of statements

    def label(self, _: Place, ja: Token, en: Token | None) -> Text:
        return Text(_string(ja), _string(en))

    def names(self, _: Place, *names: Token) -> tuple[e.Name, ...]:
        return tuple(e.Name(self._place(name), _word(name)) for name in names)

    def article_ids(self, _: Place, *words: Token | None) -> tuple[str, ...]:
        return tuple(_word(word) for word in words if word)

    closure = article_ids

    def _parts(self, _: Place, *parts: Any) -> tuple[Any, ...]:
        return parts

    fields = keys = arguments = exception = condition = rows = _parts

    def grain(self, _: Place, name: Token) -> str:
        return str(_word(name))

    def readings(self, _: Place, names: tuple[e.Name, ...]) -> tuple[e.Name, ...]:
        return names

    def option(self, at: Place, name: Token, label: Text | None) -> s.Option:
        return s.Option(at, _word(name), label or NO_TEXT)

    def field(self, at: Place, name: Token, label: Text | None, *rest: Any) -> s.FieldDeclaration:
        whole, type_name, *limits = rest
        return s.FieldDeclaration(at, _word(name), label or NO_TEXT, bool(whole), _word(type_name), *limits)

    # Statements

    def terms(self, at: Place, name: Token, title: Text | None, day: Token | None) -> s.Header:
        return s.Header(at, "terms", _word(name), title or NO_TEXT, self._day(day, day) if day else None)

    def module(self, at: Place, name: Token, title: Text | None) -> s.Header:
        return s.Header(at, "module", _word(name), title or NO_TEXT)

    def numbering(self, at: Place, prefix: Token | None, *patterns: Token) -> s.Numbering:
        return s.Numbering(at, _word(prefix), tuple(map(_string, patterns)))

    def article(self, at: Place, id: Token, label: Token, heading: Text | None, nothing: Token) -> s.Article:
        return s.Article(at, _word(id), _string(label), heading or NO_TEXT, bool(nothing))

    def use(self, at: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(at, "use", names)

    def report(self, at: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(at, "report", names)

    def unit(self, at: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(at, "unit", names)

    def either(self, at: Place, *names: Token) -> s.Listing:
        return s.Listing(at, "either", self.names(at, *names))

    def reference(self, at: Place, articles: tuple[str, ...], fault: Text | None) -> s.Reference:
        return s.Reference(at, articles, fault or NO_TEXT)

    def choice(self, at: Place, name: Token, *options: s.Option) -> s.ChoiceDeclaration:
        return s.ChoiceDeclaration(at, _word(name), options)

    def calendar(self, at: Place, name: Token, label: Text | None, *closures: Any) -> s.CalendarDeclaration:
        return s.CalendarDeclaration(at, _word(name), label or NO_TEXT, closures)

    def attribute(self, at: Place, field: s.FieldDeclaration) -> s.AttributeDeclaration:
        return s.AttributeDeclaration(at, field)

    def event(
        self, at: Place, name: Token, label: Text | None, role: Token, fields: Any
    ) -> s.EventDeclaration:
        return s.EventDeclaration(at, _word(name), label or NO_TEXT, _word(role), fields or ())

    def input(self, at: Place, field: s.FieldDeclaration, grain: str | None, by: Token) -> s.InputDeclaration:
        return s.InputDeclaration(at, field, grain or "", _word(by))

    def reading(self, at: Place, name: Token, label: Text | None, *options: s.Option) -> s.ReadingDeclaration:
        return s.ReadingDeclaration(at, _word(name), label or NO_TEXT, options)

    def rule(self, at: Place, exception: Any, name: Token, label: Text | None, *rest: Any) -> s.Rule:
        grain, condition, value, readings = rest
        overrides, exception_condition = exception or ((), None)
        word, test = condition or ("", None)
        if exception_condition:
            test = e.Binary(at, "and", exception_condition, test) if test else exception_condition
        only = word.startswith("only")
        return s.Rule(
            at, _word(name), label or NO_TEXT, grain or "", overrides, test, only, value, readings or ()
        )

    def adjustment(
        self, at: Place, figure: Token, name: Token, label: Text | None, *rest: Any
    ) -> s.Adjustment:
        after, condition, value, readings = rest
        test = condition[1] if condition else None
        return s.Adjustment(
            at, _word(figure), _word(name), label or NO_TEXT, _word(after), test, value, readings or ()
        )

    def refusal(self, at: Place, grain: str | None, _: Token, test: e.Expression, *rest: Any) -> s.Refusal:
        because, readings = rest
        mentions = dict.fromkeys(MENTION.findall(because.ja + because.en))
        mentioned = tuple(self.name(at, first, second) for first, second in mentions)
        return s.Refusal(at, grain or "", test, because, readings or (), mentioned)

    def period(self, at: Place) -> s.BillingPeriod:
        return s.BillingPeriod(at)

    def split(self, at: Place, grain: str, day: e.Expression) -> s.Cut:
        return s.Cut(at, "split segments", grain, day)

    def turn(self, at: Place, grain: str, day: e.Expression) -> s.Cut:
        return s.Cut(at, "turn periods", grain, day)

    # Expressions

    def rounded(self, at: Place, operand: e.Expression, mode: Token, step: e.Constant) -> e.Rounded:
        return e.Rounded(at, operand, _word(mode), step)

    def as_if(self, at: Place, operand: e.Expression, *suppositions: e.Supposition) -> e.AsIf:
        return e.AsIf(at, operand, suppositions)

    supposition, next_edition, conditional, on = e.Supposition, e.NextEdition, e.Conditional, e.On

    def aggregate(self, at: Place, word: Token, rows: Any, body: e.Expression) -> e.Aggregate:
        return e.Aggregate(at, word.split()[0], _word(rows[0]), _word(rows[1]), rows[2], body)

    def counting(self, at: Place, word: Token, rows: Any) -> e.Aggregate:
        operator = _word(word).replace("there is an", "there is a")
        return e.Aggregate(at, operator, _word(rows[0]), _word(rows[1]), rows[2], None)

    def table(self, at: Place, keys: tuple[e.Expression, ...], *rows: e.Row) -> e.Table:
        return e.Table(at, keys, rows)

    def tiers(self, at: Place, quantity: e.Expression, *rows: e.Row) -> e.Tiers:
        return e.Tiers(at, quantity, rows)

    def row(self, at: Place, *cells: e.Cell) -> e.Row:
        first, last = cells[0].place, cells[-1]
        if len(last.values) != 1:
            cause = Text("表の最後の列には値を1つ書きます。", "The last column of a table holds one value.")
            cure = Text(
                "値を1つにしてください。桁区切りのカンマは3桁ごとに、空白なしで書きます。",
                "Keep one. In a number, a comma comes before three digits and has no space.",
            )
            raise refusal(last.place, cause, cure)
        place = Place(at.file, first.line, first.column, at.end_line, at.end_column)
        return e.Row(place, cells[:-1], last.values[0])

    def otherwise(self, at: Place) -> e.Cell:
        return e.Cell(at)

    def width(self, at: Place, width: e.Expression) -> e.Cell:
        return e.Cell(at, width=width)

    def band(self, at: Place, over: Token, low: e.Expression, up_to: Token, high: Any) -> e.Cell:
        return e.Cell(at, low=low, low_word=_word(over), high=high, high_word=_word(up_to))

    def band_up_to(self, at: Place, up_to: Token, high: e.Expression) -> e.Cell:
        return e.Cell(at, high=high, high_word=_word(up_to))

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
        return e.Compare(at, tuple(map(_word, parts[1::2])), parts[::2])

    equality = compare

    def given(self, at: Place, operand: e.Expression, word: Token) -> e.Unary:
        return e.Unary(at, _word(word), operand)

    def one_of(self, at: Place, subject: e.Expression, word: Token, options: Any) -> e.OneOf:
        return e.OneOf(at, subject, options, _word(word) == "is not")

    def arithmetic(self, at: Place, left: e.Expression, sign: Token, right: e.Expression) -> e.Binary:
        return e.Binary(at, _word(sign), left, right)

    def negative(self, at: Place, _: Token, operand: e.Expression) -> e.Unary:
        return e.Unary(at, "−", operand)

    def bracketed(self, _: Place, inner: e.Expression) -> e.Expression:
        return evolve(inner, bracketed=True)

    def call(self, at: Place, function: Token, arguments: tuple[e.Expression, ...]) -> e.Call:
        return e.Call(at, _word(function), arguments)

    def among(self, at: Place, word: Token, operands: tuple[e.Expression, ...]) -> e.Among:
        return e.Among(at, word.split()[0], operands)

    def name(self, at: Place, first: str, second: str | None) -> e.Name:
        return e.Name(at, _word(second), _word(first)) if second else e.Name(at, _word(first))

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
        digits, unit = _QUANTITY.findall(text)[0]
        if len(digits) > MAX_DIGITS:
            raise refusal(
                at, Text(f"数は {MAX_DIGITS} 桁までです。", f"A number has at most {MAX_DIGITS} digits.")
            )
        unit = re.sub(r"\byen\b", "円", _word(unit))
        spelled = digits + unit if unit in ("", "%") else f"{digits} {unit}"
        return e.Constant(at, spelled, Fraction(digits.replace(",", "")), unit)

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
