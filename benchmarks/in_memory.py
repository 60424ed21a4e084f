"""Yakkan on the shipped clauses, with no file to read or write."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa

from yakkan import Terms, load_terms
from yakkan.batch.portfolio import Portfolio
from yakkan.engine.computation import Computation
from yakkan.timeline.facts import Facts

from .sano_gas import Array


class InMemory:
    """A portfolio that has been read, in the chunks that `yakkan batch` makes."""

    def __init__(self, name: str, events: pa.Table, inputs: Path, usage: pa.Table | None = None) -> None:
        self._terms: Terms = load_terms(name)
        self._chunks = [chunk.facts for chunk in Portfolio(self._terms, events, inputs, usage).chunks()]

    def totals(self, threads: int) -> Array:
        with ThreadPoolExecutor(threads) as pool:
            return np.concatenate(list(pool.map(partial(_totals, self._terms), self._chunks)))


def _totals(terms: Terms, facts: Facts) -> Array:
    """With every line behind the total, and every `refuse` of the terms."""
    with closing(Computation(terms, facts)) as computation:
        totals, whole = computation.bills(["total"])["total"].values.whole()
    assert np.all(whole)
    assert not computation.verdicts.refused.any()
    return np.asarray(totals)
