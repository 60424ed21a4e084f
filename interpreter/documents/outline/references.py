"""Resolves each mention to the provisions that it names, unless it names another document's."""

import re

from ..lines import DocumentDoubts, squeezed_text
from ..model import CrossReference
from .divisions import prefix_of
from .labels import ARTICLE
from .mentions import ProvisionMention, StepDown, mentions_in, part_of
from .naming import citation, is_paragraph
from .tree import OutlineNode

# A remark in brackets, which may hold one more pair.
_ASIDE = r"(?:\s*[(（](?:[^()（）]|[(（][^()（）]*[)）])*[)）])?"
_KINDS = "法|法律|令|規則|条例|約款|規約|規程|規定|契約|契約書"
_KINDS += "|協定|告示|条約|細則|要綱|要領|指針|基準|定款|覚書|ガイドライン|ポリシー|[A-ZＡ-Ｚ]{3,6}"
# The name of a law or a contract just before a mention, as in 電気事業法（昭和39年法律第170号）第2条.
_OTHER_DOCUMENT = re.compile(
    rf"(?P<name>(?:この)?[一-龥ァ-ヶー]{{0,30}}?(?:{_KINDS})等?)[」』]?{_ASIDE}の?\s*$"
)
_THIS_DOCUMENT = re.compile(rf"(?:本|この|当)(?:利用|就業|会員|電気|需給|供給|サービス)*(?:{_KINDS})$")
_LISTED = re.compile(
    rf"{_ASIDE}(?:まで|本文|ただし書き?|各号|[前後]段)?[、，,・\s]*"
    r"(?:及び|および|又は|または|並びに|ならびに|若しくは|もしくは|と|や|(?P<range>から|ないし|乃至|[~～〜]))?[、，\s]*"
)
"""What stands between two mentions of one list or range, such as 及び or から."""
_LONGEST_NAME = 120
"""How many letters before a mention are searched for another document's name."""
_AFORESAID = ("同", "当該")


class ReferenceResolver:
    """The finder of the provisions that one document's wording refers to."""

    def __init__(self, roots: list[OutlineNode], title: str, doubts: DocumentDoubts) -> None:
        self._roots = roots
        self._title = squeezed_text(title)
        self._doubts = doubts
        self._by_id = {node.id: node for root in roots for node in root.walk() if node.is_provision}

    def references(self, node: OutlineNode) -> tuple[CrossReference, ...]:
        """The references in a provision's own wording. One that leads nowhere is warned of."""
        found: list[CrossReference] = []
        last: OutlineNode | None = None
        for line_number in range(len(node.wording)):
            in_line, last = self._references_in_line(node, line_number, last)
            found += in_line
        return tuple(found)

    def _references_in_line(
        self, node: OutlineNode, line_number: int, last: OutlineNode | None
    ) -> tuple[list[CrossReference], OutlineNode | None]:
        """The references in one line, and the new `last`.

        `last` is the provision named most recently, which 同条 means. Naming another document clears it.
        """
        text = node.wording[line_number]
        found: list[CrossReference] = []
        previous: ProvisionMention | None = None
        is_foreign = False
        for mention in mentions_in(text):
            link = _LISTED.fullmatch(text, previous.end, mention.start) if previous else None
            previous = mention
            is_foreign = self._is_foreign(text, mention, last, follows_foreign=bool(link) and is_foreign)
            if is_foreign:
                last = None
                continue
            named = self._targets(mention, node, last, is_listed=bool(link))
            targets = [target for target in named if target.id in self._by_id]
            if not targets and (node.is_excerpt or not _is_surely_a_reference(mention)):
                previous = None
                continue
            start = mention.start
            if link and link["range"] and last and targets and found:
                start = found.pop().start  # Both ends of a range make one reference.
                targets = _between(last, targets[-1])
            words = text[start : mention.end]
            if not targets:
                self._report_missing(node, words)
            ids = tuple(target.id for target in targets)
            found.append(CrossReference(words, ids, line_number, start, mention.end))
            last = targets[-1] if targets else None
        return found, last

    def _report_missing(self, node: OutlineNode, words: str) -> None:
        ja = f"{citation(node)} の「{words}」に当たる条項がありません。"
        en = f'{citation(node)} refers to "{words}", which the document does not have.'
        self._doubts.add("missing_reference", ja, en, node.line)

    def _is_foreign(
        self, text: str, mention: ProvisionMention, last: OutlineNode | None, follows_foreign: bool
    ) -> bool:
        """Whether a mention is of another document: it comes after its name, or in a list of such."""
        if relative := mention.head["relative"]:
            return relative in _AFORESAID and last is None
        found = _OTHER_DOCUMENT.search(text[max(mention.start - _LONGEST_NAME, 0) : mention.start])
        name = found["name"] if found else ""
        if name in ("", "規定") or name.endswith(("方法", "の規定")):
            return follows_foreign
        return not _THIS_DOCUMENT.search(name) and name != self._title

    def _targets(
        self, mention: ProvisionMention, node: OutlineNode, last: OutlineNode | None, is_listed: bool
    ) -> list[OutlineNode]:
        """The nodes that a mention in this node's wording names."""
        if not mention.has_head:
            return _nearest_target(last if is_listed and last else node, mention.steps)
        starts = self._starting_points(mention.head, node, last)
        if not mention.steps or not starts:
            return starts
        target = _descend(starts[-1], mention.steps)
        return [target] if target else []

    def _starting_points(
        self, head: re.Match[str], node: OutlineNode, last: OutlineNode | None
    ) -> list[OutlineNode]:
        """The nodes that a mention's head names. There are several for 前2項 or 前各号."""
        if head["relative"]:
            return _relative_targets(head, last if head["relative"] in _AFORESAID and last else node)
        if head["annex"]:
            id = prefix_of(head["annex"]) + (part_of(head["within"]) if head["within"] else "")
            return [self._by_id[id]] if id in self._by_id else []
        return self._articles_named(head, node.root)[:1]

    def _articles_named(self, head: re.Match[str], root: OutlineNode) -> list[OutlineNode]:
        """The articles that 第5条 or 5（料金） may mean, from inside this root, the likeliest first."""
        main = self._roots[0]
        part = part_of(head["bare"] or head["article"] + head["branches"])
        # In an annex, 第5条 is first looked for in the main text.
        searched = (root, main) if head["bare"] or not root.label.form else (main, root)
        numbered = [child for holder in searched for child in holder.children if child.label.part == part]
        if head["bare"]:
            return [
                child for child in numbered if squeezed_text(child.heading) == squeezed_text(head["heading"])
            ]
        return [child for child in numbered if child.label.form == ARTICLE or child.parent is main]


def _is_surely_a_reference(mention: ProvisionMention) -> bool:
    """Whether the words can only be a reference. (1), 別紙 and 3（税込） may be other things."""
    head = mention.head
    is_paragraph_number = not mention.has_head and mention.steps[0].unit == "項"
    return bool(
        head["article"] or head["relative"] or is_paragraph_number or (head["annex"] and head["within"])
    )


def _article_above(node: OutlineNode) -> OutlineNode:
    """The 第N条 that a node is in; or else its numbered annex; or else its provision at the top level."""
    named = (level for level in node.lineage() if level.label.form == ARTICLE)
    return next(named, node.root if node.root.label.part else node.top)


def _relative_targets(head: re.Match[str], node: OutlineNode) -> list[OutlineNode]:
    """The nodes that 前条, 次項, 前2号 or 本条 name, as seen from this node."""
    levels = _levels_called(head["scope"], node)
    if head["relative"] not in ("前", "次"):
        return levels[:1] or [_article_above(node)]
    for level in levels:
        siblings = level.parent.children if level.parent else [level]
        index = siblings.index(level)
        nearest_first = siblings[:index][::-1] if head["relative"] == "前" else siblings[index + 1 :]
        wanted = len(nearest_first) if head["count"] == "各" else int(part_of(head["count"] or "1"))
        if 0 < wanted <= len(nearest_first):
            return sorted(nearest_first[:wanted], key=siblings.index)
    return []


def _levels_called(unit: str, node: OutlineNode) -> list[OutlineNode]:
    """The node and those above it that could be called a 条, a 項 or a 号, the likeliest first."""
    article = _article_above(node)
    lineage = node.lineage()
    below_article = lineage[: lineage.index(article)][::-1]
    if unit == "条":
        return [article]
    if unit == "項":
        # Some documents call any entry of a list 項.
        return below_article if article.label.form == ARTICLE else [*below_article, article]
    return [level for level in below_article if not is_paragraph(level)] or below_article


def _descend(node: OutlineNode, steps: tuple[StepDown, ...]) -> OutlineNode | None:
    """The node that these steps lead down to, or None if the document has no such paragraph or item."""
    for index, (unit, part) in enumerate(steps):
        children = node.children
        has_paragraphs = any(map(is_paragraph, children))
        is_sole = unit == "項" and part == "1" and not has_paragraphs
        if is_sole and (not children or node.wording):
            continue  # An article with no paragraphs is its own 第1項.
        if unit != "項" and has_paragraphs and children[0].children:
            children = children[0].children  # 第5条第2号 leaves out the 第1項.
        child = next((child for child in children if child.label.part == part), None)
        if child is None:
            # A list inside a sentence or a table has no ids of its own.
            return node if unit not in ("項", "号") or (unit == "号" and not children and index) else None
        node = child
    return node


def _nearest_target(node: OutlineNode, steps: tuple[StepDown, ...]) -> list[OutlineNode]:
    """The node that a bare 第2項 or (1) names, in the closest list of that kind, if there is one."""
    unit, part = steps[0]
    if unit == "項":
        article = _article_above(node)
        target = _descend(article, steps)
        if not target and article.parent and article.label.form != ARTICLE:
            target = _descend(article.parent, steps)
        return [target] if target else []
    for holder in node.lineage():
        for child in holder.children if holder.parent or holder.prefix else ():
            is_kind = not is_paragraph(child) if unit == "号" else child.label.style.form == unit
            if is_kind and child.label.part == part:
                return [target] if (target := _descend(child, steps[1:])) else []
    return []


def _between(first: OutlineNode, last: OutlineNode) -> list[OutlineNode]:
    """The siblings from the first to the last; or only those two, if they make no such run."""
    if first.parent is not last.parent or first.parent is None:
        return [first, last]
    siblings = first.parent.children
    return siblings[siblings.index(first) : siblings.index(last) + 1] or [first, last]
