"""Tells notes and totals from the rows of data."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice, takewhile

from ...files.names import folded_name, mentions
from ...files.written_numbers import is_gap
from ..opening.grids import GridRow
from . import words

_LONGEST_NOTE = 200
_MOST_NOTES = 50


def notes_at_end(rows: Sequence[GridRow]) -> list[GridRow]:
    """The notes that end a table, from the last upwards. They may stand above its totals or below."""
    last = islice(takewhile(lambda row: _is_note(row) or is_total(row), reversed(rows)), _MOST_NOTES)
    return list(filter(_is_note, last))


def _is_note(row: GridRow) -> bool:
    filled = list(filter(None, row.cells))
    return len(filled) == 1 or is_gap("".join(filled)) or bool(label_of(row))


def label_of(row: GridRow) -> str:
    """The label of a note in two or three cells, as 出力日 in `出力日, 2025/7/10`; else empty."""
    label, *rest = list(filter(None, row.cells)) or [""]
    if len(rest) == 1 and mentions(label, "※", *words.NOTES):
        return label
    labels = (*words.MULTIPLIERS, *words.UNIT, *words.CLERICAL_DATES)
    is_label = len(rest) in (1, 2) and mentions(label, *labels) and not has_digits(label)
    return label if is_label else ""


def has_digits(text: str) -> bool:
    """Whether the text has a digit anywhere, in any width."""
    return any(map(str.isdigit, text))


def as_note(row: GridRow) -> str:
    """The cells of a row as one line of text."""
    return " ".join(filter(None, row.cells))[:_LONGEST_NOTE]


def is_total(row: GridRow) -> bool:
    """Whether a cell of the row says 合計, 平均 or the like."""
    return any(map(_says_total, row.cells))


def may_be_data(row: GridRow) -> bool:
    """Whether the row has several filled cells, as a heading has not, and is no total."""
    return row.filled_count > 1 and not is_total(row)


@lru_cache(maxsize=1 << 10)
def _says_total(text: str) -> bool:
    return folded_name(text) == "計" or mentions(text, *words.TOTALS)
