"""Articles as words alone: which is which in two editions, and whether the words have changed."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence

from ..language.syntax.statements import Article, Wording
from .lines import squeezed_text
from .matching import ArticleContent, Contents, letter_pairs, match_contents, overlap_of, parent_id
from .model import SourceProvision
from .numerals import KANJI, NUMBER

_SAME_WORDS = 0.8
"""The overlap at which two wordings are taken to be the same words."""
_FEWEST_LETTERS = 12
"""A wording with fewer distinct pairs of letters is too short to know an article by."""
_REFERENCE = (
    rf"(?:[0-9{KANJI}十百第条項号の()前次本同各ァ-ンa-z]|別[表紙]|[附付]則|料金表|から|まで){{1,40}}?"
)
"""A pattern for any words that could be a reference, such as 第5条第2項 or 別表3(1)イ."""


def wording_of(article: Article, english: bool = False) -> list[str]:
    """The lines of an article's own wording, in Japanese or in English."""
    return [each.text for each in article.statements if isinstance(each, Wording) and each.english == english]


def lineage(id: str) -> list[str]:
    """The ids from the article down to this one: 28, 28.2 and 28.2.1 for 28.2.1."""
    parts = id.split(".")
    return [".".join(parts[: length + 1]) for length in range(len(parts))]


def match_by_wording(old: Mapping[str, Article], new: Mapping[str, Article]) -> dict[str, str]:
    """The new id of each old one that lives on. Either may be an id that is only implied, as 9.1 by 9.1.1."""
    before, after = _contents(old), _contents(new)
    matched = match_contents(before, after, may_be_summaries=True)
    _follow_notes(before, after, matched)
    _follow_moved_words(old, new, matched)
    return matched


def _follow_notes(before: Contents, after: Contents, matched: dict[str, str]) -> None:
    """Matches each leftover note, such as 注2, by its number, whichever paragraph of its article has it."""
    for id in before:
        article, _, below = id.partition(".")
        note = below.rpartition(".")[2]
        if id in matched or article not in matched or not note.startswith("注"):
            continue
        free = (new_id for new_id in after if new_id not in matched.values())
        alike = [each for each in free if each.startswith(matched[article] + ".") and each.endswith(note)]
        if len(alike) == 1:
            matched[id] = alike[0]


def _follow_moved_words(
    old: Mapping[str, Article], new: Mapping[str, Article], matched: dict[str, str]
) -> None:
    """Matches words that changed level: a split makes an article of a paragraph, and a merger the reverse."""
    old_ids = {new_id: id for id, new_id in matched.items()}
    free = {id: words for id, article in new.items() if id not in old_ids and (words := _own_words(article))}
    for id, article in old.items():
        if not (free and wording_of(article)):
            continue
        new_id = matched.get(id)
        if new_id is None:
            # Between an article that went and one that came, the same words are only a formula.
            places = [each for each in free if lineage(id)[0] in matched or lineage(each)[0] in old_ids]
        elif new_id in new and not wording_of(new[new_id]):
            below = [each for each in new if parent_id(each) == new_id]
            is_merged = any(each in old_ids and "." not in old_ids[each] for each in below)
            places = [each for each in below if each in free and is_merged]
        else:
            continue
        words = _own_words(article)
        alike = [each for each in places if words and overlap_of(words, free[each]) >= _SAME_WORDS]
        if len(alike) == 1:
            matched[id] = alike[0]
            del free[alike[0]]


def _own_words(article: Article) -> frozenset[Hashable]:
    """The letter pairs of an article's own wording, or none if they are too few to know it by."""
    words = letter_pairs(_without_article_numbers(wording_of(article)))
    return words if len(words) >= _FEWEST_LETTERS else frozenset()


def is_repealed(wording: Iterable[str]) -> bool:
    """Whether the wording says only 削除."""
    return bool(re.fullmatch(r"\W*削除\W*", squeezed_text("".join(wording))))


def _contents(articles: Mapping[str, Article]) -> Contents:
    """The content of each id, with all that is under it, since two editions need not divide it alike."""
    families: dict[str, list[Article]] = {}
    for article in articles.values():
        for id in lineage(article.id):
            families.setdefault(id, []).append(article)
    headings = {id: article.heading("ja") for id, article in articles.items()}
    for id, family in families.items():
        if id not in articles and len(family) > 1 and len({each.heading for each in family}) == 1:
            # A heading that all the paragraphs repeat is really that of the article which they imply.
            headings |= {id: family[0].heading("ja")} | {each.id: "" for each in family}
    return {
        id: ArticleContent(
            letter_pairs([squeezed_text(headings.get(id, ""))]),
            letter_pairs(_without_article_numbers(line for each in family for line in wording_of(each))),
        )
        for id, family in families.items()
    }


def _without_article_numbers(lines: Iterable[str]) -> list[str]:
    """The lines as one squeezed text, without the articles' numbers, which a revision shifts."""
    return [re.sub(rf"第{NUMBER}条", "第条", squeezed_text("".join(lines)))]


def changed_references(
    old_wording: Iterable[str], provisions: Sequence[SourceProvision]
) -> list[tuple[str, str]] | None:
    """Each reference that differs, as the old wording and as the provisions have it. None if more differs.

    Only what points into the document counts: another number in a law's name is a change of wording.
    """
    (opening, *following), references = _split_at_references(provisions)
    text = squeezed_text("".join(old_wording))
    if not text.startswith(opening):
        return None
    position = len(opening)
    changed = []
    for number, (reference, after) in enumerate(zip(references, following, strict=True), 1):
        same = re.escape(reference)
        with_other_numbers = re.sub(r"\d+", r"\\d+", same)
        end = r"\Z" if number == len(references) else ""
        pattern = re.compile(f"({same}|{with_other_numbers}|{_REFERENCE}){re.escape(after)}{end}")
        if not (found := pattern.match(text, position)):
            return None
        if found[1] != reference:
            changed.append((found[1], reference))
        position = found.end()
    return changed if position == len(text) else None


def _split_at_references(provisions: Sequence[SourceProvision]) -> tuple[list[str], list[str]]:
    """The stretches of wording round the references, and the references between them, all squeezed."""
    stretches = [""]
    references = []
    for provision in provisions:
        for number, line in enumerate(provision.wording):
            position = 0
            for reference in provision.references:
                if reference.line == number and reference.ids and reference.start >= position:
                    stretches[-1] += line[position : reference.start]
                    stretches.append("")
                    references.append(reference.text)
                    position = reference.end
            stretches[-1] += line[position:]
    return list(map(squeezed_text, stretches)), list(map(squeezed_text, references))
