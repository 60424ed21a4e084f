"""The conditions under which each part of a statement is evaluated."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from ..model import Figure
from ..syntax import expressions as e
from .conditions import ConditionReader
from .logic import Formula, all_of, any_of, negated

Guards: TypeAlias = tuple[Formula, ...]
"""Formulas that all hold wherever some part of a statement is evaluated."""


class RuleGuard(NamedTuple):
    """The two things that must hold for a rule to apply."""

    not_overridden: Formula
    """The formula that no exception to the rule applies."""
    condition: Formula


class RowLevel(NamedTuple):
    """The rows of a table that have the same number of `otherwise` cells."""

    not_taken: Formula
    """The formula that no row with fewer such cells matches."""
    matches: dict[e.Row, Formula]


def rule_guards(figure: Figure, conditions: ConditionReader) -> list[RuleGuard]:
    """The guard of each of a figure's rules, in their order."""
    holds = [conditions.holds(rule.statement.condition) for rule in figure.rules]
    return [
        RuleGuard(negated(any_of(*(holds[index] for index in sorted(exceptions)))), condition)
        for exceptions, condition in zip(figure.overridden_by, holds, strict=True)
    ]


def row_guards(table: e.Table, conditions: ConditionReader) -> list[RowLevel]:
    """A table's rows with where each matches, in levels: those with the fewest `otherwise` cells first."""
    by_vagueness: dict[int, dict[e.Row, Formula]] = {}
    for row in table.rows:
        by_vagueness.setdefault(row.vagueness, {})[row] = conditions.matches(row, table.keys)
    levels: list[RowLevel] = []
    not_taken: Formula = True
    for vagueness in sorted(by_vagueness):
        if levels:
            not_taken = all_of(not_taken, negated(any_of(*levels[-1].matches.values())))
        levels.append(RowLevel(not_taken, by_vagueness[vagueness]))
    return levels


def guarded_nodes(
    node: e.Node, guards: Guards, conditions: ConditionReader
) -> Iterator[tuple[e.Node, Guards]]:
    """The node and all below it, each with the guards under which it is evaluated."""
    waiting = [(node, guards)]
    while waiting:
        node, guards = waiting.pop()
        yield node, guards
        further = _further_guards(node, conditions)
        waiting += ((child, guards + further.get(child, ())) for child in e.children(node))


def _further_guards(node: e.Node, conditions: ConditionReader) -> dict[e.Node, Guards]:
    """The guards that a branching form adds for each of its children."""
    if isinstance(node, e.Conditional):
        test = conditions.holds(node.condition)
        return {node.then: (test,), node.otherwise: (negated(test),)}
    if isinstance(node, e.Binary) and node.operator in ("and", "or"):
        test = conditions.holds(node.left)
        return {node.right: (test if node.operator == "and" else negated(test),)}
    if isinstance(node, e.Aggregate | e.Standing) and node.body:
        return {node.body: (conditions.holds(node.condition),)}
    if isinstance(node, e.Table):
        levels = row_guards(node, conditions)
        return {row: (match, level.not_taken) for level in levels for row, match in level.matches.items()}
    return {}
