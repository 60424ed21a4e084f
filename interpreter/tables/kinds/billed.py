"""What another system billed: `contract`, `month`, `total`, and any other amounts of a bill."""

import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np
from attrs import evolve

from ...files.names import spellings
from ...files.written_dates import try_month
from ...language.grains import BUILTINS, TOTAL
from ...language.model import Figure
from ...language.vocabulary import Field
from ...values.problems import NOWHERE, Place, Problem
from ..cells.contract_rows import ContractRows
from ..cells.screening import Screening
from ..cells.values import ValueReader
from ..columns.contract_columns import ids_carried_down
from ..columns.date_columns import split_dates
from ..columns.date_parts import DateColumns
from ..columns.field_columns import column_for, field_named_by, unread_columns
from ..columns.request import Request
from ..columns.restating import Restating
from ..opening.blocks import RowBlock
from ..opening.grids import TextGrid
from ..table_read import TableRead, dates_spanned
from ..titles import words
from ..titles.key_titles import find_columns, required_column
from ..titles.title_rows import table_titled_by
from ..titles.titled_grids import TitledTable
from .contract_tables import SheetReader, columns_text

BILLED = "billed amounts"
"""The one group of such a table's `ContractRows`."""
MONTH = "month"
_MONTH_TITLES = (MONTH, "請求月", "bill month", "billing month", "請求年月", "年月", "月分")
_TOTAL_TITLES = (
    TOTAL, "billed total", "billed", "billed amount", "amount billed", "amount",
    "請求額", "請求金額", "ご請求金額", "金額", "合計", "ご請求額", "合計金額", "電気料金",
)  # fmt: skip
_FRACTION = re.compile(r"-?\d{1,40}/[1-9]\d{0,39}", re.ASCII)
_DENOMINATORS = math.lcm(*range(1, 1001)) ** 2 * 10**18
"""A multiple of each denominator that days and rates give. It bounds the one that a column shares."""


class _AmountReader(ValueReader):
    """A reader that also takes a fraction as a batch writes it, so that two batches can be compared."""

    def parse(self, text: str, place: Place) -> Fraction | int:
        if _FRACTION.fullmatch(text) and _DENOMINATORS % (amount := Fraction(text)).denominator == 0:
            return amount
        return super().parse(text, place)


class BilledReader(SheetReader):
    """The reader of a table of what another system billed."""

    def __init__(self, grid: TextGrid, of_a_bill: Mapping[str, Figure], request: Request) -> None:
        table = table_titled_by(grid, words.CONTRACT, _MONTH_TITLES, _TOTAL_TITLES)
        contract = required_column(table, words.CONTRACT)
        months = split_dates(table, table.columns_read_by(try_month), days=False)
        if months is None:
            months = DateColumns((required_column(table, _MONTH_TITLES),))
        keys = [contract, *months.columns]
        table = table.with_merges_filled(keys)
        restating = Restating(months, ids_carried_down(table, [contract]))
        super().__init__(table, contract, restating, TableRead(grid.file, "against"))

        warnings: list[Problem] = []
        amount_readers = _amount_readers(table, keys, of_a_bill, request, warnings)
        month = BUILTINS[MONTH]
        month_reader = ValueReader(Field(MONTH, month.label, month.type, NOWHERE))
        self._readers = {months.whole: month_reader, **amount_readers}
        self.amounts = [reader.field.name for reader in self._readers.values()][1:]
        """The figures that the table gives, in the order of a bill."""
        self.account = evolve(
            self.account, column=columns_text(table, self._readers), warnings=tuple(warnings)
        )

    def read(self, block: RowBlock) -> ContractRows:
        screening = Screening(block, self.table, self.contract, self.key, refuses=False)
        screening.skip(~np.logical_or.reduce([screening.filled(column) for column in self._readers]))
        columns = {}
        for column, reader in self._readers.items():
            name = reader.field.name
            columns[name] = screening.values(column, reader)
            is_unread = ~columns[name].mask
            if name not in (MONTH, TOTAL):  # The other amounts may be left blank.
                is_unread &= screening.filled(column)
            unread = np.flatnonzero(is_unread)
            if name == MONTH:
                screening.set_aside(unread, [column])
            screening.reject_unread(unread, column, reader)
        rows = screening.contract_rows({BILLED: (np.arange(len(block)), columns)}, columns[MONTH])
        return evolve(rows, days=dates_spanned(*rows.days)) if rows.days else rows


def _amount_readers(
    table: TitledTable,
    keys: Sequence[int],
    of_a_bill: Mapping[str, Figure],
    request: Request,
    warnings: list[Problem],
) -> dict[int, ValueReader]:
    """The reader of each column that holds an amount of a bill. The total must be among them."""
    fields = {
        name: Field(name, figure.label, figure.type, NOWHERE, str(figure.type.unit))
        for name, figure in of_a_bill.items()
    }
    total_titles = (TOTAL, *spellings(fields[TOTAL].label), *_TOTAL_TITLES)
    totals = find_columns(table, total_titles) or [required_column(table, total_titles)]
    columns: dict[str | None, list[int]] = {TOTAL: list(totals)}
    for column in table.columns:
        if column not in keys and column not in totals:
            columns.setdefault(field_named_by(table, column, fields), []).append(column)
    warnings += unread_columns(table, columns.get(None, []), hints=())
    readers: dict[int, ValueReader] = {}
    for name, field in fields.items():
        if field.type.kind == "number" and name in columns:
            column, unit = column_for(table, columns[name], evolve(request, field=field), warnings)
            readers[column] = _AmountReader(field, unit, request.units)
    return readers
