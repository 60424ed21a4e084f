"""Sorts the rows of a block into the sound, the bad, and those that are not data."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Literal

import numpy as np
import pyarrow as pa

from ...files.names import folded
from ...values.cells import Array
from ...values.problems import Place, Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from ..opening.blocks import Block
from ..opening.grids import Row
from ..scalars import parse_identifier
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table, split_number
from .contract_rows import LINE, ContractRows, Fault, Rows
from .distinct_texts import DistinctTexts, as_numpy, taken
from .identifiers import plain_ids, read_ids
from .packed_numbers import PackedNumbers
from .values import ValueReader, is_exact

Check = Callable[[int], object]
"""Raises what is wrong with the row at a position."""
Remark = Callable[[str, Place], Problem]
"""What to say of a cell."""


class Screening:
    """The sorting of one block's rows into those that are sound and those that are not."""

    def __init__(self, block: Block, head: Table, contract: int, source: str, refuses: bool = True) -> None:
        """`refuses` is whether a bad row refuses its contract, after which its other faults do not matter."""
        self.block, self._head, self._contract, self._refuses = block, head, contract, refuses
        self._texts: dict[int, DistinctTexts] = {}
        self._ids, self._owner, shortened = plain_ids(block.columns[contract]) or read_ids(
            self.texts(contract)
        )
        self._checks: list[Check] = []
        self._failed = np.full(len(block), -1, np.int32)
        self._skipped, self._notes = np.zeros((2, len(block)), bool)
        self._source, self._remarks = source, list[Fault]()
        if (
            head.rows and len(block) and block.lines[0] < head.rows[0].line
        ):  # A second row of titles, in Parquet.
            self.skip(block.lines < head.rows[0].line)
        self.reject(np.flatnonzero(shortened), self._shortened)
        if len(self._ids) and not self._ids[0].as_py():
            self.reject(np.flatnonzero(self._owner == 0), self._nameless)
        self.reject(block.overlong, self._overlong)

    def texts(self, column: int) -> DistinctTexts:
        if column not in self._texts:
            self._texts[column] = self.texts_of([column])
        return self._texts[column]

    def has_texts(self, column: int) -> bool:
        """One of lists, say, has none. That is a fault only in a column that is needed."""
        with suppress(YakkanError):
            return bool(self.texts(column))
        return False

    def where(self, column: int, test: Callable[[str], object]) -> Array:
        texts = self.texts(column)
        return texts.each([bool(test(text)) for text in texts.listed], bool)

    def filled(self, column: int) -> Array:
        cells = self.block.columns[column]
        return as_numpy(cells.is_valid()) if is_exact(cells.type) else self.texts(column).filled

    def values(self, column: int, reader: ValueReader, rows: Array | None = None) -> PackedNumbers:
        """A typed column is read as it is. Any other goes by its distinct texts."""
        cells = self.block.columns[column]
        if is_exact(cells.type) and (
            typed := reader.read_typed(cells if rows is None else taken(cells, rows))
        ):
            return typed
        return reader.read(self.texts(column) if rows is None else self.texts(column).of_rows(rows))

    def pass_over(self, column: int, test: Callable[[str], object], why: Remark) -> None:
        self.skip(self._remark(column, test, why, "passed over"))

    def warn(self, column: int, test: Callable[[str], object], doubt: Remark) -> None:
        self._remark(column, test, doubt, "doubt")

    def _remark(
        self,
        column: int,
        test: Callable[[str], object],
        remark: Remark,
        kind: Literal["passed over", "doubt"],
    ) -> Array:
        """On the first row of each contract whose cell passes the test. Gives all the rows that do."""
        title = self._head.titles[column]
        rows = np.flatnonzero(
            mask := self.where(column, lambda text: text != title and test(text)) & ~self._skipped
        )
        for row in rows[np.unique(self._owner[rows], return_index=True)[1]].tolist():
            problem = remark(self.texts(column).at(row), self.place(row, column))
            self._remarks.append(Fault(self._owner.item(row), problem, kind))
        return mask

    def texts_of(self, columns: Sequence[int]) -> DistinctTexts:
        """End to end."""
        arrays = [self.block.columns[column] for column in columns]
        if any(array.type != arrays[0].type for array in arrays):
            arrays = [texts.distinct.take(texts.codes) for texts in map(self.texts, columns)]
        try:
            return DistinctTexts.of(arrays[0] if len(arrays) == 1 else pa.concat_arrays(arrays))
        except pa.ArrowException:
            raise self._untextual(columns[0]) from None

    def place(self, row: int, column: int = -1) -> Place:
        return Place(self._head.grid.file, self.block.lines.item(row), column + 1)

    def reject(self, rows: Array, check: Check) -> None:
        self._failed[rows[self._failed[rows] < 0]] = len(self._checks)
        self._checks.append(check)

    def reject_unread(self, rows: Array, column: int, reader: ValueReader) -> None:
        self.reject(rows, lambda row: reader.parse(self.texts(column).at(row), self.place(row, column)))

    def set_aside(self, rows: Array, keys: Sequence[int]) -> list[Row]:
        """Of rows whose `keys` cannot be read: blank rows, totals, notes, and the titles once again."""
        texts = self.block.rows(rows) if len(rows) else []
        for position, row in zip(rows.tolist(), texts, strict=True):
            id, when = row.cell(self._contract), [row.cell(key) for key in keys]
            if not any(row.cells) or self._repeats_titles(row) or is_total(Row(0, when)):
                self._skipped[position] = True
            elif not (id.isascii() and _has_digits(id) and len(id.split()) == 1):
                is_short = sum(map(bool, row.cells)) < 3
                self._notes[position] = is_short or is_total(Row(0, [id])) or not _has_digits("".join(when))
        return texts

    def rows_of(self, positions: Array, columns: Mapping[str, PackedNumbers]) -> Rows:
        """Sound or not."""
        return Rows(self._owner[positions], {**columns, LINE: PackedNumbers.of(self.block.lines[positions])})

    def skip(self, mask: Array) -> None:
        self._skipped |= mask

    @property
    def is_data(self) -> Array:
        data: Array = ~self._skipped & ~self._notes
        return data

    @property
    def sound(self) -> Array:
        return (self._failed < 0) & ~self._skipped

    def contract_rows(
        self,
        groups: Mapping[str, tuple[Array, Mapping[str, PackedNumbers]]],
        days: PackedNumbers | None = None,
    ) -> ContractRows:
        """Each group is some rows of the block, and their values."""
        sound, kept = self.sound, {}
        for name, (positions, columns) in groups.items():
            rows = self.rows_of(positions, columns)
            if (own := sound[positions]).any():
                kept[name] = (rows if own.all() else rows[np.flatnonzero(own)]).by_owner()
        faults = sorted([*self._faults(), *self._remarks], key=lambda fault: fault.owner)
        self._checks.clear()  # They refer back to this, and would keep the block until a collection.
        span = np.zeros(0, int) if days is None else days.numbers if sound.all() else days.numbers[sound]
        return ContractRows(
            self._ids, kept, faults, self._source, (int(span.min()), int(span.max())) if len(span) else ()
        )

    def _faults(self) -> list[Fault]:
        rows = np.flatnonzero((self._failed >= 0) & ~self._skipped)
        if self._refuses:
            rows = np.sort(rows[np.unique(self._owner[rows] * 2 + self._notes[rows], return_index=True)[1]])
        rows = rows[np.argsort(self._owner[rows], kind="stable")]
        if not self._refuses:
            return [self._fault(row)._replace(kind="bad amount") for row in rows[~self._notes[rows]].tolist()]
        return list(map(self._fault, rows.tolist()))

    def _fault(self, row: int) -> Fault:
        try:
            self._checks[self._failed[row]](row)
        except YakkanError as error:
            return Fault(self._owner.item(row), error.problems[0], "note" if self._notes[row] else "bad row")
        raise AssertionError("a row was rejected, but its check passes")

    def _repeats_titles(self, row: Row) -> bool:
        """Files that were pasted one below another must agree on their columns."""
        titles, cells = [*map(folded, self._head.titles)], [*map(folded, row.cells)]
        if titles[self._contract] not in cells or len({*titles} & {*cells} - {""}) < 2:
            return False
        if cells != titles and not self._head.lower_titles:
            raise refusal(
                Place(self._head.grid.file, row.line),
                Text("ここから見出しが変わっています。", "The titles change from here on."),
                Text(
                    "上の表と同じ列の順にしてください。", "Put the columns in the order of the table above."
                ),
            )
        return True

    def _shortened(self, row: int) -> None:
        parse_identifier(self.texts(self._contract).at(row), "contract", self.place(row, self._contract))

    def _nameless(self, row: int) -> None:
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

    def _overlong(self, row: int) -> None:
        raise split_number(self.place(row, len(self.block.columns)))

    def _untextual(self, column: int) -> YakkanError:
        name, kind = self._head.named(column), self.block.columns[column].type
        return refusal(
            Place(self._head.grid.file),
            Text(f"{name} の列（{kind}）を読めません。", f"The column {name} ({kind}) cannot be read."),
            Text("文字列、数、日付のどれかにしてください。", "Write it as text, numbers or dates."),
        )


def _has_digits(text: str) -> bool:
    return any(map(str.isdigit, text))
