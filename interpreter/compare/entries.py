"""A mapping of a document with some entries dropped or added, each still knowing its line."""

from collections.abc import Container, Mapping

from ..files.tree_files import Entries, Tree


def only(given: Entries, names: Container[str]) -> Entries:
    kept = {name: tree for name, tree in given.entries.items() if name in names}
    return Entries(given.place, kept, {name: given.key_places[name] for name in kept})


def with_entries(given: Entries, more: Mapping[str, Tree]) -> Entries:
    places = {name: tree.place for name, tree in more.items()}
    return Entries(given.place, {**given.entries, **more}, {**places, **given.key_places})
