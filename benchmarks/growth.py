"""Time and peak memory of whole processes: one bill, and batches at two sizes."""

import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import pyarrow.csv
import pyarrow.parquet

from . import product, sanix, sano_gas

# A child's peak counts the memory of its parent, so a small process stands between us and yakkan.
_METER = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, "-m", "yakkan", *sys.argv[1:]], check=True, capture_output=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(time.perf_counter() - start, peak * (1 if sys.platform == "darwin" else 1024))
"""
_EXAMPLE = Path(__file__).parents[1] / "examples" / "sano-gas" / "move-in.yaml"
_ROUNDS, _PARTS = 3, 10


def _report(title: str, arguments: Sequence[str]) -> None:
    call = [sys.executable, "-c", _METER, *arguments]
    rounds = [subprocess.check_output(call, text=True).split() for _ in range(_ROUNDS)]
    seconds, peak = min(float(each) for each, _ in rounds), max(int(each) for _, each in rounds)
    print(f"  {title:52}{seconds:9.2f}{peak / 1e6:9,.0f}", flush=True)


def whole_processes(folder: Path, contracts: int) -> None:
    """The half-hourly portfolio has a tenth as many contracts."""
    print(f"\nWhole processes\n  {'':52}{'seconds':>9}{'MB':>9}")
    _report("run, one Sano Gas bill", ["run", str(_EXAMPLE)])
    events, bills = folder / "events.csv", folder / "bills.csv"
    for count in (contracts // _PARTS, contracts):
        pyarrow.csv.write_csv(sano_gas.events(sano_gas.households(count)), events)
        arguments = product.batch_arguments("sano-gas", events, sano_gas.write_inputs(folder), bills)
        _report(f"batch, {count:,} Sano Gas contracts", arguments)
    each = contracts // _PARTS**2
    portfolio, events, usage = sanix.portfolio(each), folder / "events", folder / "usage"
    arguments = product.batch_arguments("sanix", events, sanix.write_inputs(portfolio, folder), bills, usage)
    for part in range(_PARTS):
        for table, within in ((sanix.events, events), (sanix.wide_usage, usage)):
            within.mkdir(exist_ok=True)
            pyarrow.parquet.write_table(table(portfolio, part * each), within / f"{part}.parquet")
        if part in (0, _PARTS - 1):
            _report(f"batch, {(part + 1) * each:,} Sanix months of half hours", arguments)
