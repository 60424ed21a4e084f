"""Computes `table by`, which picks one row, and `tiers of`, which has a rate for each part of a quantity."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial, reduce
from itertools import chain
from typing import NamedTuple

import numpy as np

from ...language.printer.one_line import Printer
from ...language.syntax import expressions as e
from ...values.cells import Cells, both, cell, choose, either, negate, settled, some, varies
from ...values.columns import blank
from ...values.exact import ZERO, Exact
from ...values.text import Text
from ..column import KNOWN, Column, any_and_several
from ..frames import Frame
from ..interfaces import CauseAndCure, FormEvaluator
from ..wording import code_text, named_value, quoted_formula
from .arithmetic import compare, one_of
from .lookups import place_of, shown_at

_MOST_INDEXED_ROWS = 255
"""The most rows that a table may have for their positions to fit in a byte."""


class TableMatch(NamedTuple):
    """A table's keys, and which of its rows they pick."""

    keys: list[Column]
    matches: list[Cells]
    """A mask for each row of the table, of the frame's rows that it is the one for."""
    weighed: Column
    """The status and the basis of all that was compared."""


def matching_rows(evaluator: FormEvaluator, node: e.Table, frame: Frame) -> TableMatch:
    """The rows of a table that the keys pick. A row with `otherwise` yields to those with fewer of them."""
    keys = [evaluator.evaluate(key, frame) for key in node.keys]
    tests_by_row = [_test_row(evaluator, row, keys, frame) for row in node.rows]
    weighed = Column.derived(True, *keys, *chain.from_iterable(tests_by_row))
    matches = [
        settled(reduce(both, (test.values for test in tests), weighed.known)) for tests in tests_by_row
    ]
    vagueness = [row.vagueness for row in node.rows]
    for position, level in enumerate(vagueness):
        if level:
            sharper = (
                mask for mask, other_level in zip(matches, vagueness, strict=True) if other_level < level
            )
            matches[position] = both(matches[position], negate(reduce(either, sharper, False)))
    return TableMatch(keys, matches, weighed)


def _test_row(evaluator: FormEvaluator, row: e.Row, keys: list[Column], frame: Frame) -> list[Column]:
    return [in_band(evaluator, band, key, frame) for band, key in zip(row.cells, keys, strict=True)]


def table(evaluator: FormEvaluator, node: e.Table, frame: Frame) -> Column:
    """The value of a `table by`, with a fault where no row matches the keys, or more than one does."""
    keys, matches, weighed = matching_rows(evaluator, node, frame)
    any_matches, several_match = any_and_several(matches)
    result = (
        _by_index(evaluator, node, matches) if varies(several_match) and not some(several_match) else None
    )
    if result is None:
        values = (partial(evaluator.branch, row.value) for row in node.rows)
        result = frame.branching(Column(blank(node.type)), zip(matches, values, strict=True))

    def explain(position: int) -> CauseAndCure:
        sought = _keys_text(evaluator, node, keys, position)
        if cell(several_match, position):
            cause = Text.of(
                "{keys} に当たる表の行が2つ以上あります。",
                "More than one row of the table is for {keys}.",
                keys=sought,
            )
            return cause, Text("行の重なりをなくしてください。", "Remove the overlap.")
        offered = code_text(
            "; ".join(", ".join(row[:-1]) for row in Printer().rows(node)), evaluator.context.terms
        )
        cause = Text.of("表に {keys} の行がありません。", "The table has no row for {keys}.", keys=sought)
        return cause, Text.of("表にあるのは {rows} です。", "It has: {rows}.", rows=offered)

    faulty = either(several_match, both(negate(any_matches), weighed.known))
    status = evaluator.fault(faulty, frame, node, explain, partial(place_of, node.keys[-1], frame))
    return Column.derived(result.values, weighed, result).with_status(status)


def _keys_text(evaluator: FormEvaluator, node: e.Table, keys: list[Column], position: int) -> Text:
    """The keys of one row with their values, such as `plan B, current 35 A`."""
    texts = (
        named_value(
            quoted_formula(key, evaluator.context.terms), shown_at(evaluator, key.type, column, position)
        )
        for key, column in zip(node.keys, keys, strict=True)
    )
    return Text.joined(texts, ", ")


def _by_index(evaluator: FormEvaluator, node: e.Table, matches: list[Cells]) -> Column | None:
    """The values of a table of plain prices, read by indexing; or None for any other. No two rows overlap."""
    if evaluator.basis_bits.traced or node.type.kind != "number" or len(node.rows) > _MOST_INDEXED_ROWS:
        return None
    prices = [Fraction(row.value.value) for row in node.rows if isinstance(row.value, e.Constant)]
    if len(prices) < len(node.rows):
        return None
    positions = sum(
        np.asarray(mask).view(np.uint8) * np.uint8(position) for position, mask in enumerate(matches)
    )
    return Column(Exact.of(prices).take(np.asarray(positions)))


def in_band(evaluator: FormEvaluator, band: e.Cell, key: Column, frame: Frame) -> Column:
    """Whether each key lies in a band, such as `from 10 below 20`. A band of times may run over midnight."""
    if band.values:
        return one_of(key, [evaluator.evaluate(value, frame) for value in band.values])
    edges = [evaluator.evaluate(edge, frame) for _, edge in band.bounds]
    tests = [compare([sign], [key, edge]) for (sign, _), edge in zip(band.bounds, edges, strict=True)]
    inside = reduce(both, (test.values for test in tests), True)
    if band.of_clock and some(over_midnight := compare([">"], edges).values):
        inside = either(inside, both(over_midnight, either(tests[0].values, tests[1].values)))
    return Column.derived(inside, *tests)


def portions(evaluator: FormEvaluator, node: e.Tiers, frame: Frame) -> Iterator[tuple[e.Row, Column]]:
    """Each tier, and how much of the quantity falls in it: of 300 kWh, 120 in `up to 120 kWh`."""
    quantity = evaluator.evaluate(node.quantity, frame)
    amount = quantity.values.extreme(ZERO, largest=True)
    low, in_lower_tiers = Column(ZERO), ZERO
    for row in node.rows:
        band = row.cells[0]
        if band.low:
            stated = evaluator.evaluate(band.low, frame)
            low = stated.with_status(_out_of_step(evaluator, band, frame, compare(["is not"], [stated, low])))
        high = _top_of_tier(evaluator, band, low, frame)
        if high is None:
            yield row, Column.derived(amount - in_lower_tiers, quantity, low)
            return
        high = high.with_status(_out_of_step(evaluator, band, frame, compare(["<"], [high, low])))
        capped = amount.extreme(high.values, largest=False)
        yield row, Column.derived(capped - in_lower_tiers, quantity, low, high)
        low, in_lower_tiers = high, capped


def _top_of_tier(evaluator: FormEvaluator, band: e.Cell, low: Column, frame: Frame) -> Column | None:
    """Where a tier ends, or None for the one that takes the rest."""
    if band.high:
        return evaluator.evaluate(band.high, frame)
    if band.width:
        width = evaluator.evaluate(band.width, frame)
        return Column.derived(low.values + width.values, low, width)
    return None


def tiers(evaluator: FormEvaluator, node: e.Tiers, frame: Frame) -> Column:
    """The value of a `tiers of`: the sum of each tier's portion times its rate, or of its fixed price."""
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
    """A mask of the rows that pay for a tier. A fixed price for the first is due however little is used."""
    return True if row.fixed and row is node.rows[0] else portion.values.num > 0


def _out_of_step(evaluator: FormEvaluator, band: e.Cell, frame: Frame, test: Column) -> Cells:
    """A status with a fault where the test shows that a tier does not follow on from the one before."""

    def explain(position: int) -> CauseAndCure:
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
