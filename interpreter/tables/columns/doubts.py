"""Warnings about what a table holds beside the values, and about values that look like something else."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

import numpy as np

from ...files.names import excerpt, mentions
from ...files.written_numbers import try_number
from ...values.cells import Array, Cells, varies
from ...values.problems import Place, Problem, warning
from ...values.text import Text, declared_name
from ...values.units import parse_unit
from ..opening.grids import GridRow
from ..titles import words
from ..titles.note_rows import is_total
from ..titles.titled_grids import TitledTable, mostly

_LEAST_RISES = 4
"""How often a day's values must rise to look like a register."""
_EVENING_SLOT = 36


def unread_corrections(table: TitledTable, taken: Collection[int]) -> Iterator[Problem]:
    """A warning for each column such as a subsidy beside a rate, or corrected usage beside usage."""
    cure = Text("値に含めるか、この列を除いてください。", "Work it into the values, or remove the column.")
    for column, title in enumerate(table.titles):
        if column not in taken and mentions(title, *words.CORRECTIONS) and has_figures(table, column):
            yield unread_column(table, column, cure)


def has_figures(table: TitledTable, column: int) -> bool:
    """Whether a column mostly holds amounts, and not all of them zero."""
    cells = table.sample_cells(column)
    return mostly(_amount, cells) and any(map(_amount, cells))


def _amount(text: str) -> Fraction | None:
    written = try_number(text)
    return written.number if written and (not written.unit or parse_unit(written.unit)) else None


def unread_column(table: TitledTable, column: int, cure: Text) -> Problem:
    """The warning that a column is not read, though it may matter."""
    name = table.title_of(column)
    cause = Text(
        f"{name} の列は読んでいませんが、結果に関わるかもしれません。",
        f"The column {name} is not read, though it may bear on the result.",
    )
    return warning("unread_column", table.place(table.header, column), cause, cure)


def sole_column(table: TitledTable, column: int, name: str, ask: Text) -> Problem:
    """The warning that a column with an unknown title is read, for want of any other."""
    title = table.title_of(column)
    cause = Text.of(
        "ほかに候補がないので、{title} の列を {name} として読みました。",
        "The column {title} is read as {name} only because no other could be.",
        title=title,
        name=declared_name(name),
    )
    cure = Text.of("それで正しければ、{ask}", "If that is right, name it. {ask}", ask=ask)
    return warning("sole_column", table.place(table.header, column), cause, cure)


def unread_rows(table: TitledTable, rows: Sequence[GridRow], values: Sequence[int]) -> list[Problem]:
    """A warning about the first of these undated rows that has a figure among the values and is no total."""
    for row in rows:
        figures = [text for text in map(row.cell, values) if try_number(text)]
        if figures and not is_total(row) and row.cells != table.titles:
            cause = Text(
                f"この行には値（{excerpt(figures[0])}）がありますが、いつのものか読めないので使っていません。",
                f"This row has a value ({excerpt(figures[0])}) but no readable time, so it is not used.",
            )
            cure = Text("日付を書くか、行を除いてください。", "Give it its date, or remove the row.")
            return [warning("unread_row", table.place(row, values[0]), cause, cure)]
    return []


def like_registers(owners: Array, days: Array, given: Cells, explicit: bool) -> list[int]:
    """The owners whose values only climb on every whole day, as those of a register do.

    `days` has a row of 48 values for each entry of `owners`, in order. Under an `explicit` title, which says
    that they are usage, the values must also climb from one day to the next.
    """
    is_whole: Array = np.all(given, axis=1) if varies(given) else np.full(len(days), given)
    climbs = _climbing_days(days, is_whole)
    if not climbs.any():
        return []
    found = np.setdiff1d(owners[climbs], owners[is_whole & ~climbs])
    if explicit:
        found = np.intersect1d(found, _owners_that_never_fall(owners[is_whole], days[is_whole]))
    return list(map(int, found))


def _climbing_days(days: Array, is_whole: Array) -> Array:
    """For each day, whether it is whole and its values never fall, and often rise."""
    # A few of the half hours rule out nearly every day, which spares a pass over all 48.
    first, last = days[:, 0], days[:, -1]
    likely = np.flatnonzero(
        is_whole & (last > first) & (days[:, _EVENING_SLOT] <= last) & (days[:, 1] >= first)
    )
    steps = np.diff(days[likely])
    climbs = np.zeros(len(days), bool)
    climbs[likely] = (steps >= 0).all(axis=1) & ((steps > 0).sum(axis=1) >= _LEAST_RISES)
    return climbs


def _owners_that_never_fall(owners: Array, days: Array) -> Array:
    """The owners that have several days, none of which starts lower than the one before it ended."""
    follows = owners[1:] == owners[:-1]
    falls = days[1:, 0] < days[:-1, -1]
    return np.setdiff1d(owners[1:][follows], owners[1:][follows & falls])


def like_register(title: str, place: Place) -> Problem:
    """The warning that a column of usage looks like a meter's running total."""
    cause = Text(
        f"{title} の値は増える一方で、30分ごとの量ではなく積算値（指示数）のようです。",
        f"The values of {title} only climb: they look like a register, not the use of each half hour.",
    )
    cure = Text(
        "積算値なら、前の値との差にしてください。", "If they are a running total, give the differences."
    )
    return warning("like_register", place, cause, cure)
