"""Every bill that changes, as a table with a column for each cause."""

from contextlib import closing
from pathlib import Path

import numpy as np
import pyarrow as pa

from ...batch.output_tables import Amounts, GatheredTable, month_column
from ...batch.portfolio import unwatched
from ...batch.reports.files import write_tables
from ...batch.spool import Spool
from ...output.table_files.arrow_numbers import number_column
from ...values.exact import ZERO
from ...values.text import Language
from ...values.types import AMOUNT
from ..differences import ChangedRows
from ..impact import Impact

_TOTALS = ("old_total", "new_total", "difference")


def write_changed_bills(impact: Impact, path: Path, language: Language) -> None:
    titles = [*_TOTALS, *(cause.labels(language) for cause in impact.parts), "interaction"]
    parts = (_columns(block, impact) for block in impact.changed.blocks)
    empty = [pa.array([], pa.string())] * 2 + [number_column(ZERO, np.zeros(0, bool))] * len(titles)
    with closing(Spool()) as spool:
        table = GatheredTable(spool)
        for columns in parts if impact.changed else [empty]:
            named = dict(zip(["contract", "month", *titles], columns, strict=True))
            table.add(Amounts().table(named, dict.fromkeys(titles, AMOUNT)))
        write_tables({path: ("changed_bills", table)}, 1, unwatched)


def _columns(block: ChangedRows, impact: Impact) -> list[pa.Array]:
    assert block.months is not None
    difference = block.new.amounts - block.old.amounts
    parts = [block.part(cause) for cause in impact.parts]
    every = np.ones(len(block), bool)
    return [
        pa.array(block.contracts, pa.string()).take(block.owners),
        month_column(block.months),
        *(number_column(side.amounts, side.known) for side in (block.old, block.new)),
        *(number_column(each, every) for each in (difference, *parts, difference - sum(parts, ZERO))),
    ]
