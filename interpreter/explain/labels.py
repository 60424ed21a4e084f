"""What a name is called, for people."""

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
    vocabulary = evaluator.context.terms.vocabulary
    if ref.kind == "field":
        event, name = ref.name.split(".")
        whose = vocabulary.events[event].label or Text.same(event)
        field = vocabulary.events[event].fields.get(name)
        what = field.label if field else Text("日付", "date") if name == "date" else Text("順番", "order")
        return Text(f"{whose('ja')}の{what('ja')}", f"{whose('en')}: {what('en').lower()}")
    if ref.kind == "input" and (sheet := vocabulary.inputs[ref.name].sheet):
        value = vocabulary.inputs[ref.name].field.label
        return Text(f"{sheet.label('ja')}の{value('ja')}", f"{sheet.label('en')}: {value('en').lower()}")
    if ref.kind in ("attribute", "input"):
        return (vocabulary.attributes.get(ref.name) or vocabulary.inputs[ref.name].field).label
    return evaluator.edition.label_of(ref.name)


def sheet_row(evaluator: Evaluator, node: e.Expression, frame: Frame) -> Text:
    """The keys and the date under which a price sheet has this value. Empty for any other."""
    ref = node.subject if isinstance(node, e.On) else node
    assert isinstance(node, e.Ref | e.On)
    assert isinstance(ref, e.Ref)
    if ref.kind != "input" or not evaluator.context.terms.vocabulary.inputs[ref.name].sheet:
        return NO_TEXT
    lookup, parts = InputLookup(evaluator, node, ref, optional=True), []
    for key, value in lookup.keys_at(frame, 0):
        if value is not None:
            option = (key.options or {}).get(str(value))
            said = option or Text(shown(value, key.type, "ja"), shown(value, key.type, "en"))
            parts.append(Text(f"{key.label('ja')} {said('ja')}", f"{key.label('en')} {said('en')}"))
    if dated := lookup.dated_at(frame):
        by, when = dated
        parts.append(
            Text(f"{when} から", f"from {when}") if by == "date" else Text(f"{when} 分", f"for {when}")
        )
    return Text("、".join(part.ja for part in parts), ", ".join(part.en for part in parts))


def previous_label(evaluator: Evaluator, node: e.Previous) -> Text:
    assert isinstance(node.operand, e.Ref)
    label = label_of(evaluator, node.operand)
    return Text(f"前の請求の{label('ja')}", f"{label('en')} of the previous bill")


def member_label(evaluator: Evaluator, node: e.Aggregate, rows: Frame, position: int) -> Text:
    """One of the rows that an aggregate ranges over."""
    one = rows.picking(np.array([position]))
    if node.debt:
        day = day_text(one.fact(f"{node.alias or PART}.date").values[0])
        return Text(f"{day} の支払", f"Paid on {day}")
    if rows.in_window and node.grain in (DAY, HALF_HOUR):
        date = one.fact(DATES).values[0]
        return Text.same(
            day_text(date) if node.grain == DAY else half_hour_text(date, one.fact(SLOTS).values[0])
        )
    return row_label(evaluator, rows, position)


def row_label(evaluator: Evaluator, rows: Frame, position: int) -> Text:
    """A message names an event as the timeline spells it; a working, which a customer reads, by its label."""
    binding, grain = rows.innermost
    event = evaluator.context.terms.vocabulary.events.get(grain)
    if not event or not event.label:
        return rows.subject(position)
    day = day_text(rows.tables.events[grain].date[rows.row(position, binding, grain)])
    return Text(f"{day} の{event.label('ja')}", f"{event.label('en')} on {day}")
