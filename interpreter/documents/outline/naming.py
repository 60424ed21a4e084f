"""Ids, the patterns that spell them, and faults in the numbers."""

import re
from collections import Counter

from ..lines import Doubts, squeezed
from ..numerals import CIRCLED, NUMBER, in_kanji, value_of
from .labels import ARTICLE, DASH, PLAIN, follows
from .notes import NOTE
from .tree import Node


def give_ids(roots: list[Node], doubts: Doubts) -> None:
    """A second 附則 has the prefix 附則二, a second main text その二, and a repeated number 5 the id 5_2."""
    taken: Counter[str] = Counter()
    numbered = {root.prefix for root in roots if root.label.part}
    blocks: Counter[str] = Counter()

    def unique(id: str, node: Node) -> str:
        taken[id] += 1
        if taken[id] == 1:
            return id
        own = f"{id}_{taken[id]}"
        ja = f"番号「{node.label.written}」（{id}）が重なるので、{own} としました。"
        doubts.add(
            "repeated_number",
            ja,
            f'The number "{node.label.written}" ({id}) repeats; it is {own}.',
            node.line,
        )
        return own

    for root in roots:
        if root.label.part:
            root.id = unique(root.prefix + root.label.part, root)
        elif root.children or root.wording:
            blocks[root.prefix] += 1
            count = blocks[root.prefix] + bool(root.children and root.prefix in numbered)
            root.id = root.prefix = (root.prefix or "その") + in_kanji(count) if count > 1 else root.prefix
            root.id = unique(root.id, root) if root.id else ""
        for node in root.walk():
            stem = node.id + "." if node.parent or node.label.part else node.prefix
            for child in node.children:
                child.id = unique(stem + child.label.part, child)


def report_gaps(roots: list[Node], doubts: Doubts) -> None:
    for node in (node for root in roots if not root.is_excerpt for node in root.walk()):
        for before, child in zip([None, *node.children], node.children, strict=False):
            number = child.label.number
            if before is None and number > (1,) and not follows(number, (0,)):
                ja, en = (
                    f"番号が {citation(child)} から始まります。",
                    f"The numbers start at {citation(child)}.",
                )
            elif (
                before
                and not follows(number, before.label.number)
                and number not in (before.label.number, (1,))
            ):
                if any(follows(number, (each,)) for each in _deleted_up_to(before)):
                    continue
                ja = f"{citation(before)} の次が {citation(child)} で、番号が続いていません。"
                en = f"There is a gap in the numbers: {citation(child)} follows {citation(before)}."
            else:
                continue
            doubts.add("number_gap", ja, en, child.line)


def _deleted_up_to(node: Node) -> list[int]:
    """The 7 of "第5条から第7条まで 削除"."""
    found = re.search(rf".第({NUMBER})条(?:まで)?$", node.label.written[1:])
    return [value_of(found[1])] if found else []


def pattern_of(node: Node) -> str:
    """How its own number is spelled in a citation."""
    label, parent = node.label, node.parent
    if parent is None:
        return label.form + "#"
    if parent.parent is None and not parent.label.part:
        own = label.form if label.form in (ARTICLE, "第#", "第#章") else "#"
        return (parent.prefix if parent.prefix[-1:] in "二三四五六七八九十" else parent.label.form) + own
    if label.form == "#.#":
        return ".#"
    if label.alphabet == "1" and label.form in PLAIN:
        return "#項" if parent.label.form == ARTICLE else "#号" if is_paragraph(parent) else "(#)"
    if label.form in PLAIN:
        return "#号" if label.alphabet == "一" else "#"
    if label.form == "①" and label.alphabet != "1":
        return "#"
    return label.form if label.form in ("①", "#項", "#号", ARTICLE) else "(#)"


def is_paragraph(node: Node) -> bool:
    under_article = node.parent is not None and node.parent.label.form == ARTICLE
    return under_article and node.label.alphabet == "1" and node.label.form in (*PLAIN, "#項", "#.#")


def citation(node: Node) -> str:
    spelled = ""
    for each in reversed(node.lineage()):
        if not each.label.part:
            continue
        pattern, (first, *branches) = pattern_of(each), each.label.part.split("の")
        if pattern == "①" and 0 < each.label.number[0] <= len(CIRCLED):
            pattern = CIRCLED[each.label.number[0] - 1]
        own = "の".join([pattern.replace("#", first), *branches])
        if pattern == ARTICLE and re.search(rf"\d{DASH}\d", each.label.written):
            own = squeezed(each.label.written)
        spelled += "第" + own if spelled[-1:].isdigit() and own[0].isdigit() else own
    return spelled or node.id


def numbering_of(roots: list[Node]) -> dict[str, tuple[str, ...]]:
    """At each level, the commonest pattern."""
    votes: dict[str, dict[int, Counter[str]]] = {}
    for root in roots:
        for node in root.walk():
            if node.label.part and node.label.alphabet != NOTE:
                level = sum(bool(each.label.part) for each in node.lineage())
                votes.setdefault(root.prefix, {}).setdefault(level, Counter())[pattern_of(node)] += 1
    return {
        prefix: tuple(levels[level].most_common(1)[0][0] for level in sorted(levels))
        for prefix, levels in votes.items()
    }
