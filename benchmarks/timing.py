"""Runs contenders in turn on the same work inside this process, and prints how they compare."""

import gc
import time
from collections.abc import Callable, Sequence

import numpy as np
from attrs import frozen

from .sano_gas import Array
from .tables import print_table


@frozen
class Contender:
    name: str
    totals: Callable[[], Array | None]
    """The work that is timed. It gives None if it makes no bills."""
    truth: Array
    """The right total of each bill that it makes."""


def race(title: str, contenders: Sequence[Contender], rounds: int) -> None:
    """Each is given its best round. They take turns, so that a busy spell does not fall on one alone."""
    seconds, wrong = dict.fromkeys((each.name for each in contenders), float("inf")), {}
    for _ in range(rounds):
        for each in contenders:
            gc.collect()
            start = time.perf_counter()
            totals = each.totals()
            seconds[each.name] = min(seconds[each.name], time.perf_counter() - start)
            wrong[each.name] = "" if totals is None else f"{np.count_nonzero(totals != each.truth):,}"
    rows = (
        (name, f"{bills:,}", f"{seconds[name]:.3f}", f"{bills / seconds[name]:,.0f}", wrong[name])
        for name, bills in ((each.name, len(each.truth)) for each in contenders)
    )
    print_table((title, "Bills", "Seconds", "Bills a second", "Wrong"), rows)
