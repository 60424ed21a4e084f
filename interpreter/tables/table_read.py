"""The account of how a table was read, which `--verbose` prints."""

from collections.abc import Iterable, Sequence

from attrs import evolve, frozen

from ..values import dates
from ..values.problems import Problem
from ..values.text import Text
from .moments import Side

_SIDES = {
    "start": Text("時刻は30分の始まり", "stamps start their half hours"),
    "end": Text("時刻は30分の終わり", "stamps end their half hours"),
}


@frozen
class TableRead:
    """How one table was read, and the doubts met on the way. What does not apply to it is empty."""

    file: str
    subject: str
    """The name of the input or the event that the table gave; or else `events` or `against`."""
    sheet: str = ""
    title_row: int = 0
    column: str = ""
    """The titles of the columns that held the values."""
    unit: str = ""
    side: Side | None = None
    first_day: int | None = None
    last_day: int | None = None
    warnings: tuple[Problem, ...] = ()

    def with_days(self, days: Sequence[int]) -> "TableRead":
        """A copy whose first and last day are moved out to take in these days."""
        known = [day for day in (self.first_day, self.last_day, *days) if day is not None]
        return evolve(self, first_day=min(known, default=None), last_day=max(known, default=None))

    def with_warnings(self, warnings: Iterable[Problem]) -> "TableRead":
        """A copy with these warnings after those that it has."""
        return evolve(self, warnings=(*self.warnings, *warnings))

    @property
    def description(self) -> Text:
        """The account in two lines: the file, and then the `details`."""
        heading, details = f"{self.subject}: {self.file}", self.details
        return Text(f"{heading}\n  {details.ja}".rstrip(), f"{heading}\n  {details.en}".rstrip())

    @property
    def details(self) -> Text:
        """What was read from the file, as in "titles in row 1, column usage, in kWh"."""
        parts = []
        if self.sheet:
            parts.append(Text(f"シート「{self.sheet}」", f"sheet '{self.sheet}'"))
        if self.title_row:
            parts.append(Text(f"見出しは {self.title_row} 行目", f"titles in row {self.title_row}"))
        if self.column:
            parts.append(Text(f"列は {self.column}", f"column {self.column}"))
        if self.unit:
            parts.append(Text(f"単位は {self.unit}", f"in {self.unit}"))
        if self.side:
            parts.append(_SIDES[self.side])
        if self.first_day is not None and self.last_day is not None:
            first, last = dates.day_text(self.first_day), dates.day_text(self.last_day)
            parts.append(Text(f"{first} から {last} まで", f"from {first} to {last}"))
        return Text.joined(parts)


def dates_spanned(first_month: int, last_month: int) -> tuple[int, int]:
    """The first day of the first month, and the last day of the last."""
    return int(dates.first_day_of(first_month)), int(dates.first_day_of(last_month + 1)) - 1
