"""Checks an edition's declarations and gathers them into its vocabulary, readings and calendars."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import TypeVar

from attrs import evolve

from ...values.calendars import WEEKDAYS, Calendar
from ...values.problems import Place
from ...values.text import NO_TEXT, Label, Text, other_names, suggestion
from ...values.types import FLAG
from ..findings import Findings
from ..functions import WEEKDAY, WEEKDAY_OPTIONS
from ..grains import BILL, BUILTINS, CHAIN, HALF_HOUR, PART, SEGMENT
from ..model import Clause, Reading
from ..syntax import statements as s
from ..syntax.expressions import DayOfYear, Name, Node
from ..vocabulary import CONTRACT_ROLES, Event, EventColumn, Field, Input, Sheet, Vocabulary
from .articles import Placed
from .fields import ANOTHER_NAME, PLAIN_TYPES, FieldChecker

N = TypeVar("N", bound=Node)

_BUILT_IN_QUALIFIERS = (*CHAIN, "reading_period")
"""What may stand before a dot without being declared, as in `segment.days`."""
OWN_DATE = "date"
"""The name of the table column that holds an event's own day."""
_SHEET_KEY_KINDS = ("choice", "number", "unknown")
HOLIDAYS = "national_holidays"


def _is_declared_alike_elsewhere(earlier: Field, later: Field) -> bool:
    """Whether another file declares the same field, as when a module adds one that the terms already had."""
    alike = evolve(earlier, label=later.label, place=later.place, unit_text=later.unit_text) == later
    return alike and earlier.place.file != later.place.file


def _with_both_labels(first: Field, second: Field) -> Field:
    """The first field, with the labels of both, so that a timeline may name it by either."""
    label = first.label or second.label
    others = (*other_names(first.label), second.label.ja, second.label.en, *other_names(second.label))
    kept = tuple(dict.fromkeys(name for name in others if name not in ("", label.ja, label.en)))
    return evolve(first, label=Label(label.ja, label.en, kept))


class Declarations:
    """An edition's checked declarations: its vocabulary, readings and calendars."""

    def __init__(self, placed: Sequence[Placed], findings: Findings) -> None:
        self._placed = placed
        self._findings = findings
        self.names: dict[str, Place] = {}
        """Where each name that a formula can read is declared."""
        self._units = frozenset(name.name for name in chain.from_iterable(self.listed("unit")))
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
            field.name: self._fields.field_of(evolve(field, left_out=None), clause).type
            for field, clause in parameters
        }
        """The declared type of each parameter of a module."""
        self.parameter_labels = {field.name: field.label for field, _ in parameters}
        attributes = {
            declared.field.name: self._attribute(declared, clause)
            for declared, clause in self.each(s.AttributeDeclaration)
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
        """Every statement of that kind, with the clause that it stands under."""
        return ((statement, clause) for statement, clause in self._placed if isinstance(statement, kind))

    def listed(self, keyword: str) -> list[tuple[Name, ...]]:
        """The names in each listing that has this keyword, such as `report`."""
        return [listing.names for listing, _ in self.each(s.Listing) if listing.keyword == keyword]

    def claim(self, name: str, place: Place, clause: Clause | None) -> None:
        """Notes where a name is declared, and reports it if it is built in or already taken."""
        if name in BUILTINS:
            self._report_built_in(name, place, clause)
        elif self.names.setdefault(name, place) is not place:
            self._findings.twice(name, place, self.names[name], clause)

    def _report_built_in(self, name: str, place: Place, clause: Clause | None) -> None:
        cause = Text(f"{name} は組み込みの名前です。", f"{name} is a built-in name.")
        self._findings.error(place, cause, ANOTHER_NAME, clause)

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
        is_repeat = reading.name in self.names
        self.claim(reading.name, reading.place, clause)
        if not (is_repeat and reading.name in self._choices):
            self._add_choice(reading, clause)
        label = reading.label or Text.same(reading.name)
        return Reading(reading.name, label, self._choices[reading.name], clause, reading.place)

    def _calendar(self, declared: s.CalendarDeclaration, clause: Clause | None) -> Calendar:
        self.claim(declared.name, declared.place, clause)
        return _checked_calendar(declared, clause, self._findings)

    def _attribute(self, declared: s.AttributeDeclaration, clause: Clause | None) -> Field:
        self.claim(declared.field.name, declared.place, clause)
        field = self._fields.field_of(declared.field, clause)
        return evolve(field, left_out=False) if field.type == FLAG and field.left_out is None else field

    def _events(self, attributes: Mapping[str, Field]) -> dict[str, Event]:
        """The events by name. Declaring one again adds fields to it."""
        events: dict[str, Event] = {}
        for declared, clause in self.each(s.EventDeclaration):
            if declared.name in _BUILT_IN_QUALIFIERS:
                self._report_built_in(declared.name, declared.place, clause)
                continue
            known = events.get(declared.name) or Event(declared.name, declared.label, "", {}, declared.place)
            if known.role and declared.role:
                self._findings.twice(declared.name, declared.place, known.place, clause)
            inherited = attributes if declared.role in CONTRACT_ROLES else {}
            events[declared.name] = evolve(
                known,
                label=known.label or declared.label,
                role=known.role or declared.role,
                fields=self._event_fields(declared, clause, {**inherited, **known.fields}),
                may_repeat=known.may_repeat or declared.may_repeat,
            )
        return _with_columns(events, self.each(s.EventDeclaration), self._findings)

    def _event_fields(
        self, declared: s.EventDeclaration, clause: Clause | None, known: Mapping[str, Field]
    ) -> dict[str, Field]:
        """The fields that the event already has, and those that this declaration adds."""
        fields = dict(known)
        for declaration in declared.fields:
            field = self._fields.field_of(declaration, clause)
            earlier = fields.get(field.name)
            if earlier and _is_declared_alike_elsewhere(earlier, field):
                field = _with_both_labels(earlier, field)
            elif earlier:
                self._findings.twice(field.name, field.place, earlier.place, clause)
            fields[field.name] = field
        return fields

    def _inputs(self, attributes: Mapping[str, Field]) -> dict[str, Input]:
        inputs = {
            declared.field.name: self._input(declared, clause, attributes)
            for declared, clause in self.each(s.InputDeclaration)
        }
        events = {event.name: event.place for event, _ in self.each(s.EventDeclaration)}
        for sheet, clause in self.each(s.SheetDeclaration):
            self.claim(sheet.name, sheet.place, clause)
            if sheet.name in events:
                self._findings.twice(sheet.name, sheet.place, events[sheet.name], clause)
            elif sheet.name in (*_BUILT_IN_QUALIFIERS, PART):
                self._report_built_in(sheet.name, sheet.place, clause)
            inputs |= _sheet_inputs(sheet, clause, attributes, self._fields, self._findings)
        return inputs

    def _input(
        self, declared: s.InputDeclaration, clause: Clause | None, attributes: Mapping[str, Field]
    ) -> Input:
        self.claim(declared.field.name, declared.place, clause)
        field = self._fields.field_of(declared.field, clause)
        grain = declared.grain or SEGMENT
        keys = ["year"]
        keys += [
            name for name, attribute in attributes.items() if attribute.type.kind in ("choice", "unknown")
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
        """The attributes that an `either` statement lists. Reports a name that is no attribute."""
        for name in names:
            if name.name not in attributes:
                cause = Text(f"{name.name} という属性はありません。", f"There is no attribute {name.name}.")
                self._findings.unknown(name.name, name.place, cause, attributes)
        return tuple(name.name for name in names)


def _with_columns(
    events: Mapping[str, Event],
    declarations: Iterable[tuple[s.EventDeclaration, Clause | None]],
    findings: Findings,
) -> dict[str, Event]:
    """The events with their table columns. These come last, since one may give an event declared later."""
    complete = dict(events)
    seen: dict[tuple[str, str], s.TableColumn] = {}
    for declared, clause in declarations:
        if declared.name not in events:
            continue
        for column in declared.columns:
            earlier = seen.setdefault((declared.name, column.name), column)
            if earlier is not column and column.name != OWN_DATE:
                findings.twice(column.name, column.place, earlier.place, clause)
            elif fault := _column_fault(column, declared.name, events):
                findings.error(column.place, *fault, clause)
            else:
                event = complete[declared.name]
                added = EventColumn(column.name, column.label, column.gives)
                complete[declared.name] = evolve(event, columns=(*event.columns, added))
    return complete


def _column_fault(column: s.TableColumn, event: str, events: Mapping[str, Event]) -> tuple[Text, Text] | None:
    """The cause and the cure if a column's `gives` is missing, needless or unknown."""
    if (column.name == OWN_DATE) == bool(column.gives):
        return (
            Text(
                "date の列はその出来事の日付で、ほかの列は別の出来事の日付です。",
                "The column date is the event's own day, and any other is the day of another event.",
            ),
            Text(
                "date には gives を付けず、ほかの列には「gives 出来事」を付けてください。",
                "Write `gives EVENT` after any column but date.",
            ),
        )
    others = [name for name in events if name != event]
    if column.gives and column.gives not in others:
        cause = Text(
            f"{column.gives} という別の出来事はありません。", f"There is no other event {column.gives}."
        )
        return cause, suggestion(column.gives, others)
    return None


def _sheet_inputs(
    declared: s.SheetDeclaration,
    clause: Clause | None,
    attributes: Mapping[str, Field],
    fields: FieldChecker,
    findings: Findings,
) -> dict[str, Input]:
    """An input for each value of a price sheet, by its full name, such as `prices.rate`."""
    grain = declared.grain or SEGMENT
    if grain not in (BILL, SEGMENT):
        cause = Text(f"料金表を {grain} ごとにはできません。", f"A sheet cannot be for each {grain}.")
        findings.error(declared.place, cause, suggestion("", (BILL, SEGMENT)), clause)
        grain = SEGMENT
    keys = _sheet_keys(declared, clause, attributes, findings)
    sheet = Sheet(declared.name, declared.label or Text.same(declared.name), keys)
    inputs: dict[str, Input] = {}
    for value in declared.fields:
        field = evolve(fields.field_of(value, clause), name=f"{sheet.name}.{value.name}")
        if field.name in inputs:
            findings.twice(value.name, value.place, inputs[field.name].field.place, clause)
        if field.type.kind not in ("number", "unknown") or value.left_out:
            cause = Text(
                "料金表の値は、省略できない数量です。", "A sheet's value is a quantity that must be given."
            )
            findings.error(value.place, cause, Text.same(f"{value.name}: 円/kWh"), clause)
        inputs[field.name] = Input(field, grain, keys[0] if keys else "", sheet)
    return inputs


def _sheet_keys(
    declared: s.SheetDeclaration, clause: Clause | None, attributes: Mapping[str, Field], findings: Findings
) -> tuple[str, ...]:
    """The attributes that a sheet is by. Reports, and leaves out, those that cannot be keys."""
    possible = [name for name, attribute in attributes.items() if attribute.type.kind in _SHEET_KEY_KINDS]
    for key in declared.keys:
        if key.name in possible:
            continue
        cause = Text(f"料金表を {key.name} 別にはできません。", f"A sheet cannot be by {key.name}.")
        dated = Text(
            "料金表は、書かなくても日付や請求月で変えられます。",
            "Every sheet may go by date or by month, unsaid.",
        )
        cure = dated if key.name in ("date", "month") else NO_TEXT
        findings.unknown(key.name, key.place, cause, possible, clause, cure)
    return tuple(dict.fromkeys(key.name for key in declared.keys if key.name in possible))


def _checked_calendar(declared: s.CalendarDeclaration, clause: Clause | None, findings: Findings) -> Calendar:
    """The calendar that a declaration describes. Reports a closure that is no weekday or holiday."""
    words = [closure[0] for closure in declared.closures if "-" not in closure[0]]
    for word in words:
        if word not in (*WEEKDAYS, HOLIDAYS):
            cause = Text(f"{word} は休業日として使えません。", f"A calendar cannot be closed on {word}.")
            findings.error(declared.place, cause, suggestion(word, [*WEEKDAYS, HOLIDAYS]), clause)
    spans = tuple(
        (_day_of_year(each[0]), _day_of_year(each[-1])) for each in declared.closures if "-" in each[0]
    )
    weekdays = frozenset(WEEKDAYS.index(word) for word in words if word in WEEKDAYS)
    return Calendar(weekdays, HOLIDAYS in words, spans)


def _day_of_year(text: str) -> DayOfYear:
    month, day = map(int, text.split("-"))
    return month, day
