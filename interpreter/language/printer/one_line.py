"""Expressions and rules as one line of text, in one spelling."""

from collections.abc import Callable

from ..syntax import expressions as e
from ..syntax.statements import Adjustment, Cut, Refusal, Rule

Substitute = Callable[[e.Expression, int], str | None]
"""Gives the text to put in place of a node at a level of binding, or None to have it printed."""
Narrow = Callable[[e.Expression], e.Expression]
"""Gives the part of a node to print in its place, or the node itself."""

ROUNDED, SUPPOSING, CHOOSING, FALLBACK, OR, AND, NOT, COMPARISON, SUM, PRODUCT, SIGNED, LOOKUP, ATOM = range(
    13
)
_BINARY = {"or else": FALLBACK, "or": OR, "and": AND, "+": SUM, "−": SUM, "×": PRODUCT, "÷": PRODUCT}
_UNARY = {"not": NOT, "−": SIGNED}


def binding(node: e.Expression) -> int:
    """How tightly the node binds; the levels are those of the grammar."""
    match node:
        case e.Binary():
            return _BINARY[node.operator]
        case e.Unary():
            return _UNARY.get(node.operator, COMPARISON)
        case e.Compare() | e.OneOf() | e.InSeason():
            return COMPARISON
        case e.Rounded():
            return ROUNDED
        case e.AsIf() | e.NextEdition():
            return SUPPOSING
        case e.Conditional() | e.Aggregate() | e.Table() | e.Tiers():
            return CHOOSING
        case e.On():
            return LOOKUP
    return ATOM


class Printer:
    def __init__(self, substitute: Substitute | None = None, narrow: Narrow | None = None) -> None:
        self._substitute, self._narrow = substitute, narrow

    def text(self, node: e.Expression, level: int = ROUNDED) -> str:
        """The node, in brackets if it binds more loosely than its surroundings."""
        if self._narrow and (part := self._narrow(node)) is not node:
            return self.text(part, level)
        if self._substitute and (substituted := self._substitute(node, level)) is not None:
            return substituted
        text = self._bare(node)
        return f"({text})" if binding(node) < level else text

    def cell(self, cell: e.Cell, first: bool = False, tier: bool = False) -> str:
        if cell.width:
            return f"the {'first' if first else 'next'} {self.text(cell.width, SUM)}"
        if cell.values:
            return ", ".join(self.text(value, FALLBACK) for value in cell.values)
        bounds = ((cell.low_word, cell.low), (cell.high_word, cell.high))
        band = " ".join(f"{word} {self.text(bound, SUM)}" for word, bound in bounds if word and bound)
        return band or ("the rest" if tier else "otherwise")

    def rows(self, node: e.Table | e.Tiers) -> list[list[str]]:
        tier = isinstance(node, e.Tiers)
        return [
            [*(self.cell(cell, not position, tier) for cell in row.cells), self.text(row.value, FALLBACK)]
            for position, row in enumerate(node.rows)
        ]

    def table_head(self, node: e.Table | e.Tiers) -> str:
        if isinstance(node, e.Tiers):
            return f"tiers of {self.text(node.quantity, SUM)}"
        return f"table by {self._list(node.keys, SUM)}"

    def aggregate_head(self, node: e.Aggregate) -> str:
        return f"{node.operator}{' over' if node.body else ''} {node.rows}" + (
            node.alias and f" as {node.alias}"
        )

    def _list(self, nodes: tuple[e.Expression, ...], level: int = ROUNDED) -> str:
        return ", ".join(self.text(node, level) for node in nodes)

    def _bare(self, node: e.Expression) -> str:
        text, level = self.text, binding(node)
        match node:
            case e.Constant() | e.Ref():
                return node.text
            case e.Name():
                return f"{node.qualifier}.{node.name}" if node.qualifier else node.name
            case e.On():
                return f"{text(node.subject)} on {text(node.key, ATOM)}"
            case e.Unary(operator="−"):
                return f"−{text(node.operand, level)}"
            case e.Unary(operator="not"):
                return f"not {text(node.operand, level)}"
            case e.Unary():
                return f"{text(node.operand, SUM)} {node.operator}"
            case e.Binary():
                return f"{text(node.left, level)} {node.operator} {text(node.right, level + 1)}"
            case e.Compare():
                pairs = zip(node.operators, node.operands[1:], strict=True)
                return text(node.operands[0], SUM) + "".join(
                    f" {sign} {text(side, SUM)}" for sign, side in pairs
                )
            case e.OneOf():
                return (
                    f"{text(node.subject, SUM)} is {'not ' * node.negated}one of ({self._list(node.options)})"
                )
            case e.InSeason():
                return f"{text(node.subject, SUM)} is {'not ' * node.negated}{node.season}"
            case e.Conditional():
                parts = (text(part, level) for part in (node.condition, node.then, node.otherwise))
                return "if {} then {} else {}".format(*parts)
            case e.Rounded():
                return f"{text(node.operand)}, rounded {node.mode} to {node.step.text}"
            case e.Call():
                return f"{node.function}({self._list(node.arguments)})"
            case e.Among():
                return f"{node.operator} of ({self._list(node.operands)})"
            case e.Aggregate():
                where = f" where {text(node.condition, FALLBACK)}" if node.condition else ""
                return (
                    self.aggregate_head(node) + where + (f" of {text(node.body, level)}" if node.body else "")
                )
            case e.Table() | e.Tiers():
                return self.table_head(node) + "".join(f" | {' | '.join(row)} |" for row in self.rows(node))
            case e.AsIf():
                supposed = (
                    f"{text(each.subject)} were {text(each.replacement, SUM)}" for each in node.suppositions
                )
                return f"{text(node.operand, CHOOSING)} as if {' and '.join(supposed)}"
            case e.NextEdition():
                return f"{text(node.operand, CHOOSING)} under the next edition"
        raise TypeError(node)


def printed(node: e.Expression) -> str:
    return Printer().text(node)


def brief(node: e.Expression) -> str:
    """Short enough to stand in a message."""
    text = printed(node)
    return text if len(text) <= 50 else text[:49] + "…"


def summary(statement: Rule | Adjustment | Refusal | Cut) -> str:
    """A statement that computes, on one line and without its labels."""
    if isinstance(statement, Cut):
        return f"{statement.keyword} for each {statement.grain} at {printed(statement.day)}"
    when = f" when {Printer().text(statement.condition, CHOOSING)}" if statement.condition else ""
    if isinstance(statement, Adjustment):
        after = statement.after and f" after {statement.after}"
        return f"adjust {statement.figure} as {statement.name}{after}{when} to {printed(statement.value)}"
    grain = statement.grain and f" for each {statement.grain}"
    if isinstance(statement, Refusal):
        return f"refuse{grain}{when}"
    exception = f"notwithstanding {' and '.join(statement.overrides)} " if statement.overrides else ""
    return (
        f"{exception}{statement.figure}{grain}{' only' * statement.only}{when} = {printed(statement.value)}"
    )
