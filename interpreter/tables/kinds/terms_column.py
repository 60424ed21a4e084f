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
from ..titles.title_rows import table_titled_by
from ..titles.titled_grids import TitledTable

NAMED_TERMS = "named terms"
"""The group of the rows that say whose terms a contract is under, and its column of their positions."""
MOST_NAMES = 1000
_CELLS_AT_ONCE = 1 << 20


@frozen(eq=False)
class Vocabularies:
    """The vocabularies of all the terms of a batch. The first serves a contract that names no terms."""

    each: Sequence[Vocabulary]
    named: Mapping[str, int | Problem]
    """For each text in the column: the position of its terms, or why they cannot be loaded."""

    def group(self, position: int, event: str) -> str:
        """The name of the group for an event's rows, as read under the terms at that position."""
        return event if len(self.each) == 1 or event == NAMED_TERMS else f"{event} under {position}"


def names_in(source: Source) -> list[str] | None:
    """The distinct names in a table's column of terms, or None if it has no such column."""
    columns = list(_terms_columns(source))
    found: dict[str, None] = {}
    for table, column in columns:
        for texts in _texts_by_block(source, table, column):
            found |= dict.fromkeys(texts)
            if len(found) > MOST_NAMES:
                what = Text("約款の列にある名前の数", "The number of names in the column of terms")
                raise limits.past_limit(Place(source.origin.name), what, MOST_NAMES)
    return list(filter(None, found)) if columns else None


def _terms_columns(source: Source) -> Iterator[tuple[TitledTable, int]]:
    for grid in source.grids:
        if grid.rows and not grid.hidden:
            table = table_titled_by(grid, words.CONTRACT, words.DATE, words.EVENT, words.TERMS)
            yield from ((table, column) for column in find_columns(table, words.TERMS))


def _texts_by_block(source: Source, table: TitledTable, column: int) -> Iterator[list[str]]:
    for part in source.parts(table.titles, table.rows, 0):
        for pending in part.blocks(_CELLS_AT_ONCE):
            cells = pending.load().columns[column]
            with suppress(pa.ArrowException):  # The table's reader refuses a column that has no texts.
                yield DistinctTexts.of(cells).listed
