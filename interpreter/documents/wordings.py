"""Articles as words alone: which is which in two editions, and whether the words have changed."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence

from ..language.syntax.statements import Article, Wording
from .lines import squeezed
from .matching import ArticleContent, Contents, letter_pairs, match_contents, overlap_of
from .model import Provision
from .numerals import KANJI, NUMBER

_SAME_WORDS, _FEWEST_LETTERS = 0.8, 12
_REFERENCE = (
    rf"(?:[0-9{KANJI}十百第条項号の()前次本同各ァ-ンa-z]|別[表紙]|[附付]則|料金表|から|まで){{1,40}}?"
)


def wording_of(article: Article, english: bool = False) -> list[str]:
    return [each.text for each in article.statements if isinstance(each, Wording) and each.english == english]


def lineage(id: str) -> list[str]:
    """28.2.1 as 28, 28.2 and 28.2.1."""
    parts = id.split(".")
    return [".".join(parts[: length + 1]) for length in range(len(parts))]


def match_by_wording(old: Mapping[str, Article], new: Mapping[str, Article]) -> dict[str, str]:
    """The new id of each old one that lives on. Either may be an id that is only implied, as 9.1 by 9.1.1."""
    before, after = _contents(old), _contents(new)
    matched = match_contents(before, after, may_be_summaries=True)
    for id in before:
        article, _, note = id.partition(".")
        if id not in matched and article in matched and (note := note.rpartition(".")[2]).startswith("注"):
            # A note is known by its own number, whichever paragraph it is set under.
            free = (each for each in after if each not in matched.values())
            alike = [each for each in free if each.startswith(matched[article] + ".") and each.endswith(note)]
            matched.update({id: alike[0]} if len(alike) == 1 else {})
    _follow_moved_words(old, new, matched)
    return matched


def _follow_moved_words(
    old: Mapping[str, Article], new: Mapping[str, Article], matched: dict[str, str]
) -> None:
    """A split makes an article of a paragraph, and a merger a paragraph of an article."""
    sources = {there: id for id, there in matched.items()}
    free = {id: words for id, each in new.items() if id not in sources and (words := _own_words(each))}
    for id, article in old.items():
        there = matched.get(id)
        if not (free and wording_of(article)):
            continue
        if there is None:
            # Between an article that went and one that came, the same words are only a formula.
            places = [each for each in free if lineage(id)[0] in matched or lineage(each)[0] in sources]
        elif there in new and not wording_of(new[there]):
            below = [each for each in new if each.rpartition(".")[0] == there]
            is_merged = any(each in sources and "." not in sources[each] for each in below)
            places = [each for each in below if each in free and is_merged]
        else:
            continue
        words = _own_words(article)
        alike = [each for each in places if words and overlap_of(words, free[each]) >= _SAME_WORDS]
        if len(alike) == 1:
            matched[id] = alike[0]
            del free[alike[0]]


def _own_words(article: Article) -> frozenset[Hashable]:
    """None where they are too few to know it by."""
    words = letter_pairs(_unnumbered(wording_of(article)))
    return words if len(words) >= _FEWEST_LETTERS else frozenset()


def is_repealed(wording: Iterable[str]) -> bool:
    return bool(re.fullmatch(r"\W*削除\W*", squeezed("".join(wording))))


def _contents(articles: Mapping[str, Article]) -> Contents:
    """Each is known by all that is under it, since two editions need not divide it alike."""
    families: dict[str, list[Article]] = {}
    for article in articles.values():
        for id in lineage(article.id):
            families.setdefault(id, []).append(article)
    headings = {id: article.heading("ja") for id, article in articles.items()}
    for id, family in families.items():
        if id not in articles and len(family) > 1 and len({each.heading for each in family}) == 1:
            headings |= {id: family[0].heading("ja")} | {each.id: "" for each in family}
    return {
        id: ArticleContent(
            letter_pairs([squeezed(headings.get(id, ""))]),
            letter_pairs(_unnumbered(line for each in family for line in wording_of(each))),
        )
        for id, family in families.items()
    }


def _unnumbered(lines: Iterable[str]) -> list[str]:
    """Without the articles' numbers, which a revision shifts."""
    return [re.sub(rf"第{NUMBER}条", "第条", squeezed("".join(lines)))]


def changed_references(other: Iterable[str], provisions: Sequence[Provision]) -> list[tuple[str, str]] | None:
    """Each reference as the other wording has it and as these do, where they differ. None if more differs.

    Only what points into the document counts: another number in a law's name is a change of wording.
    """
    pieces, references = [""], []
    for provision in provisions:
        for number, line in enumerate(provision.wording):
            done = 0
            for each in provision.references:
                if each.line == number and each.ids and each.start >= done:
                    pieces[-1:] = [pieces[-1] + line[done : each.start], ""]
                    references.append(each.text)
                    done = each.end
            pieces[-1] += line[done:]
    text, (first, *rest) = squeezed("".join(other)), map(squeezed, pieces)
    if not text.startswith(first):
        return None
    at, changed = len(first), []
    for number, (reference, piece) in enumerate(zip(references, rest, strict=True), 1):
        own = re.escape(squeezed(reference))
        end = r"\Z" * (number == len(rest))
        shapes = "|".join([own, re.sub(r"\d+", r"\\d+", own), _REFERENCE])
        if not (found := re.compile(f"({shapes}){re.escape(piece)}{end}").match(text, at)):
            return None
        changed += [(found[1], squeezed(reference))] * (found[1] != squeezed(reference))
        at = found.end()
    return changed if at == len(text) else None
