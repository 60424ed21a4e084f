"""Orders a figure's exceptions and adjustments by what they name, never by where they stand."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from graphlib import CycleError, TopologicalSorter
from itertools import takewhile

from ...values.text import Text, suggestion
from ..findings import MAX_SUGGESTIONS, Findings
from ..model import Provision
from ..syntax.statements import Adjustment, Rule

Rules = tuple[Provision[Rule], ...]
MAX_OVERRIDES = 10_000
"""Pairs of one figure's rules of which one overrides the other, directly or not."""


def by_precedence(
    rules: Sequence[Provision[Rule]], articles: Collection[str], findings: Findings
) -> tuple[Rules, tuple[frozenset[int], ...]]:
    """The rules with each exception before what it overrides, and for each the rules that override it."""
    above: dict[Provision[Rule], list[Provision[Rule]]] = {rule: [] for rule in rules}
    in_article: dict[str, list[Provision[Rule]]] = defaultdict(list)
    main_in_article: dict[str, list[Provision[Rule]]] = defaultdict(list)
    for rule in rules:
        in_article[rule.clause.id].append(rule)
        main_in_article[rule.clause.id] += [] if rule.statement.overrides else [rule]
    all_there = "" not in in_article and rules[0].statement.figure not in findings.incomplete
    all_found, pairs = True, 0
    for rule in rules:
        for article in rule.statement.overrides:
            # A proviso overrides the main rule of its own article, not the provisos beside it.
            targets = (main_in_article if article == rule.clause.id else in_article).get(article, [])
            all_found &= bool(targets)
            if not targets and all_there and not findings.lacks_module:
                _report_no_target(rule, article, rules, articles, findings)
            if (pairs := pairs + len(targets)) > MAX_OVERRIDES:
                return _too_many(rules, findings)
            for target in targets:
                above[target].append(rule)
    try:
        ordered = tuple(TopologicalSorter(above).static_order())
    except CycleError as error:
        circle: list[Provision[Rule]] = error.args[1]
        ids = " → ".join(rule.clause.id for rule in circle)
        cause = Text(
            f"例外どうしが互いに優先しています: {ids}", f"Exceptions override one another in a circle: {ids}"
        )
        findings.error(
            circle[0].statement.place,
            cause,
            Text("どれか1つの notwithstanding を外してください。", "Take `notwithstanding` off one of them."),
            circle[0].clause,
            tuple(r.statement.place for r in circle[1:-1]),
        )
        return tuple(rules), tuple(frozenset() for _ in rules)
    positions = {rule: position for position, rule in enumerate(ordered)}
    overridden_by: list[frozenset[int]] = []
    for rule in ordered:
        direct = [positions[exception] for exception in above[rule]]
        overridden_by.append(frozenset(direct).union(*(overridden_by[position] for position in direct)))
        if (pairs := pairs + len(overridden_by[-1]) - len(direct)) > MAX_OVERRIDES:
            return _too_many(rules, findings)
    if all_found:
        _report_certain_conflicts(ordered, overridden_by, findings)
    else:
        findings.incomplete.add(rules[0].statement.figure)
    return ordered, tuple(overridden_by)


def _too_many(
    rules: Sequence[Provision[Rule]], findings: Findings
) -> tuple[Rules, tuple[frozenset[int], ...]]:
    figure = rules[0].statement.figure
    cause = Text(f"{figure} の例外が多すぎます。", f"{figure} has too many exceptions.")
    findings.error(
        rules[0].statement.place,
        cause,
        Text("表にまとめてください。", "Make a table of them."),
        rules[0].clause,
    )
    return tuple(rules), tuple(frozenset() for _ in rules)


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
    others = [other.clause.id for other in rules[:MAX_SUGGESTIONS] if other is not rule]
    findings.error(rule.statement.place, cause, suggestion("", others), rule.clause)


def _report_certain_conflicts(
    rules: Rules, overridden_by: Sequence[frozenset[int]], findings: Findings
) -> None:
    """A rule with no condition collides with any that it neither overrides nor yields to."""
    unconditional = [position for position, rule in enumerate(rules) if rule.statement.condition is None]
    for later, second in enumerate(rules):
        rivals = takewhile(later.__gt__, unconditional) if second.statement.condition else range(later)
        for earlier in rivals:
            if earlier not in overridden_by[later]:
                first = rules[earlier]
                figure, other, at = second.statement.figure, first.clause.title, first.statement.place
                findings.error(
                    second.statement.place,
                    Text(
                        f"{figure} には {other.ja}（{at}）にも規則があり、両方が当てはまります。",
                        f"{figure} also has a rule in {other.en} ({at}), and both would apply.",
                    ),
                    Text(
                        "例外のほうに「notwithstanding 条項」を付けるか、両方に when を付けてください。",
                        "Start the exception with `notwithstanding` and the article, or give each a `when`.",
                    ),
                    second.clause,
                    (first.statement.place,),
                )
                break


def in_sequence(
    adjustments: Sequence[Provision[Adjustment]], findings: Findings
) -> tuple[Provision[Adjustment], ...]:
    """Each adjustment but the first must name the one before it."""
    names = dict.fromkeys(each.statement.name for each in adjustments)
    following = {each.statement.after: each for each in reversed(adjustments)}
    ordered: list[Provision[Adjustment]] = []
    while (step := following.pop(ordered[-1].statement.name if ordered else "", None)) is not None:
        ordered.append(step)
    placed = set(ordered)
    strays = [each for each in adjustments if each not in placed]
    stray_names = {each.statement.name for each in strays}
    # One that follows another stray is in order itself, unless they make a circle.
    for stray in [each for each in strays if each.statement.after not in stray_names] or strays[:1]:
        figure, after = stray.statement.figure, stray.statement.after
        if after and after not in names:
            cause = Text(
                f"{figure} に {after} という調整はありません。", f"{figure} has no adjustment called {after}."
            )
            findings.unknown(after, stray.statement.place, cause, names, stray.clause)
        else:
            last = ordered[-1].statement.name if ordered else "…"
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
