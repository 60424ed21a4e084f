"""A chunk's bills beside the amounts that another system billed."""

from collections.abc import Mapping, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from ..engine.column import Column
from ..language.grains import TOTAL
from ..output.table_files.arrow_numbers import number_column
from ..tables.cells.contract_rows import LINE, ContractRows, Rows
from ..tables.cells.packed_numbers import PackedNumbers
from ..tables.kinds.billed import BILLED, MONTH
from ..tables.opening.blocks import NO_ROWS, Origin
from ..values.audience import Audience
from ..values.cells import Array, spread
from ..values.dates import dated_key
from ..values.exact import ZERO, Exact
from ..values.problems import Place
from ..values.text import Text, declared_name
from ..values.types import Type
from .output_tables import Amounts, month_column
from .summary import AGREES

FINDINGS = ("differs", "billed_twice", "no_such_bill", "not_billed", "refused", "unreadable")
_NONE = -1


class ComputedBills(NamedTuple):
    """The bills that were computed for a chunk."""

    owners: Array
    """Positions in the chunk's ids."""
    columns: Mapping[str, Column]
    table: pa.Table
    types: Mapping[str, Type]


class Reconciliation:
    """A chunk's bills, set against what another system billed.

    Each finding has a bill, a billed row, or both; or it is a row that could not be read.
    """

    def __init__(
        self,
        contract_rows: ContractRows,
        bills: ComputedBills,
        refused: Sequence[int],
        origin: Origin,
        amounts: Sequence[str],
        month: int | None = None,
        places: int | None = None,
    ) -> None:
        """With a month, what was billed for any other is passed over."""
        self._written = Amounts(places, (TOTAL, f"billed_{TOTAL}", "difference"))
        self._contract_rows, self._bills, self._origin, self._amounts = contract_rows, bills, origin, amounts
        # One sheet of a workbook may lack an amount that another has.
        billed = contract_rows.groups.get(BILLED, Rows(NO_ROWS, {}))
        absent = dict.fromkeys((MONTH, LINE, *amounts), PackedNumbers.absent(len(billed)))
        self._billed = Rows(billed.owner, {**absent, **billed.columns})
        if month is not None:
            self._billed = self._billed[np.flatnonzero(self._billed.columns[MONTH].wide == month)]
        self._months = spread(bills.columns[MONTH].values, len(bills.owners), np.int64)
        self._unreadable = [fault for fault in contract_rows.faults if fault.kind == "bad amount"]
        found = self._findings(refused)
        self._finding = np.concatenate([np.full(len(found[name][0]), at) for at, name in enumerate(FINDINGS)])
        self._bill, self._row = (np.concatenate([found[name][side] for name in FINDINGS]) for side in (0, 1))

    def counts(self) -> dict[str, int]:
        counts = np.bincount(self._finding, minlength=len(FINDINGS)).tolist()
        agreeing = len(self._months) - int(np.count_nonzero(self._bill != _NONE))
        return {AGREES: agreeing, **dict(zip(FINDINGS, counts, strict=True))}

    def table(self, audience: Audience) -> pa.Table:
        """A row for each finding, in order of contract and month, with the lines of its bill."""
        billed, finding, types = self._billed, self._finding, self._bills.types
        unreadable = finding == FINDINGS.index("unreadable")
        owners = self._either(self._bills.owners, billed.owner)
        months = self._either(self._months, billed.columns[MONTH].wide)
        lines = self._either(np.zeros_like(self._months), billed.columns[LINE].wide)
        owners[unreadable] = [fault.owner for fault in self._unreadable]
        lines[unreadable] = [fault.problem.place.line for fault in self._unreadable]
        places = [self._origin.located(Place(self._origin.name, line)) for line in lines.tolist()]
        ours = self._bills.table.take(pa.array(self._bill, mask=self._bill == _NONE))
        difference = _picked(billed.columns[TOTAL].exact(), self._row) - _picked(
            self._computed(TOTAL), self._bill
        )
        columns = {
            "contract": self._contract_rows.ids.take(owners),
            MONTH: month_column(months, unreadable),
            "finding": pa.array(FINDINGS).take(finding),
            **self._side_by_side(TOTAL, ours),
            "difference": number_column(difference, finding < FINDINGS.index("refused")),
            "note": self._notes(audience),
        }
        for name in (name for name in self._bills.columns if name not in (MONTH, TOTAL)):
            columns |= self._side_by_side(name, ours)
        columns["row"] = pa.array([place.line or None for place in places], pa.int64())
        columns["file"] = pa.array([place.file if place.line else None for place in places], pa.string())
        own_types = {"difference": types[TOTAL], **{f"billed_{name}": types[name] for name in self._amounts}}
        return self._written.table(columns, {**types, **own_types}).take(np.lexsort((months, owners)))

    def _findings(self, refused: Sequence[int]) -> dict[str, tuple[Array, Array]]:
        """The bills and the billed rows of each."""
        billed = self._billed
        ours, theirs = (
            dated_key(self._bills.owners, self._months),
            dated_key(billed.owner.astype(np.int64), billed.columns[MONTH].wide),
        )
        bills, rows = _pair((ours, theirs), (self._computed(TOTAL), billed.columns[TOTAL].exact()))
        differs = np.logical_or.reduce([self._differs(name, bills, rows) for name in self._amounts])
        unbilled, extra = np.delete(np.arange(len(ours)), bills), np.delete(np.arange(len(theirs)), rows)
        twice, unchecked = np.isin(theirs[extra], ours), np.isin(billed.owner[extra], refused)
        only_theirs = {
            "billed_twice": extra[twice],
            "no_such_bill": extra[~twice & ~unchecked],
            "refused": extra[unchecked],
            "unreadable": np.full(len(self._unreadable), _NONE),
        }
        return {
            "differs": (bills[differs], rows[differs]),
            "not_billed": (unbilled, np.full(len(unbilled), _NONE)),
            **{name: (np.full(len(own), _NONE), own) for name, own in only_theirs.items()},
        }

    def _notes(self, audience: Audience) -> pa.Array:
        """Which amounts differ, or why the row cannot be read."""
        pairs, unreadable = (self._finding == FINDINGS.index(name) for name in ("differs", "unreadable"))
        differing = [
            self._differs(name, self._bill[pairs], self._row[pairs]).tolist() for name in self._amounts
        ]
        notes = np.full(len(self._finding), None)
        flags = list(zip(*differing, strict=True))
        names = [declared_name(name) for name in self._amounts]
        lists = {each: audience(Text.joined(compress(names, each), ", ")) for each in set(flags)}
        notes[pairs] = [lists[each] for each in flags]
        problems = (fault.problem for fault in self._unreadable)
        notes[unreadable] = [f"{audience(problem.cause)} {audience(problem.cure)}" for problem in problems]
        return pa.array(notes, pa.string())

    def _side_by_side(self, name: str, ours: pa.Table) -> dict[str, pa.Array]:
        """Converted anew, so that the type of a column owes nothing to the bills that agree."""
        if self._bills.types[name].kind != "number":
            return {name: ours[name].combine_chunks()}
        known = _picked_mask(spread(self._bills.columns[name].known, len(self._months), bool), self._bill)
        computed = {name: self._written.column(name, _picked(self._computed(name), self._bill), known)}
        if name not in self._amounts:
            return computed
        theirs = self._billed.columns[name]
        title, given = f"billed_{name}", _picked_mask(theirs.mask, self._row)
        return {title: self._written.column(title, _picked(theirs.exact(), self._row), given), **computed}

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
        either: Array = np.append(of_rows, 0).astype(np.int64)[self._row]
        either[self._row == _NONE] = np.append(of_bills, 0)[self._bill[self._row == _NONE]]
        return either


def _picked(values: Exact, rows: Array) -> Exact:
    """0 where there is no row."""
    present = np.flatnonzero(rows != _NONE)
    return Exact.scattered([(present, values.take(rows[present]))], len(rows))


def _picked_mask(mask: Array, rows: Array) -> Array:
    picked: Array = np.append(mask, False)[rows]
    return picked


def _pair(keys: tuple[Array, Array], totals: tuple[Exact, Exact]) -> tuple[Array, Array]:
    """Positions on each side that have one key. Where a key has several, equal totals are paired first."""
    sizes = [len(side) for side in keys]
    if all(np.diff(np.sort(side)).all() for side in keys):
        _, ours, theirs = np.intersect1d(*keys, assume_unique=True, return_indices=True)
        return ours, theirs
    wholes = np.concatenate([spread(side.whole()[0], size) for side, size in zip(totals, sizes, strict=True)])
    amounts = np.unique(wholes, return_inverse=True)[1]
    both = np.unique(np.concatenate(keys), return_inverse=True)[1]
    order = np.argsort(amounts, kind="stable")
    sides = order[order < sizes[0]], order[order >= sizes[0]]
    equal = _in_turn(both * len(both) + amounts, *sides)
    rest = _in_turn(both, *(side[~np.isin(side, taken)] for side, taken in zip(sides, equal, strict=True)))
    return np.concatenate([equal[0], rest[0]]), np.concatenate([equal[1], rest[1]]) - sizes[0]


def _in_turn(keys: Array, ours: Array, theirs: Array) -> tuple[Array, Array]:
    """Of the positions that have one key, the first of ours goes with the first of theirs, and so on."""
    ours, theirs = (side[np.argsort(keys[side], kind="stable")] for side in (ours, theirs))
    turn = np.arange(len(ours)) - np.searchsorted(keys[ours], keys[ours])
    partner = np.searchsorted(keys[theirs], keys[ours]) + turn
    paired = partner < np.searchsorted(keys[theirs], keys[ours], "right")
    return ours[paired], theirs[partner[paired]]
