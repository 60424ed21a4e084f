"""The kinds of value that clauses compute with, and how each is written."""

from fractions import Fraction
from typing import Literal, TypeAlias

from attrs import field, frozen

from .dates import day_text, month_text
from .text import Language, Text
from .units import DAYS, MONTHS, ONE, YEN, Unit

Kind: TypeAlias = Literal["number", "date", "month", "flag", "choice", "calendar", "unknown"]
Scalar: TypeAlias = Fraction | int | bool | str
"""One value: a number in base units, a day or month number, yes or no, or the name of an option."""


@frozen
class Type:
    """What a value is: its kind, with its unit or its set of options."""

    kind: Kind
    unit: Unit = ONE
    choice: str = ""
    percent: bool = field(default=False, eq=False)
    """Whether it is written as a percentage. That changes how a number looks, not what it is."""

    def described(self) -> Text:
        """The type in a message's words: its unit, its choice, or a phrase such as “a date”."""
        if self.kind == "number" and self.unit != ONE:
            return Text(self.unit.spelled("ja"), self.unit.spelled("en"))
        return Text.same(self.choice) if self.choice else _KINDS[self.kind]


_KINDS = {
    "number": Text("単位のない数", "a plain number"),
    "date": Text("日付", "a date"),
    "month": Text("年月", "a month"),
    "flag": Text("はい／いいえ", "yes or no"),
    "calendar": Text("暦", "a calendar"),
    "unknown": Text("不明", "unknown"),
}
NUMBER, DATE, MONTH, FLAG = Type("number"), Type("date"), Type("month"), Type("flag")
CALENDAR, UNKNOWN = Type("calendar"), Type("unknown")
AMOUNT, DAY_COUNT, MONTH_COUNT = Type("number", YEN), Type("number", DAYS), Type("number", MONTHS)


def decimal_places(value: Fraction) -> int | None:
    """How many places write the number exactly, or None if no decimal does."""
    den, counts = value.denominator, []
    for prime in (2, 5):
        count = 0
        while den % prime == 0:
            den, count = den // prime, count + 1
        counts.append(count)
    return max(counts) if den == 1 else None


def cut_text(value: Fraction, places: int, grouped: bool = False) -> str:
    """The digits up to that place, cut and not rounded."""
    whole, part = divmod(abs(value.numerator) * 10**places // value.denominator, 10**places)
    digits = f"{whole:,}" if grouped else str(whole)
    return ("-" if value < 0 else "") + digits + (f".{part:0{places}}" if places else "")


def exact_text(value: Fraction) -> str:
    """The number with nothing lost: a decimal where one is exact, else a fraction such as `1952/3`."""
    if value.denominator == 1:  # Most amounts are whole, and this is far faster.
        return str(value.numerator)
    places = decimal_places(value)
    return str(value) if places is None else cut_text(value, places)


def readable_text(
    value: Fraction, grouped: bool = True, least_places: int = 0, whole_is_bare: bool = True
) -> str:
    """The number as people read it, such as `1,234.5`. Digits left off get an ellipsis, and are not rounded.

    It has at least `least_places` decimals, unless it is whole and `whole_is_bare`.
    """
    places = decimal_places(value)
    if places is None or places > 8:
        return cut_text(value, 4, grouped) + "…"
    return cut_text(value, max(places, least_places) if places or not whole_is_bare else 0, grouped)


def plain(value: Scalar, value_type: Type) -> str | bool:
    """The value as JSON and tables hold it, without its unit."""
    match value_type.kind:
        case "number":
            return exact_text(Fraction(value))
        case "date":
            return day_text(int(value))
        case "month":
            return month_text(int(value))
        case "flag":
            return bool(value)
    return str(value)


def shown(value: Scalar, value_type: Type, language: Language = "en") -> str:
    """The value as people read it, with its unit."""
    if value_type.kind == "flag":
        return (Text("はい", "yes") if value else Text("いいえ", "no"))(language)
    if value_type.kind != "number":
        return str(plain(value, value_type))
    if value_type.percent:
        return readable_text(Fraction(value) * 100) + "%"
    unit = value_type.unit.spelled(language)
    digits = readable_text(
        Fraction(value),
        grouped=bool(unit),
        least_places=2 if unit.startswith("円") else 0,
        whole_is_bare=not unit.startswith("円/"),
    )
    if value == 1 and unit in ("days", "months"):
        unit = unit.removesuffix("s")
    return f"{digits} {unit}".strip()
