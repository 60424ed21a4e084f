"""The forms of an input: one value, a value by date, a half-hourly series, or one of those by option."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from attrs import field, frozen

from ..language.vocabulary import Vocabulary
from ..tables.scalars import KeyKind
from ..tables.table_read import TableRead
from ..values.cells import Array, Cells, both, choose, runs, spread, take
from ..values.columns import Values
from ..values.dates import FIRST_DAY, HALF_HOURS, LAST_DAY, dated_key
from ..values.exact import Exact
from ..values.problems import Place, Problem

_NO_OPTION = -1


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
    """An input whose value changes with time.

    A value by bill month or by year is for that month or year alone. A value by date holds until the next.
    """

    place: Place
    by: KeyKind
    keys: Array
    """The months, years or days, ascending. There is at least one."""
    values: Exact

    @classmethod
    def of(cls, place: Place, by: KeyKind, values: Mapping[int, Fraction]) -> "Keyed":
        """The source that has these values under these keys, given in any order."""
        ascending = sorted(values)
        return cls(place, by, np.array(ascending, np.int64), Exact.of(values[key] for key in ascending))


@frozen(eq=False)
class Series(_Given):
    """A half-hourly input: 48 values for each day that it has."""

    place: Place
    keys: Array
    """The days, ascending. In a series by contract, each is a `dated_key(contract, day)`."""
    values: Exact
    missing: Cells
    """A mask of the half hours that have no value."""
    contracts: Array | None = None
    """A mask of the contracts that have a series of their own. None means that all share this one."""
    gaps: Mapping[int, Place] = field(factory=dict)
    """The places of the cells that are there but hold no figure, by `key × 48 + slot`."""

    def of_only(self, contracts: Array) -> "Series":
        """The series of only these contracts, numbered anew from 0 and without `gaps`. They must ascend."""
        if self.contracts is None:
            return self
        lowest: Array = dated_key(contracts, FIRST_DAY)
        starts: Array = np.searchsorted(self.keys, lowest)
        counts: Array = np.searchsorted(self.keys, dated_key(contracts, LAST_DAY), "right") - starts
        renumbering = np.repeat(dated_key(np.arange(len(contracts)), FIRST_DAY) - lowest, counts)
        keys = self.keys.take(runs(starts, counts)) + renumbering
        cells = runs(starts * HALF_HOURS, counts * HALF_HOURS)
        return Series(
            self.place,
            keys,
            self.values.take(cells),
            take(self.missing, cells),
            self.contracts.take(contracts),
        )


@frozen(eq=False)
class ByOption(_Given):
    """An input that differs by an attribute of the contract, such as a price for each area."""

    place: Place
    sources: Mapping[str, "Source"]
    """The source for each option. For an attribute that is a quantity, the key is its fraction as text."""
    attribute: str = ""
    """The key of a price sheet that this level goes by. Empty means the one the input is declared `by`."""

    def rows_by_source(
        self, values: Values, given: Cells, size: int, vocabulary: Vocabulary
    ) -> Iterator[tuple["Source | None", Array]]:
        """Each source that some of `size` rows take, with a mask of those rows, going by their attribute.

        None stands for the rows that lack the attribute, or have a value of it that is not listed.
        """
        if isinstance(values, Exact):
            yield from self._rows_by_quantity(values, given, size)
            return
        codes = spread(choose(given, values, _NO_OPTION), size)
        for code in np.flatnonzero(np.bincount(codes - _NO_OPTION)) + _NO_OPTION:
            source = None if code == _NO_OPTION else self.sources.get(vocabulary.symbols[code])
            yield source, codes == code

    def _rows_by_quantity(
        self, values: Exact, given: Cells, size: int
    ) -> Iterator[tuple["Source | None", Array]]:
        unlisted = np.ones(size, bool)
        for key, source in self.sources.items():
            actual, listed = values.comparable(Exact.constant(Fraction(key)))
            rows = spread(both(given, actual == listed), size, bool)
            if rows.any():
                unlisted &= ~rows
                yield source, rows
        if unlisted.any():
            yield None, unlisted


Source: TypeAlias = Fixed | Keyed | Series | ByOption


def tables_read_for(sources: Mapping[str, Source]) -> tuple[TableRead, ...]:
    """The account of how each table behind these inputs was read."""
    found: list[TableRead] = []
    for source in sources.values():
        found += source.tables_read
        if isinstance(source, ByOption):
            found += tables_read_for(source.sources)
    return tuple(dict.fromkeys(found))


def warnings_about(sources: Mapping[str, Source]) -> tuple[Problem, ...]:
    """The doubts met while reading the tables behind these inputs."""
    return tuple(dict.fromkeys(doubt for table in tables_read_for(sources) for doubt in table.warnings))
