"""The working for one figure in the terminal, as a tree with one step on each line."""

from collections.abc import Iterator

from attrs import frozen
from rich.console import Console
from rich.text import Text as Styled

from ..explain.explanation import Explanation
from ..explain.steps import Step
from ..values.text import Language, Text, display_width
from ..values.types import shown
from .terminal import styled

SCREEN_LINES, _WIDEST = 24, 140
_FRAME_LINES = 3
"""The heading, a blank line and the hint."""


@frozen
class _Branch:
    """A step of an explanation, with the guide lines that draw it in the tree."""

    step: Step
    guide: str
    """What stands before its first line, and `under` what stands before any further ones."""
    under: str
    has_more: bool


def print_explanation(
    out: Console, explanation: Explanation, language: Language, depth: int | None = None
) -> None:
    """Without a depth, steps are opened level by level for as long as the whole fits a screen."""
    root = explanation.step
    opened = _to_depth(root, depth) if depth is not None else _to_fit(out, root, language)
    branches = list(_branches(root, opened, "", "", with_facts=depth is not None))
    out.print(styled(f"{root.name}  {explanation.subject(language)}", "bold cyan"))
    lines = [line for branch in branches for line in _lines(out, branch, language)]
    if depth is None and len(lines) > _room(out):
        lines[_room(out) - 1 :] = [
            styled(Text("… 続きは --depth 1 で", "… --depth 1 shows the rest")(language), "dim")
        ]
    for line in lines:
        out.print(line, soft_wrap=True)
    hints = [Text("--depth N で + の行を開く", "--depth N opens the lines marked +")] * any(
        each.has_more for each in branches
    )
    hints += [Text("--month で別の請求", "--month picks another bill")] * bool(explanation.others)
    hints += [Text("--at '日付 時刻' で別の30分", "--at 'DAY TIME' opens a half hour")] * any(
        each.step.summarises for each in branches
    )
    if hints:
        out.print()
        out.print(styled("; ".join(hint(language) for hint in hints), "dim"), soft_wrap=True)


def _below(step: Step, with_facts: bool) -> list[Step]:
    """A fact is already put into the line above it, so it is the first thing to leave out."""
    return [each for each in step.steps if with_facts or not each.is_fact]


def _levels(root: Step, with_facts: bool) -> Iterator[list[Step]]:
    """Steps by their distance from the root. A figure read twice is opened where it is nearest."""
    level = [root]
    first: dict[object, Step] = {}
    while level:
        fresh = [step for step in level if first.setdefault(step.key or step, step) is step]
        yield fresh
        level = [each for step in fresh for each in _below(step, with_facts)]


def _to_depth(root: Step, depth: int) -> set[Step]:
    return {step for _, level in zip(range(depth), _levels(root, True), strict=False) for step in level}


def _room(out: Console) -> int:
    return max(out.height if out.is_terminal else SCREEN_LINES, SCREEN_LINES) - _FRAME_LINES


def _to_fit(out: Console, root: Step, language: Language) -> set[Step]:
    room, opened = _room(out), {root}
    for level in _levels(root, False):
        before = len(opened)
        for step in level:
            branches = _branches(root, opened | {step}, "", "", with_facts=False)
            if sum(len(_lines(out, branch, language)) for branch in branches) <= room:
                opened.add(step)
        if len(opened) == before and level != [root]:
            break
    return opened


def _branches(step: Step, opened: set[Step], guide: str, under: str, with_facts: bool) -> Iterator[_Branch]:
    below = _below(step, with_facts)
    shown_below = below if step in opened else []
    yield _Branch(step, guide, under + ("│ " if shown_below else "  "), bool(below) and step not in opened)
    for each in shown_below:
        last = each is shown_below[-1]
        yield from _branches(
            each, opened, under + ("└─ " if last else "├─ "), under + ("   " if last else "│  "), with_facts
        )


def _filled(out: Console, parts: list[Styled], width: int) -> list[Styled]:
    """A line breaks between its parts, and inside one only if that is too long by itself."""
    lines: list[Styled] = []
    for part in parts:
        if lines and lines[-1].cell_len + 2 + part.cell_len <= width:
            lines[-1] = Styled.assemble(lines[-1], "  ", part)
        else:
            lines += part.wrap(out, width)
    return lines


def _lines(out: Console, branch: _Branch, language: Language) -> list[Styled]:
    step = branch.step
    value = (
        Text("該当なし", "does not apply")(language)
        if step.value is None
        else shown(step.value, step.type, language)
    )
    if step.overridden and step.value is None:
        value = Text("計算せず", "not worked out")(language)
    line = Styled.assemble(styled(step.label(language)), "  ", styled(value, "bold"))
    if (working := step.working(language)) not in ("", value):
        line += styled(f" = {working}")
    parts = [line]
    if step.because:
        parts.append(styled(f"({step.because(language)})", "italic"))
    if step.readings:
        parts.append(styled(f"{Text('解釈', 'reading')(language)}: {', '.join(step.readings)}", "yellow"))
    if branch.has_more:
        parts[-1] += styled(" +", "dim")
    margin = min(out.width, _WIDEST) * 4 // 5
    first, *rest = _filled(out, parts, max(margin - len(branch.under), 20))
    lines = [Styled.assemble((branch.guide, "dim"), first)]
    lines += [Styled.assemble((branch.under, "dim"), each) for each in rest]
    for each in lines:
        each.rstrip()
    if step.clause:
        clause = styled(step.clause.title(language), "cyan")
        clause.truncate(
            max(min(out.width, _WIDEST) - margin - 1, display_width(step.clause.label) + 1),
            overflow="ellipsis",
        )
        lines[0] += Styled(" " * max(margin + 1 - lines[0].cell_len, 1)) + clause
    return lines
