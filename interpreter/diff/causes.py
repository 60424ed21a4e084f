"""Divides a revision into causes: the smallest groups of changed articles that can be made alone."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from attrs import frozen

from ..language.reads import reads_of
from ..language.syntax.expressions import Node
from ..values.text import NO_TEXT, Language, Text
from .changes import ClauseChange, StatementChange
from .meanings import subject_of
from .partial_revisions import PartialRevisions

_Group = frozenset[ClauseChange]
_PARTNERS_TRIED = 5
"""How many partners are tried for a group that cannot stand alone. Each try checks a whole edition."""


@frozen(eq=False)
class Cause:
    """The smallest group of changed articles that can be made alone.

    A new rate in one article is a cause. So are a new charge and the total that adds it in, together.
    """

    own: tuple[ClauseChange, ...]
    """The changed articles that belong to this cause and to no other."""
    suppliers: tuple[ClauseChange, ...]
    """Articles that do nothing but define a name that these now read, or no longer read."""

    @property
    def clauses(self) -> tuple[ClauseChange, ...]:
        return (*self.own, *self.suppliers)

    @property
    def statements(self) -> list[StatementChange]:
        """The changed statements that could alter a figure or a refusal."""
        return [change for pair in self.clauses for change in pair.statements if change.computes]

    @property
    def labels(self) -> Text:
        """The numbers of the articles, such as "2, 5 (old)", where "(old)" marks a removed one."""

        def label(pair: ClauseChange, language: Language) -> str:
            dropped = "" if pair.new else Text("（旧）", " (old)")(language)
            return (pair.clause.label or pair.clause.heading(language)) + dropped

        named = [*self.own, *(pair for pair in self.suppliers if pair.new)]
        return Text(
            "・".join(label(pair, "ja") for pair in named), ", ".join(label(pair, "en") for pair in named)
        )

    @property
    def title(self) -> Text:
        """The numbers of the articles and the heading of the first, such as "2 Energy charge"."""
        first, labels = self.clauses[0].clause, self.labels
        heading = first.heading if first.id else NO_TEXT
        return Text(f"{labels.ja} {heading('ja')}".strip(), f"{labels.en} {heading('en')}".strip())


def find_causes(pairs: Sequence[ClauseChange], partial_revisions: PartialRevisions) -> tuple[Cause, ...]:
    """The causes of a revision, in the order of their first articles."""
    changed = [pair for pair in pairs if _changed_statements([pair])]
    lenders = {
        pair: {lender for lender, _ in partial_revisions.lent_to(_names_read([pair]))} - {pair}
        for pair in changed
    }
    suppliers = _suppliers(lenders, partial_revisions.one_sided)
    groups = _joined_by_moves([pair for pair in changed if pair not in suppliers])

    def in_order(members: Collection[ClauseChange]) -> tuple[ClauseChange, ...]:
        return tuple(pair for pair in pairs if pair in members)

    causes = []
    for group in _able_to_stand(groups, partial_revisions):
        its_suppliers = {lender for pair in group for lender in lenders[pair]} & suppliers
        causes.append(Cause(in_order(group), in_order(its_suppliers)))
    return tuple(sorted(causes, key=lambda cause: pairs.index(cause.clauses[0])))


def _suppliers(lenders: Mapping[ClauseChange, set[ClauseChange]], one_sided: set[str]) -> set[ClauseChange]:
    """The changed articles that only define new or dropped names, for other changed articles to read.

    `lenders` has, for each changed article, those that define the one-sided names that it reads.
    """
    only_defining = {pair for pair in lenders if _names_defined([pair]) <= one_sided}
    lending = only_defining & set().union(*lenders.values())
    return {lender for pair in lenders if pair not in lending for lender in lenders[pair]} & lending


def _changed_statements(pairs: Iterable[ClauseChange]) -> list[Node]:
    """The old and the new statement of each change that could alter a figure or a refusal."""
    changes = (change for pair in pairs for change in pair.statements if change.computes)
    return [side for change in changes for side in change.sides]


def _names_defined(pairs: Iterable[ClauseChange]) -> set[str]:
    return {subject_of(statement).name for statement in _changed_statements(pairs)}


def _names_read(pairs: Iterable[ClauseChange]) -> set[str]:
    return {name for statement in _changed_statements(pairs) for name in reads_of(statement).mentioned}


def _joined_by_moves(changed: Sequence[ClauseChange]) -> list[_Group]:
    """The articles in groups, so that a rule that leaves one and turns up in another is one change."""
    groups: list[_Group] = []
    for pair in changed:
        alone = frozenset([pair])
        if all(change.old and change.new for change in pair.statements):
            groups.append(alone)
            continue
        linked = [group for group in groups if _moves(group, alone) or _moves(alone, group)]
        groups = [*(group for group in groups if group not in linked), alone.union(*linked)]
    return groups


def _moves(source: _Group, target: _Group) -> bool:
    """Whether a named statement that `source` loses is one that `target` gains."""
    lost = {subject_of(each.old) for pair in source for each in pair.statements if each.old and not each.new}
    gained = {
        subject_of(each.new) for pair in target for each in pair.statements if each.new and not each.old
    }
    return any(subject.name for subject in lost & gained)


def _able_to_stand(groups: list[_Group], partial_revisions: PartialRevisions) -> list[_Group]:
    """The groups, merged until each gives an edition that checks when it alone is made."""
    while len(groups) > 1:
        weak = next((group for group in groups if not partial_revisions.can_take(group)), None)
        if not weak:
            break
        others = [group for group in groups if group != weak]
        partners = _partners_of(weak, others, partial_revisions)
        groups = [*(group for group in others if group not in partners), weak.union(*partners)]
    return groups


def _partners_of(weak: _Group, others: list[_Group], partial_revisions: PartialRevisions) -> list[_Group]:
    """One group with which `weak` checks or, failing that, all that share a name with it, or else all."""
    defined, read = _names_defined(weak), _names_read(weak)
    names = (defined | read) - {""}
    related = [group for group in others if _names_defined(group) & names or _names_read(group) & defined]
    unrelated = [group for group in others if group not in related]
    for group in [*related, *unrelated][:_PARTNERS_TRIED]:
        if partial_revisions.can_take(weak | group):
            return [group]
    return related or others
