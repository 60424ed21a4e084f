"""Editions that never were: the old one, with some of its articles as the new one has them."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NoReturn

from attrs import evolve

from ..language.checking.edition import check_edition
from ..language.findings import Findings
from ..language.grains import END_DAY, START_DAY
from ..language.model import Edition
from ..language.reads import reads_of
from ..language.syntax import statements as s
from ..language.syntax.expressions import Name, Node
from .changes import ClauseChange
from .meanings import statements_of, subject_of
from .swaps import SwapFinder

_Placed = tuple[ClauseChange, Node]
"""A statement, with the article that it stands under."""


class PartialRevisions:
    """Editions that hold only some of a revision's changes, so that each change can be priced alone.

    A name that only one edition defines is lent to any rule that reads it, so most changes stand alone.
    """

    def __init__(self, old: Edition, new: Edition, pairs: Sequence[ClauseChange]) -> None:
        self._pairs = pairs
        self._header = new.documents[0].header
        self._reported = tuple(dict.fromkeys([*new.reported, *old.reported]))
        self._ids = {pair: pair.new.id if pair.new else f"old:{pair.clause.id}" for pair in pairs}
        self._old_ids = {pair.old.id: id for pair, id in self._ids.items() if pair.old}
        self._before = [
            (pair, self._with_new_ids(statement))
            for pair in pairs
            for statement in statements_of(pair.old)
            if _affects_results(statement)
        ]
        self._after = [
            (pair, statement)
            for pair in pairs
            for statement in statements_of(pair.new)
            if _affects_results(statement)
        ]
        self.one_sided = (_names_defined(self._before) ^ _names_defined(self._after)) - {
            "",
            START_DAY,
            END_DAY,
        }
        """The names that only one of the editions defines."""
        self._definitions: dict[str, list[_Placed]] = defaultdict(list)
        for pair, statement in (*self._before, *self._after):
            if (name := subject_of(statement).name) in self.one_sided:
                self._definitions[name].append((pair, statement))
        self.swap_finder = SwapFinder(old, new)
        self._made: dict[frozenset[ClauseChange], Edition | None] = {}

    def can_take(self, taken: frozenset[ClauseChange]) -> bool:
        """Whether the old edition checks with just these articles new."""
        return self.swap_finder.swaps(taken) is not None or self.taking(taken) is not None

    def taking(self, taken: frozenset[ClauseChange]) -> Edition | None:
        """The edition with these articles new and the rest old, or None if they do not check together."""
        if taken not in self._made:
            findings = Findings()
            edition = check_edition(self._document(taken), _no_module, findings)
            reported = tuple(name for name in self._reported if name in edition.figures)
            self._made[taken] = None if findings.failed else evolve(edition, reported=reported)
        return self._made[taken]

    def lent_to(self, names: set[str]) -> list[_Placed]:
        """The statements that define those of the names that are one-sided, and what they need in turn."""
        needed, waiting = set(), names & self.one_sided
        while waiting:
            needed |= waiting
            read = (reads_of(each).mentioned for name in waiting for _, each in self._definitions[name])
            waiting = (set().union(*read) & self.one_sided) - needed
        return [placed for name in self._definitions if name in needed for placed in self._definitions[name]]

    def _statements(self, taken: frozenset[ClauseChange]) -> list[_Placed]:
        """The statements of a partial revision. A one-sided figure is there only if read or reported."""
        chosen = [(pair, statement) for pair, statement in self._before if pair not in taken]
        chosen += [(pair, statement) for pair, statement in self._after if pair in taken]
        kept = [(pair, each) for pair, each in chosen if subject_of(each).name not in self.one_sided]
        read = {name for _, statement in kept for name in reads_of(statement).mentioned}
        reported = _names_defined(chosen).intersection(self._reported)
        declared = {
            name
            for name, ((_, first_statement), *_) in self._definitions.items()
            if not isinstance(first_statement, s.Rule | s.Adjustment)
        }
        return [*kept, *self.lent_to(read | reported | declared)]

    def _document(self, taken: frozenset[ClauseChange]) -> s.Document:
        """The syntax tree of a partial revision, as if it had been read from a file."""
        under: dict[ClauseChange, list[Node]] = {pair: [] for pair in self._pairs}
        for pair, statement in self._statements(taken):
            under[pair].append(statement)
        articles = (
            s.Article(
                pair.clause.place,
                self._ids[pair],
                pair.clause.label,
                pair.clause.heading,
                False,
                tuple(statements),
            )
            for pair, statements in under.items()
        )
        assert self._header
        return s.Document(self._header.place.file, (self._header, *articles), (), ())

    def _with_new_ids(self, statement: Node) -> Node:
        """An old statement whose `notwithstanding` names articles by their ids in the new edition."""
        if isinstance(statement, s.Rule):
            return evolve(statement, overrides=tuple(self._old_ids[id] for id in statement.overrides))
        return statement


def _names_defined(statements: Sequence[_Placed]) -> set[str]:
    return {subject_of(statement).name for _, statement in statements}


def _affects_results(statement: Node) -> bool:
    if isinstance(statement, s.Listing):
        return statement.keyword != "report"
    return not isinstance(statement, s.Reference | s.Numbering | s.LawMark)


def _no_module(name: Name) -> NoReturn:
    raise AssertionError(f"{name.name}: a clause's statements already hold its modules")
