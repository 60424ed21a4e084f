"""Cures for an unknown name, unit or function that is a habit from elsewhere and no misspelling."""

import re

from ....values.text import NO_TEXT, Text
from ....values.units import parse_unit
from ...findings import for_example
from .slips import BANDS, DIGITS, ROUNDING

DATES = Text(
    "日付は 2025-04-01、年月は 2025-04 のように書きます。",
    "Write a date as 2025-04-01, and a month as 2025-04.",
)

_NAMES = {
    r"true|false|はい|いいえ": Text("yes か no と書きます。", "Write yes or no."),
    r"rest|other|others|else|その他|上記以外": Text(
        "残りのすべての場合は otherwise と書きます。", "For all other cases, write `otherwise`."
    ),
}
_UNITS = {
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
}


def _cure(cures: dict[str, Text], word: str) -> Text:
    return next((cure for pattern, cure in cures.items() if re.fullmatch(pattern, word.lower())), NO_TEXT)


def for_name(name: str) -> Text:
    if parse_unit(name):
        return Text(
            "単位は「34.15 円/kWh」のように、数の後に、間を空けずにまとめて書きます。",
            "A unit follows a number and holds no space, as in `34.15 円/kWh`.",
        )
    return _cure(_NAMES, name)


def for_unit(unit: str) -> Text:
    return _cure(_UNITS, unit)


def for_function(function: str) -> Text:
    return _cure(_FUNCTIONS, function)
