import pytest

from support import run_trial
from support.systems import portable
from yakkan import YakkanError

TERMS = """
    article 1
      end_day = earliest over supply_ended of supply_ended.date
      parts for each bill = number of segments where current > 0 A
      total for each bill = 0 円
    """


def run(folder, *events, as_of=None):
    """Each event is its day in 2025, its name, and perhaps its fields."""
    lines = (f"  - {{date: 2025-{event.replace(' ', ', event: ', 1)}}}\n" for event in events)
    return run_trial(
        folder, TERMS, (f"as_of: 2025-{as_of}\n" if as_of else "") + "events:\n" + "".join(lines)
    )


def periods(result):
    return [
        " ".join(bill[name].shown()[5:] for name in ("month", "first_day", "last_day"))
        for bill in result.bills
    ]


START = "04-20 supply_started, current: 30"


@pytest.mark.parametrize(
    ("events", "as_of", "expected"),
    [
        (["04-08 reading_day", START, "05-09 meter_read"], None, ["05 04-20 05-08"]),
        (["04-08 meter_read", START, "05-09 meter_read", "05-09 reading_day"], None, ["05 04-20 05-08"]),
        (["04-08 reading_day", START, "05-09 reading_day", "06-09 meter_read"], None, ["06 05-09 06-08"]),
        (["04-01 reading_day", START, "04-30 meter_read, month: 2025-05"], None, ["05 04-20 04-29"]),
        (["04-08 reading_day", START, "04-25 supply_ended", "05-09 reading_day"], None, ["05 04-20 04-24"]),
        (["04-08 reading_day", START, "05-09 supply_ended", "05-09 reading_day"], None, ["05 04-20 05-08"]),
        (["04-08 reading_day", START, "04-25 supply_ended", "05-09 reading_day"], "04-24", []),
        (["04-08 reading_day", START, "04-20 supply_ended", "05-09 meter_read"], None, []),
        (["04-08 reading_day", START, "05-09 meter_read", "06-09 meter_read"], "06-08", ["05 04-20 05-08"]),
        (["04-20 meter_read", START, "05-09 meter_read"], None, ["05 04-20 05-08"]),
        ([START, "04-25 supply_ended"], None, []),
    ],
)
def test_a_bill_is_the_supplied_part_of_a_closed_period(tmp_path, events, as_of, expected):
    assert periods(run(tmp_path, *events, as_of=as_of)) == expected
    assert periods(run(tmp_path, *reversed(events), as_of=as_of)) == expected


@pytest.mark.parametrize(
    ("change", "parts"),
    [
        ("05-01 contract_changed, current: 40", 2),
        ("05-01 contract_changed, current: 30", 1),
        ("05-01 contract_changed, payment: transfer", 1),
        ("04-20 contract_changed, current: 40", 1),
        ("05-09 contract_changed, current: 40", 1),
    ],
)
def test_a_bill_splits_only_where_something_that_its_rules_read_changes(tmp_path, change, parts):
    assert (
        run(tmp_path, "04-08 reading_day", START, change, "05-09 meter_read").figure("parts", 0).value
        == parts
    )


@pytest.mark.parametrize(
    "events",
    [
        [START, "05-09 meter_read"],
        [START, "04-25 supply_ended", "05-09 reading_day"],
        ["04-08 reading_day", START, "04-25 supply_ended"],
        ["04-08 reading_day", "05-09 meter_read"],
        ["04-08 reading_day", START, "05-09 meter_read", "05-09 meter_read"],
        [START, "04-21 supply_started"],
        [START, "04-19 supply_ended"],
        [START, "04-19 contract_changed, current: 40"],
        [START, "05-01 contract_changed, current: 40", "05-01 contract_changed, current: 50"],
    ],
    ids=[
        "unopened",
        "ended unopened",
        "unclosed",
        "unstarted",
        "read twice",
        "started twice",
        "ends first",
        "changes first",
        "changed twice",
    ],
)
def test_events_that_make_no_sense_together_are_refused(tmp_path, events, snapshot):
    with pytest.raises(YakkanError) as refused:
        run(tmp_path, *events)
    assert portable(str(refused.value), tmp_path) == snapshot
