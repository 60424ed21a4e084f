"""Days, months, years and times of day, as they are written in Japan."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from ..values import dates
from ..values.text import Text
from .names import narrowed_text

MINUTES_A_DAY = 24 * 60
_ERAS = {
    name: start
    for names, start in (
        ("令和 令 r", datetime.date(2019, 5, 1)),
        ("平成 平 h", datetime.date(1989, 1, 8)),
        ("昭和 昭 s", datetime.date(1926, 12, 25)),
    )
    for name in names.split()
}
"""The first day of each era, under each way to write its name."""
_MONTH_NAMES = "january february march april may june july august september october november december"
_MONTHS = {name[:n]: number for number, name in enumerate(_MONTH_NAMES.split(), 1) for n in (3, None)}
"""The number of each month, under its English name and the first three letters of that."""

# The patterns below match `tidied_text`, which is in lower case. A year is 2025, 令和7, r7 or 令和元.
_YEAR = rf"(?:(?:西暦)? ?(?P<year>\d{{4}})|(?P<era>{'|'.join(_ERAS)})\.? ?(?P<count>\d\d?|元))"
_SEPARATOR = "[-/.・ー。]"
_MONTH_NAME = f"(?P<month>{'|'.join(_MONTHS)})"
_WEEKDAY = r"(?: ?\((?:[月火水木金土日](?:曜日?)?(?:・?祝)?|祝|[a-z]{3})\)| ?[月火水木金土日]曜日?)?"


def _patterns(*forms: str) -> list[re.Pattern[str]]:
    return [re.compile(form, re.ASCII) for form in forms]


# 2025/4/1, 2025年4月1日, 20250401, 1-apr-2025 or april 1, 2025, with any weekday and time; or 202504010030.
_DAY_FORMS = _patterns(
    *(
        form + _WEEKDAY + r"(?:(?:t| |(?<=[日)]))(?P<time>.+))?"
        for form in (
            rf"{_YEAR} ?{_SEPARATOR} ?(?P<month>\d\d?) ?{_SEPARATOR} ?(?P<day>\d\d?)",
            rf"{_YEAR} ?年 ?(?P<month>\d\d?) ?月 ?(?P<day>\d\d?) ?日",
            r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)",
            rf"(?P<day>\d\d?)[- ]{_MONTH_NAME}[- ](?P<year>\d{{4}})",
            rf"{_MONTH_NAME} (?P<day>\d\d?),? (?P<year>\d{{4}})",
        )
    ),
    r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)(?P<time>\d{4}(?:00)?(?: ?(?:z|jst|utc|[-+]\d\d:?\d\d))?)",
)
# 2025-05 or 2025年5月検針分, 202505, and may 2025.
_MONTH_FORMS = _patterns(
    rf"{_YEAR} ?(?:年|{_SEPARATOR}) ?(?P<month>\d\d?) ?(?:月 ?(?:度|(?:検針|請求)?分)?)?",
    r"(?P<year>\d{4})(?P<month>\d\d)",
    rf"{_MONTH_NAME}[- ](?P<year>\d{{4}})",
    # Excel saves a typed 2025-05 as May-25.
    rf"{_MONTH_NAME}-(?P<short>\d\d)",
)
_YEAR_FORMS = _patterns(rf"(?:fy ?)?{_YEAR} ?(?:年度?)?")
# 9:30:00, 9時半 and 0930, with any half of the day and any zone.
_CLOCK_FORMS = _patterns(
    *(
        rf"(?P<before>午前|午後)? ?{form} ?(?P<after>am|pm)? ?"
        r"(?P<zone>z|jst|(?:utc|gmt)?(?:(?P<sign>[-+])(?P<zone_hour>\d\d):?(?P<zone_minute>\d\d)?)?)"
        for form in (
            r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:\.\d{1,9})?)?",
            r"(?P<hour>\d\d?)時(?:(?P<minute>\d\d?)分(?:(?P<second>\d\d?)秒)?|(?P<half>半))?",
            r"(?P<hour>\d\d)(?P<minute>\d\d)(?P<second>\d\d)?",
        )
    )
)
_USUAL_STAMP = re.compile(r"(\d{4}[-/]\d\d?[-/]\d\d?)[ T](\d[-+:.\dZ]{1,30})", re.ASCII)
_LONGEST_TEXT = 80
_WIDEST_OFFSET = 14 * 60
"""The minutes by which a time zone can differ from UTC."""


class Clock(NamedTuple):
    """A time of day that was read from text."""

    minute: int
    """The minutes since midnight of the day written, in Japan time. 24:00 or a zone can leave that day."""
    second: int = 0
    zoned: bool = False
    closes_day: bool = False
    """Whether the time was written as 24:00."""


def tidied_text(text: str) -> str:
    """The text narrowed, in lower case and singly spaced; or empty, if it is too long to be a date.

    A whole number loses the .0 that a program may have given it.
    """
    text = " ".join(narrowed_text(text).lower().split()) if len(text) <= _LONGEST_TEXT else ""
    return text[:-2] if text.endswith(".0") and text[:-2].isdecimal() else text


def _matched_parts(forms: list[re.Pattern[str]], text: str) -> dict[str, str]:
    """The named groups that have text, in the first form that matches the whole text."""
    found = next(filter(None, (form.fullmatch(text) for form in forms)), None)
    return {name: part for name, part in found.groupdict().items() if part} if found else {}


def _date_from(parts: dict[str, str]) -> datetime.date | None:
    """The date that the parts name, or None. An era has no days before its first: 令和元年 has no April.

    A missing month is taken as December, and a missing day as the 1st.
    """
    if not parts:
        return None
    era = _ERAS.get(parts.get("era", ""))
    if era:
        year = era.year - 1 + int(parts["count"].replace("元", "1"))
    else:
        year = int(parts.get("year") or "20" + parts["short"])
    month = _MONTHS.get(parts.get("month", "")) or int(parts.get("month", 12))
    if era and (year, month, int(parts.get("day", 31))) < (era.year, era.month, era.day):
        return None
    try:
        date = datetime.date(year, month, int(parts.get("day", 1)))
    except ValueError:
        return None
    return date if dates.FIRST_YEAR <= year <= dates.LAST_YEAR else None


def day_and_rest(text: str) -> tuple[int, str] | None:
    """The day that the text starts with, and what follows it."""
    if usual := _USUAL_STAMP.fullmatch(text):  # No two stamps of a file are alike, but their days are.
        found = _day_and_rest(usual[1])
        return found and (found[0], usual[2].lower())
    return _day_and_rest(text)


@lru_cache(maxsize=1 << 12)
def _day_and_rest(text: str) -> tuple[int, str] | None:
    parts = _matched_parts(_DAY_FORMS, tidied_text(text))
    date = _date_from(parts)
    return (dates.day_number(date), parts.get("time", "").strip()) if date else None


@lru_cache(maxsize=1 << 12)
def try_clock(text: str) -> Clock | None:
    """The time of day in a text such as 9:30, 午後3時半 or 00:30Z, or None."""
    parts = _matched_parts(_CLOCK_FORMS, tidied_text(text))
    if not parts or (hour := _hour_of_day(parts)) is None:
        return None
    minute = 30 if "half" in parts else int(parts.get("minute", 0))
    second = int(parts.get("second", 0))
    written = hour * 60 + minute
    if minute > 59 or second > 59 or written > MINUTES_A_DAY or (offset := _zone_offset(parts)) is None:
        return None
    in_japan = dates.minute_in_japan(written, offset)
    return Clock(in_japan, second, zoned="zone" in parts, closes_day=written == MINUTES_A_DAY)


def _hour_of_day(parts: dict[str, str]) -> int | None:
    """The hour on the 24-hour clock, or None if 午前, 午後, am or pm leaves it unsure."""
    hour = int(parts["hour"])
    half_of_day = parts.get("before") or parts.get("after")
    if not half_of_day:
        return hour
    if hour > 12 or (hour == 12 and "before" in parts):  # 午後12時 is noon to some and midnight to others.
        return None
    return hour % 12 + (12 if half_of_day in ("午後", "pm") else 0)


def _zone_offset(parts: dict[str, str]) -> int | None:
    """The minutes by which the zone is ahead of UTC, or None if it is no zone. The default is Japan's."""
    zone = parts.get("zone", "jst")
    if zone == "jst":
        return dates.JAPAN_OFFSET
    if zone.startswith("-") and "second" not in parts:  # 10:00-10:30 is a half hour.
        return None
    offset = int(parts.get("zone_hour", 0)) * 60 + int(parts.get("zone_minute", 0))
    if offset > _WIDEST_OFFSET:
        return None
    return -offset if parts.get("sign") == "-" else offset


def try_day(text: str) -> int | None:
    """The number of the day that the text names, or None. With a time after it, it is the day in Japan."""
    if not (found := day_and_rest(text)):
        return None
    day, rest = found
    clock = try_clock(rest) if rest else Clock(0)
    if clock is None or clock.closes_day:
        return None
    day += clock.minute // MINUTES_A_DAY
    return day if dates.FIRST_DAY <= day <= dates.LAST_DAY else None


def try_month(text: str) -> int | None:
    """The number of the month in a text such as 2025-05 or 令和7年5月分, or None."""
    text = tidied_text(text)
    if re.fullmatch(r"\d{4}\.1", text):  # January, or October with its zero dropped by Excel.
        return None
    date = _date_from(_matched_parts(_MONTH_FORMS, text))
    return int(dates.month_number(date.year, date.month)) if date else None


def month_begun_by(text: str) -> int | None:
    """The month whose first day the text names, or None. Excel turns a typed month into that day."""
    if (day := try_day(text)) is None or dates.date_of(day).day != 1:
        return None
    return int(dates.month_of(day))


def try_year(text: str) -> int | None:
    """The year in a text such as 2025, FY2025 or 令和7年度, or None."""
    date = _date_from(_matched_parts(_YEAR_FORMS, tidied_text(text)))
    return date.year if date else None


def why_no_day(text: str) -> Text:
    """The cure for a text that `try_day` cannot read."""
    text = tidied_text(text)
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        return Text(
            "Excel の日付の連番のようです。セルの書式を日付にして、保存し直してください。",
            "It looks like Excel's serial number for a day. Format the cell as a date and save it again.",
        )
    if re.match(r"\d\d?[-/.月]", text):
        return Text(
            "どれが年か決まりません。2025-04-01 や R7.4.1 のように、年から書いてください。",
            "It does not show which part is the year. Write the year first, as in 2025-04-01 or R7.4.1.",
        )
    first, last = dates.FIRST_YEAR, dates.LAST_YEAR
    return Text(
        f"{first}年から{last}年までの実在する日を、2025-04-01 のように書いてください。",
        f"Write a day that exists, in the years {first} to {last}, as 2025-04-01.",
    )
