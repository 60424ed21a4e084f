"""One chunk, billed: its rows of each output."""

from collections.abc import Mapping, Sequence
from contextlib import closing
from fractions import Fraction

import numpy as np
import pyarrow as pa
from attrs import evolve, frozen

from ..engine.column import Column
from ..engine.computation import Computation
from ..engine.doubts import as_refusal
from ..language.grains import TOTAL
from ..language.model import Terms
from ..tables.portfolio.blocks import Origin
from ..tables.portfolio.contract_rows import ContractRows
from ..values.cells import Array, Index
from ..values.exact import ZERO
from ..values.exact_groups import summed
from ..values.problems import Place, Problem
from ..values.text import Language, Text
from ..values.types import Type
from .chunks import Chunk, ChunkAssembler
from .output_tables import figure_column, table_of
from .reconciling import ComputedBills, Reconciliation
from .summary import Summary
from .warning_rows import ChunkWarnings

_REFUSED = pa.schema(
    [
        (name, pa.int64() if name == "row" else pa.string())
        for name in ("contract", "row", "cause", "cure", "article", "file")
    ]
)
_WARNINGS = _REFUSED.insert(2, pa.field("code", pa.string()))
_ADD_USAGE = Text(
    "使用量の表に加えてください。ない値を 0 とはみなしません。",
    "Add it to the usage table. A missing value is never taken as 0.",
)


@frozen(eq=False)
class BilledChunk:
    """The output tables and the summary of one chunk."""

    tables: Mapping[str, pa.Table]
    """By the names of a `Batch`'s tables."""
    summary: Summary
    shared_warnings: Sequence[Problem] = ()
    """About the inputs. They are in neither the tables nor the summary, as other chunks may repeat them."""


@frozen(eq=False)
class Billing:
    """The work for each chunk. It holds no rows, and can be sent to another machine."""

    terms: Terms
    readings: Mapping[str, str]
    assembly: ChunkAssembler
    language: Language
    with_contracts: bool = True
    against: tuple[Origin, Sequence[str]] | None = None
    """The table of billed amounts, and the figures that it gives."""
    strict: bool = False
    worded: int | None = None
    """How many warnings of each code need a message. None for all."""

    def __call__(self, pieces: Sequence[ContractRows]) -> BilledChunk:
        chunk = self.assembly.chunk(pieces)
        with closing(Computation(self.terms, chunk.facts, self.readings)) as computation:
            return self._billed(chunk, computation)

    def _billed(self, chunk: Chunk, computation: Computation) -> BilledChunk:
        of_bills, of_contracts = computation.bills(), computation.contracts()
        refused, owners = computation.verdicts.refused, computation.tables.bills.contract
        problems = {
            chunk.positions.item(row): computation.verdicts.problem(row)
            for row in np.flatnonzero(refused).tolist()
        }
        problems.update(chunk.faults)
        warnings = ChunkWarnings(chunk, computation.doubts(), refused)
        if self.strict and (doubted := warnings.first_of_each_contract()):
            problems.update({at: as_refusal(each) for at, each in doubted.items()})
            refused = refused | np.isin(chunk.positions, list(doubted))
        kept = np.flatnonzero(~refused.take(owners)) if refused.any() else None
        owners = chunk.positions.take(owners if kept is None else owners.take(kept))
        columns = {name: column.take(kept) for name, column in of_bills.items()}
        types = {name: computation.type_of(name) for name in (*of_bills, *of_contracts)}
        bills = ComputedBills(owners, columns, self._table(chunk, owners, columns, types), types)
        accepted = chunk.positions[~refused]
        unbilled = accepted[np.bincount(owners, minlength=len(chunk.contract_rows.ids)).take(accepted) == 0]
        tables = {
            "bills": _with_blank_rows(bills, chunk, unbilled),
            "refused": self._refused(chunk, problems),
            "warnings": self._warnings(chunk, [] if self.strict else warnings.worded(self.worded)),
        }
        if self.with_contracts:
            rows: Index = np.flatnonzero(~refused) if refused.any() else None
            columns = {name: column.take(rows) for name, column in of_contracts.items()}
            tables["contracts"] = self._table(chunk, accepted, columns, types)
        summary = Summary(
            len(accepted) + len(problems),
            len(owners),
            len(problems),
            len(unbilled),
            _total(bills),
            warning_codes={} if self.strict else warnings.counts(),
        )
        if self.against:
            found = Reconciliation(chunk.contract_rows, bills, list(problems), *self.against)
            tables["differences"], summary = (
                found.table(self.language),
                evolve(summary, findings=found.counts()),
            )
        return BilledChunk(tables, summary, warnings.shared)

    def _table(
        self, chunk: Chunk, owners: Array, columns: Mapping[str, Column], types: Mapping[str, Type]
    ) -> pa.Table:
        vocabulary = self.terms.vocabulary
        figures = {
            name: figure_column(each, types[name], len(owners), vocabulary) for name, each in columns.items()
        }
        return table_of({"contract": chunk.contract_rows.ids.take(owners), **figures}, types)

    def _refused(self, chunk: Chunk, problems: Mapping[int, Problem]) -> pa.Table:
        rows = [
            {
                "contract": chunk.contract_rows.ids[at].as_py(),
                **self._reason(problems[at], chunk.first_lines.item(at)),
            }
            for at in sorted(problems)
        ]
        return pa.Table.from_pylist(rows, _REFUSED)

    def _warnings(self, chunk: Chunk, warnings: Sequence[tuple[int, Problem]]) -> pa.Table:
        ids = chunk.contract_rows.ids.take(np.array([at for at, _ in warnings], np.int64)).to_pylist()
        rows = [
            {"contract": id, "code": each.code, **self._reason(each, chunk.first_lines.item(at))}
            for id, (at, each) in zip(ids, warnings, strict=True)
        ]
        return pa.Table.from_pylist(rows, _WARNINGS)

    def _reason(self, problem: Problem, first_line: int) -> dict[str, object]:
        """A fault that lies in no row, such as a missing rate, gets the row of the contract's first event."""
        problem, assembly, language = self.assembly.located(problem), self.assembly, self.language
        place, cause, cure = problem.place, problem.cause(language), problem.cure
        origins = [assembly.events, *filter(None, [assembly.usage])]
        if not (place.line and any(place.file in (each.files or (each.name,)) for each in origins)):
            if assembly.usage and place.file == assembly.usage.name and not problem.code:
                cure = _ADD_USAGE
            cause = f"{place}: {cause}" if place.file and place.file != assembly.events.name else cause
            place = assembly.events.located(Place(assembly.events.name, first_line))
        texts = {
            "cause": cause,
            "cure": cure(language),
            "article": problem.article(language),
            "file": place.file,
        }
        return {"row": place.line, **{name: text or None for name, text in texts.items()}}


def table_of_warnings(warnings: Sequence[Problem], language: Language) -> pa.Table:
    """Of those that are about a whole table or the inputs, and so about no one contract."""
    rows = [
        {
            "row": each.place.line or None,
            "code": each.code,
            "file": each.place.file or None,
            **{name: getattr(each, name)(language) or None for name in ("cause", "cure", "article")},
        }
        for each in warnings
    ]
    return pa.Table.from_pylist(rows, _WARNINGS)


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
