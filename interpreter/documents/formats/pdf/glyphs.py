"""Letters on a page, and the rows that they make."""

from collections.abc import Iterable
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ...lines import tidy


class Glyph(NamedTuple):
    """`y` is its middle, from the top of the page."""

    text: str
    left: float
    right: float
    y: float
    size: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2


Row = list[Glyph]


def rows_of(glyphs: Iterable[Glyph]) -> list[Row]:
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
    text = row[0].text
    gaps = [(glyph.left - before.right) / glyph.size for before, glyph in pairwise(row)]
    # What parts every letter of a stretched line parts no words.
    stretch = usual if len(gaps) > 6 and 0 < (usual := median(gaps)) < 0.8 else 0
    for before, glyph in pairwise(row):
        # Some programs make bold type by printing each letter twice.
        if glyph.text == before.text and glyph.left - before.left < 0.3 * (glyph.right - glyph.left):
            continue
        gap = (glyph.left - before.right) / glyph.size - stretch
        is_latin = glyph.text.isascii() and before.text.isascii()
        text += ("　" if gap > 0.8 else " " if gap > (0.18 if is_latin else 0.42) else "") + glyph.text
    return tidy(text)


def with_spaces(row: Row, spaces: list[Glyph]) -> Row:
    """Spaces take no part in the layout, but a narrow one may be all that parts a number from its text."""
    first, last = row[0], row[-1]
    own = [each for each in spaces if abs(each.y - first.y) < first.size / 2 and first.x < each.x < last.x]
    # A font may have one glyph for both kinds of space.
    own = [each._replace(text=" ") if each.right - each.left < 0.6 * first.size else each for each in own]
    return sorted(row + own, key=lambda glyph: glyph.x)


def is_overprinted(row: Row) -> bool:
    """Whether two texts are printed over each other."""
    pairs = ((a, b) for a, b in pairwise(row) if a.text != b.text and a.text.isalpha() and b.text.isalpha())
    return sum(b.x - a.x < 0.55 * (a.right - a.left) for a, b in pairs if not (a.text + b.text).isascii()) > 4


def is_vertical(glyphs: list[Glyph]) -> bool:
    """Whether most letters are drawn below the one before."""
    steps = [(abs(b.x - a.x) / a.size, (b.y - a.y) / a.size) for a, b in pairwise(glyphs)]
    return sum(across < 0.3 and 0.5 < down < 1.5 for across, down in steps) > len(steps) / 2


def turned(glyph: Glyph, page_width: float) -> Glyph:
    """A letter of vertical writing, where it would be if the lines ran across."""
    half = glyph.size / 2
    return Glyph(glyph.text, glyph.y - half, glyph.y + half, page_width - glyph.x, glyph.size)
