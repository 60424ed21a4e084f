"""How each form is written, for someone who has tried it another way."""

import re

from ....values.text import NO_TEXT, Text
from ...findings import for_example

PREVIOUS = for_example("total of the previous bill or else 0 円")
AVERAGE = Text(
    "行の平均は「average over bills of …」、いくつかの値の平均は「(A + B) ÷ 2」と書きます。",
    "Write `average over bills of …` for the mean of rows, or `(A + B) ÷ 2` for that of a few values.",
)
ROOT = for_example("(square_root(A), rounded half up to 1)")
REMAINDER = for_example("remainder(A, B)")
POWER = Text(
    "累乗は「power(A, 2)」、平方根は「(square_root(A), rounded half up to 1)」と書きます。",
    "Write `power(A, 2)` for a power, and `(square_root(A), rounded half up to 1)` for a root.",
)
TIME_BAND = for_example("half_hour.start is from 22:00 below 06:00")
RANK = for_example("rank among days in order of … descending")
LAST_MONTHS = for_example("largest over bills in the last 12 months of …")
RUNNING_TOTAL = for_example("running total over days of …")
WINDOW = for_example("average over half_hours from month − 3 months to month − 1 month of area_price")
SHARE = for_example(
    "X shared among segments in proportion to W, rounded down to 1 kWh, the last taking the rest"
)
ACCOUNT = Text(
    "債務は「… as a debt in order of 期日」、支払は「… as a payment on 日付」と書き、"
    "「sum over payments toward 債務 of part.amount」で読みます。",
    "Write `… as a debt in order of DAY` and `… as a payment on DAY`, "
    "and read `sum over payments toward DEBT of part.amount`.",
)
FIXED_TIER = for_example("| the first 120 kWh | 3,670.40 円 in all |")
SHEET = for_example("input prices by area, plan with basic: 円, rate: 円/kWh")
PARAMETERS = for_example("use late_fee with fee_rate = 3%")
LARGEST = Text(
    "値を比べるなら「largest of (A, B)」、行の中でなら「largest over bills of …」です。"
    "最小は smallest です。",
    "Write `largest of (A, B)` for a few values, or `largest over bills of …` for rows. "
    "The least is `smallest`.",
)
COUNT = for_example("number of days where …")
SEASON = for_example("day.date is between 07-01 and 09-30")
FURTHER_BACK = Text(
    "of the previous bill は名前1つに付けます。式や前々回の値は、いったん規則にして名前を付けてください。",
    "`of the previous bill` follows one name. "
    "Give a formula, or the figure of the bill before, a rule of its own.",
)

_TIME = r"\d{1,2}(:\d\d|時)"
_TRIED = (
    # Each is a pattern of the words around the fault, with @ at the fault, and then the cure.
    # (a + b) of the previous bill
    (r"(\)|\bprevious\s+bill)\s*@of\s+the\s+previous\s+bill", FURTHER_BACK),
    (r"\bin\s+the\s+last\b.*@as\s+(?!if\b)", for_example("bills as other in the last 12 months")),
    (r"(前月|前回|先月|前の請求)の\s+@", PREVIOUS),
    # input price: 円 by area, plan
    (r"^\s*input\b(.*\bby\s+\w+\s*@(,|and\b)|.*@with\b|[^:]*\bby\b.*@)", SHEET),
    (rf"^\s*\|.*{_TIME}\s*@(to\b|until\b|[~〜])", for_example("| from 22:00 below 06:00 | … |")),
    (r"\bbetween\s+@(?!\d\d?[-:時])", for_example("A ≤ X ≤ B")),
    # use late_fee(rate = 3%)
    (r"^\s*use\b.*@(\(|where\b|:|=)", PARAMETERS),
    # is between 22:00 and 06:00
    (
        rf"\bis\s+(not\s+)?(between|from|in)\b.*{_TIME}|@(between|from|in)\s+{_TIME}"
        rf"|{_TIME}\s*@(to\b|until\b|[~〜])",
        TIME_BAND,
    ),
    (r"\bis\s+(not\s+)?from\s+@?\d\d-\d\d\b|@between\s+\d\d-\d\d\b", SEASON),
    # | the first 120 kWh | 3,670.40 円 fixed |
    (r"\|.*(@(fixed|flat|lump|in\s+total|定額|一律)|(fixed|flat|定額|一律)\s+@)", FIXED_TIER),
    (
        r"\b(last|past|previous|preceding)\s+@?\d+\s*(months?|bills?|years?|か月)|(過去|直近)\s*@?\d",
        LAST_MONTHS,
    ),
    # previous total; total of the last bill; total[-1]
    (
        r"\b(previous|prev|prior|last|preceding)\s+@(?!(of|over)\b)\w"
        r"|@\w+\s+(the\s+)?(previous|last|prior|preceding)[\s_]+(bill|month|period)|@\[\s*[-−]\s*1"
        r"|@(last|previous)\s+(bill|month)|\b(previous|prev)\s+@of\b",
        PREVIOUS,
    ),
    (r"\b(half_hours|days)\s+@(between|during|in|for|within|of\s+(the\s+)?month)\b", WINDOW),
    (r"\b(half_hours|days)\s+from\b.*@(until|through|till)\b", WINDOW),
    (r"\b(average|mean|avg)\s+@", AVERAGE),
    (r"\b(max|min|maximum|minimum|highest|lowest)\s+@", LARGEST),
    (r"\bcount\s+@", COUNT),
    (r"@√|\b(sqrt|root|square_root)\s+@|\bsquare\s+@root", ROOT),
    (r"@(mod|modulo|MOD)\b|\d\s+(mod|MOD)\s+@|@%|\d\s+%\s*@[\w(]|\bremainder\s+@", REMAINDER),
    (r"@\^|\*@\*|@squared\b|@to\s+the\s+power", POWER),
    (r"\brank(ed|ing)?\s+@|\b(top|dearest|cheapest)\s+@\d|@(order(ed)?|sort(ed)?)\s+by\b|@desc\b", RANK),
    (r"\b(running|cumulative)\s+@|@so\s+far\b", RUNNING_TOTAL),
    (
        r"@(shared|split|divided|prorated|apportioned|distributed)\s+(among|between|over|across|by\s+weight|in)\b",
        SHARE,
    ),
    (r"\bshared\s+among\b.*@", SHARE),
    (
        r"\b(allocate|apply)\s+@|@(allocated|applied)\s+to\b|\bpayments\s+@|@as\s+(a\s+)?(debt|payment)\b",
        ACCOUNT,
    ),
)


def form_tried(marked: str) -> Text:
    """How to write the form that a line attempts, if any. The line has @ where it stops parsing."""
    return next((cure for pattern, cure in _TRIED if re.search(pattern, marked)), NO_TEXT)


def through_a_figure(alias: str, field: str) -> Text:
    """The cure for `other.usage`: named bills have figures, but not the fields of their events."""
    name = field.rpartition(".")[2]
    rule = f"{name} for each bill = {field}"
    return Text(
        f"「{rule}」という規則を書き、「{alias}.{name}」と読んでください。",
        f"Add the rule `{rule}`, and read `{alias}.{name}`.",
    )
