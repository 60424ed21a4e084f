"""`yakkan batch --diagnose` on a month of Sano Gas bills, from systems that each have one planted fault."""

import json
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence

import numpy as np
import pyarrow as pa

from . import sano_gas
from .processes import ROOT, Bench
from .sano_gas import Array, Households
from .tables import print_table

_TARGET_SECONDS = 30
_WRONG_SURCHARGE_SEN = 389
_NOISE_ONE_IN = 50


def of_planted_faults(bench: Bench, count: int) -> None:
    """Measures the whole command, and checks that it names the fault and counts its bills exactly."""
    titles = f"{count:,} bills, target {_TARGET_SECONDS} s", "Differences", "First cause", "Seconds"
    print_table(titles, _diagnoses(bench, count))


def _faults(homes: Households) -> Iterator[tuple[str, str | None, Array]]:
    """Each fault, with the figure that it is in and the totals that it gives."""
    right, usage = sano_gas.totals_in_int64(homes), homes["usage"]
    shortfall = usage * _WRONG_SURCHARGE_SEN // 100 - usage * sano_gas.SURCHARGE_SEN // 100
    yield "Two digits of the surcharge swapped", "notified_surcharge_price", right + shortfall
    no_bundle = {**homes, "gas": homes["gas"] & (homes["payment"] != sano_gas.PAYMENTS.index("credit_card"))}
    yield "No gas bundle for those who pay by card", "gas_bundle", sano_gas.totals_in_int64(no_bundle)
    random = np.random.default_rng(20)
    noise = random.integers(1, 500, len(right)) * (random.integers(_NOISE_ONE_IN, size=len(right)) == 0)
    yield "Random amounts, with no cause", None, right + noise


def _diagnoses(bench: Bench, count: int) -> Iterator[Sequence[str]]:
    homes, inputs = sano_gas.households(count), sano_gas.write_inputs(bench.folder)
    events = bench.saved("events.csv", sano_gas.events(homes))
    keys = {"contract": sano_gas.contract_ids(np.arange(count)), "month": pa.repeat("2025-05", count)}
    for title, figure, totals in _faults(homes):
        billed = bench.saved("billed.csv", pa.table({**keys, "total": totals}))
        tables = "--events", events, "--against", billed, "--differences", bench.folder / "differences.csv"
        call = [sys.executable, "-m", "yakkan", "batch", "sano-gas", "--inputs", inputs, *tables]
        start = time.perf_counter()
        done = subprocess.run([*map(str, call), "--diagnose", "--json"], cwd=ROOT, capture_output=True)
        seconds = time.perf_counter() - start
        if not done.stdout:
            raise SystemExit(f"The diagnosis failed:\n{done.stderr.decode(errors='replace')}")
        differences = int(np.count_nonzero(totals != sano_gas.totals_in_int64(homes)))
        found = [(cause["figure"], cause["explains"]) for cause in json.loads(done.stdout)["causes"][:1]]
        if found != ([(figure, differences)] if figure else []):
            raise SystemExit(f"{title}: the diagnosis gave {found}.")
        yield title, f"{differences:,}", f"`{figure}`" if figure else "None", f"{seconds:.1f}"
