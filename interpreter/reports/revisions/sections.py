"""The impact and the search as headed sections of text and tables, for any medium to lay out."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Literal

from attrs import frozen

from ...analysis.revisions.impact import Difference, Impact, Refused
from ...analysis.revisions.revision import Revision
from ...analysis.revisions.search.examples import Example
from ...analysis.revisions.search.witnesses import Search
from ...values.text import Language, Text
from ...values.types import Type, shown
from ...values.units import YEN
from ..readings import signed

MONEY = Type("number", YEN)
LISTED, RANKED = 50, 5
INTERACTION = Text("相互作用（変更が重なって生じる分）", "Interaction (arises only where changes meet)")
_OLD, _NEW, _CHANGE = Text("旧", "Old"), Text("新", "New"), Text("差", "Change")
_CONTRACT, _CLAUSES = Text("契約", "Contract"), Text("条項", "Clauses")
_SPREAD = (
    Text("最小", "Least"),
    Text("第1四分位", "Lower quartile"),
    Text("中央値", "Median"),
    Text("第3四分位", "Upper quartile"),
    Text("最大", "Most"),
)


@frozen
class Section:
    title: str
    notes: Sequence[str] = ()
    heads: Sequence[str] = ()
    rows: Sequence[Sequence[str]] = ()
    numeric: Sequence[int] = ()
    """The columns that are set to the right."""
    code: str = ""
    chart: Literal["", "parts", "spread"] = ""


def sections_of(revision: Revision, language: Language) -> list[Section]:
    writer = _Writer(language)
    if revision.impact:
        return [each for each in writer.impact(revision.impact) if each.rows or each.notes]
    return list(writer.search(revision.search)) if revision.search and revision.changes else []


@frozen
class _Writer:
    language: Language

    def say(self, ja: str, en: str) -> str:
        return Text(ja, en)(self.language)

    def heads(self, *texts: Text) -> list[str]:
        return [text(self.language) for text in texts]

    def yen(self, amount: Fraction) -> str:
        return signed(amount, MONEY, self.language)

    def impact(self, impact: Impact) -> Iterator[Section]:
        yield self._totals(impact)
        if impact.changed:
            parts = [(cause.title, amount) for cause, amount in impact.parts.items() if amount]
            parts += [(INTERACTION, impact.interaction), (Text("合計", "Whole"), impact.difference)]
            yield Section(
                self.say("条項別の内訳", "By clause"),
                [
                    self.say(
                        "旧版にその変更だけを加えたときの差です。",
                        "Each is what that change makes alone, to the old edition.",
                    )
                ],
                self.heads(_CLAUSES, _CHANGE),
                [[title(self.language), self.yen(amount)] for title, amount in parts],
                [1],
                chart="parts",
            )
            spread = [list(map(self.yen, impact.spread.values()))]
            title = self.say("1請求あたりの差の分布", "Spread of the change in a bill")
            yield Section(title, (), self.heads(*_SPREAD), spread, range(len(_SPREAD)), chart="spread")
        for title, ranked in (
            (self.say("負担が最も増える契約", "Who loses most"), impact.losers),
            (self.say("負担が最も減る契約", "Who gains most"), impact.gainers),
        ):
            rows = [[name, self.yen(amount)] for name, amount in ranked[:RANKED]]
            yield Section(title, (), self.heads(_CONTRACT, _CHANGE), rows, [1])
        largest = sorted(impact.changed, key=lambda bill: -abs(bill.amount or 0))
        yield self._differences(
            self.say("変わる請求（差の大きい順）", "Bills that change, largest first"), largest
        )
        yield self._differences(
            self.say("変わる日付・その他の値", "Dates and other figures that change"), impact.others
        )
        yield Section(
            self.say("拒否された契約（合計に含みません）", "Refused contracts, left out of the totals"),
            self._more(len(impact.refused)),
            self.heads(_CONTRACT, Text("拒否した版", "Refused by"), Text("理由", "Cause"))
            if impact.refused
            else (),
            [[each.contract, *row] for each in impact.refused[:LISTED] for row in self._reasons(each)],
        )

    def search(self, search: Search) -> Iterator[Section]:
        found, tried = len(search.examples), f"{search.tried:,}"
        notes = [
            self.say(
                f"{tried} 通りのタイムラインを試し、差の出る例を {found} 件見つけました。",
                f"Tried {tried} timelines; examples that differ: {found}.",
            )
            if found
            else self.say(
                f"差の出る例は見つかりませんでした（{tried} 通りを試しました）。",
                f"Timelines that differ: none found ({tried} tried).",
            )
        ]
        if search.obstacle:
            notes += [
                self.say("2つの版を同じ事実で計算できません。", "The editions cannot run on the same facts."),
                search.obstacle.message(self.language),
            ]
        elif not search.tried and not search.none_found:
            notes.append(self.say("計算する規則に変更がありません。", "No rule that computes has changed."))
        if lacking := ", ".join(search.lacking_inputs):
            notes.append(
                self.say(
                    f"次の入力がないため、それを使う請求は試せていません: {lacking}。--inputs のファイルに書いてください。",
                    f"Bills that need these inputs could not be tried: {lacking}. Give them in an --inputs file.",
                )
            )
        notes += [
            f"{each.title(self.language)}: {self.say('見つかりませんでした', 'none found')}"
            for each in search.none_found
        ]
        if search.none_found:
            notes.append(
                self.say(
                    "見つからないことは、差がないことの証明ではありません。",
                    "That does not show that there is no difference.",
                )
            )
        yield Section(self.say("差の出るタイムラインの探索", "Search for timelines that differ"), notes)
        yield from (self._example(number, example) for number, example in enumerate(search.examples, 1))

    def _example(self, number: int, example: Example) -> Section:
        impact = example.impact
        title = self.say(f"例 {number}: ", f"Example {number}: ") + example.title(self.language)
        table = self._differences(title, [*impact.changed, *impact.others], named=False)
        notes = [
            self.say(f"{side}: 拒否。{why}", f"{side} refuses: {why}")
            for each in impact.refused
            for side, why in self._reasons(each)
        ]
        if not notes and not table.rows:
            notes.append(
                self.say("請求額は同じで、内訳が変わります。", "The total is the same, but its lines differ.")
            )
        if at := example.version.revision:
            notes.append(
                self.say(
                    f"この例は {at} 時点のファイルで実行してください。",
                    f"Run this example with the file as it was at {at}.",
                )
            )
        return Section(title, notes, table.heads, table.rows, table.numeric, example.text(self.language))

    def _totals(self, impact: Impact) -> Section:
        rises = sum((bill.amount or 0) > 0 for bill in impact.changed)
        falls = sum((bill.amount or 0) < 0 for bill in impact.changed)
        note = self.say(
            f"契約 {impact.contracts:,} 件、請求 {impact.bills:,} 件のうち、{len(impact.changed):,} 件の請求が変わります"
            f"（増 {rises:,}、減 {falls:,}）。拒否された契約は {len(impact.refused):,} 件です。",
            f"{len(impact.changed):,} of {impact.bills:,} bills change ({rises:,} up, {falls:,} down). "
            f"Contracts compared: {impact.contracts:,}; refused: {len(impact.refused):,}.",
        )
        totals = [shown(each, MONEY, self.language) for each in (impact.old_total, impact.new_total)]
        rows = [[self.say("請求額の合計", "All bills"), *totals, self.yen(impact.difference)]]
        return Section(
            self.say("料金への影響", "Impact"),
            [note],
            ["", *self.heads(_OLD, _NEW, _CHANGE)],
            rows,
            [1, 2, 3],
        )

    def _differences(self, title: str, differences: Sequence[Difference], named: bool = True) -> Section:
        heads = self.heads(_CONTRACT, Text("項目", "Figure"), _OLD, _NEW, _CHANGE, _CLAUSES)
        skip = int(not named)
        rows = [self._cells(each)[skip:] for each in differences[:LISTED]]
        return Section(title, self._more(len(differences)), heads[skip:], rows, range(2 - skip, 5 - skip))

    def _cells(self, difference: Difference) -> list[str]:
        def moved(amount: Fraction | None) -> str:
            return signed(amount, difference.amount_type, self.language) if amount else ""

        sides = zip((difference.old, difference.new), difference.types, strict=True)
        old, new = ("—" if value is None else shown(value, of, self.language) for value, of in sides)
        parts = [
            f"{cause.labels(self.language)} {moved(part)}".strip() for cause, part in difference.parts.items()
        ]
        if difference.interaction or not parts:
            parts.append(f"{self.say('相互作用', 'interaction')} {moved(difference.interaction)}".strip())
        figure = f"{difference.month or ''} {difference.label(self.language)}".strip()
        return [difference.contract, figure, old, new, moved(difference.amount), "\n".join(parts)]

    def _reasons(self, refused: Refused) -> list[tuple[str, str]]:
        both = refused.old and refused.new and refused.old.cause == refused.new.cause
        sides = [(Text("両方", "Both"), refused.new)] if both else [(_OLD, refused.old), (_NEW, refused.new)]
        return [(side(self.language), problem.message(self.language)) for side, problem in sides if problem]

    def _more(self, count: int) -> list[str]:
        said = self.say(
            f"{count:,} 件のうち {LISTED} 件。全件は --json にあります。",
            f"{LISTED} of {count:,}; --json has them all.",
        )
        return [said] if count > LISTED else []
