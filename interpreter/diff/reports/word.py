"""The 新旧対照表 as a Word document, on A4 turned sideways."""

from collections.abc import Sequence
from pathlib import Path

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from ...output.word import (
    FIXED,
    SANS,
    SERIF,
    added_row,
    blank_document,
    fitted,
    headed_table,
    plain_table,
    word_text,
)
from ...values.audience import Audience
from ...values.text import Language, Text
from ..revision import Revision
from .blocks import blocks_of
from .findings import sections_of
from .sections import Section
from .table import HEADS, NO_CHANGES, RULES, Row, caption_of, rows_of, title_of
from .underlining import TextSpan

_COLUMNS = (107, 107, 53)
"""In millimetres."""
_CODE, _SHORT_TABLE = "Clause Code", 12
_STYLES = {
    "Normal": (SERIF, SERIF, 10),
    "Heading 1": (SANS, SANS, 14),
    "Heading 2": (SANS, SANS, 11),
    _CODE: (FIXED, SANS, 8.5),
}


def write_word(revision: Revision, path: Path, audience: Audience) -> None:
    """Writes the table, and then what is for the analyst: changed rules, warnings and the findings."""
    language = audience.language
    document = blank_document(title_of(revision), _STYLES, sideways=True)
    document.add_heading(word_text(title_of(revision)), 1).alignment = WD_ALIGN_PARAGRAPH.CENTER
    for line in caption_of(revision, language):
        document.add_paragraph(word_text(line))
    rows = rows_of(revision, language)
    _add_comparison(document, rows)
    if not revision.changes:
        document.add_paragraph(NO_CHANGES(language))
    # The table is what customers and regulators are given, so what is for the analyst starts a page.
    ruled, sections = [row for row in rows if row.is_for_analysts], sections_of(revision, audience)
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
    table = headed_table(document, HEADS, _COLUMNS)
    for row in (each for each in rows if each.is_published):
        new, old, remarks = added_row(table, row.is_long)
        _fill(new, [row.title.new], titled=True)
        _fill(old, [row.title.old], titled=True)
        for line in row.wording:
            _add_blocks(new, line.new, False)
            _add_blocks(old, line.old, False)
        _fill(remarks, [[TextSpan(text)] for text in row.remarks])


def _add_rules(document: Document, rows: Sequence[Row], language: Language) -> None:
    table = headed_table(document, HEADS, _COLUMNS)
    warning = Text("警告", "Warning")(language)
    for row in rows:
        new, old, remarks = added_row(table, row.is_long)
        _fill(new, [row.title.new], titled=True)
        _fill(old, [row.title.old], titled=True)
        for line in row.rules:
            for cell, spans in ((new, line.new), (old, line.old)):
                if line.in_words:
                    _add_blocks(cell, spans, True)
                elif spans:
                    _write(cell.add_paragraph(style=_CODE), spans)
        _fill(
            remarks,
            [[TextSpan(text)] for text in (*row.values, *(f"{warning}: {each}" for each in row.warnings))],
        )


def _add_blocks(cell: _Cell, spans: list[TextSpan], in_words: bool) -> None:
    for block in blocks_of(spans, in_words):
        if block.spans:
            _write(cell.add_paragraph(), block.spans)
        if block.rows:
            texts = [["".join(span.text for span in own) for own in row] for row in block.rows]
            for cells, row in zip(plain_table(cell, texts, _COLUMNS[0] - 6), block.rows, strict=True):
                for inner, own in zip(cells, row, strict=True):
                    _write(inner.paragraphs[0], own)


def _add_section(document: Document, section: Section) -> None:
    document.add_heading(word_text(section.title), 2)
    for note in section.notes:
        document.add_paragraph(word_text(note)).paragraph_format.keep_with_next = bool(
            section.rows or section.code
        )
    if section.rows:
        table = headed_table(document, section.heads, fitted([section.heads, *section.rows], sum(_COLUMNS)))
        for number, texts in enumerate(section.rows, 1):
            for at, (cell, text) in enumerate(zip(added_row(table), texts, strict=True)):
                _fill(cell, [[TextSpan(text)]])
                together = bool(section.code) or number < len(section.rows) <= _SHORT_TABLE
                cell.paragraphs[0].paragraph_format.keep_with_next = together
                if at in section.numeric:
                    cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
    if section.code:
        document.add_paragraph(word_text(section.code.rstrip()), _CODE).paragraph_format.keep_together = True


def _fill(cell: _Cell, paragraphs: Sequence[Sequence[TextSpan]], titled: bool = False) -> None:
    for at, spans in enumerate(filter(None, paragraphs)):
        _write(cell.add_paragraph() if at else cell.paragraphs[0], spans, bold=titled and not at)


def _write(paragraph: Paragraph, spans: Sequence[TextSpan], bold: bool = False) -> None:
    for span in spans:
        written = paragraph.add_run(word_text(span.text))
        written.underline, written.bold = span.changed or None, bold or None
