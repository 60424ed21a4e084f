"""What one cell or title says about a time: a stamp, a stretch such as 0:00～0:30, or a time code."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple, TypeAlias

from ..files.names import excerpt, mentions, narrowed_text
from ..files.written_dates import MINUTES_A_DAY, Clock, day_and_rest, tidied_text, try_clock
from ..values.dates import JAPAN_OFFSET
from ..values.problems import Place, refusal
from ..values.text import Text

Side: TypeAlias = Literal["start", "end"]
"""The edge of its half hour that a stamp marks."""

_TO = re.compile(r" ?(?:[~〜ー-]|から|to) ?")
"""The mark between the two ends of a stretch."""
_CODE = re.compile(r"(?:第|コマ)? ?(\d\d?)(?:\.0+)? ?(?:コマ目?)?", re.ASCII)
"""A time code: 28, 28.0, 第28コマ or 28コマ目."""
_ZONE = re.compile(r"(?:utc|gmt|協定世界時) ?(?:([-+]) ?(\d\d?)(?::?(\d\d))?)?", re.ASCII)
"""UTC, or the like of UTC+09:00. The groups are the sign, the hours and the minutes."""
_JAPAN_TIME = ("jst", "asia/tokyo", "日本時間", "日本標準時")
_GREATEST_OFFSET = 14 * 60
_SIDE_WORDS: dict[Side, tuple[str, ...]] = {
    "start": ("start", "starts", "started", "starting", "begin", "beginning", "from", "starttime", "startat",
              "開始", "始点", "から", "(自)"),
    "end": ("end", "ends", "ended", "ending", "to", "until", "endtime", "endat",
            "終了", "終点", "まで", "(至)"),
}  # fmt: skip


class Moment(NamedTuple):
    """A time that a cell or a title gives, with its day if it has one."""

    day: int | None
    clock: Clock
    side: Side | None = None
    """The edge that the text itself shows it to be, as 0:30まで shows an end."""
    length: int | None = None
    """The minutes of the stretch that starts here, if the text gives both its ends."""


def try_moment(text: str) -> Moment | None:
    """The moment that a text gives, if any. A day with no time is its midnight, as Excel shows that."""
    day, rest = day_and_rest(text) or (None, tidied_text(text))
    if not rest:
        return None if day is None else Moment(day, Clock(0))
    if clock := try_clock(rest):
        return Moment(day, clock)
    if clock := try_clock(rest.removesuffix("まで")):
        return Moment(day, clock, "end")
    for mark in _TO.finditer(rest):
        before, after = rest[: mark.start()], rest[mark.end() :].removesuffix("まで")
        start, end = try_clock(before), try_clock(without_day(after))
        if start and end:
            return Moment(day, start, "start", minutes_between(start, end))
        if start and not after:
            return Moment(day, start, "start")
        if end and not before:
            return Moment(day, end, "end")
    return None


def without_day(text: str) -> str:
    """The text less the day that it starts with, if it has one: 13:30 for 2025/4/1 13:30."""
    found = day_and_rest(text)
    return found[1] if found else text


def minutes_between(start: Clock, end: Clock) -> int:
    """The length of a stretch in minutes. It may run over midnight."""
    minutes = (end.minute - start.minute) % MINUTES_A_DAY
    return minutes + 1 if minutes % 30 == 29 else minutes  # 0:00～0:29 counts its last minute.


@lru_cache(maxsize=1 << 8)
def try_code(text: str) -> int | None:
    """The number in a time code, such as 28 for 第28コマ. It is not checked against 48."""
    found = _CODE.fullmatch(tidied_text(text))
    return int(found[1]) if found else None


def side_named(title: str) -> Side | None:
    """The side that a title names, such as "end" for 終了時刻; or None if it names both or neither."""
    sides = [side for side, words in _SIDE_WORDS.items() if mentions(title, *words)]
    return sides[0] if len(sides) == 1 else None


def offset_named(title: str) -> int | None:
    """The minutes by which the zone that a title names is ahead of UTC."""
    if mentions(title, *_JAPAN_TIME):
        return JAPAN_OFFSET
    if not mentions(title, "utc", "gmt", "協定世界時"):
        return None
    if not (found := _ZONE.search(narrowed_text(title).lower())):
        return None
    sign, hours, minutes = found.groups("0")
    offset = int(hours) * 60 + int(minutes)
    return -offset if sign == "-" else offset


def parse_zone(text: str, place: Place) -> int:
    """The minutes by which a zone that a person names is ahead of UTC."""
    # Z and Etc/UTC become utc, and +09:00 becomes utc+09:00.
    name = re.sub(r"^(?:z$|etc/utc$|(?=[-+]))", "utc", tidied_text(text))
    offset = offset_named(name) if _ZONE.fullmatch(name) or name in _JAPAN_TIME else None
    if offset is None or offset % 30 or abs(offset) > _GREATEST_OFFSET:
        cause = Text(
            f"「{excerpt(text)}」を zone として読めません。", f"'{excerpt(text)}' cannot be read as a zone."
        )
        cure = Text("UTC、JST、+09:00 のように書いてください。", "Write UTC, JST or the like of +09:00.")
        raise refusal(place, cause, cure)
    return offset
