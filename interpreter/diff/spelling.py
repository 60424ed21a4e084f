"""Any statement in one spelling and without its labels: on one line, but for the rows of its tables."""

import re

from ..language.printer.one_line import printed, summary
from ..language.syntax import statements as s
from ..language.syntax.expressions import Node

_BEFORE_A_ROW = re.compile(r"(\b(?:table by|tiers of) [^|]*?|\|) (?=\| )")


def spelled(statement: Node) -> str:
    return _BEFORE_A_ROW.sub(r"\1\n  ", _on_one_line(statement))


def _on_one_line(statement: Node) -> str:
    match statement:
        case s.Cut():
            return summary(statement)
        case s.Rule() | s.Adjustment() | s.Refusal():
            readings = ", ".join(name.name for name in statement.readings)
            return summary(statement) + (readings and f" by reading {readings}")
        case s.Listing():
            between = " or " if statement.keyword == "either" else ", "
            return f"{statement.keyword} {between.join(name.name for name in statement.names)}"
        case s.Reference():
            return f"refers to {' and '.join(statement.articles)}"
        case s.Numbering():
            return f"numbering {statement.prefix}".strip()
        case s.BillingPeriod():
            return "sets the billing period"
    return _declaration(statement)


def _declaration(statement: Node) -> str:
    match statement:
        case s.ChoiceDeclaration():
            return f"choice {statement.name}: {', '.join(option.name for option in statement.options)}"
        case s.ReadingDeclaration():
            options = " alternative ".join(option.name for option in statement.options)
            return f"reading {statement.name} default {options}"
        case s.CalendarDeclaration():
            return f"calendar {statement.name} closed on {', '.join(map(' to '.join, statement.closures))}"
        case s.AttributeDeclaration():
            return f"attribute {_field(statement.field)}"
        case s.InputDeclaration():
            return f"input {_field(statement.field)}" + _after(
                ("for each", statement.grain), ("by", statement.by)
            )
        case s.EventDeclaration():
            named = f"event {statement.name} {statement.role}".strip()
            return named + _after(("with", ", ".join(map(_field, statement.fields))))
    raise TypeError(statement)


def _field(field: s.FieldDeclaration) -> str:
    limits = (("at least", field.least), ("at most", field.most), ("if left out", field.left_out))
    given = ((word, printed(value)) for word, value in limits if value)
    return f"{field.name}: {'whole ' * field.whole}{field.type_name}" + _after(*given)


def _after(*parts: tuple[str, str]) -> str:
    return "".join(f" {word} {text}" for word, text in parts if text)
