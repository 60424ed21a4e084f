"""Which lines start the articles of the main text."""

import re
from collections import Counter
from itertools import pairwise

from attrs import evolve

from ..lines import Doubts, Line
from ..numerals import NUMBER, value_of
from .divisions import annex_of, is_chapter
from .labels import ARTICLE, Label, bracketed_heading, follows, is_heading, labels_of

Starts = dict[int, Label]
"""By the index of the line."""
_WIDEST_GAP = 12


def article_starts(lines: list[Line], doubts: Doubts) -> Starts:
    """Every 第N条 that may start one; or else bare numbers; or else headings."""
    labelled = {index: found[0] for index, line in enumerate(lines) if (found := labels_of(line.text))}
    named = {index: label for index, label in labelled.items() if label.form == ARTICLE}
    first = min(labelled, default=0)
    annexes = (
        index
        for index, line in enumerate(lines)
        if (a := annex_of(line.text)) and a.word not in ("料金表", "表")
    )
    end = next((index for index in annexes if index > first), len(lines))
    bare = _bare(lines, {index: label for index, label in labelled.items() if index < end})
    main = [label.number for index, label in named.items() if index < end]
    is_counted = len(main) > 2 or any(follows(b, a) for a, b in pairwise(main)) or main[:1] == [(1,)]
    if named and (is_counted or len(bare) < 3):
        return named
    chapters = _by_chapters(lines[:end])
    headed = _by_headings(lines[:end])
    is_divided = len(headed) > len(chapters) > 0 and all(
        lines[index].level > lines[min(chapters)].level > 0 and index not in labelled for index in headed
    )
    is_listed = _restarts(chapters, labelled) or (
        chapters and _lies_under_one(bare, chapters, labelled, lines)
    )
    if is_listed and not is_divided:
        return chapters
    if bare and not is_listed and not (headed and _lies_under_one(bare, headed, labelled, lines)):
        for index, label in bare.items():
            if labelled[index].above:
                ja = f"「{label.written}」は、前後の番号から {label.part} と読みました。"
                en = f'"{label.written}" is read as {label.part}, from the numbers around it.'
                doubts.add("misprinted_number", ja, en, lines[index])
        return bare
    if headed:
        ja, en = (
            "条の番号がないので、見出しの順に番号を付けました。",
            "The headings have no numbers, so they are counted.",
        )
        doubts.add("unnumbered", ja, en)
    return headed


def _restarts(chapters: Starts, labelled: Starts) -> bool:
    """Whether every chapter counts from 1."""
    spans = pairwise([*chapters, max(labelled, default=0) + 1])
    firsts = [next((labelled[at] for at in range(*span) if at in labelled), None) for span in spans]
    numbers = [label.number for label in firsts if label]
    return len(numbers) > 1 and set(numbers) == {(1,)}


def _lies_under_one(bare: Starts, headed: Starts, labelled: Starts, lines: list[Line]) -> bool:
    """Whether the numbers are only lists that start again under the headings."""
    if not bare:
        return True
    if any(lines[index].level for index in bare):
        return False
    style = next(iter(bare.values())).style
    firsts = sum(label.style == style and label.number == (1,) for label in labelled.values())
    is_titled = sum(is_heading(label.rest) for label in bare.values()) > len(bare) / 2
    is_under_one = not any(min(bare) < index < max(bare) for index in headed) and min(headed) < min(bare)
    return (not is_titled and (firsts > 1 or is_under_one)) or (is_under_one and len(headed) > 2)


def _bare(lines: list[Line], labelled: Starts) -> Starts:
    styles: dict[object, Starts] = {}
    for index, label in labelled.items():
        if len(label.above) == 1 and label.number[0] < 10 and label.above[0] < 10:
            # Text copied from a PDF may have 16 as "1.6".
            number = label.above[0] * 10 + label.number[0]
            label = evolve(label, form="#", above=(), number=(number,), part=str(number))
        if label.alphabet in "1一" and label.form not in (ARTICLE, "#.#"):
            styles.setdefault(label.style, {})[index] = label
    chains = [chain for each in styles.values() if (chain := _best_chain(lines, each, labelled))]
    return min(
        chains,
        key=lambda chain: (
            len(chain) < 2,
            sum(bool(lines[index].level) for index in chain) <= len(chain) / 2,
            min(chain),
        ),
        default={},
    )


def _best_chain(lines: list[Line], candidates: Starts, as_written: Starts) -> Starts:
    """The rising run of numbers that looks most like articles."""
    best: dict[int, tuple[float, int]] = {}
    previous: dict[int, int | None] = {}
    inner = None
    for index, label in candidates.items():
        line, value, is_misprint = lines[index], label.number[0], bool(as_written[index].above)
        is_titled = is_heading(label.rest) and not line.is_full
        worth = 1 + 2 * is_titled + 4 * bool(line.level) - 0.9 * bool(line.indent)
        worth -= 1.5 * bool(index and lines[index - 1].is_full)
        # A list that starts again from 1 is inside an article, for as long as it counts on.
        inner = value if best and not is_misprint and (value == 1 or value - 1 == inner) else None
        worth -= 0.5 * (inner is not None)
        options: list[tuple[float, int | None]] = [] if is_misprint else [(-min(value - 1, 4) * 0.5, None)]
        for last in range(value - (1 if is_misprint else _WIDEST_GAP), value + (len(label.number) > 1)):
            if last in best:
                options.append((best[last][0] - 1.5 * min(max(value - last - 1, 0), 4), best[last][1]))
        if options:
            score, previous[index] = max(options, key=lambda option: option[0])
            if value not in best or score + worth > best[value][0]:
                best[value] = score + worth, index
    chain = []
    at = max(best.values())[1] if best else None
    while at is not None:
        chain.append(at)
        at = previous[at]
    return {index: candidates[index] for index in reversed(chain)}


def _by_chapters(lines: list[Line]) -> Starts:
    """Where chapters are all that is numbered, they serve as the articles."""
    found = {index: re.match(rf"第\s*({NUMBER})\s*章", line.text) for index, line in enumerate(lines)}
    return {
        index: Label(each[0], each.string[each.end() :].strip(), "第#章", "1", (number,), str(number))
        for index, each in found.items()
        if each and is_chapter(each.string) and (number := value_of(each[1]))
    }


def _by_headings(lines: list[Line]) -> Starts:
    plain = [(i, line) for i, line in enumerate(lines) if not line.is_title and not is_chapter(line.text)]
    levels = Counter(line.level for _, line in plain if line.level)
    level = min((level for level, count in levels.items() if count > 1), default=None)
    found = [index for index, line in plain if line.level == level and (index or not line.page)] or [
        index
        for index, line in plain
        if bracketed_heading(line.text) or (line.text[:1] in "■◆●□◇" and is_heading(line.text))
    ]
    return {
        index: Label("", lines[index].text, "#", "1", (number,), str(number))
        for number, index in enumerate(found if len(found) > 1 else (), 1)
    }
