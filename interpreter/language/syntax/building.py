"""Turns Lark's parse tree of a statement into our syntax tree, by one method for each grammar rule."""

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
    """The text inside a quoted string, without its escapes."""
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token else ""


class StatementBuilder(FormulaBuilder):
    """The maker of a statement's nodes. Its methods follow the grammar, as `FormulaBuilder`'s do."""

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

    def option(self, place: Place, name: Token, label: Text | None) -> s.Option:
        return s.Option(place, plain(name), label or NO_TEXT)

    def field(self, place: Place, name: Token, label: Text | None, *rest: Any) -> s.FieldDeclaration:
        whole, type_name, *limits = rest
        return s.FieldDeclaration(
            place, plain(name), label or NO_TEXT, bool(whole), plain(type_name), *limits
        )

    # Statements

    def terms(self, place: Place, name: Token, title: Text | None, day: Token | None) -> s.Header:
        return s.Header(place, "terms", plain(name), title or NO_TEXT, self._day(day, day) if day else None)

    def module(self, place: Place, name: Token, title: Text | None) -> s.Header:
        return s.Header(place, "module", plain(name), title or NO_TEXT)

    def numbering(self, place: Place, prefix: Token | None, *patterns: Token) -> s.Numbering:
        return s.Numbering(place, plain(prefix), tuple(map(_string, patterns)))

    def article(self, place: Place, id: Token, label: Token, heading: Text | None, mark: Token) -> s.Article:
        to_do = bool(mark) and mark.type == "TO_DO"
        nothing = bool(mark) and not to_do
        return s.Article(place, plain(id), _string(label), heading or NO_TEXT, nothing, to_do=to_do)

    def omission(self, place: Place, *parts: Any) -> s.Omission:
        *pieces, because = parts
        return s.Omission(place, tuple(map(_string, pieces)), because)

    def law_mark(
        self, place: Place, law: Token, causes: tuple[e.Name, ...] | None, because: Text
    ) -> s.LawMark:
        return s.LawMark(place, plain(law), tuple(cause.name for cause in causes or ()), because)

    def use(self, place: Place, names: tuple[e.Name, ...], given: tuple[s.Rule, ...] | None) -> s.Listing:
        return s.Listing(place, "use", names, given or ())

    def given_value(self, place: Place, name: Token, value: e.Expression) -> s.Rule:
        return s.Rule.unconditional(place, plain(name), NO_TEXT, "", value)

    def parameter(self, place: Place, field: s.FieldDeclaration, grain: str | None) -> s.ParameterDeclaration:
        return s.ParameterDeclaration(place, field, grain or "")

    def local(self, place: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(place, "local", names)

    def report(self, place: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(place, "report", names)

    def unit(self, place: Place, names: tuple[e.Name, ...]) -> s.Listing:
        return s.Listing(place, "unit", names)

    def either(self, place: Place, *names: Token) -> s.Listing:
        return s.Listing(place, "either", self.names(place, *names))

    def reference(self, place: Place, articles: tuple[str, ...], fault: Text | None) -> s.Reference:
        return s.Reference(place, articles, fault or NO_TEXT)

    def choice(self, place: Place, name: Token, *options: s.Option) -> s.ChoiceDeclaration:
        return s.ChoiceDeclaration(place, plain(name), options)

    def calendar(
        self, place: Place, name: Token, label: Text | None, *closures: Any
    ) -> s.CalendarDeclaration:
        return s.CalendarDeclaration(place, plain(name), label or NO_TEXT, closures)

    def attribute(self, place: Place, field: s.FieldDeclaration) -> s.AttributeDeclaration:
        return s.AttributeDeclaration(place, field)

    def event(
        self,
        place: Place,
        name: Token,
        label: Text | None,
        role: Token,
        repeats: Token | None,
        fields: Any,
        *columns: s.TableColumn,
    ) -> s.EventDeclaration:
        return s.EventDeclaration(
            place, plain(name), label or NO_TEXT, plain(role), fields or (), columns, bool(repeats)
        )

    def table_column(self, place: Place, name: Token, label: Text | None, gives: Token) -> s.TableColumn:
        return s.TableColumn(place, plain(name), label or NO_TEXT, plain(gives))

    def input(
        self, place: Place, field: s.FieldDeclaration, grain: str | None, by: Token
    ) -> s.InputDeclaration:
        return s.InputDeclaration(place, field, grain or "", plain(by))

    def sheet(self, place: Place, name: Token, label: Text | None, *rest: Any) -> s.SheetDeclaration:
        grain, keys, fields = rest
        return s.SheetDeclaration(place, plain(name), label or NO_TEXT, grain or "", keys or (), fields)

    def reading(
        self, place: Place, name: Token, label: Text | None, *options: s.Option
    ) -> s.ReadingDeclaration:
        return s.ReadingDeclaration(place, plain(name), label or NO_TEXT, options)

    def rule(self, place: Place, exception: Any, name: Token, label: Text | None, *rest: Any) -> s.Rule:
        grain, condition, value, readings = rest
        overrides, exception_condition = exception or ((), None)
        word, test = condition or ("", None)
        if exception_condition:  # `notwithstanding …, when A` and the rule's own `when B` must both hold.
            test = e.Binary(place, "and", exception_condition, test) if test else exception_condition
        only = word.startswith("only")
        return s.Rule(
            place, plain(name), label or NO_TEXT, grain or "", overrides, test, only, value, readings or ()
        )

    def adjustment(
        self, place: Place, figure: Token, name: Token, label: Text | None, *rest: Any
    ) -> s.Adjustment:
        after, condition, value, readings = rest
        test = condition[1] if condition else None
        return s.Adjustment(
            place, plain(figure), plain(name), label or NO_TEXT, plain(after), test, value, readings or ()
        )

    def refusal(self, place: Place, grain: str | None, _: Token, test: e.Expression, *rest: Any) -> s.Refusal:
        because, readings = rest
        mentions = dict.fromkeys(s.MENTION.findall(because.ja + because.en))
        mentioned = tuple(self.name(place, first, second) for first, second in mentions)
        return s.Refusal(place, grain or "", test, because, readings or (), mentioned)

    def warning(self, place: Place, code: Token | None, *rest: Any) -> s.Refusal:
        return evolve(self.refusal(place, *rest), keyword="warn", code=plain(code))

    def period(self, place: Place) -> s.BillingPeriod:
        return s.BillingPeriod(place)

    def split(self, place: Place, grain: str, day: e.Expression) -> s.Cut:
        return s.Cut(place, "split segments", grain, day)

    def turn(self, place: Place, grain: str, day: e.Expression) -> s.Cut:
        return s.Cut(place, "turn periods", grain, day)
