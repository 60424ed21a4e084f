"""The rules that an exception set aside, and what each would have given."""

from ..engine.column import faults_only
from ..engine.evaluator import Evaluator
from ..engine.figure_store import FigureStore
from ..engine.frames import Frame
from ..engine.rules import condition
from ..language.model import Provision
from ..language.printer.one_line import brief
from ..language.syntax.statements import Adjustment, Rule
from ..values.cells import some
from ..values.problems import YakkanError
from ..values.text import Text
from .step import Step, scalar_of
from .working import Working

_LABEL = Text("適用しない原則", "Overridden rule")


def overridden_rules(
    store: FigureStore, frame: Frame, exception: Provision[Rule | Adjustment], why: Text
) -> list[Step]:
    """Those that would have applied to this row but for the exception. `why` is its condition, as it held."""
    figure = store.edition.figures[exception.statement.figure]
    own = next(at for at, rule in enumerate(figure.rules) if rule is exception)
    beaten = [at for at, above in enumerate(figure.overridden_by) if own in above]
    held = {at for at in beaten if _may_hold(store, figure.rules[at], frame)}
    by = exception.clause.label
    because = Text(
        f"{why.ja} のため、{by} が優先" if why else f"{by} が優先",
        f"{by} prevails, as {why.en}" if why else f"{by} prevails",
    )
    next_in_line = (at for at in beaten if at in held and not held & figure.overridden_by[at])
    return [_set_aside(store, figure.rules[at], frame, because) for at in next_in_line]


def _may_hold(store: FigureStore, rule: Provision[Rule], frame: Frame) -> bool:
    """A rule that is overridden may read facts that the timeline has no need to give."""
    try:
        test = condition(store, rule, frame)
    except YakkanError:
        return True
    return some(test.holds) or some(faults_only(test.status))


def _set_aside(store: FigureStore, rule: Provision[Rule], frame: Frame, because: Text) -> Step:
    evaluator, formula = Evaluator(store, rule.clause), rule.statement.value
    try:
        value = scalar_of(evaluator, formula.type, evaluator.evaluate(formula, frame))
    except YakkanError:  # A limit that only this rule meets must not refuse the explanation.
        value = None
    working = Text.same(brief(formula)) if value is None else Working(evaluator, frame).of(formula)
    return Step(
        _LABEL, formula.type, value, working=working, because=because, clause=rule.clause, overridden=True
    )
