"""Reads an input, in whichever form it was given."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, SEGMENT
from ...language.syntax import expressions as e
from ...language.vocabulary import Field
from ...timeline.facts import FieldColumn
from ...timeline.sources import ByOption, Fixed, Keyed, Series, Source
from ...values import dates
from ...values.cells import Array, Cells, both, cell, choose, either, settled, some, take, varies
from ...values.columns import value_at
from ...values.dates import HALF_HOURS
from ...values.exact import ZERO, Exact
from ...values.problems import Place
from ...values.text import NO_TEXT, Text, declared_name
from ...values.types import Scalar, shown
from ..builtins import builtin_column
from ..column import KNOWN, NOT_APPLICABLE, Column, faults_only
from ..frames import Frame
from ..wording import named_value
from .arithmetic import whole_numbers
from .input_keys import by_source, first_segments
from .stand_ins import blank_field

if TYPE_CHECKING:
    from ..evaluator import Evaluator

_KEY_TEXT: dict[str, Callable[[int], str]] = {"month": dates.month_text, "date": dates.day_text, "year": str}


class InputLookup:
    """One reading of an input by a formula, in whichever form the input was given."""

    def __init__(self, evaluator: "Evaluator", node: e.Ref | e.On, ref: e.Ref, optional: bool) -> None:
        self._evaluator, self._node, self._ref, self._optional = evaluator, node, ref, optional
        self._vocabulary, self._tables = evaluator.context.terms.vocabulary, evaluator.context.tables

    def read(self, frame: Frame) -> Column:
        source = self._tables.facts.inputs.get(self._ref.name)
        if self._ref.grain == CONTRACT:
            by_contract = source.contracts if isinstance(source, Series) else None
            given = source is not None if by_contract is None else take(by_contract, frame.rows(CONTRACT))
            return Column(ZERO, choose(settled(given), KNOWN, NOT_APPLICABLE))
        return self._from(source, frame)

    def _from(self, source: Source | None, frame: Frame) -> Column:
        match source:
            case Fixed():
                return Column(source.value)
            case Keyed():
                return self._keyed(source, frame)
            case Series():
                return self._series(source, frame)
            case ByOption():
                return self._by_option(source, frame)
        return Column(ZERO, self._absent(True, frame, self._tables.facts.inputs_place, frame.subject))

    def _absent(
        self,
        mask: Cells,
        frame: Frame,
        place: Place,
        key: Callable[[int], Text],
        cell_of: Callable[[int], Place | None] = lambda _: None,
    ) -> Cells:
        if self._optional:
            return choose(mask, NOT_APPLICABLE, KNOWN)

        def explain(position: int) -> tuple[Text, Text]:
            name, when = self._ref.name, key(position)
            cause, cure = self._blank_field(frame, position) or (NO_TEXT, NO_TEXT)
            return (
                Text.of(
                    "{cause}{name} に、{when} の値がありません。",
                    "{cause}{name} has no value for {when}.",
                    cause=cause,
                    name=declared_name(name),
                    when=when,
                ),
                Text.of(
                    "{cure}{inputs} の {name} に加えてください。ない値を 0 とはみなしません。",
                    "{cure}Add it to {name} under `{inputs}`. A missing value is never taken as 0.",
                    inputs=declared_name("inputs"),
                    cure=cure,
                    name=declared_name(name),
                ),
            )

        def locate(position: int) -> Place:
            if self._blank_field(frame, position):
                return self._tables.place(BILL, frame.row(position, BILL))
            return cell_of(position) or place

        return self._evaluator.fault(mask, frame, self._node, explain, locate if place.file else None)

    def _blank_field(self, frame: Frame, position: int) -> tuple[Text, Text] | None:
        """Where a contract has none of this input, the likelier slip is the field that it stands in for."""
        if not frame.binds(BILL):
            return None
        source = self._tables.facts.inputs.get(self._ref.name)
        if isinstance(source, Series) and source.contracts is not None:
            is_given = bool(source.contracts[frame.row(position, BILL, CONTRACT)])
        else:
            is_given = source is not None
        return None if is_given else blank_field(self._evaluator, self._ref, frame.row(position, BILL))

    def _day(self, frame: Frame) -> Column:
        """The day on which a dated value is taken: that of `on`, or the first day of the row."""
        if isinstance(self._node, e.On):
            key = self._evaluator.evaluate(self._node.key, frame)
            return (
                Column.derived(dates.first_day_of(key.values), key)
                if self._node.key.type.kind == "month"
                else key
            )
        grain = DAY if self._ref.grain == HALF_HOUR else self._ref.grain
        tables = self._tables
        if grain == DAY:
            return Column(tables.days.dates(frame.rows(self._ref.binding, DAY)))
        days = (tables.segments if grain == SEGMENT else tables.bills).first
        return frame.read(Column(days), self._ref.binding, grain)

    def _key(self, by: str, frame: Frame) -> Column:
        if by == "date":
            return self._day(frame)
        if isinstance(node := self._node, e.On):
            key = self._evaluator.evaluate(node.key, frame)
            if by == "year":
                return whole_numbers(
                    self._evaluator, node.key, frame, key, dates.FIRST_YEAR - 1, dates.LAST_YEAR + 1
                )
            if node.key.type.kind == "month":
                return key
            if not frame.binds(BILL):
                return Column.derived(dates.month_of(key.values), key)
        return frame.read(
            builtin_column(self._evaluator.context, "month"),
            BILL if node is not self._ref else self._ref.binding,
            BILL,
        )

    def _keyed(self, source: Keyed, frame: Frame) -> Column:
        key = self._key(source.by, frame)
        wanted = np.atleast_1d(key.values)
        rows = np.searchsorted(source.keys, wanted, "right") - 1
        absent = settled(rows < 0 if source.by == "date" else source.keys.take(rows) != wanted)
        values = source.values.take(rows) if varies(key.values) else Exact.constant(source.values.at(rows[0]))

        def text(position: int) -> Text:
            return Text.same(_KEY_TEXT[source.by](cell(key.values, position)))

        return Column.derived(values, key).with_status(
            self._absent(both(absent, key.known), frame, source.place, text)
        )

    def _owners(self, frame: Frame) -> Cells:
        return frame.rows(self._ref.binding if self._node is self._ref else CONTRACT, CONTRACT)

    def _attribute(self, name: str, frame: Frame, day: Column) -> Column:
        """As it is supposed to be, unless the input is read `on` a day."""
        is_supposed = name in self._evaluator.store.assumptions.supposed and self._node is self._ref
        if is_supposed and (segments := self._segments(frame)) is not None:
            of = self._vocabulary.attributes[name].type
            ref = e.Ref(self._ref.place, name, "attribute", name, SEGMENT, SEGMENT, type=of)
            return self._evaluator.store.read(ref, Frame.of(self._tables, SEGMENT, segments))
        true = self._tables.states.read(name, self._tables.states.at(self._owners(frame), day.values))
        return Column(true.values, choose(true.given, KNOWN, NOT_APPLICABLE))

    def _segments(self, frame: Frame) -> Array | None:
        """For each row, the segment whose attributes pick its value."""
        if self._ref.grain == BILL:
            return first_segments(frame, self._ref.binding)
        return frame.row_numbers(self._ref.binding, SEGMENT)

    def _by_option(self, source: ByOption, frame: Frame) -> Column:
        declared, day = self._vocabulary.inputs[self._ref.name], self._day(frame)
        name = source.attribute or declared.by

        def which(rows: Frame, position: int) -> Text:
            keys = self.keys_at(rows, position)[: declared.attributes.index(name) + 1]
            if keys[-1][1] is None:
                return Text.of("{name} のない契約", "a contract with no {name}", name=declared_name(name))
            texts = (
                named_value(declared_name(key.name), Text.same(shown(value, key.type, "en")))
                for key, value in keys
                if value is not None
            )
            return Text.joined(texts, ", ")

        def unlisted(rows: Frame) -> Column:
            return Column(ZERO, self._absent(True, rows, source.place, partial(which, rows)))

        column, attribute = Column(ZERO), self._attribute(name, frame, day)
        for listed, rows in by_source(
            source, FieldColumn(attribute.values, attribute.known), frame.size, self._vocabulary
        ):
            column = frame.overlay(column, rows, partial(self._from, listed) if listed else unlisted)
        return (
            Column.derived(column.values, day, column)
            .with_basis(attribute.basis)
            .with_status(faults_only(attribute.status))
        )

    def keys_at(self, frame: Frame, position: int) -> list[tuple[Field, Scalar | None]]:
        """The attributes that the input goes by, and what each is in one row."""
        one, keys = frame.picking(np.array([position])), list[tuple[Field, Scalar | None]]()
        for name in self._vocabulary.inputs[self._ref.name].attributes:
            field, column = self._vocabulary.attributes[name], self._attribute(name, one, self._day(one))
            value = (
                self._vocabulary.scalar(value_at(column.values, 0), field.type)
                if some(column.known)
                else None
            )
            keys.append((field, value))
        return keys

    def dated_at(self, frame: Frame) -> tuple[str, str] | None:
        """For one row: whether its value goes by date or by month, and the key that it stands under."""
        source = self._tables.facts.inputs.get(self._ref.name)
        for _, value in self.keys_at(frame, 0):
            source = source.sources.get(str(value)) if isinstance(source, ByOption) else source
        if not isinstance(source, Keyed):
            return None
        row = np.searchsorted(source.keys, cell(self._key(source.by, frame).values, 0), "right") - 1
        return source.by, _KEY_TEXT[source.by](int(source.keys[row]))

    def _series(self, source: Series, frame: Frame) -> Column:
        binding = self._ref.binding
        whole_days = frame.days if binding == HALF_HOUR else None
        days, by = (whole_days, DAY) if whole_days else (frame, binding)
        keys = self._tables.days.dates(days.rows(by, DAY))
        if source.contracts is not None:
            keys = dates.dated_key(take(np.arange(len(source.contracts)), days.rows(by, CONTRACT)), keys)
        first = int(np.searchsorted(source.keys, keys[0]))
        if whole_days and np.array_equal(source.keys[first : first + len(keys)], keys):
            cells = slice(first * HALF_HOURS, (first + len(keys)) * HALF_HOURS)  # A view: nothing is copied.
            values, absent = (
                source.values.sliced(cells),
                source.missing[cells] if varies(source.missing) else source.missing,
            )
        elif len(source.keys):
            rows = np.minimum(np.searchsorted(source.keys, keys), len(source.keys) - 1)
            no_day = settled(source.keys.take(rows) != keys)
            if whole_days:
                index: Array = (rows[:, None] * HALF_HOURS + np.arange(HALF_HOURS)).ravel()
                no_day = np.repeat(no_day, HALF_HOURS) if varies(no_day) else no_day
            else:
                slots = frame.rows(binding, HALF_HOUR)
                index = rows * HALF_HOURS + (np.arange(frame.size) if slots is None else slots) % HALF_HOURS
            values, absent = source.values.take(index), either(no_day, take(source.missing, index))
        else:
            values, absent = ZERO, True

        def stamp(position: int) -> Text:
            return self._tables.subject(HALF_HOUR, frame.row(position, binding, HALF_HOUR))

        def gap(position: int) -> Place | None:
            key = keys[position // HALF_HOURS if whole_days else position]
            return source.gaps.get(key * HALF_HOURS + frame.row(position, binding, HALF_HOUR) % HALF_HOURS)

        return Column(values, self._absent(settled(absent), frame, source.place, stamp, gap))
