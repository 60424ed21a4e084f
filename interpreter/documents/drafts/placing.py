"""Where each article of the old terms goes in the document, and what has happened to its wording."""

from collections.abc import Mapping, Set
from itertools import pairwise

from ...language.syntax.statements import Article
from ..lines import squeezed_text
from ..matching import letter_pairs, matched_parent, renumbered_id
from ..model import SourceDocument, SourceProvision
from ..wordings import changed_references, is_repealed, lineage, match_by_wording, wording_of
from .articles import article_of
from .model import Outcome

GONE = "旧"
"""The start of the id of an article that the document no longer has."""
_MOSTLY = 0.8
"""The share of an old article's letter pairs that a provision must have, to be taken to hold its words."""


class Placing:
    """The place in a new document of each article of the old terms.

    No two old articles share a new id, so that `notwithstanding` overrides just what it did.
    """

    def __init__(self, old: Mapping[str, Article], with_rules: Set[str], source: SourceDocument) -> None:
        self._old = old
        self._new = {provision.id: provision for provision in source.provisions}
        self._families: dict[str, list[SourceProvision]] = {}
        for provision in source.provisions:
            for id in lineage(provision.id):
                self._families.setdefault(id, []).append(provision)
        self._matched = self._match(with_rules)
        self.old_ids = {new_id: id for id, new_id in self._matched.items()}
        """The old id of each provision that has a match."""
        self.new_ids = dict(self._matched)
        """The new id of each old article that is kept, with a match or without."""
        self.undivided: dict[str, list[str]] = {}
        """The old articles that are unnumbered parts of a provision, by the provision's id."""
        self.gone: list[str] = []
        """The old articles that the document lacks, and that are kept for their rules."""
        self.outcomes: dict[str, Outcome] = {}
        """What has happened to the wording of each provision, by its new id."""
        self._is_verbatim = self._quotes_the_document()
        for id in old:
            if id not in self._matched:
                self._place_unmatched(id, has_rules=id in with_rules)
        for id in self._new:
            if id not in self.outcomes:
                self._judge(id)
        self._spread_upward(with_rules)

    def new_id(self, id: str) -> str:
        """The new id of an old article, or an empty string if it is left out."""
        return self.new_ids.get(id, "")

    def old_article(self, new_id: str) -> Article | None:
        """The old article that a provision matches, if any."""
        return self._old.get(self.old_ids.get(new_id, ""))

    def is_quoted(self, id: str, holder: str) -> bool:
        """Whether the provision `holder` has the old article's very words."""
        text = self._old_text(id)
        return bool(text) and text in self._text_under(holder)

    def _match(self, with_rules: Set[str]) -> dict[str, str]:
        """The matches by wording, but for articles with rules of which only the number and 削除 are left."""
        matched = match_by_wording(self._old, {id: article_of(each) for id, each in self._new.items()})
        for id in with_rules & matched.keys():
            provision = self._new.get(matched[id])
            if provision and is_repealed(provision.wording) and not is_repealed(wording_of(self._old[id])):
                del matched[id]
        return matched

    def _quotes_the_document(self) -> bool:
        """Whether the old terms mostly have the document's own words, and not summaries of them."""
        worded = [id for id in self._matched if id in self._old and wording_of(self._old[id])]
        return sum(self._is_mostly_in(id, self._matched[id]) for id in worded) > len(worded) / 2

    def _holder_of(self, id: str) -> str:
        """The provision that matches the nearest matched article above an old one, or an empty string."""
        return self._matched.get(matched_parent(id, self._matched), "")

    def _old_text(self, id: str) -> str:
        return squeezed_text("".join(wording_of(self._old[id])))

    def _family(self, id: str) -> list[SourceProvision]:
        """A provision and all those below it."""
        return self._families.get(id, [])

    def _text_under(self, id: str) -> str:
        return squeezed_text("".join(line for each in self._family(id) for line in each.wording))

    def _is_mostly_in(self, id: str, holder: str) -> bool:
        pairs = letter_pairs([self._old_text(id)])
        return len(pairs & letter_pairs([self._text_under(holder)])) / max(len(pairs), 1) > _MOSTLY

    def _place_unmatched(self, id: str, has_rules: bool) -> None:
        """Keeps an old article as a part of a provision, or else as gone if it has rules."""
        holder = self._holder_of(id)
        if holder and self._is_part_of(id, holder):
            self.undivided.setdefault(holder, []).append(id)
            new_id = renumbered_id(id, self._matched)
        elif has_rules:
            self.gone.append(id)
            new_id = GONE + id.removeprefix(GONE)
        else:
            return
        while new_id in self._new or new_id in self.new_ids.values():
            new_id += "_2"
        self.new_ids[id] = new_id

    def _is_part_of(self, id: str, holder: str) -> bool:
        """Whether a provision holds an old article's words. A summary is taken to be in an undivided one."""
        return self._is_mostly_in(id, holder) if self._is_verbatim else len(self._family(holder)) == 1

    def _judge(self, id: str) -> None:
        """Sets a provision's outcome, and that of any paragraphs below it which the old article took in."""
        provision = self._new[id]
        old = self.old_article(id)
        if old is None:
            is_implied = id in self.old_ids and not provision.wording
            self.outcomes[id] = "unchanged" if is_implied else "new"
            return
        self.outcomes[id] = "changed"
        if (
            old.heading.ja
            and provision.heading
            and squeezed_text(old.heading.ja) != squeezed_text(provision.heading)
        ):
            return
        # The two editions may divide the article differently, so it is also compared as a whole.
        parts = [old, *(self._old[part] for part in self.undivided.get(id, ()))]
        whole = [line for part in parts for line in wording_of(part)]
        family = [each for each in self._family(id) if each is provision or each.id not in self.old_ids]
        comparisons = (
            (wording_of(old), [provision]),
            (whole, family),
            ([_without_labels(whole, family)], family),
        )
        for wording, provisions in comparisons:
            if (changed := changed_references(wording, provisions)) is not None:
                outcome: Outcome = "references" if changed else "unchanged"
                self.outcomes |= {each.id: outcome for each in provisions}
                return

    def _spread_upward(self, with_rules: Set[str]) -> None:
        """Marks an article with rules as changed when a paragraph of it comes, goes or changes."""
        for id, outcome in list(self.outcomes.items()):
            if outcome in ("new", "changed") and self.old_ids.get(id) not in with_rules:
                above = [each for each in lineage(id)[:-1] if self.old_ids.get(each) in with_rules]
                if above:
                    self.outcomes[above[-1]] = "changed"
        for id in self._old:
            if id not in self.new_ids and (holder := self._holder_of(id)):
                self.outcomes[holder] = "changed"


def _without_labels(lines: list[str], provisions: list[SourceProvision]) -> str:
    """The wording of a whole article, squeezed, without its paragraphs' numbers and headings."""
    text = squeezed_text("".join(lines))
    position = 0
    for before, provision in pairwise(provisions):
        position += len(squeezed_text("".join(before.wording)))
        rest = (
            text[position:]
            .removeprefix(squeezed_text(provision.label))
            .removeprefix(squeezed_text(provision.heading))
        )
        text = text[:position] + rest
    return text
