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
    for provision in edition.provisions:
        for node in reads_of(provision.statement).detours:
            if isinstance(node, e.Aggregate) and node.window:
                parts = [part for part in (node.condition, node.body) if part]
                if need := next(needs_of_a_bill(edition, parts, set(), own=True), None):
                    findings.error(node.place, *outside_bills(need), provision.clause, (need.place,))


def outside_bills(need: e.Expression) -> tuple[Text, Text]:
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
    edition: Edition, parts: Sequence[e.Node], opened: set[str], own: bool = False
) -> Iterator[e.Expression]:
    """What only a billed day has. The window's `own` formula may also read the rows that ask."""
    for node in reads_of(*parts).row_by_row:
        if isinstance(node, e.Standing) and node.grain in IN_BILLS:
            yield node
        elif isinstance(node, e.Aggregate) and node.grain in IN_BILLS and not node.window:
            of_the_day = node.anchor == DAY and not node.alias
            if not of_the_day and not (own and node.grain in (BILL, SEGMENT) and node.alias):
                yield node
        elif isinstance(node, e.Ref) and node.grain in (BILL, SEGMENT):
            if (
                not own
                or node.binding in (DAY, HALF_HOUR)
                or (node.binding == SEGMENT and node.kind == "input")
            ):
                yield node
        elif isinstance(node, e.Ref) and node.binding in (DAY, HALF_HOUR) and node.name not in opened:
            opened.add(node.name)
            rules = edition.figures[node.name].provisions if node.name in edition.figures else ()
            yield from needs_of_a_bill(edition, [each.statement for each in rules], opened)
