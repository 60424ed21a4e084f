"""Makes every further check of one edition, passing over the statements that already have an error."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ...values.problems import Place
from ...values.text import Text
from ..findings import Findings
from ..model import Clause, Edition
from ..syntax.expressions import Binary, Constant, Table, walk
from .absent_terms import review_absent_terms
from .clipped_windows import clipped_windows
from .impossible_filters import review_filters
from .leftovers import review_articles, review_declarations, review_unused
from .logic import TooIntricateError
from .named_rows import review_named_rows
from .reach import Reachability
from .rules import review_rules
from .starting_values import review_starting_values
from .table_rows import review_table
from .tiers import review_tiers
from .total import review_total
from .wording.review import review_wording


def review(edition: Edition, editions: Iterable[Edition], findings: Findings) -> None:
    """`editions` are all those of its terms."""
    review_articles(edition, findings)
    review_unused(edition, editions, findings)
    review_declarations(edition, findings)
    reach = Reachability(edition, findings)
    for node, site in reach.tables:
        with _within_reason(node.place, site.clause, findings):
            if isinstance(node, Table):
                review_table(node, site, reach, findings)
            else:
                review_tiers(node, site, reach.value_bounds, findings)
    for figure in reach.value_bounds.sound_figures:
        with _within_reason(figure.rules[-1].statement.place, figure.rules[-1].clause, findings):
            review_rules(figure, reach, findings)
    with _within_reason(edition.documents[0].place, None, findings):
        review_total(edition, reach, findings)
    _review_divisions(edition, findings)
    review_filters(edition, findings)
    review_named_rows(edition, findings)
    review_starting_values(edition, findings)
    review_absent_terms(edition, findings)
    review_wording(edition, findings)
    findings.problems += clipped_windows(edition)


def _review_divisions(edition: Edition, findings: Findings) -> None:
    for provision in edition.provisions:
        for node in walk(provision.statement):
            divisor = node.right if isinstance(node, Binary) and node.operator == "÷" else None
            if isinstance(divisor, Constant) and divisor.value == 0:
                cause = Text("0 では割れません。", "Nothing can be divided by 0.")
                cure = Text("割る数を確かめてください。", "Check the divisor.")
                findings.error(divisor.place, cause, cure, provision.clause)


@contextmanager
def _within_reason(place: Place, clause: Clause | None, findings: Findings) -> Iterator[None]:
    try:
        yield
    except TooIntricateError:
        findings.remark(
            "warning",
            place,
            Text(
                "条件が込み入っていて、隙間と重なりを調べきれません。",
                "These conditions are too intricate to search for gaps and overlaps.",
            ),
            Text("いくつかの表や規則に分けてください。", "Divide them among several tables or figures."),
            clause,
        )
