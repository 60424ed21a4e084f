"""A table of half-hour usage: a row for each contract and day (wide), or for each half hour (long)."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from attrs import evolve, frozen

from ...files.names import excerpt
from ...files.written_numbers import is_gap
from ...language.vocabulary import Field, Vocabulary
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ...values.text import Text
from ...values.units import parse_unit
from ..grids import Row
from ..input_files.column_units import unit_of
from ..input_files.request import Request
from ..input_files.titled_grids import Table
from ..input_files.value_columns import option_columns
from ..moments import Side
from ..stamps import slot_columns
from . import titles
from .blocks import Block
from .contract_rows import ContractRows, Rows
from .distinct_texts import DistinctTexts, as_numpy
from .events import DAYS
from .packed_numbers import PackedNumbers
from .screening import Screening
from .time_columns import ASK, TIME, Stamp, date_column, is_sound, time_columns
from .values import ValueReader

WHOLE_DAYS, HALF_HOUR_ROWS = "whole days", "half hours"
"""The groups of `ContractRows`. A row of the first has 48 values, and a row of the second has one."""
NUMBER, VALUE = "half hour number", "half hour value"


@frozen(eq=False)
class StampedRows(ContractRows):
    """Rows of usage whose time stamps are not yet settled.

    Its half hours are still positions in `stamps`, each of which has the place of its first row.
    """

    stamps: Mapping[Stamp, Place] = {}

    def timed(self, half_hours: Mapping[Stamp, int]) -> ContractRows:
        numbers, groups = (
            PackedNumbers.of(np.array([half_hours[stamp] for stamp in self.stamps], np.int64)),
            {},
        )
        for name, rows in self.groups.items():
            groups[name] = Rows(rows.owner, {**rows.columns, NUMBER: numbers[rows.columns[NUMBER].numbers]})
        return ContractRows(self.ids, groups, self.faults)


def likeness(row: Row) -> int:
    return titles.likeness(row, titles.CONTRACT, (*titles.DATE, *TIME))


class UsageLayout:
    """The columns of a table of half-hourly usage, and their reader."""

    def __init__(self, head: Table, field: Field, vocabulary: Vocabulary, side: Side | None) -> None:
        self._head = head
        self._contract = titles.required_column(head, titles.CONTRACT)
        request = Request(field, {}, units=vocabulary.units)
        self._slots = slot_columns(head.titles, partial(head.place, head.header), side, ASK) or {}
        others = [at for at in range(len(head.titles)) if at != self._contract and at not in self._slots]
        self.times = None if self._slots else time_columns(head, others, side)
        self._keys = self.times.columns if self.times else [date_column(head, others)]
        with titles.cured_by(_title_it(field)):
            self._values = sorted(self._slots, key=self._slots.__getitem__) or self._value_column(request)
            unit = unit_of(head, self._values[0], request)
        self._reader, self._unit = ValueReader(field, unit, vocabulary.units), unit or field.unit_text

    def _value_column(self, request: Request) -> list[int]:
        taken = [self._contract, *self._keys]
        if len(others := [at for at in range(len(self._head.titles)) if at not in taken]) == 1:
            return others
        return [option_columns(evolve(self._head, rows=()), self._head.rows, taken, request)[0].column]

    def read(self, block: Block) -> ContractRows:
        screening = Screening(block, self._head, self._contract)
        for column in titles.columns_titled(self._head.titles, titles.UNIT):
            texts, own = screening.texts(column), parse_unit(self._unit)
            other = texts.each([bool(text) and parse_unit(text) != own for text in texts.listed], bool)
            screening.reject(np.flatnonzero(other), partial(self._other_unit, screening, column))
        return self._wide(screening) if self._slots else self._long(screening)

    def _other_unit(self, screening: Screening, column: int, row: int) -> None:
        unit = excerpt(screening.texts(column).at(row))
        cause = Text(
            f"この行は {unit} ですが、表は {self._unit} です。",
            f"This row is in {unit}, but the table is in {self._unit}.",
        )
        raise refusal(screening.place(row, column), cause, Text("そろえてください。", "Use one unit."))

    def _wide(self, screening: Screening) -> ContractRows:
        days = DAYS.read(screening.texts(self._keys[0]))
        screening.set_aside(undated := np.flatnonzero(~days.mask), self._keys)
        screening.reject_unread(undated, self._keys[0], DAYS)
        values, rows = self._read_values(screening), np.arange(len(screening.block))
        slots = sorted(self._slots.values())
        if slots == list(range(HALF_HOURS)):
            return screening.contract_rows(
                {WHOLE_DAYS: (rows, {NUMBER: PackedNumbers.of(days.wide * HALF_HOURS), VALUE: values})}
            )
        numbers = PackedNumbers.of((days.wide[:, None] * HALF_HOURS + slots).ravel())
        return screening.contract_rows(
            {HALF_HOUR_ROWS: (rows.repeat(len(slots)), {NUMBER: numbers, VALUE: values.flat()})}
        )

    def _long(self, screening: Screening) -> ContractRows:
        times = self.times
        assert times
        codes, first_rows, stamps = _distinct_rows([screening.texts(column) for column in self._keys])
        sound = np.array([is_sound(times, stamp) for stamp in stamps], bool)
        screening.set_aside(untimed := np.flatnonzero(~sound.take(codes)), self._keys)
        screening.reject(untimed, lambda row: times.check(stamps[codes[row]], screening.place(row)))
        columns = {
            NUMBER: PackedNumbers.of((np.cumsum(sound) - 1).take(codes)),
            VALUE: self._read_values(screening).flat(),
        }
        typed = screening.contract_rows({HALF_HOUR_ROWS: (np.arange(len(codes)), columns)})
        places = {stamps[at]: screening.place(first_rows[at], times.start) for at in np.flatnonzero(sound)}
        return StampedRows(typed.ids, typed.groups, typed.faults, places)

    def _read_values(self, screening: Screening) -> PackedNumbers:
        """A row of values for each row. A gap is not given, and is harmless outside a billed period."""
        columns = [screening.block.columns[column] for column in self._values]
        if numbers := self._reader.read_numbers(columns):
            return numbers
        texts = screening.texts_of(self._values)
        codes = np.ascontiguousarray(texts.codes.reshape(len(columns), -1).T)
        distinct = self._reader.read(DistinctTexts(np.arange(len(texts.distinct)), texts.distinct))
        if (unread := ~distinct.mask).any():
            unread[unread] = [not is_gap(text) for text in texts.distinct.filter(unread).to_pylist()]
            for column, cells in zip(self._values, codes.T, strict=True) if unread.any() else ():
                screening.reject_unread(np.flatnonzero(unread.take(cells)), column, self._reader)
        return distinct[codes]


def _title_it(field: Field) -> Text:
    title = f"{field.name} ({field.unit_text})"
    return Text(
        f"値の列の見出しと単位を確かめ、「{title}」のようにしてください。",
        f"Check the title and the unit of the values, and title their column like `{title}`.",
    )


def _distinct_rows(columns: Sequence[DistinctTexts]) -> tuple[Array, Array, list[Stamp]]:
    """For each row, the position of its cells among the distinct; the first row of each; and those cells."""
    keys = np.zeros(len(columns[0].codes), np.int64)
    for texts in columns:
        same = as_numpy(pc.dictionary_encode(texts.distinct).indices)
        combined = keys * len(texts.distinct) + same.take(texts.codes)
        keys = as_numpy(pc.dictionary_encode(pa.array(combined)).indices).astype(np.int64)
    first_rows = np.flatnonzero(np.diff(np.maximum.accumulate(keys), prepend=-1))
    cells = (texts.distinct.take(texts.codes.take(first_rows)).to_pylist() for texts in columns)
    return keys, first_rows, list(zip(*cells, strict=True))
