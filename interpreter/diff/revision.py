"""Compares two editions from end to end."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from attrs import evolve, frozen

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
"""How many contracts' reasons are shown when none of the contracts can be compared."""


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
    """The warnings about articles, such as one whose rule changed and whose wording did not."""
    impact: Impact | None = None
    """What the revision does to the contracts, if any were given."""
    search: Search | None = None
    """The search for timelines that differ. It is made if no contracts were given, unless it was declined."""
    fact_warnings: Sequence[Warned] = ()
    """The warnings about the contracts, tables and inputs."""
    tables_read: Sequence[TableRead] = ()

    @property
    def changes(self) -> tuple[ClauseChange, ...]:
        """Everything that changed: `clauses`, and then `outside`."""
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
        refuse_facts(old if is_document(old) else new, _name_of(on) or inputs or usage)
        return _revision_of_documents(str(old), str(new), strict)
    before, after = load_versions(str(old), str(new))
    pairs = pair_clauses(before, after)
    revision = _revision_of_clauses(before, after, pairs)
    inputs_file = Path(inputs) if inputs else None
    if on is not None:
        edition_pair = EditionPair(before, after, pairs)
        cases = cases_in(
            on, edition_pair.reading, inputs_file, Path(usage) if usage else None, zone, progress
        )
        return _with_impact(revision, edition_pair, cases, strict)
    if strict:
        refuse_any(map(_as_warning, revision.warnings))
    return _with_search(revision, pairs, inputs_file, strict) if search else revision


def _name_of(on: On) -> str | Path | None:
    """What a message calls the contracts: their first file, or "on" if they are a table in memory."""
    first = on[0] if isinstance(on, list) and on else on
    return first if first is None or isinstance(first, str | Path) else "on"


def _revision_of_documents(old: str, new: str, strict: bool) -> Revision:
    before, after, changes, cautions = compare_wordings(old, new)
    doubts = [each for side in (before, after) if side.source for each in side.source.warnings]
    if strict:
        refuse_any([*doubts, *map(_as_warning, cautions)])
    return Revision(
        before, after, changes, None, cautions, fact_warnings=[Warned(None, each) for each in doubts]
    )


def _revision_of_clauses(old: Version, new: Version, pairs: Sequence[ClauseChange]) -> Revision:
    """What changed in the wording and the rules, before anything is run."""
    *articles, outside = pairs
    return Revision(
        old,
        new,
        clauses=tuple(pair for pair in articles if pair.kinds),
        outside=outside if outside.kinds else None,
        warnings=tuple(find_cautions(articles, old, new)),
        fact_warnings=[],
    )


def _with_impact(revision: Revision, edition_pair: EditionPair, cases: Cases, strict: bool) -> Revision:
    """The revision with its impact on the cases. Raises YakkanError if both editions refuse them all."""
    impact = measure(edition_pair, cases, strict)
    if impact.refused and not impact.contracts and all(each.old and each.new for each in impact.refused):
        raise YakkanError(*filter(None, (each.new for each in impact.refused[:_REASONS_GIVEN])))
    return evolve(revision, impact=impact, fact_warnings=[*impact.warnings], tables_read=impact.tables_read)


def _with_search(
    revision: Revision, pairs: Sequence[ClauseChange], inputs_file: Path | None, strict: bool
) -> Revision:
    """The revision with a search for timelines on which its editions differ."""
    try:
        edition_pair = EditionPair(revision.old, revision.new, pairs)
    except YakkanError as error:  # The table of changed words is still of use.
        return evolve(revision, search=Search(obstacle=error.problems[0]))
    if inputs_file:
        sources = load_inputs(inputs_file, edition_pair.reading.vocabulary)
        doubts = warnings_about(sources)
        if strict:
            refuse_any(doubts)
        warned = [Warned(None, doubt) for doubt in doubts]
        revision = evolve(revision, fact_warnings=warned, tables_read=tables_read_for(sources))
    return evolve(revision, search=search_boundaries(edition_pair, inputs_file))


def _as_warning(caution: Caution) -> Problem:
    clause = caution.change.clause
    return Problem(clause.place, caution.message, article=clause.title, severity="warning", code=caution.kind)
