"""The syntax tree of expressions. Nodes compare by identity; compare their printed text for meaning."""

import operator
from collections.abc import Iterator
from typing import Literal, TypeAlias, cast

from attrs import field, frozen

from ...values.calendars import in_season
from ...values.exact import Rounding
from ...values.problems import Place
from ...values.types import UNKNOWN, Scalar, Type

DayOfYear: TypeAlias = tuple[int, int]
"""A month and a day of it."""
LEAP_YEAR = 2000
"""One in which every DayOfYear is a date."""

ARITHMETIC = {"+": operator.add, "−": operator.sub, "×": operator.mul, "÷": operator.truediv}
MIRRORED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤", "is": "is", "is not": "is not"}
"""The sign that says the same with its two sides swapped."""
_BAND_SIGNS = {"over": ">", "from": "≥", "up to": "≤", "below": "<"}


@frozen(eq=False)
class Node:
    """A piece of a clause file, with the place where it is written."""

    place: Place


@frozen(eq=False)
class Expression(Node):
    """A formula, or a part of one that has a value. AnyExpression lists its forms."""

    type: Type = field(default=UNKNOWN, kw_only=True)
    """Unknown as parsed; the checker makes a copy of the tree with every type filled in."""
    bracketed: bool = field(default=False, kw_only=True)
    """Written in brackets. The formatter keeps them, needed or not."""


@frozen(eq=False)
class Constant(Expression):
    """A number, date, month, time, flag or option that is written out."""

    text: str
    value: Scalar
    unit: str = ""
    """As written. The checker scales the value to base units."""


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
    kind: RefKind
    name: str
    grain: str
    binding: str
    """The row through which it is read: its own grain, or the alias of an enclosing aggregate."""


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
class Aggregate(Expression):
    """A value gathered over rows: `sum over` and its kin or, with no body, `there is` and `number of`."""

    operator: str
    rows: str
    alias: str
    condition: Expression | None
    body: Expression | None
    grain: str = ""
    anchor: str = ""
    """Set by the checker: the grain of the rows, and the enclosing row that they all lie in."""
    within: str = ""
    """`of the bill`: that enclosing row, said outright."""
    window: tuple[Expression, ...] = ()
    """`from … to …`: the first and last of any days of the calendar, billed or not."""
    months: Expression | None = None
    """`in the last …`: how many bill months, ending with that of the bill in hand."""
    debt: Expression | None = None
    """`payments toward …`: the rows are the parts of payments that went to this debt."""
    entries: tuple[Ref, ...] = ()
    """Set by the checker, with a debt: every figure that is a debt or a payment."""


@frozen(eq=False)
class Previous(Expression):
    """A name as it stood in the bill before: `points of the previous bill`."""

    operand: Expression


@frozen(eq=False)
class Ordering(Node):
    """One key of `in order of`."""

    key: Expression
    descending: bool


@frozen(eq=False)
class Standing(Expression):
    """What the row in hand comes to among the rows of its kind: its rank, a running total, or its share."""

    operator: Literal["rank", "running total", "share"]
    rows: str
    within: str
    same: Expression | None
    """Rows that differ in this are taken apart."""
    order: tuple[Ordering, ...]
    """Ties go by date, and then as the timeline lists them."""
    condition: Expression | None
    body: Expression | None = None
    """What is added up, or the weight of a share."""
    amount: Expression | None = None
    mode: Rounding = "down"
    step: Constant | None = None
    """What is shared, and how each part is rounded."""
    grain: str = ""
    anchor: str = ""
    """Set by the checker, as for an aggregate."""


@frozen(eq=False)
class Entry(Expression):
    """An amount that enters the contract's account: `as a debt`, in an order, or `as a payment`, on a day."""

    side: Literal["debt", "payment"]
    amount: Expression
    order: tuple[Ordering, ...]


@frozen(eq=False)
class Cell(Node):
    """A key of a table or a band of tiers. With nothing set it is `otherwise`."""

    values: tuple[Expression, ...] = ()
    low: Expression | None = None
    low_word: str = ""
    high: Expression | None = None
    high_word: str = ""
    width: Expression | None = None

    @property
    def is_otherwise(self) -> bool:
        return not (self.values or self.low or self.high or self.width)

    @property
    def bounds(self) -> list[tuple[str, Expression]]:
        """Each edge of the band, as the sign and the right side of `key SIGN edge`."""
        edges = ((self.low_word, self.low), (self.high_word, self.high))
        return [(_BAND_SIGNS[word], edge) for word, edge in edges if edge]


@frozen(eq=False)
class Row(Node):
    """A line of a table or of tiers: its keys or its band, and its value."""

    cells: tuple[Cell, ...]
    value: Expression

    @property
    def vagueness(self) -> int:
        """How many `otherwise` it has. It yields to the rows that have fewer."""
        return sum(cell.is_otherwise for cell in self.cells)


@frozen(eq=False)
class Table(Expression):
    """`table by`: the value of the row that the keys match."""

    keys: tuple[Expression, ...]
    rows: tuple[Row, ...]


@frozen(eq=False)
class Tiers(Expression):
    """`tiers of`: a quantity divided into bands, each priced at its own rate."""

    quantity: Expression
    rows: tuple[Row, ...]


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
    | Among | Aggregate | Table | Tiers | AsIf | NextEdition | Previous | Standing | Entry
)  # fmt: skip
"""Every form of expression. Add one here, and mypy names each `match` that does not handle it."""


def closed(node: Expression) -> AnyExpression:
    """The same node, typed so that a `match` on it can end in `assert_never`."""
    return cast(AnyExpression, node)


def children(node: Node) -> Iterator[Node]:
    names: tuple[str, ...] = node.__match_args__
    for name in names:
        value = getattr(node, name)
        for item in value if isinstance(value, tuple) else (value,):
            if isinstance(item, Node):
                yield item


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, parents first, in the order written."""
    stack = [node]
    while stack:
        yield (current := stack.pop())
        stack.extend(reversed(list(children(current))))


def depth(node: Node) -> int:
    return 1 + max(map(depth, children(node)), default=0)
