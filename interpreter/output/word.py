"""What our Word documents share: the page, the fonts, and tables that break well. Users' text stays text."""

import datetime
import re
from collections.abc import Mapping, Sequence

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.table import Table, _Cell, _Row

from ..values.text import display_width, harmless

SERIF, SANS, FIXED = "ＭＳ 明朝", "ＭＳ ゴシック", "Consolas"
A4, MARGIN = (210, 297), 15
"""The size of the page and its margin, in millimetres, as are all widths here."""
_LONGEST_TITLE = 255
_SMALL_GAP = Pt(3)
_HEAD_SHADE = "EEEEEE"
_CHARACTER_WIDTH, _CELL_PADDING, _LONGEST_LINE = 2, 8, 80
"""The room for a half-width character and round a cell's text, and the most characters that count."""
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")
"""Lone surrogates, and the two code points that XML forbids."""


def blank_document(
    title: str, styles: Mapping[str, tuple[str, str, float]], sideways: bool = False
) -> Document:
    """An empty document on A4, with page numbers.

    Each style is a Latin font, a Japanese font and a size in points. One that Word lacks is added.
    """
    document = docx.Document()
    properties = document.core_properties
    properties.title = word_text(title)[:_LONGEST_TITLE]
    properties.author = properties.comments = ""
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    _set_up_page(document, sideways)
    for name, (latin, japanese, size) in styles.items():
        _set_style(document, name, latin, japanese, size)
    return document


def _set_up_page(document: Document, sideways: bool) -> None:
    page = document.sections[0]
    page.orientation = WD_ORIENT.LANDSCAPE if sideways else WD_ORIENT.PORTRAIT
    page.page_width, page.page_height = map(Mm, A4[::-1] if sideways else A4)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(MARGIN)
    page.footer_distance = Mm(MARGIN // 2)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))


def _set_style(document: Document, name: str, latin: str, japanese: str, size: float) -> None:
    if name not in document.styles:
        document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Normal"]
    style = document.styles[name]
    style.font.size = Pt(size)
    style.font.color.rgb = RGBColor(0, 0, 0)
    style.paragraph_format.space_after = _SMALL_GAP
    style.paragraph_format.line_spacing = 1
    fonts = style.element.rPr.get_or_add_rFonts()
    fonts.attrib.clear()  # The template's theme fonts would prevail over these.
    fonts.attrib.update({qn("w:ascii"): latin, qn("w:hAnsi"): latin, qn("w:eastAsia"): japanese})
    style.element.rPr.append(OxmlElement("w:lang", {qn("w:eastAsia"): "ja-JP"}))


def headed_table(within: Document | _Cell, heads: Sequence[str], widths: Sequence[int]) -> Table:
    """Adds a table that has only its row of heads, which is repeated on each page."""
    table = _empty_table(within, widths)
    for cell, head in zip(add_row(table), heads, strict=True):
        paragraph = cell.paragraphs[0]
        paragraph.add_run(word_text(head)).bold = True
        paragraph.alignment = WD_ALIGN_PARAGRAPH.CENTER
        paragraph.paragraph_format.keep_with_next = True
        shade(cell, _HEAD_SHADE)
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    return table


def plain_table(within: Document | _Cell, rows: Sequence[Sequence[str]], room: int) -> list[Sequence[_Cell]]:
    """Adds a table with no heads, sized for these texts, and gives its empty cells row by row."""
    table = _empty_table(within, fitted_widths(rows, room))
    after = within.paragraphs[-1] if isinstance(within, _Cell) else within.add_paragraph()
    after.paragraph_format.line_spacing = _SMALL_GAP  # Word wants a paragraph after a table.
    return [add_row(table, may_split=True) for _ in rows]


def _empty_table(within: Document | _Cell, widths: Sequence[int]) -> Table:
    table: Table = within.add_table(0, len(widths))
    table.style = "Table Grid"
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    return table


def add_row(table: Table, may_split: bool = False) -> Sequence[_Cell]:
    """Adds a row, and gives its cells. One longer than a page is cut off unless it may split."""
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    if not may_split:
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    return row.cells


def shade(cell: _Cell, colour: str) -> None:
    """Fills a cell with a colour, such as `EEEEEE`."""
    cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): colour}))


def fitted_widths(rows: Sequence[Sequence[str]], room: int) -> list[int]:
    """The width of each column, in proportion to its longest line, and together within `room`."""
    longest = [
        max(display_width(line) for text in column for line in text.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    wanted = [_CHARACTER_WIDTH * min(length, _LONGEST_LINE) + _CELL_PADDING for length in longest]
    return [width * min(sum(wanted), room) // sum(wanted) for width in wanted]


def word_text(text: str) -> str:
    """The text, with the characters that a Word file cannot hold replaced."""
    return _NOT_XML.sub("\ufffd", harmless(text))
