"""Shares a chunk's contracts out among their terms, and joins the tables of those terms again."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa
from attrs import frozen

from ..output.table_files.arrow_numbers import UNIT, widened, wider
from ..tables.cells.contract_rows import LINE, ContractRows, Fault
from ..tables.cells.id_order import rank_ids
from ..tables.kinds.terms_column import NAMED_TERMS, Vocabularies
from ..values.cells import Array
from ..values.problems import Place, Problem
from ..values.text import Text
from .billing import BilledChunk, Billing
from .chunks import Chunk, ChunkAssembler, renumbered_rows
from .schema import CONTRACT
from .summary import Summary


@frozen(eq=False)
class ChunksByTerms:
    """The maker of one chunk for each of a batch's terms, from the rows of some contracts.

    Terms go by their position in `assemblers` and `names`.
    """

    assemblers: Sequence[ChunkAssembler]
    names: Sequence[str]
    vocabularies: Vocabularies

    def __call__(self, pieces: Sequence[ContractRows]) -> list[Chunk]:
        rows = ContractRows.merged(pieces)
        if len(self.assemblers) == 1:
            return [self.assemblers[0].chunk(rows)]
        contract_terms, disputes = self._terms_of_each_contract(rows)
        return [
            assembler.chunk(self._rows_under(terms, rows, contract_terms == terms, disputes))
            for terms, assembler in enumerate(self.assemblers)
        ]

    def _terms_of_each_contract(self, rows: ContractRows) -> tuple[Array, list[Fault]]:
        """The terms that each contract names first, or else those given; and a fault if it names others."""
        contract_terms = np.zeros(len(rows.ids), np.int64)
        naming_rows = rows.groups.get(NAMED_TERMS)
        if naming_rows is None:
            return contract_terms, []
        row_terms, row_lines = naming_rows.columns[NAMED_TERMS].wide, naming_rows.columns[LINE].wide
        owners, first_rows = np.unique(naming_rows.owner, return_index=True)
        contract_terms[owners] = row_terms.take(first_rows)
        first_lines = np.zeros(len(rows.ids), np.int64)
        first_lines[owners] = row_lines.take(first_rows)

        origin = self.assemblers[0].events
        disputes = []
        for row in np.flatnonzero(contract_terms.take(naming_rows.owner) != row_terms).tolist():
            owner = naming_rows.owner.item(row)
            first, second = self.names[contract_terms[owner]], self.names[row_terms[row]]
            where = origin.place_in_file(Place(origin.name, first_lines.item(owner)))
            cause = Text(
                f"この契約の約款が2つあります。ここでは {second}、{where} では {first} です。",
                f"This contract is under two terms: {second} here, and {first} at {where}.",
            )
            cure = Text("1つにしてください。", "Keep one.")
            problem = Problem(Place(origin.name, row_lines.item(row)), cause, cure)
            disputes.append(Fault(owner, problem, "bad row"))
        return contract_terms, disputes

    def _rows_under(
        self, terms: int, rows: ContractRows, is_under: Array, disputes: list[Fault]
    ) -> ContractRows:
        """The rows and faults of the contracts under these terms, numbered among themselves."""
        numbers = np.cumsum(is_under) - 1
        # An event was typed once for each of the terms, and only the group for these is kept.
        event_names = {
            self.vocabularies.group(position, name): name if position == terms else None
            for position, vocabulary in enumerate(self.vocabularies.each)
            for name in vocabulary.events
        }
        groups = {}
        for key, group in rows.groups.items():
            name = event_names.get(key, key)
            if name and len(kept := renumbered_rows(group, is_under, numbers)):
                groups[name] = kept
        faults = [
            fault._replace(owner=numbers.item(fault.owner))
            for fault in (*disputes, *rows.faults)
            if is_under[fault.owner] and fault.terms in (None, terms)
        ]
        return ContractRows(rows.ids.filter(is_under), groups, faults)


@frozen(eq=False)
class BillingByTerms:
    """The work of billing one chunk under all the terms. It holds no rows, and can go to another machine."""

    chunk_maker: ChunksByTerms
    billings: Sequence[Billing]

    def __call__(self, pieces: Sequence[ContractRows]) -> BilledChunk:
        parts = [bill(chunk) for bill, chunk in zip(self.billings, self.chunk_maker(pieces), strict=True)]
        if len(parts) == 1:
            return parts[0]
        tables = {
            name: _join_by_id([part.tables[name] for part in parts], self.chunk_maker.names)
            for name in parts[0].tables
        }
        summary = sum((part.summary for part in parts), Summary())
        return BilledChunk(tables, summary, [warning for part in parts for warning in part.shared_warnings])


def _join_by_id(tables: Sequence[pa.Table], terms_names: Sequence[str]) -> pa.Table:
    """The rows of all the terms' tables in order of id, with the columns of all."""
    fields: dict[str, pa.Field] = {}
    tables = [
        table.rename_columns(list(_enter_fields(table.schema, terms_name, fields)))
        for table, terms_name in zip(tables, terms_names, strict=True)
    ]
    schema = pa.schema(fields[title] for title in _merge_titles([table.column_names for table in tables]))
    columns = [pa.concat_arrays([_column_or_nulls(table, field) for table in tables]) for field in schema]
    joined = pa.table(columns, schema=schema)
    _, id_ranks = rank_ids(joined[CONTRACT].combine_chunks())
    return joined.take(np.argsort(id_ranks, kind="stable"))


def _column_or_nulls(table: pa.Table, field: pa.Field) -> pa.Array:
    if field.name not in table.column_names:
        return pa.nulls(table.num_rows, field.type)
    return widened(table[field.name].combine_chunks(), field.type)


def _enter_fields(schema: pa.Schema, terms_name: str, fields: dict[str, pa.Field]) -> Iterator[str]:
    """Adds or widens an entry of `fields` for each column, and gives the column's title there.

    A figure that has another unit or type than in earlier terms is kept apart, as in `flat.usage`.
    """
    for field in schema:
        if _unit_or_type(fields.get(field.name, field)) != _unit_or_type(field):
            field = field.with_name(f"{terms_name}.{field.name}")
        known = fields.get(field.name, field)
        fields[field.name] = known.with_type(wider(known.type, field.type))
        yield field.name


def _unit_or_type(field: pa.Field) -> object:
    return (field.metadata or {}).get(UNIT, field.type)


def _merge_titles(title_lists: Sequence[Sequence[str]]) -> list[str]:
    """All the titles. A new one goes before the next that is known, so the total stays after the lines."""
    merged: list[str] = []
    for titles in title_lists:
        for position, title in enumerate(titles):
            if title not in merged:
                later_known = (merged.index(each) for each in titles[position + 1 :] if each in merged)
                before_next_known = next(later_known, len(merged))
                merged.insert(max(before_next_known, min(position, len(merged))), title)
    return merged
