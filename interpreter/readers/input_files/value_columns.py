"""Finds the column that holds an input, for each area or the like that the table tells apart."""

from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from ...language.vocabulary import Field
from ...values.problems import refusal
from ...values.text import Text
from ..grids import Row
from ..names import folded, match_name, mentions, require_name, spellings
from ..numbers import is_gap, try_number
from .column_units import fits, unit_of, unit_of_title
from .request import EVERY_OPTION, Request, ask_for
from .tables import Table, column_letters, mostly, stem

_PLAIN_TITLES = {"value": ("values", "値", "数値", "30分値", "実績", "consumption", "使用電力量", "電力量")}
# Columns that stand beside the wanted one in downloads. Only `column`, or an input of that name, takes them.
_OTHER_MATTERS = (
    *(
        "売電",
        "逆潮",
        "発電",
        "余剰",
        "積算",
        "累積",
        "累計",
        "指示数",
        "指針",
        "前年",
        "前日",
        "システムプライス",
    ),
    *("export", "exported", "generation", "cumulative", "system price"),
    *(
        "番号",
        "コード",
        "備考",
        "件数",
        "no",
        "id",
        "code",
        "number",
        "index",
        "row",
        "note",
        "notes",
        "count",
    ),
)
_LOOKED_AT = 25


class Strand(NamedTuple):
    """The values of one option: a column, in some of the rows."""

    option: str
    column: int
    unit: str
    positions: Sequence[int]


def strands(table: Table, rows: Sequence[Row], taken: Collection[int], request: Request) -> list[Strand]:
    """`taken` are the columns that say when."""
    table.check_widths(rows)
    groups = rows_by_option(table, rows, taken, request)
    found = [
        Strand(of_column or of_rows, column, unit_of(table, column, request), positions)
        for of_column, column in _columns(table, rows, taken, request).items()
        for of_rows, positions in groups.items()
        if not of_column or of_rows in (EVERY_OPTION, of_column)
    ]
    _check_repeated_titles(table, {strand.column for strand in found}, min(taken))
    return found


def rows_by_option(
    table: Table, rows: Sequence[Row], taken: Collection[int], request: Request
) -> dict[str, Sequence[int]]:
    """Where a column names the option of each row, a blank cell means the one above, as in merged cells."""
    for column in range(len(table.titles)) if request.options else ():
        filled = [text for row in table.sample if (text := row.cell(column))]
        if column in taken or not mostly(lambda text: match_name(text, request.options), filled):
            continue
        groups: dict[str, list[int]] = {}
        text = ""
        for position, row in enumerate(rows):
            text = row.cell(column) or text
            option = require_name(text, request.options, _AN_OPTION, table.place(row, column))
            groups.setdefault(option, []).append(position)
        return dict(groups)
    return {EVERY_OPTION: range(len(rows))}


_AN_OPTION = Text("この約款の選択肢", "an option that these terms know")


def _columns(table: Table, rows: Sequence[Row], taken: Collection[int], request: Request) -> dict[str, int]:
    if request.column:
        return {EVERY_OPTION: table.column_called(request.column)}
    numeric = [
        column
        for column, title in enumerate(table.titles)
        if column not in taken and _holds_values(title, rows, column, request.field)
    ]
    eligible = [column for column in numeric if not _is_another_matter(table.titles[column], request)]
    units = {column: unit_of_title(table.titles[column], request) for column in eligible}
    eligible = [
        column for column in eligible if not units[column] or fits(units[column], request)
    ] or eligible
    by_option: dict[str, list[int]] = {}
    for column in eligible:
        by_option.setdefault(_option_named(table.titles[column], request), []).append(column)
    if len(by_option) > 1:
        by_option.pop(EVERY_OPTION, None)
    if not by_option:
        name = request.field.name
        cause = Text(f"{name} の列が見つかりません。", f"No column is found for {name}.")
        example = table.named(numeric[0]) if numeric else column_letters(max(taken) + 1)
        raise refusal(table.title_place, cause, ask_for("column", example))
    return {option: _likeliest(table, columns, request) for option, columns in by_option.items()}


def _holds_values(title: str, rows: Sequence[Row], column: int, field: Field) -> bool:
    """A column of gaps counts if it has the input's name: its neighbour must not stand in for it."""
    filled = list(islice((text for row in rows if not is_gap(text := row.cell(column))), _LOOKED_AT))
    return _resembles(title, field) if not filled else mostly(try_number, filled) or _is_named(title, field)


def _names(field: Field) -> tuple[str, ...]:
    return field.name, *spellings(field.label)


def _is_named(title: str, field: Field) -> bool:
    return stem(title) in map(folded, _names(field))


def _resembles(title: str, field: Field) -> bool:
    """ご使用量 for 30分使用量, and エリアプライス東京 for エリアプライス."""
    short = stem(title).removeprefix("ご")
    return any(
        name in short or (len(short) > 1 and name.endswith(short)) for name in map(folded, _names(field))
    )


def _is_another_matter(title: str, request: Request) -> bool:
    own = " ".join(_names(request.field))
    if any(mentions(title, word) and not mentions(own, word) for word in _OTHER_MATTERS):
        return True
    return not _is_named(title, request.field) and any(
        _is_named(title, other) for other in request.other_inputs
    )


def _option_named(title: str, request: Request) -> str:
    named = [
        (len(word), option)
        for option, label in request.options.items()
        for word in (option, *spellings(label))
        if mentions(title, word)
    ]
    return max(named, default=(0, EVERY_OPTION))[1]


def _likeliest(table: Table, columns: list[int], request: Request) -> int:
    titles = {column: table.titles[column] for column in columns}
    # 単価 beside 補助後単価 settles nothing: a title that holds a likely one is as likely.
    likely = [stem(title).removeprefix("ご") for title in titles.values() if _resembles(title, request.field)]
    tests = (
        lambda title: _is_named(title, request.field),
        lambda title: any(each in stem(title) for each in likely),
        lambda title: unit_of_title(title, request) or match_name(stem(title), _PLAIN_TITLES),
    )
    chosen = next(filter(None, ([at for at in columns if test(titles[at])] for test in tests)), columns)
    if len(chosen) > 1:
        name, listed = request.field.name, ", ".join(map(table.named, chosen[:10]))
        cause = Text(
            f"{name} と思われる列が複数あります（{listed}）。",
            f"Several columns could hold {name}: {listed}.",
        )
        raise refusal(table.title_place, cause, ask_for("column", table.named(chosen[0])))
    return chosen[0]


def _check_repeated_titles(table: Table, columns: Collection[int], dates: int) -> None:
    """Downloads that were pasted one below another must agree on their columns."""
    for row in table.rows if table.titles[dates] else ():
        if row.cell(dates) == table.titles[dates]:
            for column in (at for at in columns if folded(row.cell(at)) != folded(table.titles[at])):
                raise refusal(
                    table.place(row, column),
                    Text("ここから見出しが変わっています。", "The titles change from here on."),
                    Text(
                        "別のファイルに分け、file に並べてください。",
                        "Split the file, and list both under `file`.",
                    ),
                )
