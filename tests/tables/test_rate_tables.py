import datetime
from fractions import Fraction

import pytest

from support.input_files import read, refusal_of, warnings_of, workbook

MAY_AND_JUNE = {"2025-05": Fraction("-6.19"), "2025-06": Fraction("1180.96")}


def rates(folder, table, name="fuel", options=""):
    return read(folder, table.replace("|", "\n").encode(), name, options)


@pytest.mark.parametrize(
    "table",
    [
        "bill_month,yen_per_kwh_after_subsidy,sources|2025-05,-6.19,one|2025-06,1180.96,two",
        '燃料費調整||月,単価|2025年6月分,"1,180円96銭"|令和7年5月分,▲6.19円|2025年7月分,未定|平均,3|※ 税込',
        "年月,単価|202505,△6.19|202506,１１８０．９６",
        "月，単価|2025/5，−6.19|2025/6，1180.96",
        "month;rate|May-25;-6.19|Jun-25;1,180.96",
        "請求月,単価(銭/kWh)|2025/5/1,-619|2025/6/1,118096",
        "年,月,単価|2025,5,-6.19|,6,1180.96",
        "年度,月,単価|2025,5月分,-6.19|,6月分,1180.96",
        "項目,2025年5月,2025年6月|再エネ賦課金単価,3.98,3.98|燃料費調整単価,-6.19,1180.96",
        "年月,,単価|2025/5,▲,6.19|2025/6,,1180.96",
        "請求月,区分,単価|2025/5,マイナス調整,6.19|2025/6,プラス調整,1180.96",
        "請求月,単価,符号|2025/5,6.19,-|2025/6,1180.96,+",
        "請求月,符号,単価,増減,前月差|2025/5,-,6.19,+,1|2025/6,,1180.96,▲,1",
        "請求月,燃調単価|2025年5月分※,▲6.19|2025年6月分（注1）,1180.96※2|※ 補助後",
        "請求月,燃料費調整単価（前月差）,適用単価|2025/5,1.19,-6.19|2025/6,1,1180.96",
        "2025年度 燃料費調整単価|月,単価|5月,-6.19|6月,1180.96",
        "2025年度 燃料費調整単価|,5月分,6月分|単価,-6.19,1180.96",
        ",2025年度,|,5月,6月|単価,-6.19,1180.96",
        "年度,5月,6月|2025,-6.19,1180.96",
        "月,令和7年度|5月,-6.19|6月,1180.96",
        "年月,項目,値|2025/5,燃料費調整単価,-6.19|,前月差,1|2025/6,燃料費調整単価,1180.96|,前月差,2",
        "請求月,単価|2025/5,-619|2025/6,118096|単位：銭/kWh",
        "請求月,加減,単価|2025/5,減,6.19|※2025/6,加,1180.96|※減はマイナス調整",
        "請求月,区分,単価|2025/5,値引後,-6.19|2025/6,値引後,1180.96",
        "請求月,区分,単価|2025/5,（－）,6.19|2025/6,（＋）,1180.96",
        "公表日,使用月,適用月,単価,前月差|2025/3/28,2025/4,2025/5,-6.19,1|2025/4/28,2025/5,2025/6,1180.96,2",
    ],
)
def test_rates_by_month_are_read_as_they_are_written(tmp_path, table):
    assert rates(tmp_path, table) == MAY_AND_JUNE
    assert warnings_of(tmp_path) == []


@pytest.mark.parametrize("title", ["年", "年度"])
def test_the_year_turns_after_december(tmp_path, title):
    assert rates(tmp_path, f"{title},月,単価|2024,12,1|,1,2") == {"2024-12": 1, "2025-01": 2}


def test_a_fiscal_year_runs_to_march(tmp_path):
    assert rates(tmp_path, "年度,月,単価|2024,3,1|2025,4,2") == {"2025-03": 1, "2025-04": 2}


@pytest.mark.parametrize(
    "table",
    [
        "年,月,単価|2024年度,12月,1|2024年度,1月,2",
        "請求月,単価|2024年度12月分,1|2024年度1月分,2",
        "単価,11月,12月,1月|2024年度,,1,2",
        "FY2024|月,単価|12,1|1,2",
    ],
)
def test_january_of_a_fiscal_year_is_in_the_next_calendar_year(tmp_path, table):
    assert rates(tmp_path, table) == {"2024-12": 1, "2025-01": 2}


def test_a_date_is_carried_down_its_areas(tmp_path):
    table = "適用日,エリア,損失率|2024/4/1,東京,6%|,関西,7%|2025/4/1,東京,8%|,関西,9%"
    assert rates(tmp_path, table, "loss")["kansai"] == {
        "2024-04-01": Fraction("0.07"),
        "2025-04-01": Fraction("0.09"),
    }


@pytest.mark.parametrize(
    ("table", "code"),
    [
        ("請求月,燃料費調整単価（高圧）|2025/5,1", "sole_column"),
        ("請求月,燃料費調整単価（税抜）|2025/5,1", "sole_column"),
        ("請求月,離島ユニバーサル単価|2025/5,1", "sole_column"),
        ("請求月,燃料費調整単価|2025/5,1|※税抜", "doubtful_note"),
        ("請求月,区分,単価|2025/5,－,1", "flagged_rows"),
        ("請求月,単価,税区分|2025/5,1,税抜", "flagged_rows"),
        ("請求月,単価|2025/5,1|※すべてマイナス調整です", "doubtful_note"),
        ("202505,1", "sole_column"),
        ("請求月,燃料費調整単価,激変緩和|2025/5,1,3.5", "unread_column"),
        ("請求月,単価|2025/4,1|2025/5,1|五月改定,2", "unread_row"),
        ("請求月,単価,状態|2025/5,1,暫定", "flagged_rows"),
    ],
)
def test_a_doubtful_rate_table_is_read_with_a_warning(tmp_path, table, code):
    assert rates(tmp_path, table)["2025-05"] == 1
    assert warnings_of(tmp_path) == [code]


def test_a_workbook_shows_a_month_by_its_format(tmp_path):
    rows = ["いつ,単価", [datetime.date(2025, 5, 1), -6.19], [datetime.date(2025, 6, 1), 1180.96]]
    assert read(tmp_path, workbook(rows, {0: 'yyyy"年"m"月分"'}), "fuel") == MAY_AND_JUNE


def test_rates_by_date_may_differ_by_area(tmp_path):
    table = "適用日,エリア,損失率(%)|2024/4/1,東京電力,6.9|2025/4/1,,7|2024/4/1,関西電力,7.8"
    assert rates(tmp_path, table, "loss") == {
        "tokyo": {"2024-04-01": Fraction("0.069"), "2025-04-01": Fraction("0.07")},
        "kansai": {"2024-04-01": Fraction("0.078")},
    }


def test_a_table_of_areas_needs_no_dates(tmp_path):
    expected = {"tokyo": Fraction("0.069"), "kansai": Fraction("0.078")}
    assert rates(tmp_path, "エリア,損失率|東京,6.9%|関西,7.8%", "loss") == expected


def test_a_yearly_input_takes_years(tmp_path):
    assert rates(tmp_path, "年度,単価|令和7年度,3.98", "surcharge") == {"2025": Fraction("3.98")}


@pytest.mark.parametrize(
    ("by", "keys"), [("month", ["2025-05", "2025-06"]), ("date", ["2025-05-01", "2025-06-01"])]
)
def test_the_by_option_settles_first_days(tmp_path, by, keys):
    assert list(rates(tmp_path, FAULTY["first days"], options=f"by: {by}")) == keys


FAULTY = {
    "first days": "date,rate|2025/5/1,1|2025/6/1,2",
    "two likely columns": "年月,低圧,高圧|2025/5,1,2",
    "another rate": "年月,再エネ賦課金単価|2025/5,3.98",
    "two columns of dates": "日付,適用月,単価|2025/3/28,2025/5,1",
    "months of use": "使用月,単価|2025/4,1",
    "last days": "適用日,終了日,単価|2025/4/1,2025/4/30,1",
    "a sign that may be another column's": "年月,単価,符号,差|2025/5,6.19,▲,1",
    "a plus beside a minus": "年月,区分,単価|2025/5,プラス,▲6.19|2025/6,マイナス,1",
    "months of use, apart": "年,使用月,単価|2025,4,1",
    "a price of fuel": "請求月,単価(円/kl)|2025/5,52300",
    "a difference": "請求月,燃料費調整単価（前月差）|2025/5,1.19",
    "a heading for differences": "燃料費調整単価の前月差|請求月,単価|2025/5,1.19",
    "a heading for another rate": "再エネ賦課金単価|請求月,単価|2025/5,3.98",
    "months of use, by a note": "年月,単価|2025/4,1|※ご使用月で表示",
    "months past December in a calendar year": "年,11月,12月,1月|2024年,1,2,3",
    "brackets": "年月,単価|2025/5,(6.19)",
    "a comma that spills into the notes": "年月,単価,備考|2025/5,1,180.96",
    "two values": "月,単価|2025/5,1|2025年5月,2",
    "month 13": "月,単価|2025/11,1|2025/12,1|2025/13,2",
    "October without its zero": "月,単価|2025.9,1|2025.1,2|2025.11,3",
    "a year left out": "年,月,単価|2024,11,1|,2,3",
    "a fiscal year that runs to April": "年度,月,単価|2024,3,1|,4,3",
    "a blank dated rate": "適用日,単価|2025/4/1,1|2025/10/1,",
}


@pytest.mark.parametrize("fault", FAULTY)
def test_a_rate_table_is_refused_at_its_fault(tmp_path, snapshot, fault):
    assert refusal_of(tmp_path, rates, FAULTY[fault]) == snapshot


def test_dates_that_cannot_be_read_do_not_make_a_rate_constant(tmp_path):
    assert "No column of dates" in refusal_of(tmp_path, rates, "いつ,エリア,損失率|25-May,東京,6.9", "loss")
