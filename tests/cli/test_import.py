import json
from pathlib import Path

import pytest

from support import write

TERMS = "前書きです。\n第1条（適用）\n低圧に適用します。\n第2条（料金）\n料金は900円とします。\n"


@pytest.fixture(autouse=True)
def document(cli):
    write(Path("a.txt"), TERMS)


def test_it_says_what_it_made(cli):
    done = cli("import", "a.txt", "--out", "a.yakkan")
    assert done.status == 0
    assert "Articles: 2. Paragraphs and items: 0. To do: 2." in done.out
    assert "loose_text" in done.err
    assert cli("check", "a.yakkan").status == cli("fmt", "--check", "a.yakkan").status == 0


def test_json_lists_what_became_of_each_article(cli):
    cli("import", "a.txt", "--out", "a.yakkan")
    write(Path("b.txt"), TERMS.replace("900", "950"))
    data = json.loads(
        cli(
            "import", "b.txt", "--onto", "a.yakkan", "--from", "2026-04-01", "--out", "b.yakkan", "--json"
        ).out
    )
    assert [(each["old"], each["outcome"]) for each in data["articles"]] == [
        ("1", "unchanged"),
        ("2", "changed"),
    ]


def test_a_file_is_replaced_only_by_force(cli):
    write(Path("a.yakkan"), "mine")
    assert cli("import", "a.txt", "--out", "a.yakkan").status == 1
    assert Path("a.yakkan").read_text("utf-8") == "mine"
    assert cli("import", "a.txt", "--out", "a.yakkan", "--force").status == 0


@pytest.mark.parametrize(
    ("more", "status"),
    [
        (["--strict"], 1),
        (["--from", "2026-02-30"], 1),
        (["--onto", "sanix"], 2),
        (["--out", "a.txt", "--force"], 1),
    ],
)
def test_a_refusal_writes_nothing(cli, more, status):
    assert cli("import", "a.txt", "--out", "a.yakkan", *more).status == status
    assert not Path("a.yakkan").exists()
    assert Path("a.txt").read_text("utf-8") == TERMS
