"""Which sheets of a workbook hold the table. All that do are read, as one."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from attrs import evolve

from ...values.problems import Place, Problem, YakkanError, refusal, warning
from ...values.text import Text
from ..opening.grids import Grid, empty_table
from ..table_read import TableRead
from ..titles.title_rows import holds_table
from ..titles.titled_grids import NotSuchATableError
from .request import Request

_Read = TypeVar("_Read")


def each_sheet(
    grids: Sequence[Grid], read: Callable[[Grid], _Read], request: Request
) -> tuple[list[_Read], list[Problem]]:
    """What was read, and a warning for each other sheet that holds a table. A cover or notes get none."""
    found: list[_Read] = []
    passed: dict[Grid, Problem | None] = {}
    for grid in grids:
        try:
            if grid.hidden:
                passed[grid] = None
            else:
                found.append(read(evolve(grid, further=grid.further or bool(found))))
        except NotSuchATableError as error:
            passed[grid] = error.problems[0]
    if not found:
        reasons = [why for grid in sorted(passed, key=holds_table, reverse=True) if (why := passed[grid])]
        raise YakkanError(reasons[0]) if reasons else empty_table(grids[0].file)
    return found, [_unread(grid, why, request) for grid, why in passed.items() if holds_table(grid)]


def passes_over(doubt: Problem, read: TableRead) -> bool:
    """Whether it warns that this sheet is not read, as a table for another event of its workbook does."""
    is_of_the_file = (doubt.code, doubt.place.file) == ("unread_sheet", read.file)
    return is_of_the_file and doubt.cause.en.startswith(_not_read(read.sheet).en)


def _not_read(sheet: str) -> Text:
    return Text(f"シート「{sheet}」の表は読んでいません。", f"The table on the sheet '{sheet}' is not read.")


def _unread(grid: Grid, why: Problem | None, request: Request) -> Problem:
    reason, ask = why.cause if why else Text("非表示です。", "It is hidden."), request.ask("sheet", "…")
    cause = Text.of(
        "{not_read}{reason}", "{not_read} {reason}", not_read=_not_read(grid.sheet), reason=reason
    )
    cure = Text.of(
        "同じ表の続きなら、見出しをそろえて表示してください。{ask}",
        "If it goes on with the same table, give it the same titles and show it. {ask}",
        ask=ask,
    )
    return warning("unread_sheet", Place(grid.file), cause, cure)


@contextmanager
def sheets_agreeing(grids: Sequence[Grid], request: Request) -> Iterator[None]:
    """Two sheets that give different values for one time are two tables, of which one is meant."""
    try:
        yield
    except YakkanError as error:
        problem, by_name = error.problems[0], {grid.name: grid for grid in grids}
        pair = [by_name[place.file] for place in (*problem.related, problem.place) if place.file in by_name]
        if len(set(pair)) != 2 or pair[0].file != pair[1].file:
            raise
        listed = ", ".join(grid.sheet for grid in pair)
        cause = Text.of(
            "表のあるシートが複数あり（{listed}）、食い違っています。{cause}",
            "Several sheets hold a table, and they disagree: {listed}. {cause}",
            listed=listed,
            cause=problem.cause,
        )
        raise refusal(Place(pair[0].file), cause, request.ask("sheet", pair[0].sheet)) from None
