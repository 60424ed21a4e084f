"""Provisions while they are being read, and where a numbered line goes among them."""

import re
from collections.abc import Iterator

from attrs import Factory, define, evolve

from ..lines import DocumentLine, join_halves
from ..model import LooseKind, SourceTable
from .labels import ARTICLE, PLAIN, NumberLabel, follows

_WIDEST_GAP = 3
"""The most by which an item's number may jump, and still be in the same list."""
_DEEPEST = 8
"""The most levels in a tree, with its root."""
_CANNOT_START = re.compile("[）」。、，っゃゅょんを]|ま?す。|ません|の規定|に定め")
"""What no line starts with, unless it is the rest of the line before."""
_INTRODUCES = re.compile("次|以下|下記|左の|各号")
"""Words that announce a list."""


@define(eq=False)
class OutlineNode:
    """A provision, or the main text or an annex, which holds provisions."""

    line: DocumentLine
    label: NumberLabel
    parent: "OutlineNode | None" = None
    heading: str = ""
    wording: list[str] = Factory(list)
    tables: list[SourceTable] = Factory(list)
    children: list["OutlineNode"] = Factory(list)
    chapter: str = ""
    position: int = 0
    """The index of the line that starts an article or an annex. Other nodes have 0."""
    id: str = ""
    prefix: str = ""
    """The start of the ids below a root, such as 附則. The main text has none."""

    def add(self, line: DocumentLine, label: NumberLabel) -> "OutlineNode":
        """Adds a provision under this one, and gives it."""
        self.children.append(OutlineNode(line, label, self))
        return self.children[-1]

    def write(self, line: DocumentLine, runs_on: bool) -> None:
        """Adds a line or a table to the wording. `runs_on` joins a line to the one before."""
        if line.cells:
            table = SourceTable(line.rows, len(self.wording))
            if line.page and self._ends_in_table() and len(self.tables[-1].rows[0]) == len(table.rows[0]):
                begun = self.tables.pop()  # It goes on from the page before.
                table = SourceTable(begun.rows + table.rows, begun.line)
            self.tables.append(table)
            self.wording += line.texts
        elif self.wording and (runs_on or _CANNOT_START.match(line.text)) and not self._ends_in_table():
            self.wording[-1] = join_halves(self.wording[-1], line.text)
        else:
            self.wording.append(line.text)

    def _ends_in_table(self) -> bool:
        return any(table.line + len(table.rows) == len(self.wording) for table in self.tables[-1:])

    @property
    def last_line(self) -> str:
        """The last line of the wording so far, if there is any."""
        return self.wording[-1] if self.wording else ""

    @property
    def is_empty(self) -> bool:
        """Whether it has neither wording nor provisions below it."""
        return not self.wording and not self.children

    @property
    def is_provision(self) -> bool:
        """Whether it has a number or wording. A root that has neither only holds provisions."""
        return bool(self.label.part or self.wording)

    @property
    def root(self) -> "OutlineNode":
        """The main text or the annex that it is in."""
        return self.lineage()[-1]

    @property
    def top(self) -> "OutlineNode":
        """The provision straight under the root that it is in. A root is its own."""
        return self.lineage()[-2] if self.parent else self

    @property
    def is_excerpt(self) -> bool:
        """Whether it is in a 附則 marked 抄, which leaves articles out."""
        return self.root.label.rest.endswith("抄")

    def lineage(self) -> list["OutlineNode"]:
        """This node and then those above it, up to the root."""
        return [self, *self.parent.lineage()] if self.parent else [self]

    def walk(self) -> Iterator["OutlineNode"]:
        """This node and all those below it, in the document's order."""
        yield self
        for child in self.children:
            yield from child.walk()


@define
class Stray:
    """A stretch of loose text."""

    kind: LooseKind
    line: DocumentLine
    texts: list[str]
    after: OutlineNode | None
    """The node that it follows, if any."""


def add_item(
    current: OutlineNode,
    top: OutlineNode,
    line: DocumentLine,
    labels: list[NumberLabel],
    is_in_sentence: bool,
) -> OutlineNode | None:
    """Adds a numbered line as a paragraph or an item under `top`. Gives None if its number fits nowhere.

    `current` is the provision being read, and `labels` are the ways to read the number.
    """
    return _NumberedLine(current, top, line, labels).add(is_in_sentence)


class _NumberedLine:
    """A line that starts with a number, and the open lists that it could go on."""

    def __init__(
        self, current: OutlineNode, top: OutlineNode, line: DocumentLine, labels: list[NumberLabel]
    ) -> None:
        self._current = current
        self._top = top
        self._line = line
        lineage = current.lineage()
        self._can_nest = len(lineage) < _DEEPEST
        self._open_items = lineage[: lineage.index(top)]
        self._labels = [label for label in labels if not label.above or _agrees(label, lineage)]
        alike = [
            (item, label)
            for item in self._open_items
            for label in self._labels
            if item.label.style == label.style
        ]
        self._alike = sorted(alike, key=lambda pair: pair[0].line.indent != line.indent)
        """Each open item with a label in its style, those indented like the line before the others."""

    def add(self, is_in_sentence: bool) -> OutlineNode | None:
        """Adds the line in the surest place that its number fits."""
        if node := self._add_in_turn():
            return node
        if is_in_sentence and not self._has_space_after_number():
            return None
        first = next((label for label in self._labels if label.number == (1,)), None)
        if first and self._can_nest:
            return self._add_as_first(first)
        if is_in_sentence:
            return None
        return self._add_after_gap() if self._alike else self._add_as_late_start()

    def _has_space_after_number(self) -> bool:
        return any(label.rest and label.written + label.rest != self._line.text for label in self._labels)

    def _add_in_turn(self) -> OutlineNode | None:
        """Adds it as the next of an open list, or as the paragraph after an unnumbered first one."""
        in_turn = [(item, label) for item, label in self._alike if follows(label.number, item.label.number)]
        second = next(
            (each for each in self._labels if _is_second_paragraph(each, self._top, self._line)), None
        )
        if not in_turn:
            return self._add_after_first_paragraph(second) if second else None
        item, label = in_turn[0]
        if second and item.line.indent > self._line.indent:
            return self._add_after_first_paragraph(second)
        if len(in_turn) > 1:
            outer, outer_label = in_turn[1]
            if item.line.indent == outer.line.indent and _ends_a_list(item, label):
                return self._add_beside(outer, outer_label)
        return self._add_beside(item, label)

    def _add_as_first(self, first: NumberLabel) -> OutlineNode | None:
        """Adds it as the start of an inner list, unless a list close by in its style starts again."""
        alike = next((item for item, label in self._alike if label is first), None)
        is_announced = first.form in PLAIN and _INTRODUCES.search(self._current.last_line)
        if (
            alike is None
            or is_announced
            or self._line.indent > alike.line.indent
            or alike not in self._open_items[:2]
        ):
            return self._current.add(self._line, first)
        return self._add_beside(alike, first) if first.rest else None

    def _add_after_gap(self) -> OutlineNode | None:
        """Adds it to an open list whose last number it repeats, or passes by a little."""
        for item, label in self._alike:
            if label.rest and 0 <= label.number[0] - item.label.number[0] <= _WIDEST_GAP:
                return self._add_beside(item, label)
        return None

    def _add_as_late_start(self) -> OutlineNode | None:
        """Adds it as the start of a list that does not count from 1, if its form leaves no doubt."""
        for label in self._labels:
            if _skips_the_second(label, self._top, self._line):
                return self._add_after_first_paragraph(label)
            is_surely_a_number = label.alphabet == "1" and label.form not in ("#", "#.#")
            if is_surely_a_number and label.rest and self._can_nest:
                return self._current.add(self._line, label)
        return None

    def _add_beside(self, item: OutlineNode, label: NumberLabel) -> OutlineNode:
        assert item.parent
        return item.parent.add(self._line, label)

    def _add_after_first_paragraph(self, label: NumberLabel) -> OutlineNode:
        _wrap_first_paragraph(self._top, label)
        return self._top.add(self._line, label)


def _agrees(label: NumberLabel, lineage: list[OutlineNode]) -> bool:
    """Whether a label such as 5.1 repeats the numbers above it: it is a paragraph only in article 5."""
    numbers = tuple(node.label.number[0] for node in reversed(lineage) if node.label.number)
    return label.above == numbers[: len(label.above)]


def _ends_a_list(item: OutlineNode, label: NumberLabel) -> bool:
    """Whether a number that fits two lists goes on the outer one: it is a sentence after phrases."""
    return label.rest.endswith("。") and not "".join(item.wording).endswith("。")


def _is_second_paragraph(label: NumberLabel, top: OutlineNode, line: DocumentLine) -> bool:
    """Whether a 2 numbers the second paragraph of an article whose first has no number."""
    if label.number != (2,) or label.alphabet != "1" or not top.wording or not label.rest:
        return False
    items = top.children
    if items and items[0].label.style == label.style:
        # The first paragraph has a list in the same style, so the 2 must be unfit for that list.
        is_past_two = len(items) > 1 and label.form in PLAIN and items[-1].label.number > (2,)
        return items[0].line.indent > line.indent or is_past_two
    return label.form in (*PLAIN, "#項") or (label.form == "①" and top.label.form == ARTICLE)


def _skips_the_second(label: NumberLabel, top: OutlineNode, line: DocumentLine) -> bool:
    """Whether a 3 numbers a paragraph, though the first has no number and there is no second."""
    is_third = label.number == (3,) and top.label.form == ARTICLE and ("。" in label.rest or line.is_full)
    return bool(is_third) and _is_second_paragraph(evolve(label, number=(2,)), top, line)


def _wrap_first_paragraph(top: OutlineNode, second: NumberLabel) -> None:
    """Moves all that an article holds into a paragraph 1, in the style of its second."""
    first = OutlineNode(top.line, evolve(second, written="", rest="", number=(1,), part="1"), top)
    first.wording, first.tables, first.children = top.wording, top.tables, top.children
    top.wording, top.tables, top.children = [], [], [first]
    for child in first.children:
        child.parent = first
