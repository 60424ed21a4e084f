"""Lines that were broken at the margin, or run together."""

import re
import unicodedata
from collections.abc import Iterator
from statistics import median

from attrs import evolve

from ..lines import DocumentLine, join_halves
from .divisions import annex_of, is_chapter
from .labels import ARTICLE, BRACKETED, PLAIN, bracketed_heading, is_heading, labels_of

_ENDED = re.compile(r"[。．！？]$")
_ENDS_AN_ITEM = re.compile(r"(?:こと|もの|とき|場合|とおり|[)）:：円])$")
# A comma, an opening bracket, a particle or a conjunction at the end; こと and もの end in no particle.
_UNFINISHED = re.compile(r"(?:[、，(（「]|[^こ]と|[^も]の|[はがをにでへ]|及び|および|又は|または)$")
# A comma or a particle that a heading would not have. The は of または and 若しくは is no particle.
_OF_A_SENTENCE = re.compile("[、，]|(?<!また)(?<!もしく)(?<!若しく)(?<![又或])は|[がを]")
_NARROWEST_MARGIN = 36
"""The least width, in half-width letters, at which text is taken to have been wrapped."""
_WIDEST_PHRASE = 16
"""The width up to which a line that ends in a particle may still be a phrase that stands alone."""


def with_breaks(lines: list[DocumentLine]) -> list[DocumentLine]:
    """The lines with each heading whole on its own line, and `is_full` where a sentence goes on below."""
    wrap_width = _wrap_width(lines)
    printed_width = _printed_width(lines)
    marked = []
    below = DocumentLine()
    for line in reversed(_with_whole_headings(list(_with_headings_apart(lines)))):
        marked.append(evolve(line, is_full=_runs_on(line, below, wrap_width, printed_width)))
        if not line.aside:
            below = line
    return marked[::-1]


def _wrap_width(lines: list[DocumentLine]) -> int:
    """The width at which the text was wrapped, or 0 if its unfinished lines end at no common margin."""
    texts = [line.text for line in lines if not line.aside]
    unfinished = (_width(text) for text in texts if not _ENDED.search(text))
    long = sorted(width for width in unfinished if width >= _NARROWEST_MARGIN)
    if not long:
        return 0
    margin = long[len(long) * 3 // 4]
    at_margin = sum(0.9 * margin <= width <= 1.1 * margin for width in long)
    past_margin = sum(_width(text) > 1.25 * margin for text in texts)
    return margin if at_margin >= max(3, len(long) / 3) and past_margin <= at_margin / 5 else 0


def _printed_width(lines: list[DocumentLine]) -> float:
    """The usual width of a PDF's full lines, or 0 if there are too few to tell."""
    widths = [_width(line.text) for line in lines if line.is_full and line.page]
    return median(widths) if len(widths) > 2 else 0


def _runs_on(line: DocumentLine, below: DocumentLine, wrap_width: int, printed_width: float) -> bool:
    """Whether the line's sentence goes on in the line below."""
    if line.cells or line.is_styled_heading or _ends_in_heading(line.text):
        return False
    if _ENDED.search(line.text):
        return _has_open_bracket(line.text) and line.is_full is not False
    width = _width(line.text)
    if line.is_full is not None:
        is_ragged = bool(printed_width) and width > 0.75 * printed_width and may_join(line, below)
        return line.is_full or line.text.endswith(("、", "，")) or is_ragged
    reaches_margin = bool(wrap_width) and width >= 0.85 * wrap_width
    return reaches_margin or (width > _WIDEST_PHRASE and bool(_UNFINISHED.search(line.text)))


def may_join(line: DocumentLine, below: DocumentLine) -> bool:
    """Whether a long line that stops short of the margin reads as prose which goes on in the line below."""
    is_prose = bool(re.search("[、，。]|[をが]$", line.text)) and not _ENDS_AN_ITEM.search(line.text)
    is_plain = bool(re.match(r"[\w「]", below.text)) and not (labels_of(below.text) or below.level)
    return is_prose and is_plain and not (line.level or is_chapter(below.text) or annex_of(below.text))


def _with_headings_apart(lines: list[DocumentLine]) -> Iterator[DocumentLine]:
    """The lines, split where copying ran a heading into its article's line or into the sentence before."""
    for line, below in _with_next(lines):
        sentence, stop, closing = line.text.rpartition("。")
        opening = BRACKETED.match(line.text)
        if opening and bracketed_heading(opening[0]):
            article = line.text[opening.end() :].strip()
            if _opens_unheaded_article(article):
                yield evolve(line, text=opening[0])
                line = evolve(line, text=article)
                sentence = sentence[opening.end() :].strip()
        ends_in_heading = stop and bracketed_heading(closing.strip()) and not _is_remark(closing)
        if ends_in_heading and _opens_unheaded_article(below.text):
            yield evolve(line, text=sentence + stop)
            yield evolve(line, text=closing.strip())
        else:
            yield line


def _opens_unheaded_article(text: str) -> bool:
    """Whether the text is an article's number and then a sentence, with no heading between them."""
    rests = (label.rest for label in labels_of(text) if label.form == ARTICLE)
    return any("。" in rest and not BRACKETED.match(rest) for rest in rests)


def _is_remark(text: str) -> bool:
    """Whether text in brackets belongs to the sentence before it, as （令和2年改正） and （別表参照） do."""
    return bool(re.search(r"\d|参照|同じ|。", text))


def _with_whole_headings(lines: list[DocumentLine]) -> list[DocumentLine]:
    """The lines, with each heading in brackets that was broken over two of them joined up."""
    found: list[DocumentLine] = []
    for line in lines:
        before = found[-1] if found else DocumentLine()
        is_open = _has_open_bracket(before.text) and not (before.aside or line.aside)
        if is_open and line.text and _ends_in_heading(before.text + line.text):
            found[-1] = evolve(before, text=before.text + line.text, is_full=False)
        else:
            found.append(line)
    return found


def with_full_headings(lines: list[DocumentLine]) -> list[DocumentLine]:
    """The lines, with each heading that fills a narrow column no longer taken for the start of a sentence.

    This is done only where most articles have a heading beside their number, with no brackets.
    """
    labels = {
        index: found[0]
        for index, line in enumerate(lines)
        if not line.aside and (found := labels_of(line.text))
    }
    forms = (ARTICLE,) if any(label.form == ARTICLE for label in labels.values()) else PLAIN
    rests = {index: label.rest for index, label in labels.items() if label.form in forms and label.rest}
    phrases = {index for index, rest in rests.items() if is_heading(rest) and not _OF_A_SENTENCE.search(rest)}
    sure_headings = sum(is_heading(rest) and not lines[index].is_full for index, rest in rests.items())
    if sure_headings < 2 or sure_headings <= (len(rests) - len(phrases)) / 2:
        return lines
    found_lines: list[DocumentLine] = []
    joined_index = None
    for index, (line, below) in enumerate(_with_next(lines)):
        if index == joined_index:
            continue
        if index in phrases and line.is_full:
            if is_heading(below.text) and not (below.is_full or below.aside or index + 1 in labels):
                line = evolve(line, text=join_halves(line.text, below.text), is_full=False)
                joined_index = index + 1
            elif not _meet_at_particle(line.text, below.text):
                line = evolve(line, is_full=False)
        found_lines.append(line)
    return found_lines


def _meet_at_particle(text: str, below: str) -> bool:
    return bool(re.search("[のにとでやび]$", text) or re.match("[のにをはがでとも、]", below))


def _with_next(lines: list[DocumentLine]) -> Iterator[tuple[DocumentLine, DocumentLine]]:
    """Each line with the one below it. An empty line stands below the last."""
    return zip(lines, [*lines[1:], DocumentLine()], strict=False)


def _has_open_bracket(text: str) -> bool:
    return text.count("（") > text.count("）")


def _ends_in_heading(text: str) -> bool:
    """Whether the text is a heading in brackets, alone or after an article's number."""
    rests = [label.rest for label in labels_of(text) if label.form == ARTICLE]
    return any(BRACKETED.fullmatch(rest) for rest in rests) or bool(bracketed_heading(text))


def _width(text: str) -> int:
    """The width in half-width letters, of no more of the text than any margin could hold."""
    return sum(2 if unicodedata.east_asian_width(letter) in "WFA" else 1 for letter in text[:400])
