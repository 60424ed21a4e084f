import errno
import os
from pathlib import Path

import pytest

import yakkan
from support import write
from support.portfolios import EVENTS

INPUTS = "fuel_adjustment_rate: {file: fuel.csv}\n"
FUEL = "請求月,燃料費調整単価\n2025-05,-6.19\n2025-06,-6.39\n"
BATCH = ["batch", "sano-gas", "--events", "events.csv", "--inputs", "inputs.yaml"]
DIFF = ["diff", "sano-gas", "sano-gas", "--on", "events.csv", "--inputs", "inputs.yaml"]


@pytest.fixture(autouse=True)
def _tables(tmp_path):
    write(tmp_path / "events.csv", EVENTS)
    write(tmp_path / "fuel.csv", FUEL)
    write(tmp_path / "inputs.yaml", INPUTS)


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize(
    "call",
    [
        [*BATCH, "--out", "fuel.csv"],
        [*BATCH, "--out", "bills.csv", "--refused", "fuel.csv"],
        [*DIFF, "--out", "table.html", "--out", "fuel.csv"],
    ],
)
def test_no_output_replaces_a_file_that_the_inputs_name(cli, tmp_path, call):
    before = files(tmp_path)
    status, out, err = cli(*call)
    assert (status, out, files(tmp_path)) == (1, "", before)
    assert err.startswith("fuel.csv: This file is read as an input")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("call", "program"),
    [
        ([*BATCH, "--out", "first.csv", "--refused", "held.xlsx"], "Excel"),
        ([*DIFF, "--out", "first.csv", "--out", "new.html", "--out", "held.docx"], "Word"),
    ],
)
def test_outputs_are_replaced_all_or_none(cli, tmp_path, monkeypatch, call, program):
    for name in ("first.csv", call[-1]):
        write(tmp_path / name, "earlier")
    before, replace = files(tmp_path), os.replace

    def unless_held(source, target):
        if Path(target).stem == "held":
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    with monkeypatch.context() as patched:
        patched.setattr(os, "replace", unless_held)
        status, out, err = cli(*call)
    assert (status, out, files(tmp_path)) == (1, "", before)
    assert f"close it in {program}" in err
    assert "Wrote" not in err
    assert cli(*call).status == 0
    assert b"earlier" not in files(tmp_path).values()


@pytest.mark.slow
def test_a_revision_is_not_written_over_what_it_was_measured_on(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    revision = yakkan.diff("sano-gas", "sano-gas", on="events.csv", inputs="inputs.yaml")
    for name in ("events.csv", "fuel.csv"):
        with pytest.raises(yakkan.YakkanError, match="is read as an input"):
            yakkan.write_revision(revision, name)
