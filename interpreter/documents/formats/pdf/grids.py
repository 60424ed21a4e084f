"""Tables that are drawn with rules."""

from pdfplumber import table

from ...lines import Line
from .glyphs import Glyph, rows_of, text_of, with_spaces

Box = tuple[float, float, float, float]
"""Left, top, right and bottom."""
_MOST_RULES = 400
"""More on one page make a drawing."""


def grids_of(boxes: list[Box]) -> list[list[Box]]:
    """The cells of each table that these lines and rectangles make."""
    edges = []
    for left, top, right, bottom in boxes:
        if right - left > 3:
            edges += [_edge("h", left, y, right, y) for y in (top, bottom)]
        if bottom - top > 3:
            edges += [_edge("v", x, top, x, bottom) for x in (left, right)]
    if not edges or len(edges) > 50 * _MOST_RULES:
        return []
    merged = table.merge_edges(edges, 3, 3, 3, 3)
    if len(merged) > _MOST_RULES:
        return []
    cells = table.intersections_to_cells(table.edges_to_intersections(merged, 3, 3))
    return table.cells_to_tables(cells)


def _edge(orientation: str, left: float, top: float, right: float, bottom: float) -> dict[str, object]:
    sides = {"x0": left, "x1": right, "top": top, "doctop": top, "bottom": bottom}
    return {**sides, "width": right - left, "height": bottom - top, "orientation": orientation}


def lifted(cells: list[Box], glyphs: list[Glyph], spaces: list[Glyph], page: int) -> tuple[Line, list[Glyph]]:
    """The table, and the letters outside it."""
    lefts, tops = (sorted({cell[side] for cell in cells}) for side in (0, 1))
    grid: list[list[tuple[Line, ...]]] = [[() for _ in lefts] for _ in tops]
    for left, top, right, bottom in cells:
        band = [glyph for glyph in glyphs if top <= glyph.y < bottom]
        inside = {glyph for glyph in band if left <= glyph.x < right}
        glyphs = [glyph for glyph in glyphs if glyph not in inside] if inside else glyphs
        grid[tops.index(top)][lefts.index(left)] = tuple(
            Line(
                text_of(with_spaces(row, spaces)), page=page, is_full=right - row[-1].right < 2 * row[-1].size
            )
            for row in rows_of(inside)
        )
    return Line(page=page, cells=tuple(tuple(row) for row in grid if any(row))), glyphs
