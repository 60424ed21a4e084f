"""What notes, marks and signs around the figures say of them is followed or warned of."""

import random
from fractions import Fraction

import pytest

from support import write
from support.input_files import moment, read, refusal_of, warnings_of
from support.portfolios import EVENTS, TOTALS, as_csv, cells_of, sano_gas, shipped, totals
from support.usage_tables import (
    DAYS,
    LAYOUTS,
    by_batch,
    by_run,
    long,
    portfolio_of,
    random_usage,
    saved,
    total_of,
)
from yakkan import YakkanError
from yakkan.batch.portfolio import Portfolio

ONE = random_usage(random.Random(0), ["001"])
TOTAL = total_of(ONE["001"])


def usage(title="使用量", scale=1, **notes):
    return long(f"日時,{title}", lambda d, s, v: [moment(d, s), v * scale], **notes)(ONE)


def marked(title, usual, mark):
    """One row of the last day has the mark."""

    def cells(day, slot, kwh):
        return [moment(day, slot), kwh, mark if (day, slot) == (DAYS[-1], 9) else usual]

    return long(f"日時,使用量,{title}", cells)(ONE)


@pytest.mark.parametrize(
    ("rows", "codes"),
    [
        (usage("使用量/Wh", 1000), []),
        (usage(scale=1000, above=["使用量はWhで表示しています"]), []),
        (usage(scale=1000, below=["Values are in watt-hours"]), []),
        (usage(scale=1000, below=["単位：Wh", "合計,,1234"]), []),
        (usage(scale=1000, below=["単位：Wh", "出力日時,2026/01/10 12:34"]), []),
        (usage(below=["出力日,2026/01/10"]), []),
        (marked("Register", "E1", "B1 export"), ["flagged_rows"]),
        ([*LAYOUTS["wide"](ONE), ["出力日", "2026/01/10"]], []),
        (usage(above=["※乗率は適用済みです", "※売電量は含みません"]), []),
        (usage(above=["CT比 20"]), ["multiplier"]),
        (usage(below=["※値は乗率を掛ける前の値です"]), ["multiplier"]),
        (usage(below=["乗率,20,倍"]), ["multiplier"]),
        (usage(above=["需要予測"]), ["doubtful_note"]),
        (marked("source", "meter", "interpolated"), ["flagged_rows"]),
        (marked("", "", "推定"), ["flagged_rows"]),
        (marked("データ", "実績", "予測"), ["flagged_rows"]),
        (marked("電力量欠測フラグ", "0", "1"), ["flagged_rows"]),
        (marked("内訳", "", "売電電力量(太陽光)"), ["flagged_rows"]),
        (marked("タイムゾーン", "JST", "UTC"), ["flagged_rows"]),
        (marked("設備", "", "売電あり"), []),
        (marked("天気", "晴", "雨"), []),
    ],
)
def test_run_and_batch_heed_what_stands_beside_usage(tmp_path, rows, codes):
    path = saved(tmp_path, rows, "utf-8")
    total, timeline = by_run(tmp_path, path)
    assert (total, [each.code for each in timeline.warnings]) == (TOTAL, codes)
    assert by_batch(portfolio_of(tmp_path, path, ONE)) == ({"001": TOTAL}, codes)


def test_a_heading_of_exports_within_the_table_is_refused(tmp_path):
    rows = usage()
    path = saved(tmp_path, [*rows[:49], ["売電"], *rows[49:]], "utf-8")
    for attempt in (lambda: by_run(tmp_path, path), lambda: by_batch(portfolio_of(tmp_path, path, ONE))):
        with pytest.raises(YakkanError, match="says '売電'"):
            attempt()
    assert by_run(tmp_path, path, "notes: ignore")[0] == TOTAL


def rates(folder, table, options=""):
    return read(folder, table.replace("|", "\n").encode(), "fuel", options)


@pytest.mark.parametrize(
    "table",
    [
        "fiscal_year,month,rate|2024,1,-6.51",
        "FY,Month,Rate|2024,Jan,-6.51",
        "会計年度,月,単価|2024,1月,-6.51",
        "※年は年度です|年,月,単価|2024,1,-6.51",
        "Fiscal year,Dec,Jan|2024,,-6.51",
        "※再エネ賦課金は含みません|※国の支援による値引き後の単価です|請求月,単価|2025/1,-6.51",
    ],
)
def test_fiscal_years_and_harmless_notes_are_read_without_a_warning(tmp_path, table):
    assert rates(tmp_path, table) == {"2025-01": Fraction("-6.51")}
    assert warnings_of(tmp_path) == []


@pytest.mark.parametrize(
    ("table", "codes"),
    [
        ("請求月,区分,単価|2025/1,還元,6.51", ["flagged_rows"]),
        ("month,direction,rate|2025/1,credit,6.51", ["flagged_rows"]),
        ("請求月,符号,単価|2025/1,M,6.51", ["flagged_rows"]),
        ("請求月,符号,単価|2025/1,-1,6.51", ["flagged_rows"]),
        ("請求月,増減,単価|2025/1,減,6.51", ["flagged_rows"]),
        ("請求月,区分,単価|2025/1,マイナス燃調,6.51", ["flagged_rows"]),
        ("請求月,単価|2025/1,6.51|All figures are deductions", ["doubtful_note"]),
        ("請求月,単価|2025/1,6.51|※上記から2.0円を値引きします", ["doubtful_note"]),
        ("インバランス料金|請求月,単価|2025/1,6.51", ["doubtful_note"]),
    ],
)
def test_a_rate_that_may_not_be_as_billed_is_warned_of(tmp_path, table, codes):
    assert rates(tmp_path, table) == {"2025-01": Fraction("6.51")}
    assert warnings_of(tmp_path) == codes


def test_the_months_of_fuel_prices_are_not_bill_months(tmp_path):
    table = "燃料価格算定期間,単価|2025/1,6.51"
    assert "by: month" in refusal_of(tmp_path, rates, table)
    assert rates(tmp_path, table, "by: month") == {"2025-01": Fraction("6.51")}


def test_the_title_of_a_field_may_end_in_its_unit(tmp_path):
    titles, *rows = cells_of(EVENTS)
    in_wh = [[*row[:-1], row[-1] and row[-1] + "000"] for row in rows]
    assert totals(sano_gas(tmp_path, as_csv([[*titles[:-1], "usage_wh"], *in_wh]))) == TOTALS


def test_a_remark_on_an_event_counts_if_it_is_the_mark_alone(tmp_path):
    titles, *rows = cells_of(EVENTS)
    for remark, codes in (("取消", {"flagged_rows"}), ("推定値", {"flagged_rows"}), ("呼び鈴が故障", set())):
        table = as_csv([[*titles, "備考"], *([*row, remark] for row in rows)])
        chunks = Portfolio(shipped("sano-gas"), write(tmp_path / "events.csv", table)).chunks()
        by_contract = (doubts for chunk in chunks for doubts in chunk.warnings.values())
        assert {doubt.code for doubts in by_contract for doubt in doubts} == codes
