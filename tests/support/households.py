"""Timelines that are too long, or too odd, to be worked examples."""

import datetime
import random

from . import write, write_terms

MARKUP = "</title></style></svg><img src=x onerror=alert(1)><script>alert(1)</script>{{7*7}}{0}&amp;'"


def three_years(folder):
    """36 bills of a market-linked plan, with its usage and price by the half hour."""
    draw = random.Random(1)
    header = ",".join(["date", *(f"{slot // 2}:{slot % 2 * 30:02}" for slot in range(48))])
    days = [datetime.date(2025, 4, 8) + datetime.timedelta(count) for count in range(1096)]
    for name, most in (("usage", 50), ("price", 3000)):
        rows = (",".join([str(day), *(str(draw.randint(1, most) / 100) for _ in range(48))]) for day in days)
        write(folder / f"{name}.csv", "\n".join([header, *rows]))
    readings = (
        f"  - {{date: {2025 + month // 12}-{month % 12 + 1:02}-08, event: meter_read}}\n"
        for month in range(4, 40)
    )
    return write(
        folder / "three-years.yaml",
        "terms: sanix\nevents:\n"
        "  - {date: 2025-04-08, event: reading_day}\n"
        "  - {date: 2025-04-08, event: supply_started, area: tokyo, current: 30 A}\n"
        f"{''.join(readings)}"
        "inputs: {loss_rate: 6.9%, wheeling_basic_rate: 152.24, wheeling_energy_rate: 6.97,\n"
        "  surcharge_rate: {2027: 4.2}, area_price: {file: price.csv}, half_hour_usage: {file: usage.csv}}\n",
    )


def full_of_markup(folder):
    """Every text that a user can write is MARKUP."""
    terms = """
        report fee, total, ends

        choice course: only @

        attribute course @: course

        event visited @ with cost @: 円

        input spot @: 円/kWh for each half_hour

        article 1 as @ @
          > WORDING

          reading way @ default one @ alternative other @

          fee @ for each bill when course on last_day is only = sum over half_hours of spot × half_hour_usage

          ends @ = latest over visited of visited.date

          total @ for each bill = if way is one then fee else fee × 2

          adjust total as raised @ to total + 100 円
    """
    write_terms(folder, terms.replace("@", f'"{MARKUP}"').replace("WORDING", MARKUP + '"'))
    timeline = f"""
        title: "{MARKUP}"
        terms: trial.yakkan
        events:
          - {{date: 2025-04-08, event: reading_day}}
          - {{date: 2025-04-08, event: supply_started, course: only}}
          - {{date: 2025-04-20, event: visited, cost: 1}}
          - {{date: 2025-05-09, event: meter_read}}
        inputs: {{spot: 10, half_hour_usage: 1}}
    """
    return write(folder / "markup.yaml", timeline)
