"""Which sheets of a workbook hold the table. All that do are read, as one."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from attrs import evolve

from ...values.problems import Place, Problem, YakkanError, refusal, warning
from ...values.text import Text
from ..opening.grids import TextGrid, empty_table
from ..titles.title_rows import holds_table
from ..titles.titled_grids import NotSuchATableError
from .request import Request

_Read = TypeVar("_Read")


class UnreadSheet(NamedTuple):
    """A sheet that holds a table but is not read, and the warning about it."""

    name: str
    warning: Problem


def each_sheet(
    grids: Sequence[TextGrid], read: Callable[[TextGrid], _Read], request: Request
) -> tuple[list[_Read], list[UnreadSheet]]:
    """What `read` makes of each sheet that it accepts; and the others, but for covers and notes.

    If it accepts none, the file is refused for the reason that the likeliest sheet gave.
    """
    found: list[_Read] = []
    reasons: dict[TextGrid, Problem | None] = {}
    for grid in grids:
        if grid.hidden:
            reasons[grid] = None
            continue
        try:
            found.append(read(evolve(grid, further=grid.further or bool(found))))
        except NotSuchATableError as error:
            reasons[grid] = error.problems[0]
    if not found:
        likeliest_first = sorted(reasons, key=holds_table, reverse=True)
        reason = next(filter(None, map(reasons.get, likeliest_first)), None)
        raise YakkanError(reason) if reason else empty_table(grids[0].file)
    return found, [_unread_sheet(grid, why, request) for grid, why in reasons.items() if holds_table(grid)]


def _unread_sheet(grid: TextGrid, why: Problem | None, request: Request) -> UnreadSheet:
    cause = Text.of(
        "シート「{sheet}」の表は読んでいません。{reason}",
        "The table on the sheet '{sheet}' is not read. {reason}",
        sheet=grid.sheet,
        reason=why.cause if why else Text("非表示です。", "It is hidden."),
    )
    cure = Text.of(
        "同じ表の続きなら、見出しをそろえて表示してください。{ask}",
        "If it goes on with the same table, give it the same titles and show it. {ask}",
        ask=request.ask("sheet", "…"),
    )
    return UnreadSheet(grid.sheet, warning("unread_sheet", Place(grid.file), cause, cure))


@contextmanager
def asking_which_sheet(grids: Sequence[TextGrid], request: Request) -> Iterator[None]:
    """Turns a clash of values between two sheets of a file into the question of which is meant."""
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
