"""The review book as a workbook: a summary, and for each edition a sheet with a row for each rule."""

import io
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter

from ..output.table_files.xlsx import write_text
from ..values.text import Language, Text, display_width, harmless
from . import captions
from .book import Review
from .contents import BookEntry, Volume, volumes_of


class _BookColumn(NamedTuple):
    """A column of an edition's sheet. The widths fill A4 sideways at nearly full size."""

    head: Text
    width: int
    draft_width: int
    """The width in a draft that has no rules yet, where the wording needs the room."""


class _CellText(NamedTuple):
    """A piece of a text that fits one cell, with the number of lines that it takes there."""

    text: str
    lines: int


_COLUMNS = (
    _BookColumn(captions.ARTICLE, 10, 14),
    _BookColumn(Text("見出し", "Heading"), 12, 18),
    _BookColumn(captions.STATE, 9, 9),
    _BookColumn(captions.WORDING, 26, 64),
    _BookColumn(Text("規則と解釈", "Rules and readings"), 48, 20),
    _BookColumn(captions.EXAMPLE, 32, 9),
    _BookColumn(Text("確認欄", "Notes"), 9, 12),
)
_SUMMARY_WIDTHS = (30, 10, 48)
_LINE_HEIGHT = 14.5
_MOST_LINES = 27
"""Excel shows no more of a row than 409 points, so a longer text goes on in the next."""


def write_workbook(review: Review, path: Path, language: Language) -> None:
    """Writes the book: a summary sheet, and then a sheet for each edition."""
    volumes = volumes_of(review, language)
    packed = io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        book.set_properties({"title": harmless(volumes[0].title)[:255]})
        summary = _BookSheet(book, Text("概要", "Summary")(language), _SUMMARY_WIDTHS)
        for row in _summary_rows(review, volumes, language):
            summary.add_line(row)
        for volume, reviewed in zip(volumes, review.editions, strict=True):
            name = reviewed.edition.id if volume.since else Text("条項", "Articles")(language)
            _add_volume(book, name, volume, language)
    path.write_bytes(packed.getbuffer())


def _summary_rows(review: Review, volumes: Sequence[Volume], language: Language) -> list[Sequence[str | int]]:
    blank = ()
    rows: list[Sequence[str | int]] = [[captions.BOOK(language)], blank]
    for volume in volumes:
        rows += [[f"{volume.title} {volume.since}".strip()], *volume.counts, blank]
    rows.append([captions.counts_sentence(review)(language)])
    rows += ([warning.cause(language)] for warning in review.warnings)
    rows += [blank, [captions.GUIDE(language)]]
    rows += ([note(language)] for note in captions.NOTES)
    return rows


def _add_volume(book: Any, name: str, volume: Volume, language: Language) -> None:
    has_rules = any(entry.rules for chapter in volume.chapters for entry in chapter.entries)
    sheet = _BookSheet(book, name, [column.width if has_rules else column.draft_width for column in _COLUMNS])
    sheet.add_heads([column.head(language) for column in _COLUMNS])
    for chapter in volume.chapters:
        for entry in chapter.entries:
            keys = (entry.label, entry.heading or chapter.heading, entry.state)
            notes = [""]
            sheet.add_entry(
                keys, [[entry.wording], _rule_texts(entry), _example_texts(entry, language), notes]
            )
    sheet.finish()


def _rule_texts(entry: BookEntry) -> list[str]:
    texts = [passage.text for passage in (*entry.rules, *entry.readings, *entry.checks)]
    return [entry.remark, *texts] if entry.remark else texts


def _example_texts(entry: BookEntry, language: Language) -> list[str]:
    example = entry.example
    if not example:
        return [captions.NO_EXAMPLE(language)] if entry.lacks_example else []
    lines = [f"{example.title} ({example.file})".strip()]
    for figure in example.sums:
        if figure.subject:
            lines.append(figure.subject)
        lines.append(f"  {figure.text}")
    return ["\n".join([*lines, *example.remarks])]


def _cell_texts(text: str, width: int) -> Iterator[_CellText]:
    """The text in pieces that each fit one cell of a column of this width."""
    longest = width * _MOST_LINES // 2 - width  # In characters, each of which may be two columns wide.
    piece: list[str] = []
    lines = 0
    for paragraph in text.split("\n"):
        for start in range(0, max(len(paragraph), 1), longest):
            stretch = paragraph[start : start + longest]
            needed = _lines_taken(stretch, width)
            if piece and lines + needed > _MOST_LINES:
                yield _CellText("\n".join(piece), lines)
                piece, lines = [], 0
            piece.append(stretch)
            lines += needed
    yield _CellText("\n".join(piece), lines)


def _lines_taken(text: str, width: int, margin: int = 2) -> int:
    """About how many lines a paragraph takes when it is wrapped to this width."""
    return display_width(text) // (width - margin) + 1


class _BookSheet:
    """A worksheet that is being filled from the top."""

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        self._sheet = book.add_worksheet(name)
        self._widths = widths
        self._row = 0
        plain = {"num_format": "@", "valign": "top", "text_wrap": True, "font_size": 10}
        ruled = plain | {"left": 1, "right": 1, "border_color": "#9AA4B2"}
        self._plain = book.add_format(plain)
        self._first = book.add_format(ruled | {"top": 1})  # A full line above an entry's first row,
        self._later = book.add_format(ruled | {"top": 7})  # and a hairline above its others.
        self._head = book.add_format(ruled | {"bold": True, "bg_color": "#1F5FA8", "font_color": "#FFFFFF"})
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._sheet.set_paper(9)  # A4
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&C&P / &N")
        self._sheet.hide_gridlines(2)

    def add_line(self, cells: Sequence[str | int]) -> None:
        """Adds a row of the summary. A single cell is spread over the whole width."""
        if len(cells) == 1:
            self._sheet.merge_range(self._row, 0, self._row, len(self._widths) - 1, "", self._plain)
            lines = _lines_taken(str(cells[0]), sum(self._widths), margin=4)
            self._sheet.set_row(self._row, min(lines, _MOST_LINES) * _LINE_HEIGHT + 2)
        for column, cell in enumerate(cells):
            if isinstance(cell, int):
                self._sheet.write_number(self._row, column, cell)
            else:
                self._write(column, cell, self._plain)
        self._row += 1

    def add_heads(self, heads: Sequence[str]) -> None:
        """Adds the row of column heads."""
        for column, head in enumerate(heads):
            self._write(column, head, self._head)
        self._row += 1

    def add_entry(self, keys: Sequence[str], columns: Sequence[Sequence[str]]) -> None:
        """Adds a clause, with each column's texts one under another.

        The keys stand in each of its rows, so that a filter keeps them all.
        """
        key_widths, text_widths = self._widths[: len(keys)], self._widths[len(keys) :]
        key_cells = [
            _CellText(key, _lines_taken(key, width)) for key, width in zip(keys, key_widths, strict=True)
        ]
        by_column = []
        for texts, width in zip(columns, text_widths, strict=True):
            by_column.append([cell for text in texts for cell in _cell_texts(text, width)])
        for number, text_cells in enumerate(zip_longest(*by_column, fillvalue=_CellText("", 1))):
            cells = [*key_cells, *text_cells]
            for column, cell in enumerate(cells):
                self._write(column, cell.text, self._later if number else self._first)
            lines = min(max(cell.lines for cell in cells), _MOST_LINES)
            self._sheet.set_row(self._row, lines * _LINE_HEIGHT + 4)
            self._row += 1

    def finish(self) -> None:
        """Sets the sheet up for printing and filtering, once all its rows are in."""
        self._sheet.set_landscape()
        self._sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        self._sheet.repeat_rows(0)
        self._sheet.freeze_panes(1, 1)
        self._sheet.autofilter(0, 0, self._row - 1, len(self._widths) - 1)

    def _write(self, column: int, text: str, cell_format: Any) -> None:
        write_text(self._sheet, self._row, column, harmless(text), cell_format)
