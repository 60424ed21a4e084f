import pytest

from support.input_files import (
    NEW_YEAR,
    clock,
    figure,
    figures,
    half_hours,
    long_form,
    moment,
    read,
    refusal_of,
    stretch,
)

STARTS = long_form("start,kWh", lambda d, s, v: [moment(d, s), v])
STRETCHES = [stretch(slot) for slot in range(48)]
DAYS_ACROSS = [["時間", *NEW_YEAR], *([stretch(s), *(figure(d, s) for d in NEW_YEAR)] for s in range(48))]


def changed(rows, line, cells):
    return [cells if number == line else row for number, row in enumerate(rows, 1)]


FAULTY = {
    "stamps that show neither side": ["日時,使用量", *STARTS[6:]],
    "a day with both 0:00 and 24:00": [
        ["日付", *map(clock, range(49))],
        [NEW_YEAR[0], *figures(NEW_YEAR[0]), 1],
    ],
    "starts that reach 24:00": long_form("start,kWh", lambda d, s, v: [f"{d} {clock(s + 1)}", v]),
    "ends from 0:00 to 23:30": long_form("日付,終了時刻,使用量", lambda d, s, v: [d, clock(s), v]),
    "a heading that says ends": ["時刻は30分の終了時刻です", "日時,使用量", *STARTS[1:]],
    "two values": [*STARTS, [moment(NEW_YEAR[0], 1), 9]],
    "negative usage": changed(STARTS, 4, [moment(NEW_YEAR[0], 2), "▲0.1"]),
    "a mistyped date": changed(STARTS, 4, ["2024-12-32 01:00", 1]),
    "a mistyped number": changed(STARTS, 4, [moment(NEW_YEAR[0], 2), "0..1"]),
    "a comma in a number": changed(STARTS, 4, [moment(NEW_YEAR[0], 2), 1, "180.5"]),
    "decimal commas": long_form("start,kWh", lambda d, s, v: [moment(d, s), f'"{v.replace(".", ",")}"']),
    "hours": STARTS[:1] + STARTS[1::2],
    "numbered hours": ["日付,時間,使用量", *([NEW_YEAR[0], hour, 1] for hour in range(3, 25))],
    "quarter hours": ["start,kWh", *([moment(NEW_YEAR[0], slot / 2), 1] for slot in range(96))],
    "days": ["日付,使用量", *([day, 5] for day in NEW_YEAR)],
    "time code 49": long_form("日付,時刻コード,使用量", lambda d, s, v: [d, s + 2, v]),
    "the day first": long_form("start,kWh", lambda d, s, v: [f"{moment(d, s):%d/%m/%Y %H:%M}", v]),
    "kW": ["start,デマンド(kW)", *STARTS[1:]],
    "tenths of a kWh": ["start,使用量(0.1kWh)", *STARTS[1:]],
    "a running total": ["start,積算電力量(kWh)", *STARTS[1:]],
    "money": ["start,電気料金", *STARTS[1:]],
    "used beside bought": long_form("start,使用量,買電量", lambda d, s, v: [moment(d, s), 1, v]),
    "changing units": long_form("start,使用量,単位", lambda d, s, v: [moment(d, s), v, "Wh" if s else "kWh"]),
    "changing titles": [
        ["日付", *STRETCHES, "計"],
        [NEW_YEAR[0], *figures(NEW_YEAR[0]), 9],
        ["日付", "計", *STRETCHES],
        [NEW_YEAR[1], 9, *figures(NEW_YEAR[1])],
    ],
    "a line of days with a cell too many": changed(DAYS_ACROSS, 9, [*DAYS_ACROSS[8], 1]),
    "a line of days with a cell too few": changed(DAYS_ACROSS, 9, DAYS_ACROSS[8][:-1]),
    "a month left out": ["年,2024,,,", "月,12,,,", "日,30,31,1,2", *DAYS_ACROSS[1:]],
    "a mistyped day": ["年,2024,,,", "月,12,,1,", "日,3O,31,1,2", *DAYS_ACROSS[1:]],
    "a supply point that Excel has shortened": long_form(
        "供給地点特定番号,start,kWh", lambda d, s, v: ["3.00E+20", moment(d, s), v]
    ),
    "the same, with a row for each day": [
        ["供給地点特定番号", "日付", *STRETCHES],
        ["3E+20", NEW_YEAR[0], *figures(NEW_YEAR[0])],
    ],
    "titles alone": STARTS[:1],
    "nothing": [],
}


@pytest.mark.parametrize("fault", FAULTY)
def test_a_meter_file_is_refused_at_its_fault(tmp_path, snapshot, fault):
    assert refusal_of(tmp_path, read, FAULTY[fault]) == snapshot


@pytest.mark.parametrize(
    ("fault", "option"), [("used beside bought", "column: 買電量"), ("money", "列: B"), ("kW", "unit: kWh")]
)
def test_the_option_that_a_refusal_names_settles_it(tmp_path, fault, option):
    assert read(tmp_path, FAULTY[fault], options=option) == half_hours()


def test_an_option_cannot_overrule_what_the_stamps_show(tmp_path):
    ends = long_form("日時,使用量", lambda d, s, v: [f"{d} {clock(s + 1)}", v])
    assert "disagree on start or end" in refusal_of(tmp_path, read, ends, options="stamps: start")
