"""The parameters and the local names of modules."""

import pytest

import yakkan
from support import ONE_BILL, run_trial, write
from yakkan import YakkanError

MODULE = """
module fees
parameter rate "料率": % for each bill
parameter least: 円 if left out 5 円
local amount, refunded
event refunded "返金" with amount: 円
amount = sum over refunded as each of each.amount
fee for each bill = largest of (least, 1,000 円 × rate) + amount
refuse when amount > 500 円 because "{amount} is too much"
"""
REFUND = "  - {date: 2025-05-01, event: 返金, amount: 7}\n"


def total(tmp_path, lines, events=""):
    write(tmp_path / "fees.yakkan", MODULE)
    articles = (
        "article 1\n" + "".join(f"  {line}\n" for line in lines) + "article 2\n  total for each bill = fee\n"
    )
    return run_trial(tmp_path, articles, ONE_BILL + events).bills[0]["total"].value


@pytest.mark.parametrize(
    ("lines", "events", "expected"),
    [
        (["use fees with rate = 2%"], "", 20),
        (["use fees", "rate = 2%"], "", 20),
        (["use fees with rate = 0%"], "", 5),
        (["use fees with rate = days ÷ 100 days, least = 400 円"], "", 400),
        (["use fees with rate = 2%"], REFUND, 27),
        (["use fees with rate = 2%", "amount = 900 kWh"], REFUND, 27),
        (["use fees with rate = 2%", 'event refunded "返金" with amount: kWh'], REFUND, 20),
        (["use fees with rate = 2%", "notwithstanding 1, when yes amount = 1 円"], REFUND, 21),
    ],
)
def test_what_the_terms_give_and_what_they_keep_apart(tmp_path, lines, events, expected):
    assert total(tmp_path, lines, events) == expected


@pytest.mark.parametrize(
    ("lines", "events", "cause"),
    [
        (["use fees"], "", "Nothing gives rate, a parameter of fees."),
        (["use fees with rate = 1%, lest = 1 円"], "", "fees has no parameter lest."),
        (["use fees with rate = 3 円"], "", "a plain number"),
        (["use fees with rate = 1%", "rate = 2%"], "", "both would apply"),
        (["use fees with rate = 1%", "amount = 0 円"], REFUND.replace("7", "700"), "700 円 is too much"),
    ],
)
def test_a_fault_is_reported_once(tmp_path, lines, events, cause):
    with pytest.raises(YakkanError) as refused:
        total(tmp_path, lines, events)
    (problem,) = refused.value.problems
    assert cause in problem.cause("en")


def test_a_module_and_the_terms_may_declare_one_field_alike(tmp_path):
    write(tmp_path / "dues.yakkan", 'module dues\nevent meter_read with fee "料金": 円\n')
    articles = 'article 1\n  use dues\n  event meter_read with fee "手数料": {}\n'
    articles += "  total for each bill = meter_read.fee\n"
    timeline = ONE_BILL.replace("usage: 200 kWh", "手数料: 3")
    assert run_trial(tmp_path, articles.format("円"), timeline).bills[0]["total"].value == 3
    with pytest.raises(YakkanError, match="already taken"):
        run_trial(tmp_path, articles.format("銭"), timeline)


def test_a_module_checked_by_itself_is_not_asked_for_its_parameters(tmp_path):
    path = write(tmp_path / "fee.yakkan", "module fee\n\nparameter rate: %\n\nfee = 100 円 × rate\n")
    assert [each.severity for each in yakkan.check(path)] == ["note"]


def test_a_parameter_is_given_by_its_label_and_may_be_a_choice(tmp_path):
    module = """\
        module fee
        choice size: small "小口", large "大口"
        parameter rate "料率": % for each bill
        parameter kind "種別": size
        parameter zone "地域": area if left out 関西
        fee for each bill = if kind is large and zone is kansai then 1,000 円 × rate else 0 円
    """
    write(tmp_path / "fee.yakkan", module)
    terms = "article 1\n  use fee with 料率 = 3%, 種別 = 大口\n  total for each bill = fee\n"
    assert run_trial(tmp_path, terms).bills[0]["total"].value == 30
