"""A number with its unit as a clause writes it, such as `1,180.96 円` or `16銭5厘`."""

import re
import unicodedata
from fractions import Fraction

from ...files.limits import MAX_DIGITS
from ...values.problems import Place, refusal
from ...values.text import Text
from ...values.units import parse_unit
from .nodes import Constant

_QUANTITY = re.compile(r"([0-9,.]+)(\s*)(.*)")
_COINS = re.compile(r"(?:([0-9,.]+)円)?(?:([0-9,.]+)銭)?(?:([0-9]+)厘)?(/.+)?")
_IN_A_YEN = (1, 100, 1000)


def written_quantity(at: Place, text: str) -> Constant:
    digits, space, unit = _QUANTITY.findall(text)[0]
    if len(digits) > MAX_DIGITS:
        cause = Text(f"数は {MAX_DIGITS} 桁までです。", f"A number has at most {MAX_DIGITS} digits.")
        raise refusal(at, cause, Text("桁数を確かめてください。", "Check the number."))
    unit = re.sub(r"\byen\b", "円", " ".join(unicodedata.normalize("NFKC", unit).split()))
    coins = _COINS.fullmatch(digits + "".join(unit.split()))
    if coins and sum(map(bool, coins.groups()[:3])) > 1:
        return _in_coins(at, coins)
    # 30分使用量 is a label, and a space would hide that.
    may_be_label = not (space or unit.isascii() or "/" in unit or parse_unit(unit))
    spelled = digits + unit if unit in ("", "%") or may_be_label else f"{digits} {unit}"
    return Constant(at, spelled, Fraction(digits.replace(",", "")), unit)


def _in_coins(at: Place, coins: re.Match[str]) -> Constant:
    parts = [(count, each) for count, each in zip(coins.groups(), _IN_A_YEN, strict=False) if count]
    value, larger = Fraction(0), 0
    for count, in_a_yen in parts:
        if "." in count or (larger and Fraction(int(count), in_a_yen) >= Fraction(1, larger)):
            raise refusal(
                at,
                Text(f"{coins[0]} という金額は読めません。", f"{coins[0]} is not an amount."),
                Text(
                    "1円50銭5厘 のように、整数で書きます。銭は 99 まで、厘は 9 までです。",
                    "Write whole numbers, as in 1円50銭5厘: at most 99 銭 and 9 厘.",
                ),
            )
        value, larger = value + Fraction(int(count.replace(",", "")), in_a_yen), in_a_yen
    return Constant(at, coins[0], value, "円" + (coins[4] or ""))
