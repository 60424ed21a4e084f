"""The forms in which an input can be given."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from attrs import field, frozen

from ..tables.scalars import KeyKind
from ..values.cells import Array, Cells
from ..values.exact import Exact
from ..values.problems import Place


@frozen(eq=False)
class Fixed:
    """An input that has one value for all time."""

    place: Place
    value: Exact


@frozen(eq=False)
class Keyed:
    """Values by bill month or by year, each for that alone; or by date, each until the next."""

    place: Place
    by: KeyKind
    keys: Array
    """Ascending, and at least one."""
    values: Exact

    @classmethod
    def of(cls, place: Place, by: KeyKind, values: Mapping[int, Fraction]) -> "Keyed":
        ascending = sorted(values)
        return cls(place, by, np.array(ascending, np.int64), Exact.of(values[key] for key in ascending))


@frozen(eq=False)
class Series:
    """A half-hourly input: 48 values for each day that it has."""

    place: Place
    keys: Array
    """Ascending day numbers or, in a series by contract, `dated_key(contract, day)`."""
    values: Exact
    missing: Cells
    contracts: Array | None = None
    """For a series by contract, whether each contract has one. None if all contracts share it."""
    gaps: Mapping[int, Place] = field(factory=dict)
    """The cells that are there but hold no figure, by `key × 48 + slot`."""


@frozen(eq=False)
class ByOption:
    """A source for each option of the attribute that the input is declared `by`."""

    place: Place
    sources: Mapping[str, "Source"]


Source: TypeAlias = Fixed | Keyed | Series | ByOption
