"""Bills cut into segments."""

from collections.abc import Iterable

import numpy as np
from attrs import frozen

from ..values.cells import Array, Index, runs, spread
from ..values.dates import dated_key
from .bills import Bills
from .sources import Keyed, Source

Cuts = tuple[Array, Array]
"""Bills, and for each a day inside it on which a new segment starts."""


@frozen(eq=False)
class Segments:
    """The table of segments: the stretches into which bills are cut."""

    bill: Index
    """None when each bill is one segment."""
    first: Array
    until: Array


def cuts_by_contract(bills: Bills, contracts: Array, days: Array) -> Cuts:
    if not len(days) or not len(bills):
        return days[:0], days[:0]
    wanted: Array = dated_key(contracts, days)
    rows = np.searchsorted(dated_key(bills.contract, bills.first), wanted, "left") - 1
    inside = (rows >= 0) & (bills.contract[rows] == contracts) & (days < bills.until[rows])
    return rows[inside], days[inside]


def cuts_for_all(bills: Bills, days: Array) -> Cuts:
    """The days must ascend."""
    if not len(days):
        return days, days
    starts = np.searchsorted(days, bills.first, "right")
    counts = np.searchsorted(days, bills.until, "left") - starts
    return np.repeat(np.arange(len(bills)), counts), days[runs(starts, counts)]


def revision_days(source: Source | None) -> Array:
    """The days on which an input that is given by date takes another value."""
    if not isinstance(source, Keyed) or source.by != "date":
        return np.zeros(0, np.int64)
    rows = np.arange(len(source.keys))
    new, old = source.values.take(rows).comparable(source.values.take(rows - 1))
    days: Array = source.keys[spread(new != old, len(rows)) | (rows == 0)]
    return days


def fold_segments(bills: Bills, cuts: Iterable[Cuts]) -> Segments:
    keys = [dated_key(rows, days) for rows, days in cuts if len(rows)]
    if not keys:
        return Segments(None, bills.first, bills.until)
    starts = np.sort(np.concatenate([dated_key(np.arange(len(bills)), bills.first), *keys]), kind="stable")
    starts = starts[np.diff(starts, prepend=-1) != 0]
    bill = starts >> 20
    first = starts - dated_key(bill, 0)
    is_last = np.diff(bill, append=-1) != 0
    return Segments(bill, first, np.where(is_last, bills.until.take(bill), np.roll(first, -1)))
