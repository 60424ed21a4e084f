"""Ids, the patterns that spell them, and faults in the numbers."""

import re
from collections import Counter
from itertools import pairwise

from ..lines import DocumentDoubts, squeezed_text
from ..numerals import CIRCLED, NUMBER, in_kanji, value_of
from .labels import ARTICLE, DASH, PLAIN, follows
from .notes import NOTE
from .tree import OutlineNode


def give_ids(roots: list[OutlineNode], doubts: DocumentDoubts) -> None:
    """Sets the id of every node.

    A second 附則 has the prefix 附則二, a second main text その二, and a repeated number 5 the id 5_2.
    """
    uses: Counter[str] = Counter()
    numbered_prefixes = {root.prefix for root in roots if root.label.part}
    unnumbered_roots: Counter[str] = Counter()
    for root in roots:
        if root.label.part:
            _give_id(root, root.prefix + root.label.part, uses, doubts)
        elif not root.is_empty:
            unnumbered_roots[root.prefix] += 1
            count = unnumbered_roots[root.prefix]
            if root.children and root.prefix in numbered_prefixes:
                count += 1  # Or item 1 of a plain 別表 would have the id of 別表1.
            if count > 1:
                root.prefix = (root.prefix or "その") + in_kanji(count)
            if root.prefix:
                _give_id(root, root.prefix, uses, doubts)
        _give_ids_below(root, uses, doubts)


def _give_ids_below(parent: OutlineNode, uses: Counter[str], doubts: DocumentDoubts) -> None:
    for node in parent.walk():
        stem = node.id + "." if node.parent or node.label.part else node.prefix
        for child in node.children:
            _give_id(child, stem + child.label.part, uses, doubts)


def _give_id(node: OutlineNode, id: str, uses: Counter[str], doubts: DocumentDoubts) -> None:
    """Gives a node this id; or, with a warning, a numbered variant if the id is in use."""
    uses[id] += 1
    if uses[id] == 1:
        node.id = id
        return
    node.id = f"{id}_{uses[id]}"
    ja = f"番号「{node.label.written}」（{id}）が重なるので、{node.id} としました。"
    en = f'The number "{node.label.written}" ({id}) repeats; it is {node.id}.'
    doubts.add("repeated_number", ja, en, node.line)


def report_gaps(roots: list[OutlineNode], doubts: DocumentDoubts) -> None:
    """Warns of each list that starts late or skips a number, other than in an excerpt."""
    parents = (node for root in roots if not root.is_excerpt for node in root.walk() if node.children)
    for parent in parents:
        first = parent.children[0]
        if first.label.number > (1,) and not follows(first.label.number, (0,)):
            ja = f"番号が {citation(first)} から始まります。"
            doubts.add("number_gap", ja, f"The numbers start at {citation(first)}.", first.line)
        for before, child in pairwise(parent.children):
            if _has_gap(before, child):
                ja = f"{citation(before)} の次が {citation(child)} で、番号が続いていません。"
                en = f"There is a gap in the numbers: {citation(child)} follows {citation(before)}."
                doubts.add("number_gap", ja, en, child.line)


def _has_gap(before: OutlineNode, node: OutlineNode) -> bool:
    """Whether numbers are missing between two siblings. A repeat, or a new start from 1, is no gap."""
    number = node.label.number
    if follows(number, before.label.number) or number in (before.label.number, (1,)):
        return False
    # 第8条 follows "第5条から第7条まで 削除".
    range_end = re.search(rf".第({NUMBER})条(?:まで)?$", before.label.written[1:])
    return not (range_end and follows(number, (value_of(range_end[1]),)))


def _pattern_of(node: OutlineNode) -> str:
    """How a node's own number is spelled in a citation, such as 第#条, #項 or 別表#."""
    label, parent = node.label, node.parent
    if parent is None:
        return label.form + "#"
    if parent.parent is None and not parent.label.part:
        is_counted_root = parent.prefix[-1:] in "二三四五六七八九十"
        root_name = parent.prefix if is_counted_root else parent.label.form
        return root_name + (label.form if label.form in (ARTICLE, "第#", "第#章") else "#")
    if label.form == "#.#":
        return ".#"
    if label.form in PLAIN:
        return _pattern_of_bare_number(label.alphabet, parent)
    if label.form == "①" and label.alphabet != "1":
        return "#"
    return label.form if label.form in ("①", "#項", "#号", ARTICLE) else "(#)"


def _pattern_of_bare_number(alphabet: str, parent: OutlineNode) -> str:
    """A bare 2 is cited as a 項 under an article and as a 号 under a paragraph. A bare 二 is always a 号."""
    if alphabet != "1":
        return "#号" if alphabet == "一" else "#"
    if parent.label.form == ARTICLE:
        return "#項"
    return "#号" if is_paragraph(parent) else "(#)"


def is_paragraph(node: OutlineNode) -> bool:
    """Whether a node is a 項: it stands straight under a 第N条, with a number such as 2 or 第2項."""
    under_article = node.parent is not None and node.parent.label.form == ARTICLE
    return under_article and node.label.alphabet == "1" and node.label.form in (*PLAIN, "#項", "#.#")


def citation(node: OutlineNode) -> str:
    """A node's whole name, such as 第7条の2第1項."""
    spelled = ""
    for level in reversed(node.lineage()):
        if level.label.part:
            number = _cited_number(level)
            if spelled[-1:].isdigit() and number[0].isdigit():
                spelled += "第"  # Or 第7条の2 and 1項 would run together.
            spelled += number
    return spelled or node.id


def _cited_number(node: OutlineNode) -> str:
    """A node's own part of a citation, such as 第7条の2."""
    label = node.label
    pattern = _pattern_of(node)
    if pattern == ARTICLE and re.search(rf"\d{DASH}\d", label.written):
        return squeezed_text(label.written)
    if pattern == "①" and 0 < label.number[0] <= len(CIRCLED):
        pattern = CIRCLED[label.number[0] - 1]
    first, *branches = label.part.split("の")
    return "の".join([pattern.replace("#", first), *branches])


def numbering_of(roots: list[OutlineNode]) -> dict[str, tuple[str, ...]]:
    """The patterns of a `numbering` statement for each prefix: at each level, the commonest."""
    votes: dict[str, dict[int, Counter[str]]] = {}
    for root in roots:
        for node in root.walk():
            if node.label.part and node.label.alphabet != NOTE:
                level = sum(bool(each.label.part) for each in node.lineage())
                votes.setdefault(root.prefix, {}).setdefault(level, Counter())[_pattern_of(node)] += 1
    return {
        prefix: tuple(levels[level].most_common(1)[0][0] for level in sorted(levels))
        for prefix, levels in votes.items()
    }
