"""The numbers that some statements hold, and whether a wording's quantity is among them in any equal form."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ....values.problems import Place
from ....values.units import DAYS, HOURS, MONTHS, ONE, YEN, Unit, parse_unit
from ...functions import function_called
from ...syntax import expressions as e
from ...syntax import statements as s
from .quantities import Form, Quantity


class Held(NamedTuple):
    """A number of a rule, in base units and without its sign."""

    value: Fraction
    unit: Unit
    form: Form
    place: Place
    text: str = ""
    """As written. Empty for one that follows from others, such as the end of `the next 180 kWh`."""

    @property
    def is_money(self) -> bool:
        return ("円", 1) in self.unit.powers


def holdings(statement: e.Node) -> list[Held]:
    nodes = list(e.walk(statement))
    forms: dict[e.Node, Form] = {}
    found: list[Held] = []
    for node in nodes:
        if isinstance(step := getattr(node, "step", None), e.Constant):
            forms[step] = "step"
        function = function_called(node)
        if isinstance(node, e.Call) and function and function.takes_a_count:
            forms |= {part: "count" for each in node.arguments for part in e.walk(each)}
        if isinstance(node, e.Constant | e.Binary) and (worth := _worth(node)):
            text = node.text if isinstance(node, e.Constant) else ""
            form = "clock" if ":" in text else forms.get(node, "measure")
            found.append(Held(abs(worth[0]), worth[1], form, node.place, text))
        found += _implied(node)
    return found


def _worth(node: e.Expression | None) -> tuple[Fraction, Unit] | None:
    """Of a formula of written numbers alone."""
    if isinstance(node, e.Constant) and isinstance(node.value, Fraction):
        if node.type.kind == "number":
            return node.value, node.type.unit
        unit, scale = (parse_unit(node.unit) if node.unit else None) or (ONE, Fraction(1))
        return node.value * scale, unit
    if isinstance(node, e.Unary) and node.operator == "−" and (inner := _worth(node.operand)):
        return -inner[0], inner[1]
    if not (isinstance(node, e.Binary) and node.operator in e.ARITHMETIC):
        return None
    if not ((right := _worth(node.right)) and right[0] and (left := _worth(node.left))):
        return None
    unit = {"×": left[1] * right[1], "÷": left[1] / right[1]}.get(node.operator, left[1])
    return e.ARITHMETIC[node.operator](left[0], right[0]), unit


def _implied(node: e.Node) -> Iterator[Held]:
    if isinstance(node, e.Tiers):
        reached = Fraction()
        for cell in (row.cells[0] for row in node.rows):
            if not (edge := _worth(cell.width or cell.high)):
                break
            width = edge[0] if cell.width else edge[0] - reached
            reached += width
            yield from (Held(value, edge[1], "measure", cell.place) for value in (width, reached))
    elif isinstance(node, e.Aggregate) and (months := _worth(node.months)):
        yield Held(months[0] - 1, MONTHS, "measure", node.place)  # その月と前11か月
    elif (
        isinstance(node, e.Binary) and node.operator == "÷" and (divisor := _worth(node.right)) and divisor[0]
    ):
        factor = node.left.right if isinstance(node.left, e.Binary) and node.left.operator == "×" else None
        above = (_worth(factor) or (Fraction(1), ONE))[0]
        if divisor[1] == ONE:
            yield Held(abs(above / divisor[0]), ONE, "measure", node.place)
    elif isinstance(node, e.InSeason):
        for month, day in (node.first, node.last):
            yield Held(Fraction(month * 100 + day), ONE, "day_of_year", node.place)
    elif isinstance(node, s.CalendarDeclaration):
        for day_of_year in (each for closure in node.closures for each in closure if each[0].isdigit()):
            yield Held(Fraction(int(day_of_year.replace("-", ""))), ONE, "day_of_year", node.place)


def is_comparable(held: Held, quantity: Quantity) -> bool:
    """Whether the two are of one kind, so that the one could be a slip for the other."""
    if {held.form, quantity.form} & {"clock", "day_of_year"}:
        return held.form == quantity.form
    if held.form == "step" and quantity.form != "step":
        return False
    if quantity.form == "bare":
        return held.form != "count"
    if quantity.form == "count" and held.unit == ONE:
        return True
    if quantity.unit == YEN:
        return held.is_money
    return held.unit == quantity.unit and held.form != "count"


class Holdings:
    """Some rules' numbers, by value, so that a long table is not searched once for each of its prices."""

    def __init__(self, held: Iterable[Held], stated: Iterable[Quantity]) -> None:
        """`stated` are the wording's quantities, since a price and what it is for go together."""
        self.all = list(held)
        self._by_value: dict[Fraction, list[Held]] = {}
        for each in self.all:
            self._by_value.setdefault(each.value, []).append(each)
        quantities = list(stated)
        self._prices = {each.value for each in quantities if each.is_price}
        self._sizes = {each.size for each in quantities if each.form == "per" and each.value}

    def holding(self, quantity: Quantity) -> list[Held]:
        value, unit = quantity.size
        alike = (each for other in _equal_values(quantity) for each in self._of(other))
        found = [each for each in alike if is_comparable(each, quantity)]
        if unit in (DAYS, MONTHS, HOURS) and value > 1 and quantity.form != "clock":  # As a number of rows.
            found += [each for each in self._of(value) if each.unit == ONE and "%" not in each.text]
        if quantity.form == "bare":  # Its column may be in % or in 銭.
            found += [each for each in self._of(value / 100) if "%" in each.text or "銭" in each.text]
        if quantity.is_price:  # 10Aにつき286円 is 28.6 円/A.
            found += [
                each for size, per in self._sizes for each in self._of(value / size) if each.unit == YEN / per
            ]
        if quantity.form == "per":
            found += [
                each for each in self.all if each.unit == YEN / unit and each.value * value in self._prices
            ]
        parts = [[each for each in self._of(part) if each.unit in (ONE, DAYS)] for part in quantity.parts]
        return found or ([each for part in parts for each in part] if all(parts) else [])

    def _of(self, value: Fraction) -> list[Held]:
        return self._by_value.get(value, [])


def _equal_values(quantity: Quantity) -> set[Fraction]:
    value = quantity.value
    if quantity.form == "rate" and 0 < value < 1:  # 5%引き is × 0.95, and 10% of tax is × 1.1.
        return {value, 1 - value, 1 + value}
    if quantity.form == "rate" and 1 < value < 2:
        return {value, value - 1}
    if quantity.form == "ordinal":
        return {value, value - (1 if quantity.unit == DAYS else 12)} - {Fraction()}
    return {value, value + 24} if quantity.form == "clock" else {value}
