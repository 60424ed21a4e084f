"""Compares two editions from end to end."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from attrs import frozen

from ..engine.warnings.doubts import refuse_any
from ..files.jobs import remembering_inputs
from ..tables.table_read import TableRead
from ..timeline.inputs import load_inputs
from ..timeline.sources import tables_read_for, warnings_about
from ..values.problems import Problem, YakkanError
from .cases import Cases, On, cases_in
from .cautions import Caution, find_cautions
from .changes import ClauseChange, pair_clauses
from .documents import compare_wordings, is_document, refuse_facts
from .edition_pair import EditionPair
from .impact import Impact, Warned
from .measuring import measure
from .versions import Version, load_versions
from .witnesses import Search, search_boundaries

if TYPE_CHECKING:
    from ..batch.portfolio import Progress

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
    fact_warnings: Sequence[Warned] = ()
    """About the contracts, tables and inputs. `warnings` are about the editions."""
    tables_read: Sequence[TableRead] = ()

    @property
    def changes(self) -> tuple[ClauseChange, ...]:
        return (*self.clauses, self.outside) if self.outside else self.clauses


@remembering_inputs
def diff(
    old: str | Path,
    new: str | Path,
    *,
    on: On = None,
    inputs: str | Path | None = None,
    usage: str | Path | None = None,
    search: bool = True,
    zone: str | None = None,
    strict: bool = False,
    progress: "Progress | None" = None,
) -> Revision:
    """What changes from one edition to another. Each is a file, `NAME@DAY`, or `GIT_REVISION:FILE`.

    Either may be a document (.docx, .pdf, .txt or .md), and then only headings and wording are compared.
    `on` is a timeline, a folder of them, or tables of events as `batch` takes them. Both editions are run on
    it. Without it, the edges of the changed rules are searched for timelines on which they differ, unless
    `search` is false.
    `inputs` is a file, and `usage` a table of half hours to go with a table of events.
    `strict` makes refusals of the warnings about those and, without `on`, of those about the editions.
    `progress` is told the stage, the steps done and their number, as tables are gone through.
    """
    if is_document(old) or is_document(new):
        first = on[0] if isinstance(on, list) and on else on
        named = first if first is None or isinstance(first, str | Path) else "on"
        refuse_facts(old if is_document(old) else new, named or inputs or usage)
        return _of_documents(str(old), str(new), strict)
    before, after = load_versions(str(old), str(new))
    *articles, outside = pairs = pair_clauses(before, after)
    inputs_file, impact, found = Path(inputs) if inputs else None, None, None
    cautions, warned = tuple(find_cautions(articles, before, after)), list[Warned]()
    tables: Sequence[TableRead] = ()
    if strict and on is None:
        refuse_any(map(_as_warning, cautions))
    try:
        edition_pair = EditionPair(before, after, pairs)
    except YakkanError as error:
        if on is not None:
            raise
        found = Search(obstacle=error.problems[0]) if search else None  # The table of words is still of use.
    else:
        if on is None:
            if search and inputs_file:
                sources = load_inputs(inputs_file, edition_pair.reading.vocabulary)
                doubts, tables = warnings_about(sources), tables_read_for(sources)
                refuse_any(doubts if strict else ())
                warned += (Warned(None, each) for each in doubts)
            found = search_boundaries(edition_pair, inputs_file) if search else None
        else:
            cases = cases_in(
                on, edition_pair.reading, inputs_file, Path(usage) if usage else None, zone, progress
            )
            impact = _measured(edition_pair, cases, strict)
            warned, tables = [*impact.warnings], impact.tables_read
    return Revision(
        before,
        after,
        tuple(pair for pair in articles if pair.kinds),
        outside if outside.kinds else None,
        cautions,
        impact,
        found,
        warned,
        tables,
    )


def _of_documents(old: str, new: str, strict: bool) -> Revision:
    before, after, changes, cautions = compare_wordings(old, new)
    doubts = [each for side in (before, after) if side.source for each in side.source.warnings]
    refuse_any([*doubts, *map(_as_warning, cautions)] if strict else ())
    return Revision(
        before, after, changes, None, cautions, None, None, [Warned(None, each) for each in doubts]
    )


def _as_warning(caution: Caution) -> Problem:
    clause = caution.change.new or caution.change.old
    assert clause
    return Problem(clause.place, caution.message, article=clause.title, severity="warning", code=caution.kind)


def _measured(edition_pair: EditionPair, cases: Cases, strict: bool) -> Impact:
    """Contracts that neither edition accepts say nothing of the revision, so they are refused outright."""
    impact = measure(edition_pair, cases, strict)
    if impact.refused and not impact.contracts and all(each.old and each.new for each in impact.refused):
        raise YakkanError(*filter(None, (each.new for each in impact.refused[:_REASONS_GIVEN])))
    return impact
