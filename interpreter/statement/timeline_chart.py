"""The contract through time: a lane for its supply, its bills, each kind of event and each of its dates."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate, pairwise

from attrs import frozen

from ..engine.result import Result
from ..language.grains import END_DAY, START_DAY
from ..output.html.axes import FULL, Tick, coordinate, spaced
from ..timeline.facts import EventRecord
from ..values.dates import day_text
from ..values.text import Text

_LONGEST_GAP = 70
"""Days. A longer wait is drawn this long, or a start years ago would leave no room for the bills."""


@frozen
class LaneMark:
    """A day or a span of days, drawn in a lane."""

    x: str
    width: str
    """Empty for a single day."""
    title: str
    ignored: bool = False


@frozen
class Lane:
    """One labelled row of the timeline's chart."""

    label: Text
    kind: str
    marks: list[LaneMark]


@frozen
class TimelineChart:
    """The chart of a contract's timeline: lanes over an axis of days."""

    lanes: list[Lane]
    days: list[Tick]
    breaks: list[str]
    """Where the axis is shortened."""
    as_of: str | None


def as_of(result: Result) -> int | None:
    """None for a timeline that has nothing but reading days."""
    day = int(result.computation.tables.as_of[0])
    stated = result.timeline.facts.as_of is not None
    return day if stated or any(event.date == day for event in result.timeline.events) else None


def is_ignored(result: Result, event: EventRecord) -> bool:
    role = result.terms.vocabulary.events[event.name].role
    return event.date > result.computation.tables.as_of[0] and role != "marks a reading day"


def timeline_chart(result: Result) -> TimelineChart:
    events = sorted(result.timeline.events, key=lambda event: event.date)
    dates = [value for value in result.contract.values() if value.type.kind == "date"]
    bills = [(int(bill["first_day"].raw), int(bill["last_day"].raw) + 1) for bill in result.bills]
    today, (start, end) = as_of(result), _supply(result)
    days = {
        *(event.date for event in events),
        *(int(value.raw) for value in dates),
        *(day for span in bills for day in span),
        *(day for day in (today, start, end) if day is not None),
    }
    at = _positions(days)

    def span(first: int, until: int, title: str) -> LaneMark:
        return LaneMark(coordinate(at[first]), coordinate(at[until] - at[first]), title)

    def point(day: int, ignored: bool = False) -> LaneMark:
        return LaneMark(coordinate(at[day]), "", day_text(day), ignored)

    lanes = []
    if start is not None and (until := today if end is None else end) is not None and until > start:
        title = f"{day_text(start)} – {'' if end is None else day_text(end - 1)}"
        lanes.append(Lane(Text("供給", "Supply"), "supply", [span(start, until, title)]))
    for edition in dict.fromkeys(bill.edition for bill in result.bills):
        own = (pair for pair in zip(bills, result.bills, strict=True) if pair[1].edition is edition)
        label = Text(f"算定期間（{edition.id} 版）", f"Bills (edition {edition.id})")
        marks = [span(*days_billed, bill["month"].shown()) for days_billed, bill in own]
        lanes.append(
            Lane(label if len(result.terms.editions) > 1 else Text("算定期間", "Bills"), "bills", marks)
        )
    for name in dict.fromkeys(event.name for event in events):
        marks = [point(event.date, is_ignored(result, event)) for event in events if event.name == name]
        lanes.append(Lane(result.terms.vocabulary.events[name].label or Text.same(name), "event", marks))
    lanes += [Lane(value.label, "date", [point(int(value.raw))]) for value in dates]
    return TimelineChart(
        lanes,
        spaced([(x, day_text(day)) for day, x in at.items()], wide=15, narrow=32),
        [
            coordinate((at[early] + at[late]) / 2)
            for early, late in pairwise(at)
            if late - early > _LONGEST_GAP
        ],
        None if today is None else coordinate(at[today]),
    )


def _supply(result: Result) -> tuple[int | None, int | None]:
    """Its first day, and the first day after it."""

    def day(name: str) -> int | None:
        value = result.figure(name) if name in result.contract.edition.figures else None
        return int(value.raw) if value else None

    start, starts = day(START_DAY), result.computation.tables.states.starts.date
    return int(starts[0]) if start is None and len(starts) else start, day(END_DAY)


def _positions(days: Iterable[int]) -> dict[int, Fraction]:
    ordered = sorted(days)
    reached = [0, *accumulate(min(late - early, _LONGEST_GAP) for early, late in pairwise(ordered))]
    return {
        day: FULL * length / reached[-1] if reached[-1] else FULL / 2
        for day, length in zip(ordered, reached, strict=True)
    }
