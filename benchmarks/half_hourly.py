"""Sanix bills of 1,440 half hours each: beside PySAM in memory, and from a file."""

import contextlib
import io
import os
from functools import partial

import numpy as np
import pyarrow.csv
import pyarrow.parquet

from yakkan.cli import main

from . import sanix
from .in_memory import InMemory
from .processes import Bench, batch
from .sano_gas import Array
from .timing import Contender, race

_PYSAM_YEARS = 50


def beside_pysam(bench: Bench, count: int) -> None:
    from . import pysam_peer

    portfolio = sanix.portfolio(count)
    inputs, truth = sanix.write_inputs(portfolio, bench.folder), sanix.totals_in_int64(portfolio)
    read = InMemory("sanix", sanix.events(portfolio), inputs, sanix.wide_usage(portfolio))
    prices = sanix.unit_prices(portfolio)[0]
    years = np.random.default_rng(2025).integers(0, 60, (_PYSAM_YEARS, *prices.shape))
    model = pysam_peer.Year(prices)
    by_month = partial(np.add.reduceat, indices=pysam_peer.MONTH_STARTS, axis=1)
    exact = sanix.totals_from(np.array(30), by_month((years * prices).sum(2)), by_month(years.sum(2)))
    contenders = [
        *(
            Contender(f"yakkan, {cores} core{'s' * (cores > 1)}", partial(read.totals, cores), truth)
            for cores in sorted({1, os.cpu_count() or 1})
        ),
        Contender(
            "PySAM Utilityrate5",
            lambda: np.concatenate([model.totals(30, year) for year in years]),
            exact.ravel(),
        ),
        Contender("int64 for this tariff", partial(sanix.totals_in_int64, portfolio), truth),
    ]
    race("Half hours in memory", contenders, bench.rounds)


def from_a_file(bench: Bench, count: int) -> None:
    portfolio, bills = sanix.portfolio(count), bench.folder / "bills.csv"
    events = bench.saved("sanix-events.parquet", sanix.events(portfolio))
    usage = bench.saved("sanix-usage.parquet", sanix.wide_usage(portfolio))
    _, *arguments = (
        *batch("sanix", sanix.write_inputs(portfolio, bench.folder), bills, events),
        "--usage",
        usage,
    )

    def billed() -> Array:
        with contextlib.redirect_stdout(said := io.StringIO()), contextlib.redirect_stderr(said):
            status = main([str(each) for each in arguments])
        assert status == 0, said.getvalue()
        return np.asarray(pyarrow.csv.read_csv(bills)["total"])

    def only_read() -> None:
        pyarrow.parquet.read_table(usage)

    truth = sanix.totals_in_int64(portfolio)
    contenders = [
        Contender("`yakkan batch`", billed, truth),
        Contender("Reading the file alone", only_read, truth),
    ]
    race("Half hours from wide Parquet", contenders, bench.rounds)
