"""Searching for the events that a row can pair with must give what trying each of them gives."""

import datetime
import random
from fractions import Fraction

import pytest

from support import write_terms
from yakkan import load_terms
from yakkan.engine.computation import Computation
from yakkan.engine.forms import aggregates, grouping
from yakkan.engine.frames import Frame
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.values.cells import cell
from yakkan.values.columns import value_at
from yakkan.values.dates import day_number

APRIL = day_number(datetime.date(2025, 4, 1))
TERMS = """
    event tip with amount: 円, since: date
    article 1
      total for each bill = 0 円
      reading lag
        default short "短い"
      edge for each tip only when tip.order is not 3 = tip.date − 9 days by reading lag
    article 2
      worth for each tip only when tip.order is not 5 = tip.amount ÷ tip.order
      large for each tip = tip.order > 2
    article 3
      notwithstanding 2, when tip.order is 7
        worth = 99 円
    article 4
      answer for each tip = {}
    """
WHERE = [
    "other.order ≤ tip.order",
    "other.date < tip.date and other.large",
    "edge ≤ other.date < tip.date",
    "tip.date < other.date and other.order < tip.order + 9 and other.worth > 3 円",
    "other.date is tip.date and other.order < tip.order",
    "other.date > edge and other.worth > worth",
    "other.order > tip.order and other.date ≥ tip.since",
    "other.order < tip.order and other.since ≤ tip.date",
    "other.order < tip.order and other.order ≥ tip.order ÷ 2",
]
FORMS = [
    "sum over tip as other where {} of other.worth",
    "sum over tip as other where {} of other.worth + worth",
    "largest over tip as other where {} of other.worth",
    "first over tip as other where {} of other.worth",
    "last over tip as other where {} of other.large",
    "latest over tip as other where {} of other.edge",
    "earliest over tip as other where {} of other.date",
    "number of tip as other where {}",
    "there is no tip as other where {}",
]


def contracts(count, lacking):
    """In the last, one tip lacks the fields."""
    chance = random.Random(1)

    def tip(whole=True):
        fields = {"amount": Fraction(chance.randrange(100), 4), "since": APRIL + chance.randrange(40)}
        return EventRecord("tip", APRIL + chance.randrange(40), fields if whole else {})

    return [[tip() for _ in range(each)] for each in (count, 0, 1, count)] + [
        [tip(whole=not lacking or number != 4) for number in range(20)]
    ]


def answers(terms, records, traced=True):
    computation = Computation(
        terms, Facts(len(records), tabulate(records, terms.vocabulary), {}), traced=traced
    )
    frame = Frame.of(computation.tables, "tip")
    column, basis_bits = computation.column("answer", frame), computation.context.basis_bits

    def answer(row):
        status = min(cell(column.status, row), 2)
        basis = set(basis_bits.within(cell(column.basis, row))) if status < 2 else None
        return status or value_at(column.values, row), status, basis

    return [answer(row) for row in range(frame.size)]


@pytest.mark.parametrize("where", WHERE)
@pytest.mark.parametrize(
    "form", [FORMS[0], *(pytest.param(form, marks=pytest.mark.slow) for form in FORMS[1:])]
)
def test_values_faults_and_citations_are_those_of_trying_every_pair(tmp_path, monkeypatch, form, where):
    terms = load_terms(write_terms(tmp_path, TERMS.format(form.format(where))))
    monkeypatch.setattr(grouping, "BLOCK", 2)
    for records in (contracts(40, lacking=False), contracts(40, lacking=True)):
        monkeypatch.setattr(aggregates, "MAX_PAIRS_A_ROW", 10**9)
        expected = answers(terms, records)
        monkeypatch.setattr(aggregates, "MAX_PAIRS_A_ROW", 0)
        assert answers(terms, records) == expected
        assert [each[:2] for each in answers(terms, records, traced=False)] == [each[:2] for each in expected]


@pytest.mark.parametrize("where", WHERE[:5])
def test_the_rows_evaluated_grow_with_the_events_and_not_with_their_pairs(tmp_path, monkeypatch, where):
    terms = load_terms(write_terms(tmp_path, TERMS.format(FORMS[2].format(where))))
    sizes, evaluate = [], aggregates.contributions
    monkeypatch.setattr(
        aggregates, "contributions", lambda *given: sizes.append(given[2].size) or evaluate(*given)
    )
    records = contracts(500, lacking=False)
    answers(terms, records)
    assert sum(sizes) == sum(map(len, records))
