"""Reads a YAML or JSON file, however it was typed, into a tree of text."""

import json
import re
from pathlib import Path

import yaml

from ..values.problems import Place, refusal
from ..values.text import Text
from .disk import read_text
from .full_width_yaml import plainly_typed
from .limits import MAX_LINES, past_limit
from .trees import Entries, Items, Leaf, Tree, as_entries, as_items, as_leaf
from .yaml_faults import not_yaml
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
        raise not_yaml(error, file) from None


def _paired(text: str) -> str:
    """JSON writes a rare kanji, such as 𠮷, as two escapes, which YAML does not take."""
    return _JSON_SURROGATES.sub(
        lambda found: found[0] if len(found[0]) == 2 else json.loads(f'"{found[0]}"'), text
    )
