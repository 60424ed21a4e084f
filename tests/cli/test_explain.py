import json

import pytest

from support import EXAMPLES, write
from yakkan import explain, load_terms, run

MOVE_IN = EXAMPLES / "sano-gas" / "move-in.yaml"
FLAT = EXAMPLES / "sanix" / "flat-price.yaml"


@pytest.fixture
def three_years(tmp_path):
    readings = "".join(
        f"  - {{date: {2025 + month // 12}-{month % 12 + 1:02}-09, event: meter_read}}\n"
        for month in range(4, 40)
    )
    return write(
        tmp_path / "long.yaml",
        "terms: sanix\nevents:\n  - {date: 2025-04-09, event: reading_day}\n"
        "  - {date: 2025-04-09, event: supply_started, area: tokyo, current: 30}\n"
        + readings
        + "  - {date: 2028-04-09, event: misuse_found, ground: tampering, since: 2025-04-09, unmetered: 1}\n"
        "inputs: {loss_rate: 6.9%, wheeling_basic_rate: 152.24, wheeling_energy_rate: 6.97, area_price: 10,\n"
        "  half_hour_usage: 0.25, surcharge_rate: 3.98}\n",
    )


@pytest.mark.parametrize("language", ["ja", "en"])
def test_the_working_reads_as_on_paper(cli, language, snapshot):
    assert cli("explain", MOVE_IN, "total", "--lang", language).out == snapshot


@pytest.mark.slow
@pytest.mark.parametrize("name", ["total", "penalty"])
def test_three_years_fit_a_screen(cli, three_years, name):
    assert 10 < len(cli("explain", three_years, name).out.splitlines()) <= 24


def test_half_hours_are_summarised_and_any_one_can_be_opened(cli, snapshot):
    assert cli("explain", FLAT, "energy_charge", "--at", "2025-06-20 14:30").out == snapshot


def test_a_half_hourly_figure_is_explained_for_the_half_hour_asked(cli):
    data = json.loads(cli("explain", FLAT, "unit_price", "--at", "2025-06-20 9:00", "--json").out)
    assert (data["of"], data["value"], data["working"]) == (
        "2025-06-20 09:00",
        "23.18",
        "16.21 円/kWh + 6.97 円/kWh",
    )


def test_depth_sets_the_levels_and_month_picks_the_bill(cli):
    call = ("explain", EXAMPLES / "sano-gas" / "tier-edge.yaml", "total", "--json", "--depth", 1)
    latest, first = (json.loads(cli(*call, *more).out) for more in ([], ["--month", "2025-05"]))
    assert (latest["value"], first["value"]) == ("12030", "12064")
    assert first["steps"]
    assert not any("steps" in step for step in first["steps"])


@pytest.mark.parametrize(
    "arguments",
    [
        ["totl"],
        ["total", "--month", "2024-01"],
        ["total", "--month", "May"],
        ["total", "--at", "2025-04-21 14:10"],
    ],
    ids=str,
)
def test_what_is_not_there_is_refused(cli, arguments, snapshot):
    assert cli("explain", MOVE_IN, *arguments) == (1, "", snapshot)


def test_a_figure_that_does_not_apply_says_so(cli):
    assert "does not apply" in cli("explain", MOVE_IN, "paper_fee").out


@pytest.mark.slow
@pytest.mark.parametrize("name", ["sano-gas", "sanix", "shinoken", "kaikyo"])
def test_every_reported_figure_of_every_example_is_explained_with_its_own_value(name):
    terms = load_terms(name)
    for path in sorted((EXAMPLES / name).glob("*.yaml")):
        if "refused:" in path.read_text("utf-8"):
            continue
        result = run(path, terms=terms)
        figures = [(None, result.contract), *((bill["last_day"].shown(), bill) for bill in result.bills[-1:])]
        for day, value in ((day, value) for day, values in figures for value in values.values()):
            level = [explain(result, value.name, at=day).step]
            assert level[0].value == value.raw, (path, value.name)
            for _ in range(3):
                level = [below for step in level[:8] for below in step.steps]
