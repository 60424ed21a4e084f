"""Page numbers and running headers in text that was copied from pages."""

import re
from collections import Counter
from itertools import pairwise

from attrs import evolve

from ..lines import Line, squeezed

PAGE_NUMBER = re.compile(
    r"[-−–—―‐ー]\d{1,3}[-−–—―‐ー]|(?:p\.?|page)\d{1,3}(?:(?:/|of)\d+)?|\d{1,3}(?:/\d{1,3})?(?:ページ|頁)",
    re.I,
)
_BARE_NUMBER = re.compile(r"(\d{1,3})(?:/\d{1,3})?")
_SHORTEST_PAGE = 8


def mark_margins(lines: list[Line], page_starts: set[int]) -> list[Line]:
    texts = [squeezed(line.text) for line in lines]
    numbers = {index for index, text in enumerate(texts) if PAGE_NUMBER.fullmatch(text)}
    bare = [
        (index, int(found[1])) for index, text in enumerate(texts) if (found := _BARE_NUMBER.fullmatch(text))
    ]
    if len(bare) > 1 and all(j - i >= _SHORTEST_PAGE and b == a + 1 for (i, a), (j, b) in pairwise(bare)):
        numbers |= {index for index, _ in bare}
    edges = {index + step for index in numbers for step in (-1, 1)}
    edges |= {index for index, line in enumerate(lines) if {line.number, line.number - 1} & page_starts}
    at_edges = Counter(texts[index] for index in edges if 0 <= index < len(texts))
    running = {text for text, count in at_edges.items() if count > 1 and text and "。" not in text}
    is_title_running = bool(texts and texts[0]) and texts.count(texts[0]) > 2
    return [
        evolve(line, aside="margin")
        if index in numbers
        or (index and index in edges and text in running)
        or (index and is_title_running and text == texts[0])
        else line
        for index, (line, text) in enumerate(zip(lines, texts, strict=True))
    ]
