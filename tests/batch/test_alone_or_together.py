"""A contract's result is the same alone, in any batch, and however that is cut into chunks."""

import datetime
import json
import random
import re

import pytest
import yaml

import yakkan
from support import EXAMPLES, write
from support.portfolios import WIDE_TITLES, as_arrow, as_csv, days_from, outputs, shipped
from yakkan.batch.planning import Sizes

INPUTS = {
    "sano-gas": {"fuel_adjustment_rate": {"2025-04": "-7.38", "2025-05": "-6.19", "2025-06": "-6.39"}},
    "shinoken": {
        "basic_rate": "311.75",
        "tier1_rate": "29.80",
        "tier2_rate": "36.40",
        "tier3_rate": "40.49",
        "monthly_minimum": "522.58",
        "minimum_fuel_adjustment": "-28.05",
        "fuel_adjustment_rate": "-1.87",
        "procurement_adjustment_rate": "1.20",
    },
    "sanix": {
        "area_price": {"file": "prices.csv"},
        "loss_rate": "6.9%",
        "wheeling_basic_rate": "152.24",
        "wheeling_energy_rate": {"2024-04-01": "6.97", "2025-06-20": "7.12"},
    },
    "kaikyo": {
        "area_price": {"file": "prices.csv"},
        "basic_rate": "326.70",
        "procurement_rate": "12.70",
        "wheeling_energy_rate": "9.09",
        "late_interest_rate": "14.6%",
    },
}
CONTRACTS, MOST_DAYS = 30, 130


def examples_of(terms):
    loaded = (
        yaml.load(path.read_text("utf-8"), yaml.BaseLoader)
        for path in sorted((EXAMPLES / terms).glob("*.yaml"))
    )
    return [example["events"] for example in loaded]


def varied(events, dice):
    """A worked example with other days and usage, and now and then a fault."""
    events = [dict(event) for event in events]
    for event in events:
        if dice.random() < 0.25:
            event["date"] = str(
                datetime.date.fromisoformat(event["date"]) + datetime.timedelta(dice.randint(-3, 9))
            )
        if "usage" in event:
            event["usage"] = dice.choice(
                ["0", str(dice.randrange(900)), f"{dice.randrange(900)}.{dice.randrange(100)}"]
            )
    match dice.randrange(25):
        case 0:
            events.append(dict(dice.choice(events)))
        case 1 if len(events) > 1:
            events.remove(dice.choice(events))
        case 2:
            event = dice.choice(events)
            event[dice.choice(list(event))] = "2025-02-30"
    return events


def usage_for(events, dice):
    days = sorted(
        e["date"] for e in events if e["event"] in ("reading_day", "meter_read") and e["date"] != "2025-02-30"
    )
    if not days or any("usage" in event for event in events):
        return []
    count = min(
        (datetime.date.fromisoformat(days[-1]) - datetime.date.fromisoformat(days[0])).days + 1, MOST_DAYS
    )
    places = dice.choice([1, 2, 3])
    rows = [
        [str(day), *(f"0.{dice.randrange(10**places):0{places}}" for _ in range(48))]
        for day in days_from(days[0], count)
    ]
    if dice.random() < 0.1:
        dice.choice(rows)[dice.randint(1, 48)] = dice.choice(["---", "-0.1"])
    return rows


def alone(folder, terms, events, usage):
    inputs = dict(INPUTS[terms])
    if usage:
        inputs["half_hour_usage"] = {
            "file": write(folder / "alone.csv", as_csv([WIDE_TITLES[1:], *usage])).name
        }
    path = write(folder / "alone.json", json.dumps({"terms": terms, "events": events, "inputs": inputs}))
    try:
        data = yakkan.result_data(yakkan.run(path, terms=shipped(terms)))
    except yakkan.YakkanError as error:
        return error.problems[0]
    plain = [
        {name: figure["value"] for name, figure in figures.items()}
        for figures in (data["contract"], *data["bills"])
    ]
    return plain[0], plain[1:] or [{}]


def tables(contracts, dice=None):
    """With `dice`, contracts are shuffled among each other."""
    titles = list(dict.fromkeys(key for events, _ in contracts.values() for event in events for key in event))
    events = [
        [id, *(event.get(key, "") for key in titles)]
        for id, (timeline, _) in contracts.items()
        for event in timeline
    ]
    usage = [[id, *row] for id, (_, days) in contracts.items() for row in days]
    if dice:
        rows_by_id = {id: iter([row for row in events if row[0] == id]) for id in contracts}
        events, usage = (
            [next(rows_by_id[row[0]]) for row in dice.sample(events, len(events))],
            dice.sample(usage, len(usage)),
        )
    return as_arrow([["contract", *titles], *events]), as_arrow([WIDE_TITLES, *usage])


def by_contract(result):
    found = {row["contract"]: row["cause"] for row in result["refused"]}
    for row in result["contracts"]:
        bills = [bill for bill in result["bills"] if bill["contract"] == row["contract"]]
        figures = [
            {name: value for name, value in each.items() if name != "contract"} for each in (row, *bills)
        ]
        assert row["contract"] not in found
        found[row["contract"]] = figures[0], figures[1:]
    return found


@pytest.mark.slow
@pytest.mark.parametrize("terms", INPUTS)
def test_a_contract_has_the_same_result_alone_and_in_any_batch_or_chunking(tmp_path, terms):
    dice = random.Random(f"{terms} 1")
    examples = examples_of(terms)
    half_hourly = "area_price" in INPUTS[terms]
    prices = [
        [day, *(f"{dice.randint(1, 30)}.{dice.randrange(4) * 23}" for _ in range(48))]
        for day in days_from("2025-03-20", 200)
    ]
    write(tmp_path / "prices.csv", as_csv([WIDE_TITLES[1:], *prices]))
    inputs = write(tmp_path / "inputs.json", json.dumps(INPUTS[terms]))
    contracts = {}
    for number in range(CONTRACTS):
        events = varied(dice.choice(examples), dice)
        contracts[f"{dice.randrange(10**6)}-{number}"] = (
            events,
            usage_for(events, dice) if half_hourly else [],
        )

    def batch(chosen, shuffling=None, sizes=None):
        events, usage = tables(chosen, shuffling)
        return outputs(terms, events, inputs, usage if half_hourly else None, sizes=sizes)

    whole = batch(contracts)
    together = by_contract(whole)
    assert together.keys() == contracts.keys()
    assert whole["summary"].bills >= 5 and whole["summary"].refused >= 1  # noqa: PT018
    for id, (events, usage) in contracts.items():
        expected = alone(tmp_path, terms, events, usage)
        if not isinstance(expected, yakkan.Problem):
            assert together[id] == expected
        elif half_hourly and not usage and "half_hour_usage has no value" in expected.cause.en:
            assert "half_hour_usage has no value" in together[id]
        else:
            assert re.sub(r"^\S+: ", "", together[id]) == expected.cause.en
    for sizes in (
        Sizes(block=2000, chunk=1),
        Sizes(block=dice.randint(100, 5000), chunk=dice.randint(100, 20_000)),
    ):
        assert batch(contracts, sizes=sizes) == whole
        assert by_contract(batch(contracts, dice, sizes)) == together
    some = {id: contracts[id] for id in dice.sample(sorted(contracts), 7)}
    assert by_contract(batch(some, dice)) == {id: together[id] for id in some}
