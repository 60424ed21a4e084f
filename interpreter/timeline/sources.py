"""The forms in which an input can be given."""

from collections.abc import Mapping
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from attrs import field, frozen

from ..tables.scalars import KeyKind
from ..tables.table_read import TableRead
from ..values.cells import Array, Cells, runs, take
from ..values.dates import FIRST_DAY, HALF_HOURS, LAST_DAY, dated_key
from ..values.exact import Exact
from ..values.problems import Place, Problem


@frozen(eq=False)
class _Given:
    """What every form of an input has."""

    tables_read: tuple[TableRead, ...] = field(default=(), kw_only=True)
    """The tables that it came from, if any."""


@frozen(eq=False)
class Fixed(_Given):
    """An input that has one value for all time."""

    place: Place
    value: Exact


@frozen(eq=False)
class Keyed(_Given):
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
class Series(_Given):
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

    def of_only(self, contracts: Array) -> "Series":
        """For these contracts, which must ascend, and which are numbered anew. It knows no cell's place."""
        if self.contracts is None:
            return self
        lowest: Array = dated_key(contracts, FIRST_DAY)
        starts: Array = np.searchsorted(self.keys, lowest)
        counts: Array = np.searchsorted(self.keys, dated_key(contracts, LAST_DAY), "right") - starts
        moved = np.repeat(dated_key(np.arange(len(contracts)), FIRST_DAY) - lowest, counts)
        keys, cells = (
            self.keys.take(runs(starts, counts)) + moved,
            runs(starts * HALF_HOURS, counts * HALF_HOURS),
        )
        return Series(
            self.place,
            keys,
            self.values.take(cells),
            take(self.missing, cells),
            self.contracts.take(contracts),
        )


@frozen(eq=False)
class ByOption(_Given):
    """A source for each option of the attribute that the input is declared `by`."""

    place: Place
    sources: Mapping[str, "Source"]
    """For an attribute that is a quantity, the key is the text of its fraction."""
    attribute: str = ""
    """In a price sheet, which of its keys this level goes by."""


Source: TypeAlias = Fixed | Keyed | Series | ByOption


def tables_read_for(sources: Mapping[str, Source]) -> tuple[TableRead, ...]:
    """How the tables behind these inputs were read."""
    found: list[TableRead] = []
    for source in sources.values():
        found += source.tables_read
        found += tables_read_for(source.sources) if isinstance(source, ByOption) else ()
    return tuple(dict.fromkeys(found))


def warnings_about(sources: Mapping[str, Source]) -> tuple[Problem, ...]:
    """The doubts met while reading the tables behind these inputs."""
    return tuple(dict.fromkeys(doubt for table in tables_read_for(sources) for doubt in table.warnings))
