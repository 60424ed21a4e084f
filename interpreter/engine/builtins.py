"""The facts that each grain has without being declared, as columns over whole tables."""

from typing import TYPE_CHECKING

import numpy as np

from ..values.cells import take, uniform
from ..values.exact import Exact
from .column import Column

if TYPE_CHECKING:
    from .figure_store import Setting


def builtin_column(setting: "Setting", name: str) -> Column:
    if name not in setting.facts:
        setting.facts[name] = _made(setting, name)
    return setting.facts[name]


def event_order(setting: "Setting", event: str) -> Column:
    owners = setting.tables.events[event].contract
    return Column(Exact(np.arange(len(owners)) - np.searchsorted(owners, owners) + 1))


def _made(setting: "Setting", name: str) -> Column:
    tables, (whose, _, what) = setting.tables, name.rpartition(".")
    if name == "as_of":
        return Column(tables.as_of)
    if name == "month":
        return Column(uniform(tables.bills.month))
    if name == "day.date":
        return Column(tables.day_dates)
    bills, segments = tables.bills, tables.segments
    if whose == "segment" and segments.bill is None:
        return builtin_column(setting, what)
    first, until, opened, closed = bills.first, bills.until, setting.first_day_basis, setting.last_day_basis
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
