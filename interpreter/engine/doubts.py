"""Warnings about contracts, found a column at a time. A message is only written when it is asked for."""

from collections.abc import Callable, Iterator

from attrs import frozen

from ..values.cells import Array
from ..values.problems import Problem


@frozen(eq=False)
class Doubts:
    """One kind of warning, in some contracts. `describe` takes positions in `contracts`."""

    code: str
    contracts: Array
    describe: Callable[[Array], Iterator[Problem]]
