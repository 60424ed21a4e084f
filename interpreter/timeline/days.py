"""The days of the segments, as rows."""

from functools import cached_property

import numpy as np

from ..values.cells import Array, Index, offsets_of, runs, take
from .segments import Segments

_FEW = 32
"""Fewer than one day in so many are not worth a table of them all."""


class Days:
    """Every day of every segment, in order. A few are found by search, and many in a table that is kept."""

    def __init__(self, segments: Segments) -> None:
        self._first, self._counts = segments.first, segments.until - segments.first
        self.offsets = offsets_of(self._counts)
        """Where each segment's days start."""

    def __len__(self) -> int:
        return int(self.offsets[-1])

    def segments(self, days: Index) -> Array:
        if days is None or len(days) * _FEW >= len(self):
            return np.asarray(take(self._every_segment, days))
        return np.searchsorted(self.offsets, days, "right") - 1

    def dates(self, days: Index) -> Array:
        if days is None or len(days) * _FEW >= len(self):
            return np.asarray(take(self._every_date, days))
        segments = self.segments(days)
        return np.asarray(self._first.take(segments) + days - self.offsets.take(segments))

    @cached_property
    def _every_segment(self) -> Array:
        return np.repeat(np.arange(len(self._counts)), self._counts)

    @cached_property
    def _every_date(self) -> Array:
        return runs(self._first, self._counts)
