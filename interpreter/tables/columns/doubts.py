"""Warnings about what a table holds beside the values, and about values that look like something else."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import Literal, NamedTuple

import numpy as np

from ...files.names import excerpt, folded, mentions
from ...files.written_numbers import is_gap, try_number
from ...values.cells import Array, Cells
from ...values.problems import Place, Problem, warning
from ...values.text import Text
from ...values.units import parse_unit
from ..opening.grids import Row, column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table, mostly
from .notes import unapplied_multiplier

_LEAST_RISES = 4
_NO_FLAGS = ("休", "祝", "holiday", "名", "電力", "排出", "co2", "emission", "loss", "load", "power")


class WatchedColumn(NamedTuple):
    """A column that is not read, but some of whose cells would change what a row means."""

    column: int
    title: str
    kind: Literal["multiplier", "flag", "remark", "unit", "dash"]

    def matters(self, text: str) -> bool:
        if self.kind == "remark":
            return mentions(text, *words.NOT_AS_MEASURED) and not mentions(text, *words.DENIALS)
        if self.kind == "dash":
            return folded(text) in ("", "ー") and bool(text)
        if self.kind == "unit":
            return bool((unit := parse_unit(text)) and unit[1] != 1)
        if self.kind == "multiplier":
            return not is_gap(text) and (try_number(text.lstrip("×x")) or [None])[0] != 1
        if mentions(self.title, "valid", "有効"):
            return folded(text) not in ("", "1", "true", "yes", "y", "ok", "valid", "有効", "○")
        return bool(text.strip("-－")) and folded(text) not in words.ALL_IS_WELL

    def doubt(self, text: str, place: Place) -> Problem:
        said = f"{self.title}: {excerpt(text)}"
        if self.kind in ("multiplier", "unit"):
            return unapplied_multiplier(said, place)
        cause = Text(
            f"「{said}」とある行も、ほかの行と同じに使いました。",
            f"A row that is marked '{said}' is used like any other.",
        )
        cure = Text(
            "使えない値なら、空欄にするか直してください。使える値なら、この列を除いてください。",
            "If its value is not to be used, blank it or correct it. If it is, remove this column.",
        )
        return warning("flagged_rows", place, cause, cure)

    def doubts_in(self, table: Table, rows: Sequence[Row]) -> list[Problem]:
        """About the first row that matters."""
        cells = column_of(rows, self.column)
        first = next(filter(self.matters, dict.fromkeys(cells)), None)
        return [self.doubt(first, table.place(rows[cells.index(first)], self.column))] if first else []


def watched_columns(table: Table, taken: Collection[int], units: bool = False) -> list[WatchedColumn]:
    """`units` is for events: their column of units is not read, and their remarks may be about anything."""
    of_units, found = find_columns(table, words.UNIT) if units else [], []
    for at, title in enumerate(table.titles):
        if at in taken or mentions(title, *_NO_FLAGS):
            continue
        watch = partial(WatchedColumn, at, table.named(at))
        if at in of_units:
            found.append(watch("unit"))
        elif mentions(title, *words.MULTIPLIERS, *words.FLAGS):
            found.append(watch("multiplier" if mentions(title, *words.MULTIPLIERS) else "flag"))
        elif not units and mentions(title, *words.NOTES, *words.KIND_TITLES):
            found.append(watch("remark"))
    return found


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
    cause = Text(
        f"ほかに候補がないので、{title} の列を {name} として読みました。",
        f"The column {title} is read as {name} only because no other could be.",
    )
    cure = Text(f"それで正しければ、{ask.ja}", f"If that is right, name it. {ask.en}")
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
