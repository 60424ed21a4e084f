"""Finds each old article in the new edition, whatever its number has become."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set

from attrs import frozen

from ..language.model import Clause
from ..values.text import Text
from .meanings import MeaningKeys, statements_of, subject_of
from .versions import Version

ALIKE = 0.5
"""The likeness, from 0 to 1, at which two articles are one."""
_ONE_WITNESS = 0.6
"""What a heading, a wording or a set of rules is worth when the other two disagree."""
_SAME_PLACE = 0.15
"""Added for standing under the same parent, and again for having the same number there."""
_WEIGHTS = (3, 2, 3)


@frozen
class _ArticleContent:
    """What an article is recognised by once its number has changed."""

    heading: frozenset[Hashable]
    wording: frozenset[Hashable]
    rules: frozenset[Hashable]


def match_articles(old: Version, new: Version) -> dict[str, str]:
    """The new id of each old article that lives on."""
    before, after = _contents(old), _contents(new)
    counts = Counter([*before.values(), *after.values()])
    by_content = {content: id for id, content in after.items()}
    old_counts = Counter(before.values())
    certain = {
        id: by_content[content]
        for id, content in before.items()
        if old_counts[content] == 1 and counts[content] == 2 and (content.wording or content.heading)
    }
    taken = set(certain.values())
    open_pairs = {
        (one, other): (_likeness(mine, theirs), mine == theirs)
        for one, mine in before.items()
        if one not in certain
        for other, theirs in after.items()
        if other not in taken
    }
    # Where a paragraph belongs depends on where its parent went, so the first pass informs the second.
    matched = _best_first(open_pairs, certain, _best_first(open_pairs, certain, certain))
    for id in before:
        place = renumbered(id, matched)
        vacant = id not in matched and place in after and place not in matched.values()
        if vacant and not (before[id].heading and after[place].heading):
            matched[id] = place  # A paragraph with no heading, rewritten where it stood.
    return matched


def renumbered(id: str, matched: Mapping[str, str]) -> str:
    """The number that an old id has in the new edition, going by the articles above or below it."""
    if id in matched:
        return matched[id]
    if parent := _matched_parent(id, matched):
        return matched[parent] + id.removeprefix(parent)
    below = ((old.removeprefix(id), new) for old, new in matched.items() if old.startswith(id + "."))
    return next((new.removesuffix(rest) for rest, new in below if new.endswith(rest)), id)


def _matched_parent(id: str, matched: Mapping[str, str]) -> str:
    while (id := id.rpartition(".")[0]) and id not in matched:
        continue
    return id


def _best_first(
    pairs: Mapping[tuple[str, str], tuple[float, bool]], certain: Mapping[str, str], known: Mapping[str, str]
) -> dict[str, str]:
    ranked = []
    for (one, other), (likeness, identical) in pairs.items():
        parent = _matched_parent(one, known)
        family = 0 if not parent else 1 if other.startswith(known[parent] + ".") else -1
        in_place = other == (known[parent] + one.removeprefix(parent) if parent else one)
        if likeness + _SAME_PLACE * (family + in_place) >= ALIKE:
            # The number only breaks ties: after an insertion, it points at the wrong one of two siblings.
            ranked.append(((likeness + ALIKE * identical + _SAME_PLACE * family, in_place), one, other))
    matched, taken = dict(certain), set(certain.values())
    for _, one, other in sorted(ranked, key=lambda each: each[0], reverse=True):
        if one not in matched and other not in taken:
            matched[one] = other
            taken.add(other)
    return matched


def _contents(version: Version) -> dict[str, _ArticleContent]:
    meanings, clauses = MeaningKeys(version.edition, lambda _: ""), version.edition.clauses

    def content(clause: Clause) -> _ArticleContent:
        bare = not (clause.wording or clause.statements)  # Then it is known by its paragraphs.
        family = [each for each in clauses.values() if each.is_within(clause.id)] if bare else [clause]
        statements = [statement for each in family for statement in statements_of(each)]
        return _ArticleContent(
            _letter_pairs([version.own_heading(clause)]),
            _letter_pairs(each.wording for each in family),
            frozenset([*map(subject_of, statements), *map(meanings.of, statements)]),
        )

    return {id: content(clause) for id, clause in clauses.items()}


def _letter_pairs(texts: Iterable[Text]) -> frozenset[Hashable]:
    """Pairs of neighbouring letters compare text that has no spaces."""
    letters = ("".join(text("ja").split()) for text in texts)
    return frozenset(each[at : at + 2] for each in letters for at in range(len(each)))


def _likeness(one: _ArticleContent, other: _ArticleContent) -> float:
    sides = ((one.heading, other.heading), (one.wording, other.wording), (one.rules, other.rules))
    evidence = [
        (_overlap(mine, theirs), weight if mine and theirs else 1)
        for (mine, theirs), weight in zip(sides, _WEIGHTS, strict=True)
        if mine or theirs
    ]
    if not evidence:
        return 0
    mean = sum(overlap * weight for overlap, weight in evidence) / sum(weight for _, weight in evidence)
    return max(mean, _ONE_WITNESS * max(overlap for overlap, _ in evidence))


def _overlap(one: Set[Hashable], other: Set[Hashable]) -> float:
    return 2 * len(one & other) / (len(one) + len(other))
