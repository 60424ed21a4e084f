"""Makes a small change alone by swapping checked statements between the editions, with no new check.

To check a whole edition for each change would take time in proportion to the rules times the changes.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from attrs import evolve

from ..language.checking.inference.dated import split_days
from ..language.model import Edition, Figure, Provision, origin_of
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..language.syntax import statements as s
from .changes import ClauseChange, StatementChange

Swaps: TypeAlias = Mapping[Provision[Any], Provision[Any]]
"""For some provisions of one edition, the provision of the other that takes the place of each."""


class SwapFinder:
    """The finder of the changes that can be made by swapping.

    Those leave each statement reading the same things, as a new rate, edge, rounding or order does.
    """

    def __init__(self, old: Edition, new: Edition) -> None:
        self._old, self._new = old, new
        self._old_provisions, self._new_provisions = _by_origin(old), _by_origin(new)
        self._swaps: dict[StatementChange, Swaps | None] = {}

    def swaps(self, clauses: Iterable[ClauseChange]) -> Swaps | None:
        """The swaps that make these articles of the old edition new, or None if that takes a check."""
        found: dict[Provision[Any], Provision[Any]] = {}
        for change in (change for pair in clauses for change in pair.statements if change.computes):
            if change not in self._swaps:
                self._swaps[change] = self._swap(change)
            if (swap := self._swaps[change]) is None:
                return None
            found |= swap
        return found

    def _swap(self, change: StatementChange) -> Swaps | None:
        if change.old is None or change.new is None:
            return None
        old, new = (
            self._old_provisions.get(origin_of(change.old)),
            self._new_provisions.get(origin_of(change.new)),
        )
        if old is None or new is None or _fitting(old, self._old) != _fitting(new, self._new):
            return None
        can_cross = _has_options_for(self._new, old.statement) and _has_options_for(self._old, new.statement)
        is_in_account = any(
            isinstance(getattr(each.statement, "value", None), e.Entry) for each in (old, new)
        )
        return {old: new} if can_cross and not is_in_account else None


def with_swaps(edition: Edition, swaps: Swaps) -> Edition:
    """The edition with those provisions replaced. Every other figure is the very same object."""

    def swapped(provisions: tuple[Provision[Any], ...]) -> tuple[Provision[Any], ...]:
        return tuple(swaps.get(provision, provision) for provision in provisions)

    figures = dict(edition.figures)
    for name in {each.statement.figure for each in swaps if not isinstance(each.statement, s.Refusal)}:
        figure = figures[name]
        figures[name] = evolve(figure, rules=swapped(figure.rules), adjustments=swapped(figure.adjustments))
    return evolve(
        edition, figures=figures, refusals=swapped(edition.refusals), warnings=swapped(edition.warnings)
    )


def _by_origin(edition: Edition) -> dict[Hashable, Provision[Any]]:
    """The rules, adjustments, refusals and warnings, but for any that share an origin."""
    provisions = [each for each in edition.provisions if not isinstance(each.statement, s.Cut)]
    counts = Counter(origin_of(each.statement) for each in provisions)
    return {origin_of(each.statement): each for each in provisions if counts[origin_of(each.statement)] == 1}


def _fitting(provision: Provision[Any], edition: Edition) -> Hashable:
    """All by which a provision bears on the check of the rest. Two that have the same can be swapped."""
    statement = provision.statement
    reads = reads_of(statement)
    if isinstance(statement, s.Refusal):
        position: Hashable = (statement.keyword, statement.grain)
    else:
        position = _position_in(edition.figures[statement.figure], provision)
    tables = (node for node in e.walk(statement) if isinstance(node, e.Table))
    return (
        position,
        frozenset(map(_way_of_reading, reads.nodes)),
        frozenset(map(_way_of_reading, reads.row_by_row)),
        frozenset(day for table in tables for day in split_days(table)),
        frozenset(word.value for word in _words_in(statement) if not word.type.choice),
    )


def _position_in(figure: Figure, provision: Provision[Any]) -> Hashable:
    """Where a rule or an adjustment stands among those of its figure, and what kind of figure that is."""
    statement = provision.statement
    if isinstance(statement, s.Adjustment):
        among: Hashable = (statement.name, statement.after)
    else:
        precedence = (statement.overrides, figure.rules.index(provision), figure.overridden_by)
        among = (statement.only, statement.condition is None, precedence)
    return figure.name, figure.grain, figure.type, among


def _way_of_reading(node: e.Expression) -> Hashable:
    """What a name or a detour reads, and over which rows, whatever its constants are."""
    if isinstance(node, e.Ref):
        return node.kind, node.name, node.grain, node.binding, node.type
    if isinstance(node, e.Name):
        return node.name
    if isinstance(node, e.Aggregate):
        return "aggregate", node.grain, bool(node.window), bool(node.debt)
    if isinstance(node, e.Standing):
        return "standing", node.grain
    return type(node).__name__, frozenset(ref.name for ref in reads_of(node).refs)


def _words_in(statement: e.Node) -> Iterator[e.Constant]:
    """The constants that are words: options, and the names of calendars."""
    return (
        node for node in e.walk(statement) if isinstance(node, e.Constant) and isinstance(node.value, str)
    )


def _has_options_for(edition: Edition, statement: e.Node) -> bool:
    """Whether the edition declares every option that the statement names."""
    choices = edition.vocabulary.choices
    options = (word for word in _words_in(statement) if word.type.choice)
    return all(option.value in choices.get(option.type.choice, ()) for option in options)
