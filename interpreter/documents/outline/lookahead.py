"""What the lines further on say about a number."""

from bisect import bisect_right

from ..lines import Line
from .headings import split_heading
from .labels import Number, follows, goes_on
from .starts import Starts


class Lookahead:
    """Over the lines that may start an article."""

    def __init__(self, lines: list[Line], starts: Starts) -> None:
        self._lines, self._starts = lines, starts
        self._last = max(starts, default=0)
        self._places: dict[Number, list[int]] = {}
        for index, label in self._starts.items():
            self._places.setdefault(label.number, []).append(index)

    def comes_later(self, number: Number, index: int) -> bool:
        places = self._places.get(number, [])
        return bisect_right(places, index) < len(places)

    def next_number(self, index: int, within: int) -> Number:
        """Of the first article in so many lines after this one."""
        labels = (self._starts.get(at) for at in range(index + 1, index + 1 + within))
        return next((label.number for label in labels if label), ())

    def is_past_the_last(self, index: int) -> bool:
        return index > self._last

    def is_mentioned(self, index: int) -> bool:
        """For a line inside a sentence: whether the sentence goes on below, or the article itself is next."""
        below = "".join(line.text for line in self._lines[index + 1 : index + 2])
        is_next = self._following(index)[:1] == [self._starts[index].number]
        return is_next or (not split_heading(self._starts[index].rest, Line())[1] and goes_on(below))

    def _following(self, index: int) -> list[Number]:
        return [label.number for at in range(index + 1, index + 100) if (label := self._starts.get(at))]

    def is_next_soon(self, expected: Number, index: int) -> bool:
        """Whether that article comes among the next few, and not as part of a new count."""
        run = [self._starts[index].number, *self._following(index)[:3]]
        return expected in run[1:] and not follows(expected, run[run.index(expected, 1) - 1])
