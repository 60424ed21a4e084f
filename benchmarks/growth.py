"""How time and memory grow with the size of the work."""

from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow.csv

from . import sanix, sano_gas
from .processes import COSTS, ROOT, Bench, batch, check_totals
from .tables import print_table

_PARTS = 10


def by_size(bench: Bench, contracts: int) -> None:
    """One bill, and batches at two sizes. The half-hourly portfolio has a tenth as many contracts."""
    print_table(("Command", *COSTS), _sizes(bench, contracts))


def _sizes(bench: Bench, contracts: int) -> Iterator[Sequence[str]]:
    (cost,) = bench.in_turn(["yakkan", "run", ROOT / "examples" / "sano-gas" / "move-in.yaml"])
    yield "`run`, one Sano Gas bill", *cost.cells
    bills, inputs = bench.folder / "bills.csv", sano_gas.write_inputs(bench.folder)
    for count in (contracts // _PARTS, contracts):
        events = bench.saved("events.csv", sano_gas.events(sano_gas.households(count)))
        (cost,) = bench.in_turn(batch("sano-gas", inputs, bills, events))
        yield f"`batch`, {count:,} Sano Gas contracts from CSV", *cost.cells
    each = contracts // _PARTS**2
    portfolio = sanix.portfolio(each)
    inputs = sanix.write_inputs(portfolio, bench.folder)
    command = *batch("sanix", inputs, bills, bench.folder / "events"), "--usage", bench.folder / "usage"
    for part in range(_PARTS):
        for name, table in (("events", sanix.events), ("usage", sanix.wide_usage)):
            (bench.folder / name).mkdir(exist_ok=True)
            if not part:
                for left in (bench.folder / name).glob("[0-9].parquet"):  # By an earlier run with --keep.
                    left.unlink()
            bench.saved(f"{name}/{part}.parquet", table(portfolio, part * each))
        if part in (0, _PARTS - 1):
            (cost,) = bench.in_turn(command)
            yield f"`batch`, {(part + 1) * each:,} Sanix contract-months from wide Parquet", *cost.cells


def tenfold(bench: Bench, contracts: int) -> None:
    """The same households ten times over, under new ids, in one CSV file."""
    households, inputs = sano_gas.households(contracts // _PARTS), sano_gas.write_inputs(bench.folder)
    table, truth = sano_gas.events(households), sano_gas.totals_in_int64(households)
    small, large = bench.saved("events.csv", table), bench.folder / "tenfold.csv"
    with pyarrow.csv.CSVWriter(large, table.schema) as writer:
        for part in range(_PARTS):
            writer.write_table(sano_gas.events(households, part * len(truth)))
    bills = [bench.folder / f"bills-of-{events.name}" for events in (large, small)]
    many, few = bench.in_turn(
        *(batch("sano-gas", inputs, out, events) for events, out in zip((large, small), bills, strict=True))
    )
    check_totals(np.tile(truth, _PARTS), bills[0])
    row = f"{len(truth) * _PARTS:,} contracts ÷ {len(truth):,}", *many.beside(few)
    print_table(("Events CSV to bills CSV", *COSTS), [row])
