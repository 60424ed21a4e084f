"""The numbers that a wording states, however it writes them."""

import re
import unicodedata
from collections import Counter
from fractions import Fraction

_DIGITS, _POWERS = "〇一二三四五六七八九", {"十": 10, "百": 100, "千": 1000}
_KANJI = f"[{_DIGITS}{''.join(_POWERS)}]+"
_CITATION = re.compile(
    rf"(?:別表|附則|料金表|別紙|本約款|(?i:\b(?:article|schedule|section|paragraph)s?))\s*\d+(?:\.\d+)*"
    rf"|(?:\d+|{_KANJI})\s*[条項号章](?:の\d+)?|\(\d+\)|第\d+(?=段)"
)
_NUMBER = re.compile(
    rf"(\d+)円(\d{{1,2}})銭|(\d{{1,3}}(?:,\d{{3}})+(?:\.\d+)?|\d{{1,40}}(?:\.\d{{1,40}})?)"
    rf"|({_KANJI})(?=[円銭日年倍割]|[かヶカケ箇]?月|営業日|キロ|アンペア|パーセント)"
)


def numbers_in(text: str) -> Counter[Fraction]:
    """The quantities in a wording. The numbers of articles and list items are none."""
    unlisted = re.sub("[①-⑳]", " ", text)
    found: Counter[Fraction] = Counter()
    for yen, sen, digits, kanji in _NUMBER.findall(
        _CITATION.sub(" ", unicodedata.normalize("NFKC", unlisted))
    ):
        if yen:
            found[Fraction(f"{yen}.{sen:0>2}")] += 1
        else:
            found[Fraction(digits.replace(",", "")) if digits else _kanji_number(kanji)] += 1
    return found


def _kanji_number(kanji: str) -> Fraction:
    total = pending = 0
    for letter in kanji:
        if letter in _POWERS:
            total, pending = total + (pending or 1) * _POWERS[letter], 0
        else:
            pending = pending * 10 + _DIGITS.index(letter)
    return Fraction(total + pending)
