"""Warnings about what the folding left out: readings that close no bill, and days that no bill has."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...language.vocabulary import Vocabulary
from ...timeline.bills import NEVER, Supply
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, firsts_of, mask_of
from ...values.dates import LAST_DAY, day_text
from ...values.problems import Place, Problem, warning
from ...values.text import Text, declared_name
from .doubts import ContractDoubts
from .stated import (
    CHECK_THE_DATE,
    label_of,
    quantity_fields,
    rows_stating_a_quantity,
    subject_with_values,
)

_NO_READING = -1
LONGEST_PERIOD = 45
"""The most days in a period. A reading day further before the first bill is there only for some rule."""


class PeriodWarnings:
    """The finder of readings and days that lie outside the bills. Iterate over it to get them.

    With a month, it finds only what that month's bills leave out.
    """

    def __init__(
        self, tables: GrainTables, supply: Supply, vocabulary: Vocabulary, month: int | None = None
    ) -> None:
        self._month = month
        self._tables, self._supply, self._vocabulary = tables, supply, vocabulary
        self._closing_kinds = vocabulary.with_role("closes a bill")
        readings = len(tables.reading_days.events)
        self._opens = mask_of(tables.bills.opening, readings)
        self._closes = mask_of(tables.bills.closing, readings)

    def __iter__(self) -> Iterator[ContractDoubts]:
        yield from self._unbilled_readings()
        yield self._unbilled_days()
        yield from self._all_after_as_of()

    def _unbilled_readings(self) -> Iterator[ContractDoubts]:
        """The meter readings that close no bill, and state a quantity or lie unused before the start."""
        tables, opens, closes = self._tables, self._opens, self._closes
        for name in self._closing_kinds:
            table, span = tables.events[name], tables.reading_days.spans[name]
            rows = np.flatnonzero(~closes[span])
            idle = table.take(rows)
            early = ~opens[span].take(rows) & (idle.date < self._supply.starts.take(idle.contract))
            rows = rows[early | rows_stating_a_quantity(idle, self._vocabulary.events[name])]
            if self._month is not None:
                rows = rows[tables.reading_days.months(rows + span.start) == self._month]
            yield ContractDoubts.of_rows(
                "unbilled_reading", table.contract, rows, partial(self._describe_reading, name)
            )

    def _describe_reading(self, name: str, row: int) -> Problem:
        tables, table = self._tables, self._tables.events[name]
        start, end = self._supply.starts[table.contract[row]], self._supply.ends[table.contract[row]]
        if table.date[row] > end:
            why = Text(f"契約は {day_text(end)} に終了しています", f"the contract ended on {day_text(end)}")
        elif table.date[row] <= start:
            why = Text(f"供給の開始は {day_text(start)} です", f"supply starts on {day_text(start)}")
        else:
            why = Text("その検針期間に供給した日がありません", "no day of its period was supplied")
        event = self._vocabulary.events[name]
        subject = subject_with_values(event, table, row, quantity_fields(event))
        cause = Text(
            f"{subject.ja}は、どの請求にも入りません。{why.ja}。",
            f"No bill takes {subject.en}: {why.en}.",
        )
        return warning("unbilled_reading", tables.place(name, row), cause, CHECK_THE_DATE)

    def _unbilled_days(self) -> ContractDoubts:
        """The supplied days between two bills, and those before the first if their period is given whole."""
        bills, readings = self._tables.bills, self._tables.reading_days.events
        is_first = firsts_of(bills.contract)
        unbilled_from = np.roll(bills.until, 1)
        unbilled_from[is_first] = self._supplied_from(np.flatnonzero(is_first))
        rows = np.flatnonzero(unbilled_from < bills.first)
        if self._month is not None:
            rows = rows[bills.month.take(rows) == self._month]
        closer = " / ".join(self._closing_kinds)
        labels = "か".join(label_of(self._vocabulary.events[name]) for name in self._closing_kinds)

        def describe(row: int) -> Problem:
            first, last = day_text(unbilled_from[row]), day_text(bills.first[row] - 1)
            days = bills.first[row] - unbilled_from[row]
            opened = day_text(readings.date[bills.opening[row]])
            return warning(
                "unbilled_days",
                Place(self._tables.facts.file, int(readings.line[bills.opening[row]])),
                Text(
                    f"{first} から {last} までの {days} 日は、供給しているのに、どの請求にも入りません。",
                    f"The days from {first} to {last} ({days}) were supplied, but are in no bill.",
                ),
                Text(
                    f"その期間も請求するなら、{opened} を{labels}にしてください。日付も確かめてください。",
                    f"To bill them, give {opened} as a {closer}. Check the dates too.",
                ),
            )

        return ContractDoubts.of_rows("unbilled_days", bills.contract, rows, describe)

    def _supplied_from(self, first_bills: Array) -> Cells:
        """The first day supplied in the period before each bill, if an unused reading day opens one."""
        bills, readings = self._tables.bills, self._tables.reading_days.events
        unused = readings.take(np.flatnonzero(~(self._opens | self._closes)))
        if not len(unused):
            return NEVER
        owners = bills.contract.take(first_bills)
        opened_on, earliest = np.full((2, len(self._supply.starts)), NEVER)
        opened_on[owners] = readings.date.take(bills.opening.take(first_bills))
        days_ahead = opened_on.take(unused.contract) - unused.date
        near = np.flatnonzero((days_ahead > 0) & (days_ahead <= LONGEST_PERIOD))
        np.minimum.at(earliest, unused.contract.take(near), unused.date.take(near))
        return np.maximum(earliest, self._supply.starts).take(owners)

    def _all_after_as_of(self) -> Iterator[ContractDoubts]:
        """The contracts whose every event is after `as_of`. To leave some out is its purpose, but not all."""
        facts = self._tables.facts
        if (as_of := facts.as_of) is None:
            return
        first_event = np.full(facts.contracts, LAST_DAY)
        reading_line = np.full(facts.contracts, _NO_READING)
        for name, table in facts.events.items():
            if self._vocabulary.events[name].role != "marks a reading day":
                np.minimum.at(first_event, table.contract, table.date)
            if name in self._closing_kinds:
                reading_line[table.contract] = table.line

        def describe(contract: int) -> Problem:
            day = day_text(as_of)
            cause = Text(
                f"基準日 {day} が供給の開始より前なので、検針があっても請求はありません。",
                f"The as_of of {day} is before supply starts, so the readings make no bill.",
            )
            cure = Text.of(
                "基準日（{as_of}）を確かめてください。", "Check {as_of}.", as_of=declared_name("as_of")
            )
            return warning("after_as_of", Place(facts.file, int(reading_line[contract])), cause, cure)

        rows = np.flatnonzero((first_event > as_of) & (reading_line != _NO_READING))
        yield ContractDoubts.of_rows("after_as_of", np.arange(facts.contracts), rows, describe)
