"""Resolves each mention to the provisions that it names, unless it names another document's."""

import re

from ..lines import Doubts, squeezed
from ..model import CrossReference
from .divisions import prefix_of
from .labels import ARTICLE
from .mentions import Mention, mentions_in, part_of
from .naming import citation, is_paragraph
from .tree import Node

_ASIDE = r"(?:\s*[(（](?:[^()（）]|[(（][^()（）]*[)）])*[)）])?"
_KINDS = "法|法律|令|規則|条例|約款|規約|規程|規定|契約|契約書"
_KINDS += "|協定|告示|条約|細則|要綱|要領|指針|基準|定款|覚書|ガイドライン|ポリシー|[A-ZＡ-Ｚ]{3,6}"
_OTHER_DOCUMENT = re.compile(
    rf"(?P<name>(?:この)?[一-龥ァ-ヶー]{{0,30}}?(?:{_KINDS})等?)[」』]?{_ASIDE}の?\s*$"
)
_THIS_DOCUMENT = re.compile(rf"(?:本|この|当)(?:利用|就業|会員|電気|需給|供給|サービス)*(?:{_KINDS})$")
_LISTED = re.compile(
    rf"{_ASIDE}(?:まで|本文|ただし書き?|各号|[前後]段)?[、，,・\s]*"
    r"(?:及び|および|又は|または|並びに|ならびに|若しくは|もしくは|と|や|(?P<range>から|ないし|乃至|[~～〜]))?[、，\s]*"
)


class Resolver:
    """For the provisions of one document."""

    def __init__(self, roots: list[Node], title: str, doubts: Doubts) -> None:
        self._roots, self._title, self._doubts = roots, squeezed(title), doubts
        self._by_id = {
            node.id: node for root in roots for node in root.walk() if node.label.part or node.wording
        }

    def references(self, node: Node) -> tuple[CrossReference, ...]:
        found: list[CrossReference] = []
        last: Node | None = None
        """What 同条 means. None after a mention of another document."""
        for number, text in enumerate(node.wording):
            before: Mention | None = None
            was_foreign = False
            for mention in mentions_in(text):
                link = _LISTED.fullmatch(text, before.end, mention.start) if before else None
                is_foreign = self._is_foreign(text, mention, bool(link) and was_foreign, last)
                before, was_foreign = mention, is_foreign
                if is_foreign:
                    last = None
                    continue
                targets = [
                    each for each in self._targets(mention, node, last, bool(link)) if each.id in self._by_id
                ]
                if not targets and (node.is_excerpt or not _is_surely_one(mention)):
                    before = None
                    continue
                start = mention.start
                if link and link["range"] and last and targets and found and found[-1].line == number:
                    start, targets = found.pop().start, _between(last, targets[-1])
                words = text[start : mention.end]
                if not targets:
                    ja = f"{citation(node)} の「{words}」に当たる条項がありません。"
                    en = f'{citation(node)} refers to "{words}", which the document does not have.'
                    self._doubts.add("missing_reference", ja, en, node.line)
                found.append(
                    CrossReference(words, tuple(each.id for each in targets), number, start, mention.end)
                )
                last = targets[-1] if targets else None
        return tuple(found)

    def _is_foreign(self, text: str, mention: Mention, goes_on_from_one: bool, last: Node | None) -> bool:
        if relative := mention.head["relative"]:
            return relative in ("同", "当該") and last is None
        other = _OTHER_DOCUMENT.search(text[max(mention.start - 120, 0) : mention.start])
        if not other or other["name"].endswith(("方法", "の規定")) or other["name"] == "規定":
            return goes_on_from_one
        return not _THIS_DOCUMENT.search(other["name"]) and other["name"] != self._title

    def _targets(self, mention: Mention, node: Node, last: Node | None, is_listed: bool) -> list[Node]:
        if not mention.has_head:
            return _nearest(last if is_listed and last else node, mention.steps)
        starts = self._starting_points(mention.head, node, last)
        if not mention.steps or not starts:
            return starts
        target = _descend(starts[-1], mention.steps)
        return [target] if target else []

    def _starting_points(self, head: re.Match[str], node: Node, last: Node | None) -> list[Node]:
        if head["relative"]:
            return _relative(head, last if head["relative"] in ("同", "当該") and last else node)
        if head["annex"]:
            id = prefix_of(head["annex"]) + (part_of(head["within"]) if head["within"] else "")
            return [self._by_id[id]] if id in self._by_id else []
        part = part_of(head["bare"] or head["article"] + head["branches"])
        root = node.lineage()[-1]
        own = [root] if head["bare"] or not root.label.form else []
        for article in (child for each in (*own, self._roots[0], root) for child in each.children):
            is_named = not head["bare"] or squeezed(head["heading"]) == squeezed(article.heading)
            is_article = head["bare"] or article.label.form == ARTICLE or article.parent is self._roots[0]
            if article.label.part == part and is_named and is_article:
                return [article]
        return []


def _is_surely_one(mention: Mention) -> bool:
    """(1), 別紙 and 3（税込） may be other things, so they count only when they name a provision."""
    head = mention.head
    is_unit = not mention.has_head and mention.steps[0][0] == "項"
    return bool(head["article"] or head["relative"] or is_unit or (head["annex"] and head["within"]))


def _article(node: Node) -> Node:
    lineage = node.lineage()
    named = (each for each in lineage if each.label.form == ARTICLE)
    return next(named, lineage[-1] if lineage[-1].label.part else lineage[-2:][0])


def _relative(head: re.Match[str], node: Node) -> list[Node]:
    article, lineage = _article(node), node.lineage()
    below = lineage[: lineage.index(article)][::-1]
    if head["scope"] == "条":
        levels = [article]
    elif head["scope"] == "項":
        # Some documents call any entry of a list 項.
        levels = [*below, *([] if article.label.form == ARTICLE else [article])]
    else:
        levels = [each for each in below if not is_paragraph(each)] or below
    if head["relative"] not in ("前", "次"):
        return levels[:1] or [article]
    for level in levels:
        siblings = level.parent.children if level.parent else [level]
        at, count = siblings.index(level), head["count"]
        side = siblings[:at][::-1] if head["relative"] == "前" else siblings[at + 1 :]
        wanted = len(side) if count == "各" else int(part_of(count or "1"))
        if 0 < wanted <= len(side):
            return sorted(side[:wanted], key=siblings.index)
    return []


def _descend(node: Node, steps: tuple[tuple[str, str], ...]) -> Node | None:
    for index, (unit, part) in enumerate(steps):
        children = node.children
        has_paragraphs = any(map(is_paragraph, children))
        is_sole = unit == "項" and part == "1" and not has_paragraphs
        if is_sole and (not children or node.wording):
            continue
        if unit != "項" and has_paragraphs and children[0].children:
            children = children[0].children
        child = next((child for child in children if child.label.part == part), None)
        if child is None:
            # A list inside a sentence or a table has no ids of its own.
            return node if unit not in ("項", "号") or (unit == "号" and not children and index) else None
        node = child
    return node


def _nearest(node: Node, steps: tuple[tuple[str, str], ...]) -> list[Node]:
    """A bare 第2項 or (1) is in the closest list of that kind."""
    unit, part = steps[0]
    if unit == "項":
        article = _article(node)
        target = _descend(article, steps)
        if not target and article.parent and article.label.form != ARTICLE:
            target = _descend(article.parent, steps)
        return [target] if target else []
    for holder in node.lineage():
        for child in holder.children if holder.parent or holder.prefix else ():
            is_kind = not is_paragraph(child) if unit == "号" else child.label.style[0] == unit
            if is_kind and child.label.part == part:
                return [target] if (target := _descend(child, steps[1:])) else []
    return []


def _between(first: Node, last: Node) -> list[Node]:
    if first.parent is not last.parent or first.parent is None:
        return [first, last]
    siblings = first.parent.children
    return siblings[siblings.index(first) : siblings.index(last) + 1] or [first, last]
