"""The findings of `check` that change a bill, and so are told to someone who only runs the terms."""

from weakref import WeakKeyDictionary

from ..values.problems import Problem
from .model import Edition

KNOWN: WeakKeyDictionary[Edition, list[Problem]] = WeakKeyDictionary()
"""Kept, since every chunk of a batch asks. Cached terms bring theirs with them."""


def run_warnings(edition: Edition) -> list[Problem]:
    if edition not in KNOWN:
        from .lint.clipped_windows import clipped_windows
        from .lint.impossible_filters import never_holding

        KNOWN[edition] = [*clipped_windows(edition), *never_holding(edition)]
    return KNOWN[edition]
