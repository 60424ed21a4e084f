"""A batch that is a process of its own has its memory tuned, and writes what one inside a program does."""

import subprocess
import sys

import pytest

from support import write
from support.portfolios import EVENTS, INPUTS
from yakkan.cli.memory import bytes_to_prepare

CALL = ["batch", "sano-gas", "--events", "events.csv", "--inputs", "inputs.yaml", "--out"]


@pytest.mark.slow
def test_the_bills_are_the_same(cli, tmp_path):
    write(tmp_path / "events.csv", EVENTS)
    write(tmp_path / "inputs.yaml", INPUTS)
    assert cli(*CALL, "inside.parquet").status == 0
    subprocess.run([sys.executable, "-m", "yakkan", *CALL, "alone.parquet"], capture_output=True, check=True)
    assert (tmp_path / "alone.parquet").read_bytes() == (tmp_path / "inside.parquet").read_bytes()


def test_memory_is_prepared_for_the_tables_alone_and_within_a_limit(tmp_path):
    table = tmp_path / "events.csv"
    table.write_bytes(bytes(2 << 20))
    assert bytes_to_prepare(["--events", f"meter_read={table}"]) == 8 << 20
    assert bytes_to_prepare(["--usage", str(table)] * 40) == 256 << 20
    assert bytes_to_prepare(["--events", "absent.csv", "--events", "\0", "--out", str(table)]) == 0


@pytest.mark.slow
def test_a_large_batch_alone_says_all_and_exits_as_one_inside_does(cli, tmp_path):
    titles, *rows = EVENTS.splitlines()
    many = [f"{copy}-{row}" for copy in range(4_000_000 // len(EVENTS)) for row in rows]
    write(tmp_path / "events.csv", "\n".join([titles, *many, "stray,2025-05-01,no_such_event"]))
    write(tmp_path / "inputs.yaml", INPUTS)
    assert bytes_to_prepare(["--events", str(tmp_path / "events.csv")])
    inside = cli(*CALL, "inside.csv", "--lang", "en")
    call = [sys.executable, "-X", "utf8", "-m", "yakkan", *CALL, "alone.csv", "--lang", "en"]
    alone = subprocess.run(call, capture_output=True, encoding="utf-8")
    assert (alone.returncode, alone.stdout, alone.stderr) == (1, inside.out, inside.err)
    assert (tmp_path / "alone.csv").read_bytes() == (tmp_path / "inside.csv").read_bytes()
    assert len(list(tmp_path.glob(".*"))) == 0
