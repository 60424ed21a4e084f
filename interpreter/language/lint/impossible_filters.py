"""A `where` that can never hold, so that its aggregate gathers nothing."""

from fractions import Fraction

from attrs import evolve

from ...values.text import Text
from ...values.types import DAY_COUNT
from ..findings import Findings
from ..model import Edition, Figure
from ..printer.one_line import brief, printed
from ..reads import reads_of
from ..syntax import expressions as e
from .conditions import ConditionReader
from .edges import tested
from .logic import Formula, TooIntricateError, Variable, cases
from .value_bounds import BoundsFinder, ValueBounds

_NEVER = Text("この where は、どの行でも成り立ちません。", "This `where` can never hold.")
_NO_TIME = Text("この条件は、どの時刻でも成り立ちません。", "This condition holds at no time of day.")
_USE_OR = Text(
    "範囲の両端と向きを確かめてください。「どちらか」なら and ではなく or か is one of です。",
    "Check the bounds and their signs. For one case or another, write `or` or `is one of`, not `and`.",
)
_SEASON = Text(
    "年をまたぐ季節は「day.date is between 12-01 and 03-31」のように書きます。",
    "Write a season over New Year as in `day.date is between 12-01 and 03-31`.",
)


def review_filters(edition: Edition, findings: Findings) -> None:
    bounds = _SureBounds(edition, findings)
    in_bills, in_windows = (_SureConditions(edition, bounds, billed) for billed in (True, False))
    for provision in (each for each in edition.provisions if bounds.is_sound(each.statement)):
        for node in e.walk(provision.statement):
            if not isinstance(test := getattr(node, "condition", None), e.Expression):
                continue
            filters = isinstance(node, e.Aggregate | e.Standing)
            if not (filters or _times_in(test, edition)):
                continue
            reader = in_windows if isinstance(node, e.Aggregate) and node.window else in_bills
            if bounds.of(test).in_doubt or _can_hold(reader.holds(test)):
                continue
            if filters:
                findings.error(test.place, _NEVER, _cure(test, edition), provision.clause)
            else:
                findings.remark("warning", test.place, _NO_TIME, _cure(test, edition), provision.clause)


def _can_hold(formula: Formula) -> bool:
    try:
        return next(cases(formula), None) is not None
    except TooIntricateError:
        return True


def _tests_in(test: e.Expression, edition: Edition) -> list[e.Node]:
    """With those of the flags that it names."""
    named = (edition.figures[name] for name in sorted(reads_of(test).figures) if name in edition.figures)
    formulas = (test, *(each.rules[-1].statement.value for each in named if each.type.kind == "flag"))
    return [node for formula in formulas for node in e.walk(formula)]


def _times_in(test: e.Expression, edition: Edition) -> list[tuple[e.Expression, str, e.Expression]]:
    """Each comparison of a half hour's start, with that on the left."""
    found = []
    for node in (each for each in _tests_in(test, edition) if isinstance(each, e.Compare)):
        for left, sign, right in zip(node.operands, node.operators, node.operands[1:], strict=False):
            both_ways = ((left, sign, right), (right, e.MIRRORED[sign], left))
            found += [each for each in both_ways if getattr(each[0], "name", "") == "half_hour.start"]
    return found


def _cure(test: e.Expression, edition: Edition) -> Text:
    times = _times_in(test, edition)
    lows = [f"{'from' if sign == '≥' else 'over'} {brief(edge)}" for _, sign, edge in times if sign in ">≥"]
    highs = [
        f"{'up to' if sign == '≤' else 'below'} {brief(edge)}" for _, sign, edge in times if sign in "<≤"
    ]
    if len(lows) == len(highs) == 1:
        form = f"{brief(times[0][0])} is {lows[0]} {highs[0]}"
        return Text(
            f"0時をまたぐ時間帯は「{form}」と書きます。", f"For a band over midnight, write `{form}`."
        )
    calls = {node.function for node in _tests_in(test, edition) if isinstance(node, e.Call)}
    return _SEASON if "month_of_year" in calls else _USE_OR


class _SureBounds(BoundsFinder):
    """Bounds that hold under every `as if` too."""

    def __init__(self, edition: Edition, findings: Findings) -> None:
        supposing = (node for node in edition.reads.detours if isinstance(node, e.AsIf))
        self._supposed = reads_of(
            *(each.subject for node in supposing for each in node.suppositions)
        ).bare_names
        super().__init__(edition, findings)

    def _read(self, ref: e.Ref) -> ValueBounds:
        return ValueBounds() if ref.name in self._supposed else super()._read(ref)

    def _worked_out(self, expression: e.Expression) -> ValueBounds:
        known = super()._worked_out(expression)
        return evolve(known, usual=known.constant)

    def _figure(self, figure: Figure) -> ValueBounds:
        known = super()._figure(figure)
        return evolve(known, usual=known.constant)

    def is_setting(self, node: e.Expression) -> bool:
        """A figure that these terms fix, and that other terms or another edition may fix otherwise."""
        known = self.of(node)
        return known.constant is not None or len(known.options or ()) == 1

    def is_supposed(self, node: e.Expression) -> bool:
        return isinstance(node, e.Ref) and node.name in self._supposed


class _SureConditions(ConditionReader):
    """A reader that takes nothing for granted. A rule that a setting switches off is no fault."""

    def __init__(self, edition: Edition, bounds: _SureBounds, billed: bool) -> None:
        """`billed` is whether the days in hand lie within their bill."""
        self._sure, self._never_above = bounds, self._never_above if billed else set()
        super().__init__(edition, bounds)

    def _read(self, expression: e.Expression) -> Formula:
        refs = reads_of(expression).refs
        if (refs and all(map(self._sure.is_setting, refs))) or self._sure.is_supposed(expression):
            return tested(Variable(expression, ValueBounds()), "is", Fraction(1))
        return super()._read(expression)

    def _compared(self, left: e.Expression, sign: str, right: e.Expression) -> Formula:
        (left_base, ahead), (right_base, behind) = self._offset(left), self._offset(right)
        if not (ahead or behind) or any(self._sure.is_setting(each) for each in (left_base, right_base)):
            return super()._compared(left, sign, right)
        if printed(left_base) > printed(right_base):
            return self._compared(right, e.MIRRORED[sign], left)
        return tested(self._variable(left_base, right_base), sign, behind - ahead)

    def _offset(self, node: e.Expression) -> tuple[e.Expression, Fraction]:
        """`month − 2 months` as `month` and −2. A day moved by months has no fixed offset."""
        if isinstance(node, e.Binary) and node.operator in ("+", "−") and node.type == node.left.type:
            amount = self._sure.of(node.right).constant
            if amount is not None and (node.type.kind != "date" or node.right.type == DAY_COUNT):
                base, offset = self._offset(node.left)
                return base, offset + (amount if node.operator == "+" else -amount)
        return node, Fraction(0)
