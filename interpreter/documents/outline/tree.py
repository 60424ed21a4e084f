"""Provisions while they are being read, and where a numbered line goes among them."""

import re
from collections.abc import Iterator

from attrs import Factory, define, evolve

from ..lines import Line, joined
from ..model import LooseKind, Table
from .labels import ARTICLE, PLAIN, Label, follows

_WIDEST_GAP = 3
_DEEPEST = 8
_CANNOT_START = re.compile("[）」。、，っゃゅょんを]|ま?す。|ません|の規定|に定め")
_INTRODUCES = re.compile("次|以下|下記|左の|各号")


@define(eq=False)
class Node:
    """A provision, or the main text or an annex, which holds provisions."""

    line: Line
    label: Label
    parent: "Node | None" = None
    heading: str = ""
    wording: list[str] = Factory(list)
    tables: list[Table] = Factory(list)
    children: list["Node"] = Factory(list)
    chapter: str = ""
    position: int = 0
    """Of an article or an annex: the index of its line."""
    id: str = ""
    prefix: str = ""
    """Of the ids below a node that has no parent."""

    def add(self, line: Line, label: Label) -> "Node":
        self.children.append(Node(line, label, self))
        return self.children[-1]

    def write(self, line: Line, runs_on: bool) -> None:
        if line.cells:
            table = Table(line.rows, len(self.wording))
            if line.page and self._ends_in_table() and len(self.tables[-1].rows[0]) == len(table.rows[0]):
                begun = self.tables.pop()  # It goes on from the page before.
                table = Table(begun.rows + table.rows, begun.line)
            self.tables.append(table)
            self.wording += line.texts
        elif self.wording and (runs_on or _CANNOT_START.match(line.text)) and not self._ends_in_table():
            self.wording[-1] = joined(self.wording[-1], line.text)
        else:
            self.wording.append(line.text)

    def _ends_in_table(self) -> bool:
        return any(table.line + len(table.rows) == len(self.wording) for table in self.tables[-1:])

    @property
    def is_excerpt(self) -> bool:
        """Whether it is in a 附則 marked 抄, which leaves articles out."""
        return self.lineage()[-1].label.rest.endswith("抄")

    def lineage(self) -> list["Node"]:
        """Itself, then those above it."""
        return [self, *self.parent.lineage()] if self.parent else [self]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


@define
class Stray:
    """A stretch of loose text."""

    kind: LooseKind
    line: Line
    texts: list[str]
    after: Node | None


def place(current: Node, top: Node, line: Line, labels: list[Label], is_in_sentence: bool) -> Node | None:
    """Adds a paragraph or an item somewhere under `top`. None if its number fits nowhere."""
    lineage = current.lineage()
    open_nodes = lineage[: lineage.index(top)]
    labels = [label for label in labels if not label.above or _agrees(label, lineage)]
    pairs = [(node, label) for node in open_nodes for label in labels if node.label.style == label.style]
    pairs.sort(key=lambda pair: pair[0].line.indent != line.indent)
    in_turn = [(node, label) for node, label in pairs if follows(label.number, node.label.number)]
    second = next((label for label in labels if _is_second_paragraph(label, top, line)), None)
    if in_turn and not (second and in_turn[0][0].line.indent > line.indent):
        is_level = len(in_turn) > 1 and in_turn[0][0].line.indent == in_turn[1][0].line.indent
        if is_level and _ends_a_list(*in_turn[0]):
            del in_turn[0]
        return _beside(*in_turn[0], line)
    if second:
        _wrap_first_paragraph(top, second)
        return top.add(line, second)
    if is_in_sentence and not any(label.rest and label.written + label.rest != line.text for label in labels):
        return None
    for label in labels:
        if label.number == (1,) and len(lineage) < _DEEPEST:
            same = next((node for node, own in pairs if own is label), None)
            is_inner = same and label.form in PLAIN and _INTRODUCES.search("".join(current.wording[-1:]))
            if same is None or is_inner or line.indent > same.line.indent or same not in open_nodes[:2]:
                return current.add(line, label)
            return _beside(same, label, line) if label.rest else None
    for node, label in pairs:
        if label.rest and not is_in_sentence and 0 <= label.number[0] - node.label.number[0] <= _WIDEST_GAP:
            return _beside(node, label, line)
    for label in labels:
        if not (pairs or is_in_sentence) and _skips_the_second(label, top, line):
            _wrap_first_paragraph(top, label)
            return top.add(line, label)
        is_plain = label.form in ("#", "#.#") or label.alphabet != "1"
        if not pairs and not is_plain and not is_in_sentence and label.rest and len(lineage) < _DEEPEST:
            return current.add(line, label)
    return None


def _beside(node: Node, label: Label, line: Line) -> Node:
    assert node.parent
    return node.parent.add(line, label)


def _agrees(label: Label, lineage: list[Node]) -> bool:
    """5.1 is a paragraph only in article 5."""
    numbers = tuple(node.label.number[0] for node in reversed(lineage) if node.label.number)
    return label.above == numbers[: len(label.above)]


def _ends_a_list(item: Node, label: Label) -> bool:
    """Where a number could go on an inner list or the outer one, a sentence after phrases is outer."""
    return label.rest.endswith("。") and not "".join(item.wording).endswith("。")


def _is_second_paragraph(label: Label, top: Node, line: Line) -> bool:
    """The first paragraph of an article often has no number."""
    if label.number != (2,) or label.alphabet != "1" or not top.wording or not label.rest:
        return False
    if top.children and top.children[0].label.style == label.style:
        return top.children[0].line.indent > line.indent or (
            len(top.children) > 1 and label.form in PLAIN and top.children[-1].label.number > (2,)
        )
    return label.form in (*PLAIN, "#項") or (label.form == "①" and top.label.form == ARTICLE)


def _skips_the_second(label: Label, top: Node, line: Line) -> bool:
    is_third = label.number == (3,) and top.label.form == ARTICLE and ("。" in label.rest or line.is_full)
    return bool(is_third) and _is_second_paragraph(evolve(label, number=(2,)), top, line)


def _wrap_first_paragraph(top: Node, second: Label) -> None:
    first = Node(top.line, evolve(second, written="", rest="", number=(1,), part="1"), top)
    first.wording, first.tables, first.children = top.wording, top.tables, top.children
    top.wording, top.tables, top.children = [], [], [first]
    for child in first.children:
        child.parent = first
