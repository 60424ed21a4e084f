"""Word's automatic numbers, counted as Word counts them."""

import re
import unicodedata
from string import ascii_lowercase, ascii_uppercase

from ...numerals import AIUEO, CIRCLED, IROHA, KANJI, in_kanji, in_roman
from .package import Element, Package, W, is_on, setting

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


def formatted(number: int, format: str) -> str:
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


class Counter:
    """Lists that share a definition count on from one another, unless one overrides the start."""

    def __init__(self, package: Package) -> None:
        self._package = package
        parts = package.related("numbering")
        self._lists = {each.get(W + "numId"): each for part in parts for each in part.iter(W + "num")}
        self._definitions = {
            each.get(W + "abstractNumId"): each for part in parts for each in part.iter(W + "abstractNum")
        }
        self._counts: dict[Element, dict[int, int]] = {}
        self._begun: set[tuple[str | None, int]] = set()

    def next_label(self, holders: list[Element]) -> tuple[str, int]:
        """The number and depth of a paragraph. The holders are the paragraph and then its styles."""
        list_id = next(filter(None, (setting(each, "pPr/numPr/numId") for each in holders)), None)
        if (definition := self._definition(list_id)) is None:
            return "", 0
        levels = {int(each.get(W + "ilvl", 0)): each for each in definition.findall(W + "lvl")}
        starts: dict[int, int] = {}
        for override in self._lists[list_id].findall(W + "lvlOverride"):
            overridden = int(override.get(W + "ilvl", 0))
            if (own := override.find(W + "lvl")) is not None:
                levels[overridden] = own
            if start := setting(override, "startOverride"):
                starts[overridden] = int(start)
        if (depth := _depth(holders, levels)) not in levels:
            return "", 0
        counts = self._counts.setdefault(definition, {})
        if depth in starts and (list_id, depth) not in self._begun:
            counts.pop(depth, None)
        self._begun.add((list_id, depth))
        firsts = [starts.get(each, int(setting(levels.get(each), "start") or 0)) for each in range(_LEVELS)]
        counts[depth] = counts.get(depth, firsts[depth] - 1) + 1
        for above in range(depth):
            counts.setdefault(above, firsts[above])
        for below in range(depth + 1, _LEVELS):
            if depth < int(setting(levels.get(below), "lvlRestart") or below):
                counts.pop(below, None)

        def shown(slot: re.Match[str]) -> str:
            level = int(slot[1]) - 1
            format = "decimal" if is_on(levels[depth], "isLgl") else setting(levels.get(level), "numFmt")
            return formatted(counts.get(level, firsts[level]), format or "decimal")

        if setting(levels[depth], "numFmt") == "bullet":
            return "・", depth
        return re.sub(r"%([1-9])", shown, setting(levels[depth], "lvlText") or ""), depth

    def _definition(self, list_id: str | None) -> Element:
        definition = self._definitions.get(setting(self._lists.get(list_id), "abstractNumId"))
        if style := setting(definition, "numStyleLink"):
            linked = self._lists.get(setting(self._package.styles.get(style), "pPr/numPr/numId"))
            return self._definitions.get(setting(linked, "abstractNumId"))
        return definition


def _depth(holders: list[Element], levels: dict[int, Element]) -> int:
    linked = {style: depth for depth, level in levels.items() if (style := setting(level, "pStyle"))}
    for holder in holders:
        if depth := setting(holder, "pPr/numPr/ilvl"):
            return int(depth)
        if holder.get(W + "styleId") in linked:
            return linked[holder.get(W + "styleId")]
    return 0
