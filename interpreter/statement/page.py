"""One contract's statement, as a page to send to a colleague or a customer."""

from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

from attrs import frozen

from ..engine.result import Result
from ..explain.composition import billed, parts_of
from ..explain.readings import reading_effects
from ..language.grains import BILL, TOTAL
from ..language.model import Clause, Edition
from ..output.html.pages import render
from ..output.readings import signed
from ..values.dates import day_text
from ..values.problems import NOWHERE, Problem
from ..values.text import NO_TEXT, Language, Text
from ..values.types import AMOUNT, Scalar, Type, shown
from .bill_chart import bill_chart
from .lines import Line, lines_at, lines_of
from .market import markets
from .market_chart import average_day_chart, daily_chart, hundredths
from .timeline_chart import as_of, is_ignored, timeline_chart


@frozen
class Article:
    """A clause that the statement cites, as the page shows it."""

    clause: Clause
    edition: Edition
    anchor: str
    wording: Text


def statement_html(result: Result, language: Language = "en") -> str:
    """The whole page. It names no file, since it is meant to leave the machine."""
    bills, contract = lines_of(result)
    effects, today = reading_effects(result), as_of(result)
    parts = [parts_of(result, row) for row in range(len(bills))]
    cited = {*_cited([*bills, contract]), *(effect.reading.clause for effect in effects)}
    return render(
        __package__,
        "statement.jinja",
        language,
        result=result,
        as_of=None if today is None else day_text(today),
        billed=billed(result),
        warnings=list(dict.fromkeys(map(_without_folders, result.warnings))),
        events=sorted(result.timeline.events, key=lambda event: event.date),
        timeline=timeline_chart(result),
        bill_chart=bill_chart(result, parts) if bills else None,
        columns=_columns(result),
        markets=[(each, daily_chart(each), average_day_chart(each)) for each in markets(result)],
        bills=bills,
        contract=contract,
        effects=effects,
        readings_taken={effect.reading.name: effect.reading for effect in effects},
        articles=_articles(result, cited),
        day_text=day_text,
        hundredths=hundredths,
        is_ignored=partial(is_ignored, result),
        worded=partial(_worded, result, language),
        signed=partial(signed, language=language),
        AMOUNT=AMOUNT,
    )


def bill_html(result: Result, rows: Sequence[int], language: Language = "en") -> str:
    """The working of those bills alone. It suits a month's run, in which the others have only their days."""
    shown_bills = [result.bills[row] for row in rows]
    bills = lines_at(result, list(zip(rows, shown_bills, strict=True)))
    return render(
        __package__,
        "bill.jinja",
        language,
        result=result,
        bills=list(zip(shown_bills, bills, strict=True)),
        readings_taken={reading.name: reading for reading, _ in result.readings},
        articles=_articles(result, set(_cited(bills))),
        worded=partial(_worded, result, language),
    )


def _without_folders(warning: Problem) -> Problem:
    """The page has no lines to point at, and must hold no path of this machine."""
    cause, cure = warning.cause, warning.cure
    for file in filter(None, (place.file for place in (warning.place, *warning.related))):
        cause, cure = (
            Text(*(each.replace(file, Path(file).name) for each in (text.ja, text.en)))
            for text in (cause, cure)
        )
    return Problem(NOWHERE, cause, cure, warning.article)


def _worded(result: Result, language: Language, value: Scalar, of: Type) -> str:
    """An option goes by its label, since the reader has not seen the clause file."""
    label = result.terms.vocabulary.choices.get(of.choice, {}).get(str(value))
    return label(language) if label else shown(value, of, language)


def _columns(result: Result) -> dict[str, Text]:
    """The numbers that any bill reports, as far as the total."""
    figures = result.terms.reported(BILL)
    names = list(figures)
    return {
        name: figures[name].label or Text.same(name)
        for name in names[: names.index(TOTAL) + 1]
        if figures[name].type.kind == "number" and any(name in bill for bill in result.bills)
    }


def _cited(lines: Iterable[Sequence[Line]]) -> Iterable[Clause]:
    for line in (line for own in lines for line in own):
        yield from line.value.clauses
        yield from (branch.step.clause for branch in line.working.walk() if branch.step.clause)


def _articles(result: Result, cited: set[Clause]) -> dict[Clause, Article]:
    """In each document's order."""
    listed = [
        (clause, edition)
        for edition in result.terms.editions
        for clause in edition.clauses.values()
        if clause in cited
    ]
    return {
        clause: Article(clause, edition, f"article-{number}", _wording(clause, edition))
        for number, (clause, edition) in enumerate(listed, 1)
    }


def _wording(clause: Clause, edition: Edition) -> Text:
    """Its own, or that of the nearest article above it that has any."""
    above = (each for each in reversed(list(edition.clauses.values())) if clause.is_within(each.id))
    return next((each.wording for each in above if each.wording), NO_TEXT)
