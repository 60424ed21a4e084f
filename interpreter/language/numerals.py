"""The numbers that a wording states, however it writes them."""

import re
import unicodedata
from collections import Counter
from fractions import Fraction
from functools import cache

from ..files.written_numbers import try_number

KANJI = "〇一二三四五六七八九"
_POWERS = {"十": 10, "百": 100, "千": 1000}
_MYRIADS = {"万": 10**4, "億": 10**8}
_AS_DIGITS = str.maketrans(KANJI + "零・", "01234567890.")
# 1,180.96 or 1180.96
_DIGITS = r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,6}(?![0-9])|[0-9]{1,20})(?:\.[0-9]{1,20})?"
# 一,一八〇 or 千百八十, and then any decimals, as in 一四・六
_KANJI = (
    rf"(?:[{KANJI}]{{1,3}}(?:,[{KANJI}]{{3}}){{1,4}}|[{KANJI}零十百千]{{1,12}})(?:[・.][{KANJI}]{{1,6}})?"
)
# What may stand before 万 or 億: either of those, or a mixture such as 5千3百
_GROUP = rf"(?:{_DIGITS}(?:千(?:[0-9]百)?(?:[0-9]{{1,3}})?|百)?|{_KANJI})"
NUMERAL = rf"(?<![0-9{KANJI}十百千]){_GROUP}(?:[万億]{_GROUP}?){{0,2}}"
"""The pattern of 1,180.96, 百二十, 一四・六 or 1万5千, in narrowed text."""
_CITATION = re.compile(
    # 別表3 or Article 16.1, unless a unit after the number shows that it is a quantity
    r"(?:別表|附則|料金表|別紙|本約款|(?i:\b(?:article|schedule|section|paragraph)s?))\s*+[0-9]++(?:\.[0-9]++)*+"
    r"(?! ?(?:[円銭%倍]|,[0-9]{3}|k[WV]|A))"
    # 16条の2, (2), the 第1 of 第1段階, or a web address
    rf"|{NUMERAL} ?[条項号章](?:の[0-9]+)?|\([0-9]+\)|第[0-9]+(?=段)|https?://[!-~]+"
)
_NUMBER = re.compile(
    # 29円80銭, or any numeral that starts with a digit
    rf"({NUMERAL})円({NUMERAL})銭|(?=[0-9])({NUMERAL})"
    # Kanji count only before a unit, since words such as 一般 hold them too.
    rf"|({NUMERAL})(?=[円銭日年倍割]|[かヶカケ箇]?月|営業日|キロ|アンペア|パーセント)"
)


def numbers_in(text: str) -> Counter[Fraction]:
    """How often a wording states each number, leaving out the numbers of articles and list items."""
    return Counter(
        numeral_value(yen) + numeral_value(sen) / 100 if yen else numeral_value(digits or kanji)
        for yen, sen, digits, kanji in _NUMBER.findall(without_citations(narrowed_in_place(text)))
    )


def narrowed_in_place(text: str) -> str:
    """The text with full-width letters made plain, one for one. ① and ² stay, as no digits."""
    return "".join(map(_narrowed, text))


@cache
def _narrowed(letter: str) -> str:
    plain = unicodedata.normalize("NFKC", letter)
    return plain if len(plain) == 1 and unicodedata.category(letter) != "No" else letter


def without_citations(narrowed: str) -> str:
    """The text with a § for each letter of a citation: 第16条, 別表3, (2) or a web address."""
    return _CITATION.sub(lambda found: "§" * len(found[0]), narrowed)


def numeral_value(numeral: str) -> Fraction:
    """The value of a text that matches NUMERAL: 1万5千 is 15000."""
    total = Fraction()
    group = Fraction()  # What has been read since the last 万 or 億.
    digits = Fraction()  # What has been read since the last of any power of ten.
    for piece in re.findall(r"[十百千万億]|[^十百千万億]+", numeral.translate(_AS_DIGITS)):
        if piece in _POWERS:
            group += (digits or 1) * _POWERS[piece]
            digits = Fraction()
        elif piece in _MYRIADS:
            total += (group + digits) * _MYRIADS[piece]
            group = digits = Fraction()
        elif written := try_number(piece):
            digits = written.number
    return total + group + digits
