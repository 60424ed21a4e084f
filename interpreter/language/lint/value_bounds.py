"""What is known of a value without any facts, and how arithmetic carries that on."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from attrs import frozen

from ..syntax import expressions as e
from ..vocabulary import Field

_MAX_BITS = 512
"""A number larger than this is dropped, so that a chain of products cannot hold the check up."""


@frozen
class ValueBounds:
    """What is known of a value without any facts: its step, its limits, its options."""

    step: Fraction | None = None
    """A number of which the value is always a whole multiple."""
    least: Fraction | None = None
    most: Fraction | None = None
    usual: Fraction | None = None
    """The value, as long as no adjustment with a condition applies."""
    options: frozenset[str] | None = None
    """The options that a choice can have."""
    stated: bool = False
    """Whether the value is a fact of the timeline, such as the size of a contract."""
    attribute: str = ""
    """The name of the attribute that this is the value of, at some time."""
    in_doubt: bool = False
    """Whether the value rests on a statement with an error."""

    @property
    def constant(self) -> Fraction | None:
        """The value, if it can have only one."""
        return self.least if self.least == self.most else None

    @property
    def is_whole(self) -> bool:
        return self.step is not None and self.step.denominator == 1


def declared_bounds(field: Field) -> ValueBounds:
    """The bounds that a field's declaration gives it."""
    return ValueBounds(field.scale if field.whole else None, field.least, field.most)


def exactly(value: Fraction) -> ValueBounds:
    """The bounds of a constant."""
    return ValueBounds(abs(value), value, value, value)


def common_step(*steps: Fraction | None) -> Fraction | None:
    """The largest step of which all these are multiples: 1/6 for 1/2 and 1/3. None if any is unknown."""
    known = [step for step in steps if step is not None]
    if len(known) < len(steps):
        return None
    return Fraction(gcd(*(step.numerator for step in known)), lcm(*(step.denominator for step in known)))


def bounds_of_any(candidates: Sequence[ValueBounds]) -> ValueBounds:
    """The bounds of a value that is one of these."""
    first = candidates[0]
    if len(candidates) == 1:
        return first
    options = [each.options for each in candidates if each.options is not None]
    return ValueBounds(
        common_step(*(each.step for each in candidates)),
        options=frozenset().union(*options) if len(options) == len(candidates) else None,
        stated=all(each.stated for each in candidates),
        attribute=first.attribute if all(each.attribute == first.attribute for each in candidates) else "",
        in_doubt=any(each.in_doubt for each in candidates),
    )


def bounds_after(sign: str, left: ValueBounds, right: ValueBounds) -> ValueBounds:
    """The bounds of the result of an arithmetic operation on two values."""

    def applied(first: Fraction | None, second: Fraction | None) -> Fraction | None:
        if first is None or second is None or (sign == "÷" and not second):
            return None
        result: Fraction = e.ARITHMETIC[sign](first, second)
        return result if (result.numerator * result.denominator).bit_length() < _MAX_BITS else None

    if (constant := applied(left.constant, right.constant)) is not None:
        return exactly(constant)
    if sign in "+−":
        step = common_step(left.step, right.step)
    else:
        step = applied(left.step, right.step if sign == "×" or right.constant else None)
    return ValueBounds(step, usual=applied(left.usual, right.usual))
