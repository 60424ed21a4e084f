"""Tables that only arrange text."""

import re
from collections.abc import Iterator

from attrs import evolve

from ..lines import Doubts, Line, squeezed
from .labels import ARTICLE, is_heading, labels_of

_NEW = re.compile(r"\W*(?:新|改[正定訂]後|変更後|改[正定訂]案)(?:\W.*)?")
_OLD = re.compile(r"\W*(?:旧|改[正定訂]前|変更前|現行)(?:\W.*)?")


def unfolded(lines: list[Line], doubts: Doubts) -> list[Line]:
    """Articles inside cells come out as lines. Of a 新旧対照表, only the new column is the text."""
    found: list[Line] = []
    new_column, width, is_laid_out = None, 0, False
    for line in lines:
        if not line.cells or line.aside:
            found.append(line)
            is_laid_out = is_laid_out and bool(line.aside)
            continue
        heads = [squeezed(cell) for cell in line.rows[0]]
        new = next((index for index, head in enumerate(heads) if _NEW.fullmatch(head)), None)
        has_heads = new is not None and any(map(_OLD.fullmatch, heads))
        if has_heads and new_column is None and _holds_articles(line):
            new_column, width = new, len(heads)
            ja = "新旧対照表の「新」の欄だけを本文として読みました。"
            doubts.add(
                "comparison_table", ja, "Only the new column of this comparison is read as the text.", line
            )
        if new_column is not None and (has_heads or len(heads) == width):
            for number, row in enumerate(line.cells):
                for index, cell in enumerate(row):
                    is_text = index == new_column and not (has_heads and number == 0)
                    found += cell if is_text else [evolve(each, aside="old_column") for each in cell]
        elif (
            _holds_articles(line)
            or (is_laid_out and line.page and _has_sentence(line))
            or all(len(row) == 1 for row in line.cells)
        ):
            is_laid_out = True
            found += unfolded([each for row in line.cells for each in _row_lines(row)], doubts)
        else:
            found.append(line)
    return found


def _holds_articles(table: Line) -> bool:
    inner = [line for row in table.cells for cell in row for line in cell]
    has_article = any(label.form == ARTICLE for line in inner for label in labels_of(line.text))
    return (has_article and _has_sentence(table)) or any(
        _holds_articles(line) for line in inner if line.cells
    )


def _has_sentence(table: Line) -> bool:
    return any("。" in text for text in table.texts)


def _row_lines(row: tuple[tuple[Line, ...], ...]) -> Iterator[Line]:
    """A number in a cell of its own goes with the next cell."""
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


def with_topics(lines: list[Line]) -> list[Line]:
    """A notice may be one table, with a topic to each row and no articles outside it."""
    prose = [line for line in lines if not line.cells and not line.aside]
    tables = {at for at, line in enumerate(lines) if line.cells and not line.aside and _lists_topics(line)}
    inside = sum(len(text) for at in tables for text in lines[at].texts)
    has_outline = sum(bool(line.level or labels_of(line.text)) for line in prose) > 2
    has_article = any(label.form == ARTICLE for line in prose for label in labels_of(line.text))
    if has_outline or has_article or inside <= sum(len(line.text) for line in prose):
        return lines
    found: list[Line] = []
    for at, line in enumerate(lines):
        if at not in tables:
            found.append(line)
            continue
        for row, texts in zip(line.cells, line.rows, strict=True):
            head = " ".join(texts[:-1]).strip()
            found += [evolve(line, text=head, level=2, cells=())] * bool(head)
            found += row[-1]
    return found


def _lists_topics(table: Line) -> bool:
    heads = [" ".join(row[:-1]).strip() for row in table.rows]
    is_headed = all(not head or is_heading(head) for head in heads) and sum(map(bool, heads)) > 1
    is_narrow = all(1 < len(row) <= 3 for row in table.rows)
    return is_headed and is_narrow and 3 * sum("。" in row[-1] for row in table.rows) >= len(heads)
