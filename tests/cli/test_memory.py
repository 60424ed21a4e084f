"""A batch that is a process of its own has its memory tuned, and writes what one inside a program does."""

import subprocess
import sys

from support import write
from support.portfolios import EVENTS, INPUTS

CALL = ["batch", "sano-gas", "--events", "events.csv", "--inputs", "inputs.yaml", "--out"]


def test_the_bills_are_the_same(cli, tmp_path):
    write(tmp_path / "events.csv", EVENTS)
    write(tmp_path / "inputs.yaml", INPUTS)
    assert cli(*CALL, "inside.parquet").status == 0
    subprocess.run([sys.executable, "-m", "yakkan", *CALL, "alone.parquet"], capture_output=True, check=True)
    assert (tmp_path / "alone.parquet").read_bytes() == (tmp_path / "inside.parquet").read_bytes()
