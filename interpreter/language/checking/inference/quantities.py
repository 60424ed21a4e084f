"""Types the functions whose unit follows from their arguments: remainders, powers and roots."""

from fractions import Fraction
from typing import TYPE_CHECKING

from attrs import evolve

from ....values.text import Text
from ....values.types import NUMBER, UNKNOWN, Type
from ....values.units import ONE, Unit
from ...findings import for_example
from ...syntax import expressions as e
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

MAX_POWER = 8


def call(inference: "TypeInference", node: e.Call, scope: Scope) -> e.Call:
    if node.function == "square_root":
        cause = Text(
            "平方根は、端数処理をしないと正確に表せません。", "A root is exact only once it is rounded."
        )
        inference.error(node.place, cause, for_example("(square_root(…), rounded half up to 1)"))
        return node
    first = inference.of_kind(node.arguments[0], ("number",), scope)
    second = inference.expecting(node.arguments[1], NUMBER if node.function == "power" else first.type, scope)
    node = evolve(node, arguments=(first, second))
    if node.function == "remainder" or first.type.unit == ONE:
        return evolve(node, type=first.type)
    unit = (
        _raised(first.type.unit, Fraction(second.value))
        if isinstance(second, e.Constant) and second.type == NUMBER
        else None
    )
    if unit is None:
        cause = Text(
            "単位のある数の指数は、小さな整数をそのまま書きます。",
            "A number with a unit takes only a small whole power that is written out.",
        )
        inference.error(node.place, cause, for_example("power(usage, 2)"))
    return evolve(node, type=UNKNOWN if unit is None else Type("number", unit))


def square_root(inference: "TypeInference", node: e.Call, scope: Scope) -> e.Call:
    square = inference.of_kind(node.arguments[0], ("number",), scope)
    unit = _raised(square.type.unit, Fraction(1, 2))
    if unit is None:
        ja, en = (square.type.unit.spelled(language) for language in ("ja", "en"))
        cause = Text(f"{ja} は、どの単位の2乗でもありません。", f"{en} is not the square of any unit.")
        cure = Text(
            "「÷ 1 kWh」のように、先に単位で割ってください。", "Divide by the unit first, as in `÷ 1 kWh`."
        )
        inference.error(node.place, cause, cure)
    of = UNKNOWN if unit is None or square.type == UNKNOWN else Type("number", unit)
    return evolve(node, arguments=(square,), type=of)


def _raised(unit: Unit, exponent: Fraction) -> Unit | None:
    powers = [(name, power * exponent) for name, power in unit.powers]
    if any(power.denominator != 1 or abs(power) > MAX_POWER for _, power in powers):
        return None
    return Unit(tuple((name, int(power)) for name, power in powers if power))
