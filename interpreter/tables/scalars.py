"""One typed value from the text that a person wrote.

A `try_` function gives None for a text that it cannot read. A `parse_` function refuses such a text at its
`place`, and calls the value by `name`.
"""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache
from typing import Literal, TypeAlias

from ..files.names import excerpt, match_name, nearest
from ..files.written_dates import month_begun_by, tidied_text, try_day, try_month, try_year, why_no_day
from ..files.written_numbers import UNCALCULATED, WrittenNumber, is_shortened, try_number, why_no_number
from ..language.vocabulary import Field
from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text, declared_name
from ..values.types import Scalar, shown
from ..values.units import Unit, parse_unit

_FLAGS = {
    word: meaning
    for words, meaning in (
        ("true yes y on 1 はい あり 有 有り する 該当 ○ 〇 ◯ ✓ ✔", True),
        ("false no n off 0 いいえ なし 無 無し しない 非該当 × ✕ ✗", False),
    )
    for word in words.split()
}


def try_flag(text: str) -> bool | None:
    """The yes or no that a text such as はい, ○ or false means."""
    return _FLAGS.get(tidied_text(text))


def parse_day(text: str, name: str, place: Place) -> int:
    """The number of the day that a text gives."""
    if (day := try_day(text)) is None:
        raise _unreadable(text, name, place, why_no_day(text))
    return day


def parse_month(text: str, name: str, place: Place) -> int:
    """The number of the month that a text gives, as a month or as its first day."""
    if (month := try_month(text)) is None and (month := month_begun_by(text)) is None:
        raise _unreadable(
            text, name, place, Text("2025-05 のように書いてください。", "Write a month as 2025-05.")
        )
    return month


def parse_year(text: str, name: str, place: Place) -> int:
    """The year that a text gives."""
    if (year := try_year(text)) is None:
        raise _unreadable(
            text,
            name,
            place,
            Text("年ごとに、2025 のように書いてください。", "It goes by year, such as 2025."),
        )
    return year


KeyKind: TypeAlias = Literal["month", "year", "date"]
"""What the values of an input go by."""
PARSE_KEY = {"year": parse_year, "month": parse_month, "date": parse_day}


def parse_identifier(text: str, name: str, place: Place) -> str:
    """A contract's or a supply point's number, which is text: its zeros and all its digits count."""
    if text == UNCALCULATED:
        raise no_saved_value(name, place)
    if is_shortened(text):
        raise refusal(
            place,
            Text.of(
                "{name} の「{text}」は、Excel が指数表記に変えたため、桁が失われています。",
                "Excel has turned this {name} into '{text}', and its digits are lost.",
                name=declared_name(name),
                text=excerpt(text),
            ),
            Text(
                "元のファイルから、この列を「文字列」として取り込み直してください。",
                "Import the original file again, with this column as Text.",
            ),
        )
    return text.strip()


def parse_value(text: str, field: Field, place: Place, units: Collection[str] = ()) -> Scalar:
    """A value of the field's type. `units` are those that the terms declare beyond the built-in ones."""
    match field.type.kind:
        case "date":
            return parse_day(text, field.name, place)
        case "month":
            return parse_month(text, field.name, place)
        case "flag":
            if (flag := try_flag(text)) is None:
                cure = Text("true か false（はい か いいえ）と書いてください。", "Write true or false.")
                raise _unreadable(text, field.name, place, cure)
            return flag
        case "choice":
            options = field.options or {}
            bare = text.removesuffix(field.label.ja)  # An area may have エリア after it.
            if (option := match_name(text, options) or match_name(bare, options)) is None:
                raise _unreadable(text, field.name, place, nearest(text, options))
            return option
    return parse_quantity(text, field, place, units)


def parse_quantity(
    text: str,
    field: Field,
    place: Place,
    units: Collection[str] = (),
    column_unit: str = "",
    in_table: bool = False,
) -> Fraction:
    """A number for the field, in base units and within the field's limits.

    A bare number takes `column_unit`, which its column's title gives, or else the declared unit.
    """
    declared_unit = field.unit_text or str(field.type.unit)
    example = f"12.5 {declared_unit}".strip()
    if (written := try_number(text)) is None:
        cure = Text(f"「{example}」のように書いてください。", f"Write a number, such as {example}.")
        raise _unreadable(text, field.name, place, why_no_number(text) or cure)
    if not written.unit:
        written = WrittenNumber(written.number, column_unit)
    elif in_table and written.unit == "円":  # A price list leaves unsaid what its rates are per.
        written = written._replace(money=True)
    unit, scale = _unit_and_scale(written, field, column_unit or declared_unit, units) or (None, 1)
    if unit != field.type.unit:
        if written.unit == column_unit and column_unit not in text:
            text += f" {column_unit}"
        raise _wrong_unit(text, field, example, place)
    if field.type.percent and not written.unit and 0 < abs(written.number) <= 1:
        raise _unclear_percentage(text, written.number, field, place)
    value = written.number * scale
    _check_limits(value, field, text, place)
    return value


def _wrong_unit(text: str, field: Field, example: str, place: Place) -> YakkanError:
    cause = Text.of(
        "{name} は {kind} ですが、「{text}」とあります。",
        "{name} is {kind}, but this is '{text}'.",
        name=declared_name(field.name),
        kind=field.type.described(),
        text=text,
    )
    cure = Text(
        f"値と単位を確かめてください（例: {example}）。", f"Check the value and its unit, as in {example}."
    )
    return refusal(place, cause, cure)


def _unclear_percentage(text: str, number: Fraction, field: Field, place: Place) -> YakkanError:
    """The refusal of a bare 0.8, which could be 0.8% or 80%."""
    cause = Text.of(
        "{name} の {text} は、{as_percent} とも {as_fraction} とも読めます。",
        "{name} of {text} could be {as_percent} or {as_fraction}.",
        name=declared_name(field.name),
        text=text,
        as_percent=shown(number / 100, field.type),
        as_fraction=shown(number, field.type),
    )
    return refusal(place, cause, Text("% を付けて書いてください。", "Write it with %."))


def _unit_and_scale(
    written: WrittenNumber, field: Field, usual_unit: str, units: Collection[str]
) -> tuple[Unit, Fraction] | None:
    """The base unit of a written number, and the factor that converts it; or None for an unknown unit."""
    if not written.unit:
        return field.type.unit, field.scale
    _, slash, per = usual_unit.partition("/")
    return _known_unit(written.unit + (slash + per if written.money else ""), frozenset(units))


_known_unit = lru_cache(maxsize=1 << 8)(parse_unit)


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
    cause = Text.of(
        "{name} は {needed}ですが、「{text}」とあります。",
        "{name} must be {needed}, but this is '{text}'.",
        name=declared_name(field.name),
        needed=needed,
        text=text,
    )
    raise refusal(place, cause, Text("値を確かめてください。", "Check the value."))


def no_saved_value(name: str, place: Place) -> YakkanError:
    """The refusal of a cell that holds a formula, but not its result."""
    cause = Text.of(
        "{name} のセルは数式で、計算した値が保存されていません。",
        "This {name} is a formula with no saved value.",
        name=declared_name(name),
    )
    cure = Text("Excel で開いて、保存し直してください。", "Open the workbook in Excel, and save it again.")
    return refusal(place, cause, cure)


def _unreadable(text: str, name: str, place: Place, cure: Text) -> YakkanError:
    if text == UNCALCULATED:
        return no_saved_value(name, place)
    text = excerpt(text)
    return refusal(
        place,
        Text.of(
            "{name} の「{text}」を読めません。",
            "'{text}' cannot be read as {name}.",
            name=declared_name(name),
            text=text,
        ),
        cure,
    )
