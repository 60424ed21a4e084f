import datetime
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from support import write
from support.input_files import workbook
from support.portfolios import EVENTS, TOTALS, A, B, as_arrow, as_csv, cells_of, sano_gas, shipped, totals
from yakkan import YakkanError
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio

TITLES, *ROWS = CELLS = cells_of(EVENTS)
JAPANESE = f"""\
契約番号,日付,出来事,プラン,契約電流,使用量（kWh）,備考
{A},2025/4/8,検針日,,,,
{A},令和7年4月20日,供給開始,Ｂ,３０Ａ,,転入
{A},R7.5.9,検針,－,,２３０,
{B},20240209,供給開始,B,40A,,
{B},2025年4月8日,検針日,,,,
{B},2025/05/09,検針,,,"1,200",
{B},2025.6.9,検針,,,0㎾h,
""".replace("プラン", "plan")
SAVED_OTHERWISE = {
    "byte-order mark": EVENTS.encode("utf-8-sig"),
    "UTF-16 with tabs": as_csv(CELLS, delimiter="\t", lineterminator="\r\n").encode("utf-16"),
    "UTF-16 with no mark": EVENTS.encode("utf-16-be"),
    "Japanese": JAPANESE,
    "Shift_JIS": JAPANESE.replace("㎾h", "").replace("\n", "\r\n").encode("cp932"),
    "semicolons": "sep=;\n" + as_csv(CELLS, delimiter=";"),
    "carriage returns": EVENTS.replace("\n", "\r"),
    "no last line end": EVENTS.rstrip(),
    "end-of-file mark": EVENTS + "\x1a",
    "all quoted": as_csv(CELLS, quoting=1),
    "spaces": as_csv(CELLS, quoting=1).replace(",", ", ").replace("event", " EVENT "),
    "ids kept as text": EVENTS.replace(A, f'="{A}"').replace(B, f'"=""{B}"""'),
    "full-width id": EVENTS.replace(A, A.replace("3", "３"), 1),
    "short rows": "".join(line.rstrip(",") + "\n" for line in EVENTS.splitlines()),
    "reversed": as_csv([row[::-1] for row in (TITLES, *ROWS[::-1])]),
    "title rows": f"契約一覧\n出力日,2025/7/1\n\n{EVENTS}",
    "total and notes": f"{EVENTS}\n,,,,,\n合計,,,,,1430\n※速報値です\n以上\n",
    "subtotals": as_csv([TITLES, *ROWS[:3], [A, "小計", "", "", "", "230"], *ROWS[3:]]),
    "titles again": as_csv([TITLES, *ROWS[:3], TITLES, *ROWS[3:]]),
    "notes over lines": as_csv([[*TITLES, "memo"], *([*row, 'one\n"two"'] for row in ROWS)]),
    "a stray quote": "".join(f"{line},memo\n" for line in EVENTS.splitlines()).replace(
        "30,,memo", '30,,5" pipe'
    ),
    "unit in the title": EVENTS.replace("usage", "Usage (Wh)")
    .replace(",230", ",230000")
    .replace("1200", "1200000"),
    "a unit above": "単位：Wh\n" + EVENTS.replace(",230", ",230000").replace("1200", "1200000"),
    "a unit below": EVENTS.replace(",230", ",230000").replace("1200", "1200000") + "※使用量の単位はWh\n",
    "two title rows": as_csv([[*TITLES[:3], "契約内容", "", "検針結果"], ["", "", "", *TITLES[3:]], *ROWS]),
    "groups over the titles": as_csv([["", "", "", "契約内容", "", "検針結果"], *CELLS]),
    "ids once": as_csv(
        [TITLES, *([row[0] if line in (0, 3) else "", *row[1:]] for line, row in enumerate(ROWS))]
    ),
    "dates apart": as_csv(
        [[TITLES[0], "年", "月", "日", *TITLES[2:]], *([r[0], *r[1].split("-"), *r[2:]] for r in ROWS)]
    ),
    "last month's usage beside it": as_csv([[*TITLES, "使用量（前月）"], *([*row, 5] for row in ROWS)]),
    "row of units": as_csv(
        [TITLES, ["", "", "", "-", "A", "(Wh)"], *([*r[:5], r[5] and r[5] + "000"] for r in ROWS)]
    ),
}


@pytest.mark.parametrize("sizes", [Sizes(), Sizes(block=10, chunk=1)], ids=["whole", "in small blocks"])
@pytest.mark.parametrize("form", SAVED_OTHERWISE)
def test_a_file_that_is_saved_or_typed_otherwise_gives_the_same_bills(tmp_path, form, sizes):
    result = sano_gas(tmp_path, SAVED_OTHERWISE[form], sizes=sizes)
    assert (totals(result), result["refused"]) == (TOTALS, [])


def test_shift_jis_is_read_though_only_one_row_of_a_long_file_shows_it(tmp_path):
    filler = "".join(f"{A},2025-04-08,reading_day,,,,{'x' * 2000}\n" for _ in range(700))
    text = EVENTS.replace(
        "usage\n", f"usage,memo\n{filler[: len(filler) // 14]}{A},2025-04-08,検針日\n{filler * 3}"
    )
    assert totals(sano_gas(tmp_path, text.encode("cp932"))) == TOTALS


def test_a_workbook_is_read_from_its_typed_cells_on_the_sheet_that_has_the_table(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "events.xlsx") as book:
        book.add_worksheet("表紙").write_row(0, 0, ["契約の一覧", "2025年度"])
        sheet = book.add_worksheet()
        sheet.write_row(1, 0, TITLES)
        for line, (id, day, event, plan, *numbers) in enumerate(ROWS, 2):
            sheet.write_row(line, 0, [id, None, event, plan, *(float(n) if n else None for n in numbers)])
            sheet.write_datetime(
                line, 1, datetime.date.fromisoformat(day), book.add_format({"num_format": 14})
            )
    assert totals(sano_gas(tmp_path, tmp_path / "events.xlsx")) == TOTALS


@pytest.mark.parametrize(
    "types",
    [
        {"date": pa.date32(), "current": pa.int16(), "usage": pa.decimal128(12, 8)},
        {"date": pa.timestamp("ns"), "current": pa.float64(), "usage": pa.float32()},
        {"contract": pa.large_string(), "event": pa.dictionary(pa.int8(), pa.string()), "plan": pa.binary()},
        {"contract": pa.string_view(), "usage": pa.decimal256(50, 1), "current": pa.uint64()},
    ],
    ids=["exact", "as pandas has them", "kinds of text", "rare"],
)
def test_typed_columns_are_read_from_arrow_and_from_parquet(tmp_path, types):
    table = as_arrow(CELLS)
    table = table.cast(pa.schema((name, types.get(name, pa.string())) for name in TITLES))
    table = table.append_column("tags", pa.array([["new"]] * len(ROWS)))
    pq.write_table(table, tmp_path / "events.parquet", row_group_size=2)
    assert (
        totals(sano_gas(tmp_path, table)) == totals(sano_gas(tmp_path, tmp_path / "events.parquet")) == TOTALS
    )


@pytest.mark.parametrize("cell", [b"\x8c\x9f", [230], datetime.timedelta(seconds=230)], ids=type)
def test_a_column_that_has_no_text_is_refused_only_if_it_is_needed(tmp_path, cell):
    column = pa.array([cell] * len(ROWS))
    assert totals(sano_gas(tmp_path, as_arrow(CELLS).append_column("extra", column))) == TOTALS
    with pytest.raises(YakkanError, match=r"The column usage \(.+\) cannot be read"):
        sano_gas(tmp_path, as_arrow(CELLS).set_column(5, "usage", column))


def test_a_zoned_time_stands_for_its_day_in_japan(tmp_path):
    eves = [datetime.datetime.fromisoformat(row[1] + "T00:00+09:00") for row in ROWS]
    table = as_arrow(CELLS).set_column(1, "date", pa.array(eves, pa.timestamp("us", "UTC")))
    assert totals(sano_gas(tmp_path, table)) == TOTALS


def test_a_float_is_read_as_the_decimal_that_was_typed_and_nan_as_a_blank(tmp_path):
    # 229.5 rounds up to the 230 kWh of the first bill; the float just below it would not.
    usage = [float("nan"), None, 229.49999999999997, None, None, 1200.0, 0.0]
    assert totals(sano_gas(tmp_path, as_arrow(CELLS).set_column(5, "usage", pa.array(usage)))) == TOTALS


def test_a_folder_is_one_table_and_a_fault_names_its_own_file(tmp_path):
    table = as_arrow([*CELLS, ["9", "2025-02-30", "reading_day", "", "", ""]])
    pq.write_to_dataset(table, tmp_path / "events", ["event"], basename_template="part-{i}.parquet")
    (tmp_path / "events" / "_SUCCESS").touch()
    result = sano_gas(tmp_path, tmp_path / "events")
    (refused,) = result["refused"]
    assert totals(result) == TOTALS
    assert (refused["file"], refused["row"]) == (str(tmp_path / "events/event=reading_day/part-0.parquet"), 3)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (f"{A},2025-02-30,reading_day,,,", "'2025-02-30' cannot be read as date."),
        (f"{A},,reading_day,,,", "'' cannot be read as date."),
        (f"{A},2025-06-09,meter_raed,,,5", "These terms have no event meter_raed."),
        (f"{A},2025-06-09,,,,5", "This row names no event."),
        (f"{A},,,,,", "This row names no event."),
        (f"{A},2025-06-09,meter_read,,,-5", "usage must be at least 0 kWh, but this is '-5'."),
        (f"{A},2025-06-09,meter_read,,,5 A", "usage is kWh, but this is '5 A'."),
        (f"{A},2025-06-09,meter_read,,,1,200", "A comma in a number seems to have split a cell."),
        (f"{A},2025-06-09,meter_read,B,,5", "plan is not a field of meter_read."),
        (f"{A},2025-06-09,contract_changed,Z,,", "'Z' cannot be read as plan."),
        (f"{A},2025-05-09,meter_read,,,231", "The meter is read twice on 2025-05-09."),
    ],
)
def test_a_bad_row_refuses_its_own_contract_and_no_other(tmp_path, row, cause):
    result = sano_gas(tmp_path, f"契約一覧\n\n{EVENTS}\n{row}\n")
    (refused,) = result["refused"]
    assert (refused["contract"], refused["row"], totals(result)) == (A, 12, TOTALS[1:])
    assert refused["cause"].endswith(cause)


def test_a_contract_is_held_to_the_limits_of_a_timeline(tmp_path):
    rows = (
        "old,1900-01-01,reading_day\nold,2025-01-01,reading_day\n" + "busy,2025-01-01,reading_day\n" * 20_001
    )
    assert [(row["contract"], row["cause"]) for row in sano_gas(tmp_path, EVENTS + rows)["refused"]] == [
        ("old", "The number of years from 1900-01-01 to 2025-01-01 is over the limit of 100."),
        ("busy", "The number of events is over the limit of 20,000."),
    ]


def test_what_looks_like_a_note_refuses_a_contract_whose_id_it_has(tmp_path):
    result = sano_gas(tmp_path, EVENTS.replace(A, "山田") + "山田,2025-06-09,,,,100\n")
    assert [(row["contract"], row["row"]) for row in result["refused"]] == [("山田", 9)]


def test_a_lone_bad_row_is_not_taken_for_a_note(tmp_path):
    result = sano_gas(tmp_path, EVENTS + "山田,2025-04-20,,B,30,\n")
    assert [(row["contract"], row["row"]) for row in result["refused"]] == [("山田", 9)]


def test_ids_keep_their_zeros_and_come_out_shortest_first(tmp_path):
    ids = ["10", "9", "009", "09", "1e5"]
    rows = "".join(f"{id},2025-04-20,supply_started,B,30,\n" for id in ids)
    result = sano_gas(tmp_path, ",".join(TITLES) + "\n" + rows)
    assert [row["contract"] for row in result["contracts"]] == ["9", "09", "10", "009", "1e5"]


@pytest.mark.parametrize("ids", [pa.array(["3.00E+20"] * 3), pa.array([3e20] * 3)], ids=["text", "float"])
def test_an_id_that_has_lost_its_digits_is_refused(tmp_path, ids):
    result = sano_gas(tmp_path, as_arrow(CELLS[:4]).set_column(0, "contract", ids))
    assert result["bills"] == []
    assert "'3.00E+20', and its digits are lost" in result["refused"][0]["cause"]


def test_an_id_that_is_a_whole_number_keeps_all_its_digits(tmp_path):
    ids = pa.array([Decimal(A)] * 3, pa.decimal128(22))
    assert totals(sano_gas(tmp_path, as_arrow(CELLS[:4]).set_column(0, "contract", ids)))[0][0] == A[1:]


def test_a_row_with_no_id_is_reported(tmp_path):
    (refused,) = sano_gas(tmp_path, EVENTS + ",2025-06-09,meter_read,,,100\n")["refused"]
    assert (refused["contract"], refused["row"], refused["cause"]) == ("", 9, "This row names no contract.")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            EVENTS.replace("usage", "usgae"),
            "events.csv:1:6: These terms have no field usgae.\n  Did you mean usage?",
        ),
        (EVENTS.replace("date", "when"), "events.csv:1: There is no column date among: contract, when"),
        (EVENTS.replace("plan", "使用量"), "events.csv:1:6: There are two columns for usage."),
        (EVENTS.replace("plan", "fuel_adjustment_rate"), "give it for all contracts with --inputs"),
        (
            EVENTS.replace("usage", "使用量（前月）"),
            "The table says '使用量（前月）', so these values are not usage.",
        ),
        ("<?xml version='1.0'?>\n<a/>", "This is XML"),
        (EVENTS + "date,contract,event\n", "events.csv:9: The titles change from here on."),
        (EVENTS.replace(",B,30", ',"B,30'), 'events.csv:3: A quote (") is not closed'),
        (EVENTS.encode() + b"\x81\x00\xff", "is not text in"),
        ("\n", "events.csv: The table is empty."),
        (b"PAR1 cut short", "events.csv: This cannot be read as Parquet"),
    ],
)
def test_a_fault_of_the_whole_table_stops_the_batch(tmp_path, text, message):
    with pytest.raises(YakkanError) as caught:
        sano_gas(tmp_path, text)
    assert message in str(caught.value)


@pytest.mark.slow
@settings(max_examples=150)
@given(
    st.lists(
        st.tuples(st.integers(0, len(EVENTS)), st.integers(0, 3), st.text('",\n\r\t -0e.９\0', max_size=3)),
        max_size=4,
    )
)
def test_a_damaged_file_gives_one_answer_in_any_blocks_or_a_located_error(tmp_path_factory, edits):
    folder, text = tmp_path_factory.mktemp("damaged"), EVENTS
    for start, dropped, added in edits:
        text = text[:start] + added + text[start + dropped :]
    try:
        whole, in_blocks = (sano_gas(folder, text, sizes=sizes) for sizes in (Sizes(), Sizes(20, 60)))
    except YakkanError as error:
        place = error.problems[0].place
    else:
        assert whole == in_blocks
        return
    assert place.file == str(folder / "events.csv")


def test_dictionary_columns_are_read_as_polars_has_them(tmp_path):
    table = as_arrow(CELLS)
    for column in (0, 2, 3):
        coded = table[column].combine_chunks().dictionary_encode()
        views = pa.DictionaryArray.from_arrays(
            coded.indices.cast(pa.uint32()), coded.dictionary.cast(pa.string_view())
        )
        table = table.set_column(column, TITLES[column], views)
    assert totals(sano_gas(tmp_path, pa.concat_tables([table[:2], table[2:]]))) == TOTALS


def test_a_large_row_group_is_read_by_the_codes_of_its_texts(tmp_path, monkeypatch):
    monkeypatch.setattr("yakkan.tables.opening.parquet_files._ROWS_WORTH_CODES", 1000)
    filler = ROWS[:1] * 1000
    pq.write_table(as_arrow([*CELLS, *filler]), tmp_path / "events.parquet")
    result = sano_gas(tmp_path, tmp_path / "events.parquet")
    assert (totals(result), result["refused"]) == (TOTALS, [])


def test_further_sheets_are_read_and_a_fault_names_its_sheet(tmp_path):
    later = [
        row[::-1] for row in (["契約No.", *TITLES[1:]], *ROWS[3:], ["9", "2025-02-30", "検針日", "", "", ""])
    ]
    (tmp_path / "events.xlsx").write_bytes(workbook(CELLS[:4], sheets=[("追加分", later)]))
    result = sano_gas(tmp_path, tmp_path / "events.xlsx")
    assert totals(result) == TOTALS
    assert [(row["file"], row["row"]) for row in result["refused"]] == [
        (f"{tmp_path / 'events.xlsx'}[追加分]", 6)
    ]


def test_a_merged_id_is_that_of_each_of_its_rows_and_a_merged_value_is_not(tmp_path):
    book = openpyxl.Workbook()
    for row in CELLS:
        book.active.append(row)
    for cells in ("A2:A4", "A5:A6", "D5:D8"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "events.xlsx")
    assert totals(sano_gas(tmp_path, tmp_path / "events.xlsx")) == TOTALS


def warnings_about(folder, events, against=None):
    against = against and write(folder / "billed.csv", against)
    portfolio = Portfolio(shipped("sano-gas"), write(folder / "events.csv", events), against=against)
    of_contracts = [
        doubt for chunk in portfolio.chunks() for doubts in chunk.warnings.values() for doubt in doubts
    ]
    return {doubt.code for doubt in (*portfolio.warnings, *of_contracts)}


@pytest.mark.parametrize(
    ("title", "cell", "codes"),
    [
        ("氏名", "山田", set()),
        ("住所", "佐野市1-2", set()),
        ("電話番号", "0283000000", set()),
        ("請求先", "本社", set()),
        ("登録日", "2025/1/1", set()),
        ("乗率", "1", set()),
        ("乗率", "20", {"multiplier"}),
        ("取消フラグ", "1", {"flagged_rows"}),
        ("単位", "Wh", {"multiplier"}),
        ("割引額", "100", {"unread_column"}),
        ("ガス併用", "あり", {"unread_column"}),
        ("供給廃止日", "2025/5/1", {"unread_column"}),
        ("使用量(訂正)", "5", {"unread_column"}),
    ],
)
def test_only_a_column_that_may_matter_is_warned_of(tmp_path, title, cell, codes):
    assert warnings_about(tmp_path, as_csv([[*TITLES, title], *([*row, cell] for row in ROWS)])) == codes


@pytest.mark.parametrize(
    ("titles", "cells", "codes"),
    [
        ("請求額,氏名,請求書番号", "7964,山田,12", set()),
        ("請求額(税込),発行日", "7964,2025/5/10", set()),
        ("請求額,燃調額", "7964,-1423", {"unread_column"}),
        ("請求額(税抜)", "7240", {"sole_column"}),
    ],
)
def test_an_amount_that_is_not_compared_is_warned_of(tmp_path, titles, cells, codes):
    assert warnings_about(tmp_path, EVENTS, f"契約番号,請求月,{titles}\n{A},2025/5,{cells}\n") == codes
