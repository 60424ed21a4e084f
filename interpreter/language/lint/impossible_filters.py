"""A `where`, a window or a band that can never hold, so that it takes in nothing."""

from attrs import evolve

from ...values.problems import Problem
from ...values.text import Text
from ..findings import Findings
from ..functions import MONTH_OF_YEAR
from ..model import Edition
from ..printer.one_line import brief
from ..reads import reads_of
from ..syntax import expressions as e
from ..syntax.mistakes.forms import TIME_BAND
from .backward_ranges import BACKWARD_WINDOW, SEASON, backward_band, window_in_order
from .bounds_finder import BoundsFinder
from .conditions import ConditionReader
from .logic import Formula, TooIntricateError, cases
from .sure_conditions import SureBounds, SureConditions

CODE = "never_holds"
_NEVER = Text("この where は、どの行でも成り立ちません。", "This `where` can never hold.")
_NO_TIME = Text("この条件は、どの時刻でも成り立ちません。", "This condition holds at no time of day.")
_NO_MONTH = Text("この条件は、どの月でも成り立ちません。", "This condition holds in no month.")
_USE_OR = Text(
    "範囲の両端と向きを確かめてください。「どちらか」なら and ではなく or か is one of です。",
    "Check the bounds and their signs. For one case or another, write `or` or `is one of`, not `and`.",
)


def review_filters(edition: Edition, findings: Findings) -> None:
    bounds = SureBounds(edition, findings)
    in_bills, in_windows = (SureConditions(edition, bounds, billed) for billed in (True, False))
    for provision in (each for each in edition.provisions if bounds.is_sound(each.statement)):
        reported: set[e.Node] = set()
        for node in e.walk(provision.statement):
            if node not in reported and (band := backward_band(node, bounds)):
                findings.error(*band, provision.clause)
            if (span := window_in_order(node)) and not _may_hold(span, bounds, in_windows):
                findings.error(span.place, *BACKWARD_WINDOW, provision.clause)
            if not isinstance(test := getattr(node, "condition", None), e.Expression):
                continue
            filters = isinstance(node, e.Aggregate | e.Standing)
            if not (filters or _times_in(test, edition) or _tests_months(test, edition)):
                continue
            reader = in_windows if isinstance(node, e.Aggregate) and node.window else in_bills
            if _may_hold(test, bounds, reader):
                continue
            reported.update(e.walk(test))
            if filters:
                findings.error(test.place, _NEVER, _cure(test, edition), provision.clause)
            else:
                cause = _NO_TIME if _times_in(test, edition) else _NO_MONTH
                findings.remark("warning", test.place, cause, _cure(test, edition), provision.clause)


def never_holding(edition: Edition) -> list[Problem]:
    """The same faults, as the warnings of a run."""
    review_filters(edition, findings := Findings())
    return [evolve(each, severity="warning", code=CODE) for each in findings.problems]


def _may_hold(test: e.Expression, bounds: BoundsFinder, reader: ConditionReader) -> bool:
    return bounds.of(test).in_doubt or _can_hold(reader.holds(test))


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
    denies = any(isinstance(node, e.Unary) and node.operator == "not" for node in _tests_in(test, edition))
    if denies and times:
        return TIME_BAND
    if len(lows) == len(highs) == 1:
        form = f"{brief(times[0][0])} is {lows[0]} {highs[0]}"
        return Text(
            f"0時をまたぐ時間帯は「{form}」と書きます。", f"For a band over midnight, write `{form}`."
        )
    return SEASON if _tests_months(test, edition) else _USE_OR


def _tests_months(test: e.Expression, edition: Edition) -> bool:
    return any(MONTH_OF_YEAR.is_called_by(node) for node in _tests_in(test, edition))
