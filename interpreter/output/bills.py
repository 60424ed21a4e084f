"""A contract's bills and dates in the terminal."""

from collections.abc import Sequence

from rich.console import Console
from rich.table import Table

from ..engine.result import Figures, Result, Value
from ..language.grains import PERIOD_FACTS, TOTAL
from ..values.text import Language, Text
from .citations import citation_of
from .terminal import grid, print_section, styled

_BILLS_AT_A_GLANCE = 3
"""The most bills that are printed without a list of their totals after them."""


def print_result(out: Console, result: Result, language: Language) -> None:
    """Prints each bill, and then the contract's own figures, all with their citations."""
    out.print(styled(result.contract.edition.title(language), "bold"))
    if result.timeline.title:
        out.print(styled(result.timeline.title, "dim"))
    for bill in result.bills:
        heading = _heading(bill, language, with_edition=len(result.terms.editions) > 1)
        values = [value for name, value in bill.items() if name not in PERIOD_FACTS]
        print_section(out, heading, _figure_table(bill, values, language))
    if len(result.bills) > _BILLS_AT_A_GLANCE:
        totals = grid("left", "right")
        for bill in result.bills:
            totals.add_row(bill["month"].shown(), bill[TOTAL].shown(language))
        print_section(out, Text("請求の一覧", "All bills")(language), totals)
    if result.contract:
        table = _figure_table(result.contract, list(result.contract.values()), language)
        print_section(out, Text("契約", "Contract")(language), table)


def _heading(bill: Figures, language: Language, with_edition: bool) -> str:
    month, first, last = (bill[name].shown() for name in PERIOD_FACTS)
    heading = Text(f"{month} の請求  {first} 〜 {last}", f"Bill for {month}  {first} to {last}")(language)
    if with_edition:
        heading += Text(f"  {bill.edition.id} 版", f"  edition {bill.edition.id}")(language)
    return heading


def _figure_table(figures: Figures, values: Sequence[Value], language: Language) -> Table:
    """A row for each value: its label, its amount and its citation."""
    table = grid("left", "right", "left")
    for value in values:
        style = "bold" if value.name == TOTAL else ""
        table.add_row(
            styled(value.label(language), style),
            styled(value.shown(language), style),
            styled(citation_of(value, figures.edition).text(language), "dim"),
        )
    return table
