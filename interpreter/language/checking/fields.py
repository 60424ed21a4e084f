"""Checks the declaration of a field, an attribute or an input: its type, its limits and its default."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import chain

from attrs import evolve

from ...values.text import Text
from ...values.types import DATE, FLAG, MONTH, NUMBER, UNKNOWN, Scalar, Type
from ...values.units import UNIT_NAMES, parse_unit
from ..findings import Findings
from ..grains import EVENT_FACTS
from ..model import Clause
from ..syntax import statements as s
from ..syntax.expressions import Constant, Expression, Name, Unary
from ..vocabulary import Field

PLAIN_TYPES = {"date": DATE, "month": MONTH, "flag": FLAG, "number": NUMBER}
_TIMELINE_KEYS = ("contract", "event", *EVENT_FACTS)
ANOTHER_NAME = Text("別の名前にしてください。", "Choose another name.")


class FieldChecker:
    """The checker of a declared field's type, limits and default."""

    def __init__(
        self, choices: Mapping[str, Mapping[str, Text]], units: frozenset[str], findings: Findings
    ) -> None:
        self._choices = choices
        self._units = units
        self._findings = findings

    def field_of(self, declared: s.FieldDeclaration, clause: Clause | None) -> Field:
        """The field that is declared, with its limits and its default in base units."""
        if declared.name in _TIMELINE_KEYS:
            cause = Text(
                f"{declared.name} はどの出来事にもある名前です。", f"Every event already has {declared.name}."
            )
            self._findings.error(declared.place, cause, ANOTHER_NAME, clause)
        field = self._with_type(declared, clause)
        if field.type == UNKNOWN:
            return field
        least = self._limit(declared.least, field, clause)
        most = self._limit(declared.most, field, clause)
        left_out = self._default(declared.left_out, field, clause)
        if least is not None and most is not None and least > most:
            cause = Text(
                f"{field.name} の下限が上限を超えています。", f"The least {field.name} is above the most."
            )
            cure = Text("2つの値を確かめてください。", "Check the two limits.")
            self._findings.error(declared.place, cause, cure, clause)
        return evolve(field, least=least, most=most, left_out=left_out)

    def _with_type(self, declared: s.FieldDeclaration, clause: Clause | None) -> Field:
        """The field with its type, which is a choice, a plain type, a unit, or unknown after an error."""
        label = declared.label or Text.same(declared.name)
        field = Field(declared.name, label, UNKNOWN, declared.place, whole=declared.whole)
        name = declared.type_name
        if name in self._choices:
            return evolve(field, type=Type("choice", choice=name), options=self._choices[name])
        if name in PLAIN_TYPES:
            return evolve(field, type=PLAIN_TYPES[name])
        if measure := parse_unit(name, self._units):
            unit, scale = measure
            return evolve(field, type=Type("number", unit, percent=name == "%"), unit_text=name, scale=scale)
        known = chain(PLAIN_TYPES, self._choices, UNIT_NAMES, self._units)
        cause = Text(f"{name} という型や単位はありません。", f"There is no type or unit {name}.")
        self._findings.unknown(name.rpartition("/")[2], declared.place, cause, known, clause)
        return field

    def _limit(self, given: Expression | None, field: Field, clause: Clause | None) -> Fraction | None:
        """The value of an `at least` or an `at most`. Reports one that is no quantity in the field's unit."""
        if given is None:
            return None
        quantity = self._quantity(given, field)
        if quantity is None:
            self._report_unsuitable(given, field, clause)
        return quantity

    def _default(self, given: Expression | None, field: Field, clause: Clause | None) -> Scalar | None:
        """The value of an `if left out`. Reports one that is not of the field's type."""
        if isinstance(given, Constant) and given.type == field.type:
            return given.value
        if isinstance(given, Name) and given.name in (field.options or ()):
            return given.name
        return self._limit(given, field, clause)

    def _quantity(self, given: Expression, field: Field) -> Fraction | None:
        """A number that is written out, in base units. None unless it is in the field's unit, or has none."""
        sign, node = (-1, given.operand) if isinstance(given, Unary) else (1, given)
        if not (
            isinstance(node, Constant) and isinstance(node.value, Fraction) and field.type.kind == "number"
        ):
            return None
        measure = parse_unit(node.unit, self._units) if node.unit else (field.type.unit, field.scale)
        if measure is None:
            return None
        unit, scale = measure
        return sign * node.value * scale if unit == field.type.unit else None

    def _report_unsuitable(self, given: Expression, field: Field, clause: Clause | None) -> None:
        kind = field.type.described()
        cause = Text(
            f"この値は {field.name}（{kind.ja}）に合いません。",
            f"This does not suit {field.name}, which is {kind.en}.",
        )
        cure = Text("同じ種類の値を、そのまま書いてください。", "Write a plain value of that kind.")
        self._findings.error(given.place, cause, cure, clause)
