"""Reports the gaps and overlaps among a figure's rules, and among a table's rows."""

from ...values.text import Text
from ..findings import Findings
from ..model import Figure, Provision
from ..syntax import expressions as e
from ..syntax.statements import Rule
from .case_descriptions import describe_cases
from .gaps import overlaps, uncovered_cases
from .guards import row_guards, rule_guards
from .logic import Formula, all_of, any_of, is_satisfiable
from .reach import FormulaSite, Reachability

_ADD_A_RULE = Text(
    "規則を加えるか、値がないなら only when を、約款の対象外なら refuse を使います。",
    "Add a rule; or `only when`, if there is then no such figure; or `refuse` the case.",
)
_CHECK_CONDITIONS = Text(
    "この規則と、その例外の条件を確かめてください。", "Check its condition, and those of its exceptions."
)
_ONE_ROW_EACH = Text(
    "1つの行だけに当たるようにしてください。from と up to は端の値を含みます。",
    "Leave each case to one row. Both `from` and `up to` include the edge.",
)
_ADD_A_ROW = Text(
    "行を加えるか、範囲の端をそろえてください。約款が扱わない場合なら、refuse でそう書きます。",
    "Add a row, or make the bands meet. If the terms exclude the case, `refuse` it.",
)


def review_rules(figure: Figure, reach: Reachability, findings: Findings) -> None:
    """Reports rules of a figure that can apply together or never apply, and cases that none is for."""
    name, main = figure.name, figure.rules[-1]
    site = FormulaSite(name, main.clause)
    guards = rule_guards(figure, reach.conditions)
    applies = {
        rule: all_of(guard.condition, guard.not_overridden)
        for rule, guard in zip(figure.rules, guards, strict=True)
    }
    _review_overlapping_rules(applies, site, reach, findings)
    may_have_gaps = figure.optional or findings.lacks_module
    covered = True if may_have_gaps else any_of(*(guard.condition for guard in guards))
    if gaps := describe_cases(uncovered_cases(covered, reach, site)):
        cause = Text(
            f"次の場合に当てはまる {name} の規則がありません: {gaps.ja}",
            f"No rule gives {name} for: {gaps.en}",
        )
        findings.error(main.statement.place, cause, _ADD_A_RULE, main.clause)
    for rule, formula in applies.items():
        if not is_satisfiable(formula):
            cause = Text(
                f"{name} のこの規則が当てはまる場合はありません。", f"This rule for {name} can never apply."
            )
            findings.remark("warning", rule.statement.place, cause, _CHECK_CONDITIONS, rule.clause)


def _review_overlapping_rules(
    applies: dict[Provision[Rule], Formula], site: FormulaSite, reach: Reachability, findings: Findings
) -> None:
    in_file_order = {rule: applies[rule] for rule in sorted(applies, key=lambda rule: rule.statement.place)}
    for first, second, case in overlaps(in_file_order, reach, site):
        name, article, both = site.figure, first.clause.title, describe_cases([case])
        cause = Text(
            f"{name} のこの規則と {article.ja} の規則は、両方が当てはまることがあります: {both.ja}",
            f"This rule for {name} and the one in {article.en} can both apply: {both.en}",
        )
        cure = _overlap_cure(first.clause.id, second.clause.id)
        findings.error(second.statement.place, cause, cure, second.clause, (first.statement.place,))


def _overlap_cure(first_id: str, second_id: str) -> Text:
    if first_id == second_id:
        return Text(
            "2つの条件が重ならないようにしてください。", "Make the two conditions exclude each other."
        )
    return Text(
        f"優先するほうの notwithstanding に、もう一方の条項（{first_id} か {second_id}）を書くか、"
        "条件が重ならないようにしてください。",
        f"In the one that prevails, name the other's article ({first_id} or {second_id}) "
        "after `notwithstanding`; or make the conditions exclude each other.",
    )


def review_table(table: e.Table, site: FormulaSite, reach: Reachability, findings: Findings) -> None:
    """Reports a table's rows that overlap, and the cases that no row is for."""
    levels = row_guards(table, reach.conditions)
    for level in levels:
        for first, second, case in overlaps(level.matches, reach, site, given=level.not_taken):
            if sum(variable.against is not None for variable in case) > 1:
                continue  # The edges are not known, so nor is their order.
            both, line = describe_cases([case]), first.place.line
            cause = Text(
                f"この行は {line} 行目と重なります: {both.ja}",
                f"This row overlaps the one on line {line}: {both.en}",
            )
            findings.error(second.place, cause, _ONE_ROW_EACH, site.clause, (first.place,))
    covered = any_of(*(match for level in levels for match in level.matches.values()))
    if not findings.lacks_module and (gaps := describe_cases(uncovered_cases(covered, reach, site))):
        cause = Text(f"表に、次の場合の行がありません: {gaps.ja}", f"The table has no row for: {gaps.en}")
        findings.error(table.place, cause, _ADD_A_ROW, site.clause)
