"""What an article's wording says and its rules lack."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from ....values.units import KWH, MONTHS
from ...functions import YEAR_OF
from ...model import Clause
from ...numerals import narrowed_in_place, without_citations
from ...reads import reads_of
from ...syntax import statements as s
from ...syntax.expressions import Node, walk
from .holdings import Held, Holdings, is_comparable
from .provisos import Proviso, count_bands, count_conditions, provisos_in
from .quantities import Quantity, quantities_in
from .scopes import Scopes

_SEARCHED = 20
"""The number of values on each side of a missing quantity that are looked at as slips for it."""


class Lack(NamedTuple):
    """A quantity of the wording that the rules lack."""

    quantity: Quantity
    slips: list[Held]
    """Numbers like it that the rules have and the wording does not."""
    in_part: bool
    """Whether the rules hold it, but less often than the wording states it."""


class _WordingRead(NamedTuple):
    """What a wording states."""

    quantities: list[Quantity]
    provisos: list[Proviso]


class WordingComparison:
    """The wording of one edition, set against its rules."""

    def __init__(self, scopes: Scopes) -> None:
        self._scopes = scopes
        self._read = cache(_read_wording)
        self._unstated = cache(self._find_unstated)

    def unheld_quantities(self, clause: Clause) -> Iterator[Lack]:
        """The quantities in a clause's wording that the rules which answer for it do not hold."""
        scopes, stated = self._scopes, self._quantities(clause)
        if not stated:
            return
        answering = scopes.answering(clause)
        home = answering or clause
        near = Holdings(scopes.held(scopes.within(home)), stated)
        far = cache(lambda: Holdings(self._held_around(home, is_strict=bool(answering)), stated))
        # Office hours and the days of notices are not for rules, unless these rules have their like.
        ignored_forms = {"clock", "day_of_year"} - {held.form for held in near.all}
        only_money_counts = clause.nothing_to_compute and not answering
        times_stated = Counter(quantity.size for quantity in stated)
        for quantity in dict.fromkeys(stated):
            if quantity.form in ignored_forms or (only_money_counts and not _is_about_money(quantity)):
                continue
            held = near.holding(quantity)
            if len(held) >= times_stated[quantity.size] or (held and quantity.unit == KWH):
                continue  # A tier's edge is stated as the end of one and the start of the next.
            # That a number is held once, or elsewhere, does not excuse a different one in its place.
            slips = _likely_slips(self._unstated(home), quantity)
            if slips or not (held or self._is_held_elsewhere(quantity, home, far())):
                yield Lack(quantity, slips, in_part=bool(held))

    def provisos(self, clause: Clause) -> list[Proviso]:
        """The provisos in a clause's wording that its own rules must answer for."""
        scopes, provisos = self._scopes, self._provisos(clause)
        if provisos and clause.nothing_to_compute and not scopes.answering(clause):
            provisos = [each for each in provisos if each.about_money]
        if not provisos:
            return []
        # "Except as article 5 says" is answered by the rules of article 5.
        if any(scopes.own(each) for each in scopes.referred(clause) if not each.is_within(clause.id)):
            provisos = [each for each in provisos if not (each.cites and each.yields)]
        return provisos

    def conditions(self, clause: Clause) -> int:
        """The number of conditions, exceptions and readings that can stand for a clause's provisos."""
        scopes, provisos = self._scopes, self._provisos(clause)
        answering = scopes.answering(clause) or clause
        yields = any(proviso.yields for proviso in provisos)
        # An exception with a proviso of its own is there for that one.
        exceptions_elsewhere = {
            exception
            for exception in scopes.overriding(answering)
            if not exception.is_within(answering.id) and (yields or not self._provisos(exception))
        }
        statements = scopes.within(answering)
        # A table or tiers by quantity can stand only for a proviso that names one.
        starts = [quantity.start for quantity in self._quantities(clause)]
        with_quantity = sum(any(start in range(*each.sentence) for start in starts) for each in provisos)
        bands = min(with_quantity, count_bands(statements))
        return count_conditions(statements) + len(exceptions_elsewhere) + bands

    def _quantities(self, clause: Clause) -> list[Quantity]:
        return self._read(clause.wording.ja).quantities

    def _provisos(self, clause: Clause) -> list[Proviso]:
        return self._read(clause.wording.ja).provisos

    def _find_unstated(self, clause: Clause) -> list[Held]:
        """The numbers that a clause's rules write out and no wording above or below it states, in order."""
        scopes = self._scopes
        kin = (*scopes.family(clause), *scopes.above(clause))
        stated = [quantity for member in kin for quantity in self._quantities(member)]
        near = Holdings(scopes.held(scopes.within(clause)), stated)
        explained = {held for quantity in stated for held in near.holding(quantity)}
        written = (held for held in near.all if held.text and held.value and held.place.file == scopes.file)
        return sorted((held for held in written if held not in explained), key=lambda held: held.value)

    def _held_around(self, clause: Clause, is_strict: bool) -> Iterator[Held]:
        """The numbers of the rules around a clause, and of the other paragraphs of its article.

        If `is_strict`, a number that another paragraph both states and holds is that paragraph's alone.
        """
        scopes = self._scopes
        yield from scopes.held(scopes.around(clause))
        for paragraph in scopes.beside(clause):
            claimed = {each.value for each in self._quantities(paragraph)} if is_strict else set()
            yield from (each for each in scopes.held(scopes.own(paragraph)) if each.value not in claimed)

    def _is_held_elsewhere(self, quantity: Quantity, clause: Clause, far: Holdings) -> bool:
        """Whether other rules hold a quantity, this clause's imply it, or one of its readings explains it."""
        holdings = Holdings(self._scopes.steps, ()) if quantity.form == "step" else far
        statements = self._scopes.within(clause)
        if holdings.holding(quantity) or _is_implied_length(quantity, statements):
            return True
        readings = (each for each in statements if isinstance(each, s.ReadingDeclaration))
        labels = (option.label.ja for reading in readings for option in reading.options)
        return any(each.size == quantity.size for label in labels for each in self._read(label).quantities)


def _read_wording(wording: str) -> _WordingRead:
    text = without_citations(narrowed_in_place(wording))
    return _WordingRead(list(quantities_in(text)), list(provisos_in(text)))


def _is_implied_length(quantity: Quantity, statements: list[Node]) -> bool:
    """Whether a quantity is a month or a year that these statements go by without writing it."""
    if quantity.size == (Fraction(1), MONTHS):  # 1か月に満たない: a reading period is the terms' month.
        reads_the_period = any(ref.text.startswith("reading_period.") for ref in reads_of(*statements).refs)
        return reads_the_period or any(isinstance(each, s.BillingPeriod) for each in statements)
    if quantity.size == (Fraction(12), MONTHS):  # What is kept by the year lasts 1年.
        return any(YEAR_OF.is_called_by(node) for statement in statements for node in walk(statement))
    return False


def _likely_slips(in_order: list[Held], quantity: Quantity) -> list[Held]:
    """The numbers, among these in order of value, that may have been written in mistake for a quantity."""
    middle = bisect(in_order, quantity.value, key=lambda held: held.value)
    nearest = in_order[max(middle - _SEARCHED, 0) : middle + _SEARCHED]
    return [held for held in nearest if _is_a_likely_slip(held, quantity)]


def _is_a_likely_slip(held: Held, quantity: Quantity) -> bool:
    """Whether a number is like a quantity: within a factor of 10 for a price, and else of 3.

    Rules are full of small periods and factors that no wording states, such as the 1 day to a next day.
    """
    if not is_comparable(held, quantity) or (held.form == "step") != (quantity.form == "step"):
        return False
    if quantity.is_price:
        return held.is_money and quantity.value <= 10 * held.value <= 100 * quantity.value
    in_years = held.text.endswith(("year", "years", "年"))
    if quantity.unit == MONTHS and in_years != (quantity.value % 12 == 0):
        return False
    return held.value != 1 and quantity.value <= 3 * held.value <= 9 * quantity.value


def _is_about_money(quantity: Quantity) -> bool:
    """Whether a quantity is a price or a rate, other than 0."""
    return bool(quantity.value) and (quantity.is_price or quantity.form == "rate")
