"""The expressions that reach other rows: aggregates, the previous bill, ranks, shares and accounts."""

from typing import Literal

from attrs import frozen

from ...values.exact import Rounding
from .nodes import Constant, Expression, Node, Ref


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
