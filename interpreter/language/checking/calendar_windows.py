"""What a formula may read over `days from … to …`, whose days need lie in no bill."""

from collections.abc import Iterator, Sequence

from ...values.text import Text
from ..findings import Findings
from ..grains import BILL, DAY, HALF_HOUR, IN_BILLS, SEGMENT
from ..model import Edition
from ..printer.one_line import brief
from ..reads import reads_of
from ..syntax import expressions as e


def check_windows(edition: Edition, findings: Findings) -> None:
    """Reports each window whose formula reads what only a billed day has."""
    for provision in edition.provisions:
        for node in reads_of(provision.statement).detours:
            if isinstance(node, e.Aggregate) and node.window:
                parts = [part for part in (node.condition, node.body) if part]
                if need := next(needs_of_a_bill(edition, parts, set(), is_window_itself=True), None):
                    findings.error(node.place, *outside_bills(need), provision.clause, (need.place,))


def outside_bills(need: e.Expression) -> tuple[Text, Text]:
    """The cause and the cure, where a window reads something that only a billed day has."""
    text = brief(need)
    return (
        Text(
            f"from … to … の日は請求の外にもあるので、その日の {text} は決まりません。",
            f"The days of `from … to …` need lie in no bill, so they have no {text}.",
        ),
        Text(
            "日付ごとの入力は「… on day.date」で読み、請求の値は of の後に直接書いてください。",
            "Read a dated input `on day.date`, and write a figure of this bill directly after `of`.",
        ),
    )


def needs_of_a_bill(
    edition: Edition, parts: Sequence[e.Node], opened: set[str], is_window_itself: bool = False
) -> Iterator[e.Expression]:
    """What these formulas read, directly or through daily figures, that only a billed day has.

    `opened` collects the figures already looked into. The window's own formula may also read the bill or the
    segment that asks for the window, which a figure behind it may not.
    """
    for node in reads_of(*parts).row_by_row:
        if _needs_a_bill(node, is_window_itself):
            yield node
        elif isinstance(node, e.Ref) and _is_daily(node) and node.name not in opened:
            opened.add(node.name)
            rules = edition.figures[node.name].provisions if node.name in edition.figures else ()
            yield from needs_of_a_bill(edition, [each.statement for each in rules], opened)


def _needs_a_bill(node: e.Expression, is_window_itself: bool) -> bool:
    if isinstance(node, e.Standing):
        return node.grain in IN_BILLS
    if isinstance(node, e.Aggregate) and node.grain in IN_BILLS and not node.window:
        is_of_the_day = node.anchor == DAY and not node.alias
        names_other_rows = node.grain in (BILL, SEGMENT) and bool(node.alias)
        return not (is_of_the_day or (is_window_itself and names_other_rows))
    if isinstance(node, e.Ref) and node.grain in (BILL, SEGMENT):
        is_dated_input = node.binding == SEGMENT and node.kind == "input"
        return not is_window_itself or _is_daily(node) or is_dated_input
    return False


def _is_daily(ref: e.Ref) -> bool:
    return ref.binding in (DAY, HALF_HOUR)
