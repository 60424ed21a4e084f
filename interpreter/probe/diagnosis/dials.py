"""A dial: one number, of the terms or of the inputs, that another system may have set to any other value."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple, cast

from attrs import evolve, field, frozen

from ...language.model import Clause, Edition, Provision, Terms
from ...language.printer.one_line import Printer
from ...language.syntax import expressions as e
from ...timeline.sources import ByOption, Fixed, Keyed, Source
from ...values.dates import HALF_HOURS, day_text, month_text
from ...values.exact import Exact
from ...values.text import Text
from ...values.types import Type, decimal_places
from ..mistakes import is_plain_number, last_digit, said_for, with_number, with_replaced
from ..phrases import quantity
from ..slips import Slip, Statement, formulas_of
from .suspects import Suspect, numeric_inputs

_FINER = 100
"""How many times finer than its last written place a number may be set."""
_LEAST_PLACES_OF_AN_INPUT = 2
_KEY_TEXT: dict[str, Callable[[int], str]] = {"month": month_text, "year": str, "date": day_text}


@frozen(eq=False)
class Dial:
    """A number, the values that it could have, and the suspect that each of them makes."""

    value: Fraction
    step: Fraction
    """The finest change that is tried."""
    _suspect_at: Callable[[Fraction], Suspect]
    least: Fraction | None = None
    most: Fraction | None = None
    _made: dict[Fraction, Suspect] = field(factory=dict, init=False)

    def at(self, value: Fraction) -> Suspect:
        """The suspect that has this value for the number. It is the same object each time."""
        if value not in self._made:
            digits = len(str(abs(round(value / self.step))).strip("0"))
            self._made[value] = evolve(self._suspect_at(value), dial=self, digits=digits)
        return self._made[value]

    def nearest(self, value: Fraction) -> Fraction:
        """The nearest value that the number could have."""
        value = round(value / self.step) * self.step
        value = value if self.least is None else max(value, self.least)
        return value if self.most is None else min(value, self.most)


class _WrittenNumber(NamedTuple):
    """A number, and where in the terms it is written."""

    edition: Edition
    provision: Provision[Statement]
    constant: e.Constant
    parent: e.Node | None


def dials_in(statements: Mapping[Provision[Statement], Edition]) -> Iterator[Dial]:
    """A dial for each number of these statements, and one for each that an article writes several times."""
    alike: dict[object, list[_WrittenNumber]] = defaultdict(list)
    for provision, edition in statements.items():
        for number in _numbers_in(edition, provision):
            yield _dial_of([number])
            if number.constant.value:
                alike[provision.clause.id, number.constant.text, number.constant.type].append(number)
    yield from (_dial_of(numbers) for numbers in alike.values() if len(numbers) > 1)


def _numbers_in(edition: Edition, provision: Provision[Statement]) -> Iterator[_WrittenNumber]:
    """The numbers of a statement, but for the steps of roundings and the keys that a table lists."""
    for formula in formulas_of(provision.statement):
        parents = {child: node for node in e.walk(formula) for child in e.children(node)}
        for node in dict.fromkeys(e.walk(formula)):
            parent = parents.get(node)
            is_key = isinstance(parent, e.Cell) and node in parent.values
            if isinstance(node, e.Constant) and is_plain_number(node, parent) and not is_key:
                yield _WrittenNumber(edition, provision, node, parent)


def _dial_of(numbers: Sequence[_WrittenNumber]) -> Dial:
    constant = numbers[0].constant
    value, digit, suspect_at = Fraction(constant.value), last_digit(constant), partial(_rewritten, numbers)
    if ":" in constant.text:
        return Dial(value, digit, suspect_at, Fraction(0), digit * HALF_HOURS)
    is_count = any(isinstance(each.parent, e.Call | e.Aggregate) for each in numbers)
    is_length = any(name in ("days", "months") and power > 0 for name, power in constant.type.unit.powers)
    if is_count or is_length:  # These are whole, and a far greater one would only make for a long run.
        return Dial(value, digit, suspect_at, digit if is_count else Fraction(0), 12 * (abs(value) + digit))
    return Dial(value, digit / _FINER, suspect_at, Fraction(0) if value >= 0 else None)


def _rewritten(numbers: Sequence[_WrittenNumber], value: Fraction) -> Suspect:
    """The suspect that has this value in all these places."""
    first = numbers[0]
    words = _number_words(numbers, with_number(first.constant, value).text)
    slips: dict[Provision[Statement], Slip] = {}
    for edition, provision, constant, _ in numbers:
        so_far = slips[provision].replacement if provision in slips else provision.statement
        assert so_far
        statement = cast(Statement, with_replaced(so_far, constant, with_number(constant, value)))
        slips[provision] = Slip(edition, provision, statement, "number", words, constant.place)
    figure = slips[first.provision].figure
    return Suspect("number", first.provision.clause, figure, words, tuple(slips.values()))


def _number_words(numbers: Sequence[_WrittenNumber], wrong: str) -> Text:
    right, parent = numbers[0].constant.text, numbers[0].parent
    if len(numbers) > 1:
        return Text(
            f"{len(numbers)} か所の「{right}」をどれも「{wrong}」とした",
            f"said {wrong} for {right} in all {len(numbers)} places",
        )
    if isinstance(parent, e.Row):
        row = " | ".join(Printer().cell(cell) for cell in parent.cells)
        return Text(
            f"「{row}」の行の「{right}」を「{wrong}」とした", f"said {wrong} for {right} in the row `{row}`"
        )
    return said_for(wrong, right, parent)


class InputValue(NamedTuple):
    """One value of an input, such as the rate of one month in one area."""

    name: str
    clause: Clause
    type: Type
    options: tuple[str, ...]
    """The options that lead to its source, such as an area."""
    source: Fixed | Keyed
    row: int

    @property
    def value(self) -> Fraction:
        return (self.source.value if isinstance(self.source, Fixed) else self.source.values).at(self.row)

    def set_in(self, inputs: Mapping[str, Source], value: Fraction) -> dict[str, Source]:
        """The inputs, with another value in place of this one."""
        return {**inputs, self.name: _with_value(inputs[self.name], self.options, self.row, value)}

    def dial(self, inputs: Mapping[str, Source]) -> Dial:
        """The dial that sets this value, among these inputs."""
        places = max(decimal_places(self.value) or 0, _LEAST_PLACES_OF_AN_INPUT)
        return Dial(self.value, Fraction(1, 10**places * _FINER), partial(self._suspect, inputs))

    def _suspect(self, inputs: Mapping[str, Source], value: Fraction) -> Suspect:
        keys = list(self.options)
        if isinstance(self.source, Keyed):
            keys.append(_KEY_TEXT[self.source.by](self.source.keys.item(self.row)))
        which = Text(f"（{'、'.join(keys)}）", f" for {', '.join(keys)}") if keys else Text("", "")
        right, wrong = quantity(self.value, self.type), quantity(value, self.type)
        words = Text(
            f"入力{which.ja}の「{right.ja}」を「{wrong.ja}」とした",
            f"took the input{which.en} as {wrong.en}, not {right.en}",
        )
        changed = {self.name: self.set_in(inputs, value)[self.name]}
        return Suspect("input", self.clause, self.name, words, inputs=changed)


def input_values(terms: Terms, inputs: Mapping[str, Source]) -> Iterator[InputValue]:
    """Every value of the inputs, other than those by the half hour."""
    for name, clause in numeric_inputs(terms, inputs).items():
        value_type = terms.vocabulary.inputs[name].field.type
        for options, source in _sources_in(inputs[name], ()):
            for row in range(len(source.keys) if isinstance(source, Keyed) else 1):
                yield InputValue(name, clause, value_type, options, source, row)


def _sources_in(source: Source, options: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Fixed | Keyed]]:
    if isinstance(source, ByOption):
        for option, inner in source.sources.items():
            yield from _sources_in(inner, (*options, option))
    elif isinstance(source, Fixed | Keyed):
        yield options, source


def _with_value(source: Source, options: Sequence[str], row: int, value: Fraction) -> Source:
    if isinstance(source, ByOption):
        inner = _with_value(source.sources[options[0]], options[1:], row, value)
        return evolve(source, sources={**source.sources, options[0]: inner})
    if isinstance(source, Keyed):
        is_the_row = source.keys == source.keys[row]
        return evolve(source, values=Exact.constant(value).where(is_the_row, source.values))
    return Fixed(source.place, Exact.constant(value))
