"""Under what conditions each part of a statement is evaluated."""

from collections.abc import Iterator
from typing import TypeAlias

from ..model import Figure
from ..syntax import expressions as e
from .conditions import ConditionReader
from .logic import Formula, all_of, any_of, negated

Guards: TypeAlias = tuple[Formula, ...]
"""All of them hold."""


def rule_guards(figure: Figure, conditions: ConditionReader) -> list[tuple[Formula, Formula]]:
    """For each rule: that no exception to it applies, and its own condition."""
    own = [conditions.holds(rule.statement.condition) for rule in figure.rules]
    free = (negated(any_of(*(own[position] for position in sorted(above)))) for above in figure.overridden_by)
    return list(zip(free, own, strict=True))


def row_guards(
    table: e.Table, conditions: ConditionReader
) -> dict[int, tuple[Formula, dict[e.Row, Formula]]]:
    """By how many `otherwise` a row has: that no row with fewer matches, and where each of these does."""
    levels: dict[int, dict[e.Row, Formula]] = {}
    for row in table.rows:
        levels.setdefault(row.vagueness, {})[row] = conditions.matches(row, table.keys)
    guards = {}
    free: Formula = True
    for level in sorted(levels):
        guards[level] = free, levels[level]
        if level < max(levels):
            free = all_of(free, negated(any_of(*levels[level].values())))
    return guards


def guarded(node: e.Node, guards: Guards, conditions: ConditionReader) -> Iterator[tuple[e.Node, Guards]]:
    """The node and all below it, each with its guards."""
    waiting = [(node, guards)]
    while waiting:
        node, guards = waiting.pop()
        yield node, guards
        further = _further_guards(node, conditions)
        waiting += ((child, guards + further.get(child, ())) for child in e.children(node))


def _further_guards(node: e.Node, conditions: ConditionReader) -> dict[e.Node, Guards]:
    if isinstance(node, e.Conditional):
        test = conditions.holds(node.condition)
        return {node.then: (test,), node.otherwise: (negated(test),)}
    if isinstance(node, e.Binary) and node.operator in ("and", "or"):
        test = conditions.holds(node.left)
        return {node.right: (test if node.operator == "and" else negated(test),)}
    if isinstance(node, e.Aggregate | e.Standing) and node.body:
        return {node.body: (conditions.holds(node.condition),)}
    if isinstance(node, e.Table):
        levels = row_guards(node, conditions).values()
        return {row: (match, free) for free, rows in levels for row, match in rows.items()}
    return {}
