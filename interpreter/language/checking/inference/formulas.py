"""Resolves the names in an expression and works out its type, reporting each fault once."""

from collections.abc import Collection, Iterable
from fractions import Fraction
from itertools import chain
from typing import assert_never

from attrs import evolve

from ....values.problems import Place, YakkanError
from ....values.text import NO_TEXT, Text, suggestion
from ....values.types import AMOUNT, FLAG, NUMBER, UNKNOWN, Type
from ....values.units import UNIT_NAMES, parse_unit
from ...findings import Findings
from ...model import Clause
from ...printer.one_line import printed
from ...syntax import expressions as e
from ...syntax.mistakes import words
from ...syntax.mistakes.forms import through_a_figure
from ...vocabulary import Vocabulary
from ..labels import ambiguity, label_words
from . import calls, gathering, lookups, operators, standings
from .mismatches import wrong_kind, wrong_type
from .operators import ORDERED
from .price_tables import TableInference
from .scopes import NameResolver, Scope


class TypeInference:
    """The resolver of names and types in the formulas of one statement."""

    def __init__(
        self,
        names: NameResolver,
        vocabulary: Vocabulary,
        findings: Findings,
        clause: Clause,
        readable: Collection[str] | None,
    ) -> None:
        """`readable` are the figures known to be checked before this statement; None for all."""
        self.vocabulary, self.findings = vocabulary, findings
        self._names, self._clause, self._readable = names, clause, readable
        self._said: set[Text] = set()
        self._misplaced = False

    def error(self, place: Place, cause: Text, cure: Text) -> None:
        self.findings.error(place, cause, cure, self._clause)

    def unknown(
        self, name: str, place: Place, cause: Text, known: Iterable[str], cure: Text = NO_TEXT
    ) -> None:
        if cause not in self._said:
            self._said.add(cause)
            self.findings.unknown(name, place, cause, known, self._clause, cure)

    def expecting(self, node: e.Expression, wanted: Type, scope: Scope) -> e.Expression:
        options = self.vocabulary.choices.get(wanted.choice, {})
        if isinstance(node, e.Name) and not node.qualifier and options:
            if node.name in options:
                return e.Constant(node.place, node.name, node.name, type=wanted)
            if not self._names.is_declared(node.name):
                labelled = [option for option, label in options.items() if node.name in label_words(label)]
                if len(labelled) == 1 and node.name not in self.vocabulary.codes:
                    return e.Constant(node.place, labelled[0], labelled[0], type=wanted)
                if len(self._names.labels.values.meanings(node.name)) > 1:
                    return self.name(node, scope)
                cause = Text(
                    f"{wanted.choice} に {node.name} はありません。",
                    f"{wanted.choice} has no option {node.name}.",
                )
                known = (
                    options if node.name.isascii() else (each.ja or name for name, each in options.items())
                )
                self.unknown(node.name, node.place, cause, known)
                return node
        typed = self.typed(node, scope)
        self.agree(typed, wanted)
        return typed

    def compared(self, node: e.Expression, subject: Type, scope: Scope) -> e.Expression:
        """Where a fault hides the subject's type, a bare name may be one of its options."""
        unsure = subject == UNKNOWN and isinstance(node, e.Name)
        return node if unsure else self.expecting(node, subject, scope)

    def agree(self, node: e.Expression, wanted: Type, like: e.Expression | None = None) -> None:
        """`like` is what makes that type wanted. The fault may lie there, so its rule is shown too."""
        if UNKNOWN not in (node.type, wanted) and node.type != wanted:
            names = dict.fromkeys(each.name for each in (node, like) if isinstance(each, e.Ref))
            declared = tuple(place for name in names for place in self._names.declared_at(name))
            self.findings.error(node.place, *wrong_type(node, wanted), self._clause, declared)

    def reconcile(self, first: e.Expression, second: e.Expression) -> None:
        """Of two that differ, the one in yen is seldom the one at fault."""
        if second.type == AMOUNT:
            first, second = second, first
        self.agree(second, first.type, first)

    def of_kind(self, node: e.Expression, kinds: tuple[str, ...], scope: Scope) -> e.Expression:
        typed = self.typed(node, scope)
        if typed.type.kind in (*kinds, "unknown"):
            return typed
        self.error(node.place, *wrong_kind(typed, kinds))
        return evolve(typed, type=UNKNOWN)

    def alike(
        self, first: e.Expression, rest: tuple[e.Expression, ...], scope: Scope
    ) -> tuple[e.Expression, ...]:
        return (first, *(self.expecting(node, first.type, scope) for node in rest))

    def typed(self, expression: e.Expression, scope: Scope) -> e.Expression:
        match node := e.closed(expression):
            case e.Constant():
                return self.constant(node)
            case e.Name():
                return self.name(node, scope)
            case e.On():
                return lookups.on(self, node, scope)
            case e.Unary():
                return operators.unary(self, node, scope)
            case e.Binary():
                return operators.binary(self, node, scope)
            case e.Compare(operators=("is" | "is not",)):
                subject = self.of_kind(node.operands[0], (*ORDERED, "choice", "flag"), scope)
                other = self.compared(node.operands[1], subject.type, scope)
                return evolve(node, operands=(subject, other), type=FLAG)
            case e.Compare():
                operands = self.alike(
                    self.of_kind(node.operands[0], ORDERED, scope), node.operands[1:], scope
                )
                return evolve(node, operands=operands, type=FLAG)
            case e.OneOf():
                subject = self.of_kind(node.subject, (*ORDERED, "choice"), scope)
                options = tuple(self.compared(option, subject.type, scope) for option in node.options)
                return evolve(node, subject=subject, options=options, type=FLAG)
            case e.InSeason():
                return evolve(node, subject=self.of_kind(node.subject, ("date",), scope), type=FLAG)
            case e.InBand():
                return TableInference(self, scope).in_band(node)
            case e.Conditional():
                condition = self.expecting(node.condition, FLAG, scope)
                then, otherwise = self.alike(self.typed(node.then, scope), (node.otherwise,), scope)
                return evolve(node, condition=condition, then=then, otherwise=otherwise, type=then.type)
            case e.Rounded():
                return operators.rounded(self, node, scope)
            case e.Call():
                return calls.call(self, node, scope)
            case e.Among():
                return gathering.among(self, node, scope)
            case e.Aggregate():
                return gathering.aggregate(self, node, scope)
            case e.Table():
                return TableInference(self, scope).table(node)
            case e.Tiers():
                return TableInference(self, scope).tiers(node)
            case e.AsIf():
                operand = self.typed(node.operand, scope)
                suppositions = tuple(lookups.supposition(self, each, scope) for each in node.suppositions)
                return evolve(node, operand=operand, suppositions=suppositions, type=operand.type)
            case e.NextEdition():
                operand = self.typed(node.operand, scope)
                return evolve(node, operand=operand, type=operand.type)
            case e.Previous():
                return lookups.previous(self, node, scope)
            case e.Standing():
                return standings.standing(self, node, scope)
            case e.Entry():
                return standings.entry(self, node, scope)
            case e.Ref():
                raise TypeError(node)  # Only the checker makes these.
            case _:
                assert_never(node)

    def constant(self, node: e.Constant) -> e.Constant:
        if node.type != UNKNOWN:
            return node
        if not node.unit:
            return evolve(node, type=NUMBER)
        if measure := parse_unit(node.unit, self.vocabulary.units):
            of = Type("number", measure[0], percent=node.unit == "%")
            return evolve(node, value=Fraction(node.value) * measure[1], type=of)
        unknown = next(word for word in node.unit.split("/") if not parse_unit(word, self.vocabulary.units))
        cause = Text(f"{unknown} という単位はありません。", f"There is no unit {unknown}.")
        self.unknown(
            unknown,
            node.place,
            cause,
            chain(UNIT_NAMES, sorted(self.vocabulary.units)),
            words.for_unit(unknown),
        )
        return node

    def name(self, node: e.Expression, scope: Scope, any_grain: bool = False) -> e.Expression:
        assert isinstance(node, e.Name)
        try:
            found = self._names.resolve(node, scope, any_grain)
        except YakkanError as error:
            if not self._misplaced:  # Most likely one cure mends them all.
                self.error(node.place, error.problems[0].cause, error.problems[0].cure)
            self._misplaced = True
            return node
        if found is None:
            text, aliased = printed(node), scope.bound.get(node.qualifier, node.qualifier) != node.qualifier
            cause = Text(f"{text} という名前はありません。", f"Nothing is called {text}.")
            labels, cure = self._names.labels, words.for_name(text)
            if len(meanings := labels.values.meanings(text)) > 1:
                cause, cure = ambiguity(text, meanings)
            elif values := [f"{text}.{name}" for name in self.vocabulary.values_of(text)]:
                cause = Text(
                    f"料金表 {text} には値がいくつもあります。", f"The sheet {text} has several values."
                )
                cure = suggestion("", values)
            elif fields := [word for word in labels.words if word.endswith(f".{text}")]:
                cure = suggestion("", fields)
            elif field := self._names.closing_field(node, scope):
                cure = through_a_figure(node.qualifier, field)
            known = (name for name in self._names.known(node.qualifier * aliased) if name != text)
            self.unknown(text, node.place, cause, chain(known, () if text.isascii() else labels.words), cure)
            return node
        is_figure = isinstance(found, e.Ref) and found.kind == "figure"
        if is_figure and self._readable is not None and node.name not in self._readable:
            cause = Text(
                f"{node.name} は計算値の名前でも、選択肢の名前でもあります。",
                f"{node.name} is both a figure and an option.",
            )
            self.error(node.place, cause, Text("どちらかの名前を変えてください。", "Rename one of them."))
        if not any_grain and lookups.is_yearly(self, found):
            cause = Text(f"{node.name} は年ごとの入力です。", f"{node.name} has a value for each year.")
            self.error(
                node.place,
                cause,
                Text(f"「{node.name} on 年」と書いてください。", f"Write `{node.name} on` a year."),
            )
        return found

    def entries(self, place: Place) -> tuple[e.Ref, ...]:
        return self._names.entries(place)

    def is_unknown(self, node: e.Expression) -> bool:
        plain = isinstance(node, e.Name) and not node.qualifier
        return plain and not (
            self._names.is_declared(printed(node))
            or printed(node) in self.vocabulary.codes
            or self._names.labels.values.meanings(printed(node))
        )
