"""Orders a figure's exceptions and adjustments by what they name, never by where they stand."""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from ..values.text import Text, suggestion
from .findings import Findings
from .model import Clause, Provision
from .statements import Adjustment, Rule

Rules = tuple[Provision[Rule], ...]


def by_precedence(
    rules: Sequence[Provision[Rule]], clauses: Mapping[str, Clause], findings: Findings
) -> tuple[Rules, tuple[frozenset[int], ...]]:
    """The rules with each exception before what it overrides, and for each the rules that override it."""
    above: dict[Provision[Rule], list[Provision[Rule]]] = {rule: [] for rule in rules}
    for rule in rules:
        for article in rule.statement.overrides:
            # A proviso overrides the main rule of its own article, not the provisos beside it.
            own = article == rule.clause.id
            targets = [r for r in rules if r.clause.id == article and not (own and r.statement.overrides)]
            if not targets:
                _report_no_target(rule, article, rules, clauses, findings)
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
            clause=circle[0].clause,
            related=tuple(r.statement.place for r in circle[1:-1]),
        )
        return tuple(rules), tuple(frozenset() for _ in rules)
    positions = {rule: position for position, rule in enumerate(ordered)}
    overridden_by: list[frozenset[int]] = []
    for rule in ordered:
        direct = [positions[exception] for exception in above[rule]]
        overridden_by.append(frozenset(direct).union(*(overridden_by[position] for position in direct)))
    _report_certain_conflicts(ordered, overridden_by, findings)
    return ordered, tuple(overridden_by)


def _report_no_target(
    rule: Provision[Rule],
    article: str,
    rules: Sequence[Provision[Rule]],
    clauses: Mapping[str, Clause],
    findings: Findings,
) -> None:
    figure = rule.statement.figure
    cause = (
        Text(
            f"{article} には、上書きできる {figure} の規則がありません。",
            f"Article {article} has no rule for {figure} to override.",
        )
        if article in clauses
        else Text(f"{article} という条項はありません。", f"There is no article {article}.")
    )
    others = [other.clause.id for other in rules if other is not rule]
    findings.error(rule.statement.place, cause, suggestion("", others), rule.clause)


def _report_certain_conflicts(
    rules: Rules, overridden_by: Sequence[frozenset[int]], findings: Findings
) -> None:
    for later, second in enumerate(rules):
        for earlier, first in enumerate(rules[:later]):
            always = first.statement.condition is None or second.statement.condition is None
            if always and earlier not in overridden_by[later]:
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
    names = [each.statement.name for each in adjustments]
    following = {each.statement.after: each for each in reversed(adjustments)}
    ordered: list[Provision[Adjustment]] = []
    while (step := following.pop(ordered[-1].statement.name if ordered else "", None)) is not None:
        ordered.append(step)
    strays = [each for each in adjustments if each not in ordered]
    for stray in strays:
        figure, after = stray.statement.figure, stray.statement.after
        if after and after not in names:
            cause = Text(
                f"{figure} に {after} という調整はありません。", f"{figure} has no adjustment called {after}."
            )
            cure = suggestion(after, names)
        else:
            last = ordered[-1].statement.name if ordered else "…"
            cause = Text(
                f"{figure} の調整の順序が決まりません。", f"The adjustments of {figure} have no one order."
            )
            cure = Text(
                f"「after {last}」のように、直前の調整を書いてください。",
                f"Name the one before it, as in `after {last}`.",
            )
        findings.error(stray.statement.place, cause, cure, stray.clause)
    return (*ordered, *strays)
