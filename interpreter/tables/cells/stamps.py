"""Which half hour each stamp, time code or column stands for.

A half hour's number is its day × 48 + its slot, in Japan time. These functions judge a whole file at once, so
a reader of large tables passes the distinct stamps (or pairs of a day and a time), in the order first met.
"""

import re
from collections.abc import Sequence

import numpy as np

from ...files.names import excerpt
from ...files.written_dates import MINUTES_A_DAY, tidied_text
from ...files.written_numbers import UNCALCULATED
from ...values.cells import Array
from ...values.dates import FIRST_DAY, HALF_HOURS, JAPAN_OFFSET, LAST_DAY
from ...values.problems import Place, YakkanError, refusal
from ...values.text import NO_TEXT, Text
from ..moments import Moment, Side, minutes_between, offset_named, try_code, try_moment
from ..scalars import no_saved_value
from .stamp_sides import Locate, WrittenStamps

_GET_HALF_HOURS = Text(
    "30分値のファイルを使ってください。ほかの間隔の値を、30分ごとに割り振ることはしません。",
    "Use a half-hourly file. Values for other intervals are never spread over half hours.",
)

_LEAST_TIME_COLUMNS = 20
"""The fewest titles of times that make a row for each day. An hourly table has 24."""
_TIME_IN_TITLE = re.compile(r"[^\d~〜午]*(.*?) ?(?:[(\[].*)?")
"""A title, whose group is what stands after its leading words and before any bracket."""
_TIME_OR_CODE = re.compile(r"\d[:：時]|^[^\d.]*+\d{1,4}(?:\D|$)(?<!\.)|\.0$")
"""A sign of a time or a code: a digit before a colon or 時, a short whole number, or a last .0."""
_LENGTH = re.compile(r"(?<![\d時:])30 ?(?:分|min)")
"""The 30分 in a title such as 30分電力量01, which is no time."""
_NUMBERED_TITLE = re.compile(r"(\D*)(\d\d?)(\D*)", re.ASCII)
"""A title with one number. The groups are the words before, the number and the words after."""


def stamped_half_hours(
    texts: Sequence[str],
    locate: Locate,
    remark: str = "",
    days: Sequence[int] | None = None,
    ends: Sequence[str] | None = None,
    stated: Side | None = None,
    ask: Text = NO_TEXT,
) -> tuple[Array, Side]:
    """The half hour of each stamp, and the side that they are taken to mark.

    `days` go with times that have no day, and `ends` is a second column, if these are the starts. `remark` is
    what the table says of the zone and the side, `stated` is the person's side, and `ask` how to give one.
    """
    moments = [_moment(text, row, locate, needs_day=days is None) for row, text in enumerate(texts)]
    for row, text in enumerate(ends or ()):
        length = minutes_between(moments[row].clock, _moment(text, row, locate, needs_day=False).clock)
        moments[row] = moments[row]._replace(side="start", length=length)
    _check_half_hourly(moments, texts, locate)
    minutes = _minutes_in_japan(moments, days or (), offset_named(remark))
    numbers, side = WrittenStamps(minutes // 30, moments, texts, locate).half_hours(remark, stated, ask)
    _check_in_calendar(numbers, locate)
    return numbers, side


def _minutes_in_japan(moments: Sequence[Moment], days: Sequence[int], offset: int | None) -> Array:
    """Each moment as minutes from day 0. `offset` is the zone of those that name none."""
    full_days = [days[row] if moment.day is None else moment.day for row, moment in enumerate(moments)]
    minutes = np.array(full_days, np.int64) * MINUTES_A_DAY
    minutes += np.array([moment.clock.minute for moment in moments], np.int64)
    if offset is not None:
        minutes[np.array([not moment.clock.zoned for moment in moments], bool)] += JAPAN_OFFSET - offset
    return minutes


def slots_ahead(remark: str) -> int:
    """How many half hours later it is in Japan than in the zone that the remark names."""
    return 0 if (offset := offset_named(remark)) is None else (JAPAN_OFFSET - offset) // 30


def coded_slots(texts: Sequence[str], locate: Locate) -> Array:
    """The slot of each time code. Codes run from 1 to 48, or from 0 where they are seen to end at 47."""
    by_text = {text: -1 if (code := try_code(text)) is None else code for text in set(texts)}
    codes = np.fromiter(map(by_text.__getitem__, texts), np.int64, len(texts))
    seen = set(by_text.values())
    counts_hours = len(seen) > HALF_HOURS // 4 and min(seen) >= 0 and max(seen) <= HALF_HOURS // 2
    if counts_hours:
        raise _not_half_hourly(60, locate(0))
    slots = codes if seen == set(range(HALF_HOURS)) else codes - 1
    if len(wrong := np.flatnonzero((slots < 0) | (slots >= HALF_HOURS))):
        text = excerpt(texts[wrong[0]])
        raise refusal(
            locate(wrong[0]),
            Text(f"「{text}」は時刻コードではありません。", f"'{text}' is not a time code."),
            Text("0:00～0:30 を 1 とし、48 までです。", "They run from 1, for 0:00 to 0:30, to 48."),
        )
    return slots


def may_head_slots(titles: Sequence[str]) -> bool:
    """Whether these titles could be a day's times or codes. Most rows of figures fail at once."""
    return len(set(filter(_TIME_OR_CODE.search, titles))) >= _LEAST_TIME_COLUMNS


def slot_columns(
    titles: Sequence[str], locate: Locate, stated: Side | None, ask: Text, remark: str
) -> tuple[dict[int, int], Side | None] | None:
    """The slot of each column that a time or a code heads, and their side; or None if they are not a day's.

    `remark` is what the table says elsewhere of its times, as a title would.
    """
    titles = [_LENGTH.sub("", tidied_text(title)) for title in titles]
    times = {column: time for column, title in enumerate(titles) if (time := _time_in(title))}
    if len(set(times.values())) >= _LEAST_TIME_COLUMNS:
        columns = list(times)
        slots, side = stamped_half_hours(
            list(times.values()),
            lambda position: locate(columns[position]),
            remark,
            days=[0] * len(times),
            stated=stated,
            ask=ask,
        )
        return dict(zip(columns, slots.tolist(), strict=True)), side
    if numbered := _numbered_slots(titles):
        return {column: slot + slots_ahead(remark) for column, slot in numbered.items()}, None
    return None


def _time_in(title: str) -> str:
    """The time of day that a title gives, such as 0:30 in 使用量0:30(kWh); or "" for none."""
    found = _TIME_IN_TITLE.fullmatch(title)
    if found and (moment := try_moment(found[1])) and moment.day is None and moment.clock.minute % 5 == 0:
        return found[1]
    return ""


def _numbered_slots(titles: Sequence[str]) -> dict[int, int]:
    """The slot of each column, if 48 titles differ only in a number that counts from 0 or 1. Else empty."""
    by_wording: dict[tuple[str, str], dict[int, int]] = {}
    for column, title in enumerate(titles):
        if found := _NUMBERED_TITLE.fullmatch(title):
            by_wording.setdefault((found[1], found[3]), {})[column] = int(found[2])
    codes = max(by_wording.values(), key=len, default=dict[int, int]())
    for first in (0, 1):
        if sorted(codes.values()) == list(range(first, first + HALF_HOURS)):
            return {column: code - first for column, code in codes.items()}
    return {}


def _moment(text: str, row: int, locate: Locate, needs_day: bool) -> Moment:
    if text == UNCALCULATED:
        raise no_saved_value("time", locate(row))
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
    """Refuses a stamp that is off the half hour, and a table that is hourly or daily."""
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
    has_half_hours = any(moment.length for moment in moments) or any(time % 60 for time in times)
    if len(moments) > 1 and not has_half_hours:
        raise _not_half_hourly(60 if len(times) > 1 else MINUTES_A_DAY, locate(0))


def _check_in_calendar(numbers: Array, locate: Locate) -> None:
    if len(
        outside := np.flatnonzero((numbers < FIRST_DAY * HALF_HOURS) | (numbers // HALF_HOURS > LAST_DAY))
    ):
        cause = Text("この日時は、扱える年の外です。", "This time lies outside the years that can be used.")
        raise refusal(locate(outside[0]), cause, Text("日付を確かめてください。", "Check the date."))


def _not_half_hourly(minutes: int, place: Place) -> YakkanError:
    named = {60: Text("1時間ごと", "hourly"), MINUTES_A_DAY: Text("1日ごと", "daily")}
    how = named.get(minutes, Text(f"{minutes}分ごと", f"for {minutes} minutes each"))
    cause = Text(
        f"この値は{how.ja}ですが、30分ごとの値が必要です。",
        f"These values are {how.en}, but half hours are needed.",
    )
    return refusal(place, cause, _GET_HALF_HOURS)
