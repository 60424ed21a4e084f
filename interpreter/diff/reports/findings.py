"""What follows the table in every medium: the impact, or else what the search found and could not try."""

from collections.abc import Iterator

from attrs import evolve

from ...values.audience import Audience
from ...values.text import Text, option_hint
from ..found_examples import Example
from ..revision import Revision
from ..witnesses import Search
from .impact import ImpactWriter
from .sections import Section, SectionWriter


class SearchWriter(SectionWriter):
    """The writer of the sections on the search for timelines that differ."""

    def sections(self, search: Search) -> Iterator[Section]:
        """A section that sums up the search, and one for each example that it found."""
        title = self.say("差の出るタイムラインの探索", "Search for timelines that differ")
        yield Section(title, list(self._notes(search)))
        yield from (self._example(number, example) for number, example in enumerate(search.examples, 1))

    def _notes(self, search: Search) -> Iterator[str]:
        none = self.say("見つかりませんでした", "none found")
        found = len(search.examples) or none
        tried = f"{search.tried:,}"
        yield self.say(
            f"差の出る例: {found}（{tried} 通りを試行）。", f"Examples that differ: {found} ({tried} tried)."
        )
        if search.obstacle:
            yield self.say(
                "2つの版を同じ事実で計算できません。", "The editions cannot run on the same facts."
            )
            yield self.message(search.obstacle)
        elif not search.tried and not search.none_found:
            yield self.say("計算する規則に変更がありません。", "No rule that computes has changed.")
        if made_up := ", ".join(dict.fromkeys(name for each in search.examples for name in each.made_up)):
            yield self.audience(
                Text.of(
                    "次の入力には仮の値を使いました: {names}。実際の値は{how}できます。",
                    "These inputs have made-up values: {names}. Give real ones {how}.",
                    names=made_up,
                    how=option_hint("inputs", " --inputs で指定", "with --inputs"),
                )
            )
        yield from (f"{cause.title(self.language)}: {none}" for cause in search.none_found)
        if search.none_found:
            yield self.say(
                "見つからなくても、差がないとは限りません。",
                "That does not show that there is no difference.",
            )

    def _example(self, number: int, example: Example) -> Section:
        impact = example.impact
        title = self.say(f"例 {number}: ", f"Example {number}: ") + example.title(self.language)
        reasons = (reason for refused in impact.refused for reason in self.reasons(refused))
        notes = [self.say(f"{side}版が拒否: {why}", f"{side} refuses: {why}") for side, why in reasons]
        if not notes and not (impact.changed or impact.others):
            notes.append(
                self.say("請求額は同じで、内訳が変わります。", "The total is the same, but its lines differ.")
            )
        if commit := example.version.revision:
            notes.append(
                self.say(
                    f"{commit} 時点のファイルで実行してください。",
                    f"Run it with the file as it was at {commit}.",
                )
            )
        section = self.differences(title, [*impact.changed, *impact.others], notes, with_contract=False)
        return evolve(section, code=example.text(self.language))


def sections_of(revision: Revision, audience: Audience) -> list[Section]:
    """The sections that follow the table: those on the impact, or else those on the search."""
    if revision.impact:
        sections = ImpactWriter(audience).sections(revision.impact)
        return [section for section in sections if section.rows or section.notes]
    if revision.search and revision.changes:
        return list(SearchWriter(audience).sections(revision.search))
    return []
