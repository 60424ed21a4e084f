"""The column that says which contract a row belongs to."""

from collections.abc import Sequence

from ...files.names import excerpt, mentions, narrowed_text
from ...files.written_numbers import is_shortened
from ...values.problems import Problem, refusal, warning
from ...values.text import Text
from ..opening.grids import GridRow, column_of, first_row_where
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import may_be_data
from ..titles.titled_grids import TitledTable

_ROWS_LOOKED_AT = 500


def ids_carried_down(table: TitledTable, columns: Sequence[int]) -> tuple[int, ...]:
    """The columns in which each id is written only once, on the first of its rows."""
    return tuple(column for column in columns if _is_carried_down(table.rows[:_ROWS_LOOKED_AT], column))


def _is_carried_down(rows: Sequence[GridRow], column: int) -> bool:
    if {"", *words.DITTO}.isdisjoint(column_of(rows, column)):
        return False
    cells = [row.cell(column) for row in rows if may_be_data(row)]
    written = list(filter(None, cells))
    # A blank among ids that repeat is a slip.
    is_each_written_once = len(set(written)) == len(written) <= len(cells) // 2
    has_dittos = any(text in words.DITTO for text in written)
    return bool(cells and cells[0]) and (is_each_written_once or has_dittos)


def doubts_of_contract(table: TitledTable, rows: Sequence[GridRow]) -> list[Problem]:
    """A warning, if the file of one contract has the numbers of several. A damaged number is refused."""
    points = [
        column for column in table.columns if mentions(table.titles[column], "供給地点", "supply point")
    ]
    for column in points:
        _check_not_shortened(table, rows, column)
    for column in points or find_columns(table, words.CONTRACT):
        written = filter(None, dict.fromkeys(column_of(rows, column)))
        ids = list(dict.fromkeys(map(narrowed_text, written)))
        if len(ids) > 1:
            title, listed = table.title_of(column), excerpt(", ".join(ids[:3]))
            cause = Text(
                f"{title} が複数ありますが（{listed}）、1つの契約の値として読みました。",
                f"{title} has several numbers ({listed}), but all are read as one contract's.",
            )
            cure = Text("この契約の行だけを残してください。", "Keep only the rows of this contract.")
            return [warning("several_contracts", table.place(table.header, column), cause, cure)]
    return []


def _check_not_shortened(table: TitledTable, rows: Sequence[GridRow], column: int) -> None:
    """Refuses a supply point that Excel has turned into 3.00E+20, which could hide several."""
    if row := first_row_where(rows, column, is_shortened):
        text = excerpt(row.cell(column))
        cause = Text(
            f"Excel が供給地点の番号を「{text}」に変えたため、どの地点の値かわかりません。",
            f"Excel has turned the supply point into '{text}', so whose values these are is lost.",
        )
        cure = Text(
            "元のファイルを使うか、1つの地点のものと確かめたうえで、この列を削除してください。",
            "Use the original file. Or, if it is surely for one place, delete this column.",
        )
        raise refusal(table.place(row, column), cause, cure)
