"""Word's automatic numbers, counted as Word counts them."""

import re
import unicodedata
from string import ascii_lowercase, ascii_uppercase

from ...numerals import AIUEO, CIRCLED, IROHA, KANJI, in_kanji, in_roman
from .package import Element, Package, W, first_setting, is_on, setting

_HALF_WIDTH = {ord(unicodedata.normalize("NFKC", chr(code))): code for code in range(0xFF66, 0xFF9E)}
_ALPHABETS = {
    "aiueo": AIUEO.translate(_HALF_WIDTH),
    "aiueoFullWidth": AIUEO,
    "iroha": IROHA.translate(_HALF_WIDTH),
    "irohaFullWidth": IROHA,
    "decimalEnclosedCircle": CIRCLED,
    "decimalEnclosedCircleChinese": CIRCLED,
    "ideographTraditional": "甲乙丙丁戊己庚辛壬癸",
    "ideographZodiac": "子丑寅卯辰巳午未申酉戌亥",
    "lowerLetter": ascii_lowercase,
    "upperLetter": ascii_uppercase,
}
_LEVELS = 9


def format_number(number: int, format: str) -> str:
    """A number in one of Word's formats: 3 is ハ in `irohaFullWidth`, and iii in `lowerRoman`."""
    if 0 < number <= len(_ALPHABETS.get(format, "")):
        return _ALPHABETS[format][number - 1]
    if not 0 <= number < 10_000:
        return str(number)
    if format.startswith("decimalFullWidth"):
        return str(number).translate(str.maketrans("0123456789", "０１２３４５６７８９"))
    if format in ("ideographDigital", "japaneseDigitalTenThousand", "taiwaneseDigital"):
        return str(number).translate(str.maketrans("0123456789", KANJI))
    if "Counting" in format or "Legal" in format:
        return in_kanji(number)
    return {
        "none": "",
        "lowerRoman": in_roman(number),
        "upperRoman": in_roman(number).upper(),
        "decimalZero": f"{number:02}",
        "decimalEnclosedParen": f"({number})",
        "decimalEnclosedFullstop": f"{number}.",
        "ideographEnclosedCircle": f"({in_kanji(number)})",
    }.get(format, str(number))


class ListCounter:
    """The counter of a document's lists.

    Lists that share a definition count on from one another, unless one overrides the start.
    """

    def __init__(self, package: Package) -> None:
        self._package = package
        parts = package.related("numbering")
        self._lists = {each.get(W + "numId"): each for part in parts for each in part.iter(W + "num")}
        self._definitions = {
            each.get(W + "abstractNumId"): each for part in parts for each in part.iter(W + "abstractNum")
        }
        self._counts: dict[Element, dict[int, int]] = {}
        """The number that each level has reached, for each definition."""
        self._begun: set[tuple[str | None, int]] = set()
        """The ids and levels of the lists that have had a paragraph."""

    def next_label(self, holders: list[Element]) -> tuple[str, int]:
        """Counts a paragraph, and gives its number and depth. The holders are it and its styles."""
        list_id = first_setting(holders, "pPr/numPr/numId")
        if (definition := self._definition(list_id)) is None:
            return "", 0
        levels, restarts = _levels_of(definition, self._lists[list_id])
        if (depth := _depth(holders, levels)) not in levels:
            return "", 0
        counts = self._counts.setdefault(definition, {})
        if depth in restarts and (list_id, depth) not in self._begun:
            counts.pop(depth, None)
        self._begun.add((list_id, depth))
        firsts = [restarts.get(each, int(setting(levels.get(each), "start") or 0)) for each in range(_LEVELS)]
        _count_on(counts, depth, levels, firsts)
        numbers = [counts.get(level, first) for level, first in enumerate(firsts)]
        return _label_text(levels, depth, numbers), depth

    def _definition(self, list_id: str | None) -> Element:
        """The definition that a list uses, which a numbering style may hand on to another's."""
        definition = self._definitions.get(setting(self._lists.get(list_id), "abstractNumId"))
        if style := setting(definition, "numStyleLink"):
            linked = self._lists.get(setting(self._package.styles.get(style), "pPr/numPr/numId"))
            return self._definitions.get(setting(linked, "abstractNumId"))
        return definition


def _levels_of(definition: Element, numbered_list: Element) -> tuple[dict[int, Element], dict[int, int]]:
    """A list's levels, with its overrides in place, and the numbers that it restarts any of them at."""
    levels = {int(level.get(W + "ilvl", 0)): level for level in definition.findall(W + "lvl")}
    restarts = {}
    for override in numbered_list.findall(W + "lvlOverride"):
        depth = int(override.get(W + "ilvl", 0))
        if (level := override.find(W + "lvl")) is not None:
            levels[depth] = level
        if start := setting(override, "startOverride"):
            restarts[depth] = int(start)
    return levels, restarts


def _count_on(counts: dict[int, int], depth: int, levels: dict[int, Element], firsts: list[int]) -> None:
    """Steps one level's count. The levels above it have then begun, and those below it start again."""
    counts[depth] = counts.get(depth, firsts[depth] - 1) + 1
    for above in range(depth):
        counts.setdefault(above, firsts[above])
    for below in range(depth + 1, _LEVELS):
        if depth < int(setting(levels.get(below), "lvlRestart") or below):
            counts.pop(below, None)


def _label_text(levels: dict[int, Element], depth: int, numbers: list[int]) -> str:
    """A level's template, such as 第%1条, with the number of each level put in."""
    if setting(levels[depth], "numFmt") == "bullet":
        return "・"

    def number_for(slot: re.Match[str]) -> str:
        level = int(slot[1]) - 1
        format = "decimal" if is_on(levels[depth], "isLgl") else setting(levels.get(level), "numFmt")
        return format_number(numbers[level], format or "decimal")

    return re.sub(r"%([1-9])", number_for, setting(levels[depth], "lvlText") or "")


def _depth(holders: list[Element], levels: dict[int, Element]) -> int:
    """A paragraph's level in its list: the one that it states, or the one that is tied to its style."""
    linked = {style: depth for depth, level in levels.items() if (style := setting(level, "pStyle"))}
    for holder in holders:
        if depth := setting(holder, "pPr/numPr/ilvl"):
            return int(depth)
        if holder.get(W + "styleId") in linked:
            return linked[holder.get(W + "styleId")]
    return 0
