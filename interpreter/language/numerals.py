"""The numbers that a wording states, however it writes them."""

import re
import unicodedata
from collections import Counter
from fractions import Fraction
from functools import cache

from ..files.written_numbers import try_number

KANJI = "〇一二三四五六七八九"
_POWERS, _MYRIADS = {"十": 10, "百": 100, "千": 1000}, {"万": 10**4, "億": 10**8}
_AS_DIGITS = str.maketrans(KANJI + "零・", "01234567890.")
_DIGITS = r"(?:[1-9][0-9]{0,2}(?:,[0-9]{3}){1,6}(?![0-9])|[0-9]{1,20})(?:\.[0-9]{1,20})?"
_KANJI = (
    rf"(?:[{KANJI}]{{1,3}}(?:,[{KANJI}]{{3}}){{1,4}}|[{KANJI}零十百千]{{1,12}})(?:[・.][{KANJI}]{{1,6}})?"
)
_GROUP = rf"(?:{_DIGITS}(?:千(?:[0-9]百)?(?:[0-9]{{1,3}})?|百)?|{_KANJI})"
NUMERAL = rf"(?<![0-9{KANJI}十百千]){_GROUP}(?:[万億]{_GROUP}?){{0,2}}"
"""The pattern of 1,180.96, 百二十, 一四・六 or 1万5千, in narrowed text."""
_CITATION = re.compile(
    r"(?:別表|附則|料金表|別紙|本約款|(?i:\b(?:article|schedule|section|paragraph)s?))\s*+[0-9]++(?:\.[0-9]++)*+"
    r"(?! ?(?:[円銭%倍]|,[0-9]{3}|k[WV]|A))"
    rf"|{NUMERAL} ?[条項号章](?:の[0-9]+)?|\([0-9]+\)|第[0-9]+(?=段)|https?://[!-~]+"
)
_NUMBER = re.compile(
    rf"({NUMERAL})円({NUMERAL})銭|(?=[0-9])({NUMERAL})"
    rf"|({NUMERAL})(?=[円銭日年倍割]|[かヶカケ箇]?月|営業日|キロ|アンペア|パーセント)"
)


def numbers_in(text: str) -> Counter[Fraction]:
    """The quantities in a wording. The numbers of articles and list items are none."""
    return Counter(
        numeral_value(yen) + numeral_value(sen) / 100 if yen else numeral_value(digits or kanji)
        for yen, sen, digits, kanji in _NUMBER.findall(without_citations(narrowed_in_place(text)))
    )


def narrowed_in_place(text: str) -> str:
    """Full-width forms as their plain ones, each where it stood. ① and ² stay, since they are no digits."""
    return "".join(map(_narrowed, text))


@cache
def _narrowed(letter: str) -> str:
    plain = unicodedata.normalize("NFKC", letter)
    return plain if len(plain) == 1 and unicodedata.category(letter) != "No" else letter


def without_citations(narrowed: str) -> str:
    """With a § for each letter of 第16条, 別表3, (2) or a web address."""
    return _CITATION.sub(lambda found: "§" * len(found[0]), narrowed)


def numeral_value(numeral: str) -> Fraction:
    """Of what matches NUMERAL."""
    total = group = pending = Fraction()
    for piece in re.findall(r"[十百千万億]|[^十百千万億]+", numeral.translate(_AS_DIGITS)):
        if piece in _POWERS:
            group, pending = group + (pending or 1) * _POWERS[piece], Fraction()
        elif piece in _MYRIADS:
            total, group, pending = total + (group + pending) * _MYRIADS[piece], Fraction(), Fraction()
        elif written := try_number(piece):
            pending = written.number
    return total + group + pending
