"""The next edition: a document's articles and wording, with the rules of the edition before."""

import re
from collections.abc import Iterator

from attrs import evolve

from ...language.checking.articles import spelled_number
from ...language.model import Edition
from ...language.printer.files import format_text
from ...language.syntax.statements import Article, Header, Numbering, Reference, Wording
from ...values.dates import day_text
from ...values.problems import Problem
from ...values.text import Text
from ..lines import squeezed
from ..model import Provision, SourceDocument
from ..outline.mentions import mentions_in
from ..wordings import changed_references, lineage, wording_of
from . import doubts
from .articles import INDENT, article_lines, article_of, loose_lines, numbering_lines, printed
from .model import Draft, DraftArticle, Outcome
from .modules import carried_modules, with_new_modules
from .offers import offered_lines
from .old_edition import Piece, pieces_of, with_new_ids
from .placing import GONE, Placing

_WRITTEN_ANEW = Article | Wording | Header | Numbering


class NextEdition:
    """The maker of one carried edition."""

    def __init__(self, source: SourceDocument, edition: Edition, effective: int) -> None:
        self._source, self._edition, self._effective = source, edition, effective
        self._pieces: dict[str, list[Piece]] = {}
        for piece in pieces_of(edition.documents[0].file):
            self._pieces.setdefault(piece.article, []).append(piece)
        own = edition.documents[0].statements
        self._old = {each.id: each for each in own if isinstance(each, Article)}
        self._counts = {
            id: sum(not isinstance(each, Wording | Reference) for each in article.statements)
            for id, article in self._old.items()
        }
        self._placing = Placing(self._old, {id for id, count in self._counts.items() if count}, source)
        known = {each.prefix: each.patterns for each in own if isinstance(each, Numbering)}
        self._numbering = {**known, **source.numbering}
        self._articles: list[DraftArticle] = []
        self._warnings: list[Problem] = []

    def draft(self) -> Draft:
        placing, loose = self._placing, loose_lines(self._source)
        lines = [*self._top(), *loose.get("", ())]
        for provision in self._source.provisions:
            lines += self._provision(provision)
            for id in placing.undivided.get(provision.id, ()):
                lines += self._part(id, provision)
            lines += loose.get(provision.id, ())
        for id in self._old:
            lines += self._gone(id) if id in placing.gone else () if id in placing.ids else self._removed(id)
        suffix = "_" + day_text(self._effective).replace("-", "")
        modules, names = carried_modules(self._edition, self._new_id, suffix)
        text = format_text(with_new_modules("\n".join(lines), names), self._source.file)
        warnings = (*self._source.warnings, *self._warnings)
        return Draft(
            text, self._source, tuple(self._articles), warnings, self._edition.documents[0].file, modules
        )

    def _new_id(self, id: str) -> str:
        return self._placing.new_id(id) or id

    def _top(self) -> Iterator[str]:
        for piece in self._pieces[""]:
            if isinstance(piece.statement, Header):
                header = evolve(piece.statement, effective=self._effective)
                yield from (*piece.comments, *printed(header), *numbering_lines(self._numbering))
            else:
                yield from (
                    piece.comments if isinstance(piece.statement, Numbering) else piece.above + piece.lines
                )

    def _provision(self, provision: Provision) -> list[str]:
        placing, article = self._placing, article_of(provision, self._numbering)
        outcome, old = placing.outcomes[provision.id], self._old.get(placing.old_ids.get(provision.id, ""))
        is_same = outcome in ("unchanged", "references")
        if old is None:
            article = self._in_state_of_its_article(article) if is_same else article
            self._note(article, "", outcome)
            return [
                *article_lines(article, provision.refers_to),
                *(() if is_same else offered_lines(provision)),
            ]
        if not provision.heading or squeezed(provision.heading) == squeezed(old.heading.ja):
            article = evolve(article, heading=Text(provision.heading or old.heading.ja, old.heading.en))
        if is_same:
            article = evolve(article, to_do=old.to_do, nothing_to_compute=old.nothing_to_compute)
        moved = changed_references(wording_of(old), [provision]) or ()
        cited = {number for was, _ in moved for number in re.findall(r"\d+", was)}
        english_holds = is_same and cited.isdisjoint(re.findall(r"\d+", " ".join(wording_of(old, True))))
        offers = () if self._counts[old.id] or not article.to_do else offered_lines(provision)
        return [*self._carried(article, old, outcome, english_holds, provision), *offers]

    def _in_state_of_its_article(self, article: Article) -> Article:
        """For a paragraph that the old terms did not set apart. Any rules of it stay in the article above."""
        above = (self._old.get(self._placing.old_ids.get(id, "")) for id in reversed(lineage(article.id)))
        to_do = bool(article.statements) and next((each.to_do for each in above if each), False)
        return evolve(article, to_do=to_do, nothing_to_compute=bool(article.statements) and not to_do)

    def _part(self, id: str, holder: Provision) -> list[str]:
        old, new_id = self._old[id], self._new_id(id)
        label = old.label if new_id == id else ""
        article = evolve(old, id=new_id, label=label, statements=())
        if not (is_quoted := self._placing.is_quoted(id, holder.id)):
            self._warnings.append(
                doubts.article_undivided(self._edition.clauses[id], new_id, holder.citation)
            )
        if not is_quoted or self._placing.outcomes[holder.id] == "changed":
            article = evolve(article, to_do=True, nothing_to_compute=False)
        return self._carried(
            _with_wording(article, old) if is_quoted else article, old, "undivided", is_quoted
        )

    def _gone(self, id: str) -> list[str]:
        old, clause = self._old[id], self._edition.clauses[id]
        label = GONE + clause.label.removeprefix(GONE)
        own = "" if label == spelled_number(self._new_id(id), self._numbering) else label
        article = Article(old.place, self._new_id(id), own, clause.heading, False, to_do=True)
        self._warnings.append(doubts.article_gone(clause, article.id))
        return self._carried(_with_wording(article, old), old, "gone", True)

    def _removed(self, id: str) -> list[str]:
        self._articles.append(DraftArticle("", id, self._old[id].heading.ja, "removed", False))
        if self._old[id].statements:
            self._warnings.append(doubts.article_removed(self._edition.clauses[id]))
        comments = [line.strip() for piece in self._pieces[id] for line in piece.comments if line]
        return ["", f"# {GONE}{self._edition.clauses[id].title.ja}", *comments] if comments else []

    def _carried(
        self,
        article: Article,
        old: Article,
        outcome: Outcome,
        english_holds: bool,
        own: Provision | None = None,
    ) -> list[str]:
        self._note(article, old.id, outcome)
        first, *rest = self._pieces[old.id]
        english = [line for each in old.statements if _is_english(each) for line in printed(each)]
        lines = ["", *first.above, *article_lines(article)[1:]]
        lines += [INDENT + "# " * (not english_holds) + line for line in english]
        lines += first.comments[len(first.above) :]
        if ids := self._references(old, own, outcome):
            lines += printed(Reference(old.place, ids), len(INDENT))
        lines.append("")
        for piece in rest:
            is_plain_reference = isinstance(piece.statement, Reference) and not piece.statement.known_fault
            if is_plain_reference or isinstance(piece.statement, _WRITTEN_ANEW):
                lines += piece.comments
            else:
                lines += [*piece.above, *(with_new_ids(line, self._new_id) for line in piece.lines)]
        return lines

    def _references(self, old: Article, own: Provision | None, outcome: Outcome) -> tuple[str, ...]:
        """The document's, and the old ones that its wording has not outdated."""
        stated = list(own.refers_to if own else ())
        references = [each for each in old.statements if isinstance(each, Reference)]
        is_reworded = outcome == "changed" and any(any(mentions_in(line)) for line in wording_of(old))
        for id in (id for each in references if not each.known_fault for id in each.articles):
            now = self._placing.new_id(id)
            is_named = any(now in lineage(each) for each in stated) or (own and now == own.id)
            is_left_behind = not is_named and (
                not now or (now != id and (id in stated or outcome == "references"))
            )
            if is_left_behind and not now.startswith(GONE) and (not is_reworded or id in stated):
                self._warnings.append(doubts.stale_reference(self._edition.clauses[old.id], id, now))
            elif now and not is_reworded and not (own and now == own.id):
                stated.append(now)
        return tuple(dict.fromkeys(stated))

    def _note(self, article: Article, old_id: str, outcome: Outcome) -> None:
        count = self._counts.get(old_id, 0)
        self._articles.append(
            DraftArticle(article.id, old_id, article.heading.ja, outcome, article.to_do, count)
        )


def _is_english(statement: object) -> bool:
    return isinstance(statement, Wording) and statement.english


def _with_wording(article: Article, old: Article) -> Article:
    return evolve(article, statements=tuple(Wording(old.place, False, line) for line in wording_of(old)))
