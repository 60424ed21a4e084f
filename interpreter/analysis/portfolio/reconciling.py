"""A chunk's bills beside the amounts that another system billed."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from ...evaluation.column import Column
from ...language.grains import TOTAL
from ...readers.portfolio.billed import BILLED, MONTH
from ...readers.portfolio.blocks import NO_ROWS, Origin
from ...readers.portfolio.held import Held
from ...readers.portfolio.runs import LINE, Rows, Run
from ...values.cells import Array, spread
from ...values.dates import dated_key
from ...values.exact import ZERO, Exact
from ...values.problems import Place
from ...values.text import Language
from ...values.types import Type
from .numbers import number_column
from .summary import AGREES
from .tables import month_column, table_of

FINDINGS = ("differs", "billed_twice", "no_such_bill", "not_billed", "refused", "unreadable")
_NONE, _MOST_A_MONTH = -1, 1 << 22


class Bills(NamedTuple):
    owners: Array
    """Positions in the run's ids."""
    columns: Mapping[str, Column]
    table: pa.Table
    types: Mapping[str, Type]


class Reconciliation:
    """Pairs bills and billed rows by contract and month. Where a month has several, by their size too."""

    def __init__(
        self, run: Run, bills: Bills, refused: Sequence[int], origin: Origin, amounts: Sequence[str]
    ) -> None:
        self._run, self._bills, self._origin, self._amounts = run, bills, origin, amounts
        empty = Rows(NO_ROWS, {name: Held.absent(0) for name in (MONTH, LINE, *amounts)})
        billed = self._billed = run.groups.get(BILLED, empty)
        months = spread(bills.columns[MONTH].values, len(bills.owners), np.int64)
        ours, theirs = dated_key(bills.owners, months), dated_key(billed.owner, billed.columns[MONTH].wide)
        keys = _ranked(ours, self._computed(TOTAL)), _ranked(theirs, billed.columns[TOTAL].exact())
        _, paired, pairing = np.intersect1d(*keys, assume_unique=True, return_indices=True)
        differing = {name: self._differs(name, paired, pairing) for name in amounts}
        differs = np.logical_or.reduce(list(differing.values()))
        self._agreeing = int(np.count_nonzero(~differs))
        self._differing = [
            ", ".join(name for name in amounts if differing[name][at]) for at in np.flatnonzero(differs)
        ]
        extra, unbilled = np.delete(np.arange(len(theirs)), pairing), np.delete(np.arange(len(ours)), paired)
        twice, unchecked = np.isin(theirs[extra], ours), np.isin(billed.owner[extra], refused)
        self._unreadable = [fault for fault in run.faults if fault.kind == "bad amount"]
        nothing = np.full(max(len(extra), len(unbilled), len(self._unreadable)), _NONE)
        rows = extra[twice], extra[~twice & ~unchecked], extra[unchecked]
        pairs = [
            (paired[differs], pairing[differs]),
            *((nothing[: len(each)], each) for each in rows[:2]),
            (unbilled, nothing[: len(unbilled)]),
            (nothing[: len(rows[2])], rows[2]),
            (nothing[: len(self._unreadable)],) * 2,
        ]
        self._counts = [len(bill) for bill, _ in pairs]
        self._bill, self._row = (np.concatenate(side) for side in zip(*pairs, strict=True))
        self._months = months

    def counts(self) -> dict[str, int]:
        return {AGREES: self._agreeing, **dict(zip(FINDINGS, self._counts, strict=True))}

    def table(self, language: Language) -> pa.Table:
        """A row for each finding, in order of contract and month, with the lines of its bill."""
        billed, finding = self._billed, np.repeat(np.arange(len(FINDINGS)), self._counts)
        readable = len(finding) - len(self._unreadable)
        owners, months = (
            self._either(self._bills.owners, billed.owner),
            self._either(self._months, billed.columns[MONTH].wide),
        )
        lines = self._either(np.zeros(len(self._months), np.int64), billed.columns[LINE].wide)
        owners[readable:] = [fault.owner for fault in self._unreadable]
        lines[readable:] = [fault.problem.place.line for fault in self._unreadable]
        places = [self._origin.located(Place(self._origin.name, line)) for line in lines.tolist()]
        notes: list[str | None] = [*self._differing, *[None] * (readable - len(self._differing))]
        notes += (
            f"{fault.problem.cause(language)} {fault.problem.cure(language)}" for fault in self._unreadable
        )
        ours = self._bills.table.take(pa.array(self._bill, mask=self._bill == _NONE))
        difference = _picked(billed.columns[TOTAL].exact(), self._row) - _picked(
            self._computed(TOTAL), self._bill
        )
        columns = {
            "contract": self._run.ids.take(owners),
            MONTH: month_column(months, np.arange(len(finding)) >= readable),
            "finding": pa.array(FINDINGS).take(finding),
            **self._side_by_side(TOTAL, ours),
            "difference": number_column(difference, finding < FINDINGS.index("refused")),
            "note": pa.array(notes, pa.string()),
        }
        for name in (name for name in self._bills.columns if name not in (MONTH, TOTAL)):
            columns |= self._side_by_side(name, ours)
        columns["row"] = pa.array([place.line or None for place in places], pa.int64())
        columns["file"] = pa.array([place.file if place.line else None for place in places], pa.string())
        types = {f"billed_{name}": self._bills.types[name] for name in self._amounts}
        types |= {**self._bills.types, "difference": self._bills.types[TOTAL]}
        return table_of(columns, types).take(np.lexsort((months, owners)))

    def _side_by_side(self, name: str, ours: pa.Table) -> dict[str, pa.Array]:
        """Converted anew, so that the type of a column owes nothing to the bills that agree."""
        if self._bills.types[name].kind != "number":
            return {name: ours[name].combine_chunks()}
        known = _picked_mask(spread(self._bills.columns[name].known, len(self._months), bool), self._bill)
        computed = {name: number_column(_picked(self._computed(name), self._bill), known)}
        if name not in self._amounts:
            return computed
        theirs = self._billed.columns[name]
        column = number_column(_picked(theirs.exact(), self._row), _picked_mask(theirs.mask, self._row))
        return {f"billed_{name}": column, **computed}

    def _computed(self, name: str) -> Exact:
        """A line that does not apply agrees with a billed 0."""
        column = self._bills.columns[name]
        values: Exact = column.values.where(column.known, ZERO)
        return values

    def _differs(self, name: str, bills: Array, rows: Array) -> Array:
        theirs = self._billed.columns[name][rows]
        left, right = self._computed(name).take(bills).comparable(theirs.exact())
        differs: Array = spread(left != right, len(rows), bool) & theirs.mask
        return differs

    def _either(self, of_bills: Array, of_rows: Array) -> Array:
        """For each finding, from its billed row if it has one, and else from its bill."""
        return np.where(
            self._row == _NONE, np.append(of_bills, 0)[self._bill], np.append(of_rows, 0)[self._row]
        )


def _ranked(keys: Array, totals: Exact) -> Array:
    """The keys made distinct: of those that are equal, the one with the smaller total comes first."""
    order = np.argsort(keys, kind="stable")
    if (np.diff(keys[order]) == 0).any():
        order = np.lexsort((np.unique(spread(totals.whole()[0], len(keys)), return_inverse=True)[1], keys))
    ranks = np.empty(len(keys), np.int64)
    ranks[order] = np.arange(len(keys)) - np.searchsorted(keys[order], keys[order])
    ranked: Array = keys * _MOST_A_MONTH + ranks
    return ranked


def _picked(values: Exact, rows: Array) -> Exact:
    """0 where there is no row."""
    present = np.flatnonzero(rows != _NONE)
    return Exact.scattered([(present, values.take(rows[present]))], len(rows))


def _picked_mask(mask: Array, rows: Array) -> Array:
    picked: Array = np.append(mask, False)[rows]
    return picked
