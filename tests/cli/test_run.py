import json
import subprocess
import sys

import pytest

from support import EXAMPLES, ONE_BILL, run_trial, write

MOVE_IN = EXAMPLES / "sano-gas" / "move-in.yaml"
ACROSS = EXAMPLES / "shinoken" / "across-the-revision.yaml"


@pytest.mark.parametrize("language", ["ja", "en"])
def test_a_bill_shows_each_line_with_its_clauses(cli, language, snapshot):
    assert cli("run", MOVE_IN, "--lang", language).out == snapshot


def test_the_json_is_that_of_the_public_interface(cli):
    result = json.loads(cli("run", MOVE_IN, "--json").out)
    assert (result["format"], result["terms"]) == (1, "sano-gas")
    assert result["contract"]["term_end"] == {"value": "2026-03-31", "cites": ["3.2"]}
    assert result["bills"][0]["month"] == {"value": "2025-05", "cites": ["9.2"]}
    assert result["bills"][0]["basic_charge"] == {
        "value": "420717/775",
        "unit": "円",
        "cites": ["2.1", "9.2"],
    }
    assert result["clauses"]["9.2"] == {"label": "9(2)", "heading": "ご請求金額の計算方法等について"}
    assert "paper_fee" not in result["bills"][0]


def test_a_number_that_two_editions_use_is_described_for_each(cli):
    result = json.loads(cli("run", ACROSS, "--json").out)
    assert result["editions"]["bills"] == ["2017-05-01"] * 3 + ["2023-05-31"]
    headings = {
        edition: clause["heading"] for edition, clause in result["clauses"]["別表3"]["editions"].items()
    }
    assert headings == {"2017-05-01": "契約種別", "2023-05-31": "燃料費調整"}


def test_an_edition_can_be_applied_to_every_bill(cli):
    bills = json.loads(cli("run", ACROSS, "--json", "--edition", "2023-05-31").out)["bills"]
    assert [bill["procurement_adjustment"]["value"] for bill in bills] == ["54"] * 4


def test_a_reading_can_be_selected(cli):
    bill = json.loads(cli("run", MOVE_IN, "--json", "--reading", "tier_proration=whole_tier").out)["bills"][0]
    assert bill["energy_charge"]["value"] == "7854.5"  # 230 × 34.15


def test_the_language_follows_the_locale_unless_it_is_given(cli, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "請求額" in cli("run", MOVE_IN).out
    assert "Total" in cli("--lang", "en", "run", MOVE_IN).out


@pytest.mark.parametrize(
    "arguments",
    [
        [EXAMPLES / "sano-gas" / "refused-no-fuel-rate.yaml"],
        [EXAMPLES / "sano-gas" / "refused-no-fuel-rate.yaml", "--json", "--lang", "ja"],
        [MOVE_IN, "--edition", "2020-01-01"],
        [MOVE_IN, "--reading", "tier_prorating=whole_tier"],
        [MOVE_IN, "--reading", "total_rounding=never"],
    ],
    ids=["no rate", "no rate in Japanese", "edition", "reading", "choice"],
)
def test_a_refusal_exits_1_with_a_message_and_no_figure(cli, arguments, snapshot):
    assert cli("run", *arguments) == (1, "", snapshot)


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["bill"],
        ["run"],
        ["run", MOVE_IN, "--reading", "total_rounding"],
        ["run", MOVE_IN, "--lang", "fr"],
        ["explain", MOVE_IN, "total", "--depth", "-1"],
    ],
)
def test_a_wrong_call_exits_2(cli, arguments):
    status, out, err = cli(*arguments)
    assert (status, out) == (2, "")
    assert "usage: yakkan" in err


def test_a_title_cannot_steer_the_terminal(cli, tmp_path):
    run_trial(tmp_path, "article 1\n  total for each bill = 1 円\n", 'title: "[bold]x\\e[2J"\n' + ONE_BILL)
    out = cli("run", "trial.yaml").out
    assert "[bold]x" in out
    assert "\x1b" not in out


@pytest.mark.slow
def test_a_run_imports_no_heavy_library(tmp_path):
    script = (
        "import sys; from yakkan.cli import main; main(sys.argv[1:]); print(*sys.modules, file=sys.stderr)"
    )
    call = [sys.executable, write(tmp_path / "call.py", script), "run", MOVE_IN]
    loaded = set(subprocess.run(call, capture_output=True, encoding="utf-8", check=True).stderr.split())
    assert "numpy" in loaded
    assert not loaded & {"pyarrow", "holidays", "jinja2", "docx", "pygls", "dask"}


@pytest.mark.slow
def test_terms_lists_the_shipped_ones_and_what_each_declares(cli):
    assert [line.split()[0] for line in cli("terms").out.splitlines()[1:]] == [
        "kaikyo",
        "sanix",
        "sano-gas",
        "shinoken",
    ]
    listing = cli("terms", "shinoken@2023-05-31").out
    assert all(
        word in listing
        for word in ("meter_checked", "tier1_rate", "five_day_test", "別表7(1)", "nothing to compute")
    )
