"""Seeded masters and readings: each contract gets what `run` gives the same events alone."""

import datetime
import json
import random
from fractions import Fraction
from itertools import pairwise

import pytest

import yakkan
from support import write
from support.portfolios import as_arrow, outputs, shipped
from yakkan.batch.planning import Sizes

INPUTS = {"fuel_adjustment_rate": "-6.19"}


def contract(chance):
    """Its start, its end and current, and its readings as (opening day, day, usage)."""
    days = [datetime.date(2025, month, chance.randint(7, 10)) for month in range(4, 9)]
    start = chance.choice(
        [datetime.date(2019, 3, 1), days[0], days[0] + datetime.timedelta(chance.randint(1, 25))]
    )
    end = chance.choice([None, None, days[-1], days[-1] - datetime.timedelta(chance.randint(1, 20))])
    if end and chance.random() < 0.4:
        days[-1] = end
    readings = [
        (
            before if chance.random() < (0.5 if position else 0.9) else None,
            day,
            chance.choice([0, 120, 351, 800]),
        )
        for position, (before, day) in enumerate(pairwise(days))
        if chance.random() < 0.9
    ]
    return start, end, chance.choice([30, 40, 60, 60, 35]), readings


def alone(folder, start, end, current, readings):
    read_on = {day for _, day, _ in readings}
    events = [{"date": start, "event": "supply_started", "plan": "B", "current": current}]
    events += [{"date": end, "event": "supply_ended"}] if end else []
    events += [{"date": day, "event": "reading_day"} for day, _, _ in readings if day and day not in read_on]
    events += [{"date": day, "event": "meter_read", "usage": usage} for _, day, usage in readings]
    text = json.dumps({"terms": "sano-gas", "events": events, "inputs": INPUTS}, default=str)
    try:
        result = yakkan.run(write(folder / "one.json", text), terms=shipped("sano-gas"))
    except yakkan.YakkanError as error:
        return error.problems[0].cause.en
    bills = [(bill["month"].value, bill["basic_charge"].value, bill["total"].value) for bill in result.bills]
    return bills, sorted(each.cause.en for each in result.warnings)


def shuffled(chance, titles, rows):
    return as_arrow(
        [titles, *chance.sample([["" if c is None else str(c) for c in row] for row in rows], len(rows))]
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_each_contract_gets_what_run_gives_it(tmp_path, seed):
    chance = random.Random(seed)
    contracts = {str(id): contract(chance) for id in range(40)}
    master = [[id, "B", current, start, end] for id, (start, end, current, _) in contracts.items()]
    read = [[id, *reading] for id, (*_, readings) in contracts.items() for reading in readings]
    titles = ["契約番号", "前回検針日", "今回検針日", "使用量"]
    events = {
        "検針": [shuffled(chance, titles, read[half::2]) for half in (0, 1)],
        "供給開始": shuffled(
            chance, ["契約番号", "契約種別", "契約電流", "供給開始日", "供給終了日"], master
        ),
    }
    found = outputs(
        "sano-gas", events, write(tmp_path / "inputs.json", json.dumps(INPUTS)), sizes=Sizes(60, 600)
    )
    refused = {row["contract"]: row["cause"] for row in found["refused"]}
    expected = {id: alone(tmp_path, *each) for id, each in contracts.items()}

    def together(id):
        rows = [row for row in found["bills"] if row["contract"] == id and "month" in row]
        bills = [(row["month"], Fraction(row["basic_charge"]), Fraction(row["total"])) for row in rows]
        return bills, sorted(row["cause"] for row in found["warnings"] if row["contract"] == id)

    assert {id: refused.get(id) or together(id) for id in contracts} == expected
    assert 5 < len(refused) < 30
    for month in ("2025-05", "2025-07"):
        bills = yakkan.batch(shipped("sano-gas"), events, INPUTS, month=month).bills.to_pylist()
        assert [(row["contract"], row["total"]) for row in bills if row["contract"] not in refused] == [
            (id, total)
            for id, outcome in expected.items()
            if id not in refused
            for when, _, total in outcome[0]
            if when == month
        ]
