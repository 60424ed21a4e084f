"""The readings that a result rests on, and what each alternative would change."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import zip_longest

from attrs import frozen

from ..engine.result import Result, Value, compute
from ..language.model import Reading
from ..values.problems import YakkanError
from ..values.types import DAY_COUNT, Type
from .composition import billed


@frozen
class Change:
    """A figure that comes out differently under another reading."""

    month: str | None
    """The bill's, or None for a figure of the contract."""
    name: str
    before: Value | None
    after: Value | None

    @property
    def difference(self) -> tuple[Fraction, Type] | None:
        """In the figure's own unit, or in days."""
        if self.before is None or self.after is None or self.before.type.kind not in ("number", "date"):
            return None
        of = self.before.type if self.before.type.kind == "number" else DAY_COUNT
        return Fraction(self.after.raw) - Fraction(self.before.raw), of


@frozen
class Alternative:
    """An option of a reading that was not taken, and what taking it would change."""

    choice: str
    changes: tuple[Change, ...]
    total_change: Fraction
    """In yen, over all bills."""
    refusal: YakkanError | None = None


@frozen
class ReadingEffect:
    """A reading that a result rests on: the option taken, and what each other would change."""

    reading: Reading
    choice: str
    alternatives: tuple[Alternative, ...]


def reading_effects(result: Result) -> list[ReadingEffect]:
    """Each alternative is tried alone, with every other reading as it is in the result."""
    return [
        ReadingEffect(
            reading,
            choice,
            tuple(_tried(result, reading, other) for other in reading.options if other != choice),
        )
        for reading, choice in result.readings
    ]


def _tried(result: Result, reading: Reading, choice: str) -> Alternative:
    try:
        other = compute(result.timeline, {**result.computation.context.readings, reading.name: choice})
    except YakkanError as error:
        return Alternative(choice, (), Fraction(0), error)
    return Alternative(choice, tuple(changes_between(result, other)), billed(other) - billed(result))


def changes_between(before: Result, after: Result) -> Iterator[Change]:
    yield from _changes(None, before.contract, after.contract)
    nothing: Mapping[str, Value] = {}
    for old, new in zip_longest(before.bills, after.bills, fillvalue=nothing):
        yield from _changes((old or new)["month"].shown(), old, new)


def _changes(month: str | None, before: Mapping[str, Value], after: Mapping[str, Value]) -> Iterator[Change]:
    for name in {**before, **after}:
        old, new = before.get(name), after.get(name)
        if (old and old.raw) != (new and new.raw):
            yield Change(month, name, old, new)
