import docx
import openpyxl
import pytest

pytestmark = pytest.mark.slow

expect = pytest.importorskip("playwright.sync_api").expect
TERMS = "./見本電力"


def test_an_edition_is_copied_changed_and_compared(analyst, folder):
    analyst.expected.append("422")
    analyst.open("/revise", terms=TERMS)
    page = analyst.page
    analyst.look("revise-empty")
    analyst.press("新版を作って開く")
    expect(analyst.field("effective")).to_have_attribute("aria-invalid", "true")
    analyst.field("effective").fill("令和8年4月1日")
    analyst.press("新版を作って開く")
    expect(page.locator("#outline")).to_contain_text("基本料金")
    assert "from 2026-04-01\n" in (folder / "見本電力" / "2026-04-01.yakkan").read_text("utf-8")
    analyst.retype("あたり300円", "あたり320円")
    analyst.retype("300 円 ×", "320 円 ×")
    analyst.press("保存して計算例を実行")
    expect(page.locator("#state")).to_have_text("保存済み")
    page.get_by_role("link", name="新旧を比べる").click()
    analyst.press("新旧を比べる")
    # 36 for the move, and 80 for each of three months on 40 A.
    expect(page.locator("#impact .tiles")).to_contain_text("+276 円")
    expect(page.locator("#comparison td.new u").first).to_contain_text("320")
    analyst.look("revise-compared")
    table = docx.Document(analyst.download("新旧対照表（Word）")).tables[0]
    assert "あたり320円" in "".join(cell.text for row in table.rows for cell in row.cells)

    page.get_by_label("契約の表").check()
    expect(page.locator("#outdated")).to_be_visible()
    analyst.drop(
        page.locator("#tables"), folder / "お試し" / "契約一覧.csv", folder / "お試し" / "5月の検針.csv"
    )
    analyst.field("tables/0/holds").select_option("event:supply_started")
    analyst.field("tables/1/holds").select_option("event:meter_read")
    analyst.field("inputs/fuel_adjustment_rate/value").fill("-1.85")
    analyst.press("新旧を比べる")
    expect(page.locator("#impact .tiles")).to_contain_text("238 / 238")
    expect(page.locator("#impact .tiles")).to_contain_text("最大の値上がり+120 円")
    analyst.look("revise-tables")
    page.locator("#comparison a[href='#findings']").click()
    analyst.look("revise-findings")
    titles, *rows = openpyxl.load_workbook(analyst.download("変わる請求の表")).active.values
    assert titles[:5] == ("契約番号", "請求月", "旧版の請求額（円）", "新版の請求額（円）", "差（円）")
    # M0001 has 40 A, so it pays 4 × 20 more than 5,348.
    assert (len(rows), rows[0][:5]) == (238, ("M0001", "2025-05", 5348, 5428, 80))


def test_a_revised_document_is_compared_and_becomes_the_next_edition(analyst, folder):
    analyst.open("/revise", terms=TERMS)
    page = analyst.page
    page.get_by_label("改定後の文書").check()
    analyst.drop(page.locator("#drop"), folder / "お試し" / "約款（改定後）.docx")
    expect(page.locator("#document")).to_contain_text("改定後")
    analyst.press("新旧を比べる")
    expect(page.locator("#comparison main")).to_contain_text("書面の電子交付")
    analyst.look("revise-document")
    analyst.field("effective").fill("2026-04-01")
    analyst.press("新版を作って開く")
    expect(page.locator("#left")).to_have_text("未着手 4 / 10")
    analyst.look("revise-carried")
    assert "tiers of usage" in (folder / "見本電力" / "2026-04-01.yakkan").read_text("utf-8")
    page.get_by_role("link", name="新旧を比べる").click()
    page.get_by_label("例を自動で探す").check()
    analyst.press("新旧を比べる")
    expect(page.locator("#impact")).to_contain_text("「未着手」の条項が 4 件")
    expect(page.locator("#comparison main")).not_to_contain_text("--")
    analyst.look("revise-search")
