"""A formula for one row, as on paper: numbers put in, and only the branch that was taken."""

from functools import partial

from ..language import expressions as e
from ..language.printer import PRODUCT, SUM, Printer, printed
from ..values.cells import cell, some
from ..values.text import Language, Text
from .column import KNOWN
from .evaluator import Evaluator
from .frames import Frame
from .lookups import shown_at
from .price_tables import matching_rows, portions

_ROUNDING = {"down": "切り捨て", "up": "切り上げ", "half up": "四捨五入"}
_PICKS = {"largest": "最大", "smallest": "最小", "earliest": "最も早い日", "latest": "最も遅い日"}


class Working:
    """Printing a formula also collects what it read, which the steps below it then explain."""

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
        ja, en = (
            [text for note in self._notes.values() if (text := note[language])] for language in ("ja", "en")
        )
        return Text("、".join(ja), "; ".join(en))

    def of(self, node: e.Expression) -> Text:
        return Text(self._text(node, "ja"), self._text(node, "en"))

    def note(self, condition: e.Expression) -> None:
        for language in ("ja", "en"):
            self._note_condition(condition, language)

    def _note_condition(self, condition: e.Expression, language: Language) -> None:
        text = self._printer(language, naming=True).text(condition)
        if not some(self.evaluator.evaluate(condition, self.frame).holds):
            text = f"「{text}」ではない" if language == "ja" else f"not ({text})"
        self._notes.setdefault(condition, {})[language] = text

    def _printer(self, language: Language, naming: bool = False) -> Printer:
        return Printer(partial(self._substitute, language, naming), partial(self._taken, language))

    def _text(self, node: e.Expression, language: Language, level: int = 0) -> str:
        return self._printer(language).text(node, level)

    def _value(self, node: e.Expression, language: Language) -> str:
        return shown_at(self.evaluator, node.type, self.evaluator.optional(node, self.frame), 0)(language)

    def _applies(self, node: e.Expression) -> bool:
        return bool(cell(self.evaluator.optional(node, self.frame).status, 0) == KNOWN)

    def _taken(self, language: Language, node: e.Expression) -> e.Expression:
        """The part of a choice that counted for this row."""
        frame, evaluator = self.frame, self.evaluator
        match node:
            case e.Conditional():
                self._note_condition(node.condition, language)
                return node.then if some(evaluator.evaluate(node.condition, frame).holds) else node.otherwise
            case e.Binary(operator="or else"):
                return node.left if self._applies(node.left) else node.right
            case e.Binary(operator="and") if not some(evaluator.evaluate(node.left, frame).holds):
                return node.left
            case e.Binary(operator="or") if some(evaluator.evaluate(node, frame).holds):
                return node.left if some(evaluator.evaluate(node.left, frame).holds) else node.right
            case e.Table():
                _, matches, _ = matching_rows(evaluator, node, frame)
                keys = (f"{printed(key)} {self._text(key, language)}" for key in node.keys)
                self._notes.setdefault(node, {})[language] = ", ".join(keys)
                return next(
                    (row.value for row, rows in zip(node.rows, matches, strict=True) if some(rows)), node
                )
            case e.Among() if len(present := [each for each in node.operands if self._applies(each)]) == 1:
                return present[0]
        return node

    def _substitute(self, language: Language, naming: bool, node: e.Expression, level: int) -> str | None:
        """A condition keeps the names of its flags and choices, since `yes and yes` would say nothing."""
        match node:
            case e.Ref() | e.On() | e.Aggregate() | e.AsIf() | e.NextEdition():
                return self._read(node, language, naming, level)
            case e.Unary(operator="is given" | "is not given"):
                if self._applies(node.operand) and getattr(node.operand, "kind", "") == "figure":
                    self._parts[node.operand] = None
                name = printed(node.operand)
                return (
                    f"{name} が{'ある' if node.operator == 'is given' else 'ない'}"
                    if language == "ja"
                    else f"{name} {node.operator}"
                )
            case e.Rounded():
                return _bracketed(self._rounded(node, language), level > 0)
            case e.Tiers():
                return _bracketed(self._tiers(node, language), level > SUM)
            case e.Among():
                present = [each for each in node.operands if self._applies(each)]
                if node.operator == "sum":
                    return _bracketed(
                        " + ".join(self._text(each, language, SUM + 1) for each in present), level > SUM
                    )
                listed = ", ".join(self._text(each, language) for each in present)
                return (
                    f"{_PICKS[node.operator]}({listed})"
                    if language == "ja"
                    else f"{node.operator} of ({listed})"
                )
        return None

    def _tiers(self, node: e.Tiers, language: Language) -> str:
        quantity, printer = self._text(node.quantity, language), self._printer(language)
        terms, bands = [], []
        for row, portion in portions(self.evaluator, node, self.frame):
            if portion.values.at(0):
                amount = shown_at(self.evaluator, node.quantity.type, portion, 0)(language)
                terms.append(f"{amount} × {printer.text(row.value, PRODUCT + 1)}")
                bands.append(printer.cell(row.cells[0], first=row is node.rows[0], tier=True))
        self._notes.setdefault(node, {})[language] = f"{quantity}: {', '.join(bands)}" if bands else quantity
        return " + ".join(terms) or self._value(node, language)

    def _read(self, node: e.Expression, language: Language, naming: bool, level: int) -> str:
        value = self._value(node, language)
        if isinstance(node, e.Ref) and node.kind == "reading":
            self.readings[node.name] = None
            return node.name
        if not (isinstance(node, e.Ref) and node.kind == "so_far"):
            self._parts[node] = None
        if not naming or node.type.kind not in ("flag", "choice"):
            return _bracketed(value, value.startswith("-") and level > SUM)
        return Printer().aggregate_head(node) if isinstance(node, e.Aggregate) else printed(node)

    def _rounded(self, node: e.Rounded, language: Language) -> str:
        formula, exact = self._text(node.operand, language), self._value(node.operand, language)
        before = formula if formula == exact else f"{formula} = {exact}"
        if language == "ja":
            return f"{before} を {node.step.text} 単位に{_ROUNDING[node.mode]}"
        return f"{before}, rounded {node.mode} to {node.step.text}"


def _bracketed(text: str, needed: bool) -> str:
    return f"({text})" if needed else text
