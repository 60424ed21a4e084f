"""A grid divided into what stands above its titles, the titles, and the rows below them."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import cached_property, lru_cache

from attrs import evolve, frozen

from ...files.names import excerpt, folded, mentions, narrowed, nearest
from ...files.written_numbers import is_gap, try_number
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..opening.grids import Grid, Row, column_of
from . import words
from .note_rows import as_note, notes_at_end
from .note_rows import is_total as is_total
from .reshaping import filled_in

_RUN, _RUNS = 50, 4
_BRACKETED = re.compile(r"[(\[【]([^()\[\]【】]*)[)\]】]")
_QUANTITY = re.compile(r"\d ?(?:[kM]?Wh?|kVA|円)(?![a-z])", re.IGNORECASE)


class NotSuchATableError(YakkanError):
    """The grid is not the wanted table in this layout. Another layout, or another sheet, may serve."""


@frozen(eq=False)
class Table:
    """A grid split into its row of titles, the rows above it and the rows of data."""

    grid: Grid
    above: Sequence[Row]
    header: Row
    rows: Sequence[Row]
    lower_titles: Sequence[str] = ()
    """Where the titles are in two rows, the name of each column within its group."""

    @property
    def titles(self) -> Sequence[str]:
        return self.header.cells

    @cached_property
    def sample(self) -> Sequence[Row]:
        return sample_of(self.rows)

    @cached_property
    def headings(self) -> list[str]:
        return list(map(as_note, self.above))

    @cached_property
    def below(self) -> list[Row]:
        return notes_at_end(self.grid.last_rows or self.rows)

    @cached_property
    def footnotes(self) -> list[str]:
        return list(map(as_note, self.below))

    @cached_property
    def captions(self) -> list[str]:
        """The notes that describe the table, and the sheet's name. 最大デマンド 12 kW only states a fact."""
        rows = [row for row in (*self.above, *self.below) if not any(map(_is_bare_number, row.cells))]
        notes = [*map(as_note, rows), self.grid.sheet]
        return [note for note in notes if note and not _QUANTITY.search(narrowed(note))]

    def place(self, row: Row, column: int) -> Place:
        if self.grid.locate:
            return self.grid.locate(row.line, column)
        return Place(self.grid.name, row.line, column + 1)

    @property
    def title_place(self) -> Place:
        return Place(self.grid.name, self.place(self.header, 0).line)

    def unmerged(self, columns: Collection[int]) -> "Table":
        """With the text of a merged cell in each of its rows. Only for these: usage must not be doubled."""
        merged = [cells for cells in self.grid.merged if cells[1].start in columns and len(cells[1]) == 1]
        return evolve(self, rows=filled_in(self.rows, merged)) if merged else self

    def shortened(self) -> "Table":
        """With no more rows than are needed to say where a fault is, so that it is light to send."""
        return evolve(self, grid=evolve(self.grid, rows=(), last_rows=(), merged=()), rows=self.rows[:1])

    def cells(self, column: int) -> list[str]:
        """Those of the sample that hold a figure."""
        return [text for text in column_of(self._sampled_data, column) if not is_gap(text)]

    @cached_property
    def _sampled_data(self) -> Sequence[Row]:
        """In a short table, the footnotes could outnumber the dates."""
        notes = {row.line for row in self.below}
        return [row for row in self.sample if row.line not in notes] or self.sample

    def dated_by(self, read: Callable[[str], object], others: Collection[int] = ()) -> list[int]:
        """The columns in which most cells can be read so, less the likes of 更新日時."""
        return [
            column
            for column, title in enumerate(self.titles)
            if column not in others
            and mostly(read, self.cells(column))
            and not mentions(title, *words.CLERICAL_DATES)
        ]

    def named(self, column: int) -> str:
        return excerpt(self.header.cell(column)) or column_letters(column)

    def called(self, column: int) -> str:
        """What an option can call the column by."""
        name = self.named(column)
        return name if self.titles.count(name) == 1 else column_letters(column)

    def column_called(self, name: str) -> int:
        """By its title, with or without what that has in brackets, or by its letters in Excel."""
        for spell in (folded, stem):
            found = [at for at, title in enumerate(self.titles) if spell(title) == folded(name)]
            if len(found) == 1:
                return found[0]
        for column in range(len(self.titles)):
            if column_letters(column) == narrowed(name).upper():
                return column
        cause = Text(
            f"{excerpt(name)} という列が、1つに決まりません。", f"No single column is called {excerpt(name)}."
        )
        raise refusal(self.title_place, cause, nearest(name, dict.fromkeys(filter(None, self.titles), ())))

    def check_widths(self, rows: Sequence[Row]) -> None:
        """A row that runs past the titles has most likely been shifted by a comma in a number."""
        width = len(self.titles)
        for row in rows if self.grid.delimiter == "," else ():
            if len(row.cells) > width and not all(map(is_gap, row.cells[width:])):
                raise split_number(self.place(row, width))

    def check_repeated_titles(self, columns: Collection[int], dates: int) -> None:
        """Downloads that were pasted one below another must agree on their columns."""
        title = self.titles[dates]
        for row in (row for row in self.rows if title in row.cells) if title else ():
            for column in (at for at in columns if folded(row.cell(at)) != folded(self.titles[at])):
                raise refusal(
                    self.place(row, column),
                    Text("ここから見出しが変わっています。", "The titles change from here on."),
                    Text(
                        "別のファイルに分け、file に並べてください。",
                        "Split the file, and list both under `file`.",
                    ),
                )


def _is_bare_number(text: str) -> bool:
    return bool((written := try_number(text)) and not written.unit)


def sample_of(rows: Sequence[Row]) -> Sequence[Row]:
    """Runs of rows, since every 48th row would show one time of day."""
    if len(rows) <= _RUN * _RUNS:
        return rows
    starts = (part * (len(rows) - _RUN) // (_RUNS - 1) for part in range(_RUNS))
    return [row for start in starts for row in rows[start : start + _RUN]]


def mostly(read: Callable[[str], object], cells: Sequence[str]) -> bool:
    spare = (len(cells) - 1) // 2
    for text, count in Counter(cells).items():
        if read(text) is None and (spare := spare - count) < 0:
            return False
    return bool(cells)


@lru_cache(maxsize=1 << 12)
def stem(title: str) -> str:
    """A title without what it has in brackets, folded."""
    return folded(_BRACKETED.sub("", narrowed(title)))


def brackets_of(title: str) -> list[str]:
    return _BRACKETED.findall(narrowed(title))


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def split_number(place: Place) -> YakkanError:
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
