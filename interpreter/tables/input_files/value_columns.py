"""Finds the column that holds an input, for each area or the like that the table tells apart."""

import re
from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from ...files.names import match_name, mentions, narrowed
from ...files.written_numbers import is_gap, try_number
from ...values.problems import YakkanError, refusal
from ...values.text import Text
from ..grids import Row
from . import words
from .column_units import fits, unit_of, unit_of_title
from .request import EVERY_OPTION, Request, ask_for
from .row_groups import rows_by_option
from .titled_grids import Table, mostly, stem
from .value_titles import core, is_another_matter, is_named, option_named, resembles

_LOOKED_AT = 25
_MISWRITTEN = re.compile(r"[-▲△(]?\d[\d.,]*[-)]?|マイナス ?[\d.]+")


class OptionColumn(NamedTuple):
    """The values of one option: a column, in some of the rows."""

    option: str
    column: int
    unit: str
    positions: Sequence[int]


def option_columns(
    table: Table, rows: Sequence[Row], taken: Collection[int], request: Request
) -> list[OptionColumn]:
    """`taken` are the columns that say when."""
    table.check_widths(rows)
    groups = rows_by_option(table, rows, taken, request)
    found = [
        OptionColumn(of_column or of_rows, column, unit_of(table, column, request), positions)
        for of_column, column in _columns(table, rows, taken, request).items()
        for of_rows, positions in groups.items()
        if not of_column or of_rows in (EVERY_OPTION, of_column)
    ]
    if taken:
        table.check_repeated_titles({each.column for each in found}, min(taken))
    return found


def _columns(table: Table, rows: Sequence[Row], taken: Collection[int], request: Request) -> dict[str, int]:
    if request.column:
        return {EVERY_OPTION: table.column_called(request.column)}
    numeric = _numeric(table, rows, taken, request)
    titles = table.titles
    eligible = [column for column in numeric if not is_another_matter(titles[column], request)]
    units = {column: unit_of_title(titles[column], request) for column in eligible}
    eligible = [at for at in eligible if not units[at] or fits(units[at], request)] or eligible
    options = {column: option_named(titles[column], request) for column in eligible}
    # Where one area has the input's own column, no other figure stands in for it in another area.
    own = [at for at in eligible if options[at] and resembles(titles[at], request.field)]
    by_option: dict[str, list[int]] = {}
    for column in own or eligible:
        by_option.setdefault(options[column], []).append(column)
    if len(by_option) > 1:
        by_option.pop(EVERY_OPTION, None)
    if not by_option:
        raise _no_column(table, numeric, request)
    return {option: _likeliest(table, columns, request) for option, columns in by_option.items()}


def _no_column(table: Table, passed_over: Sequence[int], request: Request) -> YakkanError:
    name = request.field.name
    cause = Text(f"{name} の列が見つかりません。", f"No column is found for {name}.")
    if not passed_over:
        return refusal(
            table.title_place, cause, Text("数の列を加えてください。", "Add a column of its figures.")
        )
    listed, ask = (
        ", ".join(map(table.named, passed_over[:10])),
        ask_for("column", table.called(passed_over[0])),
    )
    cure = Text(
        f"見出し（{listed}）は、別のものを指すようです。見出しの誤りなら、{ask.ja}",
        f"The figures under {listed} seem to be something else. "
        f"If only the title is wrong, name the column. {ask.en}",
    )
    return refusal(table.title_place, cause, cure)


def _numeric(table: Table, rows: Sequence[Row], taken: Collection[int], request: Request) -> list[int]:
    """A column of gaps counts if it has the input's name: its neighbour must not stand in for it.

    So does one of numbers that are all miswritten, such as 0,09, so that the first is refused as a number.
    """

    def holds_values(column: int) -> bool:
        filled = list(islice((text for row in rows if not is_gap(text := row.cell(column))), _LOOKED_AT))
        title = table.titles[column]
        if resembles(title, request.field) and not filled:
            return True
        return is_named(title, request.field) or mostly(_as_number, filled)

    return [column for column in range(len(table.titles)) if column not in taken and holds_values(column)]


def _as_number(text: str) -> object:
    return try_number(text) or _MISWRITTEN.fullmatch(narrowed(text))


def _likeliest(table: Table, columns: list[int], request: Request) -> int:
    titles = {column: table.titles[column] for column in columns}
    # 単価 beside 補助後単価 settles nothing: a title that holds a likely one is as likely.
    likely = [core(title) for title in titles.values() if resembles(title, request.field)]
    plain = {"value": words.PLAIN_VALUE_TITLES}
    tests = (
        lambda title: is_named(title, request.field),
        lambda title: (
            likely and (any(each in stem(title) for each in likely) or mentions(title, *words.BOUGHT))
        ),
        lambda title: unit_of_title(title, request) or match_name(stem(title), plain),
    )
    chosen = next(filter(None, ([at for at in columns if test(titles[at])] for test in tests)), columns)
    if len(chosen) > 1:
        name, listed = request.field.name, ", ".join(map(table.named, chosen[:10]))
        cause = Text(
            f"{name} と思われる列が複数あります（{listed}）。",
            f"Several columns could hold {name}: {listed}.",
        )
        raise refusal(table.title_place, cause, ask_for("column", table.called(chosen[0])))
    return chosen[0]
