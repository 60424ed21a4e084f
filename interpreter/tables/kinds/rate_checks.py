"""Checks a rate table for other columns, notes and sheets that change what a rate means."""

import re
from collections.abc import Iterator, Sequence

from attrs import evolve

from ...files.names import excerpt, mentions
from ...files.written_dates import try_day
from ...values.problems import Place, Problem, refusal, warning
from ...values.text import Text
from ..columns.doubts import corrections
from ..columns.request import Request
from ..columns.value_titles import gist
from ..columns.watched_columns import watched_columns
from ..moments import side_named
from ..opening.grids import Row
from ..table_read import TableRead
from ..titles import words
from ..titles.titled_grids import Table, split_number, stem

_OF_A_PART = re.compile(r"\d+|[年月度分]|令和|[上下]半?期|追加|続き|シート|sheet|fy|^r")


def check_ends(table: Table, dates: int, request: Request) -> None:
    """A dated rate holds until the next, so a column of last days would be passed over."""
    for column in table.dated_by(try_day):
        if side_named(table.titles[column]) == "end":
            title, ask = table.named(column), request.ask("date_column", table.called(dates))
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


def check_bill_months(table: Table, dates: Sequence[int], request: Request) -> None:
    """Months of use are a month away from bill months, or not, as the retailer has it."""
    titles = [table.titles[column] for column in dates]
    is_plain = request.heeds_notes and not any(mentions(title, *words.BILL_MONTH) for title in titles)
    notes = [note for note in table.captions if is_plain and not mentions(note, *words.BILL_MONTH)]
    said = [text for text in (*titles, *notes) if mentions(text, *words.USAGE_MONTH)]
    for text in said or (title for title in titles if mentions(title, "算定期間")):
        cause = Text(
            f"「{excerpt(text)}」とありますが、使用月は請求月と同じとは限りません。",
            f"The table says '{excerpt(text)}', and a month of use need not be the bill month.",
        )
        cure = Text(
            "請求月の列にするか、同じなら file の隣に「by: month」と書いてください。",
            "Give the bill months or, if they are the same, write `by: month` beside `file`.",
        )
        raise refusal(table.place(table.header, dates[-1]), cause, cure)


def check_not_split(table: Table, rows: Sequence[Row], column: int) -> None:
    """An unquoted 1,180.96 can spill into a column for notes, and leave the row as long as the titles."""
    title = table.header.cell(column + 1)
    if table.grid.delimiter != "," or (stem(title) and not mentions(title, *words.NOTES)):
        return
    for row in (row for row in rows if row.cell(column + 1)[:1].isdigit()):
        if re.fullmatch(r"\D?\d{1,3},\d+(\.\d+)?\D*", f"{row.cell(column)},{row.cell(column + 1)}"):
            raise split_number(table.place(row, column))


def doubts_beside(
    table: Table, rows: Sequence[Row], taken: Sequence[int], rates: Sequence[int]
) -> list[Problem]:
    watched = watched_columns(table, [*taken, *rates])
    doubts = (doubt for each in watched for doubt in each.doubts_in(table, rows))
    return [*corrections(table, [*taken, *rates]), *doubts]


def doubting_sheets(accounts: Sequence[TableRead], request: Request) -> Iterator[TableRead]:
    """Sheets named for their years or areas are one table. 低圧 and 高圧 are not, even if they agree."""
    first: dict[str, TableRead] = {}
    for account in accounts:
        earlier = first.setdefault(account.file, account)
        if len({_OF_A_PART.sub("", gist(each.sheet, request)) for each in (earlier, account)}) == 1:
            yield account
            continue
        cause = Text(
            f"シート「{earlier.sheet}」と「{account.sheet}」を、1つの表として読みました。",
            f"The sheets '{earlier.sheet}' and '{account.sheet}' are read as one table.",
        )
        doubt = warning("joined_sheets", Place(account.file), cause, request.ask("sheet", earlier.sheet))
        yield evolve(account, warnings=(*account.warnings, doubt))
