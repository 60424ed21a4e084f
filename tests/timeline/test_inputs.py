import pickle
from fractions import Fraction

import pytest

import yakkan
from support import run_trial, write
from support.input_files import (
    ARTICLES,
    NEW_YEAR,
    csv_text,
    half_hours,
    long_form,
    moment,
    plain,
    read_inputs_text,
    refusal_of,
    vocabulary,
)
from yakkan.timeline.inputs import load_inputs

TWO_DAYS = """
    events:
      - {date: 2024-12-31, event: supply_started, area: tokyo}
      - {date: 2024-12-31, event: reading_day}
      - {date: 2025-01-02, event: meter_read}
    inputs:
      price: 100
      half_hour_usage: {file: meter.csv}
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("fuel: 0.1", {"fuel": Fraction(1, 10)}),
        ("入力：\n　燃料費調整単価：▲６円１９銭", {"fuel": Fraction("-6.19")}),
        (
            "fuel: {2025年5月分: 1,180.96, 2025-06: 2}",
            {"fuel": {"2025-05": Fraction("1180.96"), "2025-06": 2}},
        ),
        ("fuel: {R7.10.1: 2, 2025/4/1: 1}", {"fuel": {"2025-04-01": 1, "2025-10-01": 2}}),
        ("surcharge: {令和元年: 2}", {"surcharge": {"2019": 2}}),
        ("loss: {東京: 100%, kansai: {2025-05: 200}}", {"loss": {"tokyo": 1, "kansai": {"2025-05": 2}}}),
        ('{"fuel": {"2025-05": 0.1}}', {"fuel": {"2025-05": Fraction(1, 10)}}),
    ],
)
def test_an_input_is_read_in_each_of_its_forms(tmp_path, text, expected):
    assert read_inputs_text(tmp_path, text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "fule: 1",
        "燃料調整単価: 1",
        "fuel: 1\n燃料費調整単価: 2",
        "fuel: {2025-05: 1, 2025/5: 2}",
        "fuel: {2025-05: 1, 2025-06-01: 2}",
        "fuel:",
        "fuel: 1 円",
        "loss: 0.069",
        "loss: {tokio: 7}",
        "fuel: {file: absent.csv}",
        "fuel: {file: inputs.yaml, colunm: B}",
        "fuel: {file: inputs.yaml, stamps: end}",
        "half_hour_usage: {file: inputs.yaml, unit: kW}",
    ],
)
def test_an_input_is_refused_at_its_fault(tmp_path, snapshot, text):
    assert refusal_of(tmp_path, read_inputs_text, text) == snapshot


def test_a_path_may_be_written_as_on_windows(tmp_path):
    write(tmp_path / "単価" / "燃調.csv", "2025-05,1\n")
    assert read_inputs_text(tmp_path, "fuel: {ファイル: 単価\\燃調.csv}") == {"fuel": {"2025-05": 1}}


def test_another_encoding_can_be_named(tmp_path):
    (tmp_path / "a.csv").write_bytes("請求月,単価\n2025年5月,▲1\n".encode("euc-jp"))
    assert read_inputs_text(tmp_path, "fuel: {file: a.csv, encoding: EUC-JP}") == {"fuel": {"2025-05": -1}}


def meter_with_gap(folder, day):
    rows = long_form("start,kWh", lambda d, s, v: [moment(d, s), "---" if (d, s) == (day, 29) else v])
    write(folder / "meter.csv", csv_text(rows))
    return run_trial(folder, ARTICLES, TWO_DAYS)


def test_a_gap_outside_the_billed_days_is_harmless(tmp_path):
    (bill,) = yakkan.result_data(meter_with_gap(tmp_path, NEW_YEAR[0]))["bills"]
    assert Fraction(bill["total"]["value"]) == 100 * sum(half_hours(NEW_YEAR[1:3]).values())


def test_a_gap_in_a_bill_is_refused_at_its_cell(tmp_path):
    message = refusal_of(tmp_path, meter_with_gap, NEW_YEAR[1])
    assert message.startswith("meter.csv:79:2: half_hour_usage has no value for")
    assert "2024-12-31 14:30" in message


def test_sources_can_be_sent_to_another_process(tmp_path):
    meter_with_gap(tmp_path, NEW_YEAR[0])
    inputs = load_inputs(
        write(tmp_path / "inputs.yaml", "price: {東京: {file: meter.csv, unit: 円/kWh}}"), vocabulary()
    )
    assert plain(pickle.loads(pickle.dumps(inputs))["price"]) == plain(inputs["price"]) != {}
