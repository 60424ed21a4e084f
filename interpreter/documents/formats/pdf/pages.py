"""The lines of a PDF, in reading order."""

import re
from collections.abc import Iterator
from statistics import median

from attrs import evolve

from ....values.problems import Place, refusal
from ....values.text import Text
from ...lines import Doubts, Line
from .columns import columns_of
from .glyphs import Glyph, Row, is_overprinted, is_vertical, rows_of, text_of, turned, with_spaces
from .grids import grids_of, lifted
from .loading import UNKNOWN, Sheet, sheets_of
from .margins import margin_rows
from .unruled import with_unruled_tables

_KANA = re.compile("[ぁ-ヿ]")
_TABLE = "\ufffc"
_FIND_THE_ORIGINAL = Text(
    "元の Word ファイルを使うか、文字認識（OCR）にかけてください。",
    "Use the Word original, or put it through OCR.",
)


def pdf_lines(data: bytes, doubts: Doubts) -> list[Line]:
    sheets = sheets_of(data, doubts.file)
    margins = margin_rows([(rows_of(sheet.glyphs), sheet.height) for sheet in sheets])
    for sheet, rows in zip(sheets, margins, strict=True):
        outside = {glyph for row in rows for glyph in row}
        sheet.glyphs = [glyph for glyph in sheet.glyphs if glyph not in outside]
    _check_legible(sheets, doubts)
    size = median(glyph.size for sheet in sheets for glyph in sheet.glyphs)
    lines: list[Line] = []
    measures: list[float] = []
    for sheet, rows in zip(sheets, margins, strict=True):
        lines += _page_lines(sheet, size, measures, doubts)
        lines += [Line(text_of(row), page=sheet.number, aside="margin") for row in rows]
    return [line for line in lines if line.text or line.cells]


def _check_legible(sheets: list[Sheet], doubts: Doubts) -> None:
    scans = [
        sheet.number
        for sheet in sheets
        if len(sheet.glyphs) < 20 and (sheet.pictured > 0.3 or len(sheet.boxes) > 500)
    ]
    letters = [glyph.text for sheet in sheets for glyph in sheet.glyphs]
    unknown = letters.count(UNKNOWN)
    if not letters or len(scans) == len(sheets):
        cause = Text(
            "スキャンした画像の PDF などで、文字がありません。",
            "The PDF has no text: it is scanned or blank.",
        )
        raise refusal(Place(doubts.file), cause, _FIND_THE_ORIGINAL)
    if unknown > len(letters) / 2:
        cause = Text("PDF のフォントから文字を特定できません。", "The PDF's fonts do not name their letters.")
        raise refusal(Place(doubts.file), cause, _FIND_THE_ORIGINAL)
    if scans:
        pages = ", ".join(map(str, scans))
        ja, en = f"画像だけのページ（{pages}）は読めません。", f"Scanned pages are not read: {pages}."
        doubts.add("unread_part", ja, en, cure=_FIND_THE_ORIGINAL)
    if unknown:
        ja = f"特定できない {unknown} 文字を {UNKNOWN} としました。"
        doubts.add("unknown_letters", ja, f"{unknown} letters are unknown, and stand as {UNKNOWN}.")


def _page_lines(sheet: Sheet, size: float, measures: list[float], doubts: Doubts) -> Iterator[Line]:
    """`measures` gathers the widths of columns, for pages too short to show their own."""
    glyphs, spaces, boxes = sheet.glyphs, sheet.spaces, sheet.boxes
    if is_vertical(glyphs):
        glyphs, spaces = ([turned(glyph, sheet.width) for glyph in each] for each in (glyphs, spaces))
        boxes = [(top, sheet.width - right, bottom, sheet.width - left) for left, top, right, bottom in boxes]
    ruby = _ruby(glyphs, size)
    glyphs = [glyph for glyph in glyphs if glyph not in ruby]
    tables = {}
    for cells in grids_of(boxes):
        table, outside = lifted(cells, glyphs, spaces, sheet.number)
        # Boxed headings that touch the rule between two columns make cells, but no row of them.
        if table.cells and (len(table.cells[0]) == 1 or any(sum(map(bool, row)) > 1 for row in table.cells)):
            glyphs = outside
            # One wide letter holds the table's place in the reading order.
            left, right = min(cell[0] for cell in cells), max(cell[2] for cell in cells)
            tables[Glyph(_TABLE, left, right, min(cell[1] for cell in cells) + size / 2, size)] = table
    for block in columns_of([*glyphs, *tables]):
        prose = [own for row in block if (own := [glyph for glyph in row if glyph not in tables])]
        margin = _right_margin(prose, size, measures) if prose else 0
        lines: list[tuple[Line, Row]] = []
        for row in block:
            if own := [glyph for glyph in row if glyph not in tables]:
                line = Line(text_of(with_spaces(own, spaces)), page=sheet.number)
                is_large = min(glyph.size for glyph in own) > size * 1.12
                is_full = margin - own[-1].right < 2.2 * size
                lines.append((evolve(line, is_full=is_full, level=int(is_large)), own))
            lines += [(tables[glyph], []) for glyph in row if glyph in tables]
        for line, own in lines:
            if is_overprinted(own):
                ja, en = (
                    "文字が重なっていて、読む順が確かでありません。",
                    "Letters overlap, so their order is unsure.",
                )
                doubts.add("overlapping_text", ja, en, line)
                break
        yield from with_unruled_tables(lines)
    yield from (Line(text_of(row), page=sheet.number, aside="note") for row in rows_of(ruby))


def _ruby(glyphs: list[Glyph], size: float) -> set[Glyph]:
    """Small kana just above a larger letter."""
    small = [glyph for glyph in glyphs if glyph.size < 0.62 * size and _KANA.match(glyph.text)]
    bases = [glyph for glyph in glyphs if glyph.size > 0.9 * size] if small else []
    return {
        glyph
        for glyph in small
        if any(0.4 * size < base.y - glyph.y < 1.1 * size and abs(base.x - glyph.x) < size for base in bases)
    }


def _right_margin(rows: list[Row], size: float, measures: list[float]) -> float:
    left, ends = min(row[0].left for row in rows), sorted((row[-1].right for row in rows), reverse=True)
    for first, third in zip(ends[:3], ends[2:], strict=False):
        is_common = len(rows) < 3 * sum(third - end < size for end in ends)
        is_usual = not measures or third - left > 0.9 * min(measures)
        if first - third < 1.2 * size and third - left > 12 * size and (is_common or is_usual):
            measures.append(third - left)
            return third
    return max(ends[0], left + (measures[-1] - size if measures else 25 * size))
