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
        self._choices, self._units, self._findings = choices, units, findings

    def checked(self, declared: s.FieldDeclaration, clause: Clause | None) -> Field:
        name, label = declared.type_name, declared.label or Text.same(declared.name)
        field = Field(
            declared.name, label, PLAIN_TYPES.get(name, UNKNOWN), declared.place, whole=declared.whole
        )
        if declared.name in _TIMELINE_KEYS:
            cause = Text(
                f"{declared.name} はどの出来事にもある名前です。", f"Every event already has {declared.name}."
            )
            self._findings.error(declared.place, cause, ANOTHER_NAME, clause)
        if name in self._choices:
            field = evolve(field, type=Type("choice", choice=name), options=self._choices[name])
        elif name not in PLAIN_TYPES:
            if measure := parse_unit(name, self._units):
                field = evolve(
                    field,
                    type=Type("number", measure[0], percent=name == "%"),
                    unit_text=name,
                    scale=measure[1],
                )
            else:
                known = chain(PLAIN_TYPES, self._choices, UNIT_NAMES, self._units)
                cause = Text(f"{name} という型や単位はありません。", f"There is no type or unit {name}.")
                self._findings.unknown(name.rpartition("/")[2], declared.place, cause, known, clause)
                return field
        least, most, left_out = (
            None if given is None else self._constant(given, field, clause, is_limit)
            for given, is_limit in ((declared.least, True), (declared.most, True), (declared.left_out, False))
        )
        if isinstance(least, Fraction) and isinstance(most, Fraction) and least > most:
            cause = Text(
                f"{field.name} の下限が上限を超えています。", f"The least {field.name} is above the most."
            )
            self._findings.error(
                declared.place, cause, Text("2つの値を確かめてください。", "Check the two limits."), clause
            )
        return evolve(
            field,
            least=least if isinstance(least, Fraction) else None,
            most=most if isinstance(most, Fraction) else None,
            left_out=left_out,
        )

    def _constant(
        self, given: Expression, field: Field, clause: Clause | None, is_limit: bool
    ) -> Scalar | None:
        sign, node = (-1, given.operand) if isinstance(given, Unary) else (1, given)
        if isinstance(node, Constant) and isinstance(node.value, Fraction) and field.type.kind == "number":
            measure = parse_unit(node.unit, self._units) if node.unit else (field.type.unit, field.scale)
            if measure and measure[0] == field.type.unit:
                return sign * node.value * measure[1]
        elif sign == 1 and not is_limit:
            if isinstance(node, Constant) and node.type == field.type:
                return node.value
            if isinstance(node, Name) and node.name in (field.options or ()):
                return node.name
        kind = field.type.described()
        cause = Text(
            f"この値は {field.name}（{kind.ja}）に合いません。",
            f"This does not suit {field.name}, which is {kind.en}.",
        )
        cure = Text("同じ種類の値を、そのまま書いてください。", "Write a plain value of that kind.")
        self._findings.error(given.place, cause, cure, clause)
        return None
