import itertools

import pytest

from support import ONE_BILL, run_trial, write
from yakkan import YakkanError, run

MAIN = "article 1\n  total for each bill = 100 円\n"
EXCEPTION = "article 2\n  notwithstanding 1, when days > {} days\n    total = 200 円\n"
EXCEPTION_TO_IT = "article 3\n  notwithstanding 2, when days > {} days\n    total = 300 円\n"
RIVAL = "article 4\n  notwithstanding 1, when days > 0 days\n    total = 400 円\n"
HALVED = "article 5\n  adjust total as halved after raised to total ÷ 2\n"
RAISED = "article 6\n  adjust total as raised when total < 150 円 to 150 円\n"


def total(folder, *articles, **options):
    value = run_trial(folder, "".join(articles), **options).bills[0]["total"]
    return value.value, set(value.cites)


@pytest.mark.parametrize(
    ("second", "third", "expected"),
    [(40, 40, (100, {"1"})), (0, 40, (200, {"2"})), (0, 0, (300, {"3"})), (40, 0, (300, {"3"}))],
)
def test_only_the_rule_that_prevails_is_cited_in_any_order_of_the_file(tmp_path, second, third, expected):
    for articles in itertools.permutations([MAIN, EXCEPTION.format(second), EXCEPTION_TO_IT.format(third)]):
        assert total(tmp_path, *articles) == expected


def test_adjustments_stack_in_the_order_that_they_state(tmp_path):
    for articles in itertools.permutations([MAIN, HALVED, RAISED]):
        assert total(tmp_path, *articles) == (75, {"1", "5", "6"})


def test_two_exceptions_that_both_apply_are_both_named(tmp_path):
    with pytest.raises(
        YakkanError, match=r"More than one rule for total applies to the 2025-05 bill"
    ) as refused:
        total(tmp_path, MAIN, EXCEPTION.format(0), RIVAL)
    assert set(refused.value.problems[0].article.en.split("; ")) == {"2", "4"}


def test_a_figure_that_no_rule_covers_is_refused(tmp_path):
    with pytest.raises(YakkanError, match="No rule for total applies to the 2025-05 bill"):
        total(tmp_path, "article 1\n  total for each bill when days > 40 days = 1 円\n")


def test_a_total_that_does_not_apply_is_refused(tmp_path):
    with pytest.raises(YakkanError, match="uses a figure that does not apply"):
        total(
            tmp_path,
            "article 1\n  fee for each bill only when no = 1 円\n  total for each bill = fee + 1 円\n",
        )


def test_an_unknown_condition_is_not_taken_for_false(tmp_path):
    with pytest.raises(YakkanError, match="capacity is needed"):
        total(tmp_path, MAIN, "article 2\n  adjust total as cut when capacity on first_day > 1 kVA to 0 円\n")


def test_a_reading_that_kept_an_exception_out_is_still_reported(tmp_path):
    articles = (
        MAIN
        + "article 2\n  reading edge default over alternative at_least\n"
        + "  long for each bill = if edge is over then days > 31 days else days ≥ 31 days\n"
        + "  notwithstanding 1, when long\n    total = 200 円\n"
    )
    result = run_trial(tmp_path, articles)
    assert (result.bills[0]["total"].cites, result.bills[0]["total"].readings) == (("1",), ("edge",))
    assert total(tmp_path, articles, readings={"edge": "at_least"}) == (200, {"2"})


@pytest.fixture
def revised(tmp_path):
    for day, price in (("2025-01-01", 1), ("2025-05-01", 10)):
        write(
            tmp_path / "terms" / f"{day}.yakkan",
            f"""
            terms trial from {day}
            use contract
            report billed
            article 1
              price = {price} 円
              total for each bill = price
              billed = (sum over bills of total) + 1000 × price
            """,
        )
    return write(
        tmp_path / "t.yaml", f"terms: terms\n{ONE_BILL}  - {{date: 2025-06-09, event: meter_read}}\n"
    )


@pytest.mark.parametrize(
    ("edition", "totals", "billed"),
    [(None, [1, 10], 10011), ("2025-01-01", [1, 1], 1002), ("2025-05-01", [10, 10], 10020)],
)
def test_a_bill_follows_its_own_edition_and_the_contract_follows_the_latest(revised, edition, totals, billed):
    result = run(revised, edition=edition)
    assert [bill["total"].value for bill in result.bills] == totals
    assert result.contract["billed"].value == billed
