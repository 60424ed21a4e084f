"""One typed value from the text that a person wrote."""

import datetime
import re
from collections.abc import Collection
from fractions import Fraction

from ..language.vocabulary import Field
from ..values import dates
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text, suggestion
from ..values.types import Scalar, shown
from ..values.units import parse_unit

_DATE = re.compile(r"(\d{4})[-/](\d{1,2})(?:[-/](\d{1,2}))?")
_QUANTITY = re.compile(r"([-+]?\d{1,40}(?:\.\d{1,40})?)\s*(\D.*)?")
_FLAGS = {"true": True, "yes": True, "false": False, "no": False}


def _calendar_day(text: str, with_day: bool) -> int | None:
    found = _DATE.fullmatch(text.strip())
    if not found or bool(found[3]) != with_day or not dates.FIRST_YEAR <= int(found[1]) <= dates.LAST_YEAR:
        return None
    try:
        return dates.day_number(datetime.date(int(found[1]), int(found[2]), int(found[3] or 1)))
    except ValueError:
        return None


def try_day(text: str) -> int | None:
    return _calendar_day(text, with_day=True)


def try_month(text: str) -> int | None:
    day = _calendar_day(text, with_day=False)
    return None if day is None else int(dates.month_of(day))


def parse_day(text: str, name: str, place: Place) -> int:
    if (day := try_day(text)) is None:
        raise _unreadable(
            text, name, place, Text("2025-04-01 のように書いてください。", "Write a day as 2025-04-01.")
        )
    return day


def parse_month(text: str, name: str, place: Place) -> int:
    if (month := try_month(text)) is None:
        raise _unreadable(
            text, name, place, Text("2025-05 のように書いてください。", "Write a month as 2025-05.")
        )
    return month


def parse_value(text: str, field: Field, place: Place, units: Collection[str] = ()) -> Scalar:
    """`units` are those that the terms declare beyond the built-in ones."""
    match field.type.kind:
        case "date":
            return parse_day(text, field.name, place)
        case "month":
            return parse_month(text, field.name, place)
        case "flag" if text.lower() in _FLAGS:
            return _FLAGS[text.lower()]
        case "flag":
            raise _unreadable(
                text, field.name, place, Text("true か false と書いてください。", "Write true or false.")
            )
        case "choice":
            options = field.options or {}
            for name, label in options.items():
                if text in (name, label.ja):
                    return name
            raise _unreadable(text, field.name, place, suggestion(text, options))
    return parse_quantity(text, field, place, units)


def parse_quantity(text: str, field: Field, place: Place, units: Collection[str] = ()) -> Fraction:
    name, unit = field.name, field.unit_text or str(field.type.unit)
    if not (found := _QUANTITY.fullmatch(text.strip())):
        raise _unreadable(
            text,
            name,
            place,
            Text(f"「12.5 {unit}」のように書いてください。", f"Write a number, such as 12.5 {unit}."),
        )
    number = Fraction(found[1])
    measure = parse_unit(found[2], units) if found[2] else (field.type.unit, field.scale)
    if measure is None or measure[0] != field.type.unit:
        kind = field.type.described()
        cause = Text(
            f"{name} は {kind.ja} ですが、「{text}」とあります。",
            f"{name} is {kind.en}, but this is '{text}'.",
        )
        raise refusal(place, cause, Text("値と単位を確かめてください。", "Check the value and its unit."))
    if field.type.percent and not found[2] and 0 < abs(number) <= 1:
        either = shown(number / 100, field.type), shown(number, field.type)
        cause = Text(
            f"{name} の {text} は、{either[0]} とも {either[1]} とも読めます。",
            f"{name} of {text} could be {either[0]} or {either[1]}.",
        )
        raise refusal(place, cause, Text("% を付けて書いてください。", "Write it with %."))
    _check_limits(number * measure[1], field, text, place)
    return number * measure[1]


def _check_limits(value: Fraction, field: Field, text: str, place: Place) -> None:
    if field.whole and value.denominator != 1:
        needed = Text("整数", "a whole number")
    elif field.least is not None and value < field.least:
        needed = Text(
            f"{shown(field.least, field.type, 'ja')} 以上", f"at least {shown(field.least, field.type)}"
        )
    elif field.most is not None and value > field.most:
        needed = Text(
            f"{shown(field.most, field.type, 'ja')} 以下", f"at most {shown(field.most, field.type)}"
        )
    else:
        return
    cause = Text(
        f"{field.name} は {needed.ja}ですが、「{text}」とあります。",
        f"{field.name} must be {needed.en}, but this is '{text}'.",
    )
    raise refusal(place, cause, Text("値を確かめてください。", "Check the value."))


def _unreadable(text: str, name: str, place: Place, cure: Text) -> YakkanError:
    return refusal(
        place,
        Text(f"{name} の「{text[:60]}」を読めません。", f"'{text[:60]}' cannot be read as {name}."),
        cure,
    )
