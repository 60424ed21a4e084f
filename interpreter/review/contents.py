"""A review in one language, as the plain texts that the page, the document and the workbook all lay out."""

from attrs import frozen

from ..documents.text_tables import parts_of
from ..language.prose.passages import Passage
from ..language.prose.reading_back import Prose
from ..language.syntax.statements import (
    Adjustment,
    LawMark,
    Omission,
    ParameterDeclaration,
    ReadingDeclaration,
    Refusal,
    Rule,
)
from ..values.text import NO_TEXT, Language, Text
from .book import Review, ReviewedClause, ReviewedEdition, Status
from .captions import NO_RULES, READINGS, STATUSES, UNCHECKED_RULES
from .checks import only_for_checks
from .sums import ExampleInWords, example_in_words


@frozen
class BookEntry:
    """A clause in the book."""

    label: str
    heading: str
    """The clause's heading. Empty if it is that of its article."""
    status: Status
    state: str
    """The status in words."""
    wording: str
    rules: tuple[Passage, ...]
    checks: tuple[Passage, ...]
    """The refusals and warnings, and the rules of figures that only they read."""
    readings: tuple[Passage, ...]
    remark: str
    """The reason why the clause has no rules, or that they are yet to be checked."""
    example: ExampleInWords | None
    lacks_example: bool
    """Whether the clause is computed, but no example reaches it."""

    @property
    def wording_parts(self) -> list[str | list[list[str]]]:
        """The wording, divided into stretches of text and tables of cells."""
        return parts_of(self.wording)

    @property
    def has_body(self) -> bool:
        """Whether there is anything to show below its heading."""
        return bool(self.wording or self.rules or self.checks or self.readings)


@frozen
class Chapter:
    """An article, with its paragraphs and items."""

    anchor: str
    label: str
    heading: str
    entries: tuple[BookEntry, ...]

    @property
    def title(self) -> str:
        return f"{self.label} {self.heading}".strip()

    @property
    def statuses(self) -> list[Status]:
        """The statuses that its entries have, each once."""
        return [status for status in STATUSES if any(each.status == status for each in self.entries)]

    @property
    def lacks_example(self) -> bool:
        return any(each.lacks_example for each in self.entries)


@frozen
class Volume:
    """An edition in the book."""

    title: str
    since: str
    """The day from which the edition is in force, in words. Empty if it has none."""
    counts: tuple[tuple[str, int], ...]
    """The numbers on the cover, each with its caption."""
    chapters: tuple[Chapter, ...]


def volumes_of(review: Review, language: Language) -> list[Volume]:
    """The contents of the book in one language: a volume for each edition, the latest first."""
    return [_VolumeWriter(each, language).volume(number) for number, each in enumerate(review.editions, 1)]


class _VolumeWriter:
    """The writer of one edition's part of the book, in one language."""

    def __init__(self, reviewed: ReviewedEdition, language: Language) -> None:
        self._reviewed = reviewed
        self._edition = reviewed.edition
        self._language = language
        self._prose = Prose(reviewed.edition, language)
        self._only_for_checks = only_for_checks(reviewed.edition)

    def volume(self, number: int) -> Volume:
        """The whole volume. Its `number` keeps its chapters' anchors apart from those of the others."""
        edition, language = self._edition, self._language
        chapters = tuple(
            self._chapter(f"article-{number}-{position}", clauses)
            for position, clauses in enumerate(self._reviewed.articles, 1)
        )
        since = NO_TEXT if edition.effective is None else Text(f"{edition.id} 実施", f"From {edition.id}")
        return Volume(edition.title(language), since(language), self._counts(), chapters)

    def _counts(self) -> tuple[tuple[str, int], ...]:
        counts = self._reviewed.counts
        tally = [(name, counts[key]) for key, name in STATUSES.items() if key != "no_rules" or counts[key]]
        tally.append((Text("計算例なし", "Computed, with no example"), len(self._reviewed.unreached)))
        tally.append((READINGS, len(self._edition.readings)))
        return tuple((caption(self._language), count) for caption, count in tally)

    def _chapter(self, anchor: str, clauses: list[ReviewedClause]) -> Chapter:
        first = clauses[0].clause
        heading = first.heading(self._language)
        entries = tuple(self._entry(reviewed, heading) for reviewed in clauses)
        return Chapter(anchor, self._prose.article(first.id.partition(".")[0]), heading, entries)

    def _entry(self, reviewed: ReviewedClause, article_heading: str) -> BookEntry:
        clause, status, language = reviewed.clause, reviewed.status, self._language
        rules, checks, readings = [], [], []
        for passage in self._prose.of_clause(clause):
            if isinstance(passage.statement, ReadingDeclaration):
                readings.append(passage)
            elif self._is_check(passage):
                checks.append(passage)
            elif not isinstance(passage.statement, ParameterDeclaration):
                rules.append(passage)
        heading = clause.heading(language)
        # The Japanese is the document's own, so an English book shows it too.
        wordings = dict.fromkeys(filter(None, (clause.wording(language), clause.wording.ja)))
        return BookEntry(
            label=clause.label,
            heading="" if heading == article_heading else heading,
            status=status,
            state=STATUSES.get(status, NO_TEXT)(language),
            wording="\n\n".join(wordings),
            rules=tuple(rules),
            checks=tuple(checks),
            readings=tuple(readings),
            remark=_remark(status, [*rules, *checks])(language),
            example=example_in_words(reviewed.example, self._edition, language) if reviewed.example else None,
            lacks_example=status == "computed" and not reviewed.example,
        )

    def _is_check(self, passage: Passage) -> bool:
        if isinstance(passage.statement, Rule | Adjustment):
            return passage.statement.figure in self._only_for_checks
        return isinstance(passage.statement, Refusal)


def _remark(status: Status, passages: list[Passage]) -> Text:
    """What the book says of a clause that has no rules, or whose rules are still `to do`."""
    if all(isinstance(passage.statement, Omission | LawMark) for passage in passages):
        return NO_RULES.get(status, NO_TEXT)
    return UNCHECKED_RULES if status == "to_do" else NO_TEXT
