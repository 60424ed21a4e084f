"""Usage as an area and its price as a line, day by day or through an average day."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import groupby

from attrs import evolve, frozen

from ..output.html.axes import FULL, Scale, Tick, coordinate, spaced
from ..values.dates import date_of, day_text
from ..values.types import cut_text
from .market import Market, UsageAndPrice

_DAYS_LABELLED_SINGLY = 70


@frozen
class MarketChart:
    """The chart of usage and the market price, each on its own scale."""

    usage_scale: Scale
    price_scale: Scale
    usage_path: str
    price_path: str
    ticks: list[Tick]


def hundredths(value: Fraction) -> str:
    """A mean runs to many places, so all but two are cut, and marked as cut."""
    return cut_text(value, 2, grouped=True) + "…" * ((value * 100).denominator != 1)


def daily_chart(market: Market) -> MarketChart:
    few = len(market.by_day) <= _DAYS_LABELLED_SINGLY
    labels = {
        day: day_text(day) if few else day_text(day)[:7]
        for day in market.by_day
        if few or date_of(day).day == 1
    }
    return _chart(market.by_day, labels, wide=14, narrow=30)


def average_day_chart(market: Market) -> MarketChart:
    days = len(market.by_day)
    averaged = {slot: evolve(each, usage=each.usage / days) for slot, each in market.by_time_of_day.items()}
    return _chart(averaged, {hour * 2: f"{hour:02}:00" for hour in range(0, 25, 3)}, wide=12, narrow=24)


def _chart(
    stretches: Mapping[int, UsageAndPrice], labels: Mapping[int, str], wide: int, narrow: int
) -> MarketChart:
    first, until = min(stretches), max(stretches) + 1
    usage = Scale.holding(each.usage for each in stretches.values())
    price = Scale.holding(each.mean_price for each in stretches.values())

    def x(key: int) -> Fraction:
        return FULL * (key - first) / (until - first)

    def steps(keys: list[int], y: Callable[[UsageAndPrice], Fraction]) -> str:
        return "".join(f"V{coordinate(y(stretches[key]))}H{coordinate(x(key + 1))}" for key in keys)

    usage_path = price_path = ""
    floor = coordinate(usage.y(Fraction(0)))
    # Each unbroken run is drawn apart, so that a day with no values is a gap and not a 0.
    for _, run in groupby(enumerate(stretches), lambda pair: pair[1] - pair[0]):
        keys = [key for _, key in run]
        left, opening = coordinate(x(keys[0])), coordinate(price.y(stretches[keys[0]].mean_price))
        usage_path += f"M{left} {floor}{steps(keys, lambda each: usage.y(each.usage))}V{floor}Z"
        price_path += f"M{left} {opening}{steps(keys, lambda each: price.y(each.mean_price))}"
    ticks = spaced([(x(key), label) for key, label in labels.items()], wide, narrow)
    return MarketChart(usage, price, usage_path, price_path, ticks)
