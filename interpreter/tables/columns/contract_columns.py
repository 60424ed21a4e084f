"""The column that says whose a row is."""

from collections.abc import Sequence

from ...files.names import excerpt, mentions, narrowed
from ...files.written_numbers import is_shortened
from ...values.problems import Problem, refusal, warning
from ...values.text import Text
from ..opening.grids import Row, column_of
from ..titles import words
from ..titles.key_titles import find_columns
from ..titles.note_rows import is_total
from ..titles.titled_grids import Table


def ids_carried_down(table: Table, columns: Sequence[int]) -> tuple[int, ...]:
    """Those in which an id is written once, over its rows. A blank among ids that repeat is a slip."""

    def is_carried(column: int) -> bool:
        if {"", *words.DITTO}.isdisjoint(column_of(table.rows[:500], column)):
            return False
        cells = [
            row.cell(column)
            for row in table.rows[:500]
            if len(row.cells) - row.cells.count("") > 1 and not is_total(row)
        ]
        written = list(filter(None, cells))
        once = len(set(written)) == len(written) <= len(cells) // 2
        return bool(cells and cells[0]) and (once or any(text in words.DITTO for text in written))

    return tuple(filter(is_carried, columns))


def doubts_of_whose(table: Table, rows: Sequence[Row]) -> list[Problem]:
    """For the file of one contract. It says whose it is only by these numbers, so they must be whole."""
    points = [at for at, title in enumerate(table.titles) if mentions(title, "供給地点", "supply point")]
    for column in points:
        for text in filter(is_shortened, dict.fromkeys(cells := column_of(rows, column))):
            raise refusal(
                table.place(rows[cells.index(text)], column),
                Text(
                    f"Excel が供給地点の番号を「{excerpt(text)}」に変えたため、どの地点の値かわかりません。",
                    f"Excel has turned the supply point into '{excerpt(text)}', "
                    "so whose values these are is lost.",
                ),
                Text(
                    "元のファイルを使うか、1つの地点のものと確かめたうえで、この列を削除してください。",
                    "Use the original file. Or, if it is surely for one place, delete this column.",
                ),
            )
    for column in points or find_columns(table, words.CONTRACT):
        if (
            len(
                ids := list(
                    dict.fromkeys(map(narrowed, filter(None, dict.fromkeys(column_of(rows, column)))))
                )
            )
            > 1
        ):
            title, listed = table.named(column), excerpt(", ".join(ids[:3]))
            cause = Text(
                f"{title} が複数ありますが（{listed}）、1つの契約の値として読みました。",
                f"{title} has several numbers ({listed}), but all are read as one contract's.",
            )
            cure = Text("この契約の行だけを残してください。", "Keep only the rows of this contract.")
            return [warning("several_contracts", table.place(table.header, column), cause, cure)]
    return []
