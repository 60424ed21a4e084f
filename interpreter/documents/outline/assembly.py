"""From the lines of a file to its `SourceDocument`."""

import re

from ...values.problems import Place
from ..lines import Doubts, Line
from ..model import LooseText, Provision, SourceDocument
from .building import Builder
from .contents import mark_contents
from .frames import unfolded, with_topics
from .full_headings import with_full_headings
from .headings import lift_heading, unspaced
from .layout import with_breaks
from .naming import citation, give_ids, numbering_of, report_gaps
from .notes import lift_notes
from .references import Resolver
from .tree import Node, Stray

_NAMES_A_DOCUMENT = re.compile(
    r"約\s*款|規\s*[約則程定]|契\s*約|条\s*[件例]|事\s*項|要\s*[綱領]|定\s*款|ポリシー|方針"
)


def assemble(lines: list[Line], doubts: Doubts) -> SourceDocument:
    lines = with_full_headings(with_breaks(mark_contents(with_topics(unfolded(lines, doubts)))))
    built = Builder(lines, doubts)
    roots, strays = built.roots, built.strays
    title = _take_title(strays, lines)
    for root in roots:
        for node in root.walk():
            lift_heading(node)
            lift_notes(node)
    give_ids(roots, doubts)
    report_gaps(roots, doubts)
    for root in roots:
        if root.label.written and not _is_provision(root):
            strays.append(
                Stray("division", root.line, [f"{root.label.written} {root.heading}".strip()], root)
            )
    nodes = [node for root in roots for node in root.walk()]
    nodes.sort(key=lambda node: max(each.position for each in node.lineage()))
    resolver = Resolver(roots, title, doubts)
    provisions = tuple(_provision(node, resolver, doubts.file) for node in nodes if _is_provision(node))
    loose = _loose(strays, nodes, doubts.file)
    _report_loose(loose, provisions, doubts)
    return SourceDocument(doubts.file, title, provisions, numbering_of(roots), loose, tuple(doubts.found))


def _is_provision(node: Node) -> bool:
    return bool(node.label.part or node.wording)


def _provision(node: Node, resolver: Resolver, file: str) -> Provision:
    return Provision(
        node.id,
        node.parent.id if node.parent and node.parent.label.part else "",
        node.label.written,
        citation(node),
        unspaced(node.heading),
        tuple(node.wording),
        tuple(node.tables),
        resolver.references(node),
        node.lineage()[-2:][0].chapter,
        Place(file, node.line.number),
        node.line.page,
    )


def _take_title(strays: list[Stray], lines: list[Line]) -> str:
    front = [stray for stray in strays if stray.kind == "front"]
    texts = [text for stray in front for text in stray.texts][:12]
    phrases = [text for text in texts if "。" not in text and " | " not in text and len(text) <= 100]
    styled = {line.text for line in lines if line.is_title or (line.level == 1 and line.number)}
    large = {line.text for line in lines if line.level and line.page}
    ranked = [
        *(text for text in phrases if text in styled),
        *(text for text in phrases if text in large and _NAMES_A_DOCUMENT.search(text)),
        *filter(_NAMES_A_DOCUMENT.search, phrases),
        *phrases,
    ]
    for title in ranked[:1]:
        next(stray for stray in front if title in stray.texts).texts.remove(title)
        return unspaced(title)
    return ""


def _loose(strays: list[Stray], nodes: list[Node], file: str) -> tuple[LooseText, ...]:
    follows: dict[Node | None, tuple[int, str]] = {None: (-1, "")}
    last = ""
    for position, node in enumerate(nodes):
        last = node.id if _is_provision(node) else last
        follows[node] = position, last
    return tuple(
        LooseText(
            each.kind,
            tuple(each.texts),
            follows[each.after][1],
            Place(file, each.line.number),
            each.line.page,
        )
        for each in sorted(strays, key=lambda stray: follows[stray.after][0])
        if each.texts
    )


def _report_loose(loose: tuple[LooseText, ...], provisions: tuple[Provision, ...], doubts: Doubts) -> None:
    """Titles, contents and page numbers are kept too, but they are no cause for doubt."""
    if not provisions:
        doubts.add("no_articles", "条が見つかりません。", "No article was found.")
        return
    prose = [
        each
        for each in loose
        if each.kind in ("front", "commentary", "comment", "other", "note") and "。" in "".join(each.lines)
    ]
    if prose:
        first = prose[0].lines[0][:20]
        doubts.add(
            "loose_text",
            f"どの条にも属さない文章が {len(prose)} か所あります（「{first}」など）。",
            f'Text that belongs to no article stands in {len(prose)} places, such as "{first}".',
            Line(number=prose[0].place.line, page=prose[0].page),
        )
