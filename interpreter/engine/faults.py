"""Why rows have no value. A message is only written for a row that somebody asks about."""

from bisect import bisect_right
from collections.abc import Callable

import numpy as np

from ..values.cells import Cells, some, spread
from ..values.problems import Problem
from .column import KNOWN

FIRST_FAULT = 2**62


class Faults:
    """The reasons why rows have no value, each under a status code.

    Codes count down, so the highest status in a group is the fault found first, in its earliest row.
    """

    def __init__(self) -> None:
        self._starts: list[int] = []
        self._describers: list[Callable[[int], Problem]] = []
        self._used = 0

    def where(self, mask: Cells, size: int, describe: Callable[[int], Problem]) -> Cells:
        """A status for each of `size` rows: a fault where the mask holds. `describe` takes the row."""
        if not size or not some(mask):
            return KNOWN
        self._starts.append(self._used)
        self._describers.append(describe)
        self._used += size
        rows, status = np.flatnonzero(spread(mask, size)), np.zeros(size, np.int64)
        status[rows] = FIRST_FAULT - self._starts[-1] - rows
        return status

    def forget(self) -> None:
        self._starts.clear()
        self._describers.clear()

    def problem(self, status: int) -> Problem:
        serial = FIRST_FAULT - int(status)
        block = bisect_right(self._starts, serial) - 1
        return self._describers[block](serial - self._starts[block])
