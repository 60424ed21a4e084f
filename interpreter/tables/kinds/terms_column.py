"""The column that names the terms of each contract, and the reading of one table under several terms."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import pyarrow as pa
from attrs import frozen

from ...files import limits
from ...language.vocabulary import Vocabulary
from ...values.problems import Place, Problem
from ...values.text import Text
from ..cells.distinct_texts import DistinctTexts
from ..opening.sources import Source
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.title_rows import titled_by

NAMED_TERMS = "named terms"
"""The group of the rows that say whose terms a contract is under, and its column of their positions."""
MOST_NAMES = 1000
_CELLS_AT_ONCE = 1 << 20


@frozen(eq=False)
class Vocabularies:
    """Those of all the terms of a batch. The first serves a contract that names none."""

    each: Sequence[Vocabulary]
    named: Mapping[str, int | Problem]
    """For each text in the column: the position of its terms, or why they cannot be loaded."""

    def group(self, position: int, event: str) -> str:
        """The name under which rows wait that were read with one of these."""
        return event if len(self.each) == 1 or event == NAMED_TERMS else f"{event} under {position}"


def names_in(source: Source) -> list[str] | None:
    """The distinct texts of the column, or None if there is none. The rest is read by those terms."""
    found: dict[str, None] | None = None
    for texts in _columns(source):
        found = {**(found or {}), **dict.fromkeys(texts)}
        if len(found) > MOST_NAMES:
            what = Text("約款の列にある名前の数", "The number of names in the column of terms")
            raise limits.past_limit(Place(source.origin.name), what, MOST_NAMES)
    return None if found is None else list(filter(None, found))


def _columns(source: Source) -> Iterator[list[str]]:
    for grid in (grid for grid in source.grids if grid.rows and not grid.hidden):
        table = titled_by(grid, words.CONTRACT, words.DATE, words.EVENT, words.TERMS)
        for column in find_columns(table, words.TERMS):
            yield []
            for part in source.parts(table.titles, table.rows, 0):
                for pending in part.blocks(_CELLS_AT_ONCE):
                    yield from _texts(pending.load().columns[column])


def _texts(column: pa.Array) -> Iterator[list[str]]:
    with suppress(pa.ArrowException):  # Its reader refuses a column that has no texts.
        yield DistinctTexts.of(column).listed
