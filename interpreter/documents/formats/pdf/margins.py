"""Running headers, footers and page numbers."""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from ...lines import squeezed_text
from ...numerals import NUMBER
from ..text_margins import PAGE_NUMBER
from .glyphs import Row, text_of

_BARE = re.compile(rf"{NUMBER}(?:/\d+)?|[-−–—]?[ivx]{{1,5}}[-−–—]?")
"""A number that may be a page's: 3, 3/12 or -iv-."""
_FROM_A_BROWSER = re.compile(r"\d{1,4}/\d\d?/\d{1,4},?\d\d?:\d\d|(?:https?|file)://.*\d/\d+$")
"""The time or the address that a browser prints on each page."""
_MARGIN = 0.13
"""The share of a page's height, at its top and at its foot, in which such rows are looked for."""


class _EdgeRow(NamedTuple):
    """A row near the top or the foot of a page."""

    row: Row
    is_apart: bool
    """Whether a wide gap parts it from the next row inward."""


def margin_rows(pages: list[tuple[list[Row], float]]) -> list[list[Row]]:
    """The rows of each page that are not its text, given each page's rows and height."""
    edges = [(_edge_rows(rows, 0, height), _edge_rows(rows[::-1], height, height)) for rows, height in pages]
    pages_with = Counter(key for top, foot in edges for key in {_repeat_key(each.row) for each in top + foot})

    def is_margin(candidate: _EdgeRow) -> bool:
        return _is_margin(candidate, pages_with[_repeat_key(candidate.row)], len(pages))

    return [
        [each.row for each in (*takewhile(is_margin, top), *takewhile(is_margin, foot))]
        for top, foot in edges
    ]


def _is_margin(candidate: _EdgeRow, repeats: int, page_count: int) -> bool:
    """Whether a row that stands on so many pages is a page number, a header or a footer."""
    text = squeezed_text(text_of(candidate.row))
    is_number = PAGE_NUMBER.fullmatch(text) or (_BARE.fullmatch(text) and (candidate.is_apart or repeats > 1))
    is_running = repeats >= (2 if candidate.is_apart else max(3, page_count * 0.6)) and len(text) > 2
    is_wording = "。" in text or re.match(rf"第{NUMBER}条|\(\d+\)", text)
    return bool(is_number or _FROM_A_BROWSER.match(text) or (is_running and not is_wording))


def _edge_rows(inward: list[Row], edge: float, height: float) -> list[_EdgeRow]:
    """Up to three rows that lie in the margin at one edge, given the page's rows from that edge inward."""
    return [
        _EdgeRow(row, is_apart=inner is None or abs(inner[0].y - row[0].y) > 2.1 * row[0].size)
        for row, inner in zip(inward[:3], [*inward[1:4], None], strict=False)
        if abs(row[0].y - edge) < height * _MARGIN
    ]


def _repeat_key(row: Row) -> tuple[str, int]:
    """What a header has in common from page to page: its text without numbers, and roughly its height."""
    return re.sub(r"\d+", "#", squeezed_text(text_of(row))), round(row[0].y / 8)
