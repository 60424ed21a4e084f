"""Numbers, dates and units as a sentence has them, and the noun for each type of value."""

import re

from ...values.dates import date_of, first_day_of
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
_WORD = re.compile(r"[^\W\d]\w*")
_BY_KIND = {
    "date": Text("日", "day"),
    "month": Text("月", "month"),
    "flag": Text("条件", "answer"),
    "choice": Text("もの", "value"),
}
_BY_UNIT = {
    YEN: Text("額", "amount"),
    KWH: Text("電力量", "energy"),
    DAYS: Text("日数", "days"),
    MONTHS: Text("月数", "months"),
}


def noun_for(value_type: Type) -> Text:
    """The noun for a value of this type, such as 額 or "amount" for yen."""
    if value_type.kind != "number":
        return _BY_KIND.get(value_type.kind, Text("値", "value"))
    if value_type.unit == ONE:
        return Text("率", "rate") if value_type.percent else Text("数", "number")
    is_price = ("円", 1) in value_type.unit.powers and any(power < 0 for _, power in value_type.unit.powers)
    return _BY_UNIT.get(value_type.unit, Text("単価", "rate") if is_price else Text("値", "value"))


def numeral_of(node: e.Constant, language: Language) -> Numeral:
    """A date, a month or a number in words. A number keeps its author's digits and unit."""
    if node.type.kind == "date":
        date = date_of(int(node.value))
        text = Text(
            f"{date.year}年{date.month}月{date.day}日", f"{date.day} {_month(date.month)} {date.year}"
        )
    elif node.type.kind == "month":
        date = date_of(int(first_day_of(int(node.value))))
        text = Text(f"{date.year}年{date.month}月", f"{_month(date.month)} {date.year}")
    else:
        japanese = _WORD.sub(lambda unit: JAPANESE_UNITS.get(unit[0], unit[0]), node.text)
        text = Text(japanese.replace(" ", ""), node.text.replace(" 円", " yen"))
    return Numeral(text(language))


def day_of_year(day: e.DayOfYear, language: Language) -> Numeral:
    """A day of the year in words, such as 7月1日 or "1 July"."""
    month, day_of_month = day
    return Numeral(Text(f"{month}月{day_of_month}日", f"{day_of_month} {_month(month)}")(language))


def month_of_year(number: int, language: Language) -> Numeral:
    """A month of the year in words, such as 7月 or "July"."""
    return Numeral(Text(f"{number}月", _month(number))(language))


def _month(number: int) -> str:
    """The English name of a month, whatever the locale."""
    names = "January February March April May June July August September October November December"
    return dict(enumerate(names.split(), 1)).get(number, str(number))
