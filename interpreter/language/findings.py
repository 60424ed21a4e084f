"""Collects what a check finds, so that one pass reports every fault."""

from collections.abc import Callable
from typing import TypeVar

from ..values.problems import Place, Problem, YakkanError
from ..values.text import NO_TEXT, Text
from .model import Clause

A = TypeVar("A")
R = TypeVar("R")


class Findings:
    def __init__(self) -> None:
        self.problems: list[Problem] = []

    def error(
        self,
        place: Place,
        cause: Text,
        cure: Text = NO_TEXT,
        clause: Clause | None = None,
        related: tuple[Place, ...] = (),
    ) -> None:
        self.problems.append(Problem(place, cause, cure, clause.title if clause else NO_TEXT, related))

    def twice(self, name: str, place: Place, first: Place, clause: Clause | None = None) -> None:
        self.error(
            place,
            Text(f"{name} は {first} ですでに使われています。", f"{name} is already taken, at {first}."),
            Text("どちらかを削るか、名前を変えてください。", "Remove one, or rename it."),
            clause,
            (first,),
        )

    def attempt(self, step: Callable[[A], R], argument: A) -> R | None:
        try:
            return step(argument)
        except YakkanError as error:
            self.problems += error.problems
            return None

    @property
    def failed(self) -> bool:
        return any(problem.severity == "error" for problem in self.problems)
