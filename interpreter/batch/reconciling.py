"""Sets a chunk's bills beside the amounts that another system billed, and lists the differences.

Throughout, a *bill* is one that was computed here, and a *row* is one of the table of billed amounts.
"""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import compress
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from attrs import frozen

from ..engine.column import Column
from ..language.grains import TOTAL
from ..output.table_files.arrow_numbers import number_column
from ..tables.cells.contract_rows import LINE, ContractRows, Rows
from ..tables.cells.packed_numbers import PackedNumbers
from ..tables.kinds.billed import BILLED, MONTH
from ..tables.opening.blocks import NO_ROWS, Origin
from ..values.audience import Audience
from ..values.cells import Array, mask_of, spread
from ..values.dates import dated_key
from ..values.exact import ZERO, Exact
from ..values.problems import Place
from ..values.text import Text, declared_name
from ..values.types import Type
from . import schema
from .output_tables import NumberWriter, month_column
from .schema import FINDINGS, billed_title, fixed_column

_NONE = -1
"""The position of a bill or a row, in a finding that has none."""


class BilledAmounts(NamedTuple):
    """The table of what another system billed."""

    origin: Origin
    types: Mapping[str, Type]
    """The type of each figure that it has a column for."""


class ComputedBills(NamedTuple):
    """The bills that were computed for a chunk."""

    owners: Array
    """The position of each bill's contract among the chunk's ids."""
    columns: Mapping[str, Column]
    table: pa.Table
    """The same figures, as they are written out."""
    types: Mapping[str, Type]


@frozen(eq=False)
class Residuals:
    """What was billed less what was computed, exactly, for some rows of billed amounts."""

    amounts: Array
    """A line for each row and a column for each figure. An empty cell, or a row with no bill, has 0."""
    has_a_bill: Array

    def __getitem__(self, rows: Array) -> "Residuals":
        return Residuals(self.amounts[rows], self.has_a_bill[rows])

    @property
    def agreeing(self) -> Array:
        """A mask of the rows that have a bill, and agree with it in every compared figure."""
        mask: Array = self.has_a_bill & (self.amounts == 0).all(axis=1)
        return mask


def _plainest(number: Fraction) -> Fraction | int:
    """A whole number as an int, with which arithmetic is many times quicker."""
    return number.numerator if number.denominator == 1 else number


class _Pairs(NamedTuple):
    """The positions of some bills, and of the row that goes with each."""

    bills: Array
    rows: Array

    @classmethod
    def bills_alone(cls, bills: Array) -> "_Pairs":
        return cls(bills, np.full(len(bills), _NONE))

    @classmethod
    def rows_alone(cls, rows: Array) -> "_Pairs":
        return cls(np.full(len(rows), _NONE), rows)


class Reconciliation:
    """A chunk's bills, set against what another system billed.

    Each finding has a bill, a row, or both; or it is a row that could not be read. With a `month`, what was
    billed for any other month is passed over.
    """

    def __init__(
        self,
        contract_rows: ContractRows,
        bills: ComputedBills,
        refused: Sequence[int],
        against: BilledAmounts,
        month: int | None = None,
    ) -> None:
        self._ids = contract_rows.ids
        self._origin = against.origin
        self._bills = _with_all_figures(bills, against.types)
        self._bill_months = spread(bills.columns[MONTH].values, len(bills.owners), np.int64)
        self._compared = [name for name, kind in against.types.items() if self._bills.types[name] == kind]
        self._rows = billed_rows(contract_rows, self._compared, month)
        self._unreadable = [fault for fault in contract_rows.faults if fault.kind == "bad amount"]

        self._bill_keys = dated_key(bills.owners, self._bill_months)
        self._row_keys = dated_key(self._rows.owner.astype(np.int64), self._rows.columns[MONTH].wide)
        billed_totals = self._rows.columns[TOTAL].exact()
        self._paired = _pair(self._bill_keys, self._row_keys, self._computed(TOTAL), billed_totals)
        by_kind = self._find(refused)
        pairs = [by_kind[kind] for kind in FINDINGS]
        self._kinds = np.repeat(np.arange(len(FINDINGS)), [len(each.bills) for each in pairs])
        """The kind of each finding, as a position in `FINDINGS`."""
        self._found = _Pairs(
            np.concatenate([each.bills for each in pairs]), np.concatenate([each.rows for each in pairs])
        )
        """The bill and the row of each finding."""

    def counts(self) -> dict[str, int]:
        """The number of bills that agree, and of each kind of finding."""
        counts = np.bincount(self._kinds, minlength=len(FINDINGS)).tolist()
        agreeing = len(self._bill_months) - int(np.count_nonzero(self._found.bills != _NONE))
        return {schema.AGREES: agreeing, **dict(zip(FINDINGS, counts, strict=True))}

    def residuals(self) -> Residuals:
        """What was billed less what was computed, for each row and each compared figure."""
        bills, rows = self._paired
        amounts = np.zeros((len(self._rows), len(self._compared)), object)
        for position, name in enumerate(self._compared):
            cells = self._rows.columns[name][rows]
            gap = (cells.exact() - self._computed(name).take(bills)).where(cells.mask, ZERO)
            unequal = np.flatnonzero(spread(gap.num != 0, len(rows)))
            amounts[rows.take(unequal), position] = [_plainest(gap.at(row)) for row in unequal.tolist()]
        return Residuals(amounts, mask_of(rows, len(self._rows)))

    def table(self, audience: Audience, places: int | None = None) -> pa.Table:
        """The table of differences: each finding with the lines of its bill, by contract and month."""
        amounts = NumberWriter(places, totals=(TOTAL, billed_title(TOTAL), schema.DIFFERENCE))
        is_unreadable = self._is(schema.UNREADABLE)
        owners = self._of_row_or_bill(self._rows.owner, self._bills.owners)
        owners[is_unreadable] = [fault.owner for fault in self._unreadable]
        months = self._of_row_or_bill(self._rows.columns[MONTH].wide, self._bill_months)
        sources = self._places_of_rows()

        totals = self._side_by_side(TOTAL, amounts)
        lines: dict[str, pa.Array] = {}
        for name in self._bills.columns:
            if name not in (MONTH, TOTAL):
                lines |= self._side_by_side(name, amounts)
        columns = schema.difference_columns(
            contract=self._ids.take(owners),
            month=month_column(months, is_unreadable),
            finding=fixed_column(schema.FINDING, FINDINGS).take(self._kinds),
            totals=totals,
            difference=self._differences(),
            note=self._notes(audience),
            lines=lines,
            row=fixed_column(schema.ROW, [place.line or None for place in sources]),
            file=fixed_column(schema.FILE, [place.file if place.line else None for place in sources]),
        )
        types = {**self._bills.types, schema.DIFFERENCE: self._bills.types[TOTAL]}
        types |= {billed_title(name): self._bills.types[name] for name in self._compared}
        return amounts.table(columns, types).take(np.lexsort((months, owners)))

    def _find(self, refused: Sequence[int]) -> dict[str, _Pairs]:
        """The bills and the rows of each kind of finding."""
        rows, paired, bill_keys, row_keys = self._rows, self._paired, self._bill_keys, self._row_keys
        differs = np.logical_or.reduce([self._differs(name, paired) for name in self._compared])
        spare_bills = np.delete(np.arange(len(bill_keys)), paired.bills)
        spare_rows = np.delete(np.arange(len(row_keys)), paired.rows)
        has_a_bill = np.isin(row_keys[spare_rows], bill_keys)
        is_refused = np.isin(rows.owner[spare_rows], refused)
        return {
            schema.DIFFERS: _Pairs(paired.bills[differs], paired.rows[differs]),
            schema.BILLED_TWICE: _Pairs.rows_alone(spare_rows[has_a_bill]),
            schema.NO_SUCH_BILL: _Pairs.rows_alone(spare_rows[~has_a_bill & ~is_refused]),
            schema.NOT_BILLED: _Pairs.bills_alone(spare_bills),
            schema.CONTRACT_REFUSED: _Pairs.rows_alone(spare_rows[is_refused]),
            schema.UNREADABLE: _Pairs.rows_alone(np.full(len(self._unreadable), _NONE)),
        }

    def _is(self, kind: str) -> Array:
        """Whether each finding is of that kind."""
        mask: Array = self._kinds == FINDINGS.index(kind)
        return mask

    def _places_of_rows(self) -> list[Place]:
        """The place of each finding's row. Its line is 0 if there is no row."""
        lines = self._of_row_or_bill(self._rows.columns[LINE].wide, np.zeros_like(self._bill_months))
        lines[self._is(schema.UNREADABLE)] = [fault.problem.place.line for fault in self._unreadable]
        return [self._origin.place_in_file(Place(self._origin.name, line)) for line in lines.tolist()]

    def _differences(self) -> pa.Array:
        """The billed total less the computed one. A missing side counts as 0, and an unknown one as null."""
        billed = _values_at(self._rows.columns[TOTAL].exact(), self._found.rows)
        computed = _values_at(self._computed(TOTAL), self._found.bills)
        is_unknown = self._is(schema.CONTRACT_REFUSED) | self._is(schema.UNREADABLE)
        return number_column(billed - computed, ~is_unknown)

    def _notes(self, audience: Audience) -> pa.Array:
        """The note of each finding: which amounts differ, or why the row cannot be read."""
        differs = self._is(schema.DIFFERS)
        pairs = _Pairs(self._found.bills[differs], self._found.rows[differs])
        by_figure = [self._differs(name, pairs).tolist() for name in self._compared]
        by_pair = list(zip(*by_figure, strict=True))
        names = [declared_name(name) for name in self._compared]
        listings = {flags: audience(Text.joined(compress(names, flags), ja=", ")) for flags in set(by_pair)}
        notes = np.full(len(self._kinds), None)
        notes[differs] = [listings[flags] for flags in by_pair]
        notes[self._is(schema.UNREADABLE)] = [
            f"{audience(fault.problem.cause)} {audience(fault.problem.cure)}" for fault in self._unreadable
        ]
        return fixed_column(schema.NOTE, notes)

    def _side_by_side(self, name: str, amounts: NumberWriter) -> dict[str, pa.Array]:
        """The columns for one figure: what was billed, if that is compared, and then what was computed."""
        bills, rows = self._found
        if self._bills.types[name].kind != "number":
            return {name: self._bills.table[name].take(pa.array(bills, mask=bills == _NONE)).combine_chunks()}
        # Numbers are converted anew, so that the type of a column owes nothing to the bills that agree.
        known = _mask_at(spread(self._bills.columns[name].known, len(self._bill_months), bool), bills)
        computed = amounts.column(name, _values_at(self._computed(name), bills), known)
        if name not in self._compared:
            return {name: computed}
        title, cells = billed_title(name), self._rows.columns[name]
        billed = amounts.column(title, _values_at(cells.exact(), rows), _mask_at(cells.mask, rows))
        return {title: billed, name: computed}

    def _computed(self, name: str) -> Exact:
        """The figure of every bill, with 0 where it does not apply, so that it agrees with a billed 0."""
        column = self._bills.columns[name]
        values: Exact = column.values.where(column.known, ZERO)
        return values

    def _differs(self, name: str, pairs: _Pairs) -> Array:
        """Whether each pair differs in that figure. An empty cell differs from nothing."""
        cells = self._rows.columns[name][pairs.rows]
        computed, billed = self._computed(name).take(pairs.bills).comparable(cells.exact())
        differs: Array = spread(computed != billed, len(pairs.rows), bool) & cells.mask
        return differs

    def _of_row_or_bill(self, of_rows: Array, of_bills: Array) -> Array:
        """A value for each finding: that of its row, or else that of its bill, or else 0."""
        bills, rows = self._found
        # _NONE is -1, so it picks the 0 that is appended.
        values: Array = np.append(of_rows, 0).astype(np.int64)[rows]
        values[rows == _NONE] = np.append(of_bills, 0)[bills[rows == _NONE]]
        return values


def _with_all_figures(bills: ComputedBills, billed_types: Mapping[str, Type]) -> ComputedBills:
    """The bills, with each billed figure that only other terms have as one that does not apply."""
    lacking = {name: kind for name, kind in billed_types.items() if name not in bills.columns}
    blanks = {name: Column.not_applicable(kind) for name, kind in lacking.items()}
    return bills._replace(columns={**bills.columns, **blanks}, types={**bills.types, **lacking})


def billed_rows(contract_rows: ContractRows, figures: Sequence[str], month: int | None) -> Rows:
    """The chunk's rows of billed amounts, with a column for every figure, though a sheet may lack one."""
    rows = contract_rows.groups.get(BILLED, Rows(NO_ROWS, {}))
    absent = dict.fromkeys((MONTH, LINE, *figures), PackedNumbers.absent(len(rows)))
    rows = Rows(rows.owner, {**absent, **rows.columns})
    return rows if month is None else rows[np.flatnonzero(rows.columns[MONTH].wide == month)]


def _values_at(values: Exact, positions: Array) -> Exact:
    """The values at these positions, and 0 at `_NONE`."""
    present = np.flatnonzero(positions != _NONE)
    return Exact.scattered([(present, values.take(positions[present]))], len(positions))


def _mask_at(mask: Array, positions: Array) -> Array:
    """The flags at these positions, and False at `_NONE`."""
    flags: Array = np.append(mask, False)[positions]
    return flags


def _pair(bill_keys: Array, row_keys: Array, bill_totals: Exact, row_totals: Exact) -> _Pairs:
    """The bills and rows that have one key. Where a key has several, equal totals are paired first."""
    if _are_distinct(bill_keys) and _are_distinct(row_keys):
        _, bills, rows = np.intersect1d(bill_keys, row_keys, assume_unique=True, return_indices=True)
        return _Pairs(bills, rows)
    # From here the bills and then the rows are one list, so that their keys and totals can be ranked alike.
    first_row = len(bill_keys)
    keys = _ranks(bill_keys, row_keys)
    totals = _ranks(spread(bill_totals.whole()[0], first_row), spread(row_totals.whole()[0], len(row_keys)))
    by_total = np.argsort(totals, kind="stable")
    bills, rows = by_total[by_total < first_row], by_total[by_total >= first_row]
    equal = _pair_in_turn(keys * len(keys) + totals, bills, rows)
    rest = _pair_in_turn(keys, bills[~np.isin(bills, equal.bills)], rows[~np.isin(rows, equal.rows)])
    return _Pairs(
        np.concatenate([equal.bills, rest.bills]), np.concatenate([equal.rows, rest.rows]) - first_row
    )


def _are_distinct(keys: Array) -> bool:
    return bool(np.diff(np.sort(keys)).all())


def _ranks(*parts: Array) -> Array:
    """The rank of each number of the parts, end to end, among the distinct ones."""
    ranks: Array = np.unique(np.concatenate(parts), return_inverse=True)[1]
    return ranks


def _pair_in_turn(keys: Array, bills: Array, rows: Array) -> _Pairs:
    """The first bill of each key with its first row, the second with the second, and so on."""
    bills = bills[np.argsort(keys[bills], kind="stable")]
    rows = rows[np.argsort(keys[rows], kind="stable")]
    bill_keys, row_keys = keys[bills], keys[rows]
    turns = np.arange(len(bills)) - np.searchsorted(bill_keys, bill_keys)
    partners = np.searchsorted(row_keys, bill_keys) + turns
    has_partner = partners < np.searchsorted(row_keys, bill_keys, "right")
    return _Pairs(bills[has_partner], rows[partners[has_partner]])
