"""Collects what a check finds, so that one pass reports every fault, and each fault once."""

from collections.abc import Callable, Iterable
from typing import Literal, TypeVar

from ..values.problems import Place, Problem, YakkanError
from ..values.text import NO_TEXT, Text, suggestion
from .clause_sources import shipped_folder
from .model import Clause
from .syntax.expressions import Node
from .syntax.statements import Unparsed

A = TypeVar("A")
R = TypeVar("R")
N = TypeVar("N", bound=Node)

MAX_SUGGESTIONS = 50
"""Each compares a word with every known one, so they stop once a file is plainly in pieces."""


def for_example(clause_text: str) -> Text:
    """A cure that shows how the thing is written in a clause file."""
    return Text(f"「{clause_text}」のように書いてください。", f"Write it as in `{clause_text}`.")


class Findings:
    """The problems that a check has found, and what they put in doubt."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.faults = 0
        """Errors so far, counting those left unsaid because they follow from another."""
        self.faulty: set[Node] = set()
        """Checked statements that have an error."""
        self.incomplete: set[str] = set()
        """Figures of which a rule, the grain or the order of the rules could not be made out."""
        self.unknown_names: dict[int, str] = {}
        """Each name that nothing declares, by the position in `problems` of its report."""
        self.names_in_doubt = False
        """Some name is unknown or some statement did not parse, so a type may be wrong for that reason."""
        self.lacks_module = False
        """A module could not be used, so any name may be one that it declares."""
        self.has_strays = False
        """Some rules stand under no article."""
        self.maybe_refused: set[str] = set()
        """The words of `refuse` statements that did not parse."""
        self.ambiguous: set[str] = set()
        """Labels that have been reported for having several meanings."""
        self._unparsed_words: set[str] = set()

    def error(
        self,
        place: Place,
        cause: Text,
        cure: Text = NO_TEXT,
        clause: Clause | None = None,
        related: tuple[Place, ...] = (),
    ) -> None:
        """Reports an error, which keeps the terms from running."""
        self.faults += 1
        self.problems.append(Problem(place, cause, cure, clause.title if clause else NO_TEXT, related))

    def remark(
        self,
        severity: Literal["warning", "note"],
        place: Place,
        cause: Text,
        cure: Text,
        clause: Clause | None,
    ) -> None:
        """Reports a warning or a note, which does not keep the terms from running."""
        self.problems.append(Problem(place, cause, cure, clause.title if clause else NO_TEXT, (), severity))

    def unknown(
        self,
        name: str,
        place: Place,
        cause: Text,
        known: Iterable[str],
        clause: Clause | None = None,
        cure: Text = NO_TEXT,
    ) -> None:
        """Reports a name that nothing declares, unless it may be declared in what could not be read."""
        self.names_in_doubt = True
        if self.lacks_module or self.is_in_doubt(name) or self.ambiguous.intersection(name.split(".")):
            self.faults += 1
        else:
            self.unknown_names[len(self.problems)] = name
            cure = cure or suggestion(name, known if self.faults < MAX_SUGGESTIONS else ())
            self.error(place, cause, cure, clause)

    def no_article(self, id: str, place: Place, known: Iterable[str], clause: Clause | None) -> None:
        """Reports a reference to a missing article, unless its line may be one that did not parse."""
        if id in self._unparsed_words:
            self.faults += 1
            return
        cure = suggestion(id, known if self.faults < MAX_SUGGESTIONS else ())
        self.error(place, Text(f"{id} という条項はありません。", f"There is no article {id}."), cure, clause)

    def noting(self, statement: N, since: int) -> N:
        """The statement, marked as faulty if the count of faults has risen while it was checked."""
        if self.faults > since:
            self.faulty.add(statement)
        return statement

    def allow_for(self, statement: Unparsed) -> None:
        """Notes what a statement that did not parse may have declared, so that its lack is not reported."""
        self._unparsed_words |= statement.words
        if "refuse" in (statement.keyword, *statement.words):
            self.maybe_refused |= statement.words
        self.incomplete |= statement.subjects
        self.lacks_module |= statement.has_use
        self.names_in_doubt = True

    def is_in_doubt(self, word: str) -> bool:
        """Whether the name, without its qualifier, is in a statement that did not parse."""
        return word.rpartition(".")[2] in self._unparsed_words

    def twice(self, name: str, place: Place, first: Place, clause: Clause | None = None) -> None:
        """Reports a name that is declared a second time."""
        self.error(
            place,
            Text(f"{name} は {first} ですでに使われています。", f"{name} is already taken, at {first}."),
            Text("どちらかを削るか、名前を変えてください。", "Remove one, or rename it."),
            clause,
            (first,),
        )

    def attempt(self, step: Callable[[A], R], argument: A) -> R | None:
        """The step's result, or None if it raises `YakkanError`, whose problems are then kept."""
        try:
            return step(argument)
        except YakkanError as error:
            self.problems += error.problems
            return None

    @property
    def failed(self) -> bool:
        """Whether an error has been reported."""
        return any(problem.severity == "error" for problem in self.problems)

    def in_order(self) -> list[Problem]:
        """The problems by place, each once, though every edition that uses a module finds its faults."""
        distinct: dict[tuple[Place, Text], Problem] = {}
        for problem in self.problems:
            distinct.setdefault((problem.place, problem.cause), problem)
        # The user's own files lead, wherever the package is installed: a slip there is the likelier cause.
        shipped = str(shipped_folder())
        return sorted(distinct.values(), key=lambda each: (each.place.file.startswith(shipped), each.place))
