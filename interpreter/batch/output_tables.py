"""Figures as Arrow tables, and a table that is gathered from the chunks."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np
import pyarrow as pa

from ..engine.column import Column
from ..language.grains import TOTAL
from ..language.vocabulary import Vocabulary
from ..output.table_files.arrow_numbers import UNIT, in_one_array, number_column, widened, wider
from ..output.table_files.fixed_places import PLACES, cut_column
from ..values.cells import Array, spread
from ..values.dates import month_text
from ..values.exact import Exact
from ..values.types import Type
from .spool import Spool, Spooled


class NumberWriter:
    """The writer of a table's numbers: exact, or cut to `places`. The columns in `totals` are never cut."""

    def __init__(self, places: int | None = None, totals: Collection[str] = (TOTAL,)) -> None:
        self._places = places
        self._totals = totals
        self.cut = 0
        """How many numbers have lost digits so far."""

    def column(self, name: str, values: Exact, known: Array) -> pa.Array:
        """The Arrow column for the numbers of that name, with nulls where they are not known."""
        if self._places is None or name in self._totals:
            return number_column(values, known)
        column, cut = cut_column(values, known, self._places)
        self.cut += cut
        return column

    def table(self, columns: Mapping[str, pa.Array], types: Mapping[str, Type]) -> pa.Table:
        """The columns as a table, in which each column of numbers has its unit and any fixed places."""
        fields = [
            pa.field(name, column.type, metadata=self._metadata(name, types.get(name)))
            for name, column in columns.items()
        ]
        return pa.table(list(columns.values()), schema=pa.schema(fields))

    def _metadata(self, name: str, figure_type: Type | None) -> dict[bytes, str] | None:
        if figure_type is None or figure_type.kind != "number":
            return None
        metadata = {UNIT: str(figure_type.unit)}
        if self._places is not None and name not in self._totals:
            metadata[PLACES] = str(self._places)
        return metadata


def figure_column(
    name: str, column: Column, figure_type: Type, size: int, vocabulary: Vocabulary, amounts: NumberWriter
) -> pa.Array:
    """A figure as an Arrow column of `size` rows, with nulls where it does not apply."""
    known = spread(column.known, size, bool)
    if figure_type.kind == "number":
        return amounts.column(name, column.values, known)
    values = spread(column.values, size)
    nulls = None if known.all() else ~known
    match figure_type.kind:
        case "date":
            return pa.array(values.astype(np.int32), pa.date32(), mask=nulls)
        case "month":
            return month_column(values, nulls)
        case "flag":
            return pa.array(values.astype(bool), mask=nulls)
    return pa.array(vocabulary.symbols, pa.string()).take(pa.array(values.astype(np.int64), mask=nulls))


def month_column(months: Array, nulls: Array | None = None) -> pa.Array:
    """Numbers of months as texts such as `2025-05`, each of which is spelled only once."""
    first, last = (int(months.min()), int(months.max())) if len(months) else (0, 0)
    texts = pa.array(map(month_text, range(first, last + 1)), pa.string())
    return texts.take(pa.array(months.astype(np.int64) - first, mask=nulls))


class GatheredTable:
    """An output table, gathered from the chunks.

    Each part keeps the types that it came with, and `schema` has those that hold all of them.
    """

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        self.parts: list[Spooled[pa.Table]] = []
        self.schema: pa.Schema = None
        self.rows = 0
        self.growth: Iterator[bool] = iter(())
        """The work that is still adding to the table. Each step bills a chunk, which may add a part."""

    def complete(self) -> None:
        """Does all the work that is still adding to the table."""
        while next(self.growth, False):
            pass

    def arriving_parts(self) -> Iterator[Spooled[pa.Table]]:
        """The parts that the table has, and then each further one as it is billed."""
        given = 0
        while given < len(self.parts) or next(self.growth, False):
            if given < len(self.parts):
                yield self.parts[given]
                given += 1

    def drain_parts(self) -> Iterator[Spooled[pa.Table]]:
        """The same parts as `arriving_parts`, but each leaves the table, so that its memory can be freed."""
        while len(self.parts) > 0 or next(self.growth, False):
            if self.parts:
                yield self.parts.pop(0)

    def add(self, part: pa.Table, in_front: bool = False) -> None:
        """Adds some rows, and widens the schema to hold them. Even a part with no rows gives the schema."""
        pairs = zip(self.schema or part.schema, part.schema, strict=True)
        self.schema = pa.schema(known.with_type(wider(known.type, new.type)) for known, new in pairs)
        if part.num_rows:
            self.parts.insert(0 if in_front else len(self.parts), self._spool.keep(part, part.nbytes))
            self.rows += part.num_rows

    def widened(self, part: Spooled[pa.Table]) -> pa.Table:
        """One of the parts, converted to the types of the whole table."""
        pairs = zip(part.get().columns, self.schema, strict=True)
        columns = [
            column if column.type == field.type else widened(in_one_array(column), field.type)
            for column, field in pairs
        ]
        return pa.table(columns, schema=self.schema)

    def whole(self) -> pa.Table:
        """All the rows as one table, in memory."""
        return pa.concat_tables(map(self.widened, self.parts)) if self.parts else self.schema.empty_table()
