"""Compares two editions from end to end."""

from pathlib import Path

from attrs import frozen

from ..values.problems import YakkanError
from .cases import Cases, cases_in
from .cautions import Caution, find_cautions
from .changes import ClauseChange, pair_clauses
from .edition_pair import EditionPair
from .impact import Impact
from .measuring import measure
from .search.witnesses import Search, search_boundaries
from .versions import Version, load_versions

_REASONS_GIVEN = 5


@frozen(eq=False)
class Revision:
    """The comparison of two editions: what changed, and its impact or the timelines that show it."""

    old: Version
    new: Version
    clauses: tuple[ClauseChange, ...]
    """The articles that changed, in the new edition's order."""
    outside: ClauseChange | None
    """What changed under no article, if anything did."""
    warnings: tuple[Caution, ...]
    impact: Impact | None
    search: Search | None
    """There is an impact if contracts were given, and otherwise a search, unless it was declined."""

    @property
    def changes(self) -> tuple[ClauseChange, ...]:
        return (*self.clauses, self.outside) if self.outside else self.clauses


def diff(
    old: str | Path,
    new: str | Path,
    *,
    on: str | Path | None = None,
    inputs: str | Path | None = None,
    usage: str | Path | None = None,
    search: bool = True,
) -> Revision:
    """What changes from one edition to another. Each is a file, `NAME@DAY`, or `GIT_REVISION:FILE`.

    `on` is a timeline, a folder of them or a table of events, and both editions are run on it. Without it,
    the edges of the changed rules are searched for timelines on which they differ, unless `search` is false.
    `inputs` is a file, and `usage` a table of half hours to go with a table of events.
    """
    before, after = load_versions(str(old), str(new))
    *articles, outside = pairs = pair_clauses(before, after)
    inputs_file, impact, found = Path(inputs) if inputs else None, None, None
    try:
        edition_pair = EditionPair(before, after, pairs)
    except YakkanError as error:
        if on is not None:
            raise
        found = Search(obstacle=error.problems[0]) if search else None  # The table of words is still of use.
    else:
        if on is None:
            found = search_boundaries(edition_pair, inputs_file) if search else None
        else:
            cases = cases_in(Path(on), edition_pair.reading, inputs_file, Path(usage) if usage else None)
            impact = _measured(edition_pair, cases)
    return Revision(
        before,
        after,
        tuple(pair for pair in articles if pair.kinds),
        outside if outside.kinds else None,
        tuple(find_cautions(articles, before, after)),
        impact,
        found,
    )


def _measured(edition_pair: EditionPair, cases: Cases) -> Impact:
    """Contracts that neither edition accepts say nothing of the revision, so they are refused outright."""
    impact = measure(edition_pair, cases)
    if impact.refused and not impact.contracts and all(each.old and each.new for each in impact.refused):
        raise YakkanError(*filter(None, (each.new for each in impact.refused[:_REASONS_GIVEN])))
    return impact
