"""The values at which rules may turn: their own constants, and the values beside those."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import combinations, count

from ..language.model import Edition
from ..language.syntax.expressions import Constant, Node, walk
from ..language.vocabulary import Field
from ..values.dates import FIRST_YEAR, LAST_YEAR, add_months, first_day_of, month_number, month_of
from ..values.types import DATE, MONTH
from ..values.units import DAYS, MONTHS, ONE, Unit, parse_unit

Edge = tuple[Unit | None, Fraction]
"""A constant of a rule. A day of the calendar has no unit."""
Probe = tuple[Fraction, Edge | None]
"""A value to try, and the edge of a changed rule that it stands on or beside, if any."""
_UNCHANGED_TRIED, _YEAR = 6, 12
_LONGEST = {DAYS: 400, MONTHS: 120}


def statements_in(editions: Sequence[Edition]) -> Iterator[Node]:
    return (each for edition in editions for clause in edition.clauses.values() for each in clause.statements)


def quantity_of(constant: Constant, edition: Edition) -> tuple[Unit, Fraction] | None:
    """A number as parsed, in base units."""
    if not isinstance(constant.value, Fraction):
        return None
    unit, scale = (constant.unit and parse_unit(constant.unit, edition.vocabulary.units)) or (ONE, 1)
    return unit, constant.value * scale


def edges_in(statements: Iterable[Node], editions: Sequence[Edition]) -> list[Edge]:
    found: list[Edge] = []
    for node in (node for each in statements for node in walk(each) if isinstance(node, Constant)):
        if node.type in (DATE, MONTH):
            found.append((None, Fraction(node.value if node.type == DATE else first_day_of(node.value))))
        else:
            found += filter(None, (quantity_of(node, edition) for edition in editions))
    return list(dict.fromkeys(found))


class EdgeValues:
    """The quantities and days at which the editions' rules may turn."""

    def __init__(self, editions: Sequence[Edition], changed: Iterable[Node]) -> None:
        self._changed = edges_in(changed, editions)
        self._all = edges_in(statements_in(editions), editions)

    @property
    def years(self) -> list[int]:
        """The plain numbers that look like years, such as the keys of a table of yearly rates."""
        return sorted(int(value) for value in self._of(ONE, self._all) if FIRST_YEAR < value < LAST_YEAR)

    def stated(self, field: Field) -> list[Fraction]:
        """Constants that the field could be, those of changed rules first."""
        unit = field.type.unit
        values = dict.fromkeys([*self._of(unit, self._changed), *self._of(unit, self._all)])
        return [value for value in values if value and allowed(value, field)] or [self.ample(field)]

    def ample(self, field: Field) -> Fraction:
        """A round value past every tier, so that each rate has something to apply to."""
        beyond = 0 if field.type.unit == ONE else sum(self._of(field.type.unit, self._all))
        rounds = (Fraction(lead * 10**power) for power in count() for lead in (2, 5, 10))
        value = Fraction(1, 2) if field.type.percent else next(each for each in rounds if each > beyond)
        value = value if field.most is None else min(value, field.most)
        return value if field.least is None else max(value, field.least)

    def quantities(self, field: Field) -> list[Probe]:
        unit, step = field.type.unit, Fraction(1, 100 if field.type.percent else 1)
        probes = list(self._around(unit, step))
        # Tiers given as widths turn at their sums.
        for one, other in combinations(self._of(unit, self._all)[:_UNCHANGED_TRIED], 2):
            changed = next((edge for edge in ((unit, one), (unit, other)) if edge in self._changed), None)
            probes += [(one + other + beside, changed) for beside in (0, step)] if changed else []
        probes += [(value, None) for value in (Fraction(0), step, self.ample(field))]
        return [probe for probe in probes if allowed(probe[0], field)]

    def days_near(self, day: int) -> Iterator[tuple[int, Edge | None]]:
        """So many days or months either side of it as the rules count, and the ends of its month."""
        for length, edge in self._around(DAYS, Fraction(1)):
            if length <= _LONGEST[DAYS]:
                yield from ((day + sign * int(length), edge) for sign in (1, -1))
        # A notice is counted back from the end of a year's term.
        notices = [(_YEAR - each, (MONTHS, each)) for each in self._of(MONTHS, self._changed)]
        for length, edge in (*self._around(MONTHS, Fraction(0)), *notices):
            if 0 < length <= _LONGEST[MONTHS]:
                moved = (add_months(day, sign * int(length)) for sign in (1, -1))
                yield from ((each + beside, edge) for each in moved for beside in (0, 1, -1))
        month = month_of(day)
        ends = (first_day_of(month), first_day_of(month + 1) - 1, first_day_of(month + 1))
        yield from ((each, None) for each in (day, day + 1, day - 1, day + 10, *ends))

    def fixed_days(self) -> Iterator[tuple[int, Edge | None]]:
        """The days that rules name, and the middle of each year that a changed rule names."""
        yield from ((int(day), edge) for day, edge in self._around(None, Fraction(1)))
        for year in self._of(ONE, self._changed):
            if FIRST_YEAR < year < LAST_YEAR:
                yield first_day_of(month_number(int(year), 8)), (ONE, year)

    def _around(self, unit: Unit | None, step: Fraction) -> Iterator[Probe]:
        changed = self._of(unit, self._changed)
        sides = [Fraction(0), step, -step] if step else [step]
        for beside in sides:
            yield from ((value + beside, (unit, value + beside)) for value in changed)
        others = [value for value in self._of(unit, self._all) if value not in changed][:_UNCHANGED_TRIED]
        yield from ((value + beside, None) for beside in sides[:2] for value in others)

    @staticmethod
    def _of(unit: Unit | None, edges: Iterable[Edge]) -> list[Fraction]:
        return [value for own, value in edges if own == unit]


def allowed(value: Fraction, field: Field) -> bool:
    above = value >= (0 if field.least is None else field.least)
    return (
        above and (field.most is None or value <= field.most) and not (field.whole and value.denominator > 1)
    )
