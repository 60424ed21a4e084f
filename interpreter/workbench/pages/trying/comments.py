"""The comments of a YAML text, carried over to the text that replaces it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

import yaml

_Path: TypeAlias = tuple[str | int, ...]
"""The keys and positions that lead to an entry, such as `("events", 2)`."""
_COMMENT = re.compile(r"#.*")


class _YamlComment(NamedTuple):
    """A comment, with its line from 0 and whether that line has more on it."""

    text: str
    line: int
    is_beside: bool


def with_comments_of(old: str, new: str) -> str:
    """The new text with the old one's comments, each above the entry that it stood above or beside.

    If that entry is gone, the comment goes above the nearest that would hold it, or else at the end.
    """
    try:
        comments = list(_comments(old))
        old_entries = list(_entries(old))
    except (yaml.YAMLError, RecursionError):
        return new
    lines = new.split("\n")
    new_lines = dict(_entries(new))
    new_lines[()] = len(lines) - 1  # A comment that no entry holds goes at the end.
    above = defaultdict[int, list[str]](list)
    for comment in comments:
        above[_new_line(comment, old_entries, new_lines)].append(comment.text)
    merged: list[str] = []
    for number, line in enumerate(lines):
        indent = " " * (len(line) - len(line.lstrip()))
        merged += (indent + text for text in above[number])
        merged.append(line)
    return "\n".join(merged)


def _new_line(
    comment: _YamlComment, old_entries: list[tuple[_Path, int]], new_lines: dict[_Path, int]
) -> int:
    """The line of the new text above which a comment goes."""
    line = comment.line
    if comment.is_beside:
        line = max((start for _, start in old_entries if start <= line), default=line)
    if not old_entries or line < old_entries[0][1]:  # It heads the file.
        return 0
    path = next((path for path, start in old_entries if start >= line), ())
    while path not in new_lines:
        path = path[:-1]
    return new_lines[path]


def _comments(text: str) -> Iterator[_YamlComment]:
    """The comments of a text: whatever follows a # between two tokens."""
    end = 0
    for token in yaml.scan(text, yaml.SafeLoader):
        for found in _COMMENT.finditer(text, end, token.start_mark.index):
            start = found.start()
            is_beside = bool(text[text.rfind("\n", 0, start) + 1 : start].strip())
            yield _YamlComment(found[0].rstrip(), text.count("\n", 0, start), is_beside)
        end = max(end, token.end_mark.index)


def _entries(text: str) -> Iterator[tuple[_Path, int]]:
    """Each key and item outside brackets, with its line. What an alias stands for is listed once."""
    seen = set[int]()

    def within(node: yaml.Node | None, path: _Path) -> Iterator[tuple[_Path, int]]:
        if not isinstance(node, yaml.CollectionNode) or node.flow_style or id(node) in seen:
            return
        seen.add(id(node))
        for position, child in enumerate(node.value):
            first, value = child if isinstance(node, yaml.MappingNode) else (child, child)
            child_path = (*path, position if first is value else str(first.value))
            yield child_path, first.start_mark.line
            yield from within(value, child_path)

    return within(yaml.compose(text, yaml.SafeLoader), ())
