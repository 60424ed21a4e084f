"""Warnings about single events: one that is given twice, and a change that changes nothing."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
from attrs import evolve

from ...language.vocabulary import CONTRACT_ROLES, Event, Field, Vocabulary
from ...timeline.facts import EventTable, Facts, FieldColumn
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array, Cells, distinct, spread
from ...values.dates import FIRST_DAY, dated_key, day_text
from ...values.problems import Problem, warning
from ...values.text import Text
from .doubts import Doubts, first_of_each, keys_of
from .periods import Supply
from .stated import (
    CHECK_THE_DATE,
    label_of,
    quantities_at,
    quantity_fields,
    states,
    states_a_quantity,
    subject_of,
)

IDLE_CHANGE = "idle_change"


class EventWarnings:
    """The finder of doubled events and idle changes.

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

    def __iter__(self) -> Iterator[Doubts]:
        for name, table in self._tables.events.items():
            event = self._vocabulary.events[name]
            if len(table) and not (event.role or event.may_repeat):
                yield self._repeated(event, table)
            elif len(table) and event.role == CONTRACT_ROLES[1]:
                late = table.date > self._supply.ends.take(table.contract)
                rows = np.flatnonzero(late | ~self._says_anything(event, table))
                yield Doubts.of_rows(IDLE_CHANGE, table.contract, rows, partial(self._idle, name))
                yield from self._of_no_effect(event, table, ~late)

    def _repeated(self, event: Event, table: EventTable) -> Doubts:
        """Only one with a quantity, since that would count twice.

        Those up to the start list what the contract has, and it may have two of a kind.
        """
        starts = np.full(self._tables.facts.contracts, FIRST_DAY)
        starts[self._tables.states.starts.contract] = self._tables.states.starts.date
        days = dated_key(table.contract, table.date)
        again = np.diff(days, prepend=-1) == 0
        rows = np.flatnonzero(again | np.roll(again, -1))
        crowded = table.take(rows)
        keys: list[Cells] = [days.take(rows)]
        for column in crowded.fields.values():
            keys += [column.given, *keys_of(column.values)]
        repeats = states_a_quantity(crowded, event) & (crowded.date > starts.take(crowded.contract))
        repeats[first_of_each(keys, len(rows))] = False

        def describe(row: int) -> Problem:
            subject, said = (
                subject_of(event, self._tables.events[event.name], row),
                quantities_at(table, quantity_fields(event), row),
            )
            return warning(
                "repeated_event",
                self._tables.place(event.name, row),
                Text(
                    f"{subject.ja}{said.ja}が同じ内容で重ねて書かれていて、どちらも数えています。",
                    f"There are two alike of {subject.en}{said.en}, and both are counted.",
                ),
                Text("重複なら、1つにしてください。", "If it is a copy, keep one."),
            )

        return Doubts.of_rows("repeated_event", table.contract, rows[repeats], describe)

    def _says_anything(self, event: Event, table: EventTable) -> Array:
        """A field of its own counts only if it has no default, which would hide whether it was given."""
        says = np.zeros(len(table), bool)
        for name, field in event.fields.items():
            if name in self._vocabulary.attributes or field.left_out is None:
                says |= spread(table.column(field).given, len(table), bool)
        return says

    def _idle(self, name: str, row: int) -> Problem:
        table, subject = (
            self._tables.events[name],
            subject_of(self._vocabulary.events[name], self._tables.events[name], row),
        )
        if table.date[row] > (end := self._supply.ends[table.contract[row]]):
            cause = Text(
                f"{subject.ja}は終了日 {day_text(end)} より後なので、どの請求も変えません。",
                f"No bill is changed by {subject.en}, which is after the end on {day_text(end)}.",
            )
            return warning(IDLE_CHANGE, self._tables.place(name, row), cause, CHECK_THE_DATE)
        return warning(
            IDLE_CHANGE,
            self._tables.place(name, row),
            Text(f"{subject.ja}に、変更の内容がありません。", f"Nothing is changed by {subject.en}."),
            Text("変更後の値を書いてください。", "Give the new value."),
        )

    def _of_no_effect(self, event: Event, table: EventTable, in_time: Array) -> Iterator[Doubts]:
        """A change that gives only a quantity which the contract never had, as a size in another plan's unit.

        Such changes are rare, so the result is worked out again without them, to see if any rule took note.
        """
        tables, attributes = self._tables, self._vocabulary.attributes
        billed_from = np.full(tables.facts.contracts, FIRST_DAY)
        billed_from[tables.bills.contract] = tables.bills.first
        given = sum(
            spread(table.column(each).given, len(table), bool).astype(int) for each in attributes.values()
        )
        alone = in_time & (given == 1) & (table.date <= billed_from.take(table.contract))
        withdrawing = {name for group in self._vocabulary.exclusive for name in group}
        for name, field in attributes.items():
            if field.type.kind != "number" or name in withdrawing:
                continue
            rows = np.flatnonzero(alone & states(table, field))
            before = tables.states.at(table.contract.take(rows), table.date.take(rows) - 1)
            rows = (
                rows[~spread(tables.states.read(name, before).given, len(rows), bool)] if len(rows) else rows
            )
            if len(rows):
                owners = table.contract.take(rows)
                same = self._same_under(self._without(event.name, field, rows), asked := distinct(owners))
                rows = rows[same.take(np.searchsorted(asked, owners))]
                yield Doubts.of_rows(
                    IDLE_CHANGE, table.contract, rows, partial(self._unnoted, event.name, field)
                )

    def _without(self, name: str, field: Field, rows: Array) -> Facts:
        table, facts = self._tables.events[name], self._tables.facts
        given = spread(table.fields[field.name].given, len(table), bool).copy()
        given[rows] = False
        fields = {**table.fields, field.name: FieldColumn(table.fields[field.name].values, given)}
        return evolve(facts, events={**facts.events, name: evolve(table, fields=fields)})

    def _unnoted(self, name: str, field: Field, row: int) -> Problem:
        subject, said = (
            subject_of(self._vocabulary.events[name], self._tables.events[name], row),
            quantities_at(self._tables.events[name], [field], row),
        )
        return warning(
            IDLE_CHANGE,
            self._tables.place(name, row),
            Text(
                f"{subject.ja}{said.ja}は、どの値も変えません。"
                f"この契約には、それまで{label_of(field)}がありません。",
                f"No figure is changed by {subject.en}{said.en}. The contract had no {field.name} before.",
            ),
            Text(
                "項目の名前と、ほかにも変えるものがないかを確かめてください。",
                "Check the field's name, and whether something else should change with it.",
            ),
        )
