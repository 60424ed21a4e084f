"""Sanix bills of 1,440 half hours each: beside PySAM in memory, and from a file."""

import contextlib
import gc
import io
import os
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
from attrs import frozen

from yakkan import Terms, load_terms
from yakkan.batch.portfolio import Portfolio
from yakkan.cli import main
from yakkan.engine.computation import Computation
from yakkan.timeline.facts import Facts

from . import sanix
from .processes import Bench, batch_command
from .sano_gas import Array
from .tables import print_table

_PYSAM_YEARS = 50
_PYSAM_CURRENT = 30


def beside_pysam(bench: Bench, count: int) -> None:
    """Times the computing alone, beside PySAM and beside NumPy code written for this tariff."""
    from . import pysam_peer

    portfolio = sanix.portfolio(count)
    inputs, truth = sanix.write_inputs(portfolio, bench.folder), sanix.totals_in_int64(portfolio)
    read = InMemory("sanix", sanix.events(portfolio), inputs, sanix.wide_usage(portfolio))
    prices = sanix.unit_prices(portfolio)[0]
    years = np.random.default_rng(2025).integers(0, 60, (_PYSAM_YEARS, *prices.shape))
    model = pysam_peer.Year(prices)
    by_month = partial(np.add.reduceat, indices=pysam_peer.MONTH_STARTS, axis=1)
    exact = sanix.totals_from(
        np.array(_PYSAM_CURRENT), by_month((years * prices).sum(2)), by_month(years.sum(2))
    )
    contenders = [
        Contender(
            "yakkan, 1 core" if cores == 1 else f"yakkan, {cores} cores", partial(read.totals, cores), truth
        )
        for cores in sorted({1, os.cpu_count() or 1})
    ]
    contenders += [
        Contender(
            "PySAM Utilityrate5",
            lambda: np.concatenate([model.totals(_PYSAM_CURRENT, year) for year in years]),
            exact.ravel(),
        ),
        Contender("int64 for this tariff", partial(sanix.totals_in_int64, portfolio), truth),
    ]
    race("Half hours in memory", contenders, bench.rounds)


def from_a_file(bench: Bench, count: int) -> None:
    """Times `yakkan batch` on a Parquet file of usage, beside only reading that file."""
    portfolio, bills = sanix.portfolio(count), bench.folder / "bills.csv"
    events = bench.saved("sanix-events.parquet", sanix.events(portfolio))
    usage = bench.saved("sanix-usage.parquet", sanix.wide_usage(portfolio))
    _program, *arguments = batch_command("sanix", sanix.write_inputs(portfolio, bench.folder), bills, events)
    arguments += ("--usage", usage)

    def bill() -> Array:
        printed = io.StringIO()
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            status = main([str(each) for each in arguments])
        assert status == 0, printed.getvalue()
        return np.asarray(pyarrow.csv.read_csv(bills)["total"])

    def only_read() -> None:
        pyarrow.parquet.read_table(usage)

    truth = sanix.totals_in_int64(portfolio)
    contenders = [
        Contender("`yakkan batch`", bill, truth),
        Contender("Reading the file alone", only_read, truth),
    ]
    race("Half hours from wide Parquet", contenders, bench.rounds)


class InMemory:
    """A portfolio that has been read, in the chunks that `yakkan batch` makes."""

    def __init__(self, name: str, events: pa.Table, inputs: Path, usage: pa.Table | None = None) -> None:
        self._terms: Terms = load_terms(name)
        self._chunks = [chunk.facts for chunk in Portfolio(self._terms, events, inputs, usage).chunks()]

    def totals(self, threads: int) -> Array:
        """The total of every bill, computed on so many threads."""
        with ThreadPoolExecutor(threads) as pool:
            return np.concatenate(list(pool.map(partial(_totals, self._terms), self._chunks)))


def _totals(terms: Terms, facts: Facts) -> Array:
    """The totals of one chunk. This computes every line behind them, and tests every `refuse`."""
    with contextlib.closing(Computation(terms, facts)) as computation:
        totals, whole = computation.bills(["total"])["total"].values.whole()
    assert np.all(whole)
    assert not computation.verdicts.refused.any()
    return np.asarray(totals)


@frozen
class Contender:
    """One way of doing some work inside this process, to be timed beside others."""

    name: str
    totals: Callable[[], Array | None]
    """The work that is timed. It gives None if it makes no bills."""
    truth: Array
    """The right total of each bill that it makes."""


def race(title: str, contenders: Sequence[Contender], rounds: int) -> None:
    """Prints each contender's best time. They take turns, so a busy spell does not fall on one alone."""
    best = {contender.name: float("inf") for contender in contenders}
    wrong = {}
    for _ in range(rounds):
        for contender in contenders:
            gc.collect()
            start = time.perf_counter()
            totals = contender.totals()
            best[contender.name] = min(best[contender.name], time.perf_counter() - start)
            wrong[contender.name] = (
                "" if totals is None else f"{np.count_nonzero(totals != contender.truth):,}"
            )
    rows = []
    for contender in contenders:
        name, bills = contender.name, len(contender.truth)
        rows.append((name, f"{bills:,}", f"{best[name]:.3f}", f"{bills / best[name]:,.0f}", wrong[name]))
    print_table((title, "Bills", "Seconds", "Bills a second", "Wrong"), rows)
