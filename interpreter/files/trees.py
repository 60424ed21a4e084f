"""YAML and JSON as a tree of text that remembers its lines. Types come later, from the clauses."""

from collections.abc import Container, Mapping
from typing import TypeAlias

from attrs import frozen

from ..values.problems import Place, Problem, YakkanError, refusal
from ..values.text import Text, declared_name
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
        """The same entries, each under the name that its key means: 日付 becomes `date`.

        A key that means no known name is refused as not `what`, and so is a second key for one name.
        """
        entries: dict[str, Tree] = {}
        places: dict[str, Place] = {}
        for key, place in self.key_places.items():
            name = require_name(key, known, what, place)
            if name in places:
                raise given_twice(declared_name(name), place, places[name])
            entries[name], places[name] = self.entries[key], place
        return Entries(self.place, entries, places)

    def find(self, name: str, known: Known) -> "Tree | None":
        """The value under a name, however its key is spelt."""
        return next((value for key, value in self.entries.items() if match_name(key, known) == name), None)

    def required(self, key: str) -> "Tree":
        """The value under a key. A mapping that lacks it is refused."""
        if key not in self.entries:
            raise refusal(
                self.place,
                Text.of("{key} がありません。", "{key} is missing.", key=declared_name(key)),
                Text(f"「{key}: …」を加えてください。", f"Add `{key}: …`."),
            )
        return self.entries[key]


Tree: TypeAlias = Leaf | Items | Entries


def as_leaf(tree: Tree) -> Leaf:
    """The tree as one value. A list or a mapping is refused."""
    if isinstance(tree, Leaf):
        return tree
    raise refusal(
        tree.place, Text("ここには値を1つ書きます。", "One value is needed here, not a list or a mapping.")
    )


def as_items(tree: Tree) -> tuple[Tree, ...]:
    """The items of a list. A blank counts as an empty list, and anything else is refused."""
    if isinstance(tree, Items):
        return tree.items
    if isinstance(tree, Leaf) and not tree.text:
        return ()
    raise refusal(
        tree.place,
        Text("ここには「- 」で始まる一覧を書きます。", "A list is needed here, each item after `- `."),
    )


def as_entries(tree: Tree) -> Entries:
    """The tree as a mapping. A blank counts as an empty one, and anything else is refused."""
    if isinstance(tree, Entries):
        return tree
    if isinstance(tree, Leaf) and not tree.text:
        return Entries(tree.place, {}, {})
    raise refusal(
        tree.place,
        Text("ここには「名前: 値」の組を書きます。", "Pairs of `name: value` are needed here."),
        Text("コロンの後には空白を入れてください。", "Put a space after each colon."),
    )


def given_twice(key: str | Text, place: Place, earlier: Place) -> YakkanError:
    """The refusal of a repeated key, which is a string as it was typed, or a `declared_name`."""
    cause = Text.of(
        "{key} が2回書かれています（1回めは {line} 行め）。",
        "{key} is given twice; the first is on line {line}.",
        key=excerpt(key) if isinstance(key, str) else key,
        line=earlier.line,
    )
    return YakkanError(Problem(place, cause, Text("1つにしてください。", "Keep one."), related=(earlier,)))


def only(given: Entries, names: Container[str]) -> Entries:
    """A copy of the mapping with only these keys."""
    kept = {name: tree for name, tree in given.entries.items() if name in names}
    return Entries(given.place, kept, {name: given.key_places[name] for name in kept})


def with_entries(given: Entries, more: Mapping[str, Tree]) -> Entries:
    """A copy of the mapping with these entries added or replaced. A replaced key keeps its place."""
    places = {name: tree.place for name, tree in more.items()}
    return Entries(given.place, {**given.entries, **more}, {**places, **given.key_places})
