"""A contract's bills and dates in the terminal."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table

from ..engine.result import Figures, Result, Value
from ..language.grains import PERIOD_FACTS, TOTAL
from ..values.text import Language, Text
from .citations import citation_of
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
    for value in values:
        style = "bold" if value.name == TOTAL else ""
        table.add_row(
            styled(value.label(language), style),
            styled(value.shown(language), style),
            styled(citation_of(value, figures.edition).text(language), "dim"),
        )
    return table
