"""The laws that any terms are expected to keep, unless a `breaks` mark says why they do not."""

from ..values.text import Text

IDLE_EVENT_MATTERS = "idle_event_matters"
CHANGED_BY_LATER_EVENTS = "changed_by_later_events"
FALLS_WITH_USAGE = "falls_with_usage"
OUTSIDE_ITS_SIDES = "outside_its_sides"
NO_RESULT = "no_result"

LAWS: dict[str, Text] = {
    IDLE_EVENT_MATTERS: Text(
        "内容の変わらない契約変更をしても、支払を同じ日に2回に分けても、計算結果は変わらない。",
        "A change that changes nothing, or a payment made in two parts on one day, moves no figure.",
    ),
    CHANGED_BY_LATER_EVENTS: Text(
        "検針期間を締める検針日より後の出来事によって、その期間の請求額が変わることはない。",
        "Nothing that happens after the reading day that closes a bill's reading period moves its total.",
    ),
    FALLS_WITH_USAGE: Text(
        "使用量が1kWh増えて、請求額が下がることはない。",
        "One more kWh never lowers a bill.",
    ),
    OUTSIDE_ITS_SIDES: Text(
        "期間の途中で契約を1回変更したときの請求額は、変更前の契約による額と変更後の契約による額の間に収まる。",
        "With one change in mid-period, a bill lies between those of the old contract and the new.",
    ),
    NO_RESULT: Text(
        "どの計算値にも当てはまる規則がちょうど1つあり、0で割ることはない。",
        "Every figure has exactly one rule that applies, and nothing is divided by zero.",
    ),
}
"""What each law says, by the code under which a breach of it is reported."""
