"""Faults are planted in a billing system of plain Python, and the diagnosis must name them."""

import json
import math
import random
from datetime import datetime, timedelta
from fractions import Fraction as F
from functools import partial

import pyarrow as pa
import pytest

import yakkan
from support import ROOT, write
from support.portfolios import as_csv
from yakkan.batch.batches import BatchCall
from yakkan.batch.planning import Sizes
from yakkan.batch.portfolio import Portfolio
from yakkan.probe.diagnosis.diagnosing import diagnose_call
from yakkan.probe.diagnosis.system_mistakes import system_mistakes_in

TERMS = """terms home "家庭" "Home"

use contract

report basic_charge, energy_charge, total

article 1 "基本料金" "Basic charge"
  basic_charge "基本料金" "Basic charge" for each bill =
    table by current on last_day
      | 30 A | 935.25 円   |
      | 40 A | 1,247.00 円 |

  adjust basic_charge as halved "半額" "Halved"
    when meter_read.usage is 0 kWh
    to basic_charge ÷ 2

article 2 "電力量料金" "Energy charge"
  energy_charge "電力量料金" "Energy charge" for each bill =
    tiers of meter_read.usage
      | up to 120 kWh | 29.80 円/kWh |
      | the rest      | 36.40 円/kWh |

article 3 "調整" "Adjustments"
  input fuel_rate "燃料費調整単価" "Fuel rate": 円/kWh for each bill

  fuel "燃料費調整額" "Fuel" for each bill = fuel_rate × meter_read.usage

  use rebate
    with rebate_from = 500 kWh

  levy "賦課金" "Levy" for each bill = 3.98 円/kWh × meter_read.usage, rounded down to 1 円

article 4 "請求額" "Total"
  reading cutting "端数" "Cutting"
    default once "合計で" "The sum is cut"
    alternative each_line "項目ごとに" "Each line is cut"

  total "請求額" "Total" for each bill
    when cutting is once
    = basic_charge + energy_charge + fuel + levy − rebate, rounded down to 1 円

  total
    when cutting is each_line
    = (basic_charge, rounded down to 1 円) + (energy_charge, rounded down to 1 円)
      + (fuel, rounded down to 1 円) + levy − rebate
"""
REBATE = """module rebate "割引" "Rebate"

parameter rebate_from "割引の下限" "Least usage": kWh

rebate "割引" "Rebate" for each bill = if meter_read.usage ≥ rebate_from then 200 円 else 0 円
"""
RATES = {"2025-05": "-6.19", "2025-06": "-6.39", "2025-07": "-6.88"}
BASIC = {30: "935.25", 40: "1247"}


def bill(current, usage, month, *, basic=BASIC, tier=120, second="36.40", rates=RATES, **faults):
    standing = F(basic[current]) / (2 if usage == 0 and faults.get("halves", True) else 1)
    energy = min(usage, tier) * F("29.80") + max(usage - tier, 0) * F(second)
    lines = [standing, energy, F(rates[month]) * usage]
    levy = faults.get("cut_levy", math.floor)(F("3.98") * usage)
    rebate = 200 if usage >= faults.get("rebate_from", 500) else 0
    total = faults.get("cut", math.floor)(sum(map(faults.get("cut_line", F), lines)) + levy - rebate)
    return {"total": str(total), "energy_charge": f"{float(energy):.2f}"}


def homes(count):
    chance = random.Random(20)
    for number in range(count):
        usages = {month: 0 if chance.random() < 0.03 else chance.randrange(1, 700) for month in RATES}
        yield f"{number:04}", chance.choice((30, 40)), usages


def events(count):
    rows = []
    for id, current, usages in homes(count):
        rows.append(
            {
                "contract": id,
                "date": "2025-04-08",
                "event": "supply_started",
                "current": current,
                "usage": None,
            }
        )
        rows.append({"contract": id, "date": "2025-04-08", "event": "reading_day"})
        rows += [
            {"contract": id, "date": f"{month}-08", "event": "meter_read", "usage": usages[month]}
            for month in RATES
        ]
    return pa.Table.from_pylist(rows)


def billed(count=60, system=bill, columns=("total",), **faults):
    return [
        {
            "contract": id,
            "month": month,
            **{name: system(current, usage, month, **faults)[name] for name in columns},
        }
        for id, current, usages in homes(count)
        for month, usage in usages.items()
    ]


def wrong(rows):
    right = billed(len(rows) // len(RATES), columns=list(rows[0])[2:])
    return sum(row != true for row, true in zip(rows, right, strict=True))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    folder = tmp_path_factory.mktemp("terms")
    write(folder / "rebate.yakkan", REBATE)
    write(folder / "home.yakkan", TERMS)
    return folder / "home.yakkan"


@pytest.fixture(scope="module")
def diagnosed(path):
    terms = yakkan.load_terms(path)

    def diagnose(rows, count=60, table=None, **options):
        against = pa.Table.from_pylist(rows)
        table = events(count) if table is None else table
        return yakkan.diagnose(yakkan.batch(terms, table, {"fuel_rate": RATES}, against=against, **options))

    return diagnose


@pytest.mark.slow
@pytest.mark.parametrize(
    ("faults", "figure", "words"),
    [
        ({"cut_line": math.trunc}, "total", "the reading cutting as each_line"),
        ({"cut": math.ceil}, "total", "rounded up to 1 円 for rounded down"),
        ({"halves": False}, "basic_charge", "left out the adjustment"),
        ({"cut_levy": F}, "levy", "left out `rounded down to 1 円`"),
        ({"second": "34.57"}, "energy_charge", "34.57 円/kWh for 36.40 円/kWh"),
        ({"second": "3640"}, "energy_charge", "3,640.00 円/kWh for 36.40 円/kWh"),
        ({"tier": 137}, "energy_charge", "137 kWh for 120 kWh"),
        ({"basic": {**BASIC, 30: "858"}}, "basic_charge", "858.00 円 for 935.25 円 in the row `30 A`"),
        ({"rebate_from": 400}, "rebate_from", "400 kWh for 500 kWh"),
        ({"rates": {**RATES, "2025-06": "6.39"}}, "fuel_rate", "for 2025-06 as 6.39 円/kWh"),
        ({"rates": {**RATES, "2025-06": "-6.19", "2025-07": "-6.39"}}, "fuel_rate", "one period late"),
    ],
)
def test_a_planted_fault_is_the_first_cause(diagnosed, faults, figure, words):
    rows = billed(**faults)
    diagnosis = diagnosed(rows)
    first = diagnosis.causes[0]
    assert (first.figure, first.explains, diagnosis.unexplained) == (figure, wrong(rows), 0)
    assert words in first.slip.en


@pytest.mark.slow
def test_a_threshold_is_narrowed_by_bills_outside_the_first_sample(diagnosed):
    rows = billed(900, rebate_from=447)
    (cause,) = diagnosed(rows, 900).causes
    assert (cause.slip.en, cause.explains) == ("said 447 kWh for 500 kWh", wrong(rows))


@pytest.mark.slow
def test_a_cause_that_spoils_one_bill_of_many_is_not_offered(diagnosed):
    rows, right = billed(900, second="35"), billed(900)
    last = max(
        position
        for position, row in enumerate(rows)
        if int(right[position]["total"]) - int(row["total"]) > 99
    )
    rows[last] = right[last]
    assert diagnosed(rows, 900).causes == ()


@pytest.mark.slow
def test_two_faults_are_both_found_and_the_rest_is_counted(diagnosed):
    rows = billed(halves=False, rebate_from=400)
    rows.append(rows[0])
    diagnosis = diagnosed(rows)
    assert [(cause.figure, cause.explains) for cause in diagnosis.causes] == [
        ("rebate_from", wrong(billed(rebate_from=400))),
        ("basic_charge", wrong(billed(halves=False))),
    ]
    assert (diagnosis.unexplained, diagnosis.first_unexplained) == (1, (("0000", "2025-05"),))


@pytest.mark.slow
@pytest.mark.parametrize("share", [0.05, 1])
def test_random_amounts_have_no_cause(diagnosed, share):
    chance = random.Random(1)
    rows = [
        {**row, "total": str(int(row["total"]) + chance.randrange(1, 900))}
        if chance.random() < share
        else row
        for row in billed()
    ]
    diagnosis = diagnosed(rows)
    assert (diagnosis.causes, diagnosis.unexplained) == ((), wrong(rows))


@pytest.mark.slow
def test_every_compared_column_must_agree(diagnosed):
    rows = billed(tier=150, columns=("total", "energy_charge"))
    next(row for row in rows if F(row["energy_charge"]) > 9000)["energy_charge"] = "1"
    diagnosis = diagnosed(rows)
    assert (diagnosis.causes[0].explains, diagnosis.unexplained) == (wrong(rows) - 1, 1)


@pytest.mark.slow
def test_the_month_and_the_readings_are_those_of_the_batch(diagnosed):
    first = diagnosed(billed(), month="2025-06", readings={"cutting": "each_line"}).causes[0]
    pairs = zip(billed(), billed(cut_line=math.trunc), strict=True)
    assert first.explains == sum(once != each for once, each in pairs if once["month"] == "2025-06")
    assert "cutting as once" in first.slip.en


@pytest.mark.slow
def test_an_input_that_several_terms_share_is_one_cause(diagnosed, path):
    other = path.with_name("other.yakkan")
    write(other, TERMS.replace("terms home", "terms other"))
    table = events(60)
    names = [str(other) if int(id) % 2 else "home" for id in table["contract"].to_pylist()]
    rows = billed(rates={**RATES, "2025-07": "-4.5"})
    (cause,) = diagnosed(rows, table=table.append_column("terms", pa.array(names))).causes
    assert (cause.figure, cause.explains, cause.terms) == ("fuel_rate", wrong(rows), ("home", "other"))


@pytest.mark.slow
def test_the_chunks_do_not_change_the_report(path):
    inputs = path.with_name("inputs.yaml")
    write(inputs, json.dumps({"fuel_rate": RATES}))
    rows = billed(200, tier=100)
    portfolio = partial(
        Portfolio, yakkan.load_terms(path), events(200), inputs, against=pa.Table.from_pylist(rows)
    )
    stages = set()
    whole, cut = (
        diagnose_call(BatchCall(portfolio(sizes=sizes), {}), wrong(rows), lambda stage, *_: stages.add(stage))
        for sizes in (Sizes(), Sizes(500, 5000))
    )
    assert whole == cut
    assert (whole.unexplained, stages) == (0, {"comparing", "screening", "verifying"})


@pytest.mark.slow
def test_a_month_is_diagnosed_though_earlier_bills_predate_the_terms(path):
    later = path.with_name("later.yakkan")
    write(later, TERMS.replace('"Home"', '"Home" from 2025-06-01', 1))
    rows = billed(tier=150)
    result = yakkan.batch(
        later,
        events(60),
        {"fuel_rate": {"2025-07": RATES["2025-07"]}},
        against=pa.Table.from_pylist(rows),
        month="2025-07",
    )
    diagnosis = yakkan.diagnose(result)
    assert (diagnosis.causes[0].slip.en, diagnosis.unexplained) == ("said 150 kWh for 120 kWh", 0)


@pytest.mark.slow
def test_a_band_of_hours_is_solved_from_a_table_of_usage():
    chance, usage, table, rows = random.Random(3), [], [], []
    for id in map(str, range(12)):
        table += [
            {"contract": id, "date": day, "event": event}
            for day, event in (
                ("2025-04-08", "supply_started"),
                ("2025-04-08", "reading_day"),
                ("2025-05-08", "meter_read"),
            )
        ]
        total = 0
        for day in range(30):
            for slot in range(48):
                kwh = chance.randrange(3)
                stamp = datetime(2025, 4, 8) + timedelta(days=day, minutes=30 * slot)
                usage.append({"contract": id, "start": f"{stamp:%Y-%m-%d %H:%M}", "kWh": kwh})
                total += kwh * (35 if 20 <= slot < 34 else 20 if slot >= 43 or slot < 14 else 28)
        rows.append({"contract": id, "month": "2025-05", "total": total})
    table, usage, rows = map(pa.Table.from_pylist, (table, usage, rows))
    result = yakkan.batch(ROOT / "examples/recipes/night-band/terms.yakkan", table, usage=usage, against=rows)
    first = yakkan.diagnose(result).causes[0]
    assert (first.figure, first.slip.en, first.explains) == ("band", "said 21:30 for 23:00", 12)


def test_the_rounding_of_a_root_is_never_dropped():
    (edition,) = yakkan.load_terms(ROOT / "examples/recipes/power-factor/terms.yakkan").editions
    mistakes = [each for provision in edition.provisions for each in system_mistakes_in(provision.statement)]
    assert not any(getattr(each.wrong, "function", "") == "square_root" for each in mistakes)


def test_rows_of_unknown_or_refused_contracts_are_left_unexplained(diagnosed):
    table = events(2).to_pylist()
    table[0]["current"] = 50
    diagnosis = diagnosed(billed(3), table=pa.Table.from_pylist(table))
    assert (diagnosis.causes, diagnosis.unexplained) == ((), 6)


def test_a_batch_without_billed_amounts_is_refused(path):
    with pytest.raises(yakkan.YakkanError, match="no billed amounts"):
        yakkan.diagnose(yakkan.batch(path, events(1), {"fuel_rate": RATES}))


@pytest.fixture
def command(cli, path, tmp_path):
    def call(rows, *options):
        for name, table in (("events.csv", events(20).to_pylist()), ("billed.csv", rows)):
            write(tmp_path / name, as_csv([list(table[0]), *(list(row.values()) for row in table)]))
        write(tmp_path / "inputs.yaml", json.dumps({"fuel_rate": RATES}))
        return cli("batch", path, "--events", "events.csv", "--inputs", "inputs.yaml", "--diagnose", *options)

    return call


@pytest.mark.slow
def test_the_command_reports_in_json_and_in_both_languages(command):
    rows = billed(20, tier=100)
    status, out, _ = command(rows, "--against", "billed.csv", "--json")
    assert (status, json.loads(out)["causes"]) == (
        1,
        [
            {
                "article": "2",
                "figure": "energy_charge",
                "slip": "said 100 kWh for 120 kWh",
                "explains": wrong(rows),
                "kind": "number",
            }
        ],
    )
    assert (
        "energy_charge: said 100 kWh for 120 kWh. This explains"
        in command(rows, "--against", "billed.csv")[1]
    )
    assert (
        "電力量料金: 「120 kWh」を「100 kWh」とした"
        in command(rows, "--against", "billed.csv", "--lang", "ja")[1]
    )


def test_the_command_says_when_there_is_nothing_to_find(command):
    status, out, _ = command(billed(20), "--against", "billed.csv")
    assert (status, out.splitlines()[-1]) == (0, "Nothing differs, so there is nothing to diagnose.")
    status, out, _ = command(billed(20)[1:], "--against", "billed.csv")
    assert (status, out.splitlines()[-1][:11]) == (1, "No one slip")


@pytest.mark.parametrize(
    "options", [("--out", "bills.csv"), ("--against", "billed.csv", "--explain", "0001")]
)
def test_diagnose_needs_billed_amounts(command, options):
    status, _, errors = command(billed(20), *options)
    assert (status, "--diagnose" in errors.splitlines()[-1]) == (2, True)
