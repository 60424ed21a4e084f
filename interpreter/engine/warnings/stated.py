"""Finds and words the quantities that events state, for warnings about facts that took no part."""

from collections.abc import Iterable
from fractions import Fraction

import numpy as np

from ...language.vocabulary import Event, Field
from ...timeline.facts import EventTable
from ...values.cells import Array, cell, spread
from ...values.columns import value_at
from ...values.dates import day_text
from ...values.exact import Exact
from ...values.text import Text
from ...values.types import shown

CHECK_THE_DATE = Text("日付を確かめてください。", "Check the date.")


def quantity_fields(event: Event) -> list[Field]:
    """The fields of an event that hold numbers."""
    return [field for field in event.fields.values() if field.type.kind == "number"]


def rows_stating(table: EventTable, field: Field) -> Array:
    """A mask of the rows that give the field a value that could matter: neither zero nor its default."""
    column = table.column(field)
    stated = spread(column.given, len(table), bool)
    if field.type.kind != "number":
        return stated
    differs = column.values.num != 0
    if isinstance(field.left_out, Fraction):
        differs = differs & ((column.values - Exact.constant(field.left_out)).num != 0)
    return stated & spread(differs, len(table), bool)


def rows_stating_a_quantity(table: EventTable, event: Event) -> Array:
    """A mask of the rows that give any number that could matter."""
    found = np.zeros(len(table), bool)
    for field in quantity_fields(event):
        found |= rows_stating(table, field)
    return found


def subject_of(event: Event, table: EventTable, row: int) -> Text:
    """What a warning calls an event, such as "the meter_read of 2025-05-09".

    In Japanese it goes by its label, since a statement shows it to those who have seen no clause file.
    """
    day = day_text(table.date[row])
    return Text(f"{day} の{label_of(event)}", f"the {event.name} of {day}")


def label_of(declared: Event | Field) -> str:
    """The Japanese label of an event or a field, in 「」."""
    return f"「{declared.label.ja or declared.name}」"


def subject_with_values(event: Event, table: EventTable, row: int, fields: Iterable[Field]) -> Text:
    """An event with those of these fields that it gives: "the meter_read of 2025-05-09 (usage 240 kWh)"."""
    japanese, english = [], []
    for field in fields:
        column = table.column(field)
        if cell(column.given, row):
            value = value_at(column.values, row)
            japanese.append(f"{field.label.ja or field.name} {shown(value, field.type, 'ja')}")
            english.append(f"{field.name} {shown(value, field.type, 'en')}")
    subject = subject_of(event, table, row)
    if not english:
        return subject
    return Text(f"{subject.ja}（{'、'.join(japanese)}）", f"{subject.en} ({', '.join(english)})")
