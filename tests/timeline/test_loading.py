import textwrap

import pytest

import yakkan
from support import PREAMBLE, ROOT, write, write_terms
from support.input_files import refusal_of
from yakkan.files import limits

ARTICLES = """
    article 1 "料金"
      > 使用量と電流による料金です。

      total "合計" for each bill = meter_read.usage × 2 円/kWh + current on first_day × 10 円/A
"""
CLEAN = """\
terms: trial.yakkan
events:
  - {date: 2025-04-08, event: reading_day}
  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}
  - {date: 2025-05-09, event: meter_read, usage: 1180.5 kWh}
"""
TOTAL = "2661"  # 1,180.5 × 2 + 30 × 10
TYPED = {
    "clean": CLEAN,
    "Japanese": """\
約款：　trial.yakkan
出来事：
　・｛日付：令和７年４月８日、出来事：検針日｝
　・｛日付：２０２５／４／８、出来事：供給開始、エリア：東京エリア、契約電流：３０Ａ｝　＃ 入居
　・｛日付：R7.5.9、出来事：検針、使用量：１，１８０．５㎾h｝
""",
    "tabs, capitals and any order": """\
Terms: “trial.yakkan”
Events:
\t- {Date:20250509, Event: Meter Read, Usage: 1,180.5}
\t- {event: supply-started, date: 2025年4月8日, current: 30A, area: Tokyo, payment: }
\t- {date: 2025/4/8, event: reading_day}
""",
    "anchors": CLEAN.replace("- {date: 2025-04-08, event: r", "- &first {date: 2025-04-08, event: r").replace(
        "{date: 2025-04-08, event: s", "{<<: *first, event: s"
    ),
    "JSON": """{"title": "\\ud842\\udfb7田", "terms": "trial.yakkan", "events": [
\t{"date": "2025-04-08", "event": "reading_day", "month": null},
\t{"date": "2025-04-08", "event": "supply_started", "current": 30},
\t{"date": "2025-05-09", "event": "meter_read", "usage": 1180.5}]}""",
}
SAVINGS = [("utf-8-sig", "\r\n"), ("cp932", "\r\n"), ("utf-16", "\r"), ("utf-16-le", "\n")]


def total_of(folder, timeline):
    if not (folder / "trial.yakkan").exists():
        write_terms(folder, ARTICLES)
    (folder / "timeline.yaml").write_bytes(timeline if isinstance(timeline, bytes) else timeline.encode())
    return yakkan.result_data(yakkan.run(folder / "timeline.yaml"))["bills"][0]["total"]["value"]


@pytest.mark.parametrize("way", TYPED)
def test_a_timeline_gives_the_same_bill_however_it_was_typed(tmp_path, way):
    assert total_of(tmp_path, TYPED[way]) == TOTAL


@pytest.mark.parametrize(("encoding", "line_end"), SAVINGS)
def test_a_timeline_and_its_clauses_give_the_same_bill_however_they_were_saved(tmp_path, encoding, line_end):
    clauses, timeline = PREAMBLE + textwrap.dedent(ARTICLES), TYPED["Japanese"].replace("㎾", "kW")
    (tmp_path / "trial.yakkan").write_bytes(clauses.replace("\n", line_end).encode(encoding))
    assert total_of(tmp_path, timeline.replace("\n", line_end).encode(encoding)) == TOTAL


FAULTS = {
    "a misspelt event": ("meter_read", "meter_raed"),
    "a misspelt event in Japanese": ("supply_started", "供給開姶"),
    "a misspelt field": ("usage", "useage"),
    "a misspelt event key": ("event: meter_read", "evnt: meter_read"),
    "no event key": ("event: meter_read, ", ""),
    "a misspelt part": ("events", "evnets"),
    "a misspelt option": ("tokyo", "tokio"),
    "a key twice": ("current: 30 A", "current: 30 A, current: 40 A"),
    "a key twice, in two languages": ("current: 30 A", "current: 30 A, 契約電流: 40 A"),
    "a part twice": ("terms: trial.yakkan", "terms: trial.yakkan\nevents: []"),
    "negative usage": ("1180.5", "▲1"),
    "another unit": ("30 A", "30 kVA"),
    "a day that does not exist": ("05-09", "04-31"),
    "the year last": ("2025-05-09", "05/09/2025"),
    "a serial number": ("2025-05-09", "45786"),
    "a century of days": ("2025-05-09", "2150-05-09"),
    "an open brace": ("reading_day}", "reading_day"),
    "tabs among spaces": ("  - {date: 2025-05", "\t- {date: 2025-05"),
    "a tag": ("30 A", "!!python/name:os.getcwd 30"),
    "a control character": ("30 A", "30\x1b A"),
    "two starts": ("event: reading_day", "event: supply_started"),
    "two readings on a day": ("kWh}", "kWh}\n  - {date: 2025-05-09, event: meter_read, usage: 1}"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_timeline_is_refused_at_its_fault(tmp_path, snapshot, fault):
    assert refusal_of(tmp_path, total_of, CLEAN.replace(*FAULTS[fault])) == snapshot


def test_a_damaged_byte_is_refused_on_its_line(tmp_path, snapshot):
    assert refusal_of(tmp_path, total_of, CLEAN.encode().replace(b"tokyo", b"\xff")) == snapshot


@pytest.mark.slow
def test_too_many_events_are_refused(tmp_path, snapshot):
    assert refusal_of(tmp_path, total_of, CLEAN + "  - a\n" * limits.MAX_EVENTS) == snapshot


@pytest.mark.parametrize("page", ["docs/files.md", "docs/ja/files.md"])
def test_the_timeline_that_the_docs_type_in_japanese_gives_its_bill(tmp_path, page):
    sample = (ROOT / page).read_text("utf-8").split("```yaml\n")[1].partition("```")[0]
    assert total_of(tmp_path, sample) == "7964"


def test_a_timeline_may_use_the_further_names_that_the_clauses_give(tmp_path):
    timeline = write(
        tmp_path / "names.yaml",
        """
        terms: sano-gas
        events:
          - {date: 2025-04-08, event: 検針日}
          - {date: 2025-04-20, event: 需給開始, プラン: B, アンペア: 30}
          - {date: 2025-05-09, event: 検針, 使用電力量: 230}
        inputs: {fuel_adjustment_rate: -6.19}
        """,
    )
    assert yakkan.run(timeline).bills[0]["total"].value == 7964
