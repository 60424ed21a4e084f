"""Finds each old article in the new edition, whatever its number has become."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set

from attrs import frozen

ALIKE = 0.5
"""The likeness, from 0 to 1, at which two articles are one."""
_ONE_WITNESS = 0.6
"""What a heading, a wording or a set of rules is worth when the other two disagree."""
_SAME_PLACE = 0.15
"""Added for standing under the same parent, and again for having the same number there."""
_WEIGHTS = (3, 2, 3)
_WORDS = re.compile("[0-9A-Za-zァ-ヶー一-龥]+")
_GIST = 0.15
_FAINT, _RETITLED = 0.08, 0.3
"""The likeness that pairs what is left over among siblings: without two headings to compare, and with."""


@frozen
class ArticleContent:
    """What an article is recognised by once its number has changed."""

    heading: frozenset[Hashable]
    wording: frozenset[Hashable]
    rules: frozenset[Hashable] = frozenset()


Contents = Mapping[str, ArticleContent]


def match_contents(before: Contents, after: Contents, may_be_summaries: bool = False) -> dict[str, str]:
    """The new id of each old article that lives on.

    A summary shares few letters with its wording, so then the paragraphs left over are paired in their order.
    """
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
    for_place = 0 if may_be_summaries else _SAME_PLACE
    matched = _best_first(
        open_pairs, certain, _best_first(open_pairs, certain, certain, for_place), for_place
    )
    if may_be_summaries:
        _pair_in_order("", before, after, matched)
        return matched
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
    if parent := matched_parent(id, matched):
        return matched[parent] + id.removeprefix(parent)
    below = ((old.removeprefix(id), new) for old, new in matched.items() if old.startswith(id + "."))
    return next((new.removesuffix(rest) for rest, new in below if new.endswith(rest)), id)


def matched_parent(id: str, matched: Mapping[str, str]) -> str:
    while (id := id.rpartition(".")[0]) and id not in matched:
        continue
    return id


def _best_first(
    pairs: Mapping[tuple[str, str], tuple[float, bool]],
    certain: Mapping[str, str],
    known: Mapping[str, str],
    for_place: float,
) -> dict[str, str]:
    ranked = []
    for (one, other), (likeness, identical) in pairs.items():
        parent = matched_parent(one, known)
        family = 0 if not parent else 1 if other.startswith(known[parent] + ".") else -1
        family -= not for_place and ("." in one) != (
            "." in other
        )  # An article is seldom another's paragraph.
        in_place = other == (known[parent] + one.removeprefix(parent) if parent else one)
        if likeness + _SAME_PLACE * family + for_place * in_place >= ALIKE:
            # The number only breaks ties: after an insertion, it points at the wrong one of two siblings.
            ranked.append(((likeness + ALIKE * identical + _SAME_PLACE * family, in_place), one, other))
    matched, taken = dict(certain), set(certain.values())
    for _, one, other in sorted(ranked, key=lambda each: each[0], reverse=True):
        if one not in matched and other not in taken:
            matched[one] = other
            taken.add(other)
    return matched


def _pair_in_order(parent: str, before: Contents, after: Contents, matched: dict[str, str]) -> None:
    """Of the unmatched under one parent, the likest pairs that keep their order; then those below them."""
    own = [id for id in before if id.rpartition(".")[0] == parent]
    if own and (not parent or parent in matched):
        there, taken = matched.get(parent, ""), set(matched.values())
        free = [id for id in after if id.rpartition(".")[0] == there and id not in taken]
        best: list[tuple[float, tuple[tuple[str, str], ...]]] = [(0, ())] * (len(free) + 1)
        for one in (id for id in own if id not in matched):
            above, best = best, best[:1]
            for at, other in enumerate(free):
                in_place = one.removeprefix(parent) == other.removeprefix(there)
                worth = _worth(before[one], after[other], in_place, bool(parent))
                paired = [(above[at][0] + worth, (*above[at][1], (one, other)))] if worth else []
                best.append(max([best[-1], above[at + 1], *paired], key=lambda each: each[0]))
        matched.update(best[-1][1])
    for id in own:
        _pair_in_order(id, before, after, matched)


def _worth(one: ArticleContent, other: ArticleContent, in_place: bool, is_paragraph: bool) -> float:
    likeness = _likeness(one, other)
    if one.heading and other.heading:
        is_enough = likeness + _SAME_PLACE * (in_place and is_paragraph) >= _RETITLED
    elif is_paragraph:
        is_enough = in_place or likeness >= _FAINT
    else:
        is_enough = likeness >= (_FAINT * (one.heading == other.heading) if in_place else _RETITLED)
    untitled = is_paragraph and not (one.heading and other.heading)
    mine, theirs = _gist(one), _gist(other)
    gist = overlap_of(mine, theirs) if mine and theirs else 0
    return likeness + gist + _FAINT / 2 * in_place if is_enough or (untitled and gist >= _GIST) else 0


def _gist(content: ArticleContent) -> set[Hashable]:
    """Its kanji, katakana and digits, which a summary keeps though it changes the grammar."""
    pairs = [str(each) for each in content.heading | content.wording]
    return {each for pair in pairs for each in (pair, pair[0]) if _WORDS.fullmatch(each)}


def letter_pairs(texts: Iterable[str]) -> frozenset[Hashable]:
    """Pairs of neighbouring letters compare text that has no spaces."""
    letters = ("".join(text.split()) for text in texts)
    return frozenset(each[at : at + 2] for each in letters for at in range(len(each)))


def _likeness(one: ArticleContent, other: ArticleContent) -> float:
    sides = ((one.heading, other.heading), (one.wording, other.wording), (one.rules, other.rules))
    evidence = [
        (overlap_of(mine, theirs), weight if mine and theirs else 1)
        for (mine, theirs), weight in zip(sides, _WEIGHTS, strict=True)
        if mine or theirs
    ]
    if not evidence:
        return 0
    mean = sum(overlap * weight for overlap, weight in evidence) / sum(weight for _, weight in evidence)
    return max(mean, _ONE_WITNESS * max(overlap for overlap, _ in evidence))


def overlap_of(one: Set[Hashable], other: Set[Hashable]) -> float:
    return 2 * len(one & other) / (len(one) + len(other))
