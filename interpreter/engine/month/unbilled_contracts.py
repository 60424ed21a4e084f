"""In a month's run, the contracts that were in supply on its first day and have no bill for it."""

import numpy as np

from ...language.grains import CONTRACT
from ...timeline.grain_tables import GrainTables
from ...values.cells import Array
from ...values.dates import day_text, first_day_of, month_text
from ...values.problems import Problem, warning
from ...values.text import Text
from ..warnings.doubts import Doubts
from ..warnings.periods import Supply

CODE = "unbilled_contract"
_CURE = Text(
    "その月の検針を加えてください。供給が終わっているなら、終了日を書いてください。",
    "Add that month's reading. If supply has ended, give the end.",
)


def unread_in(month: int, tables: GrainTables, supply: Supply) -> Array:
    first, bills = first_day_of(month), tables.bills
    unread = (supply.starts <= first) & (first < supply.ends)
    unread[bills.contract[bills.month == month]] = False
    return np.flatnonzero(unread)


def unbilled_contracts(month: int, tables: GrainTables, unread: Array) -> Doubts:
    when, first = month_text(month), day_text(int(first_day_of(month)))

    def describe(contract: int) -> Problem:
        ja, en = (
            f"{first} に供給していますが、{when} の請求がありません。",
            f"In supply on {first}, but has no bill for {when}.",
        )
        own = slice(*np.searchsorted(tables.bills.contract, [contract, contract + 1]))
        if len(earlier := tables.bills.until[own][tables.bills.month[own] < month]):
            last = day_text(earlier[-1] - 1)
            ja, en = f"{ja}前の請求は {last} までです。", f"{en} The bill before runs to {last}."
        return warning(CODE, tables.place(CONTRACT, contract), Text(ja, en), _CURE)

    return Doubts.of_rows(CODE, np.arange(tables.facts.contracts), unread, describe)
