"""Which of an input's sources each contract takes, where they differ by its attributes."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from ...language.grains import BILL, SEGMENT
from ...language.vocabulary import Vocabulary
from ...timeline.facts import FieldColumn
from ...timeline.sources import ByOption, Source
from ...values.cells import Array, both, choose, spread
from ...values.exact import Exact
from ..frames import Frame


def by_source(
    source: ByOption, attribute: FieldColumn, size: int, vocabulary: Vocabulary
) -> Iterator[tuple[Source | None, Array]]:
    """Each source that some rows take, and those rows. None stands for the rows that it has no value for."""
    if isinstance(attribute.values, Exact):
        left = np.ones(size, bool)
        for text, own in source.sources.items():
            mine, listed = attribute.values.comparable(Exact.constant(Fraction(text)))
            if (rows := spread(both(attribute.given, mine == listed), size, bool)).any():
                left &= ~rows
                yield own, rows
        if left.any():
            yield None, left
        return
    codes = spread(choose(attribute.given, attribute.values, -1), size)
    for code in np.flatnonzero(np.bincount(codes + 1)) - 1:
        yield source.sources.get(vocabulary.symbols[code]) if code >= 0 else None, codes == code


def first_segments(frame: Frame, binding: str) -> Array:
    """The segment with which each row's bill starts."""
    return np.searchsorted(
        Frame.of(frame.tables, SEGMENT).row_numbers(BILL), frame.row_numbers(binding, BILL)
    )
