"""Sets the articles of two editions side by side, and says how each pair differs."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from functools import partial
from typing import Literal, TypeAlias

from attrs import evolve, frozen

from ..documents.matching import ArticleContent, letter_pairs, match_contents, renumbered_id
from ..documents.wordings import match_by_wording
from ..language.model import Clause, Edition
from ..language.printer.one_line import text_without_labels
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node
from ..values.text import Text
from .meanings import MeaningKeys, labels_of, statements_of, subject_of
from .value_changes import ValueChange, value_changes
from .versions import Version

Kind: TypeAlias = Literal["added", "removed", "renumbered", "wording", "rule"]
_PROSE = s.Reference | s.Numbering | s.LawMark
"""The statements that only people read."""


@frozen(eq=False)
class StatementChange:
    """An old statement and the new one that it became. Either may be lacking."""

    old: Node | None
    new: Node | None
    label: Text
    of_rule: bool
    """Whether the statement's meaning changed."""
    of_wording: bool
    """Whether only words for people changed: a label, a message or a cross-reference."""
    computes: bool
    """Whether the change could alter a figure or a refusal, rather than only what is reported or cited."""
    values: tuple[ValueChange, ...] = ()

    @property
    def sides(self) -> tuple[Node, ...]:
        """The old statement and the new, or the only one."""
        return tuple(each for each in (self.old, self.new) if each)

    @property
    def name(self) -> str:
        """The name that the statement defines, or "" if it defines none."""
        return subject_of(self.sides[-1]).name

    @property
    def texts(self) -> tuple[str, str]:
        """The old and the new statement as they are written, with their labels if those changed."""

        def text(statement: Node | None) -> str:
            if statement is None:
                return ""
            labels = labels_of(statement) if self.of_wording else ()
            words = dict.fromkeys(word for label in labels for word in (label.ja, label.en) if word)
            return " ".join(
                [text_without_labels(statement, before_row="\n  "), *(f'"{word}"' for word in words)]
            )

        return text(self.old), text(self.new)


@frozen(eq=False)
class ClauseChange:
    """An old article and the new one that it became. `kinds` is empty if nothing changed."""

    old: Clause | None
    new: Clause | None
    kinds: tuple[Kind, ...]
    statements: tuple[StatementChange, ...]

    @property
    def clause(self) -> Clause:
        """The new article, or the old one if it was removed."""
        clause = self.new or self.old
        assert clause
        return clause


def pair_clauses(old: Version, new: Version) -> list[ClauseChange]:
    """A pair for every article, changed or not, and a last one for what stands outside any article.

    They are in the new edition's order. A removed article follows the one that it used to follow.
    """
    matched = _match_articles(old, new)
    compare = _ClauseComparer(old, new, matched).compare
    old_by_new_id = {matched[id]: clause for id, clause in old.edition.clauses.items() if id in matched}
    removed_after: dict[str, list[ClauseChange]] = {}
    neighbour = ""
    for id, clause in old.edition.clauses.items():
        neighbour = matched.get(id, neighbour)
        if id not in matched:
            removed_after.setdefault(neighbour, []).append(compare(clause, None))
    pairs = removed_after.get("", [])
    for id, clause in new.edition.clauses.items():
        pairs += [compare(old_by_new_id.get(id), clause), *removed_after.get(id, ())]
    return [*pairs, compare(old.outside, new.outside)]


def new_ids(pairs: Iterable[ClauseChange]) -> dict[str, str]:
    """The new id of each article that both editions have, by its old id."""
    return {pair.old.id: pair.new.id for pair in pairs if pair.old and pair.new}


def same_words(old: Text, new: Text) -> bool:
    """Whether two texts are the same in both languages, but for spaces and line breaks."""
    return all("".join(a.split()) == "".join(b.split()) for a, b in ((old.ja, new.ja), (old.en, new.en)))


def _match_articles(old: Version, new: Version) -> dict[str, str]:
    """The new id of each old article that lives on. A document has no rules, so its wording decides."""
    if old.source or new.source:
        matched = match_by_wording(old.articles, new.articles)
        return {was: now for was, now in matched.items() if was in old.articles and now in new.articles}
    return match_contents(_contents(old), _contents(new))


def _contents(version: Version) -> dict[str, ArticleContent]:
    """What each article is recognised by: its heading, its wording and its rules."""
    meanings = MeaningKeys(version.edition, shared_id=lambda _: "")
    clauses = version.edition.clauses

    def content(clause: Clause) -> ArticleContent:
        is_bare = not (clause.wording or clause.statements)  # Then it is known by its paragraphs.
        family = [each for each in clauses.values() if each.is_within(clause.id)] if is_bare else [clause]
        statements = [statement for member in family for statement in statements_of(member)]
        return ArticleContent(
            letter_pairs([version.own_heading(clause)("ja")]),
            letter_pairs(member.wording("ja") for member in family),
            frozenset([*map(subject_of, statements), *map(meanings.key, statements)]),
        )

    return {id: content(clause) for id, clause in clauses.items()}


class _ClauseComparer:
    """The comparer of an old article with a new one, statement by statement."""

    def __init__(self, old: Version, new: Version, matched: Mapping[str, str]) -> None:
        self._old, self._new = old, new
        self._old_meanings = MeaningKeys(old.edition, shared_id=partial(renumbered_id, matched=matched))
        self._new_meanings = MeaningKeys(new.edition, shared_id=lambda id: id)

    def compare(self, old: Clause | None, new: Clause | None) -> ClauseChange:
        """How an article changed. `old` is None if it was added, and `new` if it was removed."""
        changes = (self._change(before, after) for before, after in self._statement_pairs(old, new))
        statements = tuple(change for change in changes if change.of_rule or change.of_wording)
        if old is None or new is None:
            return ClauseChange(old, new, ("added",) if new else ("removed",), statements)
        found: dict[Kind, bool] = {
            "renumbered": old.id != new.id,
            "wording": self._is_reworded(old, new) or any(each.of_wording for each in statements),
            "rule": any(each.of_rule for each in statements),
        }
        return ClauseChange(old, new, tuple(kind for kind in found if found[kind]), statements)

    def _is_reworded(self, old: Clause, new: Clause) -> bool:
        """Whether the article's wording, its heading or the spelling of its number changed."""
        if not old.id:
            return False
        before, after = self._old.articles[old.id], self._new.articles[new.id]
        respelled = old.id == new.id and (before.label or after.label) and old.label != new.label
        return bool(respelled) or not (
            same_words(old.wording, new.wording) and same_words(before.heading, after.heading)
        )

    def _statement_pairs(
        self, old: Clause | None, new: Clause | None
    ) -> Iterator[tuple[Node | None, Node | None]]:
        """Each new statement with the old one that it came from, and then the old ones that are left.

        They are paired by meaning first and by what they define last, so a new order is no change.
        """
        unpaired, new_statements = list(statements_of(old)), list(statements_of(new))
        partners: dict[Node, Node] = {}
        keys: list[tuple[Callable[[Node], Hashable], Callable[[Node], Hashable]]] = [
            (self._old_meanings.key, self._new_meanings.key),
            (
                partial(_subject_and_condition, self._old_meanings),
                partial(_subject_and_condition, self._new_meanings),
            ),
            (subject_of, subject_of),
        ]
        for old_key, new_key in keys:
            by_key: dict[Hashable, list[Node]] = {}
            for statement in unpaired:
                by_key.setdefault(old_key(statement), []).append(statement)
            for statement in new_statements:
                if statement not in partners and (alike := by_key.get(new_key(statement))):
                    partners[statement] = alike.pop(0)
                    unpaired.remove(partners[statement])
        yield from ((partners.get(statement), statement) for statement in new_statements)
        yield from ((statement, None) for statement in unpaired)

    def _change(self, old: Node | None, new: Node | None) -> StatementChange:
        statement = new or old
        assert statement
        label = _label_of(statement, (self._new if new else self._old).edition)
        change = partial(StatementChange, old, new, label)
        is_prose = isinstance(statement, _PROSE)
        if old is None or new is None:
            return change(of_rule=not is_prose, of_wording=is_prose, computes=_computes(statement))
        differs = self._meanings_differ(old, new)
        relabelled = labels_of(old) != labels_of(new)
        if is_prose:  # One that still names the old number has not changed, though it may be stale.
            reworded = relabelled or (differs and text_without_labels(old) != text_without_labels(new))
            return change(of_rule=False, of_wording=reworded, computes=False)
        return change(
            of_rule=differs,
            of_wording=relabelled and not differs,
            computes=(_computes(new) or _computes(old))
            and self._meanings_differ(old, new, ignored=("readings",)),
            values=value_changes(old, new, (self._old.edition, self._new.edition)) if differs else (),
        )

    def _meanings_differ(self, old: Node, new: Node, ignored: tuple[str, ...] = ()) -> bool:
        before = evolve(self._old_meanings, ignored=ignored).key(old)
        return before != evolve(self._new_meanings, ignored=ignored).key(new)


def _label_of(statement: Node, edition: Edition) -> Text:
    """What a report calls a statement: the label of its figure, or its own label, or else its name."""
    if isinstance(statement, s.Rule | s.Adjustment):
        return edition.label_of(statement.figure)
    if isinstance(statement, s.Refusal):
        return Text("警告の条件", "Warning") if statement.keyword == "warn" else Text("拒否の条件", "Refusal")
    return next(iter(labels_of(statement)), Text.same(subject_of(statement).name))


def _subject_and_condition(meanings: MeaningKeys, statement: Node) -> Hashable:
    """A key that tells apart the several rules of one figure."""
    condition = getattr(statement, "condition", None)
    return subject_of(statement), condition and meanings.key(condition)


def _computes(statement: Node) -> bool:
    """Whether a statement of this kind can alter a figure or a refusal."""
    if isinstance(statement, s.ReadingDeclaration):
        return len(statement.options) > 1
    if isinstance(statement, s.Listing):
        return statement.keyword == "either"
    return not isinstance(statement, _PROSE | s.BillingPeriod)
