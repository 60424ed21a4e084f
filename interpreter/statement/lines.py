"""The lines of a bill or of the contract, each with as much of its working as a page can hold."""

from collections import deque
from collections.abc import Iterator, Sequence

from attrs import define, field, frozen

from ..engine.result import Figures, Result, Value
from ..explain.steps import Explainer, Step
from ..language.grains import PERIOD_FACTS
from ..output.citations import Citation, citation_of

STEPS_IN_A_LINE = 60


@define
class Branch:
    """A step in the working of a line, with the steps below it."""

    step: Step
    below: list["Branch"] = field(factory=list)
    is_line: bool = False
    """It is another line on the page, and its working is there."""
    is_cut: bool = False
    """There was no room for its working."""

    def walk(self) -> Iterator["Branch"]:
        yield self
        for branch in self.below:
            yield from branch.walk()


@frozen
class Line:
    """One line of a statement: its value, its clauses and its working."""

    value: Value
    citation: Citation
    working: Branch


def lines_of(result: Result) -> tuple[list[list[Line]], list[Line]]:
    """Those of each bill, and those of the contract."""
    *bills, contract = lines_at(result, [*enumerate(result.bills), (0, result.contract)])
    return bills, contract


def lines_at(result: Result, every: Sequence[tuple[int, Figures]]) -> list[list[Line]]:
    """Those of each of these rows, which stand on one page."""
    stores = dict(zip(result.terms.editions, result.computation.assumptions.stores, strict=True))
    roots = [
        {
            name: Explainer().figure(stores[figures.edition], name, row)
            for name in figures
            if name not in PERIOD_FACTS
        }
        for row, figures in every
    ]
    on_the_page = {step.key for steps in roots for step in steps.values()}
    lines = []
    for (_, figures), steps in zip(every, roots, strict=True):
        values = [figures[name] for name in steps]
        lines.append(
            [
                Line(value, citation_of(value, figures.edition), _opened(steps[value.name], on_the_page))
                for value in values
            ]
        )
    return lines


def _opened(root: Step, on_the_page: set[object]) -> Branch:
    """Level by level, so that what is left off is the farthest. A figure read twice is worked once."""
    top, room = Branch(root), STEPS_IN_A_LINE
    waiting, seen = deque([top]), {root.key}
    while waiting:
        branch = waiting.popleft()
        if room <= 0:
            branch.is_cut = not branch.step.is_fact and not branch.step.summarises
            continue
        for step in branch.step.steps:
            is_echo = step.is_fact and (step.label, step.value) == (branch.step.label, branch.step.value)
            if (
                is_echo
                or (step.value is None and not step.overridden)
                or (step.key is not None and step.key in seen)
            ):
                continue
            seen.add(step.key)
            branch.below.append(below := Branch(step, is_line=step.key in on_the_page))
            if not below.is_line:
                waiting.append(below)
            room -= 1
    return top
