"""YAML and JSON as a tree of text that remembers its lines. Types come later, from the clauses."""

from collections.abc import Container, Mapping
from typing import TypeAlias

from attrs import frozen

from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text
from .names import Known, excerpt, match_name, require_name


@frozen
class Leaf:
    """One value of a document, as text, with its place."""

    place: Place
    text: str


@frozen
class Items:
    """A list in a document, with its place."""

    place: Place
    items: tuple["Tree", ...]


@frozen
class Entries:
    """A mapping in a document, with its place and those of its keys."""

    place: Place
    entries: Mapping[str, "Tree"]
    key_places: Mapping[str, Place]

    def named(self, known: Known, what: Text) -> "Entries":
        """With each key as the name that it means. One that means none, or repeats one, is refused."""
        entries: dict[str, Tree] = {}
        places: dict[str, Place] = {}
        for key, place in self.key_places.items():
            name = require_name(key, known, what, place)
            if name in places:
                raise given_twice(name, place, places[name])
            entries[name], places[name] = self.entries[key], place
        return Entries(self.place, entries, places)

    def find(self, name: str, known: Known) -> "Tree | None":
        """The value under a name, however its key is spelt."""
        return next((value for key, value in self.entries.items() if match_name(key, known) == name), None)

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
        tree.place,
        Text("ここには「名前: 値」の組を書きます。", "Pairs of `name: value` are needed here."),
        Text("コロンの後には空白を入れてください。", "Put a space after each colon."),
    )


def given_twice(key: str, place: Place, earlier: Place) -> YakkanError:
    key = excerpt(key)
    cause = Text(
        f"{key} が2回書かれています（1回めは {earlier.line} 行め）。",
        f"{key} is given twice; the first is on line {earlier.line}.",
    )
    return YakkanError(Problem(place, cause, Text("1つにしてください。", "Keep one."), related=(earlier,)))


def only(given: Entries, names: Container[str]) -> Entries:
    kept = {name: tree for name, tree in given.entries.items() if name in names}
    return Entries(given.place, kept, {name: given.key_places[name] for name in kept})


def with_entries(given: Entries, more: Mapping[str, Tree]) -> Entries:
    places = {name: tree.place for name, tree in more.items()}
    return Entries(given.place, {**given.entries, **more}, {**places, **given.key_places})
