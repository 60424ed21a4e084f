"""The reading order of a page that is set in columns."""

from itertools import groupby
from statistics import median

from ...outline.labels import labels_of
from .glyphs import Glyph, Row, rows_of, text_of

_NARROWEST = 10
"""The fewest letters across a column. Anything narrower is a list of labels or figures."""
_CLEAR = 0.3
"""The room, in letters, on each side of a gutter's middle. A browser leaves only one letter in all."""


def columns_of(glyphs: list[Glyph]) -> list[list[Row]]:
    """Blocks of rows, in reading order. A title across the columns is a block of its own."""
    rows = rows_of(glyphs)
    if not rows or (gutter := _gutter(rows)) is None:
        return [rows] if rows else []
    blocks = []
    for is_across, band in groupby(rows, lambda row: _crosses(row, gutter)):
        if is_across:
            blocks.append(list(band))
        else:
            in_band = [glyph for row in band for glyph in row]
            blocks += columns_of([glyph for glyph in in_band if glyph.x < gutter])
            blocks += columns_of([glyph for glyph in in_band if glyph.x >= gutter])
    return blocks


def _crosses(row: Row, x: float) -> bool:
    size = min(glyph.size for glyph in row)
    return any(abs(x - glyph.x) < (glyph.right - glyph.left) / 2 + _CLEAR * size for glyph in row)


def _gutter(rows: list[Row]) -> float | None:
    """The position of a nearly empty strip down the page that parts two columns, if there is one."""
    size = median(row[0].size for row in rows)
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    step = max(size / 4, (right - left) / 600)
    crossings = [0] * (int((right - left) / step) + 2)  # The rows that cross each strip, `step` apart.
    for row in rows:
        covered: set[int] = set()
        for glyph in row:
            start, end = glyph.left - _CLEAR * size - left, glyph.right + _CLEAR * size - left
            covered.update(range(max(int(start / step) + 1, 0), min(int(end / step) + 1, len(crossings))))
        for index in covered:
            crossings[index] += 1
    inner = range(int(_NARROWEST * size / step), int(len(crossings) * 0.8))
    emptiest_first = sorted(inner, key=crossings.__getitem__)
    strips = (left + index * step for index in emptiest_first if crossings[index] <= len(rows) * 0.4)
    return next((x for x in strips if _parts_columns(rows, x, size)), None)


def _parts_columns(rows: list[Row], x: float, size: float) -> bool:
    """Whether a strip has full lines to its left and prose to its right, or numbered lines on both sides."""
    clear = [row for row in rows if not _crosses(row, x)]
    lefts = [[glyph for glyph in row if glyph.x < x] for row in clear]
    rights = [[glyph for glyph in row if glyph.x >= x] for row in clear]
    full_lines = sum(len(part) >= _NARROWEST and x - part[-1].right < 3 * size for part in lefts)
    is_prose = any(glyph.text in "。、，" for part in rights for glyph in part)
    if full_lines >= max(3, sum(map(bool, lefts)) / 5) and is_prose and max(map(len, rights)) >= _NARROWEST:
        return True
    # The lines of a table of contents are short, but they are columns all the same.
    return _count_numbered(lefts) >= 3 and _count_numbered(rights) >= 3


def _count_numbered(rows: list[Row]) -> int:
    """How many of the rows have a number and then some text."""
    return sum(any(label.rest for label in labels_of(text_of(row))) for row in rows if row)
