"""The quantities that events state. A warning about a fact that took no part turns on them."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from ...language.vocabulary import Event, Field
from ...timeline.facts import EventTable
from ...values.cells import Array, cell, spread
from ...values.columns import value_at
from ...values.dates import day_text
from ...values.exact import Exact
from ...values.text import NO_TEXT, Text
from ...values.types import shown

CHECK_THE_DATE = Text("日付を確かめてください。", "Check the date.")


def quantity_fields(event: Event) -> list[Field]:
    return [field for field in event.fields.values() if field.type.kind == "number"]


def states(table: EventTable, field: Field) -> Array:
    """The rows that give the field a value that could matter: neither zero nor what it is if left out."""
    column = table.column(field)
    stated = spread(column.given, len(table), bool)
    if field.type.kind != "number":
        return stated
    differs = column.values.num != 0
    if isinstance(field.left_out, Fraction):
        differs = differs & ((column.values - Exact.constant(field.left_out)).num != 0)
    return stated & spread(differs, len(table), bool)


def states_a_quantity(table: EventTable, event: Event) -> Array:
    found = np.zeros(len(table), bool)
    for field in quantity_fields(event):
        found |= states(table, field)
    return found


def subject_of(event: Event, table: EventTable, row: int) -> Text:
    """In Japanese it goes by its label, since a statement shows it to those who have seen no clause file."""
    day = day_text(table.date[row])
    return Text(f"{day} の{label_of(event)}", f"the {event.name} of {day}")


def label_of(declared: Event | Field) -> str:
    return f"「{declared.label.ja or declared.name}」"


def quantities_at(table: EventTable, fields: Iterable[Field], row: int) -> Text:
    """In brackets, to follow the event's name in a message."""
    given = [
        (field, value_at(column.values, row))
        for field in fields
        if cell((column := table.column(field)).given, row)
    ]
    ja = "、".join(
        f"{field.label.ja or field.name} {shown(value, field.type, 'ja')}" for field, value in given
    )
    en = ", ".join(f"{field.name} {shown(value, field.type)}" for field, value in given)
    return Text(f"（{ja}）", f" ({en})") if given else NO_TEXT
