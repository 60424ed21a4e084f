import random
import re

import pytest

from support import ROOT
from support.clause_texts import BAD, GOOD, made_up, mistaken
from yakkan import load_terms, shipped_names
from yakkan.language.loading import check_file
from yakkan.language.prose.passages import PassageTable
from yakkan.language.prose.reading_back import Prose

RECIPES = sorted(path.relative_to(ROOT).as_posix() for path in ROOT.glob("examples/recipes/*/terms.yakkan"))
HEAD = """terms t
numbering "第#条", "#項"
use contract
article 1.1
  usage "使用量" "Usage" for each bill = meter_read.usage
  basic "基本料金" "Basic charge" for each bill = 900 円
article 2
"""


def everything(path, language):
    edition = check_file(path)[0]
    prose = Prose(edition, language)
    return [passage for clause in edition.clauses.values() for passage in prose.of_clause(clause)]


def last(tmp_path, statement, language="ja"):
    (tmp_path / "t.yakkan").write_text(f"{HEAD}  {statement}\n", "utf-8")
    return everything(tmp_path / "t.yakkan", language)[-1]


@pytest.mark.parametrize(
    ("statement", "ja", "en"),
    [
        (
            "adjust basic as halved when usage is 0 kWh to basic ÷ 2",
            "使用量が 0kWh のときは、基本料金を 2 で割った額とする。",
            "If the usage is 0 kWh, the basic charge is instead the basic charge divided by 2.",
        ),
        (
            "total for each bill = usage × 30.5 円/kWh, rounded down to 1 円",
            "請求額は、使用量に 30.5円/kWh を乗じて得た額の 1円未満を切り捨てた額とする。",
            "The total is the usage multiplied by 30.5 yen/kWh, then rounded down to 1 yen.",
        ),
        (
            "notwithstanding 1, when 100 kWh < 使用量 ≤ 300 kWh\n    basic = 0 円",
            "第1条にかかわらず、使用量が 100kWh を超え 300kWh以下のときは、基本料金は、0円 とする。",
            "Despite 第1条, if the usage is more than 100 kWh but at most 300 kWh, "
            "the basic charge is 0 yen.",
        ),
        (
            'night "夜間" "Night" for each half_hour = half_hour.start is from 22:00 below 06:00',
            "「夜間」とは、開始時刻が、22:00以後で、翌日の 06:00 より前の範囲内にあることをいう。",
            "“Night” means that the start of the half hour is within the band that is no earlier "
            "than 22:00, and before 06:00 the next day.",
        ),
    ],
)
def test_a_rule_is_a_sentence(tmp_path, statement, ja, en):
    assert [last(tmp_path, statement, language).blocks[0].text for language in ("ja", "en")] == [ja, en]


def test_a_deep_formula_is_broken_into_lettered_items(tmp_path):
    passage = last(tmp_path, "total for each bill = (basic + 1 円) × ((usage − 1 kWh) ÷ (usage + 2 kWh))")
    assert [(block.mark, block.text) for block in passage.blocks] == [
        ("", "請求額は、基本料金に 1円 を加えた額にアの数を乗じて得た額とする。"),
        ("ア", "使用量から 1kWh を差し引いた電力量をイの電力量で割った数"),
        ("イ", "使用量に 2kWh を加えた電力量"),
    ]


@pytest.mark.parametrize("link", [" − 1 円", " × 2", " or else 1 円", ", rounded up to 1 円"])
def test_the_longest_formula_that_parses_is_read(tmp_path, link):
    for length in (1000, 300, 190, 90, 40):
        passage = last(tmp_path, f"total for each bill = basic{link * length}")
        if passage.heading == "請求額":
            break
    assert len(re.findall(r"1円|2 を", passage.text)) == length


def test_tiers_are_a_table(tmp_path):
    rows = "\n      | up to 15 kWh | 500 円 in all |\n      | the rest | 20 円/kWh |"
    assert last(tmp_path, f"total for each bill = tiers of usage{rows}").blocks[1] == PassageTable(
        ("段階", "単価"),
        (("15kWh以下の部分", "定額で 500円（量にかかわらない。）"), ("残りの部分", "20円/kWh")),
        1,
    )


@pytest.mark.parametrize("language", ["ja", "en"])
def test_every_form(language, snapshot):
    passages = everything(ROOT / "tests" / "language" / "good" / "every-form.yakkan", language)
    assert "\n\n".join(each.text for each in passages) == snapshot


@pytest.mark.parametrize("name", [*shipped_names(), *RECIPES])
@pytest.mark.slow
def test_every_shipped_statement_is_read_with_no_unknown_name_and_no_nested_remark(name):
    for edition in load_terms(name, ROOT).editions:
        for prose in (Prose(edition, "ja"), Prose(edition, "en")):
            assert all(prose.of_statement(each.statement) for each in edition.provisions)
            for text in (
                each.text for clause in edition.clauses.values() for each in prose.of_clause(clause)
            ):
                assert not re.search("[」”]\\?", text)
                assert not re.search("（[^）]*（", re.sub("「[^」]*」", "", text))


@pytest.mark.slow
def test_terms_with_errors_are_still_read(tmp_path):
    chance, path = random.Random(3), tmp_path / "t.yakkan"
    texts = [each.read_text("utf-8") for each in BAD]
    texts += [mistaken(chance.choice(GOOD).read_text("utf-8"), chance) for _ in range(40)]
    texts += ["terms t\n" + made_up(chance) for _ in range(150)]
    read = []
    for text in texts:
        path.write_bytes(text.replace("\x00", "").encode())
        read += [*everything(path, "ja"), *everything(path, "en")]
    assert len(read) > 1000
    assert all(each.heading and each.blocks[0].text for each in read)


def test_a_sound_rule_reads_the_same_beside_a_broken_one(tmp_path):
    rule = "total for each bill = basic + 1 円"
    assert last(tmp_path, f"other = (\n  {rule}").text == last(tmp_path, rule).text
