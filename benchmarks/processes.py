"""Whole processes, from start to exit: their time, their memory and the totals that they write."""

import json
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet
from attrs import frozen

from .sano_gas import Array

ROOT = Path(__file__).parents[1]
COSTS = "Seconds", "CPU seconds", "MB"
# A child's peak counts the memory of its parent, so a small process stands between us and the one measured.
_METER = """
import json, resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run([sys.executable, "-m", *sys.argv[1:]], check=True, stdout=subprocess.PIPE)
seconds, used = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps([seconds, used.ru_utime + used.ru_stime, peak]))
"""
Command = Sequence[str | Path]
"""The words that follow `python -m`."""


@frozen
class Bench:
    """Where a part keeps its files, and how often it runs each contender."""

    folder: Path
    rounds: int

    def saved(self, name: str, table: pa.Table) -> Path:
        """Writes the table as CSV or Parquet, by the ending of its name, and gives the path."""
        path = self.folder / name
        (pyarrow.parquet.write_table if path.suffix == ".parquet" else pyarrow.csv.write_csv)(table, path)
        return path

    def run_in_turn(self, *commands: Command) -> list["Cost"]:
        """The cost of each command. They take turns, so that they share any busy spell."""
        rounds = [[_measure(command) for command in commands] for _ in range(self.rounds)]
        return [Cost.of_runs(runs) for runs in zip(*rounds, strict=True)]


@frozen
class Cost:
    """The time and the memory that a process took."""

    seconds: float
    cpu_seconds: float
    peak_bytes: float

    @classmethod
    def of_runs(cls, runs: Sequence["Cost"]) -> "Cost":
        """The least time and the most memory of several runs."""
        return cls(
            min(run.seconds for run in runs),
            min(run.cpu_seconds for run in runs),
            max(run.peak_bytes for run in runs),
        )

    @property
    def cells(self) -> tuple[str, str, str]:
        """The cells for the columns `COSTS`."""
        return f"{self.seconds:.2f}", f"{self.cpu_seconds:.2f}", f"{self.peak_bytes / 1e6:,.0f}"

    def beside(self, peer: "Cost") -> tuple[str, ...]:
        """The cells as comparisons, such as `1.20 ÷ 0.80 = **1.50**`."""
        ratios = (
            self.seconds / peer.seconds,
            self.cpu_seconds / peer.cpu_seconds,
            self.peak_bytes / peer.peak_bytes,
        )
        sides = zip(self.cells, peer.cells, ratios, strict=True)
        return tuple(f"{cell} ÷ {peer_cell} = **{ratio:.2f}**" for cell, peer_cell, ratio in sides)


def _measure(command: Command) -> Cost:
    call = [sys.executable, "-c", _METER, *map(str, command)]
    done = subprocess.run(call, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise SystemExit(f"{' '.join(call[3:])} failed:\n{done.stderr}")
    return Cost(*json.loads(done.stdout))


def batch_command(terms: str, inputs: Path, out: Path, *events: str | Path) -> list[str | Path]:
    """The command that bills these tables of events into `out`."""
    tables = (word for each in events for word in ("--events", each))
    return ["yakkan", "batch", terms, *tables, "--inputs", inputs, "--out", out]


def count_wrong(bills: Path, truth: Array) -> int:
    """How many totals are not the true ones. The bills must be in order of contract."""
    if bills.suffix == ".parquet":
        table = pyarrow.parquet.read_table(bills, columns=["total"])
    else:
        table = pyarrow.csv.read_csv(
            bills, convert_options=pyarrow.csv.ConvertOptions(include_columns=["total"])
        )
    if len(table) != len(truth):
        raise SystemExit(f"{bills.name} has {len(table):,} bills, not {len(truth):,}.")
    return int(np.count_nonzero(np.asarray(table["total"].cast(pa.float64())) != truth))


def check_totals(truth: Array, *files: Path) -> None:
    """Stops the run if any of the files has a wrong total. A time is worth nothing if a yen is wrong."""
    for bills in files:
        if wrong := count_wrong(bills, truth):
            raise SystemExit(f"{bills.name} has {wrong:,} wrong totals.")
