"""Checks an edition's declarations and gathers them into its vocabulary, readings and calendars."""

import calendar
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import TypeVar

from attrs import evolve

from ..values.calendars import WEEKDAYS, Calendar
from ..values.problems import Place
from ..values.text import Text, suggestion
from ..values.types import DATE, FLAG, MONTH, NUMBER, UNKNOWN, Scalar, Type
from ..values.units import UNIT_NAMES, parse_unit
from . import statements as s
from .articles import Placed
from .expressions import Constant, Expression, Name, Node, Unary
from .findings import Findings
from .functions import WEEKDAY, WEEKDAY_OPTIONS
from .grains import BILL, BUILTINS, CHAIN, EVENT_FACTS, HALF_HOUR, SEGMENT
from .model import Clause, Reading
from .vocabulary import CONTRACT_ROLES, Event, Field, Input, Vocabulary

N = TypeVar("N", bound=Node)
_PLAIN_TYPES = {"date": DATE, "month": MONTH, "flag": FLAG, "number": NUMBER}
_HOLIDAYS = "national_holidays"
_TIMELINE_KEYS = ("contract", "event", *EVENT_FACTS)


class Declarations:
    def __init__(self, placed: Sequence[Placed], findings: Findings) -> None:
        self._placed, self._findings = placed, findings
        self.names: dict[str, Place] = {}
        """Where each name that a formula can read is declared."""
        self._units = frozenset(name.name for names in self.listed("unit") for name in names)
        self._choices: dict[str, Mapping[str, Text]] = {WEEKDAY.choice: WEEKDAY_OPTIONS}
        for choice, clause in self.each(s.ChoiceDeclaration):
            self._add_choice(choice, clause)
        self.readings = {
            reading.name: self._reading(reading, clause)
            for reading, clause in self.each(s.ReadingDeclaration)
            if clause
        }
        self.calendars = {
            each.name: self._calendar(each, clause) for each, clause in self.each(s.CalendarDeclaration)
        }
        attributes = {
            a.field.name: self._attribute(a, clause) for a, clause in self.each(s.AttributeDeclaration)
        }
        self.vocabulary = Vocabulary(
            self._events(attributes),
            attributes,
            {i.field.name: self._input(i, clause, attributes) for i, clause in self.each(s.InputDeclaration)},
            self._choices,
            self._units,
            tuple(self._exclusive(names, attributes) for names in self.listed("either")),
        )

    def each(self, kind: type[N]) -> Iterator[tuple[N, Clause | None]]:
        return ((statement, clause) for statement, clause in self._placed if isinstance(statement, kind))

    def listed(self, keyword: str) -> list[tuple[Name, ...]]:
        return [listing.names for listing, _ in self.each(s.Listing) if listing.keyword == keyword]

    def claim(self, name: str, place: Place, clause: Clause | None) -> None:
        if name in BUILTINS:
            cause = Text(f"{name} は組み込みの名前です。", f"{name} is a built-in name.")
            self._findings.error(place, cause, Text("別の名前にしてください。", "Choose another."), clause)
        elif self.names.setdefault(name, place) is not place:
            self._findings.twice(name, place, self.names[name], clause)

    def _add_choice(self, choice: s.ChoiceDeclaration | s.ReadingDeclaration, clause: Clause | None) -> None:
        if choice.name in self._choices or choice.name in _PLAIN_TYPES:
            cause = Text(
                f"{choice.name} という型はすでにあります。", f"There is already a type called {choice.name}."
            )
            self._findings.error(choice.place, cause, clause=clause)
        places: dict[str, Place] = {}
        for option in choice.options:
            if places.setdefault(option.name, option.place) is not option.place:
                self._findings.twice(option.name, option.place, places[option.name], clause)
        self._choices[choice.name] = {option.name: option.label for option in choice.options}

    def _reading(self, reading: s.ReadingDeclaration, clause: Clause) -> Reading:
        self.claim(reading.name, reading.place, clause)
        self._add_choice(reading, clause)
        label = reading.label or Text.same(reading.name)
        return Reading(reading.name, label, self._choices[reading.name], clause, reading.place)

    def _calendar(self, declared: s.CalendarDeclaration, clause: Clause | None) -> Calendar:
        self.claim(declared.name, declared.place, clause)
        words = [closure[0] for closure in declared.closures if not closure[0][0].isdigit()]
        for word in set(words) - {*WEEKDAYS, _HOLIDAYS}:
            cause = Text(f"{word} は休業日として使えません。", f"A calendar cannot be closed on {word}.")
            self._findings.error(declared.place, cause, suggestion(word, [*WEEKDAYS, _HOLIDAYS]), clause)
        spans = tuple(
            (
                self._day_of_year(closure[0], declared, clause),
                self._day_of_year(closure[-1], declared, clause),
            )
            for closure in declared.closures
            if closure[0][0].isdigit()
        )
        weekdays = frozenset(WEEKDAYS.index(word) for word in words if word in WEEKDAYS)
        return Calendar(weekdays, _HOLIDAYS in words, spans)

    def _day_of_year(self, text: str, declared: Node, clause: Clause | None) -> tuple[int, int]:
        month, day = map(int, text.split("-"))
        if not (1 <= month <= 12 and 1 <= day <= calendar.monthrange(2000, month)[1]):
            self._findings.error(
                declared.place, Text(f"{text} という日はありません。", f"No year has {text}."), clause=clause
            )
        return month, day

    def _attribute(self, declared: s.AttributeDeclaration, clause: Clause | None) -> Field:
        self.claim(declared.field.name, declared.place, clause)
        field = self._field(declared.field, clause)
        return evolve(field, left_out=False) if field.type == FLAG and field.left_out is None else field

    def _field(self, declared: s.FieldDeclaration, clause: Clause | None) -> Field:
        name, label = declared.type_name, declared.label or Text.same(declared.name)
        field = Field(
            declared.name, label, _PLAIN_TYPES.get(name, UNKNOWN), declared.place, whole=declared.whole
        )
        if declared.name in _TIMELINE_KEYS:
            cause = Text(
                f"{declared.name} はどの出来事にもある名前です。", f"Every event already has {declared.name}."
            )
            self._findings.error(declared.place, cause, clause=clause)
        if name in self._choices:
            field = evolve(field, type=Type("choice", choice=name), options=self._choices[name])
        elif name not in _PLAIN_TYPES:
            if measure := parse_unit(name, self._units):
                field = evolve(
                    field,
                    type=Type("number", measure[0], percent=name == "%"),
                    unit_text=name,
                    scale=measure[1],
                )
            else:
                cure = suggestion(name, [*_PLAIN_TYPES, *self._choices, *UNIT_NAMES, *self._units])
                cause = Text(f"{name} という型や単位はありません。", f"There is no type or unit {name}.")
                self._findings.error(declared.place, cause, cure, clause)
                return field
        least, most, left_out = (
            None if given is None else self._constant(given, field, clause, is_limit)
            for given, is_limit in ((declared.least, True), (declared.most, True), (declared.left_out, False))
        )
        return evolve(
            field,
            least=least if isinstance(least, Fraction) else None,
            most=most if isinstance(most, Fraction) else None,
            left_out=left_out,
        )

    def _constant(
        self, given: Expression, field: Field, clause: Clause | None, is_limit: bool
    ) -> Scalar | None:
        sign, node = (-1, given.operand) if isinstance(given, Unary) else (1, given)
        if isinstance(node, Constant) and isinstance(node.value, Fraction) and field.type.kind == "number":
            measure = parse_unit(node.unit, self._units) if node.unit else (field.type.unit, field.scale)
            if measure and measure[0] == field.type.unit:
                return sign * node.value * measure[1]
        elif sign == 1 and not is_limit:
            if isinstance(node, Constant) and node.type == field.type:
                return node.value
            if isinstance(node, Name) and node.name in (field.options or ()):
                return node.name
        kind = field.type.described()
        cause = Text(
            f"この値は {field.name}（{kind.ja}）に合いません。",
            f"This does not suit {field.name}, which is {kind.en}.",
        )
        self._findings.error(given.place, cause, clause=clause)
        return None

    def _events(self, attributes: Mapping[str, Field]) -> dict[str, Event]:
        """Declaring an event again adds fields to it."""
        events: dict[str, Event] = {}
        for declared, clause in self.each(s.EventDeclaration):
            known = events.get(declared.name) or Event(declared.name, declared.label, "", {}, declared.place)
            if declared.name in (*CHAIN, "reading_period"):
                cause = Text(
                    f"{declared.name} は組み込みの名前です。", f"{declared.name} is a built-in name."
                )
                self._findings.error(declared.place, cause, clause=clause)
                continue
            if known.role and declared.role:
                self._findings.twice(declared.name, declared.place, known.place, clause)
            fields = {**(attributes if declared.role in CONTRACT_ROLES else {}), **known.fields}
            for field in declared.fields:
                if field.name in fields:
                    self._findings.twice(field.name, field.place, fields[field.name].place, clause)
                fields[field.name] = self._field(field, clause)
            label = known.label or declared.label
            events[declared.name] = evolve(
                known, label=label, role=known.role or declared.role, fields=fields
            )
        return events

    def _input(
        self, declared: s.InputDeclaration, clause: Clause | None, attributes: Mapping[str, Field]
    ) -> Input:
        self.claim(declared.field.name, declared.place, clause)
        field, grain = self._field(declared.field, clause), declared.grain or SEGMENT
        keys = ["year", *(name for name, attribute in attributes.items() if attribute.options)]
        if field.type.kind not in ("number", "unknown"):
            cause = Text("入力にできるのは数量だけです。", "An input must be a quantity.")
            self._findings.error(
                declared.place, cause, Text("attribute を使ってください。", "Use an attribute."), clause
            )
        if grain not in (BILL, SEGMENT, HALF_HOUR):
            cause = Text(f"入力を {grain} ごとにはできません。", f"An input cannot be for each {grain}.")
            self._findings.error(declared.place, cause, suggestion("", (BILL, SEGMENT, HALF_HOUR)), clause)
            grain = SEGMENT
        if declared.by and declared.by not in keys:
            cause = Text(f"入力を {declared.by} 別にはできません。", f"An input cannot be by {declared.by}.")
            self._findings.error(declared.place, cause, suggestion(declared.by, keys), clause)
        return Input(field, grain, declared.by if declared.by in keys else "")

    def _exclusive(self, names: tuple[Name, ...], attributes: Mapping[str, Field]) -> tuple[str, ...]:
        for name in names:
            if name.name not in attributes:
                cause = Text(f"{name.name} という属性はありません。", f"There is no attribute {name.name}.")
                self._findings.error(name.place, cause, suggestion(name.name, attributes))
        return tuple(name.name for name in names)
