"""Compares wording alone, where a side is a document and so has no rules."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from ..documents.drafts.articles import article_of
from ..documents.model import SourceDocument, SourceProvision
from ..documents.reading import SUFFIXES, read_source
from ..documents.wordings import changed_references, is_repealed, wording_of
from ..language.checking.edition import check_edition
from ..language.clause_sources import DISK
from ..language.findings import Findings
from ..language.loading import find_module
from ..language.model import Terms
from ..language.syntax.statements import Article, Document, Header, Reference, Wording
from ..values.problems import Place, refusal
from ..values.text import NO_TEXT, Text
from .cautions import Caution, stale_reference
from .changes import ClauseChange, StatementChange, new_ids, pair_clauses
from .value_changes import ValueChange
from .versions import Version, load_version

REFERENCES_ONLY = Text("参照する番号のみ", "References only")
_FRONT_KINDS, _OTHER_KINDS = ("front",), ("division", "commentary", "note", "other")
"""The kinds of loose text that are compared. Contents, page margins and Word's comments are not."""


class ComparedWordings(NamedTuple):
    """The two sides of a comparison of wording, what changed, and the references that were left behind."""

    old: Version
    new: Version
    changes: tuple[ClauseChange, ...]
    cautions: tuple[Caution, ...]


def is_document(spec: str | Path) -> bool:
    """Whether a side of a comparison names a Word file, a PDF or text, and not clauses."""
    return Path(spec).suffix.lower() in (*SUFFIXES, ".markdown", ".doc") and not DISK.is_folder(Path(spec))


def refuse_facts(document: str | Path, facts: str | Path | None) -> None:
    """Refuses any contracts, inputs or usage that were given, since a document cannot be run."""
    if facts:
        raise refusal(
            Place(str(document)),
            Text(
                f"文書には規則がないので、{facts} を計算に使えません。",
                f"A document has no rules, so {facts} cannot be run on it.",
            ),
            Text(
                "yakkan import --onto で版にしてから、比べてください。",
                "Make it an edition with `yakkan import --onto`, and compare that.",
            ),
        )


def compare_wordings(old: str, new: str) -> ComparedWordings:
    """Compares the Japanese headings and wording of two sides, of which one or both are documents."""
    both_are_documents = is_document(old) and is_document(new)
    before = _wording_only(old, with_outside=both_are_documents)
    after = _wording_only(new, with_outside=both_are_documents)
    *pairs, _ = pair_clauses(before, after)
    ids = [(pair.old.id if pair.old else None, pair.new.id if pair.new else None) for pair in pairs]
    old_to_fold = _with_sole_paragraph(before, after, ids)
    new_to_fold = _with_sole_paragraph(after, before, [(new_id, old_id) for old_id, new_id in ids])
    if old_to_fold or new_to_fold:
        before, after = (
            _fold_first_paragraphs(before, old_to_fold),
            _fold_first_paragraphs(after, new_to_fold),
        )
        *pairs, _ = pair_clauses(before, after)
    moves = new_ids(pairs)
    earlier, later = before.provisions, after.provisions
    pairs = [_with_references(pair, earlier, later) for pair in pairs]
    cautions = tuple(each for pair in pairs for each in _stale_references(pair, earlier, later, moves))
    changes = tuple(pair for pair in pairs if pair.kinds and not _only_follows_its_parent(pair, moves))
    return ComparedWordings(before, after, changes, cautions)


def _wording_only(spec: str, with_outside: bool) -> Version:
    """A document or an edition, as an edition that has Japanese headings and wording and no rules."""
    if is_document(spec):
        return _document_as_version(spec, with_outside)
    version = load_version(spec)
    header = version.edition.documents[0].header
    assert header
    articles = [
        evolve(
            article,
            label=version.edition.clauses[id].label,
            heading=Text(article.heading.ja, ""),
            statements=tuple(Wording(article.place, False, line) for line in wording_of(article)),
        )
        for id, article in version.articles.items()
    ]
    return evolve(version, terms=_terms(header, articles))


def _document_as_version(file: str, with_outside: bool) -> Version:
    source, name = read_source(file), Path(file).stem
    header = Header(Place(file), "terms", name, Text(source.title or name, ""))
    articles = [evolve(article_of(provision), label=provision.citation) for provision in source.provisions]
    if with_outside:
        front = _loose_text(source, "前文", _FRONT_KINDS, title=source.title)
        articles = [*front, *articles, *_loose_text(source, "条の外", _OTHER_KINDS)]
    return Version(file, _terms(header, articles), Path(file), source=source)


def _loose_text(source: SourceDocument, id: str, kinds: Sequence[str], title: str = "") -> list[Article]:
    """The document's loose text of these kinds, as one article. The list is empty if there is none."""
    place = Place(source.file)
    lines = [line for loose in source.loose if loose.kind in kinds for line in loose.lines]
    wording = tuple(Wording(place, False, line) for line in [title, *lines] if line)
    return [Article(place, id, "", NO_TEXT, False, wording)] if wording else []


def _with_sole_paragraph(
    side: Version, other_side: Version, ids: Sequence[tuple[str | None, str | None]]
) -> set[str]:
    """The articles of `side` whose first paragraph stands for the whole wording of the other side's article.

    That happens when a second paragraph is added: the words of 第5条 become those of 第5条第1項.
    `ids` pairs each id of `side` with its id on the other side.
    """
    unmatched = {id for id, other_id in ids if not other_id}
    found = set()
    for id, other_id in ids:
        if not (id and other_id and f"{id}.1" in unmatched):
            continue
        other_wording = wording_of(other_side.articles[other_id])
        stands_apart = wording_of(side.articles[id]) or side.articles[f"{id}.1"].heading.ja
        if other_wording and not is_repealed(other_wording) and not stands_apart:
            found.add(id)
    return found


def _fold_first_paragraphs(side: Version, ids: set[str]) -> Version:
    """The side with the first paragraph of each of these articles made the article's own wording."""
    header = side.edition.documents[0].header
    assert header
    first_paragraphs = {f"{id}.1" for id in ids}
    articles = [
        evolve(article, statements=side.articles[f"{id}.1"].statements) if id in ids else article
        for id, article in side.articles.items()
        if id not in first_paragraphs
    ]
    return evolve(side, terms=_terms(header, articles))


def _terms(header: Header, articles: Sequence[Article]) -> Terms:
    document = Document(header.place.file, (header, *articles), (), ())
    edition = check_edition(document, partial(find_module, Path(), DISK), Findings())
    return Terms(edition.name, (edition,), edition.vocabulary, pinned=True)


def _with_references(
    pair: ClauseChange, earlier: Mapping[str, SourceProvision], later: Mapping[str, SourceProvision]
) -> ClauseChange:
    """The pair with each changed reference as a changed value, if nothing else in its wording changed."""
    old, new = pair.old, pair.new
    if not (old and new and "wording" in pair.kinds):
        return pair
    provision = later.get(new.id) or earlier.get(old.id)
    if not provision or (provision.heading and old.heading("ja") != new.heading("ja")):
        return pair
    # The references are those of a side that is a document, and are set against the other side's wording.
    other_side = old if later else new
    changed = changed_references([other_side.wording.ja], [provision])
    if not changed:
        return pair
    values = tuple(
        ValueChange("", there, here) if later else ValueChange("", here, there)
        for there, here in dict.fromkeys(changed)
    )
    change = StatementChange(
        _references_of(earlier.get(old.id)),
        _references_of(later.get(new.id)),
        REFERENCES_ONLY,
        of_rule=False,
        of_wording=True,
        computes=False,
        values=values,
    )
    return evolve(pair, statements=(change,))


def _references_of(provision: SourceProvision | None) -> Reference | None:
    return Reference(provision.place, provision.refers_to or (provision.id,)) if provision else None


def _only_follows_its_parent(pair: ClauseChange, moves: Mapping[str, str]) -> bool:
    """Whether a paragraph's number changed only with its article's, as 5.2 to 6.2. It then needs no row."""
    if not (pair.old and pair.new and pair.kinds == ("renumbered",)):
        return False
    parent, _, number = pair.old.id.rpartition(".")
    return parent in moves and pair.new.id == f"{moves[parent]}.{number}"


def _stale_references(
    pair: ClauseChange,
    earlier: Mapping[str, SourceProvision],
    later: Mapping[str, SourceProvision],
    moves: Mapping[str, str],
) -> Iterator[Caution]:
    """A warning for each reference in a document's wording that keeps the old number of a moved article."""
    if not (pair.old and pair.new and pair.old.id in earlier and pair.new.id in later):
        return
    referred_to = later[pair.new.id].refers_to
    for id in earlier[pair.old.id].refers_to:
        if id in referred_to and id in moves:
            new_id = moves[id]
            if new_id in later and new_id not in (*referred_to, pair.new.id):
                yield stale_reference(pair, earlier[id].citation, later[new_id].citation)
