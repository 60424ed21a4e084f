"""The tables on a PDF's page: those drawn with rules, and those that only wide spaces set apart."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from pdfplumber import table

from ...lines import DocumentLine
from ...outline.divisions import annex_of, is_chapter
from ...outline.labels import labels_of
from .glyphs import Box, Glyph, Row, rows_of, text_of, with_spaces

_TOLERANCE = 3
"""The distance, in points, within which rules are taken to meet. Nothing shorter is a rule."""
_MOST_RULES = 400
"""The most rules that a page's tables have. More make a drawing."""
_CELL_GAP = 2.2
"""The space, in letters, that parts two cells of a table without rules."""


def grids_of(boxes: list[Box]) -> list[list[Box]]:
    """The cells of each table that these lines and rectangles make."""
    edges = []
    for left, top, right, bottom in boxes:
        if right - left > _TOLERANCE:
            edges += [_edge("h", left, y, right, y) for y in (top, bottom)]
        if bottom - top > _TOLERANCE:
            edges += [_edge("v", x, top, x, bottom) for x in (left, right)]
    if not edges or len(edges) > 50 * _MOST_RULES:  # A rule may be drawn in many pieces.
        return []
    rules = table.merge_edges(edges, _TOLERANCE, _TOLERANCE, _TOLERANCE, _TOLERANCE)
    if len(rules) > _MOST_RULES:
        return []
    cells = table.intersections_to_cells(table.edges_to_intersections(rules, _TOLERANCE, _TOLERANCE))
    return [[Box(*cell) for cell in grid] for grid in table.cells_to_tables(cells)]


def _edge(orientation: str, left: float, top: float, right: float, bottom: float) -> dict[str, object]:
    """A horizontal or vertical rule, as pdfplumber takes it."""
    sides = {"x0": left, "x1": right, "top": top, "doctop": top, "bottom": bottom}
    return {**sides, "width": right - left, "height": bottom - top, "orientation": orientation}


def ruled_table(
    cells: list[Box], glyphs: list[Glyph], spaces: list[Glyph], page: int
) -> tuple[DocumentLine, list[Glyph]]:
    """The table that these cells make, and the letters that are outside it."""
    lefts = sorted({cell.left for cell in cells})
    tops = sorted({cell.top for cell in cells})
    grid: list[list[tuple[DocumentLine, ...]]] = [[() for _ in lefts] for _ in tops]
    for left, top, right, bottom in cells:
        inside = {glyph for glyph in glyphs if top <= glyph.y < bottom and left <= glyph.x < right}
        if inside:
            glyphs = [glyph for glyph in glyphs if glyph not in inside]
        grid[tops.index(top)][lefts.index(left)] = tuple(
            DocumentLine(
                text_of(with_spaces(row, spaces)), page=page, is_full=right - row[-1].right < 2 * row[-1].size
            )
            for row in rows_of(inside)
        )
    return DocumentLine(page=page, cells=tuple(tuple(row) for row in grid if any(row))), glyphs


def with_unruled_tables(lines: list[tuple[DocumentLine, Row]]) -> Iterator[DocumentLine]:
    """The lines, with a table for each run of two or more that wide spaces part, if it has figures."""
    split = [(line, _split_at_gaps(line, row)) for line, row in lines]
    for has_cells, group in groupby(split, lambda pair: len(pair[1]) > 1):
        run, rows = zip(*group, strict=True)
        if has_cells and len(run) > 1 and any(letter.isdigit() for line in run for letter in line.text):
            yield _unruled_table(list(rows), run[0].page)
        else:
            yield from run


def _split_at_gaps(line: DocumentLine, row: Row) -> list[Row]:
    """The cells of a row. A sentence, a title or a numbered line has none."""
    if not row or "。" in line.text or labels_of(line.text) or is_chapter(line.text) or annex_of(line.text):
        return []
    cells = [[row[0]]]
    for before, glyph in pairwise(row):
        if glyph.left - before.right > _CELL_GAP * glyph.size:
            cells.append([])
        cells[-1].append(glyph)
    return cells


def _unruled_table(rows: list[list[Row]], page: int) -> DocumentLine:
    """The table of these rows. A row with fewer cells has each in the nearest column of the fullest row."""
    middles = [_middle(cell) for cell in max(rows, key=len)]
    grid = []
    for row in rows:
        columns: list[tuple[DocumentLine, ...]] = [() for _ in middles]
        for index, cell in enumerate(row):
            distances = [abs(middle - _middle(cell)) for middle in middles]
            column = index if len(row) == len(middles) else distances.index(min(distances))
            columns[column] += (DocumentLine(text_of(cell), page=page),)
        grid.append(tuple(columns))
    return DocumentLine(page=page, cells=tuple(grid))


def _middle(cell: Row) -> float:
    return (cell[0].left + cell[-1].right) / 2
