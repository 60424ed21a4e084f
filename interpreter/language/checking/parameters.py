"""The parameters of modules. Each becomes a figure: given at `use`, by the terms' own rule, or by default."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from attrs import evolve

from ...values.text import Text
from ..findings import Findings, for_example
from ..model import Clause
from ..syntax import statements as s
from ..syntax.expressions import Name, Node
from .labels import Namespace, ambiguity


def given_rules(use: s.Listing, used: Sequence[Node], findings: Findings) -> Iterator[s.Rule]:
    """The values that `use … with` gives, as rules of the article that says it."""
    declared = {each.field.name: each for each in used if isinstance(each, s.ParameterDeclaration)}
    labels = Namespace((name, each.field.label) for name, each in declared.items())
    for rule in use.given:
        if parameter := declared.get(labels.name(rule.figure)):
            yield evolve(
                rule, figure=parameter.field.name, label=parameter.field.label, grain=parameter.grain
            )
        elif meanings := labels.meanings(rule.figure):
            findings.error(rule.place, *ambiguity(rule.figure, meanings))
        elif not findings.lacks_module:
            modules = ", ".join(name.name for name in use.names)
            cause = Text(
                f"{modules} に {rule.figure} というパラメーターはありません。",
                f"{modules} has no parameter {rule.figure}.",
            )
            findings.unknown(rule.figure, rule.place, cause, declared)


def with_parameters(
    placed: Sequence[tuple[Node, Clause | None]], uses: Mapping[str, Name], findings: Findings
) -> dict[Node, list[Node]]:
    """Each parameter that nothing gives, with the rule for its default. Reports one that has no default."""
    given = {value_declared(statement) for statement, _ in placed}
    may_be_given_elsewhere = findings.lacks_module  # As when a module is checked by itself.
    changes: dict[Node, list[Node]] = {}
    for parameter, clause in placed:
        if not isinstance(parameter, s.ParameterDeclaration):
            continue
        field = parameter.field
        _check_has_no_limits(field, clause, findings)
        if field.name in given or field.name in findings.incomplete:
            continue
        given.add(field.name)
        if field.left_out and clause:
            rule = s.Rule.unconditional(
                parameter.place, field.name, field.label, parameter.grain, field.left_out
            )
            changes[parameter] = [parameter, rule]
        elif not may_be_given_elsewhere:
            _report_not_given(parameter, clause, uses, findings)
    return changes


def _check_has_no_limits(field: s.FieldDeclaration, clause: Clause | None, findings: Findings) -> None:
    if field.whole or field.least or field.most:
        cause = Text(
            "パラメーターに whole、at least、at most は付けられません。",
            "A parameter takes no `whole`, `at least` or `at most`.",
        )
        findings.error(
            field.place, cause, Text("refuse で確かめてください。", "Test it with `refuse`."), clause
        )


def _report_not_given(
    parameter: s.ParameterDeclaration, clause: Clause | None, uses: Mapping[str, Name], findings: Findings
) -> None:
    name = parameter.field.name
    module = Path(parameter.place.file).stem
    cause = Text(
        f"{module} のパラメーター {name} が与えられていません。",
        f"Nothing gives {name}, a parameter of {module}.",
    )
    if parameter.field.left_out:  # Its default is a rule, and a rule needs an article.
        cure = Text("use を article の下に書いてください。", "Put the `use` under an `article` line.")
    else:
        cure = for_example(f"use {module} with {name} = …")
    findings.error(uses.get(module, parameter).place, cause, cure, clause, (parameter.place,))
    findings.lacks_module = True  # So that each rule which reads it is not a fault as well.


def value_declared(statement: Node) -> str:
    """The name that a statement declares for formulas to read, if any. An exception declares none."""
    if isinstance(statement, s.Rule):
        return "" if statement.overrides else statement.figure
    if isinstance(statement, s.AttributeDeclaration | s.InputDeclaration):
        return statement.field.name
    named = s.ReadingDeclaration | s.CalendarDeclaration | s.SheetDeclaration
    return statement.name if isinstance(statement, named) else ""
