"""A `where`, a window or a band that can never hold, so that it takes in nothing."""

from attrs import evolve

from ...values.problems import Place, Problem
from ...values.text import Text
from ...values.types import FLAG
from ..findings import Findings
from ..functions import MONTH_OF_YEAR
from ..model import Clause, Edition
from ..printer.one_line import brief
from ..reads import reads_of
from ..syntax import expressions as e
from ..syntax.mistakes.forms import TIME_BAND
from .bounds_finder import BoundsFinder
from .conditions import ConditionReader
from .logic import TooIntricateError, is_satisfiable
from .sure_conditions import SureBounds, SureConditions

CODE = "never_holds"
_NEVER = Text("この where は、どの行でも成り立ちません。", "This `where` can never hold.")
_NO_TIME = Text("この条件は、どの時刻でも成り立ちません。", "This condition holds at no time of day.")
_NO_MONTH = Text("この条件は、どの月でも成り立ちません。", "This condition holds in no month.")
_USE_OR = Text(
    "範囲の両端と向きを確かめてください。「どちらか」なら and ではなく or か is one of です。",
    "Check the bounds and their signs. For one case or another, write `or` or `is one of`, not `and`.",
)
_SEASON = Text(
    "年をまたぐ季節は「day.date is between 12-01 and 03-31」と書くか、月を「12, 1, 2, 3」と並べます。",
    "Write a season over New Year as in `day.date is between 12-01 and 03-31`, "
    "or list its months: 12, 1, 2, 3.",
)
_BACKWARD_WINDOW = Text(
    "この期間は終わりが始まりより前で、1日も含みません。",
    "This window ends before it starts, so it has no days.",
)
_EARLIER_FIRST = Text(
    "from に早いほう、to に遅いほうを書いてください。",
    "Put the earlier end after `from`, and the later after `to`.",
)
_BACKWARD_BAND = Text(
    "この範囲は下端が上端より大きく、どの値も入りません。",
    "This band starts above its end, so nothing is in it.",
)
_SWAP = Text("小さいほうを先に書いてください。", "Write the lower end first.")


def review_filters(edition: Edition, findings: Findings) -> None:
    """Reports each `where`, window or band that takes in nothing, and times or months that never come."""
    review = _FilterReview(edition, findings)
    for provision in edition.provisions:
        review.check(provision.statement, provision.clause)


def never_holding(edition: Edition) -> list[Problem]:
    """The faults that `review_filters` finds, as the warnings of a run."""
    findings = Findings()
    review_filters(edition, findings)
    return [evolve(each, severity="warning", code=CODE) for each in findings.problems]


class _FilterReview:
    """The search of one edition's statements for what can never hold."""

    def __init__(self, edition: Edition, findings: Findings) -> None:
        self._edition = edition
        self._findings = findings
        self._bounds = SureBounds(edition, findings)
        self._in_bills = SureConditions(edition, self._bounds, billed=True)
        self._in_windows = SureConditions(edition, self._bounds, billed=False)

    def check(self, statement: e.Node, clause: Clause) -> None:
        """Reports the faults of one statement, unless it already has an error."""
        if not self._bounds.is_sound(statement):
            return
        reported: set[e.Node] = set()
        for node in e.walk(statement):
            if node not in reported and (fault := _backward_band(node, self._bounds)):
                self._findings.error(*fault, clause)
            in_order = _window_in_order(node)
            if in_order and not self._may_hold(in_order, self._in_windows):
                self._findings.error(in_order.place, _BACKWARD_WINDOW, _EARLIER_FIRST, clause)
            test = getattr(node, "condition", None)
            if isinstance(test, e.Expression) and self._never_holds(node, test):
                reported.update(e.walk(test))
                self._report(node, test, clause)

    def _never_holds(self, node: e.Node, test: e.Expression) -> bool:
        """Whether a node's condition cannot hold. An `if` or a `when` counts only for times or months."""
        is_filter = isinstance(node, e.Aggregate | e.Standing)
        if not (is_filter or _time_tests(test, self._edition) or _tests_months(test, self._edition)):
            return False
        in_window = isinstance(node, e.Aggregate) and node.window
        return not self._may_hold(test, self._in_windows if in_window else self._in_bills)

    def _may_hold(self, test: e.Expression, reader: ConditionReader) -> bool:
        try:
            return self._bounds.of(test).in_doubt or is_satisfiable(reader.holds(test))
        except TooIntricateError:
            return True

    def _report(self, node: e.Node, test: e.Expression, clause: Clause) -> None:
        cure = _cure(test, self._edition)
        if isinstance(node, e.Aggregate | e.Standing):
            self._findings.error(test.place, _NEVER, cure, clause)
        else:
            cause = _NO_TIME if _time_tests(test, self._edition) else _NO_MONTH
            self._findings.remark("warning", test.place, cause, cure, clause)


def _nodes_of(test: e.Expression, edition: Edition) -> list[e.Node]:
    """The nodes of a condition, and of the yes-or-no figures that it names."""
    named = (edition.figures[name] for name in sorted(reads_of(test).figures) if name in edition.figures)
    formulas = (test, *(each.rules[-1].statement.value for each in named if each.type.kind == "flag"))
    return [node for formula in formulas for node in e.walk(formula)]


def _time_tests(test: e.Expression, edition: Edition) -> list[tuple[e.Expression, str, e.Expression]]:
    """Each comparison of a half hour's start, with that on the left."""
    found = []
    for node in (each for each in _nodes_of(test, edition) if isinstance(each, e.Compare)):
        for left, sign, right in zip(node.operands, node.operators, node.operands[1:], strict=False):
            both_ways = ((left, sign, right), (right, e.MIRRORED[sign], left))
            found += [each for each in both_ways if getattr(each[0], "name", "") == "half_hour.start"]
    return found


def _cure(test: e.Expression, edition: Edition) -> Text:
    """The cure for a condition that never holds: how to write a band over midnight, a season, or an `or`."""
    times = _time_tests(test, edition)
    lows = [f"{'from' if sign == '≥' else 'over'} {brief(edge)}" for _, sign, edge in times if sign in ">≥"]
    highs = [
        f"{'up to' if sign == '≤' else 'below'} {brief(edge)}" for _, sign, edge in times if sign in "<≤"
    ]
    denies = any(isinstance(node, e.Unary) and node.operator == "not" for node in _nodes_of(test, edition))
    if denies and times:
        return TIME_BAND
    if len(lows) == len(highs) == 1:
        form = f"{brief(times[0][0])} is {lows[0]} {highs[0]}"
        return Text(
            f"0時をまたぐ時間帯は「{form}」と書きます。", f"For a band over midnight, write `{form}`."
        )
    return _SEASON if _tests_months(test, edition) else _USE_OR


def _tests_months(test: e.Expression, edition: Edition) -> bool:
    return any(MONTH_OF_YEAR.is_called_by(node) for node in _nodes_of(test, edition))


def _backward_band(node: e.Node, bounds: BoundsFinder) -> tuple[Place, Text, Text] | None:
    """The place, cause and cure of a test's or a table's first band whose ends are in the wrong order.

    A band of the clock may end before it starts, since it runs over midnight.
    """
    if isinstance(node, e.InBand):
        bands = [(node.subject, node.band)]
    elif isinstance(node, e.Table):
        bands = [pair for row in node.rows for pair in zip(node.keys, row.cells, strict=False)]
    else:
        return None
    for key, band in bands:
        if band.low and band.high and not band.of_clock and not reads_of(band.low, band.high).refs:
            low, high = bounds.of(band.low).constant, bounds.of(band.high).constant
            if low is not None and high is not None and low > high:
                return band.place, _BACKWARD_BAND, _SEASON if MONTH_OF_YEAR.is_called_by(key) else _SWAP
    return None


def _window_in_order(node: e.Node) -> e.Compare | None:
    """The condition that an aggregate's window has days, if it has one between two days or two months."""
    if isinstance(node, e.Aggregate) and node.window and node.window[0].type == node.window[1].type:
        return e.Compare(node.window[0].place, ("≤",), node.window, type=FLAG)
    return None
