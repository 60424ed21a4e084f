"""Sets two editions, and the partial revisions between them, to run on the very same facts."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from attrs import evolve

from ..language.editions import join_editions
from ..language.findings import Findings
from ..language.model import Edition, Terms
from ..language.vocabulary import Field, Vocabulary
from ..values.problems import YakkanError
from .causes import Cause, find_causes
from .changes import ClauseChange
from .partial_revisions import PartialRevisions
from .versions import Version


class EditionPair:
    """Two editions and the partial revisions between them, set to run on the same facts.

    Raises YakkanError if the editions give one field or input two types, so that no facts suit both.
    """

    def __init__(self, old: Version, new: Version, pairs: Sequence[ClauseChange]) -> None:
        self.versions, self._pairs = (old, new), pairs
        self._partial_revisions = PartialRevisions(old.edition, new.edition, pairs)
        self.old, self.new = self._running(old.edition), self._running(new.edition)
        self.reading = Terms(self.new.name, (old.edition, new.edition), self._widest())
        """What facts are read by: it knows every event, field, option and input of either edition."""

    @cached_property
    def causes(self) -> tuple[Cause, ...]:
        return find_causes(self._pairs, self._partial_revisions)

    @cached_property
    def alone(self) -> Mapping[Cause, Terms]:
        """For each cause, the old edition with that change and no other."""
        if len(self.causes) == 1:
            return {self.causes[0]: self.new}
        return self._partial_terms({cause: frozenset(cause.clauses) for cause in self.causes})

    @cached_property
    def all_but(self) -> Mapping[Cause, Terms]:
        """For each cause, the new edition without that change, where that checks."""
        if len(self.causes) == 1:
            return {self.causes[0]: self.old}
        everything = frozenset(self._pairs)
        return self._partial_terms({cause: everything.difference(cause.clauses) for cause in self.causes})

    def _partial_terms(self, taken: Mapping[Cause, frozenset[ClauseChange]]) -> dict[Cause, Terms]:
        made = {cause: self._partial_revisions.taking(clauses) for cause, clauses in taken.items()}
        return {cause: self._running(edition) for cause, edition in made.items() if edition}

    def _running(self, edition: Edition) -> Terms:
        """Where both declare a thing, such as what a field is if left out, the edition's own word holds."""
        vocabularies = [*(version.terms.vocabulary for version in self.versions), edition.vocabulary]
        findings = Findings()
        stand_ins = [
            evolve(edition, vocabulary=each, effective=order, figures={})
            for order, each in enumerate(vocabularies)
        ]
        joined = join_editions(stand_ins, findings).vocabulary
        if findings.failed:
            raise YakkanError(findings.problems[0])
        return Terms(
            edition.name, (edition,), evolve(joined, exclusive=edition.vocabulary.exclusive), pinned=True
        )

    def _widest(self) -> Vocabulary:
        """Reading lets by what either edition allows. Each then refuses what its own limits do not."""
        old, new = self.old.vocabulary, self.new.vocabulary
        events = {
            name: evolve(
                event,
                fields={key: _wider(old.events[name].fields[key], own) for key, own in event.fields.items()},
            )
            for name, event in new.events.items()
        }
        return evolve(new, events=events)


def _wider(one: Field, other: Field) -> Field:
    least = None if one.least is None or other.least is None else min(one.least, other.least)
    most = None if one.most is None or other.most is None else max(one.most, other.most)
    return evolve(other, least=least, most=most, whole=one.whole and other.whole)
