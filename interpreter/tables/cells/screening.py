"""Sorts the rows of a block into the sound, the bad, and those that are not data."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import TypeAlias

import numpy as np
import pyarrow as pa

from ...files.names import folded_name
from ...values.cells import Array
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from ..opening.blocks import RowBlock
from ..opening.grids import GridRow
from ..scalars import parse_identifier
from ..titles.note_rows import has_digits, is_total
from ..titles.titled_grids import TITLES_CHANGE, TitledTable, split_number
from .contract_rows import LINE, ContractRows, Fault, FaultKind, Rows
from .distinct_texts import DistinctTexts, as_numpy
from .identifiers import plain_ids, read_ids
from .packed_numbers import PackedNumbers
from .values import ValueReader, is_exact

Check: TypeAlias = Callable[[int], object]
"""A function that raises what is wrong with the row at a position. It is called only to word a fault."""
Remark: TypeAlias = Callable[[str, Place], Problem]
"""A function that says what is the matter with a cell, from its text and its place."""
_NOT_FAILED = -1


class Screening:
    """The sorting of one block's rows into those that are sound and those that are not.

    A reader takes its columns from here, rejects or skips rows as it goes, and ends with `contract_rows`.
    """

    def __init__(
        self, block: RowBlock, head: TitledTable, contract: int, source: str, refuses: bool = True
    ) -> None:
        """Reads the ids in the column `contract`, and rejects the rows that have none or are too long.

        `head` has the table's titles, and `source` is the key of its reader. `refuses` is whether a bad row
        refuses its contract, after which its other faults do not matter.
        """
        self.block = block
        self._head, self._contract, self._source, self._refuses = head, contract, source, refuses
        self._texts: dict[int, DistinctTexts] = {}
        self._checks: list[Check] = []
        self._failed = np.full(len(block), _NOT_FAILED, np.int32)
        """For each row, the position of the first check that it failed."""
        self._skipped = np.zeros(len(block), bool)
        self._notes = np.zeros(len(block), bool)
        self._remarks: list[Fault] = []
        self._ids, self._owner, lost = plain_ids(block.columns[contract]) or read_ids(self.texts(contract))

        if head.rows and len(block) and block.lines[0] < head.rows[0].line:
            self.skip(block.lines < head.rows[0].line)  # A second row of titles, in Parquet.
        self.reject(np.flatnonzero(lost), self._refuse_lost_id)
        if len(self._ids) and not self._ids[0].as_py():  # An empty id sorts first.
            self.reject(np.flatnonzero(self._owner == 0), self._refuse_nameless)
        self.reject(block.overlong, self._refuse_overlong)

    def texts(self, column: int) -> DistinctTexts:
        """A column as text. One that has none, as a column of lists, refuses the table."""
        if column not in self._texts:
            self._texts[column] = self.texts_of([column])
        return self._texts[column]

    def has_texts(self, column: int) -> bool:
        """Whether a column can be read as text. One that cannot is a fault only if it is needed."""
        with suppress(YakkanError):
            return bool(self.texts(column))
        return False

    def where(self, column: int, test: Callable[[str], object]) -> Array:
        """For each row, whether its cell passes the test. Each distinct text is tested once."""
        texts = self.texts(column)
        return texts.for_rows([bool(test(text)) for text in texts.listed], bool)

    def filled(self, column: int) -> Array:
        """For each row, whether its cell has anything in it but a dash."""
        cells = self.block.columns[column]
        return as_numpy(cells.is_valid()) if is_exact(cells.type) else self.texts(column).filled

    def values(self, column: int, reader: ValueReader, rows: Array | None = None) -> PackedNumbers:
        """The values of a column, for all rows or only these. One that cannot be read is not given."""
        cells = self.block.columns[column]
        if is_exact(cells.type):
            typed = reader.read_typed(cells if rows is None else cells.take(rows))
            if typed is not None:
                return typed
        texts = self.texts(column)
        return reader.read(texts if rows is None else texts.of_rows(rows))

    def pass_over(self, column: int, test: Callable[[str], object], why: Remark) -> None:
        """Skips the rows whose cell passes the test, and keeps the reason for each contract."""
        self.skip(self._remark(column, test, why, "passed over"))

    def warn(self, column: int, test: Callable[[str], object], doubt: Remark) -> None:
        """Warns each contract that has a row whose cell passes the test."""
        self._remark(column, test, doubt, "doubt")

    def _remark(self, column: int, test: Callable[[str], object], remark: Remark, kind: FaultKind) -> Array:
        """Remarks on each contract's first row whose cell passes the test, and gives the mask of all such."""
        title = self._head.titles[column]
        mask: Array = self.where(column, lambda text: text != title and test(text)) & ~self._skipped
        rows = np.flatnonzero(mask)
        for row in _first_of_each(rows, self._owner[rows]).tolist():
            problem = remark(self.texts(column).at(row), self.place(row, column))
            self._remarks.append(Fault(self._owner.item(row), problem, kind))
        return mask

    def texts_of(self, columns: Sequence[int]) -> DistinctTexts:
        """Several columns as one column of text, each below the one before."""
        arrays = [self.block.columns[column] for column in columns]
        if any(array.type != arrays[0].type for array in arrays):
            arrays = [texts.distinct.take(texts.codes) for texts in map(self.texts, columns)]
        try:
            return DistinctTexts.of(arrays[0] if len(arrays) == 1 else pa.concat_arrays(arrays))
        except pa.ArrowException:
            raise self._untextual(columns[0]) from None

    def place(self, row: int, column: int = -1) -> Place:
        """Where the file has the row at this position, or its cell in that column."""
        return Place(self._head.grid.file, self.block.lines.item(row), column + 1)

    def reject(self, rows: Array, check: Check) -> None:
        """Marks the rows at these positions as bad. A row that is bad already keeps its first fault."""
        self._failed[rows[self._failed[rows] == _NOT_FAILED]] = len(self._checks)
        self._checks.append(check)

    def reject_unread(self, rows: Array, column: int, reader: ValueReader) -> None:
        """Rejects rows whose cell in that column the reader could not read."""
        self.reject(rows, lambda row: reader.parse(self.texts(column).at(row), self.place(row, column)))

    def set_aside(self, rows: Array, keys: Sequence[int]) -> list[GridRow]:
        """Sorts out what is not data, among rows whose `keys` cannot be read; and gives them all as text.

        Blank rows, totals and repeated titles are skipped. What looks like a note is marked as one.
        """
        texts = self.block.rows(rows) if len(rows) else []
        for position, row in zip(rows.tolist(), texts, strict=True):
            id, key_cells = row.cell(self._contract), [row.cell(key) for key in keys]
            if not any(row.cells) or self._repeats_titles(row) or is_total(GridRow(0, key_cells)):
                self._skipped[position] = True
            elif not _looks_like_id(id):
                has_figures = any(map(has_digits, key_cells))
                self._notes[position] = row.filled_count < 3 or is_total(GridRow(0, [id])) or not has_figures
        return texts

    def rows_of(self, positions: Array, columns: Mapping[str, PackedNumbers]) -> Rows:
        """The rows of the block at these positions, including those with a fault."""
        return Rows(self._owner[positions], {**columns, LINE: PackedNumbers.of(self.block.lines[positions])})

    def skip(self, mask: Array) -> None:
        """Leaves out the rows of this mask, with any faults that they have."""
        self._skipped |= mask

    @property
    def is_data(self) -> Array:
        """For each row, whether it is neither skipped nor a note."""
        data: Array = ~self._skipped & ~self._notes
        return data

    @property
    def sound(self) -> Array:
        """For each row, whether it is neither skipped nor rejected."""
        sound: Array = (self._failed == _NOT_FAILED) & ~self._skipped
        return sound

    def contract_rows(
        self,
        groups: Mapping[str, tuple[Array, Mapping[str, PackedNumbers]]],
        days: PackedNumbers | None = None,
    ) -> ContractRows:
        """The outcome: the sound rows of each group in order of contract, and the faults of the others.

        Each group is the positions of some rows, and their values. `days` has the day of every row.
        """
        sound, kept = self.sound, {}
        for name, (positions, columns) in groups.items():
            rows, is_sound = self.rows_of(positions, columns), sound[positions]
            if is_sound.any():
                kept[name] = (rows if is_sound.all() else rows[np.flatnonzero(is_sound)]).by_owner()
        faults = sorted([*self._faults(), *self._remarks], key=lambda fault: fault.owner)
        self._checks.clear()  # They refer back to this, and would keep the block until a collection.
        span = () if days is None else _first_and_last(days.numbers, sound)
        return ContractRows(self._ids, kept, faults, self._source, span)

    def _faults(self) -> list[Fault]:
        rows = np.flatnonzero((self._failed != _NOT_FAILED) & ~self._skipped)
        if not self._refuses:
            return [self._fault(row)._replace(kind="bad amount") for row in rows[~self._notes[rows]].tolist()]
        # Each contract needs only its first bad row, and its first note.
        firsts = _first_of_each(rows, self._owner[rows] * 2 + self._notes[rows])
        return list(map(self._fault, np.sort(firsts).tolist()))

    def _fault(self, row: int) -> Fault:
        try:
            self._checks[self._failed[row]](row)
        except YakkanError as error:
            return Fault(self._owner.item(row), error.problems[0], "note" if self._notes[row] else "bad row")
        raise AssertionError("a row was rejected, but its check passes")

    def _repeats_titles(self, row: GridRow) -> bool:
        """Whether a row is the titles again, as where files were pasted. Changed titles are refused."""
        titles, cells = list(map(folded_name, self._head.titles)), list(map(folded_name, row.cells))
        shared = (set(titles) & set(cells)) - {""}
        if titles[self._contract] not in cells or len(shared) < 2:
            return False
        if cells != titles and not self._head.lower_titles:
            cure = Text(
                "上の表と同じ列の順にしてください。", "Put the columns in the order of the table above."
            )
            raise refusal(Place(self._head.grid.file, row.line), TITLES_CHANGE, cure)
        return True

    def _refuse_lost_id(self, row: int) -> None:
        parse_identifier(self.texts(self._contract).at(row), "contract", self.place(row, self._contract))

    def _refuse_nameless(self, row: int) -> None:
        raise refusal(
            self.place(row, self._contract),
            Text.of(
                "この行に {name} がありません。", "This row names no {name}.", name=declared_name("contract")
            ),
            Text(
                "どの行にも書いてください。この行を欠いたまま計算した契約があるかもしれません。",
                "Fill it in on every row. The contract that it belongs to may have been billed without it.",
            ),
        )

    def _refuse_overlong(self, row: int) -> None:
        raise split_number(self.place(row, len(self.block.columns)))

    def _untextual(self, column: int) -> YakkanError:
        name, kind = self._head.title_of(column), self.block.columns[column].type
        return refusal(
            Place(self._head.grid.file),
            Text(f"{name} の列（{kind}）を読めません。", f"The column {name} ({kind}) cannot be read."),
            Text("文字列、数、日付のどれかにしてください。", "Write it as text, numbers or dates."),
        )


def _looks_like_id(text: str) -> bool:
    return text.isascii() and has_digits(text) and len(text.split()) == 1


def _first_of_each(rows: Array, keys: Array) -> Array:
    """The first of the rows that has each distinct key."""
    return rows[np.unique(keys, return_index=True)[1]]


def _first_and_last(days: Array, sound: Array) -> tuple[int, ...]:
    days = days if sound.all() else days[sound]
    return (int(days.min()), int(days.max())) if len(days) else ()
