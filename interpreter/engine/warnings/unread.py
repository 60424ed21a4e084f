"""Warnings about events, quantities and inputs that no rule reads.

They are judged from what the rules say, and never from what the evaluator happened to compute, which
depends on the other contracts of a batch.
"""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from ...language.grains import END_DAY
from ...language.vocabulary import Event, Field
from ...timeline.bills import Supply
from ...timeline.facts import EventTable
from ...values.cells import Array, either, mask_of, spread
from ...values.dates import FIRST_DAY, first_day_of
from ...values.problems import Problem, YakkanError, warning
from ...values.text import Text, declared_name
from ..column import NOT_APPLICABLE, Column
from ..figure_store import Assumptions
from ..frames import Frame
from .doubts import ContractDoubts
from .fact_readers import Gathering, readers_of
from .periods import LONGEST_PERIOD
from .stated import label_of, rows_stating, subject_of, subject_with_values

UNREAD_CODES = ("unread_event", "unread_field", "unread_input")
"""The codes that say only that these terms have no use for a fact, which other terms may have."""
_PAIRS_AT_ONCE = 1 << 20
_REMOVE = Text(
    "名前と約款を確かめてください。不要なら除いてください。",
    "Check its name and the terms. If it is not needed, leave it out.",
)
_NO_END = Text(
    "契約を終える出来事なら、約款に end_day の規則を加えてください。ないままでは、その後の日も請求します。"
    "不要な出来事なら除いてください。",
    "If it ends the contract, give the terms a rule for end_day: without one, later days are billed too. "
    "If it is not needed, leave it out.",
)


class UnreadWarnings:
    """The finder of facts that the rules never reach. Iterate over it to get them."""

    def __init__(self, assumptions: Assumptions, supply: Supply, month: int | None = None) -> None:
        self._supply, self._month = supply, month
        self._assumptions, self._tables = assumptions, assumptions.context.tables
        self._terms = assumptions.context.terms
        self._readers = readers_of(self._terms)

    def __iter__(self) -> Iterator[ContractDoubts]:
        yield from self._unread_inputs()
        for name, table in self._tables.events.items():
            event = self._terms.vocabulary.events[name]
            if not len(table):
                continue
            if not event.role and name not in self._readers.named:
                rows = np.arange(len(table))
                yield ContractDoubts.of_rows(
                    "unread_event", table.contract, rows, partial(self._describe_event, name)
                )
                continue
            for field in event.fields.values():
                if self._could_matter(event, field) and not self._is_read(event, field):
                    rows = np.flatnonzero(rows_stating(table, field))
                    yield ContractDoubts.of_rows(
                        "unread_field", table.contract, rows, partial(self._describe_field, name, field)
                    )
            yield self._outside_bills(event)

    def _could_matter(self, event: Event, field: Field) -> bool:
        """Whether a user would expect the field to change the result.

        A start describes the contract for any terms, so an attribute in it misleads only where these terms
        report a figure in the same unit.
        """
        if event.role == "starts the contract" and field.name in self._terms.vocabulary.attributes:
            reported = self._terms.reported().values()
            return field.type.kind == "number" and any(each.type == field.type for each in reported)
        return field.type.kind in ("number", "date")

    def _is_read(self, event: Event, field: Field) -> bool:
        vocabulary, named = self._terms.vocabulary, self._readers.named
        is_attribute = event.role and field.name in vocabulary.attributes
        return f"{event.name}.{field.name}" in named or bool(is_attribute and field.name in named)

    def _outside_bills(self, event: Event) -> ContractDoubts:
        """The events that no bill's `where` takes, if they give an amount that bills add up, or a month.

        A record that bills only consult, such as a past peak, may lie beyond them as a rate may.
        """
        table = self._tables.events[event.name]
        taken_by = cache(self._taken_by)
        lost = np.zeros(len(table), bool)
        for field in event.fields.values():
            gatherings = self._readers.only_gathered.get(f"{event.name}.{field.name}", [])
            is_summed = field.type.kind == "number" and any(
                each.node.operator == "sum" for each in gatherings
            )
            if not (is_summed or (gatherings and field.type.kind == "month")):
                continue
            left_over = rows_stating(table, field)
            if not left_over.any():
                continue
            for gathering in gatherings:
                left_over = left_over & ~taken_by(gathering)
            if left_over.any():
                lost |= left_over & ~self._awaiting_a_bill(table, by_date=is_summed)
        if self._month is not None and lost.any():
            lost &= self._of_the_month(event, table, self._month)
        describe = partial(self._describe_ungathered, event)
        return ContractDoubts.of_rows("unbilled_event", table.contract, np.flatnonzero(lost), describe)

    def _of_the_month(self, event: Event, table: EventTable, month: int) -> Array:
        """A mask of the events that name the month, or else lie between its bill's start and its end."""
        bills = self._tables.bills
        since = np.full(self._tables.facts.contracts, first_day_of(month))
        in_month = bills.month == month
        np.minimum.at(since, bills.contract[in_month], bills.first[in_month])
        within: Array = (since.take(table.contract) <= table.date) & (table.date < first_day_of(month + 1))
        for field in event.fields.values():
            if field.type.kind == "month":
                column = table.column(field)
                within = np.where(column.given, column.values == month, within)
        return within

    def _awaiting_a_bill(self, table: EventTable, *, by_date: bool) -> Array:
        """A mask of the events whose bill is yet to come.

        Those are the events of a contract with no readings and, if bills take them `by_date`, those in a
        period that is still open.
        """
        tables, readings = self._tables, self._tables.reading_days.events
        has_no_readings: Array = ~mask_of(readings.contract, tables.facts.contracts).take(table.contract)
        if not by_date:
            return has_no_readings
        opened = self._last_period_opened().take(table.contract)
        still_supplied = (tables.as_of < self._supply.ends).take(table.contract)
        in_open_period: Array = (
            (opened <= table.date) & (table.date <= opened + LONGEST_PERIOD) & still_supplied
        )
        return has_no_readings | in_open_period

    def _last_period_opened(self) -> Array:
        """The day after each contract's last bill or, if it has none, its last reading day by `as_of`."""
        tables, readings = self._tables, self._tables.reading_days.events
        opened = np.full(tables.facts.contracts, FIRST_DAY)
        has_happened = readings.date <= tables.as_of.take(readings.contract)
        np.maximum.at(opened, readings.contract[has_happened], readings.date[has_happened])
        opened[tables.bills.contract] = tables.bills.until
        return opened

    def _taken_by(self, gathering: Gathering) -> Array:
        """A mask of the events for which the `where` holds, or cannot be told, in some row."""
        node, store = gathering.node, self._assumptions.stores[gathering.edition]
        table, frame = self._tables.events[node.grain], Frame.of(self._tables, gathering.grain)
        taken = np.zeros(len(table), bool)

        def mark(block: Frame, _: slice) -> Column:
            assert node.condition
            pairs, _counts = block.entering(node.anchor, node.grain, node.alias)
            test = store.evaluator_for(gathering.clause).evaluate(node.condition, pairs)
            met = spread(either(test.holds, test.status > NOT_APPLICABLE), pairs.size, bool)
            taken[pairs.row_numbers(node.alias or node.grain, node.grain)[met]] = True
            return Column(False)

        if frame.size:
            length = max(1, _PAIRS_AT_ONCE // int(np.bincount(table.contract).max()))
            try:
                frame.picking(np.arange(frame.size)).in_blocks(length, mark)
            except YakkanError:  # A limit that only this test meets must not refuse the result.
                taken[:] = True
        return taken

    def _unread_inputs(self) -> Iterator[ContractDoubts]:
        for name, source in self._tables.facts.inputs.items():
            if name not in self._readers.named:
                cause = Text.of(
                    "入力 {name} を読む規則は、この約款にありません。",
                    "No rule of these terms reads the input {name}.",
                    name=declared_name(name),
                )
                found = warning("unread_input", source.place, cause, _REMOVE)
                yield ContractDoubts.of_all(self._tables.facts.contracts, found)

    def _describe_event(self, name: str, row: int) -> Problem:
        subject = subject_of(self._terms.vocabulary.events[name], self._tables.events[name], row)
        cause = Text(
            f"{subject.ja}を読む規則は、この約款にありません。",
            f"No rule of these terms reads {subject.en}.",
        )
        has_end_rule = any(END_DAY in edition.figures for edition in self._terms.editions)
        return warning(
            "unread_event", self._tables.place(name, row), cause, _REMOVE if has_end_rule else _NO_END
        )

    def _describe_field(self, name: str, field: Field, row: int) -> Problem:
        subject = subject_of(self._terms.vocabulary.events[name], self._tables.events[name], row)
        cause = Text(
            f"{subject.ja}の{label_of(field)}を読む規則は、この約款にありません。",
            f"No rule of these terms reads {field.name}, which {subject.en} gives.",
        )
        return warning("unread_field", self._tables.place(name, row), cause, _REMOVE)

    def _describe_ungathered(self, event: Event, row: int) -> Problem:
        fields = (each for each in event.fields.values() if each.type.kind in ("number", "date", "month"))
        subject = subject_with_values(event, self._tables.events[event.name], row, fields)
        return warning(
            "unbilled_event",
            self._tables.place(event.name, row),
            Text(f"{subject.ja}は、どの請求にも入りません。", f"No bill takes {subject.en}."),
            Text(
                "日付や月と、その期間の検針があるかを確かめてください。",
                "Check its date or month, and that the readings for its period are given.",
            ),
        )
