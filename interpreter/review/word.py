"""The review book as a Word document, on A4."""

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
from ..language.prose.passages import Grid, Passage
from ..output.word import (
    SANS,
    SERIF,
    added_row,
    blank_document,
    fitted,
    headed_table,
    plain_table,
    shade,
    word_text,
)
from ..values.text import Language
from . import captions as words
from .book import Review
from .contents import Chapter, Entry, Volume, volumes_of
from .sums import Example

_SIDES, _ROOM, _INDENT = (64, 116), 180, 4
"""In millimetres."""
_CAPTION, _SMALL = "Rule Heading", "Remark"
_STYLES = {
    "Normal": (SERIF, SERIF, 9.5),
    "Heading 1": (SANS, SANS, 16),
    "Heading 2": (SANS, SANS, 11.5),
    "Heading 3": (SANS, SANS, 10),
    _CAPTION: (SANS, SANS, 9),
    _SMALL: (SANS, SANS, 8),
}
_SOFT, _ACCENT, _BAD = map(RGBColor.from_string, ("566172", "1F5FA8", "B3362B"))


def write_word(review: Review, path: Path, language: Language) -> None:
    volumes = volumes_of(review, language)
    document = blank_document(f"{volumes[0].title} {words.BOOK(language)}", _STYLES)
    _add_cover(document, review, volumes, language)
    marks = 0
    for number, volume in enumerate(volumes):
        since = f"  {volume.since}" * (len(volumes) > 1)
        heading = document.add_heading(word_text(words.CONTENTS(language) + since), 2)
        heading.paragraph_format.page_break_before = bool(number)
        _add_contents(document, volume, language)
        for at, chapter in enumerate(volume.chapters):
            heading = document.add_heading(word_text(chapter.title), 2)
            heading.paragraph_format.page_break_before = not at
            _bookmark(heading, chapter, marks := marks + 1)
            for entry in chapter.entries:
                if entry.label != chapter.label:
                    heading = document.add_heading(word_text(f"{entry.label} {entry.heading}".strip()), 3)
                _add_entry(document, heading, entry, language)
    document.save(str(path))


def _add_cover(document: Document, review: Review, volumes: Sequence[Volume], language: Language) -> None:
    _written(document.add_paragraph(style=_CAPTION), words.BOOK(language), _ACCENT)
    document.add_heading(word_text(volumes[0].title), 1).paragraph_format.space_before = Pt(0)
    for volume in volumes:
        document.add_paragraph(word_text(volume.since), _CAPTION)
        names = [name for name, _ in volume.counts]
        table = headed_table(document, names, [_ROOM // len(names)] * len(names))
        for cell, (_, count) in zip(added_row(table), volume.counts, strict=True):
            cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
            cell.paragraphs[0].add_run(str(count)).font.size = Pt(14)
    _written(document.add_paragraph(style=_SMALL), words.counted(review)(language), _SOFT)
    for warning in review.warnings:
        _written(document.add_paragraph(), warning.cause(language), _BAD)
    document.add_heading(words.GUIDE(language), 2)
    for note in words.NOTES:
        document.add_paragraph(note(language), "List Bullet")


def _add_contents(document: Document, volume: Volume, language: Language) -> None:
    table = headed_table(document, (words.ARTICLE(language), words.STATE(language)), (120, 60))
    for chapter in volume.chapters:
        title, state = (cell.paragraphs[0] for cell in added_row(table))
        link = OxmlElement("w:hyperlink", {qn("w:anchor"): _mark(chapter)})
        link.append(title.add_run(word_text(chapter.title))._r)
        title._p.append(link)
        names = [words.STATUSES[each] for each in chapter.statuses] + [
            words.UNREACHED
        ] * chapter.lacks_example
        state.style = _SMALL
        _written(
            state, " / ".join(name(language) for name in names), _BAD if "to_do" in chapter.statuses else None
        )


def _mark(chapter: Chapter) -> str:
    return chapter.anchor.replace("-", "_")


def _bookmark(heading: Paragraph, chapter: Chapter, number: int) -> None:
    heading._p.append(OxmlElement("w:bookmarkStart", {qn("w:id"): str(number), qn("w:name"): _mark(chapter)}))
    heading._p.append(OxmlElement("w:bookmarkEnd", {qn("w:id"): str(number)}))


def _add_entry(document: Document, heading: Paragraph, entry: Entry, language: Language) -> None:
    if entry.state:
        state = heading.add_run(f"  [{entry.state}]")
        state.font.size, state.bold = Pt(8.5), False
        state.font.color.rgb = {"to_do": _BAD, "computed": _ACCENT}.get(entry.status, _SOFT)
    if not (entry.rules or entry.checks or entry.readings):
        if entry.wording:
            _add_wording(document, entry.wording, _ROOM)
        elif entry.status != "heading":
            heading.paragraph_format.keep_with_next = False
        return
    table = headed_table(document, (words.WORDING(language), words.RULES(language)), _SIDES)
    left, right = added_row(table, may_split=True)
    if entry.wording:
        _add_wording(left, entry.wording, _SIDES[0] - 6)
        left._tc.remove(left.paragraphs[0]._p)
    else:
        _written(left.paragraphs[0], words.NO_WORDING(language), _SOFT)
    if entry.remark:
        _written(right.add_paragraph(), entry.remark, _SOFT)
    for passage in (*entry.rules, *entry.readings):
        _add_passage(right, passage)
    if entry.checks:
        _written(right.add_paragraph(style=_CAPTION), words.CHECKS(language), _ACCENT)
    for passage in entry.checks:
        _add_passage(right, passage)
    right._tc.remove(right.paragraphs[0]._p)
    if entry.example or entry.lacks_example:
        first, last = added_row(table, may_split=False)
        shade(cell := first.merge(last), "F4F6F9")
        if entry.example:
            _add_example(cell, entry.example, language)
        else:
            _written(cell.paragraphs[0], words.NO_EXAMPLE(language), _BAD)


def _add_wording(within: Document | _Cell, wording: str, room: int) -> None:
    for part in parts_of(wording):
        if isinstance(part, str):
            within.add_paragraph(word_text(part))
            continue
        for cells, texts in zip(plain_table(within, part, room), part, strict=True):
            for cell, text in zip(cells, texts, strict=True):
                _written(cell.paragraphs[0], text)


def _add_passage(cell: _Cell, passage: Passage) -> None:
    caption = cell.add_paragraph(style=_CAPTION)
    caption.add_run(word_text(passage.heading)).bold = True
    caption.paragraph_format.space_before, caption.paragraph_format.space_after = Pt(4), Pt(1)
    _written(caption, f"  {passage.scope}", _SOFT)
    for block in passage.blocks:
        if isinstance(block, Grid):
            table = headed_table(cell, block.heads, fitted([block.heads, *block.rows], _SIDES[1] - 6))
            for texts in block.rows:
                for inner, text in zip(added_row(table), texts, strict=True):
                    _written(inner.paragraphs[0], text)
            cell.paragraphs[-1].paragraph_format.line_spacing = Pt(3)  # Word wants one after a table.
            continue
        paragraph = cell.add_paragraph(word_text(f"{block.mark}\t" * bool(block.mark) + block.text))
        if block.mark:
            paragraph.paragraph_format.left_indent = Mm(_INDENT * block.depth + 5)
            paragraph.paragraph_format.first_line_indent = Mm(-7)


def _add_example(cell: _Cell, example: Example, language: Language) -> None:
    caption = cell.paragraphs[0]
    caption.style = _CAPTION
    _written(caption, words.EXAMPLE(language), _ACCENT)
    _written(caption, f"  {example.title}")
    _written(caption, f"  {example.file}", _SOFT)
    for each in example.sums:
        if each.subject:
            _written(cell.add_paragraph(style=_SMALL), each.subject, _SOFT)
        line = cell.add_paragraph(word_text(f"{each.label}  "))
        line.paragraph_format.left_indent = Mm(_INDENT)
        line.add_run(word_text(each.value)).bold = True
        _written(line, f" {each.working}")
        _written(line, f" {each.because}", _SOFT)
    for remark in example.remarks:
        cell.add_paragraph(word_text(remark))


def _written(paragraph: Paragraph, text: str, colour: RGBColor | None = None) -> None:
    run = paragraph.add_run(word_text(text))
    if colour:
        run.font.color.rgb = colour
