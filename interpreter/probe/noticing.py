"""Tells whether some worked examples would notice a slip: whether one of them would fail with it."""

from collections.abc import Iterable
from pathlib import Path

from attrs import evolve

from ..examples.running import WorkedTimeline, find_examples, read_example
from ..files.disk import read_bytes
from ..language.editions import pin_edition
from ..language.model import Edition, Terms
from ..language.reads import reads_of
from ..language.run_warnings import remember_run_warnings, run_warnings
from ..language.syntax import expressions as e
from ..search.outcomes import Outcome
from ..timeline.loading import TermsLoader
from ..values.problems import Place, Problem, YakkanError, warning
from ..values.text import Text
from .slips import Slip
from .touching import Touching


class _PassingExample:
    """An example that passes under the true terms."""

    def __init__(self, worked: WorkedTimeline) -> None:
        self._worked, timeline = worked, worked.timeline
        assert timeline
        self._timeline = timeline
        self._outcome = Outcome(timeline.terms, timeline.facts, timeline.readings)
        self._touching = Touching(self._outcome)
        self.path = worked.path
        self.has_variants = any(store.has_variants for store in self._outcome.computation.assumptions.stores)

    def is_touched_by(self, slip: Slip) -> bool:
        return bool(self._touching.contracts(slip)[0])

    def fails_with(self, slip: Slip) -> bool:
        timeline = evolve(self._timeline, terms=slip.made_in(self._timeline.terms))
        for slipped, true in zip(timeline.terms.editions, self._timeline.terms.editions, strict=True):
            remember_run_warnings(slipped, run_warnings(true))  # Or each slip would be linted afresh.
        try:
            return evolve(self._worked, timeline=timeline).fails()
        except YakkanError:  # A figure that it expects, and that is not reported, has a fault.
            return True


class Noticing:
    """The worked examples of some terms, ready to be tried against slips."""

    def __init__(self, terms: Terms, paths: Iterable[str | Path]) -> None:
        self.warnings: list[Problem] = []
        """The examples that are not counted, each with the reason."""
        self._examples: list[_PassingExample] = []
        self._terms, self._loader = terms, TermsLoader()
        self._worked_out_again = {each: _figures_worked_out_again(each, terms) for each in terms.editions}
        for path in find_examples(map(Path, paths)):
            read_bytes(path)  # A path that is mistyped is refused, where an example that fails is left out.
            try:
                self._add(path)
            except YakkanError as error:
                self.warnings.append(_not_counted(path, error.problems[0].cause))

    def __len__(self) -> int:
        return len(self._examples)

    def first_to_notice(self, slip: Slip) -> Path | None:
        """An example that would fail with the slip, if there is one."""
        untouched = []
        for example in self._examples:
            if not example.is_touched_by(slip):
                untouched.append(example)
            elif example.fails_with(slip):
                # The next slip is in the same rule or near it, so this one is likely to notice that too.
                self._examples.insert(0, self._examples.pop(self._examples.index(example)))
                return example.path
        if slip.figure in self._worked_out_again[slip.edition]:
            return next(
                (each.path for each in untouched if each.has_variants and each.fails_with(slip)), None
            )
        return None

    def _add(self, path: Path) -> None:
        worked = read_example(path, self._loader, self._in_place_of)
        if problems := worked.outcome().problems:
            raise YakkanError(*problems)
        if worked.timeline:  # Otherwise it expects its file to be refused, which no rule bears on.
            self._examples.append(_PassingExample(worked))

    def _in_place_of(self, named: Terms) -> Terms:
        """The probed terms, for an example that names them or a copy of them."""
        if named.name != self._terms.name:
            cause = Text(f"別の約款（{named.name}）の例です。", f"It is for other terms, {named.name}.")
            raise YakkanError(Problem(Place(""), cause))
        return pin_edition(self._terms, named.editions[0].id) if named.pinned else self._terms


def _not_counted(path: Path, reason: Text) -> Problem:
    cause = Text.of(
        "この計算例は数えていません。{reason}", "This example is not counted. {reason}", reason=reason
    )
    return warning("example_unused", Place(str(path)), cause)


def _figures_worked_out_again(edition: Edition, terms: Terms) -> frozenset[str]:
    """The figures of an edition that an `as if` or an `under the next edition` may reach."""
    detours = (node for each in terms.editions for node in each.reads.detours)
    operands = [node.operand for node in detours if isinstance(node, e.AsIf | e.NextEdition)]
    read = reads_of(*operands).figures.intersection(edition.figures)
    return read.union(*map(edition.figures_behind, read))
