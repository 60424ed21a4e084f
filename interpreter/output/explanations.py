"""The working for one figure in the terminal, as a tree with one step on each line."""

from collections.abc import Iterator, Sequence
from itertools import islice

from attrs import frozen
from rich.console import Console
from rich.text import Text as Styled

from ..explain.explanation import Explanation
from ..explain.step import Step
from ..values.text import Language, Text, display_width
from ..values.types import shown
from .terminal import styled

SCREEN_LINES = 24
"""The height of a screen, unless the terminal is taller."""
_FRAME_LINES = 3
"""The lines round the tree: the heading, a blank line and the hints."""
_WIDEST = 140
_NARROWEST_TEXT = 20
_GAP = "  "


@frozen
class _DrawnStep:
    """A step of an explanation, with the guide lines that draw it in the tree."""

    step: Step
    guide: str
    """What stands before the step's first line, such as `│  ├─ `."""
    later_guide: str
    """What stands before any further lines of it."""
    has_more: bool
    """Whether it has steps below it that are not shown."""


def print_explanation(
    out: Console, explanation: Explanation, language: Language, depth: int | None = None
) -> None:
    """Prints the tree to that depth; or, with none, opens it level by level while it fits a screen."""
    root = explanation.step
    opened = _opened_to_fit(out, root, language) if depth is None else _opened_to_depth(root, depth)
    branches = list(_branches(root, opened, with_facts=depth is not None))
    out.print(styled(f"{root.name}  {explanation.subject(language)}", "bold cyan"))
    lines = [line for branch in branches for line in _lines(out, branch, language)]
    if depth is None and len(lines) > _room(out):
        more = Text("… 続きは --depth 1 で", "… --depth 1 shows the rest")
        lines[_room(out) - 1 :] = [styled(more(language), "dim")]
    for line in lines:
        out.print(line, soft_wrap=True)
    if hints := "; ".join(hint(language) for hint in _hints(explanation, branches)):
        out.print()
        out.print(styled(hints, "dim"), soft_wrap=True)


def _hints(explanation: Explanation, branches: Sequence[_DrawnStep]) -> Iterator[Text]:
    """The options that would show something more."""
    if any(branch.has_more for branch in branches):
        yield Text("--depth N で + の行を開く", "--depth N opens the lines marked +")
    if explanation.others:
        yield Text("--month で別の請求", "--month picks another bill")
    if any(branch.step.summarises for branch in branches):
        yield Text("--at '日付 時刻' で別の30分", "--at 'DAY TIME' opens a half hour")


def _children(step: Step, with_facts: bool) -> list[Step]:
    """The steps just below. A fact is already put into the line above it, so it is the first to leave out."""
    return [child for child in step.steps if with_facts or not child.is_fact]


def _levels(root: Step, with_facts: bool) -> Iterator[list[Step]]:
    """The steps, by their distance from the root. A figure that is read twice counts where it is nearest."""
    level = [root]
    nearest: dict[object, Step] = {}
    while level:
        unseen = [step for step in level if nearest.setdefault(step.key or step, step) is step]
        yield unseen
        level = [child for step in unseen for child in _children(step, with_facts)]


def _opened_to_depth(root: Step, depth: int) -> set[Step]:
    return {step for level in islice(_levels(root, with_facts=True), depth) for step in level}


def _room(out: Console) -> int:
    """The number of lines that the tree may fill."""
    height = max(out.height, SCREEN_LINES) if out.is_terminal else SCREEN_LINES
    return height - _FRAME_LINES


def _opened_to_fit(out: Console, root: Step, language: Language) -> set[Step]:
    """The steps that can be opened within a screen, nearest first, as far as a level where none can."""
    opened = {root}
    for level in _levels(root, with_facts=False):
        count_before = len(opened)
        for step in level:
            branches = _branches(root, opened | {step}, with_facts=False)
            if sum(len(_lines(out, branch, language)) for branch in branches) <= _room(out):
                opened.add(step)
        if len(opened) == count_before and level != [root]:
            break
    return opened


def _branches(
    step: Step, opened: set[Step], with_facts: bool, guide: str = "", indent: str = ""
) -> Iterator[_DrawnStep]:
    """The step and all that is shown below it, from top to bottom. `indent` goes before its children."""
    children = _children(step, with_facts)
    if not children or step not in opened:
        yield _DrawnStep(step, guide, indent + "  ", has_more=bool(children))
        return
    yield _DrawnStep(step, guide, indent + "│ ", has_more=False)
    for child in children:
        joint, stem = ("└─ ", "   ") if child is children[-1] else ("├─ ", "│  ")
        yield from _branches(child, opened, with_facts, indent + joint, indent + stem)


def _lines(out: Console, branch: _DrawnStep, language: Language) -> list[Styled]:
    """The lines of one step: its text in the left four fifths, and its clause to the right of the first."""
    width = min(out.width, _WIDEST)
    margin = width * 4 // 5
    text_width = max(margin - len(branch.later_guide), _NARROWEST_TEXT)
    first, *rest = _wrap(out, _parts(branch, language), text_width)
    lines = [Styled.assemble((branch.guide, "dim"), first)]
    lines += [Styled.assemble((branch.later_guide, "dim"), line) for line in rest]
    for line in lines:
        line.rstrip()
    if clause := branch.step.clause:
        title = styled(clause.title(language), "cyan")
        title.truncate(max(width - margin - 1, display_width(clause.label) + 1), overflow="ellipsis")
        lines[0] += Styled(" " * max(margin + 1 - lines[0].cell_len, 1)) + title
    return lines


def _parts(branch: _DrawnStep, language: Language) -> list[Styled]:
    """What is said of a step: its label, value and working; then any reason; then any readings."""
    step = branch.step
    value = _value_text(step, language)
    statement = Styled.assemble(styled(step.label(language)), _GAP, styled(value, "bold"))
    if (working := step.working(language)) not in ("", value):
        statement += styled(f" = {working}")
    parts = [statement]
    if step.because:
        parts.append(styled(f"({step.because(language)})", "italic"))
    if step.readings:
        parts.append(styled(f"{Text('解釈', 'reading')(language)}: {', '.join(step.readings)}", "yellow"))
    if branch.has_more:
        parts[-1] += styled(" +", "dim")
    return parts


def _value_text(step: Step, language: Language) -> str:
    if step.value is not None:
        return shown(step.value, step.type, language)
    if step.overridden:
        return Text("計算せず", "not worked out")(language)
    return Text("該当なし", "does not apply")(language)


def _wrap(out: Console, parts: list[Styled], width: int) -> list[Styled]:
    """The parts as lines, which break between parts, and inside one only if it is too long by itself."""
    lines: list[Styled] = []
    for part in parts:
        if lines and lines[-1].cell_len + len(_GAP) + part.cell_len <= width:
            lines[-1] = Styled.assemble(lines[-1], _GAP, part)
        else:
            lines += part.wrap(out, width)
    return lines
