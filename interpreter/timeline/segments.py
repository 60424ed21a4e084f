"""Cuts bills into segments, and lists the days of those.

A segment is a stretch of a bill in which the attributes and the dated inputs hold still.
"""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from attrs import frozen

from ..values.cells import Array, Index, offsets_of, runs, spread, take
from ..values.dates import dated_key
from .bills import Bills
from .sources import Keyed, Source

_FEW_DAYS = 32
"""A table of all the days is not worth making for fewer than one day in so many."""
_DAY_BITS = 20
"""The number of low bits in which `dated_key` holds the day."""


class Cuts(NamedTuple):
    """Some rows of the table of bills, and for each a day inside it on which a new segment starts."""

    bills: Array
    days: Array

    def only(self, mask: Array) -> "Cuts":
        """The cuts at the positions where the mask holds."""
        return Cuts(self.bills[mask], self.days[mask])


@frozen(eq=False)
class Segments:
    """The table of segments: the stretches into which bills are cut."""

    bill: Index
    """The bill of each segment. None means that each bill is one segment."""
    first: Array
    until: Array


def cuts_by_contract(bills: Bills, contracts: Array, days: Array) -> Cuts:
    """A cut on each day, in the bill of that day's contract. A day that is inside no bill makes none."""
    if not len(days) or not len(bills):
        return Cuts(days[:0], days[:0])
    wanted: Array = dated_key(contracts, days)
    rows = np.searchsorted(dated_key(bills.contract, bills.first), wanted, "left") - 1
    inside = (rows >= 0) & (bills.contract[rows] == contracts) & (days < bills.until[rows])
    return Cuts(rows, days).only(inside)


def cuts_for_all(bills: Bills, days: Array) -> Cuts:
    """A cut on each day, in every bill that the day is inside. The days must ascend."""
    if not len(days):
        return Cuts(days, days)
    starts = np.searchsorted(days, bills.first, "right")
    counts = np.searchsorted(days, bills.until, "left") - starts
    return Cuts(np.repeat(np.arange(len(bills)), counts), days[runs(starts, counts)])


def revision_days(source: Source | None) -> Array:
    """The days on which an input that is given by date takes another value."""
    if not isinstance(source, Keyed) or source.by != "date":
        return np.zeros(0, np.int64)
    rows = np.arange(len(source.keys))
    new, old = source.values.take(rows).comparable(source.values.take(rows - 1))
    days: Array = source.keys[spread(new != old, len(rows)) | (rows == 0)]
    return days


def fold_segments(bills: Bills, cuts: Iterable[Cuts]) -> Segments:
    """The segments of the bills: one from each bill's first day, and one more from each distinct cut."""
    keys = [dated_key(rows, days) for rows, days in cuts if len(rows)]
    if not keys:
        return Segments(None, bills.first, bills.until)
    starts = np.sort(np.concatenate([dated_key(np.arange(len(bills)), bills.first), *keys]), kind="stable")
    starts = starts[np.diff(starts, prepend=-1) != 0]
    bill = starts >> _DAY_BITS
    first = starts - dated_key(bill, 0)
    is_last = np.diff(bill, append=-1) != 0
    return Segments(bill, first, np.where(is_last, bills.until.take(bill), np.roll(first, -1)))


class Days:
    """Every day of every segment, in order. A few are found by search, and many in a table that is kept."""

    def __init__(self, segments: Segments) -> None:
        self._first, self._counts = segments.first, segments.until - segments.first
        self.offsets = offsets_of(self._counts)
        """The row at which each segment's days start."""

    def __len__(self) -> int:
        return int(self.offsets[-1])

    def segments(self, days: Index) -> Array:
        """The segment that each of these rows lies in."""
        if days is None or self._are_many(days):
            return np.asarray(take(self._every_segment, days))
        return np.searchsorted(self.offsets, days, "right") - 1

    def dates(self, days: Index) -> Array:
        """The date of each of these rows, as a day number."""
        if days is None or self._are_many(days):
            return np.asarray(take(self._every_date, days))
        segments = self.segments(days)
        return np.asarray(self._first.take(segments) + days - self.offsets.take(segments))

    def _are_many(self, days: Array) -> bool:
        return len(days) * _FEW_DAYS >= len(self)

    @cached_property
    def _every_segment(self) -> Array:
        return np.repeat(np.arange(len(self._counts)), self._counts)

    @cached_property
    def _every_date(self) -> Array:
        return runs(self._first, self._counts)
