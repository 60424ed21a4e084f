import datetime

import pytest

from support.input_files import csv_text, half_hours, long_form, read, read_inputs_text, refusal_of

TITLES = (
    "受渡日,時刻コード,約定総量(kWh),システムプライス(円/kWh),"
    "エリアプライス東京(円/kWh),エリアプライス関西(円/kWh)"
)
MARCH, APRIL = [datetime.date(2025, 3, 31)], [datetime.date(2025, 4, 1)]


def exchange(days, kansai="5.00"):
    return long_form(TITLES, lambda d, s, v: [f"{d:%Y/%m/%d}", s + 1, 12000000, 3, v, kansai], days)


def test_each_area_takes_its_own_column(tmp_path):
    prices = read(tmp_path, csv_text(exchange(APRIL)).encode("cp932"), "price")
    assert prices == {"tokyo": half_hours(APRIL), "kansai": dict.fromkeys(half_hours(APRIL), 5)}


def test_a_blank_area_is_missing_and_spoils_no_other(tmp_path):
    assert read(tmp_path, exchange(APRIL, kansai=""), "price") == {"tokyo": half_hours(APRIL), "kansai": {}}


def test_rows_that_excel_leaves_at_the_end_are_passed_over(tmp_path):
    assert read(tmp_path, [*exchange(APRIL), *[",,,,,"] * 500, ",1,,,,"], "price")["tokyo"] == half_hours(
        APRIL
    )


def test_the_older_header_has_other_figures_for_each_area(tmp_path):
    titles = TITLES.replace("受渡日", "年月日") + ",,回避可能原価東京(円/kWh),,参照価格九州(円/kWh)"
    prices = read(tmp_path, [titles, *([*row, "", 7, 8, 9] for row in exchange(APRIL)[1:])], "price")
    assert (prices["tokyo"], list(prices)) == (half_hours(APRIL), ["tokyo", "kansai"])


def test_areas_may_be_named_in_a_column(tmp_path):
    rows = [
        [day, code, area, price if area == "東京エリア" else 1]
        for day, code, _, _, price, _ in exchange(APRIL)[1:]
        for area in ("東京エリア", "システム", "関西エリア")
    ]
    assert read(tmp_path, ["日付,コマ,エリア,価格", *rows], "price")["tokyo"] == half_hours(APRIL)


def test_titles_may_stand_in_two_rows(tmp_path):
    top = [",,エリアプライス,,回避可能原価,", "日付,コマ,東京,関西,東京,関西"]
    rows = long_form("", lambda d, s, v: [d, s + 1, v, 1, 2, 3], APRIL)[1:]
    assert read(tmp_path, [*top, *rows], "price")["tokyo"] == half_hours(APRIL)


def test_a_table_headed_with_one_area_is_for_that_area_alone(tmp_path):
    rows = long_form("date,slot,price", lambda d, s, v: [d, s + 1, v], APRIL)
    assert read(tmp_path, rows, "price") == half_hours(APRIL)
    assert read(tmp_path, ["エリア：関西", *rows], "price") == {"kansai": half_hours(APRIL)}


def two_files(folder, later):
    (folder / "2024.csv").write_bytes(csv_text(exchange(MARCH)).encode("cp932"))
    (folder / "2025.csv").write_text(csv_text(later), "utf-8")
    return read_inputs_text(folder, "price: {file: [2025.csv, 2024.csv]}")["price"]


@pytest.mark.parametrize("later", [APRIL, MARCH + APRIL], ids=["apart", "overlapping"])
def test_files_join_across_april(tmp_path, later):
    assert two_files(tmp_path, exchange(later))["tokyo"] == half_hours(MARCH + APRIL)


def test_files_that_disagree_are_refused_with_both_places(tmp_path, snapshot):
    assert refusal_of(tmp_path, two_files, exchange(MARCH, kansai="5.01")) == snapshot


@pytest.mark.parametrize("title", ["システムプライス(円/kWh)", "使用量"])
def test_no_other_figure_stands_in_for_the_price(tmp_path, title):
    rows = long_form(f"受渡日,時刻コード,{title}", lambda d, s, v: [d, s + 1, v])
    assert "No column is found for price" in refusal_of(tmp_path, read, rows, "price")
