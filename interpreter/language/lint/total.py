"""A bill's total must come to whole yen."""

from ...values.problems import Place
from ...values.text import Text
from ..findings import Findings
from ..grains import TOTAL
from ..model import Edition, Figure, Provision
from ..syntax import expressions as e
from ..syntax.statements import Adjustment, Rule
from .logic import GIVEN, Formula, all_of, any_of, is_satisfiable, negated, replaced
from .reach import Reachability


def review_total(edition: Edition, reach: Reachability, findings: Findings) -> None:
    """Reports a total that can be left with a fraction of a yen, and where the fraction comes from."""
    known = reach.value_bounds.figures.get(TOTAL)
    if known is None or known.in_doubt:
        return
    culprit = _last_unrounded(edition.figures[TOTAL], reach)
    source = _source_of_fraction(culprit, edition, reach) if culprit else None
    if not culprit or not source:
        return
    cause = Text(
        "請求額 total に、1円未満の端数が残ることがあります。",
        "The total can be left with a fraction of a yen.",
    )
    related: tuple[Place, ...] = ()
    if source is not culprit:
        name = source.statement.figure
        cause = Text(f"{cause.ja}端数は {name} から来ます。", f"{cause.en} It comes from {name}.")
        related = (source.statement.place,)
    cure = Text(
        "約款の端数処理を「, rounded down to 1 円」のように書いてください。",
        "Write the rounding that the terms state, as in `, rounded down to 1 円`.",
    )
    findings.error(culprit.statement.place, cause, cure, culprit.clause, related)


def _source_of_fraction(
    provision: Provision[Rule | Adjustment], edition: Edition, reach: Reachability
) -> Provision[Rule | Adjustment] | None:
    """The rule that a fraction comes from, or None if it turns out to be rounded away there.

    Where all but one of a sum's terms are whole, the rounding was most likely meant for that one.
    """
    while True:
        terms = _fractional_terms(provision.statement.value, reach)
        if not (len(terms) == 1 and isinstance(terms[0], e.Ref) and terms[0].kind == "figure"):
            return provision
        behind = _last_unrounded(edition.figures[terms[0].name], reach)
        if behind is None:
            return None
        provision = behind


def _is_possible(formula: Formula) -> bool:
    """Whether the formula can hold when every fact is given, other than those that `is given` asks about."""
    given = replaced(formula, lambda test: test.holds if test.edge == GIVEN and not test.asked else test)
    return is_satisfiable(given)


def _last_unrounded(figure: Figure, reach: Reachability) -> Provision[Rule | Adjustment] | None:
    """The last rule or adjustment whose fraction no later adjustment is sure to round away."""
    rounded_later: Formula = False
    for provision in reversed(figure.provisions):
        statement = provision.statement
        terms = _fractional_terms(statement.value, reach)
        if not all(isinstance(term, e.Ref) and term.kind == "so_far" for term in terms):
            applies = reach.conditions.holds(statement.condition)
            if rounded_later is False or _is_possible(all_of(applies, negated(rounded_later))):
                return provision
        elif isinstance(statement, Adjustment) and not terms:
            rounded_later = any_of(rounded_later, reach.conditions.holds(statement.condition))
    return None


def _fractional_terms(node: e.Expression, reach: Reachability) -> list[e.Expression]:
    """The terms of a sum that may not be whole."""
    if reach.value_bounds.of(node).is_whole:
        return []
    if (isinstance(node, e.Binary) and node.operator in "+−") or isinstance(node, e.Among):
        parts = (part for part in e.children(node) if isinstance(part, e.Expression))
        return [term for part in parts for term in _fractional_terms(part, reach)]
    return [node]
