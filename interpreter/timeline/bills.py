"""Folds each contract's reading days, start and end into bills.

A reading period runs from one reading day to the next, and its bill covers the days of it that were supplied.
With readings on 8 April and 9 May and a start on 20 April, the bill is for 20 April to 8 May.
"""

from collections.abc import Mapping

import numpy as np
from attrs import fields, frozen

from ..language.vocabulary import READING_ROLES, Vocabulary
from ..values.cells import Array, Cells, choose, either, firsts_of, settled, some, take, uniform
from ..values.dates import LAST_DAY, dated_key, day_text, month_of
from ..values.problems import Place, Problem
from ..values.text import Text
from .events import names_with_role, slices_for, stack_events
from .facts import ContractFaults, EventTable

NEVER = LAST_DAY + 2
"""The start of a contract that has not started, and the end of one that has no end."""
_READ_TWICE = Text("{day} の検針が2つあります。", "The meter is read twice on {day}.")
_UNSTARTED = Text(
    "{day} に検針がありますが、供給が始まっていません。",
    "The meter is read on {day}, but supply never starts.",
)
_UNOPENED = Text(
    "{day} で終わる検針期間の、始まりの検針日がありません。",
    "The reading period that closes on {day} has no reading day to open it.",
)
_UNCLOSED = Text(
    "契約は {end} に終了しますが、その日以降の検針日がありません。",
    "The contract ends on {end}, but no reading day is on or after that.",
)
_KEEP_ONE = Text("1つにしてください。", "Keep one.")
_ADD_THE_START = Text("供給開始の出来事を加えてください。", "Add the event that starts the contract.")


@frozen(eq=False)
class Supply:
    """The days on which each contract's supply starts and ends, as the clauses set them, or `NEVER`."""

    starts: Array
    ends: Array


@frozen(eq=False)
class Bills:
    """The table of bills, by contract and date. Each `until` is the day after a last day."""

    contract: Array
    first: Array
    until: Array
    """The billed days run from `first` up to this day, which is not one of them."""
    period_first: Array
    period_until: Array
    """The whole reading period, with any days not supplied, runs from `period_first` up to this day."""
    month: Array
    opening: Array
    closing: Array
    """The period's two reading days are `opening` and this, as positions in `ReadingDays.events`."""

    def __len__(self) -> int:
        return len(self.contract)


NO_BILLS = Bills(*(np.zeros(0, np.int64) for _ in fields(Bills)))


def add_the_opening_day(vocabulary: Vocabulary) -> Text:
    """The cure for a reading whose period nothing opens."""
    marker = names_with_role(vocabulary, READING_ROLES[0])
    return Text.of(
        "その前の検針日を {marker} として加えてください。", "Add the {marker} before it.", marker=marker
    )


def _add_the_closing_day(vocabulary: Vocabulary) -> Text:
    return Text.of(
        "最後の請求を日割りするため、次の検針日を {marker} として加えてください。",
        "Add the next {marker}; the last bill is prorated by it.",
        marker=names_with_role(vocabulary, READING_ROLES[0]),
    )


@frozen(eq=False)
class FoldedBills:
    """The bills of some contracts, and the faults that were found in their readings."""

    bills: Bills
    faults: list[ContractFaults]
    unopened_in_other_months: ContractFaults
    """The periods of other months that lack an opening day. One is a fault only if a rule reads its bill."""


@frozen(eq=False)
class _OrderedReadings:
    """The readings by contract and day, one for each day. Each but a contract's first ends a period."""

    rows: Array
    """The position of each in `ReadingDays.events`."""
    contract: Array
    day: Array
    """The day on which each turns the period."""
    is_first: Array
    closes_a_bill: Array
    supply_start: Array
    supply_end: Cells
    reaches_the_end: Cells
    """Whether supply has ended, on or before the reading's day."""
    passes_the_end: Cells
    """Whether supply has ended, before the reading's day."""
    has_ended: Cells
    """Whether the reading's contract has ended by its `as_of`."""

    def unstarted(self) -> Array:
        """The rows of the meter readings of contracts whose supply never starts."""
        rows: Array = self.rows[self.closes_a_bill & (self.supply_start == NEVER)]
        return rows

    def unopened(self) -> Array:
        """The rows of the first readings that would close a bill, if a reading day before them opened it."""
        supplied_before = (self.supply_start < self.supply_end) & (self.supply_start < self.day)
        would_close = either(self.closes_a_bill, self.passes_the_end)
        rows: Array = self.rows[self.is_first & supplied_before & would_close]
        return rows

    def unclosed(self) -> Array:
        """The rows of the last readings of contracts that end after them."""
        if not some(self.has_ended):
            return self.rows[:0]
        is_last, supplied = np.roll(self.is_first, -1), self.supply_start < self.supply_end
        rows: Array = self.rows[is_last & supplied & self.has_ended & ~self.reaches_the_end]
        return rows


class ReadingDays:
    """The events that open or close a reading period, in one table."""

    def __init__(self, events: Mapping[str, EventTable], vocabulary: Vocabulary, file: str) -> None:
        self._file, self._vocabulary = file, vocabulary
        names = vocabulary.with_role(*READING_ROLES)
        month_fields = (vocabulary.events[name].fields.get("month") for name in names)
        self._month_field = next((each for each in month_fields if each and each.type.kind == "month"), None)
        kept_fields = {"month": self._month_field} if self._month_field else {}
        self.events = stack_events([events[name] for name in names], kept_fields)
        self.spans = dict(zip(names, slices_for([len(events[name]) for name in names]), strict=True))
        """Where each kind of event lies in `events`. Those that close a bill come last."""
        self._first_closing = sum(len(events[name]) for name in vocabulary.with_role(READING_ROLES[0]))

    def fold(self, turns: Array, supply: Supply, as_of: Array, month: int | None = None) -> FoldedBills:
        """The bills that the readings make. `turns` is the day on which each reading turns the period.

        With a month, a period that lacks one of its reading days is a fault only if it would be that month's.
        """
        rows, read_twice = self._one_a_day(turns)
        readings = self._ordered(rows, turns, supply, as_of)
        unopened, unclosed = readings.unopened(), readings.unclosed()
        unopened_elsewhere = unopened[:0]
        if month is not None:
            in_month = self.months(unopened) == month
            unopened, unopened_elsewhere = unopened[in_month], unopened[~in_month]
            ends_by_then = month_of(supply.ends.take(self.events.contract.take(unclosed))) <= month
            unclosed = unclosed[(self.months(unclosed) + 1 == month) & ends_by_then]
        add_opening = add_the_opening_day(self._vocabulary)
        faults = [
            self._faults_at(read_twice, supply, _READ_TWICE, _KEEP_ONE),
            self._faults_at(readings.unstarted(), supply, _UNSTARTED, _ADD_THE_START),
            self._faults_at(unopened, supply, _UNOPENED, add_opening),
            self._faults_at(unclosed, supply, _UNCLOSED, _add_the_closing_day(self._vocabulary)),
        ]
        elsewhere = self._faults_at(unopened_elsewhere, supply, _UNOPENED, add_opening)
        return FoldedBills(self._bills(readings), faults, elsewhere)

    def months(self, closing: Array) -> Array:
        """The month of the bill that each of these events closes: the one it gives, or that of its date."""
        months: Cells = month_of(self.events.date.take(closing))
        if self._month_field:
            stated = self.events.column(self._month_field)
            months = choose(take(stated.given, closing), take(stated.values, closing), months)
        return np.broadcast_to(months, closing.shape)

    def _one_a_day(self, turns: Array) -> tuple[Array, Array]:
        """The rows by contract and day, one for each day; and those that read a meter again on one day."""
        keys = dated_key(self.events.contract, turns)
        rows = np.argsort(keys, kind="stable")
        superseded = np.flatnonzero(~firsts_of(keys.take(rows))) - 1
        read_twice = rows[superseded + 1][rows[superseded] >= self._first_closing]
        if len(superseded):  # Of two on one day the later stays, which is the one that closes.
            rows = np.delete(rows, superseded)
        return rows, read_twice

    def _ordered(self, rows: Array, turns: Array, supply: Supply, as_of: Array) -> _OrderedReadings:
        contract, day = self.events.contract.take(rows), turns.take(rows)
        end = take(uniform(supply.ends), contract)
        has_ended = take(settled(supply.ends <= as_of), contract)
        any_has_ended = some(has_ended)
        return _OrderedReadings(
            rows=rows,
            contract=contract,
            day=day,
            is_first=firsts_of(contract),
            closes_a_bill=rows >= self._first_closing,
            supply_start=supply.starts.take(contract),
            supply_end=end,
            reaches_the_end=has_ended & (end <= day) if any_has_ended else False,
            passes_the_end=has_ended & (end < day) if any_has_ended else False,
            has_ended=has_ended,
        )

    def _bills(self, readings: _OrderedReadings) -> Bills:
        """A bill for each period that has a day of supply, and ends with a meter reading or the contract."""
        period_ends = np.flatnonzero(~readings.is_first)
        period_first, period_until = readings.day.take(period_ends - 1), readings.day.take(period_ends)
        first = np.maximum(period_first, readings.supply_start.take(period_ends))
        until = np.minimum(period_until, take(readings.supply_end, period_ends))
        is_closed = either(readings.closes_a_bill, readings.reaches_the_end).take(period_ends)
        is_billed = (first < until) & is_closed
        billed = None if is_billed.all() else np.flatnonzero(is_billed)
        bill_ends: Array = take(period_ends, billed)
        closing = readings.rows.take(bill_ends)
        return Bills(
            contract=readings.contract.take(bill_ends),
            first=take(first, billed),
            until=take(until, billed),
            period_first=take(period_first, billed),
            period_until=take(period_until, billed),
            month=self.months(closing),
            opening=readings.rows.take(bill_ends - 1),
            closing=closing,
        )

    def _faults_at(self, rows: Array, supply: Supply, cause: Text, cure: Text) -> ContractFaults:
        """A fault for each of these readings. `cause` is a template, with the fields `day` and `end`."""

        def describe(position: int) -> Problem:
            row = rows[position]
            day, end = self.events.date[row], supply.ends[self.events.contract[row]]
            worded = Text.of(cause.ja, cause.en, day=day_text(day), end=day_text(end))
            return Problem(Place(self._file, int(self.events.line[row])), worded, cure)

        return ContractFaults(self.events.contract.take(rows), describe)
