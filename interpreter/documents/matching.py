"""Finds each old article in the new edition, whatever its number has become."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import NamedTuple

from attrs import frozen

ALIKE = 0.5
"""The likeness, from 0 to 1, at which two articles are one."""
_ONE_WITNESS = 0.6
"""What a heading, a wording or a set of rules is worth when the other two disagree."""
_SAME_PLACE = 0.15
"""The bonus for standing under the same parent, and again for having the same number there."""
_HEADING_WEIGHT, _WORDING_WEIGHT, _RULES_WEIGHT = 3, 2, 3
_FAINT = 0.08
"""The likeness that pairs two leftover siblings, where there are not two headings to compare."""
_RETITLED = 0.3
"""The likeness that pairs two leftover siblings that both have a heading."""
_SAME_GIST = 0.15
"""The overlap of their gists that pairs two leftover paragraphs."""
_CONTENT_LETTERS = re.compile("[0-9A-Za-zァ-ヶー一-龥]+")


@frozen
class ArticleContent:
    """What an article is recognised by once its number has changed."""

    heading: frozenset[Hashable]
    wording: frozenset[Hashable]
    rules: frozenset[Hashable] = frozenset()


Contents = Mapping[str, ArticleContent]
"""The content of each article of an edition, by its id."""


class _PossibleMatch(NamedTuple):
    """An old article and a new one that may be the same."""

    old_id: str
    new_id: str
    likeness: float
    is_identical: bool


class _Alignment(NamedTuple):
    """Pairs of old and new ids that keep their order, and what the pairs are worth together."""

    worth: float
    pairs: tuple[tuple[str, str], ...]


def match_contents(before: Contents, after: Contents, may_be_summaries: bool = False) -> dict[str, str]:
    """The new id of each old article that lives on.

    A summary shares few letters with its wording, so then the paragraphs left over are paired in their order.
    """
    certain = _certain_matches(before, after)
    taken = set(certain.values())
    possible = [
        _PossibleMatch(old_id, new_id, _likeness(old, new), old == new)
        for old_id, old in before.items()
        if old_id not in certain
        for new_id, new in after.items()
        if new_id not in taken
    ]
    # Where a paragraph belongs depends on where its parent went, so the first pass informs the second.
    first_pass = _best_first(possible, certain, certain, may_be_summaries)
    matched = _best_first(possible, certain, first_pass, may_be_summaries)
    if may_be_summaries:
        _pair_in_order("", before, after, matched)
    else:
        _pair_in_place(before, after, matched)
    return matched


def renumbered_id(id: str, matched: Mapping[str, str]) -> str:
    """The number that an old id has in the new edition, going by the articles above or below it."""
    if id in matched:
        return matched[id]
    if parent := matched_parent(id, matched):
        return matched[parent] + id.removeprefix(parent)
    below = ((old.removeprefix(id), new) for old, new in matched.items() if old.startswith(id + "."))
    return next((new.removesuffix(rest) for rest, new in below if new.endswith(rest)), id)


def matched_parent(id: str, matched: Mapping[str, str]) -> str:
    """The nearest id above this one that has a match, or an empty string."""
    parent = parent_id(id)
    while parent and parent not in matched:
        parent = parent_id(parent)
    return parent


def parent_id(id: str) -> str:
    """The id one level up: 28.2 for 28.2.1, and an empty string for 28."""
    return id.rpartition(".")[0]


def _certain_matches(before: Contents, after: Contents) -> dict[str, str]:
    """The matches of articles with words, whose very content stands once in each edition."""
    old_counts, new_counts = Counter(before.values()), Counter(after.values())
    new_ids = {content: id for id, content in after.items()}
    return {
        id: new_ids[content]
        for id, content in before.items()
        if old_counts[content] == new_counts[content] == 1 and (content.wording or content.heading)
    }


def _best_first(
    possible: Iterable[_PossibleMatch],
    certain: Mapping[str, str],
    known: Mapping[str, str],
    may_be_summaries: bool,
) -> dict[str, str]:
    """The certain matches, and then the likeliest of the others. `known` says where the parents went."""
    ranked = [(rank, match) for match in possible if (rank := _rank(match, known, may_be_summaries))]
    matched = dict(certain)
    taken = set(certain.values())
    for _, match in sorted(ranked, key=lambda pair: pair[0], reverse=True):
        if match.old_id not in matched and match.new_id not in taken:
            matched[match.old_id] = match.new_id
            taken.add(match.new_id)
    return matched


def _rank(
    match: _PossibleMatch, known: Mapping[str, str], may_be_summaries: bool
) -> tuple[float, bool] | None:
    """A key that is larger for a likelier match, or None if the two are too unlike."""
    old_id, new_id, likeness, is_identical = match
    if parent := matched_parent(old_id, known):
        kinship = 1 if new_id.startswith(known[parent] + ".") else -1
        is_in_place = new_id == known[parent] + old_id.removeprefix(parent)
    else:
        kinship = 0
        is_in_place = new_id == old_id
    if may_be_summaries and ("." in old_id) != ("." in new_id):
        kinship -= 1  # An article is seldom another's paragraph.
    for_number = _SAME_PLACE if is_in_place and not may_be_summaries else 0
    if likeness + _SAME_PLACE * kinship + for_number < ALIKE:
        return None
    # The number only breaks ties: after an insertion, it points at the wrong one of two siblings.
    return likeness + (ALIKE if is_identical else 0) + _SAME_PLACE * kinship, is_in_place


def _pair_in_place(before: Contents, after: Contents, matched: dict[str, str]) -> None:
    """Matches each leftover paragraph without a heading that was rewritten where it stood."""
    for id in before:
        new_id = renumbered_id(id, matched)
        is_vacant = id not in matched and new_id in after and new_id not in matched.values()
        if is_vacant and not (before[id].heading and after[new_id].heading):
            matched[id] = new_id


def _pair_in_order(parent: str, before: Contents, after: Contents, matched: dict[str, str]) -> None:
    """Matches the leftovers under one parent so that they keep their order, and then those below them."""
    children = [id for id in before if parent_id(id) == parent]
    if children and (not parent or parent in matched):
        new_parent = matched.get(parent, "")
        taken = set(matched.values())
        old_ids = [id for id in children if id not in matched]
        new_ids = [id for id in after if parent_id(id) == new_parent and id not in taken]
        matched.update(_best_alignment(old_ids, new_ids, before, after).pairs)
    for id in children:
        _pair_in_order(id, before, after, matched)


def _best_alignment(
    old_ids: Sequence[str], new_ids: Sequence[str], before: Contents, after: Contents
) -> _Alignment:
    """The worthiest pairing of two lists of siblings, found as a longest common subsequence is."""
    # row[n] is the best for the old ids so far and the first n new ones.
    row = [_Alignment(0, ())] * (len(new_ids) + 1)
    for old_id in old_ids:
        above, row = row, row[:1]
        is_paragraph = bool(parent_id(old_id))
        for index, new_id in enumerate(new_ids):
            choices = [row[-1], above[index + 1]]
            is_in_place = old_id.removeprefix(parent_id(old_id)) == new_id.removeprefix(parent_id(new_id))
            if worth := _worth(before[old_id], after[new_id], is_in_place, is_paragraph):
                choices.append(
                    _Alignment(above[index].worth + worth, (*above[index].pairs, (old_id, new_id)))
                )
            row.append(max(choices, key=lambda choice: choice.worth))
    return row[-1]


def _worth(old: ArticleContent, new: ArticleContent, is_in_place: bool, is_paragraph: bool) -> float:
    """What pairing two leftover siblings is worth, or 0 if they are too unlike."""
    likeness = _likeness(old, new)
    old_gist, new_gist = _gist(old), _gist(new)
    gist = overlap_of(old_gist, new_gist) if old_gist and new_gist else 0
    if old.heading and new.heading:
        is_enough = likeness + (_SAME_PLACE if is_in_place and is_paragraph else 0) >= _RETITLED
    elif is_paragraph:
        is_enough = is_in_place or likeness >= _FAINT or gist >= _SAME_GIST
    elif is_in_place:
        is_enough = old.heading != new.heading or likeness >= _FAINT
    else:
        is_enough = likeness >= _RETITLED
    if not is_enough:
        return 0
    return likeness + gist + (_FAINT / 2 if is_in_place else 0)


def _gist(content: ArticleContent) -> set[Hashable]:
    """An article's kanji, katakana and digits, which a summary keeps though it changes the grammar."""
    pairs = map(str, content.heading | content.wording)
    return {letters for pair in pairs for letters in (pair, pair[0]) if _CONTENT_LETTERS.fullmatch(letters)}


def letter_pairs(texts: Iterable[str]) -> frozenset[Hashable]:
    """The pairs of neighbouring letters, by which Japanese is compared: 検針日 has 検針, 針日, 日."""
    unspaced = ("".join(text.split()) for text in texts)
    return frozenset(text[index : index + 2] for text in unspaced for index in range(len(text)))


def _likeness(old: ArticleContent, new: ArticleContent) -> float:
    """How alike two articles are, from 0 to 1. What only one of them has counts against them, but lightly."""
    sides = (
        (old.heading, new.heading, _HEADING_WEIGHT),
        (old.wording, new.wording, _WORDING_WEIGHT),
        (old.rules, new.rules, _RULES_WEIGHT),
    )
    evidence = [
        (overlap_of(before, after), weight if before and after else 1)
        for before, after, weight in sides
        if before or after
    ]
    if not evidence:
        return 0
    mean = sum(overlap * weight for overlap, weight in evidence) / sum(weight for _, weight in evidence)
    return max(mean, _ONE_WITNESS * max(overlap for overlap, _ in evidence))


def overlap_of(first: Set[Hashable], second: Set[Hashable]) -> float:
    """The share that two sets have in common, from 0 to 1. They may not both be empty."""
    return 2 * len(first & second) / (len(first) + len(second))
