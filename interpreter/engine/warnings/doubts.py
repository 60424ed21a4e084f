"""Warnings about contracts, found a column at a time. A message is only written when it is asked for."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np
from attrs import evolve, frozen

from ...values.cells import Array, Cells, varies
from ...values.columns import Values
from ...values.exact import Exact
from ...values.problems import Problem, YakkanError
from ...values.text import Text, option_hint

_STRICT = Text.of(
    "（{hint}、警告を拒否として扱います）",
    "(A warning, refused {hint}.)",
    hint=option_hint("strict", "--strict のため", "under --strict"),
)


@frozen(eq=False)
class Doubts:
    """One kind of warning, in some contracts."""

    code: str
    contracts: Array
    """The contract of each warning, ascending."""
    describe: Callable[[Array], Iterator[Problem]]
    """Takes positions in `contracts`. Shared doubts give each message once, however many it stands for."""
    shared: bool = False
    """They are about an input that all contracts share."""

    @classmethod
    def of_rows(cls, code: str, owners: Array, rows: Array, describe: Callable[[int], Problem]) -> "Doubts":
        """`owners` has the contract of every row of a table, and `describe` takes one of `rows`."""
        rows = rows.take(np.argsort(owners.take(rows), kind="stable"))
        return cls(code, owners.take(rows), lambda positions: map(describe, rows.take(positions).tolist()))


def keys_of(values: Values) -> list[Cells]:
    return [values.num, values.den] if isinstance(values, Exact) else [values]


def first_of_each(keys: Iterable[Cells], size: int) -> Array:
    """Of the rows that are alike in every key, the first."""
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
    if refusals := [as_refusal(each) for each in warnings]:
        raise YakkanError(*refusals)
