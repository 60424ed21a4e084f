"""A chunk's contracts, shared out among their terms; and the tables of those terms, joined again."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
from attrs import frozen

from ..output.table_files.arrow_numbers import UNIT, widened, wider
from ..tables.cells.contract_rows import LINE, ContractRows, Fault, Rows
from ..tables.cells.id_order import ranked
from ..tables.kinds.terms_column import NAMED_TERMS, Vocabularies
from ..tables.opening.blocks import Origin
from ..values.cells import Array
from ..values.problems import Place, Problem
from ..values.text import Text
from .billing import BilledChunk, Billing
from .chunks import Chunk, ChunkAssembler
from .summary import Summary


@frozen(eq=False)
class ChunksByTerms:
    """The maker of one chunk for each of a batch's terms, from the rows of some contracts."""

    assemblers: Sequence[ChunkAssembler]
    names: Sequence[str]
    vocabularies: Vocabularies

    def __call__(self, pieces: Sequence[ContractRows]) -> list[Chunk]:
        rows = ContractRows.merged(pieces)
        if len(self.assemblers) == 1:
            return [self.assemblers[0].chunk(rows)]
        chosen, disputes = self._chosen(rows, self.assemblers[0].events)
        return [
            assembler.chunk(self._under(position, rows, chosen == position, disputes))
            for position, assembler in enumerate(self.assemblers)
        ]

    def _chosen(self, rows: ContractRows, origin: Origin) -> tuple[Array, list[Fault]]:
        """The position of each contract's terms, and a fault for each that names two."""
        chosen, lines = np.zeros((2, len(rows.ids)), np.int64)
        if (named := rows.groups.get(NAMED_TERMS)) is None:
            return chosen, []
        terms, line = named.columns[NAMED_TERMS].wide, named.columns[LINE].wide
        owners, first = np.unique(named.owner, return_index=True)
        chosen[owners], lines[owners] = terms.take(first), line.take(first)

        def dispute(row: int) -> Fault:
            owner = named.owner.item(row)
            one, two = self.names[chosen[owner]], self.names[terms[row]]
            where = origin.located(Place(origin.name, lines.item(owner)))
            cause = Text(
                f"この契約の約款が2つあります。ここでは {two}、{where} では {one} です。",
                f"This contract is under two terms: {two} here, and {one} at {where}.",
            )
            cure = Text("1つにしてください。", "Keep one.")
            return Fault(owner, Problem(Place(origin.name, line.item(row)), cause, cure), "bad row")

        return chosen, list(map(dispute, np.flatnonzero(chosen.take(named.owner) != terms).tolist()))

    def _under(self, position: int, rows: ContractRows, mine: Array, disputes: list[Fault]) -> ContractRows:
        numbers, vocabularies = np.cumsum(mine) - 1, self.vocabularies
        events = {
            vocabularies.group(at, name): name if at == position else None
            for at, vocabulary in enumerate(vocabularies.each)
            for name in vocabulary.events
        }
        groups = {}
        for key, group in rows.groups.items():
            if (name := events.get(key, key)) and len(kept := np.flatnonzero(mine.take(group.owner))):
                own = group[kept]
                groups[name] = Rows(numbers.take(own.owner), own.columns)
        faults = [
            fault._replace(owner=numbers.item(fault.owner))
            for fault in (*disputes, *rows.faults)
            if mine[fault.owner] and fault.terms in (None, position)
        ]
        return ContractRows(rows.ids.filter(mine), groups, faults)


def joined_by_id(tables: Sequence[pa.Table], names: Sequence[str]) -> pa.Table:
    """With the columns of all. A figure that means another thing in later terms gets their name too."""
    fields: dict[str, pa.Field] = {}
    tables = [
        table.rename_columns(list(_entered(table.schema, name, fields)))
        for table, name in zip(tables, names, strict=True)
    ]
    order = _in_order([table.column_names for table in tables])

    def column(table: pa.Table, field: pa.Field) -> pa.Array:
        if field.name not in table.column_names:
            return pa.nulls(table.num_rows, field.type)
        return widened(table[field.name].combine_chunks(), field.type)

    columns = [pa.concat_arrays([column(table, fields[name]) for table in tables]) for name in order]
    whole = pa.table(columns, schema=pa.schema(fields[name] for name in order))
    return whole.take(np.argsort(ranked(whole["contract"].combine_chunks())[1], kind="stable"))


def _entered(schema: pa.Schema, terms: str, fields: dict[str, pa.Field]) -> Iterator[str]:
    """The title of each column, once `fields` has room for it."""
    for field in schema:
        if _meaning(fields.get(field.name, field)) != _meaning(field):
            field = field.with_name(f"{terms}.{field.name}")
        known = fields.get(field.name, field)
        fields[field.name] = known.with_type(wider(known.type, field.type))
        yield field.name


def _meaning(field: pa.Field) -> object:
    return (field.metadata or {}).get(UNIT, field.type)


def _in_order(titles: Sequence[Sequence[str]]) -> list[str]:
    """A new column goes before the next that is known, so that the total stays after the lines."""
    order: list[str] = []
    for own in titles:
        for at, name in enumerate(own):
            if name not in order:
                following = (order.index(each) for each in own[at + 1 :] if each in order)
                order.insert(max(next(following, len(order)), min(at, len(order))), name)
    return order


@frozen(eq=False)
class BillingByTerms:
    """The work for each chunk. It holds no rows, and can be sent to another machine."""

    chunks: ChunksByTerms
    billings: Sequence[Billing]

    def __call__(self, pieces: Sequence[ContractRows]) -> BilledChunk:
        billed = [bill(chunk) for bill, chunk in zip(self.billings, self.chunks(pieces), strict=True)]
        if len(billed) == 1:
            return billed[0]
        return BilledChunk(
            {
                name: joined_by_id([each.tables[name] for each in billed], self.chunks.names)
                for name in billed[0].tables
            },
            sum((each.summary for each in billed), Summary()),
            [warning for each in billed for warning in each.shared_warnings],
        )
