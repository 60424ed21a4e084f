"""Yakkan on the shipped clauses, in the shapes that the races time."""

import contextlib
import io
import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv

from yakkan import Terms, load_terms
from yakkan.batch.portfolio import Portfolio
from yakkan.cli import main
from yakkan.engine.computation import Computation
from yakkan.timeline.facts import Facts

from .sano_gas import Array

CORES = os.cpu_count() or 1


class InMemory:
    """A portfolio that has been read, in the chunks that `yakkan batch` makes."""

    def __init__(self, name: str, events: pa.Table, inputs: Path, usage: pa.Table | None = None) -> None:
        self._terms: Terms = load_terms(name)
        self._chunks = [chunk.facts for chunk in Portfolio(self._terms, events, inputs, usage).chunks()]

    def folded(self, threads: int) -> Callable[[], Array]:
        """Folds the timelines now. Calling the result evaluates the rules."""
        computations = dict(enumerate(map(self._fold, self._chunks)))
        # Each is let go once billed, as in a batch, so that the next can reuse its memory.
        return lambda: self._each(lambda position: _totals(computations.pop(position)), threads)

    def totals(self, threads: int) -> Array:
        return self._each(lambda position: _totals(self._fold(self._chunks[position])), threads)

    def _fold(self, facts: Facts) -> Computation:
        return Computation(self._terms, facts)

    def _each(self, bill: Callable[[int], Array], threads: int) -> Array:
        with ThreadPoolExecutor(threads) as pool:
            return np.concatenate(list(pool.map(bill, range(len(self._chunks)))))


def _totals(computation: Computation) -> Array:
    """With every line behind the total, and every `refuse` of the terms."""
    with contextlib.closing(computation):
        totals, whole = computation.bills(["total"])["total"].values.whole()
    assert np.all(whole)
    assert not computation.verdicts.refused.any()
    return np.asarray(totals)


def batch_arguments(
    terms: str, events: Path, inputs: Path, out: Path, usage: Path | None = None
) -> list[str]:
    tables = {"--events": events, "--inputs": inputs, "--out": out, "--usage": usage}
    return ["batch", terms, *(word for flag, path in tables.items() if path for word in (flag, str(path)))]


def command(arguments: Sequence[str]) -> None:
    said = io.StringIO()
    with contextlib.redirect_stdout(said), contextlib.redirect_stderr(said):
        status = main(arguments)
    assert status == 0, said.getvalue()


def totals_in(bills: Path) -> Array:
    only_totals = pyarrow.csv.ConvertOptions(include_columns=["total"])
    return np.asarray(pyarrow.csv.read_csv(bills, convert_options=only_totals)["total"])
