"""Sets two editions, and the partial revisions between them, to run on the very same facts."""

from collections.abc import Mapping, Sequence
from functools import cached_property

from attrs import evolve

from ..language.editions import join_editions
from ..language.findings import Findings
from ..language.model import Edition, Terms
from ..language.vocabulary import Field, Vocabulary
from ..search.outcomes import Outcome
from ..values.problems import YakkanError
from .causes import Cause, find_causes
from .changes import ClauseChange
from .partial_revisions import PartialRevisions
from .reruns import Reruns, run_afresh
from .swaps import Swaps, with_swaps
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
        made = {
            cause: _swapped(self.old, self._swaps[cause])
            if cause in self._swaps
            else self._partial_terms(frozenset(cause.clauses))
            for cause in self.causes
        }
        return {cause: terms for cause, terms in made.items() if terms}

    @cached_property
    def all_but(self) -> Mapping[Cause, Terms]:
        """For each cause, the new edition without that change, where that checks."""
        if len(self.causes) == 1:
            return {self.causes[0]: self.old}
        made = {
            cause: _swapped(self.new, {new: old for old, new in self._swaps[cause].items()})
            if cause in self._swaps
            else self._partial_terms(frozenset(self._pairs).difference(cause.clauses))
            for cause in self.causes
        }
        return {cause: terms for cause, terms in made.items() if terms}

    def across(self, cause: Cause, side: Outcome) -> Outcome | None:
        """The outcome with only this cause as the other edition has it. None if that edition does not check.

        `side` is the outcome of the old edition or of the new. Only figures and refusals are to be read.
        """
        is_old = side.terms is self.old
        terms = (self.alone if is_old else self.all_but).get(cause)
        if terms is None:
            return None
        if cause not in self._swaps:
            return run_afresh(terms, side)
        old_reruns, new_reruns = self._reruns
        return (old_reruns if is_old else new_reruns).outcome(terms, side)

    @cached_property
    def _swaps(self) -> Mapping[Cause, Swaps]:
        """The swaps of each cause that can be made by swapping. A lone cause needs none."""
        finder = self._partial_revisions.swap_finder
        found = {cause: finder.swaps(cause.clauses) for cause in self.causes if len(self.causes) > 1}
        return {cause: swaps for cause, swaps in found.items() if swaps}

    @cached_property
    def _reruns(self) -> tuple[Reruns, Reruns]:
        return Reruns(self.old.editions[0]), Reruns(self.new.editions[0])

    def _partial_terms(self, taken: frozenset[ClauseChange]) -> Terms | None:
        """The terms with those articles new and the rest old, or None if they do not check."""
        edition = self._partial_revisions.taking(taken)
        return self._runnable_terms(edition) if edition else None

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


def _swapped(terms: Terms, swaps: Swaps) -> Terms:
    return evolve(terms, editions=(with_swaps(terms.editions[0], swaps),))


def _wider_field(old: Field, new: Field) -> Field:
    least = None if old.least is None or new.least is None else min(old.least, new.least)
    most = None if old.most is None or new.most is None else max(old.most, new.most)
    return evolve(new, least=least, most=most, whole=old.whole and new.whole)
