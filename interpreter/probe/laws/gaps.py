"""The law that there is always a result: no figure has no rule, two rules, or a division by zero."""

from collections.abc import Iterator, Sequence

from ...language import laws
from ...language.grains import TOTAL
from ...language.model import Clause, Terms
from ...language.syntax import expressions as e
from ...search.candidates import Candidate
from ...search.outcomes import Outcome
from ...search.pool import Pool
from ...search.settings import Setting
from ...search.trials import Trial
from ...values.problems import Place
from ...values.text import Text
from .breaches import Breach, Case, Side, shrunk
from .months import Months

_MONTHS_VARIED = 30


class Gaps:
    """The places at which the terms give no result, each with the smallest timeline that gets there."""

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self._smallest: dict[tuple[Place, ...], tuple[Candidate, Setting]] = {}

    def note(self, trial: Trial) -> None:
        """Looks through a trial's refusals."""
        for places, position in gaps_in(trial.outcome):
            self.add(places, trial.candidates[position], trial.setting)

    def look_further(self, pool: Pool, months: Months, settings: Sequence[Setting]) -> None:
        """Looks between the edges of plain months, and at the pool's parents under the other readings.

        Other inputs are not tried: one made up to lie on an edge, such as 0, says nothing of the terms.
        """
        if between := [
            each for plain in months.plain[:_MONTHS_VARIED] for each in months.between_edges(plain)
        ]:
            self.note(Trial(self._terms, between, pool.setting))
        parents = [parent.candidate for parent in pool.parents]
        for setting in settings:
            if parents and setting.readings:
                self.note(Trial(self._terms, parents, setting))

    def add(self, places: tuple[Place, ...], candidate: Candidate, setting: Setting) -> None:
        """Keeps a timeline that has no result at these places, if it is the smallest that does."""
        if places not in self._smallest or candidate.size < self._smallest[places][0].size:
            self._smallest[places] = candidate, setting

    def breaches(self) -> Iterator[Breach]:
        """A breach for each place."""
        for places in sorted(self._smallest):
            yield self._breach(places, *self._smallest[places])

    def _breach(self, places: tuple[Place, ...], candidate: Candidate, setting: Setting) -> Breach:
        def breaks(cases: Sequence[Case]) -> list[int]:
            trial = Trial(self._terms, (case[0] for case in cases), setting, in_order=True)
            return [position for found, position in gaps_in(trial.outcome) if found == places]

        (candidate,) = shrunk((candidate,), self._terms, breaks)
        problem = Trial(self._terms, [candidate], setting).outcome.problem(0)
        assert problem
        side = Side("timeline", Text("結果の出ない契約", "The contract with no result"), candidate, setting)
        return Breach(
            laws.NO_RESULT, candidate.names, problem.cause, (side,), clauses=self._clauses_at(places)
        )

    def _clauses_at(self, places: tuple[Place, ...]) -> tuple[Clause, ...]:
        """The articles that have these places. A total that does not apply has no place but its own rules."""
        clauses = (
            provision.clause
            for edition in self._terms.editions
            for provision in (edition.provisions if places else edition.figures[TOTAL].provisions)
            if not places or any(node.place in places for node in e.walk(provision.statement))
        )
        return tuple(dict.fromkeys(clauses))


def gaps_in(outcome: Outcome) -> Iterator[tuple[tuple[Place, ...], int]]:
    """The places at which some of an outcome's contracts get no result, each with the first that does."""
    verdicts = outcome.computation.verdicts
    for contracts in verdicts.by_reason():
        if verdicts.is_gap(first := contracts.item(0)):
            yield verdicts.problem(first).related, first
