"""In these texts, / parts the lines."""

# ruff: noqa: E501

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from support.documents import codes, outline, read_text, wordings
from yakkan.language.checking.articles import spelled_number

LAYOUTS = {
    "（目的）/第一条　定める。/２　同じ。/（定義）/第二条　次による。/一　甲/二　乙/イ　丙/ロ　丁": (
        "1:目的 1.1 1.2 2:定義 2.1 2.2:乙 2.2.イ 2.2.ロ"
    ),
    "第1条 目的/定める。/第1条の2【範囲】定める。/第2条/（料金）/払う。": "1:目的 1の2:範囲 2:料金",
    "約款/目的/第1条 定める。/料金/第2条 払う。": "1:目的 2:料金",
    "第1条　目的　この約款は、条件を定める。/第2条　削除/第3条：料金/払う。": "1:目的 2 3:料金",
    "第1条 定める。/第2条から第4条まで 削除/第5条 払う。": "1 2 5",
    "第1条（甲）1. 定める。/2. 次による。/ア 一つ。/イ 二つ。/3. 払う。": "1:甲 1.1 1.2 1.2.ア 1.2.イ 1.3",
    "第1条 次による。/(1) 甲。/(2) 乙。/2 第1項による。/第2条 払う。": "1 1.1 1.1.1 1.1.2 1.2 2",
    "第1条 定める。/②　同じ。/③　同じ。": "1 1.1 1.2 1.3",
    "第1条（甲）/1.次による。/1.甲/2.乙/2.払う。": "1:甲 1.1 1.1.1 1.1.2 1.2",
    "第1条（甲）/1.1 定める。/1.2 同じ。/第2条（乙）/2.1 払う。": "1:甲 1.1 1.2 2:乙 2.1",
    "第1条（甲）/第1項 定める。/第2項 同じ。": "1:甲 1.1 1.2",
    "【第1条】目的/定める。/【第2条】料金/払う。": "1:目的 2:料金",
    "（第1条）目的/定める。/（第2条）料金/払う。": "1:目的 2:料金",
    "【第1条 目的】/定める。/【第2条 料金】/払う。": "1:目的 2:料金",
    "第1条はじめに/定める。/第2条料金/払う。": "1:はじめに 2:料金",
    "第1条（目的）この約款による。/第2条（料金）やむをえず払う。": "1:目的 2:料金",
    "1 適用/1 定める。/2 同じ。/3 同じ。/2 料金/払う。/3 解約/解く。": "1:適用 1.1 1.2 1.3 2:料金 3:解約",
    "Ⅰ 総則/1 適用/(1) 定める。/Ⅱ 料金/2 料金/イ 甲。/(イ) 乙。/ロ 丙。": "1:適用 1.1 2:料金 2.イ 2.イ.イ 2.ロ",
    "第1 趣旨/定める。/第2 対象/1 甲。/2 乙。": "1:趣旨 2:対象 2.1 2.2",
    "1. 適用/1-1. 定める。/1-2. 同じ。/2. 料金/2-1. 払う。": "1:適用 1.1 1.2 2:料金 2.1",
    "第1条 甲。/第2条 乙。/附　則/（施行）/第1条 丙。/第2条 丁。/別表第１（第2条関係）/1 戊。/別表２　単価/己。": (
        "1 2 附則1:施行 附則2 別表1:第2条関係 別表1.1 別表2:単価"
    ),
    "第1条 甲。/附則/1 乙。/2 丙。/附則（令和2年4月1日）/1 丁。": "1 附則1 附則2 附則二1",
    "第1条 甲。/附則/（施行期日）/1 乙。/（経過措置）/2 丙。": "1 附則1:施行期日 附則2:経過措置",
    "第1条 甲。/附則/第2条 乙。": "1 2",
    "第1条 甲。/附則/乙。/附則別表第一/丙。": "1 附則 附則別表1",
    "第1条 甲。/別表1/単価。/第2条 乙。": "1 別表1 2",
    "第1条 甲。/料金表/単価。/第2条 乙。": "1 2",
    "別紙1/約款/第1条 甲。/第2条 乙。": "1 2",
    "約款/第1条 目的/第2条 料金/第3条 解約/第1章 総則/第1条 目的/甲。/第2条 料金/乙。/第3条 解約/丙。": (
        "1:目的 2:料金 3:解約"
    ),
    "目次/第1章 総則（第1条）/第2章 料金（第2条）/附則/第1章 総則/（目的）/第1条 甲。/第2章 料金/第2条 乙。/附則/丙。": (
        "1:目的 2 附則"
    ),
    "I 総 則/1 適 用/⑴ 甲。/II 料 金/2 料 金/⑴ 高 圧/乙。": "1:適用 1.1 2:料金 2.1:高圧",
    "第1条 その期間と額とは、/第2条（料金）/に定める。/第2条（料金）/払う。": "1 2:料金",
    "第1条 その期間と額とは、/第3条（解約）/に定める。/第2条 払う。/第3条（解約）/解く。": "1 2 3:解約",
    "（目的）第1条 甲。（料金）/第2条 乙。": "1:目的 2:料金",
    "第1条 目的 本規約は、条件を定めます。/２．３か月前に知らせます。": "1:目的 1.1 1.2",
    "第1条 次による。/(1) 甲/ただし、乙を除く。/＜付与ポイント＞/1円で1点。": "1 1.1",
    "目次/1 適用 …… 1/2 料金 …… 2/1 適用/甲。/2 料金/乙。": "1:適用 2:料金",
}


@pytest.mark.parametrize(("text", "expected"), LAYOUTS.items(), ids=range(len(LAYOUTS)))
def test_a_clean_layout_is_read_without_a_warning(tmp_path, text, expected):
    document = read_text(tmp_path, text.replace("/", "\n"))
    assert (outline(document), codes(document)) == (expected, [])


DOUBTFUL = {
    "第1条 甲。/第3条 乙。": ("1 3", "number_gap"),
    "第1条 甲。/2 乙。/4 丙。": ("1 1.1 1.2 1.4", "number_gap"),
    "第1条 甲。/第2条 乙。/第2条 丙。/第3条 丁。": ("1 2 2_2 3", "repeated_number"),
    "第1条 甲。/第2条 乙。/細則/第1条 丙。/第2条 丁。/第3条 戊。": (
        "1 2 その二1 その二2 その二3",
        "numbers_restart",
    ),
    "第1条 甲。/【解説】/1 説く。/2 説く。/第2条 乙。": ("1 2", "loose_text"),
    "第1条 甲。/【解説】/説く。/2 乙。/第2条 丙。": ("1 1.1 1.2 2", "loose_text"),
    "第1条 甲。/【変更オプション】/第1条 乙。/2 丙。": ("1", "repeated_number", "loose_text"),
    "第1条 甲。/以上/各1通を持つ。": ("1", "loose_text"),
    "第1条 甲。/第9条 他の法律の文。/第2条 乙。": ("1 2", "quoted_article", "missing_reference"),
    "（目的）/甲。/（料金）/乙。": ("1:目的 2:料金", "unnumbered"),
    "お知らせです。": ("", "no_articles"),
}


@pytest.mark.parametrize(("text", "expected"), DOUBTFUL.items(), ids=range(len(DOUBTFUL)))
def test_a_doubt_is_a_warning(tmp_path, text, expected):
    document = read_text(tmp_path, text.replace("/", "\n"))
    assert (outline(document), *codes(document)) == expected


@pytest.mark.parametrize(
    "start",
    [
        "第2条の規定による。",
        "第2条（料金）に定める。",
        "第2条第1項による。",
        "第2条 による。",
        "2 か月とする。",
        "(1)による。",
    ],
)
def test_a_broken_line_starts_nothing(tmp_path, start):
    document = read_text(tmp_path, f"第1条 その期間と額とは、\n- 1 -\n{start}\n第2条（料金）\n(1) 払う。")
    assert wordings(document) == {"1": f"その期間と額とは、{start}", "2": "", "2.1": "払う。"}


def test_the_numbering_spells_the_ids(tmp_path):
    text = "第１条 甲。\n２ 次による。\n（１）乙。\n①丙。\n第１条の２ 丁。\n附則\n１ 戊。\n別表３\n(1) 己。"
    document = read_text(tmp_path, text)
    assert document.numbering == {
        "": ("第#条", "#項", "(#)", "①"),
        "附則": ("附則#",),
        "別表": ("別表#", "(#)"),
    }
    others = [
        each for each in document.provisions if spelled_number(each.id, document.numbering) != each.citation
    ]
    assert [(each.id, each.label, each.citation) for each in others] == [("1の2", "第１条の２", "第1条の2")]


PIECES = "第1条 第2条 第二条の二 第1章 附則 別表1 別紙 料金表 目次 （目的） 1 2 2. (1) (2) ① イ ロ 1.1 前項 前条 同条 から"
PIECES += " 甲。 乙、 料金 【解説】 以上 # | ……3 削除"


@pytest.mark.slow
@settings(max_examples=300, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(st.sampled_from(PIECES.split()), min_size=1, max_size=3).map(" ".join), max_size=25))
def test_no_text_is_lost_whatever_the_layout(tmp_path, lines):
    """`read_text` counts the letters."""
    document = read_text(tmp_path, "\n".join(["約款", *lines]), "terms.md")
    ids = {each.id for each in document.provisions}
    assert {id for each in document.provisions for id in (*each.refers_to, each.parent) if id} <= ids
