"""Runs both editions on the same contracts, and then each cause alone, to find the impact."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...language.grains import BILL, CONTRACT, TOTAL
from ...values.cells import Array, choose, spread
from ...values.dates import month_text
from ...values.exact import ZERO
from ...values.exact_groups import group_sum
from ...values.types import Scalar, Type
from .bench import Bench
from .cases import Case
from .causes import Cause
from .impact import Difference, Impact, Refused
from .outcomes import Lined, Outcome, compared_names, shared_rows


def measure(bench: Bench, cases: Iterable[Case | Refused]) -> Impact:
    impact = Impact(bench.causes)
    for case in cases:
        if isinstance(case, Refused):
            impact.refused.append(case)
        else:
            _Trial(bench, case).add_to(impact)
    return impact


class _Trial:
    def __init__(self, bench: Bench, case: Case) -> None:
        self._bench, self._case = bench, case
        self._old, self._new = (Outcome(terms, case.facts, case.readings) for terms in (bench.old, bench.new))
        self._rows = {grain: shared_rows(grain, (self._old, self._new)) for grain in (CONTRACT, BILL)}

    def add_to(self, impact: Impact) -> None:
        old, new, keys = self._old, self._new, self._rows[BILL][0]
        for contract in np.flatnonzero(old.refused | new.refused).tolist():
            impact.refused.append(
                Refused(self._case.names[contract], old.problem(contract), new.problem(contract))
            )
        impact.contracts += len(self._rows[CONTRACT][0])
        impact.bills += len(keys)
        impact.old_total += _summed(old.lined(BILL, TOTAL, keys))
        impact.new_total += _summed(new.lined(BILL, TOTAL, keys))
        impact.changed += self._differences(BILL, TOTAL)
        in_total = {TOTAL} | old.edition.figures_behind(TOTAL) | new.edition.figures_behind(TOTAL)
        for grain in (CONTRACT, BILL):
            for name in compared_names(grain, new, old):
                figure = new.edition.figures.get(name) or old.edition.figures.get(name)
                if not (figure and grain == BILL and name in in_total and figure.type.kind == "number"):
                    impact.others += self._differences(grain, name)

    @cached_property
    def _alone(self) -> Mapping[Cause, Outcome]:
        bench, case = self._bench, self._case
        return {
            cause: self._new if terms is bench.new else Outcome(terms, case.facts, case.readings)
            for cause, terms in bench.alone.items()
        }

    def _differences(self, grain: str, name: str) -> Iterator[Difference]:
        keys, owners = self._rows[grain]
        changed = self._old.lined(grain, name, keys).differs(self._new.lined(grain, name, keys))
        if not changed.any():
            return
        keys, owners = keys[changed], owners[changed]
        old, new = (each.lined(grain, name, keys) for each in (self._old, self._new))
        before, after = old.scalars(), new.scalars()
        types = old.type, new.type
        parts: list[dict[Cause, Fraction | None]] = [{} for _ in before]
        for cause, outcome in self._alone.items():
            alone = outcome.lined(grain, name, keys)
            # Where a change cannot be computed alone, all of its effect counts as interaction.
            rows = np.flatnonzero(old.differs(alone) & ~outcome.refused.take(owners))
            for row, value in zip(rows.tolist(), alone.scalars(rows), strict=True):
                parts[row][cause] = _subtracted(before[row], value, (old.type, alone.type))
        label = (self._new if name in self._new.columns[grain] else self._old).edition.label_of(name)
        months = self._months(keys) if grain == BILL else [None] * len(keys)
        for owner, month, one, other, own in zip(owners.tolist(), months, before, after, parts, strict=True):
            amount = _subtracted(one, other, types)
            yield Difference(self._case.names[owner], month, name, label, types, one, other, amount, own)

    def _months(self, keys: Array) -> list[str | None]:
        old, new = (each.lined(BILL, "month", keys) for each in (self._old, self._new))
        months = choose(new.known, new.column.values, old.column.values)
        return list(map(month_text, spread(months, len(keys)).tolist()))


def _summed(totals: Lined) -> Fraction:
    if not (size := len(totals.known)):
        return Fraction(0)
    return group_sum(totals.column.values.where(totals.known, ZERO), np.array([0]), np.array([size])).at(0)


def _subtracted(old: Scalar | None, new: Scalar | None, types: tuple[Type, Type]) -> Fraction | None:
    """An amount that only one edition has counts in full. A date that only one has cannot be subtracted."""
    if old is None or new is None:
        if types[old is None].kind != "number":
            return None
        return Fraction(new or 0) - Fraction(old or 0)
    if types[0] != types[1] or isinstance(old, bool | str) or isinstance(new, str):
        return None
    return Fraction(new - old)
