"""Takes the text out of tables that only arrange it: frames, a 新旧対照表, and a list of topics."""

import re
from collections.abc import Iterator

from attrs import evolve

from ..lines import DocumentDoubts, DocumentLine, squeezed_text
from .labels import is_heading, labels_of, starts_article

_NEW_COLUMN = re.compile(r"\W*(?:新|改[正定訂]後|変更後|改[正定訂]案)(?:\W.*)?")
_OLD_COLUMN = re.compile(r"\W*(?:旧|改[正定訂]前|変更前|現行)(?:\W.*)?")


def with_frames_unfolded(lines: list[DocumentLine], doubts: DocumentDoubts) -> list[DocumentLine]:
    """The lines, with articles in cells brought out. Of a 新旧対照表, only the new column is the text."""
    found: list[DocumentLine] = []
    new_column: int | None = None
    comparison_width = 0
    follows_frame = False
    for line in lines:
        if not line.cells or line.aside:
            found.append(line)
            follows_frame = follows_frame and bool(line.aside)
            continue
        width = len(line.cells[0])
        headed_column = _column_headed_new(line)
        has_heads = headed_column is not None
        if has_heads and new_column is None and _holds_articles(line):
            new_column, comparison_width = headed_column, width
            ja = "新旧対照表の「新」の欄だけを本文として読みました。"
            en = "Only the new column of this comparison is read as the text."
            doubts.add("comparison_table", ja, en, line)
        if new_column is not None and (has_heads or width == comparison_width):
            found += _comparison_lines(line, new_column, has_heads)
        elif _is_frame(line, follows_frame):
            follows_frame = True
            found += with_frames_unfolded([inner for row in line.cells for inner in _row_lines(row)], doubts)
        else:
            found.append(line)
    return found


def _column_headed_new(table: DocumentLine) -> int | None:
    """The column headed 新 or the like, if another is headed 旧."""
    heads = [squeezed_text(cell) for cell in table.rows[0]]
    if not any(map(_OLD_COLUMN.fullmatch, heads)):
        return None
    return next((index for index, head in enumerate(heads) if _NEW_COLUMN.fullmatch(head)), None)


def _comparison_lines(table: DocumentLine, new_column: int, has_heads: bool) -> Iterator[DocumentLine]:
    """The lines of a 新旧対照表, with its heads and all but its new column set aside."""
    for number, row in enumerate(table.cells):
        is_head = has_heads and number == 0
        for column, cell in enumerate(row):
            if column == new_column and not is_head:
                yield from cell
            else:
                yield from (evolve(line, aside="old_column") for line in cell)


def _is_frame(table: DocumentLine, follows_frame: bool) -> bool:
    """Whether a table only frames text: it holds articles, goes on from a PDF's frame, or has one column."""
    goes_on = follows_frame and bool(table.page) and _has_sentence(table)
    return _holds_articles(table) or goes_on or all(len(row) == 1 for row in table.cells)


def _holds_articles(table: DocumentLine) -> bool:
    inner = [line for row in table.cells for cell in row for line in cell]
    has_article = any(starts_article(line.text) for line in inner)
    return (has_article and _has_sentence(table)) or any(
        _holds_articles(line) for line in inner if line.cells
    )


def _has_sentence(table: DocumentLine) -> bool:
    return any("。" in text for text in table.texts)


def _row_lines(row: tuple[tuple[DocumentLine, ...], ...]) -> Iterator[DocumentLine]:
    """The lines of a row's cells in turn. A number in a cell of its own goes with the next cell."""
    label = ""
    for cell in filter(None, row):
        first = cell[0]
        if label and first.cells:
            yield evolve(first, text=label, cells=())
        elif label:
            first = evolve(first, text=f"{label} {first.text}")
        is_label = len(cell) == 1 and any(not each.rest for each in labels_of(first.text))
        label = first.text if is_label else ""
        if not is_label:
            *others, last = first, *cell[1:]
            yield from (*others, evolve(last, is_full=False))
    if label:
        yield evolve(first, text=label)


def with_topics(lines: list[DocumentLine]) -> list[DocumentLine]:
    """The lines of a notice that is mostly a table of topics, with each row as a heading and its text.

    A document with articles or an outline outside its tables is left as it is.
    """
    prose = [line for line in lines if not line.cells and not line.aside]
    tables = {
        index for index, line in enumerate(lines) if line.cells and not line.aside and _lists_topics(line)
    }
    letters_in_tables = sum(len(text) for index in tables for text in lines[index].texts)
    has_outline = sum(bool(line.level or labels_of(line.text)) for line in prose) > 2
    has_article = any(starts_article(line.text) for line in prose)
    if has_outline or has_article or letters_in_tables <= sum(len(line.text) for line in prose):
        return lines
    found: list[DocumentLine] = []
    for index, line in enumerate(lines):
        found += _topic_lines(line) if index in tables else [line]
    return found


def _topic_lines(table: DocumentLine) -> Iterator[DocumentLine]:
    for row, topic in zip(table.cells, _topics(table), strict=True):
        if topic:
            yield evolve(table, text=topic, level=2, cells=())
        yield from row[-1]


def _topics(table: DocumentLine) -> list[str]:
    """The text of each row before its last cell."""
    return [" ".join(row[:-1]).strip() for row in table.rows]


def _lists_topics(table: DocumentLine) -> bool:
    """Whether a narrow table has headings on its left, and sentences in a third of its last column."""
    heads = _topics(table)
    is_headed = all(not head or is_heading(head) for head in heads) and sum(map(bool, heads)) > 1
    is_narrow = all(1 < len(row) <= 3 for row in table.rows)
    return is_headed and is_narrow and 3 * sum("。" in row[-1] for row in table.rows) >= len(heads)
