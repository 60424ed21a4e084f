"""Warns of what the wording says and the rules lack, unless a `leaves out` mark says why."""

import re
from collections.abc import Iterator, Sequence

from ....values.problems import Place, Problem
from ....values.text import Text
from ...findings import Findings
from ...model import Clause, Edition
from ...numerals import narrowed_in_place
from ...syntax.statements import Article, Omission, Wording
from .comparison import Lack, WordingComparison
from .provisos import Proviso
from .scopes import Scopes

_MAX_RELATED = 3


def review_wording(edition: Edition, findings: Findings) -> None:
    """Adds the warnings of each article whose rules are written, unless the edition has errors."""
    if findings.names_in_doubt or findings.lacks_module or findings.has_strays or findings.faulty:
        return  # The rule that holds it may be the one that could not be read.
    scopes = Scopes(edition)
    comparison = WordingComparison(scopes)
    articles = {each.place: each for each in edition.documents[0].statements if isinstance(each, Article)}
    for clause in edition.clauses.values():
        if clause.place in articles and (clause.wording.ja or clause.omissions) and _is_done(clause, scopes):
            findings.problems += _ArticleReview(clause, articles[clause.place], comparison).problems()


def _is_done(clause: Clause, scopes: Scopes) -> bool:
    """Whether no rules that may answer for a wording are still `to do`.

    A parent's wording may wait for its paragraphs' rules, and a bare paragraph's for its parent's.
    """
    waits_for = [*scopes.family(clause), *(scopes.above(clause) if not scopes.within(clause) else ())]
    return not any(each.to_do for each in waits_for)


class _ArticleReview:
    """The warnings of one article, placed in its wording."""

    def __init__(self, clause: Clause, article: Article, comparison: WordingComparison) -> None:
        self._clause = clause
        self._comparison = comparison
        self._lines = [each for each in article.statements if isinstance(each, Wording) and not each.english]
        marks = [each for each in article.statements if isinstance(each, Omission)]
        text = narrowed_in_place(clause.wording.ja)
        self._spans = {(mark, piece): _spans(piece, text) for mark in marks for piece in mark.pieces}
        self._used: set[tuple[Omission, str]] = set()

    def problems(self) -> Iterator[Problem]:
        """The warnings of quantities and provisos that the rules lack, and then of needless marks."""
        reported = set()
        for lack in self._comparison.unheld_quantities(self._clause):
            quantity = lack.quantity
            if not self._is_marked(quantity.start, quantity.end) and quantity.size not in reported:
                reported.add(quantity.size)
                yield self._unheld_quantity(lack)
        if provisos := self._comparison.provisos(self._clause):
            # A mark stays good beside conditions, which may be there for something else.
            unmarked = [each for each in provisos if not self._is_marked(*each.sentence, proviso=each)]
            conditions = self._comparison.conditions(self._clause)
            yield from (self._unheld_proviso(each, conditions) for each in unmarked[conditions:])
        for (mark, piece), spans in self._spans.items():
            if (mark, piece) not in self._used:
                yield self._needless_mark(mark, piece, bool(spans))

    def _is_marked(self, start: int, end: int, proviso: Proviso | None = None) -> bool:
        """Whether a `leaves out` mark names this stretch of the wording. If so, it counts as used.

        Any words of its sentence name a proviso, except those that are there to silence a quantity.
        """
        marks = {key for key, spans in self._spans.items() if _overlaps(spans, start, end)}
        if proviso:
            marks = {
                key
                for key in marks
                if key not in self._used or _overlaps(self._spans[key], proviso.start, proviso.end)
            }
        self._used |= marks
        return bool(marks)

    def _unheld_quantity(self, lack: Lack) -> Problem:
        quantity, slips, in_part = lack
        words = self._clause.wording.ja[quantity.start : quantity.end]
        slips = sorted(slips, key=lambda each: abs(each.value - quantity.value))[:_MAX_RELATED]
        listed = ", ".join(dict.fromkeys(each.text for each in slips))
        lacking = (
            Text("は条文より少ない回数しかありません", " more often than the article's rules do")
            if in_part
            else Text("ありません", ", but the article's rules do not")
        )
        cause = Text(
            f"条文の「{words}」が、この条項の規則に{lacking.ja}。",
            f"The wording has 「{words}」{lacking.en}.",
        )
        if slips:
            cause = Text(
                f"{cause.ja}規則の {listed} は条文にありません。",
                f"{cause.en} They have {listed}, which the wording does not.",
            )
        cure = Text(
            f'規則を直すか、意図して省くなら「leaves out "{words}" because "理由"」と書いてください。',
            f'Mend the rules or, if it is left out on purpose, write `leaves out "{words}" because "…"`.',
        )
        place = self._place(quantity.start, quantity.end)
        return self._warning("quantity_not_in_rules", place, cause, cure, *(each.place for each in slips))

    def _unheld_proviso(self, proviso: Proviso, conditions: int) -> Problem:
        words = self._clause.wording.ja[proviso.start : proviso.end]
        lack = (
            Text("条件・例外・解釈が、条文の例外より少なくなっています", "fewer conditions than provisos")
            if conditions
            else Text("条件も例外も解釈もありません", "no condition, exception or reading")
        )
        cause = Text(
            f"条文に「{words}」とありますが、この条項の規則には{lack.ja}。",
            f"The wording has a proviso, 「{words}」, but the article has {lack.en}.",
        )
        cure = Text(
            "when、notwithstanding、reading のどれかで書くか、"
            f'意図して省くなら「leaves out "{words}" because "理由"」と書いてください。',
            "Write it with `when`, `notwithstanding` or `reading` or, if it is left out on purpose, "
            f'write `leaves out "{words}" because "…"`.',
        )
        return self._warning("proviso_not_in_rules", self._place(proviso.start, proviso.end), cause, cure)

    def _needless_mark(self, mark: Omission, piece: str, is_in_wording: bool) -> Problem:
        if is_in_wording:
            cause = Text(
                f"leaves out の「{piece}」は、どの警告も止めていません。",
                f"`leaves out` names 「{piece}」, but that silences no warning.",
            )
            cure = Text("削るか、# の注釈にしてください。", "Remove it, or make it a # comment.")
            return self._warning("needless_mark", mark.place, cause, cure)
        cause = Text(
            f"leaves out の「{piece}」は、この条項の条文にありません。",
            f"`leaves out` names 「{piece}」, which is not in the article's wording.",
        )
        cure = Text("条文のとおりに写すか、削ってください。", "Copy the words as they stand, or remove it.")
        return self._warning("mark_not_in_wording", mark.place, cause, cure)

    def _warning(self, code: str, place: Place, cause: Text, cure: Text, *related: Place) -> Problem:
        return Problem(place, cause, cure, self._clause.title, related, "warning", code)

    def _place(self, start: int, end: int) -> Place:
        """The place in the file of a stretch of the wording, up to the end of its first line."""
        before = self._clause.wording.ja[:start]
        line = self._lines[before.count("\n")]
        place = line.place
        column = place.end_column - len(line.text) + len(before.rpartition("\n")[2])
        return Place(place.file, place.line, column, place.line, min(column + end - start, place.end_column))


def _spans(piece: str, text: str) -> list[tuple[int, int]]:
    """The stretches of the text where a mark's piece stands, whatever its spaces and width."""
    letters = "".join(narrowed_in_place(piece).split())
    if not letters:
        return []
    pattern = r"\s*".join(map(re.escape, letters))
    if letters[0].isdigit():  # 3倍 does not stand in 13倍 or 1.3倍,
        pattern = r"(?<![0-9])(?<![0-9][.,])" + pattern
    if letters[-1].isdigit():  # nor 12 in 120 or 12.5.
        pattern += r"(?![.,]?[0-9])"
    return [found.span() for found in re.finditer(pattern, text)]


def _overlaps(spans: Sequence[tuple[int, int]], start: int, end: int) -> bool:
    return any(first < end and start < last for first, last in spans)
