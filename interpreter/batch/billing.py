"""Bills one chunk, and gives its rows of each output table."""

from collections.abc import Mapping, Sequence
from contextlib import closing
from fractions import Fraction
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ..engine.column import Column
from ..engine.computation import Computation
from ..engine.warnings.doubts import as_refusal
from ..language.grains import TOTAL
from ..language.model import Terms
from ..values.audience import Audience
from ..values.cells import Array, Index
from ..values.exact import ZERO
from ..values.exact_groups import summed
from ..values.problems import Problem
from ..values.types import Type
from .chunks import Chunk, ChunkAssembler
from .output_tables import NumberWriter, figure_column
from .problem_rows import ChunkWarnings, ProblemRows
from .reconciling import BilledAmounts, ComputedBills, Reconciliation
from .schema import BILLS, CONTRACT, CONTRACTS, DIFFERENCES, REFUSED, WARNINGS, with_terms_column
from .summary import Summary


@frozen(eq=False)
class BilledChunk:
    """The output tables and the summary of one chunk."""

    tables: Mapping[str, pa.Table]
    """The chunk's rows of each table, by the table's name in `schema.py`."""
    summary: Summary
    shared_warnings: Sequence[Problem] = ()
    """The warnings about the inputs. Other chunks may repeat them, so the tables and summary omit them."""


@frozen(eq=False, kw_only=True)
class BatchSettings:
    """What is asked of a batch, whatever the terms."""

    audience: Audience
    with_contracts: bool
    """Whether the table of contracts is wanted."""
    strict: bool
    """Whether a warning refuses its contract."""
    most_worded: int | None
    """How many warnings of each code need a message, or None if all do."""
    month: int | None
    """The only month whose bills are wanted, if there is one."""
    places: int | None
    """The decimal places to which amounts are cut, or None to keep them exact."""


class _Refusals(NamedTuple):
    """The refused contracts of a chunk."""

    mask: Array
    """Whether each contract of the chunk's facts is refused."""
    problems: Mapping[int, Problem]
    """The reason for each, by the position of its id. This includes contracts whose rows were unreadable."""


@frozen(eq=False)
class Billing:
    """The work of billing those contracts of a chunk that are under one set of terms."""

    terms: Terms
    readings: Mapping[str, str]
    assembler: ChunkAssembler
    settings: BatchSettings
    against: BilledAmounts | None = None
    terms_name: str = ""
    """What the column `terms` says, or nothing if there is to be no such column."""

    def __call__(self, chunk: Chunk) -> BilledChunk:
        computation = Computation(self.terms, chunk.facts, self.readings, month=self.settings.month)
        with closing(computation):
            billed = self._bill(chunk, computation)
        if not self.terms_name:
            return billed
        tables = {
            name: with_terms_column(name, table, self.terms_name) for name, table in billed.tables.items()
        }
        return evolve(billed, tables=tables)

    def _bill(self, chunk: Chunk, computation: Computation) -> BilledChunk:
        settings = self.settings
        # Computing the figures is what finds the refusals, so it comes first.
        bill_figures, contract_figures = computation.bills(), computation.contracts()
        types = {name: computation.type_of(name) for name in (*bill_figures, *contract_figures)}
        refusals, warnings = self._refusals_and_warnings(chunk, computation)
        amounts = NumberWriter(settings.places)

        owners, columns = accepted_bills(chunk, computation, bill_figures, refusals.mask)
        bills = ComputedBills(owners, columns, self._table(chunk, owners, columns, types, amounts), types)
        accepted = chunk.positions[~refusals.mask]
        unbilled = _without_bills(chunk, accepted, owners)

        problem_rows = ProblemRows(self.assembler, settings.audience)
        listed_warnings = [] if settings.strict else warnings.problems(settings.most_worded)
        tables = {
            BILLS: _with_blank_rows(bills, chunk, unbilled) if settings.month is None else bills.table,
            REFUSED: problem_rows.refusals(chunk, refusals.problems),
            WARNINGS: problem_rows.warnings(chunk, listed_warnings),
        }
        if settings.with_contracts:
            rows: Index = np.flatnonzero(~refusals.mask) if refusals.mask.any() else None
            columns = {name: column.take(rows) for name, column in contract_figures.items()}
            tables[CONTRACTS] = self._table(chunk, accepted, columns, types, amounts)

        summary = Summary(
            contracts=len(accepted) + len(refusals.problems),
            bills=len(owners),
            refused=len(refusals.problems),
            without_bills=len(unbilled),
            total=_sum_of_totals(bills),
            warning_codes={} if settings.strict else warnings.counts(),
            cut=amounts.cut,
        )
        if settings.month is not None:
            unread = int(np.count_nonzero(~refusals.mask.take(computation.unread)))
            summary = evolve(summary, unread=unread, not_in_supply=len(unbilled) - unread)
        if self.against:
            refused = list(refusals.problems)
            reconciliation = Reconciliation(chunk.contract_rows, bills, refused, self.against, settings.month)
            tables[DIFFERENCES] = reconciliation.table(settings.audience, settings.places)
            summary = evolve(summary, findings=reconciliation.counts())
        return BilledChunk(tables, summary, warnings.shared)

    def _refusals_and_warnings(
        self, chunk: Chunk, computation: Computation
    ) -> tuple[_Refusals, ChunkWarnings]:
        """The refusals and the warnings. In a strict run, the first warning about a contract refuses it."""
        refused = computation.verdicts.refused
        problems = {
            chunk.positions.item(row): computation.verdicts.problem(row)
            for row in np.flatnonzero(refused).tolist()
        }
        problems.update(chunk.faults)
        warnings = ChunkWarnings(chunk, computation.doubts(), refused)
        if self.settings.strict and (first_warnings := warnings.first_of_each_contract()):
            problems.update({position: as_refusal(warning) for position, warning in first_warnings.items()})
            refused = refused | np.isin(chunk.positions, list(first_warnings))
        return _Refusals(refused, problems), warnings

    def _table(
        self,
        chunk: Chunk,
        owners: Array,
        columns: Mapping[str, Column],
        types: Mapping[str, Type],
        amounts: NumberWriter,
    ) -> pa.Table:
        """The figures as a table, after the id of each row's contract."""
        figures = {
            name: figure_column(name, column, types[name], len(owners), self.terms.vocabulary, amounts)
            for name, column in columns.items()
        }
        return amounts.table({CONTRACT: _ids_at(chunk, owners), **figures}, types)


def accepted_bills(
    chunk: Chunk, computation: Computation, figures: Mapping[str, Column], refused: Array
) -> tuple[Array, dict[str, Column]]:
    """The wanted bills of contracts that are not refused: the position of each one's id, and the figures."""
    contracts = computation.tables.bills.contract
    kept: Index = None
    if refused.any() or computation.wanted is not True:
        kept = np.flatnonzero(~refused.take(contracts) & computation.wanted)
        contracts = contracts.take(kept)
    return chunk.positions.take(contracts), {name: column.take(kept) for name, column in figures.items()}


def _without_bills(chunk: Chunk, accepted: Array, bill_owners: Array) -> Array:
    """The positions among `accepted` that own no bill."""
    has_no_bill = np.ones(len(chunk.contract_rows.ids), bool)
    has_no_bill[bill_owners] = False
    unbilled: Array = accepted[has_no_bill.take(accepted)]
    return unbilled


def _ids_at(chunk: Chunk, positions: Array) -> pa.Array:
    """The ids at these positions. With one bill for each contract, as is usual, nothing is copied."""
    ids = chunk.contract_rows.ids
    return ids if np.array_equal(positions, np.arange(len(ids))) else ids.take(positions)


def _sum_of_totals(bills: ComputedBills) -> Fraction:
    if TOTAL not in bills.columns or not len(bills.owners):
        return Fraction(0)
    total = bills.columns[TOTAL]
    return summed(total.values.where(total.known, ZERO), len(bills.owners))


def _with_blank_rows(bills: ComputedBills, chunk: Chunk, unbilled: Array) -> pa.Table:
    """The bills, with a row of only its id for each contract that has none yet, so that none vanishes."""
    if not len(unbilled):
        return bills.table
    owners = np.concatenate([bills.owners, unbilled])
    order = np.argsort(owners, kind="stable")
    table = bills.table.take(pa.array(order, mask=order >= len(bills.owners)))
    return table.set_column(0, CONTRACT, chunk.contract_rows.ids.take(owners.take(order)))
