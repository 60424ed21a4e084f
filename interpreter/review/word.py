"""The review book as a Word document, on A4."""

import itertools
from collections.abc import Sequence
from pathlib import Path

from docx.document import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph

from ..documents.text_tables import parts_of
from ..language.prose.passages import Passage, PassageTable
from ..output.word import (
    SANS,
    SERIF,
    add_row,
    blank_document,
    fitted_widths,
    headed_table,
    plain_table,
    shade,
    word_text,
)
from ..values.text import Language
from . import captions
from .book import Review
from .contents import BookEntry, Chapter, Volume, volumes_of
from .sums import ExampleInWords

# Lengths are in millimetres.
_TEXT_WIDTH = 180
_WORDING_WIDTH, _RULES_WIDTH = 64, 116
_CELL_PADDING = 6
_INDENT = 4

_SOFT, _ACCENT, _BAD = map(RGBColor.from_string, ("566172", "1F5FA8", "B3362B"))
_EXAMPLE_SHADE = "F4F6F9"
_CAPTION, _SMALL = "Rule Heading", "Remark"
_STYLES = {
    "Normal": (SERIF, SERIF, 9.5),
    "Heading 1": (SANS, SANS, 16),
    "Heading 2": (SANS, SANS, 11.5),
    "Heading 3": (SANS, SANS, 10),
    _CAPTION: (SANS, SANS, 9),
    _SMALL: (SANS, SANS, 8),
}
"""The two fonts and the size in points of each style."""


def write_word(review: Review, path: Path, language: Language) -> None:
    """Writes the book: a cover, and then for each edition its contents and its articles."""
    volumes = volumes_of(review, language)
    document = blank_document(f"{volumes[0].title} {captions.BOOK(language)}", _STYLES)
    _add_cover(document, review, volumes, language)
    bookmark_ids = itertools.count(1)
    for volume in volumes:
        title = captions.CONTENTS(language)
        heading = document.add_heading(
            word_text(f"{title}  {volume.since}" if len(volumes) > 1 else title), 2
        )
        heading.paragraph_format.page_break_before = volume is not volumes[0]
        _add_contents(document, volume, language)
        for chapter in volume.chapters:
            heading = document.add_heading(word_text(chapter.title), 2)
            heading.paragraph_format.page_break_before = chapter is volume.chapters[0]
            _add_bookmark(heading, chapter, next(bookmark_ids))
            for entry in chapter.entries:
                if entry.label != chapter.label:
                    heading = document.add_heading(word_text(f"{entry.label} {entry.heading}".strip()), 3)
                _add_entry(document, heading, entry, language)
    document.save(str(path))


def _add_cover(document: Document, review: Review, volumes: Sequence[Volume], language: Language) -> None:
    _add_text(document.add_paragraph(style=_CAPTION), captions.BOOK(language), _ACCENT)
    document.add_heading(word_text(volumes[0].title), 1).paragraph_format.space_before = Pt(0)
    for volume in volumes:
        document.add_paragraph(word_text(volume.since), _CAPTION)
        names = [name for name, _ in volume.counts]
        table = headed_table(document, names, [_TEXT_WIDTH // len(names)] * len(names))
        for cell, (_, count) in zip(add_row(table), volume.counts, strict=True):
            cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
            cell.paragraphs[0].add_run(str(count)).font.size = Pt(14)
    _add_text(document.add_paragraph(style=_SMALL), captions.counts_sentence(review)(language), _SOFT)
    for warning in review.warnings:
        _add_text(document.add_paragraph(), warning.cause(language), _BAD)
    document.add_heading(captions.GUIDE(language), 2)
    for note in captions.NOTES:
        document.add_paragraph(note(language), "List Bullet")


def _add_contents(document: Document, volume: Volume, language: Language) -> None:
    """Adds a table with a link to each article, and its statuses."""
    table = headed_table(document, (captions.ARTICLE(language), captions.STATE(language)), (120, 60))
    for chapter in volume.chapters:
        title, state = (cell.paragraphs[0] for cell in add_row(table))
        link = OxmlElement("w:hyperlink", {qn("w:anchor"): _bookmark_name(chapter)})
        link.append(title.add_run(word_text(chapter.title))._r)
        title._p.append(link)
        names = [captions.STATUSES[status](language) for status in chapter.statuses]
        if chapter.lacks_example:
            names.append(captions.UNREACHED(language))
        state.style = _SMALL
        _add_text(state, " / ".join(names), _BAD if "to_do" in chapter.statuses else None)


def _bookmark_name(chapter: Chapter) -> str:
    return chapter.anchor.replace("-", "_")


def _add_bookmark(heading: Paragraph, chapter: Chapter, number: int) -> None:
    heading._p.append(
        OxmlElement("w:bookmarkStart", {qn("w:id"): str(number), qn("w:name"): _bookmark_name(chapter)})
    )
    heading._p.append(OxmlElement("w:bookmarkEnd", {qn("w:id"): str(number)}))


def _add_entry(document: Document, heading: Paragraph, entry: BookEntry, language: Language) -> None:
    """Adds a clause under its heading: its wording, beside its rules if it has any."""
    if entry.state:
        state = heading.add_run(f"  [{entry.state}]")
        state.font.size = Pt(8.5)
        state.bold = False
        state.font.color.rgb = {"to_do": _BAD, "computed": _ACCENT}.get(entry.status, _SOFT)
    if entry.rules or entry.checks or entry.readings:
        _add_side_by_side(document, entry, language)
    elif entry.wording:
        _add_wording(document, entry.wording, _TEXT_WIDTH)
    elif entry.status != "heading":
        heading.paragraph_format.keep_with_next = False


def _add_side_by_side(document: Document, entry: BookEntry, language: Language) -> None:
    """Adds a table with the wording on the left, the rules on the right, and the example below both."""
    heads = (captions.WORDING(language), captions.RULES(language))
    table = headed_table(document, heads, (_WORDING_WIDTH, _RULES_WIDTH))
    left, right = add_row(table, may_split=True)
    if entry.wording:
        _add_wording(left, entry.wording, _WORDING_WIDTH - _CELL_PADDING)
        _remove_first_paragraph(left)
    else:
        _add_text(left.paragraphs[0], captions.NO_WORDING(language), _SOFT)
    _add_rules(right, entry, language)
    _remove_first_paragraph(right)
    if entry.example or entry.lacks_example:
        first, last = add_row(table, may_split=False)
        below = first.merge(last)
        shade(below, _EXAMPLE_SHADE)
        if entry.example:
            _add_example(below, entry.example, language)
        else:
            _add_text(below.paragraphs[0], captions.NO_EXAMPLE(language), _BAD)


def _remove_first_paragraph(cell: _Cell) -> None:
    """Removes the empty paragraph with which Word starts every cell."""
    cell._tc.remove(cell.paragraphs[0]._p)


def _add_rules(cell: _Cell, entry: BookEntry, language: Language) -> None:
    if entry.remark:
        _add_text(cell.add_paragraph(), entry.remark, _SOFT)
    for passage in (*entry.rules, *entry.readings):
        _add_passage(cell, passage)
    if entry.checks:
        _add_text(cell.add_paragraph(style=_CAPTION), captions.CHECKS(language), _ACCENT)
    for passage in entry.checks:
        _add_passage(cell, passage)


def _add_wording(within: Document | _Cell, wording: str, width: int) -> None:
    for part in parts_of(wording):
        if isinstance(part, str):
            within.add_paragraph(word_text(part))
            continue
        for cells, texts in zip(plain_table(within, part, width), part, strict=True):
            for cell, text in zip(cells, texts, strict=True):
                _add_text(cell.paragraphs[0], text)


def _add_passage(cell: _Cell, passage: Passage) -> None:
    caption = cell.add_paragraph(style=_CAPTION)
    caption.add_run(word_text(passage.heading)).bold = True
    caption.paragraph_format.space_before = Pt(4)
    caption.paragraph_format.space_after = Pt(1)
    _add_text(caption, f"  {passage.scope}", _SOFT)
    for block in passage.blocks:
        if isinstance(block, PassageTable):
            _add_table(cell, block)
        elif block.mark:
            item = cell.add_paragraph(word_text(f"{block.mark}\t{block.text}"))
            item.paragraph_format.left_indent = Mm(_INDENT * block.depth + 5)
            item.paragraph_format.first_line_indent = Mm(-7)
        else:
            cell.add_paragraph(word_text(block.text))


def _add_table(cell: _Cell, block: PassageTable) -> None:
    widths = fitted_widths([block.heads, *block.rows], _RULES_WIDTH - _CELL_PADDING)
    table = headed_table(cell, block.heads, widths)
    for texts in block.rows:
        for inner_cell, text in zip(add_row(table), texts, strict=True):
            _add_text(inner_cell.paragraphs[0], text)
    cell.paragraphs[-1].paragraph_format.line_spacing = Pt(3)  # Word wants a paragraph after a table.


def _add_example(cell: _Cell, example: ExampleInWords, language: Language) -> None:
    caption = cell.paragraphs[0]
    caption.style = _CAPTION
    _add_text(caption, captions.EXAMPLE(language), _ACCENT)
    _add_text(caption, f"  {example.title}")
    _add_text(caption, f"  {example.file}", _SOFT)
    for figure in example.sums:
        if figure.subject:
            _add_text(cell.add_paragraph(style=_SMALL), figure.subject, _SOFT)
        line = cell.add_paragraph(word_text(f"{figure.label}  "))
        line.paragraph_format.left_indent = Mm(_INDENT)
        line.add_run(word_text(figure.value)).bold = True
        _add_text(line, f" {figure.working}")
        _add_text(line, f" {figure.because}", _SOFT)
    for remark in example.remarks:
        cell.add_paragraph(word_text(remark))


def _add_text(paragraph: Paragraph, text: str, colour: RGBColor | None = None) -> None:
    run = paragraph.add_run(word_text(text))
    if colour:
        run.font.color.rgb = colour
