"""Warnings about the terms themselves, which hold for every contract that is run under them."""

from collections.abc import Iterator
from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from ..language.lint.clipped_windows import clipped_windows
from ..language.model import Terms
from ..values.cells import Array
from ..values.problems import Problem
from .doubts import Doubts
from .drafts import unfinished

_KNOWN: WeakKeyDictionary[Terms, list[Problem]] = WeakKeyDictionary()


def terms_warnings(terms: Terms, contracts: int) -> Iterator[Doubts]:
    if terms not in _KNOWN:  # Kept, since every chunk of a batch asks.
        clipped = {each.place: each for edition in terms.editions for each in clipped_windows(edition)}
        _KNOWN[terms] = [*unfinished(terms), *clipped.values()]
    for problem in _KNOWN[terms]:
        yield Doubts(problem.code, np.arange(contracts), partial(_once, problem), shared=True)


def _once(problem: Problem, positions: Array) -> Iterator[Problem]:
    return iter([problem] if len(positions) else [])
