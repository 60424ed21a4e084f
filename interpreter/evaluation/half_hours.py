"""Gathers half hours into days: in blocks, to bound memory, and sharing work between contracts.

A price that depends only on the area and the time is the same for thousands of contracts. It is computed
for one day of each kind, and then met with each contract's usage in a dot product.
"""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..language import expressions as e
from ..language.grains import BILL, CHAIN, DAY, HALF_HOUR, SEGMENT
from ..timeline.sources import ByOption, Keyed, Series, Source
from ..values.cells import Array, Cells, some, spread, take, varies
from ..values.dates import HALF_HOURS
from ..values.exact import Exact
from ..values.exact_groups import row_products
from ..values.types import MONTH, NUMBER
from .column import Column
from .frames import Frame
from .grouping import gather

if TYPE_CHECKING:
    from .evaluator import Evaluator

BLOCK_DAYS = 16_384
MAX_SHARED_DAYS = 65_536


class _NotSharedError(Exception):
    """The expression reads something that may differ between two contracts with equal leaves."""


def by_day(
    evaluator: "Evaluator",
    node: e.Aggregate,
    days: Frame,
    operator: str,
    contributions: Callable[[Frame], Column],
) -> Column:
    of = node.body.type if node.body else NUMBER

    def plainly(block: Frame, _: slice) -> Column:
        column = contributions(block.half_hours())
        return gather(operator, column, np.full(block.size, HALF_HOURS), of, evaluator.marks)

    if not days.size:
        return Column.not_applicable(of)
    if node.body and not node.condition and (kinds := _kinds_of_day(evaluator, node.body, days)):
        examples, kind = kinds
        column = _in_blocks(days.picking(examples), plainly)
        if not some(column.status):  # A fault must name its own contract, so it is never shared.
            return column.take(kind)
    if (
        operator == "sum"
        and not node.condition
        and isinstance(node.body, e.Binary)
        and node.body.operator == "×"
    ):
        for shared, own in ((node.body.left, node.body.right), (node.body.right, node.body.left)):
            if product := _shared_product(evaluator, shared, own, days, plainly):
                return product
    return _in_blocks(days, plainly)


def _shared_product(
    evaluator: "Evaluator",
    shared: e.Expression,
    own: e.Expression,
    days: Frame,
    plainly: Callable[[Frame, slice], Column],
) -> Column | None:
    if not (kinds := _kinds_of_day(evaluator, shared, days)):
        return None
    examples, kind = kinds
    factor = evaluator.evaluate(shared, days.picking(examples).half_hours())
    if some(factor.status):
        return None

    def multiplied(block: Frame, rows: slice) -> Column:
        other = evaluator.evaluate(own, block.half_hours())
        if some(other.status):
            return plainly(block, rows)
        return Column(row_products(factor.values, kind[rows], other.values, HALF_HOURS))

    return _in_blocks(days, multiplied)


def _in_blocks(days: Frame, compute: Callable[[Frame, slice], Column]) -> Column:
    parts: list[tuple[Array | slice, Column]] = [
        (rows, compute(block, rows)) for rows, block in days.blocks(BLOCK_DAYS)
    ]
    return parts[0][1] if len(parts) == 1 else Column.assembled(parts, days.size)


def _kinds_of_day(evaluator: "Evaluator", node: e.Expression, days: Frame) -> tuple[Array, Array] | None:
    """Days that the expression cannot tell apart: one example of each kind, and the kind of each day."""
    world, tables = evaluator.world, days.tables
    if evaluator.marks.traced or tables.facts.contracts == 1:
        return None
    if some(world.scenario.editions_at(days) != world.position):
        return None
    try:
        leaves = {(leaf.kind, leaf.name): leaf for leaf in _leaves(evaluator, node, set())}.values()
    except _NotSharedError:
        return None
    segments = Frame.of(tables, SEGMENT)
    kind = take(
        _codes([evaluator.evaluate(leaf, segments) for leaf in leaves if leaf.grain != DAY]),
        days.rows(SEGMENT),
    )
    daily = [
        evaluator.evaluate(leaf, days) for leaf in leaves if leaf.grain == DAY and leaf.kind != "builtin"
    ]
    if daily:
        kind = _codes([Column(kind), *daily])
    dates = take(tables.day_dates, days.rows(DAY))
    first = dates.min()
    keys = kind * (dates.max() - first + 1) + (dates - first)
    if keys.max() > 8 * days.size:
        _, examples, kind = np.unique(keys, return_index=True, return_inverse=True)
    else:  # Few enough keys to index by, which spares a sort.
        example_of = np.full(keys.max() + 1, -1)
        example_of[keys] = np.arange(days.size)
        examples, kind = example_of[example_of >= 0], (np.cumsum(example_of >= 0) - 1).take(keys)
    return (examples, kind) if len(examples) <= min(days.size // 2, MAX_SHARED_DAYS) else None


def _codes(columns: list[Column]) -> Cells:
    """A small integer for each row, equal where every column is."""
    codes: Cells = 0
    for column in columns:
        values = column.values
        for cells in (*((values.num, values.den) if isinstance(values, Exact) else (values,)), column.status):
            if varies(cells):
                distinct, own = np.unique(cells, return_inverse=True)
                codes = np.unique(spread(codes, len(own)) * len(distinct) + own, return_inverse=True)[1]
    return codes


def _leaves(evaluator: "Evaluator", root: e.Node, opened: set[str]) -> Iterator[e.Ref]:
    """All that the expression reads besides the time, through any half-hourly figures."""
    for node in e.walk(root):
        if isinstance(node, e.Aggregate | e.AsIf | e.NextEdition | e.On):
            raise _NotSharedError
        if not isinstance(node, e.Ref):
            continue
        if node.kind == "so_far" and node.name in opened:
            continue
        if node.binding not in CHAIN or node.kind == "so_far":
            raise _NotSharedError
        if node.grain != HALF_HOUR:
            yield node
        elif node.name in evaluator.world.scenario.supposed:
            raise _NotSharedError
        elif node.kind == "input":
            yield from _input_leaves(evaluator, node)
        elif (
            node.kind == "figure" and node.name not in opened and node.name in evaluator.world.edition.figures
        ):
            opened.add(node.name)
            for provision in evaluator.world.edition.figures[node.name].provisions:
                yield from _leaves(evaluator, provision.statement, opened)


def _input_leaves(evaluator: "Evaluator", node: e.Ref) -> Iterator[e.Ref]:
    vocabulary = evaluator.setting.terms.vocabulary
    source: Source | None = evaluator.setting.tables.facts.inputs.get(node.name)
    if isinstance(source, Series) and source.contracts is not None:
        raise _NotSharedError
    if isinstance(source, ByOption):
        by = vocabulary.attributes[vocabulary.inputs[node.name].by]
        yield e.Ref(node.place, by.name, "attribute", by.name, SEGMENT, SEGMENT, type=by.type)
    if isinstance(source, ByOption | Keyed):
        yield e.Ref(node.place, "month", "builtin", "month", BILL, BILL, type=MONTH)
