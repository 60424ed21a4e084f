"""How time and memory grow with the size of the work."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
import pyarrow.csv

from . import sanix, sano_gas
from .processes import COSTS, ROOT, Bench, batch_command, check_totals
from .tables import print_table

_PARTS = 10
"""How many times larger the large run is than the small one."""


def by_size(bench: Bench, contracts: int) -> None:
    """Measures one bill, and batches at two sizes. The half-hourly ones have a tenth of the contracts."""
    rows = chain(_one_bill(bench), _monthly(bench, contracts), _half_hourly(bench, contracts // _PARTS))
    print_table(("Command", *COSTS), rows)


def _one_bill(bench: Bench) -> Iterator[Sequence[str]]:
    (cost,) = bench.run_in_turn(["yakkan", "run", ROOT / "examples" / "sano-gas" / "move-in.yaml"])
    yield "`run`, one Sano Gas bill", *cost.cells


def _monthly(bench: Bench, contracts: int) -> Iterator[Sequence[str]]:
    bills, inputs = bench.folder / "bills.csv", sano_gas.write_inputs(bench.folder)
    for count in (contracts // _PARTS, contracts):
        events = bench.saved("events.csv", sano_gas.events(sano_gas.households(count)))
        (cost,) = bench.run_in_turn(batch_command("sano-gas", inputs, bills, events))
        yield f"`batch`, {count:,} Sano Gas contracts from CSV", *cost.cells


def _half_hourly(bench: Bench, contracts: int) -> Iterator[Sequence[str]]:
    """Measures folders of Parquet when they have their first file, and again when they have them all."""
    per_file = contracts // _PARTS
    portfolio = sanix.portfolio(per_file)
    inputs = sanix.write_inputs(portfolio, bench.folder)
    events, usage = bench.folder / "events", bench.folder / "usage"
    command = *batch_command("sanix", inputs, bench.folder / "bills.csv", events), "--usage", usage
    for folder in (events, usage):
        folder.mkdir(exist_ok=True)
        for left_over in folder.glob("[0-9].parquet"):  # By an earlier run with --keep.
            left_over.unlink()
    for part in range(_PARTS):
        bench.saved(f"events/{part}.parquet", sanix.events(portfolio, part * per_file))
        bench.saved(f"usage/{part}.parquet", sanix.wide_usage(portfolio, part * per_file))
        if part in (0, _PARTS - 1):
            (cost,) = bench.run_in_turn(command)
            yield f"`batch`, {(part + 1) * per_file:,} Sanix contract-months from wide Parquet", *cost.cells


def tenfold(bench: Bench, contracts: int) -> None:
    """Measures the same households once, and ten times over under new ids, each in one CSV file."""
    households, inputs = sano_gas.households(contracts // _PARTS), sano_gas.write_inputs(bench.folder)
    table, truth = sano_gas.events(households), sano_gas.totals_in_int64(households)
    small, large = bench.saved("events.csv", table), bench.folder / "tenfold.csv"
    with pyarrow.csv.CSVWriter(large, table.schema) as writer:
        for part in range(_PARTS):
            writer.write_table(sano_gas.events(households, part * len(truth)))
    bills = [bench.folder / f"bills-of-{events.name}" for events in (large, small)]
    many, few = bench.run_in_turn(
        *(
            batch_command("sano-gas", inputs, out, events)
            for events, out in zip((large, small), bills, strict=True)
        )
    )
    check_totals(np.tile(truth, _PARTS), bills[0])
    row = f"{len(truth) * _PARTS:,} contracts ÷ {len(truth):,}", *many.beside(few)
    print_table(("Events CSV to bills CSV", *COSTS), [row])
