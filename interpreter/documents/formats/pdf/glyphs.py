"""Letters and boxes on a page, and the rows that the letters make. Positions are in points."""

from collections.abc import Iterable
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ...lines import tidy

# The gaps, in letters, beyond which two letters have a space between them.
_WIDE_SPACE, _NARROW_SPACE, _LATIN_SPACE = 0.8, 0.42, 0.18


class Box(NamedTuple):
    """A rectangle, measured from the left and the top of the page."""

    left: float
    top: float
    right: float
    bottom: float


class Glyph(NamedTuple):
    """One printed letter. `x` and `y` are its middle, from the left and the top of the page."""

    text: str
    left: float
    right: float
    y: float
    size: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2


Row = list[Glyph]
"""The letters of one printed line, from left to right."""


def rows_of(glyphs: Iterable[Glyph]) -> list[Row]:
    """The letters gathered into rows, from the top down. Each row is measured from a large letter of it."""
    rows: list[Row] = []
    anchor = None
    for glyph in sorted(glyphs, key=lambda glyph: glyph.y):
        if anchor is None or glyph.y - anchor.y > 0.6 * max(glyph.size, anchor.size):
            rows.append([])
            anchor = glyph
        elif glyph.size > anchor.size * 1.1:
            anchor = glyph
        rows[-1].append(glyph)
    return [sorted(row, key=lambda glyph: glyph.x) for row in rows]


def text_of(row: Row) -> str:
    """The text of a row, with a space for each gap between its letters."""
    stretch = _stretch(row)
    text = row[0].text
    for before, glyph in pairwise(row):
        # Some programs make bold type by printing each letter twice.
        if glyph.text == before.text and glyph.left - before.left < 0.3 * (glyph.right - glyph.left):
            continue
        is_latin = glyph.text.isascii() and before.text.isascii()
        text += _space_for(_gap(before, glyph) - stretch, is_latin) + glyph.text
    return tidy(text)


def _gap(before: Glyph, glyph: Glyph) -> float:
    """The space between two neighbours, in letters."""
    return (glyph.left - before.right) / glyph.size


def _stretch(row: Row) -> float:
    """The gap that parts every letter of a justified line, and so parts no words."""
    gaps = [_gap(before, glyph) for before, glyph in pairwise(row)]
    usual = median(gaps) if len(gaps) > 6 else 0
    return usual if 0 < usual < _WIDE_SPACE else 0


def _space_for(gap: float, is_latin: bool) -> str:
    if gap > _WIDE_SPACE:
        return "　"
    return " " if gap > (_LATIN_SPACE if is_latin else _NARROW_SPACE) else ""


def with_spaces(row: Row, spaces: list[Glyph]) -> Row:
    """The row with its spaces put back. A narrow one may be all that parts a number from its text."""
    first, last = row[0], row[-1]
    inside = [each for each in spaces if abs(each.y - first.y) < first.size / 2 and first.x < each.x < last.x]
    # A font may have one glyph for both kinds of space.
    inside = [
        each._replace(text=" ") if each.right - each.left < 0.6 * first.size else each for each in inside
    ]
    return sorted(row + inside, key=lambda glyph: glyph.x)


def is_overprinted(row: Row) -> bool:
    """Whether two texts are printed over each other."""
    return sum(_collide(before, glyph) for before, glyph in pairwise(row)) > 4


def _collide(before: Glyph, glyph: Glyph) -> bool:
    """Whether two different letters, not both Latin, lie about half over each other or more."""
    pair = before.text + glyph.text
    are_letters = before.text != glyph.text and pair.isalpha() and not pair.isascii()
    return are_letters and glyph.x - before.x < 0.55 * (before.right - before.left)


def is_vertical(glyphs: list[Glyph]) -> bool:
    """Whether most letters are drawn below the one before."""
    steps = [
        (abs(glyph.x - before.x) / before.size, (glyph.y - before.y) / before.size)
        for before, glyph in pairwise(glyphs)
    ]
    return sum(across < 0.3 and 0.5 < down < 1.5 for across, down in steps) > len(steps) / 2


def turn_glyph(glyph: Glyph, page_width: float) -> Glyph:
    """A letter of vertical writing, where it would be if the lines ran across."""
    half = glyph.size / 2
    return Glyph(glyph.text, glyph.y - half, glyph.y + half, page_width - glyph.x, glyph.size)
