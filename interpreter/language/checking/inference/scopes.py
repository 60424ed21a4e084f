"""What a name means at some point of a rule."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import chain

from attrs import evolve, frozen

from ....values.problems import Place, refusal
from ....values.text import NO_TEXT, Text
from ....values.types import CALENDAR, Type
from ...grains import BILL, BUILTINS, CHAIN, CONTRACT, EVENT_FACTS, PART_FACTS, PARTS, SEGMENT, lineage
from ...syntax.expressions import Constant, Entry, Name, Node, Ref, RefKind
from ...syntax.statements import Rule
from ..declarations import Declarations
from ..labels import Labels


@frozen
class Scope:
    """The rows in hand at some point of a formula, whose names it may therefore read.

    In a rule `for each bill`, they are the contract and the bill. Inside its `sum over bills as other of …`,
    they are those and `other`.
    """

    bound: Mapping[str, str]
    """The grain of each row in hand, by its binding: the grain's own name, or an alias."""
    adjusted: str = ""
    """The figure that is being adjusted, if any. Its name means its value so far."""
    lost: bool = False
    """A fault hides the rule's grain, so no name is held to be too fine for it."""
    in_segment: bool = False
    """The clause itself put a segment in hand. One that is only there because a day lies in it is not."""

    @classmethod
    def of(cls, grain: str | None, adjusted: str = "") -> "Scope":
        """The scope of a statement for each row of that grain, which is None if a fault hides it."""
        bound = {each: each for each in lineage(grain or CONTRACT)}
        return cls(bound, adjusted, lost=grain is None, in_segment=grain == SEGMENT)

    def is_alias(self, qualifier: str) -> bool:
        """Whether the word names a row in hand other than by its grain."""
        return qualifier in self.bound and self.bound[qualifier] != qualifier

    def entering(self, grain: str, alias: str) -> "Scope":
        """The scope inside an aggregate over rows of that grain."""
        added = {alias: grain} if alias else {each: each for each in lineage(grain)}
        in_segment = self.in_segment or (grain == SEGMENT and not alias)
        return evolve(self, bound={**self.bound, **added}, in_segment=in_segment)

    def leaving(self, grains: Collection[str]) -> "Scope":
        """The scope without the rows of those grains, for a form that puts others in their place."""
        bound = {binding: grain for binding, grain in self.bound.items() if binding not in grains}
        return evolve(self, bound=bound, in_segment=self.in_segment and SEGMENT in bound)


class NameResolver:
    """The lookup of what a name means in a scope: a figure, a fact or a field."""

    def __init__(
        self, declarations: Declarations, grains: Mapping[str, str], types: Mapping[str, Type]
    ) -> None:
        """`grains` and `types` are those of the figures. The types are filled in as figures are checked."""
        self._declarations = declarations
        self._vocabulary = declarations.vocabulary
        self._grains = grains
        self._types = types
        self._choices_with: dict[str, list[str]] = {}
        for choice, options in self._vocabulary.choices.items():
            for option in options:
                self._choices_with.setdefault(option, []).append(choice)

    def resolve(self, name: Name, scope: Scope, any_grain: bool = False) -> Ref | Constant | None:
        """What the name means, or None if it is unknown.

        Raises `YakkanError` if it is ambiguous or, without `any_grain`, finer than the rows in hand.
        """
        text = f"{name.qualifier}.{name.name}" if name.qualifier else name.name
        if scope.is_alias(name.qualifier):
            return self._through_alias(name, text, scope.bound[name.qualifier])
        found = self._qualified(name, text, scope) if name.qualifier else self._plain(name, text, name.name)
        if found is None:
            return self._option(name, text)
        if isinstance(found, Constant):
            return found
        if found.kind == "figure" and found.name == scope.adjusted:
            return evolve(found, kind="so_far")
        if found.grain not in scope.bound and not (any_grain or scope.lost):
            closes_a_bill = found.grain in self._vocabulary.with_role("closes a bill")
            raise refusal(name.place, *_too_fine(evolve(found, grain=BILL) if closes_a_bill else found))
        return found

    def _ref(self, name: Name, text: str, kind: RefKind, key: str, grain: str, value_type: Type) -> Ref:
        return Ref(name.place, text, kind, key, grain, grain, type=value_type)

    def _plain(self, name: Name, text: str, key: str) -> Ref | Constant | None:
        """The figure, built-in fact, attribute, input, reading or calendar that is called `key`."""
        vocabulary = self._vocabulary
        if key in self._grains:
            return self._ref(name, text, "figure", key, self._grains[key], self._types[key])
        if key in BUILTINS:
            return self._ref(name, text, "builtin", key, BUILTINS[key].grain, BUILTINS[key].type)
        if key in vocabulary.attributes:
            return self._ref(name, text, "attribute", key, SEGMENT, vocabulary.attributes[key].type)
        if key in vocabulary.inputs:
            return self._ref(
                name, text, "input", key, vocabulary.inputs[key].grain, vocabulary.inputs[key].field.type
            )
        if key in self._declarations.readings:
            return self._ref(name, text, "reading", key, CONTRACT, Type("choice", choice=key))
        if key in self._declarations.calendars:
            return Constant(name.place, key, key, type=CALENDAR)
        return None

    def _field(self, name: Name, text: str, event: str, grain: str) -> Ref | None:
        fields = self._vocabulary.events[event].fields
        value_type = fields[name.name].type if name.name in fields else EVENT_FACTS.get(name.name)
        return (
            None
            if value_type is None
            else self._ref(name, text, "field", f"{event}.{name.name}", grain, value_type)
        )

    def _qualified(self, name: Name, text: str, scope: Scope) -> Ref | Constant | None:
        """The meaning of `a.b`, where `a` is an event, a sheet or a grain."""
        event = self._vocabulary.events.get(name.qualifier)
        if event is None:
            return self._plain(name, text, text)
        # A bill has just one event that closes it, so its fields are values of the bill.
        closing = event.role == "closes a bill" and event.name not in scope.bound and BILL in scope.bound
        return self._field(name, text, event.name, BILL if closing else event.name)

    def _through_alias(self, name: Name, text: str, grain: str) -> Ref | None:
        """The meaning of `other.b`, where `other` names a row of that grain."""
        if grain == PARTS:
            if (key := f"part.{name.name}") not in PART_FACTS:
                return None
            return Ref(name.place, text, "builtin", key, PARTS, name.qualifier, type=PART_FACTS[key].type)
        if grain in CHAIN:
            fact_of_the_row = self._plain(name, text, f"{grain}.{name.name}")
        else:
            fact_of_the_row = self._field(name, text, grain, grain)
        found = fact_of_the_row or self._plain(name, text, name.name)
        if not isinstance(found, Ref):
            return None
        if found.grain not in lineage(grain):
            raise refusal(name.place, *_too_fine(found))
        return evolve(found, binding=name.qualifier)

    def _option(self, name: Name, text: str) -> Constant | None:
        choices = self._choices_with.get(text, [])
        if len(choices) > 1:
            among = ", ".join(choices)
            raise refusal(
                name.place,
                Text(
                    f"{text} は {among} のどの選択肢か分かりません。",
                    f"{text} is an option of each of {among}.",
                ),
                Text("どちらかの名前を変えてください。", "Rename one of them."),
            )
        return Constant(name.place, text, text, type=Type("choice", choice=choices[0])) if choices else None

    @cached_property
    def entry_names(self) -> list[str]:
        """The figures that are debts or payments."""
        rules = (rule for rule, clause in self._declarations.each(Rule) if clause)
        return sorted({rule.figure for rule in rules if isinstance(rule.value, Entry)})

    def entries(self, place: Place) -> tuple[Ref, ...]:
        """A reference, made at that place, to each figure that is a debt or a payment."""
        grains, types = self._grains, self._types
        return tuple(
            Ref(place, name, "figure", name, grains[name], grains[name], type=types[name])
            for name in self.entry_names
        )

    def is_declared(self, name: str) -> bool:
        """Whether a formula can read something of that name."""
        return name in self._declarations.names or name in BUILTINS

    @cached_property
    def labels(self) -> Labels:
        """The edition's labels. Mostly only errors need them, so they are gathered on demand."""
        return Labels([statement for statement, _ in self._declarations.each(Node)])

    def declared_at(self, name: str) -> tuple[Place, ...]:
        """The place where a name is declared. There is none for a built-in name."""
        return (self._declarations.names[name],) if name in self._declarations.names else ()

    def closing_field(self, name: Name, scope: Scope) -> str:
        """The field that `other.usage` tries to read of a named bill. Empty if there is none."""
        if name.qualifier == BILL or scope.bound.get(name.qualifier) != BILL:
            return ""
        for event in self._vocabulary.with_role("closes a bill"):
            field = self.labels.fields[event].name(name.name)
            if field in self._vocabulary.events[event].fields:
                return f"{event}.{field}"
        return ""

    def known(self, alias: str = "") -> Iterator[str]:
        """Every name, as it is written plainly or through an alias."""
        fields = []
        for event in self._vocabulary.events.values():
            fields += [f"{event.name}.{field}" for field in (*event.fields, *EVENT_FACTS)]
        for name in chain(self._declarations.names, self._vocabulary.inputs, BUILTINS, fields):
            yield f"{alias}.{name.rpartition('.')[2]}" if alias else name


def _too_fine(ref: Ref) -> tuple[Text, Text]:
    """The cause and the cure, where a name has many values in the row in hand."""
    grain = ref.grain
    on = NO_TEXT
    if ref.kind in ("attribute", "input") and grain == SEGMENT:
        on = Text(f"「{ref.text} on 日付」で日を決めるか、", f"name a day with `{ref.text} on …`, ")
    rows = f"{grain}s" if grain in CHAIN else grain
    return (
        Text(
            f"{ref.text} は {grain} ごとの値で、ここでは1つに決まりません。",
            f"{ref.text} has a value for each {grain}, so it has no one value here.",
        ),
        Text(
            f"規則に「for each {grain}」を付けるか、{on.ja}「sum over {rows} of …」などで集計してください。",
            f"Make the rule `for each {grain}`, {on.en}or gather it, as in `sum over {rows} of …`.",
        ),
    )
