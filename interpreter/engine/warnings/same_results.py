"""Tells whether two computations of the same contracts come to the same, to show that a fact took no part."""

from collections.abc import Mapping

import numpy as np
from attrs import frozen

from ...timeline.bills import Bills
from ...values.cells import Array, both, either, spread
from ...values.columns import comparable
from ...values.dates import dated_key
from ..column import Column


@frozen(eq=False)
class RunOutcome:
    """What one computation comes to: its bills, its reported figures, and a mask of the refused contracts."""

    bills: Bills
    bill_figures: Mapping[str, Column]
    contract_figures: Mapping[str, Column]
    refused: Array


def same_results(given: RunOutcome, trial: RunOutcome) -> Array:
    """A mask of the contracts that the trial accepts, with the same bills and figures as those given."""
    same = ~trial.refused
    given_keys = dated_key(given.bills.contract, given.bills.first)
    trial_keys = dated_key(trial.bills.contract, trial.bills.first)
    same[given.bills.contract[~np.isin(given_keys, trial_keys)]] = False
    same[trial.bills.contract[~np.isin(trial_keys, given_keys)]] = False

    # The contracts that are left have the same bills in both, so their rows pair off in order.
    given_rows = np.flatnonzero(same.take(given.bills.contract))
    trial_rows = np.flatnonzero(same.take(trial.bills.contract))
    differing = _differ(given.bill_figures, given_rows, trial.bill_figures, trial_rows)
    same[given.bills.contract[given_rows[differing]]] = False

    contracts = np.flatnonzero(same)
    same[contracts[_differ(given.contract_figures, contracts, trial.contract_figures, contracts)]] = False
    return same


def _differ(
    given: Mapping[str, Column], given_rows: Array, trial: Mapping[str, Column], trial_rows: Array
) -> Array:
    """A mask of the pairs of rows in which any figure differs."""
    differs = np.zeros(len(given_rows), bool)
    for name in given:
        old, new = given[name].take(given_rows), trial[name].take(trial_rows)
        old_values, new_values = comparable(old.values, new.values)
        changed = either(old.known != new.known, both(old.known, old_values != new_values))
        differs |= spread(changed, len(given_rows), bool)
    return differs
