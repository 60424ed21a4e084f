"""What a timeline may say under some terms: its events, their fields, and its inputs."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np
from attrs import frozen

from ..values.cells import Cells
from ..values.exact import Exact
from ..values.problems import Place
from ..values.text import NO_TEXT, Text
from ..values.types import Scalar, Type
from .syntax.statements import Role

CONTRACT_ROLES = ("starts the contract", "changes the contract")
"""The roles of the events that set attributes."""
READING_ROLES = ("marks a reading day", "closes a bill")
"""The roles of the events that mark the ends of reading periods."""


@frozen
class Field:
    """A value that a timeline may state: a field of an event, an attribute or an input."""

    name: str
    label: Text
    type: Type
    place: Place
    unit_text: str = ""
    """The unit that a bare number takes, as declared."""
    scale: Fraction = Fraction(1)
    """The size of that unit in base units: 1000 for MWh."""
    options: Mapping[str, Text] | None = None
    whole: bool = False
    least: Fraction | None = None
    most: Fraction | None = None
    left_out: Scalar | None = None
    """The value that it has where a timeline does not state it, if the terms give one."""

    def allows(self, values: Exact) -> Cells:
        """The rows of a column of numbers that keep to the field's limits."""
        allowed = values.whole()[1] if self.whole else np.True_
        for limit, within in ((self.least, np.greater_equal), (self.most, np.less_equal)):
            if limit is not None:
                allowed = allowed & np.asarray(within(*values.comparable(Exact.constant(limit))), bool)
        return allowed


@frozen
class EventColumn:
    """A column of days that a table may have on an event's row."""

    name: str
    label: Text
    gives: str
    """The event whose day it is. Empty if it is the date of the row's own event."""


@frozen
class Event:
    """A kind of event that a timeline may hold."""

    name: str
    label: Text
    role: Role
    fields: Mapping[str, Field]
    """The fields by name. An event that starts or changes the contract has every attribute among them."""
    place: Place
    columns: tuple[EventColumn, ...] = ()
    may_repeat: bool = False
    """Two identical events are two things, such as machines of one size, and not a duplicate."""


@frozen
class Sheet:
    """An input that gives several values at once. Each is an Input of its own, named `sheet.value`."""

    name: str
    label: Text
    keys: tuple[str, ...]
    """The attributes by which its values differ."""


@frozen
class Input:
    """A value that comes from outside the contract, such as a published price."""

    field: Field
    grain: str
    """How often a rule takes a value of it: for each bill, segment or half_hour."""
    by: str
    """What it has separate values for: `year`, an attribute such as `area`, or nothing."""
    sheet: Sheet | None = None

    @property
    def attributes(self) -> tuple[str, ...]:
        """The attributes by which the input's values may differ."""
        if self.sheet:
            return self.sheet.keys
        return () if self.by in ("", "year") else (self.by,)


@frozen
class Vocabulary:
    """All that a timeline may say under some terms."""

    events: Mapping[str, Event]
    attributes: Mapping[str, Field]
    inputs: Mapping[str, Input]
    choices: Mapping[str, Mapping[str, Text]]
    units: frozenset[str]
    exclusive: tuple[tuple[str, ...], ...]
    """The groups of attributes that `either` declares: giving one withdraws the others."""

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """Every option of every choice. A column holds an option as its position here."""
        return tuple(sorted({option for options in self.choices.values() for option in options}))

    @cached_property
    def codes(self) -> Mapping[str, int]:
        """The position of each option in `symbols`."""
        return {symbol: code for code, symbol in enumerate(self.symbols)}

    @cached_property
    def sheets(self) -> Mapping[str, Sheet]:
        """The price sheets, by name."""
        return {each.sheet.name: each.sheet for each in self.inputs.values() if each.sheet}

    def values_of(self, sheet: str) -> dict[str, Field]:
        """The values of a price sheet, by their short names: `rate` for `prices.rate`."""
        fields = (each.field for each in self.inputs.values() if each.sheet and each.sheet.name == sheet)
        return {field.name.partition(".")[2]: field for field in fields}

    @property
    def input_labels(self) -> dict[str, Text]:
        """The label of each name that `inputs` may give. A sheet's value has none there."""
        plain = {name: NO_TEXT if each.sheet else each.field.label for name, each in self.inputs.items()}
        return {**{name: sheet.label for name, sheet in self.sheets.items()}, **plain}

    def coded(self, value: Scalar) -> Fraction | int:
        """A value as a column holds it: an option becomes its code."""
        return self.codes[value] if isinstance(value, str) else value

    def scalar(self, stored: Fraction | int, value_type: Type) -> Scalar:
        """The value that a column's cell stands for: a code becomes its option again."""
        return self.symbols[int(stored)] if value_type.kind == "choice" else stored

    def with_role(self, *roles: str) -> list[str]:
        """The names of the events that have any of these roles."""
        return [name for role in roles for name, event in self.events.items() if event.role == role]
