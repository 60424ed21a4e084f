"""Tables that only wide spaces set apart."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from ...lines import Line
from ...outline.divisions import annex_of, is_chapter
from ...outline.labels import labels_of
from .glyphs import Row, text_of

_WIDE = 2.2
"""In letters."""


def with_unruled_tables(lines: list[tuple[Line, Row]]) -> Iterator[Line]:
    """Two rows or more in a run, with figures, that wide spaces part into cells."""
    split = [(line, _cells(line, row)) for line, row in lines]
    for has_cells, group in groupby(split, lambda pair: len(pair[1]) > 1):
        run = list(group)
        if has_cells and len(run) > 1 and any(letter.isdigit() for line, _ in run for letter in line.text):
            yield _table([cells for _, cells in run], run[0][0].page)
        else:
            yield from (line for line, _ in run)


def _cells(line: Line, row: Row) -> list[Row]:
    if not row or "。" in line.text or labels_of(line.text) or is_chapter(line.text) or annex_of(line.text):
        return []
    cells = [[row[0]]]
    for before, glyph in pairwise(row):
        if glyph.left - before.right > _WIDE * glyph.size:
            cells.append([])
        cells[-1].append(glyph)
    return cells


def _table(rows: list[list[Row]], page: int) -> Line:
    """A row with fewer cells has each in the nearest column of the fullest row."""
    middles = [(cell[0].left + cell[-1].right) / 2 for cell in max(rows, key=len)]
    placed = []
    for row in rows:
        own: list[tuple[Line, ...]] = [() for _ in middles]
        for index, cell in enumerate(row):
            distances = [abs(middle - (cell[0].left + cell[-1].right) / 2) for middle in middles]
            column = index if len(row) == len(middles) else distances.index(min(distances))
            own[column] += (Line(text_of(cell), page=page),)
        placed.append(tuple(own))
    return Line(page=page, cells=tuple(placed))
