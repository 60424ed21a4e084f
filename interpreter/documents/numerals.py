"""The ways that a document counts."""

import re
import unicodedata

KANJI = "〇一二三四五六七八九"
IROHA = "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス"
AIUEO = "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヲン"
CIRCLED = "".join(map(chr, [*range(0x2460, 0x2474), *range(0x3251, 0x3260), *range(0x32B1, 0x32C0)]))
NUMBER = rf"(?:[0-9０-９]{{1,4}}|[{KANJI}十百千]{{1,7}})"
_POWERS = {"千": 1000, "百": 100, "十": 10}
_ROMAN = {"c": 100, "xc": 90, "l": 50, "xl": 40, "x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}


def value_of(written: str) -> int:
    """Of 12, １２, 十二, 一二 or ⑫."""
    total = digits = 0
    for letter in re.sub(r"[\s().]", "", unicodedata.normalize("NFKC", written)):
        if letter in _POWERS:
            total, digits = total + (digits or 1) * _POWERS[letter], 0
        else:
            digits = digits * 10 + (KANJI.index(letter) if letter in KANJI else int(letter))
    return total + digits


def in_kanji(number: int) -> str:
    written = ""
    for letter, power in _POWERS.items():
        count, number = divmod(number, power)
        if count:
            written += (in_kanji(count) if count > 1 else "") + letter
    return written + (KANJI[number] if number or not written else "")


def in_roman(number: int) -> str:
    written = ""
    for letters, worth in _ROMAN.items():
        count, number = divmod(number, worth)
        written += letters * count
    return written
