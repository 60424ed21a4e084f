"""Running headers, footers and page numbers."""

import re
from collections import Counter

from ...lines import squeezed
from ...numerals import NUMBER
from ..text_margins import PAGE_NUMBER
from .glyphs import Row, text_of

_BARE = re.compile(rf"{NUMBER}(?:/\d+)?|[-−–—]?[ivx]{{1,5}}[-−–—]?")
_FROM_A_BROWSER = re.compile(r"\d{1,4}/\d\d?/\d{1,4},?\d\d?:\d\d|(?:https?|file)://.*\d/\d+$")
_MARGIN = 0.13


def margin_rows(pages: list[tuple[list[Row], float]]) -> list[list[Row]]:
    """For each page's rows and height, the rows that are not its text."""
    outer = [_outer(rows, height) for rows, height in pages]
    counts = Counter(key for ends in outer for key in {_key(row) for end in ends for row, _ in end})
    found: list[list[Row]] = []
    for ends in outer:
        found.append([])
        for end in ends:
            for row, is_apart in end:
                text, count = squeezed(text_of(row)), counts[_key(row)]
                is_running = count >= (2 if is_apart else max(3, len(pages) * 0.6)) and len(text) > 2
                is_text = "。" in text or re.match(rf"第{NUMBER}条|\(\d+\)", text)
                is_number = PAGE_NUMBER.fullmatch(text) or (_BARE.fullmatch(text) and (is_apart or count > 1))
                if not (is_number or _FROM_A_BROWSER.match(text) or (is_running and not is_text)):
                    break
                found[-1].append(row)
    return found


def _outer(rows: list[Row], height: float) -> list[list[tuple[Row, bool]]]:
    """From the top and from the foot: the rows in the margin, and whether each stands apart from the next."""
    ends = []
    for ordered, edge in ((rows, 0.0), (rows[::-1], height)):
        ends.append(
            [
                (row, inner is None or abs(inner[0].y - row[0].y) > 2.1 * row[0].size)
                for row, inner in zip(ordered[:3], [*ordered[1:4], None], strict=False)
                if abs(row[0].y - edge) < height * _MARGIN
            ]
        )
    return ends


def _key(row: Row) -> tuple[str, int]:
    return re.sub(r"\d+", "#", squeezed(text_of(row))), round(row[0].y / 8)
