from functools import cache

import pytest

import yakkan
from support import EXAMPLES
from support.portfolios import shipped
from yakkan.output.citations import citation_of


@cache
def result_of(example):
    return yakkan.run(EXAMPLES / f"{example}.yaml", terms=shipped(example.partition("/")[0]))


def line(example, name):
    result = result_of(example)
    figures = result.contract if name in result.contract else result.bills[-1]
    return figures[name], citation_of(figures[name], figures.edition)


@pytest.mark.parametrize(
    ("example", "name", "deciding", "supporting"),
    [
        ("sanix/notice-late", "total", ["別表2", "4.4"], []),
        ("sanix/notice-late", "usage", ["14.1", "4.3"], []),
        ("sanix/notice-late", "end_day", ["28.2.1"], []),
        ("sanix/notice-late", "basic_charge", ["別表2.1", "16.1.1"], ["15.2", "16.2"]),
        ("sanix/debts-in-order", "due_day", ["17.4"], []),
        ("sanix/debts-in-order", "month", ["13"], []),
        ("kaikyo/late-interest", "balance", ["10"], []),
        ("kaikyo/late-interest", "late_interest", ["6.1"], ["10"]),
        ("sano-gas/gas-bundle", "energy_charge", ["2.1", "2.2"], []),
        ("shinoken/new-relief", "renewable_surcharge", ["別表1.3.イ", "別表1.3.ロ"], ["別表1.1", "別表1.2"]),
    ],
)
def test_a_line_leads_with_the_clauses_that_decided_it(example, name, deciding, supporting):
    value, citation = line(example, name)
    assert [each.id for each in citation.deciding] == deciding
    assert [each.id for each in citation.supporting] == supporting
    assert {*deciding, *supporting} <= set(value.cites)


def test_the_supporting_clauses_follow_in_brackets():
    text = line("kaikyo/late-interest", "late_interest")[1].text
    assert (text.ja, text.en) == ("6(1)（関連: 10）", "6(1) (with 10)")


def test_a_total_still_cites_its_lines_for_programs():
    value, _ = line("sanix/notice-late", "total")
    assert {"14.1", "16.1.1", "別表2.2.1", "別表2.3.1"} <= set(value.cites)
