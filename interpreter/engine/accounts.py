"""Allocates each contract's payments to its debts.

The debts are laid end to end in their order, and the payments beside them in theirs. What a payment paid of a
debt is where the two overlap. A refund shortens the payments from the latest back.
"""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ..language.checking.accounts import order_shape
from ..language.grains import BILL, CONTRACT
from ..language.syntax import expressions as e
from ..values.cells import Array, both, offsets_of, runs, spread, take, varies
from ..values.exact import Exact, holding
from ..values.exact_groups import over_group_denominators
from ..values.text import Text
from .column import Column, faults_only
from .frames import Frame
from .orders import groups_of, ordered, sort_key

if TYPE_CHECKING:
    from .evaluator import Evaluator
    from .figure_store import FigureStore


def account_of(evaluator: "Evaluator", entries: Sequence[e.Ref]) -> "Account":
    names, accounts = tuple(ref.name for ref in entries), evaluator.store.accounts
    if names not in accounts:
        accounts[names] = Account(
            [_Entries(evaluator, ref) for ref in entries], evaluator.context.tables.size(CONTRACT)
        )
    return accounts[names]


class _Entries:
    """The rows for which one debt or payment applies, with their amounts and keys."""

    def __init__(self, evaluator: "Evaluator", ref: e.Ref) -> None:
        entry, tables = evaluator.edition.figures[ref.name].entry, evaluator.context.tables
        assert entry
        self.name, self.entry, self._evaluator = ref.name, entry.statement, evaluator
        frame = Frame.of(tables, ref.grain)
        amounts = evaluator.evaluate(ref, frame)
        keys = [
            frame.overlay(Column.not_applicable(each.key.type), amounts.known, partial(self._key, ref, at))
            for at, each in enumerate(self.entry.order)
        ]
        whole = Column.derived(None, amounts, *keys)
        unordered = both(amounts.known, ~spread(whole.known, frame.size))
        below_zero = self.entry.side == "debt" and both(amounts.known, amounts.values.num < 0)
        self.read = Column(False, faults_only(whole.status), whole.basis)
        self.read = self.read.with_status(evaluator.fault(unordered, frame, self.entry, self._unordered))
        self.read = self.read.with_status(evaluator.fault(below_zero, frame, self.entry, self._below_zero))
        self.all_owners = frame.row_numbers(CONTRACT)
        self.rows = np.flatnonzero(spread(both(whole.known, self.read.known), frame.size))
        self.amounts, self.keys = amounts.take(self.rows), [key.take(self.rows) for key in keys]
        events = tables.events.get(ref.grain)
        days = tables.bills.until if ref.grain == BILL else tables.as_of if events is None else events.date
        self.days = spread(take(days, self.rows), len(self.rows))

    def _key(self, ref: e.Ref, position: int, frame: Frame) -> Column:
        """A bill is placed by the rule of its own edition."""
        asker, of = self._evaluator, self.entry.order[position].key.type

        def under(store: "FigureStore", rows: Frame) -> Column:
            figure = store.edition.figures.get(ref.name)
            own = figure.entry if figure else None
            if own is None or order_shape(own.statement) != order_shape(self.entry):
                return Column.not_applicable(of)
            return type(asker)(store, own.clause).evaluate(own.statement.order[position].key, rows)

        assumptions = asker.store.assumptions
        if ref.grain != BILL:
            return under(asker.store, frame)
        return assumptions.by_edition(assumptions.editions_at(frame), frame, of, under)

    def _unordered(self, _: int) -> tuple[Text, Text]:
        return (
            Text(
                f"{self.name} の充当の順序が決まりません。",
                f"{self.name} has no place in the order of allocation.",
            ),
            Text(
                "順序を決める値がない行は only when で外し、どの版でも同じ形の順序にしてください。",
                "Leave out rows with no key, by `only when`, and order it alike in every edition.",
            ),
        )

    def _below_zero(self, _: int) -> tuple[Text, Text]:
        return (
            Text(f"債務 {self.name} が負です。", f"The debt {self.name} is below 0."),
            Text("負の分は、as a payment の値にしてください。", "Enter what is below 0 `as a payment`."),
        )


class Account:
    """Every contract's debts and payments, as stretches of one line of integers."""

    def __init__(self, kinds: Sequence[_Entries], contracts: int) -> None:
        status, basis = np.zeros(contracts, np.int64), np.zeros(contracts, object)
        for kind in kinds:
            np.maximum.at(status, kind.all_owners, kind.read.status)
            if varies(kind.read.basis) or kind.read.basis:
                np.bitwise_or.at(
                    basis, kind.all_owners, spread(kind.read.basis, len(kind.all_owners), object)
                )
        self.soundness = Column(False, status, basis).compacted()
        """For each contract, the faults and the basis of all its entries."""
        offsets = offsets_of(np.array([len(kind.rows) for kind in kinds]))
        self._kinds = {kind.name: (kind, slice(*offsets[at : at + 2])) for at, kind in enumerate(kinds)}
        self._size = int(offsets[-1])
        self._from = self._to = self._paid_from = self._paid_to = self._paid_on = np.zeros(0, np.int64)
        self._dens: Array | int = 1
        if self._size:
            self._lay_out(np.concatenate([kind.all_owners[kind.rows] for kind in kinds]))

    def _lay_out(self, owners: Array) -> None:
        by_owner, parts = np.argsort(owners, kind="stable"), self._kinds.values()
        amounts = Exact.scattered([(at, kind.amounts.values) for kind, at in parts], self._size).take(
            by_owner
        )
        starts, counts = groups_of(owners[by_owner])
        nums, dens, top = over_group_denominators(amounts, starts, counts, self._size)
        nums, back = holding(nums, top * self._size), np.argsort(by_owner)
        reach = np.cumsum(abs(nums)) - abs(nums)
        base, nums = (
            np.repeat(reach[starts], counts)[back],
            nums[back],
        )  # Each contract has a stretch to itself.
        self._dens = np.repeat(dens, counts)[back] if varies(dens) else dens
        debts, _ = self._in_order("debt", owners)
        self._to = base.copy()
        self._to[debts] += _running(nums[debts], owners[debts])
        self._from = self._to - nums
        paid, keys = self._in_order("payment", owners)
        reached = base[paid] + np.maximum(_running(nums[paid], owners[paid]), 0)
        ends = np.minimum.accumulate(reached[::-1])[::-1]
        begins = np.maximum(np.concatenate([base[paid][:1], ends[:-1]]), base[paid])
        kept = np.flatnonzero(ends > begins)
        self._paid_from, self._paid_to = begins[kept], ends[kept]
        self._paid_on = keys[0][kept] if keys else self._paid_on

    def _in_order(self, side: str, owners: Array) -> tuple[Array, list[Array]]:
        """Ties go to the earlier bill or event, and then by the name of the figure."""
        parts = [
            (kind, at) for kind, at in self._kinds.values() if kind.entry.side == side and len(kind.rows)
        ]
        if not parts:
            return np.zeros(0, np.int64), []
        rows = np.concatenate([np.arange(at.start, at.stop) for _, at in parts])
        by_owner = np.argsort(owners[rows], kind="stable")
        rows, keys = rows[by_owner], []
        for position, ordering in enumerate(parts[0][0].entry.order):
            key = Column.assembled(
                [(at, Column(kind.keys[position].values)) for kind, at in parts], self._size
            )
            keys.append(sort_key(key.take(rows).values, owners[rows], ordering.descending))
        days = np.concatenate([kind.days for kind, _ in parts])[by_owner]
        order = ordered([owners[rows], *keys, days])
        return rows[order], [key[order] for key in keys]

    def parts_paid(self, debt: str, rows: Array) -> tuple[Array, Column, Column]:
        """For those rows of a debt, how many payments went to each; and each part's amount and day."""
        kind, where = self._kinds[debt]
        entered = np.isin(rows, kind.rows)
        at = where.start + np.searchsorted(kind.rows, rows[entered])
        begins, ends = self._from[at], self._to[at]
        first = np.searchsorted(self._paid_to, begins, "right")
        counts = np.zeros(len(rows), np.int64)
        counts[entered] = own = np.where(ends > begins, np.searchsorted(self._paid_from, ends) - first, 0)
        paid, debts = runs(first, own), np.repeat(np.arange(len(at)), own)
        nums = np.minimum(ends[debts], self._paid_to[paid]) - np.maximum(begins[debts], self._paid_from[paid])
        return counts, Column(Exact(nums, take(self._dens, at[debts]))), Column(self._paid_on[paid])


def _running(nums: Array, owners: Array) -> Array:
    (starts, counts), sums = groups_of(owners), np.cumsum(nums)
    own: Array = sums - np.repeat((sums - nums)[starts], counts)
    return own
