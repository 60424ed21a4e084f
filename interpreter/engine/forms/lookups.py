"""Reads a name: a figure, a field of an event, an attribute of the contract, an input or a built-in fact."""

from functools import partial
from typing import assert_never

import numpy as np
from attrs import evolve

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, PARTS, SEGMENT
from ...language.syntax import expressions as e
from ...language.vocabulary import Event
from ...timeline.facts import EventTable, FieldColumn
from ...timeline.states import StateRows
from ...values.cells import Cells, both, cell, choose, compose, negate, settled, take
from ...values.columns import blank, value_at
from ...values.dates import HALF_HOURS, day_text
from ...values.exact import Exact
from ...values.problems import Place
from ...values.text import Text, declared_name
from ...values.types import Type, shown
from ..column import KNOWN, NOT_APPLICABLE, Column
from ..frames import Frame
from ..interfaces import CauseAndCure, FormEvaluator
from .calendar_lookups import hours_of_slots, read_in_window
from .input_lookups import InputLookup

_ANY_DAY = Column(0)


def read(evaluator: FormEvaluator, node: e.Ref | e.On, frame: Frame, optional: bool = False) -> Column:
    """The value of a name. A fact that was not given is a fault or, if it is optional, does not apply."""
    ref = node.subject if isinstance(node, e.On) else node
    assert isinstance(ref, e.Ref)
    context = evaluator.context
    if frame.in_window and node is ref and ref.binding in (DAY, HALF_HOUR) and ref.kind != "so_far":
        return read_in_window(evaluator, ref, frame, optional)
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


def previous(evaluator: FormEvaluator, node: e.Previous, frame: Frame) -> Column:
    """The value of a name `of the previous bill`. It does not apply to a contract's first bill."""
    ref = node.operand
    assert isinstance(ref, e.Ref)

    def of_the_bill_before(rows: Frame) -> Column:
        earlier = Frame.of(rows.tables, BILL, rows.row_numbers(ref.binding, BILL) - 1)
        return evaluator.evaluate(evolve(ref, binding=BILL), earlier)

    bills, owners = frame.row_numbers(ref.binding, BILL), frame.tables.bills.contract
    has_previous = settled((bills > 0) & (owners[bills - 1] == owners[bills]))
    return frame.overlay(Column.not_applicable(node.type), has_previous, of_the_bill_before)


def is_supposed(evaluator: FormEvaluator, ref: e.Ref) -> bool:
    """Whether an `as if` replaces what this name reads."""
    only_asks_if_given = ref.kind == "input" and ref.grain == CONTRACT
    return ref.name in evaluator.store.supposed and not only_asks_if_given


def shown_at(evaluator: FormEvaluator, value_type: Type, column: Column, position: int) -> Text:
    """One row's value as a message shows it, or a dash if it has none."""
    if cell(column.status, position) != KNOWN:
        return Text.same("—")
    value = evaluator.context.terms.vocabulary.scalar(value_at(column.values, position), value_type)
    return Text(shown(value, value_type, "ja"), shown(value, value_type, "en"))


def place_of(node: e.Expression, frame: Frame, position: int) -> Place:
    """Where the timeline gives this value, as nearly as can be told."""
    tables = frame.tables
    if isinstance(node, e.Ref) and node.kind == "attribute":
        contract, segment = (frame.row(position, node.binding, grain) for grain in (CONTRACT, SEGMENT))
        return tables.states.place_of(node.name, contract, tables.segments.first[segment])
    if isinstance(node, e.Ref) and node.kind == "field":
        return tables.place(node.grain, frame.row(position, node.binding, node.grain))
    return frame.place(position)


def _builtin(evaluator: FormEvaluator, ref: e.Ref, frame: Frame) -> Column:
    if ref.name == "next_edition_day":
        following = evaluator.context.terms.editions[evaluator.store.position + 1 :]
        return Column(following[0].effective) if following else Column.not_applicable(ref.type)
    if ref.grain == PARTS:
        return frame.fact(f"{ref.binding}.{ref.name.partition('.')[2]}")
    if ref.grain == HALF_HOUR:
        return hours_of_slots(frame.row_numbers(ref.binding, HALF_HOUR) % HALF_HOURS)
    if ref.name == "day.date":
        return Column(frame.tables.days.dates(frame.rows(ref.binding, DAY)))
    return frame.read(evaluator.context.builtin(ref.name), ref.binding, ref.grain)


def _field(evaluator: FormEvaluator, ref: e.Ref, frame: Frame, optional: bool) -> Column:
    """A field of the event in hand or, in a rule for each bill, of the event that closes the bill."""
    event, name = ref.name.split(".")
    column = _event_column(frame.tables.events[event], evaluator.context.terms.vocabulary.events[event], name)
    rows = frame.rows(ref.binding, ref.grain)
    has_event: Cells = True
    if ref.grain == BILL:
        closing, is_closed_by_it = frame.tables.closing_events(event)
        has_event = take(is_closed_by_it, rows)
        rows = compose(closing, rows)
    column = FieldColumn(blank(ref.type), False) if has_event is False else column.take(rows)
    absent = negate(settled(both(column.given, has_event)))
    if optional:
        return Column(column.values, choose(absent, NOT_APPLICABLE, KNOWN))

    def explain(position: int) -> CauseAndCure:
        cause = Text.of(
            "{subject} に {field} がありません。",
            "{field} is needed, but {subject} has none.",
            subject=frame.tables.subject(ref.grain, frame.row(position, ref.binding, ref.grain)),
            field=declared_name(ref.name if ref.grain == BILL else name),
        )
        cure = Text.of(
            "{event} に {field} を書いてください。",
            "Give {field} in the {event}.",
            event=declared_name(event),
            field=declared_name(name),
        )
        return cause, cure

    return Column(column.values, evaluator.fault(absent, frame, ref, explain, partial(place_of, ref, frame)))


def _event_column(table: EventTable, event: Event, name: str) -> FieldColumn:
    """A declared field over a whole table of events, or the `date` or `order` that every event has."""
    if name == "date":
        return FieldColumn(table.date, True)
    if name == "order":
        first_of_contract = np.searchsorted(table.contract, table.contract)
        return FieldColumn(Exact(np.arange(len(table)) - first_of_contract + 1), True)
    return table.column(event.fields[name])


def _attribute(
    evaluator: FormEvaluator, node: e.Ref | e.On, ref: e.Ref, frame: Frame, optional: bool
) -> Column:
    """An attribute of the contract: in the row's segment, or `on` a day."""
    tables = frame.tables
    on_day = node.key if isinstance(node, e.On) else None
    if on_day is None:
        binding, day = ref.binding, _ANY_DAY
        segments, of_segments = frame.rows(binding, SEGMENT), tables.segment_states
        state = StateRows(compose(of_segments.rows, segments), take(of_segments.found, segments))
    else:
        binding, day = CONTRACT, _day_of_state(evaluator, on_day, frame)
        state = tables.states.at(frame.rows(CONTRACT), day.values)
    column = tables.states.read(ref.name, state)
    absent = both(negate(settled(column.given)), day.known)
    result = Column.derived(column.values, day)
    if optional:
        return result.with_status(choose(absent, NOT_APPLICABLE, KNOWN))

    def day_at(position: int) -> int:
        if on_day is None:
            return int(tables.segments.first[frame.row(position, binding, SEGMENT)])
        return int(cell(evaluator.evaluate(on_day, frame.one_row(position)).values, 0))

    def explain(position: int) -> CauseAndCure:
        return _no_attribute(ref.name, day_at(position))

    def locate(position: int) -> Place:
        return tables.states.place_of(ref.name, frame.row(position, binding, CONTRACT), day_at(position))

    return result.with_status(evaluator.fault(absent, frame, node, explain, locate))


def _day_of_state(evaluator: FormEvaluator, day: e.Expression, frame: Frame) -> Column:
    """The day after `on`. It is left uncomputed where it could change neither the answer nor a citation."""
    cannot_fail = isinstance(day, e.Ref) and (day.kind, day.grain) == ("builtin", BILL)
    if cannot_fail and frame.tables.states.one_each and not evaluator.basis_bits.traced:
        return _ANY_DAY
    return evaluator.evaluate(day, frame)


def _no_attribute(name: str, day: int) -> CauseAndCure:
    attribute = declared_name(name)
    cause = Text.of(
        "{day} の時点で、契約に {attribute} がありません。",
        "{attribute} is needed, but the contract has none on {day}.",
        day=day_text(day),
        attribute=attribute,
    )
    cure = Text.of(
        "契約の開始か変更の出来事に {attribute} を書いてください。",
        "Give {attribute} in the event that starts or changes the contract.",
        attribute=attribute,
    )
    return cause, cure
