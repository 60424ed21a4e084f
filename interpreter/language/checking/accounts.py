"""Checks that an edition's debts and payments make one account."""

from collections.abc import Collection, Mapping

from ...values.text import Text
from ...values.types import UNKNOWN
from ..findings import Findings, for_example
from ..grains import BELOW_BILLS
from ..model import Clause, Edition, Provision
from ..printer.one_line import formula_text
from ..syntax import expressions as e


def check_account(edition: Edition, findings: Findings) -> None:
    """Reports a misplaced debt or payment, payments toward what is no debt, and debts with no one order."""
    entries = {name: figure.entry for name, figure in edition.figures.items() if figure.entry}
    well_placed = {
        entry.statement for name, entry in entries.items() if edition.figures[name].grain not in BELOW_BILLS
    }
    debts = {name: entry for name, entry in entries.items() if entry.statement.side == "debt"}
    for provision in edition.provisions:
        for node in e.walk(provision.statement):
            if isinstance(node, e.Entry) and node not in well_placed:
                _report_misplaced(node, provision.clause, findings)
            if isinstance(node, e.Aggregate) and node.debt:
                _check_is_debt(node.debt, debts, provision.clause, findings)
    _check_one_order(debts, findings)


def _report_misplaced(entry: e.Entry, clause: Clause, findings: Findings) -> None:
    cause = Text(
        "as a debt と as a payment は、請求・出来事・契約の値の、1つの規則の式全体に付けます。",
        "`as a debt` or `as a payment` ends one whole rule of a bill, an event or the contract.",
    )
    cure = for_example("billed for each bill = total as a debt in order of due_day")
    findings.error(entry.place, cause, cure, clause)


def _check_is_debt(node: e.Expression, debts: Collection[str], clause: Clause, findings: Findings) -> None:
    is_debt = isinstance(node, e.Ref) and node.kind == "figure" and node.name in debts
    if not is_debt and node.type != UNKNOWN:
        name = formula_text(node)
        cause = Text(f"{name} は債務ではありません。", f"{name} is not a debt.")
        findings.error(node.place, cause, for_example("… as a debt in order of due_day"), clause)


def _check_one_order(debts: Mapping[str, Provision[e.Entry]], findings: Findings) -> None:
    first = next((entry.statement for entry in debts.values()), None)
    for name, entry in debts.items():
        if first and order_shape(entry.statement) != order_shape(first) and not findings.failed:
            cause = Text(
                f"{name} の順序は、ほかの債務の順序と比べられません。",
                f"The order of {name} cannot be compared with that of the other debts.",
            )
            cure = Text(
                "どの債務にも、同じ種類の値を同じ数、同じ向きで書いてください。",
                "Give every debt as many keys, of the same kinds and in the same direction.",
            )
            findings.error(entry.statement.place, cause, cure, entry.clause, (first.place,))


def order_shape(entry: e.Entry) -> list[object]:
    """An entry's side, and the type and direction of its keys. Entries that agree can be sorted together."""
    return [entry.side, *((each.key.type, each.descending) for each in entry.order)]
