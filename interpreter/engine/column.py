"""The column: a value, a status and a basis for each row."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..values.cells import Array, Cells, Index, both, choose, either, settled, take, uniform, varies
from ..values.columns import Values, blank, choose_values, scatter, take_values, values_vary
from ..values.exact import Exact
from ..values.types import Type

KNOWN, NOT_APPLICABLE = 0, 1
"""Any higher status is a fault: the value is unknown, and `FaultLog` can say why."""


def worst(left: Cells, right: Cells) -> Cells:
    """The higher of two statuses in each row: a fault before "does not apply", and that before "known"."""
    if not varies(left) and left == KNOWN:
        return right
    if not varies(right) and right == KNOWN:
        return left
    return np.maximum(left, right) if varies(left) or varies(right) else max(left, right)


def faults_only(status: Cells) -> Cells:
    """The status with its faults kept, and "does not apply" turned into "known"."""
    return choose(settled(status > NOT_APPLICABLE), status, KNOWN)


def keys_of(values: Values) -> list[Cells]:
    """Plain cells by which rows can be grouped: rows that agree in all of them have the same value."""
    return [values.num, values.den] if isinstance(values, Exact) else [values]


def any_and_several(masks: Iterable[Cells]) -> tuple[Cells, Cells]:
    """A mask of the rows in which at least one of the masks holds, and one of those in which several do."""
    any_holds, several_hold = False, False
    for mask in masks:
        several_hold = either(several_hold, both(any_holds, mask))
        any_holds = either(any_holds, mask)
    return any_holds, several_hold


class Column:
    """A value for each row, with its status and what it rests on.

    A fault travels with its row and stops nothing, so it matters only if a reported figure uses it.

    `basis` is a set of `BasisBits` as the bits of a Python integer. It stays 0 unless the run is traced.
    """

    __slots__ = ("basis", "status", "values")

    def __init__(self, values: Values, status: Cells = KNOWN, basis: Cells = 0) -> None:
        self.values, self.status, self.basis = values, status, basis

    @classmethod
    def not_applicable(cls, value_type: Type) -> "Column":
        """A column of this type that applies in no row."""
        return cls(blank(value_type), NOT_APPLICABLE)

    @classmethod
    def derived(cls, values: Values, *sources: "Column") -> "Column":
        """Values that were worked out from other columns, with their worst status and their joint basis."""
        status, basis = KNOWN, 0
        for source in sources:
            status, basis = worst(status, source.status), basis | source.basis
        return cls(values, status, basis)

    @classmethod
    def assembled(cls, parts: Sequence[tuple[Array | slice, "Column"]], size: int) -> "Column":
        """One column from parts, each at its rows and later ones on top. They must cover every row."""

        def joined(cells: list[tuple[Array | slice, Cells]], dtype: type) -> Cells:
            first = cells[0][1]
            shared = all(not varies(each) and each == first for _, each in cells)
            return first if shared else scatter(cells, size, dtype)

        return cls(
            scatter([(rows, part.values) for rows, part in parts], size),
            joined([(rows, part.status) for rows, part in parts], np.int64),
            joined([(rows, part.basis) for rows, part in parts], object),
        )

    def where(self, mask: Array, other: "Column") -> "Column":
        """This column where the mask holds, and the other elsewhere."""
        return Column(
            choose_values(mask, self.values, other.values),
            choose(mask, self.status, other.status),
            choose(mask, self.basis, other.basis, object),
        )

    @property
    def varies(self) -> bool:
        """Whether the column holds any array, and not just scalars that all rows share."""
        return values_vary(self.values) or varies(self.status) or varies(self.basis)

    @property
    def known(self) -> Cells:
        """A mask of the rows that have a value."""
        return settled(self.status == KNOWN)

    @property
    def holds(self) -> Cells:
        """A mask of the rows in which a condition is met. One that does not apply, or is unknown, is not."""
        return settled(both(self.values, self.known))

    def take(self, index: Index) -> "Column":
        """The column at these rows."""
        if index is None:
            return self
        return Column(take_values(self.values, index), take(self.status, index), take(self.basis, index))

    def with_status(self, status: Cells) -> "Column":
        """The column with this status, in each row where that is worse than the one it has."""
        return Column(self.values, worst(self.status, status), self.basis)

    def with_basis(self, basis: Cells) -> "Column":
        """The column, resting on this basis as well."""
        return Column(self.values, self.status, self.basis | basis) if varies(basis) or basis else self

    def compacted(self) -> "Column":
        """The column with a status or basis that all rows share held once, so that later steps skip it."""
        return Column(self.values, uniform(self.status), uniform(self.basis))
