"""What could have stood where a statement stops parsing, as an analyst would type it."""

import difflib
from collections.abc import Collection

from ....values.text import NO_TEXT, Text, suggestion
from ..phrases import PHRASES

_SPELLED = {
    "EQUAL": "=",
    "COLON": ":",
    "COMMA": ",",
    "LPAR": "(",
    "RPAR": ")",
    "VBAR": "|",
    "_ROW": "|",
    "STRING": '"…"',
    "DATE": "2025-04-01",
    "MONTH_DAY": "12-31",
    "ARTICLE_ID": "28.2.1",
    "ROUNDING": "down",
    "TYPE_NAME": "円/kWh",
    "ROLE": "closes a bill",
    "NOTHING_TO_COMPUTE": "has nothing to compute",
    "MAY_REPEAT": "may repeat",
    "TO_DO": "to do",
    "_COMMA_WHEN": ", when",
    "_KNOWN_FAULT": ", a known fault",
    "_ROUNDED": ", rounded",
    "_UNDER_NEXT_EDITION": "under the next edition",
    "QUANTITY": "1 円",
    "MONTH": "2025-04",
    "TIME": "8:00",
    "FLAG": "yes",
    "MINUS": "−",
    "HIGH": "up to",
    "DOT": ".",
}
_OWED = ("_THEN", "_ELSE", "_OF", "_TO", "_BECAUSE", "_WERE", "RPAR", "VBAR", "_ROW", "EQUAL")
"""After a value, any operator may come, so only these are worth naming."""
_FORMS = {
    "terms": 'terms my-retailer "…" from 2025-04-01',
    "numbering": 'numbering "第#条", "#項"',
    "article": 'article 28.2.1 "…"',
    "use": "use contract",
    "report": "report usage, total",
    "choice": 'choice plan: A "…", B "…"',
    "calendar": "calendar office closed on sunday, 12-29 to 01-03",
    "attribute": 'attribute size "…": kVA',
    "event": 'event refunded "…" with amount "…": 円',
    "input": 'input rate "…": 円/kWh for each bill',
    "reading": 'reading fractions "…" default cut "…" alternative raised "…"',
    "adjust": "adjust fee as halved when … to fee ÷ 2",
    "refuse": 'refuse for each bill when … because "…"',
    "notwithstanding": "notwithstanding 16.1, when … fee = …",
    "refers": "refers to 15.1 and 別表2",
    "": 'fee "…" for each bill = …',
}


def misspelt_phrase(before: str, rest: str) -> Text:
    """A misspelt word of the language is taken for a name, so the fault shows beside it."""
    previous, (found, following, *_) = ["", *before.split()][-1], [*rest.split(), "", ""]
    typed = [f"{previous} {found}", f"{found} {following}"] if previous else [f"{found} {following}"]
    for pair in (each.strip() for each in typed if each.strip() not in PHRASES):
        longer = [phrase for phrase in PHRASES if len(phrase) > 5 and phrase not in pair]
        if near := difflib.get_close_matches(pair[:40].lower(), longer, n=1, cutoff=0.87):
            return suggestion(near[0], near)
    return NO_TEXT


def expected(accepted: Collection[str], found: str, keyword: str) -> Text:
    """`keyword` starts the statement, and is empty for a rule."""
    words = {_spelled(name) for name in accepted if name.startswith("_") or "WHEN" in name}
    phrases = {word.lstrip(", ").split()[0]: word for word in sorted(words, reverse=True)}
    if near := difflib.get_close_matches(found.lower(), phrases, n=1, cutoff=0.75):
        return suggestion(phrases[near[0]], [phrases[near[0]]])
    after_value = "PLUS" in accepted or "_OR_ELSE" in accepted
    if "QUANTITY" in accepted and "NAME" in accepted:
        ja, en = "ここには値か名前が必要です。", "A value or a name is needed here."
    elif owed := [name for name in accepted if name in _OWED or (not after_value and name != "$END")]:
        ja, en = f"ここに書けるもの: {_listed(owed, '名前')}", f"Expected here: {_listed(owed, 'a name')}"
        if not after_value and keyword in _FORMS and (keyword or "EQUAL" in accepted):
            ja, en = f"{ja}（例: {_FORMS[keyword]}）", f"{en}, as in `{_FORMS[keyword]}`"
        ja, en = f"{ja}。", f"{en}."
    elif after_value:
        ja, en = (
            "この前に + や × などが抜けていませんか。",
            "Is an operator, such as + or ×, missing before it?",
        )
    else:
        ja, en = "文はこの手前で終わります。", "The statement must end before this."
    if found:
        return Text(ja, en)
    return Text(
        f"{ja}次の行に続けるときは、深く字下げします。",
        f"{en} To continue on the next line, indent it deeper.",
    )


def _listed(terminals: Collection[str], a_name: str) -> str:
    spelled = {a_name if name in ("NAME", "TERMS_NAME") else f"`{_spelled(name)}`" for name in terminals}
    return ", ".join(sorted(spelled))


def _spelled(terminal: str) -> str:
    return _SPELLED.get(terminal) or terminal.strip("_").replace("_", " ").lower()
