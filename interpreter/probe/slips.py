"""A slip: one mistake in one statement of some terms, and the terms as they would be with it."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TypeAlias, TypeVar, cast

from attrs import evolve, frozen

from ..language.checking.folding import with_splits
from ..language.clause_sources import shipped_folder
from ..language.grains import END_DAY, START_DAY
from ..language.loading import SHARED
from ..language.model import Clause, Edition, Figure, Provision, Terms
from ..language.printer.one_line import brief
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment, Cut, Refusal, Rule
from ..values.problems import Place
from ..values.text import Text
from .mistakes import Mistake, left_out, mistakes_in, with_replaced

Statement: TypeAlias = Rule | Adjustment | Refusal | Cut
Kind = TypeVar("Kind", bound=Statement)


@frozen(eq=False, slots=False)
class Slip:
    """One mistake that could have been made in writing a statement."""

    edition: Edition
    provision: Provision[Statement]
    replacement: Statement | None
    """The statement with the mistake in it, or None if the mistake is to drop it."""
    kind: str
    words: Text
    """What the article would then do, such as "said 9 for 8"."""
    place: Place

    @classmethod
    def of(cls, edition: Edition, provision: Provision[Statement], mistake: Mistake) -> "Slip":
        """The slip that makes this mistake in a formula of the statement."""
        replacement = cast(Statement, with_replaced(provision.statement, mistake.right, mistake.wrong))
        return cls(edition, provision, replacement, mistake.kind, mistake.words, mistake.right.place)

    @property
    def clause(self) -> Clause:
        return self.provision.clause

    @property
    def figure(self) -> str:
        """The figure, or a module's parameter, that the statement gives. Empty for a `refuse` or a cut."""
        statement = self.provision.statement
        return statement.figure if isinstance(statement, Rule | Adjustment) else ""

    @cached_property
    def slipped_figure(self) -> Figure:
        """The figure, with the slip in it."""
        figure = self.edition.figures[self.figure]
        if self.replacement is None and self.provision in figure.rules:
            return _without_rule(figure, figure.rules.index(self.provision))
        return evolve(figure, rules=self._within(figure.rules), adjustments=self._within(figure.adjustments))

    @cached_property
    def moves_segments(self) -> bool:
        """Whether the slip changes the days or the changes at which bills split into segments."""
        if not _may_split_bills(self.provision.statement):
            return False
        slipped = with_splits(self._slipped_edition())
        return (slipped.split_by, slipped.split_days) != (self.edition.split_by, self.edition.split_days)

    def made_in(self, terms: Terms) -> Terms:
        """The terms, with this slip in them."""
        slipped = with_splits(self._slipped_edition()) if self.moves_segments else self._slipped_edition()
        return evolve(
            terms, editions=tuple(slipped if each is self.edition else each for each in terms.editions)
        )

    def _slipped_edition(self) -> Edition:
        edition = self.edition
        if self.figure:
            return evolve(edition, figures={**edition.figures, self.figure: self.slipped_figure})
        return evolve(edition, refusals=self._within(edition.refusals), cuts=self._within(edition.cuts))

    def _within(self, provisions: tuple[Provision[Kind], ...]) -> tuple[Provision[Kind], ...]:
        """The provisions, with the one that slipped replaced or dropped."""
        slipped = [Provision(cast(Kind, self.replacement), self.clause)] if self.replacement else []
        return tuple(kept for each in provisions for kept in (slipped if each is self.provision else [each]))


def slips_in(terms: Terms, in_shipped_modules: bool = False) -> Iterator[Slip]:
    """Every slip that could be made in a statement on which a result may rest, in the articles' order.

    The figures that the terms give to a shipped module count as their own, and its inside does not.
    """
    for edition in terms.editions:
        for provision in provisions_behind_results(edition):
            if in_shipped_modules or not _is_in_a_shipped_module(provision.statement):
                yield from _dropped_whole(edition, provision)
                for formula in formulas_of(provision.statement):
                    yield from (Slip.of(edition, provision, mistake) for mistake in mistakes_in(formula))


def provisions_behind_results(edition: Edition) -> list[Provision[Statement]]:
    """The statements that can change a result: all but the warnings, and what only those read."""
    others: list[Provision[Statement]] = [*edition.refusals, *edition.cuts]
    read = reads_of(*(formula for each in others for formula in formulas_of(each.statement))).figures
    roots = {*edition.reported, START_DAY, END_DAY, *read} & edition.figures.keys()
    roots |= {name for name, figure in edition.figures.items() if figure.entry}
    needed = roots.union(*map(edition.figures_behind, roots))
    of_figures = (
        each for name, figure in edition.figures.items() if name in needed for each in figure.provisions
    )
    provisions: list[Provision[Statement]] = [*of_figures, *others]
    return sorted(provisions, key=lambda each: (each.clause.place.line, each.statement.place.line))


def formulas_of(statement: Statement) -> list[e.Expression]:
    """A statement's condition and its value, as far as it has them."""
    if isinstance(statement, Cut):
        return [statement.day]
    condition = [statement.condition] if statement.condition else []
    return condition if isinstance(statement, Refusal) else [*condition, statement.value]


def _is_in_a_shipped_module(statement: Statement) -> bool:
    return Path(statement.place.file).parent == shipped_folder() / SHARED


def _dropped_whole(edition: Edition, provision: Provision[Statement]) -> Iterator[Slip]:
    """The slips that drop an exception, an adjustment or a `refuse`, or the whole of a condition."""
    statement = provision.statement
    if isinstance(statement, Refusal):
        words = left_out(f"refuse when {brief(statement.condition)}")
        yield Slip(edition, provision, None, "refusal", words, statement.place)
    elif isinstance(statement, Adjustment):
        name = statement.label or Text.same(statement.name)
        words = Text(f"調整「{name('ja')}」を落とした", f"left out the adjustment “{name('en')}”")
        yield Slip(edition, provision, None, "adjustment", words, statement.place)
    elif isinstance(statement, Rule) and statement.overrides:
        yield Slip(
            edition,
            provision,
            None,
            "exception",
            Text("例外を落とした", "left out its exception"),
            statement.place,
        )
    if isinstance(statement, Rule) and not (statement.overrides or statement.only):
        return  # With no condition it would collide with the figure's other rules, which `check` reports.
    if isinstance(statement, Rule | Adjustment) and statement.condition:
        words, always = left_out(f"when {brief(statement.condition)}"), evolve(statement, condition=None)
        yield Slip(edition, provision, always, "condition", words, statement.condition.place)


def _without_rule(figure: Figure, dropped: int) -> Figure:
    kept = [position for position in range(len(figure.rules)) if position != dropped]
    overridden_by = tuple(
        frozenset(kept.index(exception) for exception in figure.overridden_by[position] - {dropped})
        for position in kept
    )
    return evolve(
        figure, rules=tuple(figure.rules[position] for position in kept), overridden_by=overridden_by
    )


def _may_split_bills(statement: Statement) -> bool:
    reads = reads_of(statement)
    has_table = any(isinstance(node, e.Table) for node in e.walk(statement))
    return has_table or any(ref.kind in ("attribute", "input") for ref in reads.refs)
