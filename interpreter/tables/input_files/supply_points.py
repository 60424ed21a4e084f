"""A meter file says whose it is only by its supply point, so that number must be whole."""

from ...files.names import excerpt, mentions
from ...files.written_numbers import is_shortened
from ...values.problems import refusal
from ...values.text import Text
from .titled_grids import Table

_TITLES = ("供給地点", "supply point")


def check_supply_points(table: Table) -> None:
    for column in (at for at, title in enumerate(table.titles) if mentions(title, *_TITLES)):
        shortened = set(filter(is_shortened, {row.cell(column) for row in table.rows}))
        for row in (row for row in table.rows if row.cell(column) in shortened):
            text = excerpt(row.cell(column))
            raise refusal(
                table.place(row, column),
                Text(
                    f"Excel が供給地点の番号を「{text}」に変えたため、どの地点の値かわかりません。",
                    f"Excel has turned the supply point into '{text}', so whose values these are is lost.",
                ),
                Text(
                    "元のファイルを使うか、1つの地点のものと確かめたうえで、この列を削除してください。",
                    "Use the original file. Or, if it is surely for one place, delete this column.",
                ),
            )
