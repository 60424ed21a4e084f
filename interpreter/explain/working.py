"""A formula for one row, as on paper: numbers put in, and only the branch that was taken."""

from functools import partial
from typing import assert_never

from attrs import evolve

from ..engine.column import KNOWN
from ..engine.evaluator import Evaluator
from ..engine.frames import Frame
from ..engine.lookups import shown_at
from ..engine.price_tables import is_charged, matching_rows, portions
from ..language.printer.formulas import ATOM, OPERATOR_LEVELS, PRODUCT, SUM
from ..language.printer.one_line import Printer
from ..language.syntax import expressions as e
from ..values.cells import cell, some
from ..values.text import NO_TEXT, Language, Text
from .labels import label_of, previous_label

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
        return Text(self._text(node, "ja", level), self._text(node, "en", level))

    def note(self, condition: e.Expression) -> None:
        for language in ("ja", "en"):
            self._note_condition(condition, language)

    def _note_condition(self, condition: e.Expression, language: Language) -> None:
        if self._tests_a_reading(condition):
            return
        text, holds = self._text(condition, language), self._holds(condition)
        if not holds and isinstance(condition, e.Unary) and condition.operator == "is given":
            text = self._text(evolve(condition, operator="is not given"), language)
        elif not holds:
            text = f"「{text}」ではない" if language == "ja" else f"not so: {text}"
        self._notes.setdefault(condition, {})[language] = text

    def _tests_a_reading(self, node: e.Expression) -> bool:
        """Such a test is not spelled out, since the step names the reading."""
        subject = node.operands[0] if isinstance(node, e.Compare) else None
        if isinstance(subject, e.Ref) and subject.kind == "reading":
            self.readings[subject.name] = None
            return True
        return False

    def _text(self, node: e.Expression, language: Language, level: int = 0) -> str:
        return Printer(partial(self._substitute, language)).text(node, level)

    def _value(self, node: e.Expression, language: Language) -> str:
        return shown_at(self.evaluator, node.type, self.evaluator.optional(node, self.frame), 0)(language)

    def _applies(self, node: e.Expression) -> bool:
        return bool(cell(self.evaluator.optional(node, self.frame).status, 0) == KNOWN)

    def _holds(self, node: e.Expression) -> bool:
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
                return self._unary(node, language)
            case e.Binary():
                return self._side_taken(node) or self._connective(node, language, level)
            case e.Compare(operators=("is" | "is not" as word,), operands=(subject, option)):
                return self._one_of(subject, (option,), word == "is not", language)
            case e.OneOf():
                return self._one_of(node.subject, node.options, node.negated, language)
            case e.InSeason() if language == "ja":
                season = "{}月{}日〜{}月{}日".format(*node.first, *node.last)
                return f"{self._text(node.subject, language, SUM)} が {season}{' でない' * node.negated}"
            case e.InBand():
                return self._in_band(node, language)
            case e.Call(function="square_root"):
                return f"√({self._text(node.arguments[0], language)})"
            case e.Call(function="power", arguments=(base, exponent)):
                written = self._text(base, language, ATOM)
                written = _bracketed(written, " " in written and not written.startswith("("))
                return f"{written}^{self._text(exponent, language, ATOM)}"
            case e.Call() if level and node.type.kind != "flag":
                return f"({self._text(node, language)} = {self._value(node, language)})"
            case e.Compare() | e.InSeason() | e.Call():
                return node
            case e.Conditional():
                self._note_condition(node.condition, language)
                return node.then if self._holds(node.condition) else node.otherwise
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

    def _side_taken(self, node: e.Binary) -> e.Expression | None:
        """The side that decided it for this row, if one did."""
        if node.operator == "or else":
            return node.left if self._applies(node.left) else node.right
        if node.operator == "and" and not self._holds(node):
            return node.right if self._holds(node.left) else node.left
        if node.operator == "and" and self._tests_a_reading(node.right):
            return node.left
        if node.operator == "or" and self._holds(node):
            return node.left if self._holds(node.left) else node.right
        return None

    def _row_taken(self, node: e.Table, language: Language) -> e.Expression:
        _, matches, _ = matching_rows(self.evaluator, node, self.frame)
        keys = (f"{self._called(key, language)} {self._value(key, language)}" for key in node.keys)
        self._notes.setdefault(node, {})[language] = ", ".join(keys)
        return next((row.value for row, at in zip(node.rows, matches, strict=True) if some(at)), node)

    def _in_band(self, node: e.InBand, language: Language) -> str:
        band = node.band
        subject = self._at(node.subject, band, language)
        low, high = (self._at(edge, band, language) for _, edge in band.bounds)
        ends = f"{low} {JAPANESE[band.low_word]} {high} {JAPANESE[band.high_word]}"
        return Text(
            f"{subject} が {ends}{'でない' * node.negated}",
            f"{subject} is {'not ' * node.negated}{band.low_word} {low} {band.high_word} {high}",
        )(language)

    def _at(self, node: e.Expression, band: e.Cell, language: Language) -> str:
        """A value that is set against a band, as a time of day if the band is of the clock."""
        text = self._text(node, language, SUM)
        if not (band.of_clock and isinstance(node, e.Ref) and self._applies(node)):
            return text
        hours, minutes = divmod(self.evaluator.evaluate(node, self.frame).values.at(0) * 60, 60)
        return f"{hours:02}:{int(minutes):02}" if minutes.denominator == 1 else text

    def _connective(self, node: e.Binary, language: Language, level: int) -> str | e.Expression:
        if node.type.kind != "flag" or language != "ja":
            return node
        own = OPERATOR_LEVELS[node.operator]
        left, right = (self._text(side, language, own) for side in (node.left, node.right))
        return _bracketed(f"{left} {JAPANESE[node.operator]} {right}", level > own)

    def _unary(self, node: e.Unary, language: Language) -> str | e.Expression:
        if node.operator in ("is given", "is not given"):
            name, found = self._called(node.operand, language), "ない" if "not" in node.operator else "ある"
            return Text(f"{name}が{found}", f"{name} {node.operator}")(language)
        if node.operator == "not" and language == "ja":
            return f"「{self._text(node.operand, language)}」ではない"
        return node

    def _among(self, node: e.Among, language: Language, level: int) -> str | e.Expression:
        present = list(filter(self._applies, node.operands))
        if len(present) == 1:
            return present[0]
        if node.operator == "sum":
            return _bracketed(
                " + ".join(self._text(each, language, SUM + 1) for each in present), level > SUM
            )
        listed = ", ".join(self._text(each, language) for each in present)
        return Text(f"{JAPANESE[node.operator]}({listed})", f"{node.operator} of ({listed})")(language)

    def _one_of(
        self, subject: e.Expression, options: tuple[e.Expression, ...], negated: bool, language: Language
    ) -> str:
        """A choice keeps its name, since `B is B` would say nothing."""
        listed = [self._text(option, language, SUM) for option in options]
        if subject.type.kind != "choice":
            return f"{self._text(subject, language, SUM)} {'≠' if negated else '='} {' / '.join(listed)}"
        name = self._called(subject, language)
        return Text(
            f"{name}が {'・'.join(listed)}{' でない' * negated}",
            f"{name} is {'not ' * negated}{' or '.join(listed)}",
        )(language)

    def _called(self, node: e.Expression, language: Language) -> str:
        if isinstance(node, e.Previous):
            self._collect(node)
            return previous_label(self.evaluator, node)(language)
        ref = node.subject if isinstance(node, e.On) else node
        if not isinstance(ref, e.Ref):
            return self._text(node, language, SUM)
        self._collect(node)
        return label_of(self.evaluator, ref)(language)

    def _collect(self, node: e.Expression) -> None:
        if isinstance(node, e.Ref) and node.kind == "reading":
            self.readings[node.name] = None
        elif not (isinstance(node, e.Ref) and node.kind == "so_far"):
            self._parts[node] = None

    def _read(self, node: e.Expression, language: Language, level: int) -> str:
        if node.type.kind == "flag" and isinstance(node, e.Ref | e.On | e.Previous):
            return self._called(node, language)
        self._collect(node)
        if isinstance(node, e.Aggregate) and node.operator.startswith("there"):
            event = self.evaluator.context.terms.vocabulary.events.get(node.grain)
            what = event.label("ja") if event and event.label else node.rows or "支払"
            which = Text("該当する", "matching ") if node.condition else NO_TEXT
            found = "ある" if node.operator == "there is a" else "ない"
            return Text(f"{which.ja}{what}が{found}", f"{node.operator} {which.en}{node.rows or 'payment'}")(
                language
            )
        value = self._value(node, language)
        return _bracketed(value, value.startswith("-") and level > SUM)

    def _tiers(self, node: e.Tiers, language: Language) -> str:
        self._text(node.quantity, language)
        terms = []
        for row, portion in portions(self.evaluator, node, self.frame):
            if some(is_charged(node, row, portion)):
                amount = shown_at(self.evaluator, node.quantity.type, portion, 0)(language)
                for edge in filter(None, (row.cells[0].high, row.cells[0].width)):
                    self._text(edge, language)
                price = self._text(row.value, language, PRODUCT + 1)
                fixed = Text(f"{price}（{amount} 分の定額）", f"{price} (fixed, for {amount})")
                terms.append(fixed(language) if row.fixed else f"{amount} × {price}")
        return " + ".join(terms) or self._value(node, language)

    def _rounded(self, node: e.Rounded, language: Language, level: int) -> str:
        formula = self._text(node.operand, language)
        is_root = isinstance(node.operand, e.Call) and node.operand.function == "square_root"
        exact = formula if is_root else self._value(node.operand, language)
        if exact == self._value(node, language):
            return self._text(node.operand, language, level)
        before = formula if formula == exact else f"{formula} = {exact}"
        step, mode = node.step.text, node.mode
        text = Text(f"{before} を {step} 単位に{JAPANESE[mode]}", f"{before}, rounded {mode} to {step}")
        return _bracketed(text(language), level > 0)


def _bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text
