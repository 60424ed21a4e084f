import json

import pytest

from support import EXAMPLES


def alternatives(cli, path):
    readings = json.loads(cli("readings", EXAMPLES / path, "--json").out)["readings"]
    return {each["name"]: each["alternatives"] for each in readings}


def test_an_alternative_shows_what_it_changes_in_yen(cli):
    (whole_tier,) = alternatives(cli, "sano-gas/move-in.yaml")["tier_proration"]
    # 15 kWh move from 39.18 to 34.15 yen: 7,049.11 − 75.45 = 6,973.66, cut, is 76 less than 7,049.
    assert whole_tier["total_change"] == "-76"
    assert {change["name"]: change["difference"]["value"] for change in whole_tier["changes"]} == {
        "energy_charge": "-75.45",
        "total": "-76",
    }


def test_an_alternative_shows_what_it_changes_in_days(cli, tmp_path):
    (tmp_path / "start.yaml").write_text(
        "terms: sano-gas\nevents:\n  - {date: 2025-05-12, event: application_completed, smart_meter: true}\n"
        "  - {date: 2025-05-14, event: reading_day}\n  - {date: 2025-06-13, event: reading_day}\n",
        "utf-8",
    )
    ((change,),) = (each["changes"] for each in alternatives(cli, tmp_path / "start.yaml")["counting_from"])
    assert (change["after"], change["difference"]) == ("2025-06-13", {"value": "30", "unit": "days"})


def test_a_reading_that_the_result_does_not_rest_on_is_left_out(cli):
    assert (
        not {"tier_proration", "counting_from", "discretion"}
        & alternatives(cli, "sano-gas/tier-edge.yaml").keys()
    )


@pytest.mark.slow
def test_a_reading_that_changes_the_bill_comes_before_those_that_do_not(cli):
    out = cli("readings", EXAMPLES / "shinoken" / "new-start-five-days-short.yaml").out
    assert out.startswith("five_day_test=more_than_five")


def test_the_report_puts_readings_with_alternatives_first(cli, snapshot):
    assert cli("readings", EXAMPLES / "sano-gas" / "move-in.yaml").out == snapshot
