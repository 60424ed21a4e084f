"""Gathers rules into figures and checks each: one grain, one type, no cycle."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import chain
from typing import TypeVar

from attrs import evolve

from ...values.problems import Place
from ...values.text import NO_TEXT, Text
from ...values.types import CALENDAR, UNKNOWN, Type
from ..findings import Findings, for_example
from ..grains import CHAIN, CONTRACT, EVENT_FACTS, grain_named
from ..model import Clause, Figure, Provision
from ..printer.one_line import formula_text
from ..reads import reads_of
from ..syntax.expressions import Aggregate, Name, Previous
from ..syntax.statements import Adjustment, Refusal, Rule
from .declarations import Declarations
from .figure_order import Provisions, in_order
from .inference.formulas import TypeInference
from .inference.scopes import NameResolver, Scope
from .precedence import by_precedence, in_sequence
from .recurrence import FigureRead, TrialInference, check_recurring_types, circles_through_previous_bill

S = TypeVar("S", Rule, Adjustment)


class FigureChecker:
    """The checker that gathers an edition's rules and adjustments into typed figures."""

    def __init__(self, declarations: Declarations, articles: Collection[str], findings: Findings) -> None:
        self._declarations = declarations
        self._articles = articles
        self._findings = findings
        self._rules: dict[str, list[Provision[Rule]]] = defaultdict(list)
        self._adjustments: dict[str, list[Provision[Adjustment]]] = defaultdict(list)
        self._gather_provisions()

        self._grains = {name: self._grain_of(rules) for name, rules in self._rules.items()}
        self._types: dict[str, Type] = dict.fromkeys(self._rules, UNKNOWN)
        """Each figure's type, filled in as the figures are checked. The name resolver reads it too."""
        grains = {name: grain or CONTRACT for name, grain in self._grains.items()}
        self._names = NameResolver(declarations, grains, self._types)

        provisions: Provisions = {
            name: [*rules, *self._adjustments[name]] for name, rules in self._rules.items()
        }
        self._reads = {
            name: list(chain.from_iterable(map(self._figures_read, provisions[name]))) for name in provisions
        }
        self._readable = {name: {read.name for read in reads} for name, reads in self._reads.items()}
        self._recurring = circles_through_previous_bill(self._reads)
        ordered = in_order(provisions, {name: self._needed_first(name) for name in provisions}, findings)

        self._types |= {
            name: declared for name, declared in declarations.parameters.items() if name in self._types
        }
        self._settle_recurring_types(ordered)
        self.figures = {name: self._figure(name) for name in ordered}
        check_recurring_types(self.figures, findings)

    def _gather_provisions(self) -> None:
        for rule, clause in self._declarations.each(Rule):
            if clause:
                self._rules[rule.figure].append(Provision(rule, clause))
        for adjustment, clause in self._declarations.each(Adjustment):
            if clause and adjustment.figure in self._rules:
                self._adjustments[adjustment.figure].append(Provision(adjustment, clause))
            elif clause:
                cause = Text(
                    f"{adjustment.figure} を定める規則がありません。",
                    f"No rule gives {adjustment.figure} a value to adjust.",
                )
                self._findings.unknown(adjustment.figure, adjustment.place, cause, self._rules, clause)

    def _needed_first(self, name: str) -> Collection[str]:
        """The figures to check before this one: all that it reads, but for its circle's previous bill."""
        circle = self._recurring.get(name, ())
        reads = self._reads[name]
        return dict.fromkeys(
            read.name for read in reads if not (read.in_previous_bill and read.name in circle)
        )

    def _main_rules_first(self, name: str) -> list[Provision[Rule]]:
        return sorted(self._rules[name], key=lambda rule: bool(rule.statement.overrides))

    def _settle_recurring_types(self, ordered: list[str]) -> None:
        """Finds the types of figures that read their own past, from what stands beside that read."""
        has_progressed = bool(self._recurring)
        while has_progressed:
            has_progressed = False
            for name in ordered:
                if self._types[name] == UNKNOWN:
                    self._types[name] = self._trial_type(name)
                    has_progressed |= self._types[name] != UNKNOWN

    def _trial_type(self, name: str) -> Type:
        """The type of the figure's first rule that has one so far. Nothing is reported."""
        for rule in self._main_rules_first(name):
            trial = TrialInference(self._names, self._declarations.vocabulary, Findings(), rule.clause, None)
            found = trial.typed(rule.statement.value, Scope.of(self._grains[name])).type
            if found not in (UNKNOWN, CALENDAR):
                return found
        return UNKNOWN

    def inference(self, clause: Clause, readable: Collection[str] | None = None) -> TypeInference:
        """A new type inference, for one statement under that clause."""
        return TypeInference(self._names, self._declarations.vocabulary, self._findings, clause, readable)

    def grain(self, word: str, place: Place, clause: Clause) -> str | None:
        """The grain that `for each WORD` means: the contract for no word, and None after an error."""
        events = self._declarations.vocabulary.events
        if word and not grain_named(word, events):
            cause = Text(f"{word} ごとの規則は書けません。", f"A rule cannot be for each {word}.")
            self._findings.unknown(word, place, cause, chain(CHAIN, events), clause)
        return grain_named(word or CONTRACT, events)

    def check_readings(self, statement: Rule | Adjustment | Refusal, clause: Clause) -> None:
        """Reports each name after `by reading` that is not a declared reading."""
        readings = self._declarations.readings
        for name in statement.readings:
            if name.name not in readings:
                cause = Text(
                    f"{name.name} という解釈は宣言されていません。", f"No reading {name.name} is declared."
                )
                self._findings.unknown(name.name, name.place, cause, readings, clause)

    def _grain_of(self, rules: list[Provision[Rule]]) -> str | None:
        """The one grain of a figure's rules, or None if a fault hides it. It also claims the name."""
        figure = rules[0].statement.figure
        self._declarations.claim(figure, rules[0].statement.place, rules[0].clause)
        stated = [rule for rule in rules if rule.statement.grain]
        if not stated:
            return None if figure in self._findings.incomplete else CONTRACT
        first, *others = (
            self.grain(rule.statement.grain, rule.statement.place, rule.clause) for rule in stated
        )
        for grain, rule in zip(others, stated[1:], strict=True):
            if first and grain and grain != first:
                place = stated[0].statement.place
                cause = Text(
                    f"{figure} は {place} では {first} ごとです。",
                    f"{figure} is for each {first} at {place}.",
                )
                cure = Text("1つの名前は1つの単位期間に属します。", "A figure belongs to one grain.")
                self._findings.error(rule.statement.place, cause, cure, rule.clause, (place,))
        return first if all(grain == first for grain in others) else None

    def _figures_read(self, provision: Provision[Rule | Adjustment]) -> Iterator[FigureRead]:
        """The figures that a statement reads, as far as can be told before its names are resolved."""
        statement = provision.statement
        reads = reads_of(statement)
        in_previous_bill = {node.operand for node in reads.detours if isinstance(node, Previous)}
        aggregates = [node for node in reads.detours if isinstance(node, Aggregate)]
        if any(aggregate.debt for aggregate in aggregates):
            yield from (FigureRead(name, in_previous_bill=False) for name in self._names.entry_names)
        for node in reads.names:
            if node.name not in self._rules or self._is_field(node, aggregates):
                continue
            is_value_so_far = isinstance(statement, Adjustment) and node.name == statement.figure
            is_option = node in reads.may_be_options and node.name in self._declarations.vocabulary.codes
            if node.qualifier or node in in_previous_bill or not (is_value_so_far or is_option):
                yield FigureRead(node.name, node in in_previous_bill)

    def _is_field(self, name: Name, aggregates: list[Aggregate]) -> bool:
        """Whether a name is a field of an event, a sheet or a part paid, though a figure shares it."""
        vocabulary = self._declarations.vocabulary
        if not name.qualifier:
            return False
        if name.qualifier in vocabulary.events or name.qualifier in vocabulary.sheets:
            return True

        def has_the_field(aggregate: Aggregate) -> bool:
            event = vocabulary.events.get(grain_named(aggregate.rows, vocabulary.events) or "")
            return bool(aggregate.debt) or (event is not None and name.name in (*event.fields, *EVENT_FACTS))

        named = [each for each in aggregates if each.row_name == name.qualifier]
        return bool(named) and all(map(has_the_field, named))

    def _figure(self, name: str) -> Figure:
        grain = self._grains[name]
        faults = self._findings.faults
        rules = [self._typed(rule, Scope.of(grain)) for rule in self._main_rules_first(name)]
        adjustments = [self._typed(each, Scope.of(grain, name)) for each in self._adjustments[name]]
        if rules[0].statement.value.type == self._types[name]:
            self._types[name] = rules[0].statement.value.type  # Its own rule says whether it is a percentage.
        label = next((rule.statement.label for rule in rules if rule.statement.label), NO_TEXT)
        ordered, overridden_by = by_precedence(rules, self._articles, self._findings)
        in_turn = in_sequence(adjustments, self._findings)
        if grain is None or self._findings.faults > faults:
            self._findings.incomplete.add(name)
        label = label or self._declarations.parameter_labels.get(name, NO_TEXT)
        circle = self._recurring.get(name, ())
        return Figure(
            name, label, grain or CONTRACT, self._types[name], ordered, overridden_by, in_turn, circle
        )

    def _typed(self, provision: Provision[S], scope: Scope) -> Provision[S]:
        """A rule or an adjustment with its formulas typed. The first sound one gives the figure its type."""
        statement, clause = provision.statement, provision.clause
        faults = self._findings.faults
        inference = self.inference(clause, self._readable[statement.figure])
        self.check_readings(statement, clause)
        condition = inference.condition(statement.condition, scope)
        value = inference.expecting(statement.value, self._types[statement.figure], scope)
        if value.type == CALENDAR:
            inference.error(
                value.place,
                Text(
                    "暦は関数に渡すだけで、値にはできません。", "A calendar can only be passed to a function."
                ),
                for_example(f"is_open({formula_text(value)}, …)"),
            )
        elif self._types[statement.figure] == UNKNOWN and self._findings.faults == faults:
            self._types[statement.figure] = value.type
        typed = evolve(statement, condition=condition, value=value)
        return Provision(self._findings.noting(typed, since=faults), clause)
