"""The laws about events: idle ones move no figure, and later ones reach no closed bill."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from random import Random

import numpy as np
from attrs import evolve

from ...language import laws
from ...language.grains import BILL, TOTAL
from ...language.vocabulary import CONTRACT_ROLES
from ...search.candidates import Candidate
from ...search.moves import Moves
from ...search.pool import Pool
from ...search.trials import Trial
from ...timeline.facts import EventRecord
from ...values.cells import Array
from ...values.dates import day_text
from ...values.text import Text
from ...values.types import AMOUNT, Scalar
from ..phrases import figure_move, name_of
from .breaches import Breach, Case, Side, shrunk

_CASES_A_LAW, _CASES_WITH_HALF_HOURS = 3000, 1000
_PAID = "paid"
"""The event of a payment in the shipped modules. Any event whose figure is `as a payment` is one too."""
_CHANGE_DAYS = 3
_Caused = tuple[str, Case]
"""A case, after the name of the event or attribute in which its timelines differ."""


class EventLaws:
    """The test of the laws about events, on a pool of timelines."""

    def __init__(self, pool: Pool) -> None:
        self._pool, self._terms, self._setting = pool, pool.terms, pool.setting
        self._events = pool.terms.vocabulary.events
        self._random = Random(0)
        self.tried = 0

    def idle_events(self) -> Iterator[Breach]:
        """The breaches by a change that changes nothing, or by a payment that is made in two parts."""
        cases = self._sample(self._idle_changes) + self._sample(self._split_payments)
        for cause, case in self._smallest_breaking(cases, self._moved_by_idle_event):
            moves, name = self._moves([case]), name_of(cause, self._terms)
            if cause in self._events:
                what = Text.of(
                    "{name}を同じ日に2回に分けると、",
                    "When a {name} is made in two parts on one day, ",
                    name=name,
                )
            else:
                what = Text.of(
                    "{name}を同じ値に変更すると、",
                    "When {name} is changed to the value that it has, ",
                    name=name,
                )
            captions = Text("その出来事がある場合", "With the idle event"), Text("ない場合", "Without it")
            yield self._breach(laws.IDLE_EVENT_MATTERS, cause, what, case, captions, moves)

    def later_events(self) -> Iterator[Breach]:
        """The breaches by an event that is dated after a bill's reading day, and moves its total."""
        for cause, case in self._smallest_breaking(
            self._sample(self._with_last_event), self._moved_by_later_event
        ):
            what = Text.of(
                "検針日より後の {day} の{name}により、",
                "Because of the {name} on {day}, after the bill's reading day, ",
                name=name_of(cause, self._terms),
                day=day_text(case[0].events[-1].date),
            )
            captions = Text("後の出来事がある場合", "With the later event"), Text("ない場合", "Without it")
            yield self._breach(laws.CHANGED_BY_LATER_EVENTS, cause, what, case, captions, self._moves([case]))

    def _sample(self, cases_of: Callable[[Candidate], Iterable[_Caused]]) -> list[_Caused]:
        """The cases of every parent, and of as many other timelines as the bound allows."""
        others = self._random.sample(self._pool.accepted, len(self._pool.accepted))
        most = _CASES_WITH_HALF_HOURS if self._pool.has_half_hours else _CASES_A_LAW
        cases: list[_Caused] = []
        for candidate in (
            *(parent.candidate for parent in self._pool.parents),
            *self._pool.long_runs,
            *others,
        ):
            if len(cases) < most:
                cases += cases_of(candidate)
        return cases

    def _smallest_breaking(
        self, cases: Sequence[_Caused], breaks: Callable[[Sequence[Case]], Array]
    ) -> list[_Caused]:
        """For each cause, the smallest case that breaks the law."""
        self.tried += len(cases)
        cases = sorted(cases, key=lambda caused: caused[1][0].size)
        smallest: dict[str, Case] = {}
        for position in breaks([case for _, case in cases]).tolist() if cases else ():
            smallest.setdefault(*cases[position])
        return [(cause, shrunk(case, self._terms, breaks)) for cause, case in sorted(smallest.items())]

    def _moves(self, cases: Sequence[Case]) -> Moves:
        """The second timeline of each case, which lacks the event, beside the first."""
        with_it, without = (
            Trial(self._terms, side, self._setting, in_order=True) for side in zip(*cases, strict=True)
        )
        return Moves(without.outcome, np.arange(len(cases)), with_it.outcome)

    def _breach(
        self, law: str, cause: str, what: Text, case: Case, captions: tuple[Text, Text], moves: Moves
    ) -> Breach:
        sides = (
            Side("with", captions[0], case[0], self._setting),
            Side("without", captions[1], case[1], self._setting),
        )
        if not (figures := [move for move in moves.figures(0) if move.was or move.now]):
            count = Text("請求の数が変わります。", "the number of bills changes.")
            return Breach(law, (cause,), Text.joined([what, count], "", ""), sides, TOTAL, 0)
        moved = Text.of(
            "{what}{move}。", "{what}{move}.", what=what, move=figure_move(figures[0], self._terms)
        )
        return Breach(law, (cause,), moved, sides, figures[0].name, figures[0].bill)

    def _idle_changes(self, candidate: Candidate) -> Iterator[_Caused]:
        """The timeline with a change that gives an attribute the value that it has, on a few days."""
        changing = self._terms.vocabulary.with_role("changes the contract")
        stating = [event for event in candidate.events if self._events[event.name].role in CONTRACT_ROLES]
        last_day = self._as_of(candidate)
        if not changing or not stating or last_day <= stating[-1].date + 1:
            return
        # What the last start or change gave is surely in force, whatever it withdrew of the earlier ones.
        attributes = [name for name in stating[-1].fields if name in self._terms.vocabulary.attributes]
        for _ in range(_CHANGE_DAYS if attributes else 0):
            name, day = (
                self._random.choice(attributes),
                self._random.randrange(stating[-1].date + 1, last_day),
            )
            change = EventRecord(changing[0], day, {name: stating[-1].fields[name]})
            yield (
                name,
                (
                    Candidate(tuple(sorted((*candidate.events, change), key=lambda event: event.date))),
                    candidate,
                ),
            )

    def _split_payments(self, candidate: Candidate) -> Iterator[_Caused]:
        for position, event in enumerate(candidate.events):
            declared = self._events[event.name].fields
            amounts = [name for name in event.fields if declared[name].type == AMOUNT]
            if (
                len(amounts) == 1
                and self._is_payment(event.name)
                and (whole := Fraction(event.fields[amounts[0]])) >= 2
            ):
                first: Scalar = Fraction(self._random.randint(1, int(whole) - 1))
                parts = (
                    evolve(event, fields={**event.fields, amounts[0]: part})
                    for part in (first, whole - Fraction(first))
                )
                events = (*candidate.events[:position], *parts, *candidate.events[position + 1 :])
                yield event.name, (Candidate(events), candidate)

    def _is_payment(self, event: str) -> bool:
        figures = (figure for edition in self._terms.editions for figure in edition.figures.values())
        entries = (figure.entry for figure in figures if figure.grain == event)
        return event == _PAID or any(entry and entry.statement.side == "payment" for entry in entries)

    def _moved_by_idle_event(self, cases: Sequence[Case]) -> Array:
        has_same_as_of = [self._as_of(with_it) == self._as_of(without) for with_it, without in cases]
        return np.flatnonzero(self._moves(cases).any_in_substance & has_same_as_of)

    def _as_of(self, candidate: Candidate) -> int:
        days = (
            event.date for event in candidate.events if self._events[event.name].role != "marks a reading day"
        )
        return max(days, default=0)

    def _with_last_event(self, candidate: Candidate) -> Iterator[_Caused]:
        """The timeline up to an event that follows a reading, with that event and without it."""
        readings = [
            event.date for event in candidate.events if self._events[event.name].role == "closes a bill"
        ]
        positions: dict[str, list[int]] = {}
        for position, event in enumerate(candidate.events):
            if readings and event.date > readings[0]:
                positions.setdefault(event.name, []).append(position)
        for name, of_kind in positions.items():
            for position in dict.fromkeys((of_kind[0], of_kind[-1])):
                yield (
                    name,
                    (Candidate(candidate.events[: position + 1]), Candidate(candidate.events[:position])),
                )

    def _moved_by_later_event(self, cases: Sequence[Case]) -> Array:
        moves = self._moves(cases)
        pairs, (rows, _) = moves.pair_of[BILL], moves.rows[BILL]
        event_days = np.array([with_it.events[-1].date for with_it, _ in cases])
        was_closed = moves.before.closing_days.take(rows) < event_days.take(pairs)
        return np.unique(pairs[moves.moved_rows(BILL, TOTAL) & was_closed & moves.both_run.take(pairs)])
