"""Warnings about the terms themselves, which hold for every contract that is run under them."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...language.model import Terms
from ...language.run_warnings import run_warnings
from ...values.cells import Array
from ...values.problems import Problem
from ..drafts import unfinished
from .doubts import Doubts


def terms_warnings(terms: Terms, contracts: int) -> Iterator[Doubts]:
    found = {(each.place, each.code): each for edition in terms.editions for each in run_warnings(edition)}
    for problem in (*unfinished(terms), *found.values()):
        yield Doubts(problem.code, np.arange(contracts), partial(_once, problem), shared=True)


def _once(problem: Problem, positions: Array) -> Iterator[Problem]:
    return iter([problem] if len(positions) else [])
