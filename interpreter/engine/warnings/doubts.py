"""Warnings about contracts, found a column at a time. A message is only written when it is asked for."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from attrs import evolve, frozen

from ...values.cells import Array, Cells, varies
from ...values.problems import Problem, YakkanError
from ...values.text import Text, option_hint

_STRICT = Text.of(
    "（{hint}、警告を拒否として扱います）",
    "(A warning, refused {hint}.)",
    hint=option_hint("strict", "--strict のため", "under --strict"),
)


@frozen(eq=False)
class ContractDoubts:
    """One kind of warning, in some contracts."""

    code: str
    contracts: Array
    """The contract of each warning, ascending."""
    describe: Callable[[Array], Iterator[Problem]]
    """The function that words those at some positions in `contracts`. A shared message is given once."""
    shared: bool = False
    """Whether the warnings are about the terms or an input, which all the contracts share."""

    @classmethod
    def of_rows(
        cls, code: str, owners: Array, rows: Array, describe: Callable[[int], Problem]
    ) -> "ContractDoubts":
        """A warning for each of some rows of a table, which `describe` words. `owners` is its contracts."""
        rows = rows.take(np.argsort(owners.take(rows), kind="stable"))
        return cls(code, owners.take(rows), lambda positions: map(describe, rows.take(positions).tolist()))

    @classmethod
    def of_all(cls, contracts: int, warning: Problem) -> "ContractDoubts":
        """One warning that is shared by all of so many contracts."""

        def describe(positions: Array) -> Iterator[Problem]:
            if len(positions):
                yield warning

        return cls(warning.code, np.arange(contracts), describe, shared=True)


def first_of_each(keys: Iterable[Cells], size: int) -> Array:
    """The position of the first of each set of rows that are alike in every key."""
    kinds = np.zeros(size, np.int64)
    for key in filter(varies, keys):
        ranks = np.unique(key, return_inverse=True)[1]
        kinds = np.unique(kinds * size + ranks, return_inverse=True)[1]
    return np.sort(np.unique(kinds, return_index=True)[1])


def as_refusal(warning: Problem) -> Problem:
    """What `--strict` makes of a warning."""
    cure = Text.joined([warning.cure, _STRICT], "", " ") if warning.cure else _STRICT
    return evolve(warning, severity="error", cure=cure)


def refuse_any(warnings: Iterable[Problem]) -> None:
    """Raises the warnings as refusals, if there are any."""
    if refusals := [as_refusal(each) for each in warnings]:
        raise YakkanError(*refusals)
