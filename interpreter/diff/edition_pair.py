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
        self.versions = (old, new)
        self._pairs = pairs
        self._partial_revisions = PartialRevisions(old.edition, new.edition, pairs)
        self.old, self.new = self._runnable_terms(old.edition), self._runnable_terms(new.edition)
        """Each edition as terms for every bill, which accept the other edition's facts too."""
        self.reading = Terms(self.new.name, (old.edition, new.edition), self._widest_vocabulary())
        """The terms by which facts are read. They know the events and inputs of both editions."""

    @cached_property
    def causes(self) -> tuple[Cause, ...]:
        """The revision, divided into the smallest changes that can be made alone."""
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
        """For each cause, the terms with those articles new and the rest old, unless they do not check."""
        made = {cause: self._partial_revisions.taking(clauses) for cause, clauses in taken.items()}
        return {cause: self._runnable_terms(edition) for cause, edition in made.items() if edition}

    def _runnable_terms(self, edition: Edition) -> Terms:
        """An edition as terms that know the events and inputs of both sides.

        Where the sides declare a thing differently, such as a field's default, the edition's own word holds.
        """
        vocabularies = [*(version.terms.vocabulary for version in self.versions), edition.vocabulary]
        findings = Findings()
        # Joining editions merges their vocabularies, and the latest prevails.
        stand_ins = [
            evolve(edition, vocabulary=vocabulary, effective=order, figures={})
            for order, vocabulary in enumerate(vocabularies)
        ]
        joined = join_editions(stand_ins, findings).vocabulary
        if findings.failed:
            raise YakkanError(findings.problems[0])
        return Terms(
            edition.name, (edition,), evolve(joined, exclusive=edition.vocabulary.exclusive), pinned=True
        )

    def _widest_vocabulary(self) -> Vocabulary:
        """The vocabulary whose fields allow what either edition allows. Each then applies its own limits."""
        old, new = self.old.vocabulary, self.new.vocabulary
        events = {}
        for name, event in new.events.items():
            old_fields = old.events[name].fields
            fields = {key: _wider_field(old_fields[key], field) for key, field in event.fields.items()}
            events[name] = evolve(event, fields=fields)
        return evolve(new, events=events)


def _wider_field(old: Field, new: Field) -> Field:
    least = None if old.least is None or new.least is None else min(old.least, new.least)
    most = None if old.most is None or new.most is None else max(old.most, new.most)
    return evolve(new, least=least, most=most, whole=old.whole and new.whole)
