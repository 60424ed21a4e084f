"""Gathers rules into figures and checks each: one grain, one type, no cycle."""

from collections import defaultdict
from collections.abc import Mapping
from graphlib import CycleError, TopologicalSorter
from typing import TypeVar

from attrs import evolve

from ..values.problems import Place
from ..values.text import NO_TEXT, Text, suggestion
from ..values.types import CALENDAR, FLAG, UNKNOWN, Type
from .declarations import Declarations
from .expressions import Expression, Name, Node, depth, walk
from .findings import Findings
from .grains import CHAIN, CONTRACT, grain_named
from .inference import Inference
from .model import Clause, Figure, Provision
from .precedence import by_precedence, in_sequence
from .scopes import Names, Scope
from .statements import Adjustment, Refusal, Rule

S = TypeVar("S", Rule, Adjustment)
MAX_DEPTH = 600
"""Of formulas, added up along a chain of figures that each read the next."""


class FigureChecker:
    def __init__(self, declarations: Declarations, clauses: Mapping[str, Clause], findings: Findings) -> None:
        self._declarations, self._clauses, self._findings = declarations, clauses, findings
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
                findings.error(adjustment.place, cause, suggestion(adjustment.figure, self._rules), clause)
        self._grains = {name: self._grain_of(rules) for name, rules in self._rules.items()}
        self._types: dict[str, Type] = dict.fromkeys(self._rules, UNKNOWN)
        self._names = Names(declarations, self._grains, self._types)
        self.figures = {name: self._figure(name) for name in self._in_order()}

    def inference(self, clause: Clause) -> Inference:
        return Inference(self._names, self._declarations.vocabulary, self._findings, clause)

    def grain(self, word: str, place: Place, clause: Clause) -> str:
        events = self._declarations.vocabulary.events
        if word and not grain_named(word, events):
            cause = Text(f"{word} ごとの規則は書けません。", f"A rule cannot be for each {word}.")
            self._findings.error(place, cause, suggestion(word, [*CHAIN, *events]), clause)
        return grain_named(word, events) or CONTRACT

    def check_readings(self, statement: Rule | Adjustment | Refusal, clause: Clause) -> None:
        readings = self._declarations.readings
        for name in statement.readings:
            if name.name not in readings:
                cause = Text(
                    f"{name.name} という解釈は宣言されていません。", f"No reading {name.name} is declared."
                )
                self._findings.error(name.place, cause, suggestion(name.name, readings), clause)

    def _grain_of(self, rules: list[Provision[Rule]]) -> str:
        self._declarations.claim(rules[0].statement.figure, rules[0].statement.place, rules[0].clause)
        stated = [
            (self.grain(r.statement.grain, r.statement.place, r.clause), r)
            for r in rules
            if r.statement.grain
        ]
        for grain, rule in stated[1:]:
            if grain != stated[0][0]:
                figure, first = rule.statement.figure, stated[0][1].statement.place
                cause = Text(
                    f"{figure} は {first} では {stated[0][0]} ごとです。",
                    f"{figure} is for each {stated[0][0]} at {first}.",
                )
                cure = Text("1つの名前は1つの単位期間に属します。", "A figure belongs to one grain.")
                self._findings.error(rule.statement.place, cause, cure, rule.clause, (first,))
        return stated[0][0] if stated else CONTRACT

    def _reads(self, name: str) -> list[str]:
        def named(statement: Node) -> list[Name]:
            return [node for node in walk(statement) if isinstance(node, Name) and node.name in self._rules]

        events = self._declarations.vocabulary.events
        found = [node for rule in self._rules[name] for node in named(rule.statement)]
        found += [
            n
            for each in self._adjustments[name]
            for n in named(each.statement)
            if n.qualifier or n.name != name
        ]
        return list(dict.fromkeys(node.name for node in found if node.qualifier not in events))

    def _in_order(self) -> list[str]:
        reads = {name: self._reads(name) for name in self._rules}
        while True:
            try:
                order = list(TopologicalSorter(reads).static_order())
                break
            except CycleError as error:
                circle = error.args[1][::-1]
                self._report_cycle(circle)
                reads[circle[0]].remove(circle[1])
        depths: dict[str, int] = {}
        for name in order:
            own = max(depth(each.statement) for each in (*self._rules[name], *self._adjustments[name]))
            depths[name] = own + max((depths[other] for other in reads[name]), default=0)
            if depths[name] > MAX_DEPTH >= depths[name] - own:
                cause = Text(
                    f"{name} までの規則の連なりが深すぎます（上限 {MAX_DEPTH}）。",
                    f"The rules behind {name} nest over {MAX_DEPTH} deep.",
                )
                self._findings.error(self._rules[name][0].statement.place, cause)
        return order

    def _report_cycle(self, circle: list[str]) -> None:
        first, path = self._rules[circle[0]][0], " → ".join(circle)
        self._findings.error(
            first.statement.place,
            Text(f"計算が循環しています: {path}", f"These figures depend on one another in a circle: {path}"),
            Text(
                "自分の値をもとに変えるには adjust を使います。",
                "To change a figure from its own value, use `adjust`.",
            ),
            first.clause,
            tuple(self._rules[name][0].statement.place for name in circle[1:-1]),
        )

    def _figure(self, name: str) -> Figure:
        grain = self._grains[name]
        main_first = sorted(self._rules[name], key=lambda rule: bool(rule.statement.overrides))
        rules = [Provision(self._typed(r.statement, r.clause, Scope.of(grain)), r.clause) for r in main_first]
        adjustments = [
            Provision(self._typed(each.statement, each.clause, Scope.of(grain, name)), each.clause)
            for each in self._adjustments[name]
        ]
        label = next((rule.statement.label for rule in rules if rule.statement.label), NO_TEXT)
        ordered, overridden_by = by_precedence(rules, self._clauses, self._findings)
        return Figure(
            name,
            label,
            grain,
            self._types[name],
            ordered,
            overridden_by,
            in_sequence(adjustments, self._findings),
        )

    def _typed(self, statement: S, clause: Clause, scope: Scope) -> S:
        inference = self.inference(clause)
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
            )
        elif self._types[statement.figure] == UNKNOWN:
            self._types[statement.figure] = value.type
        return evolve(statement, condition=condition, value=value)
