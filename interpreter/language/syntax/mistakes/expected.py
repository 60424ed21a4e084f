"""What could have stood where a statement stops parsing, as an analyst would type it."""

import difflib
from collections.abc import Collection

from ....values.text import NO_TEXT, Text, suggestion
from ..phrases import PHRASES
from .recovery import MAX_COMPARED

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
"""What to show for each terminal of the grammar whose name does not spell it."""
_OWED = ("_THEN", "_ELSE", "_OF", "_TO", "_BECAUSE", "_WERE", "RPAR", "VBAR", "_ROW", "EQUAL")
"""The terminals that a form still needs. After a value any operator may come, so only these are named."""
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
    "breaks": 'breaks outside_its_sides because "…"',
    "": 'fee "…" for each bill = …',
}
"""An example of the statement that each keyword starts. A rule has no keyword."""
_LONG_PHRASES = [phrase for phrase in PHRASES if len(phrase) > 5]
"""The phrases that are long enough for a near miss to mean something."""


def misspelt_phrase(before: str, rest: str) -> Text:
    """The cure for a misspelt phrase such as `for eech`, in a line that is divided where it stops parsing.

    A misspelt word is taken for a name, so the fault may show at it or just after it.
    """
    found, following, *_ = [*rest.split(), "", ""]
    pairs = [f"{found} {following}".strip()]
    if words_before := before.split():
        pairs.insert(0, f"{words_before[-1]} {found}".strip())
    for pair in pairs:
        if pair in PHRASES:
            continue
        candidates = [phrase for phrase in _LONG_PHRASES if phrase not in pair]
        if near := difflib.get_close_matches(pair[:MAX_COMPARED].lower(), candidates, n=1, cutoff=0.87):
            return suggestion(near[0], near)
    return NO_TEXT


def expected(accepted: Collection[str], found: str, keyword: str) -> Text:
    """The cure of last resort, from the terminals that the parser would have accepted in place of `found`.

    `keyword` starts the statement, and is empty for a rule. `found` is empty if the statement ended too soon.
    """
    if phrase := _phrase_meant(accepted, found):
        return suggestion(phrase, [phrase])
    cure = _what_is_needed(accepted, keyword)
    if found:
        return cure
    return Text(
        f"{cure.ja}次の行に続けるときは、深く字下げします。",
        f"{cure.en} To continue on the next line, indent it deeper.",
    )


def _phrase_meant(accepted: Collection[str], found: str) -> str:
    """The accepted phrase whose first word is nearly the one found, if there is one."""
    phrases = {_spelling(name) for name in accepted if name.startswith("_") or "WHEN" in name}
    by_first_word = {phrase.lstrip(", ").split()[0]: phrase for phrase in sorted(phrases, reverse=True)}
    near = difflib.get_close_matches(found.lower(), by_first_word, n=1, cutoff=0.75)
    return by_first_word[near[0]] if near else ""


def _what_is_needed(accepted: Collection[str], keyword: str) -> Text:
    if "QUANTITY" in accepted and "NAME" in accepted:
        return Text("ここには値か名前が必要です。", "A value or a name is needed here.")
    after_value = "PLUS" in accepted or "_OR_ELSE" in accepted
    owed = [name for name in accepted if name in _OWED or (not after_value and name != "$END")]
    if owed:
        ja = f"ここに書けるもの: {_list_of(owed, '名前')}"
        en = f"Expected here: {_list_of(owed, 'a name')}"
        if not after_value and keyword in _FORMS and (keyword or "EQUAL" in accepted):
            return Text(f"{ja}（例: {_FORMS[keyword]}）。", f"{en}, as in `{_FORMS[keyword]}`.")
        return Text(f"{ja}。", f"{en}.")
    if after_value:
        return Text(
            "この前に + や × などが抜けていませんか。", "Is an operator, such as + or ×, missing before it?"
        )
    return Text("文はこの手前で終わります。", "The statement must end before this.")


def _list_of(terminals: Collection[str], a_name: str) -> str:
    spelled = {a_name if name in ("NAME", "TERMS_NAME") else f"`{_spelling(name)}`" for name in terminals}
    return ", ".join(sorted(spelled))


def _spelling(terminal: str) -> str:
    return _SPELLED.get(terminal) or terminal.strip("_").replace("_", " ").lower()
