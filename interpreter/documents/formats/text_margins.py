"""Page numbers and running headers in text that was copied from pages."""

import re
from collections import Counter
from itertools import pairwise

from attrs import evolve

from ..lines import DocumentLine, squeezed_text

PAGE_NUMBER = re.compile(
    r"[-−–—―‐ー]\d{1,3}[-−–—―‐ー]|(?:p\.?|page)\d{1,3}(?:(?:/|of)\d+)?|\d{1,3}(?:/\d{1,3})?(?:ページ|頁)",
    re.I,
)
"""A squeezed line that can only be a page number, such as -3-, p.3/12 or 3ページ."""
_BARE_NUMBER = re.compile(r"(\d{1,3})(?:/\d{1,3})?")
_SHORTEST_PAGE = 8
"""The fewest lines between two bare numbers that are taken for page numbers."""


def mark_margins(lines: list[DocumentLine], page_starts: set[int]) -> list[DocumentLine]:
    """The lines, with page numbers and headers set aside. `page_starts` are lines with a form feed."""
    texts = [squeezed_text(line.text) for line in lines]
    numbers = _page_numbers(texts)
    edges = {index + step for index in numbers for step in (-1, 1) if 0 <= index + step < len(lines)}
    edges |= {index for index, line in enumerate(lines) if {line.number, line.number - 1} & page_starts}
    margins = numbers | _running_headers(texts, edges)
    return [evolve(line, aside="margin") if index in margins else line for index, line in enumerate(lines)]


def _page_numbers(texts: list[str]) -> set[int]:
    """The indexes of the page numbers. Bare numbers count only if all of them count up, a page apart."""
    indexes = {index for index, text in enumerate(texts) if PAGE_NUMBER.fullmatch(text)}
    bare = {
        index: int(found[1]) for index, text in enumerate(texts) if (found := _BARE_NUMBER.fullmatch(text))
    }
    counts_pages = all(
        late - early >= _SHORTEST_PAGE and bare[late] == bare[early] + 1 for early, late in pairwise(bare)
    )
    return indexes | set(bare) if len(bare) > 1 and counts_pages else indexes


def _running_headers(texts: list[str], edges: set[int]) -> set[int]:
    """The indexes of phrases that repeat at the edges of pages, and of a title that keeps coming back."""
    at_edges = Counter(texts[index] for index in edges)
    running = {text for text, count in at_edges.items() if count > 1 and text and "。" not in text}
    headers = {index for index in edges if texts[index] in running}
    if texts and texts[0] and texts.count(texts[0]) > 2:
        headers |= {index for index, text in enumerate(texts) if text == texts[0]}
    return headers - {0}  # The first is the title itself.
