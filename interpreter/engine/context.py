"""What all the formulas of one computation share, including the facts that need no declaration."""

from collections.abc import Mapping
from typing import NamedTuple

from attrs import define, field

from ..language.model import Terms
from ..timeline.grain_tables import GrainTables
from ..values.cells import Array, Cells, take, uniform
from ..values.exact import Exact
from .basis import BasisBits
from .column import Column
from .faults import FaultLog


class MarkedBills(NamedTuple):
    """Some figures, and for each bill a status that they are to carry, to see where they are read."""

    figures: frozenset[str]
    status: Array


class _Period(NamedTuple):
    """A stretch of days for each row of a table, and the clauses that set its two ends."""

    first: Array
    until: Array
    first_day_basis: Cells
    last_day_basis: Cells


@define(eq=False)
class EvaluationContext:
    """The terms, tables, readings and logs that all the figure stores of one computation share."""

    terms: Terms
    tables: GrainTables
    readings: Mapping[str, str]
    """The choice for each reading that is not left at its default."""
    basis_bits: BasisBits
    faults: FaultLog = field(factory=FaultLog)
    first_day_basis: Cells = 0
    """The clauses that set each bill's first day."""
    last_day_basis: Cells = 0
    """The clauses that set each bill's last day."""
    marked: MarkedBills | None = None
    """The marks that `month/other_months.py` is following, if any."""
    _builtins: dict[str, Column] = field(factory=dict)

    def builtin(self, name: str) -> Column:
        """A built-in fact of the contract, the bill or the segment, such as `days`, over its whole table."""
        if name not in self._builtins:
            self._builtins[name] = self._make_builtin(name)
        return self._builtins[name]

    def _make_builtin(self, name: str) -> Column:
        if name == "as_of":
            return Column(self.tables.as_of)
        if name == "month":
            return Column(uniform(self.tables.bills.month))
        qualifier, _, fact = name.rpartition(".")
        if qualifier == "segment" and self.tables.segments.bill is None:
            return self.builtin(fact)  # Each bill is one segment.
        period = self._period(qualifier)
        if fact == "first_day":
            return Column(period.first, basis=period.first_day_basis)
        if fact == "last_day":
            return Column(period.until - 1, basis=period.last_day_basis)
        days = Exact(period.until - period.first)
        return Column(days, basis=period.first_day_basis | period.last_day_basis)

    def _period(self, qualifier: str) -> _Period:
        """The reading periods, the segments or, with no qualifier, the bills."""
        bills, segments = self.tables.bills, self.tables.segments
        if qualifier == "reading_period":
            return _Period(bills.period_first, bills.period_until, 0, 0)
        if qualifier == "segment":
            opened, closed = (
                take(self.first_day_basis, segments.bill),
                take(self.last_day_basis, segments.bill),
            )
            return _Period(segments.first, segments.until, opened, closed)
        return _Period(bills.first, bills.until, self.first_day_basis, self.last_day_basis)
