"""A batch's table of half-hour usage, in any layout that one contract's file may have."""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from attrs import evolve, frozen

from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ..cells.contract_rows import ContractRows, Rows
from ..cells.distinct_texts import DistinctTexts, as_numpy
from ..cells.half_hour_cells import read_cells
from ..cells.packed_numbers import PackedNumbers
from ..cells.row_times import RowTimes, Stamp
from ..cells.screening import Screening
from ..cells.values import DAYS, ValueReader
from ..columns.layouts import half_hour_layout
from ..columns.request import Request
from ..columns.row_labels import ONE_UNIT
from ..opening.blocks import RowBlock
from ..opening.grids import TextGrid
from ..table_read import TableRead
from ..titles import words
from ..titles.key_titles import required_column
from ..titles.note_rows import label_of
from .contract_tables import SheetReader

WHOLE_DAYS, HALF_HOUR_ROWS = "whole days", "half hours"
"""The groups of `ContractRows`. A row of the first has 48 values, and a row of the second has one."""
NUMBER, VALUE = "half hour number", "half hour value"
"""The columns of both groups: the number of a row's first half hour, and its values."""
_OFFSET = "half hour offset"
"""Where the days are across the top, what a value's column adds to its stamp's half hour."""
_is_sound = lru_cache(maxsize=1 << 16)(RowTimes.is_sound)


@frozen(eq=False)
class StampedRows(ContractRows):
    """Rows of usage whose stamps are not yet settled, since only the whole table shows their side."""

    stamps: Mapping[Stamp, Place] = {}
    """The distinct stamps, each with its first place. `NUMBER` holds positions among them."""

    def with_half_hours(self, half_hours: Mapping[Stamp, int]) -> ContractRows:
        """The rows with the number of each half hour, given that of each stamp."""
        numbers = PackedNumbers.of(np.array([half_hours[stamp] for stamp in self.stamps], np.int64))
        groups = {}
        for name, rows in self.groups.items():
            columns = dict(rows.columns)
            columns[NUMBER] = numbers[columns[NUMBER].numbers]
            if offsets := columns.pop(_OFFSET, None):
                columns[NUMBER] = PackedNumbers.of(columns[NUMBER].wide + offsets.wide)
            groups[name] = Rows(rows.owner, columns)
        return ContractRows(self.ids, groups, self.faults)


class UsageReader(SheetReader):
    """The reader of a table of half-hourly usage."""

    def __init__(self, grid: TextGrid, request: Request) -> None:
        layout = half_hour_layout(grid, request)
        _, self._value_columns, self._unit = layout.values[0]
        contract = required_column(layout.table, words.CONTRACT)
        super().__init__(
            layout.table, contract, layout.restating, layout.account(self._unit, layout.warnings)
        )
        self.times, self.watched, self.is_explicit = layout.times, layout.watched, layout.is_explicit
        self._labels = layout.labels
        self._offsets = np.array(layout.offsets)
        self._note_labels = {label_of(row) for row in layout.labelled_notes}
        self._reader = ValueReader(request.field, self._unit, request.units)

    def read(self, block: RowBlock) -> ContractRows:
        screening, labels = Screening(block, self.table, self.contract, self.key), self._labels
        if self._note_labels:
            screening.skip(self._is_note(screening))
        for column in filter(screening.has_texts, labels.kinds):
            screening.pass_over(column, labels.is_other, labels.only_others)
        for column in filter(screening.has_texts, labels.units):
            in_other_unit = screening.where(column, lambda text: labels.unit_fault(text, self._unit))
            screening.reject(np.flatnonzero(in_other_unit), partial(self._refuse_unit, screening, column))
        self.warn_of_watched(screening)
        return self._read_stamped(screening) if self.times.clock else self._read_days(screening)

    def settle_stamps(self, stamps: Mapping[Stamp, Place]) -> tuple[dict[Stamp, int], TableRead]:
        """The half hour of each of the whole table's stamps; and its account, with their side and days."""
        numbers, side = self.times.half_hours(list(stamps), list(stamps.values()).__getitem__)
        first_day = int(numbers.min() + self._offsets[0]) // HALF_HOURS
        last_day = int(numbers.max() + self._offsets[-1]) // HALF_HOURS
        account = evolve(self.account, side=side, first_day=first_day, last_day=last_day)
        return dict(zip(stamps, numbers.tolist(), strict=True)), account

    def _is_note(self, screening: Screening) -> Array:
        return screening.where(self.contract, self._note_labels.__contains__)

    def _refuse_unit(self, screening: Screening, column: int, row: int) -> None:
        if cause := self._labels.unit_fault(screening.texts(column).at(row), self._unit):
            raise refusal(screening.place(row, column), cause, ONE_UNIT)

    def _set_aside(self, screening: Screening, untimed: Array) -> None:
        """Sorts out the rows that say no time, and refuses a note that changes what follows it."""
        for row in screening.set_aside(untimed, self.times.columns):
            self._labels.check_note(row, self._unit, Place(self.table.grid.file, row.line))

    def _read_days(self, screening: Screening) -> ContractRows:
        """The rows of a table that has a row for each day."""
        (date_column,) = self.times.columns
        days = screening.values(date_column, DAYS)
        undated = np.flatnonzero(~days.mask)
        self._set_aside(screening, undated)
        screening.reject_unread(undated, date_column, DAYS)
        values, rows = self._read_values(screening), np.arange(len(screening.block))
        if np.array_equal(self._offsets, range(HALF_HOURS)):
            columns = {NUMBER: PackedNumbers.of(days.wide * HALF_HOURS), VALUE: values}
            return screening.contract_rows({WHOLE_DAYS: (rows, columns)}, days)
        # The columns are not one day in Japan, as where their times are in UTC.
        numbers = PackedNumbers.of((days.wide[:, None] * HALF_HOURS + self._offsets).ravel())
        columns = {NUMBER: numbers, VALUE: values.flat()}
        return screening.contract_rows({HALF_HOUR_ROWS: (rows.repeat(len(self._offsets)), columns)}, days)

    def _read_stamped(self, screening: Screening) -> StampedRows:
        """The rows of a table that has a time in each row."""
        times = self.times
        codes, first_rows, stamps = _distinct_stamps([screening.texts(column) for column in times.columns])
        sound = np.array([_is_sound(times, stamp) for stamp in stamps], bool)
        if self._note_labels:  # The day on which the file was made is not a stamp.
            sound &= np.isin(np.arange(len(stamps)), codes[~self._is_note(screening)])
        untimed = np.flatnonzero(~sound.take(codes))
        self._set_aside(screening, untimed)
        screening.reject(untimed, lambda row: times.check(stamps[codes[row]], screening.place(row)))

        rows = np.arange(len(codes))
        columns = {VALUE: self._read_values(screening).flat()}
        if times.dayless:
            columns[_OFFSET] = PackedNumbers.of(np.tile(self._offsets, len(rows)))
            rows = rows.repeat(len(self._offsets))
        position_among_sound = np.cumsum(sound) - 1
        columns[NUMBER] = PackedNumbers.of(position_among_sound.take(codes.take(rows)))
        typed = screening.contract_rows({HALF_HOUR_ROWS: (rows, columns)})
        places = {
            stamps[code]: screening.place(first_rows[code], times.clock[0]) for code in np.flatnonzero(sound)
        }
        return StampedRows(typed.ids, typed.groups, typed.faults, typed.source, stamps=places)

    def _read_values(self, screening: Screening) -> PackedNumbers:
        """A row of values for each row. A gap is not given, and is harmless outside a billed period."""
        columns = self._value_columns
        if numbers := self._reader.read_numbers([screening.block.columns[column] for column in columns]):
            return numbers
        texts = screening.texts_of(columns)
        codes = np.ascontiguousarray(texts.codes.reshape(len(columns), -1).T)
        values, unreadable = read_cells(texts.distinct, codes, self._reader.read_distinct)
        if unreadable is not None:
            for column, mask in zip(columns, unreadable.T, strict=True):
                screening.reject_unread(np.flatnonzero(mask), column, self._reader)
        return values


def _distinct_stamps(columns: Sequence[DistinctTexts]) -> tuple[Array, Array, list[Stamp]]:
    """For each row, the position of its stamp; the first row of each stamp; and the stamps, as first met."""
    codes = np.zeros(len(columns[0].codes), np.int64)
    for texts in columns:
        # Two distinct texts may be equal once they are trimmed.
        text_codes = as_numpy(pc.dictionary_encode(texts.distinct).indices).take(texts.codes)
        combined = codes * len(texts.distinct) + text_codes
        codes = as_numpy(pc.dictionary_encode(pa.array(combined)).indices).astype(np.int64)
    # Codes are given out in order, so a stamp is new wherever the highest code so far rises.
    first_rows = np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))
    cells = (texts.distinct.take(texts.codes.take(first_rows)).to_pylist() for texts in columns)
    return codes, first_rows, list(zip(*cells, strict=True))
