"""Reads a YAML or JSON file, however it was typed, into a tree of text."""

import json
import re
from pathlib import Path

import yaml

from ..values.problems import Place, YakkanError, refusal
from ..values.text import Text
from .disk import read_text
from .full_width_yaml import plainly_typed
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
_JSON_SURROGATES = re.compile(r"\\\\|\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}", re.IGNORECASE)


def read_document(path: Path) -> Tree:
    return parse_document(read_text(path), str(path))


def parse_document(text: str, file: str) -> Tree:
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
        return TreeBuilder(file).build(yaml.parse(plainly_typed(_paired(text), file), _LOADER))
    except yaml.MarkedYAMLError as error:
        raise _not_yaml(error, file) from None


def _paired(text: str) -> str:
    """JSON writes a rare kanji, such as 𠮷, as two escapes, which YAML does not take."""
    return _JSON_SURROGATES.sub(
        lambda found: found[0] if len(found[0]) == 2 else json.loads(f'"{found[0]}"'), text
    )


def _not_yaml(error: yaml.MarkedYAMLError, file: str) -> YakkanError:
    detail = error.problem or ""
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
    return refusal(
        Place(file, mark.line + 1 if mark else 0),
        Text(f"YAML や JSON として読めません（{detail}）。", f"This is not valid YAML or JSON ({detail})."),
        cure,
    )
