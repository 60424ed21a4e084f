"""Columns that are not read, but are watched for cells that would change what a row means."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Literal, NamedTuple

from ...files.names import excerpt, folded, mentions
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, Problem, warning
from ...values.text import Text
from ...values.units import parse_unit
from ..moments import offset_named
from ..opening.grids import Row, column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.titled_grids import Table, mostly
from .notes import unapplied_multiplier

_MOST_CODES = 5
"""A column with more texts that have digits holds figures or ids, which are too many to go through."""
_NO_FLAGS = ("休", "祝", "holiday", "名")
_OF_POWER = ("電力", "排出", "co2", "emission", "loss", "load", "power")
"""無効電力 is no flag and 排出係数 no multiplier, but 電力量欠測フラグ is a flag."""
_SURE_FLAGS = ("フラグ", "欠測", "欠損", "flag", "missing")
_MARKS = {word + end for word in words.NOT_AS_MEASURED for end in ("", "値", "分", "済", "済み", "検針")}


class WatchedColumn(NamedTuple):
    """A column that is not read, but some of whose cells would change what a row means."""

    column: int
    title: str
    kind: Literal["multiplier", "flag", "remark", "mark", "unit", "zone"]
    zone: int | None = None

    def matters(self, text: str) -> bool:
        if self.kind == "remark":
            is_of_both = mentions(text, *words.BOUGHT, "あり", "契約")
            marks = (*words.NOT_AS_MEASURED, *words.FORECASTS, *(() if is_of_both else words.EXPORTS))
            return mentions(text, *marks) and not mentions(text, *words.DENIALS)
        if self.kind == "mark":
            return text.lower() in _MARKS
        if self.kind == "zone":
            return offset_named(text) not in (None, self.zone)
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
    """`units` is for events: their units are not read, and a remark counts only if it is the mark alone."""
    of_units, found = find_columns(table, words.UNIT) if units else [], []
    for at, title in enumerate(table.titles):
        if at in taken or mentions(title, *_NO_FLAGS):
            continue
        if mentions(title, *_OF_POWER) and not mentions(title, *_SURE_FLAGS):
            continue
        watch = partial(WatchedColumn, at, table.named(at))
        if at in of_units:
            found.append(watch("unit"))
        elif mentions(title, *words.MULTIPLIERS, *words.FLAGS):
            found.append(watch("multiplier" if mentions(title, *words.MULTIPLIERS) else "flag"))
        elif not units and mentions(title, *words.NOTES, *words.KIND_TITLES):
            found.append(watch("remark"))
        elif mentions(title, *words.NOTES):
            found.append(watch("mark"))
    return found


def watched_texts(table: Table, taken: Collection[int]) -> list[WatchedColumn]:
    """Beside usage, a column of words may mark a row whatever its title, or move it to another zone."""
    found = []
    for at, title in enumerate(table.titles):
        if at in taken or mentions(title, *words.UNRELATED, *words.CLERICAL_DATES):
            continue
        written = next(filter(None, column_of(table.sample, at)), "")
        if (zone := offset_named(written)) is not None:
            found.append(WatchedColumn(at, table.named(at), "zone", zone))
        elif len(set(cells := table.cells(at))) <= _MOST_CODES and not mostly(try_number, cells):
            found.append(WatchedColumn(at, table.named(at), "remark"))
    return found
