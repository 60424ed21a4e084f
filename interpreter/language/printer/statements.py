"""How each kind of statement is laid out."""

from collections.abc import Iterable

from ...values.dates import day_text
from ...values.text import Text, other_names
from ..syntax import statements as s
from ..syntax.expressions import Expression, Name, Node
from .formulas import Formulas, marked
from .groups import FILL, LINE, Group, Part, separated


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _strings(text: Text) -> list[str]:
    strings = [_quoted(text.ja), _quoted(text.en)] if text.en else [_quoted(text.ja)]
    others = other_names(text)
    return [*strings, " ".join(["also", *map(_quoted, others)])] if others else strings


def _labelled(name: str, label: Text) -> str:
    return " ".join([name, *_strings(label)]) if label else name


def _with_sentences(lead: str, text: Text, broken: bool = False) -> Group:
    """For text that may be long: each language goes on a line of its own."""
    return Group([lead, LINE, *separated(_strings(text), LINE)], broken) if text or broken else Group([lead])


def _filled(lead: str, items: Iterable[Part], between: str = ",") -> Group:
    return Group([f"{lead} ", *separated(items, between, FILL)])


def _names(names: tuple[Name, ...]) -> list[Part]:
    return [marked(name, name.name) for name in names]


def _if_any(lead: str, word: str) -> str:
    return word and f" {lead} {word}"


class Statements:
    def __init__(self, formulas: Formulas) -> None:
        self._formulas = formulas

    def of(self, statement: Node) -> Group:
        """An article's own line; any other statement whole."""
        return marked(statement, self._body(statement))

    def _body(self, node: Node) -> Part:
        match node:
            case s.Header():
                day = "" if node.effective is None else f" from {day_text(node.effective)}"
                return _labelled(f"{node.keyword} {node.name}", node.title) + day
            case s.Numbering():
                return _filled(f"numbering {node.prefix}".strip(), map(_quoted, node.patterns))
            case s.Wording():
                return f">{'en' * node.english} {node.text}".rstrip()
            case s.Article():
                number = f"article {node.id}" + _if_any("as", node.label and _quoted(node.label))
                return _labelled(number, node.heading) + " has nothing to compute" * node.nothing_to_compute
            case s.Listing():
                return _filled(node.keyword, _names(node.names), " or" if node.keyword == "either" else ",")
            case s.Reference():
                lead = f"refers to {' and '.join(node.articles)}" + ", a known fault" * bool(node.known_fault)
                return _with_sentences(lead, node.known_fault, bool(node.known_fault.en))
            case s.Rule():
                return self._rule(node)
            case s.Adjustment():
                head = _labelled(f"adjust {node.figure} as {node.name}", node.label)
                parts = [*self._clause("when", node.condition), *self._clause("to", node.value)]
                return self._citing(node, [head + _if_any("after", node.after), *parts], bool(node.condition))
            case s.Refusal():
                head = "refuse" + _if_any("for each", node.grain)
                because = _with_sentences(
                    "because", node.because, bool(node.because.en) or not node.because.ja
                )
                return self._citing(node, [head, *self._clause("when", node.condition), LINE, because], True)
            case s.BillingPeriod():
                return "sets the billing period"
            case s.Cut():
                return Group([f"{node.keyword} for each {node.grain}", *self._clause("at", node.day)])
        return self._declaration(node)

    def _declaration(self, node: Node) -> Part:
        match node:
            case s.ChoiceDeclaration():
                options = [marked(option, _labelled(option.name, option.label)) for option in node.options]
                labelled = len(options) > 1 and any(option.label for option in node.options)
                broken = labelled or self._formulas.has_comment_between(node.options)
                return Group([f"choice {node.name}:", LINE, *separated(options, ",", LINE)], broken)
            case s.CalendarDeclaration():
                closures = _filled("closed on", map(" to ".join, node.closures))
                return Group([_labelled(f"calendar {node.name}", node.label), LINE, closures], broken=True)
            case s.AttributeDeclaration():
                return Group(["attribute ", self._field(node.field)])
            case s.InputDeclaration():
                rest = _if_any("for each", node.grain) + _if_any("by", node.by)
                return Group(["input ", self._field(node.field), rest])
            case s.EventDeclaration():
                head = f"{_labelled(f'event {node.name}', node.label)} {node.role}".rstrip()
                fields = Group(["with ", *separated(map(self._field, node.fields), ",", LINE)], broken=True)
                return Group([head, LINE, fields]) if node.fields else head
            case s.ReadingDeclaration():
                options = [
                    marked(
                        each, _with_sentences(f"{'alternative' if at else 'default'} {each.name}", each.label)
                    )
                    for at, each in enumerate(node.options)
                ]
                head = _labelled(f"reading {node.name}", node.label)
                return Group([head, LINE, *separated(options, LINE)], broken=True)
        raise TypeError(node)

    def _field(self, field: s.FieldDeclaration) -> Group:
        parts: list[Part] = [
            f"{_labelled(field.name, field.label)}: {'whole ' * field.whole}{field.type_name}"
        ]
        for word, value in (
            ("at least", field.least),
            ("at most", field.most),
            ("if left out", field.left_out),
        ):
            parts += [f" {word} ", self._formulas.of(value)] if value else []
        return marked(field, *parts)

    def _clause(self, word: str, formula: Expression | None) -> list[Part]:
        return [LINE, f"{word} ", self._formulas.of(formula)] if formula else []

    def _citing(self, statement: s.Rule | s.Adjustment | s.Refusal, parts: list[Part], broken: bool) -> Group:
        """The statement, with its readings on a line of their own."""
        if not statement.readings:
            return Group(parts, broken)
        readings = _filled("by reading", _names(statement.readings))
        return Group([Group(parts, broken, flush=True), LINE, readings], broken=True)

    def _rule(self, rule: s.Rule) -> Group:
        head = _labelled(rule.figure, rule.label) + _if_any("for each", rule.grain)
        in_exception = rule.condition if rule.overrides and not rule.only else None
        value = self._formulas.of(rule.value)
        if rule.condition and not in_exception:
            condition = self._clause("only when" if rule.only else "when", rule.condition)
            own = self._citing(rule, [head, *condition, LINE, "= ", value], broken=True)
        else:
            own = self._citing(rule, [f"{head} =", LINE, value], broken=False)
        if not rule.overrides:
            return own
        articles = f"notwithstanding {' and '.join(rule.overrides)}" + "," * bool(in_exception)
        return Group([Group([articles, *self._clause("when", in_exception)]), LINE, own], broken=True)
