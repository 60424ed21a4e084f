"""The ways that a document counts."""

import re
import unicodedata

from ..language.numerals import KANJI as KANJI
from ..language.numerals import numeral_value

IROHA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス"
AIUEO = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン"
CIRCLED = "".join(map(chr, [*range(0x2460, 0x2474), *range(0x3251, 0x3260), *range(0x32B1, 0x32C0)]))
NUMBER = rf"(?:[0-9０-９]{{1,4}}|[{KANJI}十百千]{{1,7}})"
"""A pattern for a number in digits of either width, or in kanji."""
_POWERS = {"千": 1000, "百": 100, "十": 10}
_ROMAN = {"c": 100, "xc": 90, "l": 50, "xl": 40, "x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}


def value_of(written: str) -> int:
    """The value of a number written as 12, １２, 十二, 一二 or ⑫."""
    plain = re.sub(r"[\s().]", "", unicodedata.normalize("NFKC", written))
    return int(plain) if plain.isdecimal() else int(numeral_value(plain))


def in_kanji(number: int) -> str:
    """The number in kanji: 12 is 十二."""
    written = ""
    for letter, power in _POWERS.items():
        count, number = divmod(number, power)
        if count:
            written += (in_kanji(count) if count > 1 else "") + letter
    return written + (KANJI[number] if number or not written else "")


def in_roman(number: int) -> str:
    """The number in small Roman numerals: 12 is xii."""
    written = ""
    for letters, worth in _ROMAN.items():
        count, number = divmod(number, worth)
        written += letters * count
    return written
