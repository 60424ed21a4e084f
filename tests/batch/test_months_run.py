"""A master and tables of readings, as a retailer has them."""

import datetime
import json
from decimal import Decimal

import openpyxl
import pyarrow as pa
import pyarrow.parquet
import pytest

import yakkan
from support import write
from support.portfolios import WIDE_TITLES, as_arrow, cells_of, days_from, read_csv, shipped
from yakkan.cli import main

MASTER = """\
お客さま番号,氏名,住所,電話番号,契約種別,契約電流,供給開始日,供給終了日
0312,佐野 一郎,栃木県佐野市1-2,0283-00-0001,B,30,2025/04/20,
0313,佐野 二郎,栃木県佐野市3-4,0283-00-0002,B,40,2019/02/09,9999/12/31
"""
MAY = """\
お客さま番号,前回検針日,今回検針日,前回指示数,今回指示数,使用量
0313,2025/04/08,2025/05/09,100,1300,1200
0312,2025/04/08,2025/05/09,0,230,230
"""
JUNE = "お客さま番号,前回検針日,検針日,使用量\n0313,2025/05/09,2025/06/09,0\n"
RATES = {"fuel_adjustment_rate": {"2025-05": "-6.19", "2025-06": "-6.39"}}
# support/portfolios.py works these out.
TOTALS = [("0312", "2025-05", 7964), ("0313", "2025-05", 43784), ("0313", "2025-06", 590)]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "inputs.json", json.dumps(RATES))


def saved(name, text):
    if name.endswith(".xlsx"):
        book = openpyxl.Workbook()
        for row in cells_of(text):
            book.active.append(row)
        book.save(name)
    elif name.endswith(".parquet"):
        pyarrow.parquet.write_table(as_arrow(cells_of(text)), name)
    else:
        with open(name, "w", encoding="cp932") as file:
            file.write(text)
    return name


def run(master=MASTER, may=MAY, june=JUNE, inputs=RATES, ending="csv", **settings):
    readings = [saved(f"{name}.{ending}", text) for name, text in (("may", may), ("june", june)) if text]
    events = {"供給開始": saved(f"master.{ending}", master), "meter_read": readings}
    return yakkan.batch(shipped("sano-gas"), events, inputs, **settings)


def totals(result):
    return [(row["contract"], row["month"], row["total"]) for row in result.bills.to_pylist()]


def places(table):
    return [(row["contract"], row["file"], row["row"]) for row in table.to_pylist()]


def command(*more):
    tables = {"supply_started": ("master.csv", MASTER), "検針": ("5月.csv", MAY)}
    events = [word for event, each in tables.items() for word in ("--events", f"{event}={saved(*each)}")]
    return main(["batch", "sano-gas", *events, "--inputs", "inputs.json", "--lang", "en", *more])


@pytest.mark.parametrize("ending", ["csv", "xlsx", "parquet"])
def test_a_master_and_readings_are_billed_with_no_warning(ending):
    result = run(ending=ending)
    assert (totals(result), result.warnings.to_pylist(), result.refused.num_rows) == (TOTALS, [], 0)


def test_tables_may_be_given_in_any_of_the_forms():
    master, may = saved("master.csv", MASTER), as_arrow(cells_of(MAY))
    mixed = {"contract": ["0313"], "date": ["2025-06-09"], "event": ["検針"], "usage": [0]}
    for events in (
        [f"supply_started={master}", ("検針", may), mixed],
        ({"meter_read": may}, mixed, ("供給開始", master)),
    ):
        assert totals(yakkan.batch(shipped("sano-gas"), events, RATES)) == TOTALS


def test_a_path_that_exists_as_typed_is_a_path():
    path = saved("meter_read=x.csv", "contract,date,event,plan,current\n1,2025-04-01,supply_started,B,30\n")
    assert yakkan.batch(shipped("sano-gas"), path).summary.without_bills == 1


@pytest.mark.parametrize(
    ("events", "message"),
    [
        ("meter_red=may.csv", "Did you mean meter_read"),
        ("may.csv", "give the table as EVENT=may.csv"),
        ("supply_started=may.csv", "date or 供給開始日"),
        ([], "No table of events"),
    ],
)
def test_a_table_given_wrongly_stops_the_run(events, message):
    saved("may.csv", MAY)
    with pytest.raises(yakkan.YakkanError, match=message):
        yakkan.batch(shipped("sano-gas"), events)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("changed", "file", "row", "message"),
    [
        ({"master": MASTER + MASTER.splitlines()[2] + "\n"}, "master", 4, "is a second one"),
        ({"master": "\n".join(MASTER.splitlines()[:2])}, "may", 2, "supply never starts"),
        ({"june": JUNE + "0313,2025/04/08,2025/05/09,1200\n"}, "june", 3, "read twice"),
        ({"june": JUNE.replace("05/09", "05/07")}, "june", 2, "on 2025-05-09 (may."),
        ({"june": JUNE.replace("05/09", "06/09")}, "june", 2, "not before it"),
        ({"june": JUNE.replace("05/09", "05/39")}, "june", 2, "2025/05/39"),
        ({"june": JUNE.replace(",0\n", ",-1\n")}, "june", 2, "usage"),
        ({"may": MAY.replace("0313,2025/04/08", "0313,")}, "may", 2, "no reading day to open it"),
        ({"master": MASTER.replace("9999/12/31", "2018/01/01")}, "master", 3, "before it starts"),
    ],
)
def test_a_fault_refuses_one_contract_at_its_own_row(changed, file, row, message, ending):
    result = run(**changed, ending=ending)
    assert (totals(result), places(result.refused)) == (TOTALS[:1], [("0313", f"{file}.{ending}", row)])
    assert message in result.refused["cause"][0].as_py()
    with pytest.raises(yakkan.YakkanError) as raised:
        result.result("0313")
    assert str(raised.value).startswith(f"{file}.{ending}:{row}")


def test_a_row_that_says_it_is_another_event_is_refused():
    result = run(june="お客さま番号,日付,出来事,使用量\n0313,2025/06/09,計量値確認,0\n")
    assert places(result.refused) == [("0313", "june.csv", 2)]


def test_a_field_of_another_event_is_not_passed_over_in_silence():
    result = run(june="お客さま番号,検針日,使用量,契約電流\n0313,2025/06/09,0,60\n")
    assert (totals(result), result.warnings["code"].to_pylist()) == (TOTALS, ["unread_column"])


def test_days_between_periods_are_a_warning_for_the_month_after_them():
    gap = {"june": JUNE.replace("05/09", "05/12")}
    assert places(run(**gap).warnings) == [("0313", "june.csv", 2)]
    assert run(**gap, month="2025-05").summary.warnings == 0
    assert run(**gap, month="2025-06").summary.warning_codes["unbilled_days"] == 1


def test_a_month_needs_neither_the_rate_nor_the_opening_day_of_the_one_before():
    may, june = "contract,date,usage\n0313,2025-05-09,9999\n", "contract,date,usage\n0313,2025-06-09,0\n"
    for earlier in (may, MAY.replace(",1200", ",99999"), MAY.replace(",1200", ",")):
        rates = {"fuel_adjustment_rate": {"2025-06": "-6.39"}}
        result = run(may=earlier, june=june, inputs=rates, month="2025-06")
        assert (totals(result), result.summary.warning_codes) == (TOTALS[2:], {"unbilled_contract": 1})
        assert result.result("0313").bills[-1]["total"].value == 590


def test_the_summary_accounts_for_every_contract():
    master = "contract,plan,current,start_date,end_date\n" + "\n".join(
        [
            "0312,B,30,2025-04-20,",
            "0313,B,40,2019-02-09,2025-08-01",  # Its last bill is another month's.
            "1,B,30,2020-01-01,",
            "2,B,30,2020-01-01,2025-05-02",
            "3,B,30,2020-01-01,2025-05-01",
            "4,B,30,2025-05-02,",
            "5,B,33,soon,",
        ]
    )
    result = run(master, month="2025年5月")
    summary = result.summary
    assert (summary.billed, summary.refused, summary.not_in_supply, summary.unread) == (2, 1, 2, 2)
    assert (summary.contracts, summary.without_bills, totals(result)) == (7, 4, TOTALS[:2])
    assert places(result.warnings) == [("1", "master.csv", 4), ("2", "master.csv", 5)]
    strict = run(master, month="2025-05", strict=True).summary
    assert (strict.billed, strict.refused, strict.not_in_supply, strict.unread) == (2, 3, 2, 0)


def test_an_end_whose_last_period_is_not_closed_refuses_only_that_month():
    master = MASTER.replace("9999/12/31", "2025/05/20")
    assert run(master, june="", month="2025-05").refused.num_rows == 0
    assert run(master, june="", month="2025-06").refused["contract"].to_pylist() == ["0313"]
    assert run(master, june="", month="2025-07").summary.not_in_supply == 1


def test_only_the_month_is_reconciled():
    billed = as_arrow([["contract", "month", "total"], *([id, month, str(yen)] for id, month, yen in TOTALS)])
    summary = run(month="2025-06", against=billed).summary
    assert (summary.findings["agrees"], summary.differences) == (1, 0)


def test_places_cut_toward_zero_and_keep_the_types_of_every_run():
    cut, other = run(places=1), run(places=1, month="2025-08")
    first = cut.bills.to_pylist()[0]
    # 885.72 × 19 ÷ 31 = 542.86…, and 230 × −6.19 = −1,423.7.
    assert (first["basic_charge"], first["fuel_adjustment"]) == (Decimal("542.8"), Decimal("-1423.7"))
    assert run(places=0).bills["fuel_adjustment"][0].as_py() == -1423
    assert cut.bills.schema == other.bills.schema
    assert cut.bills["total"].type == pa.int64()
    # 542.86…, 7,929.95, 1,180.96 and 590.48 lose digits. 45,255.5 and −7,428 do not.
    assert (totals(cut), cut.summary.cut) == (TOTALS, 4)
    assert run(places=18).bills["energy_charge"][1].as_py() == Decimal("45255.5")
    with pytest.raises(yakkan.YakkanError, match="from 0 to 18"):
        run(places=-1)


def test_the_command_writes_a_month_with_fixed_places(tmp_path, capsys):
    assert command("--month", "2025-05", "--places", "2", "--out", "bills.csv", "--json") == 0
    summary = json.loads(capsys.readouterr().out)
    assert summary.items() >= {"month": "2025-05", "billed": 2, "unread": 0, "places": 2, "cut": 1}.items()
    first = read_csv(tmp_path / "bills.csv")[0]
    assert (first["basic_charge"], first["renewable_surcharge"], first["total"]) == (
        "542.86",
        "915.00",
        "7964",
    )
    assert command("--places", "2", "--out", "bills.xlsx") == 0
    titles, row = list(openpyxl.load_workbook("bills.xlsx").active.rows)[:2]
    cell = row[[each.value for each in titles].index("basic_charge")]
    assert (cell.value, cell.number_format, row[2].value.date()) == (
        542.86,
        "0.00",
        datetime.date(2025, 4, 20),
    )


def test_the_command_explains_and_never_writes_over_a_table(capsys):
    assert command("--explain", "0312", "--month", "2025-05") == 0
    assert "7,964" in capsys.readouterr().out
    assert command("--out", "5月.csv") == 2


def test_the_id_is_the_one_that_all_the_tables_have():
    points = ["供給地点特定番号", "0300000000000000000001", "0300000000000000000002"]
    master = "\n".join(f"{point},{line}" for point, line in zip(points, MASTER.splitlines(), strict=True))
    assert totals(run(master)) == TOTALS


def test_one_workbook_may_hold_the_master_and_the_readings():
    book = openpyxl.Workbook()
    for name, text in (("契約", MASTER), ("検針", MAY + "0314,2025/04/08,2025/05/09,0,1,1\n")):
        sheet = book.create_sheet(name)
        for row in cells_of(text):
            sheet.append(row)
    book.save("book.xlsx")
    result = yakkan.batch(shipped("sano-gas"), ["供給開始=book.xlsx", "検針=book.xlsx"], RATES)
    assert (totals(result), result.summary.warnings) == (TOTALS[:2], 0)
    assert places(result.refused) == [("0314", "book.xlsx[検針]", 4)]


def test_a_look_back_needs_the_usage_of_earlier_months_but_not_their_rates():
    master = {
        "contract": ["1", "2"],
        "plan": ["lighting"] * 2,
        "area": ["中国"] * 2,
        "開始日": ["2025-04-08"] * 2,
    }
    periods = [("2025-04-08", "2025-05-09"), ("2025-05-09", "2025-06-09")]
    readings = as_arrow(
        [["contract", "前回検針日", "検針日"], *([id, *each] for id in "12" for each in periods)]
    )
    usage = [
        [id, str(day), "2.5" if day.month == 4 else "0.5", *["0.5"] * 47]
        for id in "12"
        for day in days_from("2025-04-08", 62)
        if (id, str(day)) != ("2", "2025-04-20")
    ]
    rates = {"basic_rate": "326.70", "wheeling_energy_rate": "9.09", "area_price": {"2025-05-09": "8.66"}}
    result = yakkan.batch(
        "kaikyo",
        {"supply_started": master, "meter_read": readings},
        {**rates, "procurement_rate": {"2025-06": "12.70"}},
        usage=as_arrow([WIDE_TITLES, *usage]),
        month="2025-06",
    )
    # April's 2.5 kWh in a half hour is 5 kW.
    assert result.bills.select(["contract", "contract_power"]).to_pylist() == [
        {"contract": "1", "contract_power": 5}
    ]
    assert (result.summary.warnings, result.refused["contract"].to_pylist()) == (0, ["2"])
    assert "2025-04-20" in result.refused["cause"][0].as_py()


@pytest.mark.parametrize(
    "titles", ["検針日(前回),検針日(今回)", "検針日 前回,検針日 今回", "previous date,Reading Date"]
)
def test_the_days_of_a_reading_have_other_titles_and_its_working_gets_no_warning(titles):
    result = run(
        june=f"お客さま番号,{titles},次回検針日,使用日数,使用量\n0313,20250509,20250609,20250708,31,0\n"
    )
    assert (totals(result), result.summary.warnings) == (TOTALS, 0)
