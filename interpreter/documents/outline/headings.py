"""Where a provision's heading stands: beside its number, above it or below it."""

import re

from attrs import evolve

from ..lines import DocumentLine
from .divisions import annex_of, is_chapter, is_close, opens_commentary
from .labels import BRACKETED, PLAIN, NumberLabel, bracketed_heading, is_heading, labels_of
from .starts import Starts
from .tree import OutlineNode

# A heading without brackets and then the text, as in "目的　この約款は…". A heading ends in no particle.
_BEFORE_TEXT = re.compile(
    r"([^\s、。]{1,20}(?<![はがをにのでと]))(?:[　\t]+| (?<=[一-龥ァ-ー]{2} )(?=[一-龥]|この))(\S.{4,})"
)
_QUALIFIERS = ("ただし", "但し", "なお", "また", "※", "(注", "（注")
_STATES_A_CASE = re.compile(r"(?:とき|こと|とおり|[のをはが])$|[、，]|いずれかに")
"""A phrase that is a condition or leads into a list, and so is no heading."""
_LONGEST_ARTICLE_HEADING, _LONGEST_ITEM_HEADING = 50, 30


def split_heading(rest: str, line: DocumentLine) -> tuple[str, str]:
    """What follows an article's number, as its heading and its text."""
    if is_heading(rest):
        rest = rest.lstrip("-–—－―:：■◆●□◇　 ").rstrip("-–—－―　 ")
    if quoted := re.fullmatch("「([^「」。]+)」", rest):
        return quoted[1], ""
    if (found := BRACKETED.match(rest)) and (heading := bracketed_heading(found[0])):
        return heading, rest[found.end() :].strip()
    if re.fullmatch(r"\W*(?:削\s*除|略)\W*", rest) or labels_of(rest):
        return "", rest
    if (line.is_styled_heading and "。" not in rest) or (is_heading(rest) and not line.is_full):
        return rest, ""
    beside = _BEFORE_TEXT.fullmatch(rest)
    return (beside[1], beside[2]) if beside and not line.page else ("", rest)


def headings_above(lines: list[DocumentLine], starts: Starts) -> dict[int, str]:
    """The headings that stand on the line above their number, by the index of the heading's line.

    One without brackets counts only if it is styled as a heading, or if such headings are the habit.
    """
    bracketed, plain = {}, {}
    for index, line in enumerate(lines[:-1]):
        label = _unheaded_label_below(index, lines, starts)
        if label is None:
            continue
        is_above_article = index + 1 in starts
        if heading := bracketed_heading(line.text):
            is_in_annex = line.text[0] in "(（" and label.form in PLAIN
            is_under_bare_number = index - 1 in starts and not starts[index - 1].rest
            if (is_above_article or is_in_annex) and not is_under_bare_number:
                bracketed[index] = heading
        elif is_above_article and _is_plain_heading(line):
            plain[index] = line.text
    if len(plain) > max(len(starts) / 2, 1):
        return bracketed | plain
    return bracketed | {index: text for index, text in plain.items() if index and lines[index].level > 1}


def _unheaded_label_below(index: int, lines: list[DocumentLine], starts: Starts) -> NumberLabel | None:
    """The number on the next line, if it has no heading beside it and this line is free to be its heading."""
    text, below = lines[index].text, lines[index + 1]
    label = starts.get(index + 1) or next(iter(labels_of(below.text)), None)
    is_rest_of_sentence = index and lines[index - 1].is_full and index + 1 not in starts
    if not label or not label.written or index in starts or is_rest_of_sentence:
        return None
    if is_chapter(text) or annex_of(text) or opens_commentary(text) or is_close(text):
        return None
    heading_beside, _ = split_heading(label.rest, below)
    return None if heading_beside else label


def _is_plain_heading(line: DocumentLine) -> bool:
    return is_heading(line.text) and not (
        BRACKETED.fullmatch(line.text) or labels_of(line.text) or line.is_title
    )


def without_letter_spacing(heading: str) -> str:
    """The heading closed up, if it was spread out to a fixed width: 適 用 becomes 適用."""
    letters = heading.split()
    return "".join(letters) if all(len(each) == 1 and not each.isascii() for each in letters) else heading


def lift_heading(node: OutlineNode) -> None:
    """Makes a provision's first line its heading, if that is a short phrase with more under it."""
    if node.heading or not node.wording or any(table.line == 0 for table in node.tables):
        return
    first, *rest = node.wording
    is_qualified = bool(rest) and rest[0].startswith(_QUALIFIERS)
    if not (rest or node.children) or is_qualified:
        return
    if heading := bracketed_heading(first) or _opening_phrase(node):
        node.heading = heading
        node.wording = rest
        node.tables = [evolve(table, line=table.line - 1) for table in node.tables]


def _opening_phrase(node: OutlineNode) -> str:
    """The first line of the wording, if it stands beside the number and reads as a heading."""
    first = node.wording[0]
    is_article = node.parent is not None and node.parent.parent is None
    is_short = len(first) <= (_LONGEST_ARTICLE_HEADING if is_article else _LONGEST_ITEM_HEADING)
    is_beside_number = bool(node.label.rest) and first.startswith(node.label.rest)
    return (
        first
        if is_short and is_beside_number and is_heading(first) and not _STATES_A_CASE.search(first)
        else ""
    )
