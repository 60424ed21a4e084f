"""A portfolio under several terms."""

import pytest

import yakkan
from support import write
from support.portfolios import as_arrow, cells_of
from yakkan.cli import main

FLAT = """\
terms flat "定額" "Flat"
use contract
choice plan: small "B", large
attribute plan "契約種別" "Plan": plan
attribute rebate "値引額" "Rebate": 円 if left out 0
input flat_rate "定額単価" "Flat rate": 円/kWh for each bill
report usage, discount, total
article 1 "料金" "Charges"
  reading sign default minus "引く" "Off" alternative plus "足す" "On"
  usage for each bill = days
  discount for each bill = if sign is minus then rebate on first_day else 0 円 − (rebate on first_day)
  total for each bill = meter_read.usage × flat_rate − discount
"""
MASTER = """\
contract,約款,契約種別,契約電流,値引額,供給開始日
10,,B,40,,2019-02-09
9,flat.yakkan,B,,100,2020-01-01
11,flat.yakkan,large,,,2020-01-01
2,Sano-Gas,B,30,,2025-04-20
"""
MAY = "contract,previous_date,date,usage\n" + "".join(
    f"{id},2025-04-08,2025-05-09,{usage}\n" for id, usage in ((2, 230), (9, 10), (10, 1200), (11, 20))
)
INPUTS = "fuel_adjustment_rate: -6.19\nflat_rate: 30\n"
# Sano Gas's are worked out in support/portfolios.py. 10 × 30 − 100 = 200, and 20 × 30 = 600.
BILLS = [("2", "sano-gas", 7964), ("9", "flat", 200), ("10", "sano-gas", 43784), ("11", "flat", 600)]
EVENTS = ["supply_started=master.csv", "meter_read=may.csv"]


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {
        "flat.yakkan": FLAT,
        "master.csv": MASTER,
        "may.csv": MAY,
        "inputs.yaml": INPUTS,
    }.items():
        write(tmp_path / name, text)


def run(**settings):
    return yakkan.batch("sano-gas", EVENTS, "inputs.yaml", **settings)


def bills(result):
    return [(row["contract"], row["terms"], row["total"]) for row in result.bills.to_pylist()]


@pytest.mark.slow
def test_each_contract_is_billed_under_its_own_terms_in_order_of_id():
    result = run(month="2025-05")
    assert (bills(result), result.warnings.to_pylist()) == (BILLS, [])
    assert result.bills["discount"].to_pylist() == [None, 100, None, 0]
    assert result.bills["usage"].to_pylist() == [230, None, 1200, None]
    assert result.bills["flat.usage"].to_pylist() == [None, 31, None, 31]
    assert result.bills.column_names.index("discount") < result.bills.column_names.index("total")
    assert (result.result("9").terms.name, result.summary.total) == ("flat", 52548)


@pytest.mark.slow
def test_a_reading_or_an_input_need_only_belong_to_some(tmp_path):
    result = run(readings={"sign": "plus"})
    assert bills(result)[1] == ("9", "flat", 400)
    assert result.result("2").bills[0]["total"].value == 7964
    with pytest.raises(yakkan.YakkanError, match="no reading sine"):
        run(readings={"sine": "plus"})
    write(tmp_path / "inputs.yaml", INPUTS + "flat_rat: 1\n")
    with pytest.raises(yakkan.YakkanError, match="flat_rat"):
        run()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("row", "line", "message"),
    [
        ("10,sano-gaz,B,40,,2019-02-09", 2, "There are no terms sano-gaz"),
        ("10,,B,40,5,2019-02-09", 2, "rebate is not a field"),
        ("10,,large,40,,2019-02-09", 2, "large"),
        ("10,,B,40,,2019-02-09\n10,flat.yakkan,B,,,2019-02-09", 3, "under two terms"),
    ],
)
def test_a_row_that_does_not_fit_its_terms_refuses_that_contract(tmp_path, row, line, message):
    write(tmp_path / "master.csv", MASTER.replace(MASTER.splitlines()[1], row))
    result = run()
    (refused,) = result.refused.to_pylist()
    assert (refused["contract"], refused["file"], refused["row"]) == ("10", "master.csv", line)
    assert message in refused["cause"]
    assert bills(result) == [*BILLS[:2], BILLS[3]]


def test_an_event_that_only_some_terms_have_refuses_the_others():
    papers = as_arrow(cells_of("contract,date,documents\n2,2025-04-25,1\n9,2025-04-25,1\n"))
    result = yakkan.batch("sano-gas", [*EVENTS, ("paper_issued", papers)], "inputs.yaml")
    assert bills(result)[0] == ("2", "sano-gas", 7964 + 132)
    assert result.refused.select(["contract", "file", "row"]).to_pylist() == [
        {"contract": "9", "file": "paper_issued", "row": 2}
    ]


def test_usage_and_billed_amounts_reach_the_contracts_of_any_terms(tmp_path):
    write(tmp_path / "may.csv", MAY.replace(",230", ","))
    days = [f"2025-04-{day}" for day in range(20, 31)] + [f"2025-05-0{day}" for day in range(1, 9)]
    usage = [["contract", "date", *map(str, range(1, 49))]]
    usage += [["2", day, "230" if day == days[0] else "0", *["0"] * 47] for day in days]
    billed = "contract,month,total,discount\n2,2025-05,7964,\n9,2025-05,200,99\n"
    billed += "10,2025-05,43784,5\n11,2025-05,600,0"
    result = run(usage=as_arrow(usage), against=as_arrow(cells_of(billed)), places=2)
    assert bills(result) == BILLS
    found = [(row["contract"], row["note"]) for row in result.differences.to_pylist()]
    assert found == [("9", "discount"), ("10", "discount")]


def test_a_diff_takes_the_same_tables_and_leaves_out_other_terms(tmp_path, capsys):
    write(tmp_path / "new.yakkan", FLAT.replace("− discount\n", "− discount + 1 円\n"))
    write(
        tmp_path / "master.csv", MASTER.replace("11,flat.yakkan", "11,flat").replace("10,,", "10,sano-gas,")
    )
    rows = [f"{line},{flag}" for line, flag in zip(MAY.splitlines(), ["欠測", "", "1", "", ""], strict=True)]
    write(tmp_path / "may.csv", "\n".join(rows))
    revision = yakkan.diff("flat.yakkan", "new.yakkan", on=EVENTS, inputs="inputs.yaml")
    assert (revision.impact.contracts, revision.impact.old_total, revision.impact.new_total) == (2, 800, 802)
    warned = [(each.contract, each.warning.code, each.warning.place.line) for each in revision.fact_warnings]
    assert warned == [(None, "other_terms", 0), ("9", "flagged_rows", 3)]
    on = [word for each in EVENTS for word in ("--on", each)]
    assert main(["diff", "flat.yakkan", "new.yakkan", *on, "--inputs", "inputs.yaml", "--verbose"]) == 0
    assert "meter_read: may.csv" in capsys.readouterr().err


def test_the_path_of_the_given_terms_names_them(tmp_path):
    write(tmp_path / "master.csv", MASTER.replace("10,,", "10,sano-gas,").replace("11,flat.yakkan", "11,"))
    assert bills(yakkan.batch("flat.yakkan", EVENTS, "inputs.yaml")) == BILLS
