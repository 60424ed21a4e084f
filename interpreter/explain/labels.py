"""The labels of steps: what a name, or a row, is called for people."""

import numpy as np

from ..engine.evaluator import Evaluator
from ..engine.forms.calendar_lookups import DATES, SLOTS
from ..engine.forms.input_lookups import InputLookup
from ..engine.frames import Frame
from ..language.grains import DAY, HALF_HOUR, PART
from ..language.syntax import expressions as e
from ..values.dates import day_text, half_hour_text
from ..values.text import NO_TEXT, Text
from ..values.types import shown


def label_of(evaluator: Evaluator, ref: e.Ref) -> Text:
    """The label of a figure, an attribute, an input or an event's field."""
    vocabulary = evaluator.context.terms.vocabulary
    if ref.kind == "field":
        event_name, field_name = ref.name.split(".")
        event = vocabulary.events[event_name]
        if field := event.fields.get(field_name):
            field_label = field.label
        else:
            field_label = Text("日付", "date") if field_name == "date" else Text("順番", "order")
        return _label_within(event.label or Text.same(event_name), field_label)
    if ref.kind == "input" and (sheet := vocabulary.inputs[ref.name].sheet):
        return _label_within(sheet.label, vocabulary.inputs[ref.name].field.label)
    if ref.kind in ("attribute", "input"):
        return (vocabulary.attributes.get(ref.name) or vocabulary.inputs[ref.name].field).label
    return evaluator.edition.label_of(ref.name)


def _label_within(owner: Text, field: Text) -> Text:
    """The label of a field of an event or a sheet, such as "Meter reading: usage"."""
    return Text(f"{owner('ja')}の{field('ja')}", f"{owner('en')}: {field('en').lower()}")


def sheet_row(evaluator: Evaluator, node: e.Expression, frame: Frame) -> Text:
    """The keys and the date under which a price sheet has this value. Empty for a value of no sheet."""
    ref = node.subject if isinstance(node, e.On) else node
    assert isinstance(node, e.Ref | e.On)
    assert isinstance(ref, e.Ref)
    if ref.kind != "input" or not evaluator.context.terms.vocabulary.inputs[ref.name].sheet:
        return NO_TEXT
    lookup = InputLookup(evaluator, node, ref, optional=True)
    parts = []
    for key, value in lookup.keys_at(frame, 0):
        if value is not None:
            option = (key.options or {}).get(str(value))
            value_text = option or Text(shown(value, key.type, "ja"), shown(value, key.type, "en"))
            parts.append(Text.joined([key.label, value_text], " ", " "))
    if dated := lookup.dated_at(frame):
        dated_by, when = dated
        if dated_by == "date":
            parts.append(Text(f"{when} から", f"from {when}"))
        else:
            parts.append(Text(f"{when} 分", f"for {when}"))
    return Text.joined(parts)


def member_label(evaluator: Evaluator, node: e.Aggregate, rows: Frame, position: int) -> Text:
    """The label of one of the rows that an aggregate ranges over."""
    row = rows.picking(np.array([position]))
    if node.debt:
        day = day_text(row.fact(f"{node.alias or PART}.date").values[0])
        return Text(f"{day} の支払", f"Paid on {day}")
    if rows.in_window and node.grain == DAY:
        return Text.same(day_text(row.fact(DATES).values[0]))
    if rows.in_window and node.grain == HALF_HOUR:
        return Text.same(half_hour_text(row.fact(DATES).values[0], row.fact(SLOTS).values[0]))
    return row_label(evaluator, rows, position)


def previous_label(evaluator: Evaluator, node: e.Previous) -> Text:
    """The label of `x of the previous bill`."""
    assert isinstance(node.operand, e.Ref)
    label = label_of(evaluator, node.operand)
    return Text(f"前の請求の{label('ja')}", f"{label('en')} of the previous bill")


def row_label(evaluator: Evaluator, rows: Frame, position: int) -> Text:
    """The label of a row. An event goes by its label, for a customer, and not by its name as in a message."""
    binding, grain = rows.innermost
    event = evaluator.context.terms.vocabulary.events.get(grain)
    if not event or not event.label:
        return rows.subject(position)
    day = day_text(rows.tables.events[grain].date[rows.row(position, binding, grain)])
    return Text(f"{day} の{event.label('ja')}", f"{event.label('en')} on {day}")
