"""The names that the editions' rules use, and so the facts that are worth varying."""

from collections.abc import Iterable, Iterator, Sequence

from ...language.model import Edition
from ...language.syntax import expressions as e
from ..meanings import names_read


def statements_in(editions: Sequence[Edition]) -> Iterator[e.Node]:
    return (each for edition in editions for clause in edition.clauses.values() for each in clause.statements)


def read_by(nodes: Iterable[e.Node]) -> set[str]:
    return {name for node in nodes for name in names_read(node)}


def optional_names(editions: Sequence[Edition]) -> set[str]:
    """Rules provide for these being left out, so to give one would hide that branch."""
    tested: list[e.Node] = []
    for node in (node for statement in statements_in(editions) for node in e.walk(statement)):
        if isinstance(node, e.Binary) and node.operator == "or else":
            tested.append(node.left)
        elif isinstance(node, e.Unary) and node.operator in ("is given", "is not given"):
            tested.append(node.operand)
    return read_by(tested)
