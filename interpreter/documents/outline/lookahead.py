"""What the lines further on say about a number."""

from ..lines import DocumentLine
from .headings import split_heading
from .labels import Number, follows, goes_on
from .starts import Starts

_LINES_AHEAD = 99


class Lookahead:
    """A view of the lines that may start an article, for questions about those after the line at `index`."""

    def __init__(self, lines: list[DocumentLine], starts: Starts) -> None:
        self._lines = lines
        self._starts = starts
        self._last_index = max(starts, default=0)
        self._last_index_of = {label.number: index for index, label in starts.items()}

    def comes_later(self, number: Number, index: int) -> bool:
        """Whether an article with this number starts anywhere further on."""
        return self._last_index_of.get(number, -1) > index

    def next_number(self, index: int, within: int) -> Number:
        """The number of the first article in so many lines after this one, or () if there is none."""
        return next(iter(self._numbers_after(index, within)), ())

    def is_past_the_last(self, index: int) -> bool:
        """Whether no article starts at this line or after it."""
        return index > self._last_index

    def is_mentioned(self, index: int) -> bool:
        """Whether a number in a sentence is only a mention: its article is next, or the text goes on."""
        label = self._starts[index]
        if self._numbers_after(index)[:1] == [label.number]:
            return True
        _, text_beside = split_heading(label.rest, DocumentLine())
        return not text_beside and index + 1 < len(self._lines) and goes_on(self._lines[index + 1].text)

    def is_next_soon(self, expected: Number, index: int) -> bool:
        """Whether that article is among the next three, and not as part of a new count."""
        run = [self._starts[index].number, *self._numbers_after(index)[:3]]
        if expected not in run[1:]:
            return False
        number_before = run[run.index(expected, 1) - 1]
        return not follows(expected, number_before)

    def _numbers_after(self, index: int, within: int = _LINES_AHEAD) -> list[Number]:
        later = range(index + 1, index + 1 + within)
        return [self._starts[each].number for each in later if each in self._starts]
