"""Columns that are not read, but are watched for cells that would change what a row means."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, TypeAlias

from ...files.names import excerpt, folded_name, mentions
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, Problem, warning
from ...values.text import Text
from ...values.units import parse_unit
from ..moments import offset_named
from ..opening.grids import GridRow, column_of, first_row_where
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.titled_grids import TitledTable
from .notes import unapplied_multiplier

_MOST_CODES = 5
"""The most texts with digits that a column of remarks has. One with more holds figures or ids."""
_NO_FLAGS = ("休", "祝", "holiday", "名")
"""Words of titles such as 休日フラグ, which say nothing of a value's soundness."""
_OF_POWER = ("電力", "排出", "co2", "emission", "loss", "load", "power")
"""Words of other measures: 無効電力 is no flag, and 排出係数 no multiplier."""
_SURE_FLAGS = ("フラグ", "欠測", "欠損", "flag", "missing")
"""Words that make a flag even so, as in 電力量欠測フラグ."""
_MARKS = {word + end for word in words.NOT_AS_MEASURED for end in ("", "値", "分", "済", "済み", "検針")}


WatchKind: TypeAlias = Literal["multiplier", "flag", "remark", "mark", "unit", "zone"]
"""What a watched column holds. A remark may have a word such as 推定 anywhere; a mark is that word alone."""
_VALID = ("", "1", "true", "yes", "y", "ok", "valid", "有効", "○")


class WatchedColumn(NamedTuple):
    """A column that is not read, but some of whose cells would change what a row means."""

    column: int
    title: str
    kind: WatchKind
    zone: int | None = None
    """For a column of zones, the zone that its first cell names."""

    def matters(self, text: str) -> bool:
        """Whether a cell of this column casts doubt on its row."""
        match self.kind:
            case "remark":
                return _is_doubtful_remark(text)
            case "mark":
                return text.lower() in _MARKS
            case "zone":
                return offset_named(text) not in (None, self.zone)
            case "unit":
                _, scale = parse_unit(text) or (None, 1)
                return scale != 1
            case "multiplier":
                written = try_number(text.lstrip("×x"))
                return not is_gap(text) and (written is None or written.number != 1)
            case "flag":
                if mentions(self.title, "valid", "有効"):
                    return folded_name(text) not in _VALID
                return bool(text.strip("-－")) and folded_name(text) not in words.ALL_IS_WELL

    def doubt(self, text: str, place: Place) -> Problem:
        """The warning about a cell that matters."""
        marked = f"{self.title}: {excerpt(text)}"
        if self.kind in ("multiplier", "unit"):
            return unapplied_multiplier(marked, place)
        cause = Text(
            f"「{marked}」とある行も、ほかの行と同じに使いました。",
            f"A row that is marked '{marked}' is used like any other.",
        )
        cure = Text(
            "使えない値なら、空欄にするか直してください。使える値なら、この列を除いてください。",
            "If its value is not to be used, blank it or correct it. If it is, remove this column.",
        )
        return warning("flagged_rows", place, cause, cure)

    def doubts_in(self, table: TitledTable, rows: Sequence[GridRow]) -> list[Problem]:
        """A warning about the first of the rows whose cell matters, if any."""
        row = first_row_where(rows, self.column, self.matters)
        return [self.doubt(row.cell(self.column), table.place(row, self.column))] if row else []


def _is_doubtful_remark(text: str) -> bool:
    marks = words.NOT_AS_MEASURED + words.FORECASTS
    if not mentions(text, *words.BOUGHT, "あり", "契約"):  # 売電あり describes the contract, not the row.
        marks += words.EXPORTS
    return mentions(text, *marks) and not mentions(text, *words.DENIALS)


def watched_columns(
    table: TitledTable, taken: Collection[int], of_events: bool = False
) -> list[WatchedColumn]:
    """The columns that are not `taken` and whose titles say that they are worth watching.

    In a table of events a column of units is watched too, since it is not read; and notes count as marks.
    """
    unit_columns = find_columns(table, words.UNIT) if of_events else []
    found = []
    for column, title in enumerate(table.titles):
        is_of_power = mentions(title, *_OF_POWER) and not mentions(title, *_SURE_FLAGS)
        if column in taken or is_of_power or mentions(title, *_NO_FLAGS):
            continue
        kind: WatchKind | None = "unit" if column in unit_columns else _kind_of(title, of_events)
        if kind:
            found.append(WatchedColumn(column, table.title_of(column), kind))
    return found


def _kind_of(title: str, of_events: bool) -> WatchKind | None:
    if mentions(title, *words.MULTIPLIERS):
        return "multiplier"
    if mentions(title, *words.FLAGS):
        return "flag"
    if of_events:
        return "mark" if mentions(title, *words.NOTES) else None
    return "remark" if mentions(title, *words.NOTES, *words.KIND_TITLES) else None


def watched_texts(table: TitledTable, taken: Collection[int]) -> list[WatchedColumn]:
    """Further columns to watch beside usage, whatever their titles: those of words, and of zones."""
    found = []
    for column, title in enumerate(table.titles):
        if column in taken or mentions(title, *words.UNRELATED, *words.CLERICAL_DATES):
            continue
        written = next(filter(None, column_of(table.sample, column)), "")
        if (zone := offset_named(written)) is not None:
            found.append(WatchedColumn(column, table.title_of(column), "zone", zone))
        elif len(set(table.sample_cells(column))) <= _MOST_CODES and not table.holds_numbers(column):
            found.append(WatchedColumn(column, table.title_of(column), "remark"))
    return found
