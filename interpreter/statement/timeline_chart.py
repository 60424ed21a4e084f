"""The contract through time: a lane for its supply, its bills, each kind of event and each of its dates."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from attrs import frozen

from ..engine.result import Figures, Result, Value
from ..language.grains import END_DAY, START_DAY
from ..output.html.axes import FULL, Tick, coordinate, spaced_ticks
from ..timeline.facts import EventRecord
from ..values.dates import day_text
from ..values.text import Text

_LONGEST_GAP = 70
"""The most days that a wait is drawn as. Without it, a start years ago would crowd out the bills."""


@frozen
class LaneMark:
    """A day or a span of days, drawn in a lane."""

    x: str
    width: str
    """The width of a span. A single day has none."""
    title: str
    ignored: bool = False
    """Whether it marks an event that is not counted, being after the as-of day."""


@frozen
class Lane:
    """One labelled row of the timeline's chart."""

    label: Text
    kind: str
    """The lane's CSS class: supply, bills, event or date."""
    marks: list[LaneMark]


@frozen
class TimelineChart:
    """The chart of a contract's timeline: lanes over an axis of days."""

    lanes: list[Lane]
    days: list[Tick]
    breaks: list[str]
    """Where the axis is shortened."""
    as_of: str | None
    """Where the as-of day is, if there is one to show."""


class _DayAxis:
    """The position of each day that the chart shows, in percent of its width. Long waits are shortened."""

    def __init__(self, days: Iterable[int]) -> None:
        ordered = sorted(set(days))
        gaps = (min(late - early, _LONGEST_GAP) for early, late in pairwise(ordered))
        distances = [0, *accumulate(gaps)]
        length = distances[-1]
        self._positions = {
            day: FULL * distance / length if length else FULL / 2
            for day, distance in zip(ordered, distances, strict=True)
        }

    def x(self, day: int) -> str:
        return coordinate(self._positions[day])

    def point(self, day: int, ignored: bool = False) -> LaneMark:
        """The mark of a single day."""
        return LaneMark(self.x(day), "", day_text(day), ignored)

    def span(self, first: int, until: int, title: str) -> LaneMark:
        """The mark of the days from `first` up to, but not including, `until`."""
        return LaneMark(self.x(first), coordinate(self._positions[until] - self._positions[first]), title)

    def ticks(self) -> list[Tick]:
        """The labels of as many of the days as there is room for."""
        return spaced_ticks([(x, day_text(day)) for day, x in self._positions.items()], wide=15, narrow=32)

    def breaks(self) -> list[str]:
        """The middle of each wait that is shortened."""
        return [
            coordinate((self._positions[early] + self._positions[late]) / 2)
            for early, late in pairwise(self._positions)
            if late - early > _LONGEST_GAP
        ]


def as_of(result: Result) -> int | None:
    """The as-of day, if the timeline states it or has an event on it; otherwise None."""
    day = int(result.computation.tables.as_of[0])
    stated = result.timeline.facts.as_of is not None
    return day if stated or any(event.date == day for event in result.timeline.events) else None


def is_ignored(result: Result, event: EventRecord) -> bool:
    """Whether an event is not counted, being after the as-of day. A reading day always counts."""
    role = result.terms.vocabulary.events[event.name].role
    return event.date > result.computation.tables.as_of[0] and role != "marks a reading day"


def timeline_chart(result: Result) -> TimelineChart:
    """The chart of a result's supply, bills, events and dates."""
    events = sorted(result.timeline.events, key=lambda event: event.date)
    dates = [value for value in result.contract.values() if value.type.kind == "date"]
    today = as_of(result)
    start, end = _supply_start(result), _contract_day(result, END_DAY)
    axis = _DayAxis(
        [
            *(event.date for event in events),
            *(int(value.raw) for value in dates),
            *(day for bill in result.bills for day in _period_of(bill)),
            *(day for day in (today, start, end) if day is not None),
        ]
    )
    lanes = [
        *_supply_lanes(start, end, today, axis),
        *_bill_lanes(result, axis),
        *_event_lanes(result, events, axis),
        *_date_lanes(dates, axis),
    ]
    return TimelineChart(lanes, axis.ticks(), axis.breaks(), None if today is None else axis.x(today))


def _supply_lanes(start: int | None, end: int | None, today: int | None, axis: _DayAxis) -> Iterator[Lane]:
    """The lane of the supply, if it has lasted a day. One that has not ended runs to the as-of day."""
    until = today if end is None else end
    if start is not None and until is not None and until > start:
        last_day = "" if end is None else day_text(end - 1)
        yield Lane(
            Text("供給", "Supply"), "supply", [axis.span(start, until, f"{day_text(start)} – {last_day}")]
        )


def _bill_lanes(result: Result, axis: _DayAxis) -> Iterator[Lane]:
    """A lane for the bills under each edition."""
    for edition in dict.fromkeys(bill.edition for bill in result.bills):
        if len(result.terms.editions) > 1:
            label = Text(f"算定期間（{edition.id} 版）", f"Bills (edition {edition.id})")
        else:
            label = Text("算定期間", "Bills")
        bills = [bill for bill in result.bills if bill.edition is edition]
        yield Lane(label, "bills", [axis.span(*_period_of(bill), bill["month"].shown()) for bill in bills])


def _event_lanes(result: Result, events: Sequence[EventRecord], axis: _DayAxis) -> Iterator[Lane]:
    """A lane for each kind of event, in the order in which they first happen."""
    for name in dict.fromkeys(event.name for event in events):
        marks = [axis.point(event.date, is_ignored(result, event)) for event in events if event.name == name]
        yield Lane(result.terms.vocabulary.events[name].label or Text.same(name), "event", marks)


def _date_lanes(dates: Sequence[Value], axis: _DayAxis) -> Iterator[Lane]:
    """A lane for each day that the terms set for the contract."""
    return (Lane(value.label, "date", [axis.point(int(value.raw))]) for value in dates)


def _period_of(bill: Figures) -> tuple[int, int]:
    """A bill's first day, and the day after its last."""
    return int(bill["first_day"].raw), int(bill["last_day"].raw) + 1


def _supply_start(result: Result) -> int | None:
    """The first day of supply as the terms give it, or else the day of the event that starts the contract."""
    start = _contract_day(result, START_DAY)
    starting_days = result.computation.tables.states.starts.date
    if start is None and len(starting_days):
        return int(starting_days[0])
    return start


def _contract_day(result: Result, name: str) -> int | None:
    """The day that a figure of the contract gives, if the terms have that figure and it applies."""
    value = result.figure(name) if name in result.contract.edition.figures else None
    return int(value.raw) if value else None
