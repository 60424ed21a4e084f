"""The next edition: a document's articles and wording, with the rules of the edition before."""

import re
from collections.abc import Iterator
from typing import TypeGuard

from attrs import evolve

from ...language.checking.articles import spelled_number
from ...language.model import Clause, Edition
from ...language.printer.files import format_text
from ...language.syntax.statements import Article, Header, Numbering, Reference, Wording
from ...values.dates import day_text
from ...values.problems import Problem, warning
from ...values.text import Text
from ..lines import squeezed_text
from ..model import SourceDocument, SourceProvision
from ..outline.mentions import mentions_in
from ..wordings import changed_references, lineage, wording_of
from .articles import INDENT, article_lines, article_of, loose_lines, numbering_lines, statement_lines
from .model import Draft, DraftArticle, Outcome
from .modules import carried_modules, with_new_modules
from .offers import offered_lines
from .old_edition import WrittenStatement, with_new_ids, written_statements
from .placing import GONE, Placing

_WRITTEN_ANEW = Article | Wording | Header | Numbering
_SAME_MEANING = ("unchanged", "references")
"""The outcomes after which an article's rules need no new check."""


class EditionCarrier:
    """The maker of one new edition, which carries the old edition's rules to the articles of a document."""

    def __init__(self, source: SourceDocument, edition: Edition, effective: int) -> None:
        self._source = source
        self._edition = edition
        self._effective = effective
        old_file = edition.documents[0]
        self._written: dict[str, list[WrittenStatement]] = {}
        """The old file's statements by the id of their article. Those outside any are under ""."""
        for written in written_statements(old_file.file):
            self._written.setdefault(written.article, []).append(written)
        self._old = {each.id: each for each in old_file.statements if isinstance(each, Article)}
        self._rule_counts = {id: _count_rules(article) for id, article in self._old.items()}
        self._placing = Placing(self._old, {id for id, count in self._rule_counts.items() if count}, source)
        old_numbering = {
            each.prefix: each.patterns for each in old_file.statements if isinstance(each, Numbering)
        }
        self._numbering = {**old_numbering, **source.numbering}
        self._articles: list[DraftArticle] = []
        self._warnings: list[Problem] = []

    def draft(self) -> Draft:
        """The new edition: the document's provisions in order, and then the old articles that it lacks."""
        lines = [*self._opening_lines(), *self._document_lines(), *self._leftover_lines()]
        suffix = "_" + day_text(self._effective).replace("-", "")
        modules, new_names = carried_modules(self._edition, self._new_id, suffix)
        return Draft(
            format_text(with_new_modules("\n".join(lines), new_names), self._source.file),
            self._source,
            tuple(self._articles),
            warnings=(*self._source.warnings, *self._warnings),
            onto=self._edition.documents[0].file,
            modules=modules,
        )

    def _new_id(self, id: str) -> str:
        return self._placing.new_id(id) or id

    def _opening_lines(self) -> Iterator[str]:
        """The statements that are in no article, with the new day and the new numbering."""
        for written in self._written[""]:
            if isinstance(written.statement, Header):
                header = evolve(written.statement, effective=self._effective)
                yield from (*written.comments, *statement_lines(header), *numbering_lines(self._numbering))
            elif isinstance(written.statement, Numbering):
                yield from written.comments
            else:
                yield from (*written.above, *written.lines)

    def _document_lines(self) -> Iterator[str]:
        loose = loose_lines(self._source)
        yield from loose.get("", ())
        for provision in self._source.provisions:
            if old := self._placing.old_article(provision.id):
                yield from self._matched_lines(provision, old)
            else:
                yield from self._unmatched_lines(provision)
            for id in self._placing.undivided.get(provision.id, ()):
                yield from self._undivided_lines(id, provision)
            yield from loose.get(provision.id, ())

    def _leftover_lines(self) -> Iterator[str]:
        for id in self._old:
            if id in self._placing.gone:
                yield from self._gone_lines(id)
            elif id not in self._placing.new_ids:
                yield from self._removed_lines(id)

    def _matched_lines(self, provision: SourceProvision, old: Article) -> list[str]:
        """A provision with its old article's rules. It is `to do` again if its wording has changed."""
        article = article_of(provision, self._numbering)
        outcome = self._placing.outcomes[provision.id]
        is_same = outcome in _SAME_MEANING
        if not provision.heading or squeezed_text(provision.heading) == squeezed_text(old.heading.ja):
            article = evolve(article, heading=Text(provision.heading or old.heading.ja, old.heading.en))
        if is_same:
            article = evolve(article, to_do=old.to_do, nothing_to_compute=old.nothing_to_compute)
        english_holds = is_same and not _english_cites_moved_article(old, provision)
        lines = self._carried_lines(article, old, outcome, english_holds=english_holds, provision=provision)
        if article.to_do and not self._rule_counts[old.id]:
            lines += offered_lines(provision)
        return lines

    def _unmatched_lines(self, provision: SourceProvision) -> list[str]:
        """A provision that is new, or that the old terms had only as part of an article."""
        article = article_of(provision, self._numbering)
        outcome = self._placing.outcomes[provision.id]
        if outcome in _SAME_MEANING:
            article = self._in_state_of_its_article(article)
        self._record(article, "", outcome)
        offers = [] if outcome in _SAME_MEANING else offered_lines(provision)
        return [*article_lines(article, provision.refers_to), *offers]

    def _in_state_of_its_article(self, paragraph: Article) -> Article:
        """A paragraph newly set apart, `to do` only if the old article above it was. Its rules stay there."""
        if not paragraph.statements:
            return evolve(paragraph, to_do=False, nothing_to_compute=False)
        above = map(self._placing.old_article, reversed(lineage(paragraph.id)))
        to_do = next((article.to_do for article in above if article), False)
        return evolve(paragraph, to_do=to_do, nothing_to_compute=not to_do)

    def _undivided_lines(self, id: str, holder: SourceProvision) -> list[str]:
        """An old article that the document does not set apart, kept under the provision that holds it."""
        old = self._old[id]
        new_id = self._new_id(id)
        article = evolve(old, id=new_id, label=old.label if new_id == id else "", statements=())
        is_quoted = self._placing.is_quoted(id, holder.id)
        if is_quoted:
            article = _with_wording(article, old)
        else:
            self._warnings.append(_undivided_warning(self._edition.clauses[id], new_id, holder.citation))
        if not is_quoted or self._placing.outcomes[holder.id] == "changed":
            article = evolve(article, to_do=True, nothing_to_compute=False)
        return self._carried_lines(article, old, "undivided", english_holds=is_quoted)

    def _gone_lines(self, id: str) -> list[str]:
        """An old article that the document lacks, kept for its rules under an id that starts with 旧."""
        old, clause = self._old[id], self._edition.clauses[id]
        new_id = self._new_id(id)
        label = GONE + clause.label.removeprefix(GONE)
        if label == spelled_number(new_id, self._numbering):
            label = ""
        article = Article(old.place, new_id, label, clause.heading, nothing_to_compute=False, to_do=True)
        self._warnings.append(_gone_warning(clause, new_id))
        return self._carried_lines(_with_wording(article, old), old, "gone", english_holds=True)

    def _removed_lines(self, id: str) -> list[str]:
        """What is kept of an old article that has no match and no rules: only its comments."""
        old, clause = self._old[id], self._edition.clauses[id]
        self._articles.append(DraftArticle("", id, old.heading.ja, "removed", to_do=False))
        if old.statements:
            self._warnings.append(_removed_warning(clause))
        comments = [line.strip() for written in self._written[id] for line in written.comments if line]
        return ["", f"# {GONE}{clause.title.ja}", *comments] if comments else []

    def _carried_lines(
        self,
        article: Article,
        old: Article,
        outcome: Outcome,
        *,
        english_holds: bool,
        provision: SourceProvision | None = None,
    ) -> list[str]:
        """An article with the old one's comments and rules. English that no longer holds is commented out."""
        self._record(article, old.id, outcome)
        head, *body = self._written[old.id]
        english = [line for each in old.statements if _is_english(each) for line in statement_lines(each)]
        english_prefix = INDENT if english_holds else f"{INDENT}# "
        lines = ["", *head.above, *article_lines(article)[1:]]
        lines += [english_prefix + line for line in english]
        lines += head.comments[len(head.above) :]
        if ids := self._references(old, provision, outcome):
            lines += statement_lines(Reference(old.place, ids), len(INDENT))
        lines.append("")
        for written in body:
            if _is_plain_reference(written.statement) or isinstance(written.statement, _WRITTEN_ANEW):
                lines += written.comments
            else:
                lines += [*written.above, *(with_new_ids(line, self._new_id) for line in written.lines)]
        return lines

    def _references(
        self, old: Article, provision: SourceProvision | None, outcome: Outcome
    ) -> tuple[str, ...]:
        """The ids for `refers to`: the document's, and the old ones that its wording has not outdated."""
        ids = list(provision.refers_to) if provision else []
        is_reworded = outcome == "changed" and any(any(mentions_in(line)) for line in wording_of(old))
        old_ids = [id for each in old.statements if _is_plain_reference(each) for id in each.articles]
        for id in old_ids:
            new_id = self._placing.new_id(id)
            is_itself = provision is not None and new_id == provision.id
            is_followed = is_itself or any(new_id in lineage(each) for each in ids)
            # The article went; or it moved, and the document has its old number or points elsewhere.
            is_left_behind = not new_id or (new_id != id and (id in ids or outcome == "references"))
            is_stale = is_left_behind and not is_followed and not new_id.startswith(GONE)
            if is_stale and (not is_reworded or id in ids):
                self._warnings.append(_stale_reference_warning(self._edition.clauses[old.id], id, new_id))
            elif new_id and not is_reworded and not is_itself:
                ids.append(new_id)
        return tuple(dict.fromkeys(ids))

    def _record(self, article: Article, old_id: str, outcome: Outcome) -> None:
        """Adds an article to the draft's account of itself."""
        carried = self._rule_counts.get(old_id, 0)
        self._articles.append(
            DraftArticle(article.id, old_id, article.heading.ja, outcome, article.to_do, carried)
        )


def _count_rules(article: Article) -> int:
    """The number of an article's statements that are neither wording nor references."""
    return sum(not isinstance(statement, Wording | Reference) for statement in article.statements)


def _english_cites_moved_article(old: Article, provision: SourceProvision) -> bool:
    """Whether the English wording has a number from a reference that the document has changed."""
    moved = changed_references(wording_of(old), [provision]) or ()
    old_numbers = {number for was, _ in moved for number in re.findall(r"\d+", was)}
    return not old_numbers.isdisjoint(re.findall(r"\d+", " ".join(wording_of(old, english=True))))


def _is_plain_reference(statement: object) -> TypeGuard[Reference]:
    """Whether the statement is a `refers to` that is not marked as a known fault."""
    return isinstance(statement, Reference) and not statement.known_fault


def _is_english(statement: object) -> bool:
    return isinstance(statement, Wording) and statement.english


def _with_wording(article: Article, old: Article) -> Article:
    return evolve(article, statements=tuple(Wording(old.place, False, line) for line in wording_of(old)))


def _gone_warning(clause: Clause, id: str) -> Problem:
    return warning(
        "article_gone",
        clause.place,
        Text(
            f"{clause.title.ja} に当たる条項が文書にありません。規則は {id} として残し、計算にも使います。",
            f"The document has nothing that matches {clause.title.en}. "
            f"Its rules are kept as {id}, and still run.",
        ),
        Text("ほかの条項に移すか、削ってください。", "Move them to another article, or remove them."),
    )


def _removed_warning(clause: Clause) -> Problem:
    return warning(
        "article_removed",
        clause.place,
        Text(
            f"{clause.title.ja} に当たる条項が文書にありません。規則がないので、新しい版には入れません。",
            f"The document has nothing that matches {clause.title.en}. It has no rules, so it is left out.",
        ),
    )


def _undivided_warning(clause: Clause, id: str, holder: str) -> Problem:
    return warning(
        "article_undivided",
        clause.place,
        Text(
            f"文書の {holder} には、{clause.title.ja} に当たる区分がありません。"
            f"{id} として、その下に残します。",
            f"{holder} in the document has no part that matches {clause.title.en}. "
            f"It is kept under it, as {id}.",
        ),
        Text("その文言がまだあるか、確かめてください。", "Check that its wording is still there."),
    )


def _stale_reference_warning(clause: Clause, old: str, new: str) -> Problem:
    now = Text(f"{new} になりました", f"is now {new}") if new else Text("なくなりました", "is gone")
    return warning(
        "stale_reference",
        clause.place,
        Text(
            f"{clause.title.ja} が参照していた {old} は {now.ja}が、文書はそれを指していません。",
            f"{clause.title.en} referred to {old}, which {now.en}, and the document does not point there.",
        ),
        Text("文書の参照を確かめてください。", "Check the reference in the document."),
    )
