"""Whether stamps mark the start or the end of their half hours. The file or the person must say."""

from collections.abc import Callable, Sequence

import numpy as np

from ...values.cells import Array
from ...values.dates import HALF_HOURS
from ...values.problems import Place, refusal
from ...values.text import Text
from ..moments import Moment, Side, side_named

Locate = Callable[[int], Place]
"""The place of the text at a position."""


def starts_of(
    numbers: Array,
    moments: Sequence[Moment],
    texts: Sequence[str],
    locate: Locate,
    title: str,
    said: Side | None,
    ask: Text,
) -> tuple[Array, Side]:
    """`numbers` are the half hours that begin at the stamps. Gives those that they mean, and the side."""
    if all(moment.side for moment in moments):
        ends = np.array([moment.side == "end" for moment in moments], bool)
        if ends.any():
            numbers = numbers + HALF_HOURS * (ends & _midnights_that_close(numbers))
        return numbers - ends, moments[0].side or "start"
    closing = _midnights_that_close(numbers)
    shown: dict[Side, int] = {named: 0} if (named := side_named(title)) else {}
    # A day that has both 0:00 and 24:00 shows nothing by either.
    opened = {
        number for number, moment in zip(numbers.tolist(), moments, strict=True) if not moment.clock.minute
    }
    for row, moment in enumerate(moments):
        closes = closing[row] or (moment.clock.closes_day and numbers[row] - HALF_HOURS not in opened)
        if side := moment.side or ("end" if closes else None):
            shown.setdefault(side, row)
    side = _settled_side(shown, said, numbers, texts, locate, ask)
    if side == "end" and not said and not closing.any() and _side_of_whole_days(numbers) == "start":
        cure = Text.joined([_OWN_DAY, ask], "", " ")
        raise refusal(locate(int(numbers.argmin())), _WHICH_MIDNIGHT, cure)
    starts: Array = numbers + np.where(closing, HALF_HOURS, 0) - int(side == "end")
    return starts, side


def _midnights_that_close(numbers: Array) -> Array:
    """Some files end a day with 0:00 and keep its date: 23:00, 23:30, 0:00. That 0:00 is 24:00."""
    midnights = numbers % HALF_HOURS == 0
    closing = np.zeros(len(numbers), bool)
    for order in (slice(None), slice(None, None, -1)):
        ordered = numbers[order]
        closing[order][2:] |= (ordered[1:-1] - ordered[2:] == HALF_HOURS - 1) & (
            ordered[1:-1] - ordered[:-2] == 1
        )
    return (
        midnights
        if 2 * np.count_nonzero(closing & midnights) > np.count_nonzero(midnights)
        else closing & False
    )


def _settled_side(
    shown: dict[Side, int], said: Side | None, numbers: Array, texts: Sequence[str], locate: Locate, ask: Text
) -> Side:
    if len(sides := {*shown, *([said] if said else [])}) == 1:
        return sides.pop()
    if sides:
        cause = Text(
            "見出し、時刻（24:00 など）、指定のあいだで、時刻が30分の開始か終了かが食い違っています。",
            "The title, the stamps (such as 24:00) and what was asked for disagree on start or end.",
        )
        cure = Text("見出しか、stamps の指定を直してください。", "Correct the title, or the `stamps` option.")
        raise refusal(locate(max(shown.values())), cause, cure)
    if side := _side_of_whole_days(numbers):
        return side
    first, last = int(numbers.argmin()), int(numbers.argmax())
    cause = Text(
        f"時刻（{texts[first]} から {texts[last]}）が、30分の開始か終了かわかりません。",
        f"The stamps, {texts[first]} to {texts[last]}, do not show whether they mark the start or the end of "
        "each half hour.",
    )
    raise refusal(locate(first), cause, ask)


def _side_of_whole_days(numbers: Array) -> Side | None:
    """Starts run from 0:00 to 23:30, and ends from 0:30 to the next 0:00."""
    sides: dict[tuple[int, int], Side] = {(0, HALF_HOURS - 1): "start", (1, 0): "end"}
    return sides.get((numbers.min() % HALF_HOURS, numbers.max() % HALF_HOURS))


_WHICH_MIDNIGHT = Text(
    "終了の時刻が 0:00 から 23:30 までで、0:00 がその日の終わりか前の日の終わりかわかりません。",
    "These ends run from 0:00 to 23:30, so a 0:00 may close its own day or the day before.",
)
_OWN_DAY = Text(
    "その日の終わりなら 24:00 と書きます。前の日の終わりなら、終了の時刻だと指定します。",
    "For its own day, write it as 24:00. For the day before, say that they are ends.",
)
