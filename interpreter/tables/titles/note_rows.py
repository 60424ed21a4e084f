"""Tells notes and totals from the rows of data."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import islice, takewhile

from ...files.names import folded, mentions
from ...files.written_numbers import is_gap
from ..opening.grids import Row
from . import words

_LONGEST_NOTE, _MOST_NOTES = 200, 50


def notes_at_end(rows: Sequence[Row]) -> list[Row]:
    """From the last upwards. They may stand above the totals or below them."""
    last = islice(takewhile(lambda row: _is_note(row) or is_total(row), reversed(rows)), _MOST_NOTES)
    return list(filter(_is_note, last))


def _is_note(row: Row) -> bool:
    filled = list(filter(None, row.cells))
    return len(filled) == 1 or is_gap("".join(filled)) or bool(label_of(row))


def label_of(row: Row) -> str:
    """That of a note in two or three cells, such as 出力日, 2025/7/10. Empty for any other row."""
    label, *said = list(filter(None, row.cells)) or [""]
    labels = (*words.MULTIPLIERS, *words.UNIT, *words.CLERICAL_DATES)
    is_label = len(said) in (1, 2) and mentions(label, *labels) and not any(map(str.isdigit, label))
    return label if is_label or (len(said) == 1 and mentions(label, "※", *words.NOTES)) else ""


def as_note(row: Row) -> str:
    return " ".join(filter(None, row.cells))[:_LONGEST_NOTE]


def is_total(row: Row) -> bool:
    return any(map(_says_total, row.cells))


@lru_cache(maxsize=1 << 10)
def _says_total(text: str) -> bool:
    return folded(text) == "計" or mentions(text, *words.TOTALS)
