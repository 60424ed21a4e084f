"""Half hours gathered over days that need lie in no bill."""

from fractions import Fraction

import numpy as np
import pytest

from support import write_terms
from support.portfolios import alone_and_together, billed, eighth, monthly
from yakkan import load_terms
from yakkan.engine.forms import calendar_windows
from yakkan.timeline.facts import EventRecord
from yakkan.timeline.sources import ByOption, Series
from yakkan.values.exact import Exact
from yakkan.values.problems import NOWHERE

AREAS, DAYS = ("tokyo", "kansai"), np.arange(eighth(-3), eighth(3))
PRICES = {area: np.random.default_rng(len(area)).integers(1, 3000, (len(DAYS), 48)) for area in AREAS}
TERMS = """
input price: 円/kWh for each half_hour by area
article 1
  morning for each half_hour = half_hour.start < 12:00
  highest for each day = largest over half_hours of price
  size for each bill = current on first_day ÷ 1 A
  x for each bill = {}
  total for each bill = 0 円
"""
WINDOW = "from first_day − 40 days to first_day − 31 days"


def prices(missing=False):
    series = {area: Series(NOWHERE, DAYS, Exact(cells.ravel()), missing) for area, cells in PRICES.items()}
    return {"price": ByOption(NOWHERE, series)}


@pytest.mark.parametrize(
    ("formula", "plainly"),
    [
        (
            f"average over half_hours {WINDOW} where morning of price",
            lambda cells, _: Fraction(int(cells[:, :24].sum()), 240),
        ),
        (f"sum over half_hours {WINDOW} of price × size", lambda cells, size: cells.sum() * size),
        (f"sum over days {WINDOW} of highest", lambda cells, _: cells.max(axis=1).sum()),
        (
            f"(smallest over half_hours {WINDOW} of price) as if price were price × 2",
            lambda cells, _: cells.min() * 2,
        ),
    ],
)
def test_a_window_reads_the_area_of_the_bill_even_before_the_contract(tmp_path, formula, plainly):
    cases = [(AREAS[number % 2], 30 + 10 * (number % 3)) for number in range(12)]
    contracts = [monthly([1, 1], area=area, current=size) for area, size in cases]
    firsts = [eighth(bill) - 40 - DAYS[0] for bill in range(2)]
    expected = [
        [plainly(PRICES[area][number : number + 10], size) for number in firsts] for area, size in cases
    ]
    assert (
        alone_and_together(load_terms(write_terms(tmp_path, TERMS.format(formula))), contracts, "x", prices())
        == expected
    )


def test_a_price_that_contracts_share_is_gathered_once(tmp_path, monkeypatch):
    sizes, gather = [], calendar_windows.aggregate
    monkeypatch.setattr(
        calendar_windows, "aggregate", lambda *given: sizes.append(given[2].size) or gather(*given)
    )
    terms = load_terms(write_terms(tmp_path, TERMS.format(f"average over half_hours {WINDOW} of price")))
    billed(terms, [monthly([1, 1], area=AREAS[number % 2]) for number in range(100)], "x", prices())
    assert sizes == [4]


def test_a_missing_price_refuses_the_contracts_whose_window_holds_it(tmp_path):
    missing = np.arange(len(DAYS) * 48) == (eighth(0) - 35 - DAYS[0]) * 48 + 17
    terms = load_terms(write_terms(tmp_path, TERMS.format(f"average over half_hours {WINDOW} of price")))
    contracts = [monthly([1], since=since, area="tokyo") for since in (0, 1, 0, 9)]
    first, sound, second, beyond = alone_and_together(terms, contracts, "x", prices(missing))
    assert first == second == "price has no value for 2024-12-04 08:30."
    assert beyond == "price has no value for 2025-08-29 00:00."
    assert len(sound) == 1


@pytest.mark.parametrize(
    ("grain", "rows", "expected"),
    [
        ("day", "days as other", 31 * 31),
        ("day", "days of the segment as other", 10 * 10 + 21 * 21),
        ("day", "days of the contract", 31 * 59),
        ("segment", "days as other", 31),
        ("half_hour", "days as other", 31 * 48 * 31),
        ("half_hour", "half_hours as other", 31 * 48 * 48),
    ],
)
def test_which_rows_a_scope_holds_when_the_bill_is_split(tmp_path, grain, rows, expected):
    articles = f"""
        article 1
          n for each {grain} = number of {rows}
          x for each bill = sum over {grain}s of n
          total for each bill = sum over segments of current × 1 円/A
    """
    events = [*monthly([1, 1], current=30), EventRecord("contract_changed", eighth(0) + 10, {"current": 40})]
    assert billed(load_terms(write_terms(tmp_path, articles)), [events], "x")[0][0] == expected
