"""The tables on a page, sorted by what the analyst says that they hold."""

from attrs import frozen
from pydantic import BaseModel

from ....values.text import Text
from ..views import View, refusal_at


class TableForm(BaseModel):
    """A table. It `holds` `events`, `event:NAME`, `usage` or `billed`."""

    file: str
    holds: str = ""


@frozen
class SortedTables:
    """The paths of the tables of events, of usage and of billed amounts, as `batch` takes them."""

    events: list[str | dict[str, str]]
    usage: str | None
    billed: str | None


def tables_given(view: View, tables: list[TableForm], may_be_billed: bool = True) -> SortedTables:
    """A form's tables, sorted by what they hold. The view notes each one's control, for its problems."""
    events: list[str | dict[str, str]] = []
    single: dict[str, str] = {}
    single_kinds = ("usage", "billed") if may_be_billed else ("usage",)
    for position, table in enumerate(tables):
        field = f"tables/{position}"
        path = view.workspace.path(table.file)
        if path in view.file_controls:
            raise refusal_at(field, Text("同じ表が2回あります。", "This table is given twice."))
        view.file_controls[path] = field
        file = "./" + view.workspace.relative(path)
        kind, _, event = table.holds.partition(":")
        if kind == "events" or (kind == "event" and event):
            events.append({event: file} if event else file)
        elif kind not in single_kinds:
            raise refusal_at(
                f"{field}/holds", Text("この表の中身を選んでください。", "Say what this table holds.")
            )
        elif kind in single:
            raise refusal_at(
                f"{field}/holds", Text("この種類の表は、1つだけ使えます。", "Only one table can hold this.")
            )
        else:
            single[kind] = file
    if not events:
        raise refusal_at(
            "tables",
            Text("出来事の表がありません。", "There is no table of events."),
            Text("契約の一覧や検針の表を置いてください。", "Drop a list of contracts, or of meter readings."),
        )
    return SortedTables(events, single.get("usage"), single.get("billed"))
