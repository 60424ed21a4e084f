"""Whether stamps mark the start or the end of their half hours. The file or the person must say."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from attrs import frozen

from ...values.cells import Array, Cells
from ...values.dates import HALF_HOURS
from ...values.problems import Place, YakkanError, refusal
from ...values.text import Text
from ..moments import Moment, Side, side_named

Locate: TypeAlias = Callable[[int], Place]
"""A function that gives the place of the text at a position."""

_SIDES_OF_WHOLE_DAYS: dict[tuple[int, int], Side] = {(0, HALF_HOURS - 1): "start", (1, 0): "end"}
"""The side by the first and last slot: starts run from 0:00 to 23:30, and ends from 0:30 to the next 0:00."""


@frozen(eq=False)
class WrittenStamps:
    """The stamps of a table in its order, before it is known which side of their half hours they mark."""

    numbers: Array
    """The half hour that begins at each stamp."""
    moments: Sequence[Moment]
    texts: Sequence[str]
    locate: Locate

    def half_hours(self, remark: str, stated: Side | None, ask: Text) -> tuple[Array, Side]:
        """The half hour that each stamp stands for, and the side that they mark.

        `remark` is what the table says of them, `stated` is what the person says, and `ask` how to say it.
        """
        closing = _midnights_that_close(self.numbers)
        if all(moment.side for moment in self.moments):
            is_end = np.array([moment.side == "end" for moment in self.moments], bool)
            return self._moved(is_end & closing, is_end), self.moments[0].side or "start"
        side = self._settled_side(self._sides_shown(remark, closing), stated, ask)
        if side == "end" and not stated and not closing.any() and self._side_of_whole_days == "start":
            raise self._which_midnight(ask)
        return self._moved(closing, side == "end"), side

    def _moved(self, closing: Array, is_end: Cells) -> Array:
        """The numbers with each closing midnight a day later, and each end half an hour earlier."""
        moved: Array = self.numbers + np.where(closing, HALF_HOURS, 0) - is_end
        return moved

    @property
    def _side_of_whole_days(self) -> Side | None:
        return _SIDES_OF_WHOLE_DAYS.get((self.numbers.min() % HALF_HOURS, self.numbers.max() % HALF_HOURS))

    def _sides_shown(self, remark: str, closing: Array) -> dict[Side, int]:
        """Each side that the remark or a stamp shows, with the position of the first stamp to show it."""
        shown: dict[Side, int] = {named: 0} if (named := side_named(remark)) else {}
        numbers = self.numbers.tolist()
        day_starts = {
            number for number, moment in zip(numbers, self.moments, strict=True) if not moment.clock.minute
        }
        for position, moment in enumerate(self.moments):
            # A day that has both 0:00 and 24:00 shows nothing by either.
            is_lone_24 = moment.clock.closes_day and numbers[position] - HALF_HOURS not in day_starts
            if moment.side:
                shown.setdefault(moment.side, position)
            elif closing[position] or is_lone_24:
                shown.setdefault("end", position)
        return shown

    def _settled_side(self, shown: dict[Side, int], stated: Side | None, ask: Text) -> Side:
        sides = {*shown, stated} if stated else set(shown)
        if len(sides) > 1:
            cause = Text(
                "見出し、時刻（24:00 など）、指定のあいだで、時刻が30分の開始か終了かが食い違っています。",
                "The title, the stamps (such as 24:00) and what was asked for disagree on start or end.",
            )
            cure = Text(
                "見出しか、stamps の指定を直してください。", "Correct the title, or the `stamps` option."
            )
            raise refusal(self.locate(max(shown.values())), cause, cure)
        side = sides.pop() if sides else self._side_of_whole_days
        if side:
            return side
        earliest, latest = int(self.numbers.argmin()), int(self.numbers.argmax())
        first, last = self.texts[earliest], self.texts[latest]
        cause = Text(
            f"時刻（{first} から {last}）が、30分の開始か終了かわかりません。",
            f"The stamps, {first} to {last}, do not show whether they mark the start or the end of "
            "each half hour.",
        )
        raise refusal(self.locate(earliest), cause, ask)

    def _which_midnight(self, ask: Text) -> YakkanError:
        cause = Text(
            "終了の時刻が 0:00 から 23:30 までで、0:00 がその日の終わりか前の日の終わりかわかりません。",
            "These ends run from 0:00 to 23:30, so a 0:00 may close its own day or the day before.",
        )
        cure = Text.of(
            "その日の終わりなら 24:00 と書きます。前の日の終わりなら、終了の時刻だと指定します。{ask}",
            "For its own day, write it as 24:00. For the day before, say that they are ends. {ask}",
            ask=ask,
        )
        return refusal(self.locate(int(self.numbers.argmin())), cause, cure)


def _midnights_that_close(numbers: Array) -> Array:
    """For each stamp, whether it is a 0:00 that means 24:00.

    Some files end a day with 0:00 and keep its date: 23:00, 23:30, 0:00. If most midnights do, all count.
    """
    midnights: Array = numbers % HALF_HOURS == 0
    # The file may list its latest stamps first.
    closing = _follows_late_evening(numbers) | _follows_late_evening(numbers[::-1])[::-1]
    if 2 * np.count_nonzero(closing & midnights) > np.count_nonzero(midnights):
        return midnights
    return np.zeros(len(numbers), bool)


def _follows_late_evening(numbers: Array) -> Array:
    """For each stamp, whether it is 47 half hours back from the last, which had stepped forward by one."""
    steps = np.diff(numbers)
    follows = np.zeros(len(numbers), bool)
    follows[2:] = (steps[:-1] == 1) & (steps[1:] == 1 - HALF_HOURS)
    return follows
