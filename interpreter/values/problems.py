"""What went wrong, where, and what to do about it."""

from functools import total_ordering
from typing import Literal

from attrs import frozen

from .text import NO_TEXT, Language, Text


@total_ordering
@frozen
class Place:
    """A file, or a stretch of one. Lines and columns count from 1; 0 means not known."""

    file: str
    line: int = 0
    column: int = 0
    end_line: int = 0
    end_column: int = 0

    def __lt__(self, other: "Place") -> bool:
        # attrs would not order a place beside one of a subclass, such as a place in a page's form.
        return _position(self) < _position(other)

    def __str__(self) -> str:
        return ":".join([self.file, *(str(number) for number in (self.line, self.column) if number)])


def _position(place: Place) -> tuple[str, int, int, int, int]:
    return place.file, place.line, place.column, place.end_line, place.end_column


NOWHERE = Place("")


@frozen
class Problem:
    """An error or a warning: where it is, its cause and its cure."""

    place: Place
    cause: Text
    cure: Text = NO_TEXT
    article: Text = NO_TEXT
    related: tuple[Place, ...] = ()
    """Other places that take part: the rule that refused, or the other side of a conflict."""
    severity: Literal["error", "warning", "note"] = "error"
    code: str = ""
    """The kind of a warning, such as `sole_column`. It stays the same from release to release."""

    @property
    def text(self) -> Text:
        """The whole message: its place and cause, then its article and its cure. It keeps their mentions."""
        place = [Text.same(str(self.place))] if self.place.file else []
        lines = [Text.joined([*place, self.cause], ": ", ": ")]
        if self.article:
            lines.append(Text.of("条項: {article}", "Article: {article}", article=self.article))
        if self.cure:
            lines.append(self.cure)
        return Text.joined(lines, "\n  ", "\n  ")

    def message(self, language: Language = "en") -> str:
        """The problem as the command prints it."""
        return self.text(language)


class YakkanError(Exception):
    """Input that cannot be used. The only exception that bad input raises."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def message(self, language: Language = "en") -> str:
        """The messages of all its problems."""
        return "\n".join(problem.message(language) for problem in self.problems)

    def __str__(self) -> str:
        return self.message()


def warning(code: str, place: Place, cause: Text, cure: Text = NO_TEXT) -> Problem:
    """A doubt that does not stop a result."""
    return Problem(place, cause, cure, severity="warning", code=code)


def refusal(place: Place, cause: Text, cure: Text = NO_TEXT) -> YakkanError:
    """An error that holds one problem, ready to raise."""
    return YakkanError(Problem(place, cause, cure))
