import re

import docx
import pytest

pytestmark = pytest.mark.slow

expect = pytest.importorskip("playwright.sync_api").expect
FILE = "見本電力/2025-04-01.yakkan"
SAVE = "保存して計算例を実行"


def opened(analyst, file=FILE):
    analyst.open("/write", file=file)
    expect(analyst.page.locator("#outline button").first).to_be_visible()
    return analyst.page


def test_a_rule_is_mended_read_back_and_saved_and_the_figures_that_moved_are_shown(analyst, folder):
    analyst.look("home")
    analyst.page.get_by_role("link", name="開く").click()
    page = analyst.page
    expect(page.locator("#fault-count")).to_have_text("問題はありません")
    expect(page.locator(".lines .s-keyword", has_text="for each").first).to_be_visible()
    analyst.look("editor")

    analyst.retype("300 円 × current", "320 円 × curent")
    expect(page.locator("#faults")).to_contain_text("current の誤りではありませんか")
    expect(page.locator('.lines [data-fault="error"]')).to_contain_text("curent")
    expect(page.locator("#outline .badge.error")).to_have_count(1)
    analyst.look("editor-fault")

    analyst.retype("curent", " ")
    page.keyboard.press("Backspace")
    page.keyboard.type("cur")
    expect(page.get_by_role("option").first).to_contain_text("契約電流")
    analyst.look("editor-completion")
    page.keyboard.press("Enter")
    expect(page.locator("#fault-count")).to_have_text("警告 1")  # The wording still says 300円.
    expect(page.locator("#words .here")).to_contain_text("320")

    page.keyboard.press("Control+s")
    # 30 A for 18 days of 30: 20 × 3 × 18 ÷ 30 = 36 more.
    expect(page.locator(".moved", has_text="引っ越し")).to_contain_text("+36 円")
    expect(page.locator(".moved", has_text="3か月")).to_contain_text("+80 円")
    assert "320 円 × current on" in (folder / FILE).read_text("utf-8")
    analyst.look("editor-moved")


def test_terms_start_from_a_dropped_document_with_every_article_to_do(analyst, folder):
    analyst.open("/write")
    page = analyst.page
    analyst.look("write")
    page.get_by_label("Word / PDF").check()
    analyst.drop(page.locator("#drop"), folder / "お試し" / "約款.docx")
    expect(page.locator("#name")).to_have_value("約款")
    page.locator("#effective").fill("2026/4/1")
    analyst.look("write-document")
    analyst.press("作って開く")
    expect(page.locator("#left")).to_have_text("未着手 9 / 9")
    assert "29.80円" in (folder / "約款" / "2026-04-01.yakkan").read_text("utf-8")
    analyst.retype('"適用" to do', '"適用" ')
    page.keyboard.type("has nothing to compute", delay=30)
    expect(page.locator("#left")).to_have_text("未着手 8 / 9")
    expect(page.locator("#offers")).to_be_hidden()  # Enter would otherwise type the phrase again.
    analyst.press("レシピ")
    page.locator("#recipe-list").select_option(label="期間限定の値引き")
    expect(page.locator("#recipe-text")).to_contain_text("terms subsidy")
    analyst.look("editor-to-do")
    page.get_by_label("未着手だけを表示").check()
    expect(page.locator("#outline button")).to_have_count(8)


def test_terms_start_from_a_recipe_and_give_their_review_book(analyst):
    analyst.expected.append("422")
    analyst.open("/write")
    page = analyst.page
    page.get_by_role("radio", name="レシピ").check()
    page.locator("#recipe").select_option(label="時間帯別の料金")
    page.locator("#name").fill("見本電力")
    analyst.press("作って開く")
    expect(page.locator("label:has(#name)")).to_contain_text("すでにあります")
    analyst.look("write-refused")
    page.reload()
    expect(page.locator("#recipe")).to_have_value("time-of-use")
    page.locator("#name").fill("時間帯別")
    page.keyboard.press("Enter")
    expect(page.locator("#words")).to_contain_text("ピークの使用量")
    analyst.press(SAVE)
    expect(page.locator("#examples")).to_contain_text("計算例 1 件は、すべて期待どおり")
    analyst.press("確認書")
    analyst.press("確認書を作る")
    book = docx.Document(analyst.download("Word"))
    assert "時間帯別の料金" in "".join(each.text for each in book.paragraphs)
    analyst.look("editor-book")


def test_shipped_terms_are_copied_with_examples_that_run_the_copy(analyst):
    analyst.open("/write")
    page = analyst.page
    page.locator("#shipped").select_option("sanix")
    page.locator("#name").fill("sanix")
    analyst.press("作って開く")
    page.locator("#outline button", has_text="料金表2").first.click()
    expect(page.locator("#words .here")).to_contain_text("料金表2")
    analyst.look("editor-shipped")
    # The two layers must wrap alike, or the cursor would stand beside other text than it edits.
    assert page.evaluate("""() => {
        const area = document.querySelector("textarea");
        area.style.height = "0";
        return Math.abs(area.scrollHeight - document.querySelector(".lines").offsetHeight) < 2;
    }""")
    page.reload()
    analyst.press(SAVE)
    expect(page.locator("#examples")).to_contain_text(re.compile(r"計算例 \d\d+ 件は、すべて期待どおり"))


def test_typing_outlasts_a_reload_and_a_stopped_server(analyst, server, folder):
    analyst.expected += ["ERR_CONNECTION", "ERR_EMPTY_RESPONSE"]
    page = opened(analyst)
    analyst.retype("−55 円", "−66 円")
    page.reload()
    expect(page.locator("#file-notes")).to_contain_text("復元しました")
    server.stop()
    analyst.retype("29.80 円", "30.80 円")
    analyst.press(SAVE)
    expect(page.locator("#away")).to_be_visible()
    analyst.look("editor-away")
    server.start()
    page.reload()
    analyst.press(SAVE)
    expect(page.locator("#state")).to_have_text("保存済み")
    saved = (folder / FILE).read_text("utf-8")
    assert "−66 円" in saved
    assert "30.80 円" in saved


@pytest.mark.parametrize(
    ("choice", "kept"), [("この画面の内容で上書きする", "−66"), ("フォルダーの内容にする", "−77")]
)
def test_a_change_on_disk_is_shown_beside_the_analysts_own(analyst, folder, choice, kept):
    analyst.expected.append("409")
    page, path = opened(analyst), folder / FILE
    analyst.retype("−55 円", "−66 円")
    path.write_text(path.read_text("utf-8").replace("−55 円", "−77 円"), "utf-8")
    page.reload()
    analyst.press(SAVE)
    expect(page.locator(".differs td")).to_contain_text(["−77 円", "−66 円"])
    assert "−77 円" in path.read_text("utf-8")
    analyst.look("editor-conflict")
    analyst.press(choice)
    expect(page.locator("#state")).to_have_text("保存済み")
    assert kept in path.read_text("utf-8")
    assert kept in page.locator("textarea").input_value()


def test_an_ime_keeps_its_keys_and_its_label_is_completed(analyst):
    page = opened(analyst)
    analyst.retype("= monthly_basic\n", "= \n")
    page.keyboard.press("ArrowLeft")
    ime, area = page.context.new_cdp_session(page), page.locator("textarea")
    ime.send("Input.imeSetComposition", {"text": "けいやく", "selectionStart": 4, "selectionEnd": 4})
    lines = area.input_value().count("\n")
    ime.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": "Enter", "windowsVirtualKeyCode": 229})
    assert area.input_value().count("\n") == lines
    expect(area).not_to_have_css("color", "rgba(0, 0, 0, 0)")
    analyst.look("editor-ime")
    ime.send("Input.insertText", {"text": "1か月の"})
    expect(page.locator(".lines")).to_contain_text("bill = 1か月の")
    analyst.retype("= 1か月の", "= ")
    ime.send("Input.imeSetComposition", {"text": "ねんりょう", "selectionStart": 5, "selectionEnd": 5})
    ime.send("Input.insertText", {"text": "燃料"})
    page.get_by_role("option", name="燃料費調整額").click()
    expect(page.locator(".lines")).to_contain_text("bill = 燃料費調整額")
    page.keyboard.press("Control+z")
    expect(page.locator(".lines")).not_to_contain_text("bill = 燃料費調整額")


def test_the_keyboard_gets_into_the_editor_and_out(analyst):
    page = opened(analyst)
    page.keyboard.press("Tab")
    assert page.locator("textarea").input_value().startswith("  #")
    page.keyboard.press("Escape")
    page.keyboard.press("Shift+Tab")
    expect(page.locator("#outline button").first).to_be_focused()
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("textarea")).to_be_focused()
    expect(page.locator("#outline [aria-current]")).to_contain_text("第2条")
    analyst.press("整形")
    expect(page.locator("#state")).to_have_text("保存済み")


DRAFT = """terms t
use contract
article 1 "適用" to do
  > 低圧に適用します。
article 2 "料金" to do
  # 電力量料金 for each bill =
  #   tiers of meter_read.usage
  #     | up to 120 kWh | 30 円/kWh |
  #     | the rest      | 40 円/kWh |
  total for each bill = 電力量料金, rounded down to 1 円
"""


def test_an_imported_article_is_finished_without_typing_english(analyst, folder):
    (folder / "t").mkdir()
    (path := folder / "t" / "t.yakkan").write_text(DRAFT, "utf-8")
    analyst.open("/write", file="t/t.yakkan", line=3)
    page = analyst.page
    analyst.press("計算するものはない")
    expect(page.locator("#left")).to_have_text("未着手 1 / 2")
    for key in ("ArrowDown", *["Shift+ArrowDown"] * 4, "Control+/", "Control+/", "Control+/"):
        page.keyboard.press(key)
    expect(page.locator("#words")).to_contain_text("120kWh以下")
    analyst.look("editor-marking")
    analyst.press("書き終えた")
    analyst.press("保存して計算例を実行")
    expect(page.locator("#state")).to_have_text("保存済み")
    wanted = DRAFT.replace(" to do", " has nothing to compute", 1).replace(" to do", "").replace("# ", "")
    assert path.read_text("utf-8") == wanted
    analyst.open("/try", terms="./t")
    expect(page.locator("#unreported code")).to_have_text("report 電力量料金, total")
    analyst.look("try-unreported")


def test_a_warning_does_not_wait_for_the_pause(analyst):
    analyst.open("/write", file="見本電力/2025-04-01.yakkan")
    expect(analyst.page.locator("#fault-count")).to_have_text("問題はありません")
    analyst.page.route("**/pages/examination", lambda held: None)
    analyst.retype("29.80 円/kWh", "29.90 円/kWh")
    expect(analyst.page.locator("#faults")).to_contain_text("29.80")
