"""Operations on a column of any type: Exact for numbers, plain cells for the rest."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

from .cells import Array, Cells, Index, cell, choose, take, varies
from .exact import ZERO, Exact
from .types import Type

Values: TypeAlias = Any
"""An Exact, or Cells of day numbers, month numbers, option codes or bools."""


def blank(value_type: Type) -> Values:
    """What stands in rows that have no value. It is safe to compute with, and never shown."""
    return ZERO if value_type.kind == "number" else False if value_type.kind == "flag" else 0


def constant(value: Fraction | int, value_type: Type) -> Values:
    """The values of a column in which every row has this one."""
    return Exact.constant(value) if value_type.kind == "number" else value


def values_vary(values: Values) -> bool:
    """Whether the values are held row by row, and not once for all rows."""
    return values.varies if isinstance(values, Exact) else varies(values)


def take_values(values: Values, index: Index) -> Values:
    """The values of these rows."""
    return values.take(index) if isinstance(values, Exact) else take(values, index)


def value_at(values: Values, row: int) -> Any:
    """One row's value: a Fraction, or a Python scalar."""
    return values.at(row) if isinstance(values, Exact) else cell(values, row)


def choose_values(mask: Cells, when_true: Values, when_false: Values) -> Values:
    """For each row, one of two values, as the mask says."""
    if isinstance(when_true, Exact):
        return when_true.where(mask, when_false)
    return choose(mask, when_true, when_false)


def comparable(left: Values, right: Values) -> tuple[Cells, Cells]:
    """Cells that compare as the two columns do."""
    return left.comparable(right) if isinstance(left, Exact) else (left, right)


def scatter(parts: Sequence[tuple[Array | slice, Values]], size: int, dtype: type | None = None) -> Values:
    """A column that has each part at its rows, later parts over earlier ones, and 0 elsewhere."""
    first = parts[0][1]
    if isinstance(first, Exact):
        return Exact.scattered(parts, size)
    cells: Array = np.zeros(size, dtype or (bool if np.asarray(first).dtype == bool else np.int64))
    starts_with_zero = not varies(first) and not first  # The cells hold that already.
    for rows, part in parts[1:] if starts_with_zero else parts:
        cells[rows] = part
    return cells
