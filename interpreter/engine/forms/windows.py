"""Finds the run of events that a `where` can hold for, without trying each event against each row.

Events are in order of date, so leading tests such as `first_day < paid.date ≤ last_day` are two searches.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import TYPE_CHECKING, Literal

import numpy as np
from attrs import evolve, frozen

from ...language.grains import CONTRACT
from ...language.reads import reads_of
from ...language.syntax import expressions as e
from ...values.cells import Array, Cells, choose, some, varies
from ...values.exact import Exact
from ..column import NOT_APPLICABLE, Column
from ..frames import Frame

if TYPE_CHECKING:
    from ..evaluator import Evaluator

_STARTS: dict[str, Literal["left", "right"]] = {">": "right", "≥": "left", "is": "left"}
_ENDS: dict[str, Literal["left", "right"]] = {"<": "left", "≤": "right", "is": "right"}
_LARGEST_KEY = 2**30


@frozen(eq=False)
class Window:
    """For each row, the consecutive events that a `where` can hold for, and the tests that are left."""

    starts: Array
    ends: Array
    """For each row of the frame, the rows of the event's table that pass the leading tests."""
    basis: Cells
    """What those tests rest on."""
    rest: e.Aggregate | None
    """The aggregate without them, if what remains reads only the event and is the same for every row."""


def window_of(evaluator: "Evaluator", node: e.Aggregate, frame: Frame, events: Frame) -> Window | None:
    """`events` is all the rows of the event's table. None if the condition starts with no such test."""
    binding, tables = node.alias or node.grain, frame.tables
    owners = np.arange(frame.size) if (rows := frame.rows(CONTRACT)) is None else rows
    contracts = tables.events[node.grain].contract
    starts, ends = (np.searchsorted(contracts, owners, side) for side in ("left", "right"))
    tests, used, basis = list(_conjuncts(node.condition)), 0, 0
    for test in tests:
        pairs = _bounds_in(test, binding)
        columns = [
            (sign, evaluator.evaluate(own, events), evaluator.evaluate(edge, frame))
            for sign, own, edge in pairs
        ]
        found = [_searched(sign, keys, contracts, edges, owners) for sign, keys, edges in columns]
        if not found or any(each is None for each in found):
            break
        tested = Column.derived(None, *(edges for *_, edges in columns))
        basis = basis | choose(starts < ends, tested.basis, 0, object)
        for first, limit in filter(None, found):
            starts, ends = np.maximum(starts, first), np.minimum(ends, limit)
        ends, used = np.where(tested.known, np.maximum(starts, ends), starts), used + 1
    if not used:
        return None
    rest = evolve(node, condition=_conjunction(tests[used:]))
    alone = all(_reads_only(part, binding) for part in (rest.condition, rest.body) if part)
    return Window(starts, ends, basis, rest if alone else None)


def _conjuncts(node: e.Expression | None) -> Iterator[e.Expression]:
    if isinstance(node, e.Binary) and node.operator == "and":
        yield from _conjuncts(node.left)
        yield from _conjuncts(node.right)
    elif node:
        yield node


def _conjunction(tests: list[e.Expression]) -> e.Expression | None:
    def joined(left: e.Expression, right: e.Expression) -> e.Expression:
        return e.Binary(right.place, "and", left, right, type=right.type)

    return reduce(joined, tests) if tests else None


def _reads(node: e.Expression, binding: str) -> bool:
    return any(ref.binding == binding for ref in reads_of(node).refs)


def _reads_only(node: e.Expression, binding: str) -> bool:
    reads = reads_of(node)
    return not reads.detours and all(
        ref.kind != "so_far" and ref.binding in (binding, CONTRACT) for ref in reads.refs
    )


def _bounds_in(test: e.Expression, binding: str) -> list[tuple[str, e.Expression, e.Expression]]:
    """The test as `the event's own value SIGN an edge`, once for each link. Empty if it is anything else."""
    if not isinstance(test, e.Compare) or "is not" in test.operators:
        return []
    pairs = [
        (sign, left, right) if _reads(left, binding) else (e.MIRRORED[sign], right, left)
        for sign, (left, right) in zip(test.operators, pairwise(test.operands), strict=True)
    ]
    plain = all(
        own.type.kind in ("date", "month", "number")
        and _reads(own, binding)
        and _reads_only(own, binding)
        and not _reads(edge, binding)
        for _, own, edge in pairs
    )
    return pairs if plain else []


def _searched(
    sign: str, keys: Column, contracts: Array, edges: Column, owners: Array
) -> tuple[Cells, Cells] | None:
    """Where the rows that pass start and end. None unless the keys ascend and nothing is in doubt."""
    own, wanted = _integers(keys), _integers(edges)
    if own is None or wanted is None or keys.known is not True or some(edges.status > NOT_APPLICABLE):
        return None
    if some(keys.basis != 0):
        return None
    ascending = contracts * (4 * _LARGEST_KEY) + own
    if (ascending[1:] < ascending[:-1]).any():
        return None
    wanted = owners * (4 * _LARGEST_KEY) + wanted
    return (
        np.searchsorted(ascending, wanted, _STARTS[sign]) if sign in _STARTS else 0,
        np.searchsorted(ascending, wanted, _ENDS[sign]) if sign in _ENDS else len(ascending),
    )


def _integers(column: Column) -> Cells | None:
    cells = column.values
    if isinstance(cells, Exact):
        if varies(cells.den) or cells.den != 1 or cells.top > _LARGEST_KEY:
            return None
        return cells.num
    return cells
