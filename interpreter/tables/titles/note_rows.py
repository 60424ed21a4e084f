"""Tells notes and totals from the rows of data."""

from functools import lru_cache

from ...files.names import folded, mentions
from ...files.written_numbers import is_gap
from ..opening.grids import Row
from . import words

_LONGEST_NOTE = 200


def is_note(row: Row) -> bool:
    filled = list(filter(None, row.cells))
    return (
        len(filled) == 1
        or is_gap("".join(filled))
        or (len(filled) == 2 and mentions(filled[0], "※", *words.MULTIPLIERS, *words.NOTES, *words.UNIT))
    )


def as_note(row: Row) -> str:
    return " ".join(filter(None, row.cells))[:_LONGEST_NOTE]


def is_total(row: Row) -> bool:
    return any(map(_says_total, row.cells))


@lru_cache(maxsize=1 << 10)
def _says_total(text: str) -> bool:
    return folded(text) == "計" or mentions(text, *words.TOTALS)
