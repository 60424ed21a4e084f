"""Finds the column that holds an input, for each area or the like that the table tells apart."""

import re
from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from ...files.names import folded, mentions, narrowed
from ...files.written_numbers import UNCALCULATED, is_gap, try_number
from ...values.problems import Problem, YakkanError, refusal
from ...values.text import Text, declared_name
from ..opening.grids import Row
from ..titles import words
from ..titles.titled_grids import NotSuchATableError, Table, mostly, stem
from .column_units import fits, unit_of, unit_of_title
from .doubts import sole_column
from .notes import weigh_notes
from .request import EVERY_OPTION, Request
from .row_labels import RowLabels
from .value_titles import core, gist, is_another_matter, is_named, is_usual, names_of, option_named, resembles

_LOOKED_AT = 25
_MISWRITTEN = re.compile(r"[-▲△(]?\d[\d.,]*[-)]?|マイナス ?[\d.]+")


class ValueColumns(NamedTuple):
    """The columns that hold the values of one option, and the unit of their bare numbers."""

    option: str
    columns: Sequence[int]
    unit: str


def value_columns(
    table: Table, rows: Sequence[Row], taken: Collection[int], labels: RowLabels, warnings: list[Problem]
) -> list[ValueColumns]:
    """One column for each option that the titles name. `taken` are known to be something else."""
    request, found = labels.request, []
    for option, column in _columns(table, rows, taken, request).items():
        title = table.titles[column]
        found.append(
            ValueColumns(option, [column], unit_of(table, column, request, labels.unit(table), warnings))
        )
        warnings += weigh_notes(table, title, request)
        lower = table.lower_titles[column] if column < len(table.lower_titles) else ""
        if not (request.column or is_usual(title, request) or (is_named(lower, request.field, request))):
            warnings.append(
                sole_column(table, column, request.field.name, request.ask("column", table.called(column)))
            )
    return found


def _columns(table: Table, rows: Sequence[Row], taken: Collection[int], request: Request) -> dict[str, int]:
    if request.column:
        return {EVERY_OPTION: table.column_called(request.column)}
    numeric = _numeric(table, rows, taken, request)
    titles = table.titles
    numeric = [at for at in numeric if not mentions(titles[at], *words.SIGN_TITLES)]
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
    cause = Text.of(
        "{name} の列が見つかりません。", "No column is found for {name}.", name=declared_name(name)
    )
    if not passed_over:
        return NotSuchATableError(
            Problem(
                table.title_place, cause, Text("数の列を加えてください。", "Add a column of its figures.")
            )
        )
    listed, ask = (
        ", ".join(map(table.named, passed_over[:10])),
        request.ask("column", table.called(passed_over[0])),
    )
    cure = Text.of(
        "見出し（{listed}）は、別のものを指すようです。見出しの誤りなら、{ask}",
        "The figures under {listed} seem to be something else. "
        "If only the title is wrong, name the column. {ask}",
        listed=listed,
        ask=ask,
    )
    return NotSuchATableError(Problem(table.title_place, cause, cure))


def _numeric(table: Table, rows: Sequence[Row], taken: Collection[int], request: Request) -> list[int]:
    """A column of gaps counts if it has the input's name: its neighbour must not stand in for it.

    So does one of numbers that are all miswritten, such as 0,09, so that the first is refused as a number.
    """

    def holds_values(column: int) -> bool:
        filled = list(islice((text for row in rows if not is_gap(text := row.cell(column))), _LOOKED_AT))
        title = table.titles[column]
        if not filled and (
            resembles(title, request.field)
            or (gist(title, request) and is_usual(title, request))
            or (fits(unit_of_title(title, request), request) and request.in_batch)
        ):
            return True
        return is_named(title, request.field, request) or mostly(_as_number, filled)

    return [column for column in range(len(table.titles)) if column not in taken and holds_values(column)]


def _as_number(text: str) -> object:
    return text == UNCALCULATED or try_number(text) or _MISWRITTEN.fullmatch(narrowed(text))


def _likeliest(table: Table, columns: list[int], request: Request) -> int:
    titles = {column: table.titles[column] for column in columns}
    # 単価 beside 補助後単価 settles nothing: a title that holds a likely one is as likely.
    likely = [core(title) for title in titles.values() if resembles(title, request.field)]
    tests = (
        lambda title: stem(title) in map(folded, names_of(request.field)),
        lambda title: (
            likely and (any(each in stem(title) for each in likely) or mentions(title, *words.BOUGHT))
        ),
        lambda title: unit_of_title(title, request) or (gist(title, request) and is_usual(title, request)),
    )
    chosen = next(filter(None, ([at for at in columns if test(titles[at])] for test in tests)), columns)
    if len(chosen) > 1:
        name, listed = request.field.name, ", ".join(map(table.named, chosen[:10]))
        cause = Text.of(
            "{name} と思われる列が複数あります（{listed}）。",
            "Several columns could hold {name}: {listed}.",
            name=declared_name(name),
            listed=listed,
        )
        raise refusal(table.title_place, cause, request.ask("column", table.called(chosen[0])))
    return chosen[0]
