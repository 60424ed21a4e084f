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
said = subprocess.run([sys.executable, "-m", *sys.argv[1:]], check=True, stdout=subprocess.PIPE).stdout
seconds, used = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps([seconds, used.ru_utime + used.ru_stime, peak]))
"""
Command = Sequence[str | Path]
"""What follows `python -m`."""


@frozen
class Bench:
    """Where a part keeps its files, and how often it runs each contender."""

    folder: Path
    rounds: int

    def saved(self, name: str, table: pa.Table) -> Path:
        path = self.folder / name
        (pyarrow.parquet.write_table if path.suffix == ".parquet" else pyarrow.csv.write_csv)(table, path)
        return path

    def in_turn(self, *commands: Command) -> list["Cost"]:
        """The least time and the most memory of each. Taking turns, they share any busy spell."""
        rounds = np.array([[_metered(command) for command in commands] for _ in range(self.rounds)])
        return [Cost(own[:, 0].min(), own[:, 1].min(), own[:, 2].max()) for own in rounds.swapaxes(0, 1)]


@frozen
class Cost:
    seconds: float
    cpu_seconds: float
    peak_bytes: float

    @property
    def cells(self) -> tuple[str, str, str]:
        return f"{self.seconds:.2f}", f"{self.cpu_seconds:.2f}", f"{self.peak_bytes / 1e6:,.0f}"

    def beside(self, other: "Cost") -> tuple[str, ...]:
        """Each cell as this ÷ the other = their ratio."""
        ratios = (
            self.seconds / other.seconds,
            self.cpu_seconds / other.cpu_seconds,
            self.peak_bytes / other.peak_bytes,
        )
        sides = zip(self.cells, other.cells, ratios, strict=True)
        return tuple(f"{mine} ÷ {theirs} = **{ratio:.2f}**" for mine, theirs, ratio in sides)


def _metered(command: Command) -> list[float]:
    call = [sys.executable, "-c", _METER, *map(str, command)]
    done = subprocess.run(call, cwd=ROOT, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise SystemExit(f"{' '.join(call[3:])} failed:\n{done.stderr}")
    figures: list[float] = json.loads(done.stdout)
    return figures


def batch(terms: str, inputs: Path, out: Path, *events: str | Path) -> list[str | Path]:
    tables = (word for each in events for word in ("--events", each))
    return ["yakkan", "batch", terms, *tables, "--inputs", inputs, "--out", out]


def wrong_in(bills: Path, truth: Array) -> int:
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
    """For those that claim to be exact: a time is worth nothing if a yen is wrong."""
    for bills in files:
        if wrong := wrong_in(bills, truth):
            raise SystemExit(f"{bills.name} has {wrong:,} wrong totals.")
