"""What is known of a value without any facts, and how arithmetic carries that on."""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd, lcm

from attrs import frozen

from ..syntax import expressions as e
from ..vocabulary import Field

_MAX_BITS = 512


@frozen
class ValueBounds:
    """What is known of a value without any facts: its step, its limits, its options."""

    step: Fraction | None = None
    """The value is always a whole number of these."""
    least: Fraction | None = None
    most: Fraction | None = None
    usual: Fraction | None = None
    """The value, as long as no adjustment with a condition applies."""
    options: frozenset[str] | None = None
    stated: bool = False
    """It is a fact of the timeline, such as the size of a contract."""
    attribute: str = ""
    """The attribute of which it is the value at some time."""
    in_doubt: bool = False
    """It rests on a statement with an error."""

    @property
    def constant(self) -> Fraction | None:
        return self.least if self.least == self.most else None

    @property
    def is_whole(self) -> bool:
        return self.step is not None and self.step.denominator == 1


def declared_bounds(field: Field) -> ValueBounds:
    return ValueBounds(field.scale if field.whole else None, field.least, field.most)


def exactly(value: Fraction) -> ValueBounds:
    return ValueBounds(abs(value), value, value, value)


def common_step(*steps: Fraction | None) -> Fraction | None:
    known = [step for step in steps if step is not None]
    if len(known) < len(steps):
        return None
    return Fraction(gcd(*(step.numerator for step in known)), lcm(*(step.denominator for step in known)))


def bounds_of_any(each: Sequence[ValueBounds]) -> ValueBounds:
    """What is known of a value that is one of these."""
    first, options = each[0], [one.options for one in each if one.options is not None]
    if len(each) == 1:
        return first
    return ValueBounds(
        common_step(*(one.step for one in each)),
        options=frozenset().union(*options) if len(options) == len(each) else None,
        stated=all(one.stated for one in each),
        attribute=first.attribute * all(one.attribute == first.attribute for one in each),
        in_doubt=any(one.in_doubt for one in each),
    )


def bounds_after(sign: str, left: ValueBounds, right: ValueBounds) -> ValueBounds:
    def applied(one: Fraction | None, other: Fraction | None) -> Fraction | None:
        if one is None or other is None or (sign == "÷" and not other):
            return None
        result: Fraction = e.ARITHMETIC[sign](one, other)
        return result if (result.numerator * result.denominator).bit_length() < _MAX_BITS else None

    if (constant := applied(left.constant, right.constant)) is not None:
        return exactly(constant)
    if sign in "+−":
        step = common_step(left.step, right.step)
    else:
        step = applied(left.step, right.step if sign == "×" or right.constant else None)
    return ValueBounds(step, usual=applied(left.usual, right.usual))
