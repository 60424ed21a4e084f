"""The signatures of the built-in functions. engine/functions.py computes them."""

from attrs import frozen

from ..values.calendars import WEEKDAYS
from ..values.text import Text
from ..values.types import CALENDAR, DATE, DAY_COUNT, FLAG, MONTH, MONTH_COUNT, NUMBER, Type

WEEKDAY = Type("choice", choice="weekday")
WEEKDAY_OPTIONS = {
    name: Text(f"{ja}曜日", name.title()) for name, ja in zip(WEEKDAYS, "月火水木金土日", strict=True)
}


@frozen
class Signature:
    """The types that a built-in function takes and gives."""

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
    "days_in": Signature((MONTH,), DAY_COUNT),
    "period_end": Signature((DATE, MONTH_COUNT), DATE),
    "renewed_end": Signature((DATE, MONTH_COUNT, DATE), DATE),
    "is_open": Signature((CALENDAR, DATE), FLAG),
    "next_open_day": Signature((CALENDAR, DATE), DATE),
    "nth_open_day": Signature((CALENDAR, DATE, NUMBER), DATE),
    "remainder": Signature((NUMBER, NUMBER), NUMBER),
    "power": Signature((NUMBER, NUMBER), NUMBER),
    "square_root": Signature((NUMBER,), NUMBER),
}
OF_QUANTITIES = ("remainder", "power", "square_root")
"""These take numbers of any unit, from which the checker works out the unit that they give."""
