"""The signatures of the built-in functions. evaluation/functions.py computes them."""

from attrs import frozen

from ..values.calendars import WEEKDAYS
from ..values.text import Text
from ..values.types import CALENDAR, DATE, FLAG, MONTH, NUMBER, Type
from ..values.units import DAYS, MONTHS

WEEKDAY = Type("choice", choice="weekday")
WEEKDAY_OPTIONS = {
    name: Text(f"{ja}曜日", name.title()) for name, ja in zip(WEEKDAYS, "月火水木金土日", strict=True)
}
_LENGTH = Type("number", MONTHS)


@frozen
class Signature:
    takes: tuple[Type, ...]
    gives: Type


FUNCTIONS = {
    "month_of": Signature((DATE,), MONTH),
    "day_of_month": Signature((DATE,), NUMBER),
    "weekday_of": Signature((DATE,), WEEKDAY),
    "year_of": Signature((MONTH,), NUMBER),
    "month_of_year": Signature((MONTH,), NUMBER),
    "month_in": Signature((NUMBER, NUMBER), MONTH),
    "first_day_of": Signature((MONTH,), DATE),
    "last_day_of": Signature((MONTH,), DATE),
    "days_in": Signature((MONTH,), Type("number", DAYS)),
    "period_end": Signature((DATE, _LENGTH), DATE),
    "renewed_end": Signature((DATE, _LENGTH, DATE), DATE),
    "is_open": Signature((CALENDAR, DATE), FLAG),
    "next_open_day": Signature((CALENDAR, DATE), DATE),
    "nth_open_day": Signature((CALENDAR, DATE, NUMBER), DATE),
}
