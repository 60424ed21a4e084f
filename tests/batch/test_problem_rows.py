import csv
import random
from datetime import date, timedelta

import pytest

import yakkan
from support import write

COLUMNS = ("contract", "date", "event", "plan", "current", "capacity", "usage", "documents")
INPUTS = {"fuel_adjustment_rate": "-6.19"}


def slipped(chance):
    """A few months of a contract, with one event moved, doubled, emptied or added."""
    events = [
        {"date": date(2025, 4, 8), "event": "reading_day"},
        {"date": date(2025, 4, 20), "event": "supply_started", "plan": "B", "current": 30},
        {"date": date(2025, 5, 20), "event": "contract_changed", "current": 40},
        {"date": date(2025, 6, 12), "event": "paper_issued", "documents": 1},
        *({"date": date(2025, month, 9), "event": "meter_read", "usage": 230} for month in (5, 6, 7)),
    ]
    slipping = chance.choice(events)
    match chance.randrange(4):
        case 0:
            slipping["date"] += timedelta(chance.choice([-365, -31, 10, 31]))
        case 1:
            events.append(dict(slipping))
        case 2:
            events[events.index(slipping)] = {"date": slipping["date"], "event": "reading_day"}
        case 3:
            events.append({"date": date(2025, 5, 1), "event": "contract_changed", "capacity": 6})
    return events


@pytest.mark.slow
def test_a_contract_gets_the_same_warnings_alone_and_in_a_batch(tmp_path):
    chance, terms = random.Random(11), yakkan.load_terms("sano-gas")
    contracts = {f"c{number:02}": slipped(chance) for number in range(60)}
    with (tmp_path / "events.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, COLUMNS)
        writer.writeheader()
        writer.writerows({"contract": id, **event} for id, events in contracts.items() for event in events)
    together = yakkan.batch(terms, tmp_path / "events.csv", INPUTS)
    alone = []
    for id in together.contracts["contract"].to_pylist():
        lines = (", ".join(f"{key}: {value}" for key, value in event.items()) for event in contracts[id])
        text = "events:\n" + "".join(f"  - {{{line}}}\n" for line in lines) + f"inputs: {INPUTS}\n"
        result = yakkan.run(write(tmp_path / "alone.yaml", text), terms=terms)
        alone += [(id, each.code, each.cause("en")) for each in result.warnings]
    rows = together.warnings.to_pylist()
    assert sorted((row["contract"], row["code"], row["cause"]) for row in rows) == sorted(alone)
    assert together.summary.warnings == len(alone)
    assert {"unbilled_reading", "unbilled_days", "idle_change"} <= {code for _, code, _ in alone}
