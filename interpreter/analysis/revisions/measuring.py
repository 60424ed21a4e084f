"""Runs both editions on the same contracts, and then each cause alone, to find the impact."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...language.grains import BILL, CONTRACT, TOTAL
from ...values.cells import Array, choose, spread
from .bench import Bench
from .cases import Case, Cases
from .causes import Cause
from .differences import ChangedRows, Differences
from .impact import Impact, Refused
from .outcomes import Outcome, compared_names, shared_rows, summed


def measure(bench: Bench, cases: Cases) -> Impact:
    """Only what changed is kept of each case, so a large table may come in many."""
    contracts = bills = 0
    old_total = new_total = Fraction(0)
    changed, others, refused = list[ChangedRows](), list[ChangedRows](), list[Refused]()
    for case in cases.each:
        if isinstance(case, Refused):
            refused.append(case)
            continue
        trial = _Trial(bench, case)
        contracts, bills = contracts + trial.count(CONTRACT), bills + trial.count(BILL)
        old_total, new_total = old_total + trial.total(trial.old), new_total + trial.total(trial.new)
        changed += trial.changed(BILL, TOTAL)
        others += trial.others()
        refused += trial.refused()
    return Impact(
        bench.causes,
        contracts,
        bills,
        old_total,
        new_total,
        Differences(changed),
        Differences(others),
        refused,
        cases.unread_columns,
    )


class _Trial:
    def __init__(self, bench: Bench, case: Case) -> None:
        self._bench, self._case = bench, case
        self.old, self.new = (Outcome(terms, case.facts, case.readings) for terms in (bench.old, bench.new))
        self._rows = {grain: shared_rows(grain, (self.old, self.new)) for grain in (CONTRACT, BILL)}

    def count(self, grain: str) -> int:
        return len(self._rows[grain][0])

    def total(self, outcome: Outcome) -> Fraction:
        return summed(outcome.lined(BILL, TOTAL, self._rows[BILL][0]).amounts, self.count(BILL))

    def refused(self) -> Iterator[Refused]:
        for contract in np.flatnonzero(self.old.refused | self.new.refused).tolist():
            problems = (each.problem(contract) for each in (self.old, self.new))
            yield Refused(
                self._case.names[contract], *(each and self._case.located(each) for each in problems)
            )

    def others(self) -> Iterator[ChangedRows]:
        old, new = self.old.edition, self.new.edition
        in_total = {TOTAL} | old.figures_behind(TOTAL) | new.figures_behind(TOTAL)
        for grain in (CONTRACT, BILL):
            for name in compared_names(grain, self.new, self.old):
                figure = new.figures.get(name) or old.figures.get(name)
                if not (figure and grain == BILL and name in in_total and figure.type.kind == "number"):
                    yield from self.changed(grain, name)

    def changed(self, grain: str, name: str) -> Iterator[ChangedRows]:
        keys, owners = self._rows[grain]
        differs = self.old.lined(grain, name, keys).differs(self.new.lined(grain, name, keys))
        if not differs.any():
            return
        keys, owners = keys[differs], owners[differs]
        old, new = (each.lined(grain, name, keys) for each in (self.old, self.new))
        alone = {}
        for cause, outcome in self._alone.items():
            figure = outcome.lined(grain, name, keys)
            # Where a change cannot be computed alone, all of its effect counts as interaction.
            if (moved := old.differs(figure) & ~outcome.refused.take(owners)).any():
                alone[cause] = moved, figure
        label = (self.new if name in self.new.columns[grain] else self.old).edition.label_of(name)
        months = self._months(keys) if grain == BILL else None
        yield ChangedRows(name, label, self._case.names, owners, months, old, new, alone)

    @cached_property
    def _alone(self) -> Mapping[Cause, Outcome]:
        bench, case = self._bench, self._case
        return {
            cause: self.new if terms is bench.new else Outcome(terms, case.facts, case.readings)
            for cause, terms in bench.alone.items()
        }

    def _months(self, keys: Array) -> Array:
        old, new = (each.lined(BILL, "month", keys) for each in (self.old, self.new))
        return spread(choose(new.known, new.values, old.values), len(keys))
