"""Formulas and statements as running text, for messages, explanations and the diff: their layout, flat."""

from collections.abc import Callable

from attrs import evolve

from ..syntax import expressions as e
from ..syntax.statements import Adjustment, Cut, Refusal, Rule
from .formulas import ROUNDED, FormulaLayout
from .groups import Group, running_text
from .statements import StatementLayout

_BRIEF = 50
Substitute = Callable[[e.Expression, int], str | e.Expression]
"""A function that gives what stands for a node at a level of binding: a text, another node, or itself."""


class Printer(FormulaLayout):
    """Formulas in one spelling whatever their author wrote: on one line, with only the brackets they need."""

    def __init__(self, substitute: Substitute | None = None) -> None:
        super().__init__()
        self._substitute = substitute

    def text(self, node: e.Expression, level: int = ROUNDED) -> str:
        """The node, in brackets if it binds more loosely than its surroundings."""
        return running_text(self.of(node, level))

    def cell(self, cell: e.Cell, first: bool = False, tier: bool = False) -> str:
        """The text of a key or a band. Its words differ in a `tier`, and in the `first` row."""
        return running_text(self._cell(cell, first, tier))

    def rows(self, node: e.Table | e.Tiers) -> list[list[str]]:
        """The text of each cell of each row, with the row's value last."""
        return [[running_text(cell) for cell in row] for row in self._rows(node)]

    def of(self, node: e.Expression, loosest: int = ROUNDED, flush: bool = True) -> Group:
        """The text of what is substituted for the node, with no brackets but those that it needs."""
        while self._substitute and (substitute := self._substitute(node, loosest)) is not node:
            if isinstance(substitute, str):
                return Group([substitute])
            node = substitute
        level, group = self._form(node)
        return Group(["(", *group.parts, ")"]) if level < loosest else group

    def _joins_chain(self, node: e.Binary | e.Conditional) -> bool:
        return False  # Each link is offered for substitution.

    def _takes_an(self, noun: str) -> bool:
        return False


def formula_text(node: e.Expression) -> str:
    """A formula on one line, in its one spelling."""
    return Printer().text(node)


def brief(node: e.Expression) -> str:
    """A formula on one line, cut short enough to stand in a message."""
    text = formula_text(node)
    return text if len(text) <= _BRIEF else text[: _BRIEF - 1] + "…"


def text_without_labels(statement: e.Node, before_row: str = " ") -> str:
    """Any statement on one line, without the words that only people read."""
    return running_text(StatementLayout(Printer(), abridged=True).of(statement), before_row)


def summary(statement: Rule | Adjustment | Refusal | Cut) -> str:
    """A statement that computes, on one line and without its labels and readings."""
    return text_without_labels(statement if isinstance(statement, Cut) else evolve(statement, readings=()))
