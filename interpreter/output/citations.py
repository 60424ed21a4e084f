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
    """The clauses that one line of a result cites.

    It leaves out those behind the other lines, which have citations of their own. The JSON has them all.
    """

    deciding: tuple[Clause, ...]
    """The rule that gave the figure, and the exceptions and adjustments that changed it or its parts."""
    supporting: tuple[Clause, ...] = ()
    """The other clauses whose rules gave a value that went into it."""

    @property
    def clauses(self) -> tuple[Clause, ...]:
        return (*self.deciding, *self.supporting)

    @property
    def text(self) -> Text:
        """The citation in words, such as `6(1) (with 10)`."""
        lead, rest = _labels(self.deciding), _labels(self.supporting)
        return Text(f"{lead}（関連: {rest}）", f"{lead} (with {rest})") if rest else Text.same(lead)


def _labels(clauses: tuple[Clause, ...]) -> str:
    return ", ".join(dict.fromkeys(clause.label for clause in clauses))


def citation_of(value: Value, edition: Edition) -> Citation:
    """The citation for a value of a result, under the edition that gave it."""
    if value.name not in edition.figures:
        return Citation(value.clauses)
    trace = _Trace(value, edition)
    provisions = list(trace.provisions())
    provisos = [each.clause for each in provisions if _is_a_proviso(each.statement)]
    deciding = dict.fromkeys([*trace.giving_clauses(value.name), *provisos])
    if not deciding:
        return Citation(value.clauses)
    used = {provision.clause for provision in provisions}
    supporting = (
        clause
        for clause in value.clauses
        if clause in used and not any(each.is_within(clause.id) for each in deciding)
    )
    return Citation(tuple(deciding), tuple(supporting))


def _is_a_proviso(statement: Rule | Adjustment) -> bool:
    """Whether the statement is an adjustment or an exception."""
    return isinstance(statement, Adjustment) or bool(statement.overrides)


class _Trace:
    """The rules and adjustments that one value rests on, as far as the other reported figures."""

    def __init__(self, value: Value, edition: Edition) -> None:
        self._value = value
        self._edition = edition
        # The other reported figures start with no clauses, so the search stops at them.
        self._giving_clauses: dict[str, list[Clause]] = {
            name: [] for name in edition.reported if name != value.name
        }

    def _applied(self, name: str) -> list[Provision[Rule | Adjustment]]:
        """The rules and adjustments of a figure that took part in the value."""
        return [
            provision
            for provision in self._edition.figures[name].provisions
            if provision.statement.place in self._value.applied and provision.clause in self._value.clauses
        ]

    def provisions(self) -> Iterator[Provision[Rule | Adjustment]]:
        """The rules and adjustments that the value rests on, nearest first."""
        queue = [self._value.name]
        met = {self._value.name, *self._edition.reported}
        for name in queue:  # It grows as it is read.
            for provision in self._applied(name):
                yield provision
                read = sorted(reads_of(provision.statement).figures - met)
                queue += [each for each in read if each in self._edition.figures]
                met.update(read)

    def giving_clauses(self, name: str) -> list[Clause]:
        """The clauses that gave a figure. One that only picks, rounds or sums another comes last."""
        if name not in self._giving_clauses and name in self._edition.figures:
            self._giving_clauses[name] = []  # So that a figure which reads itself ends the search.
            found = []
            for provision in self._applied(name):
                formula = provision.statement.value
                sources = [clause for each in _passed_on(formula) for clause in self.giving_clauses(each)]
                found += sources
                # An article that only picks the earliest or latest of its own paragraphs adds nothing.
                has_a_paragraph = any(source.is_within(provision.clause.id) for source in sources)
                if not (_picks_a_day(formula) and has_a_paragraph):
                    found.append(provision.clause)
            self._giving_clauses[name] = list(dict.fromkeys(found))
        return self._giving_clauses.get(name, [])


def _picks_a_day(formula: e.Expression) -> bool:
    return isinstance(formula, e.Among | e.Aggregate) and formula.operator in ("earliest", "latest")


def _passed_on(formula: e.Expression) -> Iterator[str]:
    """The figures whose value the formula gives as its own."""
    if isinstance(formula, e.Ref) and formula.kind == "figure":
        yield formula.name
    elif isinstance(formula, e.Rounded):
        yield from _passed_on(formula.operand)
    elif isinstance(formula, e.Aggregate) and formula.body:
        yield from _passed_on(formula.body)
    elif isinstance(formula, e.Among) and _picks_a_day(formula):
        for operand in formula.operands:
            yield from _passed_on(operand)
