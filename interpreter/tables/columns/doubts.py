"""Warnings about what a table holds beside the values, and about values that look like something else."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction

import numpy as np

from ...files.names import excerpt, mentions
from ...files.written_numbers import try_number
from ...values.cells import Array, Cells
from ...values.problems import Place, Problem, warning
from ...values.text import Text, declared_name
from ...values.units import parse_unit
from ..opening.grids import Row
from ..titles import words
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table, mostly

_LEAST_RISES = 4


def corrections(table: Table, taken: Collection[int]) -> Iterator[Problem]:
    """A subsidy beside a rate, or corrected usage beside usage."""
    for at, title in enumerate(table.titles):
        if at not in taken and mentions(title, *words.CORRECTIONS) and has_figures(table, at):
            yield unread_column(
                table,
                at,
                Text(
                    "値に含めるか、この列を除いてください。", "Work it into the values, or remove the column."
                ),
            )


def has_figures(table: Table, column: int) -> bool:
    """Not dates, and not all zero."""

    def amount(text: str) -> Fraction | None:
        written = try_number(text)
        return written.number if written and (not written.unit or parse_unit(written.unit)) else None

    return mostly(amount, cells := table.cells(column)) and any(map(amount, cells))


def unread_column(table: Table, column: int, cure: Text) -> Problem:
    name = table.named(column)
    cause = Text(
        f"{name} の列は読んでいませんが、結果に関わるかもしれません。",
        f"The column {name} is not read, though it may bear on the result.",
    )
    return warning("unread_column", table.place(table.header, column), cause, cure)


def sole_column(table: Table, column: int, name: str, ask: Text) -> Problem:
    title = table.named(column)
    cause = Text.of(
        "ほかに候補がないので、{title} の列を {name} として読みました。",
        "The column {title} is read as {name} only because no other could be.",
        title=title,
        name=declared_name(name),
    )
    cure = Text.of("それで正しければ、{ask}", "If that is right, name it. {ask}", ask=ask)
    return warning("sole_column", table.place(table.header, column), cause, cure)


def unread_rows(table: Table, rows: Sequence[Row], values: Sequence[int]) -> list[Problem]:
    """Of rows that say no time, the first that has a figure where the values are and is no total."""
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
    """The owners whose every whole day only climbs. `days` has a row of 48 for each, in order.

    Under a title that says usage, it must also climb from one day to the next.
    """
    climbs = days[:, -1] > days[:, 0]
    whole = (
        np.broadcast_to(given, days.shape).all(axis=1) if np.ndim(given) else np.full(len(days), bool(given))
    )
    steps = np.diff(
        days[
            maybe := np.flatnonzero(
                climbs & whole & (days[:, 36] <= days[:, -1]) & (days[:, 1] >= days[:, 0])
            )
        ]
    )
    climbs[:] = False
    climbs[maybe] = (steps >= 0).all(axis=1) & ((steps > 0).sum(axis=1) >= _LEAST_RISES)
    if not climbs.any():
        return []
    found = np.setdiff1d(owners[climbs], owners[whole & ~climbs])
    if explicit:
        owners, days = owners[whole], days[whole]
        follows, falls = owners[1:] == owners[:-1], days[1:, 0] < days[:-1, -1]
        found = np.setdiff1d(np.intersect1d(found, owners[1:][follows]), owners[1:][follows & falls])
    return list(map(int, found))


def like_register(title: str, place: Place) -> Problem:
    cause = Text(
        f"{title} の値は増える一方で、30分ごとの量ではなく積算値（指示数）のようです。",
        f"The values of {title} only climb: they look like a register, not the use of each half hour.",
    )
    cure = Text(
        "積算値なら、前の値との差にしてください。", "If they are a running total, give the differences."
    )
    return warning("like_register", place, cause, cure)
