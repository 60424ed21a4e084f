"""The readings that a result rests on, and what each alternative would change."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import zip_longest

from attrs import frozen

from ..engine.result import Result, Value, compute
from ..language.model import Reading
from ..values.problems import YakkanError
from ..values.types import DAY_COUNT, Type
from .composition import total_billed


@frozen
class Change:
    """A figure that comes out differently under another reading."""

    month: str | None
    """The month of the bill, or None for a figure of the contract."""
    name: str
    before: Value | None
    after: Value | None

    @property
    def difference(self) -> tuple[Fraction, Type] | None:
        """The size of the change and its type: the figure's own, or days for a date. None for other kinds."""
        if self.before is None or self.after is None or self.before.type.kind not in ("number", "date"):
            return None
        difference_type = self.before.type if self.before.type.kind == "number" else DAY_COUNT
        return Fraction(self.after.raw) - Fraction(self.before.raw), difference_type


@frozen
class Alternative:
    """An option of a reading that was not taken, and what taking it would change."""

    choice: str
    changes: tuple[Change, ...]
    total_change: Fraction
    """The change in the sum of all the bills, in yen."""
    refusal: YakkanError | None = None
    """The error, if the timeline cannot be computed under this option."""


@frozen
class ReadingEffect:
    """A reading that a result rests on: the option taken, and what each other would change."""

    reading: Reading
    choice: str
    alternatives: tuple[Alternative, ...]


def reading_effects(result: Result) -> list[ReadingEffect]:
    """The readings that a result rests on, with what each other option would change.

    Each option is tried alone, with every other reading as it is in the result.
    """
    return [
        ReadingEffect(
            reading,
            choice,
            tuple(_alternative(result, reading, option) for option in reading.options if option != choice),
        )
        for reading, choice in result.readings
    ]


def _alternative(result: Result, reading: Reading, choice: str) -> Alternative:
    """The effect of computing the timeline again with one reading changed."""
    try:
        changed = compute(result.timeline, {**result.computation.context.readings, reading.name: choice})
    except YakkanError as error:
        return Alternative(choice, (), Fraction(0), error)
    return Alternative(
        choice, tuple(changes_between(result, changed)), total_billed(changed) - total_billed(result)
    )


def changes_between(before: Result, after: Result) -> Iterator[Change]:
    """The figures that differ between two results: the contract's, and then each bill's in turn."""
    yield from _changes(None, before.contract, after.contract)
    nothing: Mapping[str, Value] = {}
    for old, new in zip_longest(before.bills, after.bills, fillvalue=nothing):
        yield from _changes((old or new)["month"].shown(), old, new)


def _changes(month: str | None, before: Mapping[str, Value], after: Mapping[str, Value]) -> Iterator[Change]:
    for name in {**before, **after}:
        old, new = before.get(name), after.get(name)
        if (old and old.raw) != (new and new.raw):
            yield Change(month, name, old, new)
