import json

import pytest

from support import write
from support.revisions import DEARER_BASIC, HIGHER_TAX, LONGER_TO_PAY, editions, events_table, timeline
from yakkan.diff.reports.data import revision_data
from yakkan.diff.revision import diff

FILES = ("old.yakkan", "new.yakkan")
NEEDS_AN_INPUT = ("= 900 円", "= agreed\n  input agreed: 円 for each bill")


@pytest.fixture(autouse=True)
def _revised(tmp_path):
    editions(tmp_path, DEARER_BASIC, HIGHER_TAX, LONGER_TO_PAY, ("article 5", "article 6"))
    events_table(tmp_path / "events.csv", {"0312": 200, "0313": 0, "0314": "many"})


def trimmed(text):
    return "\n".join(line.rstrip() for line in text.splitlines())


@pytest.mark.parametrize("language", ["en", "ja"])
def test_the_terminal_shows_words_rules_and_yen(cli, language, snapshot):
    status, out, err = cli("diff", *FILES, "--on", "events.csv", "--lang", language)
    assert (status, trimmed(out)) == (0, snapshot)
    assert "events.csv:10" in err


def test_the_terminal_offers_examples_that_can_be_copied_into_a_file(cli, tmp_path):
    out = cli("diff", *FILES).out
    write(tmp_path / "copied.yaml", out[out.rindex("title:") :])
    assert cli("test", "copied.yaml").status == 0


def test_json_has_the_fixed_names_and_is_what_python_and_a_file_get(cli, tmp_path):
    data = json.loads(cli("diff", *FILES, "--on", "events.csv", "--json", "--out", "saved.json").out)
    assert [(each["old"], each["new"], each["kinds"]) for each in data["clauses"]] == [
        ("1", "1", ["wording", "rule"]),
        ("3", "3", ["wording", "rule"]),
        ("4", "4", ["rule"]),
        ("5", "6", ["renumbered"]),
    ]
    # 7,380 × 110% + 900 × 110%, and then 7,430 × 120% + 950 × 120%.
    assert (
        data["impact"].items()
        >= {"bills": 2, "changed": 2, "old_total": "9108", "new_total": "10056"}.items()
    )
    assert data == json.loads((tmp_path / "saved.json").read_bytes())
    assert data == revision_data(diff(*FILES, on="events.csv"))


@pytest.mark.slow
def test_an_edition_against_itself_is_empty(cli):
    data = json.loads(cli("diff", "old.yakkan", "old.yakkan", "--json").out)
    assert (data["clauses"], data["outside"], data["warnings"], "impact" in data) == ([], [], [], False)
    assert cli("diff", "sanix", "sanix").out.splitlines()[2:] == ["No changes in wording or in rules."]


def test_the_same_call_gives_the_same_search(cli):
    assert cli("diff", *FILES, "--json").out == cli("diff", *FILES, "--json").out


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("shinoken@2020-01-01 sanix", "Its editions: 2017-05-01, 2023-05-31."),
        ("shinoken sanix", "Name the one to compare: shinoken@2017-05-01"),
        ("sanix sanics", "Did you mean sanix?"),
        ("gone.yakkan new.yakkan", "gone.yakkan is not a shipped name, a path, or a git revision"),
        ("old.yakkan broken.yakkan", "broken.yakkan:3"),
        ("old.yakkan new.yakkan --on gone.yaml", "gone.yaml: The file cannot be read"),
        ("old.yakkan new.yakkan --on unread.yaml", "usage"),
        ("old.yakkan new.yakkan --on unread.yaml --usage events.csv", "goes with a table of events"),
        (
            "old.yakkan new.yakkan --on events.csv --out gone/a.docx",
            "gone/a.docx: The file cannot be written",
        ),
    ],
)
def test_bad_input_is_refused_and_an_earlier_table_is_kept(cli, tmp_path, call, message):
    write(tmp_path / "broken.yakkan", 'terms a "a"\narticle 1\n  total for each bill = 1 円 + 1 kWh\n')
    timeline(tmp_path / "unread.yaml", "")
    earlier = write(tmp_path / "table.html", "earlier")
    status, out, err = cli("diff", *call.split(), "--out", earlier)
    assert (status, out, earlier.read_text("utf-8")) == (1, "", "earlier")
    assert message in err


def test_a_timeline_that_only_one_edition_accepts_is_reported_and_is_no_success(cli, tmp_path):
    editions(tmp_path, NEEDS_AN_INPUT)
    status, out, err = cli("diff", *FILES, "--on", timeline(tmp_path / "a.yaml", 200), "--json")
    (refused,) = json.loads(out)["impact"]["refused"]
    assert (status, refused["old"]) == (1, None)
    assert "agreed" in refused["new"]
    assert "agreed" in err


@pytest.mark.parametrize(
    "options",
    [
        "--out table.pdf",
        "--out new.yakkan",
        "--out bills.csv",
        "--on events.csv --out events.csv",
        "--on events.csv --examples found",
        "--usage events.csv",
    ],
)
def test_a_wrong_call_touches_no_file(cli, tmp_path, options):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    assert cli("diff", *FILES, *options.split()).status == 2
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


@pytest.mark.slow
def test_no_search_gives_the_table_alone(cli, tmp_path):
    editions = ("shinoken@2017-05-01", "shinoken@2023-05-31")
    result = cli("diff", *editions, "--no-search", "--json", "--out", "table.html", "--out", "table.docx")
    data = json.loads(result.out)
    assert data["clauses"]
    assert data.keys().isdisjoint({"search", "impact"})
    assert "別表<u>5</u>" in (tmp_path / "table.html").read_text("utf-8")
    assert cli("diff", *editions, "--no-search", "--examples", "found").status == 2
