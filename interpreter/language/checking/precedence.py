"""Orders a figure's exceptions and adjustments by what they name, never by where they stand."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Sequence
from graphlib import CycleError, TopologicalSorter

from ...values.text import Text, suggestion
from ..findings import MAX_SUGGESTIONS, Findings
from ..model import Provision
from ..syntax.statements import Adjustment, Rule

Rules = tuple[Provision[Rule], ...]
_ExceptionsTo = dict[Provision[Rule], list[Provision[Rule]]]
MAX_OVERRIDES = 10_000
"""The most pairs of one figure's rules of which one overrides the other, directly or not."""


class _TooManyOverridesError(Exception):
    """A figure's rules override one another in more than MAX_OVERRIDES pairs."""


def by_precedence(
    rules: Sequence[Provision[Rule]], articles: Collection[str], findings: Findings
) -> tuple[Rules, tuple[frozenset[int], ...]]:
    """The rules with each exception before what it overrides, and for each the rules that override it.

    After an error that leaves them no order, the rules come back as they are, and none overrides another.
    """
    try:
        exceptions_to, all_found = _direct_exceptions(rules, articles, findings)
        ordered = tuple(TopologicalSorter(exceptions_to).static_order())
        overridden_by = _all_exceptions(ordered, exceptions_to)
    except CycleError as error:
        _report_circle(error.args[1], findings)
    except _TooManyOverridesError:
        _report_too_many(rules[0], findings)
    else:
        if all_found:
            _report_certain_conflicts(ordered, overridden_by, findings)
        else:
            findings.incomplete.add(rules[0].statement.figure)
        return ordered, overridden_by
    return tuple(rules), tuple(frozenset() for _ in rules)


def _direct_exceptions(
    rules: Sequence[Provision[Rule]], articles: Collection[str], findings: Findings
) -> tuple[_ExceptionsTo, bool]:
    """The rules that name each rule's article after `notwithstanding`, and whether all found their target."""
    exceptions_to: _ExceptionsTo = {rule: [] for rule in rules}
    in_article: dict[str, list[Provision[Rule]]] = defaultdict(list)
    main_in_article: dict[str, list[Provision[Rule]]] = defaultdict(list)
    for rule in rules:
        in_article[rule.clause.id].append(rule)
        if not rule.statement.overrides:
            main_in_article[rule.clause.id].append(rule)
    may_lack_rules = (
        "" in in_article or rules[0].statement.figure in findings.incomplete or findings.lacks_module
    )
    all_found = True
    pairs = 0
    for rule in rules:
        for article in rule.statement.overrides:
            # A proviso overrides the main rule of its own article, not the provisos beside it.
            targets = (main_in_article if article == rule.clause.id else in_article).get(article, [])
            all_found &= bool(targets)
            if not targets and not may_lack_rules:
                _report_no_target(rule, article, rules, articles, findings)
            pairs += len(targets)
            if pairs > MAX_OVERRIDES:
                raise _TooManyOverridesError
            for target in targets:
                exceptions_to[target].append(rule)
    return exceptions_to, all_found


def _all_exceptions(ordered: Rules, exceptions_to: _ExceptionsTo) -> tuple[frozenset[int], ...]:
    """The positions, for each rule, of its exceptions, of their exceptions, and so on."""
    positions = {rule: position for position, rule in enumerate(ordered)}
    pairs = sum(map(len, exceptions_to.values()))
    overridden_by: list[frozenset[int]] = []
    for rule in ordered:
        direct = [positions[exception] for exception in exceptions_to[rule]]
        overridden_by.append(frozenset(direct).union(*(overridden_by[position] for position in direct)))
        pairs += len(overridden_by[-1]) - len(direct)
        if pairs > MAX_OVERRIDES:
            raise _TooManyOverridesError
    return tuple(overridden_by)


def _report_circle(circle: Sequence[Provision[Rule]], findings: Findings) -> None:
    ids = " → ".join(rule.clause.id for rule in circle)
    findings.error(
        circle[0].statement.place,
        Text(
            f"例外どうしが互いに優先しています: {ids}", f"Exceptions override one another in a circle: {ids}"
        ),
        Text("どれか1つの notwithstanding を外してください。", "Take `notwithstanding` off one of them."),
        circle[0].clause,
        tuple(rule.statement.place for rule in circle[1:-1]),
    )


def _report_too_many(rule: Provision[Rule], findings: Findings) -> None:
    figure = rule.statement.figure
    cause = Text(f"{figure} の例外が多すぎます。", f"{figure} has too many exceptions.")
    findings.error(
        rule.statement.place, cause, Text("表にまとめてください。", "Make a table of them."), rule.clause
    )


def _report_no_target(
    rule: Provision[Rule],
    article: str,
    rules: Sequence[Provision[Rule]],
    articles: Collection[str],
    findings: Findings,
) -> None:
    figure = rule.statement.figure
    cause = (
        Text(
            f"{article} には、上書きできる {figure} の規則がありません。",
            f"Article {article} has no rule for {figure} to override.",
        )
        if article in articles
        else Text(f"{article} という条項はありません。", f"There is no article {article}.")
    )
    their_articles = [rival.clause.id for rival in rules[:MAX_SUGGESTIONS] if rival is not rule]
    findings.error(rule.statement.place, cause, suggestion("", their_articles), rule.clause)


def _report_certain_conflicts(
    rules: Rules, overridden_by: Sequence[frozenset[int]], findings: Findings
) -> None:
    """Reports rules that must collide: neither overrides the other, and one has no condition."""
    unconditional = [position for position, rule in enumerate(rules) if rule.statement.condition is None]
    for position, rule in enumerate(rules):
        rivals = (
            unconditional[: bisect_left(unconditional, position)]
            if rule.statement.condition
            else range(position)
        )
        rival = next((rules[earlier] for earlier in rivals if earlier not in overridden_by[position]), None)
        if rival is None:
            continue
        figure = rule.statement.figure
        title, place = rival.clause.title, rival.statement.place
        cause = Text(
            f"{figure} には {title.ja}（{place}）にも規則があり、両方が当てはまります。",
            f"{figure} also has a rule in {title.en} ({place}), and both would apply.",
        )
        cure = Text(
            "例外のほうに「notwithstanding 条項」を付けるか、両方に when を付けてください。",
            "Start the exception with `notwithstanding` and the article, or give each a `when`.",
        )
        findings.error(rule.statement.place, cause, cure, rule.clause, (place,))


def in_sequence(
    adjustments: Sequence[Provision[Adjustment]], findings: Findings
) -> tuple[Provision[Adjustment], ...]:
    """A figure's adjustments in order. Each but the first must name the one before it with `after`."""
    names = dict.fromkeys(each.statement.name for each in adjustments)
    following = {each.statement.after: each for each in reversed(adjustments)}
    ordered: list[Provision[Adjustment]] = []
    latest = ""
    while latest in following:
        ordered.append(following.pop(latest))
        latest = ordered[-1].statement.name
    placed = set(ordered)
    strays = [each for each in adjustments if each not in placed]
    stray_names = {each.statement.name for each in strays}
    # One that follows another stray is in order itself, unless they make a circle.
    at_fault = [each for each in strays if each.statement.after not in stray_names] or strays[:1]
    for stray in at_fault:
        figure, after = stray.statement.figure, stray.statement.after
        if after and after not in names:
            cause = Text(
                f"{figure} に {after} という調整はありません。", f"{figure} has no adjustment called {after}."
            )
            findings.unknown(after, stray.statement.place, cause, names, stray.clause)
        else:
            last = latest or "…"
            cause = Text(
                f"{figure} の調整の順序が決まりません。", f"The adjustments of {figure} have no one order."
            )
            cure = Text(
                f"「after {last}」のように、直前の調整を書いてください。",
                f"Name the one before it, as in `after {last}`.",
            )
            related = (ordered[-1].statement.place,) if ordered else ()
            findings.error(stray.statement.place, cause, cure, stray.clause, related)
    return (*ordered, *strays)
