"""Half-hourly values from one file or several, as whole days."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

import numpy as np
from attrs import evolve, frozen

from ...files.written_numbers import is_gap
from ...values.cells import Array, Cells, negate, offsets_of, settled
from ...values.dates import HALF_HOURS, half_hour_text
from ...values.exact import Exact
from ...values.problems import NOWHERE, Place, YakkanError
from ...values.units import KWH
from ..columns.doubts import like_register, like_registers
from ..columns.request import EVERY_OPTION, Request, two_values
from ..table_read import TableRead
from .half_hour_cells import HalfHourCells, cells_in
from .input_tables import InputTables

_GAP = 0
_LOCATED_GAPS = 20_000
"""For each column. A later gap is named by its file and its half hour."""


@frozen(eq=False)
class HalfHours:
    """The values read for each half hour of some days, and where any are missing."""

    days: Array
    """Ascending."""
    values: Exact
    """48 for each day, end to end."""
    missing: Cells
    gaps: Mapping[int, Place]
    """The cell of each half hour that has one with no figure in it."""


def read_half_hours(paths: Sequence[Path], request: Request) -> tuple[dict[str, HalfHours], list[TableRead]]:
    """For each option that the files tell apart, and for EVERY_OPTION if a file tells none apart."""
    tables, values = InputTables(paths, request, cells_in), _Values(request)
    coded = [(cell_group, values.codes(cell_group)) for cell_group in tables.found]
    exact, (first, *others) = values.exact(), tables.accounts
    with tables.agreeing():
        read = {
            option: _whole_days(
                [each for each in coded if each[0].option in (option, EVERY_OPTION)], exact, request
            )
            for option in dict.fromkeys(cell_group.option for cell_group in tables.found)
        }
    cells = tables.found[0]
    if request.field.type.unit == KWH and any(_climbs(each, cells.is_explicit) for each in read.values()):
        doubt = like_register(first.column, cells.locate(0))
        first = evolve(first, warnings=(*first.warnings, doubt))
    return read, [first, *others]


def _climbs(read: HalfHours, is_explicit: bool) -> bool:
    size = len(read.days) * HALF_HOURS
    days, given = (
        np.broadcast_to(each, size).reshape(-1, HALF_HOURS)
        for each in (read.values.num, negate(read.missing))
    )
    return bool(like_registers(np.zeros(len(days), int), days, given, is_explicit))


class _Values:
    """The distinct values of some cells, each with a code. Each distinct text is read once."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._by_value: dict[Fraction, int] = {}
        self._by_unit: dict[str, dict[str, int]] = {}

    def codes(self, cell_group: HalfHourCells) -> Array:
        by_text = self._by_unit.setdefault(cell_group.unit, {})

        def first_met(text: str) -> int:
            by_text[text] = _GAP if is_gap(text) else self._code(text, cell_group)
            return by_text[text]

        return np.array([by_text.get(text) or first_met(text) for text in cell_group.texts], np.int64)

    def _code(self, text: str, cell_group: HalfHourCells) -> int:
        try:
            value = self._request.quantity(text, cell_group.unit, NOWHERE)
        except YakkanError as error:
            place = cell_group.locate(cell_group.texts.index(text))
            raise YakkanError(*(evolve(problem, place=place) for problem in error.problems)) from None
        return self._by_value.setdefault(value, len(self._by_value) + 1)

    def exact(self) -> Exact:
        return Exact.of([0, *self._by_value])


def _whole_days(coded: Sequence[tuple[HalfHourCells, Array]], exact: Exact, request: Request) -> HalfHours:
    numbers = np.concatenate([cell_group.numbers for cell_group, _ in coded])
    codes = np.concatenate([codes for _, codes in coded])
    given = np.flatnonzero(codes != _GAP)
    given = given[np.argsort(numbers[given], kind="stable")]
    numbers, codes = numbers[given], codes[given]
    for at in np.flatnonzero((numbers[1:] == numbers[:-1]) & (codes[1:] != codes[:-1]))[:1]:
        when = half_hour_text(*divmod(int(numbers[at]), HALF_HOURS))
        cell_groups = [cell_group for cell_group, _ in coded]
        raise two_values(
            request.field.name, when, _cell(cell_groups, given[at]), _cell(cell_groups, given[at + 1])
        )
    days, day_of = np.unique(numbers // HALF_HOURS, return_inverse=True)
    cells = np.full(len(days) * HALF_HOURS, _GAP)
    cells[day_of * HALF_HOURS + numbers % HALF_HOURS] = codes
    return HalfHours(days, exact.take(cells), settled(cells == _GAP), _gaps(coded))


def _gaps(coded: Sequence[tuple[HalfHourCells, Array]]) -> dict[int, Place]:
    return {
        int(cell_group.numbers[at]): cell_group.locate(at)
        for cell_group, codes in coded
        for at in np.flatnonzero(codes == _GAP)[:_LOCATED_GAPS].tolist()
    }


def _cell(cell_groups: Sequence[HalfHourCells], position: int) -> tuple[str, Place]:
    offsets = offsets_of(np.array([len(cell_group.texts) for cell_group in cell_groups]))
    which = int(np.searchsorted(offsets, position, "right")) - 1
    cell_group, position = cell_groups[which], int(position - offsets[which])
    return cell_group.texts[position], cell_group.locate(position)
