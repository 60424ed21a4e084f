"""Finds the contracts that were in supply on the month's first day, and have no bill for the month."""

import numpy as np

from ...language.grains import CONTRACT
from ...timeline.bills import Supply
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array
from ...values.dates import day_text, first_day_of, month_text
from ...values.problems import Problem, warning
from ...values.text import Text
from ..warnings.doubts import ContractDoubts

_CODE = "unbilled_contract"
_CURE = Text(
    "その月の検針を加えてください。供給が終わっているなら、終了日を書いてください。",
    "Add that month's reading. If supply has ended, give the end.",
)


def contracts_without_a_bill(month: int, tables: GrainTables, supply: Supply) -> Array:
    """The contracts that were in supply on the month's first day, and have no bill for the month."""
    first_day, bills = first_day_of(month), tables.bills
    lacks_a_bill = (supply.starts <= first_day) & (first_day < supply.ends)
    lacks_a_bill[bills.contract[bills.month == month]] = False
    return np.flatnonzero(lacks_a_bill)


def unbilled_contracts(month: int, tables: GrainTables, contracts: Array) -> ContractDoubts:
    """A warning for each of these contracts, which have no bill for the month."""
    bills = tables.bills
    when, first = month_text(month), day_text(int(first_day_of(month)))
    no_bill = Text(
        f"{first} に供給していますが、{when} の請求がありません。",
        f"In supply on {first}, but has no bill for {when}.",
    )

    def describe(contract: int) -> Problem:
        sentences = [no_bill]
        its_bills = slice(*np.searchsorted(bills.contract, [contract, contract + 1]))
        earlier_ends = bills.until[its_bills][bills.month[its_bills] < month]
        if len(earlier_ends):
            last = day_text(earlier_ends[-1] - 1)
            sentences.append(Text(f"前の請求は {last} までです。", f"The bill before runs to {last}."))
        return warning(_CODE, tables.place(CONTRACT, contract), Text.joined(sentences, "", " "), _CURE)

    return ContractDoubts.of_rows(_CODE, np.arange(tables.facts.contracts), contracts, describe)
