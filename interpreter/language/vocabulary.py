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
READING_ROLES = ("marks a reading day", "closes a bill")


@frozen
class Field:
    """A value that a timeline may state: a field of an event, an attribute or an input."""

    name: str
    label: Text
    type: Type
    place: Place
    unit_text: str = ""
    scale: Fraction = Fraction(1)
    """The unit that a bare number takes, as declared, and how many base units it is."""
    options: Mapping[str, Text] | None = None
    whole: bool = False
    least: Fraction | None = None
    most: Fraction | None = None
    left_out: Scalar | None = None

    def allows(self, values: Exact) -> Cells:
        """Which of a column of numbers keep to its limits."""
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
    """The event whose day it is. Empty for the date of the row's own."""


@frozen
class Event:
    """A kind of event that a timeline may hold."""

    name: str
    label: Text
    role: Role
    fields: Mapping[str, Field]
    """For an event that starts or changes the contract, these include every attribute."""
    place: Place
    columns: tuple[EventColumn, ...] = ()
    may_repeat: bool = False
    """Two that are alike are two things, such as machines of one size, and no copy."""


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
    """bill, segment or half_hour: how often a rule takes a value of it."""
    by: str
    """`year`, or an attribute for whose options it may have separate values."""
    sheet: Sheet | None = None

    @property
    def attributes(self) -> tuple[str, ...]:
        """All by which its values may differ."""
        return self.sheet.keys if self.sheet else (self.by,) * (self.by not in ("", "year"))


@frozen
class Vocabulary:
    """All that a timeline may say under some terms."""

    events: Mapping[str, Event]
    attributes: Mapping[str, Field]
    inputs: Mapping[str, Input]
    choices: Mapping[str, Mapping[str, Text]]
    units: frozenset[str]
    exclusive: tuple[tuple[str, ...], ...]
    """Attributes of which giving one withdraws the others."""

    @cached_property
    def symbols(self) -> tuple[str, ...]:
        """Every option of every choice. A column holds an option as its position here."""
        return tuple(sorted({option for options in self.choices.values() for option in options}))

    @cached_property
    def codes(self) -> Mapping[str, int]:
        return {symbol: code for code, symbol in enumerate(self.symbols)}

    @cached_property
    def sheets(self) -> Mapping[str, Sheet]:
        return {each.sheet.name: each.sheet for each in self.inputs.values() if each.sheet}

    def values_of(self, sheet: str) -> dict[str, Field]:
        """By their own names, without the sheet's."""
        own = (each.field for each in self.inputs.values() if each.sheet and each.sheet.name == sheet)
        return {field.name.partition(".")[2]: field for field in own}

    @property
    def input_labels(self) -> dict[str, Text]:
        """All that `inputs` may give. A sheet's value goes only by its full name."""
        plain = {name: NO_TEXT if each.sheet else each.field.label for name, each in self.inputs.items()}
        return {**{name: sheet.label for name, sheet in self.sheets.items()}, **plain}

    def coded(self, value: Scalar) -> Fraction | int:
        """A value as a column holds it."""
        return self.codes[value] if isinstance(value, str) else value

    def scalar(self, stored: Fraction | int, of: Type) -> Scalar:
        return self.symbols[int(stored)] if of.kind == "choice" else stored

    def with_role(self, *roles: str) -> list[str]:
        return [name for role in roles for name, event in self.events.items() if event.role == role]
