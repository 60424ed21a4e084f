"""Lark's parse tree of a statement to our syntax tree: one method for each rule of the grammar."""

import re
from typing import Any

from attrs import evolve
from lark import Token

from ...values.problems import Place
from ...values.text import NO_TEXT, Label, Text
from . import expressions as e
from . import statements as s
from .building_formulas import FormulaBuilder, plain


def _string(token: str | None) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token else ""


class StatementBuilder(FormulaBuilder):
    """The maker of a statement's nodes. Each method is named for the grammar's rule that it builds."""

    # Parts of statements

    def label(self, _: Place, ja: Token, en: Token | None) -> Text:
        return Text(_string(ja), _string(en))

    def label_and_others(self, _: Place, label: Text, *others: Token) -> Text:
        return Label(label.ja, label.en, tuple(map(_string, others)))

    def names(self, _: Place, *names: Token) -> tuple[e.Name, ...]:
        return tuple(e.Name(self._place(name), plain(name)) for name in names)

    def article_ids(self, _: Place, *ids: Token) -> tuple[str, ...]:
        return tuple(map(plain, ids))

    def closure(self, _: Place, first: Token, last: Token | None = None) -> tuple[str, ...]:
        if first.type == "NAME":
            return (plain(first),)
        return tuple("{:02}-{:02}".format(*self._day_of_year(day)) for day in (first, last) if day)

    fields = given_values = exception = condition = FormulaBuilder._parts

    def grain(self, _: Place, name: Token) -> str:
        return str(plain(name))

    def readings(self, _: Place, names: tuple[e.Name, ...]) -> tuple[e.Name, ...]:
        return names

    def option(self, at: Place, name: Token, label: Text | None) -> s.Option:
        return s.Option(at, plain(name), label or NO_TEXT)

    def field(self, at: Place, name: Token, label: Text | None, *rest: Any) -> s.FieldDeclaration:
        whole, type_name, *limits = rest
        return s.FieldDeclaration(at, plain(name), label or NO_TEXT, bool(whole), plain(type_name), *limits)

    # Statements

    def terms(self, at: Place, name: Token, title: Text | None, day: Token | None) -> s.Header:
        return s.Header(at, "terms", plain(name), title or NO_TEXT, self._day(day, day) if day else None)

    def module(self, at: Place, name: Token, title: Text | None) -> s.Header:
        return s.Header(at, "module", plain(name), title or NO_TEXT)

    def numbering(self, at: Place, prefix: Token | None, *patterns: Token) -> s.Numbering:
        return s.Numbering(at, plain(prefix), tuple(map(_string, patterns)))

    def article(self, at: Place, id: Token, label: Token, heading: Text | None, mark: Token) -> s.Article:
        to_do = bool(mark) and mark.type == "TO_DO"
        nothing = bool(mark) and not to_do
        return s.Article(at, plain(id), _string(label), heading or NO_TEXT, nothing, to_do=to_do)

    def omission(self, at: Place, *parts: Any) -> s.Omission:
        *pieces, because = parts
        return s.Omission(at, tuple(map(_string, pieces)), because)

    def use(self, at: Place, names: tuple[e.Name, ...], given: tuple[s.Rule, ...] | None) -> s.Listing:
        return s.Listing(at, "use", names, given or ())

    def given_value(self, at: Place, name: Token, value: e.Expression) -> s.Rule:
        return s.Rule(at, plain(name), NO_TEXT, "", (), None, False, value, ())

    def parameter(self, at: Place, field: s.FieldDeclaration, grain: str | None) -> s.ParameterDeclaration:
        return s.ParameterDeclaration(at, field, grain or "")

    def local(self, at: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(at, "local", names)

    def report(self, at: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(at, "report", names)

    def unit(self, at: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(at, "unit", names)

    def either(self, at: Place, *names: Token) -> s.Listing:
        return s.Listing(at, "either", self.names(at, *names))

    def reference(self, at: Place, articles: tuple[str, ...], fault: Text | None) -> s.Reference:
        return s.Reference(at, articles, fault or NO_TEXT)

    def choice(self, at: Place, name: Token, *options: s.Option) -> s.ChoiceDeclaration:
        return s.ChoiceDeclaration(at, plain(name), options)

    def calendar(self, at: Place, name: Token, label: Text | None, *closures: Any) -> s.CalendarDeclaration:
        return s.CalendarDeclaration(at, plain(name), label or NO_TEXT, closures)

    def attribute(self, at: Place, field: s.FieldDeclaration) -> s.AttributeDeclaration:
        return s.AttributeDeclaration(at, field)

    def event(
        self,
        at: Place,
        name: Token,
        label: Text | None,
        role: Token,
        repeats: Token | None,
        fields: Any,
        *columns: s.TableColumn,
    ) -> s.EventDeclaration:
        return s.EventDeclaration(
            at, plain(name), label or NO_TEXT, plain(role), fields or (), columns, bool(repeats)
        )

    def table_column(self, at: Place, name: Token, label: Text | None, gives: Token) -> s.TableColumn:
        return s.TableColumn(at, plain(name), label or NO_TEXT, plain(gives))

    def input(self, at: Place, field: s.FieldDeclaration, grain: str | None, by: Token) -> s.InputDeclaration:
        return s.InputDeclaration(at, field, grain or "", plain(by))

    def sheet(self, at: Place, name: Token, label: Text | None, *rest: Any) -> s.SheetDeclaration:
        grain, keys, fields = rest
        return s.SheetDeclaration(at, plain(name), label or NO_TEXT, grain or "", keys or (), fields)

    def reading(self, at: Place, name: Token, label: Text | None, *options: s.Option) -> s.ReadingDeclaration:
        return s.ReadingDeclaration(at, plain(name), label or NO_TEXT, options)

    def rule(self, at: Place, exception: Any, name: Token, label: Text | None, *rest: Any) -> s.Rule:
        grain, condition, value, readings = rest
        overrides, exception_condition = exception or ((), None)
        word, test = condition or ("", None)
        if exception_condition:
            test = e.Binary(at, "and", exception_condition, test) if test else exception_condition
        only = word.startswith("only")
        return s.Rule(
            at, plain(name), label or NO_TEXT, grain or "", overrides, test, only, value, readings or ()
        )

    def adjustment(
        self, at: Place, figure: Token, name: Token, label: Text | None, *rest: Any
    ) -> s.Adjustment:
        after, condition, value, readings = rest
        test = condition[1] if condition else None
        return s.Adjustment(
            at, plain(figure), plain(name), label or NO_TEXT, plain(after), test, value, readings or ()
        )

    def refusal(self, at: Place, grain: str | None, _: Token, test: e.Expression, *rest: Any) -> s.Refusal:
        because, readings = rest
        mentions = dict.fromkeys(s.MENTION.findall(because.ja + because.en))
        mentioned = tuple(self.name(at, first, second) for first, second in mentions)
        return s.Refusal(at, grain or "", test, because, readings or (), mentioned)

    def warning(self, at: Place, code: Token | None, *rest: Any) -> s.Refusal:
        return evolve(self.refusal(at, *rest), keyword="warn", code=plain(code))

    def period(self, at: Place) -> s.BillingPeriod:
        return s.BillingPeriod(at)

    def split(self, at: Place, grain: str, day: e.Expression) -> s.Cut:
        return s.Cut(at, "split segments", grain, day)

    def turn(self, at: Place, grain: str, day: e.Expression) -> s.Cut:
        return s.Cut(at, "turn periods", grain, day)
