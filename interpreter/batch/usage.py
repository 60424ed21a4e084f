"""Turns a chunk's rows of half-hour usage into whole days for each contract, and finds their faults."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from attrs import frozen

from ..tables.cells.contract_rows import LINE, ContractRows, Fault, Rows
from ..tables.cells.half_hour_cells import Disputes, whole_days
from ..tables.cells.packed_numbers import PackedNumbers
from ..tables.columns.doubts import like_register, like_registers
from ..tables.columns.request import STAMPS_FLAG, two_values
from ..tables.kinds.usage import HALF_HOUR_ROWS, NUMBER, VALUE, WHOLE_DAYS
from ..tables.opening.blocks import Origin
from ..timeline.sources import Series
from ..values.cells import Array, negate, settled
from ..values.dates import HALF_HOURS, dated_key, half_hour_text
from ..values.problems import Place, Problem
from ..values.text import Text
from ..values.types import exact_text

USAGE_INPUT = "half_hour_usage"
"""The input that a table of usage gives."""
_SIDES_DIFFER = Text(
    "時刻が30分の開始か終了かが、この契約と表のほかの行とで違うようです。",
    "This contract and other rows of the table seem to differ on whether stamps are starts or ends.",
)
_USE_ONE_SIDE = Text.of(
    "表の中でそろえてください。そろっているなら、{say_which}",
    "Use one side throughout. {say_which}",
    say_which=STAMPS_FLAG,
)


class UsageDays(NamedTuple):
    """Half-hour usage with a row of 48 values for each contract and day, in that order."""

    owner: Array
    day: Array
    values: PackedNumbers

    def series(self, place: Place, sound: Array, has_usage: Array) -> Series:
        """The usage of the sound contracts as an input, with those contracts numbered among themselves."""
        rows = slice(None) if sound.all() else np.flatnonzero(sound.take(self.owner))
        contracts = (np.cumsum(sound) - 1).take(self.owner[rows])
        values = self.values[rows].flat()
        missing = settled(negate(values.given))
        return Series(place, dated_key(contracts, self.day[rows]), values.exact(), missing, has_usage[sound])


def usage_rows(contract_rows: ContractRows) -> Rows | None:
    """The chunk's rows of usage, if it has any: each a whole day, or else each a half hour."""
    days = contract_rows.groups.get(WHOLE_DAYS)
    half_hours = contract_rows.groups.get(HALF_HOUR_ROWS)
    if days and half_hours:  # The sheets of one workbook may differ in their layout.
        return Rows.joined([_as_half_hours(days), half_hours])
    return days or half_hours


def _as_half_hours(days: Rows) -> Rows:
    numbers = days.columns[NUMBER].wide[:, None] + np.arange(HALF_HOURS)
    columns = {
        NUMBER: PackedNumbers(numbers.ravel()),
        VALUE: days.columns[VALUE].flat(),
        LINE: PackedNumbers(days.columns[LINE].numbers.repeat(HALF_HOURS)),
    }
    return Rows(days.owner.repeat(HALF_HOURS), columns)


@frozen(eq=False)
class UsageTable:
    """What is known of a batch's table of usage from its titles, for the checks on each chunk's rows."""

    origin: Origin
    title: str
    """The title of the column of values."""
    is_explicit: bool
    """Whether that title says that the values are usage."""
    is_side_inferred: bool
    """Whether the reader had to infer that the stamps mark the starts, or the ends, of half hours."""

    def days_and_clashes(self, rows: Rows | None) -> tuple[UsageDays, list[Fault]]:
        """The rows as whole days, and a fault for each contract that has two values for one half hour."""
        if rows is None:
            return UsageDays(np.zeros(0, np.int64), np.zeros(0, np.int64), PackedNumbers.absent(0)), []
        days, disputes = whole_days(rows.owner, rows.columns[NUMBER].wide, rows.columns[VALUE])
        return UsageDays(*days), list(self._clashes(rows, disputes))

    def register_warnings(self, days: UsageDays, first_lines: Array) -> Iterator[Fault]:
        """A warning for each contract whose usage only climbs, as a meter's register does."""
        if not len(days.day):
            return
        for owner in like_registers(days.owner, days.values.numbers, days.values.given, self.is_explicit):
            place = Place(self.origin.name, first_lines.item(owner))
            yield Fault(owner, like_register(self.title, place), "doubt")

    def stamps_on_the_other_side(self, rows: Rows, first_lines: Array) -> Iterator[Fault]:
        """A fault for each contract whose usage would be whole days if it were moved by one half hour."""
        numbers = rows.columns[NUMBER].wide
        first = np.full(len(first_lines), numbers.max())
        last = np.full(len(first_lines), numbers.min())
        np.minimum.at(first, rows.owner, numbers)
        np.maximum.at(last, rows.owner, numbers)
        starts_beside_midnight = np.isin(first % HALF_HOURS, (1, HALF_HOURS - 1))
        lasts_whole_days = (last + 1 - first) % HALF_HOURS == 0
        lines = np.where(starts_beside_midnight & lasts_whole_days, first_lines, 0)
        return self.faults_at(lines, _SIDES_DIFFER, _USE_ONE_SIDE)

    def faults_at(self, lines: Array, cause: Text, cure: Text) -> Iterator[Fault]:
        """A fault at that line of the table for each contract whose line is not 0."""
        for owner in np.flatnonzero(lines).tolist():
            yield Fault(owner, Problem(Place(self.origin.name, lines.item(owner)), cause, cure), "bad row")

    def _clashes(self, rows: Rows, disputes: Disputes) -> Iterator[Fault]:
        """A fault for the first half hour of each contract that has two values."""
        if not disputes.cells:
            return
        values = rows.columns[VALUE].flat()
        width = rows.columns[VALUE].numbers[:1].size  # 48 if a row is a day, and 1 if it is a half hour.

        def value_and_place(cell: int) -> tuple[str, Place]:
            place = Place(self.origin.name, rows.columns[LINE].numbers.item(cell // width))
            return exact_text(values[cell : cell + 1].exact().at(0)), self.origin.place_in_file(place)

        first_cells: dict[int, int] = {}
        refused = set()
        for half_hour, cell in zip(disputes.cells, disputes.positions, strict=True):
            earlier = first_cells.setdefault(half_hour, cell)
            row, column = divmod(cell, width)
            owner = rows.owner.item(row)
            if owner not in refused and values.numbers[earlier] != values.numbers[cell]:
                refused.add(owner)
                when = half_hour_text(*divmod(rows.columns[NUMBER].numbers.item(row) + column, HALF_HOURS))
                error = two_values(USAGE_INPUT, when, value_and_place(earlier), value_and_place(cell))
                yield Fault(owner, error.problems[0], "bad row")
