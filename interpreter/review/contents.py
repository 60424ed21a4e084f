"""A review in one language, as the plain texts that the page, the document and the workbook all lay out."""

from attrs import frozen

from ..documents.text_tables import parts_of
from ..language.model import Edition
from ..language.prose.passages import Passage
from ..language.prose.reading_back import Prose
from ..language.syntax.statements import (
    Adjustment,
    Omission,
    ParameterDeclaration,
    ReadingDeclaration,
    Refusal,
    Rule,
)
from ..values.text import Language, Text
from .book import Review, ReviewedClause, ReviewedEdition, Status
from .captions import NO_RULES, READINGS, STATUSES
from .checks import only_for_checks
from .sums import Example, example_in_words


@frozen
class Entry:
    """A clause in the book."""

    label: str
    heading: str
    """Empty if it is that of its article."""
    status: Status
    state: str
    wording: str
    rules: tuple[Passage, ...]
    checks: tuple[Passage, ...]
    readings: tuple[Passage, ...]
    remark: str
    """Why it has no rules."""
    example: Example | None
    lacks_example: bool

    @property
    def wording_parts(self) -> list[str | list[list[str]]]:
        return parts_of(self.wording)

    @property
    def has_body(self) -> bool:
        return bool(self.wording or self.rules or self.checks or self.readings)


@frozen
class Chapter:
    """An article, with its paragraphs and items."""

    anchor: str
    label: str
    heading: str
    entries: tuple[Entry, ...]

    @property
    def title(self) -> str:
        return f"{self.label} {self.heading}".strip()

    @property
    def statuses(self) -> list[Status]:
        return [status for status in STATUSES if any(each.status == status for each in self.entries)]

    @property
    def lacks_example(self) -> bool:
        return any(each.lacks_example for each in self.entries)


@frozen
class Volume:
    """An edition in the book."""

    title: str
    since: str
    counts: tuple[tuple[str, int], ...]
    chapters: tuple[Chapter, ...]


def volumes_of(review: Review, language: Language) -> list[Volume]:
    return [_volume(each, number, language) for number, each in enumerate(review.editions, 1)]


def _volume(reviewed: ReviewedEdition, number: int, language: Language) -> Volume:
    edition, counts = reviewed.edition, reviewed.counts
    prose, aside, chapters = Prose(edition, language), only_for_checks(edition), []
    for at, own in enumerate(reviewed.articles, 1):
        heading = own[0].clause.heading(language)
        entries = tuple(_entry(each, edition, prose, aside, heading, language) for each in own)
        label = prose.article(own[0].clause.id.partition(".")[0])
        chapters.append(Chapter(f"article-{number}-{at}", label, heading, entries))
    tally = [
        *(
            (name(language), counts[status])
            for status, name in STATUSES.items()
            if status != "no_rules" or counts[status]
        ),
        (Text("計算例なし", "Computed, with no example")(language), len(reviewed.unreached)),
        (READINGS(language), len(edition.readings)),
    ]
    since = Text(f"{edition.id} 実施", f"From {edition.id}")(language) * (edition.effective is not None)
    return Volume(edition.title(language), since, tuple(tally), tuple(chapters))


def _entry(
    reviewed: ReviewedClause, edition: Edition, prose: Prose, aside: set[str], above: str, language: Language
) -> Entry:
    clause, status, passages = reviewed.clause, reviewed.status, prose.of_clause(reviewed.clause)
    checks = tuple(
        each
        for each in passages
        if isinstance(each.statement, Refusal)
        or (isinstance(each.statement, Rule | Adjustment) and each.statement.figure in aside)
    )
    rules = tuple(
        each
        for each in passages
        if each not in checks and not isinstance(each.statement, ReadingDeclaration | ParameterDeclaration)
    )
    computes = any(not isinstance(each.statement, Omission) for each in (*rules, *checks))
    remark = NO_RULES[status](language) if status in NO_RULES and not computes else ""
    if status == "to_do" and computes:
        remark = Text("次の規則は、まだ文言と照合されていません。", "These rules are yet to be checked.")(
            language
        )
    # The Japanese is the document's own, so an English book shows it too.
    wording = [clause.wording(language), clause.wording.ja]
    return Entry(
        clause.label,
        "" if clause.heading(language) == above else clause.heading(language),
        status,
        STATUSES[status](language) if status in STATUSES else "",
        "\n\n".join(dict.fromkeys(filter(None, wording))),
        rules,
        checks,
        tuple(each for each in passages if isinstance(each.statement, ReadingDeclaration)),
        remark,
        example_in_words(reviewed.example, edition, language) if reviewed.example else None,
        status == "computed" and not reviewed.example,
    )
