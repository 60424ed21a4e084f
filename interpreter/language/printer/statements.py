"""How each form of statement is spelled, and where it may break."""

from collections.abc import Iterable
from typing import assert_never

from ...values.dates import day_text
from ...values.text import Text, other_names
from ..syntax import statements as s
from ..syntax.expressions import Expression, Name, Node
from .formulas import CHOOSING, ROUNDED, FormulaLayout, marked
from .groups import FILL, LINE, Group, Part, separated


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _strings(text: Text) -> list[str]:
    strings = [_quoted(text.ja), _quoted(text.en)] if text.en else [_quoted(text.ja)]
    others = other_names(text)
    return [*strings, " ".join(["also", *map(_quoted, others)])] if others else strings


def _filled(lead: str, items: Iterable[Part], between: str = ",") -> Group:
    return Group([f"{lead} ", *separated(items, between, FILL)])


def _names(names: tuple[Name, ...]) -> list[Part]:
    return [marked(name, name.name) for name in names]


def _if_any(lead: str, word: str) -> str:
    return word and f" {lead} {word}"


class StatementLayout:
    """Statements as groups of text that may break.

    Abridged, they lack the words that only people read, and a rule's condition always follows its figure.
    """

    def __init__(self, formulas: FormulaLayout, abridged: bool = False) -> None:
        self._formulas, self._abridged = formulas, abridged

    def of(self, statement: Node) -> Group:
        """An article's own line; any other statement whole."""
        return marked(statement, self._form(s.closed(statement)))

    def _form(self, node: s.AnyStatement) -> Part:
        match node:
            case s.Header():
                day = "" if node.effective is None else f" from {day_text(node.effective)}"
                return self._labelled(f"{node.keyword} {node.name}", node.title) + day
            case s.Numbering():
                lead = f"numbering {node.prefix}".strip()
                return lead if self._abridged else _filled(lead, map(_quoted, node.patterns))
            case s.Wording():
                return f">{'en' * node.english} {node.text}".rstrip()
            case s.Article():
                number = f"article {node.id}" + _if_any("as", node.label and _quoted(node.label))
                mark = " has nothing to compute" * node.nothing_to_compute + " to do" * node.to_do
                return self._labelled(number, node.heading) + mark
            case s.Omission():
                pieces = _filled("leaves out", map(_quoted, node.pieces))
                if self._abridged:
                    return pieces
                return Group(
                    [pieces, LINE, self._with_sentences("because", node.because, not node.because.ja)]
                )
            case s.Listing(given=(_, *_)):
                values = [
                    marked(each, Group([f"{each.figure} =", LINE, self._formulas.of(each.value)]))
                    for each in node.given
                ]
                given = Group(["with ", *separated(values, ",", LINE)], broken=True)
                return Group([_filled("use", _names(node.names)), LINE, given], broken=len(values) > 1)
            case s.ParameterDeclaration():
                return Group(["parameter ", self._field(node.field), _if_any("for each", node.grain)])
            case s.Listing():
                return _filled(node.keyword, _names(node.names), " or" if node.keyword == "either" else ",")
            case s.Reference():
                lead, fault = f"refers to {' and '.join(node.articles)}", node.known_fault
                if self._abridged or not fault:
                    return lead
                return self._with_sentences(f"{lead}, a known fault", fault, bool(fault.en))
            case s.Rule():
                return self._rule(node)
            case s.Adjustment():
                head = self._labelled(f"adjust {node.figure} as {node.name}", node.label)
                parts = [*self._when(node.condition), *self._clause("to", node.value)]
                return self._citing(node, [head + _if_any("after", node.after), *parts], bool(node.condition))
            case s.Refusal():
                return self._refusal(node)
            case s.BillingPeriod():
                return "sets the billing period"
            case s.Cut():
                return Group([f"{node.keyword} for each {node.grain}", *self._clause("at", node.day)])
            case s.ChoiceDeclaration():
                options = [
                    marked(option, self._labelled(option.name, option.label)) for option in node.options
                ]
                labelled = len(options) > 1 and any(option.label for option in node.options)
                broken = labelled or self._formulas.has_comment_between(node.options)
                return Group([f"choice {node.name}:", LINE, *separated(options, ",", LINE)], broken)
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
                head = self._labelled(f"input {node.name}", node.label) + _if_any("for each", node.grain)
                keys: list[Part] = [" ", _filled("by", _names(node.keys))] if node.keys else []
                fields = Group(["with ", *separated(map(self._field, node.fields), ",", LINE)], broken=True)
                return Group([head, *keys, LINE, fields], broken=True)
            case s.EventDeclaration():
                head = f"{self._labelled(f'event {node.name}', node.label)} {node.role}".rstrip()
                head += " may repeat" * node.may_repeat
                fields = Group(["with ", *separated(map(self._field, node.fields), ",", LINE)], broken=True)
                columns = [
                    marked(
                        each,
                        self._labelled(f"table column {each.name}", each.label)
                        + _if_any("gives", each.gives),
                    )
                    for each in node.columns
                ]
                below = [fields, *columns] if node.fields else columns
                return Group([head, LINE, *separated(below, LINE)], bool(columns)) if below else head
            case s.ReadingDeclaration():
                options = [
                    marked(
                        each,
                        self._with_sentences(f"{'alternative' if at else 'default'} {each.name}", each.label),
                    )
                    for at, each in enumerate(node.options)
                ]
                head = self._labelled(f"reading {node.name}", node.label)
                return Group([head, LINE, *separated(options, LINE)], broken=True)
            case s.Unparsed():
                raise TypeError(node)
            case _:
                assert_never(node)

    def _labelled(self, name: str, label: Text) -> str:
        return " ".join([name, *_strings(label)]) if label and not self._abridged else name

    def _with_sentences(self, lead: str, text: Text, broken: bool = False) -> Group:
        """For text that may be long: each language goes on a line of its own."""
        if self._abridged or not (text or broken):
            return Group([lead])
        return Group([lead, LINE, *separated(_strings(text), LINE)], broken)

    def _field(self, field: s.FieldDeclaration) -> Group:
        parts: list[Part] = [
            f"{self._labelled(field.name, field.label)}: {'whole ' * field.whole}{field.type_name}"
        ]
        for word, value in (
            ("at least", field.least),
            ("at most", field.most),
            ("if left out", field.left_out),
        ):
            parts += [f" {word} ", self._formulas.of(value)] if value else []
        return marked(field, *parts)

    def _clause(self, word: str, formula: Expression | None, loosest: int = ROUNDED) -> list[Part]:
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
            parts += [LINE, self._with_sentences("because", because, bool(because.en) or not because.ja)]
        return self._citing(refusal, parts, broken=True)

    def _rule(self, rule: s.Rule) -> Group:
        head = self._labelled(rule.figure, rule.label) + _if_any("for each", rule.grain)
        in_exception = rule.condition if rule.overrides and not (rule.only or self._abridged) else None
        value = self._formulas.of(rule.value)
        if rule.condition and not in_exception:
            condition = self._when(rule.condition, rule.only)
            own = self._citing(rule, [head, *condition, LINE, "= ", value], broken=True)
        else:
            own = self._citing(rule, [f"{head} =", LINE, value], broken=False)
        if not rule.overrides:
            return own
        articles = f"notwithstanding {' and '.join(rule.overrides)}" + "," * bool(in_exception)
        return Group([Group([articles, *self._when(in_exception)]), LINE, own], broken=True)
