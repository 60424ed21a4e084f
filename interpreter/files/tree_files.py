"""Reads a YAML or JSON file, however it was typed, into a tree of text."""

import json
import re
from pathlib import Path

import yaml

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .disk import read_text
from .full_width_yaml import with_plain_punctuation
from .limits import MAX_LINES, past_limit
from .trees import Entries, Items, Leaf, Tree, as_entries, as_items, as_leaf
from .yaml_trees import TreeBuilder

__all__ = [
    "DOCUMENT_ENDINGS",
    "Entries",
    "Items",
    "Leaf",
    "Tree",
    "as_entries",
    "as_items",
    "as_leaf",
    "parse_document",
    "read_document",
]

DOCUMENT_ENDINGS = (".yaml", ".yml", ".json")

# Only the parser of libyaml is used. Its composer recurses, and deep nesting would overflow the C stack.
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_LINE_END = re.compile("\r\r?\n|\r")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
# An escaped backslash is matched too, so that its second half starts no escape.
_JSON_SURROGATES = re.compile(r"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)

_COMPLAINTS_IN_JAPANESE = {
    r"',' or '\}'": "「,」か、閉じる「}」がありません",
    r"',' or '\]'": "「,」か、閉じる「]」がありません",
    r"expected ':'": "名前の後に「:」がありません",
    r"escape|hexa?decimal": "二重引用符の中の「\\」に、使えない文字が続いています",
    r"end of stream": "引用符が閉じられないまま、ファイルが終わっています",
    r"document (indicator|separator)": "引用符の中に、文書の区切りがあります",
    r"tab character|'\\t'": "字下げにタブが使われています",
    r"cannot start any token": "値の先頭に置けない文字があります。タブは空白に直し、記号は引用符で囲みます",
    r"mapping values are not": "ここに「:」は置けません",
    r"mapping keys are not": "ここに「?」は置けません",
    r"sequence entries are not": "ここに「-」は置けません",
    r"expected key|<block end>": "字下げがそろっていないか、値の後に余分なものがあります",
    r"'-' indicator": "一覧の項目の「-」がないか、字下げがそろっていません",
    r"node content": "あるはずの値がありません",
    r"<document start>|<stream.start>": "文書の終わりの後に、余分なものがあります",
    r"unexpected ':'": "括弧の中の「:」の位置が正しくありません",
    r"directive|version|YAML document|digit|non-alphabetical": "「%」で始まる行が正しくありません",
    r"\btag\b|URI|UTF-8|'[!>]'": "「!」で始まる値が正しくありません",
    r"expected whitespace": "「!」や「%」で始まる語の後に、空白がありません",
    r"alphabetic or numeric": "「&」や「*」の後の名前が正しくありません",
    r"indentation indicator|comment or (a )?line break": "「|」や「>」の後に、余分なものがあります",
}
"""The Japanese for each complaint, under a pattern that matches both parsers' English."""
_UNKNOWN_COMPLAINT = "書き方に誤りがあります"


def read_document(path: Path) -> Tree:
    """The tree of a YAML or JSON file."""
    return parse_document(read_text(path), str(path))


def parse_document(text: str, file: str) -> Tree:
    """The tree of YAML or JSON text. `file` names it in places and messages."""
    text = _LINE_END.sub("\n", text)
    if text.count("\n") > MAX_LINES:
        raise past_limit(Place(file), Text("行の数", "The number of lines"), MAX_LINES)
    if found := _UNPRINTABLE.search(text):
        code = f"U+{ord(found[0]):04X}"
        raise refusal(
            Place(file, text.count("\n", 0, found.start()) + 1),
            Text(
                f"見えない制御文字（{code}）があります。", f"There is an invisible control character, {code}."
            ),
            Text("この行を打ち直してください。", "Type the line again."),
        )
    try:
        return TreeBuilder(file).build(
            yaml.parse(with_plain_punctuation(_with_surrogates_joined(text), file), _LOADER)
        )
    except yaml.MarkedYAMLError as error:
        raise _not_yaml(error, file) from None


def _with_surrogates_joined(text: str) -> str:
    """The text with each rare kanji, such as 𠮷, in place of the two escapes that JSON writes.

    YAML does not take such escapes.
    """
    return _JSON_SURROGATES.sub(
        lambda found: found[0] if len(found[0]) == 2 else json.loads(f'"{found[0]}"'), text
    )


def _not_yaml(error: yaml.MarkedYAMLError, file: str) -> YakkanError:
    """The refusal of text that the parser could not read."""
    detail = error.problem or ""
    # An open quote or a missing colon is noticed only later, so the place is where it began.
    mark = error.context_mark if "end of stream" in detail or "':'" in detail else None
    mark = mark or error.problem_mark
    if "escape" in detail or "hexdecimal" in detail:
        cure = Text(
            "パスは、二重引用符ではなく '…' で囲むか、区切りを / にしてください。",
            "Put a path in single quotes and not double ones, or write it with /.",
        )
    else:
        cure = Text(
            "字下げ、コロンの後の空白、カンマ、括弧・引用符の対応を確かめてください。",
            "Check the indentation, the space after each colon, and the commas, brackets and quotes.",
        )
    japanese = next(
        (words for pattern, words in _COMPLAINTS_IN_JAPANESE.items() if re.search(pattern, detail)),
        _UNKNOWN_COMPLAINT,
    )
    return refusal(
        Place(file, mark.line + 1 if mark else 0),
        Text(f"YAML や JSON として読めません（{japanese}）。", f"This is not valid YAML or JSON ({detail})."),
        cure,
    )
