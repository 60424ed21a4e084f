"""Finds the blank field for which a missing input was standing in, after `or else`."""

from typing import TYPE_CHECKING

from ...language.grains import BILL
from ...language.reads import reads_of
from ...language.syntax import expressions as e
from ...values.cells import cell
from ...values.text import Text, declared_name

if TYPE_CHECKING:
    from ..evaluator import Evaluator


def blank_field(evaluator: "Evaluator", read: e.Ref, bill: int) -> tuple[Text, Text] | None:
    """A cause and a cure, where this bill's closing event lacks a field that would have spared the read."""
    tables = evaluator.context.tables
    for field in _fields_before(evaluator, read):
        event, name = field.split(".")
        rows, closed = tables.closing_events(event)
        column = tables.events[event].column(evaluator.context.terms.vocabulary.events[event].fields[name])
        if cell(closed, bill) and not cell(column.given, bill if rows is None else int(rows[bill])):
            whose = tables.subject(BILL, bill)
            return (
                Text.of(
                    "{whose}に {field} がありません。代わりの ",
                    "{field} is needed, but {whose} has none. In its place, ",
                    whose=whose,
                    field=declared_name(field),
                ),
                Text.of(
                    "{event} に {field} を書いてください。または、",
                    "Give {field} in the {event}. Or: ",
                    event=declared_name(event),
                    field=declared_name(name),
                ),
            )
    return None


def _fields_before(evaluator: "Evaluator", read: e.Ref) -> list[str]:
    """The fields on the left of an `or else` whose right side comes to this read, perhaps through figures."""
    edition, fields = evaluator.edition, []
    for node in (node for provision in edition.provisions for node in e.walk(provision.statement)):
        if not (isinstance(node, e.Binary) and node.operator == "or else"):
            continue
        if isinstance(left := node.left, e.Ref) and (left.kind, left.grain) == ("field", BILL):
            right = reads_of(node.right)
            behind = {name for each in right.figures for name in (each, *edition.figures_behind(each))}
            refs = (*right.refs, *(ref for name in behind for ref in edition.figures[name].reads.refs))
            if any(ref is read for ref in refs) and not left.name.endswith((".date", ".order")):
                fields.append(left.name)
    return fields
