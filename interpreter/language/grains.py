"""Grains, and the facts that each has without being declared.

contract ─ bill ─ segment ─ day ─ half_hour is the chain of time. Each kind of event is a grain too,
directly under the contract.
"""

from collections.abc import Collection

from attrs import frozen

from ..values.text import Text
from ..values.types import AMOUNT, DATE, DAY_COUNT, MONTH, NUMBER, Type
from ..values.units import HOURS

CONTRACT, BILL, SEGMENT, DAY, HALF_HOUR = CHAIN = ("contract", "bill", "segment", "day", "half_hour")
IN_BILLS = CHAIN[1:]
"""The bill, and the grains that divide it."""
BELOW_BILLS = CHAIN[2:]

START_DAY, END_DAY, TOTAL = "start_day", "end_day", "total"
"""The figures that the interpreter itself looks for."""
PERIOD_FACTS = ("month", "first_day", "last_day")
"""What every bill reports before its figures."""


def lineage(grain: str) -> tuple[str, ...]:
    """The grain and those above it, the contract first."""
    return CHAIN[: CHAIN.index(grain) + 1] if grain in CHAIN else (CONTRACT, grain)


def grain_named(word: str, events: Collection[str]) -> str | None:
    """The grain that a word such as `bill` or `bills` means, or None if there is no such grain."""
    return next((name for name in (word, word.removesuffix("s")) if name in CHAIN or name in events), None)


@frozen
class Builtin:
    """A fact that a grain has without being declared."""

    grain: str
    type: Type
    label: Text


BUILTINS = {
    "as_of": Builtin(CONTRACT, DATE, Text("基準日", "As of")),
    "next_edition_day": Builtin(CONTRACT, DATE, Text("次の版の実施日", "First day of the next edition")),
    "month": Builtin(BILL, MONTH, Text("請求月", "Bill month")),
    "first_day": Builtin(BILL, DATE, Text("算定期間の初日", "First day")),
    "last_day": Builtin(BILL, DATE, Text("算定期間の末日", "Last day")),
    "days": Builtin(BILL, DAY_COUNT, Text("算定期間の日数", "Days billed")),
    "reading_period.first_day": Builtin(
        BILL, DATE, Text("検針期間の初日", "First day of the reading period")
    ),
    "reading_period.last_day": Builtin(BILL, DATE, Text("検針期間の末日", "Last day of the reading period")),
    "reading_period.days": Builtin(BILL, DAY_COUNT, Text("検針期間の日数", "Days of the reading period")),
    "segment.first_day": Builtin(SEGMENT, DATE, Text("区間の初日", "First day of the segment")),
    "segment.last_day": Builtin(SEGMENT, DATE, Text("区間の末日", "Last day of the segment")),
    "segment.days": Builtin(SEGMENT, DAY_COUNT, Text("区間の日数", "Days of the segment")),
    "day.date": Builtin(DAY, DATE, Text("日付", "Date")),
    "half_hour.start": Builtin(HALF_HOUR, Type("number", HOURS), Text("開始時刻", "Start of the half hour")),
}
PART, PARTS = "part", "parts paid"
"""The name and the grain of the rows of `payments toward`: each is what one payment paid of one debt."""
PART_FACTS = {
    "part.amount": Builtin(PARTS, AMOUNT, Text("充当額", "Amount applied")),
    "part.date": Builtin(PARTS, DATE, Text("支払日", "Day paid")),
}
EVENT_FACTS = {"date": DATE, "order": NUMBER}
"""Every event has a date, and an order among the contract's events of its kind."""
