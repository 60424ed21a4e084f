import csv
import json
from pathlib import Path

import pytest

import yakkan
from support import ONE_BILL, write, write_terms
from yakkan.batch.batches import bill_portfolio
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio

TERMS = """
    article 1 "料金" "Charges"
      input rate "単価" "Rate": 円/kWh for each bill
      total for each bill = meter_read.usage × rate
      refuse for each bill when meter_read.usage > 9000 kWh because "拒否" "Refused"

    article 2 "疑い" "Doubts"
      warn as large for each bill when meter_read.usage > 500 kWh
        because "<多い> {meter_read.usage}" "Large: {meter_read.usage}"
      warn as dear for each bill when rate > 100 円/kWh because "高い {rate}" "Dear: {rate}"
    """
BATCH = ("batch", "trial.yakkan", "--events", "events.csv", "--inputs", "inputs.yaml", "--out", "bills.csv")
DIFF = ("diff", "trial.yakkan", "new/trial.yakkan")


def timeline(usage, more=""):
    text = f"terms: trial.yakkan\n{ONE_BILL.replace('200', str(usage))}inputs: {{rate: 10}}\n{more}"
    return write(Path("home.yaml"), text)


def portfolio(usages, rate=10):
    write(Path("inputs.yaml"), f"rate: {rate}\n")
    rows = (
        f"c{position:02},2025-04-08,reading_day,\nc{position:02},2025-04-08,supply_started,\nc{position:02},2025-05-09,meter_read,{usage}\n"
        for position, usage in enumerate(usages)
    )
    write(Path("events.csv"), "contract,date,event,usage\n" + "".join(rows))


def rows_in(name):
    return list(csv.DictReader(Path(name).read_text("utf-8-sig").splitlines()))


@pytest.fixture(autouse=True)
def terms(cli, tmp_path):
    write_terms(tmp_path, TERMS)
    write_terms(tmp_path / "new", TERMS.replace("× rate", "× rate + 1 円"))


@pytest.mark.parametrize(
    "command",
    [
        ("run", "home.yaml"),
        ("explain", "home.yaml", "total"),
        ("readings", "home.yaml"),
        ("compare", "home.yaml", "rate=11"),
        (*DIFF, "--on", "home.yaml"),
    ],
)
def test_a_command_warns_and_goes_on_unless_it_is_strict(cli, command):
    timeline(600)
    status, out, err = cli(*command, "--json")
    assert (status, err) == (0, "home.yaml:5: warning [large]: Large: 600 kWh\n  Article: 2 Doubts\n")
    assert [(each["code"], each["line"]) for each in json.loads(out)["warnings"]] == [("large", 5)]
    assert "警告 [large]: <多い> 600 kWh" in cli(*command, "--lang", "ja").err
    status, out, err = cli(*command, "--strict")
    assert (status, out, "Large: 600 kWh" in err) == (1, "", True)
    timeline(200)
    status, out, err = cli(*command, "--strict", "--json")
    assert (status, json.loads(out)["warnings"], err) == (0, [], "")


def test_a_statement_has_the_notice_above_its_figures_and_no_path(tmp_path):
    page = yakkan.statement_html(yakkan.run(timeline(600).resolve()), "ja")
    assert page.index("&lt;多い&gt; 600 kWh") < page.index("6,000 円")
    assert str(tmp_path) not in page
    assert 'class="warnings"' not in yakkan.statement_html(yakkan.run(timeline(200)), "ja")


def test_a_batch_counts_them_all_shows_a_few_and_writes_every_one(cli):
    portfolio([200, *range(600, 607), 9999])
    status, out, err = cli(*BATCH, "--json", "--refused", "refused.csv")
    assert (status, json.loads(out)["warnings"], json.loads(out)["warning_codes"]) == (1, 7, {"large": 7})
    assert (err.count(": warning [large]"), "4 more of warning [large]" in err) == (3, True)
    assert "7 warnings (large 7)." in cli(*BATCH, "--warnings", "warnings.csv").out
    assert [(row["contract"], row["row"], row["cause"]) for row in rows_in("warnings.csv")] == [
        (f"c{position:02}", str(3 * position + 4), f"Large: {599 + position} kWh") for position in range(1, 8)
    ]


def test_a_strict_batch_refuses_only_the_contract(cli):
    portfolio([200, 600])
    assert cli(*BATCH, "--strict", "--refused", "refused.csv").status == 1
    assert [[row["contract"] for row in rows_in(name)] for name in ("bills.csv", "refused.csv")] == [
        ["c00"],
        ["c01"],
    ]
    result = yakkan.batch("trial.yakkan", "events.csv", "inputs.yaml", strict=True)
    assert (result.summary.total, result.summary.refused, result.summary.warnings) == (2000, 1, 0)
    assert cli(*BATCH, "--explain", "c01", "--strict").status == 1
    assert "Large: 600" in cli(*BATCH, "--explain", "c01").err


def test_a_doubt_about_a_shared_input_comes_once_however_the_work_is_cut(cli):
    portfolio([200] * 40 + [600], rate=619)
    cut = Portfolio(yakkan.load_terms("trial.yakkan"), "events.csv", "inputs.yaml", sizes=Sizes(64, 256))
    with bill_portfolio(cut, {}, "en") as (tables, summary):
        assert (len(tables["bills"].parts) > 1, summary.warning_codes) == (True, {"dear": 1, "large": 1})
        assert tables["warnings"].whole()["contract"].to_pylist() == [None, "c40"]
    status, out, err = cli(*BATCH, "--strict")
    assert (status, out, Path("bills.csv").exists()) == (1, "", False)
    assert err.startswith("inputs.yaml:1: Dear: 619.00 円/kWh")


def test_a_strict_diff_leaves_out_the_contract(cli):
    portfolio([200, 600])
    on = (*DIFF, "--on", "events.csv", "--inputs", "inputs.yaml")
    assert "events.csv:7: warning [large]: c01: Large" in cli(*on).err
    status, out, _ = cli(*on, "--strict", "--json")
    impact = json.loads(out)["impact"]
    assert (status, impact["new_total"], [each["contract"] for each in impact["refused"]]) == (
        1,
        "2001",
        ["c01"],
    )


@pytest.mark.parametrize(
    ("usage", "expect", "status", "strict_status"),
    [
        (600, "{bills: [{total: 6000}]}", 0, 1),
        (600, "{warns: [large, 多い, 600 kWh]}", 0, 0),
        (600, "{warns: []}", 1, 1),
        (600, "{warns: [dear]}", 1, 1),
        (200, "{warns: []}", 0, 0),
        (200, "{warns: [large]}", 1, 1),
        (9999, "{refused: []}", 0, 0),
    ],
)
def test_an_example_may_ask_for_warnings(cli, usage, expect, status, strict_status):
    timeline(usage, f"expect: {expect}\n")
    assert (cli("test", "home.yaml").status, cli("test", "home.yaml", "--strict").status) == (
        status,
        strict_status,
    )


@pytest.mark.parametrize(
    "part",
    [
        "refused:",
        "refused: ['']",
        "contract:",
        "bills:",
        "bills: [{}]",
        "bills: [null]",
        "warns:",
        "cites:",
        "cites: {total: []}",
        "cites: {total: }",
        "",
    ],
)
def test_a_blank_expectation_fails(cli, part):
    timeline(9999 if "refused" in part else 200, f"expect:\n  {part}\n")
    status, out, _ = cli("test", "home.yaml", "--update")
    assert (status, "is blank" in out) == (1, True)


def test_coverage_reaches_a_warn_when_it_warns(cli):
    timeline(600, "expect: {warns: [large]}\n")
    out = cli("test", "home.yaml", "--coverage").out
    assert ("warn as dear" in out, "warn as large" in out) == (True, False)


def test_a_strict_check_fails_on_a_warning(cli, tmp_path):
    write_terms(tmp_path, TERMS.replace("× rate", "× rate, rounded down to 1 円") + "\n    article 3\n")
    assert (cli("check", "trial.yakkan").status, cli("check", "trial.yakkan", "--strict").status) == (0, 1)


def test_a_doubt_about_a_table_is_told_by_every_command_and_stops_a_strict_one(cli):
    portfolio([200, 300], rate="{file: rates.csv}")
    write(Path("rates.csv"), "請求月,あれ\n2025-05,10\n")
    write(Path("home.yaml"), f"terms: trial.yakkan\n{ONE_BILL}inputs: {{rate: {{file: rates.csv}}}}\n")
    for command in (
        ("run", "home.yaml"),
        BATCH,
        (*DIFF, "--on", "events.csv", "--inputs", "inputs.yaml"),
        (*DIFF, "--on", "home.yaml"),
    ):
        status, _, err = cli(*command, "--verbose")
        assert (status, err.count("warning [sole_column]"), "rate: rates.csv" in err) == (0, 1, True), err
        assert cli(*command, "--strict")[:2] == (1, "")
