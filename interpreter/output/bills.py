"""A contract's bills and dates in the terminal."""

from collections.abc import Iterable, Sequence

from rich.console import Console
from rich.table import Table

from ..engine.result import Figures, Result, Value
from ..language.grains import PERIOD_FACTS, TOTAL
from ..language.model import Clause
from ..values.text import Language, Text
from .terminal import grid, styled

_BILLS_AT_A_GLANCE = 3


def print_result(out: Console, result: Result, language: Language) -> None:
    out.print(styled(result.contract.edition.title(language), "bold"))
    if result.timeline.title:
        out.print(styled(result.timeline.title, "dim"))
    for bill in result.bills:
        out.print()
        out.print(styled(_heading(bill, len(result.terms.editions) > 1, language), "bold cyan"))
        out.print(_lines(bill, [value for name, value in bill.items() if name not in PERIOD_FACTS], language))
    if len(result.bills) > _BILLS_AT_A_GLANCE:
        out.print()
        out.print(styled(Text("請求の一覧", "All bills")(language), "bold cyan"))
        totals = grid("left", "right")
        for bill in result.bills:
            totals.add_row(bill["month"].shown(), bill[TOTAL].shown(language))
        out.print(totals)
    if result.contract:
        out.print()
        out.print(styled(Text("契約", "Contract")(language), "bold cyan"))
        out.print(_lines(result.contract, list(result.contract.values()), language))


def _heading(bill: Figures, several_editions: bool, language: Language) -> str:
    month, first, last = (bill[name].shown() for name in PERIOD_FACTS)
    heading = Text(f"{month} の請求  {first} 〜 {last}", f"Bill for {month}  {first} to {last}")(language)
    edition = Text(f"  {bill.edition.id} 版", f"  edition {bill.edition.id}")(language)
    return heading + edition * several_editions


def _lines(figures: Figures, values: Sequence[Value], language: Language) -> Table:
    table = grid("left", "right", "left")
    for position, value in enumerate(values):
        style = "bold" if value.name == TOTAL else ""
        labels = dict.fromkeys(clause.label for clause in own_clauses(figures, value, values[:position]))
        table.add_row(
            styled(value.label(language), style),
            styled(value.shown(language), style),
            styled(", ".join(labels), "dim"),
        )
    return table


def own_clauses(figures: Figures, value: Value, above: Iterable[Value]) -> list[Clause]:
    """A line's clauses, less those of the lines above that it is built on. The JSON has them all."""
    edition = figures.edition
    if value.name not in edition.figures:
        return list(value.clauses)
    direct = {provision.clause for provision in edition.figures[value.name].provisions}
    behind = edition.figures_behind(value.name)
    inherited = {clause for other in above if other.name in behind for clause in other.clauses}
    return [clause for clause in value.clauses if clause in direct or clause not in inherited]
