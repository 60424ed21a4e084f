"""Reading days, a start and an end, folded into bills."""

from collections.abc import Iterator, Mapping

import numpy as np
from attrs import fields, frozen

from ..language.vocabulary import READING_ROLES, Vocabulary
from ..values.cells import Array, Cells, choose, either, firsts_of, settled, some, take, uniform
from ..values.dates import LAST_DAY, dated_key, day_text, month_of
from ..values.problems import Place, Problem
from ..values.text import Text
from .events import names_with_role, stacked
from .facts import ContractFaults, EventTable

NEVER = LAST_DAY + 2
"""The start of a contract that has not started, and the end of one that has no end."""
_UNOPENED = Text(
    "{day} で終わる検針期間の、始まりの検針日がありません。",
    "The reading period that closes on {day} has no reading day to open it.",
)


@frozen(eq=False)
class Bills:
    """The table of bills, by contract and date. Each `until` is the day after a last day."""

    contract: Array
    first: Array
    until: Array
    period_first: Array
    period_until: Array
    month: Array
    opening: Array
    closing: Array
    """The two reading days, as positions in `ReadingDays.events`."""

    def __len__(self) -> int:
        return len(self.contract)


NO_BILLS = Bills(*(np.zeros(0, np.int64) for _ in fields(Bills)))


def add_the_opening_day(vocabulary: Vocabulary) -> Text:
    """The cure for a reading whose period nothing opens."""
    marker = names_with_role(vocabulary, READING_ROLES[0])
    return Text.of(
        "その前の検針日を {marker} として加えてください。", "Add the {marker} before it.", marker=marker
    )


class ReadingDays:
    """The events that open or close a reading period, in one table."""

    def __init__(self, events: Mapping[str, EventTable], vocabulary: Vocabulary, file: str) -> None:
        self._file = file
        self._marker = names_with_role(vocabulary, READING_ROLES[0])
        self._add_opening = add_the_opening_day(vocabulary)
        names = vocabulary.with_role(*READING_ROLES)
        declared = (vocabulary.events[name].fields.get("month") for name in names)
        self._month = next((field for field in declared if field and field.type.kind == "month"), None)
        self.events = stacked([events[name] for name in names], {"month": self._month} if self._month else {})
        ends = np.cumsum([0, *(len(events[name]) for name in names)]).tolist()
        self.spans = {name: slice(*ends[position : position + 2]) for position, name in enumerate(names)}
        """Where each kind of event lies in `events`. Those that close a bill come last."""
        self._first_closing = sum(len(events[name]) for name in vocabulary.with_role(READING_ROLES[0]))

    def fold(
        self, turns: Array, start: Array, end: Array, as_of: Array, month: int | None = None
    ) -> tuple[Bills, list[ContractFaults], ContractFaults]:
        """`turns` is the day on which each reading turns the period; the rest are by contract.

        With a month, a period that lacks one of its reading days is a fault only if it would be that month's.
        Those of other months that lack their opening day come last.
        """
        keys = dated_key(self.events.contract, turns)
        order = np.argsort(keys, kind="stable")
        repeated = np.flatnonzero(~firsts_of(keys.take(order))) - 1
        doubled = order[repeated + 1][order[repeated] >= self._first_closing]
        if len(repeated):  # Of two on one day the later stays, which is the one that closes.
            order = np.delete(order, repeated)
        owner, day, closes = self.events.contract.take(order), turns.take(order), order >= self._first_closing
        is_first, starts = firsts_of(owner), start.take(owner)
        ends = take(uniform(end), owner)
        ended = take(settled(end <= as_of), owner)
        later = np.flatnonzero(~is_first)
        opened, closed = day.take(later - 1), day.take(later)
        first, until = np.maximum(opened, starts.take(later)), np.minimum(closed, take(ends, later))
        at_the_end, after_the_end = (
            (ended & (ends <= day), ended & (ends < day)) if some(ended) else (False, False)
        )
        billed = (first < until) & either(closes, at_the_end).take(later)
        kept = None if billed.all() else np.flatnonzero(billed)
        rows: Array = take(later, kept)
        closing = order.take(rows)
        bills = Bills(
            contract=owner.take(rows),
            first=take(first, kept),
            until=take(until, kept),
            period_first=take(opened, kept),
            period_until=take(closed, kept),
            month=self.months(closing),
            opening=order.take(rows - 1),
            closing=closing,
        )
        supplied = starts < ends
        unstarted = order[closes & (starts == NEVER)]
        unopened = order[is_first & supplied & (starts < day) & either(closes, after_the_end)]
        unclosed = order[np.roll(is_first, -1) & supplied & ended & ~at_the_end] if some(ended) else order[:0]
        elsewhere = unopened[:0]
        if month is not None:
            own = self.months(unopened) == month
            unopened, elsewhere = unopened[own], unopened[~own]
            ends_by_then = month_of(end.take(self.events.contract.take(unclosed))) <= month
            unclosed = unclosed[(self.months(unclosed) + 1 == month) & ends_by_then]
        faults = list(self._faults(doubled, unstarted, unopened, unclosed, end))
        return bills, faults, self._faults_at(elsewhere, end, _UNOPENED, self._add_opening)

    def months(self, closing: Array) -> Array:
        """Of the bills that these events close, or would."""
        months: Cells = month_of(self.events.date.take(closing))
        if self._month:
            given = self.events.column(self._month)
            months = choose(take(given.given, closing), take(given.values, closing), months)
        return np.broadcast_to(months, closing.shape)

    def _faults(
        self, doubled: Array, unstarted: Array, unopened: Array, unclosed: Array, end: Array
    ) -> Iterator[ContractFaults]:
        marker = self._marker

        yield self._faults_at(
            doubled,
            end,
            Text("{day} の検針が2つあります。", "The meter is read twice on {day}."),
            Text("1つにしてください。", "Keep one."),
        )
        yield self._faults_at(
            unstarted,
            end,
            Text(
                "{day} に検針がありますが、供給が始まっていません。",
                "The meter is read on {day}, but supply never starts.",
            ),
            Text("供給開始の出来事を加えてください。", "Add the event that starts the contract."),
        )
        yield self._faults_at(unopened, end, _UNOPENED, self._add_opening)
        yield self._faults_at(
            unclosed,
            end,
            Text(
                "契約は {end} に終了しますが、その日以降の検針日がありません。",
                "The contract ends on {end}, but no reading day is on or after that.",
            ),
            Text.of(
                "最後の請求を日割りするため、次の検針日を {marker} として加えてください。",
                "Add the next {marker}; the last bill is prorated by it.",
                marker=marker,
            ),
        )

    def _faults_at(self, rows: Array, end: Array, cause: Text, cure: Text) -> ContractFaults:
        def describe(position: int) -> Problem:
            row = rows[position]
            days = {
                "day": day_text(self.events.date[row]),
                "end": day_text(end[self.events.contract[row]]),
            }
            place = Place(self._file, int(self.events.line[row]))
            return Problem(place, Text(cause.ja.format(**days), cause.en.format(**days)), cure)

        return ContractFaults(self.events.contract.take(rows), describe)
