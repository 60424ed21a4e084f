"""Builds a tree from the YAML parser's events, without recursion and within the limits."""

import re
from collections.abc import Iterable

import yaml
from attrs import define, field

from ..values.problems import Place, refusal
from ..values.text import Text
from . import limits
from .names import excerpt
from .trees import Entries, Items, Leaf, Tree, as_entries, as_leaf, given_twice

_NULLS = ("~", "null", "Null", "NULL")
_STANDARD_TAG = re.compile(r"!|tag:yaml\.org,2002:(?:str|int|float|bool|null|timestamp|map|seq)")
_MERGE = "<<"
_QUOTE_IT = Text(
    "文字としての * や ! なら、引用符で囲んでください。", "If the * or ! is only text, put it in quotes."
)


@define
class _OpenCollection:
    """A list or a mapping that has not ended yet."""

    event: yaml.CollectionStartEvent
    values_before: int
    """The count of values when it started, from which its own size is worked out."""
    children: list[Tree] = field(factory=list)


class TreeBuilder:
    """The maker of a tree from a YAML parser's events."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._open: list[_OpenCollection] = []
        self._anchors: dict[str, tuple[Tree, int]] = {}
        """Each anchor's tree, and the number of values in it."""
        self._roots: list[Tree] = []
        self._values = self._aliases = 0

    def build(self, events: Iterable[yaml.Event]) -> Tree:
        """The tree of the file's one document. An empty file gives a blank leaf."""
        for event in events:
            if isinstance(event, yaml.NodeEvent):
                self._start(event)
            elif isinstance(event, yaml.CollectionEndEvent):
                self._end(self._open.pop())
        documents = [root for root in self._roots if not isinstance(root, Leaf) or root.text]
        if len(documents) > 1:
            raise refusal(
                documents[1].place,
                Text(
                    "--- で区切られた2つめの文書があります。", "A second document starts here, after `---`."
                ),
                Text("ファイルを分けるか、--- を除いてください。", "Split the file, or remove the `---`."),
            )
        return documents[0] if documents else Leaf(Place(self._file, 1), "")

    def _place(self, event: yaml.Event) -> Place:
        return Place(self._file, event.start_mark.line + 1 if event.start_mark else 0)

    def _start(self, event: yaml.NodeEvent) -> None:
        """Takes an alias, a single value, or the start of a list or a mapping."""
        place = self._place(event)
        if (tag := getattr(event, "tag", None)) and not _STANDARD_TAG.fullmatch(tag):
            cause = Text(f"タグ {excerpt(tag)} は使えません。", f"The tag {excerpt(tag)} cannot be used.")
            raise refusal(place, cause, _QUOTE_IT)
        if isinstance(event, yaml.AliasEvent):
            tree, size = self._follow_alias(event.anchor or "", place)
            self._count(size, place)
            self._add(tree, event)
            return
        self._count(1, place)
        if isinstance(event, yaml.ScalarEvent):
            leaf = Leaf(place, "" if not event.style and event.value in _NULLS else event.value.strip())
            self._add(leaf, event, 1)
        elif isinstance(event, yaml.CollectionStartEvent):
            if len(self._open) == limits.MAX_NESTING:
                raise limits.too_deep(place)
            self._open.append(_OpenCollection(event, self._values - 1))

    def _follow_alias(self, anchor: str, place: Place) -> tuple[Tree, int]:
        self._aliases += 1
        if self._aliases > limits.MAX_ALIASES:
            raise limits.past_limit(
                place, Text("エイリアスの数", "The number of aliases"), limits.MAX_ALIASES
            )
        if anchor not in self._anchors:
            name = excerpt(anchor)
            cause = Text(f"*{name} より前に &{name} がありません。", f"No &{name} ends before this *{name}.")
            raise refusal(place, cause, _QUOTE_IT)
        return self._anchors[anchor]

    def _count(self, values: int, place: Place) -> None:
        self._values += values
        if self._values > limits.MAX_VALUES:
            raise limits.too_many_values(place)

    def _add(self, tree: Tree, event: yaml.NodeEvent, size: int = 0) -> None:
        """Puts a finished tree in the open collection. An alias has no `size`, and defines no anchor."""
        if size and event.anchor:
            self._anchors[event.anchor] = tree, size
        if self._open:
            self._open[-1].children.append(tree)
        else:
            self._roots.append(tree)

    def _end(self, ended: _OpenCollection) -> None:
        place = self._place(ended.event)
        if isinstance(ended.event, yaml.SequenceStartEvent):
            tree: Tree = Items(place, tuple(ended.children))
        else:
            tree = _mapping_of(place, ended.children)
        self._add(tree, ended.event, self._values - ended.values_before)


def _mapping_of(place: Place, children: list[Tree]) -> Entries:
    """The mapping of these keys and values, which alternate. `<<` brings in the entries that it lacks."""
    entries: dict[str, Tree] = {}
    places: dict[str, Place] = {}
    for key, value in zip(map(as_leaf, children[::2]), children[1::2], strict=True):
        if key.text in places:
            raise given_twice(key.text, key.place, places[key.text])
        entries[key.text], places[key.text] = value, key.place
    if (merged := entries.pop(_MERGE, None)) is not None:
        del places[_MERGE]
        for defaults in map(as_entries, merged.items if isinstance(merged, Items) else [merged]):
            for name, value in defaults.entries.items():
                entries.setdefault(name, value)
                places.setdefault(name, defaults.key_places[name])
    return Entries(place, entries, places)
