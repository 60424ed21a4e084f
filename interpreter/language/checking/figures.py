"""Gathers rules into figures and checks each: one grain, one type, no cycle."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import chain
from typing import TypeVar

from attrs import evolve

from ...values.problems import Place
from ...values.text import NO_TEXT, Text
from ...values.types import CALENDAR, FLAG, UNKNOWN, Type
from ..findings import Findings, for_example
from ..grains import CHAIN, CONTRACT, EVENT_FACTS, PART, grain_named
from ..model import Clause, Figure, Provision
from ..printer.one_line import printed
from ..reads import reads_of
from ..syntax.expressions import Aggregate, Expression, Name, Previous
from ..syntax.statements import Adjustment, Refusal, Rule
from .declarations import Declarations
from .figure_order import Provisions, in_order
from .inference.formulas import TypeInference
from .inference.scopes import NameResolver, Scope
from .precedence import by_precedence, in_sequence
from .recurrence import TrialInference, check_recurring_types, recurring

S = TypeVar("S", Rule, Adjustment)


class FigureChecker:
    """The checker that gathers an edition's rules and adjustments into typed figures."""

    def __init__(self, declarations: Declarations, articles: Collection[str], findings: Findings) -> None:
        self._declarations, self._articles, self._findings = declarations, articles, findings
        self._rules: dict[str, list[Provision[Rule]]] = defaultdict(list)
        self._adjustments: dict[str, list[Provision[Adjustment]]] = defaultdict(list)
        for rule, clause in declarations.each(Rule):
            if clause:
                self._rules[rule.figure].append(Provision(rule, clause))
        for adjustment, clause in declarations.each(Adjustment):
            if clause and adjustment.figure in self._rules:
                self._adjustments[adjustment.figure].append(Provision(adjustment, clause))
            elif clause:
                cause = Text(
                    f"{adjustment.figure} を定める規則がありません。",
                    f"No rule gives {adjustment.figure} a value to adjust.",
                )
                findings.unknown(adjustment.figure, adjustment.place, cause, self._rules, clause)
        self._grains = {name: self._grain_of(rules) for name, rules in self._rules.items()}
        self._types: dict[str, Type] = dict.fromkeys(self._rules, UNKNOWN)
        self._names = NameResolver(
            declarations, {n: g or CONTRACT for n, g in self._grains.items()}, self._types
        )
        provisions: Provisions = {
            name: [*rules, *self._adjustments[name]] for name, rules in self._rules.items()
        }
        found = {
            name: [read for each in own for read in self._figures_read(each)]
            for name, own in provisions.items()
        }
        self._reads = {name: dict.fromkeys(read for read, _ in reads) for name, reads in found.items()}
        self._recurring = recurring(found)
        same_bill = {
            name: dict.fromkeys(
                read for read, behind in reads if not (behind and read in self._recurring.get(name, ()))
            )
            for name, reads in found.items()
        }
        ordered = in_order(provisions, same_bill, findings)
        self._types |= {name: of for name, of in declarations.parameters.items() if name in self._types}
        self._settle_recurring_types(ordered)
        self.figures = {name: self._figure(name) for name in ordered}
        check_recurring_types(self.figures, findings)

    def _settle_recurring_types(self, ordered: list[str]) -> None:
        """A figure that reads its own past has the type of what stands beside that, as after `or else`."""
        settling = bool(self._recurring)
        while settling:
            settling = False
            for name in (name for name in ordered if self._types[name] == UNKNOWN):
                for rule in sorted(self._rules[name], key=lambda rule: bool(rule.statement.overrides)):
                    trial = TrialInference(
                        self._names, self._declarations.vocabulary, Findings(), rule.clause, None
                    )
                    of = trial.typed(rule.statement.value, Scope.of(self._grains[name])).type
                    if of not in (UNKNOWN, CALENDAR):
                        self._types[name], settling = of, True
                        break

    def inference(self, clause: Clause, readable: Collection[str] | None = None) -> TypeInference:
        return TypeInference(self._names, self._declarations.vocabulary, self._findings, clause, readable)

    def grain(self, word: str, place: Place, clause: Clause) -> str | None:
        """None if there is no such grain."""
        events = self._declarations.vocabulary.events
        if word and not grain_named(word, events):
            cause = Text(f"{word} ごとの規則は書けません。", f"A rule cannot be for each {word}.")
            self._findings.unknown(word, place, cause, chain(CHAIN, events), clause)
        return grain_named(word or CONTRACT, events)

    def check_readings(self, statement: Rule | Adjustment | Refusal, clause: Clause) -> None:
        readings = self._declarations.readings
        for name in statement.readings:
            if name.name not in readings:
                cause = Text(
                    f"{name.name} という解釈は宣言されていません。", f"No reading {name.name} is declared."
                )
                self._findings.unknown(name.name, name.place, cause, readings, clause)

    def _grain_of(self, rules: list[Provision[Rule]]) -> str | None:
        """None if a fault hides it."""
        figure = rules[0].statement.figure
        self._declarations.claim(figure, rules[0].statement.place, rules[0].clause)
        stated = [r for r in rules if r.statement.grain]
        if not stated:
            return None if figure in self._findings.incomplete else CONTRACT
        first, *others = (self.grain(r.statement.grain, r.statement.place, r.clause) for r in stated)
        for grain, rule in zip(others, stated[1:], strict=True):
            if first and grain and grain != first:
                at = stated[0].statement.place
                cause = Text(
                    f"{figure} は {at} では {first} ごとです。", f"{figure} is for each {first} at {at}."
                )
                cure = Text("1つの名前は1つの単位期間に属します。", "A figure belongs to one grain.")
                self._findings.error(rule.statement.place, cause, cure, rule.clause, (at,))
        return first if all(grain == first for grain in others) else None

    def _figures_read(self, provision: Provision[Rule | Adjustment]) -> Iterator[tuple[str, bool]]:
        """Each, and whether it is read in the previous bill."""
        statement, vocabulary = provision.statement, self._declarations.vocabulary
        reads = reads_of(statement)
        behind = {node.operand for node in reads.detours if isinstance(node, Previous)}
        if any(isinstance(node, Aggregate) and node.debt for node in reads.detours):
            yield from ((name, False) for name in self._names.entry_names)
        aggregates = [node for node in reads.detours if isinstance(node, Aggregate)]
        for node in reads.names:
            if node.name in self._rules and not self._is_field(node, aggregates):
                so_far = isinstance(statement, Adjustment) and node.name == statement.figure
                option = node in reads.may_be_options and node.name in vocabulary.codes
                if node.qualifier or node in behind or not (so_far or option):
                    yield node.name, node in behind

    def _is_field(self, name: Name, aggregates: list[Aggregate]) -> bool:
        """Of an event or of a part paid, which a figure of the same name does not hide."""
        events = self._declarations.vocabulary.events

        def has_it(rows: Aggregate) -> bool:
            event = events.get(grain_named(rows.rows, events) or "")
            return bool(rows.debt) or (event is not None and name.name in (*event.fields, *EVENT_FACTS))

        named = [
            each for each in aggregates if (each.alias or PART * bool(each.debt)) == name.qualifier != ""
        ]
        vocabulary = self._declarations.vocabulary
        return name.qualifier in (*events, *vocabulary.sheets) or (bool(named) and all(map(has_it, named)))

    def _figure(self, name: str) -> Figure:
        grain, faults = self._grains[name], self._findings.faults
        main_first = sorted(self._rules[name], key=lambda rule: bool(rule.statement.overrides))
        rules = [self._typed(rule, Scope.of(grain)) for rule in main_first]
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
        statement, clause, faults = provision.statement, provision.clause, self._findings.faults
        inference = self.inference(clause, self._reads[statement.figure])
        self.check_readings(statement, clause)
        condition: Expression | None = statement.condition and inference.expecting(
            statement.condition, FLAG, scope
        )
        value = inference.expecting(statement.value, self._types[statement.figure], scope)
        if value.type == CALENDAR:
            inference.error(
                value.place,
                Text(
                    "暦は関数に渡すだけで、値にはできません。", "A calendar can only be passed to a function."
                ),
                for_example(f"is_open({printed(value)}, …)"),
            )
        elif self._types[statement.figure] == UNKNOWN and self._findings.faults == faults:
            self._types[statement.figure] = value.type
        typed = evolve(statement, condition=condition, value=value)
        return Provision(self._findings.noting(typed, since=faults), clause)
