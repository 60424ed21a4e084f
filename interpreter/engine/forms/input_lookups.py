"""Reads an input, in whichever form it was given, and says what is missing where it has no value."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, SEGMENT
from ...language.model import Edition
from ...language.reads import reads_of
from ...language.syntax import expressions as e
from ...language.vocabulary import Field
from ...timeline.sources import ByOption, Fixed, Keyed, Series, Source
from ...values import dates
from ...values.cells import Array, Cells, both, cell, choose, either, settled, some, take, varies
from ...values.columns import value_at
from ...values.dates import HALF_HOURS
from ...values.exact import ZERO, Exact
from ...values.problems import Place
from ...values.text import NO_TEXT, Text, declared_name
from ...values.types import Scalar, shown
from ..column import KNOWN, NOT_APPLICABLE, Column, faults_only
from ..frames import Frame
from ..interfaces import CauseAndCure, FormEvaluator
from ..reach import reads_behind
from ..wording import named_value
from .arithmetic import whole_numbers

_KEY_TEXT: dict[str, Callable[[int], str]] = {"month": dates.month_text, "date": dates.day_text, "year": str}


class InputLookup:
    """One reading of an input by a formula, in whichever form the input was given.

    `node` is the whole of `price` or of `price on last_day`, and `ref` is the name in it.
    """

    def __init__(self, evaluator: FormEvaluator, node: e.Ref | e.On, ref: e.Ref, optional: bool) -> None:
        self._evaluator = evaluator
        self._node = node
        self._on = node.key if isinstance(node, e.On) else None
        self._ref = ref
        self._optional = optional
        self._vocabulary = evaluator.context.terms.vocabulary
        self._tables = evaluator.context.tables
        self._source = self._tables.facts.inputs.get(ref.name)

    def read(self, frame: Frame) -> Column:
        """The input's value in each row."""
        if self._ref.grain == CONTRACT:  # The formula asks only whether the input is given.
            given = self._given_to_contracts()
            if varies(given):
                given = settled(take(given, frame.rows(CONTRACT)))
            return Column(ZERO, choose(given, KNOWN, NOT_APPLICABLE))
        return self._read_source(self._source, frame)

    def keys_at(self, frame: Frame, position: int) -> list[tuple[Field, Scalar | None]]:
        """The attributes that the input goes by, and what each is in one row."""
        row = frame.one_row(position)
        keys: list[tuple[Field, Scalar | None]] = []
        for name in self._vocabulary.inputs[self._ref.name].attributes:
            field = self._vocabulary.attributes[name]
            column = self._attribute(name, row, self._day(row))
            value = (
                self._vocabulary.scalar(value_at(column.values, 0), field.type)
                if some(column.known)
                else None
            )
            keys.append((field, value))
        return keys

    def dated_at(self, frame: Frame) -> tuple[str, str] | None:
        """What one row's value goes by and the key it stands under, such as `("month", "2025-05")`."""
        source = self._source
        for _, value in self.keys_at(frame, 0):
            if isinstance(source, ByOption):
                source = source.sources.get(str(value))
        if not isinstance(source, Keyed):
            return None
        row = np.searchsorted(source.keys, cell(self._key(source.by, frame).values, 0), "right") - 1
        return source.by, _KEY_TEXT[source.by](int(source.keys[row]))

    def _given_to_contracts(self) -> Cells:
        """A mask of the contracts for which the input is given at all."""
        if isinstance(self._source, Series) and self._source.contracts is not None:
            return self._source.contracts
        return self._source is not None

    def _read_source(self, source: Source | None, frame: Frame) -> Column:
        match source:
            case Fixed():
                return Column(source.value)
            case Keyed():
                return self._read_keyed(source, frame)
            case Series():
                return self._read_series(source, frame)
            case ByOption():
                return self._read_by_option(source, frame)
        return Column(ZERO, self._absence(True, frame, self._tables.facts.inputs_place, frame.subject))

    def _read_keyed(self, source: Keyed, frame: Frame) -> Column:
        key = self._key(source.by, frame)
        wanted = np.atleast_1d(key.values)
        rows = np.searchsorted(source.keys, wanted, "right") - 1
        absent = settled(rows < 0 if source.by == "date" else source.keys.take(rows) != wanted)
        values = source.values.take(rows) if varies(key.values) else Exact.constant(source.values.at(rows[0]))

        def key_text(position: int) -> Text:
            return Text.same(_KEY_TEXT[source.by](cell(key.values, position)))

        status = self._absence(both(absent, key.known), frame, source.place, key_text)
        return Column.derived(values, key).with_status(status)

    def _key(self, by: str, frame: Frame) -> Column:
        """The date, year or month under which each row's value is to be found."""
        if by == "date":
            return self._day(frame)
        if self._on:
            key = self._evaluator.evaluate(self._on, frame)
            if by == "year":
                return whole_numbers(
                    self._evaluator, self._on, frame, key, dates.FIRST_YEAR - 1, dates.LAST_YEAR + 1
                )
            if self._on.type.kind == "month":
                return key
            if not frame.binds(BILL):
                return Column.derived(dates.month_of(key.values), key)
        return frame.read(
            self._evaluator.context.builtin("month"), BILL if self._on else self._ref.binding, BILL
        )

    def _day(self, frame: Frame) -> Column:
        """The day on which a dated value is taken: that of `on`, or the first day of the row."""
        if self._on:
            key = self._evaluator.evaluate(self._on, frame)
            if self._on.type.kind == "month":
                return Column.derived(dates.first_day_of(key.values), key)
            return key
        tables, binding, grain = self._tables, self._ref.binding, self._ref.grain
        if grain in (DAY, HALF_HOUR):
            return Column(tables.days.dates(frame.rows(binding, DAY)))
        first_days = tables.segments.first if grain == SEGMENT else tables.bills.first
        return frame.read(Column(first_days), binding, grain)

    def _read_by_option(self, source: ByOption, frame: Frame) -> Column:
        name = source.attribute or self._vocabulary.inputs[self._ref.name].by
        day = self._day(frame)
        attribute = self._attribute(name, frame, day)

        def unlisted(rows: Frame) -> Column:
            return Column(
                ZERO, self._absence(True, rows, source.place, partial(self._options_text, name, rows))
            )

        column = Column(ZERO)
        for listed, rows in source.rows_by_source(
            attribute.values, attribute.known, frame.size, self._vocabulary
        ):
            column = frame.overlay(column, rows, partial(self._read_source, listed) if listed else unlisted)
        column = Column.derived(column.values, day, column)
        return column.with_basis(attribute.basis).with_status(faults_only(attribute.status))

    def _options_text(self, last_attribute: str, frame: Frame, position: int) -> Text:
        """One row's attributes, up to the one that the input has no value for: `plan B, current 35 A`."""
        attributes = self._vocabulary.inputs[self._ref.name].attributes
        keys = self.keys_at(frame, position)[: attributes.index(last_attribute) + 1]
        _, last_value = keys[-1]
        if last_value is None:
            return Text.of(
                "{name} のない契約", "a contract with no {name}", name=declared_name(last_attribute)
            )
        texts = (
            named_value(declared_name(field.name), Text.same(shown(value, field.type, "en")))
            for field, value in keys
            if value is not None
        )
        return Text.joined(texts, ", ")

    def _attribute(self, name: str, frame: Frame, day: Column) -> Column:
        """An attribute that picks the value. An `as if` replaces it, unless the read is `on` a day."""
        is_supposed = name in self._evaluator.store.supposed and not self._on
        if is_supposed and (segments := self._segments(frame)) is not None:
            value_type = self._vocabulary.attributes[name].type
            ref = e.Ref(self._ref.place, name, "attribute", name, SEGMENT, SEGMENT, type=value_type)
            return self._evaluator.store.read(ref, Frame.of(self._tables, SEGMENT, segments))
        states = self._tables.states
        actual = states.read(name, states.at(self._owners(frame), day.values))
        return Column(actual.values, choose(actual.given, KNOWN, NOT_APPLICABLE))

    def _owners(self, frame: Frame) -> Cells:
        """The contract of each row."""
        return frame.rows(CONTRACT if self._on else self._ref.binding, CONTRACT)

    def _segments(self, frame: Frame) -> Array | None:
        """The segment whose attributes pick each row's value."""
        if self._ref.grain == BILL:
            return frame.first_segments(self._ref.binding)
        return frame.row_numbers(self._ref.binding, SEGMENT)

    def _read_series(self, source: Series, frame: Frame) -> Column:
        binding = self._ref.binding
        whole_days = frame.days if binding == HALF_HOUR else None
        if whole_days:
            keys = self._series_keys(source, whole_days, DAY)
            values, absent = _whole_days_of(source, keys)
        else:
            keys = self._series_keys(source, frame, binding)
            values, absent = half_hours_of(source, keys, frame.row_numbers(binding, HALF_HOUR) % HALF_HOURS)

        def stamp(position: int) -> Text:
            return self._tables.subject(HALF_HOUR, frame.row(position, binding, HALF_HOUR))

        def gap(position: int) -> Place | None:
            key = keys[position // HALF_HOURS if whole_days else position]
            return source.gaps.get(key * HALF_HOURS + frame.row(position, binding, HALF_HOUR) % HALF_HOURS)

        return Column(values, self._absence(settled(absent), frame, source.place, stamp, gap))

    def _series_keys(self, source: Series, frame: Frame, binding: str) -> Array:
        """The key under which the series holds each row's day."""
        keys = self._tables.days.dates(frame.rows(binding, DAY))
        if source.contracts is not None:
            keys = dates.dated_key(
                take(np.arange(len(source.contracts)), frame.rows(binding, CONTRACT)), keys
            )
        return keys

    def _absence(
        self,
        mask: Cells,
        frame: Frame,
        place: Place,
        key_text: Callable[[int], Text],
        blank_cell: Callable[[int], Place | None] = lambda _: None,
    ) -> Cells:
        """The status of rows for which the input has no value: a fault, unless the read is optional.

        `key_text` says what a position looked for, and `blank_cell` where a file has a blank in its place.
        """
        if self._optional:
            return choose(mask, NOT_APPLICABLE, KNOWN)

        def explain(position: int) -> CauseAndCure:
            name = declared_name(self._ref.name)
            cause = Text.of(
                "{name} に、{key} の値がありません。",
                "{name} has no value for {key}.",
                name=name,
                key=key_text(position),
            )
            cure = Text.of(
                "{inputs} の {name} に加えてください。ない値を 0 とはみなしません。",
                "Add it to {name} under `{inputs}`. A missing value is never taken as 0.",
                inputs=declared_name("inputs"),
                name=name,
            )
            cause_opening, cure_opening = self._blank_field(frame, position) or (NO_TEXT, NO_TEXT)
            return Text.joined([cause_opening, cause], "", ""), Text.joined([cure_opening, cure], "", "")

        def locate(position: int) -> Place:
            if self._blank_field(frame, position):
                return self._tables.place(BILL, frame.row(position, BILL))
            return blank_cell(position) or place

        return self._evaluator.fault(mask, frame, self._node, explain, locate if place.file else None)

    def _blank_field(self, frame: Frame, position: int) -> CauseAndCure | None:
        """The field to blame, if the contract has none of this input and it only stands in for that field."""
        if not frame.binds(BILL) or cell(self._given_to_contracts(), frame.row(position, BILL, CONTRACT)):
            return None
        return _blame_blank_field(self._evaluator, self._ref, frame.row(position, BILL))


def half_hours_of(source: Series, keys: Array, slots: Array) -> tuple[Exact, Cells]:
    """The series at one half hour of each of these days, and a mask of those that it lacks."""
    if not len(source.keys):
        return ZERO, True
    rows, lacks_day = _find_days(source, keys)
    cells = rows * HALF_HOURS + slots
    return source.values.take(cells), either(lacks_day, take(source.missing, cells))


def _whole_days_of(source: Series, keys: Array) -> tuple[Exact, Cells]:
    """The series at all 48 half hours of each of these days, and a mask of those that it lacks."""
    first = int(np.searchsorted(source.keys, keys[0]))
    if np.array_equal(source.keys[first : first + len(keys)], keys):
        stretch = slice(first * HALF_HOURS, (first + len(keys)) * HALF_HOURS)  # A view: nothing is copied.
        return source.values.sliced(stretch), source.missing[stretch] if varies(
            source.missing
        ) else source.missing
    if not len(source.keys):
        return ZERO, True
    rows, lacks_day = _find_days(source, keys)
    cells = (rows[:, None] * HALF_HOURS + np.arange(HALF_HOURS)).ravel()
    if varies(lacks_day):
        lacks_day = np.repeat(lacks_day, HALF_HOURS)
    return source.values.take(cells), either(lacks_day, take(source.missing, cells))


def _find_days(source: Series, keys: Array) -> tuple[Array, Cells]:
    """The position of each day in a series, and a mask of the days that it lacks, which get another's."""
    rows = np.minimum(np.searchsorted(source.keys, keys), len(source.keys) - 1)
    return rows, settled(source.keys.take(rows) != keys)


def _blame_blank_field(evaluator: FormEvaluator, read: e.Ref, bill: int) -> CauseAndCure | None:
    """The opening words of a cause and a cure, if a field of the bill's reading would have spared this read.

    In `meter_read.usage or else (sum over half_hours of …)`, a blank usage is a likelier slip than no series.
    """
    tables, vocabulary = evaluator.context.tables, evaluator.context.terms.vocabulary
    for qualified_name in _fields_stood_in_for(evaluator.edition, read):
        event, name = qualified_name.split(".")
        rows, is_closed_by_it = tables.closing_events(event)
        given = tables.events[event].column(vocabulary.events[event].fields[name]).given
        if cell(is_closed_by_it, bill) and not cell(given, bill if rows is None else int(rows[bill])):
            cause = Text.of(
                "{bill}に {field} がありません。代わりの ",
                "{field} is needed, but {bill} has none. In its place, ",
                bill=tables.subject(BILL, bill),
                field=declared_name(qualified_name),
            )
            cure = Text.of(
                "{event} に {field} を書いてください。または、",
                "Give {field} in the {event}. Or: ",
                event=declared_name(event),
                field=declared_name(name),
            )
            return cause, cure
    return None


def _fields_stood_in_for(edition: Edition, read: e.Ref) -> Iterator[str]:
    """The fields on the left of an `or else` whose right side comes to this read, perhaps through figures."""
    nodes = (node for provision in edition.provisions for node in e.walk(provision.statement))
    for node in nodes:
        if not (isinstance(node, e.Binary) and node.operator == "or else" and isinstance(node.left, e.Ref)):
            continue
        field = node.left
        may_be_blank = (field.kind, field.grain) == ("field", BILL) and not field.name.endswith(
            (".date", ".order")
        )
        if may_be_blank and _leads_to(edition, node.right, read):
            yield field.name


def _leads_to(edition: Edition, formula: e.Expression, read: e.Ref) -> bool:
    return any(ref is read for reads in reads_behind(edition, reads_of(formula)) for ref in reads.refs)
