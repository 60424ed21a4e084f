"""The tables that a batch writes, with the names, types and order of their columns.

    bills        contract, [terms], and the reported figures of a bill
    contracts    contract, [terms], and the reported figures of a contract
    refused      REFUSED_SCHEMA
    warnings     WARNINGS_SCHEMA
    differences  `difference_columns`, with [terms] after the contract

`terms` is there only if a table of events has a column of terms. A figure's column is named after the
figure, and its type depends on its values: see `output_tables.figure_column`.
"""

from collections.abc import Mapping
from typing import NamedTuple

import pyarrow as pa

BILLS = "bills"
CONTRACTS = "contracts"
REFUSED = "refused"
WARNINGS = "warnings"
DIFFERENCES = "differences"

CONTRACT = "contract"
TERMS = "terms"
MONTH = "month"
ROW = "row"
FILE = "file"
CODE = "code"
CAUSE = "cause"
CURE = "cure"
ARTICLE = "article"
FINDING = "finding"
DIFFERENCE = "difference"
NOTE = "note"

# The values of the column `finding`.
DIFFERS = "differs"
BILLED_TWICE = "billed_twice"
NO_SUCH_BILL = "no_such_bill"
NOT_BILLED = "not_billed"
CONTRACT_REFUSED = "refused"
UNREADABLE = "unreadable"
FINDINGS = (DIFFERS, BILLED_TWICE, NO_SUCH_BILL, NOT_BILLED, CONTRACT_REFUSED, UNREADABLE)
AGREES = "agrees"
"""The finding of a bill that was billed rightly. The summary counts these, but they get no row."""


class FixedColumn(NamedTuple):
    """A column that does not depend on the terms."""

    type: pa.DataType | None
    """The Arrow type, or None for an amount, whose type depends on its values."""
    japanese_title: str
    width: int | None = None
    """The width in a worksheet, in characters, where the title alone would make it too narrow."""


FIXED_COLUMNS = {
    CONTRACT: FixedColumn(pa.string(), "契約番号", width=25),
    TERMS: FixedColumn(pa.string(), "約款"),
    MONTH: FixedColumn(pa.string(), "請求月"),
    ROW: FixedColumn(pa.int64(), "行"),
    FILE: FixedColumn(pa.string(), "ファイル", width=25),
    CODE: FixedColumn(pa.string(), "警告コード"),
    CAUSE: FixedColumn(pa.string(), "理由", width=70),
    CURE: FixedColumn(pa.string(), "直し方", width=50),
    ARTICLE: FixedColumn(pa.string(), "条項", width=30),
    FINDING: FixedColumn(pa.string(), "相違"),
    DIFFERENCE: FixedColumn(None, "差（円）"),
    NOTE: FixedColumn(pa.string(), "備考", width=30),
}
SHEET_WIDTHS = {
    title: column.width
    for name, column in FIXED_COLUMNS.items()
    for title in (name, column.japanese_title)
    if column.width
}
"""The widths of the wide columns, under either title."""
SHEET_WIDTHS[FIXED_COLUMNS[FINDING].japanese_title] = 30  # A Japanese sheet spells each finding out.


def _schema_of(*names: str) -> pa.Schema:
    return pa.schema((name, FIXED_COLUMNS[name].type) for name in names)


REFUSED_SCHEMA = _schema_of(CONTRACT, ROW, CAUSE, CURE, ARTICLE, FILE)
WARNINGS_SCHEMA = _schema_of(CONTRACT, ROW, CODE, CAUSE, CURE, ARTICLE, FILE)


def fixed_column(name: str, cells: object) -> pa.Array:
    """The cells as an array of that fixed column's type."""
    return pa.array(cells, FIXED_COLUMNS[name].type)


def billed_title(figure: str) -> str:
    """The column with what another system billed for a figure, such as `billed_total`."""
    return f"billed_{figure}"


def difference_columns(
    *,
    contract: pa.Array,
    month: pa.Array,
    finding: pa.Array,
    totals: Mapping[str, pa.Array],
    difference: pa.Array,
    note: pa.Array,
    lines: Mapping[str, pa.Array],
    row: pa.Array,
    file: pa.Array,
) -> dict[str, pa.Array]:
    """The columns of the differences, in order. `lines` are those of the figures other than the total."""
    return {
        CONTRACT: contract,
        MONTH: month,
        FINDING: finding,
        **totals,
        DIFFERENCE: difference,
        NOTE: note,
        **lines,
        ROW: row,
        FILE: file,
    }


def with_terms_column(table_name: str, table: pa.Table, terms_name: str) -> pa.Table:
    """The table with the name of the terms after each contract. Refusals and warnings have no such column."""
    if table_name in (REFUSED, WARNINGS):
        return table
    return table.add_column(1, TERMS, pa.repeat(terms_name, table.num_rows))
