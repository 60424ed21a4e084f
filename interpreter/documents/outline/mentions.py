"""Finds the words that name a provision, such as 第5条第2項, 前2項 and 別表3(1)イ."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from attrs import frozen

from ..lines import squeezed_text
from ..numerals import CIRCLED, NUMBER, value_of
from .labels import BRANCHES, DASH

# A heading that a mention quotes, as in 第30条（解約）. A short (1) or (イ) is a step, and no heading.
_HEADING = r"[(（](?![\dァ-ンｦ-ﾝa-z]{1,2}[)）])(?P<heading>[^()（）。]{2,40})[)）]"
# One step down: 第2項 or 3号の2; (1), (イ) or ①; or a katakana that stands alone.
_STEP = (
    rf"第?\s?(?P<n>{NUMBER}|[{CIRCLED}])\s?(?P<unit>項(?!目)|号)(?P<branch>(?<=号){BRANCHES})?"
    rf"|[(（]\s?(?P<bracketed>\d{{1,2}}|[ァ-ンｦ-ﾝa-z])\s?[)）]|(?P<circled>[{CIRCLED}⑴-⒇])"
    r"|(?<![ァ-ヶー])(?P<letter>[イロハニホヘトチリヌアウエオカキクケコ])(?![ァ-ヶー月所国])"
)
# Where a mention starts. The lookarounds keep out ordinary words, such as 事前, 基本 and 条件.
_HEAD = re.compile(
    # 前条, 前2項, 同号
    r"(?P<relative>(?<![以事直名])前|(?<![目年順月])次|(?<![基資日])本|同|この|当該)"
    rf"\s?(?P<count>{NUMBER}|各)?\s?(?P<scope>条(?![件例約項文])|項(?!目)|号)"
    # 附則, 別表3
    rf"|(?P<annex>附則別表|[附付]則|別[表紙記添](?![「一-龥](?<![第一二三四五六七八九十記及又]))|料金表(?=\s?\d))(?:\s?第?\s?(?P<within>{NUMBER}{BRANCHES})(?![\d年月日円つ部])"
    r"(?:\s?[条項](?!件))?)?"
    # 第5条の2, 5条
    rf"|(?:第\s?|(?<![\d０-９.,])(?=[0-9０-９]))(?P<article>{NUMBER}(?:(?<=\d){DASH}\d+)?)\s?条(?![件例約])(?P<branches>{BRANCHES})"
    # 17（料金の算定）
    rf"|(?<![\d０-９.,])(?P<bare>[0-9０-９]{{1,3}})\.?\s?(?={_HEADING})"
    # Nothing, where a step comes first. A group may not be named twice, so this copy loses its names.
    rf"|(?={re.sub(r'[?]P<[a-z]+>', '?:', _STEP)})"
)
_NEXT_STEP = re.compile(rf"(?:\s?{_HEADING})?\s?(?:の(?=[(（第{CIRCLED}]))?(?:{_STEP})")
_AFTER_HEADING = re.compile(_HEADING)
_USED_AS_A_WORD = re.compile(
    r"\s?(?:[のにをはでと]|から|まで|[、，・~～〜]\s?[(（①-⑳]|および|及び|または|又は|もしくは|ないし)"
)
"""What follows a (1) or an イ that a sentence refers to, and that does not number a list."""


class StepDown(NamedTuple):
    """A step from a provision to one below it, such as the 第2項 of 第5条第2項."""

    unit: str
    """項 or 号; or else the form of the number, such as "(#)"."""
    part: str
    """The number as an id has it."""


@frozen
class ProvisionMention:
    """Words that name a provision: a starting point, such as 第5条 or 前項, and the steps down from it."""

    start: int
    end: int
    head: re.Match[str]
    """The starting point. It is empty in a bare 第2項 or (1)."""
    steps: tuple[StepDown, ...]

    @property
    def has_head(self) -> bool:
        return bool(self.head[0])


def part_of(written: str) -> str:
    """A number as an id has it: 七の二 becomes 7の2."""
    return "の".join(str(value_of(each)) for each in re.split(f"の|{DASH}", written))


def mentions_in(text: str) -> Iterator[ProvisionMention]:
    """The words in a line that seem to name a provision, of this document or of another."""
    position = 0
    while head := _HEAD.search(text, position):
        mention = _mention_from(head)
        position = max(mention.end, mention.start + 1)
        if mention.has_head or _stands_without_head(mention, text):
            yield mention


def _mention_from(head: re.Match[str]) -> ProvisionMention:
    end = head.end()
    steps = []
    while step := _NEXT_STEP.match(head.string, end):
        end = step.end()
        steps.append(_step_down(step))
    if not steps and head["bare"] and (heading := _AFTER_HEADING.match(head.string, end)):
        end = heading.end()
    return ProvisionMention(head.start(), end, head, tuple(steps))


def _stands_without_head(mention: ProvisionMention, text: str) -> bool:
    """Whether steps alone make a mention: 第2項 always does, and (1) where the sentence uses it as a word."""
    if not mention.steps:
        return False
    is_spelled_out = mention.steps[0].unit in ("項", "号") and text[mention.start] == "第"
    return is_spelled_out or bool(_USED_AS_A_WORD.match(text, mention.end))


def _step_down(step: re.Match[str]) -> StepDown:
    if step["unit"]:
        return StepDown(step["unit"], part_of(step["n"] + (step["branch"] or "")))
    if step["circled"]:
        return StepDown("①" if step["circled"] in CIRCLED else "(#)", str(value_of(step["circled"])))
    if step["bracketed"]:
        return StepDown("(#)", squeezed_text(step["bracketed"]))
    return StepDown("#", squeezed_text(step["letter"]))
