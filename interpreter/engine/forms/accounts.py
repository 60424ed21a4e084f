"""Allocates each contract's payments to its debts.

The debts are laid end to end in their order, and the payments beside them in theirs. What a payment paid of a
debt is where the two overlap. A refund runs backward, and so gives parts below 0.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...language.checking.accounts import order_shape
from ...language.grains import BILL, CONTRACT
from ...language.syntax import expressions as e
from ...values.cells import Array, Cells, both, offsets_of, runs, some, spread, take, varies
from ...values.exact import ZERO, Exact, holding
from ...values.exact_groups import over_group_denominators
from ...values.text import Text, declared_name
from ..column import Column, faults_only
from ..frames import Frame
from .orders import groups_of, ordered, sort_key

if TYPE_CHECKING:
    from ..evaluator import Evaluator
    from ..figure_store import FigureStore


def account_of(evaluator: "Evaluator", entries: Sequence[e.Ref]) -> "Account":
    names, accounts = tuple(ref.name for ref in entries), evaluator.store.accounts
    if names not in accounts:
        kinds = sorted(_kinds(evaluator, entries), key=lambda kind: kind.name)
        accounts[names] = Account(kinds, evaluator.context.tables.size(CONTRACT), evaluator.basis_bits.traced)
    return accounts[names]


def _kinds(evaluator: "Evaluator", entries: Sequence[e.Ref]) -> Iterator["_Entries"]:
    """With those of bills under other editions, which may call them otherwise."""
    figures, sides = evaluator.edition.figures, dict[str, e.Entry]()
    for ref in entries:
        entry = figures[ref.name].entry
        assert entry
        sides[entry.statement.side] = entry.statement
        yield _Entries(evaluator, ref, entry.statement)
    others = {
        name: (figure, entry.statement)
        for edition in evaluator.context.terms.editions
        for name, figure in edition.figures.items()
        if name not in figures and figure.grain == BILL and (entry := figure.entry)
    }
    for name, (figure, theirs) in others.items():
        ref = e.Ref(theirs.place, name, "figure", name, BILL, BILL, type=figure.type)
        yield _Entries(evaluator, ref, sides.setdefault(theirs.side, theirs))


class _Entries:
    """The rows for which one debt or payment applies, with their amounts and keys."""

    def __init__(self, evaluator: "Evaluator", ref: e.Ref, entry: e.Entry) -> None:
        tables = evaluator.context.tables
        self.name, self.entry, self._evaluator = ref.name, entry, evaluator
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
            Text.of(
                "{name} の充当の順序が決まりません。",
                "{name} has no place in the order of allocation.",
                name=declared_name(self.name),
            ),
            Text(
                "順序を決める値がない行は only when で外し、どの版でも同じ形の順序にしてください。",
                "Leave out rows with no key, by `only when`, and order it alike in every edition.",
            ),
        )

    def _below_zero(self, _: int) -> tuple[Text, Text]:
        return (
            Text.of("債務 {name} が負です。", "The debt {name} is below 0.", name=declared_name(self.name)),
            Text("負の分は、as a payment の値にしてください。", "Enter what is below 0 `as a payment`."),
        )


class Account:
    """Every contract's debts and payments, as stretches of one line of integers."""

    def __init__(self, kinds: Sequence[_Entries], contracts: int, traced: bool) -> None:
        status, basis = np.zeros(contracts, np.int64), np.zeros(contracts if traced else 0, object)
        for kind in kinds:
            if some(kind.read.status):
                np.maximum.at(status, kind.all_owners, kind.read.status)
            if varies(kind.read.basis) or kind.read.basis:
                np.bitwise_or.at(
                    basis, kind.all_owners, spread(kind.read.basis, len(kind.all_owners), object)
                )
        self.soundness = Column(False, status, basis if traced else 0).compacted()
        """For each contract, the faults and the basis of all its entries."""
        offsets = offsets_of(np.array([len(kind.rows) for kind in kinds]))
        self._kinds = {kind.name: (kind, slice(*offsets[at : at + 2])) for at, kind in enumerate(kinds)}
        self._size = int(offsets[-1])
        self._debts = self._days = np.zeros(0, np.int64)
        self._amounts = ZERO
        """For each part of a payment, in order of debt and then of payment: its debt, day and amount."""
        if self._size:
            self._allocate(np.concatenate([kind.all_owners[kind.rows] for kind in kinds]))

    def _on_one_line(self, owners: Array) -> tuple[Array, Cells, Array]:
        """Each entry's numerator and denominator, and where the stretch that its contract has begins."""
        by_owner = np.argsort(owners, kind="stable")
        parts = [(at, kind.amounts.values) for kind, at in self._kinds.values()]
        amounts = Exact.scattered(parts, self._size).take(by_owner)
        starts, counts = groups_of(owners[by_owner])
        nums, dens, top = over_group_denominators(amounts, starts, counts, self._size)
        nums, back = holding(nums, top * self._size), np.argsort(by_owner)
        bases = np.repeat((np.cumsum(abs(nums)) - abs(nums))[starts], counts)
        return nums[back], np.repeat(dens, counts)[back] if varies(dens) else dens, bases[back]

    def _allocate(self, owners: Array) -> None:
        nums, dens, bases = self._on_one_line(owners)
        (debts, _), (paid, keys) = (self._in_order(side, owners) for side in ("debt", "payment"))
        debts = debts[nums[debts] > 0]
        if not len(debts) or not len(paid):
            return
        owed_to = bases[debts] + _running(nums[debts], owners[debts])
        owed_from = owed_to - nums[debts]
        received = _running(nums[paid], owners[paid])
        before, after = (bases[paid] + np.maximum(each, 0) for each in (received - nums[paid], received))
        low, high = np.minimum(before, after), np.maximum(before, after)
        first = np.searchsorted(owed_to, low, "right")
        counts = np.where(high > low, np.searchsorted(owed_from, high) - first, 0)
        debt, payment = runs(first, counts), np.repeat(np.arange(len(paid)), counts)
        order = np.argsort(debts[debt], kind="stable")
        debt, payment = debt[order], payment[order]
        overlap = np.minimum(owed_to[debt], high[payment]) - np.maximum(owed_from[debt], low[payment])
        self._debts, self._days = debts[debt], keys[0][payment]
        self._amounts = Exact(np.where(nums[paid][payment] < 0, -overlap, overlap), take(dens, self._debts))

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
        first, limit = (
            np.searchsorted(self._debts, where.start + np.searchsorted(kind.rows, rows, side))
            for side in ("left", "right")
        )
        parts = runs(first, limit - first)
        return limit - first, Column(self._amounts.take(parts)), Column(self._days[parts])


def _running(nums: Array, owners: Array) -> Array:
    (starts, counts), sums = groups_of(owners), np.cumsum(nums)
    own: Array = sums - np.repeat((sums - nums)[starts], counts)
    return own
