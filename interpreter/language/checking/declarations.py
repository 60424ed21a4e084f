"""Checks an edition's declarations and gathers them into its vocabulary, readings and calendars."""

from collections.abc import Iterator, Mapping, Sequence
from typing import TypeVar

from attrs import evolve

from ...values.calendars import Calendar
from ...values.problems import Place
from ...values.text import Label, Text, other_names, suggestion
from ...values.types import FLAG
from ..findings import Findings
from ..functions import WEEKDAY, WEEKDAY_OPTIONS
from ..grains import BILL, BUILTINS, CHAIN, HALF_HOUR, PART, SEGMENT
from ..model import Clause, Reading
from ..syntax import statements as s
from ..syntax.expressions import Name, Node
from ..vocabulary import CONTRACT_ROLES, Event, Field, Input, Vocabulary
from .articles import Placed
from .calendars import checked_calendar
from .fields import ANOTHER_NAME, PLAIN_TYPES, FieldChecker
from .sheets import sheet_inputs
from .table_columns import with_columns

N = TypeVar("N", bound=Node)


def _same_field(one: Field, other: Field) -> bool:
    return evolve(one, label=other.label, place=other.place, unit_text=other.unit_text) == other


def _with_both_labels(first: Field, second: Field) -> Field:
    """A timeline may name it by either."""
    label = first.label or second.label
    others = (*other_names(first.label), second.label.ja, second.label.en, *other_names(second.label))
    kept = tuple(dict.fromkeys(name for name in others if name not in ("", label.ja, label.en)))
    return evolve(first, label=Label(label.ja, label.en, kept))


class Declarations:
    """An edition's checked declarations: its vocabulary, readings and calendars."""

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
        self._fields = FieldChecker(self._choices, self._units, findings)
        parameters = [(each.field, clause) for each, clause in self.each(s.ParameterDeclaration)]
        self.parameters = {
            field.name: self._fields.checked(evolve(field, left_out=None), clause).type
            for field, clause in parameters
        }
        self.parameter_labels = {field.name: field.label for field, _ in parameters}
        attributes = {
            a.field.name: self._attribute(a, clause) for a, clause in self.each(s.AttributeDeclaration)
        }
        self.vocabulary = Vocabulary(
            self._events(attributes),
            attributes,
            self._inputs(attributes),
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
            self._findings.error(place, cause, ANOTHER_NAME, clause)
        elif self.names.setdefault(name, place) is not place:
            self._findings.twice(name, place, self.names[name], clause)

    def _add_choice(self, choice: s.ChoiceDeclaration | s.ReadingDeclaration, clause: Clause | None) -> None:
        if choice.name in self._choices or choice.name in PLAIN_TYPES:
            cause = Text(
                f"{choice.name} という型はすでにあります。", f"There is already a type called {choice.name}."
            )
            self._findings.error(choice.place, cause, ANOTHER_NAME, clause)
        places: dict[str, Place] = {}
        for option in choice.options:
            if places.setdefault(option.name, option.place) is not option.place:
                self._findings.twice(option.name, option.place, places[option.name], clause)
        self._choices[choice.name] = {option.name: option.label for option in choice.options}

    def _reading(self, reading: s.ReadingDeclaration, clause: Clause) -> Reading:
        again = reading.name in self.names
        self.claim(reading.name, reading.place, clause)
        if not (again and reading.name in self._choices):
            self._add_choice(reading, clause)
        label = reading.label or Text.same(reading.name)
        return Reading(reading.name, label, self._choices[reading.name], clause, reading.place)

    def _calendar(self, declared: s.CalendarDeclaration, clause: Clause | None) -> Calendar:
        self.claim(declared.name, declared.place, clause)
        return checked_calendar(declared, clause, self._findings)

    def _attribute(self, declared: s.AttributeDeclaration, clause: Clause | None) -> Field:
        self.claim(declared.field.name, declared.place, clause)
        field = self._fields.checked(declared.field, clause)
        return evolve(field, left_out=False) if field.type == FLAG and field.left_out is None else field

    def _events(self, attributes: Mapping[str, Field]) -> dict[str, Event]:
        """Declaring an event again adds fields to it."""
        events: dict[str, Event] = {}
        for declared, clause in self.each(s.EventDeclaration):
            known = events.get(declared.name) or Event(declared.name, declared.label, "", {}, declared.place)
            if declared.name in (*CHAIN, "reading_period"):
                cause = Text(
                    f"{declared.name} は組み込みの名前です。", f"{declared.name} is a built-in name."
                )
                self._findings.error(declared.place, cause, ANOTHER_NAME, clause)
                continue
            if known.role and declared.role:
                self._findings.twice(declared.name, declared.place, known.place, clause)
            fields = {**(attributes if declared.role in CONTRACT_ROLES else {}), **known.fields}
            for field in declared.fields:
                checked, earlier = self._fields.checked(field, clause), fields.get(field.name)
                # So that a module can add a field which some terms had already added for themselves.
                agrees = earlier and earlier.place.file != field.place.file and _same_field(earlier, checked)
                if earlier and not agrees:
                    self._findings.twice(field.name, field.place, earlier.place, clause)
                fields[field.name] = _with_both_labels(earlier, checked) if earlier and agrees else checked
            label = known.label or declared.label
            events[declared.name] = evolve(
                known,
                label=label,
                role=known.role or declared.role,
                fields=fields,
                may_repeat=known.may_repeat or declared.may_repeat,
            )
        return with_columns(events, self.each(s.EventDeclaration), self._findings)

    def _inputs(self, attributes: Mapping[str, Field]) -> dict[str, Input]:
        inputs = {i.field.name: self._input(i, at, attributes) for i, at in self.each(s.InputDeclaration)}
        events = {event.name: event.place for event, _ in self.each(s.EventDeclaration)}
        for sheet, clause in self.each(s.SheetDeclaration):
            self.claim(sheet.name, sheet.place, clause)
            if sheet.name in events:
                self._findings.twice(sheet.name, sheet.place, events[sheet.name], clause)
            elif sheet.name in (*CHAIN, "reading_period", PART):
                cause = Text(f"{sheet.name} は組み込みの名前です。", f"{sheet.name} is a built-in name.")
                self._findings.error(sheet.place, cause, ANOTHER_NAME, clause)
            inputs |= sheet_inputs(sheet, clause, attributes, self._fields, self._findings)
        return inputs

    def _input(
        self, declared: s.InputDeclaration, clause: Clause | None, attributes: Mapping[str, Field]
    ) -> Input:
        self.claim(declared.field.name, declared.place, clause)
        field, grain = self._fields.checked(declared.field, clause), declared.grain or SEGMENT
        keys = [
            "year",
            *(name for name, attribute in attributes.items() if attribute.type.kind in ("choice", "unknown")),
        ]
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
            self._findings.unknown(declared.by, declared.place, cause, keys, clause)
        return Input(field, grain, declared.by if declared.by in keys else "")

    def _exclusive(self, names: tuple[Name, ...], attributes: Mapping[str, Field]) -> tuple[str, ...]:
        for name in names:
            if name.name not in attributes:
                cause = Text(f"{name.name} という属性はありません。", f"There is no attribute {name.name}.")
                self._findings.unknown(name.name, name.place, cause, attributes)
        return tuple(name.name for name in names)
