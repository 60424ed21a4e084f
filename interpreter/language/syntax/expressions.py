"""The syntax tree of expressions. Nodes compare by identity; compare their printed text for meaning."""

import operator
from typing import Literal, TypeAlias, cast

from attrs import frozen

from ...values.calendars import in_season
from ...values.exact import Rounding
from ..grains import PART
from .nodes import Constant as Constant
from .nodes import Expression as Expression
from .nodes import Name as Name
from .nodes import Node as Node
from .nodes import Ref as Ref
from .nodes import RefKind as RefKind
from .nodes import children as children
from .nodes import depth as depth
from .nodes import walk as walk

DayOfYear: TypeAlias = tuple[int, int]
"""A month and a day of it."""
LEAP_YEAR = 2000
"""A year in which every DayOfYear is a date."""

ARITHMETIC = {"+": operator.add, "−": operator.sub, "×": operator.mul, "÷": operator.truediv}
MIRRORED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤", "is": "is", "is not": "is not"}
"""The sign that says the same with its two sides swapped."""
_BAND_SIGNS = {"over": ">", "from": "≥", "up to": "≤", "below": "<"}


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
    """The season's last day. If it comes before the first, the season runs over New Year."""
    negated: bool

    @property
    def season(self) -> str:
        """The season as it is written: `between 07-01 and 09-30`."""
        return "between {:02}-{:02} and {:02}-{:02}".format(*self.first, *self.last)

    def holds_on(self, day: DayOfYear) -> bool:
        """Whether the test holds on that day of the year."""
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


@frozen(eq=False)
class Cell(Node):
    """A key of a table or a band of tiers: values, two ends or a width. `otherwise` has none of them."""

    values: tuple[Expression, ...] = ()
    low: Expression | None = None
    low_word: str = ""
    high: Expression | None = None
    high_word: str = ""
    width: Expression | None = None
    """The size of a tier that is written `the first 120 kWh` or `the next 180 kWh`."""
    of_clock: bool = False
    """The band's two ends are times of day, so it may run over midnight. The checker sets this."""

    @property
    def written_times(self) -> list[Constant]:
        """The edges of the band that are written as times of day, such as 22:00."""
        return [edge for _, edge in self.bounds if isinstance(edge, Constant) and ":" in edge.text]

    @property
    def is_otherwise(self) -> bool:
        """Whether the cell is `otherwise` or `the rest`."""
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
    fixed: bool = False
    """The row ends in `in all`: its value is the price of the whole tier, and not a rate."""

    @property
    def vagueness(self) -> int:
        """The number of `otherwise` cells in the row. A row yields to those that have fewer."""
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
class InBand(Expression):
    """`is from 22:00 below 06:00`: a test of a value against one band."""

    subject: Expression
    band: Cell
    negated: bool


@frozen(eq=False)
class Aggregate(Expression):
    """A value gathered over rows: `sum over` and its kin or, with no body, `there is` and `number of`."""

    operator: str
    rows: str
    """The word for the rows, as written, such as `bills`."""
    alias: str
    """The name that `as` gives the rows, if any."""
    condition: Expression | None
    body: Expression | None
    grain: str = ""
    """The grain of the rows. The checker sets this."""
    anchor: str = ""
    """The grain of the enclosing row that they all lie in. The checker sets this."""
    within: str = ""
    """That enclosing row, if the rule names it, as in `days of the bill`."""
    window: tuple[Expression, ...] = ()
    """The two ends of `from … to …`, which takes any days of the calendar, billed or not."""
    months: Expression | None = None
    """The length of `in the last …`: so many bill months, ending with that of the bill in hand."""
    debt: Expression | None = None
    """The debt of `payments toward …`. The rows are then the parts of payments that went to it."""
    entries: tuple[Ref, ...] = ()
    """Every figure that is a debt or a payment. The checker sets this where there is a `debt`."""

    @property
    def row_name(self) -> str:
        """The qualifier that the aggregate gives its rows, if any: its alias, or `part` for payments."""
        return self.alias or (PART if self.debt else "")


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
    """The key of `with the same …`: only rows that agree in it are set against each other."""
    order: tuple[Ordering, ...]
    """The keys of `in order of`. Ties go by date, and then as the timeline lists them."""
    condition: Expression | None
    body: Expression | None = None
    """What is added up, or the weight of a share."""
    amount: Expression | None = None
    """What is shared."""
    mode: Rounding = "down"
    step: Constant | None = None
    """The step to which each share is rounded."""
    grain: str = ""
    anchor: str = ""
    """The checker sets the grain and the anchor, which mean what they do in an `Aggregate`."""


@frozen(eq=False)
class Entry(Expression):
    """An amount that enters the contract's account: `as a debt`, in an order, or `as a payment`, on a day."""

    side: Literal["debt", "payment"]
    amount: Expression
    order: tuple[Ordering, ...]


AnyExpression: TypeAlias = (
    Constant | Name | Ref | On | Unary | Binary | Compare | OneOf | InSeason | Conditional | Rounded | Call
    | Among | Aggregate | Table | Tiers | AsIf | NextEdition | Previous | Standing | Entry | InBand
)  # fmt: skip
"""Every form of expression. Add one here, and mypy names each `match` that does not handle it."""


def closed(node: Expression) -> AnyExpression:
    """The same node, typed so that a `match` on it can end in `assert_never`."""
    return cast(AnyExpression, node)
