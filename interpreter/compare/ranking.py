"""Ranks the options by what they bill for the same days, and says which lines make the difference."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from attrs import evolve, frozen

from ..engine.result import Result, compute
from ..engine.warnings.doubts import refuse_any
from ..engine.warnings.unread import UNREAD_CODES
from ..explain.composition import REST, TotalPart, parts_of_total, summed_by_name, total_billed
from ..values.dates import day_text
from ..values.problems import NOWHERE, Place, Problem, YakkanError, refusal
from ..values.text import Text
from .household import Household, read_household
from .options import ComparedOption, read_option


@frozen
class Entrant:
    """An option as the comparison names it, with what was changed to bill it."""

    title: str
    terms: str
    is_own: bool
    """Whether this option is the timeline as it stands."""
    left_out: tuple[str, ...]
    """What the timeline says that means nothing under these terms."""
    prices_taken: tuple[str, ...]
    """The inputs in yen that the timeline gave and the option did not, which may be another retailer's."""


@frozen
class LineGap:
    """One line, over all bills, beside the cheapest option's. Either may have no such line."""

    own: TotalPart | None
    """This option's line."""
    cheapest: TotalPart | None

    @property
    def part(self) -> TotalPart:
        """The line of whichever option has it, for its name and label."""
        return next(part for part in (self.own, self.cheapest) if part)

    @property
    def difference(self) -> Fraction:
        """How much more this option bills on the line than the cheapest does."""
        amount, cheapest_amount = (part.amount if part else Fraction(0) for part in (self.own, self.cheapest))
        return amount - cheapest_amount


@frozen
class RankedOption:
    """An option that could be billed, with its total and its rank."""

    entrant: Entrant
    rank: int
    """The place in the ranking, from 1. Equal totals share one."""
    result: Result
    total: Fraction
    difference: Fraction
    """How much more it bills than the cheapest. The lines' differences add up to this exactly."""
    lines: tuple[LineGap, ...]
    """The option's lines beside the cheapest option's, the largest difference first."""


@frozen
class UnrankedOption:
    """An option that could not be billed, and why."""

    entrant: Entrant
    refusal: YakkanError


@frozen
class Comparison:
    """The options for one household: those that are ranked, and those that were refused."""

    title: str
    ranked: tuple[RankedOption, ...]
    """The options that could be billed, the cheapest first. There is at least one."""
    unranked: tuple[UnrankedOption, ...]
    warnings: tuple[Problem, ...] = ()
    """The ranked options' warnings, each once. One that only some options give names those."""


def compare(timeline: str | Path, options: Iterable[str | Path], *, strict: bool = False) -> Comparison:
    """Ranks the options by what each bills for the timeline. The terms that it names take part too.

    Raises YakkanError if no option can be ranked or, if `strict`, on any warning.
    """
    document, current = read_household(Path(timeline))
    listed = _distinct_options(current, options)
    household = Household(document, current, [option.terms for option in listed])
    computed: list[tuple[Entrant, Result]] = []
    unranked: list[UnrankedOption] = []
    warnings_by_option: list[tuple[str, list[Problem]]] = []
    for option in listed:
        fitted = household.under(option)
        entrant = Entrant(
            option.title, option.terms.name, option is current, fitted.left_out, fitted.prices_taken
        )
        try:
            result = compute(fitted.timeline(Path(timeline).parent, option))
            _check_days(result, computed)
            computed.append((entrant, result))
            warnings_by_option.append((option.title, fitted.warnings_in(result)))
        except YakkanError as error:
            unranked.append(UnrankedOption(entrant, error))
    if not computed:
        raise _all_refused(unranked)
    warnings = tuple(_merged_warnings(warnings_by_option))
    if strict:
        refuse_any(warnings)
    _, first_result = computed[0]
    return Comparison(first_result.timeline.title, tuple(_rank(computed)), tuple(unranked), warnings)


def _distinct_options(current: ComparedOption | None, written: Iterable[str | Path]) -> list[ComparedOption]:
    """The household's current option and then those written, without repeats."""
    listed = [current] if current else []
    for text in dict.fromkeys(map(str, written)):
        option = read_option(text, current.terms if current else None)
        if not any(map(option.is_same_as, listed)):
            listed.append(option)
    if not listed:
        raise refusal(NOWHERE, Text("比べる選択肢がありません。", "There are no options to compare."))
    return listed


def days_billed(result: Result) -> Text:
    """The days that the bills cover, as unbroken runs: "2025-04-08 to 2025-06-08"."""
    runs: list[tuple[int, int]] = []
    for bill in result.bills:
        first, last = int(bill["first_day"].raw), int(bill["last_day"].raw)
        if runs and runs[-1][1] + 1 == first:
            first, _ = runs.pop()
        runs.append((first, last))
    return Text.joined(map(_run_text, runs), ", ", ", ")


def _run_text(run: tuple[int, int]) -> Text:
    first, last = map(day_text, run)
    return Text(f"{first} 〜 {last}", f"{first} to {last}")


def _check_days(result: Result, earlier: Sequence[tuple[Entrant, Result]]) -> None:
    """Refuses a result that bills other days than the first did, so that none wins by billing fewer."""
    place = Place(result.timeline.file)
    if not result.bills:
        raise refusal(
            place,
            Text("請求がないので、比べるものがありません。", "There are no bills, so nothing to compare."),
            Text("検針日と検針を加えてください。", "Add the reading days and the meter readings."),
        )
    if not earlier:
        return
    first, first_result = earlier[0]
    days, usual = days_billed(result), days_billed(first_result)
    if days != usual:
        raise refusal(
            place,
            Text(
                f"請求する日が {days.ja} で、{first.title} の {usual.ja} と違います。",
                f"It bills {days.en}, but {first.title} bills {usual.en}.",
            ),
            Text(
                "開始日と終了日がどの約款でも同じになるようにしてください。",
                "Give a start and an end that all the terms read alike.",
            ),
        )


def _all_refused(unranked: Sequence[UnrankedOption]) -> YakkanError:
    """One refusal with every option's problems, each once and naming the options that have it."""
    titles_of: dict[Problem, list[str]] = {}
    for option in unranked:
        for problem in option.refusal.problems:
            titles_of.setdefault(problem, []).append(option.entrant.title)
    return YakkanError(*(_naming_options(problem, titles) for problem, titles in titles_of.items()))


def _merged_warnings(warnings_by_option: Sequence[tuple[str, Sequence[Problem]]]) -> Iterator[Problem]:
    """Each warning once, naming the options that give it unless all do.

    A fact that some terms have no use for is expected here, so it is told only if none has a use for it.
    """
    merged: dict[object, tuple[Problem, list[str]]] = {}
    for title, warnings in warnings_by_option:
        for warning in warnings:
            _, titles = merged.setdefault((warning.code, warning.place, warning.cause), (warning, []))
            titles.append(title)
    for warning, titles in merged.values():
        if len(titles) >= len(warnings_by_option):
            yield warning
        elif warning.code not in UNREAD_CODES:
            yield _naming_options(warning, titles)


def _naming_options(problem: Problem, titles: Sequence[str]) -> Problem:
    """The problem, with the titles of the options that have it in front of its cause."""
    template = "[{titles}] {cause}"
    return evolve(problem, cause=Text.of(template, template, titles=", ".join(titles), cause=problem.cause))


def _rank(computed: Sequence[tuple[Entrant, Result]]) -> Iterator[RankedOption]:
    ordered = sorted(computed, key=lambda pair: total_billed(pair[1]))
    totals = [total_billed(result) for _, result in ordered]
    all_parts = [_parts_over_all_bills(result) for _, result in ordered]
    for (entrant, result), total, parts in zip(ordered, totals, all_parts, strict=True):
        lines = _line_gaps(parts, cheapest=all_parts[0])
        yield RankedOption(entrant, totals.index(total) + 1, result, total, total - totals[0], lines)


def _parts_over_all_bills(result: Result) -> dict[str, TotalPart]:
    parts = (part for row in range(len(result.bills)) for part in parts_of_total(result, row))
    return {part.name: part for part in summed_by_name(parts)}


def _line_gaps(parts: Mapping[str, TotalPart], cheapest: Mapping[str, TotalPart]) -> tuple[LineGap, ...]:
    """Each line that either option has: the largest difference first, and the unnamed rest last."""
    gaps = (LineGap(parts.get(name), cheapest.get(name)) for name in {**parts, **cheapest})
    return tuple(sorted(gaps, key=lambda gap: (gap.part.name == REST, -abs(gap.difference))))
