"""Puts events in order and leaves out those after `as_of`."""

from collections.abc import Mapping, Sequence

import numpy as np
from attrs import evolve

from ..language.vocabulary import Event, Field, Vocabulary
from ..values.cells import Array, settled
from ..values.columns import choose_values, constant, scatter
from ..values.dates import FIRST_DAY, dated_key
from ..values.text import Text, declared_name
from .facts import NO_EVENTS, EventTable, Facts, FieldColumn


def as_of_each(facts: Facts, vocabulary: Vocabulary) -> Array:
    """The given day, or else each contract's last event that is more than a reading day."""
    as_of = np.full(facts.contracts, FIRST_DAY if facts.as_of is None else facts.as_of, np.int64)
    if facts.as_of is None:
        for name, table in facts.events.items():
            if vocabulary.events[name].role != "marks a reading day":
                np.maximum.at(as_of, table.contract, table.date)
    return as_of


def events_as_of(facts: Facts, vocabulary: Vocabulary, as_of: Array) -> dict[str, EventTable]:
    """A table for every declared event, by contract and date."""
    return {
        name: _settled(facts.events.get(name, NO_EVENTS), event, vocabulary, as_of)
        for name, event in vocabulary.events.items()
    }


def _settled(table: EventTable, event: Event, vocabulary: Vocabulary, as_of: Array) -> EventTable:
    if not len(table):
        return table
    if event.role != "marks a reading day" and not (known := table.date <= as_of.take(table.contract)).all():
        table = table.take(np.flatnonzero(known))
    keys = dated_key(table.contract, table.date)
    if (keys[1:] < keys[:-1]).any():
        table = table.take(np.argsort(keys, kind="stable"))
    # An attribute that a change leaves out carries on, so its default belongs to the contract's states.
    own = (field for name, field in event.fields.items() if name not in vocabulary.attributes)
    defaulted = {field.name: with_default(table.column(field), field, vocabulary) for field in own}
    return evolve(table, fields={**table.fields, **defaulted})


def with_default(column: FieldColumn, field: Field, vocabulary: Vocabulary) -> FieldColumn:
    if field.left_out is None:
        return column
    default = constant(vocabulary.coded(field.left_out), field.type)
    return FieldColumn(choose_values(column.given, column.values, default), True)


def stacked(tables: Sequence[EventTable], fields: Mapping[str, Field]) -> EventTable:
    """The tables end to end, with those fields."""
    tables = [table for table in tables if len(table)] or [NO_EVENTS]
    if len(tables) == 1:
        return tables[0]
    ends = np.cumsum([0, *map(len, tables)])

    def column(field: Field) -> FieldColumn:
        parts = [(slice(*ends[i : i + 2]), table.column(field)) for i, table in enumerate(tables)]
        values = scatter([(rows, part.values) for rows, part in parts], ends[-1])
        return FieldColumn(values, settled(scatter([(rows, part.given) for rows, part in parts], ends[-1])))

    contract, date, line = (
        np.concatenate([getattr(t, key) for t in tables]) for key in ("contract", "date", "line")
    )
    given = {name: column(field) for name, field in fields.items() if any(name in t.fields for t in tables)}
    return EventTable(contract, date, line, given)


def names_with_role(vocabulary: Vocabulary, role: str) -> Text:
    """The kinds of event that have a role, as a message lists them: `meter_read / meter_checked`."""
    return Text.joined(map(declared_name, vocabulary.with_role(role)), " / ", " / ")
