import re
import shutil

import pytest

from support import ROOT, write
from support.revisions import ARTICLES, DEARER_BASIC, changes, editions
from yakkan.diff.changes import pair_clauses
from yakkan.diff.versions import load_versions

SHINOKEN = ("shinoken@2017-05-01", "shinoken@2023-05-31")
FILES = ["sano-gas/undated.yakkan", "sanix/2025-04-01.yakkan", "kaikyo/undated.yakkan"]
LAW = ARTICLES[ARTICLES.index("article 5") :]


@pytest.mark.parametrize(
    "edit",
    [
        ("article 3", "# Checked against the paper.\n\n\narticle 3"),
        ("= 900 円", "=\n    ９００ yen"),
        ("(basic + energy) × 110%", "((basic+energy))*1.10"),
        ("| 30 円/kWh |", "|   30.00 円/kWh|"),
        ("120 kWh", "0.12 MWh"),
        ("1か月につき 900円 とする", "1か月につき\n  > 900円とする"),
        ("report basic, energy, total,", "report basic\nreport energy, total,"),
        ("refers to 1 and 2", "refers to 2 and 1"),
    ],
)
def test_layout_comments_and_spelling_are_no_change(tmp_path, edit):
    assert changes(*editions(tmp_path, edit)) == []


@pytest.mark.parametrize(
    ("edits", "expected"),
    [
        ([("日本法による", "日本の法律による")], [("5", "5", "wording")]),
        ([('"準拠法"', '"適用する法"')], [("5", "5", "wording")]),
        ([('basic "基本料金"', 'basic "月額料金"')], [("1", "1", "wording")]),
        ([("rounded down", "rounded up")], [("3", "3", "rule")]),
        ([DEARER_BASIC], [("1", "1", "wording", "rule")]),
        ([("article 5", "article 9")], [("5", "9", "renumbered")]),
        ([(LAW, "")], [("5", None, "removed")]),
        (
            [(LAW, 'article 5 "管轄" has nothing to compute\n  > 訴えは東京地裁に起こす。\n')],
            [("5", None, "removed"), (None, "5", "added")],
        ),
        (
            [
                ("article 4", "article x"),
                ("article 5", "article 4"),
                ("article x", "article 5"),
                ("+ 30", "+ 40"),
            ],
            [("4", "5", "renumbered", "rule"), ("5", "4", "renumbered")],
        ),
    ],
)
def test_each_kind_of_change_is_told_apart(tmp_path, edits, expected):
    assert changes(*editions(tmp_path, *edits)) == expected


def test_a_changed_rate_shows_its_row_and_both_values(tmp_path):
    old, new = editions(tmp_path, ("36 円/kWh", "38.50 円/kWh"))
    pairs = pair_clauses(*load_versions(str(old), str(new)))
    values = [value for pair in pairs for each in pair.statements for value in each.values]
    assert [(each.row, each.old, each.new) for each in values] == [("the rest", "36 円/kWh", "38.50 円/kWh")]


def test_a_changed_module_shows_under_the_article_that_uses_it(tmp_path):
    articles = "article 7\n  use fee\n  total for each bill = fee\n"
    for folder, fee in (("old", 100), ("new", 120)):
        editions(tmp_path / folder / "terms", articles=articles)
        write(tmp_path / folder / "shared/fee.yakkan", f"module fee\nfee for each bill = {fee} 円\n")
    assert changes(tmp_path / "old/terms/old.yakkan", tmp_path / "new/terms/old.yakkan") == [
        ("7", "7", "rule")
    ]


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sano-gas", "sanix", "kaikyo", *SHINOKEN])
def test_an_edition_does_not_differ_from_itself(name):
    assert changes(name, name) == []


@pytest.mark.slow
@pytest.mark.parametrize("file", FILES)
def test_an_inserted_article_only_renumbers_those_after_it(tmp_path, file):
    def later(text):
        return re.sub(r"(^| )(\d+)", lambda found: found[1] + str(int(found[2]) + (int(found[2]) >= 3)), text)

    old = ROOT / "clauses" / file
    new = shutil.copytree(old.parent, tmp_path / "terms") / old.name
    numbered = r"^article \S+|^ +(?:refers to|notwithstanding) [^,\n]*"
    text = re.sub(numbered, lambda found: later(found[0]), old.read_text("utf-8"), flags=re.M)
    write(new, text + '\narticle 3 "新しい定め" has nothing to compute\n')
    *moved, added = changes(old, new)
    assert added == (None, "3", "added")
    assert len(moved) > 20
    assert moved == [(each[0], later(each[0]), "renumbered") for each in moved]


@pytest.mark.slow
def test_shinoken_is_matched_as_its_published_table_has_it():
    kinds = {(old, new): kinds for old, new, *kinds in changes(*SHINOKEN)}
    for old, new in ((2, 3), (3, 5), (4, 6), (6, 7)):
        assert "renumbered" in kinds[f"別表{old}", f"別表{new}"]
    assert kinds[None, "別表2"] == kinds[None, "別表4"] == kinds[None, "1.2"] == ["added"]
    assert kinds["別表6.2", None] == ["removed"]
    assert kinds["19.1.イ", "19.1.イ"] == kinds["別表1.2", "別表1.2"] == ["wording", "rule"]
    assert kinds["22", "22"] == ["wording"]
    assert ("19.1.ロ", "19.1.ロ") not in kinds
