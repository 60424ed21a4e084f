"""Random well-typed rules, over contracts that differ in every way that the evaluator takes short cuts on."""

import datetime
import random
from fractions import Fraction

import numpy as np
import pytest

from support import write_terms
from yakkan import load_terms
from yakkan.engine.computation import Computation
from yakkan.engine.forms import aggregates
from yakkan.explain.steps import Explainer
from yakkan.timeline.facts import EventRecord, Facts, tabulate
from yakkan.timeline.sources import Fixed, Keyed
from yakkan.values.cells import cell
from yakkan.values.columns import value_at
from yakkan.values.dates import day_number
from yakkan.values.exact import Exact
from yakkan.values.problems import NOWHERE

APRIL = day_number(datetime.date(2025, 4, 1))
NUMBERS = {
    "contract": [
        "0",
        "1",
        "2.5",
        "−7",
        "4000000000000",
        "day_of_month(as_of)",
        "(capacity on as_of ÷ 1 kVA)",
    ],
    "bill": [
        "(days ÷ 1 day)",
        "(meter_read.usage ÷ 1 kWh)",
        "((meter_read.usage or else 3 kWh) ÷ 1 kWh)",
        "some",
        "sometimes",
    ],
    "segment": ["(current ÷ 1 A)", "(segment.days ÷ days)", "rate"],
    "day": ["day_of_month(day.date)"],
    "half_hour": ["(half_hour.start ÷ 1 h)", "(half_hour_usage ÷ 1 kWh)"],
    "meter_checked": ["(meter_checked.usage ÷ 1 kWh)", "meter_checked.order"],
}
CHAIN = ["contract", "bill", "segment", "day", "half_hour"]


class Formulas:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def number(self, bound, depth, named=True):
        pick = self.random.choice
        if not depth:
            return pick(
                [name for grain in bound for name in NUMBERS[grain] if named or not name.startswith("some")]
            )
        a, b, c = (self.number(bound, self.random.randrange(depth), named) for _ in range(3))
        forms = [
            f"({a} {pick('+−×÷')} {b})",
            f"({a} {pick('+−×÷')} {b})",
            f"({a}, rounded {pick(['down', 'up', 'half up'])} to {pick(['1', '0.01'])})",
            f"(if {self.condition(bound, depth - 1, named)} then {a} else {b})",
            f"({a} or else {b})",
            f"{pick(['sum', 'largest', 'smallest'])} of ({a}, {b}, {c})",
            f"(table by {a}\n      | below 1 | {b} |\n      | from 3 | {pick([c, '5'])} |\n      )",
            f"(tiers of {a}\n      | up to 10 | {b} |\n      | the rest | {c} |\n      )",
        ]
        if inner := [grain for grain in NUMBERS if grain not in bound]:
            grain = pick(inner)
            inside = [
                *dict.fromkeys([*bound, *(CHAIN[: CHAIN.index(grain)] if grain in CHAIN else []), grain])
            ]
            where = pick(["", f" where {self.condition(inside, depth - 1, named)}"])
            operator = pick(["sum", "largest", "smallest", "first", "last"])
            forms += [f"({operator} over {grain}{where} of {self.number(inside, depth - 1, named)})"] * 3
            forms += [f"(number of {grain}{where})"]
        return pick(forms)

    def condition(self, bound, depth, named=True):
        a, b = (self.number(bound, self.random.randint(0, depth), named) for _ in range(2))
        simple = self.random.choice([f"{a} < {b}", f"{a} is {b}", f"{a} is given", "gas_customer on as_of"])
        joined = f"({simple} {self.random.choice(['and', 'or', 'or not'])} {b} > 2)"
        return self.random.choice([simple, joined])

    def articles(self):
        bill = ["contract", "bill"]
        return (
            "input rate: number\narticle 1\n  total for each bill = 0 円\n"
            f"  some for each bill = {self.number(bill, 1, named=False)}\n"
            f"  sometimes for each bill only when {self.condition(bill, 1, named=False)} = 2\n"
            f"  answer for each bill = {self.number(bill, 3)}\n"
            f"article 2\n  notwithstanding 1, when {self.condition(bill, 1)}\n"
            f"    answer = {self.number(bill, 2)}\n"
            f"  adjust answer as changed when {self.condition(bill, 1)} to answer + {self.number(bill, 1)}\n"
        )


def contract(number):
    size = {"current": Fraction(10 + 10 * (number % 3))} | ({"capacity": Fraction(6)} if number % 4 else {})
    events = [
        EventRecord("reading_day", APRIL),
        EventRecord("supply_started", APRIL + number % 2, size | {"gas_customer": number > 3}),
    ]
    if number % 3 == 0:
        events.append(EventRecord("contract_changed", APRIL + 2, {"current": Fraction(60)}))
    events += [
        EventRecord("meter_checked", APRIL + day, {"usage": Fraction(day, 3)}) for day in range(number % 3)
    ]
    usage = {"usage": Fraction(number * 5)} if number != 5 else {}
    return events + [
        EventRecord("meter_read", APRIL + 3 * (bill + 1) + number % 2, usage) for bill in range(number % 4)
    ]


def answers(terms, contracts, traced):
    """For each bill: its value or why it has none, and what it rests on."""
    rates = Keyed(NOWHERE, "date", APRIL + np.array([0, 4]), Exact.of([Fraction(1, 7), 0]))
    inputs = {"rate": rates, "half_hour_usage": Fixed(NOWHERE, Exact(1, 4))}
    computation = Computation(
        terms, Facts(len(contracts), tabulate(contracts, terms.vocabulary), inputs), traced=traced
    )
    column, rows = computation.bills(["answer"])["answer"], range(len(computation.tables.bills))
    statuses = [min(cell(column.status, row), 2) for row in rows]
    values = [
        ("", "does not apply", "refused")[status] or value_at(column.values, row)
        for row, status in enumerate(statuses)
    ]
    bases = [
        set(computation.context.basis_bits.within(cell(column.basis, row))) if not statuses[row] else None
        for row in rows
    ]
    return computation, values, bases


SEEDS = [*range(6), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(6, 150))]


@pytest.mark.parametrize("seed", SEEDS)
def test_a_figure_is_the_same_alone_in_a_batch_and_in_its_explanation(tmp_path, monkeypatch, seed):
    terms = load_terms(write_terms(tmp_path, Formulas(seed).articles()))
    contracts = [contract(number) for number in range(8)]
    alone = [answers(terms, [each], traced=True) for each in contracts]
    values = [value for _, of_contract, _ in alone for value in of_contract]
    if seed % 2:
        monkeypatch.setattr(aggregates, "MAX_ROWS_AT_ONCE", 20)
    assert answers(terms, contracts * 3, traced=False)[1] == values * 3
    assert answers(terms, contracts, traced=True)[1:] == (
        values,
        [basis for *_, bases in alone for basis in bases],
    )
    computation, (value, *_), _ = alone[7]
    if computation.verdicts.refused[0]:
        assert computation.verdicts.problem(0).cause.ja
    elif isinstance(value, Fraction):
        level = [Explainer().figure(computation.assumptions.stores[0], "answer", 0)]
        assert level[0].value == value
        for _ in range(4):
            level = [below for step in level[:5] for below in step.steps]
