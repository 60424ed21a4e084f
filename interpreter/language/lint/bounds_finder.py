"""Works out the bounds of each formula and figure of an edition."""

from fractions import Fraction
from typing import assert_never

from attrs import evolve

from ...values.types import UNKNOWN
from ..findings import Findings
from ..functions import function_called
from ..model import Edition, Figure
from ..syntax import expressions as e
from ..vocabulary import CONTRACT_ROLES
from .value_bounds import ValueBounds, bounds_after, bounds_of_any, common_step, declared_bounds, exactly

_ZERO, _ONE = Fraction(0), Fraction(1)
_MAX_ROUNDS = 6
"""The most times that the figures are worked out, in search of the steps of those that are carried on."""
_WHOLE = ValueBounds(_ONE)
TIME_OF_DAY = ValueBounds(Fraction(1, 2), _ZERO, Fraction(47, 2))
"""The bounds of a half hour's start, in hours."""
_BUILT_IN = {
    **dict.fromkeys(("days", "segment.days", "reading_period.days"), ValueBounds(_ONE, _ONE)),
    "half_hour.start": TIME_OF_DAY,
}


class BoundsFinder:
    """The bounds of an edition's figures and formulas, each worked out once."""

    def __init__(self, edition: Edition, findings: Findings) -> None:
        self._edition = edition
        self._findings = findings
        self._formulas: dict[e.Expression, ValueBounds] = {}
        self.figures: dict[str, ValueBounds] = {}
        self.sound_figures: list[Figure] = []
        """The figures that are complete, and none of whose statements has an error."""
        self._so_far = ValueBounds()
        """The bounds of the figure that is being adjusted, before the adjustment in hand."""
        # A carried figure is first taken to be 0, then to have the step that this gives, until it holds.
        self._carried: dict[str, Fraction | None] = {
            name: _ZERO for name, figure in edition.figures.items() if figure.recurs_with
        }
        for _ in range(_MAX_ROUNDS):
            self._work_out_figures()
            steps = {name: self.figures[name].step for name in self._carried}
            if steps == self._carried:
                return
            self._carried = steps
        self._carried = {}
        self._work_out_figures()

    def _work_out_figures(self) -> None:
        self._formulas = {}
        self.figures = {}
        self.sound_figures = []
        for name, figure in self._edition.figures.items():
            is_complete = name not in self._findings.incomplete
            if is_complete and all(self.is_sound(each.statement) for each in figure.provisions):
                self.figures[name] = self._figure(figure)
                self.sound_figures.append(figure)
            else:
                self.figures[name] = ValueBounds(in_doubt=True)

    def is_sound(self, statement: e.Node) -> bool:
        """Whether a statement has no error of its own, and every part of its formulas has a type."""
        cited = getattr(statement, "readings", ())
        untyped = (
            node
            for node in e.walk(statement)
            if isinstance(node, e.Expression) and node.type == UNKNOWN and node not in cited
        )
        return statement not in self._findings.faulty and not any(untyped)

    def of(self, node: e.Expression) -> ValueBounds:
        """The bounds of a formula."""
        if node not in self._formulas:
            known = self._worked_out(node)
            if node.type.kind in ("date", "month"):
                known = evolve(known, step=_ONE)
            doubt = not isinstance(node, e.Previous) and any(self.of(part).in_doubt for part in _parts(node))
            self._formulas[node] = evolve(known, in_doubt=True) if doubt else known
        return self._formulas[node]

    def _figure(self, figure: Figure) -> ValueBounds:
        """The bounds of a figure: those of its rules, carried through each adjustment in turn."""
        self._so_far = bounds_of_any([self.of(rule.statement.value) for rule in figure.rules])
        for adjustment in (each.statement for each in figure.adjustments):
            known = self.of(adjustment.value)
            if adjustment.condition:
                self.of(adjustment.condition)  # Now, while its own name means the value so far.
                known = evolve(bounds_of_any([self._so_far, known]), usual=self._so_far.usual)
            self._so_far = known
        known = self._so_far
        self._so_far = ValueBounds()
        return known

    def _worked_out(self, expression: e.Expression) -> ValueBounds:
        """The bounds that a formula has by its form, from those of its parts."""
        match node := e.closed(expression):
            case e.Constant(value=str() as option):
                return ValueBounds(options=frozenset([option]))
            case e.Constant():
                return exactly(Fraction(node.value))
            case e.Ref():
                return self._read(node)
            case e.On():
                return self.of(node.subject)
            case e.Unary(operator="−"):
                return bounds_after("−", exactly(_ZERO), self.of(node.operand))
            case e.Binary(operator="or else"):
                return bounds_of_any([self.of(node.left), self.of(node.right)])
            case e.Binary() if node.operator in e.ARITHMETIC and node.type.kind == "number":
                return bounds_after(node.operator, self.of(node.left), self.of(node.right))
            case e.Conditional():
                return bounds_of_any([self.of(node.then), self.of(node.otherwise)])
            case e.Rounded():
                operand, step = self.of(node.operand), Fraction(node.step.value)
                kept = operand.usual if operand.usual is not None and not operand.usual % step else None
                return ValueBounds(step, usual=kept, stated=operand.stated)
            case e.Call():
                return self._of_call(node)
            case e.Previous(operand=e.Ref(kind="figure") as ref):
                return ValueBounds(self._step_ahead(ref.name))
            case e.Previous():
                return ValueBounds(self.of(node.operand).step)
            case e.Entry():
                return self.of(node.amount)
            case e.Standing(amount=e.Expression() as amount, step=e.Constant() as rounding):
                return ValueBounds(common_step(self.of(amount).step, Fraction(rounding.value)))
            case e.Standing():
                return ValueBounds(self.of(node.body).step) if node.body else ValueBounds(_ONE, _ONE)
            case e.Aggregate(operator="average"):
                return ValueBounds()
            case e.Among():
                known = bounds_of_any([self.of(each) for each in node.operands])
                return ValueBounds(known.step) if node.operator == "sum" else known
            case e.Aggregate(body=e.Expression() as body):
                return ValueBounds(self.of(body).step) if node.operator == "sum" else self.of(body)
            case e.Aggregate():
                return ValueBounds(_ONE, _ZERO)
            case e.Table():
                return bounds_of_any([self.of(row.value) for row in node.rows])
            case e.Tiers():
                return ValueBounds(self._step_of_tiers(node))
            case e.AsIf() | e.NextEdition():
                return ValueBounds(self.of(node.operand).step)
            case e.Name() | e.Unary() | e.Binary() | e.Compare() | e.OneOf() | e.InSeason() | e.InBand():
                return ValueBounds()
            case _:
                assert_never(node)

    def _of_call(self, node: e.Call) -> ValueBounds:
        """The bounds that the function's record promises for these arguments."""
        function = function_called(node)
        if function is None:
            return _WHOLE
        promised = function.bounds
        match promised.step:
            case "whole":
                step: Fraction | None = _ONE
            case "of the arguments":
                step = common_step(*(self.of(each).step for each in node.arguments))
            case "whole if the first is":
                step = _ONE if self.of(node.arguments[0]).is_whole else None
            case "unknown":
                step = None
            case _:
                assert_never(promised.step)
        return ValueBounds(step, promised.least, promised.most)

    def _step_of_tiers(self, node: e.Tiers) -> Fraction | None:
        """The step that the fixed prices share with each portion times its rate."""
        edges = [edge for row in node.rows for cell in row.cells for edge in _parts(cell)]
        portions = bounds_of_any([self.of(each) for each in (node.quantity, *edges)])
        steps = [self.of(row.value).step for row in node.rows if row.fixed]
        if rates := [self.of(row.value) for row in node.rows if not row.fixed]:
            steps.append(bounds_after("×", portions, bounds_of_any(rates)).step)
        return common_step(*steps)

    def _step_ahead(self, name: str) -> Fraction | None:
        """The step of a figure that may not have been reached yet.

        If not, only its own last rounding tells.
        """
        if name in self.figures:
            return self.figures[name].step
        if name in self._carried:
            return self._carried[name]
        values = [each.statement.value for each in self._edition.figures[name].provisions]
        return common_step(
            *(Fraction(each.step.value) if isinstance(each, e.Rounded) else None for each in values)
        )

    def _read(self, ref: e.Ref) -> ValueBounds:
        """The bounds of what a name stands for."""
        vocabulary = self._edition.vocabulary
        match ref.kind:
            case "figure":
                return self.figures.get(ref.name, ValueBounds(in_doubt=True))
            case "so_far":
                return self._so_far
            case "attribute":
                return evolve(
                    declared_bounds(vocabulary.attributes[ref.name]), stated=True, attribute=ref.name
                )
            case "input":
                return declared_bounds(vocabulary.inputs[ref.name].field)
            case "field":
                event_name, _, name = ref.name.partition(".")
                event = vocabulary.events[event_name]
                sets_it = event.role in CONTRACT_ROLES and name in vocabulary.attributes
                known = declared_bounds(event.fields[name]) if name in event.fields else _WHOLE
                return evolve(known, stated=sets_it, attribute=name if sets_it else "")
            case "builtin" | "reading":
                return _BUILT_IN.get(ref.name, ValueBounds())
            case _:
                assert_never(ref.kind)


def _parts(node: e.Node) -> list[e.Expression]:
    """The formulas directly in a node, or in its rows."""
    return [
        part
        for child in e.children(node)
        for part in ([child] if isinstance(child, e.Expression) else _parts(child))
    ]
