"""A batch's table of half-hour usage, in any layout that one contract's file may have."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from attrs import evolve, frozen

from ...files.written_numbers import is_gap
from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ..cells.contract_rows import ContractRows, Rows
from ..cells.distinct_texts import DistinctTexts, as_numpy
from ..cells.packed_numbers import PackedNumbers
from ..cells.row_times import RowTimes, Stamp
from ..cells.screening import Screening
from ..cells.values import DAYS, ValueReader
from ..columns.layouts import half_hour_layout
from ..columns.request import Request
from ..columns.row_labels import ONE_UNIT
from ..opening.blocks import Block
from ..opening.grids import Grid
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import required_column
from ..titles.note_rows import label_of
from .contract_tables import SheetReader

WHOLE_DAYS, HALF_HOUR_ROWS = "whole days", "half hours"
"""The groups of `ContractRows`. A row of the first has 48 values, and a row of the second has one."""
NUMBER, VALUE, _OFFSET = "half hour number", "half hour value", "half hour offset"
_is_sound = lru_cache(maxsize=1 << 16)(RowTimes.is_sound)


@frozen(eq=False)
class StampedRows(ContractRows):
    """Rows of usage whose time stamps are not yet settled.

    Its half hours are still positions in `stamps`, each of which has the place of its first row.
    """

    stamps: Mapping[Stamp, Place] = {}

    def timed(self, half_hours: Mapping[Stamp, int]) -> ContractRows:
        numbers, groups = PackedNumbers.of(np.array([half_hours[each] for each in self.stamps], np.int64)), {}
        for name, rows in self.groups.items():
            columns = dict(rows.columns)
            columns[NUMBER] = numbers[columns[NUMBER].numbers]
            if offsets := columns.pop(_OFFSET, None):
                columns[NUMBER] = PackedNumbers.of(columns[NUMBER].wide + offsets.wide)
            groups[name] = Rows(rows.owner, columns)
        return ContractRows(self.ids, groups, self.faults)


class UsageReader(SheetReader):
    """The reader of a table of half-hourly usage."""

    def __init__(self, grid: Grid, request: Request) -> None:
        layout = half_hour_layout(grid, request)
        (_, self._values, self._unit), field = layout.values[0], request.field
        account = layout.account(self._unit, layout.warnings)
        super().__init__(
            layout.table, required_column(layout.table, words.CONTRACT), layout.restating, account
        )
        self.times, self.watched, self.is_explicit = layout.times, layout.watched, layout.is_explicit
        self._labels, self._offsets = layout.labels, np.array(layout.offsets)
        self._notes = {label_of(row) for row in layout.labelled_notes}
        self._reader = ValueReader(field, self._unit, request.units)

    def read(self, block: Block) -> ContractRows:
        screening, labels = Screening(block, self.table, self.contract, self.key), self._labels
        if self._notes:
            screening.skip(self._is_note(screening))
        for column in filter(screening.has_texts, labels.kinds):
            screening.pass_over(column, labels.is_other, labels.only_others)
        for column in filter(screening.has_texts, labels.units):
            other = screening.where(column, lambda text: labels.unit_fault(text, self._unit))
            screening.reject(np.flatnonzero(other), partial(self._other_unit, screening, column))
        self.warn_of_watched(screening)
        return self._stamped(screening) if self.times.clock else self._by_day(screening)

    def settled(self, stamps: Mapping[Stamp, Place]) -> tuple[dict[Stamp, int], TableRead]:
        """The half hour of each of the whole table's stamps; and its account, with their side and days."""
        numbers, side = self.times.half_hours(list(stamps), list(stamps.values()).__getitem__)
        first, last = (
            (numbers.min() + self._offsets[0]) // HALF_HOURS,
            (numbers.max() + self._offsets[-1]) // HALF_HOURS,
        )
        account = evolve(self.account, side=side, first_day=int(first), last_day=int(last))
        return dict(zip(stamps, numbers.tolist(), strict=True)), account

    def _is_note(self, screening: Screening) -> Array:
        return screening.where(self.contract, self._notes.__contains__)

    def _other_unit(self, screening: Screening, column: int, row: int) -> None:
        if cause := self._labels.unit_fault(screening.texts(column).at(row), self._unit):
            raise refusal(screening.place(row, column), cause, ONE_UNIT)

    def _set_aside(self, screening: Screening, untimed: Array) -> None:
        for row in screening.set_aside(untimed, self.times.columns):
            self._labels.check_note(row, self._unit, Place(self.table.grid.file, row.line))

    def _by_day(self, screening: Screening) -> ContractRows:
        (key,) = self.times.columns
        days = screening.values(key, DAYS)
        self._set_aside(screening, undated := np.flatnonzero(~days.mask))
        screening.reject_unread(undated, key, DAYS)
        values, rows, offsets = self._read_values(screening), np.arange(len(screening.block)), self._offsets
        if np.array_equal(offsets, range(HALF_HOURS)):
            columns = {NUMBER: PackedNumbers.of(days.wide * HALF_HOURS), VALUE: values}
            return screening.contract_rows({WHOLE_DAYS: (rows, columns)}, days)
        numbers = PackedNumbers.of((days.wide[:, None] * HALF_HOURS + offsets).ravel())
        columns = {NUMBER: numbers, VALUE: values.flat()}
        return screening.contract_rows({HALF_HOUR_ROWS: (rows.repeat(len(offsets)), columns)}, days)

    def _stamped(self, screening: Screening) -> ContractRows:
        times = self.times
        codes, first_rows, stamps = _distinct_rows([screening.texts(column) for column in times.columns])
        sound = np.array([_is_sound(times, stamp) for stamp in stamps], bool)
        if self._notes:  # The day on which the file was made is not a stamp.
            sound &= np.isin(np.arange(len(stamps)), codes[~self._is_note(screening)])
        self._set_aside(screening, untimed := np.flatnonzero(~sound.take(codes)))
        screening.reject(untimed, lambda row: times.check(stamps[codes[row]], screening.place(row)))
        rows, columns = np.arange(len(codes)), {VALUE: self._read_values(screening).flat()}
        if times.dayless:
            rows, columns[_OFFSET] = (
                rows.repeat(len(self._offsets)),
                PackedNumbers.of(np.tile(self._offsets, len(rows))),
            )
        columns[NUMBER] = PackedNumbers.of((np.cumsum(sound) - 1).take(codes.take(rows)))
        typed = screening.contract_rows({HALF_HOUR_ROWS: (rows, columns)})
        places = {stamps[at]: screening.place(first_rows[at], times.clock[0]) for at in np.flatnonzero(sound)}
        return StampedRows(typed.ids, typed.groups, typed.faults, typed.source, stamps=places)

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
