"""Runs contenders in turn on the same work, and prints how they compare."""

import gc
import time
from collections.abc import Callable, Sequence

import numpy as np
from attrs import frozen

from .sano_gas import Array

ROUNDS = 5


@frozen
class Contender:
    name: str
    prepare: Callable[[], Callable[[], object]]
    """Is not timed. What it returns is."""
    totals: Callable[[object], Array] | None = np.asarray
    """Turns what the timed call returned into a total for each bill. None if it makes no bills."""
    truth: Array | None = None
    """The right totals, if it bills other contracts than the rest do."""


def ready(work: Callable[[], object]) -> Callable[[], Callable[[], object]]:
    """For work that needs no preparing."""
    return lambda: work


def race(title: str, truth: Array, contenders: Sequence[Contender]) -> None:
    """Each is given its best round. They take turns, so that a busy spell does not fall on one alone."""
    seconds = dict.fromkeys((each.name for each in contenders), float("inf"))
    outcomes = {}
    for _ in range(ROUNDS):
        for each in contenders:
            work = each.prepare()
            gc.collect()
            start = time.perf_counter()
            outcomes[each.name] = work()
            seconds[each.name] = min(seconds[each.name], time.perf_counter() - start)
    print(f"\n{title}\n  {'':32}{'bills':>11}{'seconds':>9}{'bills/s':>13}{'time ÷ first':>14}{'wrong':>8}")
    first = len(truth) / seconds[contenders[0].name]
    for each in contenders:
        right = truth if each.truth is None else each.truth
        rate = len(right) / seconds[each.name]
        wrong = f"{np.count_nonzero(each.totals(outcomes[each.name]) != right):,}" if each.totals else "–"
        figures = f"{len(right):11,}{seconds[each.name]:9.3f}{rate:13,.0f}{first / rate:14.2f}{wrong:>8}"
        print(f"  {each.name:32}{figures}", flush=True)
