import pytest

import yakkan

pytestmark = pytest.mark.slow

expect = pytest.importorskip("playwright.sync_api").expect
TERMS = "./見本電力"


def test_a_contract_is_typed_given_files_explained_and_saved(analyst, folder):
    analyst.expected.append("422")
    analyst.open("/try", terms=TERMS)
    page, field = analyst.page, analyst.field
    expect(page.locator("#empty")).to_be_visible()
    analyst.look("try-empty")
    for number, day in enumerate(["2025/4/8", "2025/4/20", "2025/5/8"]):
        field(f"events/{number}/date").fill(day)
    field("events/1/current").fill("三十")
    expect(field("events/1/current")).to_have_attribute("aria-invalid", "true")
    analyst.look("try-refused")
    field("events/1/current").fill("30")
    field("events/1/payment").select_option(label="口座振替")

    analyst.drop(field("inputs/half_hour_usage"), folder / "お試し" / "30分使用量.csv")
    expect(field("inputs/half_hour_usage")).to_contain_text("2025-04-08 から 2025-07-08 まで")
    expect(field("inputs/fuel_adjustment_rate").locator(".problem")).to_be_visible()
    field("inputs/fuel_adjustment_rate/form").select_option("file")
    field("inputs/fuel_adjustment_rate").get_by_label("フォルダーから選ぶ").select_option(
        "お試し/燃料費調整単価.csv"
    )
    expect(field("inputs/fuel_adjustment_rate")).to_contain_text("2025-05 -1.85 円/kWh")
    expect(page.locator("#statement .tiles")).to_be_visible()
    analyst.look("try-files")

    basic = page.locator('#statement [data-name="basic_charge"]')
    basic.locator("summary").click()
    expect(basic.locator("summary b")).to_have_text("540 円")
    analyst.look("try-working")
    basic.locator("a.cite", has_text="第7条").first.click()
    expect(page.get_by_role("dialog")).to_contain_text("基本料金を日割りします")
    analyst.look("try-article")
    page.keyboard.press("Escape")

    page.get_by_label("請求月の暦日数で割る").check()
    expect(basic.locator("summary b")).to_have_text("522.5806… 円")  # 900 × 18 ÷ 31
    expect(page.locator("#total")).to_contain_text("既定の解釈より -1")
    expect(basic).to_have_attribute("open", "")
    analyst.look("try-reading")

    field("title").fill("引っ越し: 30分値")
    page.reload()
    expect(field("events/1/date")).to_have_value("2025/4/20")
    expect(page.get_by_label("請求月の暦日数で割る")).to_be_checked()
    analyst.press("計算例として保存")
    expect(page.locator("#saved")).to_contain_text("見本電力/examples/引っ越し_ 30分値.yaml")
    analyst.look("try-saved")
    (outcome,) = yakkan.run_examples([folder / "見本電力" / "examples" / "引っ越し_ 30分値.yaml"])
    assert outcome.passed
    assert outcome.result.bills[0]["basic_charge"].value * 31 == 900 * 18
    expect(page.locator("#total b")).to_have_text(outcome.result.bills[0]["total"].shown("ja"))
    assert "522.5806…" in analyst.download("計算書をダウンロード").read_text("utf-8")


def test_an_example_is_opened_warned_of_and_replaced_only_once_both_are_seen(analyst, folder):
    analyst.expected.append("409")
    file = "見本電力/examples/three-months.yaml"
    analyst.open("/try", terms=TERMS)
    page = analyst.page
    page.locator("#example").select_option(file)
    expect(page.locator("#total b")).to_have_text("25,661 円")
    expect(page.locator("#statement #months svg.bar")).to_have_count(3)
    analyst.look("try-example")
    analyst.field("events/2/usage").fill("2600")
    expect(page.locator("#statement .warnings")).to_contain_text("多すぎます")
    expect(page.locator("#contract .problem.warning")).to_contain_text("多すぎます")
    analyst.look("try-warned")
    analyst.press("計算例として保存")
    expect(page.get_by_role("dialog")).to_contain_text("usage: 2600 kWh")
    assert "260 kWh" in (folder / file).read_text("utf-8")
    analyst.press("この画面の内容で上書きする")
    expect(page.locator("#saved")).to_contain_text(file)
    assert "warns: [heavy_use]" in (folder / file).read_text("utf-8")


def test_shipped_terms_are_tried_in_english(analyst):
    analyst.open("/try", terms="sanix", example="examples/sanix/flat-price.yaml")
    page = analyst.page
    expect(page.locator("#total b")).to_have_text("10,233 円")
    analyst.look("try-shipped")
    page.get_by_role("link", name="English").click()
    expect(page.locator("#total")).to_have_text("All bills 10,233 円")
    analyst.look("try-english")
    page.get_by_role("link", name="Bill a month").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Bill a month")


def test_labels_wording_and_names_stay_text(analyst, folder):
    markup = "</script></style><img src=x class=made>"
    terms = folder / "a&b's #1" / "terms.yakkan"
    terms.parent.mkdir()
    terms.write_text(
        f'terms odd "{markup}"\nuse contract\narticle 1 "{markup}"\n  > {markup}\n'
        f'  input rate "{markup}": 円 for each bill\n  total "{markup}" for each bill = rate\n',
        "utf-8",
    )
    page = analyst.page
    analyst.open("/")
    page.locator("tr", has_text=markup).get_by_role("link", name="開く").click()
    expect(page.locator("#words")).to_contain_text(markup)
    expect(page.locator(".made")).to_have_count(0)
    analyst.expected.append("422")
    page.get_by_role("link", name="試算する", exact=True).click()
    for number, day in enumerate(["2025-04-08", "2025-04-08", "2025-05-08"]):
        analyst.field(f"events/{number}/date").fill(day)
    analyst.field("inputs/rate/value").fill("100")
    expect(page.locator("#statement blockquote")).to_contain_text(markup)
    expect(page.locator(".made")).to_have_count(0)


def test_a_price_sheet_is_read_from_its_file_or_written_out(analyst, client):
    analyst.expected.append("422")
    client.post("/pages/terms", json={"source": "recipe", "origin": "price-sheet", "name": "料金表"})
    analyst.open("/try", terms="./料金表", example="料金表/examples/example.yaml")
    page, sheet = analyst.page, analyst.field("inputs/prices")
    expect(page.locator("#total b")).to_have_text("15,440 円")
    expect(sheet).to_contain_text("基本料金単価 東京 ファミリー 2025-10-01 310 円")
    analyst.look("try-price-sheet")
    analyst.field("inputs/prices/form").select_option("written")
    expect(sheet.locator(".problem")).to_be_visible()
    rates = "basic_rate: 100, first_rate: 10, second_rate: 10, third_rate: 10"
    sheet.locator("textarea").fill(f"- {{area: 東京, plan: family, {rates}}}")
    expect(page.locator("#total b")).to_have_text("4,900 円")  # 2 × 400 + 410 kWh × 10
    analyst.press("入力を元に戻す")
    analyst.press("入力を捨てる")
    expect(page.locator("#reset")).to_be_hidden()
    expect(page.locator("#total b")).to_have_text("15,440 円")
