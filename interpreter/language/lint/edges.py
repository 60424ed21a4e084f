"""A comparison with a fixed value, as tests of which side of an edge a variable lies on."""

from fractions import Fraction
from math import ceil, floor

from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .logic import GIVEN, Edge, Formula, PastEdge, Variable, all_of, any_of, edge_after, edge_before, negated


def beyond(variable: Variable, edge: Edge, listed: bool = False) -> Formula:
    """The formula that the variable lies beyond the edge.

    The edge moves up to the next value that the variable can have, so that no span is empty: for whole kWh,
    "over 120" and "from 120.5" are both "from 121".
    """
    step, least, most = variable.known.step, variable.known.least, variable.known.most
    if step:
        steps = floor(edge.value / step) + 1 if edge.after else ceil(edge.value / step)
        edge = edge_before(step * steps)
    if most is not None and edge > edge_before(most):
        return False
    if least is not None and edge <= edge_before(least):
        edge = GIVEN
    return PastEdge(variable, edge, listed=listed)


def tested(variable: Variable, sign: str, value: Fraction) -> Formula:
    """The formula that the variable is given, and stands to the value as the sign says."""
    listed = sign in ("is", "is not")
    at_least = beyond(variable, edge_before(value), listed)
    over = beyond(variable, edge_after(value), listed)
    under = all_of(PastEdge(variable, GIVEN), negated(at_least))
    return {
        "<": under,
        "≤": all_of(PastEdge(variable, GIVEN), negated(over)),
        ">": over,
        "≥": at_least,
        "is": all_of(at_least, negated(over)),
        "is not": any_of(under, over),
    }[sign]


def isolated(
    node: e.Expression, value: Fraction, value_bounds: BoundsFinder
) -> tuple[e.Expression, Fraction]:
    """A comparison with its fixed terms moved over: `usage ÷ 2` against 100 is `usage` against 200."""
    while isinstance(node, e.Binary) and node.type == node.left.type and node.type.kind == "number":
        match node.operator, value_bounds.of(node.right).constant:
            case "+" | "−" as sign, Fraction() as amount:
                value += amount if sign == "−" else -amount
            case "×" | "÷" as sign, Fraction() as factor if factor > 0:
                value *= factor if sign == "÷" else 1 / factor
            case _:
                break
        node = node.left
    return node, value
