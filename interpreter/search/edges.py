"""The values at which rules may turn: their own constants, and the values beside those.

A search has some rules in focus, such as those that a revision changed. Their constants are tried first.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from fractions import Fraction
from itertools import combinations, count
from typing import TypeAlias

from ..language.model import Edition
from ..language.syntax.expressions import Constant, Node, walk
from ..language.vocabulary import Field
from ..values.dates import FIRST_YEAR, LAST_YEAR, add_months, first_day_of, month_number, month_of
from ..values.types import DATE, MONTH, Scalar
from ..values.units import DAYS, KWH, MONTHS, ONE, YEN, Unit, parse_unit

Edge: TypeAlias = tuple[Unit | None, Fraction]
"""A constant of a rule, with its unit. A day of the calendar has no unit."""
TrialValue: TypeAlias = tuple[Fraction, Edge | None]
"""A value to try, and the edge in focus that it stands on or beside, if any."""
TrialDay: TypeAlias = tuple[int, Edge | None]
"""A day to try, and the edge in focus that it stands on or beside, if any."""
_OTHER_EDGES_TRIED, _SIZES_TRIED = 6, 5
_HOUSEHOLD_SCALE = {KWH: Fraction(100), YEN: Fraction(1000)}
"""What an ample usage or amount is above, even where no rule names one."""
_MOST_DAYS, _MOST_MONTHS, _MONTHS_A_YEAR = 400, 120, 12


def statements_in(editions: Sequence[Edition]) -> Iterator[Node]:
    """Every statement of these editions, as it was parsed."""
    for edition in editions:
        for clause in edition.clauses.values():
            yield from clause.statements


def quantity_of(constant: Constant, edition: Edition) -> tuple[Unit, Fraction] | None:
    """A parsed number in base units, such as 0.5 円 for `50 銭`. None for a constant that is no number."""
    if not isinstance(constant.value, Fraction):
        return None
    unit, scale = (constant.unit and parse_unit(constant.unit, edition.vocabulary.units)) or (ONE, 1)
    return unit, constant.value * scale


def edges_in(statements: Iterable[Node], editions: Sequence[Edition]) -> list[Edge]:
    """The distinct numbers and days that these statements state, in their order."""
    found: list[Edge] = []
    for node in (node for statement in statements for node in walk(statement) if isinstance(node, Constant)):
        if node.type in (DATE, MONTH):
            found.append((None, Fraction(node.value if node.type == DATE else first_day_of(node.value))))
        elif node.type.kind == "number":  # It has been checked, so it is in base units already.
            found.append((node.type.unit, Fraction(node.value)))
        else:
            found += filter(None, (quantity_of(node, edition) for edition in editions))
    return list(dict.fromkeys(found))


class EdgeValues:
    """The quantities and days at which the editions' rules may turn."""

    def __init__(self, editions: Sequence[Edition], in_focus: Iterable[Node]) -> None:
        self._editions = editions
        self._in_focus = edges_in(in_focus, editions)
        self._all = edges_in(statements_in(editions), editions)

    def focused_on(self, statements: Iterable[Node]) -> "EdgeValues":
        """The edges of the same editions, with these statements in focus instead."""
        focused = copy(self)
        focused._in_focus = edges_in(statements, self._editions)
        return focused

    def stated_in(self, unit: Unit) -> list[Fraction]:
        """The quantities of this unit that any rule states."""
        return _in_unit(unit, self._all)

    @property
    def years(self) -> list[int]:
        """The plain numbers that look like years, such as the keys of a table of yearly rates."""
        return sorted(int(value) for value in _in_unit(ONE, self._all) if FIRST_YEAR < value < LAST_YEAR)

    def attribute_values(self, field: Field, every: bool = False) -> list[Scalar]:
        """A few values that an attribute could have: its options, or the sizes that rules name.

        With `every`, up to three times as many sizes are given.
        """
        if field.type.kind != "number":
            return [True] if field.type.kind == "flag" else list(field.options or ())
        unit = field.type.unit
        stated = dict.fromkeys([*_in_unit(unit, self._in_focus), *_in_unit(unit, self._all)])
        sizes = [size for size in stated if size and is_allowed(size, field)] or [self.ample(field)]
        return (
            [sizes[0], 2 * sizes[0]]
            if len(sizes) == 1
            else [*sizes[: 3 * _SIZES_TRIED if every else _SIZES_TRIED]]
        )

    def ample(self, field: Field) -> Fraction:
        """A round value past every tier, so that each rate has something to apply to."""
        if field.type.percent:
            return within_limits(Fraction(1, 2), field)
        past_tiers = 0 if field.type.unit == ONE else sum(_in_unit(field.type.unit, self._all))
        past_tiers = max(past_tiers, _HOUSEHOLD_SCALE.get(field.type.unit, Fraction(0)))
        round_values = (Fraction(lead * 10**power) for power in count() for lead in (2, 5, 10))
        return within_limits(next(value for value in round_values if value > past_tiers), field)

    def quantities(self, field: Field) -> list[TrialValue]:
        """The values to try in a field of numbers: on and beside each edge, and none, little and much."""
        unit, step = field.type.unit, Fraction(1, 100 if field.type.percent else 1)
        trials = [*self._around(unit, step), *self._sums_of_widths(unit, step)]
        trials += [(value, None) for value in (Fraction(0), step, self.ample(field))]
        return [(value, edge) for value, edge in trials if is_allowed(value, field)]

    def days_near(self, day: int) -> Iterator[TrialDay]:
        """The days that are as many days or months from this one as the rules count, and its month's ends."""
        for length, edge in self._around(DAYS, Fraction(1)):
            if length <= _MOST_DAYS:
                yield from ((day + sign * int(length), edge) for sign in (1, -1))
        # A notice is counted back from the end of a year's term.
        notices = [(_MONTHS_A_YEAR - each, (MONTHS, each)) for each in _in_unit(MONTHS, self._in_focus)]
        for length, edge in (*self._around(MONTHS, Fraction(0)), *notices):
            if 0 < length <= _MOST_MONTHS:
                for moved in (add_months(day, int(length)), add_months(day, -int(length))):
                    yield from ((moved + beside, edge) for beside in (0, 1, -1))
        month = month_of(day)
        month_ends = (first_day_of(month), first_day_of(month + 1) - 1, first_day_of(month + 1))
        yield from ((near, None) for near in (day, day + 1, day - 1, day + 10, *month_ends))

    def fixed_days(self) -> Iterator[TrialDay]:
        """The days that rules name, and the middle of each year that a rule in focus names."""
        yield from ((int(day), edge) for day, edge in self._around(None, Fraction(1)))
        for year in _in_unit(ONE, self._in_focus):
            if FIRST_YEAR < year < LAST_YEAR:
                yield first_day_of(month_number(int(year), 8)), (ONE, year)

    def _around(self, unit: Unit | None, step: Fraction) -> Iterator[TrialValue]:
        """Each edge in focus and a step to either side; then a few other edges and a step above."""
        in_focus = _in_unit(unit, self._in_focus)
        offsets = [Fraction(0), step, -step] if step else [step]
        for offset in offsets:
            yield from ((value + offset, (unit, value + offset)) for value in in_focus)
        others = [value for value in _in_unit(unit, self._all) if value not in in_focus][:_OTHER_EDGES_TRIED]
        yield from ((value + offset, None) for offset in offsets[:2] for value in others)

    def _sums_of_widths(self, unit: Unit, step: Fraction) -> Iterator[TrialValue]:
        """Where tiers that are given as widths turn: at 300 kWh, for the first 120 and the next 180."""
        for widths in combinations(_in_unit(unit, self._all)[:_OTHER_EDGES_TRIED], 2):
            if in_focus := [(unit, width) for width in widths if (unit, width) in self._in_focus]:
                yield from ((sum(widths, offset), in_focus[0]) for offset in (Fraction(0), step))


def _in_unit(unit: Unit | None, edges: Iterable[Edge]) -> list[Fraction]:
    return [value for edge_unit, value in edges if edge_unit == unit]


def is_allowed(value: Fraction, field: Field) -> bool:
    """Whether the search may give the field this value. It gives none below 0 unless a limit says so."""
    if value < (0 if field.least is None else field.least):
        return False
    if field.most is not None and value > field.most:
        return False
    return not field.whole or value.denominator == 1


def within_limits(value: Fraction, field: Field) -> Fraction:
    """The value, or the field's nearest limit if it is beyond that."""
    value = value if field.most is None else min(value, field.most)
    return value if field.least is None else max(value, field.least)
