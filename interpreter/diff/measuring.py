"""Runs both editions on the same contracts, and then each cause alone, to find the impact."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np
from attrs import evolve

from ..engine.warnings.doubts import refuse_any
from ..language.grains import BILL, CONTRACT, TOTAL
from ..language.model import Terms
from ..search.outcomes import Outcome, compared_names, shared_rows
from ..tables.table_read import TableRead
from ..timeline.sources import tables_read_for
from ..values.cells import Array, choose, spread
from ..values.exact_groups import summed
from ..values.problems import Problem
from .cases import Case, Cases
from .causes import Cause
from .differences import ChangedRows, Differences
from .edition_pair import EditionPair
from .impact import Impact, Refused, Warned
from .warned import refuse_for, warnings_under


def measure(edition_pair: EditionPair, cases: Cases, strict: bool = False) -> Impact:
    """Only what changed is kept of each case, so a large table may come in many.

    With `strict`, a warning about a contract refuses it, and any other raises YakkanError.
    """
    contracts = bills = 0
    old_total = new_total = Fraction(0)
    changed, refused = list[ChangedRows](), list[Refused]()
    warned, claimed, known = list[Warned](), set[Problem](), len(cases.warnings)
    tables = dict[TableRead, None]()
    for case in cases.each:
        # What was doubted while one contract alone was read is about that contract.
        alone = isinstance(case, Refused) or len(case.names) == 1
        of_files, known = cases.warnings[known:] if alone else (), len(cases.warnings)
        claimed.update(of_files)
        if isinstance(case, Refused):
            refused.append(case)
            continue
        case_impact = _CaseImpact(edition_pair, case, of_files, strict)
        contracts, bills = contracts + case_impact.contracts, bills + case_impact.bills
        old_total, new_total = old_total + case_impact.old_total, new_total + case_impact.new_total
        changed += case_impact.attributed()
        refused += case_impact.refused
        warned += case_impact.warned
        tables |= dict.fromkeys(tables_read_for(case.facts.inputs))
    general = [Warned(None, each) for each in cases.warnings if each not in claimed]
    warned = sorted(dict.fromkeys([*general, *warned]), key=lambda each: each.contract is not None)
    if strict:
        refuse_any(each.warning for each in warned)
    totals = Differences([each for each in changed if each.name == TOTAL])
    others = Differences([each for each in changed if each.name != TOTAL])
    return Impact(
        edition_pair.causes,
        contracts,
        bills,
        old_total,
        new_total,
        totals,
        others,
        refused,
        cases.unread_columns,
        warned,
        tuple(dict.fromkeys([*cases.tables_read, *tables])),
    )


class _CaseImpact:
    """What a revision does to one case.

    It keeps no computation, since each holds every figure of every bill.
    """

    def __init__(
        self, edition_pair: EditionPair, case: Case, of_files: Sequence[Problem], strict: bool
    ) -> None:
        self._edition_pair, self._case = edition_pair, case
        old, new = self._outcome(edition_pair.old), self._outcome(edition_pair.new)
        self.warned = self._warned(old, new, of_files, strict)
        rows = {grain: shared_rows(grain, (old, new)) for grain in (CONTRACT, BILL)}
        self.contracts, self.bills = len(rows[CONTRACT][0]), len(rows[BILL][0])
        self.old_total, self.new_total = (
            summed(each.lined(BILL, TOTAL, rows[BILL][0]).amounts, self.bills) for each in (old, new)
        )
        self.refused = list(self._refusals(old, new))
        self._changed = [
            (grain, *found)
            for grain, name in _watched(old, new)
            if (found := self._changed_rows(grain, name, old, new, *rows[grain]))
        ]

    def attributed(self) -> list[ChangedRows]:
        blocks = [block for _, _, block in self._changed]
        for cause, terms in self._edition_pair.alone.items() if blocks else ():
            if terms is self._edition_pair.new:
                return [evolve(each, alone={cause: (np.ones(len(each), bool), each.new)}) for each in blocks]
            blocks = list(self._with_cause(blocks, cause, self._outcome(terms)))
        return blocks

    def _with_cause(self, blocks: list[ChangedRows], cause: Cause, alone: Outcome) -> Iterator[ChangedRows]:
        for (grain, keys, _), block in zip(self._changed, blocks, strict=True):
            figure = alone.lined(grain, block.name, keys)
            # Where a change cannot be computed alone, all of its effect counts as interaction.
            moved = block.old.differs(figure) & ~alone.refused.take(block.owners)
            yield evolve(block, alone={**block.alone, cause: (moved, figure)}) if moved.any() else block

    def _outcome(self, terms: Terms) -> Outcome:
        return Outcome(terms, self._case.facts, self._case.readings)

    def _warned(self, old: Outcome, new: Outcome, of_files: Sequence[Problem], strict: bool) -> list[Warned]:
        """With `strict`, it refuses the contracts that are warned of, and gives only the other warnings."""
        case, found = self._case, list(warnings_under(old, new))
        found[:0] = (pair for pair in case.warnings if not (old.refused[pair[0]] or new.refused[pair[0]]))
        if len(case.names) == 1 and not (old.refused[0] or new.refused[0]):
            found = [(0, each) for each in (*of_files, *(problem for _, problem in found))]
        own = sorted(((at, each) for at, each in found if at is not None), key=lambda pair: pair[0])
        general = [Warned(None, each) for at, each in found if at is None]
        if strict:
            refuse_for(own, old, new)
            return general
        return [*general, *(Warned(case.names[at], case.located(each)) for at, each in own)]

    def _refusals(self, old: Outcome, new: Outcome) -> Iterator[Refused]:
        for contract in np.flatnonzero(old.refused | new.refused).tolist():
            problems = (
                each and self._case.located(each) for each in (old.problem(contract), new.problem(contract))
            )
            yield Refused(self._case.names[contract], *problems)

    def _changed_rows(
        self, grain: str, name: str, old: Outcome, new: Outcome, keys: Array, owners: Array
    ) -> tuple[Array, ChangedRows] | None:
        differs = old.lined(grain, name, keys).differs(new.lined(grain, name, keys))
        if not differs.any():
            return None
        keys, owners = keys[differs], owners[differs]
        label = (new if name in new.columns[grain] else old).edition.label_of(name)
        months = _months(old, new, keys) if grain == BILL else None
        before, after = old.lined(grain, name, keys), new.lined(grain, name, keys)
        return keys, ChangedRows(name, label, self._case.names, owners, months, before, after, {})


def _watched(old: Outcome, new: Outcome) -> Iterator[tuple[str, str]]:
    """Every figure but the amounts that a bill's total is made from."""
    in_total = old.edition.figures_behind(TOTAL) | new.edition.figures_behind(TOTAL)
    for grain in (CONTRACT, BILL):
        for name in compared_names(grain, new, old):
            figure = new.edition.figures.get(name) or old.edition.figures.get(name)
            if not (figure and grain == BILL and name in in_total and figure.type.kind == "number"):
                yield grain, name


def _months(old: Outcome, new: Outcome, keys: Array) -> Array:
    before, after = old.lined(BILL, "month", keys), new.lined(BILL, "month", keys)
    return spread(choose(after.known, after.values, before.values), len(keys))
