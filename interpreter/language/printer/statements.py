"""How each form of statement is spelled, and where it may break."""

from collections.abc import Iterable
from typing import assert_never

from ...values.dates import day_text
from ...values.text import Text, other_names
from ..syntax import statements as s
from ..syntax.expressions import Expression, Name, Node
from .formulas import CHOOSING, ROUNDED, FormulaLayout, with_source_lines
from .groups import FILL, LINE, Group, Part, separated


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _strings(text: Text) -> list[str]:
    """A label's quoted strings: the Japanese, any English, and any `also`."""
    strings = [_quoted(text.ja), _quoted(text.en)] if text.en else [_quoted(text.ja)]
    others = other_names(text)
    return [*strings, " ".join(["also", *map(_quoted, others)])] if others else strings


def _filled(lead: str, items: Iterable[Part], between: str = ",") -> Group:
    """A keyword and a list that fills each line before it goes on to the next."""
    return Group([f"{lead} ", *separated(items, between, FILL)])


def _with(items: Iterable[Part]) -> Group:
    """The word `with`, and a list that has one item on each line."""
    return Group(["with ", *separated(items, ",", LINE)], broken=True)


def _names(names: tuple[Name, ...]) -> list[Part]:
    return [with_source_lines(name, name.name) for name in names]


def _if_any(lead: str, word: str) -> str:
    """An optional part of a statement, such as ` for each bill`. It is empty if the word is."""
    return f" {lead} {word}" if word else ""


class StatementLayout:
    """Statements as groups of text that may break.

    Abridged, they lack the words that only people read, and a rule's condition always follows its figure.
    """

    def __init__(self, formulas: FormulaLayout, abridged: bool = False) -> None:
        self._formulas = formulas
        self._abridged = abridged

    def of(self, statement: Node) -> Group:
        """The text of a statement. For an article, that is only its own line."""
        return with_source_lines(statement, self._form(s.closed(statement)))

    def _form(self, node: s.AnyStatement) -> Part:
        match node:
            case s.Header():
                day = "" if node.effective is None else f" from {day_text(node.effective)}"
                return self._labelled(f"{node.keyword} {node.name}", node.title) + day
            case s.Numbering():
                lead = f"numbering {node.prefix}".strip()
                return lead if self._abridged else _filled(lead, map(_quoted, node.patterns))
            case s.Wording():
                return f"{'>en' if node.english else '>'} {node.text}".rstrip()
            case s.Article():
                return self._article(node)
            case s.Omission():
                return self._omission(node)
            case s.LawMark():
                return self._law_mark(node)
            case s.Listing() if node.given:
                return self._use_with(node)
            case s.Listing():
                return _filled(node.keyword, _names(node.names), " or" if node.keyword == "either" else ",")
            case s.ParameterDeclaration():
                return Group(["parameter ", self._field(node.field), _if_any("for each", node.grain)])
            case s.Reference():
                return self._reference(node)
            case s.Rule():
                return self._rule(node)
            case s.Adjustment():
                return self._adjustment(node)
            case s.Refusal():
                return self._refusal(node)
            case s.BillingPeriod():
                return "sets the billing period"
            case s.Cut():
                return Group([f"{node.keyword} for each {node.grain}", *self._clause("at", node.day)])
            case s.ChoiceDeclaration():
                return self._choice(node)
            case s.CalendarDeclaration():
                closures = _filled("closed on", map(" to ".join, node.closures))
                return Group(
                    [self._labelled(f"calendar {node.name}", node.label), LINE, closures], broken=True
                )
            case s.AttributeDeclaration():
                return Group(["attribute ", self._field(node.field)])
            case s.InputDeclaration():
                rest = _if_any("for each", node.grain) + _if_any("by", node.by)
                return Group(["input ", self._field(node.field), rest])
            case s.SheetDeclaration():
                return self._sheet(node)
            case s.EventDeclaration():
                return self._event(node)
            case s.ReadingDeclaration():
                return self._reading(node)
            case s.Unparsed():
                raise TypeError(node)  # A file with a syntax error is never formatted.
            case _:
                assert_never(node)

    def _article(self, article: s.Article) -> str:
        number = f"article {article.id}"
        if article.label:
            number += f" as {_quoted(article.label)}"
        line = self._labelled(number, article.heading)
        if article.nothing_to_compute:
            line += " has nothing to compute"
        return f"{line} to do" if article.to_do else line

    def _omission(self, omission: s.Omission) -> Group:
        pieces = _filled("leaves out", map(_quoted, omission.pieces))
        if self._abridged:
            return pieces
        because = self._with_sentences("because", omission.because, broken=not omission.because.ja)
        return Group([pieces, LINE, because])

    def _law_mark(self, mark: s.LawMark) -> Group:
        parts: list[Part] = [f"breaks {mark.law}"]
        if mark.causes:
            parts += [LINE, _filled("with", mark.causes)]
        if not self._abridged:
            parts += [LINE, self._with_sentences("because", mark.because, broken=not mark.because.ja)]
        return Group(parts)

    def _use_with(self, use: s.Listing) -> Group:
        values = [
            with_source_lines(rule, Group([f"{rule.figure} =", LINE, self._formulas.of(rule.value)]))
            for rule in use.given
        ]
        return Group([_filled("use", _names(use.names)), LINE, _with(values)], broken=len(values) > 1)

    def _reference(self, reference: s.Reference) -> Part:
        lead = f"refers to {' and '.join(reference.articles)}"
        fault = reference.known_fault
        if self._abridged or not fault:
            return lead
        return self._with_sentences(f"{lead}, a known fault", fault, broken=bool(fault.en))

    def _adjustment(self, adjustment: s.Adjustment) -> Group:
        head = self._labelled(f"adjust {adjustment.figure} as {adjustment.name}", adjustment.label)
        head += _if_any("after", adjustment.after)
        parts = [head, *self._when(adjustment.condition), *self._clause("to", adjustment.value)]
        return self._citing(adjustment, parts, broken=bool(adjustment.condition))

    def _choice(self, choice: s.ChoiceDeclaration) -> Group:
        options = [with_source_lines(each, self._labelled(each.name, each.label)) for each in choice.options]
        has_labels = len(options) > 1 and any(option.label for option in choice.options)
        broken = has_labels or self._formulas.has_comment_between(choice.options)
        return Group([f"choice {choice.name}:", LINE, *separated(options, ",", LINE)], broken)

    def _sheet(self, sheet: s.SheetDeclaration) -> Group:
        head = self._labelled(f"input {sheet.name}", sheet.label) + _if_any("for each", sheet.grain)
        keys: list[Part] = [" ", _filled("by", _names(sheet.keys))] if sheet.keys else []
        return Group([head, *keys, LINE, _with(map(self._field, sheet.fields))], broken=True)

    def _event(self, event: s.EventDeclaration) -> Part:
        head = f"{self._labelled(f'event {event.name}', event.label)} {event.role}".rstrip()
        if event.may_repeat:
            head += " may repeat"
        below = [_with(map(self._field, event.fields))] if event.fields else []
        for column in event.columns:
            title = self._labelled(f"table column {column.name}", column.label)
            below.append(with_source_lines(column, title + _if_any("gives", column.gives)))
        return Group([head, LINE, *separated(below, LINE)], broken=bool(event.columns)) if below else head

    def _reading(self, reading: s.ReadingDeclaration) -> Group:
        parts: list[Part] = [self._labelled(f"reading {reading.name}", reading.label)]
        for position, option in enumerate(reading.options):
            keyword = "default" if position == 0 else "alternative"
            parts += [
                LINE,
                with_source_lines(option, self._with_sentences(f"{keyword} {option.name}", option.label)),
            ]
        return Group(parts, broken=True)

    def _labelled(self, name: str, label: Text) -> str:
        return " ".join([name, *_strings(label)]) if label and not self._abridged else name

    def _with_sentences(self, lead: str, text: Text, broken: bool = False) -> Group:
        """A keyword and a text that may be long, with a break before each language."""
        if self._abridged or not (text or broken):
            return Group([lead])
        return Group([lead, LINE, *separated(_strings(text), LINE)], broken)

    def _field(self, field: s.FieldDeclaration) -> Group:
        type_name = f"whole {field.type_name}" if field.whole else field.type_name
        parts: list[Part] = [f"{self._labelled(field.name, field.label)}: {type_name}"]
        for word, value in (
            ("at least", field.least),
            ("at most", field.most),
            ("if left out", field.left_out),
        ):
            if value:
                parts += [f" {word} ", self._formulas.of(value)]
        return with_source_lines(field, *parts)

    def _clause(self, word: str, formula: Expression | None, loosest: int = ROUNDED) -> list[Part]:
        """A break, a keyword and its formula, or nothing if there is no formula."""
        return [LINE, f"{word} ", self._formulas.of(formula, loosest)] if formula else []

    def _when(self, condition: Expression | None, only: bool = False) -> list[Part]:
        return self._clause("only when" if only else "when", condition, CHOOSING)

    def _citing(self, statement: s.Rule | s.Adjustment | s.Refusal, parts: list[Part], broken: bool) -> Group:
        """The statement, with its readings on a line of their own."""
        if not statement.readings:
            return Group(parts, broken)
        readings = _filled("by reading", _names(statement.readings))
        return Group([Group(parts, broken, flush=True), LINE, readings], broken=True)

    def _refusal(self, refusal: s.Refusal) -> Group:
        head = refusal.keyword + _if_any("as", refusal.code) + _if_any("for each", refusal.grain)
        parts = [head, *self._when(refusal.condition)]
        if not self._abridged:
            because = refusal.because
            parts += [
                LINE,
                self._with_sentences("because", because, broken=bool(because.en) or not because.ja),
            ]
        return self._citing(refusal, parts, broken=True)

    def _rule(self, rule: s.Rule) -> Group:
        head = self._labelled(rule.figure, rule.label) + _if_any("for each", rule.grain)
        # An exception's condition reads best before its figure: `notwithstanding 16.1, when …`.
        in_exception = rule.condition if rule.overrides and not (rule.only or self._abridged) else None
        value = self._formulas.of(rule.value)
        if rule.condition and not in_exception:
            condition = self._when(rule.condition, rule.only)
            definition = self._citing(rule, [head, *condition, LINE, "= ", value], broken=True)
        else:
            definition = self._citing(rule, [f"{head} =", LINE, value], broken=False)
        if not rule.overrides:
            return definition
        articles = f"notwithstanding {' and '.join(rule.overrides)}"
        if in_exception:
            articles += ","
        return Group([Group([articles, *self._when(in_exception)]), LINE, definition], broken=True)
