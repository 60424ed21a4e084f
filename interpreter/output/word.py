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
"""In millimetres, as are all widths here."""
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


def blank_document(
    title: str, styles: Mapping[str, tuple[str, str, float]], sideways: bool = False
) -> Document:
    """A4, with page numbers. Each style has a Latin font, a Japanese one and a size; a new name is added."""
    document = docx.Document()
    properties = document.core_properties
    properties.title, properties.author, properties.comments = word_text(title)[:255], "", ""
    properties.created = properties.modified = datetime.datetime.now(datetime.UTC)
    page = document.sections[0]
    page.orientation = WD_ORIENT.LANDSCAPE if sideways else WD_ORIENT.PORTRAIT
    page.page_width, page.page_height = map(Mm, A4[::-1] if sideways else A4)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(MARGIN)
    page.footer_distance = Mm(MARGIN // 2)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))
    for name, (latin, japanese, size) in styles.items():
        if name not in document.styles:
            document.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Normal"]
        style = document.styles[name]
        style.font.size, style.font.color.rgb = Pt(size), RGBColor(0, 0, 0)
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(3), 1
        fonts = style.element.rPr.get_or_add_rFonts()
        fonts.attrib.clear()  # The template's theme fonts would prevail over these.
        fonts.attrib.update({qn("w:ascii"): latin, qn("w:hAnsi"): latin, qn("w:eastAsia"): japanese})
        style.element.rPr.append(OxmlElement("w:lang", {qn("w:eastAsia"): "ja-JP"}))
    return document


def headed_table(within: Document | _Cell, heads: Sequence[str], widths: Sequence[int]) -> Table:
    """Its heads are repeated on each page."""
    table: Table = within.add_table(0, len(heads))
    table.style, table.autofit = "Table Grid", False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    for cell, head in zip(added_row(table), heads, strict=True):
        paragraph = cell.paragraphs[0]
        paragraph.add_run(word_text(head)).bold = True
        paragraph.alignment, paragraph.paragraph_format.keep_with_next = WD_ALIGN_PARAGRAPH.CENTER, True
        shade(cell, "EEEEEE")
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    return table


def plain_table(within: Document | _Cell, rows: Sequence[Sequence[str]], room: int) -> list[Sequence[_Cell]]:
    """Empty cells that fit these texts, none of which is a head."""
    table: Table = within.add_table(0, len(rows[0]))
    table.style, table.autofit = "Table Grid", False
    for column, width in zip(table.columns, fitted(rows, room), strict=True):
        column.width = Mm(width)
    after = within.paragraphs[-1] if isinstance(within, _Cell) else within.add_paragraph()
    after.paragraph_format.line_spacing = Pt(3)  # Word wants a paragraph after a table.
    return [added_row(table, may_split=True) for _ in rows]


def added_row(table: Table, may_split: bool = False) -> Sequence[_Cell]:
    """Word cuts off a row that is longer than a page and may not split."""
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    if not may_split:
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    return row.cells


def shade(cell: _Cell, colour: str) -> None:
    cell._tc.get_or_add_tcPr().append(OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): colour}))


def fitted(rows: Sequence[Sequence[str]], room: int) -> list[int]:
    """Column widths in proportion to their longest lines."""
    longest = [
        max(display_width(line) for text in column for line in text.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    wanted = [2 * min(each, 80) + 8 for each in longest]
    return [each * min(sum(wanted), room) // sum(wanted) for each in wanted]


def word_text(text: str) -> str:
    """Without the characters that a Word file cannot hold."""
    return _NOT_XML.sub("\ufffd", harmless(text))
