"""The amounts, rates, multiples and periods of a Japanese wording, told from its other numbers."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from ....values.units import DAYS, HOURS, MONTHS, ONE, YEN, Unit, parse_unit
from ...numerals import NUMERAL, numeral_value

Form: TypeAlias = Literal[
    "measure",  # 120kWh, 15日
    "rate",  # 3倍, 10パーセント, 二分の一
    "bare",  # a price whose unit stands in the title of its column
    "per",  # the 10A of 10Aにつき
    "step",  # the 1円 of 単位は1円
    "count",  # 8営業日, which a rule counts with a plain number
    "ordinal",  # 30日目 or 毎月20日, which is also 19 days after the first
    "clock",  # 午後10時
    "day_of_year",  # 7月1日, as 701
]


class Quantity(NamedTuple):
    """A stretch of a wording that states a quantity, in base units."""

    start: int
    end: int
    value: Fraction
    unit: Unit
    form: Form = "measure"
    parts: tuple[Fraction, ...] = ()
    """The numerator and the denominator, if it is written as a fraction."""

    @property
    def size(self) -> tuple[Fraction, Unit]:
        """The value with its unit, by which two statements of one quantity are known to be the same."""
        return self.value, self.unit

    @property
    def is_price(self) -> bool:
        """Whether it is an amount of yen, or a price with no unit."""
        return self.unit == YEN or self.form == "bare"


_SYNONYMS = {
    spelling: name
    for name, spellings in {
        "kWh": "キロワットアワー キロワット時間 ㎾h ㎾時 kW時",
        "Wh": "ワット時",
        "MWh": "メガワット時",
        "kW": "㎾",
        "kVA": "㎸A",
        "%": "パーセント ㌫",
        "か月": "ヵ月 個月 ケ月",
        "日": "暦日 曆日 営業日",
        "年": "か年 ヶ年 カ年 箇年",
    }.items()
    for spelling in spellings.split()
}
_OWN_UNITS = {"倍": (ONE, Fraction(1)), "週": (DAYS, Fraction(7)), "月": (MONTHS, Fraction(1))}
"""The units that only wordings have, each with its base unit and its size in that."""
_NAMES = "円 銭 厘 キロワット時 キロワット キロボルトアンペア アンペア % 日 か月 ヶ月 カ月 箇月 年 時間 分"
_UNITS = "|".join(sorted([*_SYNONYMS, *_OWN_UNITS, *_NAMES.split()], key=len, reverse=True))
_N = f"(?:{NUMERAL})"
_ERA = "(?:明治|大正|昭和|平成|令和|西暦)"
_YEAR = "(?<![0-9])(?:19|2[01])[0-9]{2}|二[〇千][〇一二三四五六七八九十]{1,3}"
_QUANTITY = re.compile(
    # 令和7年4月1日 or 2025-04-01. A date is matched only so that its numbers are passed over.
    rf"(?P<date>(?:{_ERA} ?(?:{_N}|元)|{_YEAR}) ?年"
    rf"(?: ?{_N} ?月(?: ?{_N} ?日)?)?|[0-9]{{4}}([-/.])[0-9]{{1,2}}\2[0-9]{{1,2}})"
    # 7月1日
    rf"|(?P<month>{_N}) ?月 ?(?P<day>{_N}) ?日"
    # 午後10時30分, 8時半 or 22:00
    rf"|(?P<noon>午[前後])? ?(?P<hour>{_N}) ?(?:時(?![間点的期])(?: ?(?P<minute>{_N}) ?分|(?P<half_past>半))?"
    r"|:(?P<clock_minute>[0-5][0-9])(?![0-9]))"
    # 3分の1, and 1/3 where the next words show that it is a factor
    rf"|(?P<below>{_N}) ?分の ?(?P<above>{_N})(?! ?(?:{_UNITS}|k))"
    rf"|(?<![0-9/])(?P<over>[0-9]{{1,3}})/(?P<under>[0-9]{{1,4}})(?= ?(?:を乗|に相当|相当|の額|と[しすい]))"
    # 2割5分, which is 25%
    rf"|(?P<tenths>{_N}) ?割(?:(?P<hundredths>{_N})分)?(?:(?P<thousandths>{_N})厘)?(?![合当])"
    rf"|(?P<half>半額|半分|半減|折半|半年|倍額)"
    # Any other number, perhaps with a unit: 120kWh, ¥500, 29円80銭, 1年半
    rf"|(?P<yen_sign>[¥\\] ?)?(?P<number>{_N})"
    rf"(?: ?(?P<unit>(?i:kWh|kVA|kW)(?![a-zA-Z時])|(?:MWh|Wh|A)(?![a-zA-Z0-9])|{_UNITS})"
    rf"(?:(?<=円) ?(?P<sen>{_N}) ?銭)?(?:(?<=銭) ?(?P<rin>{_N}) ?厘)?(?P<and_a_half>(?<=[年月間])半(?!額))?)?"
)
_HALVES = {"半年": (Fraction(6), MONTHS), "倍額": (Fraction(2), ONE)}
"""The words of the group `half` that do not mean one half."""

_CONTEXT = 12
"""The number of characters on each side of a number that are read to tell what it is."""
_PER = re.compile(r"間? ?(?:につき|に付き|[あ当]たり|当り)")
_BEFORE_STEP = re.compile(r"単位は[、,]? ?$")
_AFTER_STEP = re.compile(r" ?(?:単位|未満の端数|未満[をは]?[、,]?(?:切|四捨))")
_LENGTH = re.compile(r"間|以[内上下]|未満|を[超こ]え|を経過|に満た|前|後|ごと|毎")
"""The words after 3月 that make it three months."""
_NAMED_MONTH = re.compile(r"[分末初中度]|の|から|まで|以降|および|及び|また|又|[~〜、,・]|検針|請求|使用|に")
"""The words after 3月 that make it March."""
_ONE_BILL = re.compile(r"間?(?:」|の(?!前|予告|猶予|期間)|分|として|とし[、,]|ごとに(?:算定|計算|請求))")
"""The words after 1か月 or 1日 that make it the period of one charge, as in 1か月の料金."""
_IDIOM = re.compile(r"(?<=[同唯統均第万])一|一(?=[円時分](?:[にの的も]|停止|金))|[十千]分|一日も")
"""Words that only look like numbers, such as 同一 (the same) and 十分 (enough)."""
_PRICE = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+(?:\.[0-9]+)?|[0-9]+\.[0-9]{2,}")
"""The digits of a price: grouped in thousands, or with at least two decimals."""
_RUNS_ON = re.compile(r"[^\W\u3041-\u309f]|[.%/-]")
"""A letter other than hiragana, or a sign, which makes the number before it part of something longer."""
_AFTER_CITATION = re.compile(r"[(§]|に(?:定め|よ|規定|もとづ|基づ|かかわ)|の(?:規定|定め|場合)")
"""The words after a number such as 12.10 that make it the number of an article."""


def quantities_in(text: str) -> Iterator[Quantity]:
    """The quantities that a wording states. `text` is narrowed, and without citations."""
    for found in _QUANTITY.finditer(text):
        before = text[max(found.start() - _CONTEXT, 0) : found.start()]
        after = text[found.end() : found.end() + _CONTEXT]
        if found["unit"] or found["yen_sign"]:
            quantity = _number_with_unit(found, before, after)
        elif found["number"]:
            quantity = _bare_number(found, before.rstrip(" "), after.lstrip(" "))
        else:
            quantity = _set_phrase(found, before)
        if quantity:
            yield quantity


def _number(found: re.Match[str], group: str) -> Fraction:
    """The value of the numeral in a group, or 0 if the group did not match."""
    return numeral_value(found[group] or "")


def _set_phrase(found: re.Match[str], before: str) -> Quantity | None:
    """The quantity in a day of the year, a time, a fraction or a word such as 半額. None for a date."""
    start, end = found.span()
    if found[0].startswith(" "):
        start += 1
    if found["month"]:
        return Quantity(start, end, _number(found, "month") * 100 + _number(found, "day"), ONE, "day_of_year")
    if found["hour"] and found[0].strip() != "一時":  # 一時 means "for a while".
        return Quantity(start, end, _time_of_day(found), HOURS, "clock")
    if below := _number(found, "below") or _number(found, "under"):
        above = _number(found, "above") or _number(found, "over")
        return Quantity(start, end, above / below, ONE, "rate", (above, below))
    if found["tenths"] and not before.endswith("第"):
        rate = _number(found, "tenths") / 10 + _number(found, "hundredths") / 100
        return Quantity(start, end, rate + _number(found, "thousandths") / 1000, ONE, "rate")
    if found["half"]:
        value, unit = _HALVES.get(found["half"], (Fraction(1, 2), ONE))
        return Quantity(start, end, value, unit, "rate" if unit == ONE else "measure")
    return None


def _time_of_day(found: re.Match[str]) -> Fraction:
    """The time in hours after midnight."""
    minutes = (
        Fraction(30) if found["half_past"] else _number(found, "minute") + _number(found, "clock_minute")
    )
    hours = _number(found, "hour")
    if found["noon"] == "午後" and hours < 12:
        hours += 12
    return (hours + minutes / 60) % 24


def _bare_number(found: re.Match[str], before: str, after: str) -> Quantity | None:
    """The quantity in a number with no unit. It counts only as a factor, in a table's cell, or as a price."""
    if not found[0][0].isascii() and not after.startswith("を乗"):
        return None
    value = _number(found, "number")
    stands_alone = not _RUNS_ON.match(after)
    if (before.endswith(("×", "÷")) and stands_alone) or after.startswith(("を乗", "で除")):
        return Quantity(*found.span(), value, ONE, "rate") if value != 1 else None
    fills_a_cell = before.rstrip(" ▲△−-").endswith("|") and after[:1] in ("", "|", "\n")
    may_number_a_row = value <= 9 and value.denominator == 1
    is_citation = re.search(r"[.A-Za-z第§※]$", before) or _AFTER_CITATION.match(after)
    is_price = _PRICE.fullmatch(found[0]) and stands_alone and not is_citation
    if (fills_a_cell and not may_number_a_row) or is_price:
        return Quantity(*found.span(), value, ONE, "bare")
    return None


def _number_with_unit(found: re.Match[str], before: str, after: str) -> Quantity | None:
    written = found["unit"] or "円"
    meaning = _OWN_UNITS.get(written) or parse_unit(_SYNONYMS.get(written, written))
    is_a_name = before.endswith("第") and written != "営業日"
    if not meaning or is_a_name or _IDIOM.match(found.string, found.start()):
        return None
    unit, scale = meaning
    number = _number(found, "number")
    value = (number + Fraction(1, 2) if found["and_a_half"] else number) * scale
    value += _number(found, "sen") / 100 + _number(found, "rin") / 1000
    form = _form(found, number, unit, before, after)
    return Quantity(*found.span(), value, unit, form) if form else None


def _form(found: re.Match[str], number: Fraction, unit: Unit, before: str, after: str) -> Form | None:
    """The form of a number with a unit, or None if no rule need hold it, as in 1kWhにつき or 4月分."""
    written = found["unit"]
    if unit == ONE:
        return "rate"
    if (_PER.match(after) and unit != YEN) or before.rstrip(" ").endswith("/"):
        return None if number == 1 else "per"
    if written == "月" and not _LENGTH.match(after):  # Statutes write three months as 三月, like March.
        is_length = not found[0][0].isascii() and number > 1 and not _NAMED_MONTH.match(after)
        return "measure" if is_length and not re.search("(?:年の?|から|[~〜、・])$", before) else None
    if _only_names_a_period(written, number, unit, before, after):
        return None
    if _BEFORE_STEP.search(before) or _AFTER_STEP.match(after):
        return "step"
    if unit in (DAYS, MONTHS) and (after.startswith("目") or re.search("月の? ?$", before)):
        return None if number == 1 and unit == DAYS else "ordinal"
    return "count" if written == "営業日" else "measure"


def _only_names_a_period(written: str | None, number: Fraction, unit: Unit, before: str, after: str) -> bool:
    """Whether the words name a half hour, a month of a year, a fiscal year, or one charge's period."""
    if written == "分":
        return number == 30 and not re.match("以[内上]|を[超こ]え|未満|前", after)
    if written == "年":
        return after.startswith("度")
    if written == "月" and re.search("年の? ?$", before):
        return True
    return number == 1 and unit in (MONTHS, DAYS) and bool(_ONE_BILL.match(after))
