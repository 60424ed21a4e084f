import re

import pytest

import yakkan
from support import write
from yakkan.documents.drafts.importing import import_document

TERMS = """電気供給約款
この約款をよくお読みください。
第1条（適用）
この約款は、低圧の供給に適用します。
第2条（料金）
1 料金は、第1条の供給について申し受けます。
2 前項の料金は、次のとおりとします。
(1) 基本料金は 900円 とします。
第2条の2（割引）
第2条第2項の料金から 100円 を引きます。
"""
HOME = """terms: draft.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, current: 40 A}
  - {date: 2025-05-08, event: meter_read, usage: 400 kWh}
"""


def drafted(folder, text, **options):
    write(folder / "約款 (1).txt", text)
    draft = import_document(folder / "約款 (1).txt", out=folder / "draft.yakkan", **options)
    assert [each for each in yakkan.check(folder / "draft.yakkan") if each.severity != "note"] == []
    assert not yakkan.format_file(folder / "draft.yakkan", write=False)
    return draft, yakkan.load_terms(folder / "draft.yakkan").editions[0]


def test_every_provision_is_there_to_do(tmp_path):
    draft, edition = drafted(tmp_path, TERMS, effective="2026-04-01")
    assert edition.id == "2026-04-01"
    assert [each.id for each in edition.to_do] == ["1", "2", "2.1", "2.2", "2.2.1", "2の2"]
    assert [each.label for each in edition.to_do] == [each.citation for each in draft.source.provisions]
    assert 'article 2の2 as "第2条の2" "割引" to do' in draft.text
    assert edition.clauses["2の2"].statements[0].articles == ("2.2",)
    assert "#> この約款をよくお読みください。" in draft.text
    assert [each.code for each in draft.warnings] == ["loose_text"]


@pytest.mark.parametrize(
    "odd",
    ['"a" \\ “b” ＂', "# {total} ＃", "en x", "| a", "a\x1b[2J\x9b\u2028b", "長" * 20_000],
    ids=range(6),
)
def test_any_text_stays_text(tmp_path, odd):
    text = f"約款{odd[:30]}\n{odd}。\n第1条（見出し{odd[:30]}）\n{odd}とします。\n第2条（次）\n本文です。\n"
    draft, edition = drafted(tmp_path, text)
    for each in draft.source.provisions:
        clause = edition.clauses[each.id]
        assert (clause.heading.ja, clause.wording.ja) == (each.heading, "\n".join(each.wording))


def test_a_document_with_no_articles_is_one(tmp_path):
    draft, edition = drafted(tmp_path, "ただの文章です。\n")
    assert edition.clauses["1"].wording.ja == "ただの文章です。"
    assert [each.code for each in draft.warnings] == ["no_articles"]


def offer_for(folder, rows):
    return drafted(folder, f"第1条（料金）\n料金は次のとおりです。\n{rows}\n第2条（他）\n本文です。\n")[
        0
    ].text


@pytest.mark.parametrize(
    ("rows", "formula", "total"),
    [
        ("契約電流\t料金\n30アンペア\t858円00銭\n４０アンペア\t1,144円00銭", "sum over segments of {}", 1144),
        # 120 × 20 + 180 × 25.50 + 100 × 30
        (
            "区分\t単位\t単価（円）\n最初の120kWhまで\t1kWh\t20.00\n120kWhをこえ300kWhまで\t1kWh\t25.50\n"
            "300kWhをこえる\t1kWh\t30.00",
            "{}",
            9990,
        ),
        # 105 × 20 + 280 × 25
        (
            "最低料金\t最初の15kWhまで\t400円\n電力量料金\t15kWh超過120kWhまで\t20円\n電力量料金\t120kWh超過\t25円",
            "{}",
            9100,
        ),
        ("契約電流\t30A\t40A\n基本料金\t858円\t1,144円", "sum over segments of {}", 1144),
        (
            "契約\t料金\t契約\t料金\n10A\t286円\t30A\t858円\n20A\t572円\t40A\t1,144円",
            "sum over segments of {}",
            1144,
        ),
        # 120 × 20 + 280 × 30
        ("第1段階 ～120kWh\t20円/kWh\n第2段階 121kWh～\t30円/kWh", "{}", 10800),
    ],
    ids=["current", "tiers", "after a minimum", "across", "side by side", "ranges"],
)
def test_an_offer_is_right_when_uncommented(tmp_path, rows, formula, total):
    text = re.sub(r"(?m)^  # ", "  ", offer_for(tmp_path, rows))
    rule = f"  total for each bill = {formula.format('offered_1__1')}, rounded down to 1 円\n"
    write(tmp_path / "draft.yakkan", text + rule)
    write(tmp_path / "home.yaml", HOME)
    assert yakkan.run(tmp_path / "home.yaml").bills[0]["total"].value == total


BANDS = "区分\t夏季\n15キロワット時をこえ120キロワット時まで\t21円21銭\n120キロワット時をこえる分\t26円61銭"


@pytest.mark.parametrize(
    ("lead", "is_tiers"),
    [("1キロワット時につき", True), ("1契約につき", False), ("定額または1kWhにつき", False)],
)
def test_the_sentence_before_a_table_may_say_that_its_bands_are_tiers(tmp_path, lead, is_tiers):
    text = offer_for(tmp_path, f"{lead}次のとおりとします。\n{BANDS}")
    rows = re.findall(r"\| (up to \d+ kWh|the rest) +\| ([\d.]+) 円/kWh", text)
    tiers = [("up to 15 kWh", "0"), ("up to 120 kWh", "21.21"), ("the rest", "26.61")]
    assert rows == (tiers if is_tiers else [])


def test_rows_of_words_become_a_choice(tmp_path):
    text = offer_for(tmp_path, "区域\t単価（1kWhにつき）\n東\t8.50円\n西\t▲1.25円")
    write(tmp_path / "draft.yakkan", re.sub(r"(?m)^  # ", "  ", text))
    assert "offered_1__1" in yakkan.load_terms(tmp_path / "draft.yakkan").editions[0].figures
    assert "| offered_1__1_2 | −1.25 円/kWh |" in text


@pytest.mark.parametrize(
    "rows",
    [
        "120kWhまで\t1kWh\t20円\n200kWhを超える\t1kWh\t30円",
        "120kWhまで\t1kWh\t20円\n120kWhを超え300kWhまで\t1kWh\t30円",
        "契約\t1日につき\n30A\t28円\n40A\t38円",
        "120kWhまで\t1kWh\t20円\n300kWhまで\t1kWh\t別途\n上記超過\t1kWh\t30円",
    ],
    ids=["a gap", "no last band", "by the day", "a band with no price"],
)
def test_a_doubtful_table_is_not_offered(tmp_path, rows):
    assert "offered_" not in offer_for(tmp_path, rows)
