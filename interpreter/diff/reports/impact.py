"""The sections that say who pays how much more, and why."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice

from ...output.readings import signed_amount
from ...values.text import Text
from ...values.types import AMOUNT, shown
from ..differences import Differences
from ..impact import Impact, Warned
from .sections import CHANGE, CLAUSES, CONTRACT, LISTED, NEW, OLD, Section, SectionWriter

_CONTRACTS_RANKED = 5
_SPREAD = (
    Text("最小", "Least"),
    Text("第1四分位", "Lower quartile"),
    Text("中央値", "Median"),
    Text("第3四分位", "Upper quartile"),
    Text("最大", "Most"),
)


def _titled_parts(impact: Impact) -> list[tuple[Text, Fraction]]:
    """The causes that moved any bill, then the interaction, then the whole that they add up to."""
    return [
        *((cause.title, amount) for cause, amount in impact.parts.items()),
        (
            Text("相互作用（変更が重なって生じる分）", "Interaction (only where changes meet)"),
            impact.interaction,
        ),
        (Text("合計", "Whole"), impact.difference),
    ]


class ImpactWriter(SectionWriter):
    """The writer of the sections on a revision's impact."""

    def sections(self, impact: Impact) -> Iterator[Section]:
        """Every section on the impact, in order. Some may be empty."""
        yield self._totals(impact)
        if impact.changed:
            yield self._parts(impact)
            title = self.say("1請求あたりの差の分布", "Spread of the change in a bill")
            spread = [list(map(self._yen, impact.spread.values()))]
            yield Section(title, (), self.heads(*_SPREAD), spread, range(len(_SPREAD)), chart="spread")
        for title, ranked in (
            (self.say("負担が最も増える契約", "Who loses most"), impact.losers()),
            (self.say("負担が最も減る契約", "Who gains most"), impact.gainers()),
        ):
            rows = [[name, self._yen(amount)] for name, amount in islice(ranked, _CONTRACTS_RANKED)]
            yield Section(title, (), self.heads(CONTRACT, CHANGE), rows, numeric=[1])
        title = self.say("変わる請求（差の大きい順）", "Bills that change, largest first")
        yield self.differences(
            title, impact.largest(LISTED), self.left_off(len(impact.changed), LISTED, "--out FILE.csv")
        )
        yield self._others(impact.others)
        yield Section(
            self.say("拒否された契約（合計に含みません）", "Refused contracts, left out of the totals"),
            self.left_off(len(impact.refused), LISTED),
            self.heads(CONTRACT, Text("拒否した版", "Refused by"), Text("理由", "Cause")),
            [[each.contract, *row] for each in impact.refused[:LISTED] for row in self.reasons(each)],
        )

    def _totals(self, impact: Impact) -> Section:
        rises = sum(count for amount, count in impact.tally.items() if amount > 0)
        falls = sum(count for amount, count in impact.tally.items() if amount < 0)
        changed, bills, refused = len(impact.changed), impact.bills, len(impact.refused)
        note = self.say(
            f"請求 {bills:,} 件のうち {changed:,} 件が変わります（増 {rises:,}、減 {falls:,}）。"
            f"比べた契約は {impact.contracts:,} 件、拒否された契約は {refused:,} 件です。",
            f"{changed:,} of {bills:,} bills change ({rises:,} up, {falls:,} down). "
            f"Contracts compared: {impact.contracts:,}; refused: {refused:,}.",
        )
        totals = [shown(each, AMOUNT, self.language) for each in (impact.old_total, impact.new_total)]
        rows = [[self.say("請求額の合計", "All bills"), *totals, self._yen(impact.difference)]]
        heads = ["", *self.heads(OLD, NEW, CHANGE)]
        notes = [note]
        if impact.warnings:
            notes.append(self._warnings_note(impact.warnings))
        if unread := ", ".join(impact.unread_columns):
            notes.append(self.say(f"読まない列: {unread}", f"Columns that are not read: {unread}"))
        return Section(
            self.say("料金への影響", "Impact"), notes, heads, rows if bills else [], numeric=[1, 2, 3]
        )

    def _warnings_note(self, warnings: Sequence[Warned]) -> str:
        codes = Counter(each.warning.code for each in warnings)
        listed = ", ".join(f"{code} {count:,}" for code, count in codes.items())
        first = self.audience(warnings[0].named.cause)
        return self.say(
            f"契約や入力についての警告が {len(warnings):,} 件あります（{listed}）。1件め: {first}",
            f"Warnings about the contracts and inputs: {len(warnings):,} ({listed}). The first: {first}",
        )

    def _parts(self, impact: Impact) -> Section:
        note = self.say(
            "それぞれ、旧版にその変更だけを加えたときの、変わる請求での差です。",
            "Each is what that change does to the changed bills when it alone is made to the old edition.",
        )
        rows = [[title(self.language), self._yen(amount)] for title, amount in _titled_parts(impact)]
        return Section(
            self.say("条項別の内訳", "By clause"),
            [note],
            self.heads(CLAUSES, CHANGE),
            rows,
            numeric=[1],
            chart="parts",
        )

    def _others(self, others: Differences) -> Section:
        """The section on changed dates and other figures.

        Each figure has its share of the rows, so that a few changed dates are not lost among balances.
        """
        figures = others.by_figure().values()
        share = LISTED if len(others) <= LISTED else max(1, LISTED // len(figures))
        notes = [
            f"{figure.blocks[0].label(self.language)}: {note}"
            for figure in figures
            for note in self.left_off(len(figure), share)
        ]
        listed = [difference for each in figures for difference in islice(each, share)]
        return self.differences(
            self.say("変わる日付・その他の値", "Dates and other figures that change"), listed, notes
        )

    def _yen(self, amount: Fraction) -> str:
        return signed_amount(amount, AMOUNT, self.language)
