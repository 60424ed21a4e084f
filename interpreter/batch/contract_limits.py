"""The limits of a timeline, on the number of its events and its years, for each contract of a chunk."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..files import limits
from ..tables.cells.contract_rows import Fault, Rows
from ..tables.kinds.events import DAY
from ..values import dates
from ..values.cells import Array
from ..values.problems import Place, Problem
from ..values.text import Text


def past_limits(events: Sequence[Rows], first_lines: Array, as_of: int | None, file: str) -> Iterator[Fault]:
    """A fault for each contract that is past one. Only the few that may be are looked at."""
    size, stated = len(first_lines), [] if as_of is None else [as_of]
    counts = sum((np.bincount(rows.owner, minlength=size) for rows in events), np.zeros(size, np.int64))
    every = [rows.columns[DAY].numbers for rows in events if len(rows)]
    ends = [*stated, *(int(end) for days in every for end in (days.min(), days.max()))]
    if not every or (counts.max() <= limits.MAX_EVENTS and max(ends) - min(ends) < 365 * limits.MAX_YEARS):
        return
    first, last = (
        np.full(size, min([dates.LAST_DAY, *stated])),
        np.full(size, max([dates.FIRST_DAY, *stated])),
    )
    for rows in events:
        np.minimum.at(first, rows.owner, days := rows.columns[DAY].wide)
        np.maximum.at(last, rows.owner, days)
    years = dates.month_of(last) // 12 - dates.month_of(first) // 12
    for owner in np.flatnonzero((counts > limits.MAX_EVENTS) | (years > limits.MAX_YEARS)).tolist():
        place = Place(file, first_lines.item(owner))
        yield Fault(
            owner, _past_limit(counts.item(owner), first.item(owner), last.item(owner), place), "bad row"
        )


def _past_limit(count: int, first: int, last: int, place: Place) -> Problem:
    if count > limits.MAX_EVENTS:
        what, cure = (
            Text("出来事の数", "The number of events"),
            Text("契約番号を確かめてください。", "Check the ids."),
        )
        return limits.past_limit(place, what, limits.MAX_EVENTS, cure).problems[0]
    return limits.too_many_years(place, dates.day_text(first), dates.day_text(last)).problems[0]
