"""A `where` that was meant as a window: it bounds a bill's own days by dates of another month.

It then gives only the overlap. The check and every run both warn of it, so this needs no other lint.
"""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ...values.problems import Problem
from ...values.text import Text
from ...values.types import DAY_COUNT, MONTH_COUNT
from ..functions import MONTH_OF_YEAR, YEAR_OF
from ..grains import BILL, DAY, HALF_HOUR, IN_BILLS, SEGMENT
from ..model import Edition
from ..printer.one_line import formula_text
from ..syntax import expressions as e

CODE = "clipped_window"
_LONGEST_MONTH = 31


class _DateBound(NamedTuple):
    """A comparison, with the side that depends on the row's date on the left."""

    date: e.Expression
    sign: str
    edge: e.Expression


def clipped_windows(edition: Edition) -> Iterator[Problem]:
    """The warnings about each such `where` in an edition."""
    reader = _FilterReader(edition)
    for provision in edition.provisions:
        for node in e.walk(provision.statement):
            if not (isinstance(node, e.Aggregate) and node.condition and node.grain in (DAY, HALF_HOUR)):
                continue
            bounds = list(reader.bounds(node.condition)) if node.anchor in (BILL, SEGMENT) else []
            if any(map(reader.is_of_another_month, bounds)):
                cause, cure = _message(node, bounds)
                yield Problem(node.condition.place, cause, cure, provision.clause.title, (), "warning", CODE)


def _message(node: e.Aggregate, bounds: list[_DateBound]) -> tuple[Text, Text]:
    """The cause and the cure, which spells out the window that the bounds suggest."""
    first = _window_end(bounds, including="≥", excluding=">", inward="+")
    last = _window_end(bounds, including="≤", excluding="<", inward="−")
    form = f"{node.grain}s from {first} to {last}"
    rows = Text("日", "days") if node.grain == DAY else Text("30分", "half hours")
    return (
        Text(
            f"この where は別の月の日付を使っていますが、"
            f"選べるのは請求期間内の{rows.ja}だけで、重なる部分しか集計されません。",
            f"This `where` takes its dates from another month, but it only filters the bill's own {rows.en}, "
            "so it gets just the overlap.",
        ),
        Text(
            f"期間の全体を集計するには「{form}」と書きます。"
            "請求を月の変わり目で分けるなら「day.date < first_day_of(month)」です。",
            f"To gather the whole window, write `{form}`. "
            "To divide the bill where the month turns, write `day.date < first_day_of(month)`.",
        ),
    )


def _window_end(bounds: list[_DateBound], including: str, excluding: str, inward: str) -> str:
    """One end of the window, from the first plain bound with either sign. An excluded edge moves inward."""
    for date, sign, edge in bounds:
        is_plain = isinstance(date.arguments[0] if isinstance(date, e.Call) else date, e.Ref)
        if is_plain and edge.type.kind in ("date", "month") and sign in (including, excluding, "is"):
            step = "1 day" if edge.type.kind == "date" else "1 month"
            return f"{formula_text(edge)} {inward} {step}" if sign == excluding else formula_text(edge)
    return "…"


class _FilterReader:
    """The reader of a `where`, through the figures that it names."""

    def __init__(self, edition: Edition) -> None:
        self._figures = edition.figures

    def bounds(self, condition: e.Expression) -> Iterator[_DateBound]:
        """The comparisons in a condition that have the row's date on just one side."""
        for node in self._parts(condition):
            if isinstance(node, e.Compare):
                pairs = list(zip(node.operands, node.operators, node.operands[1:], strict=False))
            elif isinstance(node, e.OneOf):
                pairs = [(node.subject, "is", option) for option in node.options]
            elif isinstance(node, e.InBand):
                pairs = [(node.subject, sign, edge) for sign, edge in node.band.bounds]
            else:
                continue
            for left, sign, right in pairs:
                if self._is_dated(left) and not self._is_dated(right):
                    yield _DateBound(left, sign, right)
                elif self._is_dated(right) and not self._is_dated(left):
                    yield _DateBound(right, e.MIRRORED[sign], left)

    def is_of_another_month(self, bound: _DateBound) -> bool:
        """Whether a bound picks days outside the bill, by moving either of its sides."""
        if any(self._leaves_the_bill(part, bound.sign) for part in self._parts(bound.edge)):
            return True
        return any(self._moves_the_row(part, bound.edge) for part in self._parts(bound.date))

    def _moves_the_row(self, node: e.Node, edge: e.Expression) -> bool:
        """Whether this part of a bound's dated side sets the row's date in another month than the bill's."""
        if not (isinstance(node, e.Binary) and node.operator in ("+", "−")):
            return False
        if node.type.kind != "number":  # As in `day.date + 2 months ≥ first_day`.
            by_months = node.right.type == MONTH_COUNT and self._constant(node.right) != 0
            return by_months and self._is_dated(node.left) and bool(self._bill_facts(edge))
        # As in `month − month_of(day.date) is 2 months`.
        if not (self._is_dated(node.right) and (facts := self._bill_facts(node.left))):
            return False
        counts_days_to_its_end = "last_day" in facts and node.type == DAY_COUNT
        return (self._constant(edge) or 0) > (_LONGEST_MONTH if counts_days_to_its_end else 0)

    def _leaves_the_bill(self, node: e.Node, sign: str) -> bool:
        """Whether this part of an edge moves one of the bill's own dates out of the bill."""
        if isinstance(node, e.Previous):
            return bool(self._bill_facts(node.operand)) and node.type.kind in ("date", "month")
        if not (isinstance(node, e.Binary) and node.operator in ("+", "−")):
            return False
        facts = self._bill_facts(node.left)
        if not facts or self._bill_facts(node.right):
            return False
        amount = self._constant(node.right)
        if node.type.kind == "number":  # A year's number: a season may well have begun last year.
            is_month, is_year = MONTH_OF_YEAR.is_called_by(node.left), YEAR_OF.is_called_by(node.left)
            return bool(amount) and (is_month or (is_year and sign not in ">≥"))
        if amount is None:
            return node.right.type == MONTH_COUNT
        shift = amount if node.operator == "+" else -amount
        days = shift * (_LONGEST_MONTH if node.right.type == MONTH_COUNT else 1)
        if facts == {"first_day"}:
            return not -1 <= days <= _LONGEST_MONTH
        if facts == {"last_day"} and node.type.kind == "date":
            return not -_LONGEST_MONTH <= days <= 1
        return not -1 <= days < _LONGEST_MONTH

    def _parts(self, formula: e.Expression) -> list[e.Node]:
        """The nodes of a formula and of the figures that it names, but none that is read in other rows."""
        found: list[e.Node] = []
        waiting: list[e.Node] = [formula]
        opened: set[str] = set()
        while waiting:
            node = waiting.pop()
            found.append(node)
            if isinstance(node, e.Ref) and node.kind == "figure" and node.name not in opened:
                opened.add(node.name)
                figure = self._figures.get(node.name)
                for provision in figure.provisions if figure else ():
                    waiting += filter(None, (provision.statement.value, provision.statement.condition))
            elif not isinstance(node, e.Aggregate | e.Standing | e.Previous | e.On):
                waiting += reversed(e.children(node))
        return found

    def _is_dated(self, formula: e.Expression) -> bool:
        """Whether a formula depends on the row's date."""
        return any(isinstance(each, e.Ref) and each.name == "day.date" for each in self._parts(formula))

    def _bill_facts(self, formula: e.Expression) -> set[str]:
        """The bill's own dates and month that a formula reads, by their last names, such as `first_day`."""
        refs = (each for each in self._parts(formula) if isinstance(each, e.Ref) and each.kind == "builtin")
        return {
            ref.name.rpartition(".")[2]
            for ref in refs
            if ref.grain in IN_BILLS[:2] and ref.type.kind != "number"
        }

    def _constant(self, formula: e.Expression) -> Fraction | None:
        """The value of a formula that is one written number, directly or through figures."""
        parts = [
            part for part in self._parts(formula) if not (isinstance(part, e.Ref) and part.kind == "figure")
        ]
        only = parts[0] if len(parts) == 1 else None
        return only.value if isinstance(only, e.Constant) and isinstance(only.value, Fraction) else None
