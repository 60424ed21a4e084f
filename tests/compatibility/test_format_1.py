"""What users saved or wrote with format 1 still works. Nothing in format-1/ is ever edited."""

import csv
import io
import json
import re
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

import yakkan
from support import ROOT

SAVED = Path(__file__).parent / "format-1"


@pytest.fixture
def saved(tmp_path):
    return shutil.copytree(SAVED, tmp_path, dirs_exist_ok=True)


def test_examples_and_their_snapshots_pass(cli, saved):
    assert len(list(saved.glob("own/__snapshots__/*.json"))) == 3
    done = cli("test", "own", "on-modules")
    assert (done.status, done.out.splitlines()[-1]) == (0, "5 passed, 0 failed")


def test_a_script_on_the_public_api_runs(saved):
    done = subprocess.run(
        [sys.executable, "script.py", saved], cwd=saved, capture_output=True, encoding="utf-8"
    )
    assert (done.stdout, done.returncode) == ("all held\n", 0), done.stderr


def test_a_batch_writes_the_same_tables_and_summary(cli, saved):
    tables = [
        "--events",
        "portfolio/events.csv",
        "--usage",
        "portfolio/usage.csv",
        "--inputs",
        "portfolio/inputs.yaml",
    ]
    done = cli(
        "batch", "own/terms.yakkan", *tables, "--out", "bills.csv", "--refused", "refused.csv", "--json"
    )
    summary = json.loads((saved / "portfolio/summary.result").read_text("utf-8"))
    assert done.status == 1
    assert {key: json.loads(done.out)[key] for key in summary} == summary
    assert rows(saved / "bills.csv") == rows(saved / "portfolio/bills.csv")


def rows(path):
    return list(csv.reader(path.read_text("utf-8-sig").splitlines()))


@pytest.mark.parametrize(
    ("module", "names"), json.loads((SAVED / "module-names.result").read_text("utf-8")).items()
)
def test_a_shipped_module_keeps_its_names(module, names):
    assert set(names) - words_of(module) == set()


def words_of(module):
    """Every word in the statements of a shipped module, and of those that it uses."""
    text = (ROOT / "clauses/shared" / f"{module}.yakkan").read_text("utf-8")
    text = re.sub(r'"[^"\n]*"|#.*', "", text)
    used = (name for line in re.findall(r"^ *use (\w+(?:, *\w+)*)", text, re.M) for name in line.split(","))
    return set(re.findall(r"\w+", text)).union(*(words_of(name.strip()) for name in used))


@pytest.mark.skipif(not shutil.which("git"), reason="There is no git on PATH.")
@pytest.mark.parametrize("retailer", ["kaikyo", "sanix", "sano-gas", "shinoken"])
def test_a_copy_of_the_released_terms_loads_on_the_modules_of_today(retailer, tmp_path):
    archive = subprocess.run(["git", "archive", f"0fac1c5:clauses/{retailer}"], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy of the project has no history")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for member in files:
            (tmp_path / member.name).write_bytes(files.extractfile(member).read())
    assert "total" in yakkan.load_terms(tmp_path).reported()
