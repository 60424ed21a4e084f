"""Wildcards in arguments, which the shells of Windows leave to the program."""

import argparse
import glob
import os
import re
from pathlib import Path
from typing import Any

_OFFICE_LOCK = "~$"
"""How the name starts of the hidden file that Word and Excel keep beside each one that is open."""


def expand_wildcards(argument: str) -> list[str]:
    """The paths that `*`, `?` and `**` match, in order.

    If none do, the argument is left for its reader to refuse. In `EVENT=PATTERN`, each path gets the event.
    """
    if not re.search(r"[*?]", argument) or os.path.lexists(argument):
        return [argument]
    event, equals, pattern = argument.partition("=")
    return _matches(argument) or [event + equals + path for path in _matches(pattern)] or [argument]


def _matches(pattern: str) -> list[str]:
    # Brackets are common in names, and no wildcard on Windows. Japanese Windows shows a backslash as ¥.
    for spelling in (pattern, re.sub(r"[\\¥￥]", "/", pattern)):
        found = glob.glob(spelling.replace("[", "[[]"), recursive=True)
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
        # A match is a `Path` or a `str`, as the argument was.
        paths = [type(argument)(path) for argument in given for path in expand_wildcards(str(argument))]
        setattr(namespace, self.dest, [*(getattr(namespace, self.dest) or ()), *paths])
