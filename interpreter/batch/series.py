"""The usage rows of a chunk, as whole days for each contract."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..tables.cells.contract_rows import LINE, ContractRows, Fault, Rows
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


class UsageDays(NamedTuple):
    """Half-hourly usage as whole days, in order of contract and day."""

    owner: Array
    day: Array
    values: PackedNumbers

    def series(self, place: Place, sound: Array, has_usage: Array) -> Series:
        """Of the contracts that are sound, numbered among themselves."""
        rows = slice(None) if sound.all() else np.flatnonzero(sound.take(self.owner))
        keys = dated_key((np.cumsum(sound) - 1).take(self.owner[rows]), self.day[rows])
        values = self.values[rows].flat()
        return Series(place, keys, values.exact(), settled(negate(values.given)), has_usage[sound])


def usage_rows(contract_rows: ContractRows) -> Rows | None:
    days, single = (contract_rows.groups.get(name) for name in (WHOLE_DAYS, HALF_HOUR_ROWS))
    if not (days and single):
        return days or single
    # The sheets of one workbook may differ in their layout.
    spread = Rows(
        days.owner.repeat(HALF_HOURS),
        {
            NUMBER: PackedNumbers((days.columns[NUMBER].wide[:, None] + np.arange(HALF_HOURS)).ravel()),
            VALUE: days.columns[VALUE].flat(),
            LINE: PackedNumbers(days.columns[LINE].numbers.repeat(HALF_HOURS)),
        },
    )
    return Rows.joined([spread, single])


def days_of(rows: Rows | None, name: str, origin: Origin) -> tuple[UsageDays, list[Fault]]:
    """A half hour may be given twice, but only with one value."""
    if rows is None:
        return UsageDays(np.zeros(0, np.int64), np.zeros(0, np.int64), PackedNumbers.absent(0)), []
    numbers, values = rows.columns[NUMBER].wide, rows.columns[VALUE]
    day = numbers // HALF_HOURS
    first_rows, position = _distinct(dated_key(rows.owner.astype(np.int64), day))
    owners, days, width = rows.owner.take(first_rows), day.take(first_rows), values.numbers[:1].size
    if width == HALF_HOURS and len(first_rows) == len(rows):
        return UsageDays(owners, days, values if (np.diff(first_rows) > 0).all() else values[first_rows]), []
    cells = ((position * HALF_HOURS + numbers - day * HALF_HOURS)[:, None] + np.arange(width)).ravel()
    values = values.flat()
    given = np.flatnonzero(values.mask)
    cells, own = cells.take(given), values.numbers.take(given)
    filled = PackedNumbers(
        np.zeros(len(days) * HALF_HOURS, own.dtype), values.den, np.zeros(len(days) * HALF_HOURS, bool)
    )
    filled.numbers[cells], filled.given[cells] = own, True
    disputed = cells[filled.numbers.take(cells) != own]
    clashing = np.flatnonzero(np.isin(cells, disputed)) if len(disputed) else disputed
    faults = list(_clashes(rows, cells[clashing].tolist(), given[clashing].tolist(), name, origin))
    by_day = (each.reshape(-1, HALF_HOURS) for each in (filled.numbers, filled.given))
    return UsageDays(owners, days, PackedNumbers(next(by_day), values.den, next(by_day))), faults


def registers(
    days: UsageDays, first_lines: Array, origin: Origin, title: str, is_explicit: bool
) -> Iterator[Fault]:
    """Contracts whose usage only climbs."""
    for owner in (
        like_registers(days.owner, days.values.numbers, days.values.given, is_explicit)
        if len(days.day)
        else ()
    ):
        yield Fault(owner, like_register(title, Place(origin.name, first_lines.item(owner))), "doubt")


def shifted(rows: Rows, first_lines: Array, origin: Origin) -> Iterator[Fault]:
    """Contracts whose stamps make whole days only if they mark the other side than the table's."""
    numbers = rows.columns[NUMBER].wide
    first, last = np.full(len(first_lines), numbers.max()), np.full(len(first_lines), numbers.min())
    np.minimum.at(first, rows.owner, numbers)
    np.maximum.at(last, rows.owner, numbers)
    off_by_one = np.isin(first % HALF_HOURS, (1, HALF_HOURS - 1)) & ((last + 1 - first) % HALF_HOURS == 0)
    cause = Text(
        "時刻が30分の開始か終了かが、この契約と表のほかの行とで違うようです。",
        "This contract and other rows of the table seem to differ on whether stamps are starts or ends.",
    )
    cure = Text.of(
        "表の中でそろえてください。そろっているなら、{say_which}",
        "Use one side throughout. {say_which}",
        say_which=STAMPS_FLAG,
    )
    for owner in np.flatnonzero(off_by_one & (first_lines > 0)).tolist():
        yield Fault(owner, Problem(Place(origin.name, first_lines.item(owner)), cause, cure), "bad row")


def _distinct(keys: Array) -> tuple[Array, Array]:
    """A row for each distinct key, in their order; and for each row, the position of its key."""
    fresh = np.concatenate([[True], keys[1:] != keys[:-1]])
    starts = np.flatnonzero(fresh)
    _, first, position = np.unique(keys.take(starts), return_index=True, return_inverse=True)
    return starts.take(first), position.take(np.cumsum(fresh) - 1)


def _clashes(
    rows: Rows, cells: list[int], positions: list[int], name: str, origin: Origin
) -> Iterator[Fault]:
    """The first for each contract."""
    values, width = rows.columns[VALUE].flat(), rows.columns[VALUE].numbers[:1].size
    first: dict[int, int] = {}
    refused = set()

    def written(position: int) -> tuple[str, Place]:
        place = Place(origin.name, rows.columns[LINE].numbers.item(position // width))
        return exact_text(values[position : position + 1].exact().at(0)), origin.located(place)

    for cell, position in zip(cells, positions, strict=True):
        earlier, owner = first.setdefault(cell, position), rows.owner.item(position // width)
        if owner not in refused and values.numbers[earlier] != values.numbers[position]:
            refused.add(owner)
            number = rows.columns[NUMBER].numbers.item(position // width) + position % width
            error = two_values(
                name, half_hour_text(*divmod(number, HALF_HOURS)), written(earlier), written(position)
            )
            yield Fault(owner, error.problems[0], "bad row")
