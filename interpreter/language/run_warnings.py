"""The findings of `check` that change a bill, and so are told to someone who only runs the terms."""

from weakref import WeakKeyDictionary

from ..values.problems import Problem
from .model import Edition

_FOUND: WeakKeyDictionary[Edition, list[Problem]] = WeakKeyDictionary()
"""The warnings of each edition, kept because every chunk of a batch asks for them."""


def run_warnings(edition: Edition) -> list[Problem]:
    """The edition's windows that are clipped, and its filters that can never hold."""
    if edition not in _FOUND:
        from .lint.clipped_windows import clipped_windows
        from .lint.impossible_filters import never_holding

        _FOUND[edition] = [*clipped_windows(edition), *never_holding(edition)]
    return _FOUND[edition]


def remember_run_warnings(edition: Edition, warnings: list[Problem]) -> None:
    """Takes the warnings that an earlier run found, so that cached terms need not be examined again."""
    _FOUND[edition] = warnings
