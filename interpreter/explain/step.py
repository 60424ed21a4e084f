"""One line of an explanation."""

from collections.abc import Callable, Sequence
from functools import cached_property

from attrs import define

from ..engine.column import KNOWN, Column
from ..engine.evaluator import Evaluator
from ..language.model import Clause
from ..values.cells import cell
from ..values.columns import value_at
from ..values.text import NO_TEXT, Text
from ..values.types import Scalar, Type


@define(eq=False, slots=False)
class Step:
    """One line of an explanation: a value, its working and its clause, with the steps behind it."""

    label: Text
    type: Type
    value: Scalar | None
    """None where the figure does not apply."""
    name: str = ""
    key: object = None
    """The same for two steps that explain the same figure in the same row."""
    is_fact: bool = False
    summarises: bool = False
    working: Text = NO_TEXT
    because: Text = NO_TEXT
    """The conditions that held, and the row of a table."""
    clause: Clause | None = None
    readings: tuple[str, ...] = ()
    expand: Callable[[], Sequence["Step"]] = tuple
    overridden: bool = False
    """It is a rule that an exception set aside, with the value that it would have given."""

    @cached_property
    def steps(self) -> Sequence["Step"]:
        """Made when first asked for, since the whole tree can hold every half hour of many bills."""
        return self.expand()


def scalar_of(evaluator: Evaluator, of: Type, column: Column) -> Scalar | None:
    if cell(column.status, 0) != KNOWN:
        return None
    return evaluator.context.terms.vocabulary.scalar(value_at(column.values, 0), of)
