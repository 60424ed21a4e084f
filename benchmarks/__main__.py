"""`make bench`, or `python -m benchmarks [PART ...]` for some of it."""

import argparse
import os
import platform
import tempfile
from collections.abc import Callable
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import NamedTuple

from . import diagnosis, growth, half_hourly, monthly, probes
from .processes import Bench


class Benchmark(NamedTuple):
    """One part of the benchmarks."""

    measure: Callable[[Bench, int], None]
    size: int
    """The number of contracts, or for the workbench of seconds, or for the probe of retailers."""
    needs: tuple[str, ...] = ()
    """The packages that it needs and yakkan itself does not."""


def _workbench(bench: Bench, seconds: int) -> None:
    from . import workbench

    with tempfile.TemporaryDirectory() as folder:
        workbench.measure_server(Path(folder), seconds)


USUAL = {
    "sql": Benchmark(monthly.beside_sql, 1_000_000, ("duckdb",)),
    "misuse": Benchmark(monthly.with_misuse, 1_000_000),
    "openfisca": Benchmark(monthly.beside_openfisca, 1_000_000, ("OpenFisca-Core",)),
    "pysam": Benchmark(half_hourly.beside_pysam, 20_000, ("NREL-PySAM",)),
    "half-hour-files": Benchmark(half_hourly.from_a_file, 20_000),
    "sizes": Benchmark(growth.by_size, 1_000_000),
    "diagnosis": Benchmark(diagnosis.of_planted_faults, 100_000),
    "probe": Benchmark(probes.by_terms, len(probes.RETAILERS)),
    "workbench": Benchmark(_workbench, 30, ("psutil", "fastapi", "uvicorn")),
}
PARTS = {**USUAL, "ten-million": Benchmark(growth.tenfold, 10_000_000)}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m benchmarks", description="Yakkan beside its peers.")
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)} (default: all but the last)")
    parser.add_argument("--smaller", type=int, default=1, metavar="N", help="divide every size by N")
    parser.add_argument(
        "--rounds", type=int, default=5, metavar="N", help="runs of each contender (default: 5)"
    )
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="write the files here, and leave them")
    return parser


def main() -> None:
    """Prints the machine and the packages' versions, and then the table of each part that is asked for."""
    parser = _parser()
    given = parser.parse_args()
    for name in given.parts:
        if name not in PARTS:
            parser.error(f"no such part: {name}")
    if min(given.smaller, given.rounds) < 1:
        parser.error("--smaller and --rounds must be at least 1")

    parts = [PARTS[name] for name in given.parts or USUAL]
    needed = ("numpy", "pyarrow", *(name for part in parts for name in part.needs))
    try:
        packages = [f"{name} {version(name)}" for name in needed]
    except PackageNotFoundError as missing:
        parser.error(f'{missing.name} is not installed; pip install -e ".[bench]" brings every peer')
    machine = f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}"
    print(machine, *packages, sep=", ")
    for part in parts:
        with tempfile.TemporaryDirectory() as scratch:
            folder = (given.keep or Path(scratch)).resolve()
            folder.mkdir(parents=True, exist_ok=True)
            part.measure(Bench(folder, given.rounds), part.size // given.smaller)


if __name__ == "__main__":
    main()
