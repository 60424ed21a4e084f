"""What another system billed: `contract`, `month`, `total`, and any other amounts of a bill."""

import math
import re
from collections.abc import Mapping
from fractions import Fraction

import numpy as np
from attrs import evolve

from ...files.names import spellings
from ...files.written_dates import try_month
from ...language.grains import BUILTINS, TOTAL
from ...language.model import Figure
from ...language.vocabulary import Field
from ...values.problems import NOWHERE, Place
from ..cells.contract_rows import ContractRows
from ..cells.screening import Screening
from ..cells.values import ValueReader
from ..columns.contract_columns import ids_carried_down
from ..columns.date_columns import split_dates
from ..columns.date_parts import DateColumns
from ..columns.field_columns import column_for, named_by, unread_columns
from ..columns.request import Request
from ..columns.restating import Restating
from ..opening.blocks import Block
from ..opening.grids import Grid
from ..table_read import TableRead, dates_spanned
from ..titles import words
from ..titles.key_titles import find_columns, required_column
from ..titles.title_rows import titled_by
from .contract_tables import SheetReader, described

BILLED, MONTH = "billed amounts", "month"
_MONTH = (MONTH, "請求月", "bill month", "billing month", "請求年月", "年月", "月分")
_TOTAL = (
    TOTAL,
    "billed total",
    "billed",
    "billed amount",
    "amount billed",
    "amount",
    "請求額",
    "請求金額",
    "ご請求金額",
    "金額",
    "合計",
    "ご請求額",
    "合計金額",
    "電気料金",
)
_FRACTION = re.compile(r"-?\d{1,40}/[1-9]\d{0,39}", re.ASCII)
_DENOMINATORS = math.lcm(*range(1, 1001)) ** 2 * 10**18
"""A column shares one denominator, which must stay bounded. Those that days and rates give divide this."""


class _AmountReader(ValueReader):
    """Also takes a fraction as a batch writes it, so that one batch can be held against another."""

    def parse(self, text: str, place: Place) -> Fraction | int:
        if _FRACTION.fullmatch(text) and _DENOMINATORS % (amount := Fraction(text)).denominator == 0:
            return amount
        return super().parse(text, place)


class BilledReader(SheetReader):
    """The reader of a table of what another system billed."""

    def __init__(self, grid: Grid, of_a_bill: Mapping[str, Figure], request: Request) -> None:
        reported = {
            name: Field(name, each.label, each.type, NOWHERE, str(each.type.unit))
            for name, each in of_a_bill.items()
        }
        figures = {name: field for name, field in reported.items() if field.type.kind == "number"}
        table = titled_by(grid, words.CONTRACT, _MONTH, _TOTAL)
        contract = required_column(table, words.CONTRACT)
        when = split_dates(table, table.dated_by(try_month), days=False) or DateColumns(
            (required_column(table, _MONTH),)
        )
        keys = [contract, *when.columns]
        table = table.unmerged(keys)
        super().__init__(
            table,
            contract,
            Restating(when, ids_carried_down(table, [contract])),
            TableRead(grid.file, "against"),
        )
        totals = (TOTAL, *spellings(figures[TOTAL].label), *_TOTAL)
        columns = {TOTAL: find_columns(table, totals) or [required_column(table, totals)]}
        others = [at for at in range(len(table.titles)) if at not in (*keys, *columns[TOTAL])]
        for column in others:
            columns.setdefault(named_by(table, column, reported) or "", []).append(column)
        month = BUILTINS[MONTH]
        self._readers = {when.whole: ValueReader(Field(MONTH, month.label, month.type, NOWHERE))}
        warnings = list(unread_columns(table, columns.get("", []), ()))
        for name in (name for name in figures if name in columns):
            column, unit = column_for(table, columns[name], evolve(request, field=figures[name]), warnings)
            self._readers[column] = _AmountReader(figures[name], unit, request.units)
        self.amounts = [reader.field.name for reader in self._readers.values()][1:]
        """The figures that it gives, in the order of a bill."""
        self.account = evolve(self.account, column=described(table, self._readers), warnings=tuple(warnings))

    def read(self, block: Block) -> ContractRows:
        screening, columns = Screening(block, self.table, self.contract, self.key, refuses=False), {}
        screening.skip(~np.logical_or.reduce([screening.filled(column) for column in self._readers]))
        for column, reader in self._readers.items():
            name = reader.field.name
            columns[name] = values = screening.values(column, reader)
            unread = np.flatnonzero(
                ~values.mask if name in (MONTH, TOTAL) else screening.filled(column) & ~values.mask
            )
            if name == MONTH:
                screening.set_aside(unread, [column])
            screening.reject_unread(unread, column, reader)
        rows = screening.contract_rows({BILLED: (np.arange(len(block)), columns)}, columns[MONTH])
        return evolve(rows, days=rows.days and dates_spanned(*rows.days))
