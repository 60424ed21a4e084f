"""Gaps and overlaps in tiers: each must start where the one before it ends."""

from collections import Counter
from fractions import Fraction

from attrs import frozen

from ...values.text import Text
from ...values.types import shown
from ..findings import Findings
from ..printer.one_line import brief, printed
from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .reach import FormulaSite

_MEET = Text(
    "前の段階の上限と同じ値にするか、over を省いてください。省けば、前の段階の続きから始まります。",
    "Start it where the tier before it ends, or leave out `over`, which means the same.",
)


@frozen
class _TierEdge:
    """An edge of a tier, as a fixed amount plus the terms that may vary."""

    fixed: Fraction = Fraction(0)
    terms: tuple[str, ...] = ()
    usual: Fraction | None = Fraction(0)
    """The whole of it, before any proration."""

    def plus(self, node: e.Expression, value_bounds: BoundsFinder) -> "_TierEdge":
        if isinstance(node, e.Binary) and node.operator == "+":
            return self.plus(node.left, value_bounds).plus(node.right, value_bounds)
        known = value_bounds.of(node)
        usual = None if self.usual is None or known.usual is None else self.usual + known.usual
        if known.constant is not None:
            return _TierEdge(self.fixed + known.constant, self.terms, usual)
        return _TierEdge(self.fixed, (*self.terms, printed(node)), usual)

    def above(self, other: "_TierEdge") -> Fraction | None:
        """By how much, if that is the same on every bill."""
        same = len(self.terms) == len(other.terms) and Counter(self.terms) == Counter(other.terms)
        return self.fixed - other.fixed if same else None

    def usually_above(self, other: "_TierEdge") -> Fraction | None:
        return self.above(other) if self.usual is None or other.usual is None else self.usual - other.usual


def review_tiers(tiers: e.Tiers, site: FormulaSite, value_bounds: BoundsFinder, findings: Findings) -> None:
    if value_bounds.of(tiers).in_doubt:
        return
    low, before = _TierEdge(), tiers.rows[:0]
    for row in tiers.rows:
        cell, related = row.cells[0], tuple(each.cells[0].place for each in before)
        if cell.low:
            stated = _TierEdge().plus(cell.low, value_bounds)
            if stated.above(low) != 0:
                findings.error(
                    cell.place, _apart(cell.low, stated.usually_above(low)), _MEET, site.clause, related
                )
            low = stated
        if edge := cell.high or cell.width:
            high = (low if cell.width else _TierEdge()).plus(edge, value_bounds)
            rise = high.usually_above(low)
            if rise is not None and (rise < 0 or (not rise and before and high.above(low) == 0)):
                findings.error(
                    cell.place,
                    Text(
                        "この段階の上限が、その始まりを超えていません。",
                        "This tier ends no higher than it starts.",
                    ),
                    Text(
                        "段階は小さい順に並べます。up to には上限を、the next には幅を書きます。",
                        "List tiers from the lowest. `up to` gives a tier's end, and `the next` its width.",
                    ),
                    site.clause,
                    related,
                )
            low = high
        before = (row,)


def _apart(start: e.Expression, distance: Fraction | None) -> Text:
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
