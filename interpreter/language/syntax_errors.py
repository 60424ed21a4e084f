"""Says what a statement that does not parse most likely lacks. Lark's own errors are never shown."""

import re

import lark

from ..values.problems import Place, Problem
from ..values.text import Text, suggestion
from .layout import Chunk

_STATEMENTS = "terms module numbering article use report unit choice calendar attribute either event input"
_KEYWORDS = f"{_STATEMENTS} reading adjust refuse notwithstanding".split()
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
    if found:
        cause = Text(f"ここに「{found}」は書けません。", f"'{found}' cannot stand here.")
    else:
        cause = Text("文が途中で終わっています。", "The statement ends too soon.")
    before = "\n".join([*chunk.code[:row], line[: column - 1]])
    return Problem(place, cause, _cure(before, found, line, _accepted(error)))


def _accepted(error: lark.UnexpectedInput) -> set[str]:
    parser = getattr(error, "interactive_parser", None)
    return set(parser.accepts()) if parser else set()


def _cure(before: str, found: str, line: str, accepted: set[str]) -> Text:
    if line.count('"') % 2:
        return Text('引用符 " を同じ行で閉じてください。', 'Close the quotation mark " on the same line.')
    if found in ("=", "!", "≠") and "EQUAL" not in accepted and "IS" in accepted:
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
    if len(words := before.split()) == 1 and words[0] not in _KEYWORDS and found != "=":
        near = suggestion(words[0], _KEYWORDS)
        if near.en.startswith("Did you mean"):
            return near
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
    return Text(f"ここに書けるもの: {ja}", f"Expected here: {en}")


def _spelled(terminal: str, a_name: str) -> str:
    if terminal in ("NAME", "TERMS_NAME"):
        return a_name
    return _SPELLED.get(terminal) or terminal.strip("_").replace("_", " ").lower()
