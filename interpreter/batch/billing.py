"""One chunk, billed: its rows of each output."""

from collections.abc import Mapping, Sequence
from contextlib import closing
from fractions import Fraction

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ..engine.column import Column
from ..engine.computation import Computation
from ..engine.warnings.doubts import as_refusal
from ..language.grains import TOTAL
from ..language.model import Terms
from ..tables.opening.blocks import Origin
from ..values.audience import Audience
from ..values.cells import Array, Index
from ..values.exact import ZERO
from ..values.exact_groups import summed
from ..values.problems import Problem
from ..values.types import Type
from .chunks import Chunk, ChunkAssembler
from .output_tables import Amounts, figure_column
from .reasons import Reasons
from .reconciling import ComputedBills, Reconciliation
from .summary import Summary
from .warning_rows import ChunkWarnings


@frozen(eq=False)
class BilledChunk:
    """The output tables and the summary of one chunk."""

    tables: Mapping[str, pa.Table]
    """By the names of a `Batch`'s tables."""
    summary: Summary
    shared_warnings: Sequence[Problem] = ()
    """About the inputs. They are in neither the tables nor the summary, as other chunks may repeat them."""


@frozen(eq=False)
class Settings:
    """What is asked of a batch, whatever the terms."""

    audience: Audience
    with_contracts: bool = True
    strict: bool = False
    worded: int | None = None
    """How many warnings of each code need a message. None for all."""
    month: int | None = None
    places: int | None = None


@frozen(eq=False)
class Billing:
    """The work for the contracts of a chunk that are under one set of terms."""

    terms: Terms
    readings: Mapping[str, str]
    assembly: ChunkAssembler
    settings: Settings
    against: tuple[Origin, Mapping[str, Type]] | None = None
    """The table of billed amounts, and the figures that it gives."""
    name: str = ""
    """What the column `terms` says, if there is to be one."""

    def __call__(self, chunk: Chunk) -> BilledChunk:
        computation = Computation(self.terms, chunk.facts, self.readings, month=self.settings.month)
        with closing(computation):
            return self._billed(chunk, computation)

    def _billed(self, chunk: Chunk, computation: Computation) -> BilledChunk:
        asked, amounts = self.settings, Amounts(self.settings.places)
        of_bills, of_contracts = computation.bills(), computation.contracts()
        refused, owners = computation.verdicts.refused, computation.tables.bills.contract
        problems = {
            chunk.positions.item(row): computation.verdicts.problem(row)
            for row in np.flatnonzero(refused).tolist()
        }
        problems.update(chunk.faults)
        warnings = ChunkWarnings(chunk, computation.doubts(), refused)
        if asked.strict and (doubted := warnings.first_of_each_contract()):
            problems.update({at: as_refusal(each) for at, each in doubted.items()})
            refused = refused | np.isin(chunk.positions, list(doubted))
        kept: Index = None
        if refused.any() or computation.wanted is not True:
            kept = np.flatnonzero(~refused.take(owners) & computation.wanted)
        owners = chunk.positions.take(owners if kept is None else owners.take(kept))
        columns = {name: column.take(kept) for name, column in of_bills.items()}
        types = {name: computation.type_of(name) for name in (*of_bills, *of_contracts)}
        bills = ComputedBills(owners, columns, self._table(chunk, owners, columns, types, amounts), types)
        accepted = chunk.positions[~refused]
        has_no_bill = np.ones(len(chunk.contract_rows.ids), bool)
        has_no_bill[owners] = False
        unbilled = accepted[has_no_bill.take(accepted)]
        reasons = Reasons(self.assembly, asked.audience)
        tables = {
            "bills": _with_blank_rows(bills, chunk, unbilled) if asked.month is None else bills.table,
            "refused": reasons.refused(chunk, problems),
            "warnings": reasons.warnings(chunk, [] if asked.strict else warnings.worded(asked.worded)),
        }
        if asked.with_contracts:
            rows: Index = np.flatnonzero(~refused) if refused.any() else None
            columns = {name: column.take(rows) for name, column in of_contracts.items()}
            tables["contracts"] = self._table(chunk, accepted, columns, types, amounts)
        summary = Summary(
            len(accepted) + len(problems),
            len(owners),
            len(problems),
            len(unbilled),
            _total(bills),
            warning_codes={} if asked.strict else warnings.counts(),
            cut=amounts.cut,
        )
        if asked.month is not None:
            unread = int(np.count_nonzero(~refused.take(computation.unread)))
            summary = evolve(summary, unread=unread, not_in_supply=len(unbilled) - unread)
        if self.against:
            found = self._reconciled(chunk, bills, list(problems), *self.against)
            tables["differences"] = found.table(asked.audience)
            summary = evolve(summary, findings=found.counts())
        return BilledChunk(
            {name: self._named(name, each) for name, each in tables.items()}, summary, warnings.shared
        )

    def _reconciled(
        self,
        chunk: Chunk,
        bills: ComputedBills,
        refused: list[int],
        origin: Origin,
        given: Mapping[str, Type],
    ) -> Reconciliation:
        """An amount that only other terms have does not apply."""
        lacking = {name: of for name, of in given.items() if name not in bills.columns}
        blanks = {name: Column.not_applicable(of) for name, of in lacking.items()}
        bills = bills._replace(columns={**bills.columns, **blanks}, types={**bills.types, **lacking})
        compared = [name for name, of in given.items() if bills.types[name] == of]
        return Reconciliation(
            chunk.contract_rows, bills, refused, origin, compared, self.settings.month, self.settings.places
        )

    def _named(self, kind: str, table: pa.Table) -> pa.Table:
        if not self.name or kind in ("refused", "warnings"):
            return table
        return table.add_column(1, "terms", pa.repeat(self.name, table.num_rows))

    def _table(
        self,
        chunk: Chunk,
        owners: Array,
        columns: Mapping[str, Column],
        types: Mapping[str, Type],
        amounts: Amounts,
    ) -> pa.Table:
        figures = {
            name: figure_column(name, each, types[name], len(owners), self.terms.vocabulary, amounts)
            for name, each in columns.items()
        }
        return amounts.table({"contract": _ids_of(chunk, owners), **figures}, types)


def _ids_of(chunk: Chunk, owners: Array) -> pa.Array:
    ids = chunk.contract_rows.ids
    return ids if np.array_equal(owners, np.arange(len(ids))) else ids.take(owners)


def _total(bills: ComputedBills) -> Fraction:
    if TOTAL not in bills.columns or not len(bills.owners):
        return Fraction(0)
    total = bills.columns[TOTAL]
    return summed(total.values.where(total.known, ZERO), len(bills.owners))


def _with_blank_rows(bills: ComputedBills, chunk: Chunk, unbilled: Array) -> pa.Table:
    """A contract that has no bills yet is not refused, and must not vanish: it gets a row of only its id."""
    if not len(unbilled):
        return bills.table
    owners = np.concatenate([bills.owners, unbilled])
    order = np.argsort(owners, kind="stable")
    table = bills.table.take(pa.array(order, mask=order >= len(bills.owners)))
    return table.set_column(0, "contract", chunk.contract_rows.ids.take(owners.take(order)))
