import json

import openpyxl
import pytest

import yakkan
from support import run_trial, write, write_terms

TERMS = """
choice plan: light "ライト", family "ファミリー"
attribute plan "プラン": plan
input prices "料金表" "Prices" for each bill by エリア, plan
  with basic "基本料金単価" "Basic": 円, rate "従量単価" "Rate": 円/kWh

article 1
  total for each bill = 料金表.基本料金単価 + prices.rate × meter_read.usage, rounded down to 1 円
"""
EVENTS = """
events:
  - {date: 2025-09-08, event: reading_day}
  - {date: 2025-09-08, event: supply_started, area: kansai, plan: family}
  - {date: 2025-10-08, event: meter_read, usage: 100}
  - {date: 2025-11-08, event: meter_read, usage: 100}
"""
RIGHT = [300 + 2000, 310 + 2100]
TITLES = "適用日,エリア,プラン,基本料金単価,従量単価\n"
PLAIN = (
    TITLES
    + "2025-04-01,関西,ライト,1,2\n2025-04-01,関西,ファミリー,300,20\n2025-10-01,関西,ファミリー,310,21\n"
)
LAYOUTS = {
    "plain": PLAIN,
    "before discounts": PLAIN + "※セット割引適用前の料金です",
    "English, in another order": "plan,rate,from,basic,area\n"
    "family,21,2025/10/1,310,Kansai\nfamily,20,2025/4/1,300,Kansai",
    "headings, units and notes": """料金表
        単位: 円/kWh
        No.,適用開始日,供給エリア,料金プラン,基本料金（円）,従量単価,備考
        1,令和7年4月1日,関西電力エリア,ファミリープラン,300,20,
        2,令和7年10月1日,関西電力エリア,ファミリープラン,３１０,21,改定
        ※税込""",
    "blanks for the cell above": TITLES
    + "2025-04-01,関西,ライト,1,2\n,,ファミリー,300,20\n2025-10-01,〃,ライト,3,4\n,,ファミリー,310,21",
    "a row for each value": """適用日,エリア,プラン,項目,単価,単位
        2025-04-01,関西,ファミリー,基本料金単価,300,円
        2025-04-01,関西,ファミリー,従量単価,2000,銭/kWh
        2025-10-01,関西,ファミリー,基本料金単価,310,円
        2025-10-01,関西,ファミリー,従量単価,21,円/kWh""",
    "areas across": """適用日,プラン,項目,東京,関西
        2025-04-01,ファミリー,基本料金単価,1,300
        ,,従量単価,2,20
        2025-10-01,ファミリー,基本料金単価,3,310
        ,,従量単価,4,21""",
    "plans over the values": """,,ライト,,ファミリー,
        適用日,エリア,基本料金単価,従量単価,基本料金単価,従量単価
        2025-04-01,関西,－,－,300,20
        2025-10-01,関西,3,4,310,21""",
    "dates across": """エリア,プラン,項目,2025-04-01,2025-10-01
        関西,ファミリー,基本料金単価,300,310
        関西,ファミリー,従量単価,20,21""",
    "dates over the values": """,,2025-04-01,,2025-10-01,
        エリア,プラン,基本料金単価,従量単価,基本料金単価,従量単価
        関西,ファミリー,300,20,310,21""",
    "turned": "適用日,2025-04-01,2025-10-01\nエリア,関西,関西\n"
    "プラン,ファミリー,ファミリー\n基本料金単価,300,310\n従量単価,20,21",
    "a block for each revision": """関西エリア
        2025年4月1日実施
        プラン,基本料金単価,従量単価
        ライト,1,2
        ファミリー,300,20
        2025年10月1日実施
        プラン,基本料金単価,従量単価
        ファミリー,310,21""",
    "by bill month": "請求月,エリア,プラン,基本料金単価,従量単価\n"
    "2025-10,関西,ファミリー,300,20\n2025-11,関西,ファミリー,310,21",
}


def run(folder, given, terms=TERMS, events=EVENTS):
    return run_trial(folder, terms, f"{events}inputs: {{prices: {given}}}")


def from_csv(folder, text):
    write(folder / "prices.csv", "\n".join(line.strip() for line in text.splitlines()))
    return run(folder, "{file: prices.csv}")


def totals(result):
    return [bill["total"].raw for bill in result.bills]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_bills_and_no_warning(tmp_path, layout):
    result = from_csv(tmp_path, LAYOUTS[layout])
    assert (totals(result), list(result.warnings)) == (RIGHT, [])


def test_a_workbook_may_have_a_sheet_for_each_area(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["料金表"])
    for area, more in (("東京", 50), ("関西", 0)):
        sheet = book.create_sheet(area)
        sheet.append(["プラン", "適用日", "基本料金単価", "従量単価"])
        sheet.append(["ファミリー", "2025-04-01", 300 + more, 20])
        sheet.append([None, "2025-10-01", 310 + more, 21])
        sheet.merge_cells("A2:A3")
    book.save(tmp_path / "prices.xlsx")
    result = run(tmp_path, "{file: prices.xlsx}")
    assert (totals(result), list(result.warnings)) == (RIGHT, [])


@pytest.mark.parametrize(
    "given",
    [
        "{関西: {family: {2025-04-01: {basic: 300, rate: 20}, 2025-10-01: {basic: 310, rate: 21}}}}",
        "{family: {kansai: {basic: {2025-10: 300, 2025-11: 310},"
        " rate: {2025-10: 20, 2025-11: 2100 銭/kWh}}}}",
        "[{from: 2025-04-01, area: kansai, plan: family, basic: 300, rate: 20},"
        " {適用日: 2025-10-01, エリア: 関西, プラン: ファミリー, 基本料金単価: 310, 従量単価: 21}]",
    ],
)
def test_a_sheet_may_be_written_out(tmp_path, given):
    assert totals(run(tmp_path, given)) == RIGHT


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ("{kansai: {basic: 1, rate: 2}}", "does not say its plan"),
        ("{kansai: {famly: {basic: 1, rate: 2}}}", "Did you mean family"),
        ("{kansai: {family: {basic: 1}}}", "no values of rate"),
        ("{kansai: {light: {basic: 1, rate: 2}}}", "no value for area kansai, plan family"),
        ("{kansai: {family: {basic: 1, rate: {2025-04-01: 2}}}}", "mixed"),
        ("{kansai: {family: {basic: 1 kWh, rate: 2}}}", "kWh"),
        ("{kansai: {family: {2025-10-01: {basic: 1, rate: 2}}}}", "no value for 2025-09-08"),
        ("5", "name: value"),
    ],
)
def test_a_written_sheet_that_will_not_do_is_refused(tmp_path, given, said):
    with pytest.raises(yakkan.YakkanError, match=said):
        run(tmp_path, given)


@pytest.mark.parametrize(
    ("right", "wrong", "said"),
    [
        ("310,21", "310,", "no figure here"),
        ("310,21", "1,310,21", "comma"),
        ("310,21", "310,要確認", "no figure here"),
        ("2025-10-01", "2025-04-01", "two different values"),
        ("2025-10-01", "2025-13-01", "2025-13-01"),
        ("ファミリー,310", "ファミリ,310", "ファミリー"),
        ("従量単価", "従量単価(円/kW)", "円/kW"),
        ("従量単価", "燃料費", "no values of rate"),
        ("従量単価", "基本料金単価", "two columns"),
    ],
)
def test_a_table_that_will_not_do_is_refused(tmp_path, right, wrong, said):
    with pytest.raises(yakkan.YakkanError, match=said):
        from_csv(tmp_path, PLAIN.replace(right, wrong))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (PLAIN.replace("\n", ",5\n").replace("単価,5", "単価,割引"), "unread_column"),
        (PLAIN.replace("\n", ",5\n").replace("単価,5", "単価,旧従量単価"), "unread_column"),
        (PLAIN.replace("従量単価", "従量単価(税抜)"), "sole_column"),
        ("金額は税抜です\n" + PLAIN, "doubtful_note"),
        (
            "適用日,エリア,プラン,基本料金単価,符号,従量単価\n"
            "2025-04-01,関西,ファミリー,300,M,20\n2025-10-01,関西,ファミリー,310,,21",
            "flagged_rows",
        ),
    ],
)
def test_what_may_change_a_price_is_a_warning(tmp_path, text, code):
    result = from_csv(tmp_path, text)
    assert (totals(result), [each.code for each in result.warnings]) == (RIGHT, [code])


def test_a_sheet_for_each_segment_splits_at_a_revision_and_at_a_change_of_key(tmp_path):
    terms = """
        input prices by area, current with daily: 円/day
        article 1
          total for each bill = sum over segments of prices.daily × segment.days
    """
    events = """
events:
  - {date: 2025-04-01, event: reading_day}
  - {date: 2025-04-01, event: supply_started, area: tokyo, current: 30}
  - {date: 2025-04-21, event: contract_changed, current: 40}
  - {date: 2025-05-01, event: meter_read}
"""
    write(
        tmp_path / "p.csv",
        "daily\n適用日,エリア,30A,40A\n2025-03-05,東京,1,100\n2025-04-11,東京,10,1000",
    )
    assert totals(run(tmp_path, "{file: p.csv}", terms, events)) == [10 * 1 + 10 * 10 + 10 * 1000]


def test_a_batch_looks_each_contract_up_and_refuses_only_one_with_no_row(cli, tmp_path):
    write_terms(tmp_path, TERMS)
    write(tmp_path / "prices.csv", PLAIN)
    write(tmp_path / "inputs.yaml", "prices: {file: prices.csv}")
    rows = ["contract,date,event,area,plan,usage"]
    for id, keys in (("a", "kansai,family"), ("b", "tokyo,family"), ("c", "kansai,light")):
        rows += [f"{id},2025-09-08,reading_day,,,", f"{id},2025-09-08,supply_started,{keys},"]
        rows += [f"{id},2025-10-08,meter_read,,,100"]
    result = yakkan.batch(
        tmp_path / "trial.yakkan", write(tmp_path / "e.csv", "\n".join(rows)), inputs=tmp_path / "inputs.yaml"
    )
    assert [(row["contract"], row["total"]) for row in result.bills.to_pylist()] == [("a", 2300), ("c", 201)]


def test_the_explanation_and_the_listing_say_which_row_and_which_values(cli, tmp_path):
    from_csv(tmp_path, PLAIN)
    steps = json.loads(cli("explain", "trial.yaml", "total", "--month", "2025-11", "--json").out)["steps"]
    assert (steps[0]["label"], steps[0]["because"]) == (
        "Prices: basic",
        "Area Kansai, プラン ファミリー, from 2025-10-01",
    )
    assert "a price sheet, for each bill, by area and plan" in cli("terms", "trial.yakkan").out
