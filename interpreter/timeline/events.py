"""Prepares tables of events for the rules: in order, with their defaults, and without those after `as_of`."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise

import numpy as np
from attrs import evolve

from ..language.vocabulary import Event, Field, Vocabulary
from ..values.cells import Array, settled
from ..values.columns import choose_values, constant, scatter
from ..values.dates import FIRST_DAY, dated_key
from ..values.text import Text, declared_name
from .facts import NO_EVENTS, EventTable, Facts, FieldColumn


def as_of_each(facts: Facts, vocabulary: Vocabulary) -> Array:
    """Each contract's `as_of`: the day given, or else that of its last event other than a reading day."""
    as_of = np.full(facts.contracts, FIRST_DAY if facts.as_of is None else facts.as_of, np.int64)
    if facts.as_of is None:
        for name, table in facts.events.items():
            if vocabulary.events[name].role != "marks a reading day":
                np.maximum.at(as_of, table.contract, table.date)
    return as_of


def events_as_of(facts: Facts, vocabulary: Vocabulary, as_of: Array) -> dict[str, EventTable]:
    """A table for every declared kind of event, by contract and date."""
    return {
        name: _prepared(facts.events.get(name, NO_EVENTS), event, vocabulary, as_of)
        for name, event in vocabulary.events.items()
    }


def _prepared(table: EventTable, event: Event, vocabulary: Vocabulary, as_of: Array) -> EventTable:
    """The events up to `as_of`, in order and with their defaults. Later reading days are kept too."""
    if not len(table):
        return table
    if event.role != "marks a reading day":
        has_happened = table.date <= as_of.take(table.contract)
        if not has_happened.all():
            table = table.take(np.flatnonzero(has_happened))
    keys = dated_key(table.contract, table.date)
    if (keys[1:] < keys[:-1]).any():
        table = table.take(np.argsort(keys, kind="stable"))
    # An attribute that a change leaves out carries on, so its default belongs to the contract's states.
    defaulted = {
        name: with_default(table.column(field), field, vocabulary)
        for name, field in event.fields.items()
        if name not in vocabulary.attributes
    }
    return evolve(table, fields={**table.fields, **defaulted})


def with_default(column: FieldColumn, field: Field, vocabulary: Vocabulary) -> FieldColumn:
    """The column, with the field's declared default in each row that does not give it."""
    if field.left_out is None:
        return column
    default = constant(vocabulary.coded(field.left_out), field.type)
    return FieldColumn(choose_values(column.given, column.values, default), True)


def stack_events(tables: Sequence[EventTable], fields: Mapping[str, Field]) -> EventTable:
    """One table of the rows of all these tables, end to end, with those fields."""
    tables = [table for table in tables if len(table)] or [NO_EVENTS]
    if len(tables) == 1:
        return tables[0]
    spans = slices_for([len(table) for table in tables])
    size = spans[-1].stop

    def stacked_column(field: Field) -> FieldColumn:
        parts = [(rows, table.column(field)) for rows, table in zip(spans, tables, strict=True)]
        values = scatter([(rows, part.values) for rows, part in parts], size)
        given = scatter([(rows, part.given) for rows, part in parts], size)
        return FieldColumn(values, settled(given))

    present = {name for table in tables for name in table.fields}
    return EventTable(
        contract=np.concatenate([table.contract for table in tables]),
        date=np.concatenate([table.date for table in tables]),
        line=np.concatenate([table.line for table in tables]),
        fields={name: stacked_column(field) for name, field in fields.items() if name in present},
    )


def slices_for(lengths: Iterable[int]) -> list[slice]:
    """Where parts of these lengths lie when they are put end to end: 2 and 3 give `0:2` and `2:5`."""
    return [slice(start, stop) for start, stop in pairwise(accumulate(lengths, initial=0))]


def names_with_role(vocabulary: Vocabulary, role: str) -> Text:
    """The kinds of event that have a role, as a message lists them: `meter_read / meter_checked`."""
    return Text.joined(map(declared_name, vocabulary.with_role(role)), " / ", " / ")
