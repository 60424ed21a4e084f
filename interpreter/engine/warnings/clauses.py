"""The `warn` statements of the clauses."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ...language.grains import BILL, CONTRACT, DAY, HALF_HOUR, IN_BILLS, SEGMENT
from ...language.model import Provision
from ...language.reads import reads_of
from ...language.syntax.statements import Refusal
from ...timeline.sources import Series, Source
from ...values.cells import Array, Cells, both, settled, spread
from ...values.problems import Problem, YakkanError
from ..column import Column
from ..evaluator import Evaluator
from ..figure_store import FigureStore
from ..frames import Frame
from ..month.other_months import OtherMonths
from ..month.reach import reads_behind
from ..refusals import reasons
from ..rules import condition
from .doubts import Doubts, first_of_each, keys_of

UNNAMED = "clause"
"""The code of a `warn` that has no `as`."""
_ROWS_AT_ONCE = 1 << 20


def doubted(
    store: FigureStore, rule: Provision[Refusal], frame: Frame, mine: Cells, others: OtherMonths | None = None
) -> Iterator[Doubts]:
    """The rows, of those under this edition, in which the condition is known to hold."""
    statement, code = rule.statement, rule.statement.code or UNNAMED

    def test(rows: Frame) -> Column:
        return rows.in_blocks(_ROWS_AT_ONCE, lambda block, _: Column(condition(store, rule, block).holds))

    try:
        if others and statement.grain in IN_BILLS:
            mine = settled(both(mine, others.may_count(frame)))
        holds = frame.overlay(Column(False), mine, test).holds
        if others and statement.grain in IN_BILLS and np.any(holds):
            holds = others.counting(frame, spread(holds, frame.size), store.edition, statement)
        if not np.any(holds):
            return
        warned = frame.picking(np.flatnonzero(spread(holds, frame.size)))
        if statement.grain in (SEGMENT, DAY, HALF_HOUR):
            told_apart = _mentions(store, rule, warned) if statement.grain == SEGMENT else []
            warned = _first_of_each(warned, [_rows_of(warned, BILL), *told_apart])
        _mentions(store, rule, warned.picking(np.arange(1)))  # What cannot be worded must fail here.
    except YakkanError:  # A limit that only the warning meets must not refuse the result.
        return
    source = _sole_input(store, statement)
    describe = partial(_described, store, rule, warned, source)
    yield Doubts(code, _rows_of(warned, CONTRACT), describe, shared=source is not None)


def _described(
    store: FigureStore, rule: Provision[Refusal], warned: Frame, source: Source | None, positions: Array
) -> Iterator[Problem]:
    rows, statement = warned.picking(positions), rule.statement
    if source and rows.size:
        rows = _first_of_each(rows, _mentions(store, rule, rows))
    for position, cause in enumerate(reasons(store, rule, rows)):
        yield Problem(
            source.place if source else rows.place(position),
            cause,
            article=rule.clause.title,
            related=(statement.place,),
            severity="warning",
            code=statement.code or UNNAMED,
        )


def _sole_input(store: FigureStore, statement: Refusal) -> Source | None:
    """The shared input that a warning is about, if it reads that and nothing of the contract's own."""
    refs = [ref for each in reads_behind(store.edition, reads_of(statement)) for ref in each.refs]
    if any(ref.kind in ("field", "attribute") for ref in refs):
        return None
    tested = reads_of(statement.condition).refs if statement.condition else []
    if any(ref.kind == "builtin" and ref.name != "month" for ref in tested):
        return None
    names = {ref.name for ref in refs if ref.kind == "input"}
    source = store.context.tables.facts.inputs.get(names.pop()) if len(names) == 1 else None
    return None if isinstance(source, Series) and source.contracts is not None else source


def _mentions(store: FigureStore, rule: Provision[Refusal], frame: Frame) -> list[Cells]:
    """Columns that are alike in any two rows whose messages are."""
    cells: list[Cells] = []
    for node in rule.statement.mentioned:
        column = Evaluator(store, rule.clause).optional(node, frame)
        cells += [column.known, *keys_of(column.values)]
    return cells


def _first_of_each(frame: Frame, keys: Sequence[Cells]) -> Frame:
    return frame.picking(first_of_each(keys, frame.size))


def _rows_of(frame: Frame, grain: str) -> Array:
    rows = frame.rows(grain)
    return np.arange(frame.size) if rows is None else rows
