"""Undoes the page's layout: tables that only arrange text, and lines broken at the margin."""

import re
import unicodedata
from collections.abc import Iterator

from attrs import evolve

from ..lines import Doubts, Line, squeezed
from .labels import ARTICLE, BRACKETED, bracketed_heading, labels_of

_NEW = re.compile(r"\W*(?:新|改[正定訂]後|変更後|改[正定訂]案)(?:\W.*)?")
_OLD = re.compile(r"\W*(?:旧|改[正定訂]前|変更前|現行)(?:\W.*)?")
_ENDED = re.compile(r"[。．！？]$")
_UNFINISHED = re.compile(r"(?:[、，(（「]|[^こ]と|[^も]の|[はがをにでへ]|及び|および|又は|または)$")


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


def with_breaks(lines: list[Line]) -> list[Line]:
    """After this, `is_full` means that a line's sentence goes on in the next."""
    open_ended = [
        _width(line.text) for line in lines if line.text and not line.aside and not _ENDED.search(line.text)
    ]
    long = sorted(width for width in open_ended if width >= 36)
    margin = long[len(long) * 3 // 4] if long else 0
    at_margin = sum(0.9 * margin <= width <= 1.1 * margin for width in long)
    longer = sum(_width(line.text) > 1.25 * margin for line in lines if not line.aside)
    is_wrapped = at_margin >= max(3, len(long) / 3) and longer <= at_margin / 5

    def runs_on(line: Line) -> bool:
        if line.cells or (line.level and not line.page) or _is_headed(line.text):
            return False
        if _ENDED.search(line.text):
            return line.text.count("（") > line.text.count("）") and line.is_full is not False
        if line.is_full is not None:
            return line.is_full or line.text.endswith(("、", "，"))
        width = _width(line.text)
        return (is_wrapped and width >= 0.85 * margin) or bool(width > 16 and _UNFINISHED.search(line.text))

    return [
        evolve(line, is_full=runs_on(line))
        for line in _with_whole_headings(list(_with_headings_apart(lines)))
    ]


def _with_headings_apart(lines: list[Line]) -> Iterator[Line]:
    """Copied text may run a heading into the line of its number, or into the sentence before."""
    for line, below in zip(lines, [*lines[1:], Line()], strict=False):
        opening = BRACKETED.match(line.text)
        sentence, stop, closing = line.text.rpartition("。")
        if opening and bracketed_heading(opening[0]) and _opens_unheaded(line.text[opening.end() :].strip()):
            yield evolve(line, text=opening[0])
            line, sentence = (
                evolve(line, text=line.text[opening.end() :].strip()),
                sentence[opening.end() :].strip(),
            )
        if (
            stop
            and bracketed_heading(closing.strip())
            and _opens_unheaded(below.text)
            and not _is_cited(closing)
        ):
            yield evolve(line, text=sentence + stop)
            yield evolve(line, text=closing.strip())
        else:
            yield line


def _opens_unheaded(text: str) -> bool:
    labels = labels_of(text)
    return any(
        each.form == ARTICLE and "。" in each.rest and not BRACKETED.match(each.rest) for each in labels
    )


def _is_cited(text: str) -> bool:
    """Such as （令和2年改正） or （別表参照）, which close a sentence."""
    return bool(re.search(r"\d|参照|同じ|。", text))


def _with_whole_headings(lines: list[Line]) -> list[Line]:
    """A heading in brackets may be broken too."""
    found: list[Line] = []
    for line in lines:
        before = found[-1] if found else Line()
        is_open = before.text.count("（") > before.text.count("）") and not (before.aside or line.aside)
        if is_open and line.text and _is_headed(before.text + line.text):
            found[-1] = evolve(before, text=before.text + line.text, is_full=False)
        else:
            found.append(line)
    return found


def _is_headed(text: str) -> bool:
    rests = [label.rest for label in labels_of(text) if label.form == ARTICLE]
    return any(BRACKETED.fullmatch(rest) for rest in rests) or bool(bracketed_heading(text))


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(letter) in "WFA") for letter in text[:400])
