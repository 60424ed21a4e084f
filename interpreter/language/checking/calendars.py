"""Checks the declaration of a calendar."""

import calendar

from ...values.calendars import WEEKDAYS, Calendar
from ...values.text import Text, suggestion
from ..findings import Findings
from ..model import Clause
from ..statements import CalendarDeclaration

HOLIDAYS = "national_holidays"
_LEAP_YEAR = 2000


def checked_calendar(declared: CalendarDeclaration, clause: Clause | None, findings: Findings) -> Calendar:
    def day_of_year(text: str) -> tuple[int, int]:
        month, day = map(int, text.split("-"))
        if not (1 <= month <= 12 and 1 <= day <= calendar.monthrange(_LEAP_YEAR, month)[1]):
            cause = Text(f"{text} という日はありません。", f"No year has {text}.")
            cure = Text("12-31 のように、月-日の順に書きます。", "Write month-day, as in 12-31.")
            findings.error(declared.place, cause, cure, clause)
        return month, day

    words = [closure[0] for closure in declared.closures if "-" not in closure[0]]
    for word in words:
        if word not in (*WEEKDAYS, HOLIDAYS):
            cause = Text(f"{word} は休業日として使えません。", f"A calendar cannot be closed on {word}.")
            findings.error(declared.place, cause, suggestion(word, [*WEEKDAYS, HOLIDAYS]), clause)
    spans = tuple(
        (day_of_year(each[0]), day_of_year(each[-1])) for each in declared.closures if "-" in each[0]
    )
    weekdays = frozenset(WEEKDAYS.index(word) for word in words if word in WEEKDAYS)
    return Calendar(weekdays, HOLIDAYS in words, spans)
