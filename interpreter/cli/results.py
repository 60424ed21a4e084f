"""What the commands that take one timeline share: reading and computing it."""

from argparse import Namespace

from ..engine.result import Result, compute, load_timeline_under
from ..language.cached_terms import cached_terms
from ..output.warnings import print_tables_read
from ..timeline.loading import terms_kept_by
from ..values.text import Language


def timeline_result(given: Namespace, language: Language) -> Result:
    """The result that the options of `Options.timeline` ask for.

    Under --verbose, this first says how the tables were read, so that it is said even before a refusal.
    """
    with terms_kept_by(cached_terms):
        timeline = load_timeline_under(given.timeline, edition=given.edition)
    if given.verbose:
        print_tables_read(timeline.tables_read, language)
    return compute(timeline, given.reading, strict=given.strict)
