"""Every bill that changes, as a table with a column for each cause."""

from contextlib import closing
from pathlib import Path

import numpy as np
import pyarrow as pa

from ...batch.output_tables import GatheredTable, NumberWriter, month_column
from ...batch.portfolio import ignore_progress
from ...batch.reports.files import write_tables
from ...batch.schema import CONTRACT, DIFFERENCE, MONTH
from ...batch.spool import Spool
from ...output.table_files.arrow_numbers import number_column
from ...values.exact import ZERO
from ...values.text import Language
from ...values.types import AMOUNT
from ..differences import ChangedRows
from ..impact import Impact

_TOTALS = ("old_total", "new_total", DIFFERENCE)


def write_changed_bills(impact: Impact, path: Path, language: Language) -> None:
    """Writes CSV, xlsx or Parquet: a row for each changed bill, with its totals and each cause's part."""
    titles = [*_TOTALS, *(cause.labels(language) for cause in impact.parts), "interaction"]
    blocks = (_columns(block, impact) for block in impact.changed.blocks)
    no_texts, no_numbers = pa.array([], pa.string()), number_column(ZERO, np.zeros(0, bool))
    no_rows = [no_texts, no_texts, *(no_numbers for _ in titles)]
    with closing(Spool()) as spool:
        table = GatheredTable(spool)
        for columns in blocks if impact.changed else [no_rows]:
            named = dict(zip([CONTRACT, MONTH, *titles], columns, strict=True))
            table.add(NumberWriter().table(named, dict.fromkeys(titles, AMOUNT)))
        write_tables({path: ("changed_bills", table)}, 1, ignore_progress)


def _columns(block: ChangedRows, impact: Impact) -> list[pa.Array]:
    assert block.months is not None
    difference = block.new.amounts - block.old.amounts
    parts = [block.part(cause) for cause in impact.parts]
    all_known = np.ones(len(block), bool)
    return [
        pa.array(block.contracts, pa.string()).take(block.owners),
        month_column(block.months),
        *(number_column(side.amounts, side.known) for side in (block.old, block.new)),
        *(number_column(each, all_known) for each in (difference, *parts, difference - sum(parts, ZERO))),
    ]
