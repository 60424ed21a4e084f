"""What a name means at some point of a rule."""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from itertools import chain

from attrs import evolve, frozen

from ....values.problems import Place, refusal
from ....values.text import Text
from ....values.types import CALENDAR, Type
from ...grains import BILL, BUILTINS, CHAIN, CONTRACT, EVENT_FACTS, PART_FACTS, PARTS, SEGMENT, lineage
from ...syntax.expressions import Constant, Entry, Name, Node, Ref, RefKind
from ...syntax.statements import Rule
from ..declarations import Declarations
from ..labels import Labels


@frozen
class Scope:
    """The rows in hand: each binding (a grain, or an alias) with its grain."""

    bound: Mapping[str, str]
    adjusted: str = ""
    """Inside an adjustment, the figure whose own name means its value so far."""
    lost: bool = False
    """A fault hides the rule's grain, so no name is held to be too fine for it."""
    in_segment: bool = False
    """The clause itself put a segment in hand. One that is only there because a day lies in it is not."""

    @classmethod
    def of(cls, grain: str | None, adjusted: str = "") -> "Scope":
        return cls(
            {each: each for each in lineage(grain or CONTRACT)}, adjusted, grain is None, grain == SEGMENT
        )

    def entering(self, grain: str, alias: str) -> "Scope":
        added = {alias: grain} if alias else {each: each for each in lineage(grain)}
        in_segment = self.in_segment or (grain == SEGMENT and not alias)
        return evolve(self, bound={**self.bound, **added}, in_segment=in_segment)

    def leaving(self, grains: Collection[str]) -> "Scope":
        """Without those rows, for a form that puts others of their kind in hand."""
        bound = {binding: grain for binding, grain in self.bound.items() if binding not in grains}
        return evolve(self, bound=bound, in_segment=self.in_segment and SEGMENT in bound)


class NameResolver:
    """The lookup of what a name means in a scope: a figure, a fact or a field."""

    def __init__(
        self, declarations: Declarations, grains: Mapping[str, str], types: Mapping[str, Type]
    ) -> None:
        self._declarations, self._vocabulary = declarations, declarations.vocabulary
        self._grains, self._types = grains, types
        self._choices_with: dict[str, list[str]] = {}
        for choice, options in self._vocabulary.choices.items():
            for option in options:
                self._choices_with.setdefault(option, []).append(choice)

    def resolve(self, name: Name, scope: Scope, any_grain: bool = False) -> Ref | Constant | None:
        """None if the name is unknown. Raises if it is ambiguous, or finer than the rows in hand."""
        text = f"{name.qualifier}.{name.name}" if name.qualifier else name.name
        if name.qualifier in scope.bound and name.qualifier != scope.bound[name.qualifier]:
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

    def _ref(self, name: Name, text: str, kind: RefKind, key: str, grain: str, of: Type) -> Ref:
        return Ref(name.place, text, kind, key, grain, grain, type=of)

    def _plain(self, name: Name, text: str, key: str) -> Ref | Constant | None:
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
        of = fields[name.name].type if name.name in fields else EVENT_FACTS.get(name.name)
        return None if of is None else self._ref(name, text, "field", f"{event}.{name.name}", grain, of)

    def _qualified(self, name: Name, text: str, scope: Scope) -> Ref | Constant | None:
        event = self._vocabulary.events.get(name.qualifier)
        if event is None:
            return self._plain(name, text, text)
        closing = event.role == "closes a bill" and event.name not in scope.bound and BILL in scope.bound
        return self._field(name, text, event.name, BILL if closing else event.name)

    def _through_alias(self, name: Name, text: str, grain: str) -> Ref | None:
        if grain == PARTS:
            if (key := f"part.{name.name}") not in PART_FACTS:
                return None
            return Ref(name.place, text, "builtin", key, PARTS, name.qualifier, type=PART_FACTS[key].type)
        found = (
            self._plain(name, text, f"{grain}.{name.name}")
            if grain in CHAIN
            else self._field(name, text, grain, grain)
        ) or self._plain(name, text, name.name)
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
        grains, types = self._grains, self._types
        return tuple(
            Ref(place, n, "figure", n, grains[n], grains[n], type=types[n]) for n in self.entry_names
        )

    def is_declared(self, name: str) -> bool:
        return name in self._declarations.names or name in BUILTINS

    @cached_property
    def labels(self) -> Labels:
        return Labels([statement for statement, _ in self._declarations.each(Node)])

    def declared_at(self, name: str) -> tuple[Place, ...]:
        """Empty for a built-in name."""
        return (self._declarations.names[name],) if name in self._declarations.names else ()

    def closing_field(self, name: Name, scope: Scope) -> str:
        """The field that `other.usage` tries to read of a named bill. Empty if there is none."""
        if name.qualifier == BILL or scope.bound.get(name.qualifier) != BILL:
            return ""
        for event in self._vocabulary.with_role("closes a bill"):
            if (field := self.labels.fields[event].name(name.name)) in self._vocabulary.events[event].fields:
                return f"{event}.{field}"
        return ""

    def known(self, alias: str = "") -> Iterator[str]:
        """Every name, as it is written plainly or through an alias."""
        events = self._vocabulary.events.values()
        fields = (f"{event.name}.{field}" for event in events for field in (*event.fields, *EVENT_FACTS))
        for name in chain(self._declarations.names, self._vocabulary.inputs, BUILTINS, fields):
            yield f"{alias}.{name.rpartition('.')[2]}" if alias else name


def _too_fine(ref: Ref) -> tuple[Text, Text]:
    grain, dated = ref.grain, ref.kind in ("attribute", "input") and ref.grain == SEGMENT
    on = (
        Text(f"「{ref.text} on 日付」で日を決めるか、", f"name a day with `{ref.text} on …`, ")
        if dated
        else Text("", "")
    )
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
