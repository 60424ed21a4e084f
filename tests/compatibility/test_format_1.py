"""What users saved or wrote with format 1 still works. No file in format-1/ is ever edited."""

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
from support import ROOT, write_terms

SAVED = Path(__file__).parent / "format-1"


def test_examples_and_their_snapshots_pass(cli, saved):
    assert len(list(saved.glob("own/__snapshots__/*.json"))) == 3
    done = cli("test", "own", "on-modules")
    assert (done.status, done.out.splitlines()[-1]) == (0, "5 passed, 0 failed")


@pytest.mark.parametrize(("folder", "count"), [("forms", 18), ("copied", 8), ("drafts", 2)])
def test_newer_forms_copied_recipes_and_drafts_pass_with_their_snapshots(cli, saved, folder, count):
    assert len(list((saved / folder).rglob("__snapshots__/*.json"))) == count
    done = cli("test", folder)
    assert (done.status, done.out.splitlines()[-1]) == (0, f"{count} passed, 0 failed")


def test_a_draft_that_nobody_has_touched_checks(saved):
    problems = yakkan.check(saved / "drafts/untouched.yakkan")
    assert [problem.message() for problem in problems if problem.severity == "error"] == []


def test_the_rules_of_a_saved_draft_are_carried_to_a_revised_document(saved):
    onto = saved / "drafts/begun.yakkan"
    draft = yakkan.import_document(saved / "drafts/revised.md", onto=onto, effective="2025-04-02")
    figures = re.findall(r"^  (\w+) .*for each", draft.text, re.MULTILINE)
    assert figures == ["offered_2__1", "charge", "total"]


def test_a_months_run_writes_the_same_tables_and_summary(cli, saved, monkeypatch):
    monkeypatch.chdir(month := saved / "month")
    done = cli(*json.loads((month / "command.result").read_text("utf-8")))
    summary = json.loads((month / "summary.result").read_text("utf-8"))
    assert done.status == 1
    assert {key: json.loads(done.out)[key] for key in summary} == summary
    for name in ("out", "contracts", "refused", "warnings", "differences"):
        assert rows(month / f"{name}.csv") == rows(month / "written" / f"{name}.csv")


@pytest.mark.slow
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
    ("module", "names"),
    [
        pair
        for file in ("module-names.result", "later-module-names.result")
        for pair in json.loads((SAVED / file).read_text("utf-8")).items()
    ],
)
def test_a_shipped_module_keeps_its_names(module, names):
    assert set(names) - words_of(module) == set()


def words_of(module):
    """Every word in the statements of a shipped module, and of those that it uses."""
    text = (ROOT / "clauses/shared" / f"{module}.yakkan").read_text("utf-8")
    text = re.sub(r'"[^"\n]*"|#.*', "", text)
    used = (name for line in re.findall(r"^ *use (\w+(?:, *\w+)*)", text, re.M) for name in line.split(","))
    return set(re.findall(r"\w+", text)).union(*(words_of(name.strip()) for name in used))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("git"), reason="There is no git on PATH.")
@pytest.mark.parametrize("retailer", ["kaikyo", "sanix", "sano-gas", "shinoken"])
@pytest.mark.parametrize("release", ["0fac1c5", "ac1c39a"])
def test_a_copy_of_the_released_terms_loads_on_the_modules_of_today(release, retailer, tmp_path):
    command = ["git", "archive", f"{release}:clauses/{retailer}"]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip("this copy of the project has no history")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        for member in files:
            (tmp_path / member.name).write_bytes(files.extractfile(member).read())
    assert "total" in yakkan.load_terms(tmp_path).reported()


def test_the_proviso_on_works_asks_no_more_of_the_terms_than_it_did(tmp_path):
    articles = """
        article 1
          total for each bill = 0 円

          end_day = earliest over supply_ended of supply_ended.date

          use works_proviso with supply_began = yes, excused_end = no
        """
    assert "works_settlement" in yakkan.load_terms(write_terms(tmp_path, articles)).editions[0].figures
