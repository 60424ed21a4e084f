"""Looks for a small timeline on which a slip changes a result.

The search for one slip never depends on which others were looked for. So terms give the same report whichever
examples they have, and the examples written from it are enough.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from ..language.grains import BILL, IN_BILLS
from ..language.model import Provision
from ..language.reads import reads_of
from ..search.candidates import Candidate, thinned
from ..search.moves import Moves, contracts_with
from ..search.outcomes import Outcome
from ..search.pool import Pool
from ..search.random_steps import Parent, RandomSteps
from ..search.settings import Setting
from ..search.trials import Trial
from ..values.cells import Array
from .slips import Slip, Statement
from .touching import Touching, grain_of, is_costly

CANDIDATES_A_STATEMENT, CANDIDATES_A_SLIP = 600, 200
"""How many timelines are made about each statement, and then about a slip that touches some in vain."""
_SMALLEST_RUN, _OTHERS_RUN = 40, 80
"""How many of the timelines that a slip touches are billed: the simplest, and a spread of the rest."""
_SETTINGS_LOOKED_AT, _SETTINGS_RUN = 30, 6
"""In how many other settings a slip is looked for, and in how many of those that it touches it is billed."""
_PARENTS, _WITNESSES_KEPT = 12, 60


class Witnesses(NamedTuple):
    """Some candidates on which a slip changes the result, the simplest first."""

    setting: Setting
    candidates: list[Candidate]
    are_refused: bool
    """Whether the true terms refuse them, which makes a poorer example than a figure does."""


class SlipTrial:
    """A trial, ready to be run again with one slip after another."""

    def __init__(self, trial: Trial) -> None:
        self.trial = trial
        self._touching = Touching(trial.outcome)
        self._is_usable = trial.accepted | _refused_by_a_clause(trial)

    def touched(self, slip: Slip) -> Array:
        """The positions of the candidates that the slip touches, and that an example could be made of."""
        return np.flatnonzero(self._touching.contracts(slip) & self._is_usable)

    def moves(self, slip: Slip, positions: Array) -> Moves:
        """The true results of these candidates, beside those with the slip."""
        trial = self.trial
        slipped = Outcome(slip.made_in(trial.terms), trial.facts.of_only(positions), trial.setting.readings)
        return Moves(trial.outcome, positions, slipped)

    def showing(self, slip: Slip, positions: Array) -> Array:
        """Those of these positions at which the slip changes a figure, or whether there is a result."""
        if not len(positions):
            return positions
        moves = self.moves(slip, positions)
        shown: Array = positions[moves.any_figure | (moves.was_refused != moves.is_refused)]
        return shown

    def witnesses(self, slip: Slip, touched: Array) -> Witnesses | None:
        """The candidates that show the slip, among a bounded number of those that it touches."""
        rest = touched[_SMALLEST_RUN:]
        shown = self.showing(slip, np.concatenate([touched[:_SMALLEST_RUN], thinned(rest, _OTHERS_RUN)]))
        if not len(shown):
            return None
        accepted = shown[self.trial.accepted.take(shown)]
        kept = (accepted if len(accepted) else shown)[:_WITNESSES_KEPT]
        return Witnesses(self.trial.setting, self.trial.at(kept), are_refused=not len(accepted))


def _refused_by_a_clause(trial: Trial) -> Array:
    """A mask of the candidates that a `refuse` refuses. Any other refusal is for a lack in the timeline."""
    places = {each.statement.place for edition in trial.terms.editions for each in edition.refusals}
    verdicts, found = trial.outcome.computation.verdicts, np.zeros(len(trial.candidates), bool)
    for contracts in verdicts.by_reason():
        found[contracts] = not places.isdisjoint(verdicts.problem(contracts[0]).related)
    return found


class Showing:
    """The search for each slip's witnesses, from the cheapest place to look to the dearest."""

    def __init__(self, pool: Pool, other_settings: Sequence[Setting]) -> None:
        self._pool, self._other_settings = pool, other_settings
        self._parents = [*(parent.candidate for parent in pool.parents), *pool.refused, *pool.long_runs]
        self._of_parents: dict[Setting, SlipTrial] = {}
        self._applies: dict[tuple[Provision[Statement], Setting], Array] = {}
        self._about: dict[tuple[Provision[Statement], Setting], SlipTrial | None] = {}
        """The trials about the statement in hand. Its slips come one after another."""

    def witnesses(self, slip: Slip) -> Witnesses | None:
        """Some timelines that show the slip, or None if there is none within the bounds."""
        if not self._parents:
            return None
        fallback = None
        for slip_trial, touched in self._places_to_look(slip):
            found = slip_trial.witnesses(slip, touched)
            if found and (not found.are_refused or not slip.figure):
                return found
            fallback = fallback or found
        return fallback

    def _places_to_look(self, slip: Slip) -> Iterator[tuple[SlipTrial, Array]]:
        """Trials with the candidates in each that the slip touches. The last are made from the first."""
        in_vain: dict[Setting, list[Parent]] = {}
        for slip_trial, touched in self._touched_trials(slip):
            yield slip_trial, touched
            trial = slip_trial.trial
            accepted = touched[trial.accepted.take(touched)]
            in_vain.setdefault(trial.setting, []).extend(trial.parents(thinned(accepted, _PARENTS)))
        # The slip changes its own figure in these, so it may take only another event to reach a result.
        for setting, parents in islice(in_vain.items(), 1):
            steps = self._steps(slip, f"{slip.place.column} {slip.words.en}", downstream=True)
            if varied := steps.variations(parents, CANDIDATES_A_SLIP):
                slip_trial = SlipTrial(Trial(self._pool.terms, varied, setting))
                yield slip_trial, slip_trial.touched(slip)

    def _touched_trials(self, slip: Slip) -> Iterator[tuple[SlipTrial, Array]]:
        usual, others = self._pool.setting, self._settings_for(slip)

        def in_usual_setting() -> Iterator[SlipTrial | None]:
            yield self._parents_under(usual)
            yield None if is_costly(slip) else self._whole_pool

        def about_the_statement() -> Iterator[SlipTrial | None]:
            yield self._about_statement(slip, usual)
            if not self._applies_under(slip, usual):
                applying = (each for each in others[:_SETTINGS_RUN] if self._applies_under(slip, each))
                yield from (self._about_statement(slip, setting) for setting in islice(applying, 1))

        def touching(trials: Iterator[SlipTrial | None]) -> Iterator[tuple[SlipTrial, Array]]:
            return ((each, touched) for each in trials if each and len(touched := each.touched(slip)))

        yield from touching(in_usual_setting())
        yield from touching(about_the_statement())
        yield from islice(touching(map(self._parents_under, others[:_SETTINGS_LOOKED_AT])), _SETTINGS_RUN)

    @cached_property
    def _whole_pool(self) -> SlipTrial | None:
        pool = self._pool
        return SlipTrial(Trial(pool.terms, pool.accepted, pool.setting)) if pool.accepted else None

    def _parents_under(self, setting: Setting) -> SlipTrial:
        if setting not in self._of_parents:
            self._of_parents[setting] = SlipTrial(Trial(self._pool.terms, self._parents, setting))
        return self._of_parents[setting]

    def _applies_under(self, slip: Slip, setting: Setting) -> bool:
        return not slip.figure or is_costly(slip) or bool(self._applying(slip, setting).any())

    def _applying(self, slip: Slip, setting: Setting) -> Array:
        """A mask of the parents in which the slip's rule or adjustment applies."""
        if (slip.provision, setting) not in self._applies:
            figure, trial = slip.edition.figures[slip.figure], self._parents_under(setting).trial
            self._applies[slip.provision, setting] = trial.applying(figure, slip.provision)
        return self._applies[slip.provision, setting]

    def _about_statement(self, slip: Slip, setting: Setting) -> SlipTrial | None:
        """Variations, along the statement's own edges, of the parents in which it applies or could."""
        key = slip.provision, setting
        if key not in self._about:
            self._about = {known: trial for known, trial in self._about.items() if known[0] is slip.provision}
            trial = self._parents_under(setting).trial
            grain = BILL if grain_of(slip) in IN_BILLS else grain_of(slip)
            has_rows = contracts_with(trial.outcome, grain, True) & trial.accepted
            applies = self._applying(slip, setting) if slip.figure else has_rows
            applies = next(
                mask for mask in (applies, has_rows, trial.accepted, ~trial.accepted) if mask.any()
            )
            parents = [*_spread_of(trial, applies), *_spread_of(trial, has_rows)[::2]]
            count = CANDIDATES_A_STATEMENT // 3 if is_costly(slip) else CANDIDATES_A_STATEMENT
            varied = self._steps(slip, "").variations(parents, count)
            self._about[key] = SlipTrial(Trial(self._pool.terms, varied, setting)) if varied else None
        return self._about[key]

    def _steps(self, slip: Slip, seed: str, downstream: bool = False) -> RandomSteps:
        statements = _statements_behind(slip)
        if downstream:
            statements += _statements_reading(slip)
        seed = f"{slip.clause.id} {slip.figure} {seed}"
        return self._pool.steps_about(statements, _names_in(statements), seed)

    def _settings_for(self, slip: Slip) -> list[Setting]:
        """The other settings that vary what the statement reads; then what is behind it, or beside it."""
        circles = ([slip.provision.statement], _statements_behind(slip), _statements_reading(slip))
        found = (
            each for names in map(_names_in, circles) for each in self._other_settings if each.varied & names
        )
        return list(dict.fromkeys(found))


def _spread_of(trial: Trial, mask: Array) -> list[Parent]:
    """A few of the candidates under the mask, from the simplest to the fullest."""
    return trial.parents(thinned(np.flatnonzero(mask), _PARENTS))


def _statements_behind(slip: Slip) -> list[Statement]:
    """The slip's statement, and those of the figures that it reads, directly or not."""
    edition, read = slip.edition, reads_of(slip.provision.statement).figures
    behind = read.union(*map(edition.figures_behind, read))
    figures = (figure for name, figure in edition.figures.items() if name in behind)
    return [slip.provision.statement, *(each.statement for figure in figures for each in figure.provisions)]


def _statements_reading(slip: Slip) -> list[Statement]:
    """The statements of the slip's figure, and of those that read it, directly or through one other."""
    figures, near = slip.edition.figures, {slip.figure}
    for _ in range(2):
        near |= {name for name, figure in figures.items() if figure.figures_read & near}
    return [each.statement for name, figure in figures.items() if name in near for each in figure.provisions]


def _names_in(statements: Sequence[Statement]) -> set[str]:
    """The events, fields, attributes, inputs and readings that checked statements read."""
    names: set[str] = set()
    for reads in map(reads_of, statements):
        names |= reads.declared_words
        names |= {word for ref in reads.refs for word in (ref.name, ref.grain, *ref.name.split("."))}
    return names
