"""Gathers half hours into days: in blocks, to bound memory, and sharing work between contracts.

A price that depends only on the area and the time is the same for thousands of contracts. So days are sorted
into kinds that the price's formula cannot tell apart, such as "3 June, in one area". The price is computed
for one day of each kind, and then met with each contract's usage in a dot product.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ...language.grains import BILL, CHAIN, DAY, HALF_HOUR, SEGMENT
from ...language.reads import Reads, reads_of
from ...language.syntax import expressions as e
from ...timeline.sources import ByOption, Keyed, Series
from ...values.cells import Array, Cells, Index, distinct, some, take
from ...values.dates import HALF_HOURS
from ...values.exact_groups import row_products
from ...values.types import MONTH, NUMBER
from ..column import Column
from ..frames import Compute, Frame
from ..interfaces import FormEvaluator
from .grouping import gather, row_kinds

BLOCK_DAYS = 16_384
"""The number of days whose half hours are evaluated at once."""
MAX_SHARED_DAYS = 65_536
"""The most kinds of day whose half hours are held at once."""
_KEYS_A_DAY = 8
"""The most possible kinds for each day at which an index of them all is quicker than a sort."""


class DayKinds(NamedTuple):
    """Days, sorted into kinds for which a formula must give the same 48 values."""

    examples: Array
    """The position of one day of each kind."""
    kind_of_day: Array


def gather_by_day(
    evaluator: FormEvaluator, node: e.Aggregate, days: Frame, operator: str, contributions: Compute
) -> Column:
    """An aggregate over the half hours of each day. `contributions` gives what each half hour adds."""
    value_type = node.body.type if node.body else NUMBER

    def one_by_one(block: Frame, _: slice) -> Column:
        column = contributions(block.half_hours())
        return gather(operator, column, np.full(block.size, HALF_HOURS), value_type, evaluator.basis_bits)

    if not days.size:
        return Column.not_applicable(value_type)
    body = None if node.condition else node.body
    if body and (kinds := kinds_of_day(evaluator, body, days)):
        column = days.picking(kinds.examples).in_blocks(BLOCK_DAYS, one_by_one)
        if not some(column.status):  # A fault must name its own contract, so it is never shared.
            return column.take(kinds.kind_of_day)
    if node.operator == "sum" and isinstance(body, e.Binary) and body.operator == "×":
        for shared, unshared in ((body.left, body.right), (body.right, body.left)):
            if product := _shared_product(evaluator, shared, unshared, days, one_by_one):
                return product
    return days.in_blocks(BLOCK_DAYS, one_by_one)


def _shared_product(
    evaluator: FormEvaluator,
    shared: e.Expression,
    unshared: e.Expression,
    days: Frame,
    one_by_one: Callable[[Frame, slice], Column],
) -> Column | None:
    """Each day's sum of `shared × unshared`, or None if the days cannot share the first factor."""
    kinds = kinds_of_day(evaluator, shared, days)
    if kinds is None:
        return None
    shared_factor = evaluator.evaluate(shared, days.picking(kinds.examples).half_hours())
    if some(shared_factor.status):
        return None

    def multiply(block: Frame, rows: slice) -> Column:
        unshared_factor = evaluator.evaluate(unshared, block.half_hours())
        if some(unshared_factor.status):
            return one_by_one(block, rows)
        return Column(
            row_products(shared_factor.values, kinds.kind_of_day[rows], unshared_factor.values, HALF_HOURS)
        )

    return days.in_blocks(BLOCK_DAYS, multiply)


def kinds_of_day(evaluator: FormEvaluator, node: e.Expression, days: Frame) -> DayKinds | None:
    """The kinds of day that a half-hourly formula can tell apart, or None if sharing is unsafe or no gain."""
    store = evaluator.store
    if evaluator.basis_bits.traced or days.tables.facts.contracts == 1 or store.governs(days) is not True:
        return None
    try:
        leaves = {(leaf.kind, leaf.name): leaf for leaf in _leaves(evaluator, reads_of(node), set())}
    except _NotSharedError:
        return None
    if any(store.is_recurring(leaf.name) for leaf in leaves.values()):
        return None  # Its later bills are not worked out yet.
    dates = days.tables.days.dates(days.rows(DAY))
    first_date = dates.min()
    date_span = dates.max() - first_date + 1
    kinds = _numbered(
        _kinds_but_for_date(evaluator, list(leaves.values()), days) * date_span + (dates - first_date)
    )
    return kinds if len(kinds.examples) <= min(days.size // 2, MAX_SHARED_DAYS) else None


def _kinds_but_for_date(evaluator: FormEvaluator, leaves: list[e.Ref], days: Frame) -> Cells:
    """A small integer for each day, which is the same for days on which every leaf has the same value."""
    segments, segment_of_day = _segments_of(days)
    by_segment = [evaluator.evaluate(leaf, segments) for leaf in leaves if leaf.grain != DAY]
    kinds = take(row_kinds(by_segment), segment_of_day)
    by_day = [
        evaluator.evaluate(leaf, days) for leaf in leaves if leaf.grain == DAY and leaf.kind != "builtin"
    ]
    return row_kinds([Column(kinds), *by_day]) if by_day else kinds


def _numbered(keys: Array) -> DayKinds:
    """The kinds of some days, given a key for each day that is the same within a kind."""
    if keys.max() > _KEYS_A_DAY * len(keys):
        _, examples, kind_of_day = np.unique(keys, return_index=True, return_inverse=True)
        return DayKinds(examples, kind_of_day)
    example_of_key = np.full(keys.max() + 1, -1)
    example_of_key[keys] = np.arange(len(keys))
    is_used = example_of_key >= 0
    return DayKinds(example_of_key[is_used], (np.cumsum(is_used) - 1).take(keys))


def _segments_of(days: Frame) -> tuple[Frame, Index]:
    """A frame of segments, and each day's position in it. For few days, it has only those they lie in."""
    rows = days.rows(SEGMENT)
    if rows is None or days.size >= days.tables.size(SEGMENT):
        return Frame.of(days.tables, SEGMENT), rows
    needed = distinct(rows)
    return Frame.of(days.tables, SEGMENT, needed), np.searchsorted(needed, rows)


class _NotSharedError(Exception):
    """The formula reads something that may differ between two contracts with equal leaves."""


def _leaves(evaluator: FormEvaluator, reads: Reads, opened: set[str]) -> Iterator[e.Ref]:
    """All that a formula reads besides the time, through any half-hourly figures.

    `opened` collects the half-hourly figures whose rules have been looked into.
    """
    if reads.detours:
        raise _NotSharedError
    for ref in reads.refs:
        if ref.kind == "so_far" and ref.name in opened:
            continue
        if ref.binding not in CHAIN or ref.kind == "so_far":
            raise _NotSharedError
        if ref.grain == HALF_HOUR:
            yield from _half_hourly_leaves(evaluator, ref, opened)
        else:
            yield ref


def _half_hourly_leaves(evaluator: FormEvaluator, ref: e.Ref, opened: set[str]) -> Iterator[e.Ref]:
    figures = evaluator.store.edition.figures
    if ref.name in evaluator.store.supposed:
        raise _NotSharedError
    if ref.kind == "input":
        yield from _input_leaves(evaluator, ref)
    elif ref.kind == "figure" and ref.name not in opened and ref.name in figures:
        opened.add(ref.name)
        yield from _leaves(evaluator, figures[ref.name].reads, opened)


def _input_leaves(evaluator: FormEvaluator, ref: e.Ref) -> Iterator[e.Ref]:
    """What picks a half-hourly input's value besides the time, going by the form in which it was given."""
    vocabulary = evaluator.context.terms.vocabulary
    source = evaluator.context.tables.facts.inputs.get(ref.name)
    if isinstance(source, Series) and source.contracts is not None:
        raise _NotSharedError
    if isinstance(source, ByOption):
        by = vocabulary.attributes[vocabulary.inputs[ref.name].by]
        yield e.Ref(ref.place, by.name, "attribute", by.name, SEGMENT, SEGMENT, type=by.type)
    # It may be given by bill month, and one date lies in bills of different months for different contracts.
    if isinstance(source, ByOption | Keyed):
        yield e.Ref(ref.place, "month", "builtin", "month", BILL, BILL, type=MONTH)
