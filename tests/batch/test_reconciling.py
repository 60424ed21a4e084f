import pytest

from support.portfolios import EVENTS, A, B, C, as_arrow, cells_of, sano_gas
from yakkan.batch.planning import Sizes

BILLED = f"contract,month,total\n{A},2025-05,7964\n{B},2025-05,43784\n{B},2025-06,590\n"


def against(folder, billed, events=EVENTS):
    whole, cut = (
        sano_gas(folder, events, against=as_arrow(cells_of(billed)), sizes=sizes)
        for sizes in (Sizes(), Sizes(3, 1))
    )
    assert whole == cut
    return whole


def findings(result):
    return [
        (row["contract"], row.get("month"), row["finding"], row.get("difference"))
        for row in result["differences"]
    ]


@pytest.mark.parametrize(
    "billed",
    [
        BILLED,
        f'契約番号,請求月,ご請求金額（円）\n{B},2025年6月分,590円\n{A},R7.5,"7,964"\n{B},202505,¥43784\n合計,,52338\n',
    ],
    ids=["plain", "Japanese"],
)
def test_equal_amounts_leave_no_differences(tmp_path, billed):
    result = against(tmp_path, billed)
    assert (result["differences"], result["summary"].findings["agrees"]) == ([], 3)


def test_a_difference_comes_with_the_lines_of_its_bill(tmp_path):
    (row,) = against(tmp_path, BILLED.replace("7964", "7963"))["differences"]
    assert (
        row.items()
        >= {
            "finding": "differs",
            "billed_total": "7963",
            "total": "7964",
            "difference": "-1",
            "row": 1,
            "basic_charge": "420717/775",
            "energy_charge": "7929.95",
            "renewable_surcharge": "915",
        }.items()
    )


def test_other_billed_lines_are_compared_where_they_are_given(tmp_path):
    lines = [f"{A},2025-05,7964,7929.94,0", f"{B},2025-05,43784,,0", f"{B},2025-06,590,0,220"]
    billed = "\n".join(["contract,month,total,energy_charge,paper_fee", *lines])
    rows = against(tmp_path, billed)["differences"]
    assert [(row["note"], row["difference"]) for row in rows] == [("energy_charge", "0"), ("paper_fee", "0")]
    assert (rows[0]["billed_energy_charge"], rows[0]["energy_charge"]) == ("7929.94", "7929.95")


def test_every_bill_and_every_billed_row_is_accounted_for(tmp_path):
    billed = (
        BILLED.replace(f"{B},2025-06", f"{B},2025-07")
        + f"{A},2025-05,7964\n{C},2025-05,1\n7,2025-05,2\n8,2025-05,two\n"
    )
    result = against(tmp_path, billed, f"{EVENTS}{C},2025-04-20,nothing,,,\n")
    assert findings(result) == [
        ("7", "2025-05", "no_such_bill", "2"),
        ("8", None, "unreadable", None),
        (A, "2025-05", "billed_twice", "7964"),
        (B, "2025-06", "not_billed", "-590"),
        (B, "2025-07", "no_such_bill", "590"),
        (C, "2025-05", "refused", None),
    ]
    assert (result["summary"].contracts, result["summary"].differences) == (3, 6)


def test_of_two_rows_for_one_bill_the_one_that_is_right_agrees(tmp_path):
    billed = BILLED.replace(f"{A},2025-05", f"{A},2025-05,100\n{A},2025-05")
    assert findings(against(tmp_path, billed)) == [(A, "2025-05", "billed_twice", "100")]


def test_two_bills_of_one_month_are_paired_in_any_order(tmp_path):
    events = EVENTS.replace("2025-06-09", "2025-05-31")
    billed = f"contract,month,total\n{B},2025-05,590\n{A},2025-05,7964\n{B},2025-05,43785\n"
    assert findings(against(tmp_path, billed, events)) == [(B, "2025-05", "differs", "1")]
