"""The figures on which two editions disagree. They are held as columns, and made into objects when read."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain

import numpy as np
from attrs import frozen

from ..search.outcomes import AlignedFigure
from ..values.cells import Array
from ..values.dates import month_text
from ..values.exact import ZERO, Exact
from ..values.text import Text
from ..values.types import DAY_COUNT, MONTH_COUNT, Scalar, Type
from .causes import Cause

_STEPS = {"date": DAY_COUNT, "month": MONTH_COUNT}
_READ_AT_ONCE = 4096


@frozen(eq=False)
class Difference:
    """A figure that the editions disagree on. A side is None where there is no such bill or figure."""

    contract: str
    month: str | None
    """The bill's, or None for a figure of the contract."""
    name: str
    label: Text
    types: tuple[Type, Type]
    old: Scalar | None
    new: Scalar | None
    amount: Fraction | None
    """New less old, in the figure's unit or in days. None if the two cannot be subtracted."""
    parts: Mapping[Cause, Fraction | None]
    """The causes that move it when made alone, and by how much."""

    @property
    def amount_type(self) -> Type:
        of = self.types[self.new is not None]
        return _STEPS.get(of.kind, of)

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
        """Of a number: what the cause adds to each row."""
        if cause not in self.alone:
            return ZERO
        moved, figure = self.alone[cause]
        return (figure.amounts - self.old.amounts).where(moved, ZERO)

    def at(self, rows: Array) -> Iterator[Difference]:
        before, after, types = self.old.scalars(rows), self.new.scalars(rows), (self.old.type, self.new.type)
        parts: list[dict[Cause, Fraction | None]] = [{} for _ in before]
        for cause, (moved, figure) in self.alone.items():
            among = np.flatnonzero(moved.take(rows))
            for at, value in zip(among.tolist(), figure.scalars(rows.take(among)), strict=True):
                parts[at][cause] = _subtracted(before[at], value, (self.old.type, figure.type))
        for row, old, new, own in zip(rows.tolist(), before, after, parts, strict=True):
            month = None if self.months is None else month_text(int(self.months[row]))
            contract, amount = self.contracts[int(self.owners[row])], _subtracted(old, new, types)
            yield Difference(contract, month, self.name, self.label, types, old, new, amount, own)


@frozen(eq=False)
class Differences:
    """A collection of the figures that two editions disagree on.

    Can be counted, and read any number of times.
    """

    blocks: Sequence[ChangedRows] = ()

    def __len__(self) -> int:
        return sum(map(len, self.blocks))

    def __iter__(self) -> Iterator[Difference]:
        return chain.from_iterable(self.blocks)

    def by_figure(self) -> dict[str, "Differences"]:
        names = dict.fromkeys(block.name for block in self.blocks)
        return {name: Differences([each for each in self.blocks if each.name == name]) for name in names}


def _subtracted(old: Scalar | None, new: Scalar | None, types: tuple[Type, Type]) -> Fraction | None:
    """An amount that only one edition has counts in full. A date that only one has cannot be subtracted."""
    if old is None or new is None:
        if types[old is None].kind != "number":
            return None
        return Fraction(new or 0) - Fraction(old or 0)
    if types[0] != types[1] or isinstance(old, bool | str) or isinstance(new, str):
        return None
    return step if isinstance(step := new - old, Fraction) else Fraction(step)
