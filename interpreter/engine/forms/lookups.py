"""Reads a name: a figure, a field of an event, an attribute of the contract, an input or a built-in fact."""

from typing import TYPE_CHECKING, assert_never

import numpy as np

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, PARTS, SEGMENT
from ...language.syntax import expressions as e
from ...timeline.facts import FieldColumn
from ...values.cells import both, cell, choose, compose, negate, settled, take
from ...values.columns import blank, value_at
from ...values.dates import HALF_HOURS, day_text
from ...values.exact import Exact
from ...values.problems import Place
from ...values.text import Text, declared_name
from ...values.types import Type, shown
from ..builtins import builtin_column, event_order
from ..column import KNOWN, NOT_APPLICABLE, Column
from ..frames import Frame
from . import calendar_lookups
from .input_lookups import InputLookup

if TYPE_CHECKING:
    from ..evaluator import Evaluator


def read(evaluator: "Evaluator", node: e.Ref | e.On, frame: Frame, optional: bool = False) -> Column:
    """A fact that was not given is a fault or, if it is optional here, does not apply."""
    ref = node.subject if isinstance(node, e.On) else node
    assert isinstance(ref, e.Ref)
    context = evaluator.context
    if frame.in_window and node is ref and ref.binding in (DAY, HALF_HOUR) and ref.kind != "so_far":
        return calendar_lookups.read(evaluator, ref, frame, optional)
    if ref.kind != "so_far" and node is ref and is_supposed(evaluator, ref):
        return evaluator.store.read(ref, frame)
    match ref.kind:
        case "so_far":
            return frame.value_so_far()
        case "figure":
            return evaluator.store.read(ref, frame)
        case "reading":
            choice = context.readings.get(ref.name) or evaluator.edition.readings[ref.name].default
            return Column(context.terms.vocabulary.codes[choice], basis=context.basis_bits.of(ref.name))
        case "builtin":
            return _builtin(evaluator, ref, frame)
        case "field":
            return _field(evaluator, ref, frame, optional)
        case "attribute":
            return _attribute(evaluator, node, ref, frame, optional)
        case "input":
            return InputLookup(evaluator, node, ref, optional).read(frame)
        case _:
            assert_never(ref.kind)


def is_supposed(evaluator: "Evaluator", ref: e.Ref) -> bool:
    only_asks_if_given = ref.kind == "input" and ref.grain == CONTRACT
    return ref.name in evaluator.store.assumptions.supposed and not only_asks_if_given


def shown_at(evaluator: "Evaluator", of: Type, column: Column, position: int) -> Text:
    if cell(column.status, position) != KNOWN:
        return Text.same("—")
    value = evaluator.context.terms.vocabulary.scalar(value_at(column.values, position), of)
    return Text(shown(value, of, "ja"), shown(value, of, "en"))


def place_of(node: e.Expression, frame: Frame, position: int) -> Place:
    """Where the timeline gives this value, as nearly as can be told."""
    tables = frame.tables
    if isinstance(node, e.Ref) and node.kind == "attribute":
        contract, segment = (frame.row(position, node.binding, grain) for grain in (CONTRACT, SEGMENT))
        return tables.states.place_of(node.name, contract, tables.segments.first[segment])
    if isinstance(node, e.Ref) and node.kind == "field":
        return tables.place(node.grain, frame.row(position, node.binding, node.grain))
    return frame.place(position)


def _builtin(evaluator: "Evaluator", ref: e.Ref, frame: Frame) -> Column:
    if ref.name == "next_edition_day":
        following = evaluator.context.terms.editions[evaluator.store.position + 1 :]
        return Column(following[0].effective) if following else Column.not_applicable(ref.type)
    if ref.grain == PARTS:
        return frame.fact(f"{ref.binding}.{ref.name.partition('.')[2]}")
    if ref.grain == HALF_HOUR:
        rows = frame.rows(ref.binding, HALF_HOUR)
        return Column(Exact((np.arange(frame.size) if rows is None else rows) % HALF_HOURS, 2, HALF_HOURS))
    if ref.name == "day.date":
        return Column(frame.tables.days.dates(frame.rows(ref.binding, DAY)))
    return frame.read(builtin_column(evaluator.context, ref.name), ref.binding, ref.grain)


def _field(evaluator: "Evaluator", ref: e.Ref, frame: Frame, optional: bool) -> Column:
    event, name = ref.name.split(".")
    table = frame.tables.events[event]
    if name in ("date", "order"):
        column = FieldColumn(
            table.date if name == "date" else event_order(evaluator.context, event).values, True
        )
    else:
        column = table.column(evaluator.context.terms.vocabulary.events[event].fields[name])
    rows, closed = frame.rows(ref.binding, ref.grain), True
    if ref.grain == BILL:
        closing, closed = frame.tables.closing_events(event)
        rows, closed = compose(closing, rows), take(closed, rows)
    column = column.take(rows) if closed is not False else FieldColumn(blank(ref.type), False)
    absent = negate(settled(both(column.given, closed)))
    if optional:
        return Column(column.values, choose(absent, NOT_APPLICABLE, KNOWN))

    def explain(position: int) -> tuple[Text, Text]:
        whose = frame.tables.subject(ref.grain, frame.row(position, ref.binding, ref.grain))
        what = ref.name if ref.grain == BILL else name
        cause = Text.of(
            "{whose} に {field} がありません。",
            "{field} is needed, but {whose} has none.",
            whose=whose,
            field=declared_name(what),
        )
        return cause, Text.of(
            "{event} に {field} を書いてください。",
            "Give {field} in the {event}.",
            event=declared_name(event),
            field=declared_name(name),
        )

    return Column(
        column.values, evaluator.fault(absent, frame, ref, explain, lambda at: place_of(ref, frame, at))
    )


def _attribute(
    evaluator: "Evaluator", node: e.Ref | e.On, ref: e.Ref, frame: Frame, optional: bool
) -> Column:
    tables, key = frame.tables, node.key if isinstance(node, e.On) else None
    binding, day = CONTRACT if key else ref.binding, Column(0)
    if key is None:
        segments, (states, found) = frame.rows(binding, SEGMENT), tables.segment_states
        state = compose(states, segments), take(found, segments)
    else:
        # Where no contract ever changes, a day of the bill cannot alter the answer, though it may be cited.
        is_of_bill = isinstance(key, e.Ref) and (key.kind, key.grain) == ("builtin", BILL)
        if evaluator.basis_bits.traced or not (tables.states.one_each and is_of_bill):
            day = evaluator.evaluate(key, frame)
        state = tables.states.at(frame.rows(CONTRACT), day.values)
    column = tables.states.read(ref.name, state)
    absent = both(negate(settled(column.given)), day.known)

    def day_at(position: int) -> int:
        if key is None:
            return int(tables.segments.first[frame.row(position, binding, SEGMENT)])
        return int(cell(evaluator.evaluate(key, frame.picking(np.array([position]))).values, 0))

    def explain(position: int) -> tuple[Text, Text]:
        when = day_text(day_at(position))
        cause = Text.of(
            "{when} の時点で、契約に {attribute} がありません。",
            "{attribute} is needed, but the contract has none on {when}.",
            when=when,
            attribute=declared_name(ref.name),
        )
        return cause, Text.of(
            "契約の開始か変更の出来事に {attribute} を書いてください。",
            "Give {attribute} in the event that starts or changes the contract.",
            attribute=declared_name(ref.name),
        )

    def locate(position: int) -> Place:
        return tables.states.place_of(ref.name, frame.row(position, binding, CONTRACT), day_at(position))

    status = (
        choose(absent, NOT_APPLICABLE, KNOWN)
        if optional
        else evaluator.fault(absent, frame, node, explain, locate)
    )
    return Column.derived(column.values, day).with_status(status)
