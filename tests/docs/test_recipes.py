import datetime
import random
import re
from fractions import Fraction
from math import floor

import pytest

import yakkan
from support import EXAMPLES, ROOT, write

RECIPES = sorted((EXAMPLES / "recipes").iterdir())
SAMPLE = re.compile(r"```yakkan\n(.*?)```\n\n\[[^]]+\]\(([^)]+)\)", re.DOTALL)


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda folder: folder.name)
def test_a_recipe_is_sound_and_laid_out_and_its_example_reaches_all_of_it(cli, recipe):
    assert cli("check", recipe).out.endswith(": no faults\n")
    assert cli("fmt", "--check", recipe).status == 0
    tested = cli("test", recipe, "--coverage")
    assert tested.status == 0, tested.out
    assert "reach every article, rule and branch" in tested.out


@pytest.mark.parametrize("page", [ROOT / "docs/recipes.md", ROOT / "docs/ja/recipes.md"], ids=["en", "ja"])
def test_the_page_quotes_each_recipe_as_its_file_has_it(page):
    text = page.read_text("utf-8")
    samples = {(page.parent / link).resolve(): sample for sample, link in SAMPLE.findall(text)}
    assert sorted(path.parent for path in samples) == RECIPES
    assert len(samples) == text.count("```yakkan")
    assert [path for path, sample in samples.items() if sample not in path.read_text("utf-8")] == []


def test_the_time_of_use_bands_sort_uneven_half_hours_as_a_plain_loop_does(tmp_path):
    """The example's flat usage could not tell a band from one that is an hour late."""
    draw, rows, used = random.Random(7), ["start,kWh"], dict.fromkeys(("peak", "daytime", "night"), 0)
    holidays = {(9, 15), (9, 23), (10, 13)}
    for slot in range(34 * 48):
        at = datetime.datetime(2025, 9, 12) + datetime.timedelta(minutes=30 * slot)
        kwh = draw.randrange(50)
        working = at.weekday() < 5 and (at.month, at.day) not in holidays
        band = "night" if not working or not 8 <= at.hour < 22 else "daytime"
        used["peak" if working and at.month == 9 and 13 <= at.hour < 16 else band] += kwh
        rows.append(f"{at:%Y-%m-%d %H:%M},{kwh}")
    write(tmp_path / "usage.csv", "\n".join(rows))
    timeline = f"""
        terms: {EXAMPLES / "recipes/time-of-use"}
        events:
          - {{date: 2025-09-12, event: reading_day}}
          - {{date: 2025-09-12, event: supply_started}}
          - {{date: 2025-10-16, event: meter_read}}
        inputs: {{half_hour_usage: {{file: usage.csv}}}}
    """
    (bill,) = yakkan.run(write(tmp_path / "home.yaml", timeline)).bills
    rates = {"peak": Fraction("45.50"), "daytime": Fraction("35.20"), "night": Fraction("24.10")}
    assert {band: bill[f"{band}_usage"].value for band in used} == used
    assert bill["total"].value == floor(sum(used[band] * rates[band] for band in used))


def run_recipe(folder, name, events, inputs="{}"):
    lines = [f"terms: {EXAMPLES / 'recipes' / name}", f"inputs: {inputs}", "events:"]
    lines += [f"  - {{{event}}}" for event in ("date: 2025-04-08, event: reading_day", *events)]
    return yakkan.run(write(folder / "home.yaml", "\n".join(lines)), strict=True)


def test_a_last_bill_stops_on_the_eve_of_the_end(tmp_path):
    events = [
        "date: 2025-04-08, event: supply_started",
        "date: 2025-04-18, event: supply_ended",
        "date: 2025-05-08, event: meter_read",
    ]
    (bill,) = run_recipe(tmp_path, "night-band", events, "{half_hour_usage: 1}").bills
    assert bill["total"].value == 10 * (16 * 20 + 14 * 35 + 18 * 28)


def test_two_machines_of_one_size_are_no_copy(tmp_path):
    events = [
        "date: 2025-04-08, event: supply_started",
        *["date: 2025-04-10, event: equipment_listed, rating: 3"] * 2,
        "date: 2025-05-08, event: meter_read, usage: 100",
    ]
    assert run_recipe(tmp_path, "load-equipment", events).bills[0]["contract_power"].value == 6
