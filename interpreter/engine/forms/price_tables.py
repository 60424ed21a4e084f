"""Tables and tiers."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial, reduce
from typing import TYPE_CHECKING

import numpy as np

from ...language.printer.one_line import Printer
from ...language.syntax import expressions as e
from ...values.cells import Cells, both, cell, choose, either, negate, settled, some, varies
from ...values.columns import blank
from ...values.exact import ZERO, Exact
from ...values.problems import Place
from ...values.text import Text
from ..column import KNOWN, Column
from ..frames import Frame
from ..wording import code_text, formula_text, named_value
from .arithmetic import compare, one_of
from .lookups import place_of, shown_at

if TYPE_CHECKING:
    from ..evaluator import Evaluator


def matching_rows(
    evaluator: "Evaluator", node: e.Table, frame: Frame
) -> tuple[list[Column], list[Cells], Column]:
    """The keys; where each row of the table is the one; and the status and basis of all that was compared.

    A row with `otherwise` in it yields to the rows that have fewer of them.
    """
    keys = [evaluator.evaluate(key, frame) for key in node.keys]
    tests = [
        [in_band(evaluator, *pair, frame) for pair in zip(row.cells, keys, strict=True)] for row in node.rows
    ]
    weighed = Column.derived(True, *keys, *(test for row in tests for test in row))
    matches = [settled(reduce(both, (test.values for test in row), weighed.known)) for row in tests]
    vagueness = [row.vagueness for row in node.rows]
    for position, level in enumerate(vagueness):
        if level:
            sharper = (rows for rows, other in zip(matches, vagueness, strict=True) if other < level)
            matches[position] = both(matches[position], negate(reduce(either, sharper, False)))
    return keys, matches, weighed


def table(evaluator: "Evaluator", node: e.Table, frame: Frame) -> Column:
    keys, matches, weighed = matching_rows(evaluator, node, frame)
    one, several = False, False
    for rows in matches:
        several, one = either(several, both(one, rows)), either(one, rows)
    result = _listed(evaluator, node, matches) if varies(several) and not some(several) else None
    if result is None:
        values = (partial(evaluator.branch, row.value) for row in node.rows)
        result = frame.branching(Column(blank(node.type)), zip(matches, values, strict=True))

    def explain(position: int) -> tuple[Text, Text]:
        terms = evaluator.context.terms
        named_keys = (
            named_value(formula_text(key, terms), shown_at(evaluator, key.type, column, position))
            for key, column in zip(node.keys, keys, strict=True)
        )
        sought = Text.joined(named_keys, ", ")
        if cell(several, position):
            cause = Text.of(
                "{keys} に当たる表の行が2つ以上あります。",
                "More than one row of the table is for {keys}.",
                keys=sought,
            )
            return cause, Text("行の重なりをなくしてください。", "Remove the overlap.")
        offered = code_text("; ".join(", ".join(row[:-1]) for row in Printer().rows(node)), terms)
        cause = Text.of("表に {keys} の行がありません。", "The table has no row for {keys}.", keys=sought)
        return cause, Text.of("表にあるのは {rows} です。", "It has: {rows}.", rows=offered)

    def locate(position: int) -> Place:
        return place_of(node.keys[-1], frame, position)

    status = evaluator.fault(either(several, both(negate(one), weighed.known)), frame, node, explain, locate)
    return Column.derived(result.values, weighed, result).with_status(status)


def _listed(evaluator: "Evaluator", node: e.Table, matches: list[Cells]) -> Column | None:
    """A table of plain prices, none overlapping, read by indexing."""
    prices = [
        Fraction(row.value.value)
        for row in node.rows
        if isinstance(row.value, e.Constant) and node.type.kind == "number"
    ]
    if len(prices) < len(node.rows) or len(prices) > 255 or evaluator.basis_bits.traced:
        return None
    positions = sum(
        np.asarray(rows).view(np.uint8) * np.uint8(position) for position, rows in enumerate(matches)
    )
    return Column(Exact.of(prices).take(np.asarray(positions)))


def in_band(evaluator: "Evaluator", band: e.Cell, key: Column, frame: Frame) -> Column:
    if band.values:
        return one_of(key, [evaluator.evaluate(value, frame) for value in band.values])
    edges = [evaluator.evaluate(edge, frame) for _, edge in band.bounds]
    tests = [compare([sign], [key, edge]) for (sign, _), edge in zip(band.bounds, edges, strict=True)]
    inside = reduce(both, (test.values for test in tests), True)
    if band.of_clock and some(over_midnight := compare([">"], edges).values):
        inside = either(inside, both(over_midnight, either(tests[0].values, tests[1].values)))
    return Column.derived(inside, *tests)


def portions(evaluator: "Evaluator", node: e.Tiers, frame: Frame) -> Iterator[tuple[e.Row, Column]]:
    """How much of the quantity falls in each tier."""
    quantity, low = evaluator.evaluate(node.quantity, frame), Column(ZERO)
    amount, filled = quantity.values.extreme(ZERO, largest=True), ZERO
    for row in node.rows:
        band, high = row.cells[0], None
        if band.low:
            stated = evaluator.evaluate(band.low, frame)
            low = stated.with_status(_out_of_step(evaluator, band, frame, compare(["is not"], [stated, low])))
        if band.high:
            high = evaluator.evaluate(band.high, frame)
        elif band.width:
            width = evaluator.evaluate(band.width, frame)
            high = Column.derived(low.values + width.values, low, width)
        if high is None:
            yield (
                row,
                Column.derived(amount - filled, quantity, low),
            )
            return
        high = high.with_status(_out_of_step(evaluator, band, frame, compare(["<"], [high, low])))
        capped = amount.extreme(high.values, largest=False)
        yield row, Column.derived(capped - filled, quantity, low, high)
        low, filled = high, capped


def tiers(evaluator: "Evaluator", node: e.Tiers, frame: Frame) -> Column:
    total = Column(ZERO)
    for row, portion in portions(evaluator, node, frame):
        reached = is_charged(node, row, portion)
        total = Column.derived(total.values, total, portion)
        if some(reached):
            # A rate matters only to the rows that reach its tier.
            rate = evaluator.branch(row.value, frame)
            needed = Column(None, choose(reached, rate.status, KNOWN), choose(reached, rate.basis, 0, object))
            times = Exact(choose(reached, 1, 0), 1, 1) if row.fixed else portion.values
            total = Column.derived(total.values + times * rate.values, total, needed)
    return total


def is_charged(node: e.Tiers, row: e.Row, portion: Column) -> Cells:
    """A fixed price for the first tier is due however little is used."""
    return True if row.fixed and row is node.rows[0] else portion.values.num > 0


def _out_of_step(evaluator: "Evaluator", band: e.Cell, frame: Frame, test: Column) -> Cells:
    def explain(position: int) -> tuple[Text, Text]:
        text, subject = Printer().cell(band), frame.subject(position)
        cause = Text.of(
            "{subject}で、段階「{text}」が前の段階に続いていません。",
            "For {subject}, the tier '{text}' does not follow on from the one before.",
            subject=subject,
            text=text,
        )
        return cause, Text(
            "段階に隙間や重なりがないようにしてください。", "Leave no gap and no overlap between tiers."
        )

    return evaluator.fault(test.holds, frame, band, explain, lambda _: band.place)
