"""The syntax tree of expressions. Nodes compare by identity; compare their printed text for meaning."""

import operator
from typing import Literal, TypeAlias, cast

from attrs import frozen

from ...values.calendars import in_season
from ...values.exact import Rounding
from .bands import Cell, InBand, Row, Table, Tiers
from .nodes import Constant, Expression, Name, Node, Ref, RefKind, children, depth, walk
from .row_forms import Aggregate, Entry, Ordering, Previous, Standing

__all__ = [
    "ARITHMETIC", "LEAP_YEAR", "MIRRORED", "Aggregate", "Among", "AnyExpression", "AsIf", "Binary", "Call",
    "Cell", "Compare", "Conditional", "Constant", "DayOfYear", "Entry", "Expression", "InBand", "InSeason",
    "Name", "NextEdition", "Node", "On", "OneOf", "Ordering", "Previous", "Ref", "RefKind", "Rounded",
    "Row", "Standing", "Supposition", "Table", "Tiers", "Unary", "children", "closed", "depth", "walk",
]  # fmt: skip

DayOfYear: TypeAlias = tuple[int, int]
"""A month and a day of it."""
LEAP_YEAR = 2000
"""One in which every DayOfYear is a date."""

ARITHMETIC = {"+": operator.add, "−": operator.sub, "×": operator.mul, "÷": operator.truediv}
MIRRORED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤", "is": "is", "is not": "is not"}
"""The sign that says the same with its two sides swapped."""


@frozen(eq=False)
class On(Expression):
    """An attribute or an input on a given day, month or year."""

    subject: Expression
    key: Expression


@frozen(eq=False)
class Unary(Expression):
    """An operator with one operand."""

    operator: Literal["−", "not", "is given", "is not given"]
    operand: Expression


@frozen(eq=False)
class Binary(Expression):
    """An operator between two operands."""

    operator: Literal["+", "−", "×", "÷", "and", "or", "or else"]
    left: Expression
    right: Expression


@frozen(eq=False)
class Compare(Expression):
    """A comparison: a chain such as a ≤ b < c, or one `is` or `is not`."""

    operators: tuple[str, ...]
    operands: tuple[Expression, ...]


@frozen(eq=False)
class OneOf(Expression):
    """`is one of (a, b)`: a test of a value against a list."""

    subject: Expression
    options: tuple[Expression, ...]
    negated: bool


@frozen(eq=False)
class InSeason(Expression):
    """`is between 07-01 and 09-30`: a day's place in its year, both ends included."""

    subject: Expression
    first: DayOfYear
    last: DayOfYear
    """If it comes before the first, the season runs over New Year."""
    negated: bool

    @property
    def season(self) -> str:
        return "between {:02}-{:02} and {:02}-{:02}".format(*self.first, *self.last)

    def holds_on(self, day: DayOfYear) -> bool:
        return in_season(day, self.first, self.last) != self.negated


@frozen(eq=False)
class Conditional(Expression):
    """`if … then … else …`: a choice between two values."""

    condition: Expression
    then: Expression
    otherwise: Expression


@frozen(eq=False)
class Rounded(Expression):
    """A value brought to a multiple of a step: `…, rounded down to 1 円`."""

    operand: Expression
    mode: Rounding
    step: Constant


@frozen(eq=False)
class Call(Expression):
    """A function of the language, with its arguments."""

    function: str
    arguments: tuple[Expression, ...]


@frozen(eq=False)
class Among(Expression):
    """The sum, largest, smallest, earliest or latest of a list, leaving out what does not apply."""

    operator: str
    operands: tuple[Expression, ...]


@frozen(eq=False)
class Supposition(Node):
    """`a were b`: one replacement that an `as if` makes."""

    subject: Expression
    replacement: Expression


@frozen(eq=False)
class AsIf(Expression):
    """A value as it would be if some names had other values."""

    operand: Expression
    suppositions: tuple[Supposition, ...]


@frozen(eq=False)
class NextEdition(Expression):
    """A value as the next edition of the terms would give it."""

    operand: Expression


AnyExpression: TypeAlias = (
    Constant | Name | Ref | On | Unary | Binary | Compare | OneOf | InSeason | Conditional | Rounded | Call
    | Among | Aggregate | Table | Tiers | AsIf | NextEdition | Previous | Standing | Entry | InBand
)  # fmt: skip
"""Every form of expression. Add one here, and mypy names each `match` that does not handle it."""


def closed(node: Expression) -> AnyExpression:
    """The same node, typed so that a `match` on it can end in `assert_never`."""
    return cast(AnyExpression, node)
