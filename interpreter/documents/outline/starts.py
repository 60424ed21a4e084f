"""Which lines start the articles of the main text."""

import re
from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from attrs import evolve

from ..lines import DocumentDoubts, DocumentLine
from ..numerals import NUMBER, value_of
from .divisions import annex_of, is_chapter
from .labels import ARTICLE, ListStyle, Number, NumberLabel, bracketed_heading, follows, is_heading, labels_of

Starts = dict[int, NumberLabel]
"""The numbers that some lines start with, by the index of the line."""

# A chain of bare numbers scores 1 for each of its lines, and these besides.
_HEADING_BONUS = 2
_STYLED_BONUS = 4
_INDENT_COST = 0.9
_MID_SENTENCE_COST = 1.5
_INNER_LIST_COST = 0.5
_LATE_START_COST = 0.5
"""The cost of each number that a chain leaves out before its first."""
_GAP_COST = 1.5
"""The cost of each number that a chain skips."""
_MOST_COUNTED = 4
"""The most missing numbers that cost anything in one place."""
_WIDEST_GAP = 12


def article_starts(lines: list[DocumentLine], doubts: DocumentDoubts) -> Starts:
    """The lines that may start an article: every 第N条; or else chapters, bare numbers or headings."""
    labelled = {index: found[0] for index, line in enumerate(lines) if (found := labels_of(line.text))}
    named = {index: label for index, label in labelled.items() if label.form == ARTICLE}
    end = _first_annex(lines, after=min(labelled, default=0))
    bare = _by_bare_numbers(lines, {index: label for index, label in labelled.items() if index < end})
    in_main_text = [label.number for index, label in named.items() if index < end]
    if named and (_is_a_count(in_main_text) or len(bare) < 3):
        return named
    return _unnamed_starts(lines[:end], labelled, bare, doubts)


def _first_annex(lines: list[DocumentLine], after: int) -> int:
    """The index at which the main text ends. A 料金表 or a 第1表 may stand inside it."""
    for index in range(after + 1, len(lines)):
        if (annex := annex_of(lines[index].text)) and annex.word not in ("料金表", "表"):
            return index
    return len(lines)


def _is_a_count(numbers: list[Number]) -> bool:
    """Whether these 第N条 number the document's own articles, and do not just quote a law's."""
    has_run = any(follows(number, before) for before, number in pairwise(numbers))
    return len(numbers) > 2 or has_run or numbers[:1] == [(1,)]


def _unnamed_starts(
    lines: list[DocumentLine], labelled: Starts, bare: Starts, doubts: DocumentDoubts
) -> Starts:
    """The starts in a main text without 第N条. Its bare numbers serve, unless they are only inner lists."""
    chapters = _by_chapters(lines)
    headed = _by_headings(lines)
    if chapters and (
        _each_counts_from_one(chapters, labelled) or _are_inner_lists(bare, chapters, labelled, lines)
    ):
        if not _are_sections(headed, chapters, labelled, lines):
            return chapters
    elif bare and not (headed and _are_inner_lists(bare, headed, labelled, lines)):
        _report_misprints(bare, labelled, lines, doubts)
        return bare
    if headed:
        ja = "条の番号がないので、見出しの順に番号を付けました。"
        doubts.add("unnumbered", ja, "The headings have no numbers, so they are counted.")
    return headed


def _each_counts_from_one(chapters: Starts, labelled: Starts) -> bool:
    """Whether the numbers start from 1 again in every chapter."""
    spans = pairwise([*chapters, max(labelled, default=0) + 1])
    firsts = [next((labelled[index] for index in range(*span) if index in labelled), None) for span in spans]
    numbers = [label.number for label in firsts if label]
    return len(numbers) > 1 and set(numbers) == {(1,)}


def _are_sections(headed: Starts, chapters: Starts, labelled: Starts, lines: list[DocumentLine]) -> bool:
    """Whether the headings divide the chapters: they are more, of a lower rank, and have no numbers."""
    chapter_level = lines[min(chapters)].level
    return len(headed) > len(chapters) and all(
        lines[index].level > chapter_level > 0 and index not in labelled for index in headed
    )


def _are_inner_lists(bare: Starts, headed: Starts, labelled: Starts, lines: list[DocumentLine]) -> bool:
    """Whether the bare numbers are only lists under these headings."""
    if not bare:
        return True
    if any(lines[index].level for index in bare):
        return False
    style = next(iter(bare.values())).style
    starts_again = sum(label.style == style and label.number == (1,) for label in labelled.values()) > 1
    is_titled = sum(is_heading(label.rest) for label in bare.values()) > len(bare) / 2
    is_under_one = not any(min(bare) < index < max(bare) for index in headed) and min(headed) < min(bare)
    return (not is_titled and (starts_again or is_under_one)) or (is_under_one and len(headed) > 2)


def _report_misprints(
    bare: Starts, labelled: Starts, lines: list[DocumentLine], doubts: DocumentDoubts
) -> None:
    for index, label in bare.items():
        if labelled[index].above:
            ja = f"「{label.written}」は、前後の番号から {label.part} と読みました。"
            en = f'"{label.written}" is read as {label.part}, from the numbers around it.'
            doubts.add("misprinted_number", ja, en, lines[index])


def _by_bare_numbers(lines: list[DocumentLine], labelled: Starts) -> Starts:
    """The run of numbers in one style, such as 1, 2, 3, that is likeliest to number the articles."""
    by_style: dict[ListStyle, Starts] = {}
    for index, written in labelled.items():
        label = _without_stray_point(written)
        if label.alphabet in ("1", "一") and label.form not in (ARTICLE, "#.#"):
            by_style.setdefault(label.style, {})[index] = label

    def unlikeliness(chain: Starts) -> tuple[bool, bool, int]:
        is_mostly_styled = sum(bool(lines[index].level) for index in chain) > len(chain) / 2
        return len(chain) < 2, not is_mostly_styled, min(chain)

    chains = (_best_chain(lines, candidates, labelled) for candidates in by_style.values())
    return min(filter(None, chains), key=unlikeliness, default={})


def _without_stray_point(label: NumberLabel) -> NumberLabel:
    """A label such as "1.6" read as 16, which is how text copied from a PDF may have it."""
    if len(label.above) != 1 or label.number[0] >= 10 or label.above[0] >= 10:
        return label
    number = label.above[0] * 10 + label.number[0]
    return evolve(label, form="#", above=(), number=(number,), part=str(number))


class _ChainEnd(NamedTuple):
    """The last line of a chain of numbers, with the score of the whole chain."""

    score: float
    line_index: int


def _best_chain(lines: list[DocumentLine], candidates: Starts, as_written: Starts) -> Starts:
    """The rising run of numbers that looks most like articles.

    Each line in turn extends the best of the chains that it could follow, or starts a new one.
    """
    best: dict[int, _ChainEnd] = {}  # By the number that the chain ends on.
    previous: dict[int, int | None] = {}
    inner_number = None
    for index, label in candidates.items():
        number = label.number[0]
        is_misprint = bool(as_written[index].above)
        # A list that starts again from 1 is inside an article, for as long as it counts on.
        is_inner = bool(best) and not is_misprint and (number == 1 or number - 1 == inner_number)
        inner_number = number if is_inner else None
        if ways := _ways_to_reach(label, best, is_misprint):
            score, previous[index] = max(ways, key=lambda way: way[0])
            score += _line_score(lines, index, label, is_inner)
            if number not in best or score > best[number].score:
                best[number] = _ChainEnd(score, index)
    chain = []
    link = max(best.values()).line_index if best else None
    while link is not None:
        chain.append(link)
        link = previous[link]
    return {index: candidates[index] for index in reversed(chain)}


def _ways_to_reach(
    label: NumberLabel, best: dict[int, _ChainEnd], is_misprint: bool
) -> list[tuple[float, int | None]]:
    """The score and last line of each chain that a number could extend. A new chain has no last line.

    A misprint counts only straight after the number before it.
    """
    number = label.number[0]
    ways: list[tuple[float, int | None]] = []
    if not is_misprint:
        ways.append((-_LATE_START_COST * min(number - 1, _MOST_COUNTED), None))
    lowest = number - (1 if is_misprint else _WIDEST_GAP)
    highest = number if len(label.number) > 1 else number - 1  # 7の2 may follow 7.
    for last in range(lowest, highest + 1):
        if last in best:
            skipped = min(max(number - last - 1, 0), _MOST_COUNTED)
            ways.append((best[last].score - _GAP_COST * skipped, best[last].line_index))
    return ways


def _line_score(lines: list[DocumentLine], index: int, label: NumberLabel, is_inner: bool) -> float:
    """How much a numbered line looks like the start of an article."""
    line = lines[index]
    score = 1.0
    if is_heading(label.rest) and not line.is_full:
        score += _HEADING_BONUS
    if line.level:
        score += _STYLED_BONUS
    if line.indent:
        score -= _INDENT_COST
    if index and lines[index - 1].is_full:
        score -= _MID_SENTENCE_COST
    if is_inner:
        score -= _INNER_LIST_COST
    return score


def _by_chapters(lines: list[DocumentLine]) -> Starts:
    """The titles of the chapters, which serve as articles where nothing else is numbered."""
    starts = {}
    for index, line in enumerate(lines):
        found = re.match(rf"第\s*({NUMBER})\s*章", line.text)
        if found and is_chapter(line.text) and (number := value_of(found[1])):
            starts[index] = NumberLabel(
                found[0], line.text[found.end() :].strip(), "第#章", "1", (number,), str(number)
            )
    return starts


def _by_headings(lines: list[DocumentLine]) -> Starts:
    """The headings counted from 1: the highest level that repeats, or else those in brackets or after a ■."""
    candidates = {
        index: line for index, line in enumerate(lines) if not line.is_title and not is_chapter(line.text)
    }
    levels = Counter(line.level for line in candidates.values() if line.level)
    top_level = min((level for level, count in levels.items() if count > 1), default=None)
    # A PDF's first line in large type is its title.
    styled = [
        index for index, line in candidates.items() if line.level == top_level and (index or not line.page)
    ]
    found = styled or [index for index, line in candidates.items() if _is_marked_heading(line.text)]
    if len(found) < 2:
        return {}
    return {
        index: NumberLabel("", lines[index].text, "#", "1", (number,), str(number))
        for number, index in enumerate(found, 1)
    }


def _is_marked_heading(text: str) -> bool:
    return bool(bracketed_heading(text)) or (text[:1] in "■◆●□◇" and is_heading(text))
