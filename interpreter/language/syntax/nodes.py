"""What every syntax tree is made of: nodes, its leaves, and the walk over them."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, TypeAlias

from attrs import field, frozen

from ...values.problems import Place
from ...values.types import UNKNOWN, Scalar, Type


@frozen(eq=False)
class Node:
    """A piece of a clause file, with the place where it is written."""

    place: Place


@frozen(eq=False)
class Expression(Node):
    """A formula, or a part of one that has a value. AnyExpression lists its forms."""

    type: Type = field(default=UNKNOWN, kw_only=True)
    """The type is unknown as parsed. The checker makes a copy of the tree with every type filled in."""
    bracketed: bool = field(default=False, kw_only=True)
    """The author put it in brackets. The formatter keeps them, needed or not."""


@frozen(eq=False)
class Constant(Expression):
    """A number, date, month, time, flag or option that is written out."""

    text: str
    value: Scalar
    unit: str = ""
    """The unit as written. The checker scales the value to base units."""


@frozen(eq=False)
class Name(Expression):
    """A name as written. The checker turns it into a Ref, or into a Constant if it is an option."""

    name: str
    qualifier: str = ""


RefKind: TypeAlias = Literal["figure", "so_far", "attribute", "field", "input", "builtin", "reading"]


@frozen(eq=False)
class Ref(Expression):
    """A name that the checker has resolved: what it stands for, and in which row it is read."""

    text: str
    """The name as the rule spells it."""
    kind: RefKind
    """`so_far` is a figure inside its own adjustment, where it means the value before that adjustment."""
    name: str
    grain: str
    binding: str
    """The row through which it is read: its own grain, or the alias of an enclosing aggregate."""


def children(node: Node) -> list[Node]:
    """The nodes directly below this one, in the order of its fields."""
    found = []
    names: tuple[str, ...] = node.__match_args__
    for name in names[1:]:  # The first is its place.
        if isinstance(value := getattr(node, name), Node):
            found.append(value)
        elif isinstance(value, tuple) and value:
            found += [item for item in value if isinstance(item, Node)]
    return found


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, parents first, in the order written."""
    return iter(_walked(node))


@lru_cache(maxsize=1 << 13)
def _walked(node: Node) -> tuple[Node, ...]:
    """The nodes that `walk` gives. They are cached, because the checks walk each statement many times."""
    found = []
    stack = [node]
    while stack:
        current = stack.pop()
        found.append(current)
        stack += children(current)[::-1]
    return tuple(found)


def depth(node: Node) -> int:
    """The number of levels of nodes, counting this one."""
    return 1 + max(map(depth, children(node)), default=0)
