"""Which contracts are refused, each for the first fault found in it."""

import numpy as np

from ..language.grains import CONTRACT
from ..timeline.facts import ContractFaults
from ..values.cells import Array, Cells, some, spread, varies
from ..values.problems import Problem
from .column import KNOWN, NOT_APPLICABLE
from .faults import Faults
from .frames import Frame


class Verdicts:
    """The contracts that are refused, each with the first fault found in it."""

    def __init__(self, contracts: int, faults: Faults) -> None:
        self._faults = faults
        self._status = np.zeros(contracts, np.int64)
        self.weighed = 0
        """In a traced run, every mark that anything judged here rested on."""

    @property
    def refused(self) -> Array:
        refused: Array = self._status != KNOWN
        return refused

    def problem(self, contract: int) -> Problem:
        return self._faults.problem(self._status[contract])

    def add(self, frame: Frame, status: Cells, basis: Cells = 0) -> None:
        if frame.size:
            self.weighed |= np.bitwise_or.reduce(basis) if varies(basis) else basis
        if some(faulty := status > NOT_APPLICABLE):
            rows = np.flatnonzero(spread(faulty, frame.size))
            owners = frame.rows(CONTRACT)
            self._record(rows if owners is None else owners[rows], spread(status, frame.size)[rows])

    def add_faults(self, faults: ContractFaults) -> None:
        if len(faults.contracts):
            self._record(faults.contracts, self._faults.where(True, len(faults.contracts), faults.describe))

    def _record(self, contracts: Array, status: Array) -> None:
        fresh = self._status[contracts] == KNOWN
        np.maximum.at(self._status, contracts[fresh], status[fresh])
