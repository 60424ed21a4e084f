"""Checks that an edition's debts and payments make one account."""

from ...values.text import Text
from ...values.types import UNKNOWN
from ..findings import Findings, for_example
from ..grains import IN_BILLS
from ..model import Edition
from ..printer.one_line import printed
from ..syntax import expressions as e


def check_account(edition: Edition, findings: Findings) -> None:
    entries = {name: entry for name, figure in edition.figures.items() if (entry := figure.entry)}
    proper = {
        entry.statement for name, entry in entries.items() if edition.figures[name].grain not in IN_BILLS[1:]
    }
    debts = {name: entry for name, entry in entries.items() if entry.statement.side == "debt"}
    for provision in edition.provisions:
        for node in e.walk(provision.statement):
            if isinstance(node, e.Entry) and node not in proper:
                cause = Text(
                    "as a debt と as a payment は、請求・出来事・契約の値の、1つの規則の式全体に付けます。",
                    "`as a debt` or `as a payment` ends one whole rule of a bill, an event or the contract.",
                )
                cure = for_example("billed for each bill = total as a debt in order of due_day")
                findings.error(node.place, cause, cure, provision.clause)
            debt = node.debt if isinstance(node, e.Aggregate) else None
            if (
                debt
                and debt.type != UNKNOWN
                and not (isinstance(debt, e.Ref) and debt.kind == "figure" and debt.name in debts)
            ):
                name = printed(debt)
                cause = Text(f"{name} は債務ではありません。", f"{name} is not a debt.")
                findings.error(
                    debt.place, cause, for_example("… as a debt in order of due_day"), provision.clause
                )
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
    """Equal for entries that can be put in one order."""
    return [entry.side, *((each.key.type, each.descending) for each in entry.order)]
