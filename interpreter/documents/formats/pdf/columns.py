"""The reading order of a page that is set in columns."""

from itertools import groupby
from statistics import median

from ...outline.labels import labels_of
from .glyphs import Glyph, Row, rows_of, text_of

_NARROWEST = 10
"""Letters in a column. Anything narrower is a list of labels or figures."""
_CLEAR = 0.3
"""Letters on each side of a gutter's middle. A browser leaves only one letter between columns."""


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
            own = [glyph for row in band for glyph in row]
            blocks += columns_of([glyph for glyph in own if glyph.x < gutter])
            blocks += columns_of([glyph for glyph in own if glyph.x >= gutter])
    return blocks


def _crosses(row: Row, x: float) -> bool:
    size = min(glyph.size for glyph in row)
    return any(abs(x - glyph.x) < (glyph.right - glyph.left) / 2 + _CLEAR * size for glyph in row)


def _gutter(rows: list[Row]) -> float | None:
    """An empty strip down the page, with full lines of prose to its left."""
    size = median(row[0].size for row in rows)
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    step = max(size / 4, (right - left) / 600)
    crossings = [0] * (int((right - left) / step) + 2)
    for row in rows:
        covered: set[int] = set()
        for glyph in row:
            start, end = glyph.left - _CLEAR * size - left, glyph.right + _CLEAR * size - left
            covered.update(range(max(int(start / step) + 1, 0), min(int(end / step) + 1, len(crossings))))
        for index in covered:
            crossings[index] += 1
    inner = range(int(_NARROWEST * size / step), int(len(crossings) * 0.8))
    for index in sorted(inner, key=crossings.__getitem__):
        if crossings[index] > len(rows) * 0.4:
            break
        x = left + index * step
        clear = [row for row in rows if not _crosses(row, x)]
        lefts = [[glyph for glyph in row if glyph.x < x] for row in clear]
        full = sum(len(part) >= _NARROWEST and x - part[-1].right < 3 * size for part in lefts)
        beyond = [[glyph for glyph in row if glyph.x >= x] for row in clear]
        is_prose = any(glyph.text in "。、，" for part in beyond for glyph in part)
        if full >= max(3, sum(map(bool, lefts)) / 5) and is_prose and max(map(len, beyond)) >= _NARROWEST:
            return x
        if all(_numbered(parts) >= 3 for parts in (lefts, beyond)):
            return x
    return None


def _numbered(rows: list[Row]) -> int:
    """Short lines are columns all the same if they start with numbers, as in a table of contents."""
    return sum(any(label.rest for label in labels_of(text_of(row))) for row in rows if row)
