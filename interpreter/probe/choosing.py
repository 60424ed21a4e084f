"""Chooses as few and as simple timelines as will show all the slips that have witnesses."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence, Set
from typing import NamedTuple

import numpy as np
from attrs import frozen

from ..language.model import Terms
from ..search.candidates import Candidate, simplifications
from ..search.moves import FigureMove
from ..search.settings import Setting
from ..search.trials import Trial
from ..timeline.facts import EventRecord
from .showing import SlipTrial, Witnesses
from .slips import Slip

_EVENTS_AN_EXAMPLE, _EVENTS_A_DOUBT = 8, 6
"""One more example, and facts that are so odd as to get a warning, each count as so many more events."""
_SHRINKING_ROUNDS = 6


class Effect(NamedTuple):
    """What a slip does to one contract."""

    moves: tuple[FigureMove, ...]
    """The figures that move, the one that matters most first."""
    bills: tuple[int, int]
    """The number of its bills, without the slip and with it."""
    was_refused: bool
    is_refused: bool


@frozen(eq=False)
class ChosenContract:
    """A timeline that was chosen, with the slips that it is for and what each does to it."""

    candidate: Candidate
    setting: Setting
    effects: Mapping[Slip, Effect]


def chosen_contracts(
    terms: Terms, witnesses: Mapping[Slip, Witnesses], step: Callable[[], None]
) -> list[ChosenContract]:
    """Timelines that between them show every slip. `step` is called twice for each slip."""
    chosen = []
    for setting in dict.fromkeys(each.setting for each in witnesses.values()):
        found = {slip: each for slip, each in witnesses.items() if each.setting is setting}
        # Each slip's own witnesses tell only some of the candidates that show it, so choose twice.
        every = {candidate.key: candidate for each in found.values() for candidate in each.candidates}
        doubted = {candidate.key for candidate in Trial(terms, every.values(), setting).doubted}
        shortlist = _covering({slip: each.candidates for slip, each in found.items()}, doubted)
        slip_trial = SlipTrial(Trial(terms, shortlist, setting))
        showing = {}
        for slip, each in found.items():
            touched = slip_trial.touched(slip)
            alike = touched[slip_trial.trial.accepted.take(touched) != each.are_refused]
            showing[slip] = slip_trial.trial.at(slip_trial.showing(slip, alike)) or each.candidates
            step()
        for candidate, slips in _covering(showing, doubted).items():
            chosen.append(
                _with_effects(terms, _shrunk(terms, candidate, setting, slips), setting, slips, step)
            )
    return chosen


def _covering(
    showing: Mapping[Slip, Sequence[Candidate]], doubted: Set[Hashable]
) -> dict[Candidate, list[Slip]]:
    """Candidates that cover all the slips, each with its share. Those that do most for their size win."""
    by_key: dict[Hashable, Candidate] = {}
    shows: dict[Candidate, set[Slip]] = {}
    for slip, candidates in showing.items():
        for candidate in candidates:
            shows.setdefault(by_key.setdefault(candidate.key, candidate), set()).add(slip)
    left, chosen = set(showing), []

    costs = {
        candidate: _EVENTS_AN_EXAMPLE + len(candidate.events) + (_EVENTS_A_DOUBT if key in doubted else 0)
        for key, candidate in by_key.items()
    }

    def worth(candidate: Candidate) -> tuple[float, int, int]:
        return len(shows[candidate] & left) / costs[candidate], -candidate.field_count, -candidate.steps

    while left:
        chosen.append(best := max(shows, key=worth))
        left -= shows[best]
    for candidate in list(chosen):  # Later choices may have made an early one needless.
        if shows[candidate] <= set().union(*(shows[other] for other in chosen if other is not candidate)):
            chosen.remove(candidate)
    shares: dict[Candidate, list[Slip]] = {}
    simplest_first = sorted(chosen, key=lambda candidate: candidate.size)
    for slip in showing:
        shares.setdefault(next(each for each in simplest_first if slip in shows[each]), []).append(slip)
    return shares


def _shrunk(terms: Terms, candidate: Candidate, setting: Setting, slips: Sequence[Slip]) -> Candidate:
    """The candidate without the events and the fields that none of its slips needs."""
    for _ in range(_SHRINKING_ROUNDS):
        slip_trial = SlipTrial(Trial(terms, [*_simpler(candidate, terms), candidate], setting))
        accepted = slip_trial.trial.accepted
        serving = np.flatnonzero(accepted[:-1] == accepted[-1])  # The candidate itself is the largest.
        for slip in slips:
            if len(serving):
                serving = slip_trial.showing(slip, np.intersect1d(serving, slip_trial.touched(slip)))
        if not len(serving):
            break
        candidate = slip_trial.trial.candidates[serving[0]]
    return candidate


def _simpler(candidate: Candidate, terms: Terms) -> Iterator[Candidate]:
    """The candidates with one thing fewer, and with several of the last readings left off."""
    events, declared = candidate.events, terms.vocabulary.events
    readings = [event for event in events if declared[event.name].role == "closes a bill"]
    for kept in range(1, len(readings) - 1):
        yield Candidate(
            tuple(event for event in events if not any(event is each for each in readings[kept:]))
        )
    for simpler in simplifications(candidate):
        changes = (event for event in simpler.events if declared[event.name].role == "changes the contract")
        has_start = any(declared[event.name].role == "starts the contract" for event in simpler.events)
        if has_start and all(change.fields for change in changes) and _skips_no_reading(simpler, readings):
            yield simpler


def _skips_no_reading(candidate: Candidate, readings: Sequence[EventRecord]) -> bool:
    """A bill of two months would be no simpler to check, so only the last reading may go."""
    days = {(event.name, event.date) for event in candidate.events}
    return all((reading.name, reading.date) in days for reading in readings[:-1])


def _with_effects(
    terms: Terms, candidate: Candidate, setting: Setting, slips: Sequence[Slip], step: Callable[[], None]
) -> ChosenContract:
    slip_trial, effects = SlipTrial(Trial(terms, [candidate], setting)), {}
    for slip in slips:
        moves = slip_trial.moves(slip, np.zeros(1, np.int64))
        figures = tuple(moves.figures(0)) if moves.both_run[0] else ()
        bills = moves.bills_before.item(0), moves.bills_after.item(0)
        effects[slip] = Effect(figures, bills, bool(moves.was_refused[0]), bool(moves.is_refused[0]))
        step()
    return ChosenContract(candidate, setting, effects)
