"""The 新旧対照表 as a Word document, on A4 turned sideways."""

import re
from collections.abc import Sequence
from pathlib import Path

import docx
from docx.document import Document
from docx.enum.section import WD_ORIENT
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.table import Table, _Cell, _Row
from docx.text.paragraph import Paragraph

from ...values.text import Language, Text, display_width, harmless
from ..revision import Revision
from .findings import sections_of
from .sections import Section
from .table import HEADS, NO_CHANGES, RULES, Row, caption_of, rows_of, title_of
from .underlining import TextSpan

_PAGE, _MARGIN, _COLUMNS = (297, 210), 15, (107, 107, 53)
"""In millimetres."""
_SERIF, _SANS, _FIXED = "ＭＳ 明朝", "ＭＳ ゴシック", "Consolas"
_CODE, _SHORT_TABLE = "Clause Code", 12
_NOT_XML = re.compile("[\ud800-\udfff\ufffe\uffff]")


def write_word(revision: Revision, path: Path, language: Language) -> None:
    document = _blank(title_of(revision))
    document.add_heading(_text(title_of(revision)), 1).alignment = WD_ALIGN_PARAGRAPH.CENTER
    for line in caption_of(revision, language):
        document.add_paragraph(_text(line))
    rows = rows_of(revision, language)
    _add_comparison(document, rows)
    if not revision.changes:
        document.add_paragraph(NO_CHANGES(language))
    # The table is what customers and regulators are given, so what is for the analyst starts a page.
    ruled, sections = [row for row in rows if row.is_for_analysts], sections_of(revision, language)
    table_ends = len(document.paragraphs)
    if ruled:
        document.add_heading(RULES(language), 2)
        _add_rules(document, ruled, language)
    for section in sections:
        _add_section(document, section)
    if ruled or sections:
        document.paragraphs[table_ends].paragraph_format.page_break_before = True
    document.save(str(path))


def _add_comparison(document: Document, rows: Sequence[Row]) -> None:
    table = _table(document, HEADS, _COLUMNS)
    for row in (each for each in rows if each.is_published):
        new, old, remarks = _added_row(table, row.is_long)
        _fill(new, [row.title.new, *(line.new for line in row.wording)], titled=True)
        _fill(old, [row.title.old, *(line.old for line in row.wording)], titled=True)
        _fill(remarks, [[TextSpan(text)] for text in row.remarks])


def _add_rules(document: Document, rows: Sequence[Row], language: Language) -> None:
    table = _table(document, HEADS, _COLUMNS)
    warning = Text("警告", "Warning")(language)
    for row in rows:
        new, old, remarks = _added_row(table, row.is_long)
        _fill(new, [row.title.new, *(line.new for line in row.rules)], titled=True, style=_CODE)
        _fill(old, [row.title.old, *(line.old for line in row.rules)], titled=True, style=_CODE)
        _fill(
            remarks,
            [[TextSpan(text)] for text in (*row.values, *(f"{warning}: {each}" for each in row.warnings))],
        )


def _add_section(document: Document, section: Section) -> None:
    document.add_heading(_text(section.title), 2)
    for note in section.notes:
        document.add_paragraph(_text(note)).paragraph_format.keep_with_next = bool(
            section.rows or section.code
        )
    if section.rows:
        table = _table(document, section.heads, _fitted([section.heads, *section.rows]))
        for number, texts in enumerate(section.rows, 1):
            for at, (cell, text) in enumerate(zip(_added_row(table), texts, strict=True)):
                _fill(cell, [[TextSpan(text)]])
                together = bool(section.code) or number < len(section.rows) <= _SHORT_TABLE
                cell.paragraphs[0].paragraph_format.keep_with_next = together
                if at in section.numeric:
                    cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if section.code:
        document.add_paragraph(_text(section.code.rstrip()), _CODE).paragraph_format.keep_together = True


def _fitted(rows: Sequence[Sequence[str]]) -> list[int]:
    """Column widths in proportion to their longest lines."""
    longest = [
        max(display_width(line) for text in column for line in text.split("\n"))
        for column in zip(*rows, strict=True)
    ]
    wanted = [2 * min(each, 80) + 8 for each in longest]
    return [each * min(sum(wanted), sum(_COLUMNS)) // sum(wanted) for each in wanted]


def _blank(title: str) -> Document:
    document = docx.Document()
    properties = document.core_properties
    properties.title, properties.author, properties.comments = _text(title)[:255], "", ""
    page = document.sections[0]
    page.orientation = WD_ORIENT.LANDSCAPE
    page.page_width, page.page_height = map(Mm, _PAGE)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(_MARGIN)
    page.footer_distance = Mm(_MARGIN // 2)
    _number_pages(page.footer.paragraphs[0])
    document.styles.add_style(_CODE, WD_STYLE_TYPE.PARAGRAPH).base_style = document.styles["Normal"]
    for name, latin, japanese, size in (
        ("Normal", _SERIF, _SERIF, 10),
        ("Heading 1", _SANS, _SANS, 14),
        ("Heading 2", _SANS, _SANS, 11),
        (_CODE, _FIXED, _SANS, 8.5),
    ):
        style = document.styles[name]
        style.font.size, style.font.color.rgb = Pt(size), RGBColor(0, 0, 0)
        style.paragraph_format.space_after, style.paragraph_format.line_spacing = Pt(3), 1
        fonts = style.element.rPr.get_or_add_rFonts()
        fonts.attrib.clear()  # The template's theme fonts would prevail over these.
        fonts.attrib.update({qn("w:ascii"): latin, qn("w:hAnsi"): latin, qn("w:eastAsia"): japanese})
        style.element.rPr.append(OxmlElement("w:lang", {qn("w:eastAsia"): "ja-JP"}))
    return document


def _number_pages(footer: Paragraph) -> None:
    footer.alignment = WD_ALIGN_PARAGRAPH.CENTER
    footer._p.append(OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"}))


def _table(document: Document, heads: Sequence[str], widths: Sequence[int]) -> Table:
    table: Table = document.add_table(0, len(heads), "Table Grid")
    table.autofit = False
    for column, width in zip(table.columns, widths, strict=True):
        column.width = Mm(width)
    for cell, head in zip(_added_row(table), heads, strict=True):
        _fill(cell, [[TextSpan(head)]], titled=True)
        cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
        cell.paragraphs[0].paragraph_format.keep_with_next = True
        cell._tc.get_or_add_tcPr().append(
            OxmlElement("w:shd", {qn("w:val"): "clear", qn("w:fill"): "EEEEEE"})
        )
    table.rows[0]._tr.get_or_add_trPr().append(OxmlElement("w:tblHeader"))
    return table


def _added_row(table: Table, may_split: bool = False) -> Sequence[_Cell]:
    """Word cuts off a row that is longer than a page and may not split."""
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    if not may_split:
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    return row.cells


def _fill(
    cell: _Cell, paragraphs: Sequence[Sequence[TextSpan]], titled: bool = False, style: str | None = None
) -> None:
    for at, spans in enumerate(filter(None, paragraphs)):
        paragraph = cell.add_paragraph(style=style) if at else cell.paragraphs[0]
        for span in spans:
            written = paragraph.add_run(_text(span.text))
            written.underline, written.bold = span.changed or None, (titled and not at) or None


def _text(text: str) -> str:
    """Without the characters that a Word file cannot hold."""
    return _NOT_XML.sub("\ufffd", harmless(text))
