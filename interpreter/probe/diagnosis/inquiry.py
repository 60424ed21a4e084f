"""The search for causes under one set of terms: screen on a sample, verify on all, learn from the misses."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple, TypeAlias, TypeVar

import numpy as np

from ...language.grains import HALF_HOUR
from ...values.cells import Array
from .dials import Dial, InputValue, dials_in, input_values
from .evidence import Effects, Evidence
from .sample import Sample
from .solving import Solving
from .suspects import Suspect, misread_inputs, other_readings, slipped_statements, statements_behind

DiagnosisStage: TypeAlias = Literal["comparing", "screening", "verifying"]
DiagnosisProgress: TypeAlias = Callable[[DiagnosisStage, int, int], None]
"""A function that is told the stage, how much of it is done, and how much there is in all."""

MOST_ROUNDS, VERIFIED_A_ROUND = 5, 8
MOST_INPUT_VALUES = 60
_MOST_SAMPLED, _LEAST_SAMPLED = 80, 8
"""How many differing contracts the first sample has, and as many that agree."""
_BILLS_SAMPLED, _HALF_HOURLY_BILLS_SAMPLED = 1000, 40
_MOST_ALTERNATIVES = 4
"""How many suspects are kept that explain the very same rows."""
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)
_PERCENT = 100
_Item = TypeVar("_Item")


class Lead(NamedTuple):
    """A suspect, and what it does to the rows of a sample or to all."""

    suspect: Suspect
    effects: Effects


class Inquiry:
    """The search for the causes of the differences under one set of terms."""

    def __init__(self, evidence: Evidence, progress: DiagnosisProgress) -> None:
        self._evidence, self._progress = evidence, progress
        self._owners, self._differs = evidence.owners, evidence.differs
        rebilling = evidence.rebilling
        terms, self._inputs = rebilling.terms, rebilling.assembler.inputs
        statements = statements_behind(terms, rebilling.compared)
        self._listed = [
            *other_readings(terms, rebilling.readings),
            *slipped_statements(terms, statements),
            *misread_inputs(terms, self._inputs),
        ]
        self._dials = list(dials_in(statements))
        self._input_values = list(input_values(terms, self._inputs))
        self._input_dials: dict[InputValue, Dial] = {}
        self._ruled_out: set[Suspect] = set()
        self._verified: dict[Suspect, Lead] = {}
        self._sampled: set[int] = set()
        self._sample_size = self._contracts_to_sample()

    def leads(self) -> list[Lead]:
        """The suspects that hold on all the rows, the best first, without those that add nothing."""
        has_a_bill = self._evidence.has_a_bill
        self._draw(self._differs & has_a_bill, self._sample_size)
        self._draw(~has_a_bill, _LEAST_SAMPLED)
        self._draw(~self._differs, self._sample_size)
        for _ in range(MOST_ROUNDS):
            size = len(self._sampled)
            sample = Sample(self._evidence.rebilling, self._evidence.chunk_of(self._sampled))
            fresh = [
                lead.suspect for lead in _folded(self._screened(sample)) if lead.suspect not in self._verified
            ]
            for suspect in self._watched("verifying", fresh[:VERIFIED_A_ROUND]):
                self._verify(suspect)
            left = self._differs.copy()
            for lead in self._verified.values():
                left &= ~lead.effects.explained
            if any(lead.effects.explains == self._differs.sum() for lead in self._verified.values()):
                break
            self._draw(left & has_a_bill, self._sample_size // 2)
            if not fresh and (len(self._sampled) == size or size > 2 * self._sample_size):
                break
        return _folded(self._verified.values())

    def _contracts_to_sample(self) -> int:
        """How many contracts of each kind to draw. They are fewer if each has many bills, or half hours."""
        declared = self._evidence.rebilling.terms.vocabulary.inputs
        assembler = self._evidence.rebilling.assembler
        has_half_hours = assembler.usage or any(declared[name].grain == HALF_HOUR for name in self._inputs)
        bills = _HALF_HOURLY_BILLS_SAMPLED if has_half_hours else _BILLS_SAMPLED
        affordable = bills * len(np.unique(self._owners)) // len(self._owners)
        return min(max(affordable, _LEAST_SAMPLED), _MOST_SAMPLED)

    def _draw(self, rows: Array, count: int) -> None:
        """Adds to the sample some contracts that have a row under the mask, scattered by a fixed rule."""
        contracts = np.setdiff1d(self._owners[rows], list(self._sampled)).astype(np.uint64)
        self._sampled.update(contracts[np.argsort(contracts * _GOLDEN)[:count]].tolist())

    def _screened(self, sample: Sample) -> Iterator[Lead]:
        """The suspects that hold on the sample."""
        for value in islice(sample.values_that_matter(self._input_values), MOST_INPUT_VALUES):
            self._input_dials.setdefault(value, value.dial(self._inputs))
        to_try: list[Suspect | Dial] = [*self._listed, *self._dials, *self._input_dials.values()]
        for each in self._watched("screening", to_try):
            lead = self._solved(each, sample) if isinstance(each, Dial) else self._tried(each, sample)
            if lead and lead.suspect not in self._ruled_out and _holds(lead.effects):
                yield lead

    def _tried(self, suspect: Suspect, sample: Sample) -> Lead | None:
        if suspect in self._ruled_out or not sample.may_move_a_difference(suspect):
            return None
        effects = sample.effects(suspect)
        if effects.spoiled.any():
            self._ruled_out.add(suspect)
        return Lead(suspect, effects)

    def _solved(self, dial: Dial, sample: Sample) -> Lead | None:
        solution = Solving(dial, sample).solution()
        return Lead(dial.at(solution[0]), solution[1]) if solution else None

    def _verify(self, suspect: Suspect) -> None:
        """Runs a suspect on all the rows. Some that it gets wrong join the sample for the next round."""
        effects = self._evidence.effects(suspect)
        # Some value of a number will fit any one bill, so that proves nothing among other differences.
        is_a_fluke = suspect.dial and effects.explains == 1 and self._differs.sum() > 1
        if _holds(effects) and not is_a_fluke:
            self._verified[suspect] = Lead(suspect, effects)
        else:
            self._ruled_out.add(suspect)
        for missed in (effects.spoiled, effects.moved & ~effects.explained):
            self._draw(missed, self._sample_size // 4)

    def _watched(self, stage: DiagnosisStage, items: Sequence[_Item]) -> Iterator[_Item]:
        """The items, with the progress told as they are taken. Each round starts its stages anew."""
        for done, item in enumerate(items, 1):
            yield item
            self._progress(stage, _PERCENT * done // len(items), _PERCENT)


def _holds(effects: Effects) -> bool:
    """Whether the effects spoil nothing, and explain more than chance would."""
    return not effects.spoiled.any() and effects.explains >= effects.least_telling


def _folded(leads: Iterable[Lead]) -> list[Lead]:
    """The leads, the best first. One that explains no new row is kept only as an alternative."""
    kept: list[Lead] = []
    for lead in sorted(leads, key=lambda each: (-each.effects.explains, each.suspect.intricacy)):
        suspect, explained = lead.suspect, lead.effects.explained
        if suspect.dial and any(suspect.dial is other.suspect.dial for other in kept):
            continue
        equals = [other.suspect for other in kept if np.array_equal(other.effects.explained, explained)]
        if equals:
            is_worth_telling = len(equals) < _MOST_ALTERNATIVES and not any(
                other.figure == suspect.figure for other in equals
            )
        else:
            covered = np.logical_or.reduce([~explained, *(other.effects.explained for other in kept)])
            is_worth_telling = not covered.all()
        if is_worth_telling:
            kept.append(lead)
    return kept
