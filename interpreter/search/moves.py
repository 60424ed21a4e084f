"""Which figures move between two outcomes of terms that report the same figures."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..engine.column import KNOWN, NOT_APPLICABLE, Column
from ..language.grains import BILL, CONTRACT, PERIOD_FACTS, TOTAL
from ..values.cells import Array, Cells, both, cell, either, runs, spread
from ..values.columns import comparable, value_at
from ..values.exact import ZERO, Exact
from ..values.types import Scalar, Type
from .outcomes import Outcome


class FigureMove(NamedTuple):
    """One figure that two outcomes give different values. None stands for "does not apply"."""

    name: str
    type: Type
    bill: int | None
    """The position of its bill among the contract's, or None for a figure of the contract."""
    was: Scalar | None
    now: Scalar | None


def rows_that_differ(first: Column, second: Column, size: int) -> Array:
    """A mask of the rows in which two columns differ. Any fault counts as the same as any other."""
    first_status, second_status = (np.minimum(each.status, NOT_APPLICABLE + 1) for each in (first, second))
    left, right = comparable(first.values, second.values)
    differs = (first_status != second_status) | ((first_status == KNOWN) & np.asarray(left != right, bool))
    return np.broadcast_to(differs, size)


class Moves:
    """Some contracts of one outcome, each set beside a contract of another. Bills are paired in order."""

    def __init__(
        self, before: Outcome, contracts: Array, after: Outcome, counterparts: Array | None = None
    ) -> None:
        """Without `counterparts`, the second outcome has just those contracts."""
        self.before, self.after = before, after
        counterparts = np.arange(len(contracts)) if counterparts is None else counterparts
        self.was_refused, self.is_refused = before.refused.take(contracts), after.refused.take(counterparts)
        self.both_run: Array = ~(self.was_refused | self.is_refused)
        starts_before, self.bills_before = bills_of(before, contracts)
        starts_after, self.bills_after = bills_of(after, counterparts)
        paired = np.minimum(self.bills_before, self.bills_after)
        pairs = np.arange(len(contracts))
        self.rows = {
            BILL: (runs(starts_before, paired), runs(starts_after, paired)),
            CONTRACT: (contracts, counterparts),
        }
        """For each grain, the rows of the two outcomes that are set side by side."""
        self.pair_of = {BILL: np.repeat(pairs, paired), CONTRACT: pairs}
        """For each of those rows, the position of its pair of contracts."""
        self._moved: dict[tuple[str, str], Array] = {}

    def moved_rows(self, grain: str, name: str) -> Array:
        """A mask of the paired rows in which a figure moves."""
        if (grain, name) not in self._moved:
            before, after = self.rows[grain]
            first, second = self.before.columns[grain][name], self.after.columns[grain][name]
            self._moved[grain, name] = rows_that_differ(first.take(before), second.take(after), len(before))
        return self._moved[grain, name]

    @property
    def any_figure(self) -> Array:
        """A mask of the pairs that both run, and differ in a figure or in the number of their bills."""
        return self._pairs_with(self.moved_rows)

    @property
    def any_in_substance(self) -> Array:
        """The same mask, but a figure that is absent on one side and 0 or "no" on the other has not moved."""
        return self._pairs_with(self._rows_moved_in_substance)

    def _pairs_with(self, moved_rows: Callable[[str, str], Array]) -> Array:
        moved: Array = self.bills_before != self.bills_after
        for grain, columns in self.before.columns.items():
            for name in columns:
                moved[self.pair_of[grain][moved_rows(grain, name)]] = True
        moved &= self.both_run
        return moved

    def _rows_moved_in_substance(self, grain: str, name: str) -> Array:
        before, after = self.rows[grain]
        has_substance = either(
            _is_something(self.before, grain, name, before), _is_something(self.after, grain, name, after)
        )
        moved: Array = self.moved_rows(grain, name) & has_substance
        return moved

    def figures(self, pair: int) -> list[FigureMove]:
        """The figures that move in one pair: totals first, and the days of a bill last."""
        found = []
        for grain, columns in self.before.columns.items():
            in_pair = np.flatnonzero(self.pair_of[grain] == pair)
            for name in columns:
                for position in np.flatnonzero(self.moved_rows(grain, name).take(in_pair)).tolist():
                    before, after = (rows.item(in_pair[position]) for rows in self.rows[grain])
                    was, now = (
                        scalar_at(self.before, grain, name, before),
                        scalar_at(self.after, grain, name, after),
                    )
                    bill = position if grain == BILL else None
                    found.append(FigureMove(name, self.before.computation.type_of(name), bill, was, now))
        return sorted(found, key=lambda move: (move.name != TOTAL, move.name in PERIOD_FACTS))


def _is_something(outcome: Outcome, grain: str, name: str, rows: Array) -> Cells:
    """A mask of those rows in which a figure applies, and is neither 0 nor "no"."""
    column, kind = outcome.columns[grain][name].take(rows), outcome.computation.type_of(name).kind
    if kind == "number":
        return both(column.known, column.values.num != 0)
    return column.holds if kind == "flag" else column.known


def bills_of(outcome: Outcome, contracts: Array) -> tuple[Array, Array]:
    """For each of these contracts, the row of its first bill and the number of its bills."""
    owners = outcome.owners[BILL]
    starts = np.searchsorted(owners, contracts)
    return starts, np.searchsorted(owners, contracts, "right") - starts


def scalar_at(outcome: Outcome, grain: str, name: str, row: int) -> Scalar | None:
    """A reported figure's value in one row, or None where it does not apply."""
    column = outcome.columns[grain][name]
    if cell(column.status, row) != KNOWN:
        return None
    return outcome.terms.vocabulary.scalar(value_at(column.values, row), outcome.computation.type_of(name))


def contracts_with(outcome: Outcome, grain: str, rows: object) -> Array:
    """A mask of the contracts that have a row of this grain under a mask."""
    tables, found = outcome.computation.tables, np.zeros(len(outcome.refused), bool)
    owners = tables.ancestors(grain, CONTRACT, np.flatnonzero(spread(rows, tables.size(grain))))
    found[owners] = True
    return found


def last_totals(outcome: Outcome) -> tuple[Exact, Array]:
    """The total of each contract's last bill, and a mask of the contracts that have one."""
    contracts = np.arange(len(outcome.refused))
    starts, counts = bills_of(outcome, contracts)
    has_one: Array = (counts > 0) & ~outcome.refused
    if not has_one.any():
        return ZERO, has_one
    return outcome.columns[BILL][TOTAL].values.take(np.maximum(starts + counts - 1, 0)), has_one
