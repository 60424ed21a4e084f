"""The values of one field, from texts. This needs no Arrow, so the files of one contract can use it too."""

import math
from collections.abc import Collection, Iterable, Mapping
from fractions import Fraction

import numpy as np

from ...language.vocabulary import Field
from ...values.problems import NOWHERE, Place, YakkanError
from ..scalars import parse_quantity, parse_value
from .packed_numbers import PackedNumbers

_TEXTS_REMEMBERED = 1 << 16


class TextReader:
    """The reader of cells as the values of one field. It parses each distinct text once."""

    def __init__(
        self,
        field: Field,
        unit: str = "",
        units: Collection[str] = (),
        codes: Mapping[str, int] | None = None,
        in_table: bool = False,
    ) -> None:
        """`unit` is the column's, `units` are those that the terms declare, and `codes` number the options.

        `in_table` is whether 円 may stand for 円/kWh or the like, as in a price list.
        """
        self.field, self.unit = field, unit
        self._units, self._codes, self._in_table = units, codes or {}, in_table
        self._known: dict[str, Fraction | int | None] = {}

    def parse(self, text: str, place: Place) -> Fraction | int:
        """The value of one cell, with an option as its code. A text that cannot be read is refused."""
        if self.field.type.kind == "number":
            return parse_quantity(text, self.field, place, self._units, self.unit, self._in_table)
        value = parse_value(text, self.field, place, self._units)
        return self._codes[value] if isinstance(value, str) else value

    def read_texts(self, texts: Iterable[str]) -> PackedNumbers:
        """The value of each text. One that is blank or cannot be read is not given, and `parse` says why."""
        values = list(map(self._try_parse, texts))
        den = math.lcm(*{value.denominator for value in values if value})
        numbers = [value.numerator * (den // value.denominator) if value else 0 for value in values]
        given = np.array([value is not None for value in values], bool)
        return PackedNumbers.of(np.array(numbers, object), den, given)

    def _try_parse(self, text: str) -> Fraction | int | None:
        if text in self._known:
            return self._known[text]
        try:
            value = self.parse(text, NOWHERE)
        except YakkanError:
            value = None
        if len(self._known) < _TEXTS_REMEMBERED:
            self._known[text] = value
        return value
