"""Numbers as they are written in Japan, exactly."""

import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..values.text import Text
from .limits import MAX_DIGITS
from .names import narrowed_text

FLOAT_DIGITS = 15
"""A binary float gives back this many digits of the decimal that it was made from."""
UNCALCULATED = "#FORMULA!"
"""The text of a cell whose formula has no saved value. It is no gap: what reads it must refuse it."""
_MINUS = "-▲△ー"
_DIGITS = r"(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)"
_SIGN_AND_CURRENCY = rf"(?P<sign>[{_MINUS}+±]?) ?(?P<currency>[¥\\]?) ?(?P<late_sign>[{_MINUS}]?)"
# Such as ▲1,180.96 円/kWh, ¥-34.15 or 1.5e-3. Japanese Windows shows a backslash as ¥.
_DECIMAL = re.compile(
    rf"{_SIGN_AND_CURRENCY}(?P<digits>{_DIGITS}(?:\.\d*)?|\.\d+)(?:[eE](?P<power>[-+]?\d{{1,3}}))?"
    r" ?(?P<unit>[^\d\s.,+-].*)?",
    re.ASCII,
)
_PLAIN = re.compile(r"(-?\d{1,15})(?:\.(\d{1,15}))?", re.ASCII)
# Such as 34円15銭 or 23銭3厘/kWh.
_YEN_AND_SEN = re.compile(
    rf"(?P<sign>[{_MINUS}+±]?) ?(?:(?P<yen>{_DIGITS}) ?円 ?)?(?P<sen>\d\d?) ?銭"
    r" ?(?:(?P<rin>\d) ?厘)? ?(?P<per>/.+)?",
    re.ASCII,
)
_INPUT_METHOD = str.maketrans("、。", ",.")
_SHORTENED = re.compile(r"-?\d(?:\.\d+)?e\+\d+", re.ASCII | re.IGNORECASE)
_DIGIT = re.compile(r"\d")


class WrittenNumber(NamedTuple):
    """A number that was read from text, with the unit written beside it."""

    number: Fraction
    unit: str = ""
    money: bool = False
    """Whether it is written as ¥34.15 or 34円15銭, as a price list writes a rate without its "per"."""


def try_number(text: str) -> WrittenNumber | None:
    """The number and unit in a text such as 1,180.96, ▲2.5円/kWh or 34円15銭, or None."""
    if len(text) > 5 * MAX_DIGITS:
        return None
    if found := _PLAIN.fullmatch(text):
        places = found[2] or ""
        return WrittenNumber(Fraction(int(found[1] + places), 10 ** len(places)))
    text = " ".join(narrowed_text(text).translate(_INPUT_METHOD).split())
    if sum(map(str.isdigit, text)) > MAX_DIGITS:
        return None
    if found := _YEN_AND_SEN.fullmatch(text):
        return _from_yen_and_sen(found)
    found = _DECIMAL.fullmatch(text)
    return _from_decimal(found) if found else None


def _from_yen_and_sen(found: re.Match[str]) -> WrittenNumber:
    yen, sen, rin = (int((found[part] or "0").replace(",", "")) for part in ("yen", "sen", "rin"))
    number = _signed(yen + Fraction(sen * 10 + rin, 1000), found["sign"])
    return WrittenNumber(number, "円" + (found["per"] or ""), money=not found["per"])


def _from_decimal(found: re.Match[str]) -> WrittenNumber | None:
    if found["sign"] and found["late_sign"]:
        return None
    whole, _, places = found["digits"].replace(",", "").partition(".")
    shift = len(places) - int(found["power"] or 0)
    if not 0 <= shift <= MAX_DIGITS:  # An exponent that adds zeros stands for digits that were lost.
        return None
    number = _signed(Fraction(int(whole + places), 10**shift), found["sign"] or found["late_sign"])
    unit = found["unit"] or ""
    if found["currency"]:
        return WrittenNumber(number, "円" + unit.removeprefix("円"), money=not unit)
    return WrittenNumber(number, unit)


def _signed(number: Fraction, sign: str) -> Fraction:
    return -number if sign and sign in _MINUS else number


def is_gap(text: str) -> bool:
    """Whether a cell holds no figure: a blank, `---`, 欠測, `#N/A`. A gap is never zero."""
    return (not _DIGIT.search(text) and text != UNCALCULATED) or text == "#DIV/0!"


def is_shortened(text: str) -> bool:
    """Whether Excel has turned a long number, such as a supply point's, into the like of 3.00E+20."""
    return bool(_SHORTENED.fullmatch(narrowed_text(text)))


def why_no_number(text: str) -> Text | None:
    """The cure for a text that `try_number` cannot read, if the text shows what went wrong."""
    text = narrowed_text(text[:1000])
    if sum(map(str.isdigit, text)) > MAX_DIGITS:
        return Text(f"数字は {MAX_DIGITS} 桁までです。", f"A number may have up to {MAX_DIGITS} digits.")
    if re.match(r"-?[\d.]+[eE]\+?\d", text):
        return Text(
            "指数表記では桁が失われています。すべての桁を書いてください。",
            "An exponent hides digits. Write them all out.",
        )
    if re.match(r"\(.*\d.*\)", text):
        return Text(
            "括弧は負の数とも注記とも読めます。負なら - か ▲ を付けてください。",
            "Brackets could mean a negative number or a remark. Write a negative one with - or ▲.",
        )
    if re.search(r"\d,\d", text):
        return Text(
            "小数点は「.」です。「,」は 1,180.96 のように3桁ごとにだけ使えます。",
            "The decimal mark is a point. A comma may only set off thousands, as in 1,180.96.",
        )
    return None


def as_typed(value: float, percent: bool = False, width: int = 0) -> str:
    """A file's float as the decimal that was typed, free of binary noise, with zeros in front to `width`."""
    number = Decimal(f"{value:.{FLOAT_DIGITS}g}")
    if number.adjusted() >= FLOAT_DIGITS:
        return f"{number:.2E}"  # Its further digits are lost, and this form is refused for that.
    return f"{number:%}" if percent else f"{number:f}".zfill(width)
