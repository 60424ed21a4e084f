"""The law that one more kWh never lowers a total.

It sweeps whole columns, since timelines drawn at random would miss a fall of one yen at one usage.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ...language import laws
from ...language.grains import TOTAL
from ...language.model import Terms
from ...language.vocabulary import Field
from ...search.candidates import Candidate, thinned
from ...search.edges import EdgeValues, is_allowed
from ...search.inputs import SearchInputs
from ...search.moves import bills_of, last_totals
from ...search.outcomes import Outcome
from ...search.pool import Pool
from ...search.settings import Setting
from ...search.trials import Trial
from ...timeline.facts import Facts, FieldColumn, tabulate
from ...timeline.sources import Fixed, Series
from ...values.cells import Array, spread
from ...values.dates import HALF_HOURS, dated_key
from ...values.exact import Exact
from ...values.problems import NOWHERE
from ...values.text import Text
from ..phrases import amount, quantity
from .breaches import Breach, Side
from .gaps import Gaps, gaps_in
from .months import SWEPT_LINE, Months

MOST_SWEPT, _MOST_IN_LARGE_CONTRACTS = 1500, 12_000
"""Every whole usage up to the first is tried, and for a few plain months up to the second."""
_TIMELINES_SWEPT, _LARGE_SWEPT, _HALF_HOURLY_SWEPT, _LENGTHS_SWEPT, _FALLS_KEPT = 40, 10, 2, 8, 3
_HALF_HOURLY_BILLS = 6000
"""The most bills by the half hour in the sweep at the edges."""
_STRIDE = 607
"""A prime, by which each further kWh goes to a half hour far from the last."""
_SideAt = Callable[[int, int], tuple[Candidate, Setting]]
"""The maker of one timeline of a sweep, from its position and a usage."""


class _Fall(NamedTuple):
    """A usage from which one more lowers the total."""

    timeline: int
    usage: int
    totals: tuple[Fraction, Fraction]


class UsageLaw:
    """The test of a pool's timelines at every usage, and of every season and length of bill at the edges."""

    def __init__(self, pool: Pool, months: Months, edges: EdgeValues, gaps: Gaps) -> None:
        self._terms, self._months, self._edges, self._gaps = pool.terms, months, edges, gaps
        self._setting = _with_small_deductions(pool, months.plain[0]) if months.plain else pool.setting
        self.tried = 0

    def breaches(self) -> Iterator[Breach]:
        """The first few breaches, each at another usage."""
        found: dict[Text, Breach] = {}
        for breach in chain(self._by_half_hours(), self._by_readings()):
            if len(found) < _FALLS_KEPT:
                found.setdefault(breach.sides[0].caption, breach)
        return iter(found.values())

    def _by_readings(self) -> Iterator[Breach]:
        months, field = self._months, self._months.usage
        if field is None:
            return
        if months.half_hourly_usage:  # Each bill is costly, and most likely it is the half hours that count.
            yield from self._sweep_readings(months.plain[:_HALF_HOURLY_SWEPT], range(MOST_SWEPT + 1), field)
            return
        others = thinned(months.with_readings, _TIMELINES_SWEPT)
        timelines = [*months.plain[:_TIMELINES_SWEPT], *others, *months.of_every_length(months.plain[0])]
        yield from self._sweep_readings(timelines, range(MOST_SWEPT + 1), field)
        yield from self._sweep_readings(self._seasons_and_lengths(), self._at_edges(field), field)
        large = thinned(months.plain, _LARGE_SWEPT)
        yield from self._sweep_readings(large, range(MOST_SWEPT, _MOST_IN_LARGE_CONTRACTS + 1), field)

    def _by_half_hours(self) -> Iterator[Breach]:
        if not (field := self._months.half_hourly_usage) or not self._months.plain:
            return
        yield from self._sweep_half_hours(
            self._months.plain[:_HALF_HOURLY_SWEPT], range(MOST_SWEPT + 1), field
        )
        usages, varied = self._at_edges(field), self._seasons_and_lengths()
        every = len(varied) * len(usages) // _HALF_HOURLY_BILLS + 1
        yield from self._sweep_half_hours(
            [*self._months.plain[:_TIMELINES_SWEPT], *varied[::every]], usages, field
        )

    def _seasons_and_lengths(self) -> list[Candidate]:
        months = self._months
        seasons = (
            each for plain in months.plain[:_TIMELINES_SWEPT] for each in months.in_every_season(plain)
        )
        spread_of_plain = thinned(months.plain, _LENGTHS_SWEPT)
        return [*seasons, *(each for plain in spread_of_plain for each in months.of_every_length(plain))]

    def _at_edges(self, field: Field) -> list[int]:
        """The whole usages on and beside each that a rule names, and each sum of two, ascending."""
        stated = {0, *map(int, self._edges.stated_in(field.type.unit))}
        edges = stated.union(map(sum, combinations(sorted(stated)[:5], 2)))
        return sorted({edge + step for edge in edges for step in (-1, 0, 1) if edge + step >= 0})

    def _sweep_readings(
        self, timelines: Sequence[Candidate], wanted: Sequence[int], field: Field
    ) -> Iterator[Breach]:
        """Sweeps the usage of each timeline's last reading."""
        months, reading = self._months, self._months.plain[0].events[-1].name
        usages = np.array(wanted, np.int64)
        usages = usages[spread(field.allows(Exact(usages)), len(usages), bool)]
        read = (
            each
            for each in dict.fromkeys(timelines)
            if (last := months.last_reading(each)) and last.name == reading
        )
        timelines = [months.with_usage(each, Fraction(0)) for each in read]
        if not timelines or not len(usages):
            return
        facts = _repeated(timelines, len(usages), self._terms, self._setting)
        table = facts.events[reading]
        column, is_swept = table.fields[field.name], table.line == SWEPT_LINE
        swept = Exact(usages.take(table.contract % len(usages))).where(is_swept, column.values)
        table = evolve(table, fields={**table.fields, field.name: FieldColumn(swept, column.given)})

        def side_at(timeline: int, usage: int) -> tuple[Candidate, Setting]:
            return months.with_usage(timelines[timeline], Fraction(usage)), self._setting

        yield from self._falls_in(
            evolve(facts, events={**facts.events, reading: table}), usages, field, side_at
        )

    def _sweep_half_hours(
        self, plain: Sequence[Candidate], wanted: Sequence[int], field: Field
    ) -> Iterator[Breach]:
        """Sweeps the usage of plain months where it is half-hourly. Each contract gets its own series."""
        usages = np.array(wanted, np.int64)
        supplied = [np.arange(month.events[1].date, month.events[2].date) for month in plain]
        facts = _repeated(plain, len(usages), self._terms, self._setting)
        contracts = np.arange(facts.contracts).reshape(len(plain), len(usages), 1)
        keys = [dated_key(of_month, days).ravel() for of_month, days in zip(contracts, supplied, strict=True)]
        values = Exact(np.concatenate([_laid_over(usages, len(days)).ravel() for days in supplied]))
        series = Series(NOWHERE, np.concatenate(keys), values, False, np.ones(facts.contracts, bool))

        def side_at(timeline: int, usage: int) -> tuple[Candidate, Setting]:
            days, inputs = supplied[timeline], self._setting.inputs
            alone = Series(NOWHERE, days, Exact(_laid_over(np.array([usage]), len(days)).ravel()), False)
            sources, entries = {**inputs.sources, field.name: alone}, {**inputs.entries, field.name: alone}
            return plain[timeline], Setting(SearchInputs(sources, entries, inputs.made_up))

        yield from self._falls_in(
            evolve(facts, inputs={**facts.inputs, field.name: series}), usages, field, side_at
        )

    def _falls_in(self, facts: Facts, usages: Array, field: Field, side_at: _SideAt) -> Iterator[Breach]:
        """The first few falls in a sweep, in which each timeline is one contract for each usage."""
        self.tried += facts.contracts
        outcome = Outcome(self._terms, facts)
        for places, contract in gaps_in(outcome):
            timeline, position = divmod(contract, len(usages))
            self._gaps.add(places, *side_at(timeline, usages.item(position)))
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
            _, bills = bills_of(
                outcome, np.array([fall.timeline * len(usages) + np.searchsorted(usages, fall.usage)])
            )
            yield Breach(
                laws.FALLS_WITH_USAGE, sides[0].candidate.names, what, sides, TOTAL, bills.item(0) - 1
            )


def _with_small_deductions(pool: Pool, plain: Candidate) -> Setting:
    """The pool's setting, with a tenth of each input that lowers a total, such as a subsidy.

    A made-up subsidy may be above the made-up price, and the fall would then be no fault of the terms.
    """

    def total_under(inputs: SearchInputs) -> Fraction | None:
        totals, has_total = last_totals(Trial(pool.terms, [plain], Setting(inputs)).outcome)
        return totals.at(0) if has_total[0] else None

    inputs = pool.setting.inputs
    total = total_under(inputs)
    for name, source in pool.setting.inputs.sources.items():
        declared = pool.terms.vocabulary.inputs[name]
        assert isinstance(source, Fixed)
        if is_allowed(tenth := source.value.at(0) / 10, declared.field):
            raised = total_under(smaller := inputs.with_value(declared, tenth))
            if raised is not None and total is not None and raised > total:
                inputs, total = smaller, raised
    return Setting(inputs)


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


def _first_falls(outcome: Outcome, usages: Array) -> Iterator[_Fall]:
    """The first fall of each timeline, up to a few that are at different usages."""
    totals, has_total = last_totals(outcome)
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
