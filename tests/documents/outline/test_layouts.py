"""Layouts of statutes, by-laws, contracts and web pages. In these texts, / parts the lines."""

# ruff: noqa: E501

import pytest

from support.documents import codes, outline, read_text, wordings

TEXTS = {
    "第1条（甲）/定める。/第1条－2（乙）/減じる。/第1条3（丙）/足す。/第2条 解く。": "1:甲 1の2:乙 1の3:丙 2",
    "第1条の1 甲。/第1条の2 乙。/第2条 丙。": "1の1 1の2 2",
    "第1.1条 甲。/第1.2条 乙。/第2.1条 丙。": "1の1 1の2 2の1",
    "第101条 甲。/第102条 乙。/第201条 丙。": "101 102 201",
    "第1条「管轄」/甲。/第2条　－　準拠法　－/乙。": "1:管轄 2:準拠法",
    "第1条　本会は次の事業を行う/(1) 総会/(2) 講演": "1 1.1 1.2",
    "第1条 甲。/（平二一規則四・追加）/第2条 乙。/(令2条例5・全改)/第3条 丙。": "1 2 3",
    "第1条 甲。/第2条及び第3条　削除/第3条の2 乙。": "1 2 3の2",
    "第1条 甲。/附　則　（平成元年法律第一号）　抄/第2条 乙。/第5条 第9条は除く。": "1 附則2 附則5",
    "第1条 甲。/附則この規程は、施行する。/改正附則/改める。": "1 附則 附則二",
    "第1条 甲。/別記様式第1号/申請書/第2号様式/届": "1 様式1 様式2",
    "第1条 甲。/料金表/第1表 料金/1 乙。/第2表 工事費/1 丙。": "1 表1:料金 表1.1 表2:工事費 表2.1",
    "第1条 次による。/（ｉ）　甲/（ｉｉ）　乙": "1 1.i 1.ii",
    "第1条（甲）/❶乙。/㋐丙/㋑丁/❷戊。": "1:甲 1.1 1.1.ア 1.1.イ 1.2",
    "第1条（甲）/• 1. 乙。/• 2. 丙。": "1:甲 1.1 1.2",
    "第1条（甲）/1項　乙。/2項　丙。": "1:甲 1.1 1.2",
    "第1条（甲）/1.乙。/2.18歳未満は除く。/3.1回に限る。": "1:甲 1.1 1.2 1.3",
    "第1条（甲）/１運営者は定める。/２ユーザーは守る。/３　時間の計算は、暦による。": "1:甲 1.1 1.2 1.3",
    "第1条 甲。/2親等は除く。/2年目は半額とする。": "1",
    "第1条（甲）/１－１．払う。/1.2当社は返さない。": "1:甲 1.1 1.2",
    "第1条 次による。/(1) 甲/(2) 乙/※ 例外がある。": "1 1.1 1.2",
    "第1条（甲）/(1) 次による。/① 乙/第2条（丙）/第1条(1)①による。": "1:甲 1.1 1.1.1 2:丙",
    "第1条 GDPR第28条による。": "1",
}
MARKDOWN = {
    "## 第1条/1. 甲。/続く。/1. 乙。": "1 1.1 1.2",
    "## 第1章 総則/### 1. 目的/甲。/### 2. 範囲/乙。/## 第2章 料金/### 1. 額/丙。": "1:総則 1.1:目的 1.2:範囲 2:料金 2.1:額",
    "## 1. 総則/### 第1条 目的/甲。/## 2. 料金/### 第2条 額/乙。": "1:目的 2:額",
    "第1条（甲）/: 1. 乙。/: 2. 丙。": "1:甲 1.1 1.2",
    "## 第1条 料金/払う[^1]。/[^1]: 税込。": "1:料金 1.注1",
}


def read(folder, text, name="terms.txt"):
    return read_text(folder, text.replace("/", "\n"), name)


@pytest.mark.parametrize("text", [*TEXTS, *MARKDOWN])
def test_a_layout_is_read_with_no_warning(tmp_path, text):
    document = read(tmp_path, text, "terms.txt" if text in TEXTS else "terms.md")
    assert (outline(document), codes(document)) == ((TEXTS | MARKDOWN)[text], [])


def test_a_number_may_be_spread_out(tmp_path):
    assert outline(read(tmp_path, "第 9 条 甲。/第 1 0 条 乙。")) == "9 10"


@pytest.mark.parametrize(
    "close",
    [
        "制定日：2020年4月1日/株式会社あおば",
        "【令和2年4月1日改定】",
        "甲及び乙は、本契約の成立を証するため、本書2通を作成する。",
        "以上のとおり合意したので、本書2通を作成する。",
        "以上、設立のため、この定款を作成する。",
        "ポイント特約/第1条 丙。",
        "第1目 細目/第3条 丙。",
    ],
)
def test_what_follows_an_article_is_not_its_wording(tmp_path, close):
    assert wordings(read(tmp_path, f"第1条 甲。/第2条 乙。/{close}"))["2"] == "乙。"


def test_a_date_within_the_articles_is_wording(tmp_path):
    document = read(tmp_path, "第1条 甲。/2020年4月1日 施行/第2条（施行日）/2021年4月1日 施行")
    assert wordings(document) == {"1": "甲。\n2020年4月1日 施行", "2": "2021年4月1日 施行"}


def test_headings_under_chapters_are_the_articles(tmp_path):
    text = "## 第1章 総則/### 目的/1. 甲。/### 範囲/1. 乙。/## 第2章 服務/### 兼業/1. 丙。/## 附則/丁。/## 履歴/戊"
    document = read(tmp_path, text, "terms.md")
    assert outline(document) == "1:目的 1.1 2:範囲 2.1 3:兼業 3.1 附則"
    assert wordings(document)["附則"] == "丁。"


def test_a_skipped_second_paragraph_is_a_gap(tmp_path):
    document = read(tmp_path, "第1条 甲。/3 乙。/4 丙。")
    assert (outline(document), codes(document)) == ("1 1.1 1.3 1.4", ["number_gap"])


def test_numbers_with_branches_are_cited_and_resolved(tmp_path):
    *_, last = read(tmp_path, "第1-1条 甲。/一 乙/一の二 丙/第2-1条 第1-1条第一号の二による。").provisions
    assert (last.citation, last.refers_to) == ("第2-1条", ("1の1.1の2",))


def test_a_title_may_be_spread_out(tmp_path):
    assert read(tmp_path, "電 気 約 款/第1条 甲。").title == "電気約款"
