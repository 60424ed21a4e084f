"""The working of a rank, a running total or a share, for one row."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..engine.column import Column
from ..engine.forms.lookups import shown_at
from ..engine.forms.standings import Peers, peers_of, rows_under
from ..language.printer.formulas import PRODUCT
from ..language.syntax import expressions as e
from ..values.exact import Exact
from ..values.exact_groups import summed
from ..values.text import NO_TEXT, Text
from ..values.types import Type
from .working import JAPANESE, Working


class _PeerPlace(NamedTuple):
    """Where a row stands among its peers."""

    number: int
    """Its place in their order, from 1."""
    peers: Peers
    start: int
    """The position in `peers` at which its own group starts."""
    size: int
    """The number of rows in that group."""

    @property
    def text(self) -> Text:
        """The place in words, such as "number 2 of 12"."""
        return Text(f"{self.size:,} 件中 {self.number:,} 番目", f"number {self.number:,} of {self.size:,}")


def standing_working(working: Working, node: e.Standing) -> tuple[Text, Text]:
    """The `working` and the `because` of a standing's step: its arithmetic, and where the row stands."""
    place = _place_among_peers(working, node)
    if place is None:
        return NO_TEXT, Text("対象ではない", "it takes no part")
    for key in filter(None, (node.same, *(each.key for each in node.order))):
        working.of(key)  # Only so that what the key reads gets a step.
    if node.body is None:
        return NO_TEXT, place.text
    if node.amount is None:
        return _running_total(working, node, node.body), place.text
    return _share(working, node, place)


def _place_among_peers(working: Working, node: e.Standing) -> _PeerPlace | None:
    """The place of the working's row, or None if the standing's `where` leaves it out."""
    frame = working.frame
    rows = rows_under(frame, node, frame.row_numbers(node.grain, node.anchor))
    peers, _ = peers_of(working.evaluator, node, *rows)
    if not peers:
        return None
    found = np.flatnonzero(peers.rows.row_numbers(node.grain) == frame.row(0, node.grain))
    if not len(found):
        return None
    group = int(np.searchsorted(peers.starts, found[0], "right")) - 1
    start = int(peers.starts[group])
    return _PeerPlace(int(found[0]) - start + 1, peers, start, int(peers.counts[group]))


def _running_total(working: Working, node: e.Standing, body: e.Expression) -> Text:
    """The total of the rows ahead, plus this row's part."""
    evaluator, frame = working.evaluator, working.frame
    total, part = evaluator.evaluate(node, frame).values, evaluator.evaluate(body, frame)
    ahead = _shown(working, node.type, total - part.values if part.known else total)
    return Text.joined([ahead, working.of(body, PRODUCT)], " + ", " + ")


def _share(working: Working, node: e.Standing, place: _PeerPlace) -> tuple[Text, Text]:
    """The working and the reason of a share: the row's proportion of the amount, or else what is left."""
    assert node.amount is not None
    assert node.body is not None
    assert node.step is not None
    weight_text, amount_text = working.of(node.body, PRODUCT), working.of(node.amount, PRODUCT)
    share, amount, weight = (
        working.evaluator.evaluate(part, working.frame).values for part in (node, node.amount, node.body)
    )
    weights = place.peers.body.values.take(np.arange(place.start, place.start + place.size))
    total_weight = Exact.constant(summed(weights, place.size))
    in_proportion = (amount * weight / total_weight).rounded(node.mode, Fraction(node.step.value))
    if place.number == place.size or in_proportion.at(0) != share.at(0):
        taken = _shown(working, node.type, amount - share)
        because = Text.of("{place}で、残りをとる", "{place}, it takes what is left", place=place.text)
        return Text.joined([amount_text, taken], " − ", " − "), because
    text = Text.of(
        "{amount} × {weight} ÷ {total} を {step} 単位に{mode}",
        "{amount} × {weight} ÷ {total}, rounded {mode} to {step}",
        amount=amount_text,
        weight=weight_text,
        total=_shown(working, node.body.type, total_weight),
        step=node.step.text,
        mode=Text(JAPANESE[node.mode], node.mode),
    )
    return text, place.text


def _shown(working: Working, value_type: Type, value: Exact) -> Text:
    return shown_at(working.evaluator, value_type, Column(value), 0)
