"""A formula for one row, as on paper: numbers put in, and only the branch that was taken."""

from fractions import Fraction
from functools import partial
from typing import assert_never

from attrs import evolve

from ..engine.column import KNOWN
from ..engine.evaluator import Evaluator
from ..engine.forms.lookups import shown_at
from ..engine.forms.price_tables import is_charged, matching_rows, portions
from ..engine.frames import Frame
from ..language.functions import FUNCTIONS, function_called
from ..language.printer.formulas import ATOM, OPERATOR_LEVELS, PRODUCT, ROUNDED, SUM
from ..language.printer.one_line import Printer
from ..language.syntax import expressions as e
from ..values.cells import cell, some
from ..values.text import NO_TEXT, Language, Text
from .labels import label_of, previous_label
from .step import scalar_of

JAPANESE = {
    "down": "切り捨て",
    "up": "切り上げ",
    "half up": "四捨五入",
    "largest": "最大",
    "smallest": "最小",
    "earliest": "最も早い日",
    "latest": "最も遅い日",
    "from": "以上",
    "over": "超",
    "up to": "以下",
    "below": "未満",
    "and": "かつ",
    "or": "または",
}
"""The words that a Japanese working has for some of the language's keywords."""


class Working:
    """The formulas of one step, written out for one row: `rate × usage` becomes `30 円/kWh × 200 kWh`.

    The one printer does the writing, and asks `substitute` what stands for each node. That also collects what
    the formulas read, which the steps below then explain. A `level` is the printer's: how tightly the form
    around a node binds, and so whether the node needs brackets.
    """

    def __init__(self, evaluator: Evaluator, frame: Frame) -> None:
        self.evaluator = evaluator
        self.frame = frame
        self.parts: dict[e.Expression, None] = {}
        """The names, aggregates and other forms that were read and need steps of their own, in order."""
        self.readings: dict[str, None] = {}
        """The names of the readings that were tested, in order."""
        self.notes: dict[e.Expression, dict[Language, str]] = {}
        """For each condition that was tested and each table that was looked up, how it came out."""

    @property
    def because(self) -> Text:
        """All the notes, as one text."""
        return Text.joined((Text(note["ja"], note["en"]) for note in self.notes.values()), "、", "; ")

    def of(self, node: e.Expression, level: int = ROUNDED) -> Text:
        """A formula with its numbers put in, in both languages."""
        return Text(self.text(node, "ja", level), self.text(node, "en", level))

    def text(self, node: e.Expression, language: Language, level: int = ROUNDED) -> str:
        """A formula with its numbers put in, in one language."""
        return Printer(partial(self.substitute, language)).text(node, level)

    def value(self, node: e.Expression, language: Language) -> str:
        """The value of a formula with its unit, or a dash if it has none."""
        return shown_at(self.evaluator, node.type, self.evaluator.optional(node, self.frame), 0)(language)

    def holds(self, condition: e.Expression) -> bool:
        """Whether a condition holds in this row."""
        return some(self.evaluator.evaluate(condition, self.frame).holds)

    def note(self, condition: e.Expression) -> None:
        """Adds a condition, as it came out in this row, to `because`."""
        for language in ("ja", "en"):
            self._note_condition(condition, language)

    def substitute(self, language: Language, expression: e.Expression, level: int) -> str | e.Expression:
        """What stands for a node in this row: a text, the part of it that counted, or the node as it is."""
        match node := e.closed(expression):
            case e.Constant() | e.Name():
                return node
            case e.Ref() | e.On() | e.Previous() if node.type.kind == "flag":
                return self._label(node, language)
            case e.Aggregate(operator="there is a" | "there is no"):
                return self._existence(node)(language)
            case e.Ref() | e.On() | e.Previous() | e.Aggregate() | e.Standing() | e.AsIf() | e.NextEdition():
                return self._value_read(node, language, level)
            case e.Entry():
                return node.amount
            case e.Unary():
                return self._unary(node, language)
            case e.Binary():
                return self._deciding_side(node) or self._connective(node, language, level)
            case e.Compare(operators=("is" | "is not" as word,), operands=(subject, option)):
                return self._one_of(subject, (option,), language, negated=word == "is not")
            case e.OneOf():
                return self._one_of(node.subject, node.options, language, negated=node.negated)
            case e.InSeason() if language == "ja":
                return self._in_season_in_japanese(node)
            case e.InBand():
                return self._in_band(node, language)
            case e.Call() if FUNCTIONS[node.function].symbol:
                return self._with_symbol(node, language)
            case e.Call() if level > ROUNDED and node.type.kind != "flag":
                return f"({self.text(node, language)} = {self.value(node, language)})"
            case e.Compare() | e.InSeason() | e.Call():
                return node
            case e.Conditional():
                self._note_condition(node.condition, language)
                return node.then if self.holds(node.condition) else node.otherwise
            case e.Rounded():
                return self._rounded(node, language, level)
            case e.Among():
                return self._among(node, language, level)
            case e.Table():
                return self._row_taken(node, language)
            case e.Tiers():
                return _bracketed(self._tiers(node, language), level > SUM)
            case _:
                assert_never(node)

    # Names, and other forms that have steps of their own.

    def _collect(self, node: e.Expression) -> None:
        if isinstance(node, e.Ref) and node.kind == "reading":
            self.readings[node.name] = None
        elif not (isinstance(node, e.Ref) and node.kind == "so_far"):
            self.parts[node] = None

    def _applies(self, node: e.Expression) -> bool:
        return bool(cell(self.evaluator.optional(node, self.frame).status, 0) == KNOWN)

    def _value_read(self, node: e.Expression, language: Language, level: int) -> str:
        """The value of something that has a step of its own. A negative factor goes in brackets."""
        self._collect(node)
        return _bracketed(self.value(node, language), level > SUM and self._is_negative(node))

    def _is_negative(self, node: e.Expression) -> bool:
        value = scalar_of(self.evaluator, node.type, self.evaluator.optional(node, self.frame))
        return node.type.kind == "number" and value is not None and Fraction(value) < 0

    def _label(self, node: e.Expression, language: Language) -> str:
        """The label of a name, where its value would say too little. Any other formula is written out."""
        if isinstance(node, e.Previous):
            self._collect(node)
            return previous_label(self.evaluator, node)(language)
        ref = node.subject if isinstance(node, e.On) else node
        if not isinstance(ref, e.Ref):
            return self.text(node, language, SUM)
        self._collect(node)
        return label_of(self.evaluator, ref)(language)

    def _existence(self, node: e.Aggregate) -> Text:
        self._collect(node)
        event = self.evaluator.context.terms.vocabulary.events.get(node.grain)
        noun = event.label("ja") if event and event.label else node.rows or "支払"
        matching = Text("該当する", "matching ") if node.condition else NO_TEXT
        exists = "ある" if node.operator == "there is a" else "ない"
        return Text(
            f"{matching.ja}{noun}が{exists}", f"{node.operator} {matching.en}{node.rows or 'payment'}"
        )

    # Conditions.

    def _note_condition(self, condition: e.Expression, language: Language) -> None:
        if self._collect_reading_tested(condition):
            return
        text = self.text(condition, language)
        if not self.holds(condition):
            if isinstance(condition, e.Unary) and condition.operator == "is given":
                text = self.text(evolve(condition, operator="is not given"), language)
            else:
                text = Text(f"「{text}」ではない", f"not so: {text}")(language)
        self.notes.setdefault(condition, {})[language] = text

    def _collect_reading_tested(self, condition: e.Expression) -> bool:
        """Whether a condition tests a reading. The step then names the reading, and leaves the test out."""
        subject = condition.operands[0] if isinstance(condition, e.Compare) else None
        if isinstance(subject, e.Ref) and subject.kind == "reading":
            self._collect(subject)
            return True
        return False

    def _deciding_side(self, node: e.Binary) -> e.Expression | None:
        """The side of an `and`, an `or` or an `or else` that alone decided it in this row, if one did."""
        if node.operator == "or else":
            return node.left if self._applies(node.left) else node.right
        if node.operator == "and" and not self.holds(node):
            return node.right if self.holds(node.left) else node.left
        if node.operator == "and" and self._collect_reading_tested(node.right):
            return node.left
        if node.operator == "or" and self.holds(node):
            return node.left if self.holds(node.left) else node.right
        return None

    def _connective(self, node: e.Binary, language: Language, level: int) -> str | e.Expression:
        """An `and` or an `or` in Japanese. Any other operator is printed as it is."""
        if node.type.kind != "flag" or language != "ja":
            return node
        operator_level = OPERATOR_LEVELS[node.operator]
        left, right = (self.text(side, language, operator_level) for side in (node.left, node.right))
        return _bracketed(f"{left} {JAPANESE[node.operator]} {right}", level > operator_level)

    def _unary(self, node: e.Unary, language: Language) -> str | e.Expression:
        if node.operator in ("is given", "is not given"):
            name = self._label(node.operand, language)
            exists = "ある" if node.operator == "is given" else "ない"
            return Text(f"{name}が{exists}", f"{name} {node.operator}")(language)
        if node.operator == "not" and language == "ja":
            return f"「{self.text(node.operand, language)}」ではない"
        return node

    def _one_of(
        self, subject: e.Expression, options: tuple[e.Expression, ...], language: Language, *, negated: bool
    ) -> str:
        """An `is` or an `is one of`. A choice keeps its label, since "B is B" would say nothing."""
        listed = [self.text(option, language, SUM) for option in options]
        if subject.type.kind != "choice":
            return f"{self.text(subject, language, SUM)} {'≠' if negated else '='} {' / '.join(listed)}"
        name = self._label(subject, language)
        denial = Text(" でない", "not ") if negated else NO_TEXT
        text = Text(f"{name}が {'・'.join(listed)}{denial.ja}", f"{name} is {denial.en}{' or '.join(listed)}")
        return text(language)

    def _in_season_in_japanese(self, node: e.InSeason) -> str:
        season = "{}月{}日〜{}月{}日".format(*node.first, *node.last)
        denial = " でない" if node.negated else ""
        return f"{self.text(node.subject, 'ja', SUM)} が {season}{denial}"

    def _in_band(self, node: e.InBand, language: Language) -> str:
        band = node.band
        subject = self._against_band(node.subject, band, language)
        low, high = (self._against_band(edge, band, language) for _, edge in band.bounds)
        denial = Text("でない", "not ") if node.negated else NO_TEXT
        return Text(
            f"{subject} が {low} {JAPANESE[band.low_word]} {high} {JAPANESE[band.high_word]}{denial.ja}",
            f"{subject} is {denial.en}{band.low_word} {low} {band.high_word} {high}",
        )(language)

    def _against_band(self, node: e.Expression, band: e.Cell, language: Language) -> str:
        """The subject or an edge of a band, as a time of day if the band is of the clock."""
        text = self.text(node, language, SUM)
        if not (band.of_clock and isinstance(node, e.Ref) and self._applies(node)):
            return text
        hours, minutes = divmod(self.evaluator.evaluate(node, self.frame).values.at(0) * 60, 60)
        return f"{hours:02}:{int(minutes):02}" if minutes.denominator == 1 else text

    # Amounts.

    def _with_symbol(self, node: e.Call, language: Language) -> str:
        """A call of a function that has a sign of its own, as in `√(9)` or `(2 kW)^3`."""
        symbol = FUNCTIONS[node.function].symbol
        if len(node.arguments) == 1:
            return f"{symbol}({self.text(node.arguments[0], language)})"
        left, right = (self.text(argument, language, ATOM) for argument in node.arguments)
        return _bracketed(left, " " in left and not left.startswith("(")) + symbol + right

    def _rounded(self, node: e.Rounded, language: Language, level: int) -> str | e.Expression:
        """A rounding with the exact value before it, or only its operand if it changed nothing."""
        formula = self.text(node.operand, language)
        function = function_called(node.operand)
        exact = formula if function and function.needs_rounding else self.value(node.operand, language)
        if exact == self.value(node, language):
            return node.operand
        before = formula if formula == exact else f"{formula} = {exact}"
        step, mode = self.text(node.step, language), node.mode
        text = Text(f"{before} を {step} 単位に{JAPANESE[mode]}", f"{before}, rounded {mode} to {step}")
        return _bracketed(text(language), level > ROUNDED)

    def _among(self, node: e.Among, language: Language, level: int) -> str | e.Expression:
        """A `sum of`, a `largest of` or the like, with only the operands that apply."""
        operands = list(filter(self._applies, node.operands))
        if len(operands) == 1:
            return operands[0]
        if node.operator == "sum":
            return _bracketed(
                " + ".join(self.text(each, language, SUM + 1) for each in operands), level > SUM
            )
        listed = ", ".join(self.text(each, language) for each in operands)
        return Text(f"{JAPANESE[node.operator]}({listed})", f"{node.operator} of ({listed})")(language)

    def _row_taken(self, node: e.Table, language: Language) -> e.Expression:
        """The value of the table's row that matched. The keys by which it did are noted."""
        _, matches, _ = matching_rows(self.evaluator, node, self.frame)
        keys = (f"{self._label(key, language)} {self.value(key, language)}" for key in node.keys)
        self.notes.setdefault(node, {})[language] = ", ".join(keys)
        return next((row.value for row, match in zip(node.rows, matches, strict=True) if some(match)), node)

    def _tiers(self, node: e.Tiers, language: Language) -> str:
        """The sum of the tiers that are charged, each as its portion times its rate."""
        self.text(node.quantity, language)  # Only so that what it reads gets a step, and likewise the edges.
        terms = []
        for row, portion in portions(self.evaluator, node, self.frame):
            if not some(is_charged(node, row, portion)):
                continue
            amount = shown_at(self.evaluator, node.quantity.type, portion, 0)(language)
            for edge in filter(None, (row.cells[0].high, row.cells[0].width)):
                self.text(edge, language)
            price = self.text(row.value, language, PRODUCT + 1)
            fixed = Text(f"{price}（{amount} 分の定額）", f"{price} (fixed, for {amount})")
            terms.append(fixed(language) if row.fixed else f"{amount} × {price}")
        return " + ".join(terms) or self.value(node, language)


def _bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text
