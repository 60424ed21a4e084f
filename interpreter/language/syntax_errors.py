"""Says what a statement that does not parse most likely lacks. Lark's own errors are never shown."""

import re

import lark

from ..values.problems import Place, Problem
from ..values.text import NO_TEXT, Text, suggestion
from .layout import Chunk
from .recovery import KEYWORDS, is_fragment, keyword_meant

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
    "ROUNDING": "down, up, half up",
    "TYPE_NAME": "円/kWh, date, flag, …",
    "ROLE": "closes a bill, …",
    "NOTHING_TO_COMPUTE": "has nothing to compute",
    "_COMMA_WHEN": ", when",
    "_KNOWN_FAULT": "a known fault",
    "QUANTITY": "1 円",
    "MONTH": "2025-04",
    "TIME": "8:00",
    "FLAG": "yes, no",
    "MINUS": "−",
    "HIGH": "up to, below",
    "DOT": ".",
}
_SIGNS = {
    "「」『』'‘’": Text('文字列は " で囲みます。', 'Put text between " marks.'),
    "‐‑‒–—―": Text("引き算は − または - と書きます。", "Write − or - to subtract."),
    "~〜": Text(
        "範囲は over 120 kWh up to 300 kWh のように書きます。",
        "Write a band as `over 120 kWh up to 300 kWh`.",
    ),
    "¥￥": Text("金額は 100 円 のように書きます。", "Write an amount as `100 円`."),
    "・": Text("名前に使えるのは、文字と数字と _ だけです。", "A name holds only letters, digits and _."),
}
_WORDS_THAT_MAY_BE_OWED = (
    "_THEN",
    "_ELSE",
    "_OF",
    "_TO",
    "_BECAUSE",
    "_WERE",
    "RPAR",
    "VBAR",
    "_ROW",
    "EQUAL",
)


def syntax_problem(error: lark.UnexpectedInput, chunk: Chunk, file: str) -> Problem:
    token = getattr(error, "token", None)
    ended = token is not None and token.type == "$END"
    row = len(chunk.code) - 1 if ended else error.line - 1
    line = chunk.code[row].rstrip()
    column = len(line) + 1 if ended else error.column
    found = next(iter(re.findall(r"\w+|\S", line[column - 1 :])), "")[:40]
    place = Place(file, chunk.line + row, column, chunk.line + row, column + max(len(found), 1))
    if not found.isprintable():
        code = f"U+{ord(found[0]):04X}"
        cause = Text(
            f"ここに見えない文字（{code}）があります。", f"There is an invisible character here ({code})."
        )
        return Problem(place, cause, Text("削除してください。", "Delete it."))
    if found:
        cause = Text(f"ここに「{found}」は書けません。", f"'{found}' cannot stand here.")
    else:
        cause = Text("文が途中で終わっています。", "The statement ends too soon.")
    before = "\n".join([*chunk.code[:row], line[: column - 1]])
    cure = _stray_sign(found, line) or _wrong_start(chunk, before, found)
    return Problem(place, cause, cure or _cure(before, found, _accepted(error)))


def _accepted(error: lark.UnexpectedInput) -> set[str]:
    parser = getattr(error, "interactive_parser", None)
    return set(parser.accepts()) if parser else set()


def _stray_sign(found: str, line: str) -> Text:
    if line.replace('\\"', "").count('"') % 2:
        return Text('引用符 " を同じ行で閉じてください。', 'Close the quotation mark " on the same line.')
    if found == '"' and "\\" in line:
        return Text("文字列の中の \\ は \\\\ と書きます。", "In quoted text, write \\ as \\\\.")
    if found == ">" and line.lstrip().startswith(">"):
        return Text(
            "条文の行（>）は、前の文より深く字下げしません。",
            "Indent a line of wording (>) no deeper than the statement before it.",
        )
    return next((cure for signs, cure in _SIGNS.items() if len(found) == 1 and found in signs), NO_TEXT)


def _wrong_start(chunk: Chunk, before: str, found: str) -> Text:
    words = before.split()
    if len(words) == 1 and words[0] in KEYWORDS and (found == "=" or "=" in chunk.code[0]):
        return Text(
            f"{words[0]} は予約語です。別の名前にしてください。",
            f"{words[0]} is a keyword. Choose another name.",
        )
    if (meant := keyword_meant(chunk)) and words and words[0] != meant:
        return suggestion(words[0], [meant])
    if is_fragment(chunk) and len(words) < 2:
        return Text(
            "前の文の続きなら、その文より深く字下げしてください。"
            "条文なら > を、注記なら # を行頭に付けます。",
            "If this continues the statement before, indent it deeper. "
            "Wording starts with >, and a comment with #.",
        )
    return NO_TEXT


def _cure(before: str, found: str, accepted: set[str]) -> Text:
    in_condition = "IS" in accepted or re.search(r"\b(if|when|where)\b", before)
    if found in ("!", "≠") or (found == "=" and "EQUAL" not in accepted and in_condition):
        return Text("等しいかどうかは is または is not と書きます。", "Write `is` or `is not` to compare.")
    if found.startswith("round"):
        return Text(
            "端数処理は「, rounded down to 1 円」のように書きます。",
            "Write rounding with a comma before it, as in `, rounded down to 1 円`.",
        )
    if found in ("over", "of", "is") and "LPAR" in accepted:
        return Text(
            "式の中の集計は ( ) で囲んでください。", "Inside a formula, put an aggregate in brackets."
        )
    if "QUANTITY" in accepted and "NAME" in accepted:
        return Text(
            "ここには値か名前が必要です。続きの行は、文の最初の行より深く字下げします。",
            "A value or a name is needed here. To continue on the next line, indent it deeper.",
        )
    owed = [name for name in _WORDS_THAT_MAY_BE_OWED if name in accepted] if "PLUS" in accepted else []
    if "PLUS" in accepted and not owed:
        return Text(
            "演算子が抜けていませんか。新しい文なら、字下げを前の文にそろえてください。",
            "Is an operator missing? If this is a new statement, indent it no deeper than the one before.",
        )
    ja, en = (
        ", ".join(sorted({_spelled(name, word) for name in owed or accepted if name != "$END"}))
        for word in ("名前", "a name")
    )
    if not en:
        return Text("文はこの手前で終わります。", "The statement must end before this.")
    if not found:
        return Text(
            f"続きに書けるもの: {ja}（次の行に続けるときは、深く字下げします）",
            f"Expected next: {en} (to continue on the next line, indent it deeper)",
        )
    return Text(f"ここに書けるもの: {ja}", f"Expected here: {en}")


def _spelled(terminal: str, a_name: str) -> str:
    if terminal in ("NAME", "TERMS_NAME"):
        return a_name
    return _SPELLED.get(terminal) or terminal.strip("_").replace("_", " ").lower()
