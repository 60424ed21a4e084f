"""What another system billed: `contract`, `month`, `total`, and any other amounts of a bill."""

import math
import re
from fractions import Fraction

import numpy as np

from ...files.names import spellings
from ...language.grains import BUILTINS, TOTAL
from ...language.model import Terms
from ...language.vocabulary import Field
from ...values.problems import NOWHERE, Place
from ..grids import Row
from ..input_files.column_units import unit_of_title
from ..input_files.request import Request
from ..input_files.titled_grids import Table
from . import titles
from .blocks import Block
from .contract_rows import ContractRows
from .screening import Screening
from .values import ValueReader

BILLED, MONTH = "billed amounts", "month"
_MONTH = (MONTH, "請求月", "bill month", "billing month", "請求年月", "年月", "月分")
_TOTAL = (
    TOTAL,
    "billed total",
    "billed",
    "billed amount",
    "amount",
    "請求額",
    "請求金額",
    "ご請求金額",
    "金額",
    "合計",
)
_FRACTION = re.compile(r"-?\d{1,40}/[1-9]\d{0,39}", re.ASCII)
_DENOMINATORS = math.lcm(*range(1, 1001)) ** 2 * 10**18
"""A column shares one denominator, which must stay bounded. Those that days and rates give divide this."""


def likeness(row: Row) -> int:
    return titles.likeness(row, titles.CONTRACT, _MONTH, _TOTAL)


class _AmountReader(ValueReader):
    """Also takes a fraction as a batch writes it, so that one batch can be held against another."""

    def parse(self, text: str, place: Place) -> Fraction | int:
        if _FRACTION.fullmatch(text) and _DENOMINATORS % (amount := Fraction(text)).denominator == 0:
            return amount
        return super().parse(text, place)


class BilledLayout:
    """The columns of a table of what another system billed, and their reader."""

    def __init__(self, head: Table, terms: Terms) -> None:
        self._head, units = head, terms.vocabulary.units
        figures = {name: each for name, each in terms.reported().items() if each.type.kind == "number"}
        labels = {name: figure.label for name, figure in figures.items()}
        self._contract, self._month = (titles.required_column(head, key) for key in (titles.CONTRACT, _MONTH))
        total = titles.required_column(head, (TOTAL, *spellings(labels.get(TOTAL, ())), *_TOTAL))
        columns = {TOTAL: total}
        for column, title in enumerate(head.titles):
            if (name := titles.name_of(title, labels)) and columns.setdefault(name, column) != column:
                raise titles.two_columns(head, name, column)
        month = BUILTINS[MONTH]
        self._readers = {self._month: ValueReader(Field(MONTH, month.label, month.type, NOWHERE))}
        for name in (name for name in figures if name in columns):
            field = Field(name, labels[name], figures[name].type, NOWHERE, str(figures[name].type.unit))
            unit = unit_of_title(head.titles[columns[name]], Request(field, {}, units=units))
            self._readers[columns[name]] = _AmountReader(field, unit, units)
        self.amounts = [reader.field.name for reader in self._readers.values()][1:]
        """The figures that it gives, in the order of a bill."""

    def read(self, block: Block) -> ContractRows:
        screening, columns = Screening(block, self._head, self._contract, refuses=False), {}
        screening.skip(~np.logical_or.reduce([screening.texts(column).filled for column in self._readers]))
        for column, reader in self._readers.items():
            texts, name = screening.texts(column), reader.field.name
            columns[name] = values = reader.read(texts)
            unread = np.flatnonzero(~values.mask if name in (MONTH, TOTAL) else texts.filled & ~values.mask)
            if name == MONTH:
                screening.set_aside(unread, [column])
            screening.reject_unread(unread, column, reader)
        return screening.contract_rows({BILLED: (np.arange(len(block)), columns)})
