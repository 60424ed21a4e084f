"""Numbers, dates and units as a sentence has them, and the noun for each type of value."""

import re

from ...values.dates import day_text, month_text
from ...values.text import Language, Text
from ...values.types import Type
from ...values.units import DAYS, KWH, MONTHS, ONE, YEN
from ..syntax import expressions as e
from .phrases import Numeral

JAPANESE_UNITS = {
    spelling: japanese
    for spellings, japanese in (
        ("day days", "日"),
        ("month months", "か月"),
        ("year years", "年"),
        ("h hour hours", "時間"),
        ("minute minutes", "分"),
        ("yen JPY", "円"),
    )
    for spelling in spellings.split()
}
_BY_KIND = {"date": Text("日", "day"), "month": Text("月", "month"), "flag": Text("条件", "answer")}
_BY_UNIT = {
    YEN: Text("額", "amount"),
    KWH: Text("電力量", "energy"),
    DAYS: Text("日数", "days"),
    MONTHS: Text("月数", "months"),
}


def noun_for(of: Type) -> Text:
    if of.kind != "number":
        return _BY_KIND.get(of.kind, Text("もの", "value") if of.kind == "choice" else Text("値", "value"))
    if of.unit == ONE:
        return Text("率", "rate") if of.percent else Text("数", "number")
    is_price = ("円", 1) in of.unit.powers and any(power < 0 for _, power in of.unit.powers)
    return _BY_UNIT.get(of.unit, Text("単価", "rate") if is_price else Text("値", "value"))


def written(node: e.Constant, language: Language) -> Numeral:
    """A number keeps the digits and the unit that its author gave it."""
    if node.type.kind == "date":
        year, month, day = map(int, day_text(int(node.value)).split("-"))
        return Numeral(Text(f"{year}年{month}月{day}日", f"{day} {_month(month)} {year}")(language))
    if node.type.kind == "month":
        year, month = map(int, month_text(int(node.value)).split("-"))
        return Numeral(Text(f"{year}年{month}月", f"{_month(month)} {year}")(language))
    if language == "en":
        return Numeral(node.text.replace(" 円", " yen"))
    return Numeral(
        re.sub(r"[^\W\d]\w*", lambda unit: JAPANESE_UNITS.get(unit[0], unit[0]), node.text).replace(" ", "")
    )


def day_of_year(day: e.DayOfYear, language: Language) -> Numeral:
    return Numeral(Text(f"{day[0]}月{day[1]}日", f"{day[1]} {_month(day[0])}")(language))


def month_of_year(number: int, language: Language) -> Numeral:
    return Numeral(Text(f"{number}月", _month(number))(language))


def _month(number: int) -> str:
    """In English, whatever the locale."""
    names = "January February March April May June July August September October November December"
    return dict(enumerate(names.split(), 1)).get(number, str(number))
