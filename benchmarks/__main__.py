"""`make bench`, or `python -m benchmarks [WORK ...]` for some of it."""

import argparse
import platform
import tempfile
from importlib.metadata import version
from pathlib import Path

from . import growth, races, workbench
from .product import CORES

WORK = {
    "sano-gas-rules": (races.sano_gas_rules, 1_000_000),
    "sano-gas-files": (races.sano_gas_files, 1_000_000),
    "sanix-rules": (races.sanix_rules, 20_000),
    "sanix-files": (races.sanix_files, 20_000),
    "processes": (growth.whole_processes, 1_000_000),
    "workbench": (workbench.server, 30),
}

parser = argparse.ArgumentParser("python -m benchmarks", description="Yakkan beside its peers.")
parser.add_argument("work", nargs="*", help=f"any of {', '.join(WORK)} (default: all)")
parser.add_argument("--smaller", type=int, default=1, metavar="N", help="divide every size by N")
given = parser.parse_args()
for unknown in set(given.work) - WORK.keys():
    parser.error(f"no such work: {unknown}")

packages = (f"{name} {version(name)}" for name in ("numpy", "pyarrow", "openfisca-core", "NREL-PySAM"))
print(f"{CORES} cores, {platform.machine()}, Python {platform.python_version()}", *packages, sep=", ")
for name in given.work or WORK:
    measure, size = WORK[name]
    with tempfile.TemporaryDirectory() as folder:
        measure(Path(folder), size // given.smaller)
