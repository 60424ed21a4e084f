import datetime
import os
import signal
import subprocess
import sys

import openpyxl
import pyarrow.parquet as pq
import pytest

from support import write
from support.portfolios import EVENTS, INPUTS, A, as_arrow, as_csv, cells_of, read_csv
from yakkan.files import limits

CALL = ["batch", "sano-gas", "--events", "events.csv", "--inputs", "inputs.yaml"]
HOSTILE = [
    "=1+1",
    "+81",
    "-2+3",
    "@SUM(A1)",
    "＝1",
    '=HYPERLINK("x","y")',
    "{=1}",
    "<r><t>x</t></r>",
    'a,"b"\nc',
    "山田",
]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and limits on file size")


@pytest.fixture(autouse=True)
def _tables(tmp_path):
    write(tmp_path / "events.csv", EVENTS)
    write(tmp_path / "inputs.yaml", INPUTS)


def with_ids(folder, ids, event="meter_read"):
    titles, *rows = cells_of(EVENTS.replace("meter_read", event))
    write(folder / "events.csv", as_csv([titles, *([id, *row[1:]] for id in ids for row in rows[:3])]))


def in_a_process(folder, prelude, *options):
    program = f"import sys\n{prelude}\nfrom yakkan.cli import main\nsys.exit(main(sys.argv[1:]))"
    call = [sys.executable, "-B", "-c", program, *CALL, "--lang", "en", *options]
    return subprocess.run(call, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def test_csv_has_bare_numbers_as_json_writes_them(cli, tmp_path):
    cli(*CALL, "--out", "bills.csv")
    assert (
        (tmp_path / "bills.csv")
        .read_text("utf-8")
        .splitlines()[1]
        .startswith(f"{A},2025-05,2025-04-20,2025-05-08,230,420717/775,7929.95,-1423.7,915,")
    )


def test_parquet_has_integers_decimals_and_dates(cli):
    cli(*CALL, "--out", "bills.PARQUET")
    schema = pq.read_schema("bills.PARQUET")
    names = ["contract", "first_day", "basic_charge", "energy_charge", "total"]
    assert [str(schema.field(name).type) for name in names] == [
        "string",
        "date32[day]",
        "string",
        "decimal128(38, 2)",
        "int64",
    ]


def test_a_sheet_has_a_number_only_where_a_cell_holds_it_exactly(cli, tmp_path):
    write(tmp_path / "events.csv", EVENTS.replace("1200", "123456789012345"))
    cli(*CALL, "--out", "bills.xlsx")
    titles, *rows = openpyxl.load_workbook("bills.xlsx")["bills"].values
    first, second, _ = (dict(zip(titles, row, strict=True)) for row in rows)
    assert [first[name] for name in ("contract", "first_day", "basic_charge", "energy_charge", "total")] == [
        *(A, datetime.datetime(2025, 4, 20), "420717/775", 7929.95, 7964)
    ]
    assert (second["basic_charge"], second["usage"]) == (1180.96, 123456789012345)
    assert second["fuel_adjustment"] == "-764197523986415.55"


def test_text_never_becomes_a_formula_in_csv_and_is_read_back_as_it_was(cli, tmp_path):
    with_ids(tmp_path, HOSTILE)
    assert cli(*CALL, "--out", "bills.csv").status == 0
    ids = {row["contract"] for row in read_csv(tmp_path / "bills.csv")}
    assert ids == {"'=1+1", "'+81", "'-2+3", "'@SUM(A1)", "'=1", '\'=HYPERLINK("x","y")', *HOSTILE[6:]}
    assert cli(*CALL, "--against", "bills.csv").status == 0


@pytest.mark.parametrize("event", ["meter_read", "=cmd()"])
def test_text_never_becomes_a_formula_in_a_sheet(cli, tmp_path, event):
    with_ids(tmp_path, HOSTILE, event)
    cli(*CALL, "--out", "bills.xlsx", "--refused", "refused.xlsx")
    cells = [
        cell
        for name in ("bills", "refused")
        for row in openpyxl.load_workbook(f"{name}.xlsx")[name]
        for cell in row
    ]
    assert "f" not in {cell.data_type for cell in cells}
    assert {cell.value for cell in cells} >= set(HOSTILE) - {"＝1"}


def test_a_csv_file_has_a_byte_order_mark_only_if_excel_needs_one(cli, tmp_path):
    cli(*CALL, "--out", "plain.csv")
    with_ids(tmp_path, ["1", "山田"])
    cli(*CALL, "--out", "japanese.csv")
    assert (tmp_path / "plain.csv").read_bytes().startswith(b"contract,")
    assert (tmp_path / "japanese.csv").read_bytes().startswith(b"\xef\xbb\xbfcontract,month,")
    assert [row["contract"] for row in read_csv(tmp_path / "japanese.csv")] == ["1", "山田"]


def test_more_rows_than_a_sheet_has_are_refused_and_no_file_is_written(cli, tmp_path, monkeypatch):
    pq.write_table(as_arrow(cells_of(EVENTS)), "events.parquet")
    monkeypatch.setattr(limits, "MAX_ROWS", 3)
    call = ["events.parquet" if word == "events.csv" else word for word in CALL]
    done = cli(*call, "--out", "bills.xlsx", "--refused", "refused.csv")
    assert (done.status, "Write CSV or Parquet" in done.err) == (1, True)
    assert not [*tmp_path.glob("*bills*"), *tmp_path.glob("*refused*")]


@pytest.mark.slow
@posix
@pytest.mark.parametrize("ending", ["csv", "xlsx", "parquet"])
def test_a_full_disk_leaves_every_earlier_file_as_it_was(tmp_path, ending):
    with_ids(tmp_path, [str(number**5) for number in range(2000)], "meter_raed")
    earlier = [write(tmp_path / name, "earlier") for name in ("bills.csv", f"refused.{ending}")]
    files = set(tmp_path.iterdir())
    limited = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))"
    done = in_a_process(tmp_path, limited, "--out", earlier[0].name, "--refused", earlier[1].name)
    assert (done.returncode, done.stdout, len(done.stderr.splitlines())) == (1, "", 2)
    assert done.stderr.startswith(f"refused.{ending}: The file cannot be written (File too large).")
    assert ([path.read_text("utf-8") for path in earlier], set(tmp_path.iterdir())) == (
        ["earlier"] * 2,
        files,
    )


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("name", "drafts"), [("SIGKILL", 1), ("SIGTERM", 0), ("SIGHUP", 0), ("SIGINT", 0)])
def test_a_run_that_is_killed_while_it_writes_leaves_the_earlier_file(tmp_path, name, drafts):
    earlier = write(tmp_path / "bills.csv", "earlier")
    killed_before_the_rename = (
        "import os, signal\nsignal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "signal.signal(signal.SIGHUP, signal.SIG_DFL)\n"
        f"os.fsync = lambda _: signal.raise_signal(signal.{name})"
    )
    done = in_a_process(tmp_path, killed_before_the_rename, "--out", "bills.csv")
    assert abs(done.returncode) % 128 == getattr(signal, name)
    assert (earlier.read_text("utf-8"), done.stderr, len([*tmp_path.glob(".*")])) == ("earlier", "", drafts)
    assert in_a_process(tmp_path, "", "--out", "other.csv").returncode == 0
    assert not [*tmp_path.glob(".*")]


@pytest.mark.slow
@posix
def test_a_hang_up_that_is_ignored_does_not_stop_the_run(tmp_path):
    under_nohup = (
        "import os, signal\nsignal.signal(signal.SIGHUP, signal.SIG_IGN)\n"
        "os.fsync = lambda _: signal.raise_signal(signal.SIGHUP)"
    )
    assert in_a_process(tmp_path, under_nohup, "--out", "bills.csv").returncode == 0
    assert len(read_csv(tmp_path / "bills.csv")) == 3


@pytest.mark.slow
@posix
def test_the_rows_of_a_killed_sheet_are_cleared_from_the_temporary_folder(tmp_path, monkeypatch):
    (temporary := tmp_path / "temporary").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    killed = "import signal, xlsxwriter\nxlsxwriter.Workbook.close = lambda _: signal.raise_signal(9)"
    assert in_a_process(tmp_path, killed, "--out", "bills.xlsx").returncode == -signal.SIGKILL
    assert [*temporary.iterdir()]
    assert in_a_process(tmp_path, "", "--out", "bills.csv").returncode == 0
    assert not [*temporary.iterdir(), *tmp_path.glob(".*")]
