"""How long `yakkan probe` takes on a tariff of one page, and on each shipped retailer with its examples."""

from collections.abc import Iterator, Sequence

from attrs import evolve

import yakkan

from .processes import COSTS, ROOT, Bench
from .tables import print_table

RETAILERS = yakkan.shipped_names()
_ONE_PAGE = ROOT / "examples" / "recipes" / "tepco-b" / "terms.yakkan"
_SECONDS_A_PAGE, _SECONDS_A_RETAILER = 10, 180


def by_terms(bench: Bench, retailers: int) -> None:
    """Measures the page, and the first so many retailers. A probe that does not pass stops the run."""
    print_table(("Command", *COSTS, "Target, seconds"), _rows(bench, RETAILERS[:retailers]))


def _rows(bench: Bench, retailers: Sequence[str]) -> Iterator[Sequence[str]]:
    (cost,) = bench.run_in_turn(["yakkan", "probe", _ONE_PAGE])
    yield "`probe`, a tariff of one page", *cost.cells, str(_SECONDS_A_PAGE)
    once = evolve(bench, rounds=1)  # Each takes minutes, which evens out a busy spell.
    for name in retailers:
        (cost,) = once.run_in_turn(["yakkan", "probe", name, "--examples", ROOT / "examples" / name])
        yield f"`probe {name}`, with its examples", *cost.cells, str(_SECONDS_A_RETAILER)
