"""Rules of one figure that can apply together, cases that none is for, and rules that can never apply."""

from ...values.text import Text
from ..findings import Findings
from ..model import Figure
from .case_descriptions import described
from .gaps import collisions, uncovered
from .guards import rule_guards
from .logic import all_of, any_of, cases
from .reach import FormulaSite, Reachability


def review_rules(figure: Figure, reach: Reachability, findings: Findings) -> None:
    name, main = figure.name, figure.rules[-1]
    guards, site = rule_guards(figure, reach.conditions), FormulaSite(name, main.clause)
    applies = {rule: all_of(own, free) for rule, (free, own) in zip(figure.rules, guards, strict=True)}
    as_written = dict(sorted(applies.items(), key=lambda pair: pair[0].statement.place))
    for first, second, case in collisions(as_written, True, reach, site):
        other, both = first.clause.title, described([case])
        findings.error(
            second.statement.place,
            Text(
                f"{name} のこの規則と {other.ja} の規則は、両方が当てはまることがあります: {both.ja}",
                f"This rule for {name} and the one in {other.en} can both apply: {both.en}",
            ),
            _which_prevails(first.clause.id, second.clause.id),
            second.clause,
            (first.statement.place,),
        )
    covered = figure.optional or findings.lacks_module or any_of(*(own for _, own in guards))
    if gaps := described(uncovered(covered, reach, site)):
        findings.error(
            main.statement.place,
            Text(
                f"次の場合に当てはまる {name} の規則がありません: {gaps.ja}",
                f"No rule gives {name} for: {gaps.en}",
            ),
            Text(
                "規則を加えるか、値がないなら only when を、約款の対象外なら refuse を使います。",
                "Add a rule; or `only when`, if there is then no such figure; or `refuse` the case.",
            ),
            main.clause,
        )
    for rule, formula in applies.items():
        if next(cases(formula), None) is None:
            findings.remark(
                "warning",
                rule.statement.place,
                Text(
                    f"{name} のこの規則が当てはまる場合はありません。",
                    f"This rule for {name} can never apply.",
                ),
                Text(
                    "この規則と、その例外の条件を確かめてください。",
                    "Check its condition, and those of its exceptions.",
                ),
                rule.clause,
            )


def _which_prevails(first: str, second: str) -> Text:
    if first == second:
        return Text(
            "2つの条件が重ならないようにしてください。", "Make the two conditions exclude each other."
        )
    return Text(
        f"優先するほうの notwithstanding に、もう一方の条項（{first} か {second}）を書くか、"
        "条件が重ならないようにしてください。",
        f"In the one that prevails, name the other's article ({first} or {second}) after `notwithstanding`; "
        "or make the conditions exclude each other.",
    )
