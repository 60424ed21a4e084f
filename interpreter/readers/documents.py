"""YAML and JSON as a tree of text that remembers its lines. Types come later, from the clauses."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import TypeAlias

import yaml
from attrs import frozen

from ..values.files import read_text
from ..values.problems import Place, refusal
from ..values.text import Text, suggestion


@frozen
class Leaf:
    place: Place
    text: str


@frozen
class Items:
    place: Place
    items: tuple["Tree", ...]


@frozen
class Entries:
    place: Place
    entries: Mapping[str, "Tree"]
    key_places: Mapping[str, Place]

    def only(self, allowed: Collection[str], what: Text) -> None:
        for key, place in self.key_places.items():
            if key not in allowed:
                cause = Text(f"{key} は{what.ja}ではありません。", f"{key} is not {what.en}.")
                raise refusal(place, cause, suggestion(key, allowed))

    def required(self, key: str) -> "Tree":
        if key not in self.entries:
            raise refusal(
                self.place,
                Text(f"{key} がありません。", f"{key} is missing."),
                Text(f"「{key}: …」を加えてください。", f"Add `{key}: …`."),
            )
        return self.entries[key]


Tree: TypeAlias = Leaf | Items | Entries


def as_leaf(tree: Tree) -> Leaf:
    if isinstance(tree, Leaf):
        return tree
    raise refusal(
        tree.place, Text("ここには値を1つ書きます。", "One value is needed here, not a list or a mapping.")
    )


def as_items(tree: Tree) -> tuple[Tree, ...]:
    if isinstance(tree, Items):
        return tree.items
    if isinstance(tree, Leaf) and not tree.text:
        return ()
    raise refusal(
        tree.place,
        Text("ここには「- 」で始まる一覧を書きます。", "A list is needed here, each item after `- `."),
    )


def as_entries(tree: Tree) -> Entries:
    if isinstance(tree, Entries):
        return tree
    if isinstance(tree, Leaf) and not tree.text:
        return Entries(tree.place, {}, {})
    raise refusal(
        tree.place, Text("ここには「名前: 値」の組を書きます。", "Pairs of `name: value` are needed here.")
    )


def read_document(path: Path) -> Tree:
    return parse_document(read_text(path), str(path))


def parse_document(text: str, file: str) -> Tree:
    try:
        root = yaml.compose(text, yaml.BaseLoader)
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        detail = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise refusal(
            Place(file, mark.line + 1, mark.column + 1) if mark else Place(file),
            Text(f"YAML として読めません（{detail}）。", f"This is not valid YAML ({detail})."),
            Text(
                "字下げと、括弧・引用符の対応を確かめてください。",
                "Check the indentation, brackets and quotes.",
            ),
        ) from None
    return Leaf(Place(file, 1), "") if root is None else _tree(root, file)


def _tree(node: yaml.Node, file: str) -> Tree:
    place = Place(file, node.start_mark.line + 1)
    if isinstance(node, yaml.SequenceNode):
        return Items(place, tuple(_tree(item, file) for item in node.value))
    if not isinstance(node, yaml.MappingNode):
        return Leaf(place, node.value.strip())
    entries, places = {}, {}
    for key_node, value in node.value:
        key = as_leaf(_tree(key_node, file))
        if key.text in entries:
            raise refusal(
                key.place,
                Text(f"{key.text} が2回書かれています。", f"{key.text} is given twice."),
                Text("1つにしてください。", "Keep one."),
            )
        entries[key.text], places[key.text] = _tree(value, file), key.place
    return Entries(place, entries, places)
