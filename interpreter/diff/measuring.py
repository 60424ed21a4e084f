"""Runs both editions on the same contracts, and then each cause alone, to find the impact."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from operator import itemgetter
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ..engine.warnings.doubts import as_refusal, refuse_any
from ..engine.warnings.unread import UNREAD_CODES
from ..language.grains import BILL, CONTRACT, TOTAL
from ..language.model import Terms
from ..search.outcomes import Outcome, compared_names, shared_rows
from ..search.paired_runs import PairedRuns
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


def measure(edition_pair: EditionPair, cases: Cases, strict: bool = False) -> Impact:
    """What a revision does to the cases. Only what changed is kept of each, so a large table may be many.

    With `strict`, a warning about a contract refuses it, and any other raises YakkanError.
    """
    contracts = bills = 0
    old_total = new_total = Fraction(0)
    changed: list[ChangedRows] = []
    refused: list[Refused] = []
    warned: list[Warned] = []
    of_one_contract: set[Problem] = set()
    input_tables: dict[TableRead, None] = {}
    for case, file_warnings in _with_file_warnings(cases):
        of_one_contract.update(file_warnings)
        if isinstance(case, Refused):
            refused.append(case)
            continue
        case_impact = _CaseImpact(edition_pair, case, file_warnings, strict)
        contracts += case_impact.contracts
        bills += case_impact.bills
        old_total += case_impact.old_total
        new_total += case_impact.new_total
        changed += case_impact.changes_with_causes()
        refused += case_impact.refused
        warned += case_impact.warned
        input_tables |= dict.fromkeys(tables_read_for(case.facts.inputs))
    general = [Warned(None, each) for each in cases.warnings if each not in of_one_contract]
    warned = sorted(dict.fromkeys([*general, *warned]), key=lambda each: each.contract is not None)
    if strict:
        refuse_any(each.warning for each in warned)
    return Impact(
        edition_pair.causes,
        contracts,
        bills,
        old_total,
        new_total,
        changed=Differences([block for block in changed if block.name == TOTAL]),
        others=Differences([block for block in changed if block.name != TOTAL]),
        refused=refused,
        unread_columns=cases.unread_columns,
        warnings=warned,
        tables_read=tuple(dict.fromkeys([*cases.tables_read, *input_tables])),
    )


def measure_each(edition_pair: EditionPair, runs: PairedRuns) -> Iterator[Impact]:
    """What a revision does to each of the candidates that were run, as if it were the only contract."""
    names = [str(position) for position in range(len(runs.candidates))]
    joint = _CaseImpact(edition_pair, Case(names, runs.facts), (), strict=False)
    blocks = joint.changes_with_causes(lambda cause: edition_pair.across(cause, runs.old))
    keys, owners = shared_rows(BILL, (runs.old, runs.new))
    for position, name in enumerate(names):
        bills = keys[owners == position]
        old_total, new_total = (
            summed(side.lined(BILL, TOTAL, bills).amounts, len(bills)) for side in (runs.old, runs.new)
        )
        changed = [part for block in blocks if len(part := block.of_only(position))]
        refused = [evolve(each, contract="") for each in joint.refused if each.contract == name]
        warned = [each for each in joint.warned if each.contract is None]
        warned += [evolve(each, contract="") for each in joint.warned if each.contract == name]
        yield Impact(
            edition_pair.causes,
            0 if refused else 1,
            len(bills),
            old_total,
            new_total,
            changed=Differences([block for block in changed if block.name == TOTAL]),
            others=Differences([block for block in changed if block.name != TOTAL]),
            refused=refused,
            unread_columns=(),
            warnings=list(dict.fromkeys(warned)),
            tables_read=tables_read_for(runs.facts.inputs),
        )


def _with_file_warnings(cases: Cases) -> Iterator[tuple[Case | Refused, Sequence[Problem]]]:
    """Each case with the warnings that reading it raised, if it is one contract and so they are about it."""
    seen = len(cases.warnings)
    for case in cases.items:
        is_one_contract = isinstance(case, Refused) or len(case.names) == 1
        raised = cases.warnings[seen:] if is_one_contract else ()
        seen = len(cases.warnings)
        yield case, raised


class _ChangedFigure(NamedTuple):
    """The rows at which a figure changed, with the keys that find the same rows in another computation."""

    grain: str
    keys: Array
    rows: ChangedRows


class _CaseImpact:
    """What a revision does to one case.

    It keeps no computation, since each holds every figure of every bill.
    """

    def __init__(
        self, edition_pair: EditionPair, case: Case, file_warnings: Sequence[Problem], strict: bool
    ) -> None:
        self._edition_pair, self._case = edition_pair, case
        old, new = self._outcome(edition_pair.old), self._outcome(edition_pair.new)
        self.warned = self._settle_warnings(old, new, file_warnings, strict)
        rows = {grain: shared_rows(grain, (old, new)) for grain in (CONTRACT, BILL)}
        contract_keys, _ = rows[CONTRACT]
        bill_keys, _ = rows[BILL]
        self.contracts, self.bills = len(contract_keys), len(bill_keys)
        self.old_total = summed(old.lined(BILL, TOTAL, bill_keys).amounts, self.bills)
        self.new_total = summed(new.lined(BILL, TOTAL, bill_keys).amounts, self.bills)
        self.refused = list(self._refusals(old, new))
        self._changed = [
            changed
            for grain, name in _figures_to_compare(old, new)
            if (changed := self._changed_figure(grain, name, old, new, *rows[grain]))
        ]

    def changes_with_causes(
        self, rerun: Callable[[Cause], Outcome | None] | None = None
    ) -> list[ChangedRows]:
        """The changed figures, each with what every cause does to it when made alone.

        `rerun` gives the outcome of a cause alone, for a caller that has a quicker way than a whole run.
        """
        blocks = [changed.rows for changed in self._changed]
        if not blocks:
            return []
        for cause, terms in self._edition_pair.alone.items():
            if terms is self._edition_pair.new:  # The only cause accounts for all, with no further run.
                return [evolve(each, alone={cause: (np.ones(len(each), bool), each.new)}) for each in blocks]
            if alone := rerun(cause) if rerun else self._outcome(terms):
                blocks = list(self._with_cause(blocks, cause, alone))
            del alone  # Or two large computations would be held at once.
        return blocks

    def _with_cause(self, blocks: list[ChangedRows], cause: Cause, alone: Outcome) -> Iterator[ChangedRows]:
        for changed, block in zip(self._changed, blocks, strict=True):
            figure = alone.lined(changed.grain, block.name, changed.keys)
            # Where a change cannot be computed alone, all of its effect counts as interaction.
            moved = block.old.differs(figure) & ~alone.refused.take(block.owners)
            yield evolve(block, alone={**block.alone, cause: (moved, figure)}) if moved.any() else block

    def _outcome(self, terms: Terms) -> Outcome:
        return Outcome(terms, self._case.facts, self._case.readings)

    def _settle_warnings(
        self, old: Outcome, new: Outcome, file_warnings: Sequence[Problem], strict: bool
    ) -> list[Warned]:
        """The warnings to report. With `strict`, one about a contract refuses it in both outcomes instead."""
        case = self._case
        found = list(_warnings_under(old, new))
        accepted = ~(old.refused | new.refused)
        found[:0] = ((contract, problem) for contract, problem in case.warnings if accepted[contract])
        if len(case.names) == 1 and accepted[0]:
            found = [(0, each) for each in (*file_warnings, *(problem for _, problem in found))]
        general = [Warned(None, problem) for contract, problem in found if contract is None]
        by_contract = [(contract, problem) for contract, problem in found if contract is not None]
        by_contract.sort(key=itemgetter(0))
        if strict:
            first_of_each = {contract: as_refusal(problem) for contract, problem in reversed(by_contract)}
            old.refuse(first_of_each)
            new.refuse(first_of_each)
            return general
        return general + [
            Warned(case.names[contract], case.with_file(each)) for contract, each in by_contract
        ]

    def _refusals(self, old: Outcome, new: Outcome) -> Iterator[Refused]:
        for contract in np.flatnonzero(old.refused | new.refused).tolist():
            problems = (old.problem(contract), new.problem(contract))
            old_reason, new_reason = (self._case.with_file(each) if each else None for each in problems)
            yield Refused(self._case.names[contract], old_reason, new_reason)

    def _changed_figure(
        self, grain: str, name: str, old: Outcome, new: Outcome, keys: Array, owners: Array
    ) -> _ChangedFigure | None:
        differs = old.lined(grain, name, keys).differs(new.lined(grain, name, keys))
        if not differs.any():
            return None
        keys, owners = keys[differs], owners[differs]
        label = (new if name in new.columns[grain] else old).edition.label_of(name)
        months = _months(old, new, keys) if grain == BILL else None
        before, after = old.lined(grain, name, keys), new.lined(grain, name, keys)
        rows = ChangedRows(name, label, self._case.names, owners, months, before, after, alone={})
        return _ChangedFigure(grain, keys, rows)


def _figures_to_compare(old: Outcome, new: Outcome) -> Iterator[tuple[str, str]]:
    """The grain and name of every figure but the amounts that a bill's total is made from."""
    in_total = old.edition.figures_behind(TOTAL) | new.edition.figures_behind(TOTAL)
    for grain in (CONTRACT, BILL):
        for name in compared_names(grain, new, old):
            figure = new.edition.figures.get(name) or old.edition.figures.get(name)
            if not (figure and grain == BILL and name in in_total and figure.type.kind == "number"):
                yield grain, name


def _months(old: Outcome, new: Outcome, keys: Array) -> Array:
    """The month of each of these bills: the new edition's, unless only the old one makes the bill."""
    before, after = old.lined(BILL, "month", keys), new.lined(BILL, "month", keys)
    return spread(choose(after.known, after.values, before.values), len(keys))


def _warnings_under(old: Outcome, new: Outcome) -> Iterator[tuple[int | None, Problem]]:
    """The warnings of either edition, once each, with their contract or, if about the inputs, None.

    A fact that only one edition leaves unread gets no warning: that is the revision's doing.
    """
    accepted = ~(old.refused | new.refused)
    before, after = _keyed_warnings(old, accepted), _keyed_warnings(new, accepted)
    for key, problem in (before | after).items():
        if problem.code not in UNREAD_CODES or (key in before and key in after):
            contract, _ = key
            yield contract, problem


def _keyed_warnings(outcome: Outcome, accepted: Array) -> dict[tuple[int | None, object], Problem]:
    """An edition's warnings about the accepted contracts, by contract and by what makes two the same."""
    found: dict[tuple[int | None, object], Problem] = {}
    for doubts in outcome.computation.doubts():
        rows = np.flatnonzero(accepted.take(doubts.contracts))
        for row, problem in zip(rows.tolist(), doubts.describe(rows), strict=False):
            contract = None if doubts.shared else doubts.contracts.item(row)
            found[contract, (problem.code, problem.place, problem.cause)] = problem
    return found
