"""A bill's total must come to whole yen."""

from ...values.text import Text
from ..findings import Findings
from ..grains import TOTAL
from ..model import Edition, Figure, Provision
from ..syntax import expressions as e
from ..syntax.statements import Adjustment, Rule
from .logic import GIVEN, Formula, all_of, any_of, cases, negated, replaced
from .reach import Reachability


def review_total(edition: Edition, reach: Reachability, findings: Findings) -> None:
    known = reach.value_bounds.figures.get(TOTAL)
    if known is None or known.in_doubt or not (culprit := _unrounded(edition.figures[TOTAL], reach)):
        return
    source = culprit
    # Where all but one of a sum's terms are whole, the rounding was most likely meant for that one.
    while len(terms := _fractional(source.statement.value, reach)) == 1:
        if not (isinstance(terms[0], e.Ref) and terms[0].kind == "figure"):
            break
        if not (behind := _unrounded(edition.figures[terms[0].name], reach)):
            return
        source = behind
    name, further = source.statement.figure, source is not culprit
    findings.error(
        culprit.statement.place,
        Text(
            "請求額 total に、1円未満の端数が残ることがあります。" + f"端数は {name} から来ます。" * further,
            "The total can be left with a fraction of a yen." + f" It comes from {name}." * further,
        ),
        Text(
            "約款の端数処理を「, rounded down to 1 円」のように書いてください。",
            "Write the rounding that the terms state, as in `, rounded down to 1 円`.",
        ),
        culprit.clause,
        (source.statement.place,) * further,
    )


def _unrounded(figure: Figure, reach: Reachability) -> Provision[Rule | Adjustment] | None:
    """The last rule or adjustment whose fraction no later adjustment is sure to round away."""
    rounded: Formula = False
    for provision in reversed(figure.provisions):
        statement = provision.statement
        terms = _fractional(statement.value, reach)
        if not all(isinstance(term, e.Ref) and term.kind == "so_far" for term in terms):
            applies = reach.conditions.holds(statement.condition)
            if rounded is False or _is_possible(all_of(applies, negated(rounded))):
                return provision
        elif isinstance(statement, Adjustment) and not terms:
            rounded = any_of(rounded, reach.conditions.holds(statement.condition))
    return None


def _is_possible(formula: Formula) -> bool:
    given = replaced(formula, lambda test: test.holds if test.edge == GIVEN and not test.asked else test)
    return next(cases(given), None) is not None


def _fractional(node: e.Expression, reach: Reachability) -> list[e.Expression]:
    """The terms of a sum that may not be whole."""
    if reach.value_bounds.of(node).is_whole:
        return []
    if (isinstance(node, e.Binary) and node.operator in "+−") or isinstance(node, e.Among):
        parts = (part for part in e.children(node) if isinstance(part, e.Expression))
        return [term for part in parts for term in _fractional(part, reach)]
    return [node]
