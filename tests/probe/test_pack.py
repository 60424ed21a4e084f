import csv
import json
from pathlib import Path

import openpyxl
import pytest
from attrs import evolve

import yakkan
from support import ONE_BILL, write
from support.probes import batch_commands

pytestmark = pytest.mark.slow


def contents(folder):
    """A workbook is dated when it is made, so only its name counts, and so does that of the checksums."""
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder): None if path.suffix in (".xlsx", "") else path.read_bytes()
        for path in files
    }


@pytest.mark.parametrize("name", ["sound", "half_hourly", "japanese"])
def test_the_commands_of_the_read_me_give_the_bills_expected(request, cli, tmp_path, name):
    probe = request.getfixturevalue(name)
    yakkan.write_acceptance_pack(probe, tmp_path, "ja")
    summaries = []
    for command in batch_commands(tmp_path):
        status, out, err = cli(*command, "--json", "--warnings", "warnings.csv")
        summaries.append(summary := json.loads(out))
        is_refused = any("refused-" in word for word in command)
        assert (status, summary["refused"]) == ((1, summary["contracts"]) if is_refused else (0, 0)), err
        assert ("--against" in command) == (summary["bills"] > 0)
        assert all(
            row["contract"]
            for row in csv.DictReader(Path("warnings.csv").read_text("utf-8-sig").splitlines())
        )
    assert sum(summary["contracts"] for summary in summaries) == len(probe.contracts)
    assert summaries[0]["bills"] > 0


def test_half_hours_are_tables_even_where_they_hold_still(half_hourly, tmp_path):
    names = {
        path.name for path in yakkan.write_acceptance_pack(half_hourly, tmp_path) if path.parent == tmp_path
    }
    assert {"master.csv", "readings.csv", "usage.csv", "input-price.csv", "inputs.yaml"} <= names


def test_the_workbook_cites_each_line_and_keeps_text_and_numbers_apart(japanese, tmp_path):
    yakkan.write_acceptance_pack(japanese, tmp_path, "ja")
    book = openpyxl.load_workbook(tmp_path / "expected.xlsx")
    lines = list(book["明細と根拠"].iter_rows(min_row=2))
    assert all(row[3].data_type == "n" and "条" in row[5].value for row in lines)
    assert (lines[0][2].value, lines[0][2].data_type) == ("=基本料金", "s")
    expected = csv.DictReader((tmp_path / "expected.csv").read_text("utf-8-sig").splitlines())
    assert [row[-1] for row in book["請求"].values] == [
        "請求額（円）",
        *(int(row["total"]) for row in expected),
    ]
    books = [openpyxl.load_workbook(path) for path in tmp_path.rglob("*.xlsx")]
    assert sum(each["見つかる誤り"].max_row - 1 for each in books) == japanese.count("unnoticed")
    refusals = {row[1] for each in books if "計算しない契約" in each for row in each["計算しない契約"].values}
    assert any("60アンペアまでです。" in cause for cause in refusals)


def test_a_pack_replaces_an_earlier_one_and_leaves_other_files(japanese, sound, tmp_path):
    yakkan.write_acceptance_pack(sound, tmp_path / "fresh")
    yakkan.write_acceptance_pack(japanese, tmp_path / "again")
    notes = write(tmp_path / "again/notes.txt", "Mine.")
    yakkan.write_acceptance_pack(sound, tmp_path / "again")
    notes.unlink()
    assert contents(tmp_path / "again") == contents(tmp_path / "fresh")
    assert all(any(path.iterdir()) for path in (tmp_path / "again").iterdir() if path.is_dir())


def test_a_file_that_is_foreign_or_was_changed_is_never_replaced(sound, sound_cli, tmp_path):
    write(tmp_path / "foreign/master.csv", "Mine.")
    yakkan.write_acceptance_pack(sound, tmp_path / "changed")
    write(tmp_path / "changed/expected.csv", "Checked.")
    before = contents(tmp_path)
    for folder in ("foreign", "changed"):
        with pytest.raises(yakkan.YakkanError, match="not written over"):
            yakkan.write_acceptance_pack(sound, folder)
        assert sound_cli("--tables", folder)[:2] == (1, "")
    assert contents(tmp_path) == before


def test_the_pack_is_whole_whatever_the_examples_notice(cli, sound, tmp_path, monkeypatch):
    example = write(tmp_path / "one.yaml", ONE_BILL)
    noticed = tuple(evolve(each, noticed_by=example, effect=None) for each in sound.slips)
    all_noticed = evolve(sound, slips=noticed, contracts=(), examples=1)
    monkeypatch.setattr(
        "yakkan.cli.probe.probe", lambda _, examples, **__: all_noticed if examples else sound
    )
    terms = sound.terms.editions[0].documents[0].file
    assert cli("probe", terms, "--examples", example, "--tables", "pack").status == 0
    yakkan.write_acceptance_pack(sound, "whole")
    assert contents(tmp_path / "pack") == contents(tmp_path / "whole")
