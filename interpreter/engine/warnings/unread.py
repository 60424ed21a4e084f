"""Warnings about events, quantities and inputs that no rule reads.

They are judged from what the rules say, and never from what the evaluator happened to compute, which
depends on the other contracts of a batch.
"""

from collections.abc import Iterator
from functools import cache, partial

import numpy as np

from ...language.grains import END_DAY
from ...language.vocabulary import CONTRACT_ROLES, Event, Field
from ...timeline.facts import EventTable
from ...values.cells import Array, either, spread
from ...values.dates import FIRST_DAY, first_day_of
from ...values.problems import Problem, YakkanError, warning
from ...values.text import Text, declared_name
from ..column import NOT_APPLICABLE, Column
from ..evaluator import Evaluator
from ..figure_store import Assumptions
from ..frames import Frame
from .doubts import Doubts
from .fact_readers import Gathering, readers_of
from .periods import LONGEST_PERIOD, Supply
from .stated import label_of, quantities_at, states, subject_of

UNREAD = ("unread_event", "unread_field", "unread_input")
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
    """The finder of facts that the rules never reach."""

    def __init__(self, assumptions: Assumptions, supply: Supply, month: int | None = None) -> None:
        self._supply, self._month = supply, month
        self._assumptions, self._tables = assumptions, assumptions.context.tables
        self._terms = assumptions.context.terms
        self._readers = readers_of(self._terms)

    def __iter__(self) -> Iterator[Doubts]:
        yield from self._inputs()
        for name, table in self._tables.events.items():
            event = self._terms.vocabulary.events[name]
            if not len(table):
                continue
            if not event.role and name not in self._readers.named:
                rows = np.arange(len(table))
                yield Doubts.of_rows("unread_event", table.contract, rows, partial(self._event, name))
                continue
            for field in event.fields.values():
                if self._could_matter(event, field) and not self._is_read(event, field):
                    rows = np.flatnonzero(states(table, field))
                    yield Doubts.of_rows(
                        "unread_field", table.contract, rows, partial(self._field, name, field)
                    )
            yield self._outside_bills(event)

    def _could_matter(self, event: Event, field: Field) -> bool:
        """A start describes the contract for any terms, so it misleads only where these report its like."""
        if event.role == CONTRACT_ROLES[0] and field.name in self._terms.vocabulary.attributes:
            reported = self._terms.reported().values()
            return field.type.kind == "number" and any(each.type == field.type for each in reported)
        return field.type.kind in ("number", "date")

    def _is_read(self, event: Event, field: Field) -> bool:
        vocabulary, named = self._terms.vocabulary, self._readers.named
        is_attribute = event.role and field.name in vocabulary.attributes
        return f"{event.name}.{field.name}" in named or bool(is_attribute and field.name in named)

    def _outside_bills(self, event: Event) -> Doubts:
        """Amounts that bills add up, and events for a month, which the `where` of no bill takes.

        A record that bills only consult, such as a past peak, may lie beyond them as a rate may.
        """
        table, taken = self._tables.events[event.name], cache(self._taken)
        lost = np.zeros(len(table), bool)
        for field in event.fields.values():
            gatherings = self._readers.only_gathered.get(f"{event.name}.{field.name}", [])
            summed = field.type.kind == "number" and any(each.node.operator == "sum" for each in gatherings)
            if summed or (gatherings and field.type.kind == "month"):
                left = states(table, field)
                for each in gatherings if left.any() else ():
                    left = left & ~taken(each)
                if left.any():
                    lost |= left & ~self._waiting(table, by_date=summed)
        if self._month is not None and lost.any():
            lost &= self._of_the_month(event, table, self._month)
        describe = partial(self._ungathered, event)
        return Doubts.of_rows("unbilled_event", table.contract, np.flatnonzero(lost), describe)

    def _of_the_month(self, event: Event, table: EventTable, month: int) -> Array:
        """The events that name it, or else lie between the start of its bill and its own last day."""
        bills, since = self._tables.bills, np.full(self._tables.facts.contracts, first_day_of(month))
        own = bills.month == month
        np.minimum.at(since, bills.contract[own], bills.first[own])
        within: Array = (since.take(table.contract) <= table.date) & (table.date < first_day_of(month + 1))
        for column in (table.column(each) for each in event.fields.values() if each.type.kind == "month"):
            within = np.where(column.given, column.values == month, within)
        return within

    def _waiting(self, table: EventTable, by_date: bool) -> Array:
        """The events of contracts that ask only for dates, and those in a period that is still open."""
        bills, readings = self._tables.bills, self._tables.reading_days.events
        read, billed_until = np.full((2, self._tables.facts.contracts), FIRST_DAY)
        known = readings.date <= self._tables.as_of.take(readings.contract)
        np.maximum.at(read, readings.contract[known], readings.date[known])
        billed_until[bills.contract] = bills.until
        opened = np.take(np.where(billed_until == FIRST_DAY, read, billed_until), table.contract)
        end, as_of = self._supply.ends.take(table.contract), self._tables.as_of.take(table.contract)
        in_open_period = (opened <= table.date) & (table.date <= opened + LONGEST_PERIOD) & (as_of < end)
        unread = np.bincount(readings.contract, minlength=len(read)).take(table.contract) == 0
        waiting: Array = unread | (in_open_period & by_date)
        return waiting

    def _taken(self, gathering: Gathering) -> Array:
        """The events for which the `where` holds, or cannot be told, in some row."""
        node, store = gathering.node, self._assumptions.stores[gathering.edition]
        table, frame = self._tables.events[node.grain], Frame.of(self._tables, gathering.grain)
        taken = np.zeros(len(table), bool)

        def mark(block: Frame, _: slice) -> Column:
            assert node.condition
            pairs, _counts = block.entering(node.anchor, node.grain, node.alias)
            test = Evaluator(store, gathering.clause).evaluate(node.condition, pairs)
            met = spread(either(test.holds, test.status > NOT_APPLICABLE), pairs.size, bool)
            rows = pairs.rows(node.alias or node.grain, node.grain)
            taken[np.flatnonzero(met) if rows is None else rows[met]] = True
            return Column(False)

        if frame.size:
            length = max(1, _PAIRS_AT_ONCE // int(np.bincount(table.contract).max()))
            try:
                frame.picking(np.arange(frame.size)).in_blocks(length, mark)
            except YakkanError:  # A limit that only this test meets must not refuse the result.
                taken[:] = True
        return taken

    def _inputs(self) -> Iterator[Doubts]:
        everyone = np.arange(self._tables.facts.contracts)
        for name, source in self._tables.facts.inputs.items():
            if name not in self._readers.named:
                cause = Text.of(
                    "入力 {name} を読む規則は、この約款にありません。",
                    "No rule of these terms reads the input {name}.",
                    name=declared_name(name),
                )
                found = warning("unread_input", source.place, cause, _REMOVE)
                yield Doubts("unread_input", everyone, partial(_once, found), shared=True)

    def _event(self, name: str, row: int) -> Problem:
        subject = subject_of(self._terms.vocabulary.events[name], self._tables.events[name], row)
        cause = Text(
            f"{subject.ja}を読む規則は、この約款にありません。",
            f"No rule of these terms reads {subject.en}.",
        )
        ends = any(END_DAY in edition.figures for edition in self._terms.editions)
        return warning("unread_event", self._tables.place(name, row), cause, _REMOVE if ends else _NO_END)

    def _field(self, name: str, field: Field, row: int) -> Problem:
        subject = subject_of(self._terms.vocabulary.events[name], self._tables.events[name], row)
        cause = Text(
            f"{subject.ja}の{label_of(field)}を読む規則は、この約款にありません。",
            f"No rule of these terms reads {field.name}, which {subject.en} gives.",
        )
        return warning("unread_field", self._tables.place(name, row), cause, _REMOVE)

    def _ungathered(self, event: Event, row: int) -> Problem:
        fields = (each for each in event.fields.values() if each.type.kind in ("number", "date", "month"))
        subject = subject_of(event, self._tables.events[event.name], row)
        said = quantities_at(self._tables.events[event.name], fields, row)
        return warning(
            "unbilled_event",
            self._tables.place(event.name, row),
            Text(
                f"{subject.ja}{said.ja}は、どの請求にも入りません。", f"No bill takes {subject.en}{said.en}."
            ),
            Text(
                "日付や月と、その期間の検針があるかを確かめてください。",
                "Check its date or month, and that the readings for its period are given.",
            ),
        )


def _once(problem: Problem, positions: Array) -> Iterator[Problem]:
    return iter([problem] if len(positions) else [])
