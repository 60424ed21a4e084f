"""What an article's wording says and its rules lack."""

from bisect import bisect
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ....values.units import KWH, MONTHS
from ...functions import YEAR_OF
from ...model import Clause
from ...numerals import narrowed_in_place, without_citations
from ...reads import reads_of
from ...syntax import statements as s
from ...syntax.expressions import walk
from .holdings import Held, Holdings, is_comparable
from .provisos import Proviso, count_bands, count_conditions, provisos_in
from .quantities import Quantity, quantities_in
from .scopes import Scopes

_SEARCHED = 20


class Lack(NamedTuple):
    """A quantity of the wording that the rules lack."""

    quantity: Quantity
    slips: list[Held]
    """Numbers like it that the rules have and the wording does not."""
    in_part: bool
    """The rules hold it, but less often than the wording states it."""


class Comparison:
    """The wording of one edition, set against its rules."""

    def __init__(self, scopes: Scopes) -> None:
        self._scopes = scopes
        self._read = cache(_read)
        self._unstated = cache(self._find_unstated)

    def unheld_quantities(self, clause: Clause) -> Iterator[Lack]:
        scopes, stated = self._scopes, self._stated(clause)
        if not stated:
            return
        answering = scopes.answering(clause)
        home = answering or clause
        near = Holdings(scopes.held(scopes.within(home)), stated)
        forms, times = {each.form for each in near.all}, Counter(each.size for each in stated)
        far = cache(lambda: Holdings(self._held_around(home, is_strict=bool(answering)), stated))
        for quantity in dict.fromkeys(stated):
            if clause.nothing_to_compute and not answering and not (quantity.value and _is_costly(quantity)):
                continue
            if quantity.form in {"clock", "day_of_year"} - forms:
                continue  # Office hours and the days of notices are not for rules.
            held = near.holding(quantity)
            if len(held) >= times[quantity.size] or (held and quantity.unit == KWH):
                continue  # A tier's edge is stated as the end of one and the start of the next.
            # That a number is held once, or elsewhere, does not excuse a different one in its place.
            slips = [
                each for each in _nearest(self._unstated(home), quantity) if _is_a_likely_slip(each, quantity)
            ]
            if slips or not (held or self._is_held_elsewhere(quantity, home, far())):
                yield Lack(quantity, slips, bool(held))

    def _stated(self, clause: Clause) -> list[Quantity]:
        return self._read(clause.wording.ja)[0]

    def _find_unstated(self, clause: Clause) -> list[Held]:
        """The numbers that the article's rules write out, and that no wording above or below it states."""
        scopes = self._scopes
        stated = [
            each for kin in (*scopes.family(clause), *scopes.above(clause)) for each in self._stated(kin)
        ]
        near = Holdings(scopes.held(scopes.within(clause)), stated)
        explained = {held for each in stated for held in near.holding(each)}
        written = (each for each in near.all if each.text and each.value and each.place.file == scopes.file)
        return sorted((each for each in written if each not in explained), key=lambda each: each.value)

    def _held_around(self, clause: Clause, is_strict: bool) -> Iterator[Held]:
        """Strictly, a number that another paragraph both states and holds is that paragraph's alone."""
        scopes = self._scopes
        yield from scopes.held(scopes.around(clause))
        for other in scopes.beside(clause):
            theirs = {each.value for each in self._stated(other)} if is_strict else set()
            yield from (each for each in scopes.held(scopes.own(other)) if each.value not in theirs)

    def _is_held_elsewhere(self, quantity: Quantity, clause: Clause, far: Holdings) -> bool:
        if (Holdings(self._scopes.steps, ()) if quantity.form == "step" else far).holding(quantity):
            return True
        within = self._scopes.within(clause)
        if (
            quantity.unit == MONTHS and quantity.value == 1
        ):  # 1か月に満たない: a reading period is the terms' month.
            refs = reads_of(*within).refs
            if any(isinstance(each, s.BillingPeriod) for each in within) or any(
                ref.text.startswith("reading_period.") for ref in refs
            ):
                return True
        if (
            quantity.unit == MONTHS
            and quantity.value == 12
            and any(YEAR_OF.is_called_by(node) for each in within for node in walk(each))
        ):
            return True  # What is kept by the year lasts 1年.
        options = (
            option for each in within if isinstance(each, s.ReadingDeclaration) for option in each.options
        )
        explained = (each for option in options for each in self._read(option.label.ja)[0])
        return any(each.size == quantity.size for each in explained)

    def provisos(self, clause: Clause) -> list[Proviso]:
        """Those that the article's own rules must answer for."""
        scopes, provisos = self._scopes, self._read(clause.wording.ja)[1]
        answering = scopes.answering(clause) if provisos else None
        if clause.nothing_to_compute and not answering:
            provisos = [each for each in provisos if each.about_money]
        if not provisos:
            return []
        if any(scopes.own(each) for each in scopes.referred(clause) if not each.is_within(clause.id)):
            provisos = [each for each in provisos if not (each.cites and each.yields)]
        return provisos

    def conditions(self, clause: Clause) -> int:
        """How many conditions, exceptions and readings can stand for the article's provisos."""
        scopes = self._scopes
        answering = scopes.answering(clause) or clause
        yields = any(each.yields for each in self._read(clause.wording.ja)[1])
        # An exception with a proviso of its own is there for that one.
        outside = {
            other
            for other in scopes.overriding(answering)
            if not other.is_within(answering.id) and (yields or not self._read(other.wording.ja)[1])
        }
        statements = scopes.within(answering)
        # A table or tiers by quantity can stand only for a proviso that names one.
        spans = [range(*each.sentence) for each in self._read(clause.wording.ja)[1]]
        with_quantity = sum(any(each.start in span for each in self._stated(clause)) for span in spans)
        return count_conditions(statements) + len(outside) + min(with_quantity, count_bands(statements))


def _nearest(in_order: list[Held], quantity: Quantity) -> list[Held]:
    at = bisect(in_order, quantity.value, key=lambda each: each.value)
    return in_order[max(at - _SEARCHED, 0) : at + _SEARCHED]


def _is_a_likely_slip(held: Held, quantity: Quantity) -> bool:
    """Rules are full of small periods and factors that no wording states, such as the 1 day to a next day."""
    if not is_comparable(held, quantity) or (held.form == "step") != (quantity.form == "step"):
        return False
    if quantity.is_price:
        return held.is_money and quantity.value <= 10 * held.value <= 100 * quantity.value
    in_years = held.text.endswith(("year", "years", "年"))
    if quantity.unit == MONTHS and in_years != (quantity.value % 12 == 0):
        return False
    return held.value != 1 and quantity.value <= 3 * held.value <= 9 * quantity.value


def _is_costly(quantity: Quantity) -> bool:
    return quantity.is_price or quantity.form == "rate"


def _read(wording: str) -> tuple[list[Quantity], list[Proviso]]:
    text = without_citations(narrowed_in_place(wording))
    return list(quantities_in(text)), list(provisos_in(text))
