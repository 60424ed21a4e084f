"""A grid divided into what stands above its titles, the titles, and the rows below them."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cached_property, lru_cache

from attrs import evolve, frozen

from ...files.names import excerpt, folded_name, mentions, narrowed_text, nearest
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..opening.grids import GridRow, TextGrid, column_of
from . import words
from .note_rows import as_note, notes_at_end
from .reshaping import fill_merged_cells

_SAMPLED_RUNS = 4
_ROWS_A_RUN = 50
TITLES_CHANGE = Text("ここから見出しが変わっています。", "The titles change from here on.")

_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_QUANTITY = re.compile(r"\d ?(?:[kM]?Wh?|kVA|円)(?![a-z])", re.IGNORECASE)
"""A number with a unit, such as 12 kW."""


class NotSuchATableError(YakkanError):
    """The grid is not the wanted table in this layout. Another layout, or another sheet, may serve."""


@frozen(eq=False)
class TitledTable:
    """A grid split into its row of titles, the rows above it and the rows of data."""

    grid: TextGrid
    above: Sequence[GridRow]
    header: GridRow
    rows: Sequence[GridRow]
    lower_titles: Sequence[str] = ()
    """Where the titles are in two rows, the name of each column within its group."""

    @property
    def titles(self) -> Sequence[str]:
        return self.header.cells

    @property
    def columns(self) -> range:
        """The position of each column that has a title, even an empty one."""
        return range(len(self.titles))

    @cached_property
    def sample(self) -> Sequence[GridRow]:
        """Some of the rows, from which the columns are judged."""
        return sample_of(self.rows)

    @cached_property
    def headings(self) -> list[str]:
        """The text of each row above the titles."""
        return list(map(as_note, self.above))

    @cached_property
    def below(self) -> list[GridRow]:
        """The rows of notes that end the table, from the last upwards."""
        return notes_at_end(self.grid.last_rows or self.rows)

    @cached_property
    def footnotes(self) -> list[str]:
        """The text of each note below the table."""
        return list(map(as_note, self.below))

    @cached_property
    def captions(self) -> list[str]:
        """The notes that describe the table, and the sheet's name. 最大デマンド 12 kW only states a fact."""
        rows = [row for row in (*self.above, *self.below) if not any(map(is_bare_number, row.cells))]
        notes = [*map(as_note, rows), self.grid.sheet]
        return [note for note in notes if note and not _QUANTITY.search(narrowed_text(note))]

    @property
    def notes(self) -> list[str]:
        """The headings and the footnotes."""
        return [*self.headings, *self.footnotes]

    def place(self, row: GridRow, column: int) -> Place:
        """Where the file has this cell."""
        return self.grid.place(row.line, column)

    @property
    def title_place(self) -> Place:
        """The line of the titles, for a message about the whole table."""
        return Place(self.grid.name, self.place(self.header, 0).line)

    def with_merges_filled(self, columns: Collection[int]) -> "TitledTable":
        """A copy in which a cell that is merged down one of these columns has its text in each of its rows.

        Only keys are filled so: a merged usage must not count twice.
        """
        merged = [
            (lines, across)
            for lines, across in self.grid.merged
            if across.start in columns and len(across) == 1
        ]
        return evolve(self, rows=fill_merged_cells(self.rows, merged)) if merged else self

    def without_data(self) -> "TitledTable":
        """A copy that is light to send: it has only the rows needed to say where a fault is."""
        return evolve(self, grid=evolve(self.grid, rows=(), last_rows=(), merged=()), rows=self.rows[:1])

    def sample_cells(self, column: int) -> list[str]:
        """The cells of a column in the sample, but for those with no digit in them."""
        return [text for text in column_of(self._sampled_data, column) if not is_gap(text)]

    @cached_property
    def _sampled_data(self) -> Sequence[GridRow]:
        """The sample without the footnotes, which in a short table could outnumber the dates."""
        notes = {row.line for row in self.below}
        return [row for row in self.sample if row.line not in notes] or self.sample

    def columns_read_by(self, read: Callable[[str], object], others: Collection[int] = ()) -> list[int]:
        """The columns in which `read` can read most cells, but for `others` and the likes of 更新日時."""
        return [
            column
            for column, title in enumerate(self.titles)
            if column not in others
            and mostly(read, self.sample_cells(column))
            and not mentions(title, *words.CLERICAL_DATES)
        ]

    def holds_numbers(self, column: int) -> bool:
        """Whether most of the column's cells that have a digit are numbers."""
        return mostly(try_number, self.sample_cells(column))

    def title_of(self, column: int) -> str:
        """What a message calls the column: its title, or else its letters in Excel."""
        return excerpt(self.header.cell(column)) or column_letters(column)

    def reference_to(self, column: int) -> str:
        """What an option can call the column by: its title if that is unique, or else its letters."""
        name = self.title_of(column)
        return name if self.titles.count(name) == 1 else column_letters(column)

    def column_called(self, name: str) -> int:
        """The column that an option names: by its title, with or without brackets, or by its letters."""
        for spell in (folded_name, stem):
            found = [column for column, title in enumerate(self.titles) if spell(title) == folded_name(name)]
            if len(found) == 1:
                return found[0]
        for column in range(len(self.titles)):
            if column_letters(column) == narrowed_text(name).upper():
                return column
        cause = Text(
            f"{excerpt(name)} という列が、1つに決まりません。", f"No single column is called {excerpt(name)}."
        )
        cure = nearest(name, dict.fromkeys(filter(None, self.titles), ()), are_declared=False)
        raise refusal(self.title_place, cause, cure)

    def check_widths(self, rows: Sequence[GridRow]) -> None:
        """Refuses a row that runs past the titles. Most likely a comma in a number has shifted its cells."""
        if self.grid.delimiter != ",":
            return
        width = len(self.titles)
        for row in rows:
            if row.runs_past(width):
                raise split_number(self.place(row, width))

    def check_repeated_titles(self, columns: Collection[int], key_column: int) -> None:
        """Refuses downloads that were pasted one below another, if they differ on the titles of the columns.

        A further row of titles is known by the title of `key_column`.
        """
        if not (key_title := self.titles[key_column]):
            return
        for row in (row for row in self.rows if key_title in row.cells):
            for column in columns:
                if folded_name(row.cell(column)) != folded_name(self.titles[column]):
                    cure = Text(
                        "別のファイルに分け、file に並べてください。",
                        "Split the file, and list both under `file`.",
                    )
                    raise refusal(self.place(row, column), TITLES_CHANGE, cure)


def is_bare_number(text: str) -> bool:
    """Whether the text is a number with no unit."""
    written = try_number(text)
    return written is not None and not written.unit


def sample_of(rows: Sequence[GridRow]) -> Sequence[GridRow]:
    """A few runs of rows, spread from the first to the last. Every 48th row would show one time of day."""
    if len(rows) <= _ROWS_A_RUN * _SAMPLED_RUNS:
        return rows
    starts = (part * (len(rows) - _ROWS_A_RUN) // (_SAMPLED_RUNS - 1) for part in range(_SAMPLED_RUNS))
    return [row for start in starts for row in rows[start : start + _ROWS_A_RUN]]


def mostly(read: Callable[[str], object], cells: Sequence[str]) -> bool:
    """Whether `read` gives something other than None for more than half of the cells."""
    failures_allowed = (len(cells) - 1) // 2
    for text, count in Counter(cells).items():
        if read(text) is None:
            failures_allowed -= count
            if failures_allowed < 0:
                return False
    return bool(cells)


@lru_cache(maxsize=1 << 12)
def stem(title: str) -> str:
    """A title without what it has in brackets, folded."""
    return folded_name(_BRACKETED.sub("", narrowed_text(title)))


def brackets_of(title: str) -> list[str]:
    """What a title has in each pair of brackets: `["kWh"]` for 使用量(kWh)."""
    return _BRACKETED.findall(narrowed_text(title))


def column_letters(column: int) -> str:
    """Excel's name for a column: A for 0, and AA for 26."""
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def split_number(place: Place) -> YakkanError:
    """The refusal of a row in which an unquoted 1,180.96 seems to have become two cells."""
    return refusal(
        place,
        Text(
            "この行は、見出しと列が合いません。数の中のカンマで、セルが分かれたようです。",
            "This row does not line up with the titles. A comma in a number seems to have split a cell.",
        ),
        Text(
            'カンマを除くか、"1,180.96" のように引用符で囲んでください。別の列なら、見出しを付けてください。',
            'Leave the comma out, or quote the number, as in "1,180.96". If it is a column, give it a title.',
        ),
    )
