"""The review book as a workbook: a summary, and for each edition a sheet with a row for each rule."""

import io
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

import xlsxwriter

from ..output.table_files.xlsx import write_text
from ..values.text import Language, Text, display_width, harmless
from . import captions as words
from .book import Review
from .contents import Entry, Volume, volumes_of

_COLUMNS = (
    (words.ARTICLE, 10, 14),
    (Text("見出し", "Heading"), 12, 18),
    (words.STATE, 9, 9),
    (words.WORDING, 26, 64),
    (Text("規則と解釈", "Rules and readings"), 48, 20),
    (words.EXAMPLE, 32, 9),
    (Text("確認欄", "Notes"), 9, 12),
)
"""Each with its width, and its width in a draft with no rules. They fill A4 sideways at nearly full size."""
_MOST_LINES, _LINE_HEIGHT = 27, 14.5
"""Excel shows no more of a row than 409 points, so a longer text goes on in the next."""


def write_workbook(review: Review, path: Path, language: Language) -> None:
    volumes, packed = volumes_of(review, language), io.BytesIO()
    with xlsxwriter.Workbook(packed, {"in_memory": True}) as book:
        book.set_properties({"title": harmless(volumes[0].title)[:255]})
        summary = _Sheet(book, Text("概要", "Summary")(language), (30, 10, 48))
        for row in _summary(review, volumes, language):
            summary.add_line(row)
        for volume, reviewed in zip(volumes, review.editions, strict=True):
            name = reviewed.edition.id if volume.since else Text("条項", "Articles")(language)
            has_rules = any(entry.rules for chapter in volume.chapters for entry in chapter.entries)
            sheet = _Sheet(book, name, [width if has_rules else bare for _, width, bare in _COLUMNS])
            sheet.add_heads([head(language) for head, *_ in _COLUMNS])
            for chapter in volume.chapters:
                for entry in chapter.entries:
                    sheet.add_entry(
                        (entry.label, entry.heading or chapter.heading, entry.state), _texts(entry, language)
                    )
            sheet.finish()
    path.write_bytes(packed.getbuffer())


def _summary(review: Review, volumes: Sequence[Volume], language: Language) -> Iterator[Sequence[str | int]]:
    yield from ([words.BOOK(language)], [])
    for volume in volumes:
        yield from ([f"{volume.title} {volume.since}".strip()], *volume.counts, [])
    yield [words.counted(review)(language)]
    yield from ([each.cause(language)] for each in review.warnings)
    yield from ([], [words.GUIDE(language)], *([note(language)] for note in words.NOTES))


def _texts(entry: Entry, language: Language) -> list[list[str]]:
    """For each of the long columns, what goes in it, one under another."""
    example = [words.NO_EXAMPLE(language)] * entry.lacks_example
    if worked := entry.example:
        sums = (text for each in worked.sums for text in (each.subject, f"  {each.text}") if text)
        example = ["\n".join([f"{worked.title} ({worked.file})".strip(), *sums, *worked.remarks])]
    rules = [entry.remark] * bool(entry.remark) + [
        each.text for each in (*entry.rules, *entry.readings, *entry.checks)
    ]
    return [[entry.wording], rules, example, [""]]


def _pieces(text: str, width: int) -> Iterator[tuple[str, int]]:
    """The text in pieces that each fit a row, with how many lines each takes."""
    room, piece, taken = width * _MOST_LINES // 2 - width, list[str](), 0
    for whole in text.split("\n"):
        for line in [whole[at : at + room] for at in range(0, len(whole), room)] or [""]:
            lines = display_width(line) // (width - 2) + 1
            if piece and taken + lines > _MOST_LINES:
                yield "\n".join(piece), taken
                piece, taken = [], 0
            piece.append(line)
            taken += lines
    yield "\n".join(piece), taken


class _Sheet:
    """A worksheet that is being filled from the top."""

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        self._sheet, self._widths, self._row = book.add_worksheet(name), widths, 0
        plain = {"num_format": "@", "valign": "top", "text_wrap": True, "font_size": 10}
        ruled = plain | {"left": 1, "right": 1, "border_color": "#9AA4B2"}
        self._plain, self._first = book.add_format(plain), book.add_format(ruled | {"top": 1})
        self._later = book.add_format(ruled | {"top": 7})
        self._head = book.add_format(ruled | {"bold": True, "bg_color": "#1F5FA8", "font_color": "#FFFFFF"})
        for column, width in enumerate(widths):
            self._sheet.set_column(column, column, width)
        self._sheet.set_paper(9)  # A4
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&C&P / &N")
        self._sheet.hide_gridlines(2)

    def add_line(self, cells: Sequence[str | int]) -> None:
        if len(cells) == 1:
            self._sheet.merge_range(self._row, 0, self._row, len(self._widths) - 1, "", self._plain)
            lines = display_width(str(cells[0])) // (sum(self._widths) - 4) + 1
            self._sheet.set_row(self._row, min(lines, _MOST_LINES) * _LINE_HEIGHT + 2)
        for column, cell in enumerate(cells):
            if isinstance(cell, int):
                self._sheet.write_number(self._row, column, cell)
            else:
                self._write(column, cell, self._plain)
        self._row += 1

    def add_heads(self, heads: Sequence[str]) -> None:
        for column, head in enumerate(heads):
            self._write(column, head, self._head)
        self._row += 1

    def add_entry(self, keys: Sequence[str], columns: Sequence[Sequence[str]]) -> None:
        """The keys stand in each of its rows, so that a filter keeps them all."""
        widths = self._widths[len(keys) :]
        pieces = (
            [piece for text in texts for piece in _pieces(text, width)]
            for texts, width in zip(columns, widths, strict=True)
        )
        least = max(
            display_width(key) // (width - 2) + 1 for key, width in zip(keys, self._widths, strict=False)
        )
        for at, cells in enumerate(zip_longest(*pieces, fillvalue=("", 1))):
            for column, text in enumerate([*keys, *(text for text, _ in cells)]):
                self._write(column, text, self._later if at else self._first)
            lines = min(max(least, *(lines for _, lines in cells)), _MOST_LINES)
            self._sheet.set_row(self._row, lines * _LINE_HEIGHT + 4)
            self._row += 1

    def finish(self) -> None:
        self._sheet.set_landscape()
        self._sheet.set_margins(0.4, 0.4, 0.5, 0.6)
        self._sheet.repeat_rows(0)
        self._sheet.freeze_panes(1, 1)
        self._sheet.autofilter(0, 0, self._row - 1, len(self._widths) - 1)

    def _write(self, column: int, text: str, form: Any) -> None:
        write_text(self._sheet, self._row, column, harmless(text), form)
