"""Sets the articles of two editions side by side, and says how each pair differs."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import partial
from typing import Literal, TypeAlias

from attrs import evolve, frozen

from ..language.model import Clause
from ..language.printer.one_line import unlabelled
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node
from ..values.text import Text
from .matching import match_articles, renumbered
from .meanings import MeaningKeys, labels_of, statements_of, subject_of
from .rates import ValueChange, value_changes
from .versions import Version

Kind: TypeAlias = Literal["added", "removed", "renumbered", "wording", "rule"]
_PROSE = s.Reference | s.Numbering


@frozen(eq=False)
class StatementChange:
    """An old statement and the new one that it became. Either may be lacking."""

    old: Node | None
    new: Node | None
    label: Text
    of_rule: bool
    """If not, only words for people differ: a label, a message or a cross-reference."""
    of_wording: bool
    computes: bool
    """Whether it could alter a figure or a refusal, rather than only what is reported or cited."""
    values: tuple[ValueChange, ...] = ()

    @property
    def sides(self) -> tuple[Node, ...]:
        return tuple(each for each in (self.old, self.new) if each)

    @property
    def name(self) -> str:
        return subject_of(self.sides[-1])[1]

    @property
    def texts(self) -> tuple[str, str]:
        """The old and the new, with their labels if those changed."""

        def text(statement: Node | None) -> str:
            labels = labels_of(statement) if statement and self.of_wording else ()
            words = dict.fromkeys(word for label in labels for word in (label.ja, label.en) if word)
            quoted = (f'"{word}"' for word in words)
            return " ".join([unlabelled(statement, before_row="\n  "), *quoted]) if statement else ""

        return text(self.old), text(self.new)


@frozen(eq=False)
class ClauseChange:
    """An old article and the new one that it became. With no kinds, nothing changed."""

    old: Clause | None
    new: Clause | None
    kinds: tuple[Kind, ...]
    statements: tuple[StatementChange, ...]

    @property
    def clause(self) -> Clause:
        """The new one, unless it was removed."""
        clause = self.new or self.old
        assert clause
        return clause


def pair_clauses(old: Version, new: Version) -> list[ClauseChange]:
    """Every article in the new order, each removed one after its old neighbour; then what is outside them."""
    matched = match_articles(old, new)
    compare = _ClauseComparer(old, new, matched).compare
    before = {matched[id]: clause for id, clause in old.edition.clauses.items() if id in matched}
    removed_after: dict[str, list[ClauseChange]] = {}
    neighbour = ""
    for id, clause in old.edition.clauses.items():
        neighbour = matched.get(id, neighbour)
        if id not in matched:
            removed_after.setdefault(neighbour, []).append(compare(clause, None))
    pairs = removed_after.get("", [])
    for id, clause in new.edition.clauses.items():
        pairs += [compare(before.get(id), clause), *removed_after.get(id, ())]
    return [*pairs, compare(old.outside, new.outside)]


def same_words(one: Text, other: Text) -> bool:
    """Spaces and line breaks are layout."""
    return all("".join(a.split()) == "".join(b.split()) for a, b in ((one.ja, other.ja), (one.en, other.en)))


class _ClauseComparer:
    """The comparer of an old article with a new one, statement by statement."""

    def __init__(self, old: Version, new: Version, matched: Mapping[str, str]) -> None:
        self._old, self._new = old, new
        self._meanings = (
            MeaningKeys(old.edition, partial(renumbered, matched=matched)),
            MeaningKeys(new.edition, lambda id: id),
        )

    def compare(self, old: Clause | None, new: Clause | None) -> ClauseChange:
        changes = (self._change(one, other) for one, other in self._paired(old, new))
        statements = tuple(change for change in changes if change.of_rule or change.of_wording)
        if old is None or new is None:
            return ClauseChange(old, new, ("added",) if new else ("removed",), statements)
        found: dict[Kind, bool] = {
            "renumbered": old.id != new.id,
            "wording": self._reworded(old, new) or any(each.of_wording for each in statements),
            "rule": any(each.of_rule for each in statements),
        }
        return ClauseChange(old, new, tuple(kind for kind in found if found[kind]), statements)

    def _reworded(self, old: Clause, new: Clause) -> bool:
        if not old.id:
            return False
        before, after = self._old.articles[old.id], self._new.articles[new.id]
        respelled = old.id == new.id and (before.label or after.label) and old.label != new.label
        return bool(respelled) or not (
            same_words(old.wording, new.wording) and same_words(before.heading, after.heading)
        )

    def _paired(self, old: Clause | None, new: Clause | None) -> Iterator[tuple[Node | None, Node | None]]:
        """By meaning, and then by what they define, so their order is no change."""
        waiting, after = list(statements_of(old)), list(statements_of(new))
        partners: dict[Node, Node] = {}
        keys: list[tuple[Callable[[Node], Hashable], Callable[[Node], Hashable]]] = [
            (self._meanings[0].of, self._meanings[1].of),
            (partial(_case, self._meanings[0]), partial(_case, self._meanings[1])),
            (subject_of, subject_of),
        ]
        for old_key, new_key in keys:
            by_key: dict[Hashable, list[Node]] = {}
            for statement in waiting:
                by_key.setdefault(old_key(statement), []).append(statement)
            for statement in after:
                if statement not in partners and (alike := by_key.get(new_key(statement))):
                    partners[statement] = alike.pop(0)
                    waiting.remove(partners[statement])
        yield from ((partners.get(statement), statement) for statement in after)
        yield from ((statement, None) for statement in waiting)

    def _change(self, old: Node | None, new: Node | None) -> StatementChange:
        statement = new or old
        assert statement
        edition = (self._new if new else self._old).edition
        label = next(iter(labels_of(statement)), Text.same(subject_of(statement)[1]))
        if isinstance(statement, s.Rule | s.Adjustment):
            label = edition.label_of(statement.figure)
        elif isinstance(statement, s.Refusal):
            warns = statement.keyword == "warn"
            label = Text("警告の条件", "Warning") if warns else Text("拒否の条件", "Refusal")
        prose, computes = isinstance(statement, _PROSE), _computes(statement)
        if old is None or new is None:
            return StatementChange(old, new, label, not prose, prose, computes)
        before, after = self._meanings
        differs, relabelled = before.of(old) != after.of(new), labels_of(old) != labels_of(new)
        if prose:  # One that still names the old number has not changed, though it may be stale.
            reworded = relabelled or (differs and unlabelled(old) != unlabelled(new))
            return StatementChange(old, new, label, False, reworded, False)
        before, after = (evolve(each, ignored=("readings",)) for each in self._meanings)
        computes = (computes or _computes(old)) and before.of(old) != after.of(new)
        values = value_changes(old, new, (self._old.edition, self._new.edition)) if differs else ()
        return StatementChange(old, new, label, differs, relabelled and not differs, computes, values)


def _case(meanings: MeaningKeys, statement: Node) -> Hashable:
    """Tells apart the several rules of one figure."""
    condition = getattr(statement, "condition", None)
    return subject_of(statement), condition and meanings.of(condition)


def _computes(statement: Node) -> bool:
    if isinstance(statement, s.ReadingDeclaration):
        return len(statement.options) > 1
    if isinstance(statement, s.Listing):
        return statement.keyword == "either"
    return not isinstance(statement, _PROSE | s.BillingPeriod)
