"""The 新旧対照表 as a page that stands alone, and prints on A4 turned sideways."""

from ...output.html.pages import render
from ...values.audience import Audience
from ...values.text import Language
from ..revision import Revision
from .charts import histogram, waterfall
from .findings import sections_of
from .table import HEADS, NO_CHANGES, RULES, caption_of, rows_of, title_of
from .underlining import blocks_of


def revision_html(revision: Revision, language: Language = "en", *, audience: Audience | None = None) -> str:
    """The whole page. An `audience`, of the same language, has the messages in it worded their way."""
    impact = revision.impact
    rows = rows_of(revision, language)
    return render(
        __package__,
        "revision.jinja",
        language,
        title=title_of(revision),
        caption=caption_of(revision, language),
        heads=HEADS,
        unchanged=None if revision.changes else NO_CHANGES,
        articles=[row for row in rows if row.is_published],
        rules_title=RULES,
        blocks_of=blocks_of,
        ruled=[row for row in rows if row.is_for_analysts],
        sections=sections_of(revision, audience or Audience(language)),
        waterfall=impact and waterfall([*impact.parts.values(), impact.interaction]),
        histogram=impact and histogram(impact.tally),
    )
