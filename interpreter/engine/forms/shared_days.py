"""Finds the days, across contracts, for which a half-hourly formula must give the same 48 values."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ...language.grains import BILL, CHAIN, DAY, HALF_HOUR, SEGMENT
from ...language.reads import Reads, reads_of
from ...language.syntax import expressions as e
from ...timeline.sources import ByOption, Keyed, Series, Source
from ...values.cells import Array, Cells, Index, distinct, some, spread, take, varies
from ...values.exact import Exact
from ...values.types import MONTH
from ..column import Column
from ..frames import Frame

if TYPE_CHECKING:
    from ..evaluator import Evaluator

MAX_SHARED_DAYS = 65_536


class _NotSharedError(Exception):
    """The expression reads something that may differ between two contracts with equal leaves."""


def kinds_of_day(evaluator: "Evaluator", node: e.Expression, days: Frame) -> tuple[Array, Array] | None:
    """Days that the expression cannot tell apart: one example of each kind, and the kind of each day."""
    store, tables = evaluator.store, days.tables
    if evaluator.basis_bits.traced or tables.facts.contracts == 1:
        return None
    if some(store.assumptions.editions_at(days) != store.position):
        return None
    try:
        leaves = {(leaf.kind, leaf.name): leaf for leaf in _leaves(evaluator, reads_of(node), set())}.values()
    except _NotSharedError:
        return None
    if any(leaf.name in each.names for each in store.recurrences for leaf in leaves):
        return None  # Its later bills are not worked out yet.
    segments, of_days = _segments_of(days)
    kind = take(
        row_codes([evaluator.evaluate(leaf, segments) for leaf in leaves if leaf.grain != DAY]), of_days
    )
    daily = [
        evaluator.evaluate(leaf, days) for leaf in leaves if leaf.grain == DAY and leaf.kind != "builtin"
    ]
    if daily:
        kind = row_codes([Column(kind), *daily])
    dates = tables.days.dates(days.rows(DAY))
    first = dates.min()
    keys = kind * (dates.max() - first + 1) + (dates - first)
    if keys.max() > 8 * days.size:
        _, examples, kind = np.unique(keys, return_index=True, return_inverse=True)
    else:  # Few enough keys to index by, which spares a sort.
        example_of = np.full(keys.max() + 1, -1)
        example_of[keys] = np.arange(days.size)
        examples, kind = example_of[example_of >= 0], (np.cumsum(example_of >= 0) - 1).take(keys)
    return (examples, kind) if len(examples) <= min(days.size // 2, MAX_SHARED_DAYS) else None


def _segments_of(days: Frame) -> tuple[Frame, Index]:
    """Only those that the days lie in, if they are few; and for each day, the position of its own."""
    rows = days.rows(SEGMENT)
    if rows is None or days.size >= days.tables.size(SEGMENT):
        return Frame.of(days.tables, SEGMENT), rows
    own = distinct(rows)
    return Frame.of(days.tables, SEGMENT, own), np.searchsorted(own, rows)


def row_codes(columns: list[Column]) -> Cells:
    """A small integer for each row, equal where every column is."""
    codes: Cells = 0
    for column in columns:
        values = column.values
        for cells in (*((values.num, values.den) if isinstance(values, Exact) else (values,)), column.status):
            if varies(cells):
                kinds, own = np.unique(cells, return_inverse=True)
                codes = np.unique(spread(codes, len(own)) * len(kinds) + own, return_inverse=True)[1]
    return codes


def _leaves(evaluator: "Evaluator", reads: Reads, opened: set[str]) -> Iterator[e.Ref]:
    """All that the expression reads besides the time, through any half-hourly figures."""
    if reads.detours:
        raise _NotSharedError
    for node in reads.refs:
        if node.kind == "so_far" and node.name in opened:
            continue
        if node.binding not in CHAIN or node.kind == "so_far":
            raise _NotSharedError
        if node.grain != HALF_HOUR:
            yield node
        elif node.name in evaluator.store.assumptions.supposed:
            raise _NotSharedError
        elif node.kind == "input":
            yield from _input_leaves(evaluator, node)
        elif (
            node.kind == "figure" and node.name not in opened and node.name in evaluator.store.edition.figures
        ):
            opened.add(node.name)
            yield from _leaves(evaluator, evaluator.store.edition.figures[node.name].reads, opened)


def _input_leaves(evaluator: "Evaluator", node: e.Ref) -> Iterator[e.Ref]:
    vocabulary = evaluator.context.terms.vocabulary
    source: Source | None = evaluator.context.tables.facts.inputs.get(node.name)
    if isinstance(source, Series) and source.contracts is not None:
        raise _NotSharedError
    if isinstance(source, ByOption):
        by = vocabulary.attributes[vocabulary.inputs[node.name].by]
        yield e.Ref(node.place, by.name, "attribute", by.name, SEGMENT, SEGMENT, type=by.type)
    if isinstance(source, ByOption | Keyed):
        yield e.Ref(node.place, "month", "builtin", "month", BILL, BILL, type=MONTH)
