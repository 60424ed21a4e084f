"""Ranks the options by what they bill for the same days, and says which lines make the difference."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from pathlib import Path

from attrs import evolve, frozen

from ..engine.result import Result, compute
from ..engine.warnings.doubts import refuse_any
from ..engine.warnings.unread import UNREAD
from ..explain.composition import REST, Part, added, billed, parts_of
from ..values.dates import day_text
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text
from .household import Household, read_household
from .options import Option, read_option


@frozen
class Entrant:
    """An option as the comparison names it, with what was changed to bill it."""

    title: str
    terms: str
    is_own: bool
    """It is the timeline as it stands."""
    left_out: tuple[str, ...]
    """What the timeline says that means nothing under these terms."""
    prices_taken: tuple[str, ...]
    """The inputs in yen that the timeline gave and the option did not, which may be another retailer's."""


@frozen
class LineGap:
    """One line, over all bills, beside the cheapest option's. Either may have no such line."""

    own: Part | None
    cheapest: Part | None

    @property
    def part(self) -> Part:
        return next(part for part in (self.own, self.cheapest) if part)

    @property
    def difference(self) -> Fraction:
        own, cheapest = (part.amount if part else Fraction(0) for part in (self.own, self.cheapest))
        return own - cheapest


@frozen
class Ranked:
    """An option that could be billed, with its total and its rank."""

    entrant: Entrant
    rank: int
    """Equal totals share one."""
    result: Result
    total: Fraction
    difference: Fraction
    """From the cheapest. The differences of the lines add up to it exactly."""
    lines: tuple[LineGap, ...]
    """The largest difference first."""


@frozen
class Unranked:
    """An option that could not be billed, and why."""

    entrant: Entrant
    refusal: YakkanError


@frozen
class Comparison:
    """The options for one household: those that are ranked, and those that were refused."""

    title: str
    ranked: tuple[Ranked, ...]
    """The cheapest first. There is at least one."""
    unranked: tuple[Unranked, ...]
    warnings: tuple[Problem, ...] = ()
    """Those of the ranked options, each once. One that only some of them give names those."""


def compare(timeline: str | Path, options: Iterable[str | Path], *, strict: bool = False) -> Comparison:
    """The terms that the timeline names take part too.

    Raises YakkanError if no option can be ranked or, if `strict`, on any warning.
    """
    document, own = read_household(Path(timeline))
    listed = _listed(own, options)
    household = Household(document, own, [option.terms for option in listed])
    computed: list[tuple[Entrant, Result]] = []
    unranked, doubted = [], []
    for option in listed:
        fitted = household.under(option)
        entrant = Entrant(
            option.title, option.terms.name, option is own, fitted.left_out, fitted.prices_taken
        )
        try:
            result = compute(fitted.timeline(Path(timeline).parent, option))
            _check_days(result, computed)
            computed.append((entrant, result))
            doubted.append((option.title, fitted.warnings_in(result)))
        except YakkanError as error:
            unranked.append(Unranked(entrant, error))
    if not computed:
        raise _all_refused(unranked)
    warnings = tuple(_warnings(doubted))
    if strict:
        refuse_any(warnings)
    return Comparison(computed[0][1].timeline.title, tuple(_ranked(computed)), tuple(unranked), warnings)


def _listed(own: Option | None, written: Iterable[str | Path]) -> list[Option]:
    listed = [own] if own else []
    for text in dict.fromkeys(map(str, written)):
        option = read_option(text, own.terms if own else None)
        if not any(map(option.is_same_as, listed)):
            listed.append(option)
    if not listed:
        raise refusal(NOWHERE, Text("比べる選択肢がありません。", "There are no options to compare."))
    return listed


def days_billed(result: Result) -> Text:
    """Each unbroken run of them."""
    runs: list[list[int]] = []
    for bill in result.bills:
        first, last = int(bill["first_day"].raw), int(bill["last_day"].raw)
        runs.append([runs.pop()[0] if runs and runs[-1][1] + 1 == first else first, last])
    return Text(*(", ".join(word.join(map(day_text, run)) for run in runs) for word in (" 〜 ", " to ")))


def _check_days(result: Result, earlier: Sequence[tuple[Entrant, Result]]) -> None:
    """Terms may end a contract on another day, and an option must not win by billing fewer."""
    place = Place(result.timeline.file)
    if not result.bills:
        raise refusal(
            place,
            Text("請求がないので、比べるものがありません。", "There are no bills, so nothing to compare."),
            Text("検針日と検針を加えてください。", "Add the reading days and the meter readings."),
        )
    if earlier and (own := days_billed(result)) != (usual := days_billed(earlier[0][1])):
        other = earlier[0][0].title
        raise refusal(
            place,
            Text(
                f"請求する日が {own.ja} で、{other} の {usual.ja} と違います。",
                f"It bills {own.en}, but {other} bills {usual.en}.",
            ),
            Text(
                "開始日と終了日がどの約款でも同じになるようにしてください。",
                "Give a start and an end that all the terms read alike.",
            ),
        )


def _all_refused(unranked: Sequence[Unranked]) -> YakkanError:
    whose: dict[Problem, list[str]] = {}
    for each in unranked:
        for problem in each.refusal.problems:
            whose.setdefault(problem, []).append(each.entrant.title)
    return YakkanError(*(_of_options(problem, titles) for problem, titles in whose.items()))


def _warnings(doubted: Sequence[tuple[str, Sequence[Problem]]]) -> Iterator[Problem]:
    """A fact that some terms have no use for is expected here, so it is told only if none has."""
    whose: dict[object, tuple[Problem, list[str]]] = {}
    for title, warnings in doubted:
        for each in warnings:
            whose.setdefault((each.code, each.place, each.cause), (each, []))[1].append(title)
    for problem, titles in whose.values():
        if len(titles) >= len(doubted):
            yield problem
        elif problem.code not in UNREAD:
            yield _of_options(problem, titles)


def _of_options(problem: Problem, titles: Sequence[str]) -> Problem:
    """The problem, with the titles of the options that have it in front of its cause."""
    template = "[{titles}] {cause}"
    return evolve(problem, cause=Text.of(template, template, titles=", ".join(titles), cause=problem.cause))


def _ranked(computed: Sequence[tuple[Entrant, Result]]) -> Iterable[Ranked]:
    ordered = sorted(computed, key=lambda pair: billed(pair[1]))
    totals = [billed(result) for _, result in ordered]
    parts = [
        {
            part.name: part
            for part in added(part for row in range(len(result.bills)) for part in parts_of(result, row))
        }
        for _, result in ordered
    ]
    for (entrant, result), total, own in zip(ordered, totals, parts, strict=True):
        gaps = (LineGap(own.get(name), parts[0].get(name)) for name in {**own, **parts[0]})
        lines = sorted(gaps, key=lambda gap: (gap.part.name == REST, -abs(gap.difference)))
        yield Ranked(entrant, totals.index(total) + 1, result, total, total - totals[0], tuple(lines))
