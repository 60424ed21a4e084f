"""Random lives of a contract, under each of the shipped terms."""

import datetime
from typing import NamedTuple

from hypothesis import strategies as st

DAY = datetime.timedelta(1)
# Each leads into something: Shinoken's revision, 29 February, the New Year, or a new surcharge year.
OPENINGS = {
    "sano-gas": ("2024-01-25", "2025-03-01", "2025-11-28"),
    "sanix": ("2025-04-01", "2025-11-28", "2026-03-01"),
    "shinoken": ("2020-01-25", "2023-04-01", "2024-01-25", "2025-03-01"),
    "kaikyo": ("2024-01-25", "2025-03-01", "2025-11-28"),
}
CURRENTS = [{"current": current} for current in (30, 40, 50, 60)]
SIZES = {
    "sano-gas": [
        *({"plan": "B", **current} for current in CURRENTS),
        {"plan": "C", "capacity": 8},
        {"plan": "power", "power": 5},
    ],
    "sanix": [*CURRENTS, {"capacity": "6.5"}],
    "shinoken": CURRENTS,
    "kaikyo": [{"plan": "lighting"}, {"plan": "power"}],
}
RATES = {
    "sano-gas": {"fuel_adjustment_rate": "-6.19"},
    "sanix": {"loss_rate": "6.9%", "wheeling_basic_rate": "152.24", "area_price": "10.01"},
    "shinoken": {
        "basic_rate": "311.75",
        "tier1_rate": "29.80",
        "tier2_rate": "36.40",
        "tier3_rate": "40.49",
        "fuel_adjustment_rate": "-1.87",
        "procurement_adjustment_rate": "1.20",
    },
    "kaikyo": {
        "basic_rate": "326.70",
        "procurement_rate": "12.70",
        "area_price": "8.66",
        "late_interest_rate": "14.6%",
    },
}


class Life(NamedTuple):
    timeline: dict
    start: datetime.date
    until: datetime.date
    """The day on which supply ends or, if it does not, that of the last reading."""


def days_from(first, last):
    return st.integers(0, (last - first).days).map(lambda count: first + count * DAY)


def event(day, name, **fields):
    return {"date": str(day), "event": name, **fields}


@st.composite
def lives(draw, terms):
    readings = [datetime.date.fromisoformat(draw(st.sampled_from(OPENINGS[terms])))]
    for length in draw(st.lists(st.integers(26, 35), min_size=2, max_size=4)):
        readings.append(readings[-1] + length * DAY)
    start = draw(days_from(readings[0], readings[1] - DAY))
    end = draw(st.none() | st.sampled_from(readings[1:]) | days_from(start + DAY, readings[-1]))
    until, sizes = end or readings[-1], st.sampled_from(SIZES[terms])
    supplied = days_from(start, until - DAY) | st.sampled_from(
        [start, *(d for d in readings[1:] if d < until)]
    )

    events = [event(readings[0], "reading_day"), event(start, "supply_started", area="tokyo", **draw(sizes))]
    events += [
        event(day, "contract_changed", **draw(sizes)) for day in sorted(draw(st.sets(supplied, max_size=3)))
    ]
    for number, day in enumerate(readings[1:], 1):
        year, earlier = divmod(readings[0].year * 12 + readings[0].month - 1 + number, 12)
        month = f"{year}-{earlier + 1:02}"
        events.append(event(day, "meter_read" if day <= until else "reading_day", month=month))
        if readings[number - 1] < until and draw(st.booleans()):
            events.append(event(day, "invoiced", month=month, due=str(day + draw(st.integers(0, 60)) * DAY)))
    for day, amount in draw(st.lists(st.tuples(supplied, st.integers(0, 30_000)), max_size=3)):
        events.append(event(day, "paid", amount=amount))
    if end:
        events.append(event(end, "supply_ended"))

    def revised(values):
        return {str(readings[0]): draw(values), str(draw(supplied)): draw(values)}

    inputs = RATES[terms] | {"half_hour_usage": revised(st.integers(0, 999).map(lambda wh: f"0.{wh:03}"))}
    if terms in ("sanix", "kaikyo"):
        inputs["wheeling_energy_rate"] = revised(st.sampled_from(["6.97", "7.50", "9.09"]))
    return Life(
        {"terms": terms, "as_of": str(readings[-1]), "events": events, "inputs": inputs}, start, until
    )
