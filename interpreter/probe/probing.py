"""The probe of some terms: every slip with what became of it, and every breach of a law."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from attrs import frozen

from ..engine.refusals import check_has_total
from ..files.jobs import remembering_inputs
from ..language.loading import load_terms
from ..language.model import Terms
from ..search.edges import EdgeValues
from ..search.plausible import other_settings, usual_setting
from ..search.pool import ROUNDS, Pool
from ..search.settings import Setting
from ..values.problems import NOWHERE, Problem, refusal, warning
from ..values.text import Text, suggestion
from .choosing import ChosenContract, Effect, chosen_contracts
from .laws.breaches import Breach, attributed
from .laws.events import EventLaws
from .laws.gaps import Gaps
from .laws.months import Months
from .laws.sides import SidesLaw
from .laws.usage import UsageLaw
from .noticing import Noticing
from .showing import Showing
from .slips import Slip, formulas_of, provisions_behind_results, slips_in

Stage: TypeAlias = Literal["timelines", "laws", "slips", "examples"]
Progress: TypeAlias = Callable[[Stage, int, int], None]
"""A function that is told the stage, how much of it is done, and how much there is in all."""
Verdict: TypeAlias = Literal["noticed", "unnoticed", "not_shown"]


@frozen(eq=False)
class ProbedSlip:
    """A slip, and what became of it."""

    slip: Slip
    noticed_by: Path | None = None
    """An example that would fail with it."""
    contract: int | None = None
    """If no example would, the position in `Probe.contracts` of a timeline on which it changes a result."""
    effect: Effect | None = None

    @property
    def verdict(self) -> Verdict:
        return "noticed" if self.noticed_by else "unnoticed" if self.effect else "not_shown"


@frozen(eq=False)
class Probe:
    """What a probe found. A slip is not shown, and a law is not broken, only within its bounds."""

    terms: Terms
    slips: tuple[ProbedSlip, ...]
    contracts: tuple[ChosenContract, ...]
    """The timelines that between them show every unnoticed slip."""
    breaches: tuple[Breach, ...]
    """The breaches of laws that no mark declares."""
    declared: tuple[Breach, ...]
    examples: int | None
    """How many examples were counted, or None if none were given."""
    timelines: int
    """How many timelines the pool was chosen from."""
    swept: int
    """How many cases the laws were tried on."""
    margin: Fraction
    """The yen by which rounding may put a total beyond its two sides."""
    warnings: tuple[Problem, ...] = ()

    def count(self, verdict: Verdict) -> int:
        """The number of slips that have this verdict."""
        return sum(each.verdict == verdict for each in self.slips)

    @property
    def passed(self) -> bool:
        """Whether no law is broken and, if examples were given, they notice every slip that is shown."""
        return not self.breaches and (self.examples is None or not self.count("unnoticed"))


@remembering_inputs
def probe(
    terms: str | Path | Terms,
    *,
    examples: str | Path | Iterable[str | Path] | None = None,
    article: str | None = None,
    modules: bool = False,
    progress: Progress | None = None,
) -> Probe:
    """Makes slips in the terms' rules, or in those of one article, and tries the terms against the laws.

    `modules` makes slips inside the shipped modules too. The same terms always give the same findings.
    """
    loaded = terms if isinstance(terms, Terms) else load_terms(terms)
    check_has_total(loaded)
    tell = progress or (lambda stage, done, total: None)
    slips = _slips_within(loaded, article, modules)
    paths = [examples] if isinstance(examples, str | Path) else examples
    noticing = None if paths is None else Noticing(loaded, paths)

    statements = [
        each.statement for edition in loaded.editions for each in provisions_behind_results(edition)
    ]
    edges = EdgeValues(loaded.editions, (formula for each in statements for formula in formulas_of(each)))
    gaps = Gaps(loaded)
    pool = _filled_pool(loaded, edges, gaps, tell)
    settings = other_settings(loaded, pool.setting, edges)
    breaches, cases, margin = _try_laws(pool, settings, edges, gaps, tell)
    probed, contracts = _probed_slips(slips, noticing, Showing(pool, settings), loaded, tell)
    return Probe(
        terms=loaded,
        slips=probed,
        contracts=contracts,
        breaches=tuple(breach for breach in breaches if not breach.declaration),
        declared=tuple(breach for breach in breaches if breach.declaration),
        examples=None if noticing is None else len(noticing),
        timelines=pool.tried,
        swept=cases,
        margin=margin,
        warnings=(*(noticing.warnings if noticing is not None else ()), *_without_bills(pool)),
    )


def _slips_within(terms: Terms, article: str | None, modules: bool) -> list[Slip]:
    slips = list(slips_in(terms, modules))
    if article is None:
        return slips
    clauses = [clause for edition in terms.editions for clause in edition.clauses.values()]
    id = next((clause.id for clause in clauses if article == clause.label), article)
    if not any(clause.is_within(id) for clause in clauses):
        cause = Text(
            f"{terms.name} に {article} という条項はありません。", f"{terms.name} has no article {article}."
        )
        raise refusal(NOWHERE, cause, suggestion(article, (clause.id for clause in clauses)))
    return [slip for slip in slips if slip.clause.is_within(id)]


def _filled_pool(terms: Terms, edges: EdgeValues, gaps: Gaps, tell: Progress) -> Pool:
    tell("timelines", 0, ROUNDS + 2)
    setting, seeds = usual_setting(terms, edges)
    pool = Pool(terms, setting, seeds, edges)
    for done, trial in enumerate(pool.rounds(), 1):
        gaps.note(trial)
        tell("timelines", done, ROUNDS + 2)
    return pool


def _without_bills(pool: Pool) -> list[Problem]:
    """A warning if no plain month could be billed, since the probe then shows next to nothing."""
    if pool.profiles:
        return []
    cause = Text(
        "この約款で請求を計算できる契約を作れませんでした。請求に関する誤記と法則は、確かめられていません。",
        "No contract that gets a bill could be made for these terms, "
        "so slips and laws about bills are untried.",
    )
    cure = Text(
        "契約を開始する出来事と、検針の出来事があるかを確かめてください。",
        "Check that they have an event that starts the contract, and one that closes a bill.",
    )
    return [warning("nothing_billed", pool.terms.editions[-1].documents[0].place, cause, cure)]


class _LawFindings(NamedTuple):
    """The breaches, declared or not; how many cases were tried; and the margin that rounding was allowed."""

    breaches: list[Breach]
    cases: int
    margin: Fraction


def _try_laws(
    pool: Pool, settings: Sequence[Setting], edges: EdgeValues, gaps: Gaps, tell: Progress
) -> _LawFindings:
    months = Months(pool, edges)
    events, usage, sides = (
        EventLaws(pool),
        UsageLaw(pool, months, edges, gaps),
        SidesLaw(pool, months, edges, gaps),
    )
    gaps.look_further(pool, months, settings)
    # The gaps come last, since the sweeps of the other laws note those that they meet.
    tests = (events.idle_events, events.later_events, usage.breaches, sides.breaches, gaps.breaches)
    breaches: list[Breach] = []
    for done, test in enumerate(tests, 1):
        breaches += (attributed(breach, pool.terms) for breach in test())
        tell("laws", done, len(tests))
    return _LawFindings(breaches, events.tried + usage.tried + sides.tried, sides.margin)


def _probed_slips(
    slips: Sequence[Slip], noticing: Noticing | None, showing: Showing, terms: Terms, tell: Progress
) -> tuple[tuple[ProbedSlip, ...], tuple[ChosenContract, ...]]:
    noticed_by, witnesses = {}, {}
    for done, slip in enumerate(slips, 1):
        if noticing and (path := noticing.first_to_notice(slip)):
            noticed_by[slip] = path
        elif found := showing.witnesses(slip):
            witnesses[slip] = found
        tell("slips", done, len(slips))
    steps = count(1)
    contracts = chosen_contracts(terms, witnesses, lambda: tell("examples", next(steps), 2 * len(witnesses)))
    order = {slip: position for position, slip in enumerate(slips)}
    contracts.sort(key=lambda contract: min(map(order.__getitem__, contract.effects)))
    shown = {
        slip: ProbedSlip(slip, None, position, effect)
        for position, contract in enumerate(contracts)
        for slip, effect in contract.effects.items()
    }
    return tuple(shown.get(slip) or ProbedSlip(slip, noticed_by.get(slip)) for slip in slips), tuple(
        contracts
    )
