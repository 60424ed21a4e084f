"""Finds the column that holds an input, for each area or the like that the table tells apart."""

import re
from collections.abc import Collection, Sequence
from itertools import islice
from typing import NamedTuple

from ...files.names import folded_name, mentions, narrowed_text
from ...files.written_numbers import UNCALCULATED, is_gap, try_number
from ...values.problems import Problem, refusal
from ...values.text import Text, declared_name
from ..opening.grids import GridRow
from ..titles import words
from ..titles.titled_grids import NotSuchATableError, TitledTable, mostly, stem
from .column_units import fits, unit_of, unit_of_title
from .doubts import sole_column
from .notes import weigh_notes
from .request import EVERY_OPTION, Request
from .row_labels import RowLabels
from .value_titles import (
    gist,
    is_another_matter,
    is_named,
    is_usual,
    names_of,
    option_named,
    plain_stem,
    resembles,
)

_LOOKED_AT = 25
"""How many of a column's figures are looked at, to tell whether it holds numbers."""
_MISWRITTEN = re.compile(r"[-▲△(]?\d[\d.,]*[-)]?|マイナス ?[\d.]+")
"""A text that was meant as a number, though it cannot be read: 0,09 or 1.2-."""


class ValueColumns(NamedTuple):
    """The columns that hold the values of one option, and the unit of their bare numbers."""

    option: str
    columns: Sequence[int]
    unit: str


def value_columns(
    table: TitledTable,
    rows: Sequence[GridRow],
    taken: Collection[int],
    labels: RowLabels,
    warnings: list[Problem],
) -> list[ValueColumns]:
    """The column of the input for each option that the titles name. `taken` are known to be something else.

    What is doubtful about those columns is added to `warnings`.
    """
    request, found = labels.request, []
    for option, column in _column_by_option(table, rows, taken, request).items():
        unit = unit_of(table, column, request, labels.unit(table), warnings)
        found.append(ValueColumns(option, [column], unit))
        title = table.titles[column]
        warnings += weigh_notes(table, title, request)
        lower = table.lower_titles[column] if column < len(table.lower_titles) else ""
        if not (request.column or is_usual(title, request) or is_named(lower, request.field, request)):
            ask = request.ask("column", table.reference_to(column))
            warnings.append(sole_column(table, column, request.field.name, ask))
    return found


def _column_by_option(
    table: TitledTable, rows: Sequence[GridRow], taken: Collection[int], request: Request
) -> dict[str, int]:
    if request.column:
        return {EVERY_OPTION: table.column_called(request.column)}
    numeric = [
        column
        for column, title in enumerate(table.titles)
        if column not in taken and _holds_values(title, rows, column, request)
        if not mentions(title, *words.SIGN_TITLES)
    ]
    eligible = _eligible(table, numeric, request)
    options = {column: option_named(table.titles[column], request) for column in eligible}
    # Where one area has the input's own column, no other figure stands in for it in another area.
    named = [
        column for column in eligible if options[column] and resembles(table.titles[column], request.field)
    ]
    by_option: dict[str, list[int]] = {}
    for column in named or eligible:
        by_option.setdefault(options[column], []).append(column)
    if len(by_option) > 1:
        by_option.pop(EVERY_OPTION, None)
    if not by_option:
        raise _no_column(table, numeric, request)
    return {option: _likeliest(table, columns, request) for option, columns in by_option.items()}


def _eligible(table: TitledTable, columns: Sequence[int], request: Request) -> list[int]:
    """The columns whose titles speak of nothing else. One in a wrong unit is kept only if all are."""
    eligible = [column for column in columns if not is_another_matter(table.titles[column], request)]
    units = {column: unit_of_title(table.titles[column], request) for column in eligible}
    return [column for column, unit in units.items() if not unit or fits(unit, request)] or eligible


def _no_column(table: TitledTable, passed_over: Sequence[int], request: Request) -> NotSuchATableError:
    name = declared_name(request.field.name)
    cause = Text.of("{name} の列が見つかりません。", "No column is found for {name}.", name=name)
    if passed_over:
        cure = Text.of(
            "見出し（{listed}）は、別のものを指すようです。見出しの誤りなら、{ask}",
            "The figures under {listed} seem to be something else. "
            "If only the title is wrong, name the column. {ask}",
            listed=", ".join(map(table.title_of, passed_over[:10])),
            ask=request.ask("column", table.reference_to(passed_over[0])),
        )
    else:
        cure = Text("数の列を加えてください。", "Add a column of its figures.")
    return NotSuchATableError(Problem(table.title_place, cause, cure))


def _holds_values(title: str, rows: Sequence[GridRow], column: int, request: Request) -> bool:
    """Whether a column has the input's name, or mostly holds numbers.

    Miswritten numbers count, so that the first is refused as a number. A column of only gaps counts if its
    title is a likely one, so that its neighbour does not stand in for it.
    """
    figures = list(islice((text for row in rows if not is_gap(text := row.cell(column))), _LOOKED_AT))
    if is_named(title, request.field, request):
        return True
    if figures:
        return mostly(_as_number, figures)
    return (
        resembles(title, request.field)
        or _has_usual_words(title, request)
        or (request.in_batch and fits(unit_of_title(title, request), request))
    )


def _has_usual_words(title: str, request: Request) -> bool:
    return bool(gist(title, request)) and is_usual(title, request)


def _as_number(text: str) -> object:
    return text == UNCALCULATED or try_number(text) or _MISWRITTEN.fullmatch(narrowed_text(text))


def _likeliest(table: TitledTable, columns: list[int], request: Request) -> int:
    """The column whose title speaks best for the input. It is refused if several speak as well."""
    titles = {column: table.titles[column] for column in columns}
    likely = [plain_stem(title) for title in titles.values() if resembles(title, request.field)]

    def is_the_name(title: str) -> bool:
        return stem(title) in map(folded_name, names_of(request.field))

    def is_likely(title: str) -> bool:
        # 単価 beside 補助後単価 settles nothing: a title that holds a likely one is as likely.
        return bool(likely) and (
            any(word in stem(title) for word in likely) or mentions(title, *words.BOUGHT)
        )

    def is_plausible(title: str) -> bool:
        return bool(unit_of_title(title, request)) or _has_usual_words(title, request)

    chosen = columns
    for test in (is_the_name, is_likely, is_plausible):
        if passing := [column for column in columns if test(titles[column])]:
            chosen = passing
            break
    if len(chosen) > 1:
        cause = Text.of(
            "{name} と思われる列が複数あります（{listed}）。",
            "Several columns could hold {name}: {listed}.",
            name=declared_name(request.field.name),
            listed=", ".join(map(table.title_of, chosen[:10])),
        )
        raise refusal(table.title_place, cause, request.ask("column", table.reference_to(chosen[0])))
    return chosen[0]
