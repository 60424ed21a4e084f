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


class Amounts:
    """The writer of a table's numbers: exact, or cut to `places`. It counts those that it cuts."""

    def __init__(self, places: int | None = None, totals: Collection[str] = (TOTAL,)) -> None:
        self._places, self._totals, self.cut = places, totals, 0

    def column(self, name: str, values: Exact, known: Array) -> pa.Array:
        if self._places is None or name in self._totals:
            return number_column(values, known)
        column, cut = cut_column(values, known, self._places)
        self.cut += cut
        return column

    def table(self, columns: Mapping[str, pa.Array], types: Mapping[str, Type]) -> pa.Table:
        fixed = {} if self._places is None else {PLACES: str(self._places)}
        notes = {
            name: {UNIT: str(of.unit), **({} if name in self._totals else fixed)}
            for name, of in types.items()
            if of.kind == "number"
        }
        fields = [pa.field(name, column.type, metadata=notes.get(name)) for name, column in columns.items()]
        return pa.table(list(columns.values()), schema=pa.schema(fields))


def figure_column(
    name: str, column: Column, of: Type, size: int, vocabulary: Vocabulary, amounts: Amounts
) -> pa.Array:
    """A figure that does not apply is null."""
    known = spread(column.known, size, bool)
    if of.kind == "number":
        return amounts.column(name, column.values, known)
    values, nulls = spread(column.values, size), None if known.all() else ~known
    match of.kind:
        case "date":
            return pa.array(values.astype(np.int32), pa.date32(), mask=nulls)
        case "month":
            return month_column(values, nulls)
        case "flag":
            return pa.array(values.astype(bool), mask=nulls)
    return pa.array(vocabulary.symbols, pa.string()).take(pa.array(values.astype(np.int64), mask=nulls))


def month_column(months: Array, nulls: Array | None = None) -> pa.Array:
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
        """While the table is not complete, each step of this adds to it."""

    def complete(self) -> None:
        while next(self.growth, False):
            pass

    def arriving(self, keep: bool = True) -> Iterator[Spooled[pa.Table]]:
        """The parts that it has, and then those still to come. Unless it keeps them, it has none after."""
        given = 0
        while given < len(self.parts) or next(self.growth, False):
            if given < len(self.parts):
                yield self.parts[given] if keep else self.parts.pop(0)
                given += keep

    def add(self, part: pa.Table, in_front: bool = False) -> None:
        pairs = zip(self.schema or part.schema, part.schema, strict=True)
        self.schema = pa.schema(known.with_type(wider(known.type, new.type)) for known, new in pairs)
        if part.num_rows:
            self.parts.insert(0 if in_front else len(self.parts), self._spool.keep(part, part.nbytes))
            self.rows += part.num_rows

    def widened(self, part: Spooled[pa.Table]) -> pa.Table:
        pairs = zip(part.get().columns, self.schema, strict=True)
        columns = [
            column if column.type == field.type else widened(in_one_array(column), field.type)
            for column, field in pairs
        ]
        return pa.table(columns, schema=self.schema)

    def whole(self) -> pa.Table:
        return pa.concat_tables(map(self.widened, self.parts)) if self.parts else self.schema.empty_table()
