"""A value for each row, with whether it is one and what it rests on."""

from collections.abc import Sequence

import numpy as np

from ..values.cells import Array, Cells, Index, both, choose, settled, take, uniform, varies
from ..values.columns import Values, blank, choose_values, scatter, take_values, values_vary
from ..values.types import Type

KNOWN, NOT_APPLICABLE = 0, 1
"""Any higher status is a fault: the value is unknown, and `Faults` can say why."""


def worst(left: Cells, right: Cells) -> Cells:
    if not varies(left):
        return right if not left else np.maximum(left, right) if varies(right) else max(left, right)
    return left if not varies(right) and not right else np.maximum(left, right)


def faults_only(status: Cells) -> Cells:
    return choose(settled(status > NOT_APPLICABLE), status, KNOWN)


class Column:
    """A value for each row, with its status and what it rests on.

    A fault travels with its row and stops nothing, so it matters only if a reported figure uses it.

    `basis` is a set of `BasisBits` as the bits of a Python integer. It stays 0 unless the run is traced.
    """

    __slots__ = ("basis", "status", "values")

    def __init__(self, values: Values, status: Cells = KNOWN, basis: Cells = 0) -> None:
        self.values, self.status, self.basis = values, status, basis

    @classmethod
    def not_applicable(cls, of: Type) -> "Column":
        return cls(blank(of), NOT_APPLICABLE)

    @classmethod
    def derived(cls, values: Values, *sources: "Column") -> "Column":
        status, basis = KNOWN, 0
        for source in sources:
            status, basis = worst(status, source.status), basis | source.basis
        return cls(values, status, basis)

    @classmethod
    def assembled(cls, parts: Sequence[tuple[Array | slice, "Column"]], size: int) -> "Column":
        """Each part at its rows, later parts over earlier ones. Together they must cover every row."""

        def joined(cells: list[tuple[Array | slice, Cells]], dtype: type) -> Cells:
            shared = all(not varies(each) and each == cells[0][1] for _, each in cells)
            return cells[0][1] if shared else scatter(cells, size, dtype)

        return cls(
            scatter([(rows, part.values) for rows, part in parts], size),
            joined([(rows, part.status) for rows, part in parts], np.int64),
            joined([(rows, part.basis) for rows, part in parts], object),
        )

    def where(self, mask: Array, other: "Column") -> "Column":
        return Column(
            choose_values(mask, self.values, other.values),
            choose(mask, self.status, other.status),
            choose(mask, self.basis, other.basis, object),
        )

    @property
    def varies(self) -> bool:
        return values_vary(self.values) or varies(self.status) or varies(self.basis)

    @property
    def known(self) -> Cells:
        return settled(self.status == KNOWN)

    @property
    def holds(self) -> Cells:
        """Where a condition is met. One that does not apply, or is unknown, is not."""
        return settled(both(self.values, self.known))

    def take(self, index: Index) -> "Column":
        if index is None:
            return self
        return Column(take_values(self.values, index), take(self.status, index), take(self.basis, index))

    def with_status(self, status: Cells) -> "Column":
        return Column(self.values, worst(self.status, status), self.basis)

    def with_basis(self, basis: Cells) -> "Column":
        return Column(self.values, self.status, self.basis | basis) if varies(basis) or basis else self

    def compacted(self) -> "Column":
        """With a status or a basis that all rows share held once, so that later steps skip it."""
        return Column(self.values, uniform(self.status), uniform(self.basis))
