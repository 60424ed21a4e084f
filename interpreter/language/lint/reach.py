"""Tells whether a case can come about: past the guards and every `refuse`, in a figure that is read then."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from attrs import evolve, frozen

from ..findings import Findings
from ..grains import END_DAY, START_DAY
from ..model import Clause, Edition, Figure
from ..reads import reads_of
from ..syntax import expressions as e
from .bounds_finder import BoundsFinder
from .conditions import ConditionReader
from .guards import Guards, guarded_nodes, rule_guards
from .logic import Case, Formula, Variable, all_of, any_of, cases, formula_of, negated, replaced, variables

_MAX_READERS = 100
"""After following so many readers, a case is taken to come about."""


@frozen
class FormulaSite:
    """The figure and the clause in which a formula stands, and the guards under which it is evaluated."""

    figure: str
    """The figure's name. Empty in a statement that is always evaluated, such as a `refuse`."""
    clause: Clause
    guards: Guards = ()


class Reachability:
    """The judge of whether a case can come about at some place in an edition."""

    def __init__(self, edition: Edition, findings: Findings) -> None:
        self.value_bounds = BoundsFinder(edition, findings)
        self.conditions = ConditionReader(edition, self.value_bounds)
        self._findings = findings
        self._variables = cache(variables)
        self._always_read = {"", START_DAY, END_DAY, *edition.reported}
        self._readers: dict[str, list[FormulaSite]] = defaultdict(list)
        self._refusals: dict[Variable | str, list[Formula]] = defaultdict(list)
        # The names that are read by statements with errors: by rules and cuts, and by refusals.
        self._read_in_doubt: set[str] = set()
        self._refused_in_doubt: set[str] = set()
        self.tables: list[tuple[e.Table | e.Tiers, FormulaSite]] = []
        """Every table and set of tiers in the edition's sound statements."""
        for formula, site in self._formulas(edition):
            for node, guards in guarded_nodes(formula, site.guards, self.conditions):
                if isinstance(node, e.Table | e.Tiers):
                    self.tables.append((node, evolve(site, guards=guards)))
                elif isinstance(node, e.Ref) and node.kind == "figure":
                    self._readers[node.name].append(evolve(site, guards=guards))

    def witness(self, case: Case, site: FormulaSite) -> Case | None:
        """A part of the case that can come about at the site, or None if no part can.

        The search goes from the site's figure to those that read it, and gathers their guards on the way,
        until it comes to one that is always read.
        """
        if any(map(self._is_in_doubt, case)):
            return None
        waiting = [(site.figure, self._narrowed((formula_of(case),), site.guards))]
        seen = set(waiting)
        while waiting:
            figure, guards = waiting.pop()
            found = next(cases(all_of(*guards, *self._not_refused(guards))), None)
            if found is None:
                continue
            if self._is_always_read(figure) or len(seen) > _MAX_READERS:
                return {variable: found.get(variable, span) for variable, span in case.items()}
            for reader in self._readers[figure][:_MAX_READERS]:
                step = (reader.figure, self._narrowed(guards, reader.guards))
                if step not in seen:
                    seen.add(step)
                    waiting.append(step)
        return None

    def _formulas(self, edition: Edition) -> Iterator[tuple[e.Expression, FormulaSite]]:
        """The formulas of the edition's sound statements, each with its site."""
        for figure in edition.figures.values():
            yield from self._in_figure(figure)
        for cut in edition.cuts:
            if self._admit(cut.statement, self._read_in_doubt):
                yield cut.statement.day, FormulaSite("", cut.clause)
        for refusal in edition.refusals:
            if self._admit(refusal.statement, self._refused_in_doubt):
                self._add_refusal(refusal.statement.condition)
                yield refusal.statement.condition, FormulaSite("", refusal.clause)

    def _admit(self, statement: e.Node, in_doubt: set[str]) -> bool:
        """Whether a statement is sound. If it is not, the names that it reads are added to `in_doubt`."""
        is_sound = self.value_bounds.is_sound(statement)
        if not is_sound:
            in_doubt.update(reads_of(statement).bare_names)
        return is_sound

    def _in_figure(self, figure: Figure) -> Iterator[tuple[e.Expression, FormulaSite]]:
        sound = [self._admit(each.statement, self._read_in_doubt) for each in figure.provisions]
        guards = self._provision_guards(figure, all(sound) and figure.name not in self._findings.incomplete)
        for provision, is_sound, guard in zip(figure.provisions, sound, guards, strict=True):
            if not is_sound:
                continue
            value, condition = provision.statement.value, provision.statement.condition
            yield value, FormulaSite(figure.name, provision.clause, (guard, self.conditions.holds(condition)))
            if condition:
                yield condition, FormulaSite(figure.name, provision.clause, (guard,))

    def _provision_guards(self, figure: Figure, is_sound: bool) -> list[Formula]:
        """For each rule and adjustment of a figure, what must hold before its own condition is tested."""
        if not is_sound:
            # If it has exceptions, they cannot be trusted, and nothing is held to come about in it.
            has_exceptions = any(rule.statement.overrides for rule in figure.rules)
            return [not has_exceptions for _ in figure.provisions]
        guards = rule_guards(figure, self.conditions)
        has_value = any_of(*(guard.condition for guard in guards)) if figure.optional else True
        return [*(guard.not_overridden for guard in guards), *(has_value for _ in figure.adjustments)]

    def _add_refusal(self, condition: e.Expression) -> None:
        """Files the condition of a `refuse` under each variable or attribute that it tests."""
        if isinstance(condition, e.Aggregate) and condition.operator == "there is a" and condition.condition:
            condition = condition.condition
        formula = self.conditions.holds(condition)
        for key in dict.fromkeys(each.known.attribute or each for each in variables(formula)):
            self._refusals[key].append(formula)

    def _not_refused(self, guards: Guards) -> Iterator[Formula]:
        """The formulas that no `refuse` about the guards' variables holds.

        A refusal of an attribute on one day, or in one event, is taken to refuse it on every day.
        """
        for variable in dict.fromkeys(each for guard in guards for each in self._variables(guard)):
            attribute = variable.known.attribute
            for refusal in self._refusals.get(attribute or variable, ()):
                forms = [each for each in self._variables(refusal) if each.known.attribute == attribute]
                if attribute and len(forms) == 1:
                    yield negated(_renamed(refusal, forms[0], variable))
                else:
                    yield negated(refusal)

    def _narrowed(self, guards: Guards, further: Guards) -> Guards:
        """The guards, with those of the further ones that test the same variables or never hold."""
        involved = {variable for guard in guards for variable in self._variables(guard)}
        bearing = (
            guard for guard in further if guard is False or not involved.isdisjoint(self._variables(guard))
        )
        return tuple(dict.fromkeys((*guards, *bearing)))

    def _is_always_read(self, figure: str) -> bool:
        """Whether a figure is computed in every case. One that nothing reads is taken to be."""
        in_doubt = (
            figure in self._read_in_doubt
            or figure in self._refused_in_doubt
            or self._findings.is_in_doubt(figure)
        )
        return figure in self._always_read or not (self._readers[figure] or in_doubt)

    def _is_in_doubt(self, variable: Variable) -> bool:
        """Whether a statement with an error, which may be the very one that rules a case out, concerns it."""
        names = (*reads_of(variable.subject).bare_names, variable.known.attribute)
        refused = any(
            name in self._refused_in_doubt or name in self._findings.maybe_refused for name in names
        )
        return refused or variable.known.in_doubt


def _renamed(formula: Formula, old: Variable, new: Variable) -> Formula:
    """The formula with one variable in the place of another."""
    return replaced(formula, lambda test: evolve(test, variable=new) if test.variable is old else test)
