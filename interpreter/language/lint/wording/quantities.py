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
    """The two numbers of a fraction."""

    @property
    def size(self) -> tuple[Fraction, Unit]:
        return self.value, self.unit

    @property
    def is_price(self) -> bool:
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
_NAMES = "円 銭 厘 キロワット時 キロワット キロボルトアンペア アンペア % 日 か月 ヶ月 カ月 箇月 年 時間 分"
_UNITS = "|".join(sorted([*_SYNONYMS, *_OWN_UNITS, *_NAMES.split()], key=len, reverse=True))
_N = f"(?:{NUMERAL})"
_ERA = "(?:明治|大正|昭和|平成|令和|西暦)"
_YEAR = "(?<![0-9])(?:19|2[01])[0-9]{2}|二[〇千][〇一二三四五六七八九十]{1,3}"
_QUANTITY = re.compile(
    rf"(?P<date>(?:{_ERA} ?(?:{_N}|元)|{_YEAR}) ?年"
    rf"(?: ?{_N} ?月(?: ?{_N} ?日)?)?|[0-9]{{4}}([-/.])[0-9]{{1,2}}\2[0-9]{{1,2}})"
    rf"|(?P<month>{_N}) ?月 ?(?P<day>{_N}) ?日"
    rf"|(?P<noon>午[前後])? ?(?P<hour>{_N}) ?(?:時(?![間点的期])(?: ?(?P<minute>{_N}) ?分|(?P<half_past>半))?"
    r"|:(?P<clock_minute>[0-5][0-9])(?![0-9]))"
    rf"|(?P<below>{_N}) ?分の ?(?P<above>{_N})(?! ?(?:{_UNITS}|k))"
    rf"|(?<![0-9/])(?P<over>[0-9]{{1,3}})/(?P<under>[0-9]{{1,4}})(?= ?(?:を乗|に相当|相当|の額|と[しすい]))"
    rf"|(?P<tenths>{_N}) ?割(?:(?P<hundredths>{_N})分)?(?:(?P<thousandths>{_N})厘)?(?![合当])"
    rf"|(?P<half>半額|半分|半減|折半|半年|倍額)"
    rf"|(?P<yen_sign>[¥\\] ?)?(?P<number>{_N})"
    rf"(?: ?(?P<unit>(?i:kWh|kVA|kW)(?![a-zA-Z時])|(?:MWh|Wh|A)(?![a-zA-Z0-9])|{_UNITS})"
    rf"(?:(?<=円) ?(?P<sen>{_N}) ?銭)?(?:(?<=銭) ?(?P<rin>{_N}) ?厘)?(?P<and_a_half>(?<=[年月間])半(?!額))?)?"
)
_HALVES = {"半年": (Fraction(6), MONTHS), "倍額": (Fraction(2), ONE)}
_PER = re.compile(r"間? ?(?:につき|に付き|[あ当]たり|当り)")
_STEP = re.compile(r"単位は[、,]? ?$"), re.compile(r" ?(?:単位|未満の端数|未満[をは]?[、,]?(?:切|四捨))")
_LENGTH = re.compile(r"間|以[内上下]|未満|を[超こ]え|を経過|に満た|前|後|ごと|毎")
_NAMED_MONTH = re.compile(r"[分末初中度]|の|から|まで|以降|および|及び|また|又|[~〜、,・]|検針|請求|使用|に")
_ONE_BILL = re.compile(r"間?(?:」|の(?!前|予告|猶予|期間)|分|として|とし[、,]|ごとに(?:算定|計算|請求))")
_IDIOM = re.compile(r"(?<=[同唯統均第万])一|一(?=[円時分](?:[にの的も]|停止|金))|[十千]分|一日も")
_PRICE = re.compile(r"[0-9]{1,3}(?:,[0-9]{3})+(?:\.[0-9]+)?|[0-9]+\.[0-9]{2,}")


def quantities_in(text: str) -> Iterator[Quantity]:
    """`text` is narrowed, and without citations."""
    for found in _QUANTITY.finditer(text):
        before = text[max(found.start() - 12, 0) : found.start()]
        read = _with_unit if found["unit"] or found["yen_sign"] else _bare if found["number"] else _phrase
        if quantity := read(found, before, text[found.end() : found.end() + 12]):
            yield quantity


def _number(found: re.Match[str], group: str) -> Fraction:
    return numeral_value(found[group] or "")


def _phrase(found: re.Match[str], before: str, _: str) -> Quantity | None:
    start, end = found.start() + found[0].startswith(" "), found.end()
    if found["month"]:
        return Quantity(start, end, _number(found, "month") * 100 + _number(found, "day"), ONE, "day_of_year")
    if found["hour"] and found[0].strip() != "一時":
        minutes = _number(found, "minute") + _number(found, "clock_minute") + 30 * bool(found["half_past"])
        hours = _number(found, "hour")
        hours += 12 * (found["noon"] == "午後" and hours < 12)
        return Quantity(start, end, (hours + minutes / 60) % 24, HOURS, "clock")
    if below := _number(found, "below") or _number(found, "under"):
        above = _number(found, "above") or _number(found, "over")
        return Quantity(start, end, above / below, ONE, "rate", (above, below))
    if found["tenths"] and not before.endswith("第"):
        places = enumerate(("tenths", "hundredths", "thousandths"), 1)
        return Quantity(
            start, end, sum((_number(found, g) / 10**n for n, g in places), Fraction()), ONE, "rate"
        )
    if found["half"]:
        value, unit = _HALVES.get(found["half"], (Fraction(1, 2), ONE))
        return Quantity(start, end, value, unit, "rate" if unit == ONE else "measure")
    return None


def _bare(found: re.Match[str], before: str, after: str) -> Quantity | None:
    """A number with no unit counts only as a factor, in a table's cell, or with the digits of a price."""
    value, (before, after) = _number(found, "number"), (before.rstrip(" "), after.lstrip(" "))
    if not found[0][0].isascii() and not after.startswith("を乗"):
        return None
    stands_alone = not re.match(r"[^\W\u3041-\u309f]|[.%/-]", after)
    if (before.endswith(("×", "÷")) and stands_alone) or after.startswith(("を乗", "で除")):
        return Quantity(*found.span(), value, ONE, "rate") if value != 1 else None
    in_cell = (
        before.rstrip(" ▲△−-").endswith("|") and after[:1] in ("", "|", "\n") and (value > 9 or value % 1)
    )
    is_price = _PRICE.fullmatch(found[0]) and stands_alone and not re.search(r"[.A-Za-z第§※]$", before)
    is_citation = re.match(r"[(§]|に(?:定め|よ|規定|もとづ|基づ|かかわ)|の(?:規定|定め|場合)", after)
    return Quantity(*found.span(), value, ONE, "bare") if in_cell or (is_price and not is_citation) else None


def _with_unit(found: re.Match[str], before: str, after: str) -> Quantity | None:
    written, number = found["unit"] or "円", _number(found, "number")
    meaning = _OWN_UNITS.get(written) or parse_unit(_SYNONYMS.get(written, written))
    if (
        not meaning
        or (before.endswith("第") and written != "営業日")
        or _IDIOM.match(found.string, found.start())
    ):
        return None
    unit, scale = meaning
    value = (number + Fraction(bool(found["and_a_half"]), 2)) * scale
    value += _number(found, "sen") / 100 + _number(found, "rin") / 1000
    form = _form(found, number, unit, before, after)
    return Quantity(*found.span(), value, unit, form) if form else None


def _form(found: re.Match[str], number: Fraction, unit: Unit, before: str, after: str) -> Form | None:
    """None where the quantity only names a month, a half hour, one bill, or what a price is for."""
    written = found["unit"]
    if unit == ONE:
        return "rate"
    if (_PER.match(after) and unit != YEN) or before.rstrip(" ").endswith("/"):
        return None if number == 1 else "per"
    if written == "分" and number == 30 and not re.match("以[内上]|を[超こ]え|未満|前", after):
        return None
    if written == "月" and not _LENGTH.match(after):
        is_length = not found[0][0].isascii() and number > 1 and not _NAMED_MONTH.match(after)
        return "measure" if is_length and not re.search("(?:年の?|から|[~〜、・])$", before) else None
    if written == "月" and re.search("年の? ?$", before):
        return None
    if number == 1 and unit in (MONTHS, DAYS) and written != "年" and _ONE_BILL.match(after):
        return None
    if written == "年" and after.startswith("度"):
        return None
    if _STEP[0].search(before) or _STEP[1].match(after):
        return "step"
    if unit in (DAYS, MONTHS) and (after.startswith("目") or re.search("月の? ?$", before)):
        return None if number == 1 and unit == DAYS else "ordinal"
    return "count" if written == "営業日" else "measure"
