"""Lines that were broken at the margin, or run together."""

import re
import unicodedata
from collections.abc import Iterator
from statistics import median

from attrs import evolve

from ..lines import Line
from .divisions import annex_of, is_chapter
from .labels import ARTICLE, BRACKETED, bracketed_heading, labels_of

_ENDED = re.compile(r"[。．！？]$")
_ENDS_AN_ITEM = re.compile(r"(?:こと|もの|とき|場合|とおり|[)）:：円])$")
_UNFINISHED = re.compile(r"(?:[、，(（「]|[^こ]と|[^も]の|[はがをにでへ]|及び|および|又は|または)$")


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

    full = [_width(line.text) for line in lines if line.is_full and line.page]
    measure = median(full) if len(full) > 2 else 0

    def runs_on(line: Line, below: Line) -> bool:
        if line.cells or (line.level and not line.page) or _is_headed(line.text):
            return False
        if _ENDED.search(line.text):
            return line.text.count("（") > line.text.count("）") and line.is_full is not False
        if line.is_full is not None:
            is_ragged = bool(measure) and _width(line.text) > 0.75 * measure and may_join(line, below)
            return line.is_full or line.text.endswith(("、", "，")) or is_ragged
        width = _width(line.text)
        return (is_wrapped and width >= 0.85 * margin) or bool(width > 16 and _UNFINISHED.search(line.text))

    whole = _with_whole_headings(list(_with_headings_apart(lines)))
    below = Line()
    for at, line in reversed(list(enumerate(whole))):
        whole[at] = evolve(line, is_full=runs_on(line, below))
        below = below if line.aside else line
    return whole


def may_join(line: Line, below: Line) -> bool:
    """For a long line that was broken by hand, or a few letters short of a ragged margin."""
    is_prose = bool(re.search("[、，。]|[をが]$", line.text)) and not _ENDS_AN_ITEM.search(line.text)
    is_plain = bool(re.match(r"[\w「]", below.text)) and not (labels_of(below.text) or below.level)
    return is_prose and is_plain and not (line.level or is_chapter(below.text) or annex_of(below.text))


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
