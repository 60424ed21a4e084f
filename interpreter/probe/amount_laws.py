"""The laws about amounts: a total never falls with usage, and with a change it lies between its two sides.

Both sweep whole columns. Timelines drawn at random would miss a fall of one yen at one usage.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import permutations
from random import Random
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ..language import laws
from ..language.grains import BILL, HALF_HOUR, TOTAL
from ..language.model import Terms
from ..language.syntax import expressions as e
from ..language.vocabulary import Field
from ..search.candidates import Candidate
from ..search.edges import EdgeValues, is_allowed
from ..search.inputs import SearchInputs
from ..search.moves import bills_of
from ..search.outcomes import Outcome
from ..search.pool import Pool
from ..search.random_steps import with_profile
from ..search.settings import Setting
from ..search.trials import Trial
from ..timeline.facts import EventRecord, Facts, FieldColumn, tabulate
from ..timeline.sources import Series
from ..values.cells import Array, spread
from ..values.dates import HALF_HOURS, dated_key, day_text
from ..values.exact import ZERO, Exact
from ..values.problems import NOWHERE
from ..values.text import Text
from ..values.types import Scalar
from ..values.units import KWH, ONE, YEN
from .breaches import Breach, Side
from .event_laws import Gaps
from .phrases import amount, name_of, quantity

MOST_SWEPT, SHORTEST_BILL, LONGEST_BILL = 1500, 1, 40
"""Every whole usage up to the first is tried, and beyond it those at an edge; and bills of so many days."""
_TIMELINES_SWEPT, _HALF_HOURLY_SWEPT, _PAIRS_OF_PROFILES, _FALLS_KEPT = 40, 2, 60, 3
_SWEPT_LINE = 1
"""The line by which the reading whose usage is swept is told from the others."""
_YEN_A_ROUNDED_KWH = 25
_STRIDE = 607
"""A prime, by which each further kWh goes to a half hour far from the last."""


_Profiles = tuple[Mapping[str, Scalar], Mapping[str, Scalar]]
"""The attributes of a contract before a change, and after it."""
_SideAt = Callable[[int, int], tuple[Candidate, Setting]]
"""The maker of one timeline of a sweep, from its position and a usage."""


class _Fall(NamedTuple):
    """A usage from which one more lowers the total."""

    timeline: int
    usage: int
    totals: tuple[Fraction, Fraction]


class AmountLaws:
    """The test of the laws about amounts, on sweeps of a pool's plain months and parents."""

    def __init__(self, pool: Pool, edges: EdgeValues, gaps: Gaps) -> None:
        self._pool, self._terms, self._setting = pool, pool.terms, pool.setting
        self._edges, self._gaps = edges, gaps
        self._roles = {name: event.role for name, event in pool.terms.vocabulary.events.items()}
        billed = [parent.candidate for parent in pool.parents if self._last_reading(parent.candidate)]
        self._billed = sorted(billed, key=lambda candidate: candidate.size)
        self._plain = [candidate for candidate in self._billed if not candidate.steps]
        self.margin = rounding_margin(pool.terms)
        self.tried = 0

    def falls(self) -> Iterator[Breach]:
        """The breaches in which one more kWh lowers a total."""
        if not self._plain:
            return
        lengths = [each for plain in self._plain[:1] for each in self._of_every_length(plain)]
        spread_of_parents = self._billed[:: len(self._billed) // _TIMELINES_SWEPT + 1]
        timelines = list(dict.fromkeys([*self._plain[:_TIMELINES_SWEPT], *spread_of_parents, *lengths]))
        if series := self._half_hourly_usage():
            yield from self._falls_by_half_hours(series)
            timelines = timelines[:_HALF_HOURLY_SWEPT]
        if field := self._usage_field():
            yield from self._falls_by_readings(timelines, field)

    def sides(self) -> Iterator[Breach]:
        """The breaches in which a change in mid-period gives a total beyond those of both contracts."""
        cases = list(self._changes())
        if not cases:
            return
        self.tried += len(cases)
        trials = [Trial(self._terms, side, self._setting, in_order=True) for side in zip(*cases, strict=True)]
        self._gaps.note(trials[0])
        (changed, has_changed), (old, has_old), (new, has_new) = (
            _last_totals(each.outcome) for each in trials
        )
        margin = Exact.constant(self.margin)
        above = changed - old.extreme(new, largest=True) - margin
        below = old.extreme(new, largest=False) - changed - margin
        is_outside = ((above.num > 0) | (below.num > 0)) & has_changed & has_old & has_new
        reported: list[set[str]] = []
        for position in np.flatnonzero(is_outside).tolist():
            change = next(
                each for each in cases[position][0].events if self._roles[each.name] == "changes the contract"
            )
            if not any(causes <= change.fields.keys() for causes in reported):
                reported.append(set(change.fields))
                totals = [column.at(position) for column in (changed, old, new)]
                yield self._outside(cases[position], change, totals)

    def _outside(self, case: Sequence[Candidate], change: EventRecord, totals: Sequence[Fraction]) -> Breach:
        what = Text.of(
            "{day} に{names}を変更すると請求額は {changed} で、変更前の契約の {old} と"
            "変更後の契約の {new} の間にありません。",
            "With a change of {names} on {day} the total is {changed}, beyond both "
            "the old contract's {old} and the new one's {new}.",
            day=day_text(change.date),
            names=Text.joined(name_of(name, self._terms) for name in change.fields),
            changed=amount(totals[0]),
            old=amount(totals[1]),
            new=amount(totals[2]),
        )
        captions = {
            "changed": Text("期間中に変更した場合", "With the change"),
            "old": Text("変更前の契約のままの場合", "The old contract throughout"),
            "new": Text("初めから変更後の契約の場合", "The new contract throughout"),
        }
        sides = (
            Side(*named, each, self._setting) for named, each in zip(captions.items(), case, strict=True)
        )
        return Breach(laws.OUTSIDE_ITS_SIDES, tuple(change.fields), what, tuple(sides), TOTAL, 0)

    def _changes(self) -> Iterator[tuple[Candidate, Candidate, Candidate]]:
        """Plain months with one change, each with the same month under the old and the new contract."""
        changing, field = self._terms.vocabulary.with_role("changes the contract"), self._usage_field()
        pairs = [pair for pair in permutations(self._pool.profiles, 2) if _changed_attributes(*pair)]
        Random(0).shuffle(pairs)
        pairs.sort(key=lambda pair: len(_changed_attributes(*pair)))
        months = {plain.events[0].date: plain for plain in reversed(self._plain)}.values()
        for old, new in self._some_of_each_kind(pairs) if changing else ():
            for plain in months:
                first, last = plain.events[0].date, plain.events[-1].date
                for varied in self._at_some_usages(plain, field):
                    before = self._starting_with(varied, old)
                    after = self._starting_with(varied, self._after_change(old, new))
                    for day in ((first + last) // 2, first + 1, last - 1):
                        change = EventRecord(changing[0], day, _changed_attributes(old, new))
                        yield Candidate((*before.events[:-1], change, before.events[-1])), before, after

    def _after_change(self, old: Mapping[str, Scalar], new: Mapping[str, Scalar]) -> dict[str, Scalar]:
        """The attributes once a change has given the new ones. The old stay, unless `either` drops them."""
        given, groups = _changed_attributes(old, new), self._terms.vocabulary.exclusive
        withdrawn = {name for group in groups if not given.keys().isdisjoint(group) for name in group}
        return {name: value for name, value in old.items() if name not in withdrawn} | given

    @staticmethod
    def _some_of_each_kind(pairs: Sequence[_Profiles]) -> list[_Profiles]:
        """A bounded number of pairs, in which each set of changed attributes comes before any comes again."""
        counts: dict[tuple[str, ...], int] = {}
        turns = []
        for pair in pairs:
            kind = tuple(_changed_attributes(*pair))
            counts[kind] = counts.get(kind, 0) + 1
            turns.append(counts[kind] * len(kind) ** 2)
        chosen = sorted(sorted(range(len(pairs)), key=turns.__getitem__)[:_PAIRS_OF_PROFILES])
        return [pairs[position] for position in chosen]

    def _at_some_usages(self, plain: Candidate, field: Field | None) -> list[Candidate]:
        if field is None or field.name not in plain.events[-1].fields:
            return [plain]
        ample = self._edges.ample(field)
        usages = (ample * Fraction(percent, 100) for percent in (50, 0, 10, 25, 100, 300))
        return [self._with_usage(plain, field, Fraction(int(usage))) for usage in usages]

    def _starting_with(self, plain: Candidate, profile: Mapping[str, Scalar]) -> Candidate:
        opening, start, reading = plain.events
        return Candidate((opening, with_profile(start, profile, self._terms.vocabulary.attributes), reading))

    def _of_every_length(self, plain: Candidate) -> Iterator[Candidate]:
        """A plain month with supply starting on each later day, and with its reading on each other day."""
        opening, start, reading = plain.events
        for days in range(SHORTEST_BILL, reading.date - start.date):
            yield Candidate((opening, evolve(start, date=reading.date - days), reading))
        for days in range(LONGEST_BILL // 2, LONGEST_BILL + 1):
            yield Candidate((opening, start, evolve(reading, date=start.date + days)))

    def _last_reading(self, candidate: Candidate) -> EventRecord | None:
        return next(
            (each for each in reversed(candidate.events) if self._roles[each.name] == "closes a bill"), None
        )

    def _usage_field(self) -> Field | None:
        """The quantity that plain months read from the meter: that in kWh, or else the first."""
        if not self._plain:
            return None
        reading = self._plain[0].events[-1]
        fields = [self._terms.vocabulary.events[reading.name].fields[name] for name in reading.fields]
        fields = [field for field in fields if field.type.unit != ONE]  # A meter's index starts again at 0.
        return min(fields, key=lambda field: field.type.unit != KWH, default=None)

    def _with_usage(self, candidate: Candidate, field: Field, usage: Fraction) -> Candidate:
        last = self._last_reading(candidate)
        assert last
        swept = evolve(last, fields={**last.fields, field.name: usage}, line=_SWEPT_LINE)
        return Candidate(tuple(swept if event is last else event for event in candidate.events))

    def _usages(self, field: Field) -> Array:
        """The whole usages to sweep, ascending."""
        at_edges = {
            int(value) + step for value in self._edges.stated_in(field.type.unit) for step in (-1, 0, 1)
        }
        usages = sorted({*range(MOST_SWEPT + 1), *at_edges})
        return np.array([usage for usage in usages if is_allowed(Fraction(usage), field)], np.int64)

    def _falls_by_readings(self, timelines: Sequence[Candidate], field: Field) -> Iterator[Breach]:
        usages, reading = self._usages(field), self._plain[0].events[-1].name
        timelines = [
            self._with_usage(each, field, Fraction(0))
            for each in timelines
            if self._is_read_by(each, reading)
        ]
        facts = _repeated(timelines, len(usages), self._terms, self._setting)
        table = facts.events[reading]
        column, is_swept = table.fields[field.name], table.line == _SWEPT_LINE
        swept = Exact(usages.take(table.contract % len(usages))).where(is_swept, column.values)
        table = evolve(table, fields={**table.fields, field.name: FieldColumn(swept, column.given)})

        def side_at(timeline: int, usage: int) -> tuple[Candidate, Setting]:
            return self._with_usage(timelines[timeline], field, Fraction(usage)), self._setting

        yield from self._falls_in(
            evolve(facts, events={**facts.events, reading: table}), usages, field, side_at
        )

    def _is_read_by(self, candidate: Candidate, event: str) -> bool:
        last = self._last_reading(candidate)
        return last is not None and last.name == event

    def _half_hourly_usage(self) -> Field | None:
        declared = (self._terms.vocabulary.inputs[name] for name in self._setting.inputs.sources)
        return next(
            (each.field for each in declared if each.grain == HALF_HOUR and each.field.type.unit == KWH), None
        )

    def _falls_by_half_hours(self, field: Field) -> Iterator[Breach]:
        """The same sweep where usage is half-hourly. Each contract gets a series of its own."""
        month = self._plain[0].events[0].date, self._plain[0].events[-1].date
        timelines = [each for each in self._plain if each.events[0].date == month[0]][:_HALF_HOURLY_SWEPT]
        days, usages = np.arange(*month), np.arange(MOST_SWEPT + 1)
        facts = _repeated(timelines, len(usages), self._terms, self._setting)
        keys = dated_key(np.repeat(np.arange(facts.contracts), len(days)), np.tile(days, facts.contracts))
        values = Exact(np.tile(_laid_over(usages, len(days)).ravel(), len(timelines)))
        series = Series(NOWHERE, keys, values, False, np.ones(facts.contracts, bool))

        def side_at(timeline: int, usage: int) -> tuple[Candidate, Setting]:
            alone = Series(NOWHERE, days, Exact(_laid_over(np.array([usage]), len(days)).ravel()), False)
            inputs = self._setting.inputs
            sources, entries = {**inputs.sources, field.name: alone}, {**inputs.entries, field.name: alone}
            return timelines[timeline], Setting(SearchInputs(sources, entries, inputs.made_up))

        yield from self._falls_in(
            evolve(facts, inputs={**facts.inputs, field.name: series}), usages, field, side_at
        )

    def _falls_in(self, facts: Facts, usages: Array, field: Field, side_at: _SideAt) -> Iterator[Breach]:
        """The first few falls in a sweep, in which each timeline is one contract for each usage."""
        self.tried += facts.contracts
        outcome = Outcome(self._terms, facts)
        for contracts in outcome.computation.verdicts.by_reason():
            if outcome.computation.verdicts.is_gap(first := contracts.item(0)):
                timeline, position = divmod(first, len(usages))
                self._gaps.add(
                    outcome.computation.verdicts.problem(first).related,
                    *side_at(timeline, usages.item(position)),
                )
        for fall in _first_falls(outcome, usages):
            less, more = (quantity(Fraction(fall.usage + step), field.type) for step in (0, 1))
            what = Text.of(
                "使用量が {less} から {more} に増えると、請求額が {before} から {after} に下がります。",
                "When the usage rises from {less} to {more}, the total falls from {before} to {after}.",
                less=less,
                more=more,
                before=amount(fall.totals[0]),
                after=amount(fall.totals[1]),
            )
            sides = (
                Side("more", more, *side_at(fall.timeline, fall.usage + 1)),
                Side("less", less, *side_at(fall.timeline, fall.usage)),
            )
            causes = dict.fromkeys(
                name for event in sides[0].candidate.events for name in (event.name, *event.fields)
            )
            _, bills = bills_of(
                outcome, np.array([fall.timeline * len(usages) + np.searchsorted(usages, fall.usage)])
            )
            yield Breach(laws.FALLS_WITH_USAGE, tuple(causes), what, sides, TOTAL, bills.item(0) - 1)


def rounding_margin(terms: Terms) -> Fraction:
    """How far roundings could put a total beyond its two sides: two steps of each, and 2 円 at the least.

    Roundings of usage count once between them, at 25 円 a kWh, since what one part gains another loses.
    """
    margins = []
    for edition in terms.editions:
        figures = [edition.figures[name] for name in (TOTAL, *edition.figures_behind(TOTAL))]
        steps = [
            node.step
            for figure in figures
            for provision in figure.provisions
            for node in e.walk(provision.statement)
            if isinstance(node, e.Rounded | e.Standing) and node.step
        ]
        yen = sum(Fraction(step.value) for step in steps if step.type.unit == YEN)
        kwh = max((Fraction(step.value) for step in steps if step.type.unit == KWH), default=0)
        margins.append(2 * (yen + kwh * _YEN_A_ROUNDED_KWH))
    return Fraction(max(2, *margins))


def _changed_attributes(old: Mapping[str, Scalar], new: Mapping[str, Scalar]) -> dict[str, Scalar]:
    return {name: value for name, value in new.items() if old.get(name) != value}


def _repeated(candidates: Sequence[Candidate], times: int, terms: Terms, setting: Setting) -> Facts:
    """The facts of each candidate so many times over, made as columns and not event by event."""
    events = {}
    for name, table in tabulate([candidate.events for candidate in candidates], terms.vocabulary).items():
        repeated = table.take(np.repeat(np.arange(len(table)), times))
        events[name] = evolve(
            repeated, contract=repeated.contract * times + np.tile(np.arange(times), len(table))
        )
    return Facts(len(candidates) * times, events, setting.inputs.sources)


def _laid_over(usages: Array, days: int) -> Array:
    """For each usage, whole kWh in the half hours of so many days. One more kWh changes just one of them."""
    count = days * HALF_HOURS
    turns = np.arange(count) * _STRIDE % count
    laid: Array = usages[:, None] // count + (turns < usages[:, None] % count)
    return laid


def _last_totals(outcome: Outcome) -> tuple[Exact, Array]:
    """The total of each contract's last bill, and a mask of the contracts that have one."""
    contracts = np.arange(len(outcome.refused))
    starts, counts = bills_of(outcome, contracts)
    has_one: Array = (counts > 0) & ~outcome.refused
    if not has_one.any():
        return ZERO, has_one
    return outcome.columns[BILL][TOTAL].values.take(np.maximum(starts + counts - 1, 0)), has_one


def _first_falls(outcome: Outcome, usages: Array) -> Iterator[_Fall]:
    """The first fall of each timeline, up to a few that are at different usages."""
    totals, has_total = _last_totals(outcome)
    lower = np.arange(len(has_total) - 1)
    is_next = np.diff(usages.take(np.arange(len(has_total)) % len(usages))) == 1
    rises = totals.take(lower + 1) - totals.take(lower)
    falls = np.flatnonzero(spread(rises.num < 0, len(lower)) & is_next & has_total[:-1] & has_total[1:])
    _, firsts = np.unique(falls // len(usages), return_index=True)
    by_usage: dict[int, int] = {}
    for contract in falls.take(firsts).tolist():
        by_usage.setdefault(usages.item(contract % len(usages)), contract)
    for usage, contract in list(by_usage.items())[:_FALLS_KEPT]:
        yield _Fall(contract // len(usages), usage, (totals.at(contract), totals.at(contract + 1)))
