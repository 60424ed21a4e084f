"""A formula for one row, as on paper: numbers put in, and only the branch that was taken."""

from functools import partial
from typing import assert_never

from attrs import evolve

from ..engine.column import KNOWN
from ..engine.evaluator import Evaluator
from ..engine.forms.lookups import shown_at
from ..engine.forms.price_tables import matching_rows
from ..engine.frames import Frame
from ..language.functions import FUNCTIONS
from ..language.printer.formulas import ATOM, SUM
from ..language.printer.one_line import Printer
from ..language.syntax import expressions as e
from ..values.cells import cell, some
from ..values.text import NO_TEXT, Language, Text
from . import amounts, conditions
from .labels import label_of, previous_label
from .wording import bracketed


class Working:
    """The formulas of one step, written out for one row with their numbers put in.

    Writing them also collects what they read, which the steps below then explain.
    """

    def __init__(self, evaluator: Evaluator, frame: Frame) -> None:
        self.evaluator, self.frame = evaluator, frame
        self._parts: dict[e.Expression, None] = {}
        self._notes: dict[e.Node, dict[Language, str]] = {}
        self.readings: dict[str, None] = {}

    @property
    def parts(self) -> list[e.Expression]:
        return list(self._parts)

    @property
    def because(self) -> Text:
        ja, en = ([note[language] for note in self._notes.values()] for language in ("ja", "en"))
        return Text("、".join(ja), "; ".join(en))

    def of(self, node: e.Expression, level: int = 0) -> Text:
        return Text(self.text(node, "ja", level), self.text(node, "en", level))

    def note(self, condition: e.Expression) -> None:
        for language in ("ja", "en"):
            self._note_condition(condition, language)

    def _note_condition(self, condition: e.Expression, language: Language) -> None:
        if self.tests_a_reading(condition):
            return
        text, holds = self.text(condition, language), self.holds(condition)
        if not holds and isinstance(condition, e.Unary) and condition.operator == "is given":
            text = self.text(evolve(condition, operator="is not given"), language)
        elif not holds:
            text = f"「{text}」ではない" if language == "ja" else f"not so: {text}"
        self._notes.setdefault(condition, {})[language] = text

    def tests_a_reading(self, node: e.Expression) -> bool:
        """Such a test is not spelled out, since the step names the reading."""
        subject = node.operands[0] if isinstance(node, e.Compare) else None
        if isinstance(subject, e.Ref) and subject.kind == "reading":
            self.readings[subject.name] = None
            return True
        return False

    def text(self, node: e.Expression, language: Language, level: int = 0) -> str:
        return Printer(partial(self._substitute, language)).text(node, level)

    def value(self, node: e.Expression, language: Language) -> str:
        return shown_at(self.evaluator, node.type, self.evaluator.optional(node, self.frame), 0)(language)

    def applies(self, node: e.Expression) -> bool:
        return bool(cell(self.evaluator.optional(node, self.frame).status, 0) == KNOWN)

    def holds(self, node: e.Expression) -> bool:
        return some(self.evaluator.evaluate(node, self.frame).holds)

    def _substitute(self, language: Language, expression: e.Expression, level: int) -> str | e.Expression:
        """What stands for it in this row: a text, the part of it that counted, or itself as it is printed."""
        node = e.closed(expression)
        match node:
            case e.Constant() | e.Name():
                return node
            case e.Ref() | e.On() | e.Aggregate() | e.AsIf() | e.NextEdition():
                return self._read(node, language, level)
            case e.Previous() | e.Standing():
                return self._read(node, language, level)
            case e.Entry():
                return node.amount
            case e.Unary():
                return conditions.unary(self, node, language)
            case e.Binary():
                return conditions.side_taken(self, node) or conditions.connective(self, node, language, level)
            case e.Compare(operators=("is" | "is not" as word,), operands=(subject, option)):
                return conditions.one_of(self, subject, (option,), word == "is not", language)
            case e.OneOf():
                return conditions.one_of(self, node.subject, node.options, node.negated, language)
            case e.InSeason() if language == "ja":
                season = "{}月{}日〜{}月{}日".format(*node.first, *node.last)
                return f"{self.text(node.subject, language, SUM)} が {season}{' でない' * node.negated}"
            case e.InBand():
                return conditions.in_band(self, node, language)
            case e.Call() if FUNCTIONS[node.function].symbol:
                return self._with_symbol(node, language)
            case e.Call() if level and node.type.kind != "flag":
                return f"({self.text(node, language)} = {self.value(node, language)})"
            case e.Compare() | e.InSeason() | e.Call():
                return node
            case e.Conditional():
                self._note_condition(node.condition, language)
                return node.then if self.holds(node.condition) else node.otherwise
            case e.Rounded():
                return amounts.rounded(self, node, language, level)
            case e.Among():
                return amounts.among(self, node, language, level)
            case e.Table():
                return self._row_taken(node, language)
            case e.Tiers():
                return bracketed(amounts.tiers(self, node, language), level > SUM)
            case _:
                assert_never(node)

    def _with_symbol(self, node: e.Call, language: Language) -> str:
        """A call of a function that has a sign of its own, as in `√(9)` or `(2 kW)^3`."""
        symbol = FUNCTIONS[node.function].symbol
        if len(node.arguments) == 1:
            return f"{symbol}({self.text(node.arguments[0], language)})"
        left, right = (self.text(argument, language, ATOM) for argument in node.arguments)
        return bracketed(left, " " in left and not left.startswith("(")) + symbol + right

    def _row_taken(self, node: e.Table, language: Language) -> e.Expression:
        _, matches, _ = matching_rows(self.evaluator, node, self.frame)
        keys = (f"{self.called(key, language)} {self.value(key, language)}" for key in node.keys)
        self._notes.setdefault(node, {})[language] = ", ".join(keys)
        return next((row.value for row, at in zip(node.rows, matches, strict=True) if some(at)), node)

    def called(self, node: e.Expression, language: Language) -> str:
        if isinstance(node, e.Previous):
            self._collect(node)
            return previous_label(self.evaluator, node)(language)
        ref = node.subject if isinstance(node, e.On) else node
        if not isinstance(ref, e.Ref):
            return self.text(node, language, SUM)
        self._collect(node)
        return label_of(self.evaluator, ref)(language)

    def _collect(self, node: e.Expression) -> None:
        if isinstance(node, e.Ref) and node.kind == "reading":
            self.readings[node.name] = None
        elif not (isinstance(node, e.Ref) and node.kind == "so_far"):
            self._parts[node] = None

    def _read(self, node: e.Expression, language: Language, level: int) -> str:
        if node.type.kind == "flag" and isinstance(node, e.Ref | e.On | e.Previous):
            return self.called(node, language)
        self._collect(node)
        if isinstance(node, e.Aggregate) and node.operator.startswith("there"):
            event = self.evaluator.context.terms.vocabulary.events.get(node.grain)
            what = event.label("ja") if event and event.label else node.rows or "支払"
            which = Text("該当する", "matching ") if node.condition else NO_TEXT
            found = "ある" if node.operator == "there is a" else "ない"
            return Text(f"{which.ja}{what}が{found}", f"{node.operator} {which.en}{node.rows or 'payment'}")(
                language
            )
        value = self.value(node, language)
        return bracketed(value, value.startswith("-") and level > SUM)
