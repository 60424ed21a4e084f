"""The warnings about the contracts on which two editions are run."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..engine.warnings.doubts import as_refusal
from ..engine.warnings.unread import UNREAD
from ..search.outcomes import Outcome
from ..values.problems import Problem


def warnings_under(old: Outcome, new: Outcome) -> Iterator[tuple[int | None, Problem]]:
    """Each with its contract, or None if it is about the inputs. One that both editions give comes once.

    That only one of them has no use for a fact is the revision's doing, and no doubt about the fact.
    """
    before, after = (_found(each, (old, new)) for each in (old, new))
    for key, problem in {**before, **after}.items():
        if problem.code not in UNREAD or (key in before and key in after):
            yield key[0], problem


def refuse_for(warnings: Sequence[tuple[int, Problem]], *outcomes: Outcome) -> None:
    """As `--strict` does: each contract, for its first warning."""
    first = {contract: as_refusal(problem) for contract, problem in reversed(warnings)}
    for outcome in outcomes:
        outcome.refuse(first)


def _found(outcome: Outcome, both: Sequence[Outcome]) -> dict[tuple[int | None, object], Problem]:
    accepted = ~np.logical_or.reduce([each.refused for each in both])
    found: dict[tuple[int | None, object], Problem] = {}
    for doubts in outcome.computation.doubts():
        rows = np.flatnonzero(accepted.take(doubts.contracts))
        for row, problem in zip(rows.tolist(), doubts.describe(rows), strict=False):
            owner = None if doubts.shared else doubts.contracts.item(row)
            found[owner, (problem.code, problem.place, problem.cause)] = problem
    return found
