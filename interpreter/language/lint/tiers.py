"""Gaps and overlaps in tiers: each must start where the one before it ends."""

from collections import Counter
from fractions import Fraction

from attrs import frozen

from ...values.problems import Place
from ...values.text import Text
from ...values.types import shown
from ..findings import Findings
from ..printer.one_line import brief, formula_text
from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .reach import FormulaSite

_NO_RISE = Text("この段階の上限が、その始まりを超えていません。", "This tier ends no higher than it starts.")
_LOWEST_FIRST = Text(
    "段階は小さい順に並べます。up to には上限を、the next には幅を書きます。",
    "List tiers from the lowest. `up to` gives a tier's end, and `the next` its width.",
)
_MEET = Text(
    "前の段階の上限と同じ値にするか、over を省いてください。省けば、前の段階の続きから始まります。",
    "Start it where the tier before it ends, or leave out `over`, which means the same.",
)


@frozen
class _TierEdge:
    """An edge of a tier, as a fixed amount plus the terms that may vary."""

    fixed: Fraction = Fraction(0)
    terms: tuple[str, ...] = ()
    """The terms that may vary, as printed."""
    usual: Fraction | None = Fraction(0)
    """The value of the whole edge before any proration, if that is known."""

    def plus(self, node: e.Expression, value_bounds: BoundsFinder) -> "_TierEdge":
        """The edge with a formula added to it."""
        if isinstance(node, e.Binary) and node.operator == "+":
            return self.plus(node.left, value_bounds).plus(node.right, value_bounds)
        known = value_bounds.of(node)
        usual = None if self.usual is None or known.usual is None else self.usual + known.usual
        if known.constant is not None:
            return _TierEdge(self.fixed + known.constant, self.terms, usual)
        return _TierEdge(self.fixed, (*self.terms, formula_text(node)), usual)

    def above(self, lower: "_TierEdge") -> Fraction | None:
        """The distance by which this edge is above `lower`, if that is the same on every bill."""
        same = len(self.terms) == len(lower.terms) and Counter(self.terms) == Counter(lower.terms)
        return self.fixed - lower.fixed if same else None

    def usually_above(self, lower: "_TierEdge") -> Fraction | None:
        """The distance by which this edge is above `lower` before any proration, if that is known."""
        return self.above(lower) if self.usual is None or lower.usual is None else self.usual - lower.usual


def review_tiers(tiers: e.Tiers, site: FormulaSite, value_bounds: BoundsFinder, findings: Findings) -> None:
    """Reports each tier that starts apart from the one before it, or ends no higher than it starts."""
    if value_bounds.of(tiers).in_doubt:
        return
    start = _TierEdge()
    tier_before: tuple[Place, ...] = ()
    for row in tiers.rows:
        cell = row.cells[0]
        if cell.low:
            stated = _TierEdge().plus(cell.low, value_bounds)
            if stated.above(start) != 0:
                cause = _gap_or_overlap(cell.low, stated.usually_above(start))
                findings.error(cell.place, cause, _MEET, site.clause, tier_before)
            start = stated
        if edge := cell.high or cell.width:
            end = (start if cell.width else _TierEdge()).plus(edge, value_bounds)
            rise = end.usually_above(start)
            is_empty = rise == 0 and end.above(start) == 0  # The first tier may be, but no other.
            if (rise is not None and rise < 0) or (is_empty and tier_before):
                findings.error(cell.place, _NO_RISE, _LOWEST_FIRST, site.clause, tier_before)
            start = end
        tier_before = (cell.place,)


def _gap_or_overlap(start: e.Expression, distance: Fraction | None) -> Text:
    """The message for a tier that starts this far above the end of the one before it."""
    text = brief(start)
    if not distance:
        return Text(
            f"この段階の始まり {text} は、前の段階の終わりと同じになるとは限りません。",
            f"This tier starts at {text}, which is not always where the one before it ends.",
        )
    ja, en = shown(abs(distance), start.type, "ja"), shown(abs(distance), start.type, "en")
    if distance > 0:
        return Text(
            f"{text} の手前に、どの段階にも入らない {ja} の隙間があります。",
            f"A gap of {en} below {text} is in no tier.",
        )
    return Text(
        f"この段階は、{text} から {ja} にわたって前の段階と重なります。",
        f"From {text}, this tier overlaps the one before it by {en}.",
    )
