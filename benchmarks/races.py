"""The four pieces of work, and who does each."""

from functools import partial
from pathlib import Path

import numpy as np
import pyarrow.csv
import pyarrow.parquet

from . import openfisca_peer, product, pysam_peer, sanix, sano_gas
from .product import CORES
from .timing import Contender, race, ready

_ON = {1: "yakkan, 1 core", CORES: f"yakkan, {CORES} core{'s' * (CORES > 1)}"}
_PYSAM_YEARS = 50


def sano_gas_rules(folder: Path, count: int) -> None:
    households = sano_gas.households(count)
    read = product.InMemory("sano-gas", sano_gas.events(households), sano_gas.write_inputs(folder))
    race(
        "Sano Gas: rules on folded tables",
        sano_gas.lines_in_int64(households)["total"],
        [
            *(Contender(name, partial(read.folded, threads)) for threads, name in _ON.items()),
            Contender("OpenFisca", partial(openfisca_peer.prepared, households)),
            Contender("int64 for this tariff", ready(lambda: sano_gas.lines_in_int64(households)["total"])),
        ],
    )


def sano_gas_files(folder: Path, count: int) -> None:
    households = sano_gas.households(count)
    events, ours, theirs = (folder / f"{name}.csv" for name in ("events", "bills", "script"))
    pyarrow.csv.write_csv(sano_gas.events(households), events)
    arguments = product.batch_arguments("sano-gas", events, sano_gas.write_inputs(folder), ours)
    batch, script = partial(product.command, arguments), partial(sano_gas.csv_script, events, theirs)
    race(
        "Sano Gas: events CSV to bills CSV",
        sano_gas.lines_in_int64(households)["total"],
        [
            Contender("yakkan batch", ready(batch), lambda _: product.totals_in(ours)),
            Contender("pyarrow script for this tariff", ready(script), lambda _: product.totals_in(theirs)),
        ],
    )


def sanix_rules(folder: Path, count: int) -> None:
    portfolio = sanix.portfolio(count)
    inputs = sanix.write_inputs(portfolio, folder)
    read = product.InMemory("sanix", sanix.events(portfolio), inputs, sanix.wide_usage(portfolio))
    prices = sanix.unit_prices(portfolio)[0]
    years = np.random.default_rng(2025).integers(0, 60, (_PYSAM_YEARS, *prices.shape))
    model = pysam_peer.Year(prices)
    by_month = partial(np.add.reduceat, indices=pysam_peer.MONTH_STARTS, axis=1)
    exact = sanix.totals_from(np.array(30), by_month((years * prices).sum(2)), by_month(years.sum(2)))
    race(
        "Sanix: 1,440 half hours a bill, in memory",
        sanix.totals_in_int64(portfolio),
        [
            *(Contender(name, ready(partial(read.totals, threads))) for threads, name in _ON.items()),
            Contender(
                "PySAM Utilityrate5",
                ready(lambda: np.concatenate([model.totals(30, year) for year in years])),
                truth=exact.ravel(),
            ),
            Contender("int64 for this tariff", ready(partial(sanix.totals_in_int64, portfolio))),
        ],
    )


def sanix_files(folder: Path, count: int) -> None:
    portfolio = sanix.portfolio(count)
    events, usage, bills = folder / "events.parquet", folder / "usage.parquet", folder / "bills.csv"
    pyarrow.parquet.write_table(sanix.events(portfolio), events)
    pyarrow.parquet.write_table(sanix.wide_usage(portfolio), usage)
    arguments = product.batch_arguments("sanix", events, sanix.write_inputs(portfolio, folder), bills, usage)
    batch = partial(product.command, arguments)
    race(
        "Sanix: from wide Parquet",
        sanix.totals_in_int64(portfolio),
        [
            Contender("yakkan batch", ready(batch), lambda _: product.totals_in(bills)),
            Contender("reading the file alone", ready(lambda: len(pyarrow.parquet.read_table(usage))), None),
        ],
    )
