"""Compares wording alone, where a side is a document and so has no rules."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

from attrs import evolve

from ..documents.drafts.articles import article_of
from ..documents.model import Provision, SourceDocument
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
from .cautions import Caution
from .changes import ClauseChange, StatementChange, pair_clauses
from .rates import ValueChange
from .versions import Version, load_version

REFERENCES_ONLY = Text("参照する番号のみ", "References only")
_OUTSIDE = {"前文": ("front",), "条の外": ("division", "commentary", "note", "other")}
"""The text of no article that is compared. Contents, page margins and Word's comments are not."""


def is_document(spec: str | Path) -> bool:
    return Path(spec).suffix.lower() in (*SUFFIXES, ".markdown", ".doc") and not DISK.is_folder(Path(spec))


def refuse_facts(document: str | Path, facts: str | Path | None) -> None:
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


def compare_wordings(
    old: str, new: str
) -> tuple[Version, Version, tuple[ClauseChange, ...], tuple[Caution, ...]]:
    """The two sides, what changed, and the references that were left behind."""
    are_both = is_document(old) and is_document(new)
    before, after = (_side(spec, are_both) for spec in (old, new))
    *pairs, _ = pair_clauses(before, after)
    lost, gained = _sole_paragraphs(pairs, before, after)
    if lost or gained:
        before, after = _with_folded(before, lost), _with_folded(after, gained)
        *pairs, _ = pair_clauses(before, after)
    moves = {each.old.id: each.new.id for each in pairs if each.old and each.new}
    earlier, later = (
        {each.id: each for each in side.source.provisions} if side.source else {} for side in (before, after)
    )
    pairs = [_with_references(pair, earlier, later) for pair in pairs]
    cautions = tuple(each for pair in pairs for each in _stale(pair, earlier, later, moves))
    changes = tuple(pair for pair in pairs if pair.kinds and not _only_follows_its_parent(pair, moves))
    return before, after, changes, cautions


def _side(spec: str, with_outside: bool) -> Version:
    if is_document(spec):
        source, place = read_source(spec), Place(spec)
        header = Header(place, "terms", Path(spec).stem, Text(source.title or Path(spec).stem, ""))
        articles = [evolve(article_of(each), label=each.citation) for each in source.provisions]
        front, rest = ([each] if each.statements and with_outside else [] for each in _outside(source))
        return Version(spec, _terms(header, [*front, *articles, *rest]), Path(spec), source=source)
    version = load_version(spec)
    own = version.edition.documents[0].header
    assert own
    articles = [
        evolve(
            each,
            label=version.edition.clauses[id].label,
            heading=Text(each.heading.ja, ""),
            statements=tuple(Wording(each.place, False, line) for line in wording_of(each)),
        )
        for id, each in version.articles.items()
    ]
    return evolve(version, terms=_terms(own, articles))


def _sole_paragraphs(pairs: Sequence[ClauseChange], before: Version, after: Version) -> list[set[str]]:
    """On each side, the articles whose first paragraph is the whole wording of the other side's."""
    sides = [(pair.old and pair.old.id, pair.new and pair.new.id) for pair in pairs]
    found = []
    for own, other, ids in ((before, after, sides), (after, before, [each[::-1] for each in sides])):
        alone = {id for id, there in ids if not there}
        found.append(
            {
                id
                for id, there in ids
                if id and there and f"{id}.1" in alone
                if wording_of(other.articles[there]) and not is_repealed(wording_of(other.articles[there]))
                if not (wording_of(own.articles[id]) or own.articles[f"{id}.1"].heading.ja)
            }
        )
    return found


def _with_folded(side: Version, ids: set[str]) -> Version:
    """Words are unchanged when a second paragraph makes them the first."""
    header, firsts = side.edition.documents[0].header, {f"{id}.1" for id in ids}
    assert header
    articles = [
        evolve(each, statements=side.articles[f"{id}.1"].statements) if id in ids else each
        for id, each in side.articles.items()
        if id not in firsts
    ]
    return evolve(side, terms=_terms(header, articles))


def _outside(source: SourceDocument) -> Iterator[Article]:
    place = Place(source.file)
    for at, (name, kinds) in enumerate(_OUTSIDE.items()):
        lines = [line for each in source.loose if each.kind in kinds for line in each.lines]
        wording = tuple(Wording(place, False, line) for line in [source.title * (at == 0), *lines] if line)
        yield Article(place, name, "", NO_TEXT, False, wording)


def _terms(header: Header, articles: Sequence[Article]) -> Terms:
    document = Document(header.place.file, (header, *articles), (), ())
    edition = check_edition(document, partial(find_module, Path(), DISK), Findings())
    return Terms(edition.name, (edition,), edition.vocabulary, pinned=True)


def _with_references(
    pair: ClauseChange, earlier: Mapping[str, Provision], later: Mapping[str, Provision]
) -> ClauseChange:
    """Where references are all that changed in a wording, each is given as a changed value."""
    old, new = pair.old, pair.new
    if not (old and new and "wording" in pair.kinds):
        return pair
    own = later.get(new.id) or earlier.get(old.id)
    if not own or (own.heading and old.heading("ja") != new.heading("ja")):
        return pair
    changed = changed_references([(old if later else new).wording.ja], [own])
    if not changed:
        return pair
    values = tuple(ValueChange("", *(each if later else each[::-1])) for each in dict.fromkeys(changed))
    sides = (side.get(clause.id) for side, clause in ((earlier, old), (later, new)))
    was, now = (Reference(each.place, each.refers_to or (each.id,)) if each else None for each in sides)
    return evolve(pair, statements=(StatementChange(was, now, REFERENCES_ONLY, False, True, False, values),))


def _only_follows_its_parent(pair: ClauseChange, moves: Mapping[str, str]) -> bool:
    """The row of a renumbered article speaks for its unchanged paragraphs."""
    if not (pair.old and pair.new and pair.kinds == ("renumbered",)):
        return False
    parent, _, own = pair.old.id.rpartition(".")
    return parent in moves and pair.new.id == f"{moves[parent]}.{own}"


def _stale(
    pair: ClauseChange,
    earlier: Mapping[str, Provision],
    later: Mapping[str, Provision],
    moves: Mapping[str, str],
) -> Iterator[Caution]:
    if pair.old and pair.new and pair.old.id in earlier and pair.new.id in later:
        before, after = earlier[pair.old.id].refers_to, later[pair.new.id].refers_to
        for id in before:
            if id in after and id in moves and moves[id] not in (*after, pair.new.id) and moves[id] in later:
                was, now = earlier[id].citation, later[moves[id]].citation
                message = Text(
                    f"{was} を参照したままですが、その条項は {now} になりました。",
                    f"It still refers to {was}, but that article is now {now}.",
                )
                yield Caution(pair, "stale_reference", message)
