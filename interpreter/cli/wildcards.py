"""Wildcards in arguments, which the shells of Windows leave to the program."""

import argparse
import glob
import os
import re
from pathlib import Path
from typing import Any

_OFFICE_LOCK = "~$"
"""Word and Excel keep a hidden file of such a name beside each one that is open."""


def expanded(argument: str) -> list[str]:
    """The paths that `*`, `?` and `**` match, in order. With none, the argument, for its reader to refuse.

    In `EVENT=PATTERN`, each path gets the event.
    """
    if not re.search(r"[*?]", argument) or os.path.lexists(argument):
        return [argument]
    event, equals, pattern = argument.partition("=")
    return _matches(argument) or [event + equals + path for path in _matches(pattern)] or [argument]


def _matches(pattern: str) -> list[str]:
    # Brackets are common in names, and no wildcard on Windows. Japanese Windows shows a backslash as ¥.
    for each in (pattern, re.sub(r"[\\¥￥]", "/", pattern)):
        found = glob.glob(each.replace("[", "[[]"), recursive=True)
        if paths := sorted(path for path in found if not Path(path).name.startswith(_OFFICE_LOCK)):
            return paths
    return []


class Paths(argparse.Action):
    """The action of an argument that takes several paths, at once or by being repeated."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        given = values if isinstance(values, list) else [values]
        paths = [type(each)(path) for each in given for path in expanded(str(each))]
        setattr(namespace, self.dest, [*(getattr(namespace, self.dest) or ()), *paths])
