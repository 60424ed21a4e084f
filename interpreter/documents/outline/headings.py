"""Where a provision's heading stands: beside its number, above it or below it."""

import re

from attrs import evolve

from ..lines import Line
from .divisions import annex_of, is_chapter, is_close, opens_commentary
from .labels import BRACKETED, bracketed_heading, is_heading, labels_of
from .starts import Starts
from .tree import Node

_BEFORE_TEXT = re.compile(
    r"([^\s、。]{1,20}(?<![はがをにのでと]))(?:[　\t]+| (?<=[一-龥ァ-ー]{2} )(?=[一-龥]|この))(\S.{4,})"
)
_QUALIFIERS = ("ただし", "但し", "なお", "また", "※", "(注", "（注")


def split_heading(rest: str, line: Line) -> tuple[str, str]:
    """What follows an article's number, as its heading and its text."""
    rest = rest.lstrip("-–—－―:：■◆●□◇　 ").rstrip("-–—－―　 ") if is_heading(rest) else rest
    if quoted := re.fullmatch("「([^「」。]+)」", rest):
        return quoted[1], ""
    if (found := BRACKETED.match(rest)) and (heading := bracketed_heading(found[0])):
        return heading, rest[found.end() :].strip()
    if re.fullmatch(r"\W*(?:削\s*除|略)\W*", rest) or labels_of(rest):
        return "", rest
    if (line.level and not line.page and "。" not in rest) or (is_heading(rest) and not line.is_full):
        return rest, ""
    beside = _BEFORE_TEXT.fullmatch(rest)
    return (beside[1], beside[2]) if beside and not line.page else ("", rest)


def headings_above(lines: list[Line], starts: Starts) -> dict[int, str]:
    """By the index of the heading's line. One without brackets counts only as the document's habit."""
    sure, plain = {}, {}
    for index, line in enumerate(lines[:-1]):
        label = starts.get(index + 1) or next(iter(labels_of(lines[index + 1].text)), None)
        if not label or index in starts or (index and lines[index - 1].is_full and index + 1 not in starts):
            continue
        if is_chapter(line.text) or annex_of(line.text) or opens_commentary(line.text) or is_close(line.text):
            continue
        if split_heading(label.rest, lines[index + 1])[0] or not label.written:
            continue
        before = starts.get(index - 1)
        if heading := bracketed_heading(line.text):
            is_in_annex = line.text[0] in "(（" and label.form in ("#", "#.")
            if (index + 1 in starts or is_in_annex) and not (before and not before.rest):
                sure[index] = heading
        elif BRACKETED.fullmatch(line.text):
            continue
        elif index + 1 in starts and is_heading(line.text) and not labels_of(line.text) and not line.is_title:
            plain[index] = line.text
    if len(plain) > len(starts) / 2 and len(plain) > 1:
        return sure | plain
    return sure | {index: text for index, text in plain.items() if index and lines[index].level > 1}


def unspaced(heading: str) -> str:
    """適 用 as 適用: a short heading is often spread out to a fixed width."""
    letters = heading.split()
    return "".join(letters) if all(len(each) == 1 and not each.isascii() for each in letters) else heading


def lift_heading(node: Node) -> None:
    """A short phrase that opens a provision, with more under it, is its heading."""
    if node.heading or not node.wording or any(table.line == 0 for table in node.tables):
        return
    first = node.wording[0]
    has_more = len(node.wording) > 1 or node.children
    is_phrase = bool(node.label.rest) and first.startswith(node.label.rest) and is_heading(first)
    is_phrase = is_phrase and len(first) <= (50 if node.parent and not node.parent.parent else 30)
    is_case = re.search(r"(?:とき|こと|とおり|[のをはが])$|[、，]|いずれかに", first)
    is_qualified = "".join(node.wording[1:2]).startswith(_QUALIFIERS)
    if has_more and not is_qualified and (bracketed_heading(first) or (is_phrase and not is_case)):
        node.heading = bracketed_heading(first) or first
        del node.wording[0]
        node.tables = [evolve(table, line=table.line - 1) for table in node.tables]
