"""Makes every further check of one edition, passing over the statements that already have an error."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from ...values.problems import Place
from ...values.text import Text
from ..expressions import Table
from ..findings import Findings
from ..grains import TOTAL
from ..model import Clause, Edition, Figure
from .knowledge import Knowledge
from .leftovers import review_articles, review_unused
from .logic import TooIntricateError
from .reach import Reach
from .rules import review_rules
from .tables import review_table
from .tiers import review_tiers


def review(edition: Edition, editions: Sequence[Edition], findings: Findings) -> None:
    """`editions` are all those of its terms."""
    review_articles(edition, findings)
    review_unused(edition, editions, findings)
    reach = Reach(edition, findings)
    for node, spot in reach.tables:
        with _within_reason(node.place, spot.clause, findings):
            if isinstance(node, Table):
                review_table(node, spot, reach, findings)
            else:
                review_tiers(node, spot, reach.knowledge, findings)
    for figure in reach.knowledge.sound_figures:
        with _within_reason(figure.rules[-1].statement.place, figure.rules[-1].clause, findings):
            review_rules(figure, reach, findings)
    if TOTAL in edition.figures:
        _review_total(edition.figures[TOTAL], reach.knowledge, findings)


@contextmanager
def _within_reason(place: Place, clause: Clause, findings: Findings) -> Iterator[None]:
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


def _review_total(total: Figure, knowledge: Knowledge, findings: Findings) -> None:
    known = knowledge.figures[TOTAL]
    if known.is_whole or known.in_doubt:
        return
    # An adjustment with no condition replaces all that came before it.
    replacing = [at for at, each in enumerate(total.adjustments) if not each.statement.condition]
    deciding = total.adjustments[replacing[-1] :] if replacing else total.provisions
    culprit = next(each for each in deciding if not knowledge.of(each.statement.value).is_whole)
    findings.error(
        culprit.statement.place,
        Text(
            "請求額 total に、1円未満の端数が残ることがあります。",
            "The total can be left with a fraction of a yen.",
        ),
        Text(
            "約款の端数処理を「, rounded down to 1 円」のように書いてください。",
            "Write the rounding that the terms state, as in `, rounded down to 1 円`.",
        ),
        culprit.clause,
    )
