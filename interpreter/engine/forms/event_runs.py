"""Finds the run of events that a `where` can hold for, without trying each event against each row.

Events are in order of date, so leading tests such as `first_day < paid.date ≤ last_day` are two searches.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np
from attrs import evolve, frozen

from ...language.grains import CONTRACT
from ...language.reads import reads_of
from ...language.syntax import expressions as e
from ...values.cells import Array, Cells, choose, some, varies
from ...values.exact import Exact
from ..column import NOT_APPLICABLE, Column
from ..frames import Frame
from ..interfaces import FormEvaluator

_STARTS: dict[str, Literal["left", "right"]] = {">": "right", "≥": "left", "is": "left"}
"""The side of equal keys on which a run starts, for each sign that bounds it from below."""
_ENDS: dict[str, Literal["left", "right"]] = {"<": "left", "≤": "right", "is": "right"}
"""The side of equal keys on which a run ends, for each sign that bounds it from above."""
_LARGEST_KEY = 2**30
_CONTRACT_STRIDE = 4 * _LARGEST_KEY
"""The distance between two contracts' keys in one sorted array, which is too wide for any key to cross."""


@frozen(eq=False)
class EventRuns:
    """The consecutive events that pass the leading tests of a `where`, for each row that asks."""

    starts: Array
    """The position in the event's table at which each run starts."""
    ends: Array
    """The position at which each run ends."""
    basis: Cells
    """What the leading tests rest on."""
    rest: e.Aggregate | None
    """The aggregate without those tests, if what remains reads only the event and so is the same for all."""


class _Bound(NamedTuple):
    """A test in the form `key SIGN edge`, such as `paid.date ≤ last_day`. Only the key reads the event."""

    sign: str
    key: e.Expression
    edge: e.Expression


def find_event_runs(
    evaluator: FormEvaluator, node: e.Aggregate, frame: Frame, events: Frame
) -> EventRuns | None:
    """The run of events for each row, or None if the `where` starts with no test that can be searched.

    `events` is the frame of all the rows of the event's table.
    """
    binding = node.alias or node.grain
    askers, owners = frame.row_numbers(CONTRACT), frame.tables.events[node.grain].contract
    starts, ends = np.searchsorted(owners, askers, "left"), np.searchsorted(owners, askers, "right")
    tests = list(_conjuncts(node.condition))
    used, basis = 0, 0
    for test in tests:
        edges, passing = [], []
        for bound in _bounds_in(test, binding):
            keys = evaluator.evaluate(bound.key, events)
            edges.append(evaluator.evaluate(bound.edge, frame))
            passing.append(_search(bound.sign, keys, owners, edges[-1], askers))
        if not passing or None in passing:
            break
        tested = Column.derived(None, *edges)
        basis = basis | choose(starts < ends, tested.basis, 0, object)
        for first, limit in filter(None, passing):
            starts, ends = np.maximum(starts, first), np.minimum(ends, limit)
        ends = np.where(tested.known, np.maximum(starts, ends), starts)
        used += 1
    if not used:
        return None
    rest = evolve(node, condition=_conjunction(tests[used:]))
    is_same_for_all = all(_reads_only(part, binding) for part in (rest.condition, rest.body) if part)
    return EventRuns(starts, ends, basis, rest if is_same_for_all else None)


def _conjuncts(node: e.Expression | None) -> Iterator[e.Expression]:
    """The tests that a condition joins with `and`, in order."""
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
    """Whether a formula reads the binding's row."""
    return any(ref.binding == binding for ref in reads_of(node).refs)


def _reads_only(node: e.Expression, binding: str) -> bool:
    """Whether a formula reads nothing but the binding's row and its contract."""
    reads = reads_of(node)
    return not reads.detours and all(
        ref.kind != "so_far" and ref.binding in (binding, CONTRACT) for ref in reads.refs
    )


def _bounds_in(test: e.Expression, binding: str) -> list[_Bound]:
    """A bound for each link of a comparison such as `a < paid.date ≤ b`; or none, if it is any other test."""
    if not isinstance(test, e.Compare) or "is not" in test.operators:
        return []
    bounds = [
        _Bound(sign, left, right) if _reads(left, binding) else _Bound(e.MIRRORED[sign], right, left)
        for sign, (left, right) in zip(test.operators, pairwise(test.operands), strict=True)
    ]
    return bounds if all(_can_be_searched(bound, binding) for bound in bounds) else []


def _can_be_searched(bound: _Bound, binding: str) -> bool:
    return (
        bound.key.type.kind in ("date", "month", "number")
        and _reads(bound.key, binding)
        and _reads_only(bound.key, binding)
        and not _reads(bound.edge, binding)
    )


def _search(
    sign: str, keys: Column, owners: Array, edges: Column, askers: Array
) -> tuple[Cells, Cells] | None:
    """Where the events that pass a bound start and end, for each edge.

    `owners` has the contract of each key, and `askers` that of each edge. There is no answer unless the keys
    ascend within each contract, and a search would hide no fault and no citation.
    """
    key_numbers, edge_numbers = _integers(keys), _integers(edges)
    if key_numbers is None or edge_numbers is None:
        return None
    if keys.known is not True or some(edges.status > NOT_APPLICABLE) or some(keys.basis != 0):
        return None
    ascending = owners * _CONTRACT_STRIDE + key_numbers
    if (ascending[1:] < ascending[:-1]).any():
        return None
    wanted = askers * _CONTRACT_STRIDE + edge_numbers
    return (
        np.searchsorted(ascending, wanted, _STARTS[sign]) if sign in _STARTS else 0,
        np.searchsorted(ascending, wanted, _ENDS[sign]) if sign in _ENDS else len(ascending),
    )


def _integers(column: Column) -> Cells | None:
    """The column's values as small integers, or None if they are not such."""
    cells = column.values
    if isinstance(cells, Exact):
        if varies(cells.den) or cells.den != 1 or cells.top > _LARGEST_KEY:
            return None
        return cells.num
    return cells
