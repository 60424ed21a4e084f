"""Checks the declaration of a calendar."""

from ...values.calendars import WEEKDAYS, Calendar
from ...values.text import Text, suggestion
from ..findings import Findings
from ..model import Clause
from ..syntax.expressions import DayOfYear
from ..syntax.statements import CalendarDeclaration

HOLIDAYS = "national_holidays"


def checked_calendar(declared: CalendarDeclaration, clause: Clause | None, findings: Findings) -> Calendar:
    words = [closure[0] for closure in declared.closures if "-" not in closure[0]]
    for word in words:
        if word not in (*WEEKDAYS, HOLIDAYS):
            cause = Text(f"{word} は休業日として使えません。", f"A calendar cannot be closed on {word}.")
            findings.error(declared.place, cause, suggestion(word, [*WEEKDAYS, HOLIDAYS]), clause)
    spans = tuple(
        (_day_of_year(each[0]), _day_of_year(each[-1])) for each in declared.closures if "-" in each[0]
    )
    weekdays = frozenset(WEEKDAYS.index(word) for word in words if word in WEEKDAYS)
    return Calendar(weekdays, HOLIDAYS in words, spans)


def _day_of_year(text: str) -> DayOfYear:
    month, day = map(int, text.split("-"))
    return month, day
