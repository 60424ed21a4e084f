"""The lines of a PDF, in reading order. Distances are judged against `size`, that of its usual letter."""

import re
from collections.abc import Iterator
from statistics import median

from attrs import evolve

from ....values.problems import Place, refusal
from ....values.text import Text
from ...lines import DocumentDoubts, DocumentLine
from .columns import columns_of
from .glyphs import Box, Glyph, Row, is_overprinted, is_vertical, rows_of, text_of, turn_glyph, with_spaces
from .loading import UNKNOWN, PdfPage, pages_of
from .margins import margin_rows
from .tables import grids_of, ruled_table, with_unruled_tables

_KANA = re.compile("[ぁ-ヿ]")
_TABLE_MARK = "\ufffc"
_FIND_THE_ORIGINAL = Text(
    "元の Word ファイルを使うか、文字認識（OCR）にかけてください。",
    "Use the Word original, or put it through OCR.",
)


def pdf_lines(data: bytes, doubts: DocumentDoubts) -> list[DocumentLine]:
    """The lines and tables of a PDF. Each page's headers, footers and ruby follow it, set aside."""
    pages = pages_of(data, doubts.file)
    margins = margin_rows([(rows_of(page.glyphs), page.height) for page in pages])
    for page, rows in zip(pages, margins, strict=True):
        outside = {glyph for row in rows for glyph in row}
        page.glyphs = [glyph for glyph in page.glyphs if glyph not in outside]
    _check_legible(pages, doubts)
    size = median(glyph.size for page in pages for glyph in page.glyphs)
    lines: list[DocumentLine] = []
    column_widths: list[float] = []
    for page, rows in zip(pages, margins, strict=True):
        lines += _page_lines(page, size, column_widths, doubts)
        lines += [DocumentLine(text_of(row), page=page.number, aside="margin") for row in rows]
    return [line for line in lines if line.text or line.cells]


def _check_legible(pages: list[PdfPage], doubts: DocumentDoubts) -> None:
    """Refuses a PDF whose text cannot be had, and warns of the pages and letters that are lost."""
    scans = [page.number for page in pages if page.is_scan]
    letters = [glyph.text for page in pages for glyph in page.glyphs]
    unknown = letters.count(UNKNOWN)
    if not letters or len(scans) == len(pages):
        cause = Text(
            "スキャンした画像の PDF などで、文字がありません。",
            "The PDF has no text: it is scanned or blank.",
        )
        raise refusal(Place(doubts.file), cause, _FIND_THE_ORIGINAL)
    if unknown > len(letters) / 2:
        cause = Text("PDF のフォントから文字を特定できません。", "The PDF's fonts do not name their letters.")
        raise refusal(Place(doubts.file), cause, _FIND_THE_ORIGINAL)
    if scans:
        listed = ", ".join(map(str, scans))
        ja, en = f"画像だけのページ（{listed}）は読めません。", f"Scanned pages are not read: {listed}."
        doubts.add("unread_part", ja, en, cure=_FIND_THE_ORIGINAL)
    if unknown:
        ja = f"特定できない {unknown} 文字を {UNKNOWN} としました。"
        doubts.add("unknown_letters", ja, f"{unknown} letters are unknown, and stand as {UNKNOWN}.")


def _page_lines(
    page: PdfPage, size: float, column_widths: list[float], doubts: DocumentDoubts
) -> Iterator[DocumentLine]:
    """The lines of one page. `column_widths` gathers those seen, for pages too short to show their own."""
    if is_vertical(page.glyphs):
        page = _turn_page(page)
    ruby = _ruby(page.glyphs, size)
    glyphs, tables = _lift_tables([glyph for glyph in page.glyphs if glyph not in ruby], page, size)
    for block in columns_of([*glyphs, *tables]):
        lines = list(_block_lines(block, tables, page, size, column_widths))
        if overprinted := next((line for line, row in lines if is_overprinted(row)), None):
            ja = "文字が重なっていて、読む順が確かでありません。"
            doubts.add("overlapping_text", ja, "Letters overlap, so their order is unsure.", overprinted)
        yield from with_unruled_tables(lines)
    yield from (DocumentLine(text_of(row), page=page.number, aside="note") for row in rows_of(ruby))


def _turn_page(page: PdfPage) -> PdfPage:
    """A page of vertical writing, as it would be if its lines ran across."""
    return evolve(
        page,
        glyphs=[turn_glyph(glyph, page.width) for glyph in page.glyphs],
        spaces=[turn_glyph(space, page.width) for space in page.spaces],
        boxes=[Box(box.top, page.width - box.right, box.bottom, page.width - box.left) for box in page.boxes],
    )


def _lift_tables(
    glyphs: list[Glyph], page: PdfPage, size: float
) -> tuple[list[Glyph], dict[Glyph, DocumentLine]]:
    """The letters outside the ruled tables, and each table under a wide mark that holds its place."""
    tables = {}
    for cells in grids_of(page.boxes):
        table, outside = ruled_table(cells, glyphs, page.spaces, page.number)
        # Boxed headings that touch the rule between two columns make cells, but no row of them.
        if table.cells and (len(table.cells[0]) == 1 or any(sum(map(bool, row)) > 1 for row in table.cells)):
            glyphs = outside
            left, right = min(cell.left for cell in cells), max(cell.right for cell in cells)
            top = min(cell.top for cell in cells)
            tables[Glyph(_TABLE_MARK, left, right, top + size / 2, size)] = table
    return glyphs, tables


def _block_lines(
    block: list[Row],
    tables: dict[Glyph, DocumentLine],
    page: PdfPage,
    size: float,
    column_widths: list[float],
) -> Iterator[tuple[DocumentLine, Row]]:
    """The lines of one column, each with its letters. A table has none."""
    letters_by_row = [[glyph for glyph in row if glyph not in tables] for row in block]
    prose = list(filter(None, letters_by_row))
    margin = _right_margin(prose, size, column_widths) if prose else 0
    for row, letters in zip(block, letters_by_row, strict=True):
        if letters:
            is_large = min(glyph.size for glyph in letters) > size * 1.12
            is_full = margin - letters[-1].right < 2.2 * size
            text = text_of(with_spaces(letters, page.spaces))
            yield DocumentLine(text, page=page.number, level=1 if is_large else 0, is_full=is_full), letters
        yield from ((tables[glyph], []) for glyph in row if glyph in tables)


def _ruby(glyphs: list[Glyph], size: float) -> set[Glyph]:
    """The letters that give readings: small kana just above a larger letter."""
    small = [glyph for glyph in glyphs if glyph.size < 0.62 * size and _KANA.match(glyph.text)]
    bases = [glyph for glyph in glyphs if glyph.size > 0.9 * size] if small else []
    return {
        glyph
        for glyph in small
        if any(0.4 * size < base.y - glyph.y < 1.1 * size and abs(base.x - glyph.x) < size for base in bases)
    }


def _right_margin(rows: list[Row], size: float, column_widths: list[float]) -> float:
    """Where a column's full lines end: where three long ones end together, or else as in the last column."""
    left = min(row[0].left for row in rows)
    ends = sorted((row[-1].right for row in rows), reverse=True)
    for first, third in zip(ends[:3], ends[2:], strict=False):
        is_common = len(rows) < 3 * sum(third - end < size for end in ends)
        is_usual = not column_widths or third - left > 0.9 * min(column_widths)
        if first - third < 1.2 * size and third - left > 12 * size and (is_common or is_usual):
            column_widths.append(third - left)
            return third
    return max(ends[0], left + (column_widths[-1] - size if column_widths else 25 * size))
