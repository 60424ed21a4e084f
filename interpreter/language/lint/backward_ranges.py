"""Bands and windows that end before they start. Only a band of the clock may do so."""

from ...values.problems import Place
from ...values.text import Text
from ...values.types import FLAG
from ..functions import MONTH_OF_YEAR
from ..reads import reads_of
from ..syntax import expressions as e
from .bounds_finder import BoundsFinder

SEASON = Text(
    "年をまたぐ季節は「day.date is between 12-01 and 03-31」と書くか、月を「12, 1, 2, 3」と並べます。",
    "Write a season over New Year as in `day.date is between 12-01 and 03-31`, "
    "or list its months: 12, 1, 2, 3.",
)
BACKWARD_WINDOW = (
    Text(
        "この期間は終わりが始まりより前で、1日も含みません。",
        "This window ends before it starts, so it has no days.",
    ),
    Text(
        "from に早いほう、to に遅いほうを書いてください。",
        "Put the earlier end after `from`, and the later after `to`.",
    ),
)
_BACKWARD_BAND = Text(
    "この範囲は下端が上端より大きく、どの値も入りません。",
    "This band starts above its end, so nothing is in it.",
)
_SWAP = Text("小さいほうを先に書いてください。", "Write the lower end first.")


def backward_band(node: e.Node, bounds: BoundsFinder) -> tuple[Place, Text, Text] | None:
    """Of a test or a table, the first band whose ends are written out and in the wrong order."""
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
                return band.place, _BACKWARD_BAND, SEASON if MONTH_OF_YEAR.is_called_by(key) else _SWAP
    return None


def window_in_order(node: e.Node) -> e.Compare | None:
    """The condition that its window has days, if it has one between two days or two months."""
    if isinstance(node, e.Aggregate) and node.window and node.window[0].type == node.window[1].type:
        return e.Compare(node.window[0].place, ("≤",), node.window, type=FLAG)
    return None
