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
    """The number as written.

    Empty for one that follows from others, such as the end of `the next 180 kWh`.
    """

    @property
    def is_money(self) -> bool:
        """Whether it is in yen, or in yen for each of something."""
        return ("円", 1) in self.unit.powers


def holdings(statement: e.Node) -> list[Held]:
    """The numbers that a statement holds: those written in it, and those that follow from them."""
    forms: dict[e.Node, Form] = {}
    found: list[Held] = []
    for node in e.walk(statement):
        if isinstance(step := getattr(node, "step", None), e.Constant):
            forms[step] = "step"
        function = function_called(node)
        if isinstance(node, e.Call) and function and function.takes_a_count:
            forms |= {part: "count" for each in node.arguments for part in e.walk(each)}
        if isinstance(node, e.Constant | e.Binary) and (worth := _worth(node)):
            value, unit = worth
            text = node.text if isinstance(node, e.Constant) else ""
            form = "clock" if ":" in text else forms.get(node, "measure")
            found.append(Held(abs(value), unit, form, node.place, text))
        found += _implied(node)
    return found


class _Worth(NamedTuple):
    """A number in base units."""

    value: Fraction
    unit: Unit


def _worth(node: e.Expression | None) -> _Worth | None:
    """The value of a formula that has only written numbers, or else None."""
    if isinstance(node, e.Constant) and isinstance(node.value, Fraction):
        if node.type.kind == "number":
            return _Worth(node.value, node.type.unit)
        # The checker has not scaled it, as in a declaration.
        unit, scale = (parse_unit(node.unit) if node.unit else None) or (ONE, Fraction(1))
        return _Worth(node.value * scale, unit)
    if isinstance(node, e.Unary) and node.operator == "−" and (operand := _worth(node.operand)):
        return _Worth(-operand.value, operand.unit)
    if not (isinstance(node, e.Binary) and node.operator in e.ARITHMETIC):
        return None
    right = _worth(node.right)
    left = _worth(node.left) if right and right.value else None
    if not left or not right:
        return None
    unit = {"×": left.unit * right.unit, "÷": left.unit / right.unit}.get(node.operator, left.unit)
    return _Worth(e.ARITHMETIC[node.operator](left.value, right.value), unit)


def _implied(node: e.Node) -> Iterator[Held]:
    """The numbers that a node holds without writing them out."""
    if isinstance(node, e.Tiers):
        yield from _tier_widths_and_ends(node)
    elif isinstance(node, e.Aggregate) and (months := _worth(node.months)):
        yield Held(months.value - 1, MONTHS, "measure", node.place)  # その月と前11か月
    elif isinstance(node, e.Binary) and node.operator == "÷":
        yield from _ratio(node)
    elif isinstance(node, e.InSeason):
        for month, day in (node.first, node.last):
            yield Held(Fraction(month * 100 + day), ONE, "day_of_year", node.place)
    elif isinstance(node, s.CalendarDeclaration):
        for day_of_year in (each for closure in node.closures for each in closure if each[0].isdigit()):
            yield Held(Fraction(int(day_of_year.replace("-", ""))), ONE, "day_of_year", node.place)


def _tier_widths_and_ends(node: e.Tiers) -> Iterator[Held]:
    """Both the width and the end of each tier, as far as they are written numbers."""
    end = Fraction()
    for cell in (row.cells[0] for row in node.rows):
        edge = _worth(cell.width or cell.high)
        if not edge:
            return
        width = edge.value if cell.width else edge.value - end
        end += width
        yield Held(width, edge.unit, "measure", cell.place)
        yield Held(end, edge.unit, "measure", cell.place)


def _ratio(node: e.Binary) -> Iterator[Held]:
    """The factor that a division by a plain number amounts to, such as 1/11 for `x × 10 ÷ 110`."""
    divisor = _worth(node.right)
    if divisor and divisor.value and divisor.unit == ONE:
        factor = (
            _worth(node.left.right) if isinstance(node.left, e.Binary) and node.left.operator == "×" else None
        )
        yield Held(abs((factor.value if factor else 1) / divisor.value), ONE, "measure", node.place)


def is_comparable(held: Held, quantity: Quantity) -> bool:
    """Whether a rule's number and a wording's are of one kind, so that one could be a slip for the other."""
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
        """The numbers that hold a quantity, in any form that is equal to it."""
        value, unit = quantity.size
        alike = (each for equal in _equal_values(quantity) for each in self._with_value(equal))
        found = [each for each in alike if is_comparable(each, quantity)]
        if unit in (DAYS, MONTHS, HOURS) and value > 1 and quantity.form != "clock":  # As a number of rows.
            found += [each for each in self._with_value(value) if each.unit == ONE and "%" not in each.text]
        if quantity.form == "bare":  # Its column may be in % or in 銭.
            found += [each for each in self._with_value(value / 100) if "%" in each.text or "銭" in each.text]
        if quantity.is_price:  # 10Aにつき286円 is 28.6 円/A.
            found += [
                each
                for size, per in self._sizes
                for each in self._with_value(value / size)
                if each.unit == YEN / per
            ]
        if quantity.form == "per":
            found += [
                each for each in self.all if each.unit == YEN / unit and each.value * value in self._prices
            ]
        return found or self._holding_both_parts(quantity)

    def _holding_both_parts(self, quantity: Quantity) -> list[Held]:
        """The numbers that hold a fraction's numerator and its denominator, if some hold each."""
        found = []
        for part in quantity.parts:
            holding = [each for each in self._with_value(part) if each.unit in (ONE, DAYS)]
            if not holding:
                return []
            found += holding
        return found

    def _with_value(self, value: Fraction) -> list[Held]:
        return self._by_value.get(value, [])


def _equal_values(quantity: Quantity) -> set[Fraction]:
    """The values by which a rule may hold a quantity."""
    value = quantity.value
    if quantity.form == "rate" and 0 < value < 1:  # 5%引き is × 0.95, and 10% of tax is × 1.1.
        return {value, 1 - value, 1 + value}
    if quantity.form == "rate" and 1 < value < 2:
        return {value, value - 1}
    if quantity.form == "ordinal":
        return {value, value - (1 if quantity.unit == DAYS else 12)} - {Fraction()}
    return {value, value + 24} if quantity.form == "clock" else {value}
