"""Gathers half hours into days: in blocks, to bound memory, and sharing work between contracts.

A price that depends only on the area and the time is the same for thousands of contracts. It is computed
for one day of each kind, and then met with each contract's usage in a dot product.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from ...language.syntax import expressions as e
from ...values.cells import some
from ...values.dates import HALF_HOURS
from ...values.exact_groups import row_products
from ...values.types import NUMBER
from ..column import Column
from ..frames import Frame
from .grouping import gather
from .shared_days import kinds_of_day

if TYPE_CHECKING:
    from ..evaluator import Evaluator

BLOCK_DAYS = 16_384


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
        return gather(operator, column, np.full(block.size, HALF_HOURS), of, evaluator.basis_bits)

    if not days.size:
        return Column.not_applicable(of)
    if node.body and not node.condition and (kinds := kinds_of_day(evaluator, node.body, days)):
        examples, kind = kinds
        column = days.picking(examples).in_blocks(BLOCK_DAYS, plainly)
        if not some(column.status):  # A fault must name its own contract, so it is never shared.
            return column.take(kind)
    if (
        node.operator == "sum"
        and not node.condition
        and isinstance(node.body, e.Binary)
        and node.body.operator == "×"
    ):
        for shared, own in ((node.body.left, node.body.right), (node.body.right, node.body.left)):
            if product := _shared_product(evaluator, shared, own, days, plainly):
                return product
    return days.in_blocks(BLOCK_DAYS, plainly)


def _shared_product(
    evaluator: "Evaluator",
    shared: e.Expression,
    own: e.Expression,
    days: Frame,
    plainly: Callable[[Frame, slice], Column],
) -> Column | None:
    if not (kinds := kinds_of_day(evaluator, shared, days)):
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

    return days.in_blocks(BLOCK_DAYS, multiplied)
