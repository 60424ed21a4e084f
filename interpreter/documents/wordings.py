"""Articles as words alone: which is which in two editions, and whether the words have changed."""

import re
from collections.abc import Iterable, Mapping, Sequence

from ..language.syntax.statements import Article, Wording
from .lines import squeezed
from .matching import ArticleContent, Contents, letter_pairs, match_contents
from .model import Provision
from .numerals import KANJI, NUMBER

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
    return matched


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
