"""The lines of a bill or of the contract, each with as much of its working as a page can hold."""

from collections import deque
from collections.abc import Iterator, Sequence

from attrs import define, field, frozen

from ..engine.result import Figures, Result, Value
from ..explain.steps import Explainer, Step
from ..language.grains import PERIOD_FACTS
from ..output.citations import Citation, citation_of

STEPS_IN_A_LINE = 60
"""The number of steps after which a line's working is opened no further."""


@define
class Branch:
    """A step in the working of a line, with the steps below it."""

    step: Step
    below: list["Branch"] = field(factory=list)
    is_line: bool = False
    """Whether the step is another line on the page, which has its working."""
    is_cut: bool = False
    """Whether the step's working was left off for want of room."""

    def walk(self) -> Iterator["Branch"]:
        """This branch and all those below it."""
        yield self
        for branch in self.below:
            yield from branch.walk()


@frozen
class StatementLine:
    """One line of a statement: its value, its clauses and its working."""

    value: Value
    citation: Citation
    working: Branch


def lines_of(result: Result) -> tuple[list[list[StatementLine]], list[StatementLine]]:
    """The lines of each bill, and the lines of the contract."""
    *bills, contract = lines_at(result, [*enumerate(result.bills), (0, result.contract)])
    return bills, contract


def lines_at(result: Result, rows: Sequence[tuple[int, Figures]]) -> list[list[StatementLine]]:
    """The lines of each of these bills or contracts, given with their rows, which stand on one page."""
    steps_by_row = [_top_steps(result, row, figures) for row, figures in rows]
    on_the_page = {step.key for steps in steps_by_row for step in steps.values()}

    def line(figures: Figures, name: str, step: Step) -> StatementLine:
        value = figures[name]
        return StatementLine(value, citation_of(value, figures.edition), _working_of(step, on_the_page))

    return [
        [line(figures, name, step) for name, step in steps.items()]
        for (_, figures), steps in zip(rows, steps_by_row, strict=True)
    ]


def _top_steps(result: Result, row: int, figures: Figures) -> dict[str, Step]:
    """The explanation of each figure that has a line, by its name."""
    stores = dict(zip(result.terms.editions, result.computation.assumptions.stores, strict=True))
    store = stores[figures.edition]
    return {name: Explainer().figure(store, name, row) for name in figures if name not in PERIOD_FACTS}


def _working_of(root: Step, on_the_page: set[object]) -> Branch:
    """The steps under a line, opened level by level so that what is left off is the farthest.

    A figure that is read twice is worked once.
    """
    top = Branch(root)
    room = STEPS_IN_A_LINE
    waiting = deque([top])
    seen = {root.key}
    while waiting:
        branch = waiting.popleft()
        if room <= 0:
            branch.is_cut = not branch.step.is_fact and not branch.step.summarises
            continue
        for step in branch.step.steps:
            if _says_nothing(step, branch.step) or (step.key is not None and step.key in seen):
                continue
            seen.add(step.key)
            below = Branch(step, is_line=step.key in on_the_page)
            branch.below.append(below)
            if not below.is_line:
                waiting.append(below)
            room -= 1
    return top


def _says_nothing(step: Step, above: Step) -> bool:
    """Whether a step only repeats the one above it, or has no value and was not overridden."""
    is_echo = step.is_fact and (step.label, step.value) == (above.label, above.value)
    return is_echo or (step.value is None and not step.overridden)
