"""One line of an explanation."""

from collections.abc import Callable, Sequence
from functools import cached_property

from attrs import define, field, frozen

from ..engine.column import KNOWN, Column
from ..engine.evaluator import Evaluator
from ..engine.frames import Frame
from ..language.model import Clause
from ..language.syntax import expressions as e
from ..values.cells import cell
from ..values.columns import value_at
from ..values.text import NO_TEXT, Text
from ..values.types import Scalar, Type


@frozen(eq=False)
class RowFormula:
    """The formula of a step and the row that it is about, from which the step's working is written."""

    evaluator: Evaluator
    frame: Frame
    """A frame of just that row."""
    value: e.Expression
    condition: e.Expression | None = None
    """The `when` of the rule or the adjustment, which held."""


@define(eq=False, slots=False)
class Step:
    """One line of an explanation: a value, its working and its clause, with the steps behind it."""

    label: Text
    type: Type
    value: Scalar | None
    """The value, or None where the figure does not apply."""
    name: str = ""
    key: object = None
    """An identity that two steps share if they explain the same figure in the same row."""
    is_fact: bool = False
    """Whether the value is given by the timeline or an input, and not worked out."""
    summarises: bool = False
    """Whether the step stands for many rows of an aggregate."""
    working: Text = NO_TEXT
    """The formula with its numbers put in, such as `885.72 円 × 19 days ÷ 31 days`."""
    because: Text = NO_TEXT
    """The conditions that held, and the row of a table."""
    clause: Clause | None = None
    readings: tuple[str, ...] = ()
    """The names of the readings that the step cites or tests."""
    expand: Callable[[], Sequence["Step"]] = tuple
    """The function that makes `steps`."""
    overridden: bool = False
    """Whether this is a rule that an exception set aside, with the value that it would have given."""
    formula: RowFormula | None = field(default=None, repr=False)
    """What `working` and `because` were written from, so that they can be worded for another reader."""

    @cached_property
    def steps(self) -> Sequence["Step"]:
        """The steps behind this one, made only when asked for: the whole tree can hold every half hour."""
        return self.expand()


def scalar_of(evaluator: Evaluator, value_type: Type, column: Column) -> Scalar | None:
    """The value in a column of one row, or None if it does not apply or has a fault."""
    if cell(column.status, 0) != KNOWN:
        return None
    return evaluator.context.terms.vocabulary.scalar(value_at(column.values, 0), value_type)
