"""Which half hour each stamp, time code or column stands for.

A half hour's number is its day × 48 + its slot, in Japan time. These functions judge a whole file at once, so
a reader of large tables passes the distinct stamps (or pairs of a day and a time), in the order first met.
"""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ...files.names import excerpt
from ...files.written_dates import MINUTES_A_DAY, tidied
from ...files.written_numbers import UNCALCULATED
from ...values.cells import Array
from ...values.dates import FIRST_DAY, HALF_HOURS, JAPAN_OFFSET, LAST_DAY
from ...values.problems import Place, YakkanError, refusal
from ...values.text import NO_TEXT, Text
from ..moments import Moment, Side, minutes_between, offset_named, try_code, try_moment
from ..scalars import uncalculated
from .stamp_sides import Locate, starts_of

_LEAST_TIME_COLUMNS = 20
_TIME_IN_TITLE = re.compile(r"[^\d~〜午]*(.*?) ?(?:[(\[].*)?")
_TIME_OR_CODE = re.compile(r"\d[:：時]|^[^\d.]*+\d{1,4}(?:\D|$)(?<!\.)|\.0$")
_LENGTH = re.compile(r"(?<![\d時:])30 ?(?:分|min)")
_NUMBERED_TITLE = re.compile(r"(\D*)(\d\d?)(\D*)", re.ASCII)


def stamped_half_hours(
    texts: Sequence[str],
    locate: Locate,
    title: str = "",
    days: Sequence[int] | None = None,
    ends: Sequence[str] | None = None,
    stamps: Side | None = None,
    ask: Text = NO_TEXT,
) -> tuple[Array, Side]:
    """`days` go with times that have no day; `ends` is a second column, if these are the starts.

    `stamps` is what the person said that they mark, and `ask` tells them how to say it.
    """
    moments = [_moment(text, row, locate, needs_day=days is None) for row, text in enumerate(texts)]
    for row, text in enumerate(ends or ()):
        length = minutes_between(moments[row].clock, _moment(text, row, locate, needs_day=False).clock)
        moments[row] = moments[row]._replace(side="start", length=length)
    _check_half_hourly(moments, texts, locate)
    own_days = [
        moment.day if moment.day is not None else (days or ())[row] for row, moment in enumerate(moments)
    ]
    minutes = np.array(own_days, np.int64) * MINUTES_A_DAY + np.array(
        [m.clock.minute for m in moments], np.int64
    )
    if (offset := offset_named(title)) is not None:
        minutes += (JAPAN_OFFSET - offset) * np.array([not moment.clock.zoned for moment in moments], bool)
    starts, side = starts_of(minutes // 30, moments, texts, locate, title, stamps, ask)
    return _in_calendar(starts, locate), side


def slots_ahead(remark: str) -> int:
    """How many half hours later it is in Japan than in the zone that the remark names."""
    return 0 if (offset := offset_named(remark)) is None else (JAPAN_OFFSET - offset) // 30


def coded_slots(texts: Sequence[str], locate: Locate) -> Array:
    """Time codes run from 1 to 48, or from 0 where they are seen to end at 47."""
    known = {text: -1 if (code := try_code(text)) is None else code for text in set(texts)}
    codes, seen = np.fromiter(map(known.__getitem__, texts), np.int64, len(texts)), set(known.values())
    if len(seen) > HALF_HOURS // 4 and min(seen) >= 0 and max(seen) <= HALF_HOURS // 2:
        raise _not_half_hourly(60, locate(0))
    slots = codes - (seen != set(range(HALF_HOURS)))
    for row in np.flatnonzero((slots < 0) | (slots >= HALF_HOURS))[:1]:
        text = excerpt(texts[row])
        raise refusal(
            locate(row),
            Text(f"「{text}」は時刻コードではありません。", f"'{text}' is not a time code."),
            Text("0:00～0:30 を 1 とし、48 までです。", "They run from 1, for 0:00 to 0:30, to 48."),
        )
    return slots


def may_head_slots(titles: Sequence[str]) -> bool:
    """A quick test, which most rows of figures fail."""
    return len(set(filter(_TIME_OR_CODE.search, titles))) >= _LEAST_TIME_COLUMNS


def slot_columns(
    titles: Sequence[str], locate: Locate, stamps: Side | None, ask: Text, remark: str
) -> tuple[dict[int, int], Side | None] | None:
    """The slot of each column that a time or a code heads, and their side. None if they are not a day's.

    `remark` is what the table says elsewhere of its times, as a title would.
    """
    times = {
        column: found[1]
        for column, title in enumerate(titles)
        if (found := _TIME_IN_TITLE.fullmatch(_LENGTH.sub("", tidied(title))))
        and (moment := try_moment(found[1]))
        and moment.day is None
        and moment.clock.minute % 5 == 0
    }
    if len(set(times.values())) >= _LEAST_TIME_COLUMNS:
        columns = list(times)
        slots, side = stamped_half_hours(
            list(times.values()),
            lambda at: locate(columns[at]),
            remark,
            days=[0] * len(times),
            stamps=stamps,
            ask=ask,
        )
        return dict(zip(columns, slots.tolist(), strict=True)), side
    numbered = {
        at: found
        for at, title in enumerate(titles)
        if (found := _NUMBERED_TITLE.fullmatch(_LENGTH.sub("", tidied(title))))
    }
    for affixes, _ in Counter(found.group(1, 3) for found in numbered.values()).most_common(1):
        codes = {at: int(found[2]) for at, found in numbered.items() if found.group(1, 3) == affixes}
        first = min(codes.values())
        if first <= 1 and sorted(codes.values()) == list(range(first, first + HALF_HOURS)):
            return {column: code - first + slots_ahead(remark) for column, code in codes.items()}, None
    return None


def _moment(text: str, row: int, locate: Locate, needs_day: bool) -> Moment:
    if text == UNCALCULATED:
        raise uncalculated("time", locate(row))
    if (moment := try_moment(text)) is None or (needs_day and moment.day is None):
        raise refusal(
            locate(row),
            Text(
                f"「{excerpt(text)}」を日時として読めません。", f"'{excerpt(text)}' cannot be read as a time."
            ),
            Text("2025-04-01 13:30 のように書いてください。", "Write it as 2025-04-01 13:30."),
        )
    return moment


def _check_half_hourly(moments: Sequence[Moment], texts: Sequence[str], locate: Locate) -> None:
    for row, moment in enumerate(moments):
        if moment.length not in (None, 30):
            raise _not_half_hourly(moment.length or MINUTES_A_DAY, locate(row))
        if moment.clock.minute % 30 or moment.clock.second:
            text = excerpt(texts[row])
            raise refusal(
                locate(row),
                Text(
                    f"{text} は30分の区切りではありません。", f"{text} is not on the hour or the half hour."
                ),
                _GET_HALF_HOURS,
            )
    times = {moment.clock.minute for moment in moments}
    if (
        len(moments) > 1
        and not any(moment.length for moment in moments)
        and not any(time % 60 for time in times)
    ):
        raise _not_half_hourly(60 if len(times) > 1 else MINUTES_A_DAY, locate(0))


def _in_calendar(numbers: Array, locate: Locate) -> Array:
    for row in np.flatnonzero((numbers < FIRST_DAY * HALF_HOURS) | (numbers // HALF_HOURS > LAST_DAY))[:1]:
        cause = Text("この日時は、扱える年の外です。", "This time lies outside the years that can be used.")
        raise refusal(locate(row), cause, Text("日付を確かめてください。", "Check the date."))
    return numbers


_GET_HALF_HOURS = Text(
    "30分値のファイルを使ってください。ほかの間隔の値を、30分ごとに割り振ることはしません。",
    "Use a half-hourly file. Values for other intervals are never spread over half hours.",
)


def _not_half_hourly(minutes: int, place: Place) -> YakkanError:
    named = {60: Text("1時間ごと", "hourly"), MINUTES_A_DAY: Text("1日ごと", "daily")}
    how = named.get(minutes, Text(f"{minutes}分ごと", f"for {minutes} minutes each"))
    cause = Text(
        f"この値は{how.ja}ですが、30分ごとの値が必要です。",
        f"These values are {how.en}, but half hours are needed.",
    )
    return refusal(place, cause, _GET_HALF_HOURS)
