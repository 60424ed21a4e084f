"""Allocates each contract's payments to its debts.

The debts are laid end to end in their order, and the payments beside them in theirs. What a payment paid of a
debt is where the two overlap. A refund runs backward, and so gives parts below 0.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ...language.checking.accounts import order_shape
from ...language.grains import BILL, CONTRACT
from ...language.syntax import expressions as e
from ...timeline.events import slices_for
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, both, runs, some, spread, take, varies
from ...values.exact import ZERO, Exact, holding
from ...values.exact_groups import over_group_denominators
from ...values.text import Text, declared_name
from ..column import Column, faults_only
from ..frames import Frame
from ..interfaces import CauseAndCure, FigureSource, FormEvaluator
from .grouping import groups_of, sort_key, sort_order


def account_of(evaluator: FormEvaluator, entries: Sequence[e.Ref]) -> "Account":
    """The account made of these figures, each a debt or a payment. It is allocated once for each store."""

    def allocate() -> Account:
        kinds = sorted(_kinds_of_entry(evaluator, entries), key=lambda kind: kind.name)
        return Account(kinds, evaluator.context.tables.size(CONTRACT), evaluator.basis_bits.traced)

    return evaluator.store.keep((Account, *(ref.name for ref in entries)), allocate)


def _kinds_of_entry(evaluator: FormEvaluator, entries: Sequence[e.Ref]) -> Iterator["_EntryRows"]:
    """The rows of each debt and payment, and of those that bills under other editions have by other names."""
    figures = evaluator.edition.figures
    entry_for_side: dict[str, e.Entry] = {}
    for ref in entries:
        provision = figures[ref.name].entry
        assert provision
        entry_for_side[provision.statement.side] = provision.statement
        yield _EntryRows(evaluator, ref, provision.statement)
    of_other_editions = {
        name: (figure.type, figure.entry.statement)
        for edition in evaluator.context.terms.editions
        for name, figure in edition.figures.items()
        if name not in figures and figure.grain == BILL and figure.entry
    }
    for name, (value_type, entry) in of_other_editions.items():
        ref = e.Ref(entry.place, name, "figure", name, BILL, BILL, type=value_type)
        yield _EntryRows(evaluator, ref, entry_for_side.setdefault(entry.side, entry))


class _EntryRows:
    """The rows for which one debt or payment applies, with their amounts and the keys that order them."""

    def __init__(self, evaluator: FormEvaluator, ref: e.Ref, entry: e.Entry) -> None:
        self.name, self.entry = ref.name, entry
        self._evaluator, self._grain = evaluator, ref.grain
        frame = Frame.of(evaluator.context.tables, ref.grain)
        amounts = evaluator.evaluate(ref, frame)
        keys = [
            frame.overlay(
                Column.not_applicable(ordering.key.type), amounts.known, partial(self._key, position)
            )
            for position, ordering in enumerate(entry.order)
        ]
        with_keys = Column.derived(None, amounts, *keys)
        self.soundness = self._soundness(frame, amounts, with_keys)
        """The faults and the basis of every row of the table, whether it is entered or not."""
        self.owners = frame.row_numbers(CONTRACT)
        """The contract of every row of the table."""
        self.rows = np.flatnonzero(spread(both(with_keys.known, self.soundness.known), frame.size))
        """The rows that are entered. The amounts, keys and days are for these."""
        self.amounts = amounts.take(self.rows)
        self.keys = [key.take(self.rows) for key in keys]
        self.days = spread(take(_days_of(frame.tables, ref.grain), self.rows), len(self.rows))

    def _key(self, position: int, frame: Frame) -> Column:
        """One of the keys that order the rows. A bill is placed by the rule of its own edition."""
        key_type = self.entry.order[position].key.type

        def key_under(store: FigureSource, rows: Frame) -> Column:
            figure = store.edition.figures.get(self.name)
            provision = figure.entry if figure else None
            if provision is None or order_shape(provision.statement) != order_shape(self.entry):
                return Column.not_applicable(key_type)
            return store.evaluator_for(provision.clause).evaluate(
                provision.statement.order[position].key, rows
            )

        if self._grain != BILL:
            return key_under(self._evaluator.store, frame)
        return self._evaluator.store.by_edition(frame, key_type, key_under)

    def _soundness(self, frame: Frame, amounts: Column, with_keys: Column) -> Column:
        unordered = both(amounts.known, ~spread(with_keys.known, frame.size))
        below_zero = both(amounts.known, amounts.values.num < 0) if self.entry.side == "debt" else False
        column = Column(False, faults_only(with_keys.status), with_keys.basis)
        column = column.with_status(self._evaluator.fault(unordered, frame, self.entry, self._unordered))
        return column.with_status(self._evaluator.fault(below_zero, frame, self.entry, self._below_zero))

    def _unordered(self, _: int) -> CauseAndCure:
        cause = Text.of(
            "{name} の充当の順序が決まりません。",
            "{name} has no place in the order of allocation.",
            name=declared_name(self.name),
        )
        cure = Text(
            "順序を決める値がない行は only when で外し、どの版でも同じ形の順序にしてください。",
            "Leave out rows with no key, by `only when`, and order it alike in every edition.",
        )
        return cause, cure

    def _below_zero(self, _: int) -> CauseAndCure:
        cause = Text.of(
            "債務 {name} が負です。", "The debt {name} is below 0.", name=declared_name(self.name)
        )
        return cause, Text(
            "負の分は、as a payment の値にしてください。", "Enter what is below 0 `as a payment`."
        )


def _days_of(tables: GrainTables, grain: str) -> Array:
    """The day on which each row of a grain arises, which breaks ties in the order."""
    if grain == BILL:
        return tables.bills.until
    return tables.events[grain].date if grain in tables.events else tables.as_of


class _Line(NamedTuple):
    """The amounts of all entries as integers, on a line where each contract has a stretch to itself."""

    lengths: Array
    """Each entry's amount, as a numerator over a denominator that its whole contract shares."""
    denominators: Cells
    origins: Array
    """Where the stretch of each entry's contract begins."""


class Account:
    """Every contract's debts and payments, and the parts in which the payments paid the debts.

    Entries are numbered kind by kind, each kind in the order of its rows.
    """

    def __init__(self, kinds: Sequence[_EntryRows], contracts: int, traced: bool) -> None:
        self.soundness = _soundness_by_contract(kinds, contracts, traced)
        """The faults and the basis of all of each contract's entries."""
        spans = slices_for(len(kind.rows) for kind in kinds)
        self._kinds = {kind.name: (kind, span) for kind, span in zip(kinds, spans, strict=True)}
        self._size = sum(len(kind.rows) for kind in kinds)
        # The parts are in order of debt, and then of payment.
        self._part_debts = self._part_days = np.zeros(0, np.int64)
        self._part_amounts = ZERO
        if self._size:
            self._allocate(np.concatenate([kind.owners[kind.rows] for kind in kinds]))

    def parts_paid(self, debt: str, rows: Array) -> tuple[Array, Column, Column]:
        """The number of parts paid toward each of these rows of a debt, and each part's amount and day."""
        kind, span = self._kinds[debt]
        first = np.searchsorted(self._part_debts, span.start + np.searchsorted(kind.rows, rows, "left"))
        limit = np.searchsorted(self._part_debts, span.start + np.searchsorted(kind.rows, rows, "right"))
        parts = runs(first, limit - first)
        return limit - first, Column(self._part_amounts.take(parts)), Column(self._part_days[parts])

    def _allocate(self, owners: Array) -> None:
        """Finds the parts. `owners` has the contract of each entry."""
        lengths, denominators, origins = self._on_one_line(owners)
        debts, _ = self._in_order("debt", owners)
        payments, payment_keys = self._in_order("payment", owners)
        debts = debts[lengths[debts] > 0]
        if not len(debts) or not len(payments):
            return
        owed_to = origins[debts] + _running_totals(lengths[debts], owners[debts])
        owed_from = owed_to - lengths[debts]
        received = _running_totals(lengths[payments], owners[payments])
        before = origins[payments] + np.maximum(received - lengths[payments], 0)
        after = origins[payments] + np.maximum(received, 0)
        paid_from, paid_to = np.minimum(before, after), np.maximum(before, after)

        # Each payment overlaps a run of debts, and each such pair is a part.
        first_debts = np.searchsorted(owed_to, paid_from, "right")
        counts = np.where(paid_to > paid_from, np.searchsorted(owed_from, paid_to) - first_debts, 0)
        debt, payment = runs(first_debts, counts), np.repeat(np.arange(len(payments)), counts)
        by_debt = np.argsort(debts[debt], kind="stable")
        debt, payment = debt[by_debt], payment[by_debt]
        overlap = np.minimum(owed_to[debt], paid_to[payment]) - np.maximum(
            owed_from[debt], paid_from[payment]
        )
        is_refund = lengths[payments][payment] < 0
        self._part_debts = debts[debt]
        self._part_days = payment_keys[0][payment]  # A payment's first key is the day after its `on`.
        self._part_amounts = Exact(
            np.where(is_refund, -overlap, overlap), take(denominators, self._part_debts)
        )

    def _on_one_line(self, owners: Array) -> _Line:
        by_owner = np.argsort(owners, kind="stable")
        parts = [(span, kind.amounts.values) for kind, span in self._kinds.values()]
        amounts = Exact.scattered(parts, self._size).take(by_owner)
        starts, counts = groups_of(owners[by_owner])
        lengths, denominators, bound = over_group_denominators(amounts, starts, counts, self._size)
        lengths = holding(lengths, bound * self._size)
        origins = np.repeat((np.cumsum(abs(lengths)) - abs(lengths))[starts], counts)
        by_entry = np.argsort(by_owner)
        if varies(denominators):
            denominators = np.repeat(denominators, counts)[by_entry]
        return _Line(lengths[by_entry], denominators, origins[by_entry])

    def _in_order(self, side: str, owners: Array) -> tuple[Array, list[Array]]:
        """The debts or the payments, by contract and in their stated order, with the keys of that order.

        Ties go to the earlier bill or event, and then by the name of the figure.
        """
        kinds = [
            (kind, span) for kind, span in self._kinds.values() if kind.entry.side == side and len(kind.rows)
        ]
        if not kinds:
            return np.zeros(0, np.int64), []
        entries = np.concatenate([np.arange(span.start, span.stop) for _, span in kinds])
        by_owner = np.argsort(owners[entries], kind="stable")
        entries = entries[by_owner]
        first_kind, _ = kinds[0]
        keys = []
        for position, ordering in enumerate(first_kind.entry.order):
            parts = [(span, Column(kind.keys[position].values)) for kind, span in kinds]
            key = Column.assembled(parts, self._size).take(entries)
            keys.append(sort_key(key.values, owners[entries], ordering.descending))
        days = np.concatenate([kind.days for kind, _ in kinds])[by_owner]
        order = sort_order([owners[entries], *keys, days])
        return entries[order], [key[order] for key in keys]


def _soundness_by_contract(kinds: Sequence[_EntryRows], contracts: int, traced: bool) -> Column:
    status = np.zeros(contracts, np.int64)
    basis = np.zeros(contracts if traced else 0, object)
    for kind in kinds:
        if some(kind.soundness.status):
            np.maximum.at(status, kind.owners, kind.soundness.status)
        if varies(kind.soundness.basis) or kind.soundness.basis:
            np.bitwise_or.at(basis, kind.owners, spread(kind.soundness.basis, len(kind.owners), object))
    return Column(False, status, basis if traced else 0).compacted()


def _running_totals(amounts: Array, owners: Array) -> Array:
    """The sum of each amount and of those before it that have the same owner."""
    starts, counts = groups_of(owners)
    sums = np.cumsum(amounts)
    totals: Array = sums - np.repeat((sums - amounts)[starts], counts)
    return totals
