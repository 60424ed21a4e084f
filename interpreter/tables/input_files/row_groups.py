"""Which rows are an input's, and for which area or the like."""

from collections.abc import Collection, Sequence
from functools import cache

from ...files.names import excerpt, match_name, mentions, nearest
from ...values.problems import refusal
from ...values.text import Text
from ..grids import Row, column_of
from . import words
from .request import EVERY_OPTION, Request
from .titled_grids import Table, mostly, stem
from .value_titles import option_named, speaks_of


def rows_by_option(
    table: Table, rows: Sequence[Row], taken: Collection[int], request: Request
) -> dict[str, Sequence[int]]:
    """Positions in `rows`. A blank cell in the options' column means the one above, as in merged cells."""
    columns = [at for at in range(len(table.titles)) if at not in taken and not table.cells(at)]
    positions = _of_this_flow(table, rows, columns, request)
    if (column := option_column(table, columns, request)) is None:
        return {_noted_option(table, request): positions}
    named = cache(lambda text: option_named(text, request))
    groups: dict[str, list[int]] = {}
    text = ""
    for position in positions:
        if (cell := rows[position].cell(column)) and cell not in words.DITTO:
            text = cell
        if not (option := named(text)):
            cause = Text(
                f"「{excerpt(text)}」は、この約款の選択肢ではありません。",
                f"'{excerpt(text)}' is not an option that these terms know.",
            )
            raise refusal(table.place(rows[position], column), cause, nearest(text, request.options))
        groups.setdefault(option, []).append(position)
    return dict(groups)


def option_column(table: Table, columns: Sequence[int], request: Request) -> int | None:
    """A name within a longer one counts only under a title such as エリア: elsewhere it may be a source."""
    for column in columns if request.options else ():
        filled = [text for text in column_of(table.sample, column) if text and text not in words.DITTO]
        if mostly(lambda text: match_name(text, request.options), filled) or (
            mentions(table.titles[column], *words.AREA)
            and mostly(lambda text: option_named(text, request) or None, filled)
        ):
            return column
    return None


def _of_this_flow(
    table: Table, rows: Sequence[Row], columns: Sequence[int], request: Request
) -> Sequence[int]:
    """Some downloads give each day a row for 買電 and another for 売電."""
    others: set[int] = set()
    for column in columns:
        kinds = {text for text in set(column_of(table.sample, column)) if _is_another_flow(text, request)}
        if kinds:
            others.update(at for at, text in enumerate(column_of(rows, column)) if text in kinds)
    return [at for at in range(len(rows)) if at not in others] if others else range(len(rows))


def _is_another_flow(text: str, request: Request) -> bool:
    kind = next((word for word in words.OTHER_FLOW_ROWS if stem(word) == stem(text)), None)
    return kind is not None and speaks_of(kind, (kind,), request.field)


def _noted_option(table: Table, request: Request) -> str:
    """A table under a heading that names one area is not for every area, unless its titles name them."""
    if any(option_named(title, request) for title in table.titles):
        return EVERY_OPTION
    noted = {
        option
        for note in table.headings
        if mentions(note, *words.AREA)
        for option, label in request.options.items()
        if mentions(note, option, label.ja, label.en)
    }
    return noted.pop() if len(noted) == 1 else EVERY_OPTION
