"""The working of a rank, a running total or a share, for one row."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from ..engine.column import Column
from ..engine.forms.lookups import shown_at
from ..engine.forms.standings import peers_of, rows_under
from ..language.printer.formulas import PRODUCT
from ..language.syntax import expressions as e
from ..values.exact import Exact
from ..values.exact_groups import summed
from ..values.text import NO_TEXT, Language, Text
from ..values.types import Type
from .wording import JAPANESE
from .working import Working

_LABELS = {
    "rank": Text("順位", "Rank"),
    "running total": Text("累計", "Running total"),
    "share": Text("配分", "Share"),
}


def standing_working(working: Working, node: e.Standing) -> tuple[Text, Text, Text]:
    """Its label, its sum, and where the row stands."""
    evaluator, frame, label = working.evaluator, working.frame, _LABELS[node.operator]
    peers, _ = peers_of(evaluator, node, *rows_under(frame, node, frame.row_numbers(node.grain, node.anchor)))
    found = (
        np.flatnonzero(peers.rows.row_numbers(node.grain) == frame.row(0, node.grain))
        if peers
        else np.zeros(0, int)
    )
    if not peers or not len(found):
        return label, NO_TEXT, Text("対象ではない", "it takes no part")
    group = int(np.searchsorted(peers.starts, found[0], "right")) - 1
    start, count = int(peers.starts[group]), int(peers.counts[group])
    place = int(found[0]) - start + 1
    for part in filter(None, (node.same, *(each.key for each in node.order))):
        working.of(part)
    because = Text(f"{count:,} 件中 {place:,} 番目", f"number {place:,} of {count:,}")
    if node.body is None:
        return label, NO_TEXT, because

    def shown(of: Type, values: Exact) -> Text:
        return shown_at(evaluator, of, Column(values), 0)

    own, value = working.of(node.body, PRODUCT), evaluator.evaluate(node, frame).values
    if node.amount is None or node.step is None:
        body = evaluator.evaluate(node.body, frame)
        ahead = shown(node.type, value - body.values if body.known else value)
        return label, _in_both(lambda language: f"{ahead(language)} + {own(language)}"), because
    amount, whole = working.of(node.amount, PRODUCT), evaluator.evaluate(node.amount, frame).values
    total = Exact.constant(summed(peers.body.values.take(np.arange(start, start + count)), count))
    due = (whole * evaluator.evaluate(node.body, frame).values / total).rounded(
        node.mode, Fraction(node.step.value)
    )
    if place == count or due.at(0) != value.at(0):
        taken, rest = (
            shown(node.type, whole - value),
            Text(f"{because.ja}で、残りをとる", f"{because.en}, it takes what is left"),
        )
        return label, _in_both(lambda language: f"{amount(language)} − {taken(language)}"), rest
    weights, step = shown(node.body.type, total), node.step.text
    sum_text = _in_both(lambda language: f"{amount(language)} × {own(language)} ÷ {weights(language)}")
    rounded = Text(
        f"{sum_text.ja} を {step} 単位に{JAPANESE[node.mode]}",
        f"{sum_text.en}, rounded {node.mode} to {step}",
    )
    return label, rounded, because


def _in_both(text: Callable[[Language], str]) -> Text:
    return Text(text("ja"), text("en"))
