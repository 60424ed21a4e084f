"""Checks a rate table for other columns, notes and sheets that change what a rate means."""

import re
from collections.abc import Collection, Iterator, Sequence

from ...files.names import excerpt, mentions
from ...files.written_dates import try_day
from ...values.problems import Place, Problem, refusal, warning
from ...values.text import Text
from ..columns.doubts import unread_corrections
from ..columns.request import Request
from ..columns.value_titles import gist
from ..columns.watched_columns import watched_columns
from ..moments import side_named
from ..opening.grids import GridRow
from ..table_read import TableRead
from ..titles import words
from ..titles.titled_grids import TitledTable, split_number, stem

_SPLIT_NUMBER = re.compile(r"\D?\d{1,3},\d+(\.\d+)?\D*")

_OF_A_PART = re.compile(r"\d+|[年月度分]|令和|[上下]半?期|追加|続き|シート|sheet|fy|^r")
"""The words by which the name of a sheet says that it is one part of a table: 2025年度, 続き, Sheet2."""


def check_ends(table: TitledTable, date_column: int, request: Request) -> None:
    """Refuses a column of last days. A dated rate holds until the next, so those would be passed over."""
    for column in table.columns_read_by(try_day):
        if side_named(table.titles[column]) == "end":
            title, ask = table.title_of(column), request.ask("date_column", table.reference_to(date_column))
            cause = Text(
                f"{title} の列は使えません。値は次の日付まで、最後の値はその後ずっと有効です。",
                f"The column {title} cannot be used: a rate holds until the next, and the last for good.",
            )
            cure = Text.of(
                "それでよければ、開始日の列を示してください。{ask}",
                "If that is right, name the column of first days. {ask}",
                ask=ask,
            )
            raise refusal(table.place(table.header, column), cause, cure)


def check_bill_months(table: TitledTable, dates: Sequence[int], request: Request) -> None:
    """Refuses months of use. Those may be the bill months or a month off, as the retailer has it."""
    titles = [table.titles[column] for column in dates]
    notes = []
    if request.heeds_notes and not any(mentions(title, *words.BILL_MONTH) for title in titles):
        notes = [note for note in table.captions if not mentions(note, *words.BILL_MONTH)]
    of_use = [text for text in (*titles, *notes) if mentions(text, *words.USAGE_MONTH)]
    of_use += (title for title in titles if mentions(title, "算定期間"))
    if of_use:
        text = excerpt(of_use[0])
        cause = Text(
            f"「{text}」とありますが、使用月は請求月と同じとは限りません。",
            f"The table says '{text}', and a month of use need not be the bill month.",
        )
        cure = Text(
            "請求月の列にするか、同じなら file の隣に「by: month」と書いてください。",
            "Give the bill months or, if they are the same, write `by: month` beside `file`.",
        )
        raise refusal(table.place(table.header, dates[-1]), cause, cure)


def check_not_split(table: TitledTable, rows: Sequence[GridRow], column: int) -> None:
    """Refuses an unquoted 1,180.96 that has spilt into a column for notes, where no row is too long."""
    title = table.header.cell(column + 1)
    if table.grid.delimiter != "," or (stem(title) and not mentions(title, *words.NOTES)):
        return
    for row in (row for row in rows if row.cell(column + 1)[:1].isdigit()):
        if _SPLIT_NUMBER.fullmatch(f"{row.cell(column)},{row.cell(column + 1)}"):
            raise split_number(table.place(row, column))


def doubts_beside(table: TitledTable, rows: Sequence[GridRow], taken: Collection[int]) -> Iterator[Problem]:
    """The warnings about the columns that are not `taken`: corrections, flags, multipliers and remarks."""
    yield from unread_corrections(table, taken)
    for watched in watched_columns(table, taken):
        yield from watched.doubts_in(table, rows)


def with_doubts_of_sheets(accounts: Sequence[TableRead], request: Request) -> Iterator[TableRead]:
    """The accounts, with a warning on each sheet whose name suggests another table than its file's first.

    Sheets named for their years or areas are one table. 低圧 and 高圧 are not, even if they agree.
    """

    def subject(sheet: str) -> str:
        return _OF_A_PART.sub("", gist(sheet, request))

    first_sheets: dict[str, str] = {}
    for account in accounts:
        first = first_sheets.setdefault(account.file, account.sheet)
        if subject(first) == subject(account.sheet):
            yield account
            continue
        cause = Text(
            f"シート「{first}」と「{account.sheet}」を、1つの表として読みました。",
            f"The sheets '{first}' and '{account.sheet}' are read as one table.",
        )
        doubt = warning("joined_sheets", Place(account.file), cause, request.ask("sheet", first))
        yield account.with_warnings([doubt])
