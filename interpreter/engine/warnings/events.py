"""Warnings about single events: one that is given twice, and a change that changes nothing."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from attrs import evolve

from ...language.vocabulary import Event, Field, Vocabulary
from ...timeline.bills import Supply
from ...timeline.facts import EventTable, Facts, FieldColumn
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, distinct, spread
from ...values.dates import FIRST_DAY, dated_key, day_text
from ...values.problems import Problem, warning
from ...values.text import Text
from ..column import keys_of
from .doubts import ContractDoubts, first_of_each
from .stated import (
    CHECK_THE_DATE,
    label_of,
    quantity_fields,
    rows_stating,
    rows_stating_a_quantity,
    subject_of,
    subject_with_values,
)

IDLE_CHANGE = "idle_change"


class EventWarnings:
    """The finder of doubled events and idle changes. Iterate over it to get them.

    `same_under` tells, for each of some contracts, whether other facts would give it the same result.
    """

    def __init__(
        self,
        tables: GrainTables,
        supply: Supply,
        vocabulary: Vocabulary,
        same_under: Callable[[Facts, Array], Array],
    ) -> None:
        self._tables, self._supply, self._vocabulary = tables, supply, vocabulary
        self._same_under = same_under

    def __iter__(self) -> Iterator[ContractDoubts]:
        for name, table in self._tables.events.items():
            event = self._vocabulary.events[name]
            if not len(table):
                continue
            if not (event.role or event.may_repeat):
                yield self._repeated_events(event, table)
            elif event.role == "changes the contract":
                after_the_end = table.date > self._supply.ends.take(table.contract)
                rows = np.flatnonzero(after_the_end | ~self._gives_anything(event, table))
                yield ContractDoubts.of_rows(
                    IDLE_CHANGE, table.contract, rows, partial(self._describe_idle, event)
                )
                yield from self._changes_of_no_effect(event, table, ~after_the_end)

    def _repeated_events(self, event: Event, table: EventTable) -> ContractDoubts:
        """The events that repeat another in every field, and state a quantity, which would count twice.

        Those up to the start are let pass: they list what the contract has, and it may have two of a kind.
        """
        starts = np.full(self._tables.facts.contracts, FIRST_DAY)
        starts[self._tables.states.starts.contract] = self._tables.states.starts.date
        days = dated_key(table.contract, table.date)
        on_the_day_of_the_last = np.diff(days, prepend=-1) == 0
        rows = np.flatnonzero(on_the_day_of_the_last | np.roll(on_the_day_of_the_last, -1))
        sharing_a_day = table.take(rows)
        keys: list[Cells] = [days.take(rows)]
        for column in sharing_a_day.fields.values():
            keys += [column.given, *keys_of(column.values)]
        after_the_start = sharing_a_day.date > starts.take(sharing_a_day.contract)
        repeats = rows_stating_a_quantity(sharing_a_day, event) & after_the_start
        repeats[first_of_each(keys, len(rows))] = False
        return ContractDoubts.of_rows(
            "repeated_event", table.contract, rows[repeats], partial(self._describe_repeat, event)
        )

    def _describe_repeat(self, event: Event, row: int) -> Problem:
        subject = subject_with_values(event, self._tables.events[event.name], row, quantity_fields(event))
        cause = Text(
            f"{subject.ja}が同じ内容で重ねて書かれていて、どちらも数えています。",
            f"There are two alike of {subject.en}, and both are counted.",
        )
        cure = Text("重複なら、1つにしてください。", "If it is a copy, keep one.")
        return warning("repeated_event", self._tables.place(event.name, row), cause, cure)

    def _gives_anything(self, event: Event, table: EventTable) -> Array:
        """A mask of the changes that give an attribute, or another field with no default to hide a blank."""
        gives = np.zeros(len(table), bool)
        for name, field in event.fields.items():
            if name in self._vocabulary.attributes or field.left_out is None:
                gives |= spread(table.column(field).given, len(table), bool)
        return gives

    def _describe_idle(self, event: Event, row: int) -> Problem:
        table, place = self._tables.events[event.name], self._tables.place(event.name, row)
        subject = subject_of(event, table, row)
        end = self._supply.ends[table.contract[row]]
        if table.date[row] > end:
            cause = Text(
                f"{subject.ja}は終了日 {day_text(end)} より後なので、どの請求も変えません。",
                f"No bill is changed by {subject.en}, which is after the end on {day_text(end)}.",
            )
            return warning(IDLE_CHANGE, place, cause, CHECK_THE_DATE)
        cause = Text(f"{subject.ja}に、変更の内容がありません。", f"Nothing is changed by {subject.en}.")
        return warning(IDLE_CHANGE, place, cause, Text("変更後の値を書いてください。", "Give the new value."))

    def _changes_of_no_effect(
        self, event: Event, table: EventTable, in_time: Array
    ) -> Iterator[ContractDoubts]:
        """The changes that give only a quantity which the contract never had, such as kVA on a plan in A.

        Such changes are rare, so the result is worked out again without them, to see if any rule took note.
        """
        candidates = in_time & self._of_one_attribute_and_billed(table)
        withdrawing_others = {name for group in self._vocabulary.exclusive for name in group}
        for name, field in self._vocabulary.attributes.items():
            if field.type.kind != "number" or name in withdrawing_others:
                continue
            rows = self._first_to_give(name, table, np.flatnonzero(candidates & rows_stating(table, field)))
            if not len(rows):
                continue
            owners = table.contract.take(rows)
            contracts = distinct(owners)
            is_same = self._same_under(self._facts_without(event.name, field, rows), contracts)
            idle = rows[is_same.take(np.searchsorted(contracts, owners))]
            yield ContractDoubts.of_rows(
                IDLE_CHANGE, table.contract, idle, partial(self._describe_no_effect, event, field)
            )

    def _of_one_attribute_and_billed(self, table: EventTable) -> Array:
        """A mask of the changes that give just one attribute, by the start of the contract's last bill."""
        bills = self._tables.bills
        last_bill_starts = np.full(self._tables.facts.contracts, FIRST_DAY)
        last_bill_starts[bills.contract] = bills.first
        attributes_given = sum(
            spread(table.column(field).given, len(table), bool).astype(int)
            for field in self._vocabulary.attributes.values()
        )
        mask: Array = (attributes_given == 1) & (table.date <= last_bill_starts.take(table.contract))
        return mask

    def _first_to_give(self, attribute: str, table: EventTable, rows: Array) -> Array:
        """The changes, among these rows, whose contract lacked the attribute on the day before."""
        if not len(rows):
            return rows
        states = self._tables.states
        before = states.read(attribute, states.at(table.contract.take(rows), table.date.take(rows) - 1))
        firsts: Array = rows[~spread(before.given, len(rows), bool)]
        return firsts

    def _facts_without(self, event: str, field: Field, rows: Array) -> Facts:
        """The facts as they would be if these rows of an event left the field out."""
        table, facts = self._tables.events[event], self._tables.facts
        given = spread(table.fields[field.name].given, len(table), bool).copy()
        given[rows] = False
        fields = {**table.fields, field.name: FieldColumn(table.fields[field.name].values, given)}
        return evolve(facts, events={**facts.events, event: evolve(table, fields=fields)})

    def _describe_no_effect(self, event: Event, field: Field, row: int) -> Problem:
        subject = subject_with_values(event, self._tables.events[event.name], row, [field])
        cause = Text(
            f"{subject.ja}は、どの値も変えません。この契約には、それまで{label_of(field)}がありません。",
            f"No figure is changed by {subject.en}. The contract had no {field.name} before.",
        )
        cure = Text(
            "項目の名前と、ほかにも変えるものがないかを確かめてください。",
            "Check the field's name, and whether something else should change with it.",
        )
        return warning(IDLE_CHANGE, self._tables.place(event.name, row), cause, cure)
