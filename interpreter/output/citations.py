"""A figure's citation as people read it: the clauses that decided it, and then those that fed it."""

from collections.abc import Iterator

from attrs import frozen

from ..engine.result import Value
from ..language.model import Clause, Edition, Provision
from ..language.reads import reads_of
from ..language.syntax import expressions as e
from ..language.syntax.statements import Adjustment, Rule
from ..values.text import Text


@frozen
class Citation:
    """What a line of a result cites. It stops at the other lines, which have their own; the JSON has all."""

    deciding: tuple[Clause, ...]
    """The rule that gave the figure, and the exceptions and adjustments that changed it or its parts."""
    supporting: tuple[Clause, ...] = ()

    @property
    def clauses(self) -> tuple[Clause, ...]:
        return (*self.deciding, *self.supporting)

    @property
    def text(self) -> Text:
        lead, rest = (
            ", ".join(dict.fromkeys(clause.label for clause in part))
            for part in (self.deciding, self.supporting)
        )
        return Text(f"{lead}（関連: {rest}）", f"{lead} (with {rest})") if rest else Text.same(lead)


def citation_of(value: Value, edition: Edition) -> Citation:
    if value.name not in edition.figures:
        return Citation(value.clauses)
    working = _Working(value, edition)
    behind = list(working.behind())
    provisos = (each for each in behind if isinstance(each.statement, Adjustment) or each.statement.overrides)
    deciding = dict.fromkeys([*working.givers(value.name), *(each.clause for each in provisos)])
    used = {each.clause for each in behind}
    supporting = (
        clause
        for clause in value.clauses
        if clause in used and not any(each.is_within(clause.id) for each in deciding)
    )
    return Citation(tuple(deciding), tuple(supporting)) if deciding else Citation(value.clauses)


class _Working:
    """The rules and adjustments that one value rests on, as far as the other reported figures."""

    def __init__(self, value: Value, edition: Edition) -> None:
        self._value, self._edition = value, edition
        self._givers: dict[str, list[Clause]] = {name: [] for name in edition.reported if name != value.name}

    def _applied(self, name: str) -> list[Provision[Rule | Adjustment]]:
        return [
            each
            for each in self._edition.figures[name].provisions
            if each.statement.place in self._value.applied and each.clause in self._value.clauses
        ]

    def behind(self) -> Iterator[Provision[Rule | Adjustment]]:
        """The nearest first."""
        names, met = [self._value.name], {self._value.name, *self._edition.reported}
        for name in names:
            for provision in self._applied(name):
                yield provision
                read = sorted(reads_of(provision.statement).figures - met)
                names += [each for each in read if each in self._edition.figures]
                met.update(read)

    def givers(self, name: str) -> list[Clause]:
        """A rule that only picks, rounds or adds up one figure comes after the rules of that figure."""
        if name not in self._givers and name in self._edition.figures:
            self._givers[name], found = [], []
            for provision in self._applied(name):
                formula = provision.statement.value
                sources = [clause for each in _passed_on(formula) for clause in self.givers(each)]
                is_a_heading = _picks(formula) and any(
                    each.is_within(provision.clause.id) for each in sources
                )
                found += sources if is_a_heading else [*sources, provision.clause]
            self._givers[name] = list(dict.fromkeys(found))
        return self._givers.get(name, [])


def _picks(formula: e.Expression) -> bool:
    return isinstance(formula, e.Among | e.Aggregate) and formula.operator in ("earliest", "latest")


def _passed_on(formula: e.Expression) -> Iterator[str]:
    """The figures whose value the formula gives as its own."""
    if isinstance(formula, e.Ref) and formula.kind == "figure":
        yield formula.name
    elif isinstance(formula, e.Rounded):
        yield from _passed_on(formula.operand)
    elif isinstance(formula, e.Aggregate) and formula.body:
        yield from _passed_on(formula.body)
    elif isinstance(formula, e.Among) and _picks(formula):
        for operand in formula.operands:
            yield from _passed_on(operand)
