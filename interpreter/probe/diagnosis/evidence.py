"""The contracts of one set of terms beside what was billed for them, ready to be billed again and again.

Throughout, a *row* is one of the table of billed amounts, and its *residuals* are what it has less what is
computed, for each compared figure.
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ...batch.batches import BatchCall
from ...batch.billing import accepted_bills
from ...batch.chunks import Chunk, ChunkAssembler, renumbered_rows
from ...batch.problem_rows import ChunkWarnings
from ...batch.reconciling import ComputedBills, Reconciliation, Residuals, billed_rows
from ...batch.spool import Spool, Spooled
from ...batch.threads import cores, map_in_threads
from ...engine.computation import Computation
from ...language.model import Terms
from ...tables.cells.contract_rows import ContractRows
from ...tables.kinds.billed import MONTH
from ...values.cells import Array, mask_of
from .suspects import Suspect

_MOVED_FOR_EACH_EXPLAINED = 4


class Effects(NamedTuple):
    """What a suspect does to some rows, as masks."""

    explained: Array
    """The rows that differed, and now agree."""
    spoiled: Array
    """The rows that agreed, and no longer do."""
    moved: Array
    """The rows that differed, and whose bills change."""

    @classmethod
    def between(cls, before: Residuals, after: Residuals) -> "Effects":
        """The effects of going from some residuals to others."""
        agreed, agrees = before.agreeing, after.agreeing
        is_same = (before.has_a_bill == after.has_a_bill) & (before.amounts == after.amounts).all(axis=1)
        return cls(agrees & ~agreed, agreed & ~agrees, ~agreed & ~is_same)

    @property
    def explains(self) -> int:
        return int(np.count_nonzero(self.explained))

    @property
    def least_telling(self) -> int:
        """The fewest rows that must be explained, of so many that move, for it to be no coincidence."""
        return max(math.ceil(np.count_nonzero(self.moved) / _MOVED_FOR_EACH_EXPLAINED), 1)


@frozen(eq=False)
class Rebilling:
    """The way to bill contracts under one of a batch's terms, and to set them against what was billed."""

    call: BatchCall
    terms: Terms
    readings: Mapping[str, str]
    assembler: ChunkAssembler

    @property
    def compared(self) -> list[str]:
        """The figures of these terms that the billed table has a column for."""
        assert self.call.portfolio.against
        return [name for name in self.terms.reported() if name in self.call.portfolio.against.types]

    def computation(self, chunk: Chunk, suspect: Suspect | None = None) -> closing[Computation]:
        """The chunk's computation, under a suspect or as the batch made it, for use in a `with`."""
        terms, facts, readings = self.terms, chunk.facts, self.readings
        if suspect:
            terms, readings = suspect.made_in(terms), {**readings, **suspect.readings}
            facts = evolve(facts, inputs={**facts.inputs, **suspect.inputs})
        return closing(Computation(terms, facts, readings, month=self.call.month))

    def residuals(self, chunk: Chunk, computation: Computation, in_full: bool) -> Residuals:
        """The residuals of the chunk's rows.

        Only a run `in_full` works out the figures that are not compared, any of which may refuse a contract.
        """
        if in_full:
            computation.bills()
            computation.contracts()
        figures = computation.bills([MONTH, *self.compared])
        owners, columns = accepted_bills(chunk, computation, figures, computation.verdicts.refused)
        types = {name: computation.type_of(name) for name in columns}
        against = self.call.portfolio.against
        assert against
        bills = ComputedBills(owners, columns, pa.table({}), types)
        return Reconciliation(chunk.contract_rows, bills, (), against, self.call.month).residuals()


class _Part(NamedTuple):
    """One chunk's share of the evidence."""

    rows: Spooled[ContractRows]
    first: int
    """The number of its first contract."""
    residuals: Residuals
    owners: Array
    """The number of each row's contract."""
    months: Array
    is_checked: Array
    """A mask of the rows that a suspect could bear on: those of contracts whose own tables are sound."""


class Evidence:
    """All the contracts under one set of terms, numbered in order of id, and all the rows billed for them."""

    def __init__(self, rebilling: Rebilling, spool: Spool) -> None:
        self.rebilling = rebilling
        self._spool = spool
        self._parts: list[_Part] = []
        self.contracts = 0

    def add(self, chunk: Chunk) -> None:
        """Takes in the next chunk, and bills it as the batch did."""
        call, contract_rows = self.rebilling.call, chunk.contract_rows
        is_sound = mask_of(chunk.positions, len(contract_rows.ids))
        with self.rebilling.computation(chunk) as computation:
            residuals = self.rebilling.residuals(chunk, computation, in_full=True)
            if call.strict:
                warnings = ChunkWarnings(chunk, computation.doubts(), computation.verdicts.refused)
                is_sound[list(warnings.first_of_each_contract())] = False
        rows = billed_rows(contract_rows, (), call.month)
        is_checked = is_sound.take(rows.owner)
        owners, months = rows.owner.astype(np.int64) + self.contracts, rows.columns[MONTH].wide
        kept = self._spool.keep(contract_rows, contract_rows.nbytes)
        self._parts.append(
            _Part(
                kept,
                self.contracts,
                residuals[is_checked],
                owners[is_checked],
                months[is_checked],
                is_checked,
            )
        )
        self.contracts += len(contract_rows.ids)

    @property
    def owners(self) -> Array:
        """The number of each row's contract."""
        return np.concatenate([part.owners for part in self._parts])

    @property
    def differs(self) -> Array:
        """A mask of the rows that do not agree with a bill."""
        return np.concatenate([~part.residuals.agreeing for part in self._parts])

    @property
    def has_a_bill(self) -> Array:
        """A mask of the rows that are paired with a bill."""
        return np.concatenate([part.residuals.has_a_bill for part in self._parts])

    def effects(self, suspect: Suspect) -> Effects:
        """What a suspect does to every row. This is exactly what a batch under it would find."""

        def in_part(part: _Part) -> Effects:
            chunk = self.rebilling.assembler.chunk(part.rows.get())
            with self.rebilling.computation(chunk, suspect) as computation:
                residuals = self.rebilling.residuals(chunk, computation, in_full=True)
            return Effects.between(part.residuals, residuals[part.is_checked])

        of_parts = map_in_threads(in_part, self._parts, self.rebilling.call.threads or cores())
        return Effects(*map(np.concatenate, zip(*of_parts, strict=True)))

    def chunk_of(self, contracts: Iterable[int]) -> Chunk:
        """A chunk of only the contracts with these numbers."""
        numbers = np.array(sorted(contracts), np.int64)
        starts = np.searchsorted(numbers, [part.first for part in self._parts])
        pieces = [
            _rows_of(part.rows.get(), chosen - part.first)
            for part, chosen in zip(self._parts, np.split(numbers, starts[1:]), strict=True)
            if len(chosen)
        ]
        return self.rebilling.assembler.chunk(ContractRows.merged(pieces))

    def first_rows(self, mask: Array, count: int) -> Sequence[tuple[str, int]]:
        """The id and the month of the first few rows under a mask."""
        owners, months = self.owners[mask], np.concatenate([part.months for part in self._parts])[mask]
        if not len(owners):
            return []
        first = np.lexsort((months, owners))[:count]
        contracts, positions = np.unique(owners[first], return_inverse=True)
        ids = self.chunk_of(contracts.tolist()).contract_rows.ids.take(positions)
        return list(zip(ids.to_pylist(), months[first].tolist(), strict=True))


def _rows_of(rows: ContractRows, positions: Array) -> ContractRows:
    """The rows of the sound contracts at these positions."""
    is_kept = mask_of(positions, len(rows.ids))
    numbers = np.cumsum(is_kept) - 1
    groups = {name: renumbered_rows(group, is_kept, numbers) for name, group in rows.groups.items()}
    return ContractRows(rows.ids.filter(is_kept), {name: kept for name, kept in groups.items() if len(kept)})
