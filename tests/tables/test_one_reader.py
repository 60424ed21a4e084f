"""`run` and `batch` make the same of a table: the same bills, the same refusals and the same warnings."""

import itertools
import random
import subprocess
import sys
from decimal import Decimal

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from support.input_files import moment, stretch, workbook
from support.usage_tables import (
    DAYS,
    FORMATS,
    LAYOUTS,
    STARTS,
    by_batch,
    by_run,
    long,
    portfolio_of,
    random_usage,
    saved,
    total_of,
    wide,
)
from yakkan import YakkanError

ONE = random_usage(random.Random(0), ["001"])
TOTAL = total_of(ONE["001"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "form", [FORMATS[0], *(pytest.param(form, marks=pytest.mark.slow) for form in FORMATS[1:])]
)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_any_layout_in_any_format_gives_the_same_bills_and_no_warning(tmp_path, layout, form):
    chance = random.Random(f"{layout} {form}")
    usage = random_usage(chance)
    expected = {id: total_of(days) for id, days in usage.items()}
    path = saved(tmp_path, LAYOUTS[layout](usage), form)
    assert by_batch(portfolio_of(tmp_path, path, usage, chance.choice([400, 1 << 20]))) == (expected, [])
    total, timeline = by_run(tmp_path, saved(tmp_path, LAYOUTS[layout]({"001": usage["001"]}), form))
    assert (total, timeline.warnings) == (expected["001"], ())


def titled(title, **notes):
    return long(f"日時,{title}", lambda d, s, v: [moment(d, s), v], **notes)


def beside(titles, *cells):
    return long(f"日時,{titles}", lambda d, s, v: [moment(d, s), v, *cells])


def headed(heading):
    return wide("年月日", stretch, lambda d, vs: [d, *vs], above=[heading])


OTHER_TITLES = (
    "売電量 逆潮流電力量 余剰電力量 発電量(kWh) 太陽光 export_kwh solar 積算電力量 指示値 cumulative_kwh"
    " register デマンド値 最大需要電力 使用量(前年) 予測使用量 電気料金"
)
CONTRADICTIONS = {
    **{title: (titled(title), title, "column: C") for title in OTHER_TITLES.split()},
    "kW": (titled("使用量(kW)"), "kW", "unit: kWh"),
    "kvarh": (titled("電力量(kvarh)"), "kvarh", "unit: kWh"),
    "kW in a cell": (beside("value,Read Type", "Import (kW)"), "kW", "unit: kWh"),
    "kW below": (titled("値", below=["単位：kW"]), "kW", "unit: kWh"),
    "kW above": (headed("30分デマンド値(kW)"), "kW", "unit: kWh"),
    "demand above": (headed("デマンド実績"), "デマンド", "notes: ignore"),
    "exports above": (headed("売電電力量（30分値）"), "売電", "notes: ignore"),
    "a register below": (titled("電力量", below=["※値は積算値です"]), "積算", "notes: ignore"),
    "exports in each row": (beside("電力量,区分", "逆潮流"), "逆潮流", "notes: ignore"),
    "exports in an untitled column": (beside("value,x", "Export"), "Export", "notes: ignore"),
    "exports in 48 titles": (
        wide("日付", lambda s: f"売電{s + 1}", lambda d, vs: [d, *vs]),
        "売電1",
        "notes: ignore",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("case", CONTRADICTIONS)
def test_a_table_that_says_it_is_something_else_is_refused_until_overruled(tmp_path, case):
    layout, named, option = CONTRADICTIONS[case]
    path = saved(tmp_path, layout(ONE), random.Random(case).choice(FORMATS))
    with pytest.raises(YakkanError) as refused:
        by_run(tmp_path, path)
    assert named in str(refused.value)
    assert f"`{option.partition(':')[0]}: " in str(refused.value)
    assert by_run(tmp_path, path, option)[0] == TOTAL
    try:
        message = by_batch(portfolio_of(tmp_path, path, ONE))[0]["001"]
    except YakkanError as error:
        message = str(error)
    assert named in message
    assert "`file`" not in message


DOUBTS = {
    "an unknown title": (titled("回路1"), "sole_column"),
    "a bracket": (titled("使用量(エアコン)"), "sole_column"),
    "a multiplier": (beside("使用量,倍率", 20), "multiplier"),
    "a multiplier above": (titled("使用量", above=["乗率,40"]), "multiplier"),
    "a multiplier below": (titled("使用量", below=["※乗率：×10"]), "multiplier"),
    "a flag": (beside("使用量,欠測フラグ", 1), "flagged_rows"),
    "a remark": (beside("使用量,データ種別", "推定"), "flagged_rows"),
    "a quality": (beside("kWh,quality", "estimated"), "flagged_rows"),
    "a correction": (beside("使用量,補正値", 2), "unread_column"),
    "a note against the title": (titled("使用量", above=["売電実績"]), "doubtful_note"),
    "zeros for gaps": (titled("使用量", below=["※欠測時は0を表示します"]), "doubtful_note"),
    "two units": (titled("使用量(kWh)", below=["単位：Wh"]), "doubtful_note"),
}


@pytest.mark.parametrize("case", DOUBTS)
def test_a_doubtful_table_is_billed_with_a_warning(tmp_path, case):
    layout, code = DOUBTS[case]
    path = saved(tmp_path, layout(ONE), random.Random(case).choice(FORMATS))
    total, timeline = by_run(tmp_path, path)
    assert (total, [each.code for each in timeline.warnings]) == (TOTAL, [code])
    assert by_batch(portfolio_of(tmp_path, path, ONE)) == ({"001": TOTAL}, [code])


@pytest.mark.parametrize("layout", [titled("value"), STARTS, LAYOUTS["wide"]], ids=["value", "usage", "wide"])
def test_values_that_only_climb_are_doubted(tmp_path, layout):
    register = itertools.count(Decimal(1234), Decimal("0.3"))
    usage = {"002": {day: list(itertools.islice(register, 48)) for day in DAYS}}
    _, timeline = by_run(tmp_path, saved(tmp_path, layout(usage), "utf-8"))
    assert [each.code for each in timeline.warnings] == ["like_register"]
    (chunk,) = portfolio_of(tmp_path, saved(tmp_path, layout(ONE | usage), "utf-8"), ONE | usage).chunks()
    codes = {owner: [doubt.code for doubt in doubts] for owner, doubts in chunk.warnings.items()}
    assert codes == {1: ["like_register"]}


def test_sheets_in_different_layouts_are_one_table(tmp_path):
    titles, *rows = LAYOUTS["wide"](ONE)
    later = STARTS(ONE)
    sheets = [("1月", [later[0], *later[49:]]), ("メモ", ["担当: 料金課"])]
    (path := tmp_path / "usage.xlsx").write_bytes(workbook([titles, rows[0]], sheets=sheets))
    assert by_run(tmp_path, path)[0] == TOTAL
    assert by_batch(portfolio_of(tmp_path, path, ONE)) == ({"001": TOTAL}, [])


def test_a_note_of_another_unit_within_the_table_is_refused(tmp_path):
    rows = STARTS(ONE)
    path = saved(tmp_path, [*rows[:49], ["単位：Wh"], *rows[49:]], "utf-8")
    for attempt in (lambda: by_run(tmp_path, path), lambda: by_batch(portfolio_of(tmp_path, path, ONE))):
        with pytest.raises(YakkanError, match="This row is in Wh, but the table is in kWh"):
            attempt()


@pytest.mark.slow
def test_a_note_below_a_long_file_is_heeded(tmp_path):
    usage = random_usage(random.Random(1), [f"{n:022}" for n in range(45)])
    path = saved(tmp_path, LAYOUTS["a unit below"](usage), "cp932")
    assert path.stat().st_size > 1 << 18
    assert by_batch(portfolio_of(tmp_path, path, usage))[0] == {
        id: total_of(days) for id, days in usage.items()
    }


@pytest.mark.parametrize(("zone", "shift"), [("UTC", -18), ("Asia/Tokyo", 0), ("+08:00", -2)])
def test_int96_stamps_need_their_zone(tmp_path, zone, shift):
    titles, *rows = long("start,kWh", lambda d, s, v: [moment(d, s + shift), v])(ONE)
    table = pa.table(list(map(pa.array, zip(*rows, strict=True))), titles)
    pq.write_table(table, path := tmp_path / "usage.parquet", use_deprecated_int96_timestamps=True)
    for attempt in (lambda: by_run(tmp_path, path), lambda: portfolio_of(tmp_path, path, ONE)):
        with pytest.raises(YakkanError, match="INT96"):
            attempt()
    assert by_run(tmp_path, path, f"zone: '{zone}'")[0] == TOTAL
    assert by_batch(portfolio_of(tmp_path, path, ONE, zone=zone)) == ({"001": TOTAL}, [])


def test_a_zone_cannot_overrule_the_table(tmp_path):
    with pytest.raises(YakkanError, match="not the zone that was asked for"):
        by_run(tmp_path, saved(tmp_path, LAYOUTS["a zone below"](ONE), "utf-8"), "zone: JST")


def test_both_give_the_same_account_of_how_they_read(tmp_path):
    layout = long("日時,使用量(Wh)", lambda d, s, v: [moment(d, s + 1), v], above=["30分値"])
    portfolio = portfolio_of(tmp_path, path := saved(tmp_path, layout(ONE), "xlsx"), ONE)
    by_batch(portfolio)
    events, usage, _ = portfolio.tables_read
    assert usage == by_run(tmp_path, path)[1].tables_read[1]
    assert usage.description.en.splitlines()[1].strip() == (
        "sheet 'Sheet1', titles in row 2, column 使用量(Wh), in Wh, stamps end their half hours, "
        "from 2025-12-31 to 2026-01-02"
    )
    assert events.description.en.endswith("from 2025-12-31 to 2026-01-03")


@pytest.mark.slow
def test_run_loads_arrow_only_for_parquet(tmp_path):
    by_run(tmp_path, saved(tmp_path, STARTS(ONE), "xlsx"))
    program = "import sys, yakkan; yakkan.run('timeline.yaml'); print('pyarrow' in sys.modules)"
    done = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, encoding="utf-8", cwd=tmp_path
    )
    assert done.stdout.strip() == "False", done.stderr
