"""One contract's statement, as a page to send to a colleague or a customer."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain
from pathlib import Path

from attrs import frozen

from ..engine.result import Result
from ..explain.composition import parts_of_total, total_billed
from ..explain.readings import reading_effects
from ..language.grains import BILL, TOTAL
from ..language.model import Clause, Edition
from ..output.html.pages import render
from ..output.readings import signed_amount
from ..values.dates import day_text
from ..values.problems import NOWHERE, Problem
from ..values.text import NO_TEXT, Language, Text
from ..values.types import AMOUNT, Scalar, Type, shown
from .bill_chart import bill_chart
from .lines import StatementLine, lines_at, lines_of
from .market import average_day_chart, daily_chart, hundredths, markets
from .timeline_chart import as_of, is_ignored, timeline_chart


@frozen
class CitedArticle:
    """A clause that the statement cites, as the page shows it."""

    clause: Clause
    edition: Edition
    anchor: str
    wording: Text


def statement_html(result: Result, language: Language = "en") -> str:
    """The statement as one HTML page. It names no file, since it is meant to leave the machine."""
    bills, contract = lines_of(result)
    effects = reading_effects(result)
    today = as_of(result)
    parts = [parts_of_total(result, row) for row in range(len(bills))]
    cited = {*_clauses_cited([*bills, contract]), *(effect.reading.clause for effect in effects)}
    return render(
        __package__,
        "statement.jinja",
        language,
        result=result,
        as_of=None if today is None else day_text(today),
        billed=total_billed(result),
        warnings=list(dict.fromkeys(map(_without_folders, result.warnings))),
        events=sorted(result.timeline.events, key=lambda event: event.date),
        timeline=timeline_chart(result),
        bill_chart=bill_chart(result, parts) if bills else None,
        columns=_month_columns(result),
        markets=[(market, daily_chart(market), average_day_chart(market)) for market in markets(result)],
        bills=bills,
        contract=contract,
        effects=effects,
        readings_taken={effect.reading.name: effect.reading for effect in effects},
        articles=_articles(result, cited),
        day_text=day_text,
        hundredths=hundredths,
        is_ignored=partial(is_ignored, result),
        worded=partial(_value_text, result, language),
        signed=partial(signed_amount, language=language),
        AMOUNT=AMOUNT,
    )


def bill_html(result: Result, rows: Sequence[int], language: Language = "en") -> str:
    """A page with the working of only these bills, for a month's run, where the others have only days."""
    shown_bills = [result.bills[row] for row in rows]
    bills = lines_at(result, list(zip(rows, shown_bills, strict=True)))
    return render(
        __package__,
        "bill.jinja",
        language,
        result=result,
        bills=list(zip(shown_bills, bills, strict=True)),
        readings_taken={reading.name: reading for reading, _ in result.readings},
        articles=_articles(result, set(_clauses_cited(bills))),
        worded=partial(_value_text, result, language),
    )


def _without_folders(warning: Problem) -> Problem:
    """The warning with no place, and with files by their bare names, since the page must hold no path."""
    files = [place.file for place in (warning.place, *warning.related) if place.file]

    def with_bare_names(text: Text) -> Text:
        for file in files:
            name = Path(file).name
            text = Text(text.ja.replace(file, name), text.en.replace(file, name))
        return text

    return Problem(NOWHERE, with_bare_names(warning.cause), with_bare_names(warning.cure), warning.article)


def _value_text(result: Result, language: Language, value: Scalar, value_type: Type) -> str:
    """A value as the page shows it. An option goes by its label, as the reader has no clause file."""
    label = result.terms.vocabulary.choices.get(value_type.choice, {}).get(str(value))
    return label(language) if label else shown(value, value_type, language)


def _month_columns(result: Result) -> dict[str, Text]:
    """The label of each number that any bill reports, as far as the total, by its name."""
    figures = result.terms.reported(BILL)
    names = list(figures)
    return {
        name: figures[name].label or Text.same(name)
        for name in names[: names.index(TOTAL) + 1]
        if figures[name].type.kind == "number" and any(name in bill for bill in result.bills)
    }


def _clauses_cited(lines: Iterable[Sequence[StatementLine]]) -> Iterable[Clause]:
    for line in chain.from_iterable(lines):
        yield from line.value.clauses
        yield from (branch.step.clause for branch in line.working.walk() if branch.step.clause)


def _articles(result: Result, cited: set[Clause]) -> dict[Clause, CitedArticle]:
    """The cited clauses as the page lists them: edition by edition, in the document's order."""
    listed = [
        (clause, edition)
        for edition in result.terms.editions
        for clause in edition.clauses.values()
        if clause in cited
    ]
    return {
        clause: CitedArticle(clause, edition, f"article-{number}", _wording(clause, edition))
        for number, (clause, edition) in enumerate(listed, 1)
    }


def _wording(clause: Clause, edition: Edition) -> Text:
    """A clause's wording, or else that of the nearest article above it that has any."""
    above = (each for each in reversed(list(edition.clauses.values())) if clause.is_within(each.id))
    return next((each.wording for each in above if each.wording), NO_TEXT)
