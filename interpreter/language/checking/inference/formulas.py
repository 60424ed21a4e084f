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
from ...printer.one_line import formula_text
from ...syntax import expressions as e
from ...syntax.mistakes import words
from ...syntax.mistakes.forms import through_a_figure
from ...vocabulary import Vocabulary
from ..labels import ambiguity, label_words
from . import aggregates, calls, lookups, operators, standings
from .mismatches import wrong_kind, wrong_type
from .operators import COMPARABLE, ORDERED
from .price_tables import TableInference
from .scopes import NameResolver, Scope


class TypeInference:
    """The resolver of names and types in the formulas of one statement.

    Its methods give back a copy of a node with its names resolved and its type filled in. After an error the
    type is UNKNOWN, which agrees with every type, so one mistake gives one message.
    """

    def __init__(
        self,
        names: NameResolver,
        vocabulary: Vocabulary,
        findings: Findings,
        clause: Clause,
        readable: Collection[str] | None,
    ) -> None:
        """`readable` are the figures known to be checked before this statement; None for all."""
        self.vocabulary = vocabulary
        self.findings = findings
        self._names = names
        self._clause = clause
        self._readable = readable
        self._unknowns_reported: set[Text] = set()
        self._has_reported_misplaced = False

    def error(self, place: Place, cause: Text, cure: Text) -> None:
        """Reports an error under the statement's clause."""
        self.findings.error(place, cause, cure, self._clause)

    def unknown(
        self, name: str, place: Place, cause: Text, known: Iterable[str], cure: Text = NO_TEXT
    ) -> None:
        """Reports an unknown word, once however often the statement uses it."""
        if cause not in self._unknowns_reported:
            self._unknowns_reported.add(cause)
            self.findings.unknown(name, place, cause, known, self._clause, cure)

    def expecting(self, node: e.Expression, wanted: Type, scope: Scope) -> e.Expression:
        """The typed node, which must be of the wanted type. If that is a choice, a name may be its option."""
        options = self.vocabulary.choices.get(wanted.choice, {})
        if isinstance(node, e.Name) and not node.qualifier and options:
            if node.name in options:
                return e.Constant(node.place, node.name, node.name, type=wanted)
            if not self._names.is_declared(node.name):
                return self._option_by_label(node, wanted, scope)
        typed = self.typed(node, scope)
        self.agree(typed, wanted)
        return typed

    def _option_by_label(self, node: e.Name, choice: Type, scope: Scope) -> e.Expression:
        options = self.vocabulary.choices[choice.choice]
        labelled = [option for option, label in options.items() if node.name in label_words(label)]
        if len(labelled) == 1 and node.name not in self.vocabulary.codes:
            return e.Constant(node.place, labelled[0], labelled[0], type=choice)
        if len(self._names.labels.values.meanings(node.name)) > 1:
            return self.name(node, scope)  # It reports the ambiguity.
        cause = Text(
            f"{choice.choice} に {node.name} はありません。", f"{choice.choice} has no option {node.name}."
        )
        known = options if node.name.isascii() else [label.ja or name for name, label in options.items()]
        self.unknown(node.name, node.place, cause, known)
        return node

    def condition(self, node: e.Expression | None, scope: Scope) -> e.Expression | None:
        """A typed `when` or `where`, if there is one."""
        return self.expecting(node, FLAG, scope) if node else None

    def compared(self, node: e.Expression, subject: Type, scope: Scope) -> e.Expression:
        """The typed right side of a test. If the left's type is unknown, a name is left alone."""
        may_be_option = subject == UNKNOWN and isinstance(node, e.Name)
        return node if may_be_option else self.expecting(node, subject, scope)

    def agree(self, node: e.Expression, wanted: Type, like: e.Expression | None = None) -> None:
        """Reports a typed node that is not of the wanted type.

        `like` is what makes that type wanted. The fault may lie there, so its rule is shown too.
        """
        if UNKNOWN not in (node.type, wanted) and node.type != wanted:
            names = dict.fromkeys(each.name for each in (node, like) if isinstance(each, e.Ref))
            declared = tuple(chain.from_iterable(map(self._names.declared_at, names)))
            self.findings.error(node.place, *wrong_type(node, wanted), self._clause, declared)

    def reconcile(self, first: e.Expression, second: e.Expression) -> None:
        """Reports two typed nodes that differ. It blames the second, unless that one is in yen."""
        if second.type == AMOUNT:
            first, second = second, first
        self.agree(second, first.type, first)

    def of_kind(self, node: e.Expression, kinds: tuple[str, ...], scope: Scope) -> e.Expression:
        """The typed node, which must be of one of these kinds, in any unit."""
        typed = self.typed(node, scope)
        if typed.type.kind in (*kinds, "unknown"):
            return typed
        self.error(node.place, *wrong_kind(typed, kinds))
        return evolve(typed, type=UNKNOWN)

    def alike(
        self, first: e.Expression, rest: tuple[e.Expression, ...], scope: Scope
    ) -> tuple[e.Expression, ...]:
        """A typed node, and then the rest, typed, each of which must have the same type."""
        return (first, *(self.expecting(node, first.type, scope) for node in rest))

    def typed(self, expression: e.Expression, scope: Scope) -> e.Expression:
        """The node with its names resolved and its type worked out, whatever that is."""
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
                subject = self.of_kind(node.operands[0], COMPARABLE, scope)
                value = self.compared(node.operands[1], subject.type, scope)
                return evolve(node, operands=(subject, value), type=FLAG)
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
                return aggregates.among(self, node, scope)
            case e.Aggregate():
                return aggregates.aggregate(self, node, scope)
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
        """The constant with its type, and with its value in base units."""
        if node.type != UNKNOWN:
            return node
        if not node.unit:
            return evolve(node, type=NUMBER)
        if measure := parse_unit(node.unit, self.vocabulary.units):
            unit, scale = measure
            quantity = Type("number", unit, percent=node.unit == "%")
            return evolve(node, value=Fraction(node.value) * scale, type=quantity)
        unknown = next(word for word in node.unit.split("/") if not parse_unit(word, self.vocabulary.units))
        cause = Text(f"{unknown} という単位はありません。", f"There is no unit {unknown}.")
        known = chain(UNIT_NAMES, sorted(self.vocabulary.units))
        self.unknown(unknown, node.place, cause, known, words.for_unit(unknown))
        return node

    def name(self, node: e.Expression, scope: Scope, any_grain: bool = False) -> e.Expression:
        """What a name stands for. `any_grain` lets it be finer than the rows in hand, as before `on`."""
        assert isinstance(node, e.Name)
        try:
            found = self._names.resolve(node, scope, any_grain)
        except YakkanError as error:
            if not self._has_reported_misplaced:  # Most likely one cure mends them all.
                self.error(node.place, error.problems[0].cause, error.problems[0].cure)
            self._has_reported_misplaced = True
            return node
        if found is None:
            self._report_unknown_name(node, scope)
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
            cure = Text(f"「{node.name} on 年」と書いてください。", f"Write `{node.name} on` a year.")
            self.error(node.place, cause, cure)
        return found

    def _report_unknown_name(self, node: e.Name, scope: Scope) -> None:
        text = formula_text(node)
        labels = self._names.labels
        cause = Text(f"{text} という名前はありません。", f"Nothing is called {text}.")
        if len(meanings := labels.values.meanings(text)) > 1:
            cause, cure = ambiguity(text, meanings)
        elif values := self.vocabulary.values_of(text):
            cause = Text(f"料金表 {text} には値がいくつもあります。", f"The sheet {text} has several values.")
            cure = suggestion("", [f"{text}.{name}" for name in values])
        elif fields := [word for word in labels.words if word.endswith(f".{text}")]:
            cure = suggestion("", fields)
        elif field := self._names.closing_field(node, scope):
            cure = through_a_figure(node.qualifier, field)
        else:
            cure = words.for_name(text)
        alias = node.qualifier if scope.is_alias(node.qualifier) else ""
        known = (name for name in self._names.known(alias) if name != text)
        self.unknown(text, node.place, cause, chain(known, () if text.isascii() else labels.words), cure)

    def entries(self, place: Place) -> tuple[e.Ref, ...]:
        """A reference, made at that place, to each figure that is a debt or a payment."""
        return self._names.entries(place)

    def is_unknown(self, node: e.Expression) -> bool:
        """Whether the node is a bare word that is no name, option or label. Nothing is reported."""
        if not isinstance(node, e.Name) or node.qualifier:
            return False
        return not (
            self._names.is_declared(node.name)
            or node.name in self.vocabulary.codes
            or self._names.labels.values.meanings(node.name)
        )
