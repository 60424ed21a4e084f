"""Cures for an unknown name, unit or function that is a habit from elsewhere and no misspelling."""

import re

from ....values.text import NO_TEXT, Text
from ....values.units import parse_unit
from ...findings import for_example
from . import forms
from .slips import BANDS, DIGITS, ROUNDING

DATES = Text(
    "日付は 2025-04-01、年月は 2025-04 のように書きます。",
    "Write a date as 2025-04-01, and a month as 2025-04.",
)

# In these three tables, each key is a pattern that the whole word must match, in lower case.
_NAMES = {
    r"true|false|はい|いいえ": Text("yes か no と書きます。", "Write yes or no."),
    r"rest|other|others|else|その他|上記以外": Text(
        "残りのすべての場合は otherwise と書きます。", "For all other cases, write `otherwise`."
    ),
    r"(previous|prev|prior)(_bill)?[._]\w+|last_(bill|month)([._]\w+)?|\w+[._](previous|prev|last_month)"
    r"|previous|(前月|前回|先月|前の請求).*": forms.PREVIOUS,
    r"(過去|直近).+|(last|past)_\d+_months": forms.LAST_MONTHS,
    r"日数": for_example("算定期間の日数"),
    r"初日|末日": for_example("算定期間の初日 ≤ … ≤ 算定期間の末日"),
    r"time|hour|時刻": forms.TIME_BAND,
}
_UNITS = {
    r"時(\d+分)?(から.*)?": Text("時刻は 22:00 のように書きます。", "Write a time of day as 22:00."),
    r"mod": forms.REMAINDER,
    r"bills?": forms.LAST_MONTHS,
    r"(年\d+月|月\d+).*": DATES,
    r"円\d+銭.*": for_example("1,180円96銭/kWh"),
    r"[万千億].*": DIGITS,
    r".+(まで|以下|以上|未満|超|超過|をこえ.*)": BANDS,
    r"月|契約": Text(
        "1か月や1契約あたりの金額は、円 だけで書きます。期間は か月 か months です。",
        "An amount for each month or contract is plain 円. A length of time is in `months`.",
    ),
}
_FUNCTIONS = {
    r"max|largest": for_example("largest of (A, B)"),
    r"min|smallest": for_example("smallest of (A, B)"),
    r"sum": for_example("sum of (A, B)"),
    r"abs": for_example("largest of (A, −A)"),
    r"m?round\w*|floor|ceil\w*|int|trunc": ROUNDING,
    r"ifs?": for_example("if … then … else …"),
    r"average\w*|avg|mean|平均": forms.AVERAGE,
    r"sqrt|root|平方根": forms.ROOT,
    r"mod|modulo|rem|余り": forms.REMAINDER,
    r"quotient": for_example("(A ÷ B, rounded down to 1)"),
    r"pow": forms.POWER,
    r"sumsq": for_example("power(A, 2) + power(B, 2)"),
    r"rank\w*|large|small|順位": forms.RANK,
    r"cumsum|cumulative|running_total|累計": forms.RUNNING_TOTAL,
    r"previous|prev|lag|offset|前月|前回": forms.PREVIOUS,
    r"share|prorate|apportion|split|按分": forms.SHARE,
    r"allocate|充当": forms.ACCOUNT,
    r"sumifs?|sumproduct|合計": for_example("sum over half_hours where … of A × B"),
    r"count\w*|networkdays": forms.COUNT,
    r"(max|min)ifs|最大|最小": forms.LARGEST,
    r"[vhx]?lookup|index|match|switch|choose": Text(
        "「table by …」の表か、入力の料金表（input prices by area, plan with …）を使います。",
        "Use `table by …`, or a price sheet: `input prices by area, plan with …`.",
    ),
    r"iferror|ifna|isblank|coalesce": for_example("A or else B"),
    r"and|or": for_example("A and (B or C)"),
    r"edate": for_example("first_day + 1 month"),
    r"eomonth": for_example("last_day_of(month + 1 month)"),
    r"datedif|days": for_example("last_day − first_day"),
    r"workday": for_example("nth_open_day(bank_days, last_day, 3)"),
    r"date": for_example("first_day_of(month_in(2025, 4)) + 9 days"),
    r"year": for_example("year_of(month)"),
    r"month": for_example("month_of_year(month_of(last_day))"),
    r"day": for_example("day_of_month(last_day)"),
    r"weekday": for_example("weekday_of(day.date) is sunday"),
    r"hour|time|between": forms.TIME_BAND,
    r"today|now": for_example("as_of"),
}


def _cure(cures: dict[str, Text], word: str) -> Text:
    return next((cure for pattern, cure in cures.items() if re.fullmatch(pattern, word.lower())), NO_TEXT)


def for_name(name: str) -> Text:
    """The cure for an unknown name that is a unit or a habit, such as `true`. Empty for any other."""
    if parse_unit(name):
        return Text(
            "単位は「34.15 円/kWh」のように、数の後に、間を空けずにまとめて書きます。",
            "A unit follows a number and holds no space, as in `34.15 円/kWh`.",
        )
    return _cure(_NAMES, name)


def for_unit(unit: str) -> Text:
    """The cure for an unknown unit that is a habit, such as the 万円 of `1万円`. Empty for any other."""
    return _cure(_UNITS, unit)


def for_function(function: str) -> Text:
    """The cure for a spreadsheet's function, such as `MAX`. Empty for any other unknown one."""
    return _cure(_FUNCTIONS, function)
