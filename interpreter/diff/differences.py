"""The figures on which two editions disagree. They are held as columns, and made into objects when read."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain

import numpy as np
from attrs import evolve, frozen

from ..search.outcomes import AlignedFigure
from ..values.cells import Array
from ..values.columns import take_values
from ..values.dates import month_text
from ..values.exact import ZERO, Exact
from ..values.text import Text
from ..values.types import DAY_COUNT, MONTH_COUNT, Scalar, Type
from .causes import Cause

_DIFFERENCE_TYPES = {"date": DAY_COUNT, "month": MONTH_COUNT}
"""The type of the difference between two values, where it is not the values' own."""
_READ_AT_ONCE = 4096


@frozen(eq=False)
class Difference:
    """A figure that the editions disagree on. A side is None where there is no such bill or figure."""

    contract: str
    month: str | None
    """The bill's month, or None for a figure of the contract."""
    name: str
    label: Text
    types: tuple[Type, Type]
    """The figure's type in the old edition and in the new."""
    old: Scalar | None
    new: Scalar | None
    amount: Fraction | None
    """New less old, in the figure's unit or in days. None if the two cannot be subtracted."""
    parts: Mapping[Cause, Fraction | None]
    """The causes that move it when made alone, and by how much."""

    @property
    def amount_type(self) -> Type:
        """The type of `amount`: that of the figure or, for a date, a number of days."""
        old_type, new_type = self.types
        figure_type = old_type if self.new is None else new_type
        return _DIFFERENCE_TYPES.get(figure_type.kind, figure_type)

    @property
    def interaction(self) -> Fraction | None:
        """What the parts leave of the amount: it arises only when changes meet."""
        return None if self.amount is None else self.amount - sum(filter(None, self.parts.values()))


@frozen(eq=False)
class ChangedRows:
    """One figure, at the bills or contracts of one computation where it changed."""

    name: str
    label: Text
    contracts: Sequence[str]
    owners: Array
    """Each row's position in `contracts`, ascending."""
    months: Array | None
    """Each row's bill month, or None for a figure of the contract."""
    old: AlignedFigure
    new: AlignedFigure
    alone: Mapping[Cause, tuple[Array, AlignedFigure]]
    """For each cause, the rows that it moves when made alone, and the figure then."""

    def __len__(self) -> int:
        return len(self.owners)

    def __iter__(self) -> Iterator[Difference]:
        for start in range(0, len(self), _READ_AT_ONCE):
            yield from self.at(np.arange(start, min(start + _READ_AT_ONCE, len(self))))

    def part(self, cause: Cause) -> Exact:
        """What the cause, made alone, adds to each row of a figure that is a number."""
        if cause not in self.alone:
            return ZERO
        moved, figure = self.alone[cause]
        return (figure.amounts - self.old.amounts).where(moved, ZERO)

    def of_only(self, contract: int) -> "ChangedRows":
        """The rows of one contract, as if it were the only one and had no name."""
        rows = np.flatnonzero(self.owners == contract)

        def picked(figure: AlignedFigure) -> AlignedFigure:
            return evolve(figure, values=take_values(figure.values, rows), known=figure.known.take(rows))

        alone = {
            cause: (moved_here, picked(figure))
            for cause, (moved, figure) in self.alone.items()
            if (moved_here := moved.take(rows)).any()
        }
        months = None if self.months is None else self.months.take(rows)
        owners = np.zeros(len(rows), np.int64)
        return ChangedRows(
            self.name, self.label, [""], owners, months, picked(self.old), picked(self.new), alone
        )

    def at(self, rows: Array) -> Iterator[Difference]:
        """The differences at these positions, as objects."""
        before, after = self.old.scalars(rows), self.new.scalars(rows)
        types = (self.old.type, self.new.type)
        parts_by_row: list[dict[Cause, Fraction | None]] = [{} for _ in before]
        for cause, (moved, figure) in self.alone.items():
            positions = np.flatnonzero(moved.take(rows))
            for position, value in zip(positions.tolist(), figure.scalars(rows.take(positions)), strict=True):
                parts_by_row[position][cause] = _new_less_old(
                    before[position], value, self.old.type, figure.type
                )
        for row, old, new, parts in zip(rows.tolist(), before, after, parts_by_row, strict=True):
            month = None if self.months is None else month_text(int(self.months[row]))
            contract = self.contracts[int(self.owners[row])]
            amount = _new_less_old(old, new, *types)
            yield Difference(contract, month, self.name, self.label, types, old, new, amount, parts)


@frozen(eq=False)
class Differences:
    """The figures that two editions disagree on. They can be counted, and read any number of times."""

    blocks: Sequence[ChangedRows] = ()

    def __len__(self) -> int:
        return sum(map(len, self.blocks))

    def __iter__(self) -> Iterator[Difference]:
        return chain.from_iterable(self.blocks)

    def by_figure(self) -> dict[str, "Differences"]:
        """The same differences, grouped by the name of their figure."""
        names = dict.fromkeys(block.name for block in self.blocks)
        return {name: Differences([each for each in self.blocks if each.name == name]) for name in names}


def _new_less_old(old: Scalar | None, new: Scalar | None, old_type: Type, new_type: Type) -> Fraction | None:
    """The difference of two values, or None if they cannot be subtracted.

    An amount that only one edition has counts in full. A date that only one has gives None.
    """
    if old is None or new is None:
        given_type = new_type if old is None else old_type
        if given_type.kind != "number":
            return None
        return Fraction(new or 0) - Fraction(old or 0)
    if old_type != new_type or isinstance(old, bool | str) or isinstance(new, str):
        return None
    difference = new - old
    return difference if isinstance(difference, Fraction) else Fraction(difference)
