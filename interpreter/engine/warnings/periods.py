"""Warnings about what the folding left out: readings that close no bill, and days that no bill has."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from attrs import frozen

from ...language.vocabulary import READING_ROLES, Vocabulary
from ...timeline.bills import NEVER
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, firsts_of, mask_of
from ...values.dates import FIRST_DAY, LAST_DAY, day_text
from ...values.problems import Place, Problem, warning
from ...values.text import Text, declared_name
from .doubts import Doubts
from .stated import CHECK_THE_DATE, label_of, quantities_at, quantity_fields, states_a_quantity, subject_of

LONGEST_PERIOD = 45
"""In days. A reading day further before the first bill is given for some rule, and opens no period."""


@frozen(eq=False)
class Supply:
    """For each contract, the days on which supply starts and ends, as the clauses set them."""

    starts: Array
    ends: Array


class PeriodWarnings:
    """The finder of facts and days that lie outside the bills."""

    def __init__(
        self, tables: GrainTables, supply: Supply, vocabulary: Vocabulary, month: int | None = None
    ) -> None:
        """With a month, only what that month's bills leave out is found."""
        self._month = month
        self._tables, self._supply, self._vocabulary = tables, supply, vocabulary
        self._closers = vocabulary.with_role(READING_ROLES[1])
        self._opens, self._closes = (
            mask_of(rows, len(tables.reading_days.events))
            for rows in (tables.bills.opening, tables.bills.closing)
        )

    def __iter__(self) -> Iterator[Doubts]:
        yield from self._unbilled_readings()
        yield self._unbilled_days()
        yield from self._all_after_as_of()

    def _unbilled_readings(self) -> Iterator[Doubts]:
        """One with no quantity loses nothing if it opens a bill, or only follows the end."""
        tables, opens, closes = self._tables, self._opens, self._closes
        for name in self._closers:
            table, span = tables.events[name], tables.reading_days.spans[name]
            rows = np.flatnonzero(~closes[span])
            idle = table.take(rows)
            early = ~opens[span].take(rows) & (idle.date < self._supply.starts.take(idle.contract))
            rows = rows[early | states_a_quantity(idle, self._vocabulary.events[name])]
            if self._month is not None:
                rows = rows[tables.reading_days.months(rows + span.start) == self._month]
            yield Doubts.of_rows("unbilled_reading", table.contract, rows, partial(self._reading, name))

    def _reading(self, name: str, row: int) -> Problem:
        tables, table = self._tables, self._tables.events[name]
        start, end = self._supply.starts[table.contract[row]], self._supply.ends[table.contract[row]]
        if table.date[row] > end:
            why = Text(f"契約は {day_text(end)} に終了しています", f"the contract ended on {day_text(end)}")
        elif table.date[row] <= start:
            why = Text(f"供給の開始は {day_text(start)} です", f"supply starts on {day_text(start)}")
        else:
            why = Text("その検針期間に供給した日がありません", "no day of its period was supplied")
        subject, said = (
            subject_of(self._vocabulary.events[name], self._tables.events[name], row),
            quantities_at(table, quantity_fields(self._vocabulary.events[name]), row),
        )
        cause = Text(
            f"{subject.ja}{said.ja}は、どの請求にも入りません。{why.ja}。",
            f"No bill takes {subject.en}{said.en}: {why.en}.",
        )
        return warning("unbilled_reading", tables.place(name, row), cause, CHECK_THE_DATE)

    def _unbilled_days(self) -> Doubts:
        """Those between two bills; and those before the first, if the period before it is given whole."""
        bills, readings = self._tables.bills, self._tables.reading_days.events
        is_first, since = firsts_of(bills.contract), np.roll(bills.until, 1)
        since[is_first] = self._given_from(np.flatnonzero(is_first))
        rows = np.flatnonzero(since < bills.first)
        if self._month is not None:
            rows = rows[bills.month.take(rows) == self._month]
        closer = " / ".join(self._closers)
        labels = "か".join(label_of(self._vocabulary.events[name]) for name in self._closers)

        def describe(row: int) -> Problem:
            first, last, days = (
                day_text(since[row]),
                day_text(bills.first[row] - 1),
                bills.first[row] - since[row],
            )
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

        return Doubts.of_rows("unbilled_days", bills.contract, rows, describe)

    def _given_from(self, first_bills: Array) -> Cells:
        """The first day supplied in the period before each, if a reading day that no bill uses opens one."""
        bills, readings = self._tables.bills, self._tables.reading_days.events
        if not len(unused := readings.take(np.flatnonzero(~(self._opens | self._closes)))):
            return NEVER
        owners = bills.contract.take(first_bills)
        opened_on, earliest = np.full((2, len(self._supply.starts)), NEVER)
        opened_on[owners] = readings.date.take(bills.opening.take(first_bills))
        ahead = opened_on.take(unused.contract) - unused.date
        near = np.flatnonzero((ahead > 0) & (ahead <= LONGEST_PERIOD))
        np.minimum.at(earliest, unused.contract.take(near), unused.date.take(near))
        return np.maximum(earliest, self._supply.starts).take(owners)

    def _all_after_as_of(self) -> Iterator[Doubts]:
        """To leave later events out is what `as_of` is for. To leave out all of them is a slip."""
        facts = self._tables.facts
        if (as_of := facts.as_of) is None:
            return
        first, read = np.full(facts.contracts, LAST_DAY), np.full(facts.contracts, FIRST_DAY)
        for name, table in facts.events.items():
            if self._vocabulary.events[name].role != READING_ROLES[0]:
                np.minimum.at(first, table.contract, table.date)
            if name in self._closers:
                read[table.contract] = table.line

        def describe(contract: int) -> Problem:
            day = day_text(as_of)
            cause = Text(
                f"基準日 {day} が供給の開始より前なので、検針があっても請求はありません。",
                f"The as_of of {day} is before supply starts, so the readings make no bill.",
            )
            cure = Text.of(
                "基準日（{as_of}）を確かめてください。", "Check {as_of}.", as_of=declared_name("as_of")
            )
            return warning("after_as_of", Place(facts.file, int(read[contract])), cause, cure)

        rows = np.flatnonzero((first > as_of) & (read != FIRST_DAY))
        yield Doubts.of_rows("after_as_of", np.arange(facts.contracts), rows, describe)
