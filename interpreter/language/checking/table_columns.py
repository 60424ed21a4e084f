"""Checks the columns that an event may have in a table."""

from collections.abc import Iterable, Mapping

from attrs import evolve

from ...values.text import Text, suggestion
from ..findings import Findings
from ..model import Clause
from ..syntax import statements as s
from ..vocabulary import Event, EventColumn

OWN_DATE = "date"


def with_columns(
    events: Mapping[str, Event],
    declarations: Iterable[tuple[s.EventDeclaration, Clause | None]],
    findings: Findings,
) -> dict[str, Event]:
    """A column may give an event that is declared later, so they are added once all are known."""
    complete, seen = dict(events), dict[tuple[str, str], s.TableColumn]()
    for declared, clause in declarations:
        for column in declared.columns if declared.name in events else ():
            earlier = seen.setdefault((declared.name, column.name), column)
            if earlier is not column and column.name != OWN_DATE:
                findings.twice(column.name, column.place, earlier.place, clause)
            elif fault := _fault(column, declared.name, events):
                findings.error(column.place, *fault, clause)
            else:
                event, own = complete[declared.name], EventColumn(column.name, column.label, column.gives)
                complete[declared.name] = evolve(event, columns=(*event.columns, own))
    return complete


def _fault(column: s.TableColumn, event: str, events: Mapping[str, Event]) -> tuple[Text, Text] | None:
    if (column.name == OWN_DATE) == bool(column.gives):
        return (
            Text(
                "date の列はその出来事の日付で、ほかの列は別の出来事の日付です。",
                "The column date is the event's own day, and any other is the day of another event.",
            ),
            Text(
                "date には gives を付けず、ほかの列には「gives 出来事」を付けてください。",
                "Write `gives EVENT` after any column but date.",
            ),
        )
    others = [name for name in events if name != event]
    if column.gives and column.gives not in others:
        cause = Text(
            f"{column.gives} という別の出来事はありません。", f"There is no other event {column.gives}."
        )
        return cause, suggestion(column.gives, others)
    return None
