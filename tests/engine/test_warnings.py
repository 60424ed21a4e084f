import pytest

import yakkan
from support import ONE_BILL, run_trial

TERMS = """
    article 1 "料金" "Charges"
      event checked "確認" "Checked" with units "量" "Units": kWh, serial "番号" "Serial": number
      event billed "請求" "Billed" with month "月" "Month": month
      event peak_seen "最大" "Peak seen" with peak "最大" "Peak": kW
      event ignored "無視" "Ignored"
      input rate "単価" "Rate": 円/kWh for each bill
      input spare "予備" "Spare": 円 for each bill
      end_day = earliest over supply_ended of supply_ended.date
      extra for each bill = sum over checked
        where first_day < checked.date ≤ last_day + 1 day of checked.units
      notices for each bill = number of billed where billed.month is month
      top for each bill = largest over peak_seen where peak_seen.date ≥ first_day of peak_seen.peak
      size for each bill =
        if (area on last_day) is kansai then (capacity on last_day) × 10 A/kVA else current on last_day
      total for each bill =
        ((meter_read.usage or else 0 kWh) + extra) × (rate or else 10 円/kWh) + size × 1 円/A
    """
JUNE = "  - {date: 2025-06-09, event: meter_read, usage: 100}\n"


def event(text):
    return f"  - {{date: {text}}}\n"


def warnings_of(folder, more, rules="", timeline=ONE_BILL):
    return run_trial(folder, TERMS + rules, timeline + more).warnings


@pytest.mark.parametrize(
    ("more", "code", "line", "words"),
    [
        (
            event("2024-06-09, event: meter_read, usage: 240"),
            "unbilled_reading",
            6,
            "(usage 240 kWh): supply",
        ),
        (event("2024-06-09, event: meter_read"), "unbilled_reading", 6, "starts on 2025-04-08"),
        (event("2025-04-08, event: meter_read, usage: 5"), "unbilled_reading", 6, "5 kWh"),
        (JUNE + event("2025-05-01, event: supply_ended"), "unbilled_reading", 6, "ended on 2025-05-01"),
        (
            event("2025-06-09, event: reading_day") + event("2025-07-09, event: meter_read, usage: 1"),
            "unbilled_days",
            6,
            "from 2025-05-09 to 2025-06-08 (31)",
        ),
        (event("2025-04-08, event: checked, units: 7"), "unbilled_event", 6, "units 7 kWh"),
        (event("2026-05-01, event: checked, units: 7"), "unbilled_event", 6, "2026-05-01"),
        (event("2025-05-12, event: billed, month: 2025-06"), "unbilled_event", 6, "month 2025-06"),
        (event("2025-04-20, event: checked, units: 7") * 2, "repeated_event", 7, "both are counted"),
        (event("2025-04-20, event: checked, units: 7, serial: 3"), "unread_field", 6, "serial"),
        (event("2025-04-20, event: ignored"), "unread_event", 6, "ignored"),
        ("inputs: {spare: 3}\n", "unread_input", 6, "spare"),
        (event("2025-04-20, event: contract_changed"), "idle_change", 6, "Nothing is changed"),
        (
            JUNE + event("2025-04-20, event: contract_changed, capacity: 6"),
            "idle_change",
            7,
            "had no capacity",
        ),
        (
            event("2025-05-01, event: supply_ended")
            + event("2026-04-20, event: contract_changed, current: 40"),
            "idle_change",
            7,
            "after the end",
        ),
        ("as_of: 2024-05-31\n", "after_as_of", 5, "2024-05-31"),
    ],
)
def test_a_fact_that_takes_no_part_is_warned_of(tmp_path, more, code, line, words):
    (found,) = warnings_of(tmp_path, more)
    assert (found.code, found.severity, found.place.line) == (code, "warning", line)
    assert words in found.cause("en")
    assert found.cure("ja") != found.cure("en")


@pytest.mark.parametrize(
    "more",
    [
        JUNE,
        event("2025-04-08, event: meter_read"),
        event("2025-04-08, event: meter_read, usage: 0"),
        event("2025-03-08, event: reading_day") + event("2025-06-09, event: reading_day"),
        event("2025-05-20, event: checked, units: 7"),
        event("2025-04-08, event: peak_seen, peak: 3") * 2,
        event("2025-04-20, event: checked, units: 7") + event("2025-04-20, event: checked, units: 8"),
        event("2025-05-12, event: billed, month: 2025-05"),
        event("2023-05-12, event: peak_seen, peak: 3"),
        JUNE + "as_of: 2025-05-31\n",
        JUNE
        + event("2025-04-20, event: contract_changed, capacity: 6")
        + event("2025-05-20, event: contract_changed, area: kansai"),
        "inputs: {rate: {2020-01: 1, 2025-05: 2, 2030-01: 3}}\n",
    ],
)
def test_clean_input_gets_none(tmp_path, more):
    assert warnings_of(tmp_path, more) == ()


def test_a_first_period_that_is_given_whole_and_not_billed_is_warned_of(tmp_path):
    timeline = ONE_BILL.replace("meter_read, usage: 200 kWh", "reading_day")
    (found,) = warnings_of(tmp_path, JUNE, timeline=timeline)
    assert "from 2025-04-08 to 2025-05-08" in found.cause("en")


def test_a_size_that_no_rule_reads_matters_only_where_the_terms_work_out_their_own(tmp_path):
    terms = "article 1\n  demand for each bill = 2 kW\n  total for each bill = 1 円\n  report demand, total\n"
    timeline = ONE_BILL.replace("30 A", "30 A, power: 5").replace(", usage: 200 kWh", "")
    (found,) = run_trial(tmp_path, terms, timeline).warnings
    assert (found.code, "「供給開始」の「契約電力」" in found.cause("ja")) == ("unread_field", True)


def test_a_warn_says_its_reason_and_changes_nothing(tmp_path):
    rule = """
    article 2 "疑い" "Doubts"
      reading caution "注意" "Caution"
        default high "高" "High"
        alternative low "低" "Low"
      warn as large for each bill when caution is high and meter_read.usage > 150 kWh
        because "多い: {meter_read.usage}" "Large: {meter_read.usage}"
    """
    plain, warned = (run_trial(tmp_path, TERMS + each, ONE_BILL + JUNE) for each in ("", rule))
    (found,) = warned.warnings
    assert (found.code, found.place.line, found.cause("ja")) == ("large", 5, "多い: 200 kWh")
    assert yakkan.result_data(warned) | {"warnings": []} == yakkan.result_data(plain)
    with pytest.raises(yakkan.YakkanError, match="Large: 200 kWh") as refused:
        run_trial(tmp_path, TERMS + rule, strict=True)
    assert [(each.code, each.severity) for each in refused.value.problems] == [("large", "error")]


def test_a_warn_that_cannot_be_told_is_silent(tmp_path):
    assert warnings_of(tmp_path, "", '  warn for each bill when rate > 1 円/kWh because "x"\n') == ()


def test_a_warn_for_each_half_hour_comes_once_a_bill(tmp_path):
    found = warnings_of(tmp_path, JUNE, '  warn for each half_hour when days > 1 day because "{day.date}"\n')
    assert [(each.code, each.cause("en")) for each in found] == [
        ("clause", "2025-04-08"),
        ("clause", "2025-05-09"),
    ]


def test_a_warn_about_an_input_stands_at_the_input_and_comes_once(tmp_path):
    rule = '  warn for each bill when rate > 99 円/kWh because "{rate}"\n'
    (found,) = warnings_of(tmp_path, JUNE + "inputs: {rate: 619}\n", rule)
    assert (found.place.line, found.cause("en")) == (7, "619.00 円/kWh")


def test_an_end_that_no_rule_reads_asks_for_an_end_day(tmp_path):
    timeline = ONE_BILL + "  - {date: 2025-04-20, event: supply_ended}\n"
    result = run_trial(tmp_path, "article 1\n  total for each bill = meter_read.usage × 1 円/kWh", timeline)
    [end] = (each for each in result.warnings if each.code == "unread_event")
    assert "end_day" in end.cure.en
