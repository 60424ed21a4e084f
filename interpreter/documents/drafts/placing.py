"""Where each article of the old terms goes in the document, and what has happened to its wording."""

from collections.abc import Mapping, Set

from ...language.syntax.statements import Article
from ..lines import squeezed
from ..matching import letter_pairs, matched_parent, renumbered
from ..model import Provision, SourceDocument
from ..wordings import changed_references, is_repealed, lineage, match_by_wording, wording_of
from .articles import article_of
from .model import Outcome

GONE = "旧"
"""Starts the id of an article that the document no longer has."""


class Placing:
    """No two old articles share a new id, so that `notwithstanding` overrides just what it did."""

    def __init__(self, old: Mapping[str, Article], with_rules: Set[str], source: SourceDocument) -> None:
        self.old, self.new = old, {each.id: each for each in source.provisions}
        self._families: dict[str, list[Provision]] = {}
        for each in source.provisions:
            for id in lineage(each.id):
                self._families.setdefault(id, []).append(each)
        self.matched = match_by_wording(old, {id: article_of(each) for id, each in self.new.items()})
        for id in with_rules & self.matched.keys():
            now = self.new.get(self.matched[id])
            if now and is_repealed(now.wording) and not is_repealed(wording_of(old[id])):
                del self.matched[id]  # Only its number is left.
        self.old_ids = {new: id for id, new in self.matched.items()}
        self.ids = dict(self.matched)
        self.undivided: dict[str, list[str]] = {}
        """By a provision of the document, the old articles that are parts of it."""
        self.gone: list[str] = []
        self.outcomes: dict[str, Outcome] = {}
        """By new id."""
        worded = [id for id in self.matched if id in old and wording_of(old[id])]
        self._is_verbatim = sum(self._share_in(id, self.matched[id]) > 0.8 for id in worded) > len(worded) / 2
        for id in old:
            if id not in self.matched:
                self._place(id, id in with_rules)
        for id in self.new:
            if id not in self.outcomes:
                self._judge(id)
        self._spread_upward(with_rules)

    def new_id(self, id: str) -> str:
        """Of any old id. Empty if the article is left out."""
        return self.ids.get(id, "")

    def is_quoted(self, id: str, holder: str) -> bool:
        """Whether the provision holds the old article's very words."""
        own = squeezed("".join(wording_of(self.old[id])))
        return bool(own) and own in self._text_under(holder)

    def _family(self, id: str) -> list[Provision]:
        return self._families.get(id, [])

    def _text_under(self, id: str) -> str:
        return squeezed("".join(line for each in self._family(id) for line in each.wording))

    def _share_in(self, id: str, holder: str) -> float:
        own = letter_pairs([squeezed("".join(wording_of(self.old[id])))])
        return len(own & letter_pairs([self._text_under(holder)])) / max(len(own), 1)

    def _place(self, id: str, has_rules: bool) -> None:
        holder = self.matched.get(matched_parent(id, self.matched), "")
        is_part = bool(holder) and (
            self._share_in(id, holder) > 0.8 if self._is_verbatim else len(self._family(holder)) == 1
        )
        if is_part:
            self.undivided.setdefault(holder, []).append(id)
        elif has_rules:
            self.gone.append(id)
        else:
            return
        own, taken = (
            renumbered(id, self.matched) if is_part else GONE + id.removeprefix(GONE),
            self.ids.values(),
        )
        while own in self.new or own in taken:
            own += "_2"
        self.ids[id] = own

    def _judge(self, id: str) -> None:
        provision, old = self.new[id], self.old.get(self.old_ids.get(id, ""))
        if old is None:
            is_implied = id in self.old_ids and not provision.wording
            self.outcomes[id] = "unchanged" if is_implied else "new"
            return
        self.outcomes[id] = "changed"
        if old.heading.ja and provision.heading and squeezed(old.heading.ja) != squeezed(provision.heading):
            return
        own = wording_of(old)
        whole = [*own, *(line for part in self.undivided.get(id, ()) for line in wording_of(self.old[part]))]
        below = [each for each in self._family(id) if each is provision or each.id not in self.old_ids]
        for words, provisions in ((own, [provision]), (whole, below), (_unlabelled(whole, below), below)):
            if (changed := changed_references(words, provisions)) is not None:
                outcome: Outcome = "references" if changed else "unchanged"
                self.outcomes |= {each.id: outcome for each in provisions}
                return

    def _spread_upward(self, with_rules: Set[str]) -> None:
        """Rules written for a whole article are in doubt when a paragraph of it comes, goes or changes."""
        for id, outcome in list(self.outcomes.items()):
            if outcome in ("new", "changed") and self.old_ids.get(id) not in with_rules:
                above = [each for each in lineage(id)[:-1] if self.old_ids.get(each) in with_rules]
                self.outcomes.update(dict.fromkeys(above[-1:], "changed"))
        for id in self.old:
            if id not in self.ids and (holder := self.matched.get(matched_parent(id, self.matched))):
                self.outcomes[holder] = "changed"


def _unlabelled(lines: list[str], provisions: list[Provision]) -> list[str]:
    """Wording that holds a whole article has its paragraphs' numbers and headings in it."""
    text, at = squeezed("".join(lines)), 0
    for each in provisions:
        for mark in map(squeezed, (each.label, each.heading)):
            text = text[:at] + text[at:].removeprefix(mark) if each is not provisions[0] else text
        at += len(squeezed("".join(each.wording)))
    return [text]
