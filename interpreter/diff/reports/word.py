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
    add_row,
    blank_document,
    fitted_widths,
    headed_table,
    plain_table,
    word_text,
)
from ...values.audience import Audience
from ...values.text import Language, Text
from ..revision import Revision
from .findings import sections_of
from .sections import Section
from .table import HEADS, NO_CHANGES, RULES, ArticleRow, caption_of, rows_of, title_of
from .underlining import TextSpan, blocks_of

_COLUMNS = (107, 107, 53)
"""The widths of 新, 旧 and 備考, in millimetres."""
_INNER_TABLE_WIDTH = _COLUMNS[0] - 6
_SHORT_TABLE = 12
"""The most rows of a table that is kept on one page."""
_CODE = "Clause Code"
_STYLES = {
    "Normal": (SERIF, SERIF, 10),
    "Heading 1": (SANS, SANS, 14),
    "Heading 2": (SANS, SANS, 11),
    _CODE: (FIXED, SANS, 8.5),
}


def write_word(revision: Revision, path: Path, language: Language) -> None:
    """Writes the table, and then what is for the analyst: changed rules, warnings and the findings."""
    document = blank_document(title_of(revision), _STYLES, sideways=True)
    document.add_heading(word_text(title_of(revision)), 1).alignment = WD_ALIGN_PARAGRAPH.CENTER
    for line in caption_of(revision, language):
        document.add_paragraph(word_text(line))
    rows = rows_of(revision, language)
    _add_comparison(document, rows)
    if not revision.changes:
        document.add_paragraph(NO_CHANGES(language))
    # The table is what customers and regulators are given, so what is for the analyst starts a page.
    ruled = [row for row in rows if row.is_for_analysts]
    sections = sections_of(revision, Audience(language))
    table_ends = len(document.paragraphs)
    if ruled:
        document.add_heading(RULES(language), 2)
        _add_rules(document, ruled, language)
    for section in sections:
        _add_section(document, section)
    if ruled or sections:
        document.paragraphs[table_ends].paragraph_format.page_break_before = True
    document.save(str(path))


def _add_comparison(document: Document, rows: Sequence[ArticleRow]) -> None:
    table = headed_table(document, HEADS, _COLUMNS)
    for row in (each for each in rows if each.is_published):
        new, old, remarks = add_row(table, row.is_long)
        _fill(new, [row.title.new], titled=True)
        _fill(old, [row.title.old], titled=True)
        for line in row.wording:
            _add_blocks(new, line.new, in_words=False)
            _add_blocks(old, line.old, in_words=False)
        _fill(remarks, [[TextSpan(text)] for text in row.remarks])


def _add_rules(document: Document, rows: Sequence[ArticleRow], language: Language) -> None:
    table = headed_table(document, HEADS, _COLUMNS)
    warning = Text("警告", "Warning")(language)
    for row in rows:
        new, old, remarks = add_row(table, row.is_long)
        _fill(new, [row.title.new], titled=True)
        _fill(old, [row.title.old], titled=True)
        for line in row.rules:
            for cell, spans in ((new, line.new), (old, line.old)):
                if line.in_words:
                    _add_blocks(cell, spans, in_words=True)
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
            _add_inner_table(cell, block.rows)


def _add_inner_table(cell: _Cell, rows: list[list[list[TextSpan]]]) -> None:
    texts = [["".join(span.text for span in spans) for spans in row] for row in rows]
    for inner_cells, row in zip(plain_table(cell, texts, _INNER_TABLE_WIDTH), rows, strict=True):
        for inner_cell, spans in zip(inner_cells, row, strict=True):
            _write(inner_cell.paragraphs[0], spans)


def _add_section(document: Document, section: Section) -> None:
    document.add_heading(word_text(section.title), 2)
    for note in section.notes:
        document.add_paragraph(word_text(note)).paragraph_format.keep_with_next = bool(
            section.rows or section.code
        )
    if section.rows:
        _add_section_table(document, section)
    if section.code:
        document.add_paragraph(word_text(section.code.rstrip()), _CODE).paragraph_format.keep_together = True


def _add_section_table(document: Document, section: Section) -> None:
    table = headed_table(
        document, section.heads, fitted_widths([section.heads, *section.rows], sum(_COLUMNS))
    )
    for number, texts in enumerate(section.rows, 1):
        keeps_with_next = bool(section.code) or number < len(section.rows) <= _SHORT_TABLE
        for column, (cell, text) in enumerate(zip(add_row(table), texts, strict=True)):
            _fill(cell, [[TextSpan(text)]])
            cell.paragraphs[0].paragraph_format.keep_with_next = keeps_with_next
            if column in section.numeric:
                cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT


def _fill(cell: _Cell, paragraphs: Sequence[Sequence[TextSpan]], titled: bool = False) -> None:
    """Writes paragraphs into an empty cell. If it is `titled`, the first is bold."""
    for index, spans in enumerate(filter(None, paragraphs)):
        if index == 0:
            _write(cell.paragraphs[0], spans, bold=titled)
        else:
            _write(cell.add_paragraph(), spans)


def _write(paragraph: Paragraph, spans: Sequence[TextSpan], bold: bool = False) -> None:
    for span in spans:
        run = paragraph.add_run(word_text(span.text))
        # None leaves the choice to the style, where False would overrule it.
        run.underline = span.changed or None
        run.bold = bold or None
