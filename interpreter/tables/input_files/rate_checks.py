"""Refuses a rate table in which another column changes what a rate means."""

import re
from collections.abc import Sequence

from ...files.names import mentions, narrowed
from ...files.written_dates import try_day
from ...values.problems import refusal
from ...values.text import Text
from ..grids import Row
from ..moments import side_named
from . import words
from .request import ask_for
from .titled_grids import Table, split_number, stem


def check_ends(table: Table, dates: int) -> None:
    """A dated rate holds until the next, so a column of last days would be passed over."""
    for column in table.dated_by(try_day):
        if side_named(table.titles[column]) == "end":
            title, ask = table.named(column), ask_for("date_column", table.called(dates))
            cause = Text(
                f"{title} の列は使えません。値は次の日付まで、最後の値はその後ずっと有効です。",
                f"The column {title} cannot be used: a rate holds until the next, and the last for good.",
            )
            cure = Text(
                f"それでよければ、開始日の列を示してください。{ask.ja}",
                f"If that is right, name the column of first days. {ask.en}",
            )
            raise refusal(table.place(table.header, column), cause, cure)


def check_signs(table: Table, rows: Sequence[Row], column: int) -> None:
    """A table that is pasted from a price list may have ▲ in a cell of its own, before the figure."""
    titled = [at for at, title in enumerate(table.titles) if mentions(title, *words.SIGN_TITLES)]
    for row in rows:
        for at in {max(column - 1, 0), column + 1, *titled}:
            sign = narrowed(row.cell(at))
            if sign.lower() in words.MINUS or (sign == "-" and at in titled):
                raise refusal(
                    table.place(row, at),
                    Text(
                        f"符号（{sign}）が、数と別のセルにあります。",
                        f"The sign, {sign}, is in a cell of its own.",
                    ),
                    Text(
                        "▲6.19 のように、数と同じセルに書いてください。",
                        "Write it with the number, as in -6.19.",
                    ),
                )


def check_not_split(table: Table, rows: Sequence[Row], column: int) -> None:
    """An unquoted 1,180.96 can spill into a column for notes, and leave the row as long as the titles."""
    title = table.header.cell(column + 1)
    if table.grid.delimiter != "," or (stem(title) and not mentions(title, *words.NOTES)):
        return
    for row in rows:
        if re.fullmatch(r"\D?\d{1,3},\d+(\.\d+)?\D*", f"{row.cell(column)},{row.cell(column + 1)}"):
            raise split_number(table.place(row, column))
