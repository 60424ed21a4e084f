"""Finds the warnings that the clauses ask for, with `warn`."""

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
from ..column import Column, keys_of
from ..figure_store import FigureStore
from ..frames import Frame
from ..month.other_months import OtherMonths
from ..reach import reads_behind
from ..refusals import reasons
from ..rules import condition
from .doubts import ContractDoubts, first_of_each

UNNAMED = "clause"
"""The code of a `warn` that has no `as`."""
_ROWS_AT_ONCE = 1 << 20


def clause_warnings(
    store: FigureStore,
    rule: Provision[Refusal],
    frame: Frame,
    governed: Cells,
    other_months: OtherMonths | None,
) -> Iterator[ContractDoubts]:
    """The warnings of one `warn`, in those rows of the frame that are under its edition."""
    try:
        holds = _where_it_holds(store, rule, frame, governed, other_months)
        if not np.any(holds):
            return
        warned = _one_for_each_message(store, rule, frame.picking(np.flatnonzero(spread(holds, frame.size))))
        _message_keys(store, rule, warned.one_row(0))  # What cannot be worded must fail here.
    except YakkanError:  # A limit that only the warning meets must not refuse the result.
        return
    source = _sole_input(store, rule.statement)
    describe = partial(_describe, store, rule, warned, source)
    yield ContractDoubts(
        rule.statement.code or UNNAMED, warned.row_numbers(CONTRACT), describe, shared=source is not None
    )


def _where_it_holds(
    store: FigureStore,
    rule: Provision[Refusal],
    frame: Frame,
    governed: Cells,
    other_months: OtherMonths | None,
) -> Cells:
    """A mask of the rows in which the condition is known to hold, and which bear on the wanted bills."""

    def test(rows: Frame) -> Column:
        return rows.in_blocks(_ROWS_AT_ONCE, lambda block, _: Column(condition(store, rule, block).holds))

    if other_months is None or rule.statement.grain not in IN_BILLS:
        return frame.overlay(Column(False), governed, test).holds
    holds = frame.overlay(Column(False), settled(both(governed, other_months.may_count(frame))), test).holds
    if not np.any(holds):
        return holds
    return other_months.rows_that_count(frame, spread(holds, frame.size), store.edition, rule.statement)


def _one_for_each_message(store: FigureStore, rule: Provision[Refusal], warned: Frame) -> Frame:
    """The rows to report: for each bill, the first day or half hour, or the first segment of each wording."""
    grain = rule.statement.grain
    if grain not in (SEGMENT, DAY, HALF_HOUR):
        return warned
    wordings = _message_keys(store, rule, warned) if grain == SEGMENT else []
    return _first_of_each(warned, [warned.row_numbers(BILL), *wordings])


def _describe(
    store: FigureStore, rule: Provision[Refusal], warned: Frame, source: Source | None, positions: Array
) -> Iterator[Problem]:
    """The warnings at these positions. Those about a shared input point at it, and come once each."""
    rows, statement = warned.picking(positions), rule.statement
    if source and rows.size:
        rows = _first_of_each(rows, _message_keys(store, rule, rows))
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
    """The shared input that a warning is about, if it reads that and nothing that is the contract's alone."""
    refs = [ref for each in reads_behind(store.edition, reads_of(statement)) for ref in each.refs]
    if any(ref.kind in ("field", "attribute") for ref in refs):
        return None
    tested = reads_of(statement.condition).refs if statement.condition else []
    if any(ref.kind == "builtin" and ref.name != "month" for ref in tested):
        return None
    names = {ref.name for ref in refs if ref.kind == "input"}
    source = store.context.tables.facts.inputs.get(names.pop()) if len(names) == 1 else None
    return None if isinstance(source, Series) and source.contracts is not None else source


def _message_keys(store: FigureStore, rule: Provision[Refusal], frame: Frame) -> list[Cells]:
    """Cells by which rows can be grouped: rows that agree in all of them get the same message."""
    cells: list[Cells] = []
    for node in rule.statement.mentioned:
        column = store.evaluator_for(rule.clause).optional(node, frame)
        cells += [column.known, *keys_of(column.values)]
    return cells


def _first_of_each(frame: Frame, keys: Sequence[Cells]) -> Frame:
    return frame.picking(first_of_each(keys, frame.size))
