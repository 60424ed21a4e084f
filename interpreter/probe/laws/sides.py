"""The law that, with one change in mid-period, a total lies between those of the old contract and the new."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import permutations
from random import Random

import numpy as np

from ...language import laws
from ...language.grains import TOTAL
from ...language.model import Terms
from ...language.syntax import expressions as e
from ...language.vocabulary import Field
from ...search.candidates import Candidate
from ...search.edges import EdgeValues
from ...search.moves import last_totals
from ...search.pool import Pool
from ...search.trials import Trial
from ...timeline.facts import EventRecord
from ...values.dates import day_text
from ...values.exact import Exact
from ...values.text import Text
from ...values.types import Scalar
from ...values.units import KWH, YEN
from ..phrases import amount, name_of
from .breaches import Breach, Side
from .gaps import Gaps
from .months import Months

_PAIRS_OF_PROFILES = 60
_YEN_A_ROUNDED_KWH = 25
_Profiles = tuple[Mapping[str, Scalar], Mapping[str, Scalar]]
"""The attributes of a contract before a change, and after it."""


class SidesLaw:
    """The test of plain months that change from one of a pool's profiles to another."""

    def __init__(self, pool: Pool, months: Months, edges: EdgeValues, gaps: Gaps) -> None:
        self._pool, self._terms, self._setting = pool, pool.terms, pool.setting
        self._months, self._edges, self._gaps = months, edges, gaps
        self._roles = {name: event.role for name, event in pool.terms.vocabulary.events.items()}
        self.margin = rounding_margin(pool.terms)
        self.tried = 0

    def breaches(self) -> Iterator[Breach]:
        """The breaches in which a change in mid-period gives a total beyond those of both contracts."""
        cases = list(self._changes())
        if not cases:
            return
        self.tried += len(cases)
        trials = [Trial(self._terms, side, self._setting, in_order=True) for side in zip(*cases, strict=True)]
        self._gaps.note(trials[0])
        (changed, has_changed), (old, has_old), (new, has_new) = (
            last_totals(each.outcome) for each in trials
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
        changing, field = self._terms.vocabulary.with_role("changes the contract"), self._months.usage
        pairs = [pair for pair in permutations(self._pool.profiles, 2) if _changed_attributes(*pair)]
        Random(0).shuffle(pairs)
        pairs.sort(key=lambda pair: len(_changed_attributes(*pair)))
        months = {plain.events[0].date: plain for plain in reversed(self._months.plain)}.values()
        for old, new in self._some_of_each_kind(pairs) if changing else ():
            for plain in months:
                first, last = plain.events[0].date, plain.events[-1].date
                for varied in self._at_some_usages(plain, field):
                    before = self._months.starting_with(varied, old)
                    after = self._months.starting_with(varied, self._after_change(old, new))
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
        return [self._months.with_usage(plain, Fraction(int(usage))) for usage in usages]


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
    """What a change must give to reach the new attributes. A flag that they lack is "no"."""
    lowered = {name: False for name, value in old.items() if value is True and name not in new}
    return {name: value for name, value in new.items() if old.get(name) != value} | lowered
