"""Finds the words that name a provision, such as 第5条第2項, 前2項 and 別表3(1)イ."""

import re
from collections.abc import Iterator

from attrs import frozen

from ..lines import squeezed
from ..numerals import CIRCLED, NUMBER, value_of
from .labels import BRANCHES, DASH

_HEADING = r"[(（](?![\dァ-ンｦ-ﾝa-z]{1,2}[)）])(?P<heading>[^()（）。]{2,40})[)）]"
_STEP = (
    rf"第?\s?(?P<n>{NUMBER}|[{CIRCLED}])\s?(?P<unit>項(?!目)|号)(?P<branch>(?<=号){BRANCHES})?"
    rf"|[(（]\s?(?P<bracketed>\d{{1,2}}|[ァ-ンｦ-ﾝa-z])\s?[)）]|(?P<circled>[{CIRCLED}⑴-⒇])"
    r"|(?<![ァ-ヶー])(?P<letter>[イロハニホヘトチリヌアウエオカキクケコ])(?![ァ-ヶー月所国])"
)
_HEAD = re.compile(
    r"(?P<relative>(?<![以事直名])前|(?<![目年順月])次|(?<![基資日])本|同|この|当該)"
    rf"\s?(?P<count>{NUMBER}|各)?\s?(?P<scope>条(?![件例約項文])|項(?!目)|号)"
    rf"|(?P<annex>附則別表|[附付]則|別[表紙記添](?![「一-龥](?<![第一二三四五六七八九十記及又]))|料金表(?=\s?\d))(?:\s?第?\s?(?P<within>{NUMBER}{BRANCHES})(?![\d年月日円つ部])"
    r"(?:\s?[条項](?!件))?)?"
    rf"|(?:第\s?|(?<![\d０-９.,])(?=[0-9０-９]))(?P<article>{NUMBER}(?:(?<=\d){DASH}\d+)?)\s?条(?![件例約])(?P<branches>{BRANCHES})"
    rf"|(?<![\d０-９.,])(?P<bare>[0-9０-９]{{1,3}})\.?\s?(?={_HEADING})"
    rf"|(?={re.sub(r'[?]P<[a-z]+>', '?:', _STEP)})"
)
_NEXT_STEP = re.compile(rf"(?:\s?{_HEADING})?\s?(?:の(?=[(（第{CIRCLED}]))?(?:{_STEP})")
_AFTER_HEADING = re.compile(_HEADING)
_USED_AS_A_WORD = re.compile(
    r"\s?(?:[のにをはでと]|から|まで|[、，・~～〜]\s?[(（①-⑳]|および|及び|または|又は|もしくは|ないし)"
)


@frozen
class Mention:
    """A starting point, and the steps down from it, each as its unit (項, 号 or its form) and its number."""

    start: int
    end: int
    head: re.Match[str]
    steps: tuple[tuple[str, str], ...]

    @property
    def has_head(self) -> bool:
        return bool(self.head[0])


def part_of(written: str) -> str:
    """七の二 as 7の2."""
    return "の".join(str(value_of(each)) for each in re.split(f"の|{DASH}", written))


def mentions_in(text: str) -> Iterator[Mention]:
    position = 0
    while head := _HEAD.search(text, position):
        end, steps = head.end(), []
        while step := _NEXT_STEP.match(text, end):
            end = step.end()
            steps.append(_step(step))
        if not steps and head["bare"] and (heading := _AFTER_HEADING.match(text, end)):
            end = heading.end()
        position = max(end, head.start() + 1)
        is_named = bool(head[0]) or (steps and steps[0][0] in ("項", "号") and text[head.start()] == "第")
        if is_named or (steps and _USED_AS_A_WORD.match(text, end)):
            yield Mention(head.start(), end, head, tuple(steps))


def _step(step: re.Match[str]) -> tuple[str, str]:
    if step["unit"]:
        return step["unit"], part_of(step["n"] + (step["branch"] or ""))
    if step["circled"]:
        return "①" if step["circled"] in CIRCLED else "(#)", str(value_of(step["circled"]))
    return "(#)" if step["bracketed"] else "#", squeezed(step["bracketed"] or step["letter"])
