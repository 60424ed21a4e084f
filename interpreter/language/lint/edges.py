"""A comparison with a fixed value, as tests of which side of an edge a variable lies on."""

from fractions import Fraction
from math import ceil, floor

from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .logic import GIVEN, Edge, Formula, PastEdge, Variable, all_of, any_of, negated


def beyond(variable: Variable, value: Fraction, after: bool = False, listed: bool = False) -> Formula:
    """The edge moves up to the next value that the variable can have, so that no span is empty."""
    step, least, most = variable.known.step, variable.known.least, variable.known.most
    if step:
        value, after = step * (floor(value / step) + 1 if after else ceil(value / step)), False
    edge = Edge(True, value, after)
    if most is not None and edge > Edge(True, most):
        return False
    return PastEdge(
        variable, GIVEN if least is not None and edge <= Edge(True, least) else edge, True, listed
    )


def tested(variable: Variable, sign: str, value: Fraction) -> Formula:
    at_least, over = (beyond(variable, value, after, sign.startswith("is")) for after in (False, True))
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
    """Compares as the node does with the value: `usage ÷ 2` against 100 is `usage` against 200."""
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
