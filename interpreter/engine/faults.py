"""Why rows have no value, and which contracts are refused for that.

A message is written only for a row that somebody asks about.
"""

from bisect import bisect_right
from collections.abc import Callable

import numpy as np

from ..language.grains import CONTRACT
from ..timeline.facts import ContractFaults
from ..values.cells import Array, Cells, some, spread, varies
from ..values.problems import Problem
from .column import KNOWN, NOT_APPLICABLE
from .frames import Frame

FIRST_FAULT = 2**62
"""The status of the first fault that is logged. Later ones count down from it."""


class FaultLog:
    """The reasons why rows have no value, each under a status code.

    Codes count down, so the highest status in a group is the fault found first, in its earliest row.
    """

    def __init__(self) -> None:
        self._starts: list[int] = []
        self._describers: list[Callable[[int], Problem]] = []
        self._used = 0
        self._gaps: list[bool] = []

    def where(
        self, mask: Cells, size: int, describe: Callable[[int], Problem], is_gap: bool = False
    ) -> Cells:
        """A status for each of `size` rows: a fault where the mask holds. `describe` takes the row.

        A gap is a fault of the terms and not of the facts: no rule, two rules, or a division by zero.
        """
        if not size or not some(mask):
            return KNOWN
        self._starts.append(self._used)
        self._describers.append(describe)
        self._gaps.append(is_gap)
        self._used += size
        rows = np.flatnonzero(spread(mask, size))
        status = np.zeros(size, np.int64)
        status[rows] = FIRST_FAULT - self._starts[-1] - rows
        return status

    def forget(self) -> None:
        """Drops every reason, and with them the arrays that they refer to."""
        self._starts.clear()
        self._describers.clear()
        self._gaps.clear()

    def reasons(self, statuses: Array) -> Array:
        """For each fault, a number that it shares with those that one test found in other rows."""
        numbers: Array = np.searchsorted(self._starts, FIRST_FAULT - statuses, "right") - 1
        return numbers

    def is_gap(self, status: int) -> bool:
        """Whether a fault is one of the terms: no rule, two rules, or a division by zero."""
        return self._gaps[bisect_right(self._starts, FIRST_FAULT - int(status)) - 1]

    def problem(self, status: int) -> Problem:
        """The problem that a fault's status stands for."""
        serial = FIRST_FAULT - int(status)
        block = bisect_right(self._starts, serial) - 1
        return self._describers[block](serial - self._starts[block])


class Verdicts:
    """The contracts that are refused, each with the first fault found in it."""

    def __init__(self, contracts: int, faults: FaultLog) -> None:
        self._faults = faults
        self._status = np.zeros(contracts, np.int64)
        self.weighed = 0
        """The joint basis of everything that has been judged. It is 0 unless the run is traced."""

    @property
    def refused(self) -> Array:
        """A mask of the contracts that are refused."""
        refused: Array = self._status != KNOWN
        return refused

    def problem(self, contract: int) -> Problem:
        """The reason why a refused contract is refused."""
        return self._faults.problem(self._status[contract])

    def by_reason(self) -> list[Array]:
        """The refused contracts, in groups that one test refused."""
        contracts = np.flatnonzero(self.refused)
        reasons = self._faults.reasons(self._status.take(contracts))
        return [contracts[reasons == reason] for reason in np.unique(reasons)]

    def is_gap(self, contract: int) -> bool:
        """Whether a contract is refused for a fault of the terms, and not of its facts."""
        return self._faults.is_gap(self._status[contract])

    def add(self, frame: Frame, status: Cells, basis: Cells = 0) -> None:
        """Refuses the contract of each of the frame's rows whose status is a fault."""
        if frame.size:
            self.weighed |= np.bitwise_or.reduce(basis) if varies(basis) else basis
        if some(faulty := status > NOT_APPLICABLE):
            rows = np.flatnonzero(spread(faulty, frame.size))
            owners = frame.rows(CONTRACT)
            self._record(rows if owners is None else owners[rows], spread(status, frame.size)[rows])

    def add_faults(self, faults: ContractFaults) -> None:
        """Refuses the contracts that have these faults."""
        if len(faults.contracts):
            self._record(faults.contracts, self._faults.where(True, len(faults.contracts), faults.describe))

    def _record(self, contracts: Array, status: Array) -> None:
        """Keeps the earliest of these faults for each contract that is not refused already."""
        fresh = self._status[contracts] == KNOWN
        np.maximum.at(self._status, contracts[fresh], status[fresh])
