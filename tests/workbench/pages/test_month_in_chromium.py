import openpyxl
import pytest

import yakkan

pytestmark = pytest.mark.slow

expect = pytest.importorskip("playwright.sync_api").expect
TERMS = "./見本電力"


def given_tables(analyst, contracts, readings):
    analyst.open("/month", terms=TERMS)
    for number, (path, holds) in enumerate({contracts: "供給開始", readings: "検針"}.items()):
        analyst.page.locator("#tables input[type=file]").set_input_files(path)
        analyst.field(f"tables/{number}/holds").select_option(label=holds)
    analyst.field("month").fill("2025年5月")
    analyst.field("inputs/fuel_adjustment_rate/value").fill("-1.85")


def test_a_month_is_billed_looked_through_explained_and_downloaded(analyst, folder):
    analyst.expected.append("422")
    page, samples = analyst.page, folder / "お試し"
    analyst.open("/month", terms=TERMS)
    analyst.look("month-empty")
    analyst.press("請求を計算する")
    expect(analyst.field("tables")).to_contain_text("出来事の表がありません")
    given_tables(analyst, samples / "契約一覧.csv", samples / "5月の検針.csv")
    billed = folder.parent / "請求済み.csv"
    billed.write_text("contract,month,total\nM0001,2025-05,1\n", "utf-8")
    analyst.drop(page.locator("#tables"), billed)
    expect(analyst.field("tables/2")).to_be_visible()
    analyst.press("請求を計算する")
    expect(analyst.field("tables/2")).to_contain_text("この表の中身を選んでください")
    analyst.look("month-refused")
    analyst.field("tables/2/holds").select_option("billed")
    analyst.press("請求を計算する")

    events = {"supply_started": samples / "契約一覧.csv", "meter_read": samples / "5月の検針.csv"}
    batch = yakkan.batch(folder / "見本電力", events, {"fuel_adjustment_rate": "-1.85"}, month="2025-05")
    expect(page.locator("#summary .tiles")).to_contain_text(f"{int(batch.summary.total):,} 円")
    expect(page.locator("#rows tbody tr")).to_have_count(50)
    analyst.look("month-bills")
    analyst.press("次へ")
    expect(page.locator(".pager")).to_contain_text("51–100")

    page.reload()
    page.locator('[data-table="refused"]').click()
    expect(page.locator("#rows tbody td:first-child")).to_have_text(["M0017", "M0058"])
    analyst.look("month-refusals")
    page.locator('[data-table="warnings"]').click()
    expect(page.locator("#rows")).to_contain_text("3,120 kWh")
    analyst.look("month-warnings")
    page.locator('[data-table="differences"]').click()
    expect(page.locator("#rows tbody tr").first).to_contain_text("金額が違う")
    analyst.look("month-differences")

    page.locator('[data-table="bills"]').click()
    page.locator("#find").fill("Ｍ０００１")
    expect(page.locator("#rows tbody tr")).to_have_count(1)
    analyst.press("M0001")
    # 40 A and 143 kWh: 1,200 + 120 × 29.80 + 23 × 36.40 − 143 × 1.85 = 5,348.65
    expect(page.locator("#statement .bill > summary b")).to_have_text("5,348 円")
    page.locator('#statement [data-name="energy_charge"] summary').click()
    analyst.look("month-explained")
    page.keyboard.press("Escape")

    rows = list(openpyxl.load_workbook(analyst.download("請求（Excel）")).active.values)
    totals = [row[rows[0].index("請求額（円）")] for row in rows[1:]]
    assert (len(totals), sum(totals)) == (238, batch.summary.total)

    analyst.expected.append("409")
    terms = folder / "見本電力" / "2025-04-01.yakkan"
    terms.write_text(terms.read_text("utf-8").replace("−55 円", "−5 円"), "utf-8")
    analyst.press("M0001")
    expect(page.get_by_role("dialog")).to_contain_text("計算の後で約款か表が変わった")


def test_a_long_run_shows_progress_holds_up_nothing_and_is_cancelled(analyst, client, tmp_path):
    contracts, readings, many = tmp_path / "contracts.csv", tmp_path / "readings.csv", range(400_000)
    contracts.write_text(
        "contract,date,current\n" + "".join(f"{number},2024-01-10,30\n" for number in many), "utf-8"
    )
    readings.write_text(
        "contract,previous_date,date,usage\n"
        + "".join(f"{number},2025-04-08,2025-05-08,200\n" for number in many),
        "utf-8",
    )
    given_tables(analyst, contracts, readings)
    page = analyst.page
    analyst.press("請求を計算する")
    expect(page.locator(".job")).to_contain_text("%")
    page.reload()
    expect(page.locator(".job")).to_contain_text("/3")
    expect(page.get_by_text("1–50 / 400,000")).to_be_visible()  # Before its workbook is ready.
    analyst.look("month-progress")
    assert client.get("/try").status_code == 200
    analyst.press("中止")
    expect(page.locator("#progress")).to_contain_text("中止しました")
    analyst.look("month-cancelled")
