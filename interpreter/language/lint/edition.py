"""Makes every further check of one edition, passing over the statements that already have an error."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ...values.problems import Place
from ...values.text import Text
from ..findings import Findings
from ..model import Clause, Edition
from ..syntax.expressions import Table
from .clipped_windows import clipped_windows
from .impossible_filters import review_filters
from .leftovers import review_articles, review_declarations, review_unused
from .logic import TooIntricateError
from .reach import Reachability
from .rules_and_rows import review_rules, review_table
from .slips import review_absent_terms, review_divisions, review_named_rows, review_starting_values
from .tiers import review_tiers
from .total import review_total
from .wording.review import review_wording


def lint_edition(edition: Edition, editions: Iterable[Edition], findings: Findings) -> None:
    """Adds to `findings` all that the lint finds in an edition. `editions` are all those of its terms."""
    review_articles(edition, findings)
    review_unused(edition, editions, findings)
    review_declarations(edition, findings)
    _review_by_logic(edition, findings)
    review_divisions(edition, findings)
    review_filters(edition, findings)
    review_named_rows(edition, findings)
    review_starting_values(edition, findings)
    review_absent_terms(edition, findings)
    review_wording(edition, findings)
    findings.problems += clipped_windows(edition)


def _review_by_logic(edition: Edition, findings: Findings) -> None:
    """Looks for gaps and overlaps in tables, tiers and rules, and for a fraction of a yen in the total."""
    reach = Reachability(edition, findings)
    for node, site in reach.tables:
        with _warning_if_too_intricate(node.place, site.clause, findings):
            if isinstance(node, Table):
                review_table(node, site, reach, findings)
            else:
                review_tiers(node, site, reach.value_bounds, findings)
    for figure in reach.value_bounds.sound_figures:
        main = figure.rules[-1]
        with _warning_if_too_intricate(main.statement.place, main.clause, findings):
            review_rules(figure, reach, findings)
    with _warning_if_too_intricate(edition.documents[0].place, None, findings):
        review_total(edition, reach, findings)


@contextmanager
def _warning_if_too_intricate(place: Place, clause: Clause | None, findings: Findings) -> Iterator[None]:
    try:
        yield
    except TooIntricateError:
        cause = Text(
            "条件が込み入っていて、隙間と重なりを調べきれません。",
            "These conditions are too intricate to search for gaps and overlaps.",
        )
        cure = Text("いくつかの表や規則に分けてください。", "Divide them among several tables or figures.")
        findings.remark("warning", place, cause, cure, clause)
