"""Finds the contracts in which a slip changes its own statement, without billing them again."""

import numpy as np

from ..engine.column import NOT_APPLICABLE, Column
from ..engine.figure_store import FigureStore
from ..engine.frames import Frame
from ..engine.rules import compute_figure, condition
from ..language.grains import BILL, DAY, HALF_HOUR
from ..language.model import Provision
from ..language.syntax import expressions as e
from ..language.syntax.statements import Cut, Refusal
from ..search.moves import contracts_with, rows_that_differ
from ..search.outcomes import Outcome
from ..values.cells import Array, Cells
from .slips import Slip


class Touching:
    """The judge of which of an outcome's contracts a slip touches. No other contract's result can move.

    The one exception is a figure that is worked out again under `as if`, which this does not look into.
    """

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome
        self._tables = outcome.computation.tables
        self._last: tuple[object, Column] | None = None
        """The true column of the statement last asked about. Its slips come one after another."""

    def contracts(self, slip: Slip) -> Array:
        """A mask of the contracts that the slip touches, or may touch where only a whole run could tell."""
        computation, grain = self._outcome.computation, grain_of(slip)
        store = next((each for each in computation.assumptions.stores if each.edition is slip.edition), None)
        if store is None or not self._tables.size(grain):
            return np.zeros(len(self._outcome.refused), bool)
        if grain == HALF_HOUR or slip.moves_segments or _is_beyond_its_value(slip):
            touched = contracts_with(self._outcome, BILL if grain == HALF_HOUR else grain, True)
        else:
            touched = contracts_with(
                self._outcome, grain, self._rows(slip, store, Frame.of(self._tables, grain))
            )
        if len(computation.terms.editions) > 1:
            has_its_bills = contracts_with(
                self._outcome, BILL, computation.assumptions.bill_edition == store.position
            )
            touched &= has_its_bills | (computation.contract_edition == store.position)
        return touched

    def _rows(self, slip: Slip, store: FigureStore, frame: Frame) -> Cells:
        if self._last is None or self._last[0] is not slip.provision:
            self._last = slip.provision, _column(slip, store, frame, is_slipped=False)
        return rows_that_differ(self._last[1], _column(slip, store, frame, is_slipped=True), frame.size)


def _column(slip: Slip, store: FigureStore, frame: Frame, is_slipped: bool) -> Column:
    """The figure that the statement gives or, for a `refuse`, whether it refuses."""
    if slip.figure:
        return compute_figure(
            store, slip.slipped_figure if is_slipped else slip.edition.figures[slip.figure], frame
        )
    refusal = slip.replacement if is_slipped else slip.provision.statement
    if not isinstance(refusal, Refusal):
        return Column(False)
    test = condition(store, Provision(refusal, slip.clause), frame)
    return Column(test.holds | (test.status > NOT_APPLICABLE))


def grain_of(slip: Slip) -> str:
    """The kind of row for which the slip's statement is worked out."""
    statement = slip.provision.statement
    return (
        statement.grain if isinstance(statement, Refusal | Cut) else slip.edition.figures[slip.figure].grain
    )


def is_costly(slip: Slip) -> bool:
    """Whether the slip's statement is worked out over days or half hours, so few contracts can be tried."""
    gathered = (
        node.grain for node in e.walk(slip.provision.statement) if isinstance(node, e.Aggregate | e.Standing)
    )
    return not {DAY, HALF_HOUR}.isdisjoint([grain_of(slip), *gathered])


def _is_beyond_its_value(slip: Slip) -> bool:
    """Whether the statement does more than give a value: it cuts bills, or enters the account."""
    statement = slip.provision.statement
    return isinstance(statement, Cut) or any(isinstance(node, e.Entry) for node in e.walk(statement))
