import datetime
import random
from fractions import Fraction

import pytest

from support.input_files import (
    NEW_YEAR,
    clock,
    csv_text,
    figure,
    figures,
    half_hours,
    long_form,
    moment,
    read,
    stretch,
    workbook,
)

SLOTS = range(48)
STRETCHES = [stretch(slot) for slot in SLOTS]


def in_wh(text):
    return int(Fraction(text) * 1000)


def days_as_columns(days, repeats_year=True):
    def changes(part):
        parts = [getattr(day, part) for day in days]
        return [now if now != before else "" for before, now in zip([0, *parts], parts, strict=False)]

    years = changes("year") if repeats_year else [days[0].year] + [""] * (len(days) - 1)
    top = ["30分ごとの使用量", "", "単位：kWh", ["年", *years], ["月", *changes("month")]]
    lines = [[stretch(slot), *(figure(day, slot) for day in days)] for slot in SLOTS]
    return [*top, ["日", *(day.day for day in days)], "", *lines]


DOWNLOADS = {
    "starts": lambda days: long_form(
        "start,kWh", lambda d, s, v: [f"{moment(d, s).isoformat()}+09:00", v], days
    ),
    "UTC": lambda days: long_form(
        "startAt,endAt,value",
        lambda d, s, v: [f"{moment(d, s - 18).isoformat()}Z", f"{moment(d, s - 17).isoformat()}Z", v],
        days,
    ),
    "time codes": lambda days: long_form(
        "年月日,時刻コード,使用量(kWh)", lambda d, s, v: [f"{d.year}/{d.month}/{d.day}", s + 1, v], days
    ),
    "ends, beside exports": lambda days: long_form(
        "供給地点特定番号,年月日,曜日,ご使用量,売電量",
        lambda d, s, v: ["03" + "0" * 20, f"{d:%Y/%m/%d} {clock(s + 1):0>5}", "月", v, "---" if s % 2 else 1],
        days,
    ),
    "a row for each day": lambda days: [
        "download",
        ["年月日", "お客様番号", *STRETCHES],
        *([f"{day:%Y%m%d}", "0000000", *figures(day)] for day in days),
    ],
    "a column for each day": days_as_columns,
    "a column for each day, the year once": lambda days: days_as_columns(days, repeats_year=False),
}
PERIODS = {
    "New Year": NEW_YEAR,
    "one day": NEW_YEAR[2:3],
    "a leap day": [datetime.date(2024, 2, 28) + datetime.timedelta(n) for n in range(3)],
    "fourteen months": [datetime.date(2024, 12, 1) + datetime.timedelta(n) for n in range(420)],
}


@pytest.mark.parametrize(
    "period",
    [
        pytest.param(name, marks=pytest.mark.slow) if len(days) > 31 else name
        for name, days in PERIODS.items()
    ],
)
@pytest.mark.parametrize("layout", DOWNLOADS)
def test_each_download_is_read_for_any_period(tmp_path, layout, period):
    assert read(tmp_path, DOWNLOADS[layout](PERIODS[period])) == half_hours(PERIODS[period])


@pytest.mark.parametrize(
    ("encoding", "delimiter", "line_end"),
    [
        ("cp932", ",", "\r\n"),
        ("utf-16", "\t", "\r\n"),
        ("utf-8-sig", ";", "\r"),
        ("utf-16-be", ",", "\r\r\n"),
    ],
)
@pytest.mark.parametrize("layout", DOWNLOADS)
def test_each_download_is_read_however_it_was_saved(tmp_path, layout, encoding, delimiter, line_end):
    text = csv_text([*DOWNLOADS[layout](NEW_YEAR), "", "以上"], delimiter, line_end)
    assert read(tmp_path, text.encode(encoding)) == half_hours()


@pytest.mark.parametrize("layout", list(DOWNLOADS)[:4])
def test_rows_may_come_in_any_order_and_twice(tmp_path, layout):
    titles, *rows = DOWNLOADS[layout](NEW_YEAR)
    rows += rows[:10]
    random.Random(0).shuffle(rows)
    assert read(tmp_path, [titles, *rows]) == half_hours()


LONG_FORMS = {
    "日時,使用量": lambda d, s, v: [moment(d, s + 1), v],
    " Date , TIME , Usage ": lambda d, s, v: [d, clock(s), v],
    "日付,時刻,使用量": lambda d, s, v: [d, clock((s + 1) % 48), v],
    "使用日,時刻,電力量": lambda d, s, v: ["" if s else d, clock((s + 1) % 48), v],
    "日付,コマ,使用量": lambda d, s, v: ["〃" if s else d, s + 1, v],
    "日付,時間帯,使用量": lambda d, s, v: [f"R{d.year - 2018}.{d.month}.{d.day}", stretch(s), v + "㎾h"],
    "開始日,開始時刻,終了日,終了時刻,使用量": lambda d, s, v: [
        d,
        clock(s),
        *str(moment(d, s + 1)).split(),
        v,
    ],
    "年,月,日,時,分,使用量": lambda d, s, v: [d.year, d.month, d.day, s // 2, s % 2 * 30, v],
    "年月,日,コマ,使用量": lambda d, s, v: [f"{d:%Y/%m}", d.day, s + 1, v],
    "年月日,時刻,使用量": lambda d, s, v: [f"{d:%Y%m%d}.0", int(clock(s + 1).replace(":", "")), v],
    "日付,時刻,時間帯区分,使用量": lambda d, s, v: [d, clock(s), 1 + (s > 16), v],
    "日付,コマ,使用量,更新日時": lambda d, s, v: [d, s + 1, v, moment(d, s + 96)],
    "No.,日時,電力(kW),電力量(kWh),気温": lambda d, s, v: [s, moment(d, s), 3, v, 20],
    "日時,発電量(kWh),売電量(kWh),買電量(kWh)": lambda d, s, v: [moment(d, s), 2, 1, v],
    "日時,使用量(K Wh)": lambda d, s, v: [moment(d, s), v],
    "日時,使用量(Wh)": lambda d, s, v: [moment(d, s), in_wh(v)],
    "timestamp,usageWh": lambda d, s, v: [moment(d, s), in_wh(v)],
    "日時,使用量,単位": lambda d, s, v: [moment(d, s), in_wh(v), "Wh"],
    "timestamp_utc,kwh": lambda d, s, v: [moment(d, s - 18), v],
    "start,zone,kwh": lambda d, s, v: [moment(d, s - 18), "UTC", v],
    "start (UTC+9),kwh": lambda d, s, v: [moment(d, s), v],
}


@pytest.mark.parametrize("titles", LONG_FORMS)
def test_a_row_for_each_half_hour_is_read_under_these_titles(tmp_path, titles):
    assert read(tmp_path, long_form(titles, LONG_FORMS[titles])) == half_hours()


@pytest.mark.parametrize(
    ("above", "below", "cells"),
    [
        (["出力日時,合計", "2025/01/05 10:00,55.3"], [], lambda d, s, v: [moment(d, s), v]),
        ([], ["合計,55.3,kWh", "2025/01/05 10:23 出力"], lambda d, s, v: [moment(d, s), v]),
        ([], ["※単位：Wh"], lambda d, s, v: [moment(d, s), in_wh(v)]),
        (["Time zone: UTC"], [], lambda d, s, v: [moment(d, s - 18), v]),
    ],
)
def test_headings_and_footnotes_count_only_for_what_they_say_of_the_figures(tmp_path, above, below, cells):
    assert read(tmp_path, [*above, *long_form("日時,使用量", cells), *below]) == half_hours()


@pytest.mark.parametrize(
    "top",
    [
        [],
        [["日付", *range(1, 49)]],
        [["日付", *map(clock, SLOTS)]],
        [["日付", *(clock(slot + 1) for slot in SLOTS)]],
        [["日付", *(clock((slot + 1) % 48) for slot in SLOTS)]],
        [["", *range(1, 49)], ["日付", *STRETCHES]],
    ],
    ids=["none", "codes", "starts", "ends", "ends at 0:00", "two rows"],
)
def test_a_row_for_each_day_is_read_under_these_titles(tmp_path, top):
    assert read(tmp_path, [*top, *([day, *figures(day)] for day in NEW_YEAR)]) == half_hours()


def test_a_row_of_units_scales_the_days_below_it(tmp_path):
    days = ([day, *map(in_wh, figures(day))] for day in NEW_YEAR)
    assert read(tmp_path, [["日付", *STRETCHES], ["", *["Wh"] * 48], *days]) == half_hours()


def test_rows_and_columns_for_exports_and_totals_are_passed_over(tmp_path):
    titles = ["日付", "種別", *STRETCHES, *("発電" + each for each in STRETCHES), "合計"]
    rows = [
        [day, kind, *values, *[7] * 48, 9]
        for day in NEW_YEAR
        for kind, values in (("買電", figures(day)), ("売電", [0] * 48))
    ]
    assert read(tmp_path, [titles, *rows, ["合計", "", *[5] * 97]]) == half_hours()


@pytest.mark.parametrize("date_1904", [False, True])
def test_a_workbook_gives_its_dates_and_times(tmp_path, date_1904):
    rows = long_form(
        "日付,時刻,使用量", lambda d, s, v: [d, datetime.timedelta(minutes=30 * s + 30), float(v)]
    )
    assert read(tmp_path, workbook(rows, date_1904=date_1904)) == half_hours()


def test_a_gap_is_missing_and_not_zero(tmp_path):
    rows = long_form("start,kWh", lambda d, s, v: [moment(d, s), {3: "---", 4: "", 5: "#DIV/0!"}.get(s, v)])
    gaps = {moment(day, slot) for day in NEW_YEAR for slot in (3, 4, 5)}
    assert read(tmp_path, rows) == {when: value for when, value in half_hours().items() if when not in gaps}


@pytest.mark.parametrize(("side", "shift"), [("start", 0), ("終了", 1)])
def test_the_stamps_option_settles_a_file_that_does_not_show_it(tmp_path, side, shift):
    titles, _, _, *rows = long_form("日時,使用量", lambda d, s, v: [moment(d, s + shift), v])
    assert read(tmp_path, [titles, *rows], options=f"stamps: {side}") == dict(list(half_hours().items())[2:])
