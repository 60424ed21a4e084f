"""Warnings about the terms themselves, which hold for every contract that is run under them."""

from collections.abc import Iterator
from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from ..language.lint.clipped_windows import clipped_windows
from ..language.lint.impossible_filters import never_holding
from ..language.model import Terms
from ..values.cells import Array
from ..values.problems import Problem
from .doubts import Doubts
from .drafts import unfinished

_KNOWN: WeakKeyDictionary[Terms, list[Problem]] = WeakKeyDictionary()


def terms_warnings(terms: Terms, contracts: int) -> Iterator[Doubts]:
    if terms not in _KNOWN:  # Kept, since every chunk of a batch asks.
        found = (each for one in terms.editions for each in (*clipped_windows(one), *never_holding(one)))
        _KNOWN[terms] = [*unfinished(terms), *{(each.place, each.code): each for each in found}.values()]
    for problem in _KNOWN[terms]:
        yield Doubts(problem.code, np.arange(contracts), partial(_once, problem), shared=True)


def _once(problem: Problem, positions: Array) -> Iterator[Problem]:
    return iter([problem] if len(positions) else [])
