"""The steps that turn the lines of a file into its `SourceDocument`."""

import re

from ...values.problems import Place
from ..lines import DocumentDoubts, DocumentLine
from ..model import LooseText, SourceDocument, SourceProvision
from .building import OutlineBuilder
from .contents import mark_contents
from .frames import with_frames_unfolded, with_topics
from .headings import lift_heading, without_letter_spacing
from .layout import with_breaks, with_full_headings
from .naming import citation, give_ids, numbering_of, report_gaps
from .notes import lift_notes
from .references import ReferenceResolver
from .tree import OutlineNode, Stray

_NAMES_A_DOCUMENT = re.compile(
    r"約\s*款|規\s*[約則程定]|契\s*約|条\s*[件例]|事\s*項|要\s*[綱領]|定\s*款|ポリシー|方針"
)
_LINES_FOR_A_TITLE = 12
_LONGEST_TITLE = 100
_MAY_BE_PROSE = ("front", "commentary", "comment", "other", "note")
"""The kinds of loose text that may hold sentences which an article has lost."""


def assemble(lines: list[DocumentLine], doubts: DocumentDoubts) -> SourceDocument:
    """The document that these lines make. All their text ends up in its title, provisions or loose text."""
    lines = _prepare(lines, doubts)
    roots, strays = OutlineBuilder(lines, doubts).build()
    title = _take_title(strays, lines)
    for root in roots:
        for node in root.walk():
            lift_heading(node)
            lift_notes(node)
    give_ids(roots, doubts)
    report_gaps(roots, doubts)
    strays += [_annex_title(root) for root in roots if root.label.written and not root.is_provision]
    nodes = _in_reading_order(roots)
    resolver = ReferenceResolver(roots, title, doubts)
    provisions = tuple(_provision(node, resolver, doubts.file) for node in nodes if node.is_provision)
    loose = _loose_texts(strays, nodes, doubts.file)
    _report_loose(loose, provisions, doubts)
    return SourceDocument(doubts.file, title, provisions, numbering_of(roots), loose, tuple(doubts.found))


def _prepare(lines: list[DocumentLine], doubts: DocumentDoubts) -> list[DocumentLine]:
    """The lines out of their frames, with the contents set aside and each broken sentence marked."""
    lines = with_frames_unfolded(lines, doubts)
    lines = with_topics(lines)
    lines = mark_contents(lines)
    lines = with_breaks(lines)
    return with_full_headings(lines)


def _annex_title(annex: OutlineNode) -> Stray:
    return Stray("division", annex.line, [f"{annex.label.written} {annex.heading}".strip()], after=annex)


def _in_reading_order(roots: list[OutlineNode]) -> list[OutlineNode]:
    """All the nodes as the document has them. The main text may go on after an annex."""
    nodes = (node for root in roots for node in root.walk())
    return sorted(nodes, key=lambda node: max(each.position for each in node.lineage()))


def _provision(node: OutlineNode, resolver: ReferenceResolver, file: str) -> SourceProvision:
    return SourceProvision(
        id=node.id,
        parent=node.parent.id if node.parent and node.parent.label.part else "",
        label=node.label.written,
        citation=citation(node),
        heading=without_letter_spacing(node.heading),
        wording=tuple(node.wording),
        tables=tuple(node.tables),
        references=resolver.references(node),
        chapter=node.top.chapter,
        place=Place(file, node.line.number),
        page=node.line.page,
    )


def _take_title(strays: list[Stray], lines: list[DocumentLine]) -> str:
    """Removes the likeliest title from the text before the first article, and gives it."""
    front = [stray for stray in strays if stray.kind == "front"]
    texts = [text for stray in front for text in stray.texts][:_LINES_FOR_A_TITLE]
    phrases = [
        text for text in texts if "。" not in text and " | " not in text and len(text) <= _LONGEST_TITLE
    ]
    if not phrases:
        return ""
    styled = {line.text for line in lines if line.is_title or (line.level == 1 and line.number)}
    large = {line.text for line in lines if line.level and line.page}
    naming = [text for text in phrases if _NAMES_A_DOCUMENT.search(text)]
    title, *_ = (
        *(text for text in phrases if text in styled),
        *(text for text in naming if text in large),
        *naming,
        *phrases,
    )
    next(stray for stray in front if title in stray.texts).texts.remove(title)
    return without_letter_spacing(title)


def _loose_texts(strays: list[Stray], nodes: list[OutlineNode], file: str) -> tuple[LooseText, ...]:
    """The strays in reading order, each with the id of the last provision before it."""
    positions: dict[OutlineNode | None, int] = {None: -1}
    last_ids: dict[OutlineNode | None, str] = {None: ""}
    last_id = ""
    for position, node in enumerate(nodes):
        if node.is_provision:
            last_id = node.id
        positions[node] = position
        last_ids[node] = last_id
    return tuple(
        LooseText(
            stray.kind,
            tuple(stray.texts),
            last_ids[stray.after],
            Place(file, stray.line.number),
            stray.line.page,
        )
        for stray in sorted(strays, key=lambda stray: positions[stray.after])
        if stray.texts
    )


def _report_loose(
    loose: tuple[LooseText, ...], provisions: tuple[SourceProvision, ...], doubts: DocumentDoubts
) -> None:
    """Warns of sentences that are in no article. Titles, contents and page numbers raise no doubt."""
    if not provisions:
        doubts.add("no_articles", "条が見つかりません。", "No article was found.")
        return
    prose = [each for each in loose if each.kind in _MAY_BE_PROSE and "。" in "".join(each.lines)]
    if prose:
        first = prose[0].lines[0][:20]
        doubts.add(
            "loose_text",
            f"どの条にも属さない文章が {len(prose)} か所あります（「{first}」など）。",
            f'Text that belongs to no article stands in {len(prose)} places, such as "{first}".',
            DocumentLine(number=prose[0].place.line, page=prose[0].page),
        )
