"""Divides a revision into causes: the smallest groups of changed articles that can be made alone."""

from collections.abc import Sequence

from attrs import frozen

from ..language.reads import reads_of
from ..language.syntax.expressions import Node
from ..values.text import NO_TEXT, Language, Text
from .changes import ClauseChange, StatementChange
from .meanings import Subject, subject_of
from .partial_revisions import PartialRevisions

_Group = frozenset[ClauseChange]
_PARTNERS_TRIED = 5


@frozen(eq=False)
class Cause:
    """The smallest group of changed articles that can be made alone."""

    own: tuple[ClauseChange, ...]
    suppliers: tuple[ClauseChange, ...]
    """Articles that do nothing but define a name that these now read, or no longer read."""

    @property
    def clauses(self) -> tuple[ClauseChange, ...]:
        return (*self.own, *self.suppliers)

    @property
    def statements(self) -> list[StatementChange]:
        return [change for pair in self.clauses for change in pair.statements if change.computes]

    @property
    def labels(self) -> Text:
        def label(pair: ClauseChange, language: Language) -> str:
            dropped = "" if pair.new else Text("（旧）", " (old)")(language)
            return (pair.clause.label or pair.clause.heading(language)) + dropped

        named = [*self.own, *(pair for pair in self.suppliers if pair.new)]
        return Text(
            "・".join(label(pair, "ja") for pair in named), ", ".join(label(pair, "en") for pair in named)
        )

    @property
    def title(self) -> Text:
        first, labels = self.clauses[0].clause, self.labels
        heading = first.heading if first.id else NO_TEXT
        return Text(f"{labels.ja} {heading('ja')}".strip(), f"{labels.en} {heading('en')}".strip())


def find_causes(pairs: Sequence[ClauseChange], partial_revisions: PartialRevisions) -> tuple[Cause, ...]:
    changed = [pair for pair in pairs if _changed(pair)]
    lenders = {
        pair: {owner for owner, _ in partial_revisions.lent_to(_read(frozenset([pair])))} - {pair}
        for pair in changed
    }
    passive = {pair for pair in changed if _defined(frozenset([pair])) <= partial_revisions.one_sided}
    lending = passive & set().union(*lenders.values())
    serving = {lender for pair in changed if pair not in lending for lender in lenders[pair]} & lending
    groups = _able_to_stand(
        _joined_by_moves([pair for pair in changed if pair not in serving]), partial_revisions
    )

    def cause(group: _Group) -> Cause:
        served_by = {lender for pair in group for lender in lenders[pair]} & serving
        return Cause(*(tuple(pair for pair in pairs if pair in members) for members in (group, served_by)))

    return tuple(sorted(map(cause, groups), key=lambda each: pairs.index(each.clauses[0])))


def _changed(pair: ClauseChange) -> list[Node]:
    return [side for change in pair.statements if change.computes for side in change.sides]


def _defined(group: _Group) -> set[str]:
    return {subject_of(statement)[1] for pair in group for statement in _changed(pair)}


def _read(group: _Group) -> set[str]:
    return {name for pair in group for statement in _changed(pair) for name in reads_of(statement).mentioned}


def _joined_by_moves(changed: Sequence[ClauseChange]) -> list[_Group]:
    """A rule that leaves one article and turns up in another is one change."""

    def moved(group: _Group, arriving: bool) -> set[Subject]:
        lone = (change for pair in group for change in pair.statements if len(change.sides) == 1)
        subjects = (subject_of(change.sides[0]) for change in lone if bool(change.new) == arriving)
        return {subject for subject in subjects if subject[1]}

    groups: list[_Group] = []
    for pair in changed:
        own = frozenset([pair])
        linked = [
            each for each in groups if any(moved(each, way) & moved(own, not way) for way in (True, False))
        ]
        groups = [*(each for each in groups if each not in linked), own.union(*linked)]
    return groups


def _able_to_stand(groups: list[_Group], partial_revisions: PartialRevisions) -> list[_Group]:
    """Joins each group that does not check alone to one that it needs or, failing that, to all of its kin."""
    while len(groups) > 1 and (
        weak := next((each for each in groups if not partial_revisions.taking(each)), None)
    ):
        others = [each for each in groups if each != weak]
        defined, read = _defined(weak), _read(weak)
        kin = [each for each in others if _defined(each) & (defined | read) - {""} or _read(each) & defined]
        tried = [*kin, *(each for each in others if each not in kin)][:_PARTNERS_TRIED]
        partners = next(([each] for each in tried if partial_revisions.taking(weak | each)), kin or others)
        groups = [*(each for each in others if each not in partners), weak.union(*partners)]
    return groups
