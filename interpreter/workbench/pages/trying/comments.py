"""The comments of a YAML text, carried over to the text that replaces it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

import yaml

_Where: TypeAlias = tuple[str | int, ...]
_COMMENT = re.compile(r"#.*")


def with_comments_of(old: str, new: str) -> str:
    """Each goes above the entry that it stood above or beside, or else the nearest that would hold it."""
    try:
        comments, before = list(_comments(old)), list(_entries(old))
    except (yaml.YAMLError, RecursionError):
        return new
    lines, after, above = new.split("\n"), dict(_entries(new)), defaultdict[int, list[str]](list)
    for line, is_beside, comment in comments:
        if is_beside:
            line = max((at for _, at in before if at <= line), default=line)
        where = next((where for where, at in before if at >= line), None)
        while where and where not in after:
            where = where[:-1]
        is_heading = not before or line < before[0][1]
        above[0 if is_heading else after[where] if where else len(lines) - 1].append(comment)
    return "\n".join(
        text
        for at, line in enumerate(lines)
        for text in (*(" " * (len(line) - len(line.lstrip())) + each for each in above[at]), line)
    )


def _comments(text: str) -> Iterator[tuple[int, bool, str]]:
    """Whatever follows a # between two tokens, with its line and whether that line has more on it."""
    end = 0
    for token in yaml.scan(text, yaml.SafeLoader):
        for found in _COMMENT.finditer(text, end, token.start_mark.index):
            start = found.start()
            is_beside = bool(text[text.rfind("\n", 0, start) + 1 : start].strip())
            yield text.count("\n", 0, start), is_beside, found[0].rstrip()
        end = max(end, token.end_mark.index)


def _entries(text: str) -> Iterator[tuple[_Where, int]]:
    """Each key and item outside brackets, with its line. What an alias stands for is listed once."""
    seen = set[int]()

    def within(node: yaml.Node | None, where: _Where) -> Iterator[tuple[_Where, int]]:
        if not isinstance(node, yaml.CollectionNode) or node.flow_style or id(node) in seen:
            return
        seen.add(id(node))
        for at, each in enumerate(node.value):
            first, value = each if isinstance(node, yaml.MappingNode) else (each, each)
            own = (*where, at if first is value else str(first.value))
            yield own, first.start_mark.line
            yield from within(value, own)

    return within(yaml.compose(text, yaml.SafeLoader), ())
