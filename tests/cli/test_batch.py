import json
import os
import re
import subprocess
import sys
from contextlib import suppress

import pytest

from support import ROOT, write
from support.portfolios import EVENTS, INPUTS, A, B, C, read_csv

CALL = ["batch", "sano-gas", "--events", "events.csv", "--inputs", "inputs.yaml"]
TROUBLED = f"{EVENTS}{C},2025-04-20,supply_startd,B,30,\n4,2025-04-20,supply_started,B,30,\n"
BILLED = f"contract,month,total\n{A},2025-05,7963\n{B},2025-05,43784\n"


@pytest.fixture(autouse=True)
def _tables(tmp_path):
    for name, text in {"events.csv": EVENTS, "inputs.yaml": INPUTS, "billed.csv": BILLED}.items():
        write(tmp_path / name, text)


def test_a_clean_batch_prints_one_line_and_empties_an_earlier_list_of_refusals(cli, tmp_path):
    refused = write(tmp_path / "refused.csv", "contract\nearlier\n")
    done = cli(*CALL, "--out", "bills.csv", "--refused", refused)
    assert done == (0, "2 contracts: 3 bills for 52,338 円, 0 refused.\n", "")
    assert refused.read_text("utf-8") == "contract,row,cause,cure,article,file\n"


def test_every_contract_is_in_exactly_one_of_the_two_outputs(cli, tmp_path):
    write(tmp_path / "events.csv", TROUBLED)
    done = cli(
        *CALL, "--out", "bills.csv", "--refused", "refused.csv", "--contracts", "contracts.csv", "--json"
    )
    bills, refused, contracts = (
        read_csv(tmp_path / f"{name}.csv") for name in ("bills", "refused", "contracts")
    )
    assert [row["contract"] for row in bills] == ["4", A, B, B]
    assert [(row["contract"], row["term_end"]) for row in contracts] == [
        (id, "2026-03-31") for id in ("4", A, B)
    ]
    assert [(row["contract"], row["row"], row["cure"]) for row in refused] == [
        (C, "9", "Did you mean supply_started?")
    ]
    assert done.status == 1
    assert json.loads(done.out) == {
        "format": 1,
        "terms": "sano-gas",
        "contracts": 4,
        "bills": 3,
        "refused": 1,
        "without_bills": 1,
        "warnings": 0,
        "total": "52338",
    }


@pytest.mark.parametrize("language", ["en", "ja"])
def test_refusals_and_differences_are_shown_with_the_summary(cli, tmp_path, snapshot, language):
    write(tmp_path / "events.csv", TROUBLED)
    done = cli(*CALL, "--against", "billed.csv", "--lang", language)
    assert done.err + done.out == snapshot


def test_refusals_are_all_shown_unless_a_file_has_them(cli, tmp_path):
    write(tmp_path / "events.csv", EVENTS + "".join(f"{id},2025-04-20,unknown\x1b[2J\n" for id in range(8)))
    assert cli(*CALL, "--out", "bills.csv").err.count("no event unknown\ufffd[2J") == 8
    beside_a_file = cli(*CALL, "--out", "bills.csv", "--refused", "refused.csv").err
    assert (beside_a_file.count("no event"), beside_a_file.splitlines()[-1]) == (5, "3 more in refused.csv.")


def test_differences_fail_the_run_and_go_to_a_file_or_into_the_json(cli, tmp_path):
    done = cli(*CALL, "--against", "billed.csv", "--differences", "differences.csv")
    listed = json.loads(cli(*CALL, "--against", "billed.csv", "--json").out)["differences"]
    written = read_csv(tmp_path / "differences.csv")
    assert (done.status, [row["finding"] for row in written]) == (1, ["differs", "not_billed"])
    assert [{k: v for k, v in row.items() if v} for row in written] == [
        {k: str(v) for k, v in row.items()} for row in listed
    ]


@pytest.mark.parametrize("name", ["bills.csv", "bills.xlsx", "bills.parquet"])
def test_a_batch_agrees_with_its_own_output(cli, tmp_path, name):
    write(tmp_path / "events.csv", EVENTS + "4,2025-04-20,supply_started,B,30,\n")
    cli(*CALL, "--out", name)
    assert cli(*CALL, "--against", name).out.endswith(": 3 the same, 0 differences.\n")


def test_a_bill_is_explained_as_it_is_for_its_timeline(cli, tmp_path):
    events = [
        "{date: 2024-02-09, event: supply_started, plan: B, current: 40}",
        "{date: 2025-04-08, event: reading_day}",
        "{date: 2025-05-09, event: meter_read, usage: 1200}",
        "{date: 2025-06-09, event: meter_read, usage: 0}",
    ]
    write(tmp_path / "alone.yaml", f"terms: sano-gas\nevents: [{', '.join(events)}]\ninputs:\n  {INPUTS}")
    for figure, options in (("total", []), ("energy_charge", ["--json"])):
        done = cli(
            *CALL, "--out", "bills.csv", "--explain", B, "--figure", figure, "--month", "2025-05", *options
        )
        assert done == cli("explain", "alone.yaml", figure, "--month", "2025-05", *options)
        assert (done.status, (tmp_path / "bills.csv").exists()) == (0, False)


def test_explaining_a_refused_contract_gives_its_refusal(cli, tmp_path):
    write(tmp_path / "events.csv", TROUBLED)
    assert cli(*CALL, "--explain", C).err.startswith(
        "events.csv:9:3: These terms have no event supply_startd."
    )


def test_a_column_that_is_not_read_is_named(cli, tmp_path):
    write(tmp_path / "events.csv", EVENTS.replace("usage", "usage,account"))
    assert cli(*CALL, "--out", "bills.csv").err == "events.csv: Columns that are not read: account\n"


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--out bills.txt",
        "--out events.csv",
        "--out bills.csv --refused ./bills.csv",
        "--out bills.csv --differences other.csv",
        "--out bills.csv --depth 2",
        "--out bills.csv --threads 0",
    ],
)
def test_a_wrong_call_changes_nothing(cli, tmp_path, options):
    assert cli(*CALL, *options.split()).status == 2
    assert ((tmp_path / "events.csv").read_text("utf-8"), len([*tmp_path.iterdir()])) == (EVENTS, 3)


@pytest.mark.parametrize("options", ["--events none.csv", "--inputs none.yaml", "--refused none/refused.csv"])
def test_a_wrong_path_is_named_and_nothing_is_written(cli, tmp_path, options):
    done = cli(*CALL, "--out", "bills.csv", *options.split())
    assert (done.status, done.err.partition(":")[0], len([*tmp_path.iterdir()])) == (1, options.split()[1], 3)


@pytest.mark.slow
def test_a_terminal_is_shown_the_progress(tmp_path):
    reader, terminal = pytest.importorskip("pty").openpty()
    call = [sys.executable, "-m", "yakkan", *CALL, "--out", "bills.csv", "--lang", "en"]
    settings = {"cwd": tmp_path, "env": {**os.environ, "TERM": "xterm"}}
    with subprocess.Popen(call, stdout=subprocess.DEVNULL, stderr=terminal, **settings):
        os.close(terminal)
        shown = b""
        with suppress(OSError), open(reader, "rb", buffering=0) as screen:
            while more := screen.read(4096):
                shown += more
    assert all(word in shown for word in (b"Reading", b"Billing", b"Writing", b"100%"))


@pytest.mark.slow
@pytest.mark.parametrize(("page", "language"), [("docs/batch.md", "en"), ("docs/ja/batch.md", "ja")])
def test_the_samples_in_the_guide_do_what_it_shows(cli, tmp_path, page, language):
    blocks = re.findall(r"```(\w+)\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
    files = [text for kind, text in blocks if kind in ("csv", "yaml")]
    for name, text in zip(["master.csv", "may.csv", "inputs.yaml", "billed.csv"], files, strict=True):
        write(tmp_path / name, text)
    sessions = [text.partition("\n") for kind, text in blocks if kind == "console"]
    assert len(sessions) >= 3
    for command, _, shown in sessions:
        done = cli(*command.split()[2:], "--lang", language)
        assert done.err == ""
        if "--explain" in command:  # The guide leaves this output out.
            assert "885.72 円 × 19" in done.out
            assert "542.8606… 円" in done.out
        else:
            assert done.out == shown
    exec(dict(blocks)["python"], {})


def test_tables_of_events_are_found_by_a_pattern(cli):
    call = [word.replace("events.csv", "event*.csv") for word in CALL]
    assert call != list(CALL)
    assert cli(*call, "--out", "bills.csv", "--json") == cli(*CALL, "--out", "bills.csv", "--json")
