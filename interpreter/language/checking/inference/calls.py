"""Types a call of a built-in function, from the types and the unit rule in its record."""

from fractions import Fraction
from typing import TYPE_CHECKING, assert_never

from attrs import evolve

from ....values.text import Text, suggestion
from ....values.types import NUMBER, UNKNOWN, Type
from ....values.units import ONE, Unit
from ...findings import for_example
from ...functions import FUNCTIONS, Function, function_called
from ...syntax import expressions as e
from ...syntax.mistakes.words import for_function
from .scopes import Scope

if TYPE_CHECKING:
    from .formulas import TypeInference

MAX_POWER = 8
"""The highest power of a base unit that a type may have."""


def call(inference: "TypeInference", node: e.Call, scope: Scope) -> e.Call:
    """The call with its type, where it does not stand directly inside a `rounded`."""
    function = function_called(node)
    if function is None:
        cause = Text(f"{node.function} という関数はありません。", f"There is no function {node.function}.")
        cure = for_function(node.function) or suggestion(node.function, FUNCTIONS)
    elif len(node.arguments) != len(function.takes):
        takes = function.arguments_described
        cause = Text(f"{node.function} には {takes.ja} を渡します。", f"{node.function} takes {takes.en}.")
        cure = Text("値の数と順序を確かめてください。", "Check how many values there are, and their order.")
    elif function.needs_rounding:
        cause = Text(
            "平方根は、端数処理をしないと正確に表せません。", "A root is exact only once it is rounded."
        )
        cure = for_example(f"({node.function}(…), rounded half up to 1)")
    else:
        return _by_unit_rule(inference, function, node, scope)
    inference.error(node.place, cause, cure)
    return node


def operand_of_rounding(inference: "TypeInference", node: e.Expression, scope: Scope) -> e.Expression:
    """The number inside a `rounded`, with its type. Only here may a call need rounding."""
    if isinstance(node, e.Call):
        function = function_called(node)
        if function and function.needs_rounding and len(node.arguments) == len(function.takes):
            return _by_unit_rule(inference, function, node, scope)
    return inference.of_kind(node, ("number",), scope)


def _by_unit_rule(inference: "TypeInference", function: Function, node: e.Call, scope: Scope) -> e.Call:
    if function.units == "fixed":
        pairs = zip(node.arguments, function.argument_types, strict=True)
        arguments = tuple(inference.expecting(argument, wanted, scope) for argument, wanted in pairs)
        return evolve(node, arguments=arguments, type=function.gives)
    first = inference.of_kind(node.arguments[0], ("number",), scope)
    wanted = first.type if function.units == "kept" else NUMBER
    others = [inference.expecting(argument, wanted, scope) for argument in node.arguments[1:]]
    node = evolve(node, arguments=(first, *others))
    match function.units:
        case "kept":
            return evolve(node, type=first.type)
        case "raised":
            return evolve(node, type=_type_of_power(inference, node))
        case "halved":
            return evolve(node, type=_type_of_root(inference, node))
        case _:
            assert_never(function.units)


def _type_of_power(inference: "TypeInference", node: e.Call) -> Type:
    base, exponent = node.arguments
    if base.type.unit == ONE:
        return base.type
    if isinstance(exponent, e.Constant) and exponent.type == NUMBER:
        unit = _raised(base.type.unit, Fraction(exponent.value))
        if unit is not None:
            return Type("number", unit)
    cause = Text(
        "単位のある数の指数は、小さな整数をそのまま書きます。",
        "A number with a unit takes only a small whole power that is written out.",
    )
    inference.error(node.place, cause, for_example(f"{node.function}(usage, 2)"))
    return UNKNOWN


def _type_of_root(inference: "TypeInference", node: e.Call) -> Type:
    square = node.arguments[0].type
    unit = _raised(square.unit, Fraction(1, 2))
    if unit is not None:
        return UNKNOWN if square == UNKNOWN else Type("number", unit)
    cause = Text(
        f"{square.unit.spelled('ja')} は、どの単位の2乗でもありません。",
        f"{square.unit.spelled('en')} is not the square of any unit.",
    )
    cure = Text(
        "「÷ 1 kWh」のように、先に単位で割ってください。", "Divide by the unit first, as in `÷ 1 kWh`."
    )
    inference.error(node.place, cause, cure)
    return UNKNOWN


def _raised(unit: Unit, exponent: Fraction) -> Unit | None:
    """The unit to that power. None if a base unit would get a fractional power, or too high a one."""
    powers = [(name, power * exponent) for name, power in unit.powers]
    if any(power.denominator != 1 or abs(power) > MAX_POWER for _, power in powers):
        return None
    return Unit(tuple((name, int(power)) for name, power in powers if power))
