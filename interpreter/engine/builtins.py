"""The facts that each grain has without being declared, as columns over whole tables."""

from typing import TYPE_CHECKING

import numpy as np

from ..values.cells import take, uniform
from ..values.exact import Exact
from .column import Column

if TYPE_CHECKING:
    from .figure_store import EvaluationContext


def builtin_column(context: "EvaluationContext", name: str) -> Column:
    if name not in context.facts:
        context.facts[name] = _made(context, name)
    return context.facts[name]


def event_order(context: "EvaluationContext", event: str) -> Column:
    owners = context.tables.events[event].contract
    return Column(Exact(np.arange(len(owners)) - np.searchsorted(owners, owners) + 1))


def _made(context: "EvaluationContext", name: str) -> Column:
    tables, (whose, _, what) = context.tables, name.rpartition(".")
    if name == "as_of":
        return Column(tables.as_of)
    if name == "month":
        return Column(uniform(tables.bills.month))
    bills, segments = tables.bills, tables.segments
    if whose == "segment" and segments.bill is None:
        return builtin_column(context, what)
    first, until, opened, closed = bills.first, bills.until, context.first_day_basis, context.last_day_basis
    if whose == "reading_period":
        first, until, opened, closed = bills.period_first, bills.period_until, 0, 0
    elif whose == "segment":
        first, until, opened, closed = (
            segments.first,
            segments.until,
            take(opened, segments.bill),
            take(closed, segments.bill),
        )
    if what == "days":
        return Column(Exact(until - first), basis=opened | closed)
    return Column(first, basis=opened) if what == "first_day" else Column(until - 1, basis=closed)
