"""The mistakes that people make in a formula, each as a small change to its checked syntax tree."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple, TypeVar, get_args

from attrs import evolve

from ..language.checking.inference.dated import is_dated
from ..language.printer.one_line import Printer, brief
from ..language.syntax import expressions as e
from ..values.dates import day_text, month_text
from ..values.exact import Rounding
from ..values.text import Text
from ..values.types import decimal_places, readable_text
from ..values.units import MONTHS, YEN, parse_unit

_Item = TypeVar("_Item")


def _both_ways(*pairs: tuple[str, str]) -> dict[str, str]:
    return {word: other for pair in pairs for word, other in (pair, pair[::-1])}


_CONFUSED = _both_ways(
    ("<", "≤"),
    (">", "≥"),
    ("over", "from"),
    ("up to", "below"),
    ("and", "or"),
    ("+", "−"),
    ("earliest", "latest"),
    ("first", "last"),
    ("largest", "smallest"),
    ("first_day_of", "last_day_of"),
)
"""Each sign, word or function, with the one that is written for it by mistake."""
_CONFUSED_FACTS = {
    **_both_ways(
        ("first_day", "last_day"),
        ("segment.first_day", "segment.last_day"),
        ("reading_period.first_day", "reading_period.last_day"),
    ),
    "reading_period.days": "days",
    "days": "reading_period.days",
}
_DIGITS = re.compile(r"[0-9,]+(?:\.(?P<decimals>[0-9]+))?")
_HALF_AN_HOUR = Fraction(1, 2)


class Mistake(NamedTuple):
    """One node of a formula, and what is written for it by mistake."""

    kind: str
    right: e.Node
    wrong: e.Node
    words: Text
    """What the article would then do, such as "said 9 for 8"."""


def mistakes_in(formula: e.Expression) -> Iterator[Mistake]:
    """Every mistake that could be made in a formula, in the order written."""
    parents = {child: node for node in e.walk(formula) for child in e.children(node)}
    for node in dict.fromkeys(e.walk(formula)):  # One constant may end a row and start the next.
        parent = parents.get(node)
        if isinstance(node, e.Constant):
            yield from _wrong_values(node, parent)
        else:
            yield from _confused_words(node, parent)
            yield from _wrong_roundings(node)
            yield from _dropped_parts(node)
            yield from _wrong_bands(node)
            yield from _wrong_orders(node)


def with_replaced(node: e.Node, right: e.Node, wrong: e.Node) -> e.Node:
    """A copy of the tree in which `wrong` stands wherever `right` did."""
    if node is right:
        return wrong
    if right not in e.walk(node):
        return node
    changes: dict[str, object] = {}
    names: tuple[str, ...] = node.__match_args__
    for name in names:
        part = getattr(node, name)
        if isinstance(part, e.Node):
            changes[name] = with_replaced(part, right, wrong)
        elif isinstance(part, tuple) and part and isinstance(part[0], e.Node):
            changes[name] = tuple(with_replaced(item, right, wrong) for item in part)
    return evolve(node, **changes)  # type: ignore[arg-type]


def said_for(wrong: str, right: str, within: e.Node | None = None) -> Text:
    """The words of a mistake, such as "said 9 for 8, in `nth_open_day(…, 8)`"."""
    if not isinstance(within, e.Expression) or isinstance(within, e.Table | e.Tiers):
        return Text(f"「{right}」を「{wrong}」とした", f"said {wrong} for {right}")
    return Text(
        f"「{brief(within)}」の「{right}」を「{wrong}」とした",
        f"said {wrong} for {right} in `{brief(within)}`",
    )


def left_out(part: str, within: e.Expression | None = None) -> Text:
    """The words of a mistake that drops a part of a rule."""
    if within:
        whole = brief(within)
        return Text(f"「{whole}」から「{part}」を落とした", f"left `{part}` out of `{whole}`")
    return Text(f"「{part}」を落とした", f"left out `{part}`")


def is_plain_number(node: e.Node, parent: e.Node | None) -> bool:
    """Whether a node is a number that stands for itself, and is not the step of a rounding."""
    is_step = isinstance(parent, e.Rounded | e.Standing) and node is parent.step
    return isinstance(node, e.Constant) and node.type.kind == "number" and not is_step


def last_digit(number: e.Constant) -> Fraction:
    """What one in the last written place of a number is worth: 0.01 円 for `885.72 円`."""
    if ":" in number.text:
        return _HALF_AN_HOUR
    if number.type.unit == MONTHS:
        return Fraction(1)
    digits, scale = _DIGITS.match(number.text), _scale(number)
    written = len(digits["decimals"] or "") if digits else 0
    return scale / Fraction(10) ** max(written, decimal_places(Fraction(number.value) / scale) or 0)


def with_number(number: e.Constant, value: Fraction) -> e.Constant:
    """The constant with another value, written in the same way."""
    if ":" in number.text:
        hours, minutes = divmod(int(value * 60), 60)
        return evolve(number, value=value, text=f"{hours:02}:{minutes:02}")
    if number.type.unit == MONTHS:
        return evolve(number, value=value, text="1 month" if value == 1 else f"{readable_text(value)} months")
    scale = _scale(number)
    places = decimal_places(last_digit(number) / scale) or 0
    if number.unit in ("day", "days"):
        return evolve(number, value=value, text="1 day" if value == 1 else f"{readable_text(value)} days")
    digits = readable_text(value / scale, bool(number.unit), least_places=places, whole_is_bare=not places)
    return evolve(
        number, value=value, text=f"{digits}%" if number.unit == "%" else f"{digits} {number.unit}".strip()
    )


def _scale(number: e.Constant) -> Fraction:
    """How many base units one of its written unit is. A unit that the terms declare is a base unit."""
    declared = [name for name, _ in number.type.unit.powers]
    measure = parse_unit(number.unit, declared) if number.unit else None
    return measure[1] if measure else Fraction(1)


def _wrong_values(constant: e.Constant, parent: e.Node | None) -> Iterator[Mistake]:
    """A wrong digit, a day or a month off, or yes for no."""
    kind, others = "digit", list[e.Constant]()
    if is_plain_number(constant, parent):
        others = [with_number(constant, value) for value in _nearby_numbers(constant, parent)]
    elif constant.type.kind in ("date", "month"):
        kind, spelled = "date", day_text if constant.type.kind == "date" else month_text
        nearby = (int(constant.value) + 1, int(constant.value) - 1)
        others = [evolve(constant, value=value, text=spelled(value)) for value in nearby]
    elif constant.type.kind == "flag":
        kind, others = (
            "flag",
            [evolve(constant, value=not constant.value, text="no" if constant.value else "yes")],
        )
    for other in others:
        yield Mistake(kind, constant, other, said_for(other.text, constant.text, parent))


def _nearby_numbers(number: e.Constant, parent: e.Node | None) -> Iterator[Fraction]:
    """One more in the last place; and for a limit or a count, which shows on one side only, one less."""
    value, step = Fraction(number.value), last_digit(number)
    yield value + step
    is_price = dict(number.type.unit.powers).keys() & dict(YEN.powers).keys() or number.type.percent
    least = step if isinstance(parent, e.Call | e.Aggregate) else 0  # Those count from 1.
    if (isinstance(parent, e.Compare | e.Cell) or not is_price) and value - step >= least:
        yield value - step


def _confused_words(node: e.Node, parent: e.Node | None) -> Iterator[Mistake]:
    """`<` for `≤`, `and` for `or`, the first day for the last, and their like."""
    if isinstance(node, e.Compare):
        for position, sign in enumerate(node.operators):
            if other := _CONFUSED.get(sign):
                wrong = evolve(node, operators=_with_item(node.operators, position, other))
                link = evolve(node, operators=(sign,), operands=node.operands[position : position + 2])
                yield Mistake("comparison", node, wrong, said_for(other, sign, link))
    elif isinstance(node, e.Binary) and (other := _CONFUSED.get(node.operator)):
        if node.left.type == node.type:  # Two dates may be subtracted, but not added.
            before = brief(node.right)
            words = Text(
                f"「{before}」の前の「{node.operator}」を「{other}」とした",
                f"said `{other}` for `{node.operator}` before `{before}`",
            )
            yield Mistake("word", node, evolve(node, operator=other), words)  # type: ignore[arg-type]
    elif isinstance(node, e.Aggregate | e.Among) and (other := _CONFUSED.get(node.operator)):
        yield Mistake("word", node, evolve(node, operator=other), said_for(other, node.operator, node))
    elif isinstance(node, e.Call) and (other := _CONFUSED.get(node.function)):
        yield Mistake("word", node, evolve(node, function=other), said_for(other, node.function, node))
    elif isinstance(node, e.Ref) and (other := _confused_fact(node)):
        yield Mistake("word", node, evolve(node, name=other, text=other), said_for(other, node.name, parent))


def _confused_fact(ref: e.Ref) -> str | None:
    """The built-in fact that may be written for this one. The key of `table by date` has no other."""
    return _CONFUSED_FACTS.get(ref.name) if ref.kind == "builtin" and not is_dated(ref) else None


def _wrong_roundings(node: e.Node) -> Iterator[Mistake]:
    """Another way of rounding, and a step that is ten times too large or too small."""
    if not isinstance(node, e.Rounded | e.Standing) or node.step is None:
        return
    step = Fraction(node.step.value)
    others = [evolve(node, mode=mode) for mode in get_args(Rounding) if mode != node.mode]
    others += [evolve(node, step=with_number(node.step, step * factor)) for factor in _step_factors(node)]
    for other in others:
        yield Mistake("rounding", node, other, said_for(_rounding_text(other), _rounding_text(node)))


def _step_factors(node: e.Rounded | e.Standing) -> tuple[Fraction, ...]:
    """A part of a day or of a month would be no length that a date can move by."""
    is_time = any(name in ("days", "months") and power > 0 for name, power in node.type.unit.powers)
    return (Fraction(10),) if is_time else (Fraction(10), Fraction(1, 10))


def _rounding_text(node: e.Rounded | e.Standing) -> str:
    assert node.step
    return f"rounded {node.mode} to {node.step.text}"


def _dropped_parts(node: e.Node) -> Iterator[Mistake]:
    """A dropped side of `and` or `or`, a dropped `where`, or a dropped member of a list."""
    if isinstance(node, e.Binary) and node.operator in ("and", "or"):
        for dropped, kept in ((node.left, node.right), (node.right, node.left)):
            is_chain = isinstance(dropped, e.Binary) and dropped.operator == node.operator
            if not is_chain:  # Its own sides are dropped one by one.
                yield Mistake("condition", node, kept, left_out(brief(dropped)))
    elif isinstance(node, e.Aggregate | e.Standing) and node.condition:
        yield Mistake(
            "condition", node, evolve(node, condition=None), left_out(f"where {brief(node.condition)}")
        )
    elif isinstance(node, e.OneOf):
        for dropped, rest in _each_left_out(node.options):
            yield Mistake("member", node, evolve(node, options=rest), left_out(brief(dropped), node))
    elif isinstance(node, e.Among):
        for dropped, rest in _each_left_out(node.operands):
            yield Mistake("member", node, evolve(node, operands=rest), left_out(brief(dropped), node))
    elif isinstance(node, e.Cell):
        for dropped, rest in _each_left_out(node.values):
            yield Mistake("member", node, evolve(node, values=rest), left_out(brief(dropped)))


def _wrong_bands(node: e.Node) -> Iterator[Mistake]:
    """A band that takes in its edge or leaves it out by mistake, and a season that is a day off."""
    if isinstance(node, e.Table | e.InBand):
        cells = (
            [node.band] if isinstance(node, e.InBand) else [cell for row in node.rows for cell in row.cells]
        )
        starts = {cell.low for cell in cells}
        for cell in cells:
            others = [evolve(cell, low_word=_CONFUSED[cell.low_word])] if cell.low else []
            if cell.high and cell.high not in starts:  # Otherwise the checker supplied that end.
                others.append(evolve(cell, high_word=_CONFUSED[cell.high_word]))
            for other in others:
                yield Mistake(
                    "comparison", cell, other, said_for(Printer().cell(other), Printer().cell(cell))
                )
    elif isinstance(node, e.InSeason):
        for days in (1, -1):
            first, last = _days_later(node.first, days), _days_later(node.last, days)
            for season in (evolve(node, first=first), evolve(node, last=last)):
                yield Mistake("date", node, season, said_for(season.season, node.season))


def _wrong_orders(node: e.Node) -> Iterator[Mistake]:
    """Two neighbouring rows or tiers with their values swapped, and an order that runs the other way."""
    if isinstance(node, e.Ordering):
        key = brief(node.key)
        right, wrong = (f"{key} descending", key) if node.descending else (key, f"{key} descending")
        yield Mistake("order", node, evolve(node, descending=not node.descending), said_for(wrong, right))
    elif isinstance(node, e.Table | e.Tiers):
        for position, (upper, lower) in enumerate(pairwise(node.rows)):
            above, below = brief(upper.value), brief(lower.value)
            if above != below and upper.fixed == lower.fixed:
                swapped = (evolve(upper, value=lower.value), evolve(lower, value=upper.value))
                rows = (*node.rows[:position], *swapped, *node.rows[position + 2 :])
                words = Text(
                    f"「{above}」と「{below}」の行を入れ違えた", f"swapped the rows of {above} and {below}"
                )
                yield Mistake("rows", node, evolve(node, rows=rows), words)


def _with_item(items: tuple[_Item, ...], position: int, item: _Item) -> tuple[_Item, ...]:
    return (*items[:position], item, *items[position + 1 :])


def _each_left_out(items: tuple[_Item, ...]) -> Iterator[tuple[_Item, tuple[_Item, ...]]]:
    """Each of several items, with all the others."""
    for position, item in enumerate(items if len(items) > 1 else ()):
        yield item, (*items[:position], *items[position + 1 :])


def _days_later(day: e.DayOfYear, days: int) -> e.DayOfYear:
    later = date(e.LEAP_YEAR, *day) + timedelta(days)
    return later.month, later.day
